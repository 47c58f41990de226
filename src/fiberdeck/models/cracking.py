"""The width of flexural cracks by ACI 440.1R-06, which holds for steel bars too, with kb = 1."""

from fiberdeck.formula import Mark, formula, sqrt
from fiberdeck.formula.measures import Length, Modulus, Ratio, Stress
from fiberdeck.references import ACI_440_06

UNTESTED_BOND_COEFFICIENT = 1.4
"""The kb of an FRP bar for which none has been measured."""


@formula("w", source=ACI_440_06.at("", Mark.PRINTED))
def crack_width(
    f_fs: Stress,
    E_f: Modulus,
    beta_cr: Ratio,
    d_c: Length,
    s: Length,
    k_b: Ratio = UNTESTED_BOND_COEFFICIENT,
) -> Length:
    """Maximum crack width.

    ``d_c`` runs from the tension face to the centre of the bars, which lie ``s`` apart.
    `mechanics.cracked` gives the bar stress and the strain gradient ``beta_cr``.
    """
    return 2 * (f_fs / E_f) * beta_cr * k_b * sqrt(d_c**2 + (s / 2) ** 2)
