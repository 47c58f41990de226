"""The standards' equations for the shear that the concrete carries, without resistance factors."""

from fiberdeck.formula import Mark, cbrt, clip, formula, let, maximum, minimum, sqrt, where
from fiberdeck.formula.measures import (
    Force,
    Inch,
    Kip,
    Ksi,
    Length,
    Millimetre,
    MPa,
    Newton,
    Pound,
    Psi,
    Ratio,
)
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models import citations
from fiberdeck.references import AASHTO_GFRP, ACI_440, ACI_440_22, CSA_S806_12, LIU

LIU_LIGHTWEIGHT_FACTOR = 0.80

_AASHTO = AASHTO_GFRP.at("2.7.3", Mark.UNCONFIRMED)
_ACI_22 = ACI_440_22.at("", Mark.UNCONFIRMED)
_CSA_12 = CSA_S806_12.at("", Mark.UNCONFIRMED)


@formula("d_v", source=_AASHTO)
def aashto_shear_depth(d: Length, h: Length, z: Length = 0.0) -> Length:
    """Effective shear depth.

    z is the lever arm in flexure.
    """
    return maximum(z, 0.9 * d, 0.72 * h)


@formula("V_c", source=_AASHTO)
def aashto_gfrp_2018(k: Ratio, fc: Ksi, b: Inch, d_v: Inch, C_v: Ratio = 5.0) -> Kip:
    """Shear carried by the concrete."""
    beta = let("beta", C_v * k)
    return 0.0316 * beta * sqrt(fc) * b * d_v


@formula("V_c", source=ACI_440.at("", Mark.PRINTED))
def aci_440_1r(k: Ratio, fc: MPa, b: Millimetre, d: Millimetre) -> Newton:
    """Shear carried by the concrete."""
    return 0.4 * sqrt(fc) * b * k * d


@formula("V_c", source=ACI_440.at("", Mark.PRINTED))
def aci_440_1r_psi(k: Ratio, fc: Psi, b: Inch, d: Inch) -> Pound:
    """Shear carried by the concrete.

    The inch-pound form, which gives 3.8% more than the SI one.
    """
    return 5 * sqrt(fc) * b * k * d


@formula("V_c", source=LIU.equation("3.5"))
def liu_lightweight(V_0: Force, lambda_f: Ratio = LIU_LIGHTWEIGHT_FACTOR) -> Force:
    """Shear carried by sand-lightweight concrete."""
    return lambda_f * V_0


@formula("lambda_s", source=_ACI_22)
def aci_size_factor(d: Inch) -> Ratio:
    """Size effect factor."""
    return minimum(sqrt(2 / (1 + d / 10)), 1)


@formula("V_c", source=_ACI_22)
def aci_440_11(
    k: Ratio, lambda_s: Ratio, fc: Psi, b: Inch, d: Inch, C_v: Ratio = 5.0, C_min: Ratio = 0.8
) -> Pound:
    """Shear carried by the concrete."""
    return maximum(C_v * k, C_min) * lambda_s * sqrt(fc) * b * d


@formula("v_c", source=citations.CSA_S806_02)
def csa_s806_02_stress(fc: MPa, rho: Ratio, E_f: MPa, d: Millimetre, a: Millimetre) -> MPa:
    """Shear stress at failure, before its limits."""
    return 0.035 * cbrt(fc * rho * E_f * minimum(d / a, 1))


@formula("V_c", source=citations.CSA_S806_02)
def csa_s806_02(v_c: MPa, fc: MPa, b: Millimetre, d: Millimetre, lambda_: Ratio = 1.0) -> Newton:
    """Shear carried by the concrete."""
    root = sqrt(fc)
    shallow = clip(v_c, 0.1 * root, 0.2 * root)
    return lambda_ * where(d > 300, maximum(130 / (1000 + d), 0.08) * root, shallow) * b * d


@formula("k_a", source=_CSA_12)
def arch_factor(d: Length, a: Length) -> Ratio:
    """Factor for arch action, before any upper limit."""
    return maximum(2.5 * d / a, 1)


@formula("k_s", source=_CSA_12)
def size_factor(d: Millimetre) -> Ratio:
    """Size effect factor."""
    return minimum(750 / (450 + d), 1)


@formula("V_c", source=_CSA_12)
def csa_s806_12(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    b: Millimetre,
    d: Millimetre,
    d_v: Millimetre,
    a: Millimetre,
    k_a: Ratio,
    k_s: Ratio,
    lambda_: Ratio = 1.0,
) -> Newton:
    """Shear carried by the concrete."""
    f = let("f_c", minimum(fc, 60), MPa)
    k_m = let("k_m", minimum(sqrt(d / a), 1))
    k_r = let("k_r", 1 + cbrt(E_f * rho))
    v_c = clip(0.05 * lambda_ * k_m * k_r * cbrt(f), 0.11 * sqrt(f), 0.22 * sqrt(f))
    return v_c * minimum(k_a, 2.5) * k_s * b * d_v


@formula("f_vcd", source=citations.JSCE_SHEAR)
def jsce_stress(fc: MPa) -> MPa:
    """Basic shear strength."""
    return minimum(0.2 * cbrt(fc), 0.72)


@formula("V_c", source=citations.JSCE_SHEAR)
def jsce_1997(
    f_vcd: MPa, rho: Ratio, E_f: MPa, b: Millimetre, d: Millimetre, E_s: MPa = STEEL_MODULUS
) -> Newton:
    """Shear carried by the concrete, without axial force."""
    beta_d = let("beta_d", minimum((1000 / d) ** 0.25, 1.5))
    beta_p = let("beta_p", minimum(cbrt(100 * rho * E_f / E_s), 1.5))
    return beta_d * beta_p * f_vcd * b * d
