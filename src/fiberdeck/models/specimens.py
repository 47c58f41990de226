"""What a table of specimens can hold, and its columns with the gaps filled where they can be."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fiberdeck.units import Kind

Array: TypeAlias = NDArray[Any]


@dataclass(frozen=True)
class Variable:
    """A column of numbers. One outside ``low`` to ``high``, in N and mm, is refused."""

    name: str
    title: str
    kind: Kind
    low: float
    high: float
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Category:
    """A column of words. ``choices`` gives the other spellings of each; with none, any will do."""

    name: str
    title: str
    aliases: tuple[str, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Derivation:
    """How ``name`` follows from ``needs`` where a row lacks it. NaN or "" leaves it lacking.

    It is not used on a table that has any of the columns ``unless``. With its own name among
    them, it stands in for an absent column but never for a blank cell. ``compute`` also
    gets the ``optional`` columns, blank where they are absent.
    """

    name: str
    needs: tuple[str, ...]
    compute: Callable[..., Any]
    note: str
    unless: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Note:
    """Something to say of the rows in a mask: why they have no number, or what to know of it."""

    text: str
    rows: Array
    level: Literal["missing", "range", "derived"]


class Specimens:
    """Columns in N and mm. A number that is not known is NaN, and a word is ""."""

    def __init__(
        self,
        columns: Mapping[str, Any],
        categories: Iterable[Category] = (),
        derivations: Iterable[Derivation] = (),
    ) -> None:
        self._words = {category.name for category in categories}
        arrays = {
            name: np.asarray(column, dtype=str if name in self._words else float)
            for name, column in columns.items()
        }
        self.shape = np.broadcast_shapes((1,), *(array.shape for array in arrays.values()))
        self._columns = {name: np.broadcast_to(array, self.shape) for name, array in arrays.items()}
        self._lacking: dict[str, Array] = {}
        self._notes: dict[str, list[Note]] = {}
        for derivation in derivations:
            self._derive(derivation)

    def __len__(self) -> int:
        return int(self.shape[0])

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def __getitem__(self, name: str) -> Array:
        if name in self._columns:
            return self._columns[name]
        return np.broadcast_to("" if name in self._words else np.nan, self.shape)

    def lacking(self, name: str) -> Array:
        """The rows that have no value, given or derived."""
        if name not in self:
            return np.ones(self.shape, bool)
        if name not in self._lacking:
            self._lacking[name] = self._blank(name, self[name])
        return self._lacking[name]

    def among(self, name: str, *words: str) -> Array:
        """The rows whose category is one of ``words``."""
        return np.isin(self[name], words) if name in self else np.zeros(self.shape, bool)

    def notes(self, name: str) -> list[Note]:
        """Which rows have a derived value, and how it was derived."""
        return self._notes.get(name, [])

    def _blank(self, name: str, values: Array) -> Array:
        blank: Array = values == "" if name in self._words else np.isnan(values)
        return blank

    def _derive(self, rule: Derivation) -> None:
        name = rule.name
        if not all(need in self for need in rule.needs):
            return
        if any(other in self for other in rule.unless) or not self.lacking(name).any():
            return
        with np.errstate(all="ignore"):
            values = np.asarray(rule.compute(*(self[n] for n in (*rule.needs, *rule.optional))))
        known = values != "" if name in self._words else np.isfinite(values)
        filled = self.lacking(name) & known
        if not filled.any():
            return
        whole = np.broadcast_to(values, self.shape)
        self._columns[name] = whole if filled.all() else np.where(filled, whole, self[name])
        self._lacking[name] = self.lacking(name) & ~filled
        if rule.note:
            self._notes.setdefault(name, []).append(Note(rule.note, filled, "derived"))
