"""Moments, shears and deflections along a beam, with its live load placed for the worst of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fiberdeck.codes.rules import Moments
from fiberdeck.formula import Value, named, plain
from fiberdeck.loads.combinations import Combination, combined_moment, combined_shear
from fiberdeck.loads.traffic import distinct
from fiberdeck.mechanics.beam import Array, ContinuousBeam, Response, point_loads, uniform_loads
from fiberdeck.members.beam.inputs import Beam
from fiberdeck.members.result import Tracer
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
        on_dead, on_surfacing = case.dead_factors(self.dead, self.surfacing)
        total: Array = combined_moment(
            on_dead, self.dead, on_surfacing, self.surfacing, case.live, self.live
        )
        return total


class Demands:
    def __init__(self, beam: Beam, depth: float, units: System, note: Tracer) -> None:
        self.beam, self.units, self.note = beam, units, note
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
        service = Combination("Service load", "s", MECHANICS, 1, 1, 1)
        self.service = service
        self.permanent = replace(service, name="Dead load", symbol="D", live=0)
        self.sustained = replace(service, name="Sustained load", symbol="sus", live=loads.sustained)
        self.fatigue = None
        if loads.fatigue is not None and beam.provisions.fatigue:
            self.fatigue = Combination("Dead and repeated load", "fat", GIVEN, 1, 1, loads.fatigue)
        self._noted: dict[tuple[int, int], tuple[Value, ...]] = {}

    @cached_property
    def stations(self) -> Array:
        supports, points = self.supports, [point.at for point in self.beam.loads.points]
        along = np.linspace(supports[:-1], supports[1:], _STEPS + 1).ravel()
        beside = np.add.outer([*supports, *points], (-_BESIDE, 0, _BESIDE)).ravel()
        return distinct(np.clip(np.concatenate([along, beside]), 0, supports[-1] - _BESIDE))

    def span(self, number: int) -> Mask:
        start, end = self.supports[number : number + 2]
        within: Mask = (self.stations >= start) & (self.stations <= end)
        return within

    def _effects(self, effect: Callable[[Response, Array], Array], sign: int) -> Effects:
        model = ContinuousBeam(tuple(self.supports), float(self.supports[-1]))
        points = self.beam.loads.points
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
        return effects.combined(replace(self.beam.standard.strength[0], least=(0.9, 0.9)))

    def envelope(self, effects: Effects) -> Array:
        """Over the strength combinations."""
        return np.asarray(
            np.max([effects.combined(case) for case in self.beam.standard.strength], axis=0)
        )

    def _place(self, station: int) -> str:
        return f"{SPAN.show(round(self.stations[station], 1), self.units)} from the first support"

    def moment(self, sign: int, *cases: Combination) -> tuple[Value, float]:
        """The greatest moment of the cases, and where it is."""
        effects = self.bending[sign]
        case = max(cases, key=lambda case: effects.combined(case).max())
        n = int(effects.combined(case).argmax())
        if (sign, n) not in self._noted:
            self._noted[sign, n] = self._parts(effects, n, "M", MOMENT)
        moment = self._combine(combined_moment, case, self._noted[sign, n])
        return named(moment, f"M_{case.symbol}", case.name, case.source), float(self.stations[n])

    def moments(self, sign: int) -> Moments:
        cases = self.beam.standard.strength, [self.service], [self.sustained]
        strength, service, sustained = (self.moment(sign, *each)[0] for each in cases)
        return Moments(
            strength, service, sustained, self.fatigue and self.moment(sign, self.fatigue)[0]
        )

    def shear(self, where: Mask) -> tuple[Value, Combination, float]:
        """The greatest factored shear at these stations, its combination and its place."""
        options = [
            (np.where(where, effects.combined(case), -np.inf), effects, case)
            for effects in self.shears.values()
            for case in self.beam.standard.strength
        ]
        values, effects, case = max(options, key=lambda option: option[0].max())
        n = int(values.argmax())
        shear = self._combine(combined_shear, case, self._parts(effects, n, "V", FORCE))
        return named(shear, "V_u", case.name, case.source), case, float(self.stations[n])

    def _parts(self, effects: Effects, n: int, letter: str, kind: Kind) -> tuple[Value, ...]:
        surfacing = "Surfacing" if self.surfacing else ""
        return (
            self.note(
                f"{letter}_DC", effects.dead[n], kind, f"Dead load, {self._place(n)}", MECHANICS
            ),
            self.note(f"{letter}_DW", effects.surfacing[n] + 0.0, kind, surfacing, MECHANICS),
            self.note(
                f"{letter}_LL", effects.live[n], kind, "Live load, in its worst pattern", MECHANICS
            ),
        )

    @staticmethod
    def _combine(
        equation: Callable[..., Value], case: Combination, parts: tuple[Value, ...]
    ) -> Value:
        dead, surfacing, live = parts
        on_dead, on_surfacing = case.dead_factors(plain(dead), plain(surfacing))
        return equation(on_dead, dead, on_surfacing, surfacing, case.live, live)
