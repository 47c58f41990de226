"""AASHTO's empirical design of a deck between its girders: its conditions and its bars."""

import math

from fiberdeck.codes.check import Limit
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Book, Provision, Value, formula
from fiberdeck.formula.measures import Area, Inch, Ksi, Length, Ratio, Span, SquareInch
from fiberdeck.formula.provisions import DOUBTFUL, A, Factor, Reading, S, U, fixed, provision
from fiberdeck.references import AASHTO_GFRP, AASHTO_LRFD, OURS
from fiberdeck.units import AREA, LENGTH, Kind

CONDITIONS = provision(
    AASHTO_LRFD,
    "empirical-conditions",
    "Conditions of the empirical method",
    "9.7.2",
    U,
    "The deck is cast in place, water cured, of uniform depth and composite with the girders, and "
    "has diaphragms at the supports. Depths leave out the sacrificial layer.",
    fc_min=Factor(4, "Minimum strength of concrete", "ksi"),
    fy_min=Factor(60, "Minimum yield strength of steel bars", "ksi", (40, 100)),
    h_min=Factor(7, "Minimum depth", "in", (5, 12)),
    h_core=Factor(4, "Minimum core, between the outer faces of the mats", "in", (2, 8)),
    S_max=Factor(13.5, "Maximum effective length", "ft", (6, 15)),
    n_min=Factor(6, "Minimum effective length, in depths"),
    n_max=Factor(18, "Maximum effective length, in depths", within=(10, 20)),
    n_o=Factor(5, "Minimum overhang, in depths"),
    n_barrier=Factor(3, "Minimum overhang under a continuous, composite barrier"),
)
WHEEL = provision(
    OURS,
    "empirical-wheel",
    "Heaviest design wheel for the empirical method",
    "",
    A,
    "The method's bars do not depend on the load, so it is taken to cover no wheel beyond P_max.",
    P_max=Factor(16, "Maximum wheel load", "kip"),
)
STEEL_AREAS = provision(
    AASHTO_LRFD,
    "empirical-steel",
    "Steel bars by the empirical method",
    "9.7.2",
    S,
    "Each of the four layers has at least the area a of its face.",
    a_bottom=Factor(0.27, "Each bottom layer", "in2/ft"),
    a_top=Factor(0.18, "Each top layer", "in2/ft"),
)
STEEL_SPACING = provision(
    AASHTO_LRFD,
    "empirical-spacing",
    "Spacing of steel bars by the empirical method",
    "9.7.2",
    U,
    "s <= s_max in each layer.",
    s_max=Factor(18, "Maximum spacing", "in"),
)
GFRP = provision(
    AASHTO_GFRP,
    "empirical",
    "GFRP bars by the empirical method",
    "",
    DOUBTFUL,
    "The bottom main bars are sized by their stiffness, and the other three layers by a ratio. In "
    "all four, d is the effective depth of the bottom main bars, and s <= s_max.",
    readings=[Reading("if the strip method is required instead", keys={"method": "strip"})],
    K_E=Factor(870, "Area in in2/ft, times the modulus in ksi, over d in inches"),
    rho_min=Factor(0.0035, "Ratio of the other three layers"),
    s_max=Factor(12, "Maximum spacing", "in"),
)
HYBRID = provision(
    OURS,
    "empirical-hybrid",
    "Hybrid decks by the empirical method",
    "",
    A,
    "Each layer follows the rule for its own material.",
)
END_ZONES = provision(
    AASHTO_LRFD,
    "empirical-skew",
    "End zones of a skewed deck by the empirical method",
    "9.7.2",
    U,
    "Beyond a skew of theta, all four layers are doubled for one effective length from each end.",
    theta=fixed(25, "Maximum skew without end zones", "deg"),
)


@formula("A_min", source=STEEL_AREAS)
def _steel_area(a: Length, b: Length) -> Area:
    """Minimum area of the layer."""
    return a * b


@formula("A_min", source=GFRP)
def _stiff_area(d: Inch, E_f: Ksi, b: Inch, K_E: Ratio) -> SquareInch:
    """Minimum area of the bottom main bars."""
    return K_E * d / E_f * b / 12


@formula("A_min", source=GFRP)
def _ratio_area(b: Length, d: Length, rho_min: Ratio) -> Area:
    """Minimum area of the layer."""
    return rho_min * b * d


@formula("L_lim", source=CONDITIONS)
def in_depths(n_h: Ratio, h: Length) -> Span:
    """Limit on the length, as a number of depths."""
    return n_h * h


@formula("h_c", source=CONDITIONS)
def core_depth(h: Length, c_top: Length, c_bot: Length) -> Length:
    """Core, between the outer faces of the mats."""
    return h - c_top - c_bot


@formula("s", source=END_ZONES)
def halved_spacing(s_0: Length) -> Length:
    """Spacing in an end zone, with one more bar in each space."""
    return s_0 / 2


def has_end_zones(skew: float) -> bool:
    return abs(skew) > END_ZONES["theta"] and not math.isclose(abs(skew), END_ZONES["theta"])


def condition(
    name: str, title: str, less: Value, more: Value, kind: Kind, source: Provision = CONDITIONS
) -> Limit:
    title = f"Condition: {title}"
    return Limit(f"condition.{name}", title, less, more, kind, source, detailing=True)


def layer(book: Book, mat: str, bars: Bars, b: Value, d: Value, hybrid: bool) -> list[Limit]:
    """The area and the spacing of one of the four layers. ``d`` is that of the bottom main bars."""
    if bars.steel:
        least = _steel_area(book[STEEL_AREAS][f"a_{mat.partition('_')[0]}"], b)
    elif mat == "bottom_main":
        least = book(_stiff_area, d, bars.modulus, b)
    else:
        least = book(_ratio_area, b, d)
    by_area, by_spacing = (STEEL_AREAS, STEEL_SPACING) if bars.steel else (GFRP, GFRP)
    using, widest = (CONDITIONS, *[HYBRID] * hybrid), book[by_spacing]["s_max"]
    title = "Empirical spacing"
    return [
        Limit("empirical-area", "Empirical area", least, bars.area, AREA, by_area, work=using),
        Limit("empirical-spacing", title, bars.spacing, widest, LENGTH, by_spacing, detailing=True),
    ]
