"""Moments, shears and deflections along a beam, with its live load placed for the worst of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fiberdeck.codes.rules import Moments
from fiberdeck.formula import Tracer, Value, named, plain
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.traffic import distinct, first_greatest
from fiberdeck.mechanics.beam import Array, ContinuousBeam, Response, point_loads, uniform_loads
from fiberdeck.members.load_case import load_case
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import FORCE, MOMENT, SPAN, Kind, System

Mask = NDArray[np.bool_]
_STEPS = 100
_BESIDE = 1e-3
"""Shear jumps at a support or a load, so it is read this far to each side, in mm."""


@dataclass(frozen=True)
class Effects:
    """At each station, in one sense. ``live`` is never negative."""

    dead: Array
    surfacing: Array
    live: Array

    def combined(self, case: Combination) -> Array:
        return np.asarray(case.of(self.dead, self.surfacing, self.live))


class Demands:
    def __init__(self, beam: Beam, depth: float, units: System, note: Tracer) -> None:
        self.beam, self.depth, self.units, self.note = beam, depth, units, note
        geometry, loads = beam.geometry, beam.loads
        flange = geometry.flange_width or geometry.width
        self.area = geometry.width * depth + (flange - geometry.width) * (
            geometry.flange_thickness or 0
        )
        self.own_weight = beam.unit_weight * self.area
        tributary = loads.tributary or flange
        self.dead = self.own_weight + loads.dead + loads.dead_area * tributary
        self.surfacing = loads.surfacing * tributary
        self.live = loads.live + loads.live_area * tributary
        self.supports = np.array(geometry.supports)
        self.points = [p for p in loads.points if geometry.support_under(p.at) is None]
        """The point loads that the spans carry. The others go straight into a support."""
        service = Combination("Service load", "s", MECHANICS, 1, 1, 1)
        self.service = service
        self.permanent = replace(service, name="Dead load", symbol="D", live=0)
        self.sustained = replace(service, name="Sustained load", symbol="sus", live=loads.sustained)
        self.fatigue = None
        if loads.fatigue is not None and beam.provisions.fatigue:
            self.fatigue = Combination("Dead and repeated load", "fat", GIVEN, 1, 1, loads.fatigue)
        self._noted: dict[tuple[int, int], tuple[Value, Value, Value]] = {}

    @cached_property
    def _steps(self) -> Array:
        return distinct(np.linspace(self.supports[:-1], self.supports[1:], _STEPS + 1).ravel())

    @cached_property
    def stations(self) -> Array:
        supports, points = self.supports, [point.at for point in self.points]
        along = self._steps
        beside = np.add.outer([*supports, *points], (-_BESIDE, 0, _BESIDE)).ravel()
        return distinct(np.clip(np.concatenate([along, beside]), 0, supports[-1] - _BESIDE))

    def span(self, number: int) -> Mask:
        start, end = self.supports[number : number + 2]
        within: Mask = np.abs(self.stations - (start + end) / 2) <= (end - start + _BESIDE) / 2
        return within

    def nearest_to(self, supports: Array) -> dict[int, Mask]:
        """The half spans beside these supports: 1 to their right, and -1 to their left."""
        offsets = np.subtract.outer(self.stations, supports)
        least = np.abs(np.subtract.outer(self.stations, self.supports)).min(axis=1, keepdims=True)
        near = np.abs(offsets) <= least + _BESIDE
        return {1: (near & (offsets >= 0)).any(axis=1), -1: (near & (offsets < 0)).any(axis=1)}

    def sagging(self) -> Mask:
        """The steps of the spans that may sag anywhere under factored load."""
        moments = self.envelope(self.bending[1])
        sags = moments > 1e-9 * np.abs(moments).max()
        before, after = (
            np.searchsorted(self._steps, self.stations + side * _BESIDE / 2) for side in (-1, 1)
        )
        steps = np.concatenate([before[sags], after[sags]])
        # The shear at a support is that to its right.
        ends_step = np.isin(before, steps) & ~np.isin(self.stations, self.supports)
        return ends_step | np.isin(after, steps)

    def heavy_loads(self) -> list[float]:
        """Where point loads within one depth of each other outweigh half of their span."""
        spans, heavy = np.diff(self.supports), []
        for point in self.points:
            near = (p for p in self.points if abs(p.at - point.at) <= self.depth + _BESIDE)
            span = spans[np.searchsorted(self.supports, point.at) - 1]
            if sum(p.dead + p.live for p in near) >= self.own_weight * span / 2 * (1 - 1e-9):
                heavy.append(point.at)
        return heavy

    def _effects(self, effect: Callable[[Response, Array], Array], sign: int) -> Effects:
        model = ContinuousBeam(tuple(self.supports), float(self.supports[-1]))
        points = self.points
        spans = sign * effect(
            model.under(uniform_loads(self.supports[:-1], self.supports[1:])), self.stations
        )
        dead, live = self.dead * spans.sum(axis=1), self.live * np.maximum(spans, 0).sum(axis=1)
        if points:
            each = sign * effect(model.under(point_loads([p.at for p in points])), self.stations)
            dead = dead + each @ [point.dead for point in points]
            live = live + np.maximum(each, 0) @ [point.live for point in points]
        return Effects(dead, self.surfacing * spans.sum(axis=1), live)

    @cached_property
    def bending(self) -> dict[int, Effects]:
        """By sign: 1 for sagging and -1 for hogging."""
        return {sign: self._effects(Response.moment, sign) for sign in (1, -1)}

    @cached_property
    def shears(self) -> dict[int, Effects]:
        return {sign: self._effects(Response.shear, sign) for sign in (1, -1)}

    @cached_property
    def sag(self) -> Effects:
        """Deflection times EI."""
        return self._effects(Response.deflection, 1)

    def uplift(self) -> Array:
        """At each support, with the factored live load against nine tenths of the dead load."""
        effects = self._effects(lambda response, stations: response.reactions, -1)
        direct = np.zeros(len(self.supports))
        for point in self.beam.loads.points:
            direct += point.dead * (self.supports == self.beam.geometry.support_under(point.at))
        effects = replace(effects, dead=effects.dead - direct)
        return effects.combined(replace(self.beam.standard.strength[0], least=(0.9, 0.9)))

    def envelope(self, effects: Effects) -> Array:
        """Over the strength combinations."""
        return np.asarray(
            np.max([effects.combined(case) for case in self.beam.standard.strength], axis=0)
        )

    def place(self, station: int) -> str:
        return f"{SPAN.show(round(self.stations[station], 1), self.units)} from the first support"

    def moment(self, sign: int, *cases: Combination) -> tuple[Value, float]:
        """The greatest moment of the cases, and where it is."""
        effects = self.bending[sign]
        case = max(cases, key=lambda case: effects.combined(case).max())
        n = first_greatest(effects.combined(case))
        if (sign, n) not in self._noted:
            self._noted[sign, n] = self._parts(effects, n, "M", MOMENT)
        moment = case.of(*self._noted[sign, n])
        moment = named(moment, f"M_{case.symbol}", case.name, case.source)
        return load_case(moment, self.place(n)), float(self.stations[n])

    def moments(self, sign: int) -> Moments:
        cases = self.beam.standard.strength, [self.service], [self.sustained]
        strength, service, sustained = (self.moment(sign, *each)[0] for each in cases)
        return Moments(
            strength, service, sustained, self.fatigue and self.moment(sign, self.fatigue)[0]
        )

    @cached_property
    def _clear_of_jumps(self) -> Mask:
        """Right at a load, rounding would decide which side's shear is read."""
        gaps = np.subtract.outer(self.stations, [point.at for point in self.points])
        return np.asarray((np.abs(gaps) > _BESIDE / 2).all(axis=1))

    def shear_in(self, case: Combination, sign: int, where: Mask | bool) -> tuple[Value, float]:
        """The greatest shear of one sign at these stations, and its place."""
        effects = self.shears[sign]
        n = first_greatest(np.where(where & self._clear_of_jumps, effects.combined(case), -np.inf))
        shear = case.of(*self._parts(effects, n, "V", FORCE), shear=True)
        shear = named(shear, "V_u", case.name, case.source)
        return load_case(shear, f"shear, {self.place(n)}"), float(self.stations[n])

    def shear(self, where: Mask | bool = True) -> tuple[Value, Combination, float]:
        """The greatest factored shear at these stations, its combination and its place."""
        options = [(case, sign) for sign in (1, -1) for case in self.beam.standard.strength]
        found = [self.shear_in(*option, where) for option in options]
        n = first_greatest(np.array([plain(shear) for shear, _ in found]))
        return found[n][0], options[n][0], found[n][1]

    def _parts(
        self, effects: Effects, n: int, letter: str, kind: Kind
    ) -> tuple[Value, Value, Value]:
        surfacing = "Surfacing" if self.surfacing else ""
        return (
            self.note(
                f"{letter}_DC", effects.dead[n], kind, f"Dead load, {self.place(n)}", MECHANICS
            ),
            self.note(f"{letter}_DW", effects.surfacing[n] + 0.0, kind, surfacing, MECHANICS),
            self.note(
                f"{letter}_LL", effects.live[n], kind, "Live load, in its worst pattern", MECHANICS
            ),
        )
