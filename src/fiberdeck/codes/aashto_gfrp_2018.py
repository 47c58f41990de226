"""AASHTO LRFD Bridge Design Guide Specifications for GFRP-Reinforced Concrete, 2nd ed., 2018."""

from functools import partial

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, lap_length, stress_limit
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.formula import Provision, Source, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import Inch, Kip, Ksi, Moment, Ratio
from fiberdeck.formula.provisions import DOUBTFUL, Factor, Reading, S, Setting, U, provision, share
from fiberdeck.models import bond, stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.models.punching import standards as punching
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import AASHTO_GFRP
from fiberdeck.units import MOMENT

_provision = partial(provision, AASHTO_GFRP)
_DESIGN_STRENGTH = "f_fu = C_E f_gu, where f_gu is the guaranteed strength."

ENVIRONMENT = _provision(
    "environment",
    "Environmental factor, exposed to earth or weather",
    "2.4.2.1",
    S,
    _DESIGN_STRENGTH,
    C_E=share(0.7, "On the guaranteed strength"),
)
SHELTERED = _provision(
    "environment-sheltered",
    "Environmental factor, not exposed",
    "2.4.2.1",
    U,
    _DESIGN_STRENGTH,
    C_E=share(0.8, "On the guaranteed strength"),
)
FLEXURE = _provision(
    "flexure",
    "Resistance factor in flexure",
    "2.5.5.2",
    S,
    "M_u <= phi M_n. With our two factors, the line between them is 1.55 - epsilon_ft / "
    "epsilon_fu.",
    shares=[frp.flexure_phi],
    phi_min=share(0.55, "When the bars rupture"),
    phi_max=share(0.75, "When the concrete crushes first"),
)
MINIMUM = _provision(
    "minimum",
    "Minimum reinforcement",
    "2.6.3.3",
    U,
    "M_min <= phi M_n.",
    check=True,
    C_u=Factor(1.33, "On the factored moment", within=(1, 2)),
    C_cr=Factor(1.6, "On the cracking moment", within=(0.8, 2.5)),
)
CREEP = _provision(
    "creep",
    "Creep rupture",
    "2.5.3",
    U,
    "Under the sustained load, f_fs <= C_c f_fu.",
    check=True,
    C_c=share(0.30, "Stress allowed, over the design strength"),
)
FATIGUE = _provision(
    "fatigue",
    "Fatigue",
    "2.5.4",
    U,
    "Under the fatigue load, f_fs <= C_f f_fu. Whether decks on several girders are exempt, as "
    "steel ones are, is not known.",
    check=True,
    readings=[Reading("without fatigue", waived=True)],
    C_f=share(0.25, "Stress allowed, over the design strength"),
)
CRACKS = _provision(
    "crack-control",
    "Crack control",
    "2.6.7",
    U,
    "At Service I, s <= s_max and d_c <= d_c,max.",
    shares=[frp.crack_spacing, frp.crack_cover],
    check=True,
    w=Factor(0.028, "Crack width", "in", (0.004, 0.04)),
    C_b=Factor(0.83, "Bond factor, which is 1 / k_b", within=(0.5, 2)),
)
STIFFNESS = _provision(
    "effective-inertia", "Effective moment of inertia", "2.6.3.4", U, shares=[stiffness.aci_440_15]
)
_GROWTH = stiffness.aashto_long_term_multiplier
LONG_TERM = _provision(
    "long-term",
    "Growth of deflection with time",
    "2.6.3.4",
    DOUBTFUL,
    shares=[_GROWTH],
    readings=[
        Reading("with the growth that ACI 440.1R gives", keys={"provisions.long_term_factor": 1.2})
    ],
    lambda_g=Factor(_GROWTH.default("lambda_g"), "On a deflection by the gross inertia"),
    lambda_e=Factor(_GROWTH.default("lambda_e"), "On a deflection by the effective inertia"),
)
SHEAR = _provision(
    "shear",
    "One-way shear",
    "2.7.3",
    U,
    "V_u <= phi (V_c + V_f), by the simplified method.",
    shares=[shear.aashto_shear_depth, shear.aashto_gfrp_2018],
    check=True,
    phi=share(0.75, "Resistance factor"),
    C_v=Factor(shear.aashto_gfrp_2018.default("C_v"), "beta over k"),
)
STIRRUPS = _provision(
    "stirrups",
    "Stirrups",
    "2.7.3",
    U,
    "The crack lies at 45 degrees.",
    shares=frp.STIRRUP_EQUATIONS,
    check=True,
    epsilon_v=Factor(0.004, "Strain allowed"),
    s_0=Factor(24, "Maximum spacing", "in"),
    f_0=Factor(0.05, "Shear stress that the minimum stirrups carry", "ksi"),
    C_w=Factor(0.25, "Limit on V_f"),
)
PUNCHING = _provision(
    "punching",
    "Punching",
    "",
    U,
    "The factored wheel is at most phi V_c, with b_0 at d / 2 from the tyre patch. Whether a deck "
    "designed by strips needs this check is not known.",
    shares=[punching.aashto_gfrp_2018],
    check=True,
    readings=[Reading("without punching", waived=True)],
    phi=share(0.75, "Resistance factor"),
    C_p=Factor(punching.aashto_gfrp_2018.default("C_p"), "Coefficient of the strength"),
)
PUNCHING_DEPTH = _provision(
    "punching-depth",
    "Depth for punching",
    "",
    DOUBTFUL,
    "The equation takes d_v rather than d.",
    shares=[shear.aashto_shear_depth],
    readings=[Reading("with d in place of dv", keys={"provisions.punching_depth": "d"})],
)
SHRINKAGE = _provision(
    "shrinkage",
    "Shrinkage and temperature bars",
    "2.9.6",
    U,
    "Each face holds the whole ratio, unless provisions.shrinkage_share is less.",
    shares=[frp.shrinkage_spacing],
    check=True,
    C_ts=Factor(3132, "Numerator of the ratio"),
    rho_min=Factor(0.0014, "Lower limit of the ratio"),
    rho_max=Factor(0.0036, "Upper limit of the ratio"),
    s_0=Factor(12, "Maximum spacing", "in"),
)
DEVELOPMENT = _provision(
    "development",
    "Development length of a straight bar",
    "2.9.7",
    U,
    shares=[bond.top_bar_factor, bond.bond_cover],
    check=True,
    n_min=Factor(20, "Minimum length, in diameters"),
)
LAP = _provision(
    "lap",
    "Lap length",
    "2.9.7",
    U,
    shares=[lap_length],
    check=True,
    C_s=Factor(1.3, "Lap over development length", within=(1, 2.5)),
    l_min=Factor(12, "Minimum lap", "in"),
)


@formula("M_min", source=MINIMUM)
def least_resistance(M_u: Moment, M_cr: Moment, C_u: Ratio, C_cr: Ratio) -> Moment:
    """Minimum factored resistance."""
    return minimum(C_u * M_u, C_cr * M_cr)


@formula("rho_ts", source=SHRINKAGE)
def shrinkage_ratio(E_f: Ksi, f_fu: Ksi, C_ts: Ratio, rho_min: Ratio, rho_max: Ratio) -> Ratio:
    """Minimum ratio of shrinkage and temperature bars."""
    return clip(C_ts / (E_f * f_fu), rho_min, rho_max)


@formula("l_d", source=DEVELOPMENT)
def development_length(
    alpha: Ratio, f_fr: Ksi, fc: Ksi, d_b: Inch, c_b: Inch, n_min: Ratio
) -> Inch:
    """Development length."""
    return maximum(d_b * (31.6 * alpha * f_fr / sqrt(fc) - 340) / (13.6 + c_b / d_b), n_min * d_b)


@formula("V_f", source=STIRRUPS)
def _capped_stirrup_force(V_f0: Kip, fc: Ksi, b: Inch, d_v: Inch, C_w: Ratio) -> Kip:
    """Shear carried by the stirrups, within the limit on the web."""
    return minimum(V_f0, C_w * sqrt(fc) * b * d_v)


@formula("lambda_Delta", source=LONG_TERM)
def _added_with_time(lambda_t: Ratio) -> Ratio:
    """Deflection added with time, over the immediate one."""
    return lambda_t - 1


class AashtoGfrp(FrpRules):
    flexure_source = FLEXURE
    development_source = DEVELOPMENT
    lap_source = LAP
    uses = FrpRules.uses | {
        "exposed",
        "crack_width",
        "collision_phi",
        "fatigue",
        "fatigue_factor",
        "punching_depth",
    }

    def environment_factor(self, material: str) -> Setting:
        return self.book[ENVIRONMENT if self.provisions.exposed else SHELTERED]["C_E"]

    def phi(self, section: Section, strength: Strength) -> Value:
        strain = frp.bar_strain(strength.stress, section.bars.modulus)
        return self.book(frp.flexure_phi, strain, strength.rupture_strain, under=FLEXURE)

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        least = self.book(least_resistance, moment, section.cracking_moment)
        return [
            Limit("minimum", "Minimum reinforcement", least, resistance.moment, MOMENT, MINIMUM)
        ]

    def sustained_share(self, material: str) -> tuple[float, Source]:
        return self.setting(CREEP, "C_c", self.provisions.sustained_stress)

    def widest_crack(self) -> tuple[float, Source]:
        return self.setting(CRACKS, "w", self.provisions.crack_width)

    @property
    def bond_coefficient(self) -> float:
        return self.provisions.bond_coefficient or 1 / self.book[CRACKS]["C_b"]

    def stresses(self, section: Section, moments: Moments) -> Items:
        limit = self.sustained_share(section.bars.material)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, *limit)
        return [creep, self.fatigue(section, moments, self.book[FATIGUE]["C_f"], FATIGUE)]

    def cracking(self, section: Section, moment: Value) -> Items:
        k_b = self.provisions.bond_coefficient
        C_b = 1 / k_b if k_b else self.book[CRACKS]["C_b"]
        return self.spacing_for_cracks(section, moment, C_b, self.widest_crack()[0], CRACKS)

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return self.book(stiffness.aci_440_15, moment, *section.stiffnesses, under=STIFFNESS)

    def long_term_factor(self, section: Section, moment: Value, xi: Value) -> Value:
        total = self.book(_GROWTH, moment, section.cracking_moment, under=LONG_TERM)
        return _added_with_time(named(total, "lambda_t"))

    def _shear_depth(self, section: Section, resistance: Resistance) -> Value:
        return named(section.shear_depth(resistance), "d_v", source=SHEAR)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        fc, d_v = section.concrete.strength, self._shear_depth(section, resistance)
        V_c = self.book(shear.aashto_gfrp_2018, section.k, fc, section.web, d_v, under=SHEAR)
        return Shear(V_c, self.book[SHEAR]["phi"], SHEAR)

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        work, d_v = partial(self.book, under=STIRRUPS), self._shear_depth(section, resistance)
        bend = work(frp.bend_strength, bars.bend, bars.strength)
        stress = work(frp.stirrup_stress, bars.modulus, bend)
        force = named(work(frp.stirrup_force, bars.area, stress, d_v, bars.spacing), "V_f0")
        return StirrupRules(
            work(_capped_stirrup_force, force, section.concrete.strength, section.web, d_v),
            work(frp.least_stirrups, section.web, bars.spacing, stress),
            work(frp.stirrup_spacing, section.d),
            STIRRUPS,
        )

    def punching(self, slab: Punched) -> Shear:
        fc, depth = slab.concrete.strength, slab.d
        if self.provisions.punching_depth == "dv":
            depth = shear.aashto_shear_depth(slab.d, slab.h, slab.lever_arm)
            depth = named(depth, "d_v", PUNCHING_DEPTH.title, PUNCHING_DEPTH)
        V_c = self.book(
            punching.aashto_gfrp_2018, slab.k, fc, slab.perimeter, depth, under=PUNCHING
        )
        return Shear(V_c, self.book[PUNCHING]["phi"], PUNCHING)

    def shrinkage_ratio(self, bars: Bars) -> tuple[Value, Provision]:
        return self.book(shrinkage_ratio, bars.modulus, bars.strength), SHRINKAGE

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        work, d_b = partial(self.book, under=DEVELOPMENT), bars.bond_diameter
        c_b = work(bond.bond_cover, bars.centre_cover, bars.spacing, d_b)
        alpha = work(bond.top_bar_factor, below)
        return work(development_length, alpha, stress, concrete.strength, d_b, c_b)
