"""A plate's envelopes on the finished deck's plan, and the evidence for its mesh."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fiberdeck.analysis.interface import Place
from fiberdeck.analysis.plate.analysis import PlateAnalysis
from fiberdeck.formula import plain, untraced
from fiberdeck.loads.combinations import Combination
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.checks.deck.side import Side, sides_of
from fiberdeck.members.checks.deck.two_way import TwoWayChecks
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck


class Governing(NamedTuple):
    """A design moment per width at x and y, and its tyres as x, y and their two sizes."""

    moment: float
    x: float
    y: float
    tyres: list[tuple[float, float, float, float]]
    at_end: bool


@dataclass(frozen=True)
class Contours:
    """One mat's strength moments per width, by row and station, and where they are greatest.

    x runs from the left edge, and y along the bridge from that edge's near end.
    """

    mat: str
    x: Array
    y: Array
    moments: Array
    governing: Sequence[Governing]


class Refinement(NamedTuple):
    """A strength moment per width, with the mesh that was used and with a finer one."""

    label: str
    where: str
    used: float
    finer: float


class _Check(NamedTuple):
    side: Side
    place: Place
    case: Combination
    moment: float


def _plate(side: Side) -> PlateAnalysis:
    assert isinstance(side.analysis, PlateAnalysis)
    return side.analysis


class PlatePlan:
    """Of panels with open joints, it shows the one at mid-length."""

    def __init__(self, deck: Deck) -> None:
        self.slab = as_built(deck, deck.units, untraced)
        every = sides_of(self.slab)
        self._sides = [side for side in every if not side.half.frame.stage]
        self._checks = [
            _Check(side, place, case, float(plain(side.demands.moment(place, case)[0])))
            for side in (*every, *TwoWayChecks(self.slab, every).others)
            for place in side.places
            for case in self.slab.combinations.ultimate
        ]
        self.task = _plate(every[0]).task
        plate = self.task.plate
        self.length = deck.open_panel or plate.length
        self._start = (plate.length - self.length) / 2
        self.slope = math.copysign(plate.slope, deck.geometry.skew)

    def _placed(self, right: bool, x: Array, v: Array) -> tuple[Array, Array]:
        """From a half's own plate, whose skew is always positive."""
        x, v = self.task.plate.width - x if right else x, v - self._start
        return x, (self.length - v if right != (self.slope < 0) else v) + x * self.slope

    def _governing(self, check: _Check) -> Governing | None:
        spot = _plate(check.side).spot(check.place, check.case)
        right, slope = check.side.half.frame.scale < 0, self.task.plate.slope
        placings = spot.placings(check.case.traffic)[1]
        wheels = [wheel for each in placings for wheel in each.wheels(slope)]
        x, v = np.transpose([(spot.x, spot.v), *((w.x, w.y - w.x * slope) for w in wheels)])
        on = np.abs(v - self._start - self.length / 2) <= self.length / 2
        if not (on[0] and check.moment):
            return None
        x, y = self._placed(right, x, v)
        tyres = [(x[n], y[n], w.across, w.along) for n, w in enumerate(wheels, start=1) if on[n]]
        at_end = spot.survey.task.rows[spot.row].zone == "end"
        return Governing(check.moment / self.slab.width, x[0], y[0], tyres, at_end)

    def _half(self, side: Side, right: bool, mat: str) -> tuple[Array, Array, Array]:
        plate, place = _plate(side), "positive" if mat.startswith("bottom") else "negative"
        layer, sign = int(mat.endswith("distribution")), 1 if place == "positive" else -1
        cases = self.slab.combinations.ultimate
        moments = np.max([plate.envelope(case, layer, sign) for case in cases], axis=0)
        rows = {row.v: n for n, row in enumerate(plate.task.rows) if row.average}
        if not self.slope:
            rows |= {plate.task.plate.length - v: n for v, n in rows.items()}
        low, high = self._start, self._start + self.length
        shown = sorted(v for v in rows if low < v < high)
        # The first row is the average up to the edge, and the first station may be near the side.
        moments = np.pad(moments[[rows[v] for v in shown]], ((1, 1), (1, 0)), "edge")
        x, v = np.meshgrid([0, *plate.task.stations], [low, *shown, high])
        rows_order = slice(None, None, -1 if right != (self.slope < 0) else 1)
        order = rows_order, slice(None, None, -1 if right else 1)
        x, y = self._placed(right, x, v)
        return x[order], y[order], moments[order]

    def contours(self) -> Iterator[Contours]:
        for mat in MATS:
            halves = self._half(self._sides[0], False, mat), self._half(self._sides[-1], True, mat)
            own = [
                c
                for c in self._checks
                if c.side.mat(c.place) == mat and not c.side.half.frame.stage
            ]
            zones = (
                [c for c in own if c.side.label(c.place).startswith("end") == at_end]
                for at_end in (False, True)
            )
            found = (self._governing(max(zone, key=lambda c: c.moment)) for zone in zones if zone)
            x, y, moments = (np.hstack(each) for each in zip(*halves, strict=True))
            yield Contours(mat, x, y, moments, [each for each in found if each])

    def refinements(self) -> Iterator[Refinement]:
        by_label: dict[str, list[_Check]] = {}
        for check in self._checks:
            by_label.setdefault(check.side.label(check.place), []).append(check)
        for label, checks in by_label.items():
            side, place, case, moment = max(checks, key=lambda check: check.moment)
            if moment:
                where = side.demands.moment(place, case)[1].where
                yield Refinement(label, where, *_plate(side).refined(place, case))
