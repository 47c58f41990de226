"""What an analysis is given: a cross-section, its loads, and how to name its places.

An analysis answers for the left half. The right half is the left half of the mirror image, so a
deck and its mirror image cannot differ, and a symmetrical deck is analysed once. Lengths run along
the main bars, from the near edge.
"""

from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from fiberdeck.formula import Book, Provision, Tracer, Value, untraced
from fiberdeck.formula.book import UNAMENDED
from fiberdeck.loads.traffic import Traffic
from fiberdeck.units import SPAN, System

Extent: TypeAlias = tuple[float, float]
SLACK = 1e-6
"""Positions that are closer than this differ only by rounding."""


class Walkway(NamedTuple):
    """A sidewalk. Trucks mount it unless it is ``shielded``."""

    start: float
    end: float
    pressure: float
    shielded: bool


@dataclass(frozen=True)
class DeadLoad:
    """A pressure between two places, or a line load where they are one.

    ``surfacing`` tells DW from DC. The pressure grows by ``rise`` from the start to the end.
    ``own`` marks the slab's own weight, which is there before the slab acts with its girders.
    """

    start: float
    end: float
    weight: float
    surfacing: bool = False
    rise: float = 0.0
    name: str = "Deck"
    own: bool = False


@dataclass(frozen=True)
class CrossSection:
    """All that the effects of traffic depend on.

    ``offset`` runs from a girder's centre to its design sections, and ``barrier`` from the near
    edge to the barrier's face. ``marks`` are places where a line load may make a moment peak.
    """

    supports: tuple[float, ...]
    width: float
    offset: float
    barrier: float
    roadways: tuple[Extent, ...]
    walkways: tuple[Walkway, ...] = ()
    marks: tuple[float, ...] = ()

    @property
    def spans(self) -> list[float]:
        return [right - left for left, right in pairwise(self.supports)]

    @property
    def middle(self) -> float:
        """The middle girder, or the middle of the middle span."""
        count = len(self.supports)
        return (self.supports[(count - 1) // 2] + self.supports[count // 2]) / 2

    @property
    def mounted(self) -> tuple[Extent, ...]:
        """The roadways, widened over the sidewalks that a truck can mount."""
        open_ones = ((walk.start, walk.end) for walk in self.walkways if not walk.shielded)
        joined: list[Extent] = []
        for start, end in sorted([*self.roadways, *open_ones]):
            if joined and start <= joined[-1][1] + SLACK:
                start = joined.pop()[0]
            joined.append((start, end))
        return tuple(joined)


@dataclass(frozen=True)
class Frame:
    """Where an analysis's positions lie on the finished deck, measured square from its left edge.

    ``scale`` is negative for a mirror image. ``girder`` is the number of the nearest girder.
    """

    origin: float = 0.0
    scale: float = 1.0
    girder: int = 1
    stage: str = ""
    temporary: bool = False
    measured_from: str = "the left edge"

    def position(self, x: float) -> float:
        return self.origin + self.scale * float(x)

    def staged(self, words: str) -> str:
        return f"{words} in {self.stage}" if self.stage else words

    @property
    def edge(self) -> str:
        side = "left" if self.scale > 0 else "right"
        return self.staged(f"{'temporary ' * self.temporary}{side} edge")

    def girder_name(self, index: int) -> str:
        return self.staged(f"girder {self.girder + (index if self.scale > 0 else -index)}")

    def span_name(self, index: int) -> str:
        return self.staged(f"span {self.girder + (index if self.scale > 0 else -index - 1)}")


@dataclass(frozen=True)
class Model:
    """Effects are found on the width ``b``.

    ``traffic`` holds the rows of vehicles by the name that a load combination gives them.
    ``edge_load`` is a line load in place of the design vehicle's wheels on the overhang.
    ``rules`` are the provisions that shaped this model, on which its live-load effects rest.
    ``crowd`` multiplies the pedestrians on a strip, so that a rating can scale the vehicle alone.
    """

    section: CrossSection
    dead: Sequence[DeadLoad]
    traffic: Mapping[str, Traffic]
    b: Value
    frame: Frame
    units: System
    note: Tracer
    edge_load: float = 0.0
    book: Book = UNAMENDED
    rules: tuple[Provision, ...] = ()
    crowd: float = 1.0

    def span_at(self, x: float) -> int:
        supports = self.section.supports
        return min(max(bisect(supports, x + SLACK) - 1, 0), len(supports) - 2)

    def girder_at(self, x: float) -> int:
        supports = self.section.supports
        return min(range(len(supports)), key=lambda n: round(float(abs(supports[n] - x)), 3))

    def pressures(self) -> tuple[float, float]:
        """The greatest of DC and of DW between the exterior girders, for methods that take the
        dead load as uniform.
        """
        first, *_, last = self.section.supports
        ends = {min(max(x, first), last) for load in self.dead for x in (load.start, load.end)}
        middles = [(a + b) / 2 for a, b in pairwise(sorted({first, last, *ends})) if b - a > SLACK]
        dead, surfacing = (
            max(
                sum(e.weight for e in self.dead if e.surfacing == kind and e.start < x < e.end)
                for x in middles
            )
            for kind in (False, True)
        )
        return dead, surfacing

    def place_words(self, x: float) -> str:
        """For the title of a line of working. A search shows none, and is spared the work."""
        if self.note is untraced:
            return ""
        return f"{SPAN.show(self.frame.position(x), self.units)} from {self.frame.measured_from}"

    def positions(self, wheels: Sequence[float]) -> tuple[float, ...]:
        return tuple(sorted(map(self.frame.position, wheels)))

    def wheel_words(self, wheels: Sequence[float]) -> str:
        if self.note is untraced:
            return ""
        places = ", ".join(f"{SPAN.convert(x, self.units):.2f}" for x in self.positions(wheels))
        return (
            f"wheels at {places} {SPAN.unit(self.units)}" if wheels else "no wheel that adds to it"
        )
