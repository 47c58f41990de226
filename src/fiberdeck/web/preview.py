"""The start of an uploaded table, for its columns to be matched with inputs and units."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, BinaryIO

from fiberdeck.files.table import load_table
from fiberdeck.models.registry import Family
from fiberdeck.studies.dataset import fields_of
from fiberdeck.studies.sweep.keys import Input
from fiberdeck.studies.sweep.plan import keys_of
from fiberdeck.tabular import Table, known_headings, split_heading
from fiberdeck.tabular.guessing import usual_units
from fiberdeck.tabular.headings import heading_unit
from fiberdeck.tabular.matching import recognise
from fiberdeck.units import Kind
from fiberdeck.web.wording import name_of

_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 4, 100, 40
_OF_A_BRIDGE = re.compile(
    r"(geometry|concrete|rating)\.\w+|loads\.(wearing_surface|services|dead|live)"
    r"|barrier\.(width|weight)|bars\.(top|bottom)(_main|_distribution)?\.(product|size|spacing|count|cover)"
)
"""What an inventory is likely to hold. A heading that names another key is read too."""


def _input(name: str, title: str, kind: Kind | None) -> dict[str, Any]:
    """Among its units, a dash stands for a plain number."""
    units = [each.name for each in usual_units() if kind and each.dimension == kind.dimension]
    return {"name": name, "title": title, "units": units}


def _preview(
    table: Table, found: Sequence[tuple[str, str] | None], inputs: list[dict[str, Any]]
) -> dict[str, Any]:
    """``found`` has the input and the unit of each column that was recognised."""

    def column(index: int) -> dict[str, Any]:
        heading = table.headings[index]
        name, written = found[index] or ("", split_heading(heading)[1])
        return {
            "heading": heading,
            "cells": [cell[:_LONGEST_CELL] for cell in table.columns[index][:_ROWS].tolist()],
            "input": name,
            "unit": written if written and heading_unit(written) else "",
        }

    return {"rows": len(table), "columns": list(map(column, range(len(found)))), "inputs": inputs}


def table_preview(
    family: Family, file: BinaryIO, sheet: str | None, encoding: str | None
) -> dict[str, Any]:
    fields = fields_of(family)
    table = load_table(file, known=known_headings(fields), sheet=sheet, encoding=encoding)
    titles = {each.name: each.title for each in (*family.variables, family.measured)}
    titles |= {each.name: each.title for each in family.categories}
    found = [recognise(heading, fields) for heading in table.headings[:_MOST_COLUMNS]]
    best = {each[0].name: each for each in sorted(filter(None, found), key=lambda each: -each[2])}
    readings = [
        each and (each[0].name if best[each[0].name] is each else "", each[1]) for each in found
    ]
    inputs = [_input(f.name, titles.get(f.name, "name of the test"), f.kind) for f in fields]
    return _preview(table, readings, inputs)


def _title(each: Input) -> str:
    """A heading with a star sets several keys at once."""
    first = name_of(each.first.name)
    return f"{first} (and {len(each.keys) - 1} more like it)" if each.keys[1:] else first


def inventory_preview(
    design: Mapping[str, Any], file: BinaryIO, sheet: str | None, mode: str
) -> dict[str, Any]:
    """A rating knows more headings, such as that of a condition factor."""
    keys = keys_of(design, mode)
    table = load_table(file, known=keys.spelled, sheet=sheet)
    found = [keys.recognise(heading) for heading in table.headings[:_MOST_COLUMNS]]
    usual = (Input(key.name, (key,)) for key in keys.all if _OF_A_BRIDGE.fullmatch(key.name))
    offered = {each.name: each for each in (*usual, *(each[0] for each in found if each))}
    inputs = [
        _input(name, _title(each), None if each.first.whole else each.first.kind)
        for name, each in offered.items()
    ]
    return _preview(table, [each and (each[0].name, each[1]) for each in found], inputs)
