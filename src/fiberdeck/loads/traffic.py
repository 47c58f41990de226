"""Vehicles moved across influence lines, to find the worst effect and the wheels that cause it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.mechanics.beam import Array
from fiberdeck.units import FOOT, INCH

Influence: TypeAlias = Callable[[Array, Array], Array]
"""From the positions of two unit wheels to their effect: stations by positions."""

FATIGUE_IMPACT = 0.15
_SLACK = 1e-6
_WIDTH_PER_INCH_OF_STEP = 60 * FOOT


@dataclass(frozen=True)
class Traffic:
    """The rows of vehicles to try, each from left to right with its multiple presence factor."""

    vehicle: Vehicle
    rows: tuple[tuple[float, tuple[Vehicle, ...]], ...]

    @classmethod
    def normal(cls, vehicle: Vehicle) -> "Traffic":
        rows = ((factor, (vehicle,) * n) for n, factor in enumerate(vehicle.presence, start=1))
        return cls(vehicle, tuple(rows))

    @classmethod
    def fatigue(cls, vehicle: Vehicle) -> "Traffic":
        """One truck, with no multiple presence."""
        return cls.normal(replace(vehicle, impact=FATIGUE_IMPACT, presence=(1.0,)))

    @classmethod
    def overload(cls, heavy: Vehicle, others: Vehicle) -> "Traffic":
        """One heavy vehicle, alone or in any lane of a row of the others."""
        rows = (
            (factor, (others,) * place + (heavy,) + (others,) * (count - place))
            for count, factor in enumerate(others.presence)
            for place in range(count + 1)
        )
        return cls(heavy, tuple(rows))


@dataclass(frozen=True)
class Roadway:
    """The least and the greatest position of a wheel, for a vehicle with a given clearance."""

    left: float
    right: float
    clearance: Callable[[Vehicle], float]

    def limits(self, vehicle: Vehicle) -> tuple[float, float]:
        """The range of the vehicle's centre."""
        inset = self.clearance(vehicle) + vehicle.gauge / 2
        return self.left + inset, self.right - inset

    def centres(self, traffic: Traffic, also: Sequence[float] = ()) -> Array:
        """Steps of about an inch, rows packed to each side, and wheels at ``also``."""
        lane = traffic.vehicle.lane
        target = INCH * math.ceil((self.right - self.left) / _WIDTH_PER_INCH_OF_STEP - _SLACK)
        first, last = self.limits(traffic.vehicle)
        parts = [np.arange(first, last, lane / math.ceil(lane / target - _SLACK))]
        for vehicle in {each for _, row in traffic.rows for each in row}:
            low, high = self.limits(vehicle)
            offsets = (-vehicle.gauge / 2, vehicle.gauge / 2)
            starts = [low, high, *(x + offset for x in also for offset in offsets)]
            abreast = np.arange(1 - len(vehicle.presence), len(vehicle.presence)) * lane
            packed = np.add.outer(starts, abreast).ravel()
            parts.append(packed[(packed >= low - _SLACK) & (packed <= high + _SLACK)])
        return distinct(np.concatenate(parts))


def distinct(positions: Array) -> Array:
    """The positions in order, without those that differ from another only by rounding."""
    ordered = np.sort(positions)
    return ordered[np.diff(ordered, prepend=-np.inf) > _SLACK]


@dataclass(frozen=True)
class Envelope:
    """The greatest effect at each station, before multiple presence and impact.

    ``presence`` is the factor of the row that governs, and ``wheels`` holds that row's wheel
    positions, padded with NaN. A station that no vehicle makes worse has zero and no wheels.
    """

    effect: Array
    presence: Array
    wheels: Array

    def wheels_at(self, station: int) -> tuple[float, ...]:
        return tuple(float(x) for x in self.wheels[station] if not math.isnan(x))


def envelope(influence: Influence, traffic: Traffic, roadway: Roadway, centres: Array) -> Envelope:
    """The worst row of vehicles for every station, by dynamic programming over the centres."""
    effects = {
        vehicle: _axle_effects(influence, vehicle, roadway, centres)
        for vehicle in {each for _, row in traffic.rows for each in row}
    }
    # The last centre that leaves a lane's width before each centre; -1 where there is none.
    before = np.searchsorted(centres, centres - traffic.vehicle.lane + _SLACK, side="right") - 1
    count = len(effects[traffic.vehicle])
    longest = max(len(row) for _, row in traffic.rows)
    effect, presence = np.zeros(count), np.full(count, traffic.rows[0][0])
    wheels = np.full((count, 2 * longest), np.nan)
    totals: dict[tuple[Vehicle, ...], Array] = {}

    def total(row: tuple[Vehicle, ...]) -> Array:
        """The greatest effect of the row with its last vehicle at each centre."""
        if row not in totals:
            totals[row] = effects[row[-1]]
            if len(row) > 1:
                best = np.maximum.accumulate(total(row[:-1]), axis=1)[:, before]
                best[:, before < 0] = -np.inf
                totals[row] = totals[row] + best
        return totals[row]

    for factor, row in traffic.rows:
        best = total(row).max(axis=1, initial=-np.inf)
        worse = np.flatnonzero(factor * best > presence * effect * (1 + 1e-9))
        if not worse.size:
            continue
        effect[worse], presence[worse], wheels[worse] = best[worse], factor, np.nan
        last = np.full(len(worse), len(centres) - 1)
        for place in reversed(range(len(row))):
            free = np.arange(len(centres)) <= last[:, None]
            at = np.where(free, total(row[: place + 1])[worse], -np.inf).argmax(axis=1)
            half = row[place].gauge / 2
            wheels[worse, 2 * place : 2 * place + 2] = np.add.outer(centres[at], (-half, half))
            last = before[at]
    return Envelope(effect, presence, wheels)


def _axle_effects(
    influence: Influence, vehicle: Vehicle, roadway: Roadway, centres: Array
) -> Array:
    half = vehicle.gauge / 2
    effects = vehicle.wheel * influence(centres - half, centres + half)
    low, high = roadway.limits(vehicle)
    effects[:, (centres < low - _SLACK) | (centres > high + _SLACK)] = -np.inf
    return effects
