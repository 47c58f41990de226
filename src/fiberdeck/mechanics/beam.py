"""A continuous beam of constant stiffness on rigid supports, with or without overhangs.

It is solved in closed form by Macaulay's brackets, for any number of load cases at once: an
influence line is the response to a unit load at many places. Loads act downward; sagging moment
and downward deflection are positive.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Loads: TypeAlias = Callable[[Array, int], Array]
"""The n-th integral, from the left end to each station, of each case's load: stations by cases."""

_SHEAR, _MOMENT, _SLOPE, _DEFLECTION = 1, 2, 3, 4
_BLOCK = 30_000
"""So many values are worked at a time, to stay within the processor's cache."""


def _bracket(stations: Array, starts: ArrayLike, power: int) -> Array:
    # Every station less every start, as a matrix product, which is thrice as fast as broadcasting.
    rows, columns = np.ones((len(stations), 2)), np.ones((2, np.size(starts)))
    rows[:, 0], columns[1] = stations, np.negative(starts)
    reach: Array = rows @ columns
    if power == 0:
        reach[:] = reach >= 0
        return reach
    np.maximum(reach, np.zeros(reach.shape[1]), out=reach)
    if power == 1:
        return reach
    result: Array = reach * reach / factorial(power)
    for _ in range(power - 2):
        result *= reach
    return result


def point_loads(positions: ArrayLike, *others: ArrayLike) -> Loads:
    """One case for each position, with a unit load there and at its place in each of ``others``.

    A load beyond the right end is off the beam.
    """

    def loads(stations: Array, order: int) -> Array:
        total = _bracket(stations, positions, order - 1)
        for more in others:
            total += _bracket(stations, more, order - 1)
        return total

    return loads


def uniform_loads(starts: ArrayLike, ends: ArrayLike) -> Loads:
    """One case for each pair of limits, with a unit load per length between them."""
    return lambda at, order: _bracket(at, starts, order) - _bracket(at, ends, order)


def rising_load(start: float, end: float) -> Loads:
    """A load per length that rises from nothing at ``start`` to unity at ``end``."""
    slope = uniform_loads(start, end)
    return lambda at, order: slope(at, order + 1) / (end - start) - _bracket(at, end, order)


def hogging_couple(position: float) -> Loads:
    """A unit couple on the left overhang that puts its top in tension."""
    return lambda at, order: (
        _bracket(at, position, order - 2) if order >= _MOMENT else np.zeros((len(at), 1))
    )


@dataclass(frozen=True)
class ContinuousBeam:
    """``supports`` are distances from the left end, in rising order."""

    supports: Sequence[float]
    length: float

    def under(self, loads: Loads) -> "Response":
        end, supports = np.array([self.length]), np.asarray(self.supports, dtype=float)
        known = np.vstack(
            [
                loads(end, _SHEAR),
                loads(end, _MOMENT) / self.length,
                loads(supports, _DEFLECTION) / self.length**3,
            ]
        )
        return Response(self, loads, np.asarray(np.linalg.solve(self._conditions, known), float))

    @cached_property
    def _conditions(self) -> Array:
        """Two rows of equilibrium, then no deflection at each support.

        The unknowns are the reactions and a rigid movement, in lengths of the beam.
        """
        at = np.asarray(self.supports, dtype=float) / self.length
        equilibrium = np.pad([np.ones_like(at), 1 - at], ((0, 0), (0, 2)))
        return np.vstack([equilibrium, _shapes(at, at)])


@dataclass(frozen=True)
class FixedSpan:
    """One span whose ends cannot turn. A load outside it goes into a support."""

    start: float
    end: float

    def moment(self, loads: Loads, stations: Array) -> Array:
        """Stations by cases. The ends' couples undo the slope and the drop between the ends."""
        ends, span = np.array([self.start, self.end]), self.end - self.start
        slopes, drops = loads(ends, _SLOPE), loads(ends, _DEFLECTION)
        turn = (slopes[1] - slopes[0]) / span
        tilt = 12 * (slopes.mean(axis=0) - (drops[1] - drops[0]) / span) / span**2
        moments: Array = turn + np.outer(stations - ends.mean(), tilt) - loads(stations, _MOMENT)
        return moments


def _shapes(stations: Array, supports: Array) -> Array:
    return np.column_stack([_bracket(stations, supports, 3), np.ones_like(stations), stations])


@dataclass(frozen=True)
class Response:
    """The beam under some load cases. Each method gives an array of stations by cases."""

    beam: ContinuousBeam
    loads: Loads
    unknowns: Array

    @property
    def reactions(self) -> Array:
        return self.unknowns[:-2]

    def shear(self, stations: ArrayLike) -> Array:
        """Just to the right of each station."""
        return self._internal(stations, _SHEAR)

    def moment(self, stations: ArrayLike) -> Array:
        return self._internal(stations, _MOMENT)

    def deflection(self, stations: ArrayLike) -> Array:
        """Times the stiffness EI."""
        at, length = np.atleast_1d(stations).astype(float), self.beam.length
        shapes = _shapes(at / length, np.asarray(self.beam.supports) / length)
        return self.loads(at, _DEFLECTION) - length**3 * shapes @ self.unknowns

    def _internal(self, stations: ArrayLike, order: int) -> Array:
        at = np.atleast_1d(stations).astype(float)
        arms = _bracket(at, self.beam.supports, order - 1)
        effect = np.empty((len(at), self.reactions.shape[1]))
        step = _BLOCK // max(effect.shape[1], 1) + 1
        for rows in (slice(start, start + step) for start in range(0, len(at), step)):
            block = np.matmul(arms[rows], self.reactions, out=effect[rows])
            block -= self.loads(at[rows], order)
        return effect
