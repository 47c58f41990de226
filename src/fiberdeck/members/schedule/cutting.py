"""Cutting a line of bars into pieces no longer than the stock, and placing their laps."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from fiberdeck.errors import bad_input
from fiberdeck.members.schedule.runs import (
    CLOSE,
    PLAIN,
    STEP,
    End,
    Ends,
    Line,
    Piece,
    Stretch,
    laps_of,
    overlap,
    piece,
)
from fiberdeck.units import LENGTH, SPAN, System

QUIET_SHARE = 0.2
"""How far a lap's centre may lie from a support or a midspan, as a share of the span."""
_STAGGER = 0.3
"""The clear distance between staggered laps that may lie anywhere, in laps."""


def quiet_places(supports: Sequence[float], *, top: bool) -> list[tuple[float, float]]:
    """Where main bars carry little, and how far from there a lap may lie."""
    spans = [(right - left) * QUIET_SHARE for left, right in pairwise(supports)]
    if top:
        return [((a + b) / 2, (b - a) * QUIET_SHARE) for a, b in pairwise(supports)]
    return [(x, min(spans[max(n - 1, 0) : n + 1])) for n, x in enumerate(supports)]


@dataclass(frozen=True)
class Course:
    """A line to be cut.

    Its laps belong at the ``quiet`` places, if it has any, and clear of the ``crowded`` stretches.
    On a skew, each line lies further along than its neighbour by ``slip``.
    """

    start: float
    end: float
    lap: float
    ends: Ends = PLAIN
    quiet: Sequence[tuple[float, float]] = ()
    crowded: Sequence[Stretch] = ()
    slip: float = 0.0
    where: str = ""

    def mirrored(self) -> "Course":
        return replace(
            self,
            start=-self.end,
            end=-self.start,
            ends=self.ends[::-1],
            quiet=[(-x, reach) for x, reach in self.quiet],
            crowded=[(-b, -a) for a, b in self.crowded],
        )

    def misplaced(self, line: Line) -> int:
        """How many of its laps are far from any quiet place."""
        return sum(
            all(abs((a + b) / 2 - x) > reach + STEP["us"] for x, reach in self.quiet)
            for a, b in (laps_of(line) if self.quiet else ())
        )


def _stop(course: Course, least: float, most: float) -> float:
    """The best place for a piece to end, and of those as good the farthest."""
    lap, crowded = course.lap, course.crowded
    centred = [x + lap / 2 for x, _ in course.quiet]
    near = [x + lap / 2 + side * reach for x, reach in course.quiet for side in (-1, 1)]
    free = [most, *(start - _STAGGER * lap - course.slip for start, _ in crowded)]
    choices = (centred, crowded), (near, crowded), (centred, ()), (near, ()), (free, crowded)
    for stops, avoided in choices:
        reached = sorted((x for x in stops if least <= x <= most), reverse=True)
        for x in reached:
            if not overlap([(x - lap, x)], avoided, course.slip):
                return x
    return most


@dataclass(frozen=True)
class Cutter:
    stock: float
    units: System

    def cut(self, course: Course) -> Line:
        """No piece is shorter than two laps, where the stock allows that."""
        pieces: list[Piece] = []
        step, lap, start, (first, last) = STEP[self.units], course.lap, course.start, course.ends
        while course.end - start + first.added + last.added > self.stock + CLOSE:
            self._require(2 * lap + max(end.added for end in course.ends) + step, lap)
            least, most = start + 2 * lap, start + self.stock - first.added
            stop = _stop(course, least, max(least, min(most, course.end - lap)))
            if stop < most:
                whole = math.floor((stop - start + first.added) / step + 1e-9) * step
                stop = start + whole - first.added
            pieces.append(piece(start, stop, (first, End()), course.where))
            start, first = stop - lap, End()
        return (*pieces, piece(start, course.end, (first, last), course.where))

    def staggered(self, course: Course) -> tuple[Line, Line]:
        """Two lines to be laid in turn, whose laps miss each other.

        They are the same line where a stagger would take the laps away from the quiet places.
        """
        usual = self.cut(course)
        for pair in self._pairs(course, usual) if len(usual) > 1 else ():
            placed = max(map(course.misplaced, pair)) <= course.misplaced(usual)
            if placed and not overlap(laps_of(pair[0]), laps_of(pair[1]), course.slip):
                return pair
        return usual, usual

    def _pairs(self, course: Course, usual: Line) -> Iterator[tuple[Line, Line]]:
        """Cut from the other end, which needs the fewest marks; elsewhere; or side by side."""
        back = reversed(self.cut(course.mirrored()))
        yield usual, tuple(piece(-p.end, -p.start, p.ends[::-1], p.where) for p in back)
        yield usual, self.cut(replace(course, crowded=[*course.crowded, *laps_of(usual)]))
        shift = (course.lap + course.slip + STEP[self.units]) / 2
        before, after = (
            self.cut(replace(course, quiet=[(x + side * shift, 0) for x, _ in course.quiet]))
            for side in (-1, 1)
        )
        yield before, after

    def _require(self, length: float, lap: float) -> None:
        if self.stock < length:
            stock, laps = SPAN.show(self.stock, self.units), LENGTH.show(lap, self.units)
            mend = f"Give at least {SPAN.show(length * 1.005, self.units, 3)}."
            raise bad_input("stock length", f"{stock} is too short for laps of {laps}.", mend)
