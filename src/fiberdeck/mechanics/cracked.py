"""The elastic rectangular section with tension bars at one face, before and after cracking."""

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


@formula("I_r", source=MECHANICS)
def rows_inertia(I_cr: Inertia, n: Ratio, A_f: Area, d: Length, d_1: Length, n_r: Ratio) -> Inertia:
    """Cracked moment of inertia, with each row of bars at its own depth."""
    return I_cr + n * A_f * (d_1 - d) ** 2 * (n_r + 1) / (3 * (n_r - 1))


@formula("f_fs", source=MECHANICS)
def outer_stress(M: Moment, n: Ratio, d: Length, d_1: Length, k: Ratio, I_r: Inertia) -> Stress:
    """Stress in the outer row of the cracked section."""
    return n * M * (d_1 - k * d) / I_r


@formula("beta_cr", source=MECHANICS)
def outer_strain_gradient(h: Length, d: Length, d_1: Length, k: Ratio) -> Ratio:
    """Strain at the tension face over strain at the outer row."""
    return (h - k * d) / (d_1 - k * d)
