"""Lines of bars, and the pieces that they are made of."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from fiberdeck.codes.detailing import BEND_RADIUS
from fiberdeck.materials.bars import Bar
from fiberdeck.units import INCH, System

STEP = {"us": INCH, "si": 10.0}
"""Laps and cut lengths are whole numbers of this, but for the piece that closes a line."""

TAIL = 12
"""The straight end of a hook, in diameters."""

CLOSE = 1e-6
_FLAT = INCH / 8
"""A rise that is not worth a bend."""
Stretch = tuple[float, float]
"""From one place along a line to another."""


class End(NamedTuple):
    """How a bar ends. ``hook`` is its diameter if it is hooked.

    Under a tapered overhang it is bent up, by ``rise`` over its last ``run``.
    """

    hook: float = 0.0
    run: float = 0.0
    rise: float = 0.0

    @property
    def added(self) -> float:
        """What the bends add to the length over the outside of the bar."""
        half_turn = math.pi * (BEND_RADIUS + 0.5) + TAIL - (BEND_RADIUS + 1)
        return half_turn * self.hook + math.hypot(self.run, self.rise) - self.run

    def cut_back(self, length: float) -> "End":
        left = self.run - length
        return (
            End(0, left, self.rise * left / self.run)
            if left > 0 and self.rise * left > _FLAT * self.run
            else End()
        )


Ends = tuple[End, End]
PLAIN: Ends = End(), End()


@dataclass(frozen=True)
class Piece:
    """``start`` and ``end`` are along the line. ``length`` is as cut, with any bends.

    Pieces of one ``series`` grow evenly from line to line. ``legs`` holds the dimensions of a
    shape that its ``ends`` do not describe, by letter.
    """

    start: float
    end: float
    length: float
    shape: str = "straight"
    ends: Ends = PLAIN
    where: str = ""
    series: Hashable = None
    legs: tuple[tuple[str, float], ...] = ()
    cut_by: tuple[str, ...] = ()
    """The skewed ends that have cut it short: the near one, the far one or both."""

    @property
    def dimensions(self) -> dict[str, float]:
        """Of a bent bar. They are over its outside, but for R, the inside radius of its bends."""
        if self.legs or self.ends == PLAIN:
            return dict(self.legs)
        found = {"A": self.end - self.start}
        if diameter := max(end.hook for end in self.ends):
            found |= {"B": 2 * (BEND_RADIUS + 1) * diameter, "C": TAIL * diameter}
            found["R"] = BEND_RADIUS * diameter
        for letters, end in zip(("DE", "FG"), (e for e in self.ends if e.rise), strict=False):
            found |= {letters[0]: end.run, letters[1]: end.rise}
        return found


Line = tuple[Piece, ...]


def piece(start: float, end: float, ends: Ends = PLAIN, where: str = "") -> Piece:
    # A bar that lies wholly on a slope is straight.
    first, last = (End(each.hook) if each.run >= end - start else each for each in ends)
    counts = {"hook": sum(e.hook > 0 for e in ends), "bent up": (first.rise > 0) + (last.rise > 0)}
    bends = [f"{bend} at {('one', 'each')[n - 1]} end" for bend, n in counts.items() if n]
    length = end - start + first.added + last.added
    return Piece(start, end, length, ", ".join(bends) or "straight", (first, last), where)


def laps_of(line: Sequence[Piece]) -> list[Stretch]:
    return [(after.start, before.end) for before, after in pairwise(line)]


def overlap(some: Sequence[Stretch], others: Sequence[Stretch], gap: float = 0) -> bool:
    """Whether any of them comes within ``gap`` of one of the others."""
    return any(a < d + gap - CLOSE and c < b + gap - CLOSE for a, b in some for c, d in others)


def trimmed(line: Line, within: Stretch, names: Sequence[str], series: Hashable) -> Line:
    """What lies between two places, which have these ``names``. The laps stay where they are."""
    start, end = within
    first = max((n for n, each in enumerate(line) if each.start <= start + CLOSE), default=0)
    found = []
    for number, whole in enumerate(line[first:], start=first):
        low, high = max(whole.start, start), min(whole.end, end)
        cuts = low - whole.start, whole.end - high
        if max(cuts) <= CLOSE:
            found.append(whole)
        elif high > low:
            left, right = (
                each.cut_back(cut) if cut > CLOSE else each
                for each, cut in zip(whole.ends, cuts, strict=True)
            )
            by = tuple(name for name, cut in zip(names, cuts, strict=True) if cut > CLOSE)
            short = piece(low, high, (left, right), whole.where)
            found.append(replace(short, series=(series, number, by), cut_by=by))
        if whole.end >= end - CLOSE:
            break
    return tuple(found)


@dataclass(frozen=True)
class Splice:
    """How the laps of a layer lie.

    ``staggered`` and ``placed`` leave aside those at construction joints; the first is None if
    there are no others. ``placed`` says that they are where the bars carry little. ``clear`` is the
    least clear spacing beside any lap, with the two bars side by side, and ``least`` is what it
    should be.
    """

    staggered: bool | None
    placed: bool
    clear: float
    least: float

    @property
    def has_room(self) -> bool:
        return self.clear >= self.least - CLOSE


@dataclass(frozen=True)
class Run:
    """A number of identical lines of bars. ``spacing`` is the design's, which is never exceeded.

    A layer has several runs of one name where its lines differ. In a deck, ``at`` says where each
    line lies: from the left edge if it runs ``along`` the bridge, and else along that edge.
    """

    name: str
    bar: Bar
    lines: int
    spacing: float | None
    pieces: Line
    lap: float | None = None
    splice: Splice | None = None
    at: Sequence[float] = ()
    along: bool = False
    uncut: Line = ()
    """The whole line, where a skewed end has cut this one short."""

    @property
    def laps(self) -> int:
        """In one line."""
        return len(self.pieces) - 1 if self.lap else 0


def rounded_up(length: float, units: System) -> float:
    return math.ceil(length / STEP[units] - 1e-9) * STEP[units]


def lines_over(distance: float, spacing: float) -> int:
    """With one at each end."""
    return math.ceil(distance / spacing - 1e-9) + 1


def evenly(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * n / max(count - 1, 1) for n in range(count)]
