"""Rules of detailing that every standard here shares."""

from dataclasses import replace
from math import pi

from fiberdeck.codes.check import Limit
from fiberdeck.codes.rules import Hook, Rules
from fiberdeck.codes.section import Bars, Concrete
from fiberdeck.formula import Mark, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import (
    Area,
    Foot,
    Inch,
    Length,
    Modulus,
    Moment,
    Ratio,
    Span,
    Stress,
)
from fiberdeck.references import AASHTO_LRFD, ASSUMED, GEOMETRY, GIVEN
from fiberdeck.units import INCH, LENGTH

END_COVER = 2 * INCH
"""From the end of a bar to the end of the concrete."""
BEND_RADIUS = 3
"""Inside a hook, in diameters."""
LIGHTWEIGHT_FACTOR = 1.3
"""On development lengths."""


@formula("s_c", source=GEOMETRY)
def _clear_spacing(s: Length, w_b: Length) -> Length:
    """Clear spacing."""
    return s - w_b


@formula("s_min", source=ASSUMED)
def _least_clear_spacing(d_b: Inch, a_g: Inch) -> Inch:
    """Least clear spacing."""
    return maximum(1.5 * d_b, 1.5 * a_g, 1.5)


@formula("s_max", source=ASSUMED)
def _greatest_spacing(h: Inch) -> Inch:
    """Greatest spacing of main bars."""
    return minimum(1.5 * h, 18)


@formula("S", source=AASHTO_LRFD.at("", Mark.UNCONFIRMED))
def effective_length(S_g: Span, b_f: Length, b_w: Length) -> Span:
    """Effective length: between the flanges' tips, plus one flange's overhang from its web."""
    return S_g - b_f + (b_f - b_w) / 2


@formula("p", source=AASHTO_LRFD.at("", Mark.SECONDARY))
def distribution_share(S: Foot) -> Ratio:
    """Distribution bars over the bottom main bars."""
    return minimum(220 / sqrt(S), 67) / 100


@formula("A_min", source=AASHTO_LRFD.at("", Mark.SECONDARY))
def distribution_area(p: Ratio, A_main: Area) -> Area:
    """Least area of distribution bars."""
    return p * A_main


@formula("A_min", source=ASSUMED)
def stiffness_matched(A_0: Area, E_main: Modulus, E_f: Modulus) -> Area:
    """Least area, raised where these bars are less stiff than the main ones."""
    return A_0 * maximum(E_main / E_f, 1)


@formula("A_min", source=ASSUMED)
def of_a_grid(A_0: Area, E_main: Modulus, E_f: Modulus) -> Area:
    """Least area of a grid's cross bars, which hold the share by stiffness."""
    return A_0 * E_main / E_f


@formula("f_fr", source=ASSUMED)
def needed_stress(f_f: Stress, M_u: Moment, M_r: Moment) -> Stress:
    """Stress to be developed: that at nominal strength, times the share of strength in use."""
    return f_f * minimum(M_u / M_r, 1)


@formula("l_d", source=ASSUMED)
def _in_lightweight(l_n: Length, C: Ratio = LIGHTWEIGHT_FACTOR) -> Length:
    """Development length in lightweight concrete."""
    return C * l_n


@formula("d_be", source=ASSUMED)
def bundle_diameter(A_1: Area, A_2: Area) -> Length:
    """Diameter of one bar of the bundle's total area, as which it develops."""
    return sqrt(4 * (A_1 + A_2) / pi)


@formula("f_b", source=ASSUMED)
def stress_at_bend(f_fr: Stress, l_a: Length, r: Ratio, d_b: Length, l_d: Length) -> Stress:
    """Stress left at the bend, with uniform bond along the straight bar before it."""
    return f_fr * clip(1 - (l_a - (r + 1) * d_b) / l_d, 0, 1)


@formula("l_s", source=ASSUMED)
def _lap_length(l_d: Inch) -> Inch:
    """Lap length."""
    return maximum(1.3 * l_d, 12)


def development_length(
    rules: Rules, bars: Bars, concrete: Concrete, stress: Value, below: Value
) -> Value:
    length = rules.development(bars, concrete, stress, below)
    return _in_lightweight(named(length, "l_n")) if concrete.lightweight else length


def hook(rules: Rules, bars: Bars, concrete: Concrete) -> Hook:
    found = rules.hook(bars, concrete)
    if not concrete.lightweight:
        return found
    return replace(found, length=named(_in_lightweight(named(found.length, "l_n")), "l_dh"))


def lap_length(rules: Rules, development: Value) -> Value:
    return named(_lap_length(development), "l_s", source=rules.lap_source)


def cover(rules: Rules, bars: Bars, provided: Value, *, top: bool) -> Limit:
    given = rules.provisions.top_cover if top else rules.provisions.bottom_cover
    least, source = (given, GIVEN) if given else rules.least_cover(bars, top=top)
    return Limit("cover", "Cover", least, provided, LENGTH, source, detailing=True)


def clear_spacing(bars: Bars, concrete: Concrete, width: Value = None) -> Limit:
    """``width`` is that of a bundle, where the bars are bundled."""
    least = _least_clear_spacing(bars.diameter, concrete.aggregate)
    clear = _clear_spacing(bars.spacing, bars.diameter if width is None else width)
    return Limit("clear-spacing", "Clear spacing", least, clear, LENGTH, ASSUMED, detailing=True)


def main_spacing(bars: Bars, h: Value) -> Limit:
    greatest = _greatest_spacing(h)
    return Limit("spacing", "Spacing", bars.spacing, greatest, LENGTH, ASSUMED, detailing=True)
