"""The development length of a straight FRP bar in tension, by ACI 440.1R."""

from fiberdeck.formula import formula, maximum, minimum, sqrt, where
from fiberdeck.formula.measures import Length, Millimetre, MPa, Ratio
from fiberdeck.formula.provisions import S, provision
from fiberdeck.references import ACI_440, ACI_440_22

DEVELOPMENT = provision(
    ACI_440, "development", "Development length of a straight bar", "", S, check=True
)
MINIMUM_LENGTH = provision(ACI_440_22, "minimum-development", "Minimum development length", "", S)


@formula("alpha", source=DEVELOPMENT)
def top_bar_factor(h_below: Millimetre) -> Ratio:
    """Factor for the depth of concrete cast below the bar."""
    return where(h_below > 304.8, 1.5, 1.0)


@formula("c_b", source=DEVELOPMENT)
def bond_cover(d_c: Length, s: Length, d_b: Length) -> Length:
    """Cover that resists splitting, to the centre of the bar."""
    return minimum(d_c, s / 2, 3.5 * d_b)


@formula("l_d", source=DEVELOPMENT)
def development_length(
    f_fr: MPa, fc: MPa, d_b: Millimetre, c_b: Millimetre, alpha: Ratio = 1.0
) -> Millimetre:
    """Development length.

    It falls to zero and below at a low bar stress ``f_fr``: follow it with `with_minimum_length`.
    """
    return d_b * (alpha * f_fr / (0.083 * sqrt(fc)) - 340) / (13.6 + c_b / d_b)


@formula("l_d", source=MINIMUM_LENGTH)
def with_minimum_length(l_d: Millimetre, d_b: Millimetre) -> Millimetre:
    """Development length, at least 20 diameters and 12 in."""
    return maximum(l_d, 20 * d_b, 304.8)
