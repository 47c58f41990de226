"""The columns that laboratory tables share, and the rows of each specimen."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fiberdeck.errors import InputError, Problem, bad_input, legible, suggest
from fiberdeck.lab.records import Array, Indices, Origin
from fiberdeck.lab.tables import machines
from fiberdeck.tabular import Field, Matched, Table, fold, list_rows, match, split_heading
from fiberdeck.tabular.numbers import cell_error, error_mend, read_numbers
from fiberdeck.units import RATIO

MOST_SPECIMENS = 2000

SPECIMEN = Field(
    "specimen",
    aliases=(
        "id",
        "specimen id",
        "specimen no",
        "sample",
        "sample id",
        "sample no",
        "name",
        "test",
    ),
    fallbacks=("specimen label", "specimen name", "Probenbezeichnung", "Probe", "Probennummer"),
)
EXCLUDE = Field("exclude", aliases=("excluded", "discard", "set aside"))

_US_UNITS = {"kip", "kips", "lb", "lbs", "lbf", "in", "inch", "inches", "in2", "ksi", "psi"}
_KEEP = {"no", "n", "false", "0"}
_DROP = {"yes", "y", "true", "1", "x"}

Words = NDArray[np.object_]


class Columns:
    """A table's matched columns, in which one that is absent reads as blank.

    A spreadsheet's error is a lost reading in the columns named in ``readings``. In any other it
    is refused, as a default would take its place.
    """

    def __init__(
        self,
        table: Table,
        fields: Sequence[Field],
        mappings: Mapping[str, str] | None,
        readings: Container[str] = (),
        skip: Iterable[int] = (),
    ) -> None:
        self.table = table
        self.matched: Matched = match(table, fields, mappings, skip)
        self.notes: list[str] = []
        problems = []
        for name, sign, rows in self.matched.each_error():
            place = f'column "{self.heading(name)}", {list_rows(table.lines[rows])}'
            if name in readings:
                self.notes.append(f"No value in {place}: the cell holds {cell_error(sign)}.")
            else:
                cause = f"The cell holds {cell_error(sign)}."
                problems.append(Problem(place, cause, error_mend(sign)))
        if problems:
            raise self.error(*problems)

    def heading(self, name: str) -> str:
        return self.table.headings[self.matched.places[name]]

    def times(self) -> Array:
        """The clock of a record, in its own unit. A time of day counts by its order."""
        if "time" not in self:
            return self.numbers("time")
        cells = self.table.columns[self.matched.places["time"]]
        if (np.strings.find(cells, ":") >= 0).any():
            return np.unique(cells, return_inverse=True)[1].astype(float)
        return read_numbers(cells, RATIO, replace(self.table.marks, point="decimal")).values

    def travel_notes(self, name: str) -> list[str]:
        """A caution, where the machine's own travel stands in for a gauge on the specimen."""
        if fold(split_heading(self.heading(name))[0]) not in map(fold, machines.TRAVEL):
            return []
        return [
            f'The deflection is read from "{self.heading(name)}", which may include the movement '
            f'of the rig. Name a gauge on the specimen with --column "{name}=HEADING".'
        ]

    def __contains__(self, name: str) -> bool:
        return name in self.matched

    def numbers(self, name: str) -> Array:
        return self.matched[name] if name in self else np.full(len(self.table), np.nan)

    def words(self, name: str) -> Words:
        if name in self:
            return self.matched[name].astype(object)
        return np.full(len(self.table), "", dtype=object)

    def filled(self, name: str) -> Words:
        """A label written only on the first of its rows holds for the rest."""
        words = self.words(name)
        return words[np.maximum.accumulate(np.where(words != "", np.arange(words.size), 0))]

    def exclusions(self) -> Words:
        """The reason to leave each row out, or ""."""
        words = self.words(EXCLUDE.name)
        for word in set(words):
            if word.lower() in _KEEP | _DROP:
                words[words == word] = "" if word.lower() in _KEEP else "excluded in the table"
        return words

    def groups(self, *labels: Words) -> list[Indices]:
        """The rows that share each set of labels, in the order in which they first appear."""
        rows: dict[tuple[str, ...], list[int]] = {}
        for row, key in enumerate(zip(*labels, strict=True)):
            rows.setdefault(key, []).append(row)
        if len(rows) > MOST_SPECIMENS:
            cause = f"It has {len(rows):,} specimens, and the limit is {MOST_SPECIMENS:,}."
            raise self.error(Problem("", cause, "Check the column that names them, or split it."))
        return [np.array(group) for group in rows.values()]

    def error(self, *problems: Problem) -> InputError:
        return InputError(*problems).located(file=self.table.name)

    @property
    def stem(self) -> str:
        """A name for the specimen of a table that names none."""
        return legible(PurePath(self.table.name).stem) or "specimen"

    def origin(self, *notes: str) -> Origin:
        named = (unit for name, unit in self.matched.units.items() if unit and name != "strain")
        units = {fold(unit.partition("-")[0]) for unit in named}
        return Origin(
            legible(PurePath(self.table.name).name) or "a table",
            self.table.digest,
            "us" if 2 * len(units & _US_UNITS) > len(units) else "si",
            notes=(*self.table.notes, *self.notes, *notes),
        )


def first_given(values: NDArray[Any]) -> Any:
    """The first value that is not blank, or else a blank."""
    given = values != "" if values.dtype == object else np.isfinite(values)
    return values[np.argmax(given)]


def known_names(option: str, asked: Iterable[str], names: Sequence[str]) -> set[str]:
    """The names that were asked for, in any letter case. Each must be in the table."""
    found: set[str] = set()
    for word in [asked] if isinstance(asked, str) else asked:
        same = {name for name in names if name.casefold() == word.strip().casefold()}
        if not same:
            mend = suggest(word, list(dict.fromkeys(names))[:50])
            raise bad_input(option, f'The table has no "{word}".', mend)
        found |= {word} if word in same else same
    return found
