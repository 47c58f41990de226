"""What the page starts from: the schemas, the examples, the products and the models' inputs."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from fiberdeck import data
from fiberdeck._version import __version__
from fiberdeck.api import starting
from fiberdeck.files.design import design_text
from fiberdeck.files.toml import parse_toml, read_text
from fiberdeck.members import kinds
from fiberdeck.models import registry
from fiberdeck.studies.model_list import packaged_tests
from fiberdeck.web.guard import LARGEST_UPLOAD

KINDS = (*kinds.KINDS, "section")
_FIRST = "beaver-creek"


def _examples_folder() -> Path:
    """The wheel holds the examples beside this module, and a checkout at its root."""
    here = Path(__file__).resolve().parent
    return here / "examples" if (here / "examples").is_dir() else here.parents[2] / "examples"


def _file(name: str, text: str) -> dict[str, Any]:
    return {"name": name, "text": text, "design": parse_toml(text)}


def _examples() -> Iterator[dict[str, Any]]:
    for path in sorted(_examples_folder().glob("*.toml"), key=lambda path: path.stem):
        file = _file(path.stem, read_text(path))
        if file["design"].get("kind") in KINDS and "sweep" not in file["design"]:
            yield file


def _first() -> dict[str, Any]:
    """An example, with the settings that the template starts from."""
    text, template = (
        read_text(_examples_folder() / f"{_FIRST}.toml"),
        parse_toml(starting.template("deck")),
    )
    settings = {name: template[name] for name in ("design", "provisions")}
    return _file(_FIRST, design_text({**parse_toml(text), **settings}, text))


def _family(kind: str) -> dict[str, Any]:
    family = registry.family(kind)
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
    catalogue = starting.catalogue().products
    return {
        "version": __version__,
        "largest_upload": LARGEST_UPLOAD,
        "schemas": {kind: starting.json_schema(kind) for kind in KINDS},
        "templates": {
            kind: {s: _file(kind, starting.template(kind, units=s)) for s in ("us", "si")}
            for kind in KINDS
        },
        "first": _first(),
        "examples": list(_examples()),
        "products": {name: [size.name for size in p.sizes] for name, p in catalogue.items()},
        "predictions": {kind: _family(kind) for kind in registry.KINDS},
    }
