"""Rules of detailing that every standard here shares."""

from dataclasses import replace
from math import pi
from typing import Any

from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.codes.frp import HOOK
from fiberdeck.codes.rules import Hook, Rules
from fiberdeck.codes.section import Bars, Concrete
from fiberdeck.formula import Book, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import Area, Foot, Length, Modulus, Moment, Ratio, Span, Stress
from fiberdeck.formula.provisions import A, Factor, S, U, fixed, provision
from fiberdeck.references import AASHTO_GFRP, AASHTO_LRFD, GEOMETRY, GIVEN, OURS
from fiberdeck.units import LENGTH

ENDS = provision(
    OURS,
    "end-cover",
    "Cover to the ends of bars",
    "",
    A,
    "Bars stop c_e short of the concrete's end.",
    c_e=fixed(2, "End cover", "in"),
)
CLEAR_SPACING = provision(
    OURS,
    "clear-spacing",
    "Clear spacing of bars",
    "",
    A,
    "a_g is the largest aggregate.",
    check=True,
    C_s=Factor(1.5, "Over the bar's diameter, and over the aggregate", within=(1, 4)),
    s_0=Factor(1.5, "Minimum clear spacing", "in", (0.75, 6)),
)
CLEARANCE = provision(
    OURS,
    "clearance",
    "Clear distance between the top and the bottom bars",
    "",
    A,
    "It is at least g_min.",
    check=True,
    g_min=Factor(1, "Minimum clear distance", "in", (0.25, 6)),
)
MAIN_SPACING = provision(
    OURS,
    "main-spacing",
    "Maximum spacing of a slab's main bars",
    "",
    A,
    check=True,
    C_h=Factor(1.5, "Over the depth"),
    s_0=Factor(18, "Maximum spacing", "in"),
)
EFFECTIVE_LENGTH = provision(AASHTO_LRFD, "effective-length", "Effective length of a span", "", U)
_PERCENT: dict[str, Any] = {
    "C_p": Factor(220, "Numerator of the percentage"),
    "p_max": Factor(67, "Maximum percentage", within=(20, 100)),
}
DISTRIBUTION = provision(
    AASHTO_LRFD, "distribution", "Distribution bars of steel", "", S, check=True, **_PERCENT
)
DEVELOPED_STRESS = provision(OURS, "developed-stress", "Stress that a bar must develop", "", A)
LIGHTWEIGHT = provision(
    OURS,
    "lightweight-development",
    "Development length in lightweight concrete",
    "",
    A,
    C=Factor(1.3, "On the length at normal weight", within=(1, 2)),
)
BUNDLE = provision(OURS, "bundle", "Development of bundled bars", "", A)
BEND_STRESS = provision(OURS, "bend-stress", "Stress at the bend of an FRP hook", "", A)
UNLIKE_BARS = provision(
    OURS,
    "distribution-stiffness",
    "Distribution bars that are unlike the main bars",
    "",
    A,
    check=True,
)

END_COVER, BEND_RADIUS = ENDS["c_e"], HOOK["r"]


@formula("s_c", source=GEOMETRY)
def _clear_spacing(s: Length, w_b: Length) -> Length:
    """Clear spacing."""
    return s - w_b


@formula("s_min", source=CLEAR_SPACING)
def _least_clear_spacing(d_b: Length, a_g: Length, C_s: Ratio, s_0: Length) -> Length:
    """Minimum clear spacing."""
    return maximum(C_s * d_b, C_s * a_g, s_0)


@formula("s_max", source=MAIN_SPACING)
def _greatest_spacing(h: Length, C_h: Ratio, s_0: Length) -> Length:
    """Maximum spacing of main bars."""
    return minimum(C_h * h, s_0)


@formula("S", source=EFFECTIVE_LENGTH)
def effective_length(S_g: Span, b_f: Length, b_w: Length) -> Span:
    """Effective length: between the flanges' tips, plus one flange's overhang from its web."""
    return S_g - b_f + (b_f - b_w) / 2


@formula("p", source=DISTRIBUTION)
def distribution_share(S: Foot, C_p: Ratio, p_max: Ratio) -> Ratio:
    """Distribution bars over the bottom main bars."""
    return minimum(C_p / sqrt(S), p_max) / 100


@formula("A_min", source=DISTRIBUTION)
def distribution_area(p: Ratio, A_main: Area) -> Area:
    """Minimum area of distribution bars."""
    return p * A_main


FRP_DISTRIBUTION = provision(
    AASHTO_GFRP,
    "distribution",
    "Distribution bars",
    "",
    U,
    "The rule is confirmed only for steel.",
    shares=[distribution_share, distribution_area],
    check=True,
    **_PERCENT,
)


@formula("A_min", source=UNLIKE_BARS)
def stiffness_matched(A_0: Area, E_main: Modulus, E_f: Modulus) -> Area:
    """Minimum area, raised where these bars are less stiff than the main ones."""
    return A_0 * maximum(E_main / E_f, 1)


@formula("A_min", source=UNLIKE_BARS)
def of_a_grid(A_0: Area, E_main: Modulus, E_f: Modulus) -> Area:
    """Minimum area of a grid's cross bars, which hold the share by stiffness."""
    return A_0 * E_main / E_f


@formula("f_fr", source=DEVELOPED_STRESS)
def needed_stress(f_f: Stress, M_u: Moment, M_r: Moment) -> Stress:
    """Stress to be developed: that at nominal strength, times the share of strength in use."""
    return f_f * minimum(M_u / M_r, 1)


@formula("l_d", source=LIGHTWEIGHT)
def _in_lightweight(l_n: Length, C: Ratio) -> Length:
    """Development length in lightweight concrete."""
    return C * l_n


@formula("d_be", source=BUNDLE)
def bundle_diameter(A_1: Area, A_2: Area) -> Length:
    """Diameter of one bar of the bundle's total area, as which it develops."""
    return sqrt(4 * (A_1 + A_2) / pi)


@formula("f_b", source=BEND_STRESS)
def stress_at_bend(f_fr: Stress, l_a: Length, r: Ratio, d_b: Length, l_d: Length) -> Stress:
    """Stress left at the bend, with uniform bond along the straight bar before it."""
    return f_fr * clip(1 - (l_a - (r + 1) * d_b) / l_d, 0, 1)


def development_length(
    rules: Rules, bars: Bars, concrete: Concrete, stress: Value, below: Value
) -> Value:
    length = rules.development(bars, concrete, stress, below)
    return rules.book(_in_lightweight, named(length, "l_n")) if concrete.lightweight else length


def hook(rules: Rules, bars: Bars, concrete: Concrete) -> Hook:
    found = rules.hook(bars, concrete)
    if not concrete.lightweight:
        return found
    length = rules.book(_in_lightweight, named(found.length, "l_n"))
    return replace(found, length=named(length, "l_dh"))


def cover(rules: Rules, bars: Bars, provided: Value, *, top: bool) -> Limit:
    given = rules.provisions.top_cover if top else rules.provisions.bottom_cover
    least, source = (given, GIVEN) if given else rules.least_cover(bars, top=top)
    return Limit("cover", "Cover", least, provided, LENGTH, source, detailing=True)


def clear_spacing(book: Book, bars: Bars, concrete: Concrete, width: Value = None) -> Limit:
    """``width`` is that of a bundle, where the bars are bundled."""
    least = book(_least_clear_spacing, bars.diameter, concrete.aggregate)
    clear = _clear_spacing(bars.spacing, bars.diameter if width is None else width)
    title = "Clear spacing"
    return Limit("clear-spacing", title, least, clear, LENGTH, CLEAR_SPACING, detailing=True)


def room_at_laps(book: Book, diameter: Value, spacing: Value, aggregate: float) -> Value:
    """Whether two bars side by side leave the minimum clear spacing."""
    return (spacing - 2 * diameter) * PASSING >= book(_least_clear_spacing, diameter, aggregate)


def clearance(book: Book, gap: Value) -> Limit:
    least = book[CLEARANCE]["g_min"]
    return Limit("clearance", "Clear distance", least, gap, LENGTH, CLEARANCE, detailing=True)


def main_spacing(book: Book, bars: Bars, h: Value) -> Limit:
    greatest = book(_greatest_spacing, h)
    return Limit("spacing", "Spacing", bars.spacing, greatest, LENGTH, MAIN_SPACING, detailing=True)
