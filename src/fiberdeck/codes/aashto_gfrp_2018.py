"""AASHTO LRFD Bridge Design Guide Specifications for GFRP-Reinforced Concrete, 2nd ed., 2018."""

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, chosen, stress_limit
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.formula import Mark, Source, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import Inch, Kip, Ksi, Moment, Ratio, SquareInch
from fiberdeck.models import bond, stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.models.punching import standards as punching
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import AASHTO_GFRP
from fiberdeck.units import INCH, MOMENT

SHEAR_PHI = 0.75


def _article(number: str, mark: Mark = Mark.UNCONFIRMED) -> Source:
    return AASHTO_GFRP.at(number, mark)


@formula("phi", source=_article("2.5.5.2"))
def flexure_phi(epsilon_ft: Ratio, epsilon_fu: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(1.55 - epsilon_ft / epsilon_fu, 0.55, 0.75)


@formula("M_min", source=_article("2.6.3.3"))
def least_resistance(M_u: Moment, M_cr: Moment) -> Moment:
    """Least factored resistance."""
    return minimum(1.33 * M_u, 1.6 * M_cr)


@formula("rho_ts", source=_article("2.9.6"))
def shrinkage_ratio(E_f: Ksi, f_fu: Ksi) -> Ratio:
    """Least ratio of shrinkage and temperature bars."""
    return clip(3132 / (E_f * f_fu), 0.0014, 0.0036)


@formula("s_max", source=_article("2.9.6"))
def shrinkage_spacing(h: Inch) -> Inch:
    """Greatest spacing of shrinkage and temperature bars."""
    return minimum(3 * h, 12)


@formula("l_d", source=_article("2.9.7"))
def development_length(alpha: Ratio, f_fr: Ksi, fc: Ksi, d_b: Inch, c_b: Inch) -> Inch:
    """Development length."""
    return maximum(d_b * (31.6 * alpha * f_fr / sqrt(fc) - 340) / (13.6 + c_b / d_b), 20 * d_b)


@formula("A_min", source=_article("2.7.3"))
def _least_stirrups(b: Inch, s: Inch, f_fv: Ksi) -> SquareInch:
    """Least area of stirrups."""
    return 0.05 * b * s / f_fv


@formula("V_f", source=_article("2.7.3"))
def _capped_stirrup_force(V_f0: Kip, fc: Ksi, b: Inch, d_v: Inch) -> Kip:
    """Shear carried by the stirrups, within the limit on the web."""
    return minimum(V_f0, 0.25 * sqrt(fc) * b * d_v)


@formula("lambda_Delta", source=_article("2.6.3.4", Mark.DOUBTFUL))
def _added_with_time(lambda_t: Ratio) -> Ratio:
    """Deflection added with time, over the immediate one."""
    return lambda_t - 1


class AashtoGfrp(FrpRules):
    flexure_source = _article("2.5.5.2")
    development_source = lap_source = _article("2.9.7")
    environment_source = _article("2.4.2.1")
    uses = FrpRules.uses | {
        "exposed",
        "crack_width",
        "collision_phi",
        "fatigue",
        "fatigue_factor",
        "punching_depth",
    }

    def environment_factor(self, material: str) -> float:
        return 0.7 if self.provisions.exposed else 0.8

    def phi(self, section: Section, strength: Strength) -> Value:
        strain = frp.bar_strain(strength.stress, section.bars.modulus)
        return flexure_phi(strain, strength.rupture_strain)

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        least, source = least_resistance(moment, section.cracking_moment), least_resistance.source
        return [Limit("minimum", "Minimum reinforcement", least, resistance.moment, MOMENT, source)]

    def sustained_share(self, material: str) -> tuple[float, Source]:
        return chosen(self.provisions.sustained_stress, 0.30, _article("2.5.3"))

    def widest_crack(self) -> tuple[float, Source]:
        return chosen(self.provisions.crack_width, 0.028 * INCH, _article("2.6.7"))

    @property
    def bond_coefficient(self) -> float:
        return self.provisions.bond_coefficient or 1 / 0.83

    def stresses(self, section: Section, moments: Moments) -> Items:
        share = self.sustained_share(section.bars.material)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, *share)
        return [creep, self.fatigue(section, moments, 0.25, _article("2.5.4"))]

    def cracking(self, section: Section, moment: Value) -> Items:
        C_b, w = 1 / self.bond_coefficient, self.widest_crack()[0]
        return frp.spacing_for_cracks(section, moment, C_b, w, _article("2.6.7"))

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        inertia = stiffness.aci_440_15(moment, *section.stiffnesses)
        return named(inertia, "I_e", source=_article("2.6.3.4"))

    def long_term_factor(self, section: Section, moment: Value, xi: Value) -> Value:
        total = stiffness.aashto_long_term_multiplier(moment, section.cracking_moment)
        return _added_with_time(named(total, "lambda_t"))

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        d_v = section.shear_depth(resistance)
        V_c = shear.aashto_gfrp_2018(section.k, section.concrete.strength, section.web, d_v)
        return Shear(V_c, SHEAR_PHI, _article("2.7.3"))

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        stress = frp.stirrup_stress(
            0.004, bars.modulus, frp.bend_strength(bars.bend, bars.strength)
        )
        d_v = section.shear_depth(resistance)
        force = named(frp.stirrup_force(bars.area, stress, d_v, bars.spacing), "V_f0")
        return StirrupRules(
            _capped_stirrup_force(force, section.concrete.strength, section.web, d_v),
            _least_stirrups(section.web, bars.spacing, stress),
            frp.stirrup_spacing(section.d, 24 * INCH),
            _article("2.7.3"),
        )

    def punching(self, slab: Punched) -> Shear:
        depth = slab.d
        if self.provisions.punching_depth == "dv":
            depth = shear.aashto_shear_depth(slab.d, slab.h, slab.lever_arm)
            depth = named(depth, "d_v", "Depth for punching", _article("", Mark.DOUBTFUL))
        V_c = punching.aashto_gfrp_2018(slab.k, slab.concrete.strength, slab.perimeter, depth)
        return Shear(V_c, SHEAR_PHI, punching.aashto_gfrp_2018.source)

    def shrinkage_ratio(self, bars: Bars, h: Value) -> tuple[Value, Value, Source]:
        ratio = shrinkage_ratio(bars.modulus, bars.strength)
        return ratio, shrinkage_spacing(h), shrinkage_ratio.source

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        c_b = bond.bond_cover(bars.centre_cover, bars.spacing, bars.bond_diameter)
        alpha = bond.top_bar_factor(below)
        return development_length(alpha, stress, concrete.strength, bars.bond_diameter, c_b)
