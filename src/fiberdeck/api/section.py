"""Analyse a section's design file, or many sections from arrays."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files.output import PathLike
from fiberdeck.files.toml import read_file
from fiberdeck.mechanics.beam import Array
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.members.section.inputs import SectionFile
from fiberdeck.members.section.result import SectionResponse, analyse
from fiberdeck.schema import fold
from fiberdeck.units import FORCE, LENGTH

__all__ = ["Concrete", "Layer", "Section", "load_section", "section"]

SectionSource: TypeAlias = SectionFile | PathLike | Mapping[str, Any]

MOST_MEASURED = 100_000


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
) -> SectionResponse:
    """The properties, stresses, strength and curves of a section, and the deflection of its spans.

    ``measured`` is a table of load and deflection to set beside the methods: a path, a data frame
    or columns by heading. ``columns`` and ``sheet`` help to read it.
    """
    file = load_section(source)
    readings = None if measured is None else _readings(measured, columns, sheet)
    try:
        return analyse(file, readings)
    except InputError as error:
        raise error.located(file=file.origin.file) from None


def _readings(
    source: Any, columns: Mapping[str, str] | None, sheet: str | None
) -> tuple[Array, Array]:
    from fiberdeck.files.table import read_table
    from fiberdeck.tabular import Field, Table, known_headings, match

    fields = (
        Field("load", FORCE, ("P", "force", "total load"), -5e7, 5e7, required=True),
        Field("deflection", LENGTH, ("midspan", "delta", "displacement"), -3e3, 3e3, required=True),
    )
    if isinstance(source, str | os.PathLike):
        table = read_table(source, known=known_headings(fields, columns), sheet=sheet)
    else:
        table = Table.of(source)
    found = match(table, fields, columns)
    pairs = np.array([found["load"], found["deflection"]])
    pairs = pairs[:, np.isfinite(pairs).all(axis=0)]
    if not 0 < pairs.shape[1] <= MOST_MEASURED:
        cause = f"It has {pairs.shape[1]:,} rows with both a load and a deflection."
        raise bad_input("", cause, f"Give 1 to {MOST_MEASURED:,}.").located(file=table.name)
    # Rigs record downward as positive or as negative.
    load, deflection = (row if row.sum() >= 0 else -row for row in pairs)
    return load, deflection
