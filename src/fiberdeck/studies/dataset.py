"""A table of specimens, matched to the inputs of one kind of prediction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fiberdeck.errors import InputError
from fiberdeck.models.registry import Family
from fiberdeck.models.specimens import Array, Category, Note, Specimens
from fiberdeck.models.variables import CONCRETE, STIRRUPS
from fiberdeck.studies import stirrups
from fiberdeck.tabular import Field, Matched, Table, fold, list_rows, match
from fiberdeck.tabular.guessing import list_headings
from fiberdeck.tabular.headings import heading_unit, split_heading
from fiberdeck.tabular.matching import find_column
from fiberdeck.tabular.numbers import cell_error, error_mend, is_missing
from fiberdeck.units import INCH, System

ID = Field("id", aliases=("specimen", "specimen id", "name", "label", "beam", "slab", "no"))
_LONGEST_WORD = 80
_STATED_TWICE = ("rho", "a")
"""Inputs that a table may give both directly and through the columns that they follow from."""
_DISAGREEMENT = 0.1


@dataclass(frozen=True, eq=False)
class Dataset:
    """``notes`` says what a reader of the results should know about how the table was read.

    ``remarks`` go with every model's number for a row, and ``errors`` with each input whose cell
    holds a spreadsheet's error.
    """

    family: Family
    table: Table
    matched: Matched
    specimens: Specimens
    notes: tuple[str, ...]
    credit: str = ""
    remarks: tuple[Note, ...] = ()
    errors: tuple[tuple[str, Note], ...] = ()

    def __len__(self) -> int:
        return len(self.table)

    @property
    def measured(self) -> Array:
        return self.specimens[self.family.measured.name]

    @cached_property
    def ids(self) -> list[str]:
        """Each row's name, or its number in the file where it has none."""
        names = self.matched["id"].tolist() if "id" in self.matched else [""] * len(self)
        lines = self.table.lines.tolist()
        return [name or f"row {line}" for name, line in zip(names, lines, strict=True)]

    @property
    def units(self) -> System:
        """The system that the table gives its depths in."""
        depth = heading_unit(self.matched.units.get("d", ""))
        return "us" if depth and depth.size == INCH else "si"

    @property
    def other_headings(self) -> list[str]:
        used = set(self.matched.places.values())
        return [heading for i, heading in enumerate(self.table.headings) if i not in used]


def fields_of(family: Family) -> list[Field]:
    numbers = (*family.variables, family.measured)
    return [
        ID,
        *(Field(v.name, v.kind, v.aliases, v.low, v.high) for v in numbers),
        *(Field(category.name, aliases=category.aliases) for category in family.categories),
    ]


def build_dataset(
    family: Family, table: Table, columns: Mapping[str, str] | None = None, credit: str = ""
) -> Dataset:
    described = _stirrup_columns(family, table, columns or {})
    matched, unread = _match(family, table, columns or {}, described)
    values = {name: column for name, column in matched.values.items() if name != ID.name}
    notes = [*table.notes, *unread]
    if "author" in matched:
        blank = table.columns[matched.places["author"]] == ""
        values["author"] = values["author"][_row_above(blank)]
        if (blank & (values["author"] != "")).any():
            notes.append("A row with no author takes that of the row above it.")
    if STIRRUPS.name in matched:
        described = [matched.places[STIRRUPS.name]]
    if described:
        values[STIRRUPS.name] = np.where(stirrups.with_stirrups(table, described), "yes", "no")
    for category in family.categories:
        if category.name in values:
            values[category.name], unknown = _words(category, values[category.name])
            notes += unknown
    notes += [*_disagreements(family, table, matched), *_doubtful_depths(table, matched)]
    errors = []
    for name, sign, rows in matched.each_error():
        # People write #N/A for a number that is not known, and each model notes what it lacks.
        if not is_missing(sign) or values.get(name, rows).dtype.kind == "U":
            cause = f"{name} holds {cell_error(sign)}"
            errors.append((name, Note(cause, rows, "missing")))
            notes.append(f"In {list_rows(table.lines[rows])}, {cause}. {error_mend(sign)}")
    specimens = family.specimens(values)
    remarks = tuple(_remarks(specimens))
    notes += [
        f"In {list_rows(table.lines[note.rows])}, {note.text}."
        for note in remarks
        if note.level == "derived"
    ]
    if specimens.among(STIRRUPS.name, "yes").any():
        listed = list_headings([table.headings[index] for index in described])
        notes.append(f'Stirrups are read from {listed}. --column "stirrups=" reads none.')
    return Dataset(family, table, matched, specimens, tuple(notes), credit, remarks, tuple(errors))


def _match(
    family: Family, table: Table, columns: Mapping[str, str], skip: list[int]
) -> tuple[Matched, list[str]]:
    """With a note on each dispensable column that cannot be read, unless ``columns`` names it."""
    fields, named = fields_of(family), {fold(split_heading(name)[0]) for name in columns}
    spare = [f for f in fields if f.name in family.dispensable and fold(f.name) not in named]
    try:
        return match(table, fields, columns, skip), []
    except InputError:
        if not spare:
            raise
    kept, notes = [field for field in fields if field not in spare], []
    matched = match(table, kept, columns, skip)
    for field in spare:
        try:
            matched = match(table, [*kept, field], columns, skip)
            kept.append(field)
        except InputError as error:
            why = str(replace(error.problems[0], file=""))
            notes.append(f"The models do not use {field.name}, as it cannot be read: {why}")
    return matched, notes


def _stirrup_columns(family: Family, table: Table, columns: Mapping[str, str]) -> list[int]:
    """Those that describe shear reinforcement, unless ``columns`` says which does."""
    if STIRRUPS not in family.categories or any(fold(name) == STIRRUPS.name for name in columns):
        return []
    named = (text for pair in columns.items() for text in pair if text)
    return stirrups.stirrup_columns(table, {i for text in named for i in find_column(table, text)})


def _remarks(specimens: Specimens) -> Iterator[Note]:
    if (rows := specimens.among(STIRRUPS.name, "yes")).any():
        yield Note("outside the range of validity: members without stirrups only", rows, "range")
    if "concrete" in specimens:
        unknown = ~specimens.among("concrete", *CONCRETE.choices)
        if unknown.any():
            yield Note(
                "concrete is blank or not known, so taken as normal weight", unknown, "derived"
            )


def _row_above(blank: Array) -> Array:
    """For each row, itself, or the nearest one above that is not blank."""
    return np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))


def spell(category: Category, word: str) -> str:
    """The choice that a word stands for, as ``CFRP bars`` for carbon; or else the word itself."""
    spellings = {fold(s): name for name, more in category.choices.items() for s in (name, *more)}
    whole, first = fold(word), fold(word.partition(" ")[0])
    forms = (whole, whole.removesuffix("concrete"), first if first.endswith("frp") else "")
    alone = whole.count("frp") < 2
    return next((spellings[f] for f in forms if alone and f in spellings), word[:_LONGEST_WORD])


def _words(category: Category, cells: Array) -> tuple[Array, list[str]]:
    texts = cells.tolist()
    spelled = {text: spell(category, text) for text in dict.fromkeys(texts)}
    words = np.array([spelled[text] for text in texts], str)
    unknown = [word for word in spelled.values() if word and word not in category.choices]
    if not (category.choices and unknown):
        return words, []
    listed = ", ".join(f'"{word}"' for word in unknown[:5])
    known = ", ".join(category.choices)
    return words, [f"The models ignore {category.name} {listed}. They know: {known}."]


def _disagreements(family: Family, table: Table, matched: Matched) -> Iterator[str]:
    for rule in family.derivations:
        if rule.name in _STATED_TWICE and all(n in matched for n in (rule.name, *rule.needs)):
            with np.errstate(all="ignore"):
                implied = rule.compute(*(matched[need] for need in rule.needs))
                apart = np.abs(implied / matched[rule.name] - 1) > _DISAGREEMENT
            if apart.any():
                yield (
                    f"In {list_rows(table.lines[apart])}, {rule.name} is more than "
                    f"{_DISAGREEMENT:.0%} from what {', '.join(rule.needs)} give. "
                    "Each is used as it is written."
                )


def _doubtful_depths(table: Table, matched: Matched) -> Iterator[str]:
    """The overall depth taken for the effective one would raise every strength."""
    if "d" in matched and "h" in matched:
        if (deeper := matched["d"] >= matched["h"]).any():
            yield f"In {list_rows(table.lines[deeper])}, d is not less than h. Check both."
    elif "d" in matched:
        names = {n: split_heading(table.headings[i])[0] for n, i in matched.places.items()}
        if names["d"] == "D" and any(n.islower() for n in names.values()):
            yield 'The column "D" is taken as the effective depth, d, and not the overall depth.'
