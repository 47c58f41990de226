"""New Zealand decks: ACI 440.1R-06 with the limits and the punching of the Canterbury thesis."""

from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.rules import Items, Moments, Punched, Shear, stress_limit
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import Source, Value, formula
from fiberdeck.formula.measures import Length, Ratio
from fiberdeck.formula.provisions import Factor, P, provision, share
from fiberdeck.models.punching.research import el_gamal_2005
from fiberdeck.references import CANTERBURY, NZTA

PROCEDURE = provision(
    CANTERBURY,
    "simple-span",
    "Analysis as a simple span",
    "Table 7-2",
    P,
    "The negative moment is taken as equal to the positive one.",
    W=Factor(1, "Width that carries a wheel", "m"),
)
DEAD_LOADS = provision(
    NZTA,
    "dead-loads",
    "Dead loads",
    "",
    P,
    "They hold unless the design file gives others.",
    w=Factor(24, "Unit weight of reinforced concrete", "kN/m3", (22, 27)),
    q_surfacing=Factor(1.5, "Surfacing", "kPa", (0, 10)),
    q_services=Factor(0.25, "Services", "kPa", (0, 5)),
)
LIVE_STRESS = provision(
    CANTERBURY,
    "live-stress",
    "Bar stress under live load",
    "Table 7-2",
    P,
    "f_fs <= C_l f_fu.",
    check=True,
    C_l=share(0.75, "Stress allowed, over the design strength"),
)
CRACK_LIMIT = provision(
    NZTA,
    "crack-width",
    "Crack width allowed",
    "",
    P,
    "At the serviceability limit state.",
    check=True,
    w=Factor(0.35, "Crack width", "mm", (0.1, 1)),
)
DEFLECTION = provision(
    NZTA,
    "deflection",
    "Limit on live-load deflection",
    "",
    P,
    "The deflection is at most the span over N.",
    check=True,
    N=Factor(1000, "Span over the deflection allowed", within=(100, 5000)),
)
PUNCHING = provision(
    CANTERBURY,
    "punching",
    "Punching, by El-Gamal's equation",
    "Table 7-2",
    P,
    "The factored wheel is at most phi V_c, with b_0 at d / 2 from the contact area.",
    shares=[el_gamal_2005],
    check=True,
    phi=share(0.75, "Resistance factor"),
)
THERMAL_COVER = provision(
    CANTERBURY,
    "thermal-cover",
    "Cover against thermal splitting",
    "chapter 2",
    P,
    check=True,
    C_c=Factor(2, "Cover over the bar's diameter", within=(1, 4)),
)


@formula("c_min", source=THERMAL_COVER)
def thermal_cover(d_b: Length, C_c: Ratio) -> Length:
    """Minimum cover, against splitting when the bar swells with heat."""
    return C_c * d_b


class NewZealand(Aci2006):
    uses = Aci2006.uses | {"live_stress"}

    def stresses(self, section: Section, moments: Moments) -> Items:
        limit = self.setting(LIVE_STRESS, "C_l", self.provisions.live_stress)
        live = stress_limit("stress", "Live-load stress", section, moments.live, *limit)
        return [*super().stresses(section, moments), live]

    def widest_crack(self) -> tuple[float, Source]:
        return self.setting(CRACK_LIMIT, "w", self.provisions.crack_width)

    def punching(self, slab: Punched) -> Shear:
        V_c = el_gamal_2005(slab.rho, slab.modulus, slab.concrete.strength, slab.perimeter, slab.d)
        return Shear(V_c, self.book[PUNCHING]["phi"], PUNCHING)

    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]:
        if bars.grid:
            return super().least_cover(bars, top=top)
        return self.book(thermal_cover, bars.diameter), THERMAL_COVER
