"""The standards' punching equations, without resistance or partial safety factors.

b_0 lies 0.5 d from the load, u 1.5 d (2 d in MC90), and u_0 is the patch's own perimeter.
rho_2 is the ratio of equally stiff steel.
"""

from fiberdeck.formula import Mark, cbrt, clip, formula, let, maximum, minimum, sqrt
from fiberdeck.formula.measures import Inch, Kip, Ksi, Millimetre, MPa, Newton, Pound, Psi, Ratio
from fiberdeck.models import citations
from fiberdeck.references import AASHTO_GFRP, ACI_440, ACI_440_22, CSA_S806_12


@formula("V_c", source=AASHTO_GFRP.at("", Mark.UNCONFIRMED))
def aashto_gfrp_2018(k: Ratio, fc: Ksi, b_0: Inch, d_v: Inch, C_p: Ratio = 0.316) -> Kip:
    """Punching strength."""
    return C_p * k * sqrt(fc) * b_0 * d_v


@formula("V_c", source=ACI_440.at("", Mark.PRINTED))
def aci_440_1r(k: Ratio, fc: MPa, b_0: Millimetre, d: Millimetre) -> Newton:
    """Punching strength."""
    return 0.8 * sqrt(fc) * b_0 * k * d


@formula("V_c", source=ACI_440.at("", Mark.PRINTED))
def aci_440_1r_psi(k: Ratio, fc: Psi, b_0: Inch, d: Inch) -> Pound:
    """Punching strength.

    The inch-pound form, which gives 3.8% more than the SI one.
    """
    return 10 * sqrt(fc) * b_0 * k * d


@formula("V_c", source=ACI_440_22.at("", Mark.UNCONFIRMED))
def aci_440_11(k: Ratio, lambda_s: Ratio, fc: Psi, b_0: Inch, d: Inch) -> Pound:
    """Punching strength."""
    return maximum(10 * k, 1.6) * lambda_s * sqrt(fc) * b_0 * d


@formula("V_c", source=citations.ACI_318)
def aci_318(beta_c: Ratio, fc: Psi, b_0: Inch, d: Inch, alpha_s: Ratio = 40.0) -> Pound:
    """Punching strength."""
    return minimum(2 + 4 / beta_c, alpha_s * d / b_0 + 2, 4) * sqrt(fc) * b_0 * d


@formula("V_c", source=citations.NZS_3101)
def nzs_3101(
    beta_c: Ratio, fc: MPa, b_0: Millimetre, d: Millimetre, alpha_s: Ratio = 20.0
) -> Newton:
    """Punching strength.

    The source prints no limit on k_ds. It is held at 1 here, so that it only ever reduces.
    """
    k_ds = let("k_ds", minimum(sqrt(200 / d), 1))
    return k_ds * minimum(1 + 2 / beta_c, alpha_s * d / b_0 + 1, 2) / 6 * sqrt(fc) * b_0 * d


@formula("V_c", source=CSA_S806_12.at("", Mark.UNCONFIRMED))
def csa_s806_12(
    beta_c: Ratio,
    rho: Ratio,
    E_f: MPa,
    fc: MPa,
    b_0: Millimetre,
    d: Millimetre,
    lambda_: Ratio = 1.0,
) -> Newton:
    """Punching strength."""
    shape = minimum(0.028 * (1 + 2 / beta_c), 0.147 * (4 * d / b_0 + 0.19), 0.056)
    return lambda_ * shape * cbrt(E_f * rho * fc) * minimum((300 / d) ** 0.25, 1) * b_0 * d


@formula("V_c", source=citations.EUROCODE_2)
def eurocode_2(rho: Ratio, fc: MPa, u: Millimetre, d: Millimetre) -> Newton:
    """Punching strength, from the mean tensile strength."""
    f_ctm = let("f_ctm", 0.3 * fc ** (2 / 3), MPa)
    k = let("k", maximum(1.6 - d / 1000, 1))
    return 0.25 * f_ctm * k * (1.2 + 40 * minimum(rho, 0.015)) * u * d


@formula("V_c", source=citations.BS_8110)
def bs_8110(rho: Ratio, fc: MPa, u: Millimetre, d: Millimetre) -> Newton:
    """Punching strength."""
    k_2 = let("k_2", maximum(cbrt(fc / 25), 1))
    v_c = 0.79 * k_2 * cbrt(100 * clip(rho, 0.0015, 0.03)) * maximum(400 / d, 1) ** 0.25
    return minimum(v_c, 0.8 * sqrt(fc), 5) * u * d


@formula("V_c", source=citations.MC90)
def mc90(rho: Ratio, fc: MPa, u: Millimetre, u_0: Millimetre, d: Millimetre) -> Newton:
    """Punching strength, or crushing beside the load if that is less."""
    xi = let("xi", 1 + sqrt(200 / d))
    return minimum(0.18 * xi * cbrt(100 * rho * fc) * u, 0.3 * (1 - fc / 250) * fc * u_0) * d


@formula("V_c", source=citations.JSCE_PUNCHING)
def jsce_1997(rho_2: Ratio, fc: MPa, b_0: Millimetre, u_0: Millimetre, d: Millimetre) -> Newton:
    """Punching strength."""
    beta_d = let("beta_d", minimum((1000 / d) ** 0.25, 1.5))
    beta_p = let("beta_p", minimum(cbrt(100 * rho_2), 1.5))
    beta_r = let("beta_r", 1 + 1 / (1 + 0.25 * u_0 / d))
    return beta_d * beta_p * beta_r * minimum(0.2 * sqrt(fc), 1.2) * b_0 * d
