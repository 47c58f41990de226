"""The start of an uploaded table, for its columns to be matched with inputs and units."""

from typing import Any, BinaryIO

from fiberdeck.files.table import load_table
from fiberdeck.models.registry import Family
from fiberdeck.studies.dataset import fields_of
from fiberdeck.tabular import Field, known_headings, split_heading
from fiberdeck.tabular.guessing import usual_units
from fiberdeck.tabular.headings import heading_unit
from fiberdeck.tabular.matching import recognise

_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 4, 100, 40


def _units(field: Field) -> list[str]:
    """A dash stands for a plain number."""
    if field.kind is None:
        return []
    return [each.name for each in usual_units() if each.dimension == field.kind.dimension]


def table_preview(
    family: Family, file: BinaryIO, sheet: str | None, encoding: str | None
) -> dict[str, Any]:
    fields = fields_of(family)
    table = load_table(file, known=known_headings(fields), sheet=sheet, encoding=encoding)
    titles = {each.name: each.title for each in (*family.variables, family.measured)}
    titles |= {each.name: each.title for each in family.categories}
    found = [recognise(heading, fields) for heading in table.headings[:_MOST_COLUMNS]]
    best = {each[0].name: each for each in sorted(filter(None, found), key=lambda each: -each[2])}

    def column(index: int) -> dict[str, Any]:
        heading, known = table.headings[index], found[index]
        written = known[1] if known else split_heading(heading)[1]
        return {
            "heading": heading,
            "cells": [cell[:_LONGEST_CELL] for cell in table.columns[index][:_ROWS].tolist()],
            "input": known[0].name if known and best[known[0].name] is known else "",
            "unit": written if written and heading_unit(written) else "",
        }

    return {
        "rows": len(table),
        "columns": [column(index) for index in range(len(found))],
        "inputs": [
            {"name": f.name, "title": titles.get(f.name, "name of the test"), "units": _units(f)}
            for f in fields
        ],
    }
