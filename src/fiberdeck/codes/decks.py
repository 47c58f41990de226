"""The standards that a deck can be designed to: each pairs loads with rules for FRP and steel."""

from dataclasses import dataclass, replace

from fiberdeck.codes import boyd_1997, concrete, nzta_2013, scope
from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aashto_lrfd import AashtoSteel
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.concrete import ConcreteRules
from fiberdeck.codes.rules import Rules
from fiberdeck.formula.provisions import Factor, P, S, Setting, U, provision
from fiberdeck.loads import combinations
from fiberdeck.loads.combinations import Combination, Combinations
from fiberdeck.references import AASHTO_LRFD

_RATIOS = 100, 5000
DEFLECTION = provision(
    AASHTO_LRFD,
    "deflection",
    "Limit on live-load deflection",
    "9.5.2",
    P,
    "The deflection is at most the span over N. It is not applied to a cast-in-place deck with "
    "steel bars, or to an overhang.",
    check=True,
    N=Factor(800, "With no pedestrians", within=_RATIOS),
)
WITH_PEDESTRIANS = provision(
    AASHTO_LRFD,
    "deflection-pedestrians",
    "Limit on live-load deflection, with pedestrians",
    "9.5.2",
    U,
    "The deflection is at most the span over N.",
    check=True,
    N_some=Factor(1000, "With some pedestrians", within=_RATIOS),
    N_many=Factor(1200, "With many pedestrians", within=_RATIOS),
)
THICKNESS = provision(
    AASHTO_LRFD,
    "thickness",
    "Minimum thickness",
    "",
    S,
    "Without the sacrificial layer, h >= h_min.",
    check=True,
    h_min=Factor(7, "Minimum structural depth", "in", (4, 12)),
)
EDGE_THICKNESS = provision(
    AASHTO_LRFD,
    "edge-thickness",
    "Minimum thickness under a concrete barrier",
    "13.7.3.1.2",
    U,
    "t >= t_min, unless crash tests show otherwise.",
    check=True,
    t_min=Factor(8, "Minimum thickness", "in", (4, 16)),
)


@dataclass(frozen=True)
class DeckCode:
    """``deflection`` holds the span over the deflection allowed, by the pedestrian use.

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
    deflection: dict[str, Setting]
    analysis: str = "continuous"
    unit_weight: float | None = None
    surfacing: float = 0.0
    services: float = 0.0
    strip_width: Setting | None = None
    least_thickness: float | None = None
    edge_thickness: float | None = None
    failure: Combination | None = None
    remarks: tuple[str, ...] = ()
    empirical: bool = False


_AASHTO = DeckCode(
    "AASHTO guide specifications for GFRP (2018), with AASHTO LRFD",
    AashtoGfrp,
    AashtoSteel,
    scope.d7957,
    scope.ordinary_steel,
    concrete.AASHTO,
    combinations.LRFD,
    "hl-93",
    {
        "none": DEFLECTION["N"],
        "some": WITH_PEDESTRIANS["N_some"],
        "many": WITH_PEDESTRIANS["N_many"],
    },
    least_thickness=THICKNESS["h_min"],
    edge_thickness=EDGE_THICKNESS["t_min"],
    remarks=("The strips take axle loads only, with no lane load.",),
    empirical=True,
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
    {},
    "coefficients",
    remarks=(
        "Boyd's method gives flexure and distribution bars between the girders. The overhang takes "
        "AASHTO LRFD's strip, and the other checks come from AASHTO LRFD for steel and ACI "
        "440.1R-06 for FRP. The method is historical, and is not a current standard.",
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
        dict.fromkeys(("none", "some", "many"), nzta_2013.DEFLECTION["N"]),
        "simple-span",
        unit_weight=nzta_2013.DEAD_LOADS["w"],
        surfacing=nzta_2013.DEAD_LOADS["q_surfacing"],
        services=nzta_2013.DEAD_LOADS["q_services"],
        strip_width=nzta_2013.PROCEDURE["W"],
        remarks=(
            "HN-HO-72 is that of the 2013 edition. NZTA amended HN loading in January 2026 "
            "(TAN 26-01); the new values are not built in, and can be given in [vehicle].",
            "No reduction is taken for several loaded lanes.",
        ),
    ),
}
