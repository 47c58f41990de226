"""Researchers' punching equations for slabs with FRP. b_0 lies 0.5 d from the load, u 1.5 d."""

from fiberdeck.formula import cbrt, formula, let, sqrt
from fiberdeck.formula.measures import GPa, Millimetre, MPa, Newton, Ratio
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models import citations
from fiberdeck.references import JACOBSON


@formula("V_c", source=citations.MATTHYS_TAERWE)
def matthys_taerwe_2000(rho: Ratio, fc: MPa, u: Millimetre, d: Millimetre) -> Newton:
    """Punching strength; the authors take rho as that of equally stiff steel."""
    return 1.36 * cbrt(100 * rho * fc) / d**0.25 * u * d


@formula("V_c", source=citations.EL_GHANDOUR_1999)
def el_ghandour_1999(
    E_f: MPa, fc: MPa, b_0: Millimetre, d: Millimetre, E_s: MPa = STEEL_MODULUS
) -> Newton:
    """Punching strength."""
    return 0.33 * sqrt(fc) * cbrt(E_f / E_s) * b_0 * d


@formula("V_c", source=citations.EL_GHANDOUR_2000)
def el_ghandour_2000(rho_3: Ratio, fc: MPa, u: Millimetre, d: Millimetre) -> Newton:
    """Punching strength."""
    return 0.79 * cbrt(100 * rho_3 * fc / 25) * (400 / d) ** 0.25 * u * d


@formula("V_c", source=citations.OSPINA)
def ospina_2003(
    rho: Ratio, E_f: MPa, fc: MPa, u: Millimetre, d: Millimetre, E_s: MPa = STEEL_MODULUS
) -> Newton:
    """Punching strength."""
    return 2.77 * cbrt(rho * fc) * sqrt(E_f / E_s) * u * d


@formula("V_c", source=citations.EL_GAMAL)
def el_gamal_2005(rho: Ratio, E_f: GPa, fc: MPa, b_0: Millimetre, d: Millimetre) -> Newton:
    """Punching strength."""
    alpha = let("alpha", 0.5 * cbrt(rho * E_f) * (1 + 8 * d / b_0))
    return 0.33 * sqrt(fc) * b_0 * d * alpha


@formula("V_c", source=citations.EL_GAMAL_CONTINUITY)
def el_gamal_continuous(V_0: Newton, N: Ratio) -> Newton:
    """Punching strength of a slab that is continuous along N axes."""
    return V_0 * 1.2**N


@formula(
    "V_c",
    source=JACOBSON.equation(16),
    valid={"d": (76, 161), "fc": (30, 51.1), "rho": (0.0095, 0.0205)},
)
def jacobson_2005(rho: Ratio, fc: MPa, u: Millimetre, d: Millimetre) -> Newton:
    """Punching strength of a slab with spliced double-layer grids."""
    return 4.5 * cbrt(rho * fc) / d**0.25 * u * d
