"""The transverse strip of a deck under unit dead loads and moving wheels.

Nothing here depends on the thickness or the bars, so one analysis serves a whole search. The deck
is symmetrical, so only the stations of its left half are kept.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import attrgetter

import numpy as np

from fiberdeck.loads.combinations import TrafficName
from fiberdeck.loads.traffic import Envelope, Roadway, Traffic, distinct, envelope
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.mechanics.beam import (
    Array,
    ContinuousBeam,
    FixedSpan,
    Response,
    hogging_couple,
    point_loads,
    uniform_loads,
)

Effect = Callable[[Response, Array], Array]
_CELLS = 40
"""A uniform live load stands on those of this many parts of a span where it does harm."""


@dataclass(frozen=True)
class Strip:
    """A deck's cross-section as a beam. A ``simple`` one is one span that traffic crosses."""

    supports: tuple[float, ...]
    width: float
    offset: float
    barrier_width: float
    barrier_centroid: float
    vehicle: Vehicle
    simple: bool = False

    @cached_property
    def beam(self) -> ContinuousBeam:
        return ContinuousBeam(self.supports, self.width)

    @cached_property
    def positive(self) -> "Sections":
        return Sections(self, self._spans, Response.moment, 1)

    @cached_property
    def negative(self) -> "Sections":
        """The design sections on both sides of the interior girders.

        With none, the face of a web that is taken to fix the span.
        """
        if len(self.supports) == 2:
            span = FixedSpan(self.supports[0] + self.offset, self.supports[1] - self.offset)
            return Sections(
                self, np.array([span.start]), lambda beam, at: span.moment(beam.loads, at), -1
            )
        girders = np.array(self.supports[1 : (len(self.supports) + 1) // 2])
        stations = distinct(np.concatenate([girders - self.offset, girders + self.offset]))
        return Sections(self, stations, Response.moment, -1)

    @cached_property
    def overhang(self) -> "Sections":
        """The design sections on both sides of the exterior girder."""
        stations = self.supports[0] + np.array([-self.offset, self.offset])
        return Sections(self, stations, Response.moment, -1, overhang=True)

    @cached_property
    def exterior_span(self) -> "Sections":
        """Hogging from the exterior girder's inner design section to the next girder's centre."""
        start, end = self.supports[0] + self.offset, min(self.supports[1], self.width / 2)
        return Sections(self, np.linspace(start, end, 97), Response.moment, -1, overhang=True)

    @cached_property
    def sag(self) -> "Sections":
        """Deflection in the spans, times EI."""
        spans = np.array(self.supports[: len(self.supports) // 2])
        inside = np.add.outer(spans, self.spacing * np.linspace(0.3, 0.7, 21)).ravel()
        return Sections(self, inside, Response.deflection, 1)

    @cached_property
    def tip(self) -> "Sections":
        """Deflection of the deck's edge, times EI."""
        return Sections(self, np.zeros(1), Response.deflection, 1, overhang=True)

    @cached_property
    def diagram(self) -> dict[str, "Sections"]:
        """Moments along the half, by the region whose sign and traffic they take, for drawing."""
        half = self.width / 2
        sections = np.add.outer(self.supports, (-self.offset, 0, self.offset)).ravel()
        marks = [x for x in (*sections, self.barrier_centroid) if 0 <= x <= half]
        stations = distinct(np.concatenate([np.linspace(0, half, 60), self._spans, marks]))
        return {
            "positive": Sections(self, stations, Response.moment, 1),
            "negative": Sections(self, stations, Response.moment, -1),
            "overhang": Sections(self, stations, Response.moment, -1, overhang=True),
        }

    def shear(self, region: str, distance: float, patch: float) -> "Sections":
        """Shear under wheel patches, ``distance`` beyond the design sections of a region.

        A wheel beside a section can make it sag, so the positive region has every girder.
        """
        if region == "overhang":
            station = np.array([max(self.supports[0] - self.offset - distance, 0)])
            return Sections(self, station, Response.shear, -1, overhang=True, patch=patch)
        reach = min(self.offset + distance, self.spacing / 2)
        # By symmetry, the left side of each girder is the right side of another.
        interior = self.supports[1:-1] if region == "negative" else ()
        girders = np.array(interior or self.supports[:-1])
        return Sections(self, girders + reach, Response.shear, 1, patch=patch)

    @cached_property
    def barrier_base(self) -> "Sections":
        """Hogging at the barrier's face, and at the exterior girder's design sections beyond it."""
        stations = np.maximum([self.barrier_width, *self.overhang.stations], self.barrier_width)
        return Sections(self, stations, Response.moment, -1, overhang=True)

    @property
    def spacing(self) -> float:
        return self.supports[1] - self.supports[0]

    def traffic(self, name: TrafficName) -> Traffic:
        if name == "overload" and self.vehicle.overload:
            return Traffic.overload(self.vehicle.overload, self.vehicle)
        return Traffic.fatigue(self.vehicle) if name == "fatigue" else Traffic.normal(self.vehicle)

    def roadway(self, *, overhang: bool = False) -> Roadway:
        if self.simple:
            beyond = 2 * self.vehicle.lane
            return Roadway(-beyond, self.width + beyond, lambda vehicle: 0.0)
        clearance = attrgetter("overhang_clearance" if overhang else "clearance")
        return Roadway(self.barrier_width, self.width - self.barrier_width, clearance)

    def centres(self, traffic: Traffic, *, overhang: bool = False) -> Array:
        return self.roadway(overhang=overhang).centres(traffic, [self.width / 2])

    @cached_property
    def _spans(self) -> Array:
        """Every place between the girders where a wheel stands, since the peak is under one."""
        wheels = [np.linspace(self.supports[0], self.width / 2, 9)]
        for name in ("normal", "overload") if self.vehicle.overload else ("normal",):
            traffic = self.traffic(name)
            half = traffic.vehicle.gauge / 2
            wheels += [self.centres(traffic) + side for side in (-half, half)]
        stations = distinct(np.concatenate(wheels))
        return stations[(stations >= self.supports[0]) & (stations <= self.width / 2 + 1e-6)]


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
        self._envelopes: dict[TrafficName, Envelope] = {}

    def _under(self, loads: Callable[[Array, int], Array]) -> Array:
        return self.sign * self._effect(self.strip.beam.under(loads), self.stations)

    @cached_property
    def slab(self) -> Array:
        return self._under(uniform_loads(0, self.strip.width))[:, 0]

    @cached_property
    def surfacing(self) -> Array:
        edge = self.strip.barrier_width
        return self._under(uniform_loads(edge, self.strip.width - edge))[:, 0]

    @cached_property
    def barriers(self) -> Array:
        edge = self.strip.barrier_centroid
        total: Array = self._under(point_loads([edge, self.strip.width - edge])).sum(axis=1)
        return total

    @cached_property
    def couple(self) -> Array:
        """Under a unit moment from the left barrier."""
        return self._under(hogging_couple(0.0))[:, 0]

    @cached_property
    def pressure(self) -> Array:
        """Under a uniform live load wherever it adds to the effect."""
        strip = self.strip
        edges = np.linspace(
            strip.supports[0], strip.supports[-1], _CELLS * (len(strip.supports) - 1) + 1
        )
        edges = np.clip(
            [0, *edges, strip.width], strip.barrier_width, strip.width - strip.barrier_width
        )
        total: Array = np.maximum(self._under(uniform_loads(edges[:-1], edges[1:])), 0).sum(axis=1)
        return total

    def wheels(self, name: TrafficName = "normal") -> Envelope:
        if name not in self._envelopes:
            strip, traffic = self.strip, self.strip.traffic(name)
            roadway = strip.roadway(overhang=self._overhang)
            centres = strip.centres(traffic, overhang=self._overhang)
            self._envelopes[name] = envelope(self._influence, traffic, roadway, centres)
        return self._envelopes[name]

    def _influence(self, *wheels: Array) -> Array:
        # A wheel beyond a simple span is moved onto its support, where it does nothing.
        width, half = self.strip.width, self._patch / 2
        if not half:
            return self._under(point_loads(*(np.clip(at, 0, width) for at in wheels)))
        patches = ([np.clip(at + side, 0, width) for side in (-half, half)] for at in wheels)
        return np.asarray(sum(self._under(uniform_loads(*ends)) for ends in patches) / self._patch)
