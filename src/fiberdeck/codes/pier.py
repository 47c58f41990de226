"""The bars along the bridge where continuous girders put the deck in tension."""

from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.check import Limit
from fiberdeck.codes.rules import Rules, allowed_stress
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Book, Value, formula, named
from fiberdeck.formula.measures import Area, Length, Modulus, Ratio, Stress
from fiberdeck.formula.provisions import A, Factor, U, provision
from fiberdeck.models.cracking import crack_width
from fiberdeck.references import AASHTO_LRFD, OURS
from fiberdeck.units import AREA, LENGTH, STRESS

STEEL = provision(
    AASHTO_LRFD,
    "pier-bars",
    "Steel bars along the bridge over a pier",
    "6.10.1.7",
    U,
    "It is AASHTO's rule for steel girders.",
    check=True,
    rho=Factor(0.01, "Minimum ratio, on the deck's whole thickness"),
    C_top=Factor(2 / 3, "Share in the top mat", within=(0.5, 1)),
    d_max=Factor(0.7875, "Largest bar: No. 6, with room for a 20 mm bar", "in"),
    s_max=Factor(12, "Maximum spacing", "in"),
)
FRP = provision(
    OURS,
    "pier-frp",
    "FRP bars along the bridge over a pier",
    "",
    A,
    "No standard has a rule. The deck's strain is taken as sustained and as even over the depth, "
    "and the standard's limits on creep rupture and crack width apply.",
    shares=[crack_width],
    check=True,
)


@formula("A_min", source=STEEL)
def _steel_area(C: Ratio, b: Length, t: Length, rho: Ratio) -> Area:
    """Minimum area over a pier; C is the share that these bars hold."""
    return C * rho * b * t


@formula("f_fs", source=FRP)
def _stress(E_f: Modulus, epsilon_d: Ratio) -> Stress:
    """Bar stress under the deck's strain."""
    return E_f * epsilon_d


def steel_area(book: Book, area: Value, face: str | None, b: Value, thickness: Value) -> Limit:
    """Of the bars in one face, or in both."""
    top = book[STEEL]["C_top"]
    needed = book(_steel_area, {"top": top, "bottom": 1 - top, None: 1}[face], b, thickness)
    return Limit("pier-area", "Area over the pier", needed, area, AREA, STEEL)


def steel_details(book: Book, bars: Bars) -> list[Limit]:
    return [
        Limit(id, f"{title} over the pier", value, book[STEEL][name], LENGTH, STEEL, detailing=True)
        for id, title, value, name in (
            ("pier-size", "Bar diameter", bars.diameter, "d_max"),
            ("pier-spacing", "Spacing", bars.spacing, "s_max"),
        )
    ]


def frp_limits(rules: Rules, bars: Bars, strain: Value) -> list[Limit]:
    assert isinstance(rules, AashtoGfrp | Aci2006)
    stress, (limit, source) = _stress(bars.modulus, strain), rules.sustained_share(bars.material)
    allowed = named(allowed_stress(limit, bars.strength), "f_lim", source=source)
    width = crack_width(
        stress, bars.modulus, 1.0, bars.centre_cover, bars.spacing, rules.bond_coefficient
    )
    widest = rules.widest_crack()[0]
    return [
        Limit("pier-stress", "Bar stress over the pier", stress, allowed, STRESS, FRP),
        Limit("pier-crack", "Crack width over the pier", width, widest, LENGTH, FRP),
    ]
