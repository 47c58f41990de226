"""ACI CODE-440.11-22, the building code for GFRP bars: beams and one-way slabs."""

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance, not_checked
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, chosen, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import (
    Mark,
    Source,
    Value,
    clip,
    formula,
    maximum,
    minimum,
    named,
    sqrt,
    where,
)
from fiberdeck.formula.measures import (
    Area,
    Force,
    Inch,
    Length,
    Moment,
    Pound,
    Psi,
    Ratio,
    SquareInch,
    Stress,
)
from fiberdeck.models import stiffness
from fiberdeck.models.flexure import Strength
from fiberdeck.models.punching import standards as punching
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import ACI_440_22
from fiberdeck.units import AREA, LENGTH, STRESS

SHEAR_PHI = 0.75

_SECONDARY = ACI_440_22.at("", Mark.SECONDARY)
_UNCONFIRMED = ACI_440_22.at("", Mark.UNCONFIRMED)


@formula("phi", source=_UNCONFIRMED)
def flexure_phi(epsilon_ft: Ratio, epsilon_fu: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(1.05 - 0.5 * epsilon_ft / epsilon_fu, 0.55, 0.65)


@formula("A_0", source=_UNCONFIRMED)
def _least_in_beam(fc: Psi, b: Inch, d: Inch, f_fu: Psi) -> SquareInch:
    """Least area of bars in a beam."""
    return maximum(4.9 * sqrt(fc), 330) * b * d / f_fu


@formula("A_min", source=_UNCONFIRMED)
def _or_a_third_over(A_0: Area, A_f: Area, M_u: Moment, phi_M_n: Moment) -> Area:
    """Least area, waived at 4/3 of the need; the need is taken in proportion to the moment."""
    return minimum(A_0, 4 / 3 * A_f * M_u / phi_M_n)


@formula("A_min", source=_UNCONFIRMED)
def _least_in_slab(b: Inch, h: Inch, f_fu: Psi, E_f: Psi) -> SquareInch:
    """Least area of bars in a slab, and no less than that for shrinkage."""
    return maximum(300 / f_fu, 20000 / E_f) * b * h


@formula("rho_ts", source=_UNCONFIRMED)
def _shrinkage_ratio(E_f: Psi) -> Ratio:
    """Least ratio of shrinkage and temperature bars."""
    return 20000 / E_f


@formula("s_max", source=_UNCONFIRMED)
def _shrinkage_spacing(h: Inch) -> Inch:
    """Greatest spacing of shrinkage and temperature bars."""
    return minimum(3 * h, 12)


@formula("s_max", source=_UNCONFIRMED)
def crack_spacing(E_f: Psi, f_fs: Psi, k_b: Ratio, c_c: Inch, d_b: Inch) -> Inch:
    """Greatest spacing, taken as no less than the bar's diameter."""
    reach = E_f / (f_fs * k_b)
    return maximum(minimum(0.032 * reach - 2.5 * c_c, 0.026 * reach), d_b)


@formula("f_lim", source=_UNCONFIRMED)
def crack_stress(E_f: Psi, d_c: Inch, beta_cr: Ratio, k_b: Ratio) -> Psi:
    """Greatest bar stress for crack control."""
    return 0.014 * E_f / (d_c * beta_cr * k_b)


@formula("A_min", source=_UNCONFIRMED)
def _least_stirrups(fc: Psi, b: Inch, s: Inch, f_fv: Psi) -> SquareInch:
    """Least area of stirrups."""
    return maximum(0.75 * sqrt(fc), 50) * b * s / f_fv


@formula("s_max", source=_UNCONFIRMED)
def _stirrup_spacing(V_f: Pound, fc: Psi, b: Inch, d: Inch) -> Inch:
    """Greatest spacing of stirrups."""
    return where(V_f > 4 * sqrt(fc) * b * d, minimum(d / 4, 12), minimum(d / 2, 24))


@formula("s_w_max", source=_UNCONFIRMED)
def leg_spacing(V_f: Pound, fc: Psi, b: Inch, d: Inch) -> Inch:
    """Maximum spacing of stirrup legs across the web."""
    return where(V_f > 4 * sqrt(fc) * b * d, minimum(d / 2, 12), minimum(d, 24))


@formula("V_max", source=_UNCONFIRMED)
def _web_crushing(fc: Stress, b: Length, d: Length) -> Force:
    """Greatest nominal shear."""
    return 0.2 * fc * b * d


@formula("f_fb", source=_UNCONFIRMED)
def _bend_strength(f_fu: Stress, C: Ratio = 0.6) -> Stress:
    """Design strength of a bend, at the least share of a straight bar's that ASTM D7957 allows."""
    return C * f_fu


class Aci2022(FrpRules):
    flexure_source = _SECONDARY
    development_source = _SECONDARY
    environment_source = _SECONDARY

    def environment_factor(self, material: str) -> float:
        return 0.85

    def phi(self, section: Section, strength: Strength) -> Value:
        strain = frp.bar_strain(strength.stress, section.bars.modulus)
        return flexure_phi(strain, strength.rupture_strain)

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        bars = section.bars
        if section.slab:
            least = _least_in_slab(section.b, section.h, bars.strength, bars.modulus)
        else:
            least = _least_in_beam(section.concrete.strength, section.web, section.d, bars.strength)
            least = _or_a_third_over(least, bars.area, moment, resistance.moment)
        return [Limit("minimum", "Minimum reinforcement", least, bars.area, AREA, _UNCONFIRMED)]

    def stresses(self, section: Section, moments: Moments) -> Items:
        share = chosen(self.provisions.sustained_stress, 0.30, _SECONDARY)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, *share)
        reason = "No fatigue limit of this code is implemented; ACI 440.1R has one."
        return (
            [creep]
            if moments.fatigue is None
            else [creep, not_checked("fatigue", "Fatigue", reason)]
        )

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, stress = section.bars, section.bar_stress(moment)
        k_b, doubtful = chosen(
            self.provisions.bond_coefficient, 1.2, ACI_440_22.at("", Mark.DOUBTFUL)
        )
        spacing = crack_spacing(bars.modulus, stress, k_b, bars.cover, bars.diameter)
        allowed = crack_stress(bars.modulus, bars.centre_cover, section.strain_gradient, k_b)
        note = f"The bond coefficient kb is {k_b:g}: {doubtful}."
        return [
            Limit(
                "crack",
                "Crack control by spacing",
                bars.spacing,
                spacing,
                LENGTH,
                _UNCONFIRMED,
                note,
            ),
            Limit("crack-stress", "Crack control by stress", stress, allowed, STRESS, _UNCONFIRMED),
        ]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return stiffness.aci_440_22(moment, *section.stiffnesses)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        size = 1.0 if stirrups else shear.aci_size_factor(section.d)
        V_c = shear.aci_440_11(section.k, size, section.concrete.strength, section.web, section.d)
        return Shear(V_c, SHEAR_PHI, _UNCONFIRMED)

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        fc, b, d = section.concrete.strength, section.web, section.d
        stress = frp.stirrup_stress(0.005, bars.modulus, _bend_strength(bars.strength))
        stress = named(stress, "f_fv", source=_UNCONFIRMED)
        force = named(
            frp.stirrup_force(bars.area, stress, d, bars.spacing), "V_f", source=_UNCONFIRMED
        )
        least = _least_stirrups(fc, b, bars.spacing, stress)
        along, across = _stirrup_spacing(force, fc, b, d), leg_spacing(force, fc, b, d)
        return StirrupRules(force, least, along, _UNCONFIRMED, _web_crushing(fc, b, d), across)

    def punching(self, slab: Punched) -> Shear:
        size = shear.aci_size_factor(slab.d)
        V_c = punching.aci_440_11(slab.k, size, slab.concrete.strength, slab.perimeter, slab.d)
        return Shear(V_c, SHEAR_PHI, _UNCONFIRMED)

    def shrinkage_ratio(self, bars: Bars, h: Value) -> tuple[Value, Value, Source]:
        return _shrinkage_ratio(bars.modulus), _shrinkage_spacing(h), _UNCONFIRMED
