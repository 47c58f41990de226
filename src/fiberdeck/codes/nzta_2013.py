"""New Zealand decks: ACI 440.1R-06 with the limits and the punching of the Canterbury thesis."""

from fiberdeck.codes.aci_440_1r import SHEAR_PHI, Aci2006
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, chosen, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import Mark, Source, Value, formula
from fiberdeck.formula.measures import Length
from fiberdeck.models.punching.research import el_gamal_2005
from fiberdeck.references import CANTERBURY, NZTA

PROCEDURE = CANTERBURY.at("Table 7-2", Mark.PRINTED)
MANUAL = NZTA.at("", Mark.PRINTED)


@formula("c_min", source=CANTERBURY.at("chapter 2", Mark.PRINTED))
def _thermal_cover(d_b: Length) -> Length:
    """Least cover, against splitting when the bar swells with heat."""
    return 2 * d_b


class NewZealand(Aci2006):
    uses = Aci2006.uses | {"live_stress"}

    def stresses(self, section: Section, moments: Moments) -> Items:
        share = chosen(self.provisions.live_stress, 0.75, PROCEDURE)
        live = stress_limit("stress", "Live-load stress", section, moments.live, *share)
        return [*super().stresses(section, moments), live]

    def widest_crack(self) -> tuple[float, Source]:
        return chosen(self.provisions.crack_width, 0.35, MANUAL)

    def punching(self, slab: Punched) -> Shear:
        V_c = el_gamal_2005(slab.rho, slab.modulus, slab.concrete.strength, slab.perimeter, slab.d)
        return Shear(V_c, SHEAR_PHI, PROCEDURE)

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        if bars.grid:
            return super().least_cover(bars, top=top)
        return _thermal_cover(bars.diameter), _thermal_cover.source
