"""Load combinations of the deck standards."""

from dataclasses import dataclass, replace
from typing import Any

from fiberdeck.formula import Provision, Source, Value, formula, plain, select
from fiberdeck.formula.measures import Force, Moment, Ratio
from fiberdeck.formula.provisions import DOUBTFUL, A, Factor, P, Reading, S, U, provision
from fiberdeck.references import (
    AASHTO_GFRP,
    AASHTO_LRFD,
    ACI_440_22,
    BOYD,
    CANTERBURY,
    MECHANICS,
    NZTA,
    OURS,
)

_ULTIMATE = ("strength", "overload", "permit")


@dataclass(frozen=True)
class Combination:
    """Factors on the deck and barriers (DC), the surfacing and services (DW), and traffic.

    A dead load that relieves the section takes its ``least`` factor. ``traffic`` is ``normal``,
    ``fatigue``, ``overload`` or the name of a permit vehicle.
    """

    name: str
    symbol: str
    source: Source
    dead: float
    surfacing: float
    live: float
    least: tuple[float, float] | None = None
    traffic: str = "normal"

    def __hash__(self) -> int:
        return hash((self.name, self.traffic))

    def of(self, dead: Value, surfacing: Value, live: Value, *, shear: bool = False) -> Value:
        """The moment, or the shear, from these effects of DC, DW and traffic."""
        on_dead, on_surfacing = self.dead_factors(plain(dead), plain(surfacing))
        equation = combined_shear if shear else combined_moment
        return equation(on_dead, dead, on_surfacing, surfacing, self.live, live)

    def dead_factors(self, dead: Value, surfacing: Value) -> tuple[Value, Value]:
        """The factors for these effects of DC and DW, which are negative where they relieve."""
        least = self.least or (self.dead, self.surfacing)
        return (
            select(dead < 0, least[0], self.dead),
            select(surfacing < 0, least[1], self.surfacing),
        )


@dataclass(frozen=True)
class Combinations:
    """``sustained`` is what creep rupture is checked under.

    ``permit`` is the standard's for any permit vehicle, and ``permits`` a deck's, one for each.
    """

    strength: Combination
    service: Combination
    sustained: Combination
    fatigue: Combination | None = None
    overload: Combination | None = None
    live: Combination | None = None
    permit: Combination | None = None
    permits: tuple[Combination, ...] = ()

    @property
    def ultimate(self) -> list[Combination]:
        return [self.strength, *([self.overload] if self.overload else []), *self.permits]

    def scaled(self, factor: float, level: float) -> "Combinations":
        """With ``factor`` on every live load, and ``level`` as well on those at strength."""
        changed: dict[str, Any] = {
            name: replace(case, live=case.live * factor * (level if name in _ULTIMATE else 1))
            for name, case in vars(self).items()
            if isinstance(case, Combination)
        }
        permits = tuple(replace(case, live=case.live * factor * level) for case in self.permits)
        return Combinations(**changed, permits=permits)


LIVE_ALONE = Combination("Live load", "LL", MECHANICS, 0, 0, 1)


def _factors(
    dead: float, surfacing: float, live: float, least: tuple[float, float] | None = None
) -> dict[str, Any]:
    found = {
        "gamma_DC": Factor(dead, "On the structure's own weight", within=(0.9, 2.5)),
        "gamma_DW": Factor(surfacing, "On surfacing and services", within=(0.9, 2.5)),
        "gamma_LL": Factor(live, "On live load, with impact", within=(live / 2, max(2 * live, 1))),
    }
    if least:
        found["gamma_DC_min"] = Factor(least[0], "On own weight that relieves", within=(0, 1))
        found["gamma_DW_min"] = Factor(least[1], "On surfacing that relieves", within=(0, 1))
    return found


def _combination(
    source: Provision, symbol: str, traffic: str = "normal", relief: Provision | None = None
) -> Combination:
    """``relief`` gives the factors on dead load that relieves, where ``source`` has none."""
    lower = (relief or source).settings
    least = (lower["gamma_DC_min"], lower["gamma_DW_min"]) if "gamma_DC_min" in lower else None
    factors = source["gamma_DC"], source["gamma_DW"], source["gamma_LL"]
    return Combination(source.title, symbol, source, *factors, least, traffic)


_SUM = "The sum of each load times its factor."
STRENGTH_I = provision(
    AASHTO_LRFD, "strength-i", "Strength I", "", S, _SUM, **_factors(1.25, 1.5, 1.75, (0.9, 0.65))
)
STRENGTH_II = provision(
    AASHTO_LRFD,
    "strength-ii",
    "Strength II",
    "",
    U,
    "For a permit vehicle, with any traffic beside it.",
    **_factors(1.25, 1.5, 1.35, (0.9, 0.65)),
)
SERVICE_I = provision(AASHTO_LRFD, "service-i", "Service I", "", S, _SUM, **_factors(1, 1, 1))
SUSTAINED = provision(
    AASHTO_GFRP,
    "sustained-load",
    "Sustained load",
    "2.5.3",
    U,
    "The load for creep rupture.",
    gamma_DC=Factor(1, "On the structure's own weight", within=(0.9, 2)),
    gamma_DW=Factor(1, "On surfacing and services", within=(0.9, 2)),
    gamma_LL=Factor(0.2, "On live load, with impact", within=(0, 1)),
)
FATIGUE_LOAD = provision(
    AASHTO_GFRP,
    "fatigue-load",
    "Fatigue I with dead load",
    "2.5.4",
    DOUBTFUL,
    "The load for the fatigue check: dead load, and one factored fatigue truck.",
    readings=[
        Reading("with the factored fatigue truck alone", factors={"gamma_DC": 0, "gamma_DW": 0}),
        Reading("with no factor on the fatigue truck", factors={"gamma_LL": 1}),
    ],
    gamma_DC=Factor(1, "On the structure's own weight", within=(0, 2)),
    gamma_DW=Factor(1, "On surfacing and services", within=(0, 2)),
    gamma_LL=Factor(1.75, "On the fatigue truck, with impact", within=(0.5, 2.5)),
)
LRFD = Combinations(
    _combination(STRENGTH_I, "u"),
    _combination(SERVICE_I, "s"),
    _combination(SUSTAINED, "sus"),
    _combination(FATIGUE_LOAD, "fat", "fatigue"),
    permit=_combination(STRENGTH_II, "u"),
)

RELIEF = provision(
    OURS,
    "relieving-load",
    "Dead load that relieves a section",
    "",
    A,
    "In New Zealand and by Boyd's methods, whose sources give no such factor.",
    gamma_DC_min=Factor(1, "On own weight", within=(0, 1)),
    gamma_DW_min=Factor(1, "On surfacing", within=(0, 1)),
)

BOYD_FACTORED = provision(
    BOYD, "factored-load", "Factored load", "section 6.2.1", P, _SUM, **_factors(1.4, 1.4, 1.7)
)
BOYD_SERVICE = provision(
    BOYD,
    "service-load",
    "Service load",
    "section 6.2.1",
    P,
    "Dead and live load, unfactored. Dead load alone is sustained.",
)
_BOYD_SERVICE = Combination("Service load", "s", BOYD_SERVICE, 1, 1, 1)
_BOYD_DEAD = Combination("Dead load", "sus", BOYD_SERVICE, 1, 1, 0)
ALLOWABLE_STRESS = Combinations(_BOYD_SERVICE, _BOYD_SERVICE, _BOYD_DEAD)
LOAD_FACTOR = Combinations(
    _combination(BOYD_FACTORED, "u", relief=RELIEF), _BOYD_SERVICE, _BOYD_DEAD
)

NZ_ULTIMATE = provision(
    NZTA, "ultimate", "Ultimate limit state", "", P, _SUM, **_factors(1.35, 1.35, 2.25)
)
NZ_SERVICE = provision(
    NZTA, "serviceability", "Serviceability limit state", "", P, _SUM, **_factors(1, 1, 1.35)
)
NZ_OVERLOAD = provision(
    NZTA, "overload", "Overload", "", U, "With the HO vehicle.", **_factors(1.35, 1.35, 1.49)
)
NZ_STRESS_LOADS = provision(
    CANTERBURY,
    "stress-loads",
    "Loads for the limits on bar stress",
    "Table 7-2",
    P,
    "Dead load alone for creep rupture, and the serviceability live load alone for live-load "
    "stress.",
)
NEW_ZEALAND = Combinations(
    _combination(NZ_ULTIMATE, "u", relief=RELIEF),
    _combination(NZ_SERVICE, "s"),
    Combination("Dead load", "sus", NZ_STRESS_LOADS, 1, 1, 0),
    overload=_combination(NZ_OVERLOAD, "u", "overload", RELIEF),
    live=Combination(
        "Live load at the serviceability limit state",
        "live",
        NZ_STRESS_LOADS,
        0,
        0,
        NZ_SERVICE["gamma_LL"],
    ),
)

BUILDING_LOADS = provision(
    ACI_440_22,
    "load-combinations",
    "Load combinations",
    "",
    U,
    "The worse of dead with live load, and of dead load alone.",
    gamma_D=Factor(1.2, "On dead load, with live load", within=(0.9, 2.5)),
    gamma_L=Factor(1.6, "On live load", within=(1, 3)),
    gamma_D_alone=Factor(1.4, "On dead load alone", within=(0.9, 2.5)),
)
_DEAD, _LIVE, _ALONE = BUILDING_LOADS.settings.values()
BUILDING = (
    Combination("Dead and live load", "u", BUILDING_LOADS, _DEAD, _DEAD, _LIVE),
    Combination("Dead load alone", "u", BUILDING_LOADS, _ALONE, _ALONE, 0),
)


@formula("M", source=MECHANICS)
def combined_moment(
    gamma_DC: Ratio, M_DC: Moment, gamma_DW: Ratio, M_DW: Moment, gamma_LL: Ratio, M_LL: Moment
) -> Moment:
    """Combined moment."""
    return gamma_DC * M_DC + gamma_DW * M_DW + gamma_LL * M_LL


@formula("V_u", source=MECHANICS)
def combined_shear(
    gamma_DC: Ratio, V_DC: Force, gamma_DW: Ratio, V_DW: Force, gamma_LL: Ratio, V_LL: Force
) -> Force:
    """Combined shear."""
    return gamma_DC * V_DC + gamma_DW * V_DW + gamma_LL * V_LL
