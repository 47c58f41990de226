"""Equivalent strips: the width of deck that carries a wheel, and what falls on a unit of it."""

from math import radians

from fiberdeck.formula import Mark, formula, minimum
from fiberdeck.formula.measures import Foot, Force, Inch, Length, Moment, Ratio, Span
from fiberdeck.references import AASHTO_LRFD, ASSUMED, MECHANICS
from fiberdeck.units import FOOT, INCH, KIP

LONGEST_SPAN = 15 * FOOT
"""Beyond it a strip takes the lane load too, which is not implemented."""

FOLLOWED_SKEW = radians(25) + 1e-9
"""The greatest skew that the main bars may follow."""

GIRDERS = ("steel", "precast-i", "box", "monolithic")
WEBS = ("box", "monolithic")
"""The girders that are cast with the deck, and so restrain it."""
_TABLE = AASHTO_LRFD.at("Table 4.6.2.1.3-1", Mark.SECONDARY)
DESIGN_SECTION = AASHTO_LRFD.at("4.6.2.1.6", Mark.SECONDARY)

EDGE_LOAD_SOURCE = AASHTO_LRFD.at("3.6.1.3.4", Mark.UNCONFIRMED)
EDGE_LOAD, EDGE_LOAD_INSET, EDGE_LOAD_REACH = KIP / FOOT, 1 * FOOT, 6 * FOOT
"""The line load under a continuous barrier, its distance from the barrier's face, and the greatest
distance from that face to the girder's centre for which it holds."""


def design_offset(girder: str, flange: float) -> float:
    """From a girder's centre to the design section for negative moment."""
    return {"steel": flange / 4, "precast-i": min(flange / 3, 15 * INCH)}.get(girder, flange / 2)


def usual_web(girder: str, flange: float) -> float:
    """The thickness assumed for a web that is not given."""
    return {"steel": 0.0, "precast-i": min(6 * INCH, flange)}.get(girder, flange)


@formula("W", source=_TABLE)
def positive_width(S: Foot) -> Inch:
    """Strip width for positive moment."""
    return 26 + 6.6 * S


@formula("W", source=_TABLE)
def negative_width(S: Foot) -> Inch:
    """Strip width for negative moment."""
    return 48 + 3 * S


@formula("W", source=_TABLE)
def overhang_width(X: Foot) -> Inch:
    """Strip width for the overhang."""
    return 45 + 10 * X


@formula("M_LL", source=MECHANICS)
def live_moment(m: Ratio, IM: Ratio, M_w: Moment, b: Length, W: Length) -> Moment:
    """Live-load moment on the width b, with multiple presence and impact."""
    return m * (1 + IM) * M_w * b / W


@formula("M_LL", source=MECHANICS)
def live_moment_with_pressure(
    m: Ratio, IM: Ratio, M_w: Moment, b: Length, W: Length, M_q: Moment
) -> Moment:
    """Live-load moment on the width b, from wheels and the uniform load, with impact."""
    return (1 + IM) * (m * M_w * b / W + M_q)


@formula("M_LL", source=ASSUMED)
def fatigue_share(M_LL: Moment, m: Ratio, IM: Ratio, IM_fat: Ratio) -> Moment:
    """Fatigue moment: the given moment without multiple presence, and with the fatigue impact."""
    return M_LL * (1 + IM_fat) / (m * (1 + IM))


@formula("P_LL", source=MECHANICS)
def wheel_on_strip(m: Ratio, IM: Ratio, P: Force, b: Length, W: Length) -> Force:
    """The share of one wheel on the width b, with multiple presence and impact."""
    return m * (1 + IM) * P * b / W


@formula("P_u", source=MECHANICS)
def factored_wheel(gamma_LL: Ratio, m: Ratio, IM: Ratio, P: Force) -> Force:
    """Factored wheel load."""
    return gamma_LL * m * (1 + IM) * P


@formula("W_v", source=ASSUMED)
def shear_width(S: Span, s_axle: Span) -> Span:
    """Width of slab that carries the wheels' shear."""
    return S + s_axle


@formula("W_v", source=ASSUMED)
def within_a_panel(B: Span, W_s: Span) -> Span:
    """Width of a panel with open joints that carries the wheels' shear."""
    return minimum(B, W_s)
