"""Researchers' closed-form equations for the shear strength of members with FRP bars.

m is the bars' modulus over steel's. k_a and k_s are `standards.arch_factor` and `size_factor`.
"""

from fiberdeck.formula import cbrt, formula, let, maximum, minimum, sqrt
from fiberdeck.formula.measures import Millimetre, MPa, Newton, Ratio
from fiberdeck.models import citations
from fiberdeck.references import THOMAS_RAMADASS


@formula("V_c", source=citations.TOTTORI_WAKUI)
def tottori_wakui_1993(
    fc: MPa, rho: Ratio, m: Ratio, b: Millimetre, d: Millimetre, a: Millimetre
) -> Newton:
    """Shear strength."""
    return 0.2 * cbrt(100 * rho * fc * m) * (1000 / d) ** 0.25 * (0.75 + 1.4 * d / a) * b * d


@formula("V_c", source=citations.MICHALUK)
def michaluk_1998(fc: MPa, m: Ratio, b: Millimetre, d: Millimetre) -> Newton:
    """Shear strength."""
    return m * sqrt(fc) / 6 * b * d


@formula("V_c", source=citations.DEITZ)
def deitz_1999(fc: MPa, m: Ratio, b: Millimetre, d: Millimetre) -> Newton:
    """Shear strength."""
    return 3 * m * sqrt(fc) / 6 * b * d


@formula("V_c", source=citations.WEGIAN_ABDALLA)
def wegian_abdalla_2005(
    fc: MPa, rho: Ratio, m: Ratio, b: Millimetre, d: Millimetre, a: Millimetre
) -> Newton:
    """Shear strength."""
    return 2 * cbrt(fc * rho * m * d / a) * b * d


@formula("V_c", source=citations.RAZAQPUR_ISGOR)
def razaqpur_isgor_2006(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    b: Millimetre,
    d: Millimetre,
    a: Millimetre,
    k_a: Ratio,
    k_s: Ratio,
) -> Newton:
    """Shear strength."""
    k_m = let("k_m", (d / a) ** (2 / 3))
    k_r = let("k_r", cbrt(E_f * rho))
    return minimum(0.035 * k_m * k_a * (1 + k_r), 0.2) * k_s * sqrt(fc) * b * d


@formula("V_c", source=citations.EL_SAYED)
def el_sayed_2006(
    fc: MPa, rho: Ratio, E_f: MPa, beta_1: Ratio, b: Millimetre, d: Millimetre
) -> Newton:
    """Shear strength."""
    return minimum(cbrt(rho * E_f / (90 * beta_1 * fc)), 1) * sqrt(fc) / 6 * b * d


@formula("V_c", source=citations.NEHDI)
def nehdi_2007(
    fc: MPa, rho: Ratio, m: Ratio, b: Millimetre, d: Millimetre, a: Millimetre, k_a: Ratio
) -> Newton:
    """Shear strength."""
    return 2.1 * (fc * rho * m * d / a) ** 0.3 * k_a * b * d


@formula("V_c", source=citations.RAZAQPUR_SPADEA)
def razaqpur_spadea_2010(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    b: Millimetre,
    d: Millimetre,
    a: Millimetre,
    k_a: Ratio,
    k_s: Ratio,
) -> Newton:
    """Shear strength."""
    return 0.045 * sqrt(d / a) * k_s * k_a * (1 + cbrt(E_f * rho)) * cbrt(fc) * b * d


@formula("V_c", source=THOMAS_RAMADASS.equation(2))
def thomas_ramadass_2015(
    fc: MPa, rho: Ratio, m: Ratio, b: Millimetre, d: Millimetre, k_a: Ratio, k_s: Ratio
) -> Newton:
    """Mean shear strength, with arch action."""
    p_t = let("p_t", 100 * rho * m)
    beta = let("beta", maximum(fc / (48.2 * p_t), 1))
    tau_c = let("tau_c", 0.85 * sqrt(fc) * (sqrt(1 + 5 * beta) - 1) / (6 * beta), MPa)
    return k_a * k_s * tau_c * b * d
