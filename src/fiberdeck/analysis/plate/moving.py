"""Whole vehicles moved over influence surfaces, in rows across the deck."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fiberdeck.analysis.influence import Case
from fiberdeck.analysis.plate.aims import AIMS, LINEAR, best_places, scores
from fiberdeck.analysis.plate.solver import Solver
from fiberdeck.loads.traffic import Roadway, Traffic, distinct, worst_rows
from fiberdeck.loads.vehicles import Train, Vehicle
from fiberdeck.mechanics.beam import Array

_OFFSETS = np.array([0.45, 0.9, 1.5, 2.4, 3.6, 5.4, 8])
"""How far before and beyond a station a wheel is tried, over the mover's ``reach``."""
_SWEEP = 8
"""A vehicle is also tried at this many steps along the whole deck."""
_BAND = 32
"""So many neighbouring centres load only a band of the splines, and are worked together."""
_SHEAR, _SLICES = 1.0, 12
"""On a skew a tyre is cut into slices. For the search, v changes across each by this share of the
tyre's length; for the moments of the vehicles that it finds, there are so many."""


def _single(values: Array) -> NDArray[np.float32]:
    """Single precision halves the work, once the specks that would underflow are gone."""
    found = values.astype(np.float32, order="C")
    size = np.abs(found)
    found[size < 1e-9 * size.max(initial=0)] = 0
    return found


class Wheel(NamedTuple):
    """Its load without impact, and the centre and the size of its tyre."""

    x: float
    y: float
    load: float
    across: float
    along: float


class Placing(NamedTuple):
    """A vehicle with these axles. Its centre line is at x, and its first axle crosses it at v."""

    vehicle: Vehicle
    train: Train
    x: float
    v: float

    def wheels(self, slope: float) -> list[Wheel]:
        vehicle, y = self.vehicle, self.v + self.x * slope
        tyre = vehicle.patch_across, vehicle.patch_along
        return [
            Wheel(self.x + side * vehicle.gauge / 2, y + behind, load, *tyre)
            for load, behind in self.train.axles
            for side in (-1, 1)
        ]


@dataclass(frozen=True)
class _Course:
    """Where a vehicle is tried along the deck, and its load on the splines along it there."""

    kinds: NDArray[np.intp]
    v: Array
    loads: NDArray[np.float32]


class _Tried(NamedTuple):
    """By station, aim and centre: one vehicle at its worst place along the deck."""

    scores: Array
    moments: Array
    kinds: NDArray[np.intp]
    v: Array


@dataclass(frozen=True)
class Placed:
    """By station and loading: the worst of one case of traffic.

    ``moments`` has a last axis of three, and holds impact and multiple ``presence``. ``vehicles``
    has one for each place in a row: its number in ``kinds`` or -1, its x, and its v.
    """

    moments: Array
    presence: Array
    vehicles: Array
    kinds: Sequence[tuple[Vehicle, Train]]

    def placings(self, station: int, loading: int) -> list[Placing]:
        found = self.vehicles[station, loading]
        return [Placing(*self.kinds[int(n)], float(x), float(v)) for n, x, v in found if n >= 0]


class Lanes(NamedTuple):
    """A case of traffic, with its roadway for the deck at large and for the overhang."""

    case: Case
    roadway: Roadway
    overhang: Roadway


class Mover:
    """Tries vehicles across the deck in steps of ``step``, and along it about each station."""

    def __init__(self, solver: Solver, lanes: Lanes, step: float, reach: float) -> None:
        self.solver, self.lanes, self._reach = solver, lanes, reach
        traffic = self.traffic = lanes.case.traffic
        roadways = lanes.roadway, lanes.overhang
        # The rows that are packed against a barrier, for the overhang, join the steps.
        packed = lanes.overhang.centres(traffic, (), lanes.overhang.right)
        self.centres = distinct(np.concatenate([lanes.roadway.centres(traffic, (), step), packed]))
        self._allowed = {
            vehicle: np.array([roadway.allows(vehicle, self.centres) for roadway in roadways])
            for vehicle in traffic.vehicles
        }
        self._axles = {vehicle: self._across(vehicle) for vehicle in traffic.vehicles}
        self._kinds = [(each, train) for each in traffic.vehicles for train in each.trains]

    def _slices(self, vehicle: Vehicle, count: int | None = None) -> tuple[Array, float]:
        """The centres of each tyre's slices, from the vehicle's centre; and their width."""
        shear = abs(self.solver.plate.slope) * vehicle.patch_across / vehicle.patch_along
        count = count or max(math.ceil(shear / _SHEAR), 1)
        width = vehicle.patch_across / count
        within = width * (np.arange(count) - (count - 1) / 2)
        return np.add.outer([-vehicle.gauge / 2, vehicle.gauge / 2], within), width

    def _loads_across(self, vehicle: Vehicle, centres: Array, count: int | None = None) -> Array:
        """Of two unit wheels, by centre, tyre, slice and spline.

        A tyre that overhangs the deck's edge keeps its whole load.
        """
        offsets, width = self._slices(vehicle, count)
        x = np.add.outer(centres, offsets)
        loads = self.solver.across.integrals(x - width / 2, x + width / 2)
        return np.asarray(loads / np.maximum(loads.sum(axis=(2, 3), keepdims=True), 1e-9 * width))

    def _loads_along(
        self, vehicle: Vehicle, train: Train, v: Array, count: int | None = None
    ) -> Array:
        """Of all the axles with impact, by slice, position and spline."""
        slope, (offsets, width) = self.solver.plate.slope, self._slices(vehicle, count)
        shifts = -slope * offsets.ravel() if slope else np.zeros(1)
        # A slice is a parallelogram in x and v, and a rectangle of this length has its spread.
        half = math.hypot(vehicle.patch_along, slope * width) / 2
        loads, behind = np.array(train.axles).T
        at = np.add.outer(np.add.outer(shifts, v), behind)
        weights = loads * (1 + self.traffic.vehicle.impact) / (2 * half)
        return self.solver.along.summed_integrals(at - half, at + half, weights)

    def _across(self, vehicle: Vehicle) -> list[tuple[slice, slice, NDArray[np.float32]]]:
        """The loads across by centre, and by spline and slice, in bands."""
        loads = self._loads_across(vehicle, self.centres)
        if not self.solver.plate.slope:
            loads = loads.sum(axis=1, keepdims=True)
        loads, bands = loads.transpose(0, 3, 1, 2).reshape(len(loads), -1), []
        for rows in (slice(n, n + _BAND) for n in range(0, len(loads), _BAND)):
            loaded = np.flatnonzero((np.abs(loads[rows]) > 1e-12).any(axis=0))
            columns = slice(loaded.min(initial=loads.shape[1]), loaded.max(initial=0) + 1)
            bands.append((rows, columns, _single(loads[rows, columns])))
        return bands

    def _positions(self, vehicle: Vehicle, train: Train, v: float) -> Array:
        """Of the first axle: with each heavy wheel about the station, or just on the deck."""
        plate, clear = self.solver.plate, vehicle.patch_along / 2
        clear += abs(plate.slope) * vehicle.patch_across / 2
        targets = v + self._reach * np.concatenate([[0], _OFFSETS, -_OFFSETS])
        # A skewed end cuts the corner off a tyre, and the worst place may have that corner off.
        insets = np.outer([-clear, clear], [1, 0.7, 0.4] if plate.slope else [1])
        edges = np.add.outer([0, *plate.joints, plate.length], insets).ravel()
        targets = np.concatenate(
            [targets, edges[np.abs(edges - v) < 2 * _OFFSETS[-1] * self._reach]]
        )
        targets = targets[(targets > -1e-6) & (targets < plate.length + 1e-6)]
        heaviest = max(load for load, _ in train.axles)
        heavy = np.array([behind for load, behind in train.axles if load > heaviest / 2])
        lead = plate.slope * vehicle.gauge / 2
        near = np.add.outer(np.subtract.outer(targets, heavy), [-lead, lead]).ravel()
        sweep = np.linspace(0, plate.length, _SWEEP + 1)[1:-1] - heavy.mean()
        return distinct(np.concatenate([near, sweep]))

    def _course(self, vehicle: Vehicle, v: float) -> _Course:
        kinds, positions, loads = [], [], []
        for train in vehicle.trains:
            positions.append(self._positions(vehicle, train, v))
            loads.append(self._loads_along(vehicle, train, positions[-1]))
            kinds += [self._kinds.index((vehicle, train))] * len(positions[-1])
        whole = np.concatenate(loads, axis=1).reshape(-1, self.solver.along.count)
        return _Course(np.array(kinds), np.concatenate(positions), _single(whole.T))

    def _exactly(self, surfaces: NDArray[np.float32], vehicles: Array) -> Array:
        """By station and loading, the moments of these vehicles with their tyres finely sliced."""
        station = np.broadcast_to(np.arange(len(surfaces))[:, None, None], vehicles.shape[:3])
        every = np.column_stack([station.ravel(), vehicles.reshape(-1, 3)])
        each, index = np.unique(every, axis=0, return_inverse=True)
        moments = np.zeros((len(each), 3))
        for number, (vehicle, train) in enumerate(self._kinds):
            if (own := np.flatnonzero(each[:, 1] == number)).size:
                at, _, x, v = each[own].T
                across = self._loads_across(vehicle, x, _SLICES).reshape(len(own), 2 * _SLICES, -1)
                along = self._loads_along(vehicle, train, v, _SLICES).transpose(1, 0, 2)
                loads = _single(across.transpose(0, 2, 1)) @ _single(along)
                for n in np.unique(at):
                    moments[own[at == n]] = np.tensordot(
                        loads[at == n], surfaces[int(n)], ((1, 2), (1, 2))
                    )
        return np.asarray(moments[index.ravel()].reshape(*vehicles.shape).sum(axis=2))

    def _worst_along(
        self, surfaces: NDArray[np.float32], dead: Array, vehicle: Vehicle, course: _Course
    ) -> tuple[Array, NDArray[np.intp]]:
        """By station, aim and centre: the three moments, and the place in the course."""
        count, centres = len(surfaces), len(self.centres)
        moments = np.empty((count, len(AIMS), centres, 3))
        places = np.empty((count, len(AIMS), centres), dtype=np.intp)
        every = np.arange(centres)
        effects = np.empty((3, centres, len(course.v)), dtype=np.float32)
        # One station at a time stays in the processor's cache.
        for station, surface in enumerate(surfaces):
            rolled = (surface @ course.loads).reshape(3, -1, len(course.v))
            for rows, columns, loads in self._axles[vehicle]:
                np.matmul(loads, rolled[:, columns], out=effects[:, rows])
            places[station] = list(best_places(effects, dead[station]))
            moments[station] = effects[:, every, places[station]].transpose(1, 2, 0)
        return moments, places

    def _pressed(self, surfaces: Array, extents: Sequence[tuple[float, float, float]]) -> Array:
        """By station and aim, the moments of pressures on the elements where they add to it."""
        across, along = self.solver.across, self.solver.along
        total = np.zeros((len(surfaces), len(AIMS), 3))
        for start, end, pressure in (each for each in extents if each[2]):
            edges = np.unique(np.clip(across.breaks, start, end))
            lengths = along.integrals(along.breaks[:-1], along.breaks[1:])
            cells = across.integrals(edges[:-1], edges[1:]) @ surfaces @ lengths.T
            cells = cells.reshape(len(surfaces), 3, -1)
            total += pressure * ((AIMS @ cells > 0) @ cells.transpose(0, 2, 1))
        return total

    def place(self, surfaces: Array, dead: Array, v: float, overhang: NDArray[np.bool_]) -> Placed:
        """On the three surfaces of each station of a row, beside the ``dead`` moments there.

        ``overhang`` says, by station and aim, whether wheels stand as close to the barrier as they
        do for the overhang.
        """
        case = self.lanes.case
        traffic = self.traffic
        single = _single(surfaces)
        tried = {}
        for vehicle in traffic.vehicles:
            course = self._course(vehicle, v)
            moments, places = self._worst_along(single, dead, vehicle, course)
            allowed = self._allowed[vehicle][overhang.astype(int)]
            effects = np.where(allowed, scores(moments, dead), -np.inf)
            tried[vehicle] = _Tried(effects, moments, course.kinds[places], course.v[places])
        uniform = (1 + traffic.vehicle.impact) * traffic.vehicle.pressure
        lanes = self._pressed(surfaces, [(*roadway, uniform) for roadway in case.roadways])
        crowds = self._pressed(surfaces, [(w.start, w.end, w.pressure) for w in case.walkways])
        alone = replace(traffic, rows=tuple(row for row in traffic.rows if len(row[1]) == 1))
        found = [
            self._in_rows(rows, tried, aims, crowds)
            for rows, aims in ((traffic, slice(None)), (alone, slice(LINEAR, None)))
        ]
        moments, presence, vehicles = (np.hstack(each) for each in zip(*found, strict=True))
        if self.solver.plate.slope:
            moments = self._exactly(single, vehicles)
        crowds, lanes = (np.hstack([each, each[:, LINEAR:]]) for each in (crowds, lanes))
        total = presence[..., None] * (moments + crowds) + lanes
        return Placed(total, presence, vehicles, self._kinds)

    def _in_rows(
        self,
        traffic: Traffic,
        tried: Mapping[Vehicle, _Tried],
        aims: slice,
        crowds: Array,
    ) -> tuple[Array, Array, Array]:
        """For some aims, the worst row: its wheels' moments, its presence and its vehicles."""
        total, shape = np.zeros(crowds[:, aims].shape), crowds[:, aims].shape[:2]
        effects = {
            v: each.scores[:, aims].reshape(-1, len(self.centres)) for v, each in tried.items()
        }
        rows = worst_rows(
            effects, traffic, self.centres, (crowds[:, aims] * AIMS[aims]).sum(axis=2).ravel()
        )
        vehicles = np.full((*shape, max(len(row) for _, row in self.traffic.rows), 3), -1.0)
        for number, (_, row) in enumerate(traffic.rows):
            chosen = np.flatnonzero(rows.row == number)
            station, aim = np.unravel_index(chosen, shape)
            for place, vehicle in enumerate(row):
                centre = rows.centres[chosen, place]
                _, moments, kinds, v = (
                    each[:, aims][station, aim, centre] for each in tried[vehicle]
                )
                total[station, aim] += moments
                vehicles[station, aim, place] = np.transpose([kinds, self.centres[centre], v])
        return total, rows.presence.reshape(shape), vehicles
