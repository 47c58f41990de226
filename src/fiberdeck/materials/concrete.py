"""Concrete: its stiffness, cracking strength and stress block, as each standard estimates them."""

from fiberdeck.formula import clip, formula, sqrt
from fiberdeck.formula.measures import Kcf, Ksi, MPa, Ratio
from fiberdeck.formula.provisions import S, provision
from fiberdeck.references import AASHTO_LRFD, ACI_440

CRUSHING_STRAIN = 0.003

ACI_CONCRETE = provision(ACI_440, "concrete", "Modulus, modulus of rupture and stress block", "", S)
AASHTO_CONCRETE = provision(
    AASHTO_LRFD, "concrete", "Modulus, modulus of rupture and stress block", "", S
)


@formula("E_c", source=ACI_CONCRETE)
def aci_modulus(fc: MPa) -> MPa:
    """Modulus of concrete."""
    return 4700 * sqrt(fc)


@formula("E_c", source=AASHTO_CONCRETE)
def aashto_modulus(fc: Ksi, w_c: Kcf) -> Ksi:
    """Modulus of concrete."""
    return 120000 * w_c**2 * fc**0.33


@formula("f_r", source=ACI_CONCRETE)
def aci_rupture_modulus(fc: MPa, lambda_: Ratio = 1.0) -> MPa:
    """Modulus of rupture."""
    return 0.62 * lambda_ * sqrt(fc)


@formula("f_r", source=AASHTO_CONCRETE)
def aashto_rupture_modulus(fc: Ksi) -> Ksi:
    """Modulus of rupture."""
    return 0.24 * sqrt(fc)


@formula("beta_1", source=ACI_CONCRETE)
def block_depth_factor(fc: MPa) -> Ratio:
    """Depth factor of the stress block."""
    return clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)


@formula("beta_1", source=AASHTO_CONCRETE)
def block_depth_factor_ksi(fc: Ksi) -> Ratio:
    """Depth factor of the stress block."""
    return clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85)
