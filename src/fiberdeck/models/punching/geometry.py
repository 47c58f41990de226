"""Critical perimeters round a loaded patch, and one reinforcement ratio for two directions."""

from math import pi

from fiberdeck.formula import formula, maximum, minimum, sqrt
from fiberdeck.formula.measures import Length, Modulus, Ratio
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.references import GEOMETRY, JACOBSON

STRAIN_RATIO = 0.0045 / 0.0025
"""El-Ghandour's usable strain of FRP over the yield strain of steel."""


@formula("b_0", source=GEOMETRY)
def rectangular_perimeter(c_1: Length, c_2: Length, d: Length, m: Ratio = 0.5) -> Length:
    """Critical perimeter, m d from the loaded patch."""
    return 2 * (c_1 + c_2) + 8 * m * d


@formula("b_0", source=GEOMETRY)
def rounded_perimeter(u_0: Length, d: Length, m: Ratio = 0.5) -> Length:
    """Critical perimeter with round corners, m d from a patch of perimeter u_0."""
    return u_0 + 2 * pi * m * d


@formula("beta_c", source=GEOMETRY)
def side_ratio(c_1: Length, c_2: Length) -> Ratio:
    """Long side of the patch over its short side."""
    return maximum(c_1, c_2) / minimum(c_1, c_2)


@formula("E_f", source=JACOBSON.equation(10))
def average_modulus(rho_x: Ratio, E_x: Modulus, rho_y: Ratio, E_y: Modulus) -> Modulus:
    """Modulus of the two directions, weighted by area."""
    return (rho_x * E_x + rho_y * E_y) / (rho_x + rho_y)


@formula("rho_f", source=JACOBSON.equation(14))
def average_ratio(rho_x: Ratio, E_x: Modulus, rho_y: Ratio, E_y: Modulus) -> Ratio:
    """Reinforcement ratio of the two directions, weighted by modulus."""
    return (rho_x * E_x + rho_y * E_y) / (E_x + E_y)


@formula("rho_f", source=JACOBSON.equation(15))
def geometric_ratio(rho_x: Ratio, rho_y: Ratio) -> Ratio:
    """Geometric mean of the reinforcement ratios of the two directions."""
    return sqrt(rho_x * rho_y)


@formula("rho_2", source=JACOBSON.equation(12))
def steel_equivalent_ratio(rho: Ratio, E_f: Modulus, E_s: Modulus = STEEL_MODULUS) -> Ratio:
    """Ratio of steel with the same axial stiffness."""
    return rho * E_f / E_s


@formula("rho_3", source=JACOBSON.equation(13))
def strain_equivalent_ratio(rho_2: Ratio, phi_epsilon: Ratio = STRAIN_RATIO) -> Ratio:
    """Ratio of steel that yields at the force which the FRP carries at its usable strain."""
    return phi_epsilon * rho_2
