"""Moments on a deck's design width, from the strip analysis or from Boyd's coefficients."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from fiberdeck.codes import boyd_1997 as boyd
from fiberdeck.codes.rules import Moments
from fiberdeck.formula import Value, formula, maximum, named, plain
from fiberdeck.formula.measures import Moment
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination, TrafficName, combined_moment
from fiberdeck.loads.traffic import FATIGUE_IMPACT
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.deck import factors
from fiberdeck.members.checks.deck.strip import Sections, Strip, analysed
from fiberdeck.members.result import Tracer
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import FOOT, LENGTH, MOMENT, RATIO, SPAN, System

Region = Literal["positive", "negative", "overhang"]


@formula("M_u", source=MECHANICS)
def _worse_moment(M_1: Moment, M_2: Moment) -> Moment:
    """The greater factored moment."""
    return maximum(M_1, M_2)


@dataclass(frozen=True)
class Loading:
    """One station's moments on the design width, before load factors."""

    dead: Value
    surfacing: Value
    live: Value
    at: float | None = None
    wheels: tuple[float, ...] = ()


class Demands:
    """The deck at one thickness. Moments are on a width ``b`` of 1 ft or 1 m, and never negative
    for the region that they are asked for.
    """

    def __init__(self, deck: Deck, thickness: float, units: System, note: Tracer) -> None:
        self.deck, self.units, self.note = deck, units, note
        self.width = FOOT if units == "us" else 1000.0
        self.b = note("b", self.width, LENGTH)
        self.spacing = note("S", deck.geometry.spacing, SPAN)
        self.vehicle = deck.design_vehicle
        code, loads = deck.standard, deck.loads
        self.slab_weight = deck.unit_weight * thickness
        self.surfacing = sum(
            usual if given is None else given
            for given, usual in (
                (loads.wearing_surface, code.surfacing),
                (loads.services, code.services),
            )
        )
        self.analysis = loads.analysis or code.analysis
        self.combinations = factors.combinations(deck)
        self.failure_combinations = factors.failure_combinations(deck, self.combinations)
        self._loadings: dict[tuple[Region, TrafficName, int], Loading] = {}
        self._dead: dict[tuple[Sections, int], tuple[Value, Value]] = {}
        self._widths: dict[tuple[Region, TrafficName], Value] = {}
        self._moments: dict[tuple[Region, Combination], tuple[Value, Loading]] = {}

    @cached_property
    def strip(self) -> Strip:
        geometry, barrier = self.deck.geometry, self.deck.barrier
        centroid = barrier.width / 2 if barrier.centroid is None else barrier.centroid
        return analysed(
            Strip(
                geometry.supports,
                geometry.width,
                geometry.offset,
                barrier.width,
                centroid,
                self.vehicle,
            )
        )

    @cached_property
    def span_strip(self) -> Strip:
        """The strip that gives the effects between the exterior girders."""
        if self.analysis != "simple-span":
            return self.strip
        span = self.deck.geometry.spacing
        return analysed(Strip((0.0, span), span, 0.0, 0.0, 0.0, self.vehicle, simple=True))

    @property
    def regions(self) -> list[Region]:
        geometry = self.deck.geometry
        present: dict[Region, bool] = {
            "positive": True,
            "negative": geometry.hogs_between_girders,
            "overhang": geometry.overhang > geometry.offset + 1e-6,
        }
        return [region for region, there in present.items() if there]

    def sections(self, region: Region) -> Sections:
        if region == "overhang":
            return self.strip.overhang
        strip = self.span_strip
        return strip.positive if region == "positive" or strip.simple else strip.negative

    def given_moment(self, region: Region) -> float | None:
        moment: float | None = getattr(self.deck.loads, f"live_{region}")
        return moment

    def strip_width(self, region: Region, traffic: TrafficName = "normal") -> Value:
        key = region, traffic if region == "overhang" and traffic == "overload" else "normal"
        if key not in self._widths:
            self._widths[key] = self._strip_width(*key)
        return self._widths[key]

    def _strip_width(self, region: Region, traffic: TrafficName) -> Value:
        loads, usual = self.deck.loads, self.standard_width(region, traffic)
        own = getattr(loads, f"strip_width_{region}")
        if not own and loads.strip_width and (region != "overhang" or usual > loads.strip_width):
            own = loads.strip_width
        return self.note("W", own, LENGTH, "Width that carries a wheel", GIVEN) if own else usual

    def standard_width(self, region: Region, traffic: TrafficName = "normal") -> Value:
        """The width that carries a wheel where the design file gives none."""
        code = self.deck.standard
        if code.strip_width:
            return self.note(
                "W", code.strip_width, LENGTH, "Width that carries a wheel", code.method
            )
        if region == "positive" or (region == "negative" and self.span_strip.simple):
            return strips.positive_width(self.spacing)
        if region == "negative":
            return strips.negative_width(self.spacing)
        sections = self.strip.overhang
        arms = [sections.stations[0] - x for x in sections.wheels(traffic).wheels_at(0)]
        reach = np.mean([arm for arm in arms if arm > 1e-6] or [0])
        title = "From the wheel to the outer design section; zero if no wheel is beyond it"
        return strips.overhang_width(self.note("X", reach, SPAN, title, MECHANICS))

    def dead_moments(self, sections: Sections) -> tuple[Array, Array]:
        """DC and DW at each station, on the design width; as shears, for sections of shear."""
        barriers = 0.0 if sections.strip.simple else self.deck.barrier.weight * sections.barriers
        dead = self.slab_weight * sections.slab + barriers
        return self.width * dead, self.width * self.surfacing * sections.surfacing

    def live_moments(self, region: Region, traffic: TrafficName, sections: Sections) -> Array:
        """At each station, by analysis."""
        envelope, vehicle = sections.wheels(traffic), sections.strip.traffic(traffic).vehicle
        uniform = vehicle.pressure * self.width * sections.pressure if vehicle.pressure else 0.0
        width = plain(self.strip_width(region, traffic))
        moments: Array = strips.live_moment_with_pressure(
            envelope.presence, vehicle.impact, envelope.effect, self.width, width, uniform
        )
        return moments

    def combined_moments(self, combination: Combination, sections: Sections, live: Value) -> Array:
        """At each station."""
        dead, surfacing = self.dead_moments(sections)
        on_dead, on_surfacing = combination.dead_factors(dead, surfacing)
        moments: Array = combined_moment(
            on_dead, dead, on_surfacing, surfacing, combination.live, live
        )
        return moments

    def moment(self, region: Region, combination: Combination) -> tuple[Value, Loading]:
        """The combination's greatest moment in the region, and what makes it up."""
        if (region, combination) not in self._moments:
            loading = self._worst(region, combination)
            on_dead, on_surfacing = combination.dead_factors(
                plain(loading.dead), plain(loading.surfacing)
            )
            moment = combined_moment(
                on_dead,
                loading.dead,
                on_surfacing,
                loading.surfacing,
                combination.live,
                loading.live,
            )
            moment = named(moment, f"M_{combination.symbol}", combination.name, combination.source)
            if moment < 0:
                moment = self.note(
                    f"M_{combination.symbol}",
                    0.0,
                    MOMENT,
                    f"{combination.name}: the other face is in tension",
                )
            self._moments[region, combination] = moment, loading
        return self._moments[region, combination]

    def moments(self, region: Region) -> Moments:
        return self.under(lambda combination: self.moment(region, combination)[0])

    def under(self, moment: Callable[[Combination], Value]) -> Moments:
        """The moments that a section is checked under, given that of each combination."""
        combinations = self.combinations
        strength, service, sustained, fatigue, live, overload = (
            None if combination is None else moment(combination)
            for combination in (
                combinations.strength,
                combinations.service,
                combinations.sustained,
                combinations.fatigue if self.deck.provisions.fatigue else None,
                combinations.live,
                combinations.overload,
            )
        )
        if overload is not None:
            strength = _worse_moment(named(strength, "M_u1"), named(overload, "M_u2"))
        return Moments(strength, service, sustained, fatigue, live)

    def live_loading(self, region: Region) -> Loading:
        """The loading at the station of the greatest live-load moment."""
        return self._worst(region, replace(self.combinations.service, dead=0, surfacing=0))

    def _worst(self, region: Region, combination: Combination) -> Loading:
        traffic, station = combination.traffic, 0
        if not self._by_coefficients(region):
            sections, given = self.sections(region), self._given_live(region, traffic)
            live = self.live_moments(region, traffic, sections) if given is None else plain(given)
            station = int(np.argmax(self.combined_moments(combination, sections, live)))
        key = region, traffic, station
        if key not in self._loadings:
            self._loadings[key] = self._loading(*key)
        return self._loadings[key]

    def _by_coefficients(self, region: Region) -> bool:
        return self.analysis == "coefficients" and region != "overhang"

    def _loading(self, region: Region, traffic: TrafficName, station: int) -> Loading:
        given = self._given_live(region, traffic)
        if self._by_coefficients(region):
            return self._boyd_loading(given)
        sections = self.sections(region)
        at = float(sections.stations[station])
        if given is not None:
            return Loading(*self.dead_at(sections, station), given, at)
        wheels = sections.wheels(traffic).wheels_at(station)
        return Loading(
            *self.dead_at(sections, station), self._live_at(region, traffic, station), at, wheels
        )

    def dead_at(self, sections: Sections, station: int) -> tuple[Value, Value]:
        if (sections, station) not in self._dead:
            dead, surfacing = (moments[station] for moments in self.dead_moments(sections))
            place = self._place(sections, station)
            self._dead[sections, station] = (
                self.note("M_DC", dead, MOMENT, f"Deck and barriers, {place}", MECHANICS),
                self.note("M_DW", surfacing, MOMENT, f"Surfacing and services, {place}", MECHANICS),
            )
        return self._dead[sections, station]

    def _place(self, sections: Sections, station: int) -> str:
        origin = "support" if sections.strip.simple else "edge"
        return f"{SPAN.show(sections.stations[station], self.units)} from the {origin}"

    def wheel_words(self, wheels: tuple[float, ...]) -> str:
        places = ", ".join(f"{SPAN.convert(x, self.units):.2f}" for x in wheels)
        return (
            f"wheels at {places} {SPAN.unit(self.units)}" if wheels else "no wheel that adds to it"
        )

    def _live_at(self, region: Region, traffic: TrafficName, station: int) -> Value:
        sections, note = self.sections(region), self.note
        envelope, vehicle = sections.wheels(traffic), sections.strip.traffic(traffic).vehicle
        wheels = envelope.wheels_at(station)
        name = f"{vehicle.name} fatigue" if traffic == "fatigue" else vehicle.name
        title = (
            f"{name} {self.wheel_words(wheels)}, for the section {self._place(sections, station)}"
            if wheels
            else f"No {name} wheel adds to the moment {self._place(sections, station)}"
        )
        terms = (
            note("m", envelope.presence[station], RATIO),
            vehicle.impact,
            note("M_w", envelope.effect[station], MOMENT, title, vehicle.source),
            self.b,
            self.strip_width(region, traffic),
        )
        if not vehicle.pressure:
            return strips.live_moment(*terms)
        uniform = vehicle.pressure * self.width * sections.pressure[station]
        title = "Uniform live load wherever it adds to the moment"
        return strips.live_moment_with_pressure(
            *terms, note("M_q", uniform, MOMENT, title, MECHANICS)
        )

    def _given_live(self, region: Region, traffic: TrafficName) -> Value:
        given = self.given_moment(region)
        if given is None or traffic == "overload":
            return None
        title = "Live-load moment, with impact and multiple presence"
        moment = self.note("M_LL", given * self.width, MOMENT, title, GIVEN)
        if traffic == "normal":
            return moment
        vehicle = self.vehicle
        return strips.fatigue_share(moment, vehicle.presence[0], vehicle.impact, FATIGUE_IMPACT)

    @cached_property
    def boyd_span(self) -> Value:
        return boyd.effective_span(
            self.note("S_g", self.deck.geometry.spacing, SPAN), self.deck.geometry.flange
        )

    def _boyd_loading(self, given: Value) -> Loading:
        continuous = self.deck.geometry.girders > 2
        dead, surfacing = (
            named(
                boyd.dead_moment(weight, self.b, self.boyd_span, 10 if continuous else 8),
                symbol,
                title,
            )
            for weight, symbol, title in (
                (self.slab_weight, "M_DC", "Moment from the deck's weight"),
                (self.surfacing, "M_DW", "Moment from surfacing and other dead load"),
            )
        )
        vehicle = self.vehicle
        live = boyd.live_moment(
            0.8 if continuous else 1, self.boyd_span, vehicle.wheel, vehicle.impact, self.b
        )
        return Loading(dead, surfacing, live if given is None else given)
