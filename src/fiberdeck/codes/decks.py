"""The standards that a deck can be designed to: each pairs loads with rules for FRP and steel."""

from dataclasses import dataclass, replace

from fiberdeck.codes import boyd_1997, concrete, nzta_2013, scope
from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aashto_lrfd import AashtoSteel
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.concrete import ConcreteRules
from fiberdeck.codes.rules import Rules
from fiberdeck.formula import Mark, Source
from fiberdeck.loads import combinations
from fiberdeck.loads.combinations import Combination, Combinations
from fiberdeck.references import AASHTO_LRFD
from fiberdeck.units import INCH


@dataclass(frozen=True)
class DeckCode:
    """``deflection`` holds the span over the deflection allowed, by the use that walkers make.

    ``failure`` replaces the strength combination in shear and punching where that is not factored.
    """

    title: str
    frp: type[Rules]
    steel: type[Rules]
    frp_scope: scope.Scope
    steel_scope: scope.Scope
    concrete: ConcreteRules
    combinations: Combinations
    vehicle: str
    method: Source
    deflection: dict[str, tuple[float, Source]]
    analysis: str = "continuous"
    unit_weight: float | None = None
    surfacing: float = 0.0
    services: float = 0.0
    strip_width: float | None = None
    least_thickness: float | None = None
    edge_thickness: float | None = None
    failure: Combination | None = None
    remarks: tuple[str, ...] = ()


_AASHTO = DeckCode(
    "AASHTO guide specifications for GFRP (2018), with AASHTO LRFD",
    AashtoGfrp,
    AashtoSteel,
    scope.d7957,
    scope.ordinary_steel,
    concrete.AASHTO,
    combinations.LRFD,
    "hl-93",
    AASHTO_LRFD.at("", Mark.SECONDARY),
    {
        "none": (800, AASHTO_LRFD.at("9.5.2", Mark.PRINTED)),
        "some": (1000, AASHTO_LRFD.at("9.5.2", Mark.UNCONFIRMED)),
        "many": (1200, AASHTO_LRFD.at("9.5.2", Mark.UNCONFIRMED)),
    },
    least_thickness=7 * INCH,
    edge_thickness=8 * INCH,
    remarks=(
        "The strips take axle loads only, with no lane load. HL-93's 2 ft from a wheel to the "
        "barrier, and the single truck in fatigue, are unconfirmed.",
    ),
)
_LOAD_FACTOR = DeckCode(
    "Load factor design with HS20, after Boyd (1997)",
    Aci2006,
    boyd_1997.LoadFactorSteel,
    scope.boyd_frp,
    scope.ordinary_steel,
    concrete.BOYD,
    combinations.LOAD_FACTOR,
    "hs20",
    boyd_1997.METHOD,
    {},
    "coefficients",
    remarks=(
        "Boyd's method gives flexure and distribution bars between the girders. The overhang takes "
        "AASHTO LRFD's strip, and the other checks come from AASHTO LRFD for steel and ACI "
        "440.1R-06 "
        "for FRP. The method is historical, and is not a current standard.",
    ),
)
DECK_CODES = {
    "aashto-gfrp-2018": _AASHTO,
    "aashto-lrfd": replace(
        _AASHTO, title="AASHTO LRFD, with its 2018 guide specifications for any FRP"
    ),
    "boyd-1997-asd": replace(
        _LOAD_FACTOR,
        title="Allowable stress design with HS20, after Boyd (1997)",
        frp=boyd_1997.AllowableFrp,
        steel=boyd_1997.AllowableSteel,
        combinations=combinations.ALLOWABLE_STRESS,
        failure=combinations.LOAD_FACTOR.strength,
    ),
    "boyd-1997-lfd": _LOAD_FACTOR,
    "nzta-2013": DeckCode(
        "NZTA Bridge Manual (2013 edition) with ACI 440.1R-06",
        nzta_2013.NewZealand,
        AashtoSteel,
        scope.aci_guide,
        scope.new_zealand_steel,
        concrete.ACI,
        combinations.NEW_ZEALAND,
        "hn-ho-72",
        nzta_2013.PROCEDURE,
        dict.fromkeys(("none", "some", "many"), (1000, nzta_2013.MANUAL)),
        "simple-span",
        unit_weight=24e-6,
        surfacing=1.5e-3,
        services=0.25e-3,
        strip_width=1000,
        remarks=(
            "HN-HO-72 is that of the 2013 edition. NZTA amended HN loading in January 2026 "
            "(TAN 26-01); the new values are not built in, and can be given in [vehicle].",
            "The HN wheel and lane spacings are unconfirmed, and the HO wheel spacing and contact "
            "area doubtful. The distances from a wheel to the barrier are assumed, and no "
            "reduction is taken for several loaded lanes.",
        ),
    ),
}
