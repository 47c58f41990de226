"""The owner's table method: AASHTO's Table A4-1 between the girders, with dead load of w S²/10.

The table's values are computed, not copied. They are the worst of many decks under one or two
trucks, at the tenth points of a span. The true positive peak lies between those, up to 2% higher.
The negative columns are straight lines between them, and the true envelope is up to 13% lower.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from itertools import product

import numpy as np

from fiberdeck.analysis.coefficients import uniform_dead_moments
from fiberdeck.analysis.given import under_traffic
from fiberdeck.analysis.influence import Sections, Strip
from fiberdeck.analysis.interface import Amended, Analysis, Loading, Place, Region
from fiberdeck.analysis.model import SLACK, CrossSection
from fiberdeck.formula import Value, plain
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.traffic import Traffic
from fiberdeck.loads.vehicles import HL_93
from fiberdeck.mechanics.beam import Array, Response
from fiberdeck.units import FOOT, INCH, LENGTH, MOMENT, SPAN, System

_TRAFFIC = (("normal", Traffic.normal(replace(HL_93, presence=HL_93.presence[:2]))),)
_BARRIER = 21 * INCH
_SPACINGS = 4 * FOOT, 15 * FOOT
_NARROWEST = 14 * FOOT
_FURTHEST = 24 * INCH
_TENTHS = np.linspace(0, 0.5, 6)
_UNLIKE = 4.25 * FOOT, 5.25 * FOOT, 18 * INCH
"""Between these spacings and beyond this offset, the printed table differs from the method."""
_ROUNDING = 1.0
"""A dimension converted from other units and rounded still meets a condition."""


def _longest_overhang(spacing: float) -> float:
    return min(0.625 * spacing, 6 * FOOT)


def outside_the_table(
    spans: Sequence[float], overhangs: Sequence[float], offset: float, stretch: float, units: System
) -> Iterator[tuple[str, str]]:
    """The subject and the cause, for each of the table's conditions that a deck misses."""

    def shown(length: float) -> str:
        return SPAN.show(length, units, 3)

    table, spacing = "AASHTO's Table A4-1", max(spans)
    if len(spans) < 2 or sum(spans) < _NARROWEST - _ROUNDING:
        yield (
            "girders",
            f"{table} needs three or more girders, with {shown(_NARROWEST)} between the outer "
            "ones.",
        )
    if spacing - min(spans) > _ROUNDING:
        yield "spacing", f"{table} is for equally spaced girders."
    elif abs(spacing * stretch - np.clip(spacing * stretch, *_SPACINGS)) > _ROUNDING:
        limits = " to ".join(map(shown, _SPACINGS))
        yield (
            "spacing",
            f"{table} covers spans of {limits}, and this one is {shown(spacing * stretch)}.",
        )
    longest = _longest_overhang(spacing)
    if min(overhangs) < _BARRIER - _ROUNDING or max(overhangs) > longest + _ROUNDING:
        limits = f"{shown(_BARRIER)} to {shown(longest)}"
        yield "overhang", f"At this spacing {table} covers overhangs of {limits}."
    if offset * stretch > _FURTHEST + _ROUNDING:
        furthest = LENGTH.show(_FURTHEST, units, 3)
        yield (
            "flange",
            f"{table} has no design section more than {furthest} from a girder's centre.",
        )


@lru_cache(maxsize=256)
def _envelopes(spacing: float) -> tuple[float, Array]:
    """Of the wheels, with multiple presence: the greatest sagging, and a row of hogging at the
    tenth points for each side of each interior girder.
    """
    sagging, hogging = 0.0, []
    for girders, overhang in product(range(3, 8), (_BARRIER, _longest_overhang(spacing))):
        if (girders - 1) * spacing < _NARROWEST - _ROUNDING:
            continue
        supports = overhang + spacing * np.arange(girders)
        width = supports[-1] + overhang
        roadway = ((_BARRIER, width - _BARRIER),)
        # By symmetry, the left half of each span is the right half of another.
        tenths = np.add.outer(supports[:-1], spacing * _TENTHS)
        peaks = tuple(tenths[:, 3:].ravel())
        section = CrossSection(tuple(supports), width, 0.0, _BARRIER, roadway, marks=peaks)
        strip = Strip(section, _TRAFFIC)
        (case,) = strip.cases["normal"]
        found = Sections(strip, np.array(peaks), Response.moment, 1).wheels(case)
        sagging = max(sagging, float((found.presence * found.effect).max()))
        found = Sections(strip, tenths[1:].ravel(), Response.moment, -1).wheels(case)
        hogging.append((found.presence * found.effect).reshape(tenths[1:].shape))
    return sagging, np.vstack(hogging)


def table_moment(spacing: float, offset: float | None) -> float:
    """Per width, with impact and multiple presence: positive, or negative at this offset."""
    sagging, hogging = _envelopes(round(spacing, 6))
    if offset is None:
        return float((1 + HL_93.impact) * sagging / strips.positive_width(spacing))
    moment = max(np.interp(offset / spacing, _TENTHS, row) for row in hogging)
    return float((1 + HL_93.impact) * moment / strips.negative_width(spacing))


class AashtoTable(Amended):
    """The overhang, deflection, shear and any other vehicle are those of ``base``."""

    def __init__(self, base: Analysis) -> None:
        super().__init__(base)
        self._spacing, self._offset = max(self.model.section.spans), self.model.section.offset
        self._live = cache(self._noted)

    @cached_property
    def _dead(self) -> list[Value]:
        span = self.model.note("S", self._spacing, SPAN)
        divisor = self.model.book[strips.TABLE]["C"]
        return uniform_dead_moments(self, span, divisor, strips.TABLE)

    def _noted(self, place: Place, traffic: str) -> Value:
        model, offset = self.model, None if place == "positive" else self._offset
        title = f"Live-load moment for a span of {SPAN.show(self._spacing, model.units)}"
        title += "" if offset is None else f", {LENGTH.show(offset, model.units)} from the girder"
        moment = table_moment(self._spacing, offset) * plain(model.b)
        title += ", with impact and multiple presence"
        using = [] if offset is None else [strips.DESIGN_SECTION]
        live = model.note("M_LL", moment, MOMENT, title, strips.TABLE, using)
        return under_traffic(model, live, traffic)

    def moment(self, place: Place, combination: Combination) -> Loading:
        if place not in ("positive", "negative"):
            return self.base.moment(place, combination)
        dead, surfacing = self._dead
        if combination.traffic in ("normal", "fatigue"):
            live = self._live(place, combination.traffic)
            return Loading(dead, surfacing, live, where=self.model.frame.staged("every span"))
        other = self.base.moment(place, replace(combination, dead=0, surfacing=0, least=None))
        return replace(other, dead=dead, surfacing=surfacing)

    def assumptions(self) -> Iterator[str]:
        yield (
            "Between the girders the live-load moments are those of AASHTO's Table A4-1, computed "
            "by its method to within -1% and +5.5% of the printed values, and the dead-load "
            f"moments are w S²/{self.model.book[strips.TABLE]['C']:g} without the barriers. The "
            "overhang, deflection, shear and any permit vehicle are analysed as a continuous strip."
        )

    def warnings(self, regions: list[Region]) -> Iterator[str]:
        yield from self.base.warnings(regions)
        low, high, beyond = _UNLIKE
        if low + SLACK < self._spacing < high - SLACK and self._offset > beyond + SLACK:
            yield (
                "loads.analysis: for spans of 4.5 to 5 ft, the 24 in column of the printed Table "
                "A4-1 differs from what its method gives. Look the negative moment up, and give it "
                "as loads.live_negative."
            )
