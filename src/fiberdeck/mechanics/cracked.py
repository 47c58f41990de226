"""The elastic rectangular section with one layer of tension bars, before and after cracking."""

from fiberdeck.formula import formula, sqrt
from fiberdeck.formula.measures import Area, Inertia, Length, Modulus, Moment, Ratio, Stress
from fiberdeck.references import GEOMETRY, MECHANICS


@formula("rho_f", source=GEOMETRY)
def reinforcement_ratio(A_f: Area, b: Length, d: Length) -> Ratio:
    """Reinforcement ratio."""
    return A_f / (b * d)


@formula("n", source=MECHANICS)
def modular_ratio(E_f: Modulus, E_c: Modulus) -> Ratio:
    """Modular ratio."""
    return E_f / E_c


@formula("k", source=MECHANICS)
def neutral_axis_ratio(rho: Ratio, n: Ratio) -> Ratio:
    """Depth of the cracked neutral axis over d."""
    rho_n = rho * n
    return sqrt(2 * rho_n + rho_n**2) - rho_n


@formula("I_g", source=GEOMETRY)
def gross_inertia(b: Length, h: Length) -> Inertia:
    """Gross moment of inertia."""
    return b * h**3 / 12


@formula("I_cr", source=MECHANICS)
def cracked_inertia(b: Length, d: Length, k: Ratio, n: Ratio, A_f: Area) -> Inertia:
    """Cracked moment of inertia."""
    return b * (k * d) ** 3 / 3 + n * A_f * d**2 * (1 - k) ** 2


@formula("M_cr", source=MECHANICS)
def cracking_moment(f_r: Stress, b: Length, h: Length) -> Moment:
    """Cracking moment."""
    return f_r * b * h**2 / 6


@formula("f_fs", source=MECHANICS)
def bar_stress(M: Moment, A_f: Area, d: Length, k: Ratio) -> Stress:
    """Bar stress in the cracked section."""
    return M / (A_f * d * (1 - k / 3))


@formula("beta_cr", source=MECHANICS)
def strain_gradient(h: Length, d: Length, k: Ratio) -> Ratio:
    """Strain at the tension face over strain at the bars."""
    return (h - k * d) / (d - k * d)
