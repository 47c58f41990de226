"""Analyse a section's design file, or many sections from arrays."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files.output import PathLike
from fiberdeck.files.toml import read_file
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.members.section.result import SectionResponse, analyse
from fiberdeck.members.tables.section import SectionFile
from fiberdeck.schema import fold

__all__ = ["Concrete", "Layer", "Section", "load_section", "section"]

SectionSource: TypeAlias = SectionFile | PathLike | Mapping[str, Any]


def load_section(source: SectionSource) -> SectionFile:
    """Read a section's design file, or a mapping of the same shape."""
    if isinstance(source, SectionFile):
        return source
    data, text, name, page = (
        (source, "", "", "") if isinstance(source, Mapping) else read_file(source)
    )
    kind = next((fold(str(value)) for key, value in data.items() if fold(str(key)) == "kind"), "")
    if kind in ("deck", "panel", "beam"):
        mend = "Run fiberdeck check on it, or start from: fiberdeck new section"
        raise bad_input("kind", f"This file describes a {kind}.", mend).located(file=name)
    return SectionFile.read(data, text, name, page)


def section(
    source: SectionSource,
    *,
    measured: Any = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> SectionResponse:
    """The properties, stresses, strength and curves of a section, and the deflection of its spans.

    ``measured`` is a table of load and deflection to set beside the methods: a path, a data frame
    or columns by heading. ``columns``, ``sheet`` and ``encoding`` help to read it.
    """
    file = load_section(source)
    readings, notes = None, list[str]()
    if measured is not None:
        from fiberdeck.files.table import load_table
        from fiberdeck.lab.tables.curve import FIELDS, measured_curve
        from fiberdeck.tabular import known_headings

        known = known_headings(FIELDS, columns)
        table = load_table(measured, known=known, sheet=sheet, encoding=encoding)
        readings, notes = measured_curve(table, columns)
    try:
        return replace(analyse(file, readings), table_notes=notes)
    except InputError as error:
        raise error.located(file=file.origin.file) from None
