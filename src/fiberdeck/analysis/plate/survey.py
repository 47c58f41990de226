"""A plate under its dead loads and its traffic, at every station."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fiberdeck import progress
from fiberdeck.analysis.influence import Strip
from fiberdeck.analysis.model import DeadLoad
from fiberdeck.analysis.plate import stations, wood_armer
from fiberdeck.analysis.plate.aims import AIMS, DEAD_SHARE, LOADINGS
from fiberdeck.analysis.plate.blocks import stored_numbers
from fiberdeck.analysis.plate.mesh import GROWTH, Zone, mesh
from fiberdeck.analysis.plate.moving import Lanes, Mover, Placed, Placing
from fiberdeck.analysis.plate.solver import RIGID, Plate, Solver
from fiberdeck.analysis.plate.stations import Row
from fiberdeck.errors import bad_input
from fiberdeck.loads.combinations import Combination
from fiberdeck.mechanics.beam import Array

MOST_NUMBERS = 25_000_000
"""In the factor of the plate's matrix, which then takes 200 MB."""
_ALONG = 1.5
"""An element's length over its width, since the moments are averaged along the girders."""
_MARGIN = 450.0
"""How far the finest elements reach beyond the stations, which is past a tyre that is on one."""
_STATIONS_AT_ONCE = 48


@dataclass(frozen=True)
class Task:
    """All that a survey depends on. Lengths are square to the girders.

    ``strip`` holds the cross-section and its traffic. ``bars`` is the angle of the main bars, and
    ``size`` the width of an element near the ``stations`` and the ``rows``.
    """

    plate: Plate
    strip: Strip
    dead: tuple[DeadLoad, ...]
    bars: float
    stations: tuple[float, ...]
    rows: tuple[Row, ...]
    size: float
    growth: float = GROWTH

    @property
    def spacing(self) -> float:
        return max(self.strip.section.spans)

    def solver(self) -> Solver:
        plate, size = self.plate, self.size
        average = max(row.average for row in self.rows)
        # A skew shears the elements, and makes the moments singular where a girder meets the end.
        cosine = float(np.cos(plate.skew))
        length = float(np.clip(average / 2, size / 2, _ALONG * size)) * cosine
        corner = cosine**2 / 2
        first, last = self.stations[0] - _MARGIN, self.stations[-1] + _MARGIN
        across = [Zone(first, last, size)]
        if plate.skew and any(row.zone == "end" for row in self.rows):
            across += [Zone(b.at, b.at, corner * size) for b in plate.beams if first < b.at < last]
        along = [Zone(row.v - average / 2, row.v + average / 2, length) for row in self.rows]
        edges = (0, *plate.joints, plate.length)
        for edge in (v for v in edges if any(abs(row.v - v) <= average for row in self.rows)):
            along.append(Zone(edge, edge, corner * length))
        found = mesh(plate, across, along, self.growth)
        if stored_numbers(found[0].count, found[1].count) > MOST_NUMBERS:
            cause = (
                f"The mesh of {found[0].count} by {found[1].count} splines is too large to solve."
            )
            raise bad_input("plate.mesh", cause, "Take larger elements, or a longer plate.average.")
        return Solver(plate, *found)

    def finer(self, row: int, station: int, traffic: str) -> "Task":
        """For one station, with elements of half the size that also grow more slowly."""
        return replace(
            self,
            strip=replace(self.strip, traffic=((traffic, dict(self.strip.traffic)[traffic]),)),
            stations=(self.stations[station],),
            rows=(self.rows[row],),
            size=self.size / 2,
            growth=self.growth / 3,
        )


class Worst(NamedTuple):
    """By row and station: a layer's design moment, which is negative where it needs no bars; and
    what causes it: the ``weights`` on the three moments, and the number of the ``loading``.
    """

    moment: Array
    weights: Array
    loading: NDArray[np.intp]


class Survey:
    """Moments are along the bars, with a last axis of three.

    ``dead`` holds DC and DW by row and station. ``live`` holds each traffic's by row, station and
    loading: those of each of its cases, and last the empty deck.
    """

    def __init__(self, task: Task) -> None:
        self.task, self.x = task, np.array(task.stations)
        solver, strip = task.solver(), task.strip
        self.unknowns = solver.across.count * solver.along.count
        self._turn = wood_armer.along_bars(task.bars)
        shapes = self._dead_shapes(solver)
        movers = {
            name: [
                Mover(
                    solver,
                    Lanes(case, strip.roadway(case), strip.roadway(case, overhang=True)),
                    task.size / 2,
                    task.spacing / 9,
                )
                for case in cases
            ]
            for name, cases in strip.cases.items()
        }
        shape = len(task.rows), len(self.x)
        self.dead = np.zeros((2, *shape, 3))
        self.live = {n: np.zeros((*shape, LOADINGS * len(m) + 1, 3)) for n, m in movers.items()}
        self._placed: dict[tuple[str, int, int], list[Placed]] = {}
        starts = range(0, len(self.x), _STATIONS_AT_ONCE)
        parts = list(product(enumerate(task.rows), starts))
        for (number, row), start in progress.over(parts, "part of the plate"):
            some = slice(start, start + _STATIONS_AT_ONCE)
            gauges = solver.gauges(self.x[some], row.v, row.average, self._turn)
            self.dead[:, number, some] = np.tensordot(shapes, gauges, ((1, 2), (2, 3)))
            surfaces, overhang = solver.solve(gauges), self._as_overhang(self.x[some])
            dead = DEAD_SHARE * self.dead[:, number, some].sum(axis=0)
            for name, each in movers.items():
                if row.zone != "point" or name == "normal":
                    placed = [mover.place(surfaces, dead, row.v, overhang) for mover in each]
                    self.live[name][number, some, :-1] = np.hstack([p.moments for p in placed])
                    self._placed[name, number, start] = placed
        self.worst = lru_cache(maxsize=128)(self._worst)

    def _dead_shapes(self, solver: Solver) -> Array:
        """Under DC and DW. The girders sag under the slab's own weight before it hardens, so for
        that load they are rigid.
        """
        plate, loads = solver.plate, np.zeros((3, solver.across.count, solver.along.count))
        flexible = any(beam.bending < RIGID for beam in plate.beams)
        for load in self.task.dead:
            kind = 2 if load.own and flexible else int(load.surfacing)
            loads[kind] += solver.strip_load(load.start, load.end, load.weight, load.rise)
        propped = np.zeros(loads.shape[1:])
        if flexible:
            girders = tuple(replace(b, bending=RIGID) for b in plate.beams if b.bearings)
            propped_plate = replace(plate, beams=girders)
            propped = Solver(propped_plate, solver.across, solver.along).solve(loads[2])
        shapes = solver.solve(loads[:2])
        return np.array([shapes[0] + propped, shapes[1]])

    def _as_overhang(self, x: Array) -> NDArray[np.bool_]:
        """By station and aim: everything on the overhang, and the hogging that it causes."""
        section = self.task.strip.section
        hogging = np.outer(x <= stations.overhang_reach(section), np.arange(len(AIMS)) % 2 == 1)
        return np.asarray(hogging | (x < section.supports[0])[:, None])

    def _worst(self, combination: Combination, layer: int, sign: int) -> Worst:
        """Of a bottom layer, or with a negative ``sign`` of a top one."""
        usual = combination.dead, combination.surfacing
        factors = np.array(
            sorted(set(product(*zip(usual, combination.least or usual, strict=True))))
        )
        dead = np.tensordot(factors, self.dead, 1).transpose(1, 2, 0, 3)
        numbers = self.loadings(combination.traffic, sign)[0 if combination.live else -1 :]
        live = combination.live * self.live[combination.traffic][:, :, numbers]
        total = sign * (dead[:, :, :, None] + live[:, :, None]).reshape(*live.shape[:2], -1, 3)
        weights = wood_armer.weights(total, layer)
        moments = (weights * total).sum(axis=-1)
        best = moments.argmax(axis=-1)
        chosen = np.take_along_axis(weights, best[:, :, None, None], 2)[:, :, 0]
        return Worst(moments.max(axis=-1), sign * chosen, numbers[best % len(numbers)])

    def loadings(self, traffic: str, sign: int) -> NDArray[np.intp]:
        """Those that were placed for sagging or for hogging, and last the empty deck."""
        empty = self.live[traffic].shape[2] - 1
        return np.append(np.arange(int(sign < 0), empty, 2), empty)

    def placings(
        self, traffic: str, row: int, station: int, loading: int
    ) -> tuple[float, Sequence[Placing]]:
        """The multiple presence factor and the vehicles of a loading."""
        (case, aim), within = divmod(loading, LOADINGS), station % _STATIONS_AT_ONCE
        placed = self._placed[traffic, row, station - within]
        if not 0 <= case < len(placed):
            return 1.0, []
        return float(placed[case].presence[within, aim]), placed[case].placings(within, aim)


@lru_cache(maxsize=96)
def surveyed(task: Task) -> Survey:
    """A design checks what it has searched, and a report draws it, without solving it again."""
    return Survey(task)
