"""The kinds of prediction by name. The models of each are imported only when it is asked for."""

from dataclasses import replace
from functools import cache, partial

from fiberdeck.errors import bad_input, suggest
from fiberdeck.models.registry import Family, Model

KINDS = ("shear", "punching", "flexure", "deflection")


def family(kind: str) -> Family:
    if (name := kind.strip().lower()) not in KINDS:
        raise bad_input("kind", f'"{kind}" is not a kind of prediction.', suggest(kind, KINDS))
    return _imported(name)


@cache
def _imported(kind: str) -> Family:
    if kind == "shear":
        from fiberdeck.models.shear_models import FAMILY
    elif kind == "punching":
        from fiberdeck.models.punching_models import FAMILY
    elif kind == "flexure":
        from fiberdeck.models.flexure_models import FAMILY
    else:
        from fiberdeck.models.deflection.table import FAMILY
    models = (replace(each, made_by=partial(_model, kind, each.id)) for each in FAMILY.models)
    return replace(FAMILY, models=tuple(models), made_by=partial(_with_models, kind))


def _model(kind: str, id: str) -> Model:
    return family(kind).model(id)


def _with_models(kind: str, models: tuple[Model, ...]) -> Family:
    return replace(family(kind), models=models)
