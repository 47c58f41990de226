"""The bars along the bridge where continuous girders put the deck in tension."""

from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.check import Limit
from fiberdeck.codes.rules import Rules, allowed_stress
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Mark, Value, formula, named
from fiberdeck.formula.measures import Area, Length, Modulus, Ratio, Stress
from fiberdeck.models.cracking import crack_width
from fiberdeck.references import AASHTO_LRFD, ASSUMED
from fiberdeck.units import AREA, INCH, LENGTH, STRESS

_STEEL = AASHTO_LRFD.at("6.10.1.7", Mark.UNCONFIRMED)
TOP_SHARE = 2 / 3
_LARGEST_BAR = 0.75 * INCH * 1.05
"""No. 6, with room for a 20 mm bar."""
_GREATEST_SPACING = 12 * INCH


@formula("A_min", source=_STEEL)
def _steel_area(C: Ratio, b: Length, t: Length) -> Area:
    """Minimum area over a pier; C is the share that these bars hold."""
    return C * 0.01 * b * t


@formula("f_fs", source=ASSUMED)
def _stress(E_f: Modulus, epsilon_d: Ratio) -> Stress:
    """Bar stress under the deck's strain."""
    return E_f * epsilon_d


def steel_area(area: Value, share: float, b: Value, thickness: Value) -> Limit:
    needed = _steel_area(share, b, thickness)
    return Limit("pier-area", "Area over the pier", needed, area, AREA, _STEEL)


def steel_details(bars: Bars) -> list[Limit]:
    return [
        Limit(id, f"{title} over the pier", value, limit, LENGTH, _STEEL, detailing=True)
        for id, title, value, limit in (
            ("pier-size", "Bar diameter", bars.diameter, _LARGEST_BAR),
            ("pier-spacing", "Spacing", bars.spacing, _GREATEST_SPACING),
        )
    ]


def frp_limits(rules: Rules, bars: Bars, strain: Value) -> list[Limit]:
    """No standard has a rule. The strain is taken as sustained, and as even over the depth."""
    assert isinstance(rules, AashtoGfrp | Aci2006)
    stress, (share, source) = _stress(bars.modulus, strain), rules.sustained_share(bars.material)
    allowed = named(allowed_stress(share, bars.strength), "f_lim", source=source)
    width = crack_width(
        stress, bars.modulus, 1.0, bars.centre_cover, bars.spacing, rules.bond_coefficient
    )
    widest = rules.widest_crack()[0]
    return [
        Limit("pier-stress", "Bar stress over the pier", stress, allowed, STRESS, ASSUMED),
        Limit("pier-crack", "Crack width over the pier", width, widest, LENGTH, ASSUMED),
    ]
