"""A line of bars, cut into pieces that are no longer than the stock and that lap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from fiberdeck.codes.detailing import BEND_RADIUS
from fiberdeck.errors import bad_input
from fiberdeck.materials.bars import Bar
from fiberdeck.units import INCH, LENGTH, SPAN, System

STEP = {"us": INCH, "si": 10.0}
"""Laps and cut lengths are whole numbers of this, but for the piece that closes a line."""

TAIL = 12
"""The straight end of a hook, in diameters."""


@dataclass(frozen=True)
class Piece:
    """``start`` and ``end`` are along the line. ``length`` is as cut, with any bends."""

    start: float
    end: float
    length: float
    shape: str = "straight"


@dataclass(frozen=True)
class Run:
    """So many like lines of bars. ``spacing`` is the design's, which is never exceeded."""

    name: str
    bar: Bar
    lines: int
    spacing: float | None
    pieces: tuple[Piece, ...]
    lap: float | None = None

    @property
    def laps(self) -> int:
        """In one line."""
        return len(self.pieces) - 1 if self.lap else 0


def rounded_up(length: float, units: System) -> float:
    return math.ceil(length / STEP[units] - 1e-9) * STEP[units]


def lines_over(distance: float, spacing: float) -> int:
    """With one at each end."""
    return math.ceil(distance / spacing - 1e-9) + 1


def hook_length(bar: Bar) -> float:
    """What a half turn and its tail add to the length over the outside of the bend."""
    return (math.pi * (BEND_RADIUS + 0.5) + TAIL - (BEND_RADIUS + 1)) * bar.diameter


def hooked(start: float, end: float, hook: float, ends: int) -> Piece:
    shape = ("straight", "hook at one end", "hook at each end")[ends if hook else 0]
    return Piece(start, end, end - start + ends * hook, shape)


@dataclass(frozen=True)
class Cutter:
    stock: float
    units: System

    def cut(
        self, start: float, end: float, lap: float, quiet: Sequence[float] = (), hook: float = 0
    ) -> tuple[Piece, ...]:
        """Each lap is centred on the farthest of the ``quiet`` places that the stock reaches.

        Where it reaches none, the piece is a whole stock length, or less if the last would be a
        stub. ``hook`` is the length that a hook adds at each end of the line.
        """
        pieces: list[Piece] = []
        step = STEP[self.units]
        while end - start + hook * (1 if pieces else 2) > self.stock + 1e-6:
            self._require(2 * lap + hook + step, lap)
            bent = 0 if pieces else hook
            least, most = start + 2 * lap, start + self.stock - bent
            usual = max(least, min(most, end - lap))
            stops = (place + lap / 2 for place in quiet)
            stop = max((x for x in stops if least <= x <= usual), default=usual)
            if stop < most:
                stop = start + math.floor((stop - start + bent) / step + 1e-9) * step - bent
            pieces.append(hooked(start, stop, hook, 0 if pieces else 1))
            start = stop - lap
        return (*pieces, hooked(start, end, hook, 1 if pieces else 2))

    def _require(self, length: float, lap: float) -> None:
        if self.stock < length:
            stock, laps = SPAN.show(self.stock, self.units), LENGTH.show(lap, self.units)
            mend = f"Give at least {SPAN.show(length * 1.005, self.units, 3)}."
            raise bad_input("stock length", f"{stock} is too short for laps of {laps}.", mend)
