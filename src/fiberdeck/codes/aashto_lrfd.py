"""AASHTO LRFD Bridge Design Specifications: a deck's regions whose tension bars are steel."""

from functools import partial

from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.rules import Hook, Items, Moments, Punched, Rules, Shear, factored_moment
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.codes.strength import STEEL_MODES, steel_strength
from fiberdeck.formula import (
    Source,
    Value,
    clip,
    formula,
    let,
    maximum,
    minimum,
    named,
    sqrt,
    where,
)
from fiberdeck.formula.measures import Inch, Kip, Ksi, Length, Moment, Ratio, SquareInch, Stress
from fiberdeck.formula.provisions import A, Factor, P, S, U, provision, share
from fiberdeck.loads import collision
from fiberdeck.models import stiffness
from fiberdeck.models.punching.geometry import side_ratio
from fiberdeck.models.punching.standards import aci_318
from fiberdeck.models.shear.standards import aashto_shear_depth
from fiberdeck.references import AASHTO_LRFD, BOYD, OURS
from fiberdeck.units import AREA, LENGTH, MOMENT, STRESS

_provision = partial(provision, AASHTO_LRFD)

FLEXURE = _provision(
    "flexure",
    "Resistance factor in flexure, steel bars",
    "",
    S,
    "M_u <= phi M_n.",
    phi_c=share(0.75, "When the section is compression-controlled"),
    phi_t=share(0.9, "When the section is tension-controlled"),
)
MINIMUM = _provision(
    "minimum",
    "Minimum reinforcement, steel bars",
    "",
    S,
    "M_min <= phi M_n.",
    check=True,
    C_u=Factor(1.33, "On the factored moment", within=(1, 2)),
    gamma_1=Factor(1.6, "On the cracking moment", within=(0.8, 2.5)),
    gamma_3=share(0.67, "Yield over tensile strength of the bars"),
)
CRACKS = _provision(
    "crack-control",
    "Crack control, steel bars",
    "",
    S,
    "At Service I, s <= s_max.",
    check=True,
    gamma_e=Factor(0.75, "Exposure factor; 1.00 where the exposure is mild", within=(0.25, 1)),
)
STRESS_LIMIT = _provision(
    "service-stress",
    "Service stress in steel bars",
    "",
    S,
    "At Service I, f_ss <= f_lim.",
    check=True,
    C_s=share(0.6, "Stress allowed, over the yield strength"),
)
STIFFNESS = provision(
    BOYD,
    "effective-inertia",
    "Effective moment of inertia, steel bars",
    "Section 5.3",
    P,
    shares=[stiffness.branson],
)
SHEAR = _provision(
    "shear",
    "One-way shear, steel bars",
    "",
    U,
    "V_u <= phi V_c, by the simplified method.",
    shares=[aashto_shear_depth],
    check=True,
    phi=share(0.9, "Resistance factor"),
    beta=Factor(2, "Factor for the shear that cracked concrete carries"),
)
PUNCHING = provision(
    OURS,
    "steel-punching",
    "Punching, steel bars",
    "",
    A,
    "AASHTO asks for no such check of a deck designed by strips. The factored wheel is at most "
    "phi V_c by ACI 318, as Jacobson et al. give it.",
    shares=[aci_318],
    check=True,
    phi=share(0.75, "Resistance factor"),
)
SHRINKAGE = _provision(
    "shrinkage",
    "Shrinkage and temperature bars of steel",
    "",
    U,
    "B is the deck's width, and b the width that the area lies on.",
    check=True,
    a_min=Factor(0.11, "Lower limit of the area, in in2/ft"),
    a_max=Factor(0.6, "Upper limit of the area, in in2/ft"),
)
SHRINKAGE_SPACING = provision(
    OURS,
    "steel-shrinkage-spacing",
    "Spacing of shrinkage and temperature bars of steel",
    "",
    A,
    check=True,
    s_0=Factor(18, "Maximum spacing", "in"),
)
DEVELOPMENT = _provision(
    "development",
    "Development length of a straight steel bar",
    "",
    U,
    check=True,
    C_d=Factor(2.4, "Coefficient of the basic length"),
    l_min=Factor(12, "Minimum length", "in"),
)
HOOK = _provision(
    "hook",
    "Standard hook of a steel bar",
    "",
    U,
    check=True,
    C_h=Factor(38, "Coefficient of the basic length"),
    lambda_cf=Factor(1.2, "For epoxy coating", within=(1, 2)),
)
COVER = provision(
    BOYD,
    "steel-cover",
    "Minimum cover to steel bars",
    "section 6.2.1.1",
    P,
    "It is measured from the finished face.",
    check=True,
    c_top=Factor(2, "To the top bars", "in", (1, 4)),
    c_bottom=Factor(1, "To the bottom bars", "in", (0.5, 4)),
)


@formula("phi", source=FLEXURE)
def flexure_phi(epsilon_t: Ratio, phi_c: Ratio, phi_t: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(phi_c + (phi_t - phi_c) * (epsilon_t - 0.002) / 0.003, phi_c, phi_t)


@formula("M_min", source=MINIMUM)
def least_resistance(
    M_u: Moment, M_cr: Moment, C_u: Ratio, gamma_1: Ratio, gamma_3: Ratio
) -> Moment:
    """Minimum factored resistance."""
    return minimum(C_u * M_u, gamma_3 * gamma_1 * M_cr)


@formula("s_max", source=CRACKS)
def crack_spacing(gamma_e: Ratio, f_ss: Ksi, d_c: Inch, h: Inch, d_b: Inch) -> Inch:
    """Maximum spacing, taken as no less than the bar's diameter."""
    beta_s = let("beta_s", 1 + d_c / (0.7 * (h - d_c)))
    return maximum(700 * gamma_e / (beta_s * f_ss) - 2 * d_c, d_b)


@formula("f_lim", source=STRESS_LIMIT)
def _service_stress(f_y: Stress, C_s: Ratio) -> Stress:
    """Stress allowed."""
    return C_s * f_y


@formula("V_c", source=SHEAR)
def _concrete_shear(fc: Ksi, b: Inch, d_v: Inch, beta: Ratio) -> Kip:
    """Shear carried by the concrete."""
    return 0.0316 * beta * sqrt(fc) * b * d_v


@formula("A_min", source=SHRINKAGE)
def _shrinkage_area(B: Inch, h: Inch, f_y: Ksi, b: Inch, a_min: Ratio, a_max: Ratio) -> SquareInch:
    """Minimum area of shrinkage and temperature bars in each face."""
    return clip(1.3 * B * h / (2 * (B + h) * f_y), a_min, a_max) * b / 12


@formula("s_max", source=SHRINKAGE_SPACING)
def _shrinkage_spacing(h: Length, s_0: Length) -> Length:
    """Maximum spacing of shrinkage and temperature bars."""
    return minimum(3 * h, s_0)


@formula("lambda_rl", source=DEVELOPMENT)
def _location_factor(h_below: Inch) -> Ratio:
    """Factor for the depth of concrete cast below the bar."""
    return where(h_below > 12, 1.3, 1.0)


@formula("lambda_cf", source=DEVELOPMENT)
def _coating_factor(c_c: Length, s: Length, d_b: Length) -> Ratio:
    """Factor for epoxy coating."""
    return where(minimum(c_c / 3, (s - d_b) / 6) < d_b, 1.5, 1.2)


@formula("l_d", source=DEVELOPMENT)
def development_length(
    f_s: Ksi,
    fc: Ksi,
    d_b: Inch,
    d_c: Inch,
    s: Inch,
    lambda_rl: Ratio,
    lambda_cf: Ratio,
    C_d: Ratio,
    l_min: Inch,
) -> Inch:
    """Development length."""
    lambda_rc = let("lambda_rc", clip(d_b / minimum(d_c, s / 2), 0.4, 1))
    return maximum(C_d * d_b * f_s / sqrt(fc) * lambda_rl * lambda_cf * lambda_rc, l_min)


@formula("l_dh", source=HOOK)
def _hook_length(f_y: Ksi, fc: Ksi, d_b: Inch, lambda_cf: Ratio, C_h: Ratio) -> Inch:
    """Development length of a hooked bar; above Grade 60 it is taken to grow with the grade."""
    return maximum(C_h * d_b / sqrt(fc) * maximum(f_y / 60, 1) * lambda_cf, 8 * d_b, 6)


class AashtoSteel(Rules):
    flexure_source = FLEXURE
    development_source = DEVELOPMENT
    uses = frozenset({"steel_exposure"})

    def resistance(self, section: Section, tension: Value = None) -> Resistance:
        strength = steel_strength(section, tension)
        in_collision = self.book[collision.CASES]["phi"]
        phi = self.book(flexure_phi, strength.strain) if tension is None else in_collision
        moment = named(factored_moment(phi, strength.moment), "phi M_n", source=FLEXURE)
        return Resistance(
            moment, strength.moment, phi, strength.stress, strength.crushes, STEEL_MODES
        )

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        least = self.book(least_resistance, moment, section.cracking_moment)
        return [
            Limit("minimum", "Minimum reinforcement", least, resistance.moment, MOMENT, MINIMUM)
        ]

    def stresses(self, section: Section, moments: Moments) -> Items:
        stress = section.bar_stress(moments.service)
        allowed = self.book(_service_stress, section.bars.strength)
        return [Limit("stress", "Service stress", stress, allowed, STRESS, STRESS_LIMIT)]

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, stress = section.bars, section.bar_stress(moment)
        exposure, _ = self.setting(CRACKS, "gamma_e", self.provisions.steel_exposure)
        spacing = crack_spacing(exposure, stress, bars.centre_cover, section.h, bars.diameter)
        return [Limit("crack", "Crack control by spacing", bars.spacing, spacing, LENGTH, CRACKS)]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return self.book(stiffness.branson, moment, *section.stiffnesses, under=STIFFNESS)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        d_v = named(section.shear_depth(resistance), "d_v", source=SHEAR)
        V_c = self.book(_concrete_shear, section.concrete.strength, section.web, d_v)
        return Shear(V_c, self.book[SHEAR]["phi"], SHEAR)

    def punching(self, slab: Punched) -> Shear:
        sides, fc = side_ratio(slab.across, slab.along), slab.concrete.strength
        V_c = aci_318(sides, fc, slab.perimeter, slab.d)
        return Shear(V_c, self.book[PUNCHING]["phi"], PUNCHING)

    def shrinkage(self, bars: Bars, b: Value, h: Value, width: Value, share: float) -> Items:
        area = self.book(_shrinkage_area, width, h, bars.strength, b)
        spacing, source = self.book(_shrinkage_spacing, h), SHRINKAGE_SPACING
        return [
            Limit("shrinkage", "Shrinkage bars", area, bars.area, AREA, SHRINKAGE, detailing=True),
            Limit("spacing", "Spacing", bars.spacing, spacing, LENGTH, source, detailing=True),
        ]

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        coated = bars.material == "epoxy-steel"
        coating = _coating_factor(bars.cover, bars.spacing, bars.bond_diameter) if coated else 1.0
        return self.book(
            development_length,
            stress,
            concrete.strength,
            bars.bond_diameter,
            bars.centre_cover,
            bars.spacing,
            _location_factor(below),
            coating,
        )

    def hook(self, bars: Bars, concrete: Concrete) -> Hook:
        coating = self.book[HOOK]["lambda_cf"] if bars.material == "epoxy-steel" else 1.0
        length = self.book(
            _hook_length, bars.strength, concrete.strength, bars.bond_diameter, coating
        )
        return Hook(length, HOOK)

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        return self.book[COVER]["c_top" if top else "c_bottom"], COVER
