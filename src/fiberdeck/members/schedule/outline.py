"""The concrete that a deck's bars are laid in: its plan, its pours and its soffit.

x is square to the girders from the left edge, and y is along the bridge from that edge's near end.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.schedule.runs import Stretch, evenly, lines_over
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import ends
from fiberdeck.units import FOOT

SHORTEST_BAR = 2 * FOOT
"""Of those that a skewed end cuts short."""
_TOUCHING = 1.0


class Pour(NamedTuple):
    """A width of deck that is cast at once. Those of lower ``order`` are cast first."""

    name: str
    start: float
    end: float
    order: int = 0


def _pours(deck: Deck) -> tuple[Pour, ...]:
    """A stage's temporary edge is a joint, unless an earlier stage has built past it."""
    finished, *stages = deck.layouts
    cuts = [0.0, finished.end]
    for number, stage in enumerate(stages):
        for x in (stage.start, stage.end):
            built = any(each.start < x < each.end for each in stages[:number])
            if not built and all(abs(x - other) > _TOUCHING for other in cuts):
                cuts.append(x)
    found = []
    for start, end in pairwise(sorted(cuts)):
        covering = (n for n, each in enumerate(stages) if each.start < (start + end) / 2 < each.end)
        order = next(covering, len(stages))
        last = "closure pour" if start > 0 and end < finished.end else "last pour"
        name = stages[order].stage if order < len(stages) else last
        found.append(Pour(name if stages else "", start, end, order))
    return tuple(found)


@dataclass(frozen=True)
class Outline:
    """A whole deck, or one panel from the deck's left edge.

    ``skew`` is that of its ends. ``stretch`` is a length along the main bars over the same length
    in x. ``whole`` says that it reaches the deck's right edge.
    """

    width: float
    length: float
    skew: float
    stretch: float
    pours: tuple[Pour, ...]
    whole: bool = True

    @classmethod
    def of(cls, deck: Deck) -> "Outline":
        geometry, stretch = deck.geometry, deck.geometry.stretch
        if not isinstance(deck, Panel):
            return cls(geometry.width, deck.length, geometry.skew, stretch, _pours(deck))
        width = min(deck.panel_length / stretch, geometry.width)
        skew, whole = geometry.skew if stretch > 1 else 0.0, width > geometry.width - _TOUCHING
        return cls(width, deck.panel.width, skew, stretch, (Pour("", 0, width),), whole)

    @property
    def slope(self) -> float:
        """Of the ends: y over x."""
        return math.tan(self.skew)

    @property
    def cuts_bars(self) -> bool:
        """Whether the ends cross the main bars."""
        return bool(self.skew) and self.stretch == 1

    @property
    def joints(self) -> list[float]:
        return [pour.start for pour in self.pours[1:]]

    @property
    def across(self) -> Stretch:
        """The ends of a whole main bar, along it."""
        return END_COVER, self.width * self.stretch - END_COVER

    @property
    def along(self) -> Stretch:
        """The ends of a bar along the bridge, from the concrete's near end."""
        cover = END_COVER / math.cos(self.skew)
        return cover, self.length - cover

    @property
    def shortest(self) -> float:
        (left, right), (near, far) = self.across, self.along
        return min(SHORTEST_BAR, (right - left) / 2, (far - near) / max(abs(self.slope), 1) / 2)

    def main_lines(self, spacing: float) -> list[float]:
        """Their y at the left edge. The spacing is square to the bars."""
        near, far = self.along
        if self.cuts_bars:
            inner = self.across[0] + self.shortest, self.across[1] - self.shortest
            first, last = sorted(x * self.slope for x in inner)
            near, far = near + first, far + last
        return evenly(near, far, lines_over((far - near) / self.stretch, spacing))

    def within(self, y: float) -> Stretch:
        """The part of a line of main bars that has its cover."""
        if not self.cuts_bars:
            return self.across
        low, high = sorted((y - end) / self.slope for end in self.along)
        return max(low, self.across[0]), min(high, self.across[1])


@dataclass(frozen=True)
class EndZone(Outline):
    """Where main bars are added, midway between the others, at the ends of a skewed deck.

    They cross the part of ``band`` that is in the deck, and run on by their ``anchorage``. The
    band is measured along the girders from the near end.
    """

    band: Stretch = (0.0, 0.0)
    anchorage: float = 0.0

    @property
    def longest(self) -> float:
        return (self.band[1] - self.band[0]) / abs(self.slope) + self.anchorage

    def _crossed(self, y: float) -> Stretch:
        low, high = sorted((y - end) / self.slope for end in self.band)
        return low, high

    def main_lines(self, spacing: float) -> list[float]:
        found = []
        for y in midway(super().main_lines(spacing)):
            (low, high), (start, end) = self._crossed(y), super().within(y)
            found += [y] * (low < end and high > start)
        return found

    def within(self, y: float) -> Stretch:
        (low, high), (start, end) = self._crossed(y), super().within(y)
        return max(low - self.anchorage, start), min(high + self.anchorage, end)


def midway(places: Sequence[float]) -> list[float]:
    return [(first + second) / 2 for first, second in pairwise(places)]


def long_lines(pour: Pour, spacing: float) -> list[float]:
    """The x of the bars along the bridge. A pour too narrow for their cover has none."""
    first, last = pour.start + END_COVER, pour.end - END_COVER
    return evenly(first, last, lines_over(last - first, spacing)) if last > first else []


def soffit(deck: Deck) -> list[tuple[float, float]]:
    """Its corners from left to right, by height above the soffit between the girders."""
    geometry = deck.geometry
    t = ends(geometry.thickness)[0]
    tip, root = (t - depth for depth in geometry.overhang_depths(t))

    def side(overhang: float) -> list[tuple[float, float]]:
        taper = overhang - geometry.offset
        outer = [(0.0, tip), (taper, root)] if taper > 0 else [(0.0, root)]
        return [*outer, (overhang, root), (overhang, 0.0)] if overhang else [(0.0, 0.0)]

    right = [(geometry.width - x, y) for x, y in reversed(side(geometry.edges[1]))]
    return list(dict.fromkeys([*side(geometry.edges[0]), *right]))


def soffit_at(corners: list[tuple[float, float]], x: float) -> float:
    for (left, low), (right, high) in pairwise(corners):
        if left <= x <= right and right > left:
            return low + (high - low) * (x - left) / (right - left)
    return 0.0
