"""The cheapest combination of candidates that passes every limit, found exactly.

Each thing to choose lies along an axis of its own, so a limit worked on the candidates is an array
over just the axes that it depends on. The axes are then minimised away one at a time, which takes
the whole grid into account without ever building it.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import mod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.errors import bad_input
from fiberdeck.formula import Value

LARGEST_TABLE = 10_000_000
MOST_STEPS = 200
RUNNERS_UP = 5

Index = tuple[int, ...]


def steps_between(low: float, high: float, step: float, place: str) -> list[float]:
    """The multiples of ``step`` from ``low`` to ``high``."""
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    if last < first:
        raise bad_input(place, "No buildable step lies in this range.", "Widen the range.")
    if last - first >= MOST_STEPS:
        cause = f"The range holds {last - first + 1} steps; the limit is {MOST_STEPS}."
        raise bad_input(place, cause, "Narrow the range, or take a larger step.")
    return [n * step for n in range(first, last + 1)]


def along(axis: int, count: int, values: Sequence[Any]) -> NDArray[np.float64]:
    """The values as an array that lies along one of ``count`` axes."""
    return np.asarray(values, dtype=float).reshape([-1 if n == axis else 1 for n in range(count)])


def pick(value: Value, index: Index) -> float:
    """The element at ``index`` of an array that lacks some of the axes."""
    shape = getattr(value, "shape", ())
    return float(value.item(*map(mod, index, shape)) if shape else value)


@dataclass(frozen=True)
class Grid:
    """Limits and costs over the candidates. ``possible`` is false where bars cannot be placed."""

    shape: Index
    limits: Sequence[Limit]
    ratios: Sequence[Value]
    costs: Sequence[Value]
    possible: Sequence[Value] = ()

    @cached_property
    def _excesses(self) -> list[NDArray[np.float64]]:
        """Summed over the limits that depend on the same axes."""
        by_shape: dict[Index, list[Value]] = {}
        for ratio in self.ratios:
            by_shape.setdefault(np.shape(ratio), []).append(ratio)
        return [_excess(np.array(ratios)).sum(axis=0) for ratios in by_shape.values()]

    @cached_property
    def _terms(self) -> list[Value]:
        scale = sum(float(np.max(cost)) for cost in self.costs) or 1.0
        return [cost / scale for cost in self.costs] + [1e3 * each for each in self._excesses]

    def cost(self, index: Index) -> float:
        return sum(pick(cost, index) for cost in self.costs)

    def excess(self, index: Index) -> float:
        """How far the layout is from passing; zero if it passes."""
        return sum(pick(excess, index) for excess in self._excesses)

    def best(
        self,
        kept: Sequence[int],
        ties: Sequence[Value] = (),
        allowed: Sequence[Value] | None = None,
    ) -> Iterator[Index]:
        """The best layout for each choice on the ``kept`` axes, cheapest first.

        Layouts that fail come last, the nearest to passing first. ``ties`` are small costs that
        order layouts of equal cost. ``allowed`` replaces ``possible``.
        """
        allowed = self.possible if allowed is None else allowed
        terms = [*self._terms, *(1e-10 * tie for tie in ties)]
        terms += [np.where(each, 0.0, 1e9) for each in allowed]
        terms = _merged([term for term in terms if np.ndim(term)])
        free = [axis for axis, size in enumerate(self.shape) if size > 1 and axis not in kept]
        chosen = []
        while free:
            axis = min(free, key=lambda axis: _size([t for t in terms if t.shape[axis] > 1]))
            free.remove(axis)
            table = self._sum([term for term in terms if term.shape[axis] > 1])
            terms = [term for term in terms if term.shape[axis] == 1]
            terms.append(table.min(axis=axis, keepdims=True))
            chosen.append((axis, table.argmin(axis=axis, keepdims=True)))
        table = self._sum(terms)
        for flat in _least(table, RUNNERS_UP + 1):
            index = [int(i) for i in np.unravel_index(flat, table.shape)]
            for axis, best in reversed(chosen):
                index[axis] = int(pick(best, tuple(index)))
            yield tuple(index)

    def _sum(self, terms: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
        check_size(_size(terms))
        return reduce(np.add, sorted(terms, key=np.size), np.zeros([1] * len(self.shape)))

    def worst(self, index: Index) -> Limit:
        return self.limits[max(range(len(self.limits)), key=lambda n: pick(self.ratios[n], index))]

    def governing(self, part: str, index: Index, leaner: Sequence[Index]) -> Limit:
        """The limit that fails worst with the first leaner layout that fails.

        Where none does, it is the part's most used limit.
        """
        for other in leaner:
            if self.excess(other):
                return self.worst(other)
        own = [n for n, limit in enumerate(self.limits) if part in limit.parts]
        return self.limits[
            max(own, key=lambda n: (not self.limits[n].detailing, pick(self.ratios[n], index)))
        ]


def check_size(count: int) -> None:
    if count > LARGEST_TABLE:
        cause = f"The search needs a table of {count:,} layouts; the limit is {LARGEST_TABLE:,}."
        raise bad_input("design", cause, "Try fewer sizes, or a larger spacing step.")


def make_grid(
    shape: Index,
    work: Callable[[], tuple[Sequence[Limit], Sequence[Value], Sequence[Value]]],
) -> Grid:
    """Run ``work`` for the limits, costs and possible layouts.

    A layout that cannot be built may give no number; its ratios then count as failing.
    """
    with np.errstate(all="ignore"):
        limits, costs, possible = work()
        return Grid(shape, limits, [limit.ratio for limit in limits], costs, possible)


def _least(table: NDArray[np.float64], count: int) -> Iterator[int]:
    """The flat places of the least few, in order. Of equal ones the first comes first."""
    values = table.flatten()
    for _ in range(min(count, len(values))):
        yield (place := int(values.argmin()))
        values[place] = np.inf


def _excess(ratio: Value) -> Value:
    return np.where(ratio > PASSING, 1e-2 + np.log(np.maximum(ratio, 1)), 0.0)


def _size(terms: Sequence[NDArray[np.float64]]) -> int:
    return math.prod(map(max, zip(*(term.shape for term in terms), strict=True)))


def _merged(terms: Sequence[NDArray[np.float64]]) -> list[NDArray[np.float64]]:
    by_shape: dict[Index, NDArray[np.float64]] = {}
    for term in terms:
        by_shape[term.shape] = by_shape.get(term.shape, 0.0) + term
    return list(by_shape.values())
