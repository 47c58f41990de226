"""AASHTO LRFD Bridge Design Specifications: a deck's regions whose tension bars are steel."""

from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.rules import (
    Hook,
    Items,
    Moments,
    Punched,
    Rules,
    Shear,
    chosen,
    factored_moment,
)
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.codes.strength import STEEL_MODES, steel_strength
from fiberdeck.formula import (
    Mark,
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
from fiberdeck.models import stiffness
from fiberdeck.models.punching.geometry import side_ratio
from fiberdeck.models.punching.standards import aci_318
from fiberdeck.references import AASHTO_LRFD, ASSUMED, BOYD
from fiberdeck.units import AREA, INCH, LENGTH, MOMENT, STRESS

_SECONDARY = AASHTO_LRFD.at("", Mark.SECONDARY)
_UNCONFIRMED = AASHTO_LRFD.at("", Mark.UNCONFIRMED)


@formula("phi", source=_SECONDARY)
def flexure_phi(epsilon_t: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(0.75 + 0.15 * (epsilon_t - 0.002) / 0.003, 0.75, 0.9)


@formula("M_min", source=_SECONDARY)
def least_resistance(M_u: Moment, M_cr: Moment) -> Moment:
    """Least factored resistance."""
    return minimum(1.33 * M_u, 0.67 * 1.6 * M_cr)


@formula("s_max", source=_SECONDARY)
def crack_spacing(gamma_e: Ratio, f_ss: Ksi, d_c: Inch, h: Inch, d_b: Inch) -> Inch:
    """Greatest spacing, taken as no less than the bar's diameter."""
    beta_s = let("beta_s", 1 + d_c / (0.7 * (h - d_c)))
    return maximum(700 * gamma_e / (beta_s * f_ss) - 2 * d_c, d_b)


@formula("f_lim", source=_SECONDARY)
def _service_stress(f_y: Stress) -> Stress:
    """Stress allowed."""
    return 0.6 * f_y


@formula("V_c", source=_UNCONFIRMED)
def _concrete_shear(fc: Ksi, b: Inch, d_v: Inch, beta: Ratio = 2.0) -> Kip:
    """Shear carried by the concrete."""
    return 0.0316 * beta * sqrt(fc) * b * d_v


@formula("A_min", source=_UNCONFIRMED)
def _shrinkage_area(B: Inch, h: Inch, f_y: Ksi, b: Inch) -> SquareInch:
    """Minimum area of shrinkage and temperature bars in each face."""
    return clip(1.3 * B * h / (2 * (B + h) * f_y), 0.11, 0.6) * b / 12


@formula("s_max", source=ASSUMED)
def _shrinkage_spacing(h: Inch) -> Inch:
    """Greatest spacing of shrinkage and temperature bars."""
    return minimum(3 * h, 18)


@formula("lambda_rl", source=_UNCONFIRMED)
def _location_factor(h_below: Inch) -> Ratio:
    """Factor for the depth of concrete cast below the bar."""
    return where(h_below > 12, 1.3, 1.0)


@formula("lambda_cf", source=_UNCONFIRMED)
def _coating_factor(c_c: Length, s: Length, d_b: Length) -> Ratio:
    """Factor for epoxy coating."""
    return where(minimum(c_c / 3, (s - d_b) / 6) < d_b, 1.5, 1.2)


@formula("l_d", source=_UNCONFIRMED)
def development_length(
    f_s: Ksi, fc: Ksi, d_b: Inch, d_c: Inch, s: Inch, lambda_rl: Ratio, lambda_cf: Ratio
) -> Inch:
    """Development length."""
    lambda_rc = let("lambda_rc", clip(d_b / minimum(d_c, s / 2), 0.4, 1))
    return maximum(2.4 * d_b * f_s / sqrt(fc) * lambda_rl * lambda_cf * lambda_rc, 12)


@formula("l_dh", source=_UNCONFIRMED)
def _hook_length(f_y: Ksi, fc: Ksi, d_b: Inch, lambda_cf: Ratio) -> Inch:
    """Development length of a hooked bar; above Grade 60 it is taken to grow with the grade."""
    return maximum(38 * d_b / sqrt(fc) * maximum(f_y / 60, 1) * lambda_cf, 8 * d_b, 6)


class AashtoSteel(Rules):
    flexure_source = _SECONDARY
    development_source = _UNCONFIRMED
    uses = frozenset({"steel_exposure"})

    def resistance(self, section: Section, tension: Value = None) -> Resistance:
        strength = steel_strength(section, tension)
        phi = flexure_phi(strength.strain) if tension is None else 1.0
        moment = named(factored_moment(phi, strength.moment), "phi M_n", source=_SECONDARY)
        return Resistance(
            moment, strength.moment, phi, strength.stress, strength.crushes, STEEL_MODES
        )

    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items:
        least = least_resistance(moment, section.cracking_moment)
        return [
            Limit("minimum", "Minimum reinforcement", least, resistance.moment, MOMENT, _SECONDARY)
        ]

    def stresses(self, section: Section, moments: Moments) -> Items:
        stress, allowed = (
            section.bar_stress(moments.service),
            _service_stress(section.bars.strength),
        )
        return [Limit("stress", "Service stress", stress, allowed, STRESS, _SECONDARY)]

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, stress = section.bars, section.bar_stress(moment)
        exposure, _ = chosen(self.provisions.steel_exposure, 0.75, _SECONDARY)
        spacing = crack_spacing(exposure, stress, bars.centre_cover, section.h, bars.diameter)
        return [
            Limit("crack", "Crack control by spacing", bars.spacing, spacing, LENGTH, _SECONDARY)
        ]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return stiffness.branson(moment, *section.stiffnesses)

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        d_v = section.shear_depth(resistance)
        return Shear(
            _concrete_shear(section.concrete.strength, section.web, d_v), 0.9, _UNCONFIRMED
        )

    def punching(self, slab: Punched) -> Shear:
        V_c = aci_318(
            side_ratio(slab.across, slab.along), slab.concrete.strength, slab.perimeter, slab.d
        )
        return Shear(V_c, 0.75, aci_318.source)

    def shrinkage(self, bars: Bars, b: Value, h: Value, width: Value, share: float) -> Items:
        area, spacing = _shrinkage_area(width, h, bars.strength, b), _shrinkage_spacing(h)
        return [
            Limit(
                "shrinkage", "Shrinkage bars", area, bars.area, AREA, _UNCONFIRMED, detailing=True
            ),
            Limit("spacing", "Spacing", bars.spacing, spacing, LENGTH, ASSUMED, detailing=True),
        ]

    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        coated = bars.material == "epoxy-steel"
        coating = _coating_factor(bars.cover, bars.spacing, bars.bond_diameter) if coated else 1.0
        return development_length(
            stress,
            concrete.strength,
            bars.bond_diameter,
            bars.centre_cover,
            bars.spacing,
            _location_factor(below),
            coating,
        )

    def hook(self, bars: Bars, concrete: Concrete) -> Hook:
        coating = 1.2 if bars.material == "epoxy-steel" else 1.0
        length = _hook_length(bars.strength, concrete.strength, bars.bond_diameter, coating)
        return Hook(length, _UNCONFIRMED)

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        return (2 if top else 1) * INCH, BOYD.at("section 6.2.1.1", Mark.PRINTED)
