"""The equivalent strip: a continuous beam on rigid supports, with a wheel spread over a width."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

import numpy as np

from fiberdeck.analysis.influence import Case, Sections, Strip, analysed
from fiberdeck.analysis.interface import (
    Analysis,
    Deflection,
    Loading,
    Place,
    Profile,
    Region,
    Spread,
    Stretch,
    region_of,
)
from fiberdeck.analysis.live import EdgeLoad, Live
from fiberdeck.analysis.model import SLACK, Model
from fiberdeck.formula import Source, Value, plain
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.traffic import first_greatest
from fiberdeck.mechanics.beam import Array
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import FORCE, LENGTH, MOMENT, SPAN

_STATIONS = {"outer": slice(0, 1), "inner": slice(1, 2)}
_WIDTH = "Width that carries a wheel"


@dataclass(frozen=True)
class Widths:
    """What replaces AASHTO's strip widths: the design file's by region, its one for all regions,
    and that of another standard.
    """

    by_region: Mapping[Region, float | None] = field(default_factory=dict)
    general: float | None = None
    standard: tuple[float, Source] | None = None


class StripAnalysis(Analysis):
    unbounded = False

    def __init__(self, model: Model, widths: Widths) -> None:
        self.model, self.widths = model, widths
        self.strip = analysed(Strip(model.section, tuple(model.traffic.items()), self.unbounded))
        self._dead, self._dead_at = cache(self._dead_effects), cache(self._noted_dead)
        self._lives, self._loading = cache(self._live_cases), cache(self._loading_at)
        self._span = cache(lambda length: model.note("S", length, SPAN))
        self._width = cache(self._chosen_width)

    def _sections(self, region: Region) -> Sections:
        sections: Sections = getattr(self.strip, region)
        return sections

    def _standard_width(self, region: Region, span: Value, case: Case) -> Value:
        if self.widths.standard:
            return self.model.note(
                "W", self.widths.standard[0], LENGTH, _WIDTH, self.widths.standard[1]
            )
        if region != "overhang":
            return (strips.positive_width if region == "positive" else strips.negative_width)(span)
        sections = self.strip.overhang
        arms = [sections.stations[0] - x for x in sections.wheels(case).wheels_at(0)]
        beyond = [arm for arm in arms if arm > SLACK]
        title = "From the wheel to the outer design section; zero if no wheel is beyond it"
        reach = sum(beyond) / max(len(beyond), 1)
        return strips.overhang_width(self.model.note("X", reach, SPAN, title, MECHANICS))

    def _chosen_width(self, region: Region, span: float, case: Case | None) -> Value:
        case = case or self.strip.cases["normal"][0]
        usual = self._standard_width(region, self._span(span), case)
        own, general = self.widths.by_region.get(region), self.widths.general
        if not own and general and (region != "overhang" or usual > general):
            own = general
        return self.model.note("W", own, LENGTH, _WIDTH, GIVEN) if own else usual

    def _width_for(self, region: Region, span: float, case: Case) -> Value:
        """Only the overhang's depends on where the wheels stand, and not on the span."""
        if region == "overhang":
            return self._width(region, self.model.section.spans[0], case)
        return self._width(region, float(span), None)

    def _live_cases(self, region: Region, traffic: str, sections: Sections) -> list[Live]:
        spans, index = sections.distinct_spans[region == "negative"]
        by_line = self.model.edge_load and sections is self.strip.overhang
        kind = EdgeLoad if by_line and traffic in ("normal", "fatigue") else Live
        return [
            kind(
                self.model,
                sections,
                case,
                np.array([plain(self._width_for(region, span, case)) for span in spans])[index],
            )
            for case in self.strip.cases[traffic]
        ]

    def _dead_effects(self, sections: Sections) -> tuple[Array, Array]:
        dead, surfacing = sections.dead(self.model.dead)
        return plain(self.model.b) * dead, plain(self.model.b) * surfacing

    def _noted_dead(
        self, sections: Sections, station: int, symbol: str = "M"
    ) -> tuple[Value, Value]:
        dead, surfacing = (effects[station] for effects in self._dead(sections))
        note, kind = self.model.note, MOMENT if symbol == "M" else FORCE
        place = self.model.place_words(sections.stations[station])
        return (
            note(f"{symbol}_DC", dead, kind, f"Deck and barriers, {place}", MECHANICS),
            note(f"{symbol}_DW", surfacing, kind, f"Surfacing and services, {place}", MECHANICS),
        )

    def _worst(
        self, combination: Combination, lives: Sequence[Live], among: slice = slice(None)
    ) -> tuple[int, int]:
        """The case and the station."""
        dead = self._dead(lives[0].sections)
        totals = np.array([combination.of(*dead, live.effects)[among] for live in lives])
        case, station = divmod(first_greatest(totals.ravel()), totals.shape[1])
        return case, station + (among.start or 0)

    def _where(self, region: Region, x: float) -> str:
        model = self.model
        if region == "overhang":
            return model.frame.edge
        if region == "positive":
            return model.frame.span_name(model.span_at(x))
        return model.frame.girder_name(model.girder_at(x))

    def _placed(self, region: Region, live: Live, station: int, *effects: Value) -> Loading:
        x, (dead, surfacing, traffic) = live.sections.stations[station], effects
        wheels = self.model.positions(live.wheels(station))
        at = self.model.frame.position(x)
        return Loading(dead, surfacing, traffic, at, wheels, self._where(region, x))

    def moment(self, place: Place, combination: Combination) -> Loading:
        region = region_of(place)
        lives = self._lives(region, combination.traffic, self._sections(region))
        found = self._worst(combination, lives, _STATIONS.get(place, slice(None)))
        return self._loading(region, combination.traffic, *found)

    def _loading_at(self, region: Region, traffic: str, case: int, station: int) -> Loading:
        sections = self._sections(region)
        live = self._lives(region, traffic, sections)[case]
        span = sections.spans[region == "negative"][station]
        name = live.case.traffic.vehicle.name + " fatigue" * (traffic == "fatigue")
        moment = live.moment(station, self._width_for(region, span, live.case), name)
        found = self._placed(region, live, station, *self._dead_at(sections, station), moment)
        return replace(found, station=live.station(station))

    def shear(
        self, place: Place, combination: Combination, distance: float, spread: Spread
    ) -> Loading:
        region, cases = region_of(place), self.strip.cases[combination.traffic]
        sections = self.strip.shear(region, distance, cases[0].traffic.vehicle.patch_across)
        spans = sections.spans[False]

        @cache
        def line(case: Case, span: float) -> tuple[float, Value]:
            if region != "overhang":
                return spread(self._span(span))
            return spread(self.model.note("W", plain(self._width_for(region, span, case)), SPAN))

        lives = []
        for case in cases:
            widths = [plain(width) / load for load, width in (line(case, x) for x in spans)]
            lives.append(Live(self.model, sections, case, np.array(widths)))
        number, station = self._worst(combination, lives)
        live = lives[number]
        shear = live.shear(station, *line(live.case, spans[station]))
        return self._placed(region, live, station, *self._dead_at(sections, station, "V"), shear)

    def deflection(self, region: Region, combination: Combination) -> Deflection:
        model, sections = self.model, self.strip.tip if region == "overhang" else self.strip.sag
        lives = self._lives(region, "normal", sections)
        spans = sections.spans[region == "negative"]
        sags = np.concatenate([live.sags(spans) for live in lives])
        number, station = divmod(first_greatest(sags), len(spans))
        live, span, x = lives[number], self._span(float(spans[station])), sections.stations[station]
        width = self._width_for(region, spans[station], live.case)
        return Deflection(
            lambda E, I: live.deflection(station, width, combination.live, (span, E, I)),
            model.note("L_o", model.section.supports[0], SPAN) if region == "overhang" else span,
            (region, "negative") if len(model.section.supports) > 2 else (region,),
            model.frame.position(x),
            self._where(region, x),
        )

    def profile(self, stretch: Stretch) -> Profile:
        region: Region = "overhang"
        if stretch == "barrier":
            sections = self.strip.barrier
        elif stretch == "design sections":
            sections = self.strip.overhang
        elif stretch == "exterior span":
            sections = self.strip.exterior_span
        else:
            region, sections = stretch, self.strip.diagram[stretch]

        def live(traffic: str) -> Array:
            lives = self._lives(region, traffic, sections)
            return np.asarray(np.max([each.effects for each in lives], axis=0))

        def collision() -> Array:
            """The moment is whole at the barrier's face, even where that is inside the girder."""
            section, at_face = self.model.section, self.strip.barrier.couple[0]
            if section.barrier >= section.supports[1] or at_face <= 0:
                return np.ones(len(sections.stations))
            return np.asarray(np.minimum(sections.couple / at_face, 1))

        dead_at = partial(self._dead_at, sections)
        return Profile(sections.stations, *self._dead(sections), live, collision, dead_at)

    def assumptions(self) -> Iterator[str]:
        yield (
            "The deck is a continuous strip of constant stiffness on rigid supports at the girder "
            "centres, with no redistribution of moment. Wheels are point loads."
        )

    def warnings(self, regions: list[Region]) -> Iterator[str]:
        case, units = self.strip.cases["normal"][0], self.model.units
        for region in regions if self.widths.general or any(self.widths.by_region.values()) else ():
            span = float(self._sections(region).spans[region == "negative"].min())
            width = plain(self._width_for(region, span, case))
            usual = plain(self._standard_width(region, span, case))
            if width > usual + SLACK:
                key = (
                    f"strip_width_{region}" if self.widths.by_region.get(region) else "strip_width"
                )
                yield (
                    f"loads.{key}: in the {region} region {LENGTH.show(width, units)} is wider "
                    f"than the standard's {LENGTH.show(usual, units)}, which lowers the live-load "
                    f"moment by {1 - usual / width:.0%}."
                )
