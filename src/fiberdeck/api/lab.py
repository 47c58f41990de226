"""Reduce a laboratory's records: tensile tests, beam tests and crack widths."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from fiberdeck import data
from fiberdeck.api.section import load_section
from fiberdeck.errors import InputError, bad_input
from fiberdeck.files.table import MAX_BYTES, load_table, parse_tables, read_table
from fiberdeck.files.text import read_bytes
from fiberdeck.lab.cracks import CrackWidths
from fiberdeck.lab.cyclic import CyclicTests
from fiberdeck.lab.overlay import chosen_methods, with_predictions
from fiberdeck.lab.records import LabResult
from fiberdeck.lab.tables import cracks, cyclic, tensile, tensile_columns
from fiberdeck.lab.tensile import TensileTests
from fiberdeck.references import BOYD, CANTERBURY
from fiberdeck.schema import Quantity
from fiberdeck.studies.tested_members import boyd_beams, canterbury_slabs
from fiberdeck.tabular import Field, Table, known_headings
from fiberdeck.units import AREA, MODULUS, STRESS

RECORDS = {
    "canterbury-tensile": ("tensile", CANTERBURY),
    "boyd-1997-gauges": ("cyclic", BOYD),
    "canterbury-slab-readings": ("cyclic", CANTERBURY),
    "canterbury-punching-readings": ("cyclic", CANTERBURY),
    "canterbury-cracks": ("cracks", CANTERBURY),
}
"""The papers' records that can be named in place of a file: the command of each, and its source."""

_WITH_MEMBERS = {"boyd-1997-gauges": boyd_beams, "canterbury-slab-readings": canterbury_slabs}
"""The records whose members are known. The punching slabs span two ways, which no method covers."""

_AREA = Quantity(AREA, "1 mm2", "5000 mm2")
_STRENGTH = Quantity(STRESS, "100 MPa", "6000 MPa")
_MODULUS = Quantity(MODULUS, "10 GPa", "700 GPa")

R = TypeVar("R", bound=LabResult)


def lab_tensile(
    *tables: Any,
    size: str | None = None,
    area: str | None = None,
    material: str | None = None,
    maker_strength: str | None = None,
    maker_modulus: str | None = None,
    exclude: Iterable[str] = (),
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> TensileTests:
    """Reduce tensile tests of bars to a guaranteed strength, a modulus and a product entry.

    A table is a path, the name of a paper's record, a data frame, or columns by heading. The
    size, area, material and maker's values hold wherever it gives none; each quantity is text
    with its unit, such as ``"199 mm2"``. ``exclude`` names specimens to set aside.
    """
    if not tables:
        raise bad_input("tables", "There is no table.", "Give at least one.")
    stated = tensile.Stated(
        size or "",
        material or "",
        _quantity("--area", area, _AREA),
        _quantity("--maker-strength", maker_strength, _STRENGTH),
        _quantity("--maker-modulus", maker_modulus, _MODULUS),
    )
    is_record = partial(tensile_columns.is_record, mappings=columns)
    read = [
        part
        for table in tables
        for part in _tables(
            table, "tensile", tensile_columns.FIELDS, columns, sheet, encoding, is_record
        )
    ]
    return _credited(tensile.tensile_tests(read, stated, exclude, columns), tables[0])


def lab_cyclic(
    table: Any,
    *,
    specimens: Iterable[str] = (),
    section: Any = None,
    models: Iterable[str] = (),
    failed: bool = False,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> CyclicTests:
    """Reduce beam tests from their load, midspan and support gauges.

    ``specimens`` picks some by name or series. ``section`` is their design file, from which the
    deflection ``models`` are overlaid; the papers' bending tests need none. ``failed`` says that
    the tests went on to failure, so that their energy ratios can be classed.
    """
    tested, methods = _WITH_MEMBERS.get(_record(table) or ""), chosen_methods(models)
    if models and section is None and tested is None:
        raise bad_input("--model", "A prediction needs the member.", "Add --section FILE.")
    member = None if section is None else load_section(section).member()
    (read,) = _tables(table, "cyclic", cyclic.FIELDS, columns, sheet, encoding)
    result = cyclic.cyclic_tests(read, specimens, failed, columns)
    if member or tested:
        known = {t.name: t.member for t in tested()} if tested else {}
        tests = (with_predictions(t, member or known[t.name], methods) for t in result.specimens)
        result = replace(result, specimens=tuple(tests))
    if isinstance(section, str | os.PathLike):
        note = f"The predictions are for the member in {os.path.basename(section)}."
        result = replace(result, origin=replace(result.origin, notes=(*result.origin.notes, note)))
    return _credited(result, table)


def lab_cracks(
    table: Any,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> CrackWidths:
    """Fit the bond coefficient kb of ACI 440.1R-06 to measured crack widths."""
    (read,) = _tables(table, "cracks", cracks.FIELDS, columns, sheet, encoding)
    return _credited(cracks.crack_widths(read, columns), table)


def _quantity(option: str, text: str | None, reader: Quantity) -> float:
    try:
        return math.nan if text is None else reader.read(text)
    except InputError as error:
        raise error.located(place=option) from None


def _record(source: Any) -> str | None:
    """The paper's record that ``source`` names, unless a file has that name."""
    if isinstance(source, str | os.PathLike) and not os.path.exists(source):
        name = str(source).lower()
        return name if name in RECORDS else None
    return None


def _tables(
    source: Any,
    command: str,
    fields: Sequence[Field],
    columns: Mapping[str, str] | None,
    sheet: str | None,
    encoding: str | None,
    is_record: Callable[[Table], bool] | None = None,
) -> list[Table]:
    known = known_headings(fields, columns)
    if not isinstance(source, str | os.PathLike):
        return [load_table(source, known=known, sheet=sheet, encoding=encoding)]
    own = [name for name, (reader, _) in RECORDS.items() if reader == command]
    mend = f"Name a file, or one of the papers' records: {', '.join(own)}."
    if name := _record(source):
        if name not in own:
            raise bad_input(name, f"This record is for lab {RECORDS[name][0]}.", mend)
        return [replace(read_table(data.path(name), known=known), name=name, notes=(), blocks=())]
    if not os.path.exists(source) and not os.path.splitext(source)[1]:
        raise bad_input(str(source), "There is no such table.", mend)
    content = read_bytes(source, MAX_BYTES)
    return parse_tables(content, str(source), known, sheet, encoding, is_record)


def _credited(result: R, source: Any) -> R:
    name = _record(source)
    credit = RECORDS[name][1].citation if name else ""
    return replace(result, origin=replace(result.origin, credit=credit))
