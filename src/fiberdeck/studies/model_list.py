"""The models, their inputs and options, and the tests that come with the package."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from fiberdeck import data
from fiberdeck.errors import bad_input, suggest
from fiberdeck.models.families import KINDS, family
from fiberdeck.models.registry import Family, Model
from fiberdeck.results import FORMAT, Result
from fiberdeck.units import System


def packaged_tests(kind: str) -> dict[str, str]:
    """The credit of each table of this kind in the package, by its name."""
    credits = {}
    for path in sorted(data.path(kind).parent.glob(f"{kind}-*.csv")):
        lines = path.read_text(encoding="utf-8").splitlines()
        credit = " ".join(line.lstrip("# ") for line in lines if line.startswith("#"))
        credits[path.stem.removeprefix(f"{kind}-")] = credit
    return credits


def validity(model: Model) -> list[str]:
    """The model's range of validity, in words."""
    return [*(limit.text for limit in model.limits), *(e.valid[0] for e in model.extras if e.valid)]


@dataclass(frozen=True, eq=False)
class ModelList(Result):
    """``detail`` is 0 for every kind, 1 for one kind, and 2 for models that were named."""

    page: ClassVar[str] = "model_list"

    families: tuple[Family, ...]
    models: tuple[Model, ...]
    detail: int

    def __repr__(self) -> str:
        return f"<ModelList of {len(self.models)} models>"

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        kinds = {f.name: f for f in self.families}
        return {
            "format": FORMAT,
            "models": [
                {
                    "id": model.id,
                    "kind": model.kind,
                    "title": model.title,
                    "source": str(model.source),
                    "citation": model.citation,
                    "unit": kinds[model.kind].measured.kind.unit(system),
                    "needs": list(model.inputs()),
                    "uses": list(model.uses),
                    "validity": validity(model),
                    "options": {option.name: list(option.choices) for option in model.options},
                    "remark": model.remark,
                }
                for model in self.models
            ],
            "kinds": [
                {
                    "name": f.name,
                    "columns": [
                        {"name": v.name, "title": v.title, "unit": v.kind.unit(system)}
                        for v in (*f.variables, f.measured)
                    ],
                    "data": list(packaged_tests(f.name)),
                }
                for f in self.families
            ],
        }


def select_models(kind: str | None, names: Sequence[str]) -> ModelList:
    families = [family(name) for name in ([kind] if kind else KINDS)]
    models = [model for f in families for model in f.models]
    known = dict.fromkeys(name for model in models for name in (model.id, *model.aliases))
    for name in names:
        if name.strip().lower() not in known:
            raise bad_input("--model", f'"{name}" is not a model.', suggest(name, known))
    if wanted := {name.strip().lower() for name in names}:
        models = [model for model in models if wanted & {model.id, *model.aliases}]
        families = [f for f in families if any(model.kind == f.name for model in models)]
    return ModelList(tuple(families), tuple(models), 2 if names else 1 if kind else 0)
