"""The guide ACI 440.1R, in its 2006 and 2015 editions."""

from fiberdeck.codes import frp
from fiberdeck.codes.check import Limit, Resistance
from fiberdeck.codes.frp import FrpRules, StirrupRules, Stirrups
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, chosen, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import Mark, Source, Value, clip, formula, maximum, minimum, named, sqrt
from fiberdeck.formula.measures import Millimetre, MPa, Ratio, SquareMillimetre
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models import stiffness
from fiberdeck.models.cracking import UNTESTED_BOND_COEFFICIENT, crack_width
from fiberdeck.models.flexure import Strength
from fiberdeck.models.punching import standards as punching
from fiberdeck.models.shear import standards as shear
from fiberdeck.references import ACI_440, ACI_440_15, ASSUMED
from fiberdeck.units import AREA, LENGTH

SHEAR_PHI = 0.75

_SECONDARY = ACI_440.at("", Mark.SECONDARY)
_UNCONFIRMED = ACI_440.at("", Mark.UNCONFIRMED)
# By fibre: CE when exposed and when not, and the share of strength allowed under sustained load.
# The guide does not cover basalt, which is given the factors of glass.
_FIBRES = {
    "gfrp": (0.7, 0.8, 0.20),
    "bfrp": (0.7, 0.8, 0.20),
    "afrp": (0.8, 0.9, 0.30),
    "cfrp": (0.9, 1.0, 0.55),
}


@formula("phi", source=_SECONDARY)
def flexure_phi(rho: Ratio, rho_fb: Ratio) -> Ratio:
    """Resistance factor."""
    return clip(0.3 + 0.25 * rho / rho_fb, 0.55, 0.65)


@formula("A_min", source=_UNCONFIRMED)
def least_area(fc: MPa, b: Millimetre, d: Millimetre, f_fu: MPa) -> SquareMillimetre:
    """Least area of bars that fail by rupture."""
    return maximum(0.41 * sqrt(fc), 2.3) * b * d / f_fu


@formula("rho_ts", source=_UNCONFIRMED)
def shrinkage_ratio(f_fu: MPa, E_f: MPa, E_s: MPa = STEEL_MODULUS) -> Ratio:
    """Least ratio of shrinkage and temperature bars."""
    return clip(0.0018 * (414 / f_fu) * (E_s / E_f), 0.0014, 0.0036)


@formula("s_max", source=_UNCONFIRMED)
def _shrinkage_spacing(h: Millimetre) -> Millimetre:
    """Greatest spacing of shrinkage and temperature bars."""
    return minimum(3 * h, 300)


@formula("A_min", source=_UNCONFIRMED)
def _least_stirrups(b: Millimetre, s: Millimetre, f_fv: MPa) -> SquareMillimetre:
    """Least area of stirrups."""
    return 0.35 * b * s / f_fv


class Aci2006(FrpRules):
    flexure_source = _SECONDARY
    development_source = _SECONDARY
    environment_source = _UNCONFIRMED
    uses = FrpRules.uses | {"exposed", "crack_width", "collision_phi", "fatigue"}

    def environment_factor(self, material: str) -> float:
        return _FIBRES[material][0 if self.provisions.exposed else 1]

    def phi(self, section: Section, strength: Strength) -> Value:
        return flexure_phi(strength.ratio, strength.balanced_ratio)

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
                _UNCONFIRMED,
                applies=ruptures,
            )
        ]

    def sustained_share(self, material: str) -> tuple[float, Source]:
        return chosen(self.provisions.sustained_stress, _FIBRES[material][2], _SECONDARY)

    def stresses(self, section: Section, moments: Moments) -> Items:
        share = self.sustained_share(section.bars.material)
        creep = stress_limit("creep", "Creep rupture", section, moments.sustained, *share)
        return [creep, self.fatigue(section, moments, *share)]

    def widest_crack(self) -> tuple[float, Source]:
        return chosen(self.provisions.crack_width, 0.5 if self.provisions.exposed else 0.7, ASSUMED)

    @property
    def bond_coefficient(self) -> float:
        return self.provisions.bond_coefficient or UNTESTED_BOND_COEFFICIENT

    def cracking(self, section: Section, moment: Value) -> Items:
        bars, (limit, source) = section.bars, self.widest_crack()
        width = crack_width(
            section.bar_stress(moment),
            bars.modulus,
            section.strain_gradient,
            bars.centre_cover,
            bars.spacing,
            self.bond_coefficient,
        )
        return [Limit("crack", "Crack width", width, limit, LENGTH, source)]

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return stiffness.reduced_branson(moment, *section.stiffnesses, frp.stiffening(section))

    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        V_c = shear.aci_440_1r(section.k, section.concrete.strength, section.web, section.d)
        return Shear(V_c, SHEAR_PHI, shear.aci_440_1r.source)

    def stirrups(self, section: Section, resistance: Resistance, bars: Stirrups) -> StirrupRules:
        bend = named(frp.bend_strength(bars.bend, bars.strength), "f_fb", source=_UNCONFIRMED)
        stress = named(frp.stirrup_stress(0.004, bars.modulus, bend), "f_fv", source=_UNCONFIRMED)
        force = frp.stirrup_force(bars.area, stress, section.d, bars.spacing)
        return StirrupRules(
            named(force, "V_f", source=_UNCONFIRMED),
            _least_stirrups(section.web, bars.spacing, stress),
            named(frp.stirrup_spacing(section.d, 600), "s_max", source=_UNCONFIRMED),
            _UNCONFIRMED,
        )

    def punching(self, slab: Punched) -> Shear:
        V_c = punching.aci_440_1r(slab.k, slab.concrete.strength, slab.perimeter, slab.d)
        return Shear(V_c, SHEAR_PHI, punching.aci_440_1r.source)

    def shrinkage_ratio(self, bars: Bars, h: Value) -> tuple[Value, Value, Source]:
        return shrinkage_ratio(bars.strength, bars.modulus), _shrinkage_spacing(h), _UNCONFIRMED


class Aci2015(Aci2006):
    def cracking(self, section: Section, moment: Value) -> Items:
        width, source = self.widest_crack()[0], ACI_440_15.at("", Mark.UNCONFIRMED)
        return frp.spacing_for_cracks(section, moment, 1 / self.bond_coefficient, width, source)

    def effective_inertia(self, section: Section, moment: Value) -> Value:
        return stiffness.aci_440_15(moment, *section.stiffnesses)
