"""The guide ACI 440.1R, in its 2006 and 2015 editions."""

from functools import partial

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.codes.strength import frp_strength
from fiberdeck.formula import Mark, Provision, Source, Value, clip, formula, maximum, named, sqrt
from fiberdeck.formula.measures import Millimetre, MPa, Ratio, SquareMillimetre
from fiberdeck.formula.provisions import A, Factor, P, S, Setting, U, provision, share
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models import bond, stiffness
from fiberdeck.models.cracking import UNTESTED_BOND_COEFFICIENT, crack_width
from fiberdeck.models.flexure import Strength
from fiberdeck.models.punching import standards as punching
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import ACI_440, ACI_440_06, ACI_440_15, OURS
from fiberdeck.units import AREA, LENGTH

_provision = partial(provision, ACI_440)


def _environment(fibre: str, mark: Mark, exposed: float, sheltered: float) -> Provision:
    return _provision(
        f"environment-{fibre}",
        f"Environmental factor, {fibre}",
        "",
        mark,
        "f_fu = C_E f_gu, where f_gu is the guaranteed strength.",
        C_E=share(exposed, "Exposed to earth or weather"),
        C_E_sheltered=share(sheltered, "Not exposed"),
    )


ENVIRONMENT = {
    "glass": _environment("glass", S, 0.7, 0.8),
    "aramid": _environment("aramid", U, 0.8, 0.9),
    "carbon": _environment("carbon", U, 0.9, 1.0),
}
_FIBRES = {"gfrp": "glass", "bfrp": "glass", "afrp": "aramid", "cfrp": "carbon"}
"""The guide does not cover basalt, which is given the factors of glass."""

FLEXURE = _provision(
    "flexure",
    "Resistance factor in flexure",
    "",
    S,
    "M_u <= phi M_n. With our two factors, the line between them is 0.3 + 0.25 rho / rho_fb.",
    phi_min=share(0.55, "Up to the balanced ratio"),
    phi_max=share(0.65, "From 1.4 times that ratio"),
)
MINIMUM = _provision(
    "minimum",
    "Minimum reinforcement",
    "",
    S,
    "It applies where the bars rupture first.",
    check=True,
)
CREEP = _provision(
    "creep",
    "Creep rupture",
    "",
    S,
    "Under the sustained load, f_fs <= C f_fu.",
    check=True,
    C_glass=share(0.20, "Stress allowed in glass, over the design strength"),
    C_aramid=share(0.30, "Stress allowed in aramid, over the design strength"),
    C_carbon=share(0.55, "Stress allowed in carbon, over the design strength"),
)
FATIGUE = _provision(
    "fatigue",
    "Fatigue",
    "",
    S,
    "Under dead and repeated load, the limit for creep rupture holds.",
    check=True,
)
CRACK_LIMIT = provision(
    OURS,
    "crack-width",
    "Crack width allowed under ACI 440.1R",
    "",
    A,
    "The guide gives a range of 0.4 to 0.7 mm.",
    check=True,
    w=Factor(0.5, "Exposed to earth or weather", "mm", (0.1, 1)),
    w_sheltered=Factor(0.7, "Not exposed", "mm", (0.1, 1)),
)
CRACK_WIDTH = provision(
    ACI_440_06,
    "crack-width",
    "Crack width",
    "",
    P,
    shares=[crack_width],
    k_b=Factor(UNTESTED_BOND_COEFFICIENT, "Bond coefficient of an untested bar", within=(0.5, 2)),
)
CRACKS_2015 = provision(
    ACI_440_15,
    "crack-control",
    "Crack control",
    "",
    U,
    "At service load, s <= s_max and d_c <= d_c,max, with C_b = 1 / k_b.",
    shares=[frp.crack_spacing, frp.crack_cover],
    check=True,
    k_b=Factor(UNTESTED_BOND_COEFFICIENT, "Bond coefficient of an untested bar", within=(0.5, 2)),
)
STIFFNESS_2006 = provision(
    ACI_440_06,
    "effective-inertia",
    "Effective moment of inertia",
    "",
    P,
    shares=[stiffness.reduction_2006, stiffness.reduced_branson],
)
STIFFNESS_2015 = provision(
    ACI_440_15,
    "effective-inertia",
    "Effective moment of inertia",
    "",
    S,
    shares=[stiffness.aci_440_15],
)
SHEAR = _provision(
    "shear",
    "One-way shear",
    "",
    P,
    "V_u <= phi (V_c + V_f).",
    shares=[shear.aci_440_1r],
    check=True,
    phi=share(0.75, "Resistance factor"),
)
STIRRUPS = _provision(
    "stirrups",
    "Stirrups",
    "",
    U,
    shares=frp.STIRRUP_EQUATIONS,
    check=True,
    epsilon_v=Factor(0.004, "Strain allowed"),
    s_0=Factor(600, "Maximum spacing", "mm"),
    f_0=Factor(0.35, "Shear stress that the minimum stirrups carry", "MPa"),
)
PUNCHING = _provision(
    "punching",
    "Punching",
    "",
    P,
    "The factored wheel is at most phi V_c, with b_0 at d / 2 from the tyre patch.",
    shares=[punching.aci_440_1r],
    check=True,
    phi=share(0.75, "Resistance factor"),
)
SHRINKAGE = _provision(
    "shrinkage",
    "Shrinkage and temperature bars",
    "",
    U,
    shares=[frp.shrinkage_spacing],
    check=True,
    rho_min=Factor(0.0014, "Lower limit of the ratio"),
    rho_max=Factor(0.0036, "Upper limit of the ratio"),
    s_0=Factor(300, "Maximum spacing", "mm"),
)


@formula("phi", source=FLEXURE)
def flexure_phi(rho: Ratio, rho_fb: Ratio, phi_min: Ratio, phi_max: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(phi_min + (phi_max - phi_min) * (rho / rho_fb - 1) / 0.4, phi_min, phi_max)


@formula("A_min", source=MINIMUM)
def least_area(fc: MPa, b: Millimetre, d: Millimetre, f_fu: MPa) -> SquareMillimetre:
    """Minimum area of bars that fail by rupture."""
    return maximum(0.41 * sqrt(fc), 2.3) * b * d / f_fu


@formula("rho_ts", source=SHRINKAGE)
def shrinkage_ratio(
    f_fu: MPa, E_f: MPa, rho_min: Ratio, rho_max: Ratio, E_s: MPa = STEEL_MODULUS
) -> Ratio:
    """Minimum ratio of shrinkage and temperature bars."""
    return clip(0.0018 * (414 / f_fu) * (E_s / E_f), rho_min, rho_max)


def stiffening(section: Section) -> Value:
    """The factor beta_d of the 2006 edition on the stiffness of the concrete between cracks."""
    strength = frp_strength(section)
    factor = stiffness.reduction_2006(strength.ratio, strength.balanced_ratio)
    return named(factor, "beta_d", source=STIFFNESS_2006)


class Aci2006(FrpRules):
    flexure_source = FLEXURE
    development_source = bond.DEVELOPMENT
    crack_source = CRACK_WIDTH
    uses = FrpRules.uses | {"exposed", "crack_width", "collision_phi", "fatigue"}

    def environment_factor(self, material: str) -> Setting:
        factors = self.book[ENVIRONMENT[_FIBRES[material]]]
        return factors["C_E" if self.provisions.exposed else "C_E_sheltered"]

    def phi(self, section: Section, strength: Strength) -> Value:
        return self.book(flexure_phi, strength.ratio, strength.balanced_ratio)

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        bars = section.bars
        least = least_area(section.concrete.strength, section.web, section.d, bars.strength)
        ruptures = resistance.concrete_governs == False  # noqa: E712
        return [
            Limit(
                "minimum",
                "Minimum reinforcement",
                least,
                bars.area,
                AREA,
                MINIMUM,
                applies=ruptures,
            )
        ]

    def sustained_share(self, material: str) -> tuple[float, Source]:
        return self.setting(CREEP, f"C_{_FIBRES[material]}", self.provisions.sustained_stress)

    def stresses(self, section: Section, moments: Moments) -> Items:
        limit, source = self.sustained_share(section.bars.material)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, limit, source)
        return [creep, self.fatigue(section, moments, limit, FATIGUE)]

    def widest_crack(self) -> tuple[float, Source]:
        name = "w" if self.provisions.exposed else "w_sheltered"
        return self.setting(CRACK_LIMIT, name, self.provisions.crack_width)

    @property
    def bond_coefficient(self) -> float:
        return self.setting(self.crack_source, "k_b", self.provisions.bond_coefficient)[0]

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, (limit, source) = section.bars, self.widest_crack()
        width = self.book(
            crack_width,
            section.bar_stress(moment),
            bars.modulus,
            section.strain_gradient,
            bars.centre_cover,
            bars.spacing,
            self.bond_coefficient,
            under=CRACK_WIDTH,
        )
        return [Limit("crack", "Crack width", width, limit, LENGTH, source)]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        cracked = *section.stiffnesses, stiffening(section)
        return self.book(stiffness.reduced_branson, moment, *cracked, under=STIFFNESS_2006)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        fc = section.concrete.strength
        V_c = self.book(shear.aci_440_1r, section.k, fc, section.web, section.d, under=SHEAR)
        return Shear(V_c, self.book[SHEAR]["phi"], SHEAR)

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        work = partial(self.book, under=STIRRUPS)
        bend = work(frp.bend_strength, bars.bend, bars.strength)
        stress = work(frp.stirrup_stress, bars.modulus, bend)
        return StirrupRules(
            work(frp.stirrup_force, bars.area, stress, section.d, bars.spacing),
            work(frp.least_stirrups, section.web, bars.spacing, stress),
            work(frp.stirrup_spacing, section.d),
            STIRRUPS,
        )

    def punching(self, slab: Punched) -> Shear:
        fc = slab.concrete.strength
        V_c = self.book(punching.aci_440_1r, slab.k, fc, slab.perimeter, slab.d, under=PUNCHING)
        return Shear(V_c, self.book[PUNCHING]["phi"], PUNCHING)

    def shrinkage_ratio(self, bars: Bars) -> tuple[Value, Provision]:
        return self.book(shrinkage_ratio, bars.strength, bars.modulus), SHRINKAGE


class Aci2015(Aci2006):
    crack_source = CRACKS_2015

    def cracking(self, section: Section, moment: Value) -> Items:
        C_b, w = 1 / self.bond_coefficient, self.widest_crack()[0]
        return self.spacing_for_cracks(section, moment, C_b, w, CRACKS_2015)

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return self.book(stiffness.aci_440_15, moment, *section.stiffnesses, under=STIFFNESS_2015)
