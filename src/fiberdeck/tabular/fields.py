"""The columns to look for in a table, and what was found of them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fiberdeck.tabular.headings import fold
from fiberdeck.tabular.table import Array
from fiberdeck.units import Kind, System

_IN_WORDS = re.compile(r"[A-Za-z ]{5,}")


@dataclass(frozen=True)
class Field:
    """A column to look for: numbers of a kind, from ``low`` to ``high`` in N and mm, or words.

    Where no heading is its name or an alias, the first of the ``fallbacks`` that is there is taken.
    """

    name: str
    kind: Kind | None = None
    aliases: tuple[str, ...] = ()
    low: float = -np.inf
    high: float = np.inf
    required: bool = False
    fallbacks: tuple[str, ...] = ()

    @cached_property
    def spellings(self) -> list[str]:
        """Its folded names, the likeliest first; then words with a symbol, as in ``Width, b``.

        Both must name it: in ``Bar diameter, d`` the symbol alone would mislead.
        """
        names = (self.name, *self.aliases)
        words = [name for name in names if self.kind and _IN_WORDS.fullmatch(name)]
        symbols = [name for name in names if name not in words]
        pairs = (text for w in words for s in symbols for text in (w + s, s + w))
        return [fold(name) for name in (*names, *pairs, *self.fallbacks)]

    def heading(self, system: System = "si") -> str:
        unit = self.kind.unit(system) if self.kind else ""
        return f"{self.name} ({unit})" if unit else self.name


@dataclass(frozen=True, eq=False)
class Matched:
    """The fields that were found: numbers in N and mm with NaN for none, or words with "".

    ``places`` holds the index of each one's column, and ``units`` the unit of its heading.
    ``errors`` holds, for each sign of a spreadsheet's error, the rows that have no value for it.
    """

    values: dict[str, Array]
    places: dict[str, int]
    units: dict[str, str]
    errors: dict[str, dict[str, Array]]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __getitem__(self, name: str) -> Array:
        return self.values[name]

    def each_error(self) -> Iterator[tuple[str, str, Array]]:
        for name, signs in self.errors.items():
            yield from ((name, sign, rows) for sign, rows in signs.items())
