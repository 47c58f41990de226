"""What the standards for FRP share, and the shear reinforcement of beams."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from fiberdeck.codes.check import Check, Limit, Resistance, not_checked, waived
from fiberdeck.codes.detailing import BEND_RADIUS
from fiberdeck.codes.rules import Hook, Items, Moments, Rules, chosen, factored_moment, stress_limit
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.codes.strength import frp_strength
from fiberdeck.formula import Mark, Source, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import Area, Force, Inch, Length, Modulus, Psi, Ratio, Stress
from fiberdeck.models import bond, stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.references import AASHTO_GFRP, ACI_440, ASSUMED, GEOMETRY, MECHANICS
from fiberdeck.units import AREA, INCH, LENGTH

_UNCONFIRMED = AASHTO_GFRP.at("", Mark.UNCONFIRMED)
_CRACKS = AASHTO_GFRP.at("2.6.7", Mark.UNCONFIRMED)


@formula("f_fu", source=MECHANICS)
def _design_strength(C_E: Ratio, f_gu: Stress) -> Stress:
    """Design strength: the guaranteed strength, reduced for the environment."""
    return C_E * f_gu


@formula("epsilon_ft", source=MECHANICS)
def bar_strain(f_f: Stress, E_f: Modulus) -> Ratio:
    """Bar strain at nominal strength."""
    return f_f / E_f


@formula("s_max", source=_CRACKS)
def _crack_spacing(
    C_b: Ratio, E_f: Modulus, w: Length, f_fs: Stress, c_c: Length, d_b: Length
) -> Length:
    """Greatest spacing for the crack width w, taken as no less than the bar's diameter."""
    reach = C_b * E_f * w / f_fs
    return maximum(minimum(1.15 * reach - 2.5 * c_c, 0.92 * reach), d_b)


@formula("d_c_max", source=_CRACKS)
def _crack_cover(C_b: Ratio, E_f: Modulus, w: Length, f_fs: Stress, beta_cr: Ratio) -> Length:
    """Greatest cover to the centre of the bars for the crack width w."""
    return C_b * E_f * w / (2 * f_fs * beta_cr)


def spacing_for_cracks(
    section: Section, moment: Value, C_b: float, w: float, source: Source
) -> Items:
    """Crack control by the spacing and the cover of the bars."""
    bars, stress = section.bars, section.bar_stress(moment)
    spacing = _crack_spacing(C_b, bars.modulus, w, stress, bars.cover, bars.diameter)
    cover = _crack_cover(C_b, bars.modulus, w, stress, section.strain_gradient)
    spacing, cover = named(spacing, "s_max", source=source), named(cover, "d_c_max", source=source)
    return [
        Limit("crack", "Crack control by spacing", bars.spacing, spacing, LENGTH, source),
        Limit("crack-cover", "Crack control by cover", bars.centre_cover, cover, LENGTH, source),
    ]


@formula("c_min", source=ASSUMED)
def _least_cover(d_b: Inch) -> Inch:
    """Least cover to FRP bars."""
    return maximum(1.5 * d_b, 0.75)


@formula("l_dh", source=ACI_440.at("", Mark.UNCONFIRMED))
def _hook_length(f_fu: Psi, fc: Psi, d_b: Inch) -> Inch:
    """Development length of a hooked bar."""
    return maximum(d_b / sqrt(fc) * clip(f_fu, 75_000, 150_000) / 37.5, 12 * d_b, 9)


@formula("A_min", source=GEOMETRY)
def _shrinkage_area(C: Ratio, rho_ts: Ratio, b: Length, h: Length) -> Area:
    """Minimum area; C is the share that this face holds."""
    return C * rho_ts * b * h


@dataclass(frozen=True)
class Stirrups:
    """``area`` is that of all the legs, and ``bend`` the inside radius over the diameter."""

    area: Value
    spacing: Value
    strength: Value
    modulus: Value
    bend: Value


@dataclass(frozen=True)
class StirrupRules:
    """What stirrups carry, and the least area and greatest spacing that they may have.

    ``greatest_leg_spacing`` is across the web, and None where the standard sets no limit.
    """

    force: Value
    least_area: Value
    greatest_spacing: Value
    source: Source
    greatest_shear: Value = None
    greatest_leg_spacing: Value = None


@formula("f_fb", source=_UNCONFIRMED)
def bend_strength(r: Ratio, f_fu: Stress) -> Stress:
    """Design strength of a bend whose inside radius is r diameters."""
    return minimum(0.05 * r + 0.3, 1) * f_fu


@formula("f_fv", source=_UNCONFIRMED)
def stirrup_stress(epsilon_v: Ratio, E_f: Modulus, f_fb: Stress) -> Stress:
    """Stress in the stirrups."""
    return minimum(epsilon_v * E_f, f_fb)


@formula("V_f", source=_UNCONFIRMED)
def stirrup_force(A_fv: Area, f_fv: Stress, d: Length, s: Length) -> Force:
    """Shear carried by the stirrups, across a crack at 45 degrees."""
    return A_fv * f_fv * d / s


@formula("s_max", source=_UNCONFIRMED)
def stirrup_spacing(d: Length, s_0: Length) -> Length:
    """Greatest spacing of stirrups."""
    return minimum(d / 2, s_0)


def stiffening(section: Section) -> Value:
    """The factor beta_d of ACI 440.1R-06 on the stiffness of the concrete between cracks."""
    strength = frp_strength(section)
    return stiffness.reduction_2006(strength.ratio, strength.balanced_ratio)


class FrpRules(Rules):
    environment_source: ClassVar[Source]
    uses = frozenset({"environment_factor", "sustained_stress", "bond_coefficient"})

    @abstractmethod
    def environment_factor(self, material: str) -> float: ...

    @abstractmethod
    def phi(self, section: Section, strength: Strength) -> Value: ...

    @abstractmethod
    def stirrups(
        self, section: Section, resistance: Resistance, bars: Stirrups
    ) -> StirrupRules: ...

    @abstractmethod
    def shrinkage_ratio(self, bars: Bars, h: Value) -> tuple[Value, Value, Source]:
        """The minimum ratio of shrinkage and temperature bars, and their maximum spacing."""

    def shrinkage(self, bars: Bars, b: Value, h: Value, width: Value, share: float) -> Items:
        ratio, spacing, source = self.shrinkage_ratio(bars, h)
        area = _shrinkage_area(share, ratio, b, h)
        return [
            Limit("shrinkage", "Shrinkage bars", area, bars.area, AREA, source, detailing=True),
            Limit("spacing", "Spacing", bars.spacing, spacing, LENGTH, source, detailing=True),
        ]

    def long_term_factor(self, section: Section, moment: Value, xi: Value) -> Value:
        """The deflection added with time, over the immediate one; ``xi`` is ACI's factor."""
        return stiffness.long_term_multiplier(xi)

    def design_strength(self, material: str, strength: Value) -> Value:
        factor, source = chosen(
            self.provisions.environment_factor,
            self.environment_factor(material),
            self.environment_source,
        )
        return named(_design_strength(factor, strength), "f_fu", source=source)

    def resistance(self, section: Section, tension: Value = None) -> Resistance:
        strength = frp_strength(section, tension)
        phi = self.phi(section, strength)
        if tension is not None and self.provisions.collision_phi:
            phi = self.provisions.collision_phi
        return Resistance(
            named(factored_moment(phi, strength.moment), "phi M_n", source=self.flexure_source),
            strength.moment,
            phi,
            strength.stress,
            strength.crushes,
            ("concrete crushing", "bar rupture"),
            (strength.ratio, strength.balanced_ratio),
        )

    def fatigue(
        self, section: Section, moments: Moments, share: float, source: Source
    ) -> Limit | Check:
        if moments.fatigue is not None:
            return stress_limit("fatigue", "Fatigue", section, moments.fatigue, share, source)
        if self.provisions.fatigue:
            return not_checked("fatigue", "Fatigue", "No fatigue load is given.")
        return waived("fatigue", "Fatigue", "It is waived in the design file.")

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        d_b = bars.bond_diameter
        c_b = bond.bond_cover(bars.centre_cover, bars.spacing, d_b)
        alpha = bond.top_bar_factor(below)
        length = bond.development_length(stress, concrete.strength, d_b, c_b, alpha)
        return bond.with_minimum_length(named(length, "l_0"), d_b)

    def hook(self, bars: Bars, concrete: Concrete) -> Hook:
        length = _hook_length(bars.strength, concrete.strength, bars.bond_diameter)
        return Hook(length, _hook_length.source, bend_strength(BEND_RADIUS, bars.strength))

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        return 0.75 * INCH if bars.grid else _least_cover(bars.diameter), ASSUMED
