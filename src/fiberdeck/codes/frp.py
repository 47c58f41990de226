"""The equations and the rules that the standards for FRP share."""

from abc import abstractmethod
from dataclasses import dataclass

from fiberdeck.codes.check import Check, Limit, Resistance, not_checked, waived
from fiberdeck.codes.rules import Hook, Items, Moments, Rules, chosen, factored_moment, stress_limit
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.codes.strength import frp_strength
from fiberdeck.formula import (
    Provision,
    Reference,
    Source,
    Value,
    clip,
    formula,
    maximum,
    minimum,
    named,
    sqrt,
)
from fiberdeck.formula.measures import Area, Force, Inch, Length, Modulus, Psi, Ratio, Stress
from fiberdeck.formula.provisions import A, Factor, Setting, U, fixed, provision
from fiberdeck.models import bond, stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.references import ACI_440, GEOMETRY, MECHANICS, OURS
from fiberdeck.units import AREA, LENGTH

_SHARED = Reference("AASHTO GFRP 2018 and ACI 440").at("", U)
"""Of an equation that each edition cites under a provision of its own."""

COVER = provision(
    OURS,
    "frp-cover",
    "Minimum cover to FRP",
    "",
    A,
    "A grid needs c_0 alone.",
    check=True,
    C_c=Factor(1.5, "Cover over the bar's diameter", within=(0.5, 4)),
    c_0=Factor(0.75, "Minimum cover", "in", (0.5, 4)),
)
HOOK = provision(
    ACI_440,
    "hook",
    "Standard hook",
    "",
    U,
    "The stress at the bend is limited to the strength of a bend.",
    check=True,
    C_h=Factor(37.5, "Divisor of the design strength"),
    r=fixed(3, "Inside radius, over the bar's diameter"),
)
LONG_TERM = provision(
    ACI_440,
    "long-term",
    "Growth of deflection with time",
    "",
    U,
    "xi is 2 after five years.",
    shares=[stiffness.long_term_multiplier],
    C_t=Factor(stiffness.long_term_multiplier.default("C_t"), "On the factor xi for steel"),
)
COLLISION_PHI = provision(
    OURS,
    "frp-collision-phi",
    "Resistance factor of FRP in a collision",
    "",
    A,
    "It is that of the strength limit state, unless provisions.collision_phi gives another.",
)


@formula("f_fu", source=MECHANICS)
def _design_strength(C_E: Ratio, f_gu: Stress) -> Stress:
    """Design strength: the guaranteed strength, reduced for the environment."""
    return C_E * f_gu


@formula("epsilon_ft", source=MECHANICS)
def bar_strain(f_f: Stress, E_f: Modulus) -> Ratio:
    """Bar strain at nominal strength."""
    return f_f / E_f


@formula("phi", source=_SHARED)
def flexure_phi(epsilon_ft: Ratio, epsilon_fu: Ratio, phi_min: Ratio, phi_max: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(
        phi_min + (phi_max - phi_min) * (1 - epsilon_ft / epsilon_fu) / 0.2, phi_min, phi_max
    )


@formula("s_max", source=_SHARED)
def crack_spacing(
    C_b: Ratio, E_f: Modulus, w: Length, f_fs: Stress, c_c: Length, d_b: Length
) -> Length:
    """Maximum spacing for the crack width w, taken as no less than the bar's diameter."""
    reach = C_b * E_f * w / f_fs
    return maximum(minimum(1.15 * reach - 2.5 * c_c, 0.92 * reach), d_b)


@formula("d_c_max", source=_SHARED)
def crack_cover(C_b: Ratio, E_f: Modulus, w: Length, f_fs: Stress, beta_cr: Ratio) -> Length:
    """Maximum cover to the centre of the bars for the crack width w."""
    return C_b * E_f * w / (2 * f_fs * beta_cr)


@formula("c_min", source=COVER)
def _least_cover(d_b: Length, C_c: Ratio, c_0: Length) -> Length:
    """Minimum cover to FRP bars."""
    return maximum(C_c * d_b, c_0)


@formula("l_dh", source=HOOK)
def _hook_length(f_fu: Psi, fc: Psi, d_b: Inch, C_h: Ratio) -> Inch:
    """Development length of a hooked bar."""
    return maximum(d_b / sqrt(fc) * clip(f_fu, 75_000, 150_000) / C_h, 12 * d_b, 9)


@formula("A_min", source=GEOMETRY)
def _shrinkage_area(C: Ratio, rho_ts: Ratio, b: Length, h: Length) -> Area:
    """Minimum area; C is the share that this face holds."""
    return C * rho_ts * b * h


@formula("s_max", source=_SHARED)
def shrinkage_spacing(h: Length, s_0: Length) -> Length:
    """Maximum spacing of shrinkage and temperature bars."""
    return minimum(3 * h, s_0)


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


@formula("f_fb", source=HOOK)
def bend_strength(r: Ratio, f_fu: Stress) -> Stress:
    """Design strength of a bend whose inside radius is r diameters."""
    return minimum(0.05 * r + 0.3, 1) * f_fu


@formula("f_fv", source=_SHARED)
def stirrup_stress(E_f: Modulus, f_fb: Stress, epsilon_v: Ratio) -> Stress:
    """Stress in the stirrups."""
    return minimum(epsilon_v * E_f, f_fb)


@formula("V_f", source=_SHARED)
def stirrup_force(A_fv: Area, f_fv: Stress, d: Length, s: Length) -> Force:
    """Shear carried by the stirrups, across a crack at 45 degrees."""
    return A_fv * f_fv * d / s


@formula("s_max", source=_SHARED)
def stirrup_spacing(d: Length, s_0: Length) -> Length:
    """Maximum spacing of stirrups."""
    return minimum(d / 2, s_0)


@formula("A_min", source=_SHARED)
def least_stirrups(b: Length, s: Length, f_fv: Stress, f_0: Stress) -> Area:
    """Minimum area of stirrups."""
    return f_0 * b * s / f_fv


STIRRUP_EQUATIONS = [bend_strength, stirrup_stress, stirrup_force, stirrup_spacing, least_stirrups]
"""Those that AASHTO and ACI 440.1R have in common."""


class FrpRules(Rules):
    uses = frozenset({"environment_factor", "sustained_stress", "bond_coefficient"})

    @abstractmethod
    def environment_factor(self, material: str) -> Setting: ...

    @abstractmethod
    def phi(self, section: Section, strength: Strength) -> Value: ...

    @abstractmethod
    def stirrups(
        self, section: Section, resistance: Resistance, bars: Stirrups
    ) -> StirrupRules: ...

    @abstractmethod
    def shrinkage_ratio(self, bars: Bars) -> tuple[Value, Provision]:
        """The minimum ratio of shrinkage and temperature bars, and the provision that gives it."""

    def shrinkage(self, bars: Bars, b: Value, h: Value, width: Value, share: float) -> Items:
        ratio, source = self.shrinkage_ratio(bars)
        spacing = self.book(shrinkage_spacing, h, under=source)
        area = _shrinkage_area(share, ratio, b, h)
        return [
            Limit("shrinkage", "Shrinkage bars", area, bars.area, AREA, source, detailing=True),
            Limit("spacing", "Spacing", bars.spacing, spacing, LENGTH, source, detailing=True),
        ]

    def spacing_for_cracks(
        self, section: Section, moment: Value, C_b: float, w: float, source: Provision
    ) -> Items:
        """Crack control by the spacing and the cover of the bars."""
        bars, stress = section.bars, section.bar_stress(moment)
        shared = C_b, bars.modulus, w, stress
        spacing = self.book(crack_spacing, *shared, bars.cover, bars.diameter, under=source)
        cover = self.book(crack_cover, *shared, section.strain_gradient, under=source)
        return [
            Limit("crack", "Crack control by spacing", bars.spacing, spacing, LENGTH, source),
            Limit(
                "crack-cover", "Crack control by cover", bars.centre_cover, cover, LENGTH, source
            ),
        ]

    def long_term_factor(self, section: Section, moment: Value, xi: Value) -> Value:
        """The deflection added with time, over the immediate one; ``xi`` is ACI's factor."""
        return self.book(stiffness.long_term_multiplier, xi, under=LONG_TERM)

    def design_strength(self, material: str, strength: Value) -> Value:
        usual = self.environment_factor(material)
        factor, source = chosen(self.provisions.environment_factor, usual, usual.provision)
        return named(_design_strength(factor, strength), "f_fu", source=source)

    def resistance(self, section: Section, tension: Value = None) -> Resistance:
        strength = frp_strength(section, tension)
        phi = self.phi(section, strength)
        assumed = []
        if tension is not None and self.provisions.collision_phi:
            phi = self.provisions.collision_phi
        elif tension is not None:
            assumed = [COLLISION_PHI]
        return Resistance(
            named(factored_moment(phi, strength.moment), "phi M_n", source=self.flexure_source),
            strength.moment,
            phi,
            strength.stress,
            strength.crushes,
            ("concrete crushing", "bar rupture"),
            (strength.ratio, strength.balanced_ratio, *assumed),
        )

    def fatigue(
        self, section: Section, moments: Moments, share: float, source: Source
    ) -> Limit | Check:
        if moments.fatigue is not None:
            return stress_limit("fatigue", "Fatigue", section, moments.fatigue, share, source)
        if self.provisions.fatigue:
            return not_checked("fatigue", "Fatigue", "No fatigue load is given.")
        return waived("fatigue", "Fatigue", "It is waived in the design file.", source)

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        d_b = bars.bond_diameter
        c_b = bond.bond_cover(bars.centre_cover, bars.spacing, d_b)
        alpha = bond.top_bar_factor(below)
        length = bond.development_length(stress, concrete.strength, d_b, c_b, alpha)
        return bond.with_minimum_length(named(length, "l_0"), d_b)

    def hook(self, bars: Bars, concrete: Concrete) -> Hook:
        length = self.book(_hook_length, bars.strength, concrete.strength, bars.bond_diameter)
        return Hook(length, HOOK, bend_strength(HOOK["r"], bars.strength))

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        least = self.book[COVER]["c_0"] if bars.grid else self.book(_least_cover, bars.diameter)
        return least, COVER
