"""What the page starts from: the schemas, the examples, the products and the models' inputs."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from fiberdeck import data
from fiberdeck._version import __version__
from fiberdeck.api import starting
from fiberdeck.files.toml import parse_toml, read_text
from fiberdeck.formula import Mark
from fiberdeck.loads.vehicles import VEHICLES
from fiberdeck.models import families
from fiberdeck.report.member.labels import choice_label
from fiberdeck.studies.model_list import packaged_tests
from fiberdeck.web import forms
from fiberdeck.web.guard import LARGEST_UPLOAD
from fiberdeck.web.manual import shipped
from fiberdeck.web.studies import LIMITS
from fiberdeck.web.wording import KINDS


def _file(name: str, text: str) -> dict[str, Any]:
    return {"name": name, "text": text, "design": parse_toml(text)}


def _examples() -> Iterator[dict[str, Any]]:
    for path in sorted(shipped("examples").glob("*.toml"), key=lambda path: path.stem):
        file = _file(path.stem, read_text(path))
        if file["design"].get("kind") in KINDS and "sweep" not in file["design"]:
            yield file


def _family(kind: str) -> dict[str, Any]:
    family = families.family(kind)
    return {
        "title": family.title,
        "numbers": [
            {"name": v.name, "title": v.title, "units": {"us": v.kind.us, "si": v.kind.si}}
            for v in (*family.variables, family.measured)
        ],
        "words": [
            {"name": c.name, "title": c.title, "choices": list(c.choices)}
            for c in family.categories
            if c.choices
        ],
        "options": [
            {"name": o.name, "title": o.about, "choices": o.choices}
            for o in family.options.values()
        ],
        "tests": [
            {"name": name, "credit": credit, "text": read_text(data.path(f"{kind}-{name}"))}
            for name, credit in packaged_tests(kind).items()
        ],
    }


@cache
def contents() -> dict[str, Any]:
    return {
        "version": __version__,
        "largest_upload": LARGEST_UPLOAD,
        "schemas": {kind: starting.json_schema(kind) for kind in KINDS},
        "templates": {
            kind: {s: _file(kind, starting.template(kind, units=s)) for s in ("us", "si")}
            for kind in KINDS
        },
        "examples": list(_examples()),
        "words": {kind: forms.words(kind) for kind in KINDS},
        "products": forms.products(),
        "sizes": forms.sizes(),
        "marks": {mark.value: mark.meaning for mark in Mark},
        "limits": LIMITS,
        "vehicles": {id: choice_label(id) for id in VEHICLES},
        "predictions": {kind: _family(kind) for kind in families.KINDS},
    }
