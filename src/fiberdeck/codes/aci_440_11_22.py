"""ACI CODE-440.11-22, the building code for GFRP bars: beams and one-way slabs."""

from functools import partial

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance, not_checked
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Shear, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import Provision, Value, formula, maximum, minimum, number, sqrt, where
from fiberdeck.formula.measures import (
    Area,
    Force,
    Inch,
    Length,
    Modulus,
    Moment,
    Pound,
    Psi,
    Ratio,
    SquareInch,
    Stress,
)
from fiberdeck.formula.provisions import DOUBTFUL, Factor, Reading, S, Setting, U, provision, share
from fiberdeck.models import bond, stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import ACI_440_22
from fiberdeck.units import AREA, LENGTH, STRESS

_provision = partial(provision, ACI_440_22)

ENVIRONMENT = _provision(
    "environment",
    "Environmental factor",
    "",
    S,
    "f_fu = C_E f_gu, where f_gu is the guaranteed strength.",
    C_E=share(0.85, "On the guaranteed strength"),
)
FLEXURE = _provision(
    "flexure",
    "Resistance factor in flexure",
    "",
    S,
    "M_u <= phi M_n. With our two factors, the line between them is 1.05 - 0.5 epsilon_ft / "
    "epsilon_fu.",
    shares=[frp.flexure_phi],
    phi_min=share(0.55, "When the bars rupture"),
    phi_max=share(0.65, "When the concrete crushes first"),
)
MINIMUM = _provision("minimum", "Minimum reinforcement", "", U, check=True)
CREEP = _provision(
    "creep",
    "Creep rupture",
    "",
    S,
    "Under the sustained load, f_fs <= C_c f_fu.",
    check=True,
    C_c=share(0.30, "Stress allowed, over the design strength"),
)
CRACKS = _provision(
    "crack-control",
    "Crack control",
    "",
    U,
    "At service load, s <= s_max and f_fs <= f_lim, with f_fs in the row nearest the tension face.",
    check=True,
)
BOND = _provision(
    "bond-coefficient",
    "Bond coefficient in crack control",
    "",
    DOUBTFUL,
    "It holds for all bars of ASTM D7957.",
    readings=[Reading("with the 1.4 of ACI 440.1R", factors={"k_b": 1.4})],
    k_b=Factor(1.2, "Bond coefficient", within=(0.5, 2)),
)
STIFFNESS = _provision(
    "effective-inertia", "Effective moment of inertia", "", U, shares=[stiffness.aci_440_22]
)
DEFLECTION = _provision(
    "deflection",
    "Limits on deflection",
    "",
    U,
    "The deflection is at most the span over N. The code has others by use.",
    check=True,
    N=Factor(360, "Under live load", within=(100, 5000)),
    N_long=Factor(240, "With time and under live load", within=(100, 5000)),
)
SHEAR = _provision(
    "shear",
    "One-way shear",
    "",
    U,
    "V_u <= phi (V_c + V_f) <= phi V_max. With stirrups, lambda_s is 1.",
    shares=[shear.aci_size_factor, shear.aci_440_11],
    check=True,
    phi=share(0.75, "Resistance factor"),
    C_v=Factor(shear.aci_440_11.default("C_v"), "Coefficient of k"),
    C_min=Factor(shear.aci_440_11.default("C_min"), "Lower limit of C_v k", within=(0, 2)),
    C_w=share(0.2, "Limit on the web's shear stress, over f'c"),
)
STIRRUPS = _provision(
    "stirrups",
    "Stirrups",
    "",
    U,
    shares=[frp.stirrup_stress, frp.stirrup_force],
    check=True,
    epsilon_v=Factor(0.005, "Strain allowed"),
    C_bend=share(0.6, "Strength of a bend, over that of a straight bar"),
)
SHRINKAGE = _provision(
    "shrinkage",
    "Shrinkage and temperature bars",
    "",
    U,
    shares=[frp.shrinkage_spacing],
    check=True,
    E_0=Factor(20000, "The ratio times the bars' modulus", "psi"),
    s_0=Factor(12, "Maximum spacing", "in"),
)


@formula("A_0", source=MINIMUM)
def _least_in_beam(fc: Psi, b: Inch, d: Inch, f_fu: Psi) -> SquareInch:
    """Minimum area of bars in a beam."""
    return maximum(4.9 * sqrt(fc), 330) * b * d / f_fu


@formula("A_min", source=MINIMUM)
def _or_a_third_over(A_0: Area, A_f: Area, M_u: Moment, phi_M_n: Moment) -> Area:
    """Minimum area, waived at 4/3 of the need; the need is taken in proportion to the moment."""
    return minimum(A_0, 4 / 3 * A_f * M_u / phi_M_n)


@formula("A_min", source=MINIMUM)
def _least_in_slab(b: Inch, h: Inch, f_fu: Psi, rho_ts: Ratio) -> SquareInch:
    """Minimum area of bars in a slab, and no less than that for shrinkage."""
    return maximum(300 / f_fu, rho_ts) * b * h


@formula("rho_ts", source=SHRINKAGE)
def _shrinkage_ratio(E_f: Modulus, E_0: Stress) -> Ratio:
    """Minimum ratio of shrinkage and temperature bars."""
    return E_0 / E_f


@formula("s_max", source=CRACKS)
def crack_spacing(E_f: Psi, f_fs: Psi, k_b: Ratio, c_c: Inch, d_b: Inch) -> Inch:
    """Maximum spacing, taken as no less than the bar's diameter."""
    reach = E_f / (f_fs * k_b)
    return maximum(minimum(0.032 * reach - 2.5 * c_c, 0.026 * reach), d_b)


@formula("f_lim", source=CRACKS)
def crack_stress(E_f: Psi, d_c: Inch, beta_cr: Ratio, k_b: Ratio) -> Psi:
    """Maximum bar stress for crack control."""
    return 0.014 * E_f / (d_c * beta_cr * k_b)


@formula("A_min", source=STIRRUPS)
def _least_stirrups(fc: Psi, b: Inch, s: Inch, f_fv: Psi) -> SquareInch:
    """Minimum area of stirrups."""
    return maximum(0.75 * sqrt(fc), 50) * b * s / f_fv


@formula("s_max", source=STIRRUPS)
def _stirrup_spacing(V_f: Pound, fc: Psi, b: Inch, d: Inch) -> Inch:
    """Maximum spacing of stirrups."""
    return where(V_f > 4 * sqrt(fc) * b * d, minimum(d / 4, 12), minimum(d / 2, 24))


@formula("s_w_max", source=STIRRUPS)
def leg_spacing(V_f: Pound, fc: Psi, b: Inch, d: Inch) -> Inch:
    """Maximum spacing of stirrup legs across the web."""
    return where(V_f > 4 * sqrt(fc) * b * d, minimum(d / 2, 12), minimum(d, 24))


@formula("V_max", source=SHEAR)
def _web_crushing(fc: Stress, b: Length, d: Length, C_w: Ratio) -> Force:
    """Maximum nominal shear."""
    return C_w * fc * b * d


@formula("f_fb", source=STIRRUPS)
def _bend_strength(f_fu: Stress, C_bend: Ratio) -> Stress:
    """Design strength of a bend, at ASTM D7957's minimum share of a straight bar's."""
    return C_bend * f_fu


class Aci2022(FrpRules):
    flexure_source = FLEXURE
    development_source = bond.DEVELOPMENT

    def environment_factor(self, material: str) -> Setting:
        return self.book[ENVIRONMENT]["C_E"]

    def phi(self, section: Section, strength: Strength) -> Value:
        strain = frp.bar_strain(strength.stress, section.bars.modulus)
        return self.book(frp.flexure_phi, strain, strength.rupture_strain, under=FLEXURE)

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        bars = section.bars
        if section.slab:
            ratio = self.book(_shrinkage_ratio, bars.modulus)
            least = _least_in_slab(section.b, section.h, bars.strength, ratio)
        else:
            least = _least_in_beam(section.concrete.strength, section.web, section.d, bars.strength)
            least = _or_a_third_over(least, bars.area, moment, resistance.moment)
        return [Limit("minimum", "Minimum reinforcement", least, bars.area, AREA, MINIMUM)]

    def stresses(self, section: Section, moments: Moments) -> Items:
        limit = self.setting(CREEP, "C_c", self.provisions.sustained_stress)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, *limit)
        reason = "No fatigue limit of this code is implemented; ACI 440.1R has one."
        return (
            [creep]
            if moments.fatigue is None
            else [creep, not_checked("fatigue", "Fatigue", reason)]
        )

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, stress = section.bars, section.bar_stress(moment)
        k_b, doubtful = self.setting(BOND, "k_b", self.provisions.bond_coefficient)
        spacing = crack_spacing(bars.modulus, stress, k_b, bars.cover, bars.diameter)
        allowed = crack_stress(bars.modulus, bars.centre_cover, section.strain_gradient, k_b)
        note = f"The bond coefficient kb is {number(k_b):g}: {doubtful}."
        return [
            Limit("crack", "Crack control by spacing", bars.spacing, spacing, LENGTH, CRACKS, note),
            Limit("crack-stress", "Crack control by stress", stress, allowed, STRESS, CRACKS),
        ]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return self.book(stiffness.aci_440_22, moment, *section.stiffnesses, under=STIFFNESS)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        work, fc = partial(self.book, under=SHEAR), section.concrete.strength
        size = 1.0 if stirrups else work(shear.aci_size_factor, section.d)
        V_c = work(shear.aci_440_11, section.k, size, fc, section.web, section.d)
        return Shear(V_c, self.book[SHEAR]["phi"], SHEAR)

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        work, web = partial(self.book, under=STIRRUPS), (section.concrete.strength, section.web)
        stress = work(frp.stirrup_stress, bars.modulus, work(_bend_strength, bars.strength))
        force = work(frp.stirrup_force, bars.area, stress, section.d, bars.spacing)
        return StirrupRules(
            force,
            _least_stirrups(*web, bars.spacing, stress),
            _stirrup_spacing(force, *web, section.d),
            STIRRUPS,
            self.book(_web_crushing, *web, section.d),
            leg_spacing(force, *web, section.d),
        )

    def shrinkage_ratio(self, bars: Bars) -> tuple[Value, Provision]:
        return self.book(_shrinkage_ratio, bars.modulus), SHRINKAGE
