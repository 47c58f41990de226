"""Flexural strength of a rectangle with one layer of FRP bars, by ACI 440.1R.

The AASHTO GFRP guide specifications use the same equations.
"""

from dataclasses import dataclass, replace

from fiberdeck.formula import Value, formula, let, plain, select, sqrt
from fiberdeck.formula.measures import Area, Length, Modulus, Moment, Ratio, Stress
from fiberdeck.formula.provisions import P, S, provision
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.mechanics.cracked import reinforcement_ratio
from fiberdeck.references import ACI_440, MECHANICS

CRUSHING = provision(
    ACI_440,
    "crushing",
    "Flexural strength when the concrete crushes",
    "",
    P,
    "It governs above the balanced ratio. Concrete crushes at a strain of 0.003.",
)
RUPTURE = provision(
    ACI_440,
    "rupture",
    "Flexural strength when the bars rupture",
    "",
    S,
    "It governs up to the balanced ratio.",
)


@formula("epsilon_fu", source=MECHANICS)
def rupture_strain(f_fu: Stress, E_f: Modulus) -> Ratio:
    """Rupture strain of the bars."""
    return f_fu / E_f


@formula("rho_fb", source=CRUSHING)
def balanced_ratio(
    beta_1: Ratio, fc: Stress, f_fu: Stress, epsilon_fu: Ratio, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Ratio:
    """Balanced ratio: with less the bars rupture, with more the concrete crushes."""
    return 0.85 * beta_1 * (fc / f_fu) * (epsilon_cu / (epsilon_cu + epsilon_fu))


@formula("f_f", source=CRUSHING)
def stress_at_crushing(
    E_f: Modulus, beta_1: Ratio, fc: Stress, rho: Ratio, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Stress:
    """Bar stress when the concrete crushes."""
    stress = E_f * epsilon_cu
    return sqrt(stress**2 / 4 + 0.85 * beta_1 * fc * stress / rho) - stress / 2


@formula("M_n", source=CRUSHING)
def moment_at_crushing(A_f: Area, f_f: Stress, fc: Stress, b: Length, d: Length) -> Moment:
    """Nominal strength by concrete crushing."""
    a = let("a", A_f * f_f / (0.85 * fc * b), Length)
    return A_f * f_f * (d - a / 2)


@formula("M_n", source=RUPTURE)
def moment_at_rupture(
    A_f: Area,
    f_fu: Stress,
    d: Length,
    beta_1: Ratio,
    epsilon_fu: Ratio,
    epsilon_cu: Ratio = CRUSHING_STRAIN,
) -> Moment:
    """Nominal strength by bar rupture."""
    c_b = let("c_b", d * epsilon_cu / (epsilon_cu + epsilon_fu), Length)
    return A_f * f_fu * (d - beta_1 * c_b / 2)


@dataclass(frozen=True)
class Strength:
    """The nominal moment, the bar stress that goes with it, and whether the concrete crushes."""

    moment: Value
    stress: Value
    crushes: Value
    ratio: Value
    balanced_ratio: Value
    rupture_strain: Value
    at_rupture: Value

    def governed(
        self, crushes: Value, crushing: Value, f_f: Value, rupture: Value, f_fu: Value
    ) -> "Strength":
        """The strength of the same bars where the two failures take other moments."""
        moment, stress = select(crushes, crushing, rupture), select(crushes, f_f, f_fu)
        return replace(self, moment=moment, stress=stress, crushes=crushes)


def flexural_strength(
    b: Value,
    d: Value,
    A_f: Value,
    fc: Value,
    E_f: Value,
    f_fu: Value,
    beta_1: Value,
    rho: Value = None,
) -> Strength:
    """``rho`` is for a caller that has already worked it, so that a report shows it once."""
    rho = reinforcement_ratio(A_f, b, d) if rho is None else rho
    epsilon_fu = rupture_strain(f_fu, E_f)
    rho_fb = balanced_ratio(beta_1, fc, f_fu, epsilon_fu)
    crushes = plain(rho) > plain(rho_fb)
    f_f = stress_at_crushing(E_f, beta_1, fc, rho)
    rupture = moment_at_rupture(A_f, f_fu, d, beta_1, epsilon_fu)
    moment = select(crushes, moment_at_crushing(A_f, f_f, fc, b, d), rupture)
    return Strength(moment, select(crushes, f_f, f_fu), crushes, rho, rho_fb, epsilon_fu, rupture)
