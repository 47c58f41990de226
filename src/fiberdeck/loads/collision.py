"""What a barrier that is hit passes to the overhang."""

from dataclasses import dataclass

from fiberdeck.formula import Book, Provision, formula, sqrt
from fiberdeck.formula.measures import Force, Length, LineLoad, Moment, MomentPerWidth, Ratio, Span
from fiberdeck.formula.provisions import Factor, S, U, provision, share
from fiberdeck.references import AASHTO_LRFD, MECHANICS, NCHRP_326
from fiberdeck.units import INCH

CASES = provision(
    AASHTO_LRFD,
    "collision",
    "Barrier collision on the overhang",
    "A13.4.1",
    S,
    "Case 1 is the barrier's moment and tension, and case 2 the vertical force. Each acts with "
    "unfactored dead load, and with no live load.",
    check=True,
    phi=share(1, "Resistance factor of steel bars"),
)
YIELD_LINES = provision(
    AASHTO_LRFD,
    "yield-lines",
    "Yield lines of a barrier with steel bars",
    "",
    S,
    K_interior=Factor(8, "K within a barrier"),
    K_end=Factor(1, "K at a barrier's end"),
)


@dataclass(frozen=True)
class Level:
    """The transverse and vertical design forces, and the lengths that they act over."""

    transverse: float
    vertical: float
    transverse_length: float
    vertical_length: float


def _level(name: str, title: str, F_t: float, F_v: float, L_t: float, L_v: float) -> Provision:
    mash = name.startswith("mash")
    return provision(
        NCHRP_326 if mash else AASHTO_LRFD,
        name,
        f"Barrier forces, {title}",
        "",
        U if mash else S,
        "The barrier must resist F_t over L_t. F_v acts over L_v in case 2.",
        F_t=Factor(F_t, "Transverse force", "kip"),
        F_v=Factor(F_v, "Vertical force", "kip"),
        L_t=Factor(L_t, "Length of the transverse force", "ft"),
        L_v=Factor(L_v, "Length of the vertical force", "ft"),
    )


LEVELS = {
    "TL-1": [_level("tl-1", "TL-1", 13.5, 4.5, 4, 18)],
    "TL-2": [_level("tl-2", "TL-2", 27, 4.5, 4, 18)],
    "TL-3": [_level("tl-3", "TL-3", 54, 4.5, 4, 18)],
    "TL-4": [_level("tl-4", "TL-4", 54, 18, 3.5, 18)],
    "TL-5": [_level("tl-5", "TL-5", 124, 80, 8, 40)],
    "TL-6": [_level("tl-6", "TL-6", 175, 80, 8, 40)],
    "MASH-TL-3": [_level("mash-tl-3", "MASH TL-3, 32 in or more", 70, 4.5, 4, 18)],
    "MASH-TL-4": [
        _level("mash-tl-4", "MASH TL-4, 36 in", 70, 38, 4, 18),
        _level("mash-tl-4-tall", "MASH TL-4, over 36 in", 80, 33, 5, 18),
    ],
    "MASH-TL-5": [
        _level("mash-tl-5", "MASH TL-5, 42 in", 160, 160, 10, 40),
        _level("mash-tl-5-tall", "MASH TL-5, over 42 in", 260, 160, 10, 40),
    ],
}
"""A level of MASH has forces at its minimum height, and may have others above it."""
_LOWEST = {"MASH-TL-3": 32 * INCH, "MASH-TL-4": 36 * INCH, "MASH-TL-5": 42 * INCH}
_ROUNDING = 0.25 * INCH
"""A barrier within this of a level's minimum height, as a metric one is, has that height."""


def lowest_barrier(name: str) -> float:
    return _LOWEST[name]


def level_forces(name: str, height: float | None, book: Book) -> Level | None:
    """None where a level of MASH needs a height, or a greater one."""
    rows, lowest = LEVELS[name], _LOWEST.get(name, 0.0)
    if len(rows) > 1 if height is None else height < lowest - _ROUNDING:
        return None
    tall = height is not None and height > lowest + _ROUNDING
    return Level(*book[rows[-1 if tall else 0]].settings.values())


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


@formula("T", source=CASES)
def strip_tension(t: LineLoad, b: Length) -> Force:
    """Tension on the width b."""
    return t * b


@formula("M_u", source=CASES)
def transverse_case(
    alpha: Ratio, M_c: MomentPerWidth, b: Length, M_DC: Moment, M_DW: Moment
) -> Moment:
    """Case 1: the share of the barrier's moment that reaches the section, with dead load."""
    return alpha * M_c * b + M_DC + M_DW


@formula("M_u", source=CASES)
def vertical_case(
    F_v: Force, L_v: Span, X_v: Length, b: Length, M_DC: Moment, M_DW: Moment
) -> Moment:
    """Case 2: the vertical force on the deck's edge, with dead load."""
    return F_v * X_v * b / L_v + M_DC + M_DW
