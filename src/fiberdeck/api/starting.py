"""What a design file starts from: a template, the product catalogue and the schema."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiberdeck.errors import bad_input, suggest
from fiberdeck.quantities import system_of
from fiberdeck.units import System

if TYPE_CHECKING:
    from fiberdeck.materials.listing import Catalogue

_TEMPLATES = Path(__file__).parent.parent / "templates"


def _kind(kind: str, *, but: str = "") -> str:
    kinds = sorted(path.stem for path in _TEMPLATES.glob("*.toml") if path.stem != but)
    if kind.lower() not in kinds:
        raise bad_input("kind", f'"{kind}" is not known.', suggest(kind, kinds))
    return kind.lower()


def template(kind: str, *, units: System = "us") -> str:
    """A commented design file of a ``deck``, a ``panel``, a ``beam`` or a ``section``; or a
    ``profile``.
    """
    text = (_TEMPLATES / f"{_kind(kind)}.toml").read_text(encoding="utf-8")
    # A template writes <US|SI> where the two differ.
    text = re.sub(r"<([^<|>]*)\|([^<|>]*)>", r"\2" if system_of(units) == "si" else r"\1", text)
    return re.sub(r"(?m)^(.*\S) +# ", lambda line: f"{line[1]:<35} # ", text)


def catalogue(product: str | None = None) -> "Catalogue":
    """The products that a design file can name, or one of them."""
    from fiberdeck.materials.listing import Catalogue

    return Catalogue.of(product)


def json_schema(kind: str = "deck") -> dict[str, Any]:
    """The JSON Schema of a kind of design file."""
    from fiberdeck.members.kinds import member_class
    from fiberdeck.members.tables.section import SectionFile

    name = _kind(kind, but="profile")
    schema = (SectionFile if name == "section" else member_class(name)).model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
