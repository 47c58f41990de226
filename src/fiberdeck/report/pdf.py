"""A document as a PDF, set offline by Typst."""

import json
from importlib.util import find_spec
from pathlib import Path

import typst

from fiberdeck.errors import legible
from fiberdeck.report.content import content
from fiberdeck.report.document import Document
from fiberdeck.report.notation import Typst
from fiberdeck.units import System


def render(document: Document, units: System) -> tuple[bytes, list[str]]:
    """The PDF, on US Letter for US units and on A4 for SI, and any warnings."""
    data = json.dumps(content(document, Typst()), ensure_ascii=False)
    paper = "us-letter" if units == "us" else "a4"
    return typeset("report.typ", {"document": data, "paper": paper}, "write an HTML report")


def typeset(template: str, inputs: dict[str, str], instead: str) -> tuple[bytes, list[str]]:
    """``instead`` is what to do if the fonts lack a character."""
    inputs = {name: legible(text) for name, text in inputs.items()}
    used = dict.fromkeys("".join(inputs.values()))
    foreign = "".join(char for char in used if not _in_own_fonts(char))
    pdf = typst.compile(
        str(Path(__file__).parent / "templates" / template),
        font_paths=[figure_fonts()],
        ignore_system_fonts=not foreign,
        sys_inputs=inputs,
    )
    warning = (
        f'The PDF\'s own fonts may lack the characters "{foreign[:20]}", which depend on the fonts '
        f"of this computer. Look at the PDF, or {instead}."
    )
    return pdf, [warning] if foreign else []


def _in_own_fonts(char: str) -> bool:
    """Latin, Greek, Cyrillic, punctuation, mathematics, and the sign for an unreadable byte."""
    return char < "\u0530" or "\u1e00" <= char < "\u2300" or char == "\ufffd"


def figure_fonts() -> str:
    """Matplotlib's folder of fonts, found without the cost of importing it."""
    origin = getattr(find_spec("matplotlib"), "origin", "")
    return str(Path(origin).parent / "mpl-data" / "fonts" / "ttf")
