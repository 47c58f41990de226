"""The effective moment of inertia of a cracked member, and its growth of deflection with time.

``M_a`` is the size of the greatest moment, and may be zero. Below the cracking moment every
equation gives the gross inertia, except Liu's, which is for panels that are cracked already.
"""

import numpy as np

from fiberdeck.formula import Mark, Value, formula, let, maximum, minimum, where
from fiberdeck.formula.measures import Inertia, Modulus, Moment, Ratio
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.references import (
    AASHTO_GFRP,
    ACI_440,
    ACI_440_06,
    ACI_440_15,
    ACI_440_22,
    BOYD,
    CANTERBURY,
    LIU,
)

TIME_FACTORS = {3: 1.0, 6: 1.2, 12: 1.4, 60: 2.0}
"""The factor xi by the months under load."""


@formula("I_e", source=BOYD.at("Section 5.3", Mark.PRINTED))
def branson(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia, by Branson."""
    r = let("r", M_cr / maximum(M_a, M_cr))
    return minimum(r**3 * I_g + (1 - r**3) * I_cr, I_g)


@formula("I_e", source=BOYD.at("Chapter 2, after Brown (1993)", Mark.PRINTED))
def fifth_power(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia, by Branson's equation with the fifth power."""
    r = let("r", M_cr / maximum(M_a, M_cr))
    return minimum(r**5 * I_g + (1 - r**5) * I_cr, I_g)


@formula("beta_d", source=LIU.equation("4.1b"))
def reduction_2003(E_f: Modulus, E_s: Modulus = STEEL_MODULUS, alpha_b: Ratio = 0.5) -> Ratio:
    """Reduction of tension stiffening, by ACI 440.1R-03."""
    return alpha_b * (E_f / E_s + 1)


@formula("beta_d", source=ACI_440_06.at("", Mark.PRINTED))
def reduction_2006(rho: Ratio, rho_fb: Ratio) -> Ratio:
    """Reduction of tension stiffening."""
    return minimum(rho / (5 * rho_fb), 1)


@formula("I_e", source=ACI_440_06.at("", Mark.PRINTED))
def reduced_branson(
    M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia, beta_d: Ratio
) -> Inertia:
    """Effective moment of inertia.

    The 2003 and 2006 editions of ACI 440.1R differ only in ``beta_d``.
    """
    r = let("r", M_cr / maximum(M_a, M_cr))
    return where(M_a > M_cr, minimum(r**3 * beta_d * I_g + (1 - r**3) * I_cr, I_g), I_g)


@formula("I_e", source=ACI_440_15.at("", Mark.SECONDARY))
def aci_440_15(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia."""
    r = let("r", M_cr / maximum(M_a, M_cr))
    gamma = let("gamma", 1.72 - 0.72 * r)
    return minimum(I_cr / (1 - gamma * r**2 * (1 - I_cr / I_g)), I_g)


@formula("I_e", source=ACI_440_22.at("", Mark.UNCONFIRMED))
def aci_440_22(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia."""
    r = let("r", 0.8 * M_cr / maximum(M_a, 0.8 * M_cr))
    gamma = let("gamma", 1.72 - 0.72 * r)
    return minimum(I_cr / (1 - gamma * r**2 * (1 - I_cr / I_g)), I_g)


@formula("I_e", source=LIU.equation("4.3"))
def bischoff_scanlon(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia, by Bischoff and Scanlon."""
    r = let("r", M_cr / maximum(M_a, M_cr))
    return minimum(I_cr / (1 - (1 - I_cr / I_g) * r**2), I_g)


@formula("I_e", source=CANTERBURY.equation(11))
def benmokrane(M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective moment of inertia, by Benmokrane."""
    r = let("r", M_cr / maximum(M_a, M_cr))
    return where(M_a > M_cr, minimum(0.84 * I_cr + (I_g / 7 - 0.84 * I_cr) * r**3, I_g), I_g)


@formula("I_e", source=LIU.equation("4.5"))
def initially_cracked(
    M_a: Moment, M_cr: Moment, I_g: Inertia, I_cr: Inertia, beta_d: Ratio
) -> Inertia:
    """Effective moment of inertia of a precast panel with initial cracks.

    ``beta_d`` is that of ACI 440.1R-06.
    """
    r = let("r", M_cr / maximum(M_a, M_cr))
    cracked = r**3 * beta_d * I_g + (1 - r**3) * I_cr
    return minimum(where(M_a < M_cr, maximum(0.2, beta_d) * I_g, cracked), I_g)


def time_factor(months: Value) -> Value:
    """Xi: linear between the tabulated durations, from zero at loading, and 2 after five years."""
    return np.interp(months, (0, *TIME_FACTORS), (0, *TIME_FACTORS.values()))


@formula("lambda_Delta", source=ACI_440.at("", Mark.UNCONFIRMED))
def long_term_multiplier(xi: Ratio, C_t: Ratio = 0.6) -> Ratio:
    """Added long-term deflection over the immediate deflection under sustained load."""
    return C_t * xi


@formula("lambda_Delta", source=AASHTO_GFRP.at("2.6.3.4", Mark.DOUBTFUL))
def aashto_long_term_multiplier(
    M_a: Moment, M_cr: Moment, lambda_g: Ratio = 4.0, lambda_e: Ratio = 3.0
) -> Ratio:
    """Long-term over immediate deflection, on the effective or the gross inertia."""
    return where(M_a > M_cr, lambda_e, lambda_g)
