"""Equivalent strips: the width of deck that carries a wheel, and what falls on a unit of it."""

from fiberdeck.formula import formula, minimum
from fiberdeck.formula.measures import (
    Foot,
    Force,
    Inch,
    Kip,
    KipFoot,
    Length,
    LineLoad,
    Moment,
    Pressure,
    Ratio,
    Span,
)
from fiberdeck.formula.provisions import A, Factor, P, S, U, fixed, provision
from fiberdeck.references import AASHTO_LRFD, BOYD, MECHANICS, OURS
from fiberdeck.units import INCH

STRIP = provision(
    AASHTO_LRFD,
    "strip",
    "Equivalent strips",
    "Table 4.6.2.1.3-1",
    S,
    "The strip is a continuous beam on rigid supports at the girder centres, under axle loads "
    "only. X runs from the wheel to the design section.",
    S_max=fixed(15, "Longest span without the lane load", "ft"),
)
DESIGN_SECTION = provision(
    AASHTO_LRFD,
    "design-section",
    "Design section for negative moment",
    "4.6.2.1.6",
    S,
    "From the girder's centre: a quarter of a steel flange; a third of a precast flange, up to "
    "a_max; or to the face of a web.",
    a_max=fixed(15, "For a precast I girder", "in"),
)
UNEQUAL_SPANS = provision(
    OURS,
    "unequal-spans",
    "Strips of a deck with unequal spacings",
    "",
    A,
    "A positive strip takes its own span, and a negative one the lesser of its two.",
)
SKEW = provision(
    AASHTO_LRFD,
    "skew",
    "Main bars of a skewed deck",
    "9.7.1.3",
    U,
    "Up to theta_max they may follow the skew, and then span S / cos(theta). Beyond it they are "
    "square to the girders.",
    theta_max=fixed(25, "Maximum skew that the bars may follow", "deg"),
)
EDGE_LOAD = provision(
    AASHTO_LRFD,
    "barrier-line-load",
    "Line load under a continuous barrier",
    "3.6.1.3.4",
    U,
    "It may take the place of the wheels on the overhang.",
    p=Factor(1, "Line load", "kip/ft"),
    e=fixed(1, "From the barrier's face", "ft"),
    L_max=fixed(6, "Maximum distance from that face to the girder's centre", "ft"),
)
TABLE = provision(
    AASHTO_LRFD,
    "deck-table",
    "Live-load moments from the deck table",
    "Table A4-1",
    S,
    "The worst of one or two trucks on three to seven girders, interpolated between tenth points. "
    "Dead load gives w S^2 / C.",
    C=Factor(10, "Divisor of the dead-load moment", within=(8, 16)),
)
COEFFICIENTS = provision(
    BOYD,
    "coefficients",
    "Moments by coefficients",
    "section 6.2.1",
    P,
    "On three or more girders the dead-load moment has C = 10 and the live-load moment C = 0.8. "
    "On two they have 8 and 1.",
)
FATIGUE_SHARE = provision(
    OURS, "fatigue-share", "Fatigue moment from an owner's or a table's moment", "", A
)
SHEAR_WIDTH = provision(
    OURS,
    "shear-width",
    "Width that carries a wheel's shear",
    "",
    A,
    "The section lies C_h times the depth beyond the design section, which is no further than dv.",
    C_h=Factor(0.72, "Distance to the section, over the depth", within=(0, 1)),
)

LONGEST_SPAN = STRIP["S_max"]
FOLLOWED_SKEW = SKEW["theta_max"] + 1e-9

GIRDERS = ("steel", "precast-i", "box", "monolithic")
WEBS = ("box", "monolithic")
"""The girders that are cast with the deck, and so restrain it."""


def design_offset(girder: str, flange: float) -> float:
    """From a girder's centre to the design section for negative moment."""
    return {"steel": flange / 4, "precast-i": min(flange / 3, DESIGN_SECTION["a_max"])}.get(
        girder, flange / 2
    )


def usual_web(girder: str, flange: float) -> float:
    """The thickness assumed for a web that is not given."""
    return {"steel": 0.0, "precast-i": min(6 * INCH, flange)}.get(girder, flange)


@formula("W", source=STRIP)
def positive_width(S: Foot) -> Inch:
    """Strip width for positive moment."""
    return 26 + 6.6 * S


@formula("W", source=STRIP)
def negative_width(S: Foot) -> Inch:
    """Strip width for negative moment."""
    return 48 + 3 * S


@formula("W", source=STRIP)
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


@formula("M_LL", source=FATIGUE_SHARE)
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


@formula("W_v", source=SHEAR_WIDTH)
def shear_width(S: Span, s_axle: Span) -> Span:
    """Width of slab that carries the wheels' shear."""
    return S + s_axle


@formula("W_v", source=SHEAR_WIDTH)
def within_a_panel(B: Span, W_s: Span) -> Span:
    """Width of a panel with open joints that carries the wheels' shear."""
    return minimum(B, W_s)


@formula("M_LL", source=EDGE_LOAD)
def edge_moment(m: Ratio, IM: Ratio, p: LineLoad, X_p: Length, b: Length) -> Moment:
    """Live-load moment from the line load that stands for the wheels under a continuous barrier."""
    return m * (1 + IM) * p * X_p * b


@formula("S", source=COEFFICIENTS)
def effective_span(S_g: Span, b_f: Length) -> Span:
    """Effective span: between the flanges' edges, and half a flange."""
    return S_g - b_f / 2


@formula("M_D", source=COEFFICIENTS)
def uniform_moment(w: Pressure, b: Length, S: Span, C: Ratio) -> Moment:
    """Dead-load moment."""
    return w * b * S**2 / C


@formula("M_LL", source=COEFFICIENTS)
def coefficient_moment(C: Ratio, S: Foot, P: Kip, I: Ratio, b: Foot) -> KipFoot:
    """Live-load moment with impact; C allows for continuity."""
    return C * (S + 2) / 32 * P * (1 + I) * b
