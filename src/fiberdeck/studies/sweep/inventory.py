"""A table with a case in each row. A cell that cannot be read spoils only its own row."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.quantities import parse_quantity
from fiberdeck.studies.sweep.cases import Unreadable
from fiberdeck.studies.sweep.keys import Input, Key, Keys
from fiberdeck.studies.sweep.values import depth_range, entries
from fiberdeck.tabular import Table, fold, split_heading
from fiberdeck.tabular.guessing import column_flag
from fiberdeck.tabular.headings import heading_unit
from fiberdeck.tabular.matching import find_column
from fiberdeck.tabular.numbers import as_written, cell_error, error_mend, is_missing, read_numbers
from fiberdeck.tabular.table import TEXT, Array, column_label
from fiberdeck.units import Kind

_PARTING_COMMA = re.compile(r",(?!\d)|(?<!\d),")
"""One between two entries, and not that of "15,9 mm"."""
_MISSPELT = 0.88
"""How like a key's name a heading must be to be taken for a slip, not for another column."""
_CLUES = {
    "geometry.spacing": "s beam beams stringer girder girders centres centers c/c",
    "geometry.thickness": "t h ts deck slab depth thk",
    "concrete.strength": "fck fcm concrete compressive strength",
    "loads.wearing_surface": "fws dw overlay asphalt surfacing",
}
"""Words and symbols that point to a key, though they are too loose to name it."""


@dataclass(frozen=True)
class Column:
    """``values`` holds, for each text in the column, what a design file would hold."""

    index: int
    input: Input
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Inventory:
    """``others`` are the columns that set no input, which are carried into the results.

    ``suspects`` are the options that would name those of them that look like inputs.
    """

    table: Table
    columns: Sequence[Column]
    others: Mapping[str, Array]
    suspects: Sequence[str] = ()

    @property
    def inputs(self) -> list[Input]:
        return [column.input for column in self.columns]

    def values(self, row: int) -> list[Any]:
        values = [column.values[self.table.columns[column.index][row]] for column in self.columns]
        if all(value is None for value in values):
            # Otherwise a bridge of which nothing is known would take the file's verdict.
            values[0] = Unreadable("", "Every input of this row is blank.")
        return values

    def carried(self, row: int) -> dict[str, str | float | None]:
        return {heading: _plain(cells[row]) for heading, cells in self.others.items()}

    def by_name(self, cells: Sequence[str]) -> dict[tuple[str, str], str]:
        """The cells of a row that was left out, by their group and key in a row of results."""
        inputs = {column.index: ("inputs", column.input.name) for column in self.columns}
        others = iter(self.others)
        return {inputs.get(i) or ("table", next(others)): cell for i, cell in enumerate(cells)}

    @property
    def reading(self) -> list[tuple[str, str]]:
        """Each input, with the heading of its column."""
        return [(column.input.name, self.table.headings[column.index]) for column in self.columns]


def _plain(cell: Any) -> str | float | None:
    if isinstance(cell, str):
        return cell
    return None if math.isnan(cell) else int(cell) if cell % 1 == 0 else float(cell)


def read_inventory(table: Table, keys: Keys, mappings: Mapping[str, Any]) -> Inventory:
    """``mappings`` gives the heading for a key, or "" to have no column set that key."""
    found: dict[int, tuple[Input, str]] = {}
    settled: set[Key] = set()
    problems: list[Problem] = []
    for name, heading in mappings.items():
        try:
            mapped, unit = keys.find(name)
            settled.update(mapped.keys)
            if heading:
                index = _index(table, str(heading), found)
                found[index] = mapped, unit or split_heading(table.headings[index])[1]
        except InputError as error:
            problems += error.located(place=f'--column "{name}={heading}"').problems
    for index, heading in enumerate(table.headings):
        known = keys.recognise(heading)
        if known and index not in found and settled.isdisjoint(known[0].keys):
            found[index] = known
    settled.update(key for each, _ in found.values() for key in each.keys)
    spare = [index for index in range(len(table.headings)) if index not in found]
    problems += _slips([table.headings[index] for index in spare], keys, settled)
    columns = []
    for index, (each, unit) in sorted(found.items()):
        try:
            columns.append(Column(index, each, _read(table, index, each, unit)))
        except InputError as error:
            problems += error.located(place=f'column "{table.headings[index]}"').problems
    suspects = list(_suspects([table.headings[index] for index in spare], keys, settled))
    if not found and not problems:
        mend = 'Head one with a key, such as "concrete.strength (ksi)", or use --column.'
        if suspects:
            mend += f" These options are the most likely; check them, and add: {' '.join(suspects)}"
        problems.append(Problem("", "No column is an input of the design file.", mend))
    if problems:
        raise InputError(*problems).located(file=table.name)
    others: dict[str, Array] = {}
    for index in spare:
        heading = table.headings[index]
        if not heading or heading in others:
            heading = f"{heading} {column_label(index)}".strip()
        others[heading] = as_written(table.columns[index], table.marks)
    return Inventory(table, columns, others, suspects)


def _index(table: Table, heading: str, taken: Mapping[int, object]) -> int:
    indices = find_column(table, heading)
    if not indices:
        mend = suggest(heading, table.headings[:30])
        raise bad_input("", f'The table has no heading "{heading}".', mend)
    if len(indices) > 1:
        raise bad_input("", f'{len(indices)} columns are headed "{heading}".', "Rename one.")
    if indices[0] in taken:
        mend = "Copy the column, or name several keys at once, as in bars.*.size."
        raise bad_input("", "This column already sets another key.", mend)
    return indices[0]


def _slips(headings: Sequence[str], keys: Keys, settled: set[Key]) -> Iterator[Problem]:
    """A misspelt heading must not leave the file's value in force for every row."""
    tables = {fold(str(key.path[0])) for key in keys.all if len(key.path) > 1}
    for heading in headings:
        dotted = "." in heading.rstrip(".") and fold(heading.partition(".")[0]) in tables
        near = keys.nearest(heading, 0.6 if dotted else _MISSPELT)
        if near and near not in settled:
            mend = (
                f'If it is {near.name}, head it so or add --column "{near.name}={heading}"; '
                f'if not, add --column "{near.name}=".'
            )
            yield Problem(f'column "{heading}"', "This is nearly the name of an input.", mend)
        elif dotted and not keys.recognise(heading):
            mend = "Correct the heading, or remove its dot to have it only carried along."
            yield Problem(f'column "{heading}"', "This is not a key of the design file.", mend)


def _suspects(headings: Sequence[str], keys: Keys, settled: set[Key]) -> Iterator[str]:
    """An option for each heading that has the unit of an unset key, and a word or symbol for it."""
    taken = set(settled)
    for heading in headings:
        name, unit_name = split_heading(heading)
        unit, words = heading_unit(unit_name), set(re.split(r"[\s_.,]+", name.lower()))
        shares = {
            key: 1.0 if words <= set(_CLUES.get(key.name, "").split()) else _share(key, words)
            for key in keys.all
            if unit and key.kind and key.kind.dimension == unit.dimension
        }
        best = max(shares, key=shares.__getitem__, default=None)
        if best and shares[best] > 0.5 and best not in taken:
            taken.add(best)
            yield column_flag(best.name, heading)


def _share(key: Key, words: set[str]) -> float:
    """The share of the words of a key's name that a heading has; more for a longer name."""
    parts = (set(re.split(r"[\s_.]+", spelling)) for spelling in key.spellings)
    return max(len(own & words) / (len(own) + 0.5) for own in parts)


def _read(table: Table, index: int, column: Input, unit_name: str) -> dict[str, Any]:
    """A spreadsheet's error, even #N/A, never leaves the file's value in force."""
    texts = list(dict.fromkeys(table.columns[index].tolist()))
    errors = {
        text: Unreadable(text, f"The cell holds {why}. {error_mend(text)}")
        for text in texts
        if (why := cell_error(text))
    }
    return _values(table, [t for t in texts if t not in errors], column, unit_name) | errors


def _values(table: Table, texts: list[str], column: Input, unit_name: str) -> dict[str, Any]:
    key = column.first
    if key.kind is None:
        # "none" is a choice of some keys, and not only a sign of an empty cell.
        given = [text for text in texts if not is_missing(text) or text.lower() == "none"]
        words = {t: entries(_PARTING_COMMA.sub(";", t), "") if key.listed else t for t in given}
        return dict.fromkeys(texts) | words
    unit = heading_unit(unit_name or ("" if key.kind.si else "-"))
    numbers = read_numbers(np.array(texts, TEXT), key.kind, table.marks)
    bare = ~numbers.have_unit & ~np.isnan(numbers.values)
    if unit and unit.dimension != key.kind.dimension:
        cause = f'"{unit_name}" is not a unit of {key.kind.name}.'
        raise bad_input("", cause, _unit_mend(column.name, key.kind))
    if unit is None and bare.any() and not numbers.have_unit.any():
        cause = f'The unit "{unit_name}" is not known.' if unit_name else "The unit is not given."
        raise bad_input("", cause, _unit_mend(column.name, key.kind))
    name = unit.name.strip("-") if unit else ""
    values: dict[str, Any] = {}
    for text, number, is_bare in zip(texts, numbers.values.tolist(), bare, strict=True):
        if text not in numbers.faults:
            one = f"{number:.15g} {name}".strip() if is_bare else _own(text, number, key.kind)
            values[text] = [one] if key.listed and one else one
        elif key.listed:
            values[text] = entries(text, name)
        else:
            values[text] = depth_range(key, text, name) or Unreadable(text, numbers.faults[text])
    return values


def _own(text: str, number: float, kind: Kind) -> str | None:
    """A cell with its own unit, left as it is written where a design file would read it alike."""
    if math.isnan(number):
        return None
    with suppress(InputError):
        if parse_quantity(text, kind) == number:
            return text
    return kind.show(number, "si", 13)


def _unit_mend(name: str, kind: Kind) -> str:
    forms = " or ".join(f'"{name} ({unit or "-"})"' for unit in dict.fromkeys((kind.us, kind.si)))
    return f'Head it {forms}, whichever it is. If it is not {name}, add --column "{name}=".'
