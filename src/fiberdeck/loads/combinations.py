"""Load combinations of the deck standards."""

from dataclasses import dataclass

from fiberdeck.formula import Mark, Source, Value, formula, select
from fiberdeck.formula.measures import Force, Moment, Ratio
from fiberdeck.references import (
    AASHTO_GFRP,
    AASHTO_LRFD,
    ACI_440_22,
    BOYD,
    CANTERBURY,
    MECHANICS,
    NZTA,
)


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

    def dead_factors(self, dead: Value, surfacing: Value) -> tuple[Value, Value]:
        """The factors for these effects of DC and DW, which are negative where they relieve."""
        least = self.least or (self.dead, self.surfacing)
        return select(dead < 0, least[0], self.dead), select(
            surfacing < 0, least[1], self.surfacing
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


LIVE_ALONE = Combination("Live load", "LL", MECHANICS, 0, 0, 1)

_LRFD = AASHTO_LRFD.at("", Mark.SECONDARY)
LRFD = Combinations(
    Combination("Strength I", "u", _LRFD, 1.25, 1.5, 1.75, least=(0.9, 0.65)),
    Combination("Service I", "s", _LRFD, 1, 1, 1),
    Combination("Sustained load", "sus", AASHTO_GFRP.at("2.5.3", Mark.UNCONFIRMED), 1, 1, 0.2),
    Combination(
        "Fatigue I with dead load",
        "fat",
        AASHTO_GFRP.at("2.5.4", Mark.DOUBTFUL),
        1,
        1,
        1.75,
        traffic="fatigue",
    ),
    permit=Combination(
        "Strength II", "u", AASHTO_LRFD.at("", Mark.UNCONFIRMED), 1.25, 1.5, 1.35, (0.9, 0.65)
    ),
)

_BOYD = BOYD.at("section 6.2.1", Mark.PRINTED)
_BOYD_SERVICE = Combination("Service load", "s", _BOYD, 1, 1, 1)
_BOYD_DEAD = Combination("Dead load", "sus", _BOYD, 1, 1, 0)
ALLOWABLE_STRESS = Combinations(_BOYD_SERVICE, _BOYD_SERVICE, _BOYD_DEAD)
LOAD_FACTOR = Combinations(
    Combination("Factored load", "u", _BOYD, 1.4, 1.4, 1.7, least=(1, 1)), _BOYD_SERVICE, _BOYD_DEAD
)

_NZ, _THESIS = NZTA.at("", Mark.PRINTED), CANTERBURY.at("Table 7-2", Mark.PRINTED)
NEW_ZEALAND = Combinations(
    Combination("Ultimate limit state", "u", _NZ, 1.35, 1.35, 2.25, least=(1, 1)),
    Combination("Serviceability limit state", "s", _NZ, 1, 1, 1.35),
    Combination("Dead load", "sus", _THESIS, 1, 1, 0),
    overload=Combination(
        "Overload", "u", NZTA.at("", Mark.UNCONFIRMED), 1.35, 1.35, 1.49, (1, 1), "overload"
    ),
    live=Combination("Live load at the serviceability limit state", "live", _THESIS, 0, 0, 1.35),
)

_BUILDING = ACI_440_22.at("", Mark.UNCONFIRMED)
BUILDING = (
    Combination("Dead and live load", "u", _BUILDING, 1.2, 1.2, 1.6),
    Combination("Dead load alone", "u", _BUILDING, 1.4, 1.4, 0),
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
