"""Nominal flexural strength by the stress block, with an axial tension or a flange."""

from dataclasses import dataclass, replace

from fiberdeck.codes.section import SaggingTee, Section
from fiberdeck.formula import Value, formula, let, minimum, named, plain, select, sqrt
from fiberdeck.formula.measures import Area, Force, Length, Modulus, Moment, Ratio, Stress
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.models.flexure import (
    Strength,
    flexural_strength,
    moment_at_crushing,
    stress_at_crushing,
)
from fiberdeck.references import MECHANICS

STEEL_MODES = ("concrete crushing", "steel yield")


@formula("f_f", source=MECHANICS)
def stress_with_force(
    E_f: Modulus,
    A_f: Area,
    N: Force,
    beta_1: Ratio,
    fc: Stress,
    b: Length,
    d: Length,
    epsilon_cu: Ratio = CRUSHING_STRAIN,
) -> Stress:
    """Elastic bar stress when the concrete crushes and the bars also balance a further force."""
    stress = let("f_0", E_f * epsilon_cu, Stress)
    block = 0.85 * beta_1 * fc * stress * b * d / A_f
    return sqrt((stress + N / A_f) ** 2 / 4 + block) - (stress - N / A_f) / 2


@formula("M_n", source=MECHANICS)
def moment_with_force(
    A_f: Area, f_f: Stress, N: Force, fc: Stress, b: Length, d: Length, h: Length
) -> Moment:
    """Nominal strength with a further force at the middle of a depth."""
    a = let("a", (A_f * f_f - N) / (0.85 * fc * b), Length)
    return A_f * f_f * (d - a / 2) - N * (h - a) / 2


@formula("M_n", source=MECHANICS)
def _rupture_with_tension(
    M_0: Moment,
    N: Force,
    h: Length,
    d: Length,
    beta_1: Ratio,
    epsilon_fu: Ratio,
    epsilon_cu: Ratio = CRUSHING_STRAIN,
) -> Moment:
    """Nominal strength by bar rupture, with tension at mid-depth."""
    return M_0 - N * (h - beta_1 * d * epsilon_cu / (epsilon_cu + epsilon_fu)) / 2


@formula("rho_fb", source=MECHANICS)
def _balanced_with_tension(rho_0: Ratio, N: Force, f_fu: Stress, b: Length, d: Length) -> Ratio:
    """Balanced ratio with the tension."""
    return rho_0 + N / (f_fu * b * d)


@formula("C_f", source=MECHANICS)
def _flange_force(fc: Stress, b: Length, b_w: Length, h_f: Length) -> Force:
    """Compression in the flange beyond the web."""
    return 0.85 * fc * (b - b_w) * h_f


@formula("rho_fb", source=MECHANICS)
def _balanced_ratio_of_tee(
    beta_1: Ratio,
    fc: Stress,
    f_fu: Stress,
    epsilon_fu: Ratio,
    b: Length,
    b_w: Length,
    h_f: Length,
    d: Length,
    epsilon_cu: Ratio = CRUSHING_STRAIN,
) -> Ratio:
    """Balanced ratio of the T: with less the bars rupture, with more the concrete crushes."""
    a_b = let("a_b", beta_1 * d * epsilon_cu / (epsilon_cu + epsilon_fu), Length)
    return 0.85 * fc * (b_w * a_b + (b - b_w) * minimum(h_f, a_b)) / (f_fu * b * d)


@formula("a", source=MECHANICS)
def _block_depth(A_s: Area, f_s: Stress, fc: Stress, b: Length) -> Length:
    """Depth of the stress block."""
    return A_s * f_s / (0.85 * fc * b)


@formula("M_n", source=MECHANICS)
def _steel_moment(A_s: Area, f_s: Stress, d: Length, a: Length) -> Moment:
    """Nominal strength."""
    return A_s * f_s * (d - a / 2)


@formula("epsilon_t", source=MECHANICS)
def _steel_strain(
    d: Length, a: Length, beta_1: Ratio, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Ratio:
    """Strain in the steel when the concrete crushes."""
    return epsilon_cu * (beta_1 * d - a) / a


@dataclass(frozen=True)
class SteelStrength:
    """``crushes`` is true where the concrete fails before the steel yields."""

    moment: Value
    stress: Value
    strain: Value
    crushes: Value


def steel_strength(section: Section, tension: Value = None) -> SteelStrength:
    bars, fc, beta_1 = section.bars, section.concrete.strength, section.concrete.beta_1
    b, d, force = section.b, section.d, 0.0 if tension is None else tension
    elastic = named(stress_with_force(bars.modulus, bars.area, force, beta_1, fc, b, d), "f_s")
    crushes = plain(elastic) < plain(bars.strength)
    stress = select(crushes, elastic, bars.strength)
    a = _block_depth(bars.area, stress, fc, b)
    if tension is None:
        moment = _steel_moment(bars.area, stress, d, a)
    else:
        moment = moment_with_force(bars.area, stress, tension, fc, b, d, section.h)
    return SteelStrength(moment, stress, _steel_strain(d, a, beta_1), crushes)


def frp_strength(section: Section, tension: Value = None) -> Strength:
    bars, concrete = section.bars, section.concrete
    fc, beta_1, d = concrete.strength, concrete.beta_1, section.d
    strength = flexural_strength(
        section.b, d, bars.area, fc, bars.modulus, bars.strength, beta_1, rho=section.rho
    )
    if tension is not None:
        stress = stress_with_force(bars.modulus, bars.area, tension, beta_1, fc, section.b, d)
        crushing = moment_with_force(bars.area, stress, tension, fc, section.b, d, section.h)
        rupture = _rupture_with_tension(
            named(strength.at_rupture, "M_0"),
            tension,
            section.h,
            d,
            beta_1,
            strength.rupture_strain,
        )
        crushes = plain(stress) < plain(bars.strength)
        without = named(strength.balanced_ratio, "rho_0")
        balanced = _balanced_with_tension(without, tension, bars.strength, section.b, d)
        strength = replace(strength, balanced_ratio=balanced)
        return strength.governed(crushes, crushing, stress, rupture, bars.strength)
    return _of_tee(section, strength) if isinstance(section, SaggingTee) else strength


def _of_tee(section: SaggingTee, rectangle: Strength) -> Strength:
    bars, fc, beta_1 = section.bars, section.concrete.strength, section.concrete.beta_1
    b, b_w, h_f, d = section.b, section.web, section.flange_depth, section.d
    balanced = _balanced_ratio_of_tee(
        beta_1, fc, bars.strength, rectangle.rupture_strain, b, b_w, h_f, d
    )
    force = _flange_force(fc, b, b_w, h_f)
    in_flange = stress_at_crushing(bars.modulus, beta_1, fc, section.rho)
    in_web = stress_with_force(bars.modulus, bars.area, force, beta_1, fc, b_w, d)
    # The stress block reaches the web when the bars pull more than the whole flange can push.
    deep = plain(bars.area) * plain(in_flange) > 0.85 * plain(fc) * plain(b) * plain(h_f)
    crushing = select(
        deep,
        moment_with_force(bars.area, in_web, force, fc, b_w, d, h_f),
        moment_at_crushing(bars.area, in_flange, fc, b, d),
    )
    return replace(rectangle, balanced_ratio=balanced).governed(
        plain(section.rho) > plain(balanced),
        crushing,
        select(deep, in_web, in_flange),
        rectangle.at_rupture,
        bars.strength,
    )
