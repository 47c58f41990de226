"""The result of rating a deck."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from fiberdeck.codes.check import Check
from fiberdeck.formula import Provision
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.members.result import Amount, MemberResult
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.rating import RatingTable
from fiberdeck.results import FORMAT, Result
from fiberdeck.units import FORCE, Kind, System

LEVELS = ("inventory", "operating")
HEADLINES = {
    "inventory": ("strength", "inventory"),
    "operating": ("strength", "operating"),
    "service": ("service", "inventory"),
    "fatigue": ("fatigue", "inventory"),
}
"""The governing factors of a vehicle, each with its limit state and its level."""
MET = 1 - 1e-5
"""The least factor that counts as 1, given how closely factors are found."""


@dataclass(frozen=True)
class Rating:
    """One check under one vehicle at one level. Forces and moments are in N and mm.

    ``parts`` are the resistance with the condition factor, the factored dead load and the factored
    vehicle, where the factor is the first less the second, over the third.
    """

    id: str
    vehicle: str
    level: str
    factor: float
    limit_state: str
    title: str = field(repr=False)
    where: str = ""
    fails_under_dead_load: bool = False
    parts: tuple[float, ...] | None = field(default=None, repr=False)
    kind: Kind = field(default=FORCE, repr=False)

    def to_dict(self, units: System) -> dict[str, Any]:
        data = {key: value for key, value in vars(self).items() if key not in ("parts", "kind")}
        parts = zip(("resistance", "dead", "live"), self.parts or (), strict=False)
        return data | {name: self.kind.to_json(value, units) for name, value in parts}


@dataclass(frozen=True)
class VehicleRating:
    """``checked`` is the deck as it is found, under this vehicle and with no condition factor.

    ``unlimited`` lists the checks that live load enters, but that no load within reason fails.
    ``allows`` says whether a factor gives the loads that are allowed, and ``one_axle`` that the
    file gives only the heaviest axle, so that the gross weight is not known.
    """

    id: str
    vehicle: Vehicle = field(repr=False)
    ratings: Sequence[Rating] = field(repr=False)
    unlimited: Sequence[str] = field(repr=False)
    checked: MemberResult[Deck] = field(repr=False)
    allows: bool = field(repr=False)
    one_axle: bool = field(default=False, repr=False)

    @property
    def name(self) -> str:
        heavy = self.vehicle.overload
        return f"{self.vehicle.name}-{heavy.name}" if heavy else self.vehicle.name

    @property
    def governing(self) -> dict[str, Rating]:
        """For strength at ``inventory`` and ``operating`` level, ``service`` and ``fatigue``."""
        found = {}
        for name, wanted in HEADLINES.items():
            if own := [r for r in self.ratings if (r.limit_state, r.level) == wanted]:
                found[name] = min(own, key=lambda r: (r.factor, not r.fails_under_dead_load))
        return found

    def allowed(self, rating: Rating) -> dict[str, float]:
        """The load on the heaviest ``wheel`` and ``axle``, and the ``gross`` weight."""
        wheel, shares = rating.factor * self.vehicle.wheel, [x for x, _ in self.vehicle.axles]
        gross = {"gross": 2 * wheel * sum(shares)} if len(shares) > 1 and not self.one_axle else {}
        return {"wheel": wheel, "axle": 2 * wheel, **gross} if self.allows else {}

    @property
    def information(self) -> Mapping[str, Amount]:
        """The calibrated punching strength beside the standard's, for a bottom mat of FRP."""
        return {id: x for id, x in self.checked.information.items() if id.startswith("punching.")}

    def to_dict(self, units: System) -> dict[str, Any]:
        def governing(rating: Rating) -> dict[str, Any]:
            allowed = {key: FORCE.to_json(x, units) for key, x in self.allowed(rating).items()}
            return {"id": rating.id, "factor": rating.factor, "allowed": allowed or None}

        return {
            "id": self.id,
            "name": self.name,
            "wheel": FORCE.to_json(self.vehicle.wheel, units),
            "analysis": self.checked.member.analysis,
            "governing": {name: governing(each) for name, each in self.governing.items()},
            "unlimited": list(self.unlimited),
            "information": {id: each.to_dict(units) for id, each in self.information.items()},
        }


@dataclass(frozen=True)
class LoadRating(Result):
    """``rating["hs20"]`` is one vehicle's part.

    ``ok`` says that every strength factor at inventory level is at least 1. ``other_failures`` are
    the checks that fail, and that have no factor since the vehicle's weight does not enter them.
    """

    deck: Deck = field(repr=False)
    table: RatingTable = field(repr=False)
    system: System = field(repr=False)
    vehicles: Sequence[VehicleRating]
    other_failures: Sequence[Check] = field(repr=False)
    unconfirmed: Sequence[Provision] = field(repr=False)
    warnings: Sequence[str]
    assumptions: Sequence[str] = field(repr=False)

    page: ClassVar[str] = "rating"
    endings: ClassVar[tuple[str, ...]] = (".pdf", ".html", ".xlsx")

    @property
    def units(self) -> System:
        return self.system

    def __getitem__(self, vehicle: str) -> VehicleRating:
        return {each.id: each for each in self.vehicles}[vehicle]

    @property
    def ratings(self) -> list[Rating]:
        return [rating for each in self.vehicles for rating in each.ratings]

    def lowest(self, name: str) -> Rating | None:
        """Of any vehicle: ``inventory``, ``operating``, ``service`` or ``fatigue``."""
        found = filter(None, (each.governing.get(name) for each in self.vehicles))
        return min(found, key=lambda rating: rating.factor, default=None)

    @property
    def governing(self) -> Rating:
        """The lowest strength factor at inventory level."""
        found = self.lowest("inventory")
        assert found
        return found

    @property
    def dead_load_failures(self) -> list[Rating]:
        """One for each check that fails with no traffic on the deck."""
        return list({r.id: r for r in self.ratings[::-1] if r.fails_under_dead_load}.values())[::-1]

    @property
    def ok(self) -> bool:
        return self.governing.factor >= MET and not self.dead_load_failures

    @property
    def checked(self) -> MemberResult[Deck]:
        """The deck as it is found, under the first vehicle."""
        return self.vehicles[0].checked

    @property
    def verdict(self) -> str:
        return "fail" if not self.ok else "outside-scope" if self.checked.outside_scope else "pass"

    @property
    def rests_on(self) -> list[str]:
        return [provision.id for provision in self.unconfirmed]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system, checked = units or self.units, self.checked
        return {
            "format": FORMAT,
            "ok": self.ok,
            "verdict": self.verdict,
            "governing": self.governing.to_dict(system),
            "fails_under_dead_load": [rating.id for rating in self.dead_load_failures],
            "other_failures": [check.id for check in self.other_failures],
            "condition": self.table.condition,
            "vehicles": [each.to_dict(system) for each in self.vehicles],
            "ratings": [rating.to_dict(system) for rating in self.ratings],
            "outside_scope": list(checked.outside_scope),
            "waived": [check.id for check in checked.waived],
            "gaps": [check.id for check in checked.gaps],
            "rests_on": self.rests_on,
            "profile": self.deck.profile or None,
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "not_covered": list(checked.not_covered),
        }
