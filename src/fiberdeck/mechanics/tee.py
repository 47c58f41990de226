"""The elastic T section: a flange b by h_f on a web b_w, with one layer of tension bars."""

from fiberdeck.formula import formula, let, sqrt
from fiberdeck.formula.measures import Area, Inertia, Length, Moment, Ratio, Stress
from fiberdeck.references import GEOMETRY, MECHANICS


@formula("y_g", source=GEOMETRY)
def centroid(b: Length, h_f: Length, b_w: Length, h: Length) -> Length:
    """Depth of the gross centroid below the top."""
    return ((b - b_w) * h_f**2 + b_w * h**2) / (2 * ((b - b_w) * h_f + b_w * h))


@formula("I_g", source=GEOMETRY)
def gross_inertia(b: Length, h_f: Length, b_w: Length, h: Length, y_g: Length) -> Inertia:
    """Gross moment of inertia."""
    return ((b - b_w) * h_f**3 + b_w * h**3) / 3 - ((b - b_w) * h_f + b_w * h) * y_g**2


@formula("M_cr", source=MECHANICS)
def sagging_cracking_moment(f_r: Stress, I_g: Inertia, h: Length, y_g: Length) -> Moment:
    """Cracking moment."""
    return f_r * I_g / (h - y_g)


@formula("M_cr", source=MECHANICS)
def hogging_cracking_moment(f_r: Stress, I_g: Inertia, y_g: Length) -> Moment:
    """Cracking moment."""
    return f_r * I_g / y_g


@formula("k", source=MECHANICS)
def neutral_axis_ratio(
    b: Length, h_f: Length, b_w: Length, d: Length, n: Ratio, A_f: Area
) -> Ratio:
    """Depth over d of a cracked neutral axis that lies in the web."""
    A_o = let("A_o", (b - b_w) * h_f, Area)
    return (sqrt((A_o + n * A_f) ** 2 + b_w * (A_o * h_f + 2 * n * A_f * d)) - A_o - n * A_f) / (
        b_w * d
    )


@formula("I_cr", source=MECHANICS)
def cracked_inertia(
    b: Length, h_f: Length, b_w: Length, d: Length, k: Ratio, n: Ratio, A_f: Area
) -> Inertia:
    """Cracked moment of inertia with the neutral axis in the web."""
    return (b * (k * d) ** 3 - (b - b_w) * (k * d - h_f) ** 3) / 3 + n * A_f * d**2 * (1 - k) ** 2


@formula("f_fs", source=MECHANICS)
def bar_stress(M: Moment, n: Ratio, d: Length, k: Ratio, I_cr: Inertia) -> Stress:
    """Bar stress in the cracked section."""
    return n * M * d * (1 - k) / I_cr
