"""Vehicles moved across influence lines, to find the worst effect and the wheels that cause it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.mechanics.beam import Array
from fiberdeck.units import FOOT, INCH

Influence: TypeAlias = Callable[[Array, Array], Array]
"""From the positions of two unit wheels to their effect: stations by positions."""

_SLACK = 1e-6
_WIDTH_PER_INCH_OF_STEP = 60 * FOOT


@dataclass(frozen=True)
class Traffic:
    """The rows of vehicles to try, each from left to right with its multiple presence factor.

    ``unloaded`` is the factor with no vehicle on the deck, where that is not the first row's.
    """

    vehicle: Vehicle
    rows: tuple[tuple[float, tuple[Vehicle, ...]], ...]
    unloaded: float | None = None

    @property
    def vehicles(self) -> list[Vehicle]:
        return list(dict.fromkeys(each for _, row in self.rows for each in row))

    @classmethod
    def normal(cls, vehicle: Vehicle) -> "Traffic":
        rows = ((factor, (vehicle,) * n) for n, factor in enumerate(vehicle.presence, start=1))
        return cls(vehicle, tuple(rows))

    @classmethod
    def fatigue(cls, vehicle: Vehicle) -> "Traffic":
        """One truck at its longest, with no tandem and no multiple presence."""
        truck = replace(
            vehicle, axles=vehicle.stretched or vehicle.axles, stretched=(), tandem=None
        )
        return cls.normal(replace(truck, impact=vehicle.fatigue_impact, presence=(1.0,)))

    @classmethod
    def overload(cls, heavy: Vehicle, others: Vehicle) -> "Traffic":
        """One heavy vehicle, alone or in any lane of a row of the others."""
        rows = (
            (factor, (others,) * place + (heavy,) + (others,) * (count - place))
            for count, factor in enumerate(others.presence)
            for place in range(count + 1)
        )
        return cls(heavy, tuple(rows))

    @classmethod
    def permit(cls, heavy: Vehicle, others: Vehicle | None) -> "Traffic":
        """Escorted, or among the others. A row has one impact, so theirs goes in their wheels."""
        if others is None:
            return cls.normal(replace(heavy, presence=heavy.presence[:1]))
        wheel = others.wheel * (1 + others.impact) / (1 + heavy.impact)
        tandem = others.tandem and (others.tandem[0] * wheel / others.wheel, others.tandem[1])
        return cls.overload(heavy, replace(others, wheel=wheel, tandem=tandem))

    def beside_pedestrians(self) -> "Traffic":
        """Pedestrians count as one more loaded lane, and may be there alone."""
        factors = {len(row): factor for factor, row in self.rows}
        rows = ((factors.get(len(row) + 1, factor), row) for factor, row in self.rows)
        return replace(self, rows=tuple(rows), unloaded=factors[1])


@dataclass(frozen=True)
class Roadway:
    """Where wheels may stand: between two faces and outside the ``gaps``, with their clearance."""

    left: float
    right: float
    clearance: Callable[[Vehicle], float]
    gaps: tuple[tuple[float, float], ...] = ()

    def limits(self, vehicle: Vehicle) -> list[tuple[float, float]]:
        """The ranges of the vehicle's centre."""
        inset = self.clearance(vehicle) + vehicle.gauge / 2
        faces = [self.left, *(x for gap in self.gaps for x in gap), self.right]
        return [(a + inset, b - inset) for a, b in zip(faces[::2], faces[1::2], strict=True)]

    def allows(self, vehicle: Vehicle, centres: Array) -> NDArray[np.bool_]:
        inside = np.zeros(len(centres), dtype=bool)
        for low, high in self.limits(vehicle):
            inside |= (centres >= low - _SLACK) & (centres <= high + _SLACK)
        return inside

    def centres(self, traffic: Traffic, also: Sequence[float] = (), least: float = INCH) -> Array:
        """Steps of about ``least``, rows packed to each side, and wheels at ``also``."""
        target = INCH * math.ceil((self.right - self.left) / _WIDTH_PER_INCH_OF_STEP - _SLACK)
        vehicles, target = traffic.vehicles, max(target, least)
        lane = min(vehicle.lane for vehicle in vehicles)
        step = lane / math.ceil(lane / target - _SLACK)
        # Beside a wider vehicle, the others stand off its steps by half the difference.
        wider = (traffic.vehicle.lane - lane) / 2
        parts = []
        for vehicle in vehicles:
            shifts = (0.0,) if vehicle == traffic.vehicle or wider < _SLACK else (-wider, wider)
            steps = [
                np.arange(*ends, step) + x for ends in self.limits(traffic.vehicle) for x in shifts
            ]
            offsets = (-vehicle.gauge / 2, vehicle.gauge / 2)
            starts = [*np.ravel(self.limits(vehicle)), *(x + y for x in also for y in offsets)]
            abreast = np.arange(1 - len(vehicle.presence), len(vehicle.presence)) * lane
            packed = np.add.outer(starts, np.add.outer(abreast, [0, -wider, wider])).ravel()
            parts += [*steps, packed[self.allows(vehicle, packed)]]
        return distinct(np.concatenate(parts))


def distinct(positions: Array) -> Array:
    """The positions in order, without those that differ from another only by rounding."""
    ordered = np.sort(positions)
    return ordered[np.diff(ordered, prepend=-np.inf) > _SLACK]


def first_greatest(values: Array) -> int:
    """The first of those that are greatest but for rounding."""
    greatest = values.max()
    return int((values >= greatest - 1e-10 * abs(greatest)).argmax())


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
        return tuple(x for x in self.wheels[station].tolist() if not math.isnan(x))


@dataclass(frozen=True)
class Rows:
    """The worst row at each station: its ``effect`` before multiple presence, its factor, its
    number in the traffic, and the index of each of its vehicles' ``centres``. None is -1.
    """

    effect: Array
    presence: Array
    row: NDArray[np.intp]
    centres: NDArray[np.intp]


def envelope(
    influence: Influence,
    traffic: Traffic,
    roadway: Roadway,
    centres: Array,
    beside: Array | None = None,
) -> Envelope:
    """Of single axles on an influence line."""
    effects = {each: _axle_effects(influence, each, roadway, centres) for each in traffic.vehicles}
    found = worst_rows(effects, traffic, centres, beside)
    wheels = np.full((len(found.row), 2 * found.centres.shape[1]), np.nan)
    for number, (_, row) in enumerate(traffic.rows):
        chosen = found.row == number
        for place, vehicle in enumerate(row):
            at, half = centres[found.centres[chosen, place]], vehicle.gauge / 2
            wheels[chosen, 2 * place : 2 * place + 2] = np.add.outer(at, (-half, half))
    return Envelope(found.effect, found.presence, wheels)


def worst_rows(
    effects: Mapping[Vehicle, Array], traffic: Traffic, centres: Array, beside: Array | None = None
) -> Rows:
    """By dynamic programming, from each vehicle's ``effects`` by station and centre.

    ``beside`` is a further effect that takes each row's multiple presence factor.
    """
    count = len(effects[traffic.vehicle])
    longest = max(len(row) for _, row in traffic.rows)
    effect, presence = np.zeros(count), np.full(count, traffic.unloaded or traffic.rows[0][0])
    numbers, places = np.full(count, -1), np.full((count, longest), -1)
    more = 0.0 if beside is None else beside

    @cache
    def before(left: Vehicle, right: Vehicle) -> NDArray[np.intp]:
        """For each centre of ``right``, the last at which ``left`` fits; -1 where there is none."""
        reach = centres - (left.lane + right.lane) / 2 + _SLACK
        return np.searchsorted(centres, reach, side="right") - 1

    # The greatest effect of each row and each start of one, with its last vehicle at each centre.
    totals: dict[tuple[Vehicle, ...], Array] = {(each,): x for each, x in effects.items()}
    for row in (whole[: n + 1] for _, whole in traffic.rows for n in range(1, len(whole))):
        if row not in totals:
            room = before(*row[-2:])
            best = np.maximum.accumulate(totals[row[:-1]], axis=1).take(room, axis=1)
            best[:, : np.count_nonzero(room < 0)] = -np.inf
            best += effects[row[-1]]
            totals[row] = best

    for number, (factor, row) in enumerate(traffic.rows):
        best = totals[row].max(axis=1, initial=-np.inf)
        worse = np.flatnonzero(factor * (best + more) > presence * (effect + more) * (1 + 1e-9))
        if not worse.size:
            continue
        effect[worse], presence[worse] = best[worse], factor
        numbers[worse], places[worse] = number, -1
        last = np.full(len(worse), len(centres) - 1)
        for place in reversed(range(len(row))):
            free = np.arange(len(centres)) <= last[:, None]
            at = np.where(free, totals[row[: place + 1]][worse], -np.inf).argmax(axis=1)
            places[worse, place] = at
            last = before(row[place - 1], row[place])[at]
    return Rows(effect, presence, numbers, places)


def worst_row(traffic: Traffic, rows: Sequence[Envelope], beside: Array) -> Envelope:
    """What `envelope` gives with ``beside``, from the envelope of each row by itself."""
    count, longest = len(beside), max(row.wheels.shape[1] for row in rows)
    effect, presence = np.zeros(count), np.full(count, traffic.unloaded or traffic.rows[0][0])
    wheels = np.full((count, longest), np.nan)
    for row in rows:
        worse = row.presence * (row.effect + beside) > presence * (effect + beside) * (1 + 1e-9)
        worse &= row.effect > 0
        effect[worse], presence[worse], wheels[worse] = (
            row.effect[worse],
            row.presence[worse],
            np.nan,
        )
        wheels[worse, : row.wheels.shape[1]] = row.wheels[worse]
    return Envelope(effect, presence, wheels)


def _axle_effects(
    influence: Influence, vehicle: Vehicle, roadway: Roadway, centres: Array
) -> Array:
    half = vehicle.gauge / 2
    effects = vehicle.wheel * influence(centres - half, centres + half)
    effects[:, ~roadway.allows(vehicle, centres)] = -np.inf
    return effects
