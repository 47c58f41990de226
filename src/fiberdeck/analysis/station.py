"""One place of a strip with the loads on it, from which its moment can be worked again by hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fiberdeck.analysis.influence import Sections, Strip
from fiberdeck.analysis.model import CrossSection, DeadLoad, Frame
from fiberdeck.loads.traffic import Traffic, distinct
from fiberdeck.mechanics.beam import Array, Response

_STEPS = 24
"""Of an influence line, in each span."""


class Wheel(NamedTuple):
    """``at`` is from the finished deck's left edge, and ``ordinate`` is a length."""

    at: float
    load: float
    ordinate: float


@dataclass(frozen=True)
class Station:
    """The section at ``x``, where a moment of this ``sign`` counts as positive.

    ``fixed`` says that it is the end of a span that its webs fix. ``effect`` is the moment of the
    wheels at ``places``, which are those of one row of ``traffic``. Nothing is worked out until a
    report asks.
    """

    section: CrossSection
    frame: Frame
    x: float
    sign: int
    fixed: bool
    dead: Sequence[DeadLoad]
    b: float
    traffic: Traffic
    places: tuple[float, ...]
    effect: float

    def _sections(self) -> Sections:
        strip = Strip(self.section, ())
        if self.fixed:
            return strip.negative
        return Sections(strip, np.array([self.x]), Response.moment, self.sign)

    def _ordinates(self, places: Array) -> Array:
        return np.asarray(self._sections().influence(places)[0])

    def line(self) -> tuple[Array, Array]:
        """The influence line: places on the finished deck from left to right, and ordinates.

        It stops two spans beyond the section and the wheels, where it has all but died away.
        """
        stops = np.array([0, *self.section.supports, self.section.width])
        steps = np.linspace(stops[:-1], stops[1:], _STEPS + 1).ravel()
        along = distinct(np.concatenate([steps, [self.x], np.clip(self.places, 0, stops[-1])]))
        near, reach = (self.x, *self.places), 2 * max(self.section.spans)
        along = along[(along >= min(near) - reach) & (along <= max(near) + reach)]
        along = along[:: 1 if self.frame.scale > 0 else -1]
        return self.frame.origin + self.frame.scale * along, self._ordinates(along)

    @cached_property
    def wheels(self) -> list[Wheel]:
        """From left to right. Their row is the one of this length that gives the effect."""
        if not self.places:
            return []
        ordinates = self._ordinates(np.array(self.places))
        rows = (np.repeat([each.wheel for each in row], 2) for _, row in self.traffic.rows)
        loads = min(
            (row for row in rows if len(row) == len(self.places)),
            key=lambda row: abs(row @ ordinates - self.effect),
        )
        found = zip(self.places, loads.tolist(), ordinates.tolist(), strict=True)
        return sorted(Wheel(self.frame.position(x), load, y) for x, load, y in found)

    def dead_parts(self, surfacing: bool) -> dict[str, float]:
        """The moments of DC or of DW on the design width, by the name of each load."""
        sections, parts = self._sections(), dict[str, float]()
        for load in (load for load in self.dead if load.surfacing == surfacing):
            moment = self.b * float(sections.dead([load])[surfacing][0])
            parts[load.name] = parts.get(load.name, 0.0) + moment
        return parts
