"""What a barrier that is hit passes to the overhang."""

from dataclasses import dataclass

from fiberdeck.formula import Mark, formula, sqrt
from fiberdeck.formula.measures import Force, Length, LineLoad, Moment, MomentPerWidth, Ratio, Span
from fiberdeck.references import AASHTO_LRFD, MECHANICS
from fiberdeck.units import FOOT, INCH, KIP

SOURCE = AASHTO_LRFD.at("A13.4.1", Mark.SECONDARY)
YIELD_LINES = AASHTO_LRFD.at("", Mark.SECONDARY)


@dataclass(frozen=True)
class Level:
    """The transverse and vertical design forces, and the lengths that they act over."""

    transverse: float
    vertical: float
    transverse_length: float
    vertical_length: float


def _level(Ft: float, Fv: float, Lt: float, Lv: float) -> Level:
    return Level(Ft * KIP, Fv * KIP, Lt * FOOT, Lv * FOOT)


TEST_LEVELS = {
    "TL-1": _level(13.5, 4.5, 4.0, 18),
    "TL-2": _level(27, 4.5, 4.0, 18),
    "TL-3": _level(54, 4.5, 4.0, 18),
    "TL-4": _level(54, 18, 3.5, 18),
    "TL-5": _level(124, 80, 8.0, 40),
    "TL-6": _level(175, 80, 8.0, 40),
}
_MASH = {
    "MASH-TL-3": (32 * INCH, [_level(70, 4.5, 4, 18)]),
    "MASH-TL-4": (36 * INCH, [_level(70, 38, 4, 18), _level(80, 33, 5, 18)]),
    "MASH-TL-5": (42 * INCH, [_level(160, 160, 10, 40), _level(260, 160, 10, 40)]),
}
"""After NCHRP Web Document 326: the minimum height, then the forces at it and above it."""
_ROUNDING = 0.25 * INCH
"""A barrier within this of a level's minimum height, as a metric one is, has that height."""
LEVEL_NAMES = (*TEST_LEVELS, *_MASH)
SEGMENT_FACTORS = {"interior": 8.0, "end": 1.0}


def lowest_barrier(name: str) -> float:
    return _MASH[name][0]


def level_forces(name: str, height: float | None) -> Level | None:
    """None where a level of MASH needs a height, or a greater one."""
    if name in TEST_LEVELS:
        return TEST_LEVELS[name]
    lowest, rows = _MASH[name]
    if height is None:
        return rows[0] if len(rows) == 1 else None
    if height < lowest - _ROUNDING:
        return None
    return rows[-1 if height > lowest + _ROUNDING else 0]


@formula("L_c", source=YIELD_LINES)
def critical_length(
    L_t: Span, K: Ratio, H: Length, M_b: Moment, M_w: Moment, M_c: MomentPerWidth
) -> Span:
    """Length of the yield-line pattern; K is 8 within a barrier and 1 at its end."""
    return L_t / 2 + sqrt((L_t / 2) ** 2 + K * H * (M_b + M_w) / M_c)


@formula("R_w", source=YIELD_LINES)
def barrier_resistance(
    L_c: Span, L_t: Span, K: Ratio, H: Length, M_b: Moment, M_w: Moment, M_c: MomentPerWidth
) -> Force:
    """Transverse resistance of the barrier."""
    return 2 * (K * M_b + K * M_w + M_c * L_c**2 / H) / (2 * L_c - L_t)


@formula("t", source=YIELD_LINES)
def deck_tension(R_w: Force, L_c: Span, H: Length) -> LineLoad:
    """Tension in the deck, per width."""
    return R_w / (L_c + 2 * H)


@formula("b_s", source=MECHANICS)
def skewed_width(b: Length, cos_theta: Ratio) -> Length:
    """Length of barrier whose actions the skewed bars on the width b must hold."""
    return b / cos_theta**2


@formula("T", source=SOURCE)
def strip_tension(t: LineLoad, b: Length) -> Force:
    """Tension on the width b."""
    return t * b


@formula("M_u", source=SOURCE)
def transverse_case(
    alpha: Ratio, M_c: MomentPerWidth, b: Length, M_DC: Moment, M_DW: Moment
) -> Moment:
    """Case 1: the share of the barrier's moment that reaches the section, with dead load."""
    return alpha * M_c * b + M_DC + M_DW


@formula("M_u", source=SOURCE)
def vertical_case(
    F_v: Force, L_v: Span, X_v: Length, b: Length, M_DC: Moment, M_DW: Moment
) -> Moment:
    """Case 2: the vertical force on the deck's edge, with dead load."""
    return F_v * X_v * b / L_v + M_DC + M_DW
