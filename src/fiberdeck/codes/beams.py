"""The standards that a beam or a one-way slab can be designed to."""

from dataclasses import dataclass, replace

from fiberdeck.codes import concrete, scope
from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aci_440_1r import Aci2006, Aci2015
from fiberdeck.codes.aci_440_11_22 import DEFLECTION, Aci2022
from fiberdeck.codes.concrete import ConcreteRules
from fiberdeck.codes.frp import FrpRules
from fiberdeck.formula.provisions import A, Factor, Setting, provision
from fiberdeck.loads import combinations
from fiberdeck.loads.combinations import Combination
from fiberdeck.references import OURS


@dataclass(frozen=True)
class BeamCode:
    """``deflection`` and ``long_term`` hold the span over the deflection allowed.

    One that is assumed is no check: beyond it the deflection gets a warning.
    """

    title: str
    rules: type[FrpRules]
    scope: scope.Scope
    concrete: ConcreteRules
    strength: tuple[Combination, ...]
    deflection: Setting
    long_term: Setting


USUAL_DEFLECTION = provision(
    OURS,
    "beam-deflection",
    "Deflection of a beam under AASHTO that draws a warning",
    "",
    A,
    "No limit of the standard is known, so it is a check only if the design file gives one.",
    N=Factor(800, "Span over the deflection under live load", within=(100, 5000)),
    N_long=Factor(240, "Span over the long-term plus live-load deflection", within=(100, 5000)),
)
_ACI = BeamCode(
    "ACI CODE-440.11-22",
    Aci2022,
    scope.d7957,
    concrete.ACI,
    combinations.BUILDING,
    DEFLECTION["N"],
    DEFLECTION["N_long"],
)
BEAM_CODES = {
    "aci-440.11-22": _ACI,
    "aci-440.1r-15": replace(_ACI, title="ACI 440.1R-15", rules=Aci2015, scope=scope.aci_guide),
    "aci-440.1r-06": replace(_ACI, title="ACI 440.1R-06", rules=Aci2006, scope=scope.aci_guide),
    "aashto-gfrp-2018": BeamCode(
        "AASHTO guide specifications for GFRP (2018)",
        AashtoGfrp,
        scope.d7957,
        concrete.AASHTO,
        (combinations.LRFD.strength,),
        USUAL_DEFLECTION["N"],
        USUAL_DEFLECTION["N_long"],
    ),
}
