"""A cross-section as a continuous beam, under unit dead loads and moving wheels.

Nothing here depends on the thickness or the bars, so one strip serves a whole search.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from itertools import pairwise
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from fiberdeck.analysis.model import SLACK, CrossSection, DeadLoad, Extent, Walkway
from fiberdeck.loads.traffic import Envelope, Roadway, Traffic, distinct, envelope
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.mechanics.beam import (
    Array,
    ContinuousBeam,
    FixedSpan,
    Loads,
    Response,
    hogging_couple,
    point_loads,
    rising_load,
    uniform_loads,
)

Effect = Callable[[Response, Array], Array]
_CELLS = 40
"""A uniform live load stands on those of this many parts of a span where it does harm."""
_AT_ONCE = 150_000
"""An envelope is worked for so many pairs of a station and a vehicle's place at a time. A wide deck
with permit vehicles would otherwise take gigabytes."""
_WIDEST_GAP = 130.0
"""Between the stations at which the sagging moment is found."""


def _clearance(overhang: bool) -> Callable[[Vehicle], float]:
    return attrgetter("overhang_clearance" if overhang else "clearance")


@dataclass(frozen=True, eq=False)
class Case:
    """Traffic kept to some roadways, with pedestrians on the ``walkways``."""

    traffic: Traffic
    roadways: tuple[Extent, ...]
    walkways: tuple[Walkway, ...] = ()


@dataclass(frozen=True)
class Strip:
    """An ``unbounded`` one is a single span, which wheels may also stand beyond."""

    section: CrossSection
    traffic: tuple[tuple[str, Traffic], ...]
    unbounded: bool = False

    @cached_property
    def beam(self) -> ContinuousBeam:
        return ContinuousBeam(self.section.supports, self.section.width)

    @cached_property
    def cases(self) -> dict[str, list[Case]]:
        """The design vehicle mounts the sidewalks, or else shares the deck with pedestrians."""
        section, cases = self.section, {}
        walkways = tuple(walk for walk in section.walkways if walk.pressure)
        for name, traffic in self.traffic:
            cases[name] = [Case(traffic, section.mounted if name == "normal" else section.roadways)]
            if walkways and name != "fatigue":
                cases[name].append(Case(traffic.beside_pedestrians(), section.roadways, walkways))
        return cases

    @cached_property
    def positive(self) -> "Sections":
        return Sections(self, self._spans, Response.moment, 1)

    @cached_property
    def negative(self) -> "Sections":
        """The design sections on both sides of the interior girders.

        With none, the face of a web that is taken to fix the span.
        """
        supports, offset = self.section.supports, self.section.offset
        if len(supports) == 2:
            span = FixedSpan(supports[0] + offset, supports[1] - offset)
            return Sections(
                self, np.array([span.start]), lambda beam, at: span.moment(beam.loads, at), -1
            )
        girders = np.array(supports[1 : (len(supports) + 1) // 2])
        stations = distinct(np.concatenate([girders - offset, girders + offset]))
        return Sections(self, stations, Response.moment, -1)

    @cached_property
    def overhang(self) -> "Sections":
        """The design sections on both sides of the exterior girder."""
        stations = self.section.supports[0] + self.section.offset * np.array([-1, 1])
        return Sections(self, stations, Response.moment, -1, overhang=True)

    @cached_property
    def barrier(self) -> "Sections":
        """Hogging at the barrier's face, and at the exterior girder's design sections beyond it."""
        face = self.section.barrier
        stations = np.maximum([face, *self.overhang.stations], face)
        return Sections(self, stations, Response.moment, -1, overhang=True)

    @cached_property
    def exterior_span(self) -> "Sections":
        """Hogging from the exterior girder's inner design section to the next girder's centre."""
        section = self.section
        start, end = section.supports[0] + section.offset, min(section.supports[1], section.middle)
        return Sections(self, np.linspace(start, end, 97), Response.moment, -1, overhang=True)

    @cached_property
    def sag(self) -> "Sections":
        """Deflection in the spans, times EI."""
        supports = self.section.supports
        spans = list(pairwise(supports))[: len(supports) // 2]
        inside = [start + (end - start) * np.linspace(0.3, 0.7, 21) for start, end in spans]
        return Sections(self, np.concatenate(inside), Response.deflection, 1)

    @cached_property
    def tip(self) -> "Sections":
        """Deflection of the deck's edge, times EI."""
        return Sections(self, np.zeros(1), Response.deflection, 1, overhang=True)

    @cached_property
    def diagram(self) -> dict[str, "Sections"]:
        """Moments along the half, by the region whose sign and traffic they take, for drawing."""
        section, middle = self.section, self.section.middle
        faces = np.add.outer(section.supports, (-section.offset, 0, section.offset)).ravel()
        marks = [x for x in (*faces, *section.marks) if 0 <= x <= middle]
        stations = distinct(np.concatenate([np.linspace(0, middle, 60), self._spans, marks]))
        return {
            "positive": Sections(self, stations, Response.moment, 1),
            "negative": Sections(self, stations, Response.moment, -1),
            "overhang": Sections(self, stations, Response.moment, -1, overhang=True),
        }

    @cached_property
    def shear(self) -> Callable[[str, float, float], "Sections"]:
        return lru_cache(maxsize=16)(self._shear)

    def _shear(self, region: str, distance: float, patch: float) -> "Sections":
        """Shear under wheel patches, ``distance`` beyond the design sections of a region.

        A wheel beside a section can make it sag, so the positive region has every girder. The left
        side of each girder is a right side in the mirror image.
        """
        supports, offset = self.section.supports, self.section.offset
        if region == "overhang":
            station = np.array([max(supports[0] - offset - distance, 0)])
            return Sections(self, station, Response.shear, -1, overhang=True, patch=patch)
        stations = supports[:-1] + np.minimum(offset + distance, np.diff(supports) / 2)
        interior = region == "negative" and len(supports) > 2
        return Sections(self, stations[interior:], Response.shear, 1, patch=patch)

    def roadway(self, case: Case, *, overhang: bool = False) -> Roadway:
        if self.unbounded:
            beyond = 2 * case.traffic.vehicle.lane
            return Roadway(-beyond, self.section.width + beyond, lambda vehicle: 0.0)
        gaps = tuple((left[1], right[0]) for left, right in pairwise(case.roadways))
        return Roadway(case.roadways[0][0], case.roadways[-1][1], _clearance(overhang), gaps)

    def centres(self, case: Case, *, overhang: bool = False) -> Array:
        first, *_, last = self.section.supports
        peaks = [self.section.middle, *(x for x in self.section.marks if first < x < last)]
        return self.roadway(case, overhang=overhang).centres(case.traffic, peaks)

    @cached_property
    def _spans(self) -> Array:
        """Every place between the girders where a wheel stands, since the peak is under one."""
        first, middle = self.section.supports[0], self.section.middle
        # A heavy overhang can make the deck sag most over the next girder, in either span's strip.
        girders = np.array(self.section.supports[1:])
        wheels = [np.linspace(first, middle, 9), girders, girders - 1000 * SLACK]
        for case in (case for cases in self.cases.values() for case in cases):
            half, centres = case.traffic.vehicle.gauge / 2, self.centres(case)
            wheels += [centres - half, centres + half]
        stations = distinct(np.concatenate([*wheels, self.section.marks]))
        # Where no wheel can stand, as under a median or in the middle of a narrow roadway, the
        # dead load may govern.
        gaps = np.flatnonzero(np.diff(stations) > _WIDEST_GAP)
        filled = (np.arange(stations[n], stations[n + 1], _WIDEST_GAP / 2) for n in gaps)
        stations = distinct(np.concatenate([stations, *filled]))
        return stations[(stations >= first) & (stations <= middle + SLACK)]


@lru_cache(maxsize=32)
def analysed(strip: Strip) -> Strip:
    """An equal strip whose analysis may already have been done."""
    return strip


class Sections:
    """An effect at some stations, for a unit of each load and a unit width, times ``sign``."""

    def __init__(
        self,
        strip: Strip,
        stations: Array,
        effect: Effect,
        sign: int,
        *,
        overhang: bool = False,
        patch: float = 0.0,
    ) -> None:
        self.strip, self.stations, self.sign = strip, stations, sign
        self._effect, self._overhang, self._patch = effect, overhang, patch
        self.clearance = _clearance(overhang)
        self._envelopes: dict[tuple[Case, bytes], Envelope] = {}
        self._rows: dict[Case, list[Envelope]] = {}
        self._units: dict[tuple[float, float, bool], Array] = {}
        self._adverse: dict[Extent, Array] = {}

    @cached_property
    def spans(self) -> dict[bool, Array]:
        """By whether the strip is negative: each station's span, or the lesser of its girder's."""
        supports = self.strip.section.supports
        spans = np.diff(supports).round(9)
        lesser = np.minimum([spans[0], *spans], [*spans, spans[-1]])
        nearest = np.abs(np.subtract.outer(self.stations, supports)).round(3).argmin(1)
        own = spans[np.searchsorted(supports[1:-1], self.stations + SLACK)]
        return {False: own, True: lesser[nearest]}

    @cached_property
    def distinct_spans(self) -> dict[bool, tuple[Array, NDArray[np.intp]]]:
        """Each of those once, and which of them each station has."""
        return {key: np.unique(spans, return_inverse=True) for key, spans in self.spans.items()}

    def _under(self, loads: Loads, some: slice = slice(None)) -> Array:
        return self.sign * self._effect(self.strip.beam.under(loads), self.stations[some])

    def unit(self, start: float, end: float, rising: bool = False) -> Array:
        """Under a unit pressure, one that is ``rising`` to unity, or a unit line load."""
        if (start, end, rising) not in self._units:
            even = point_loads(start) if start == end else uniform_loads(start, end)
            self._units[start, end, rising] = self._under(
                rising_load(start, end) if rising else even
            )[:, 0]
        return self._units[start, end, rising]

    def dead(self, loads: Sequence[DeadLoad]) -> tuple[Array, Array]:
        """DC and DW."""
        totals = np.zeros((2, len(self.stations)))
        for load in loads:
            totals[int(load.surfacing)] += load.weight * self.unit(load.start, load.end)
            if load.rise:
                totals[int(load.surfacing)] += load.rise * self.unit(load.start, load.end, True)
        return totals[0], totals[1]

    @cached_property
    def couple(self) -> Array:
        """Under a unit moment from the near barrier."""
        return self._under(hogging_couple(0.0))[:, 0]

    def adverse(self, start: float, end: float) -> Array:
        """Under a unit pressure, wherever between these places it adds to the effect."""
        if (start, end) not in self._adverse:
            spans = pairwise(self.strip.section.supports)
            cells = np.concatenate([np.linspace(*span, _CELLS + 1) for span in spans])
            edges = np.clip([start, *cells, end], start, end)
            effects = self._under(uniform_loads(edges[:-1], edges[1:]))
            self._adverse[start, end] = np.maximum(effects, 0).sum(axis=1)
        return self._adverse[start, end]

    def lanes(self, case: Case) -> Array:
        """Under a unit pressure on the roadways."""
        return np.asarray(sum(self.adverse(*roadway) for roadway in case.roadways))

    def pedestrians(self, case: Case) -> Array:
        effects = (walk.pressure * self.adverse(walk.start, walk.end) for walk in case.walkways)
        return sum(effects, np.zeros(len(self.stations)))

    def _envelope(self, case: Case, traffic: Traffic, beside: Array | None = None) -> Envelope:
        roadway = self.strip.roadway(case, overhang=self._overhang)
        centres = self.strip.centres(case, overhang=self._overhang)
        count, parts = max(_AT_ONCE // max(len(centres), 1), 100), []
        for some in (slice(n, n + count) for n in range(0, len(self.stations), count)):
            influence = partial(self.influence, some=some)
            more = None if beside is None else beside[some]
            parts.append(vars(envelope(influence, traffic, roadway, centres, more)).values())
        return Envelope(*map(np.concatenate, zip(*parts, strict=True)))

    def wheels(self, case: Case, beside: Array | None = None) -> Envelope:
        """``beside`` is a further effect that takes the same multiple presence factor."""
        key = case, b"" if beside is None else beside.tobytes()
        if key not in self._envelopes:
            self._envelopes[key] = self._envelope(case, case.traffic, beside)
        return self._envelopes[key]

    def rows(self, case: Case) -> list[Envelope]:
        """Of each row of vehicles by itself. It repays its cost where ``beside`` keeps changing."""
        if case not in self._rows:
            alone = (replace(case.traffic, rows=(row,), unloaded=None) for row in case.traffic.rows)
            self._rows[case] = [self._envelope(case, traffic) for traffic in alone]
        return self._rows[case]

    def influence(self, *wheels: Array, some: slice = slice(None)) -> Array:
        """Under unit wheels that stand together at these places: stations by places."""
        # A wheel beyond a simple span is moved onto its support, where it does nothing.
        width, half = self.strip.section.width, self._patch / 2
        if not half:
            return self._under(point_loads(*(np.clip(at, 0, width) for at in wheels)), some)
        patches = ([np.clip(at + side, 0, width) for side in (-half, half)] for at in wheels)
        effects = (self._under(uniform_loads(*ends), some) for ends in patches)
        return np.asarray(sum(effects) / self._patch)
