"""A table of specimens, matched to the inputs of one kind of prediction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fiberdeck.models.registry import Family
from fiberdeck.models.specimens import Array, Category, Specimens
from fiberdeck.tabular import Field, Matched, Table, fold, list_rows, match
from fiberdeck.tabular.headings import heading_unit, split_heading
from fiberdeck.units import INCH, System

ID = Field("id", aliases=("specimen", "specimen id", "name", "label", "beam", "slab", "no"))
_LONGEST_WORD = 80
_STATED_TWICE = ("rho", "a")
"""Inputs that a table may give both directly and through the columns that they follow from."""
_DISAGREEMENT = 0.1


@dataclass(frozen=True, eq=False)
class Dataset:
    """``notes`` says what a reader of the results should know about how the table was read."""

    family: Family
    table: Table
    matched: Matched
    specimens: Specimens
    notes: tuple[str, ...]
    credit: str = ""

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
    matched = match(table, fields_of(family), columns)
    values = {name: column for name, column in matched.values.items() if name != ID.name}
    notes = list(table.notes)
    if "author" in matched:
        blank = table.columns[matched.places["author"]] == ""
        values["author"] = values["author"][_row_above(blank)]
        if (blank & (values["author"] != "")).any():
            notes.append("A row with no author takes that of the row above it.")
    for category in family.categories:
        if category.name in values:
            values[category.name], unknown = _words(category, values[category.name])
            notes += unknown
    notes += [*_disagreements(family, table, matched), *_doubtful_depths(table, matched)]
    return Dataset(family, table, matched, family.specimens(values), tuple(notes), credit)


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
