"""The deck that is rated: as it stands today, under one vehicle at a time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.loads.vehicles import VEHICLES, Vehicle
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.layout_rules import layout_problems
from fiberdeck.members.tables.deck.method_rules import method_problems
from fiberdeck.members.tables.deck.rating import RatingTable
from fiberdeck.members.tables.deck.validation import deck_problems
from fiberdeck.members.tables.member import ends
from fiberdeck.schema import Table
from fiberdeck.units import LENGTH

T = TypeVar("T", bound=Table)
_NOTIONAL = ("hl-93", "hn-ho-72")
_OTHER_NAMES = {
    "hl93": "hl-93",
    "hs-20": "hs20",
    "hs20-44": "hs20",
    "hn-ho": "hn-ho-72",
    "cl625": "cl-625",
    "lm-2": "lm2",
    "load-model-2": "lm2",
}
_OWNERS_MOMENTS = dict.fromkeys(("live_positive", "live_negative", "live_overhang"))


class Candidate(NamedTuple):
    """``place`` is where the file describes it. ``design`` marks the file's design vehicle."""

    id: str
    vehicle: Vehicle
    place: str
    design: bool = False
    one_axle: bool = False
    """Whether only its heaviest axle is described, as a permit or a custom vehicle's is."""

    @property
    def real(self) -> bool:
        """Whether its wheel loads are those of a truck, and not a part of a notional loading."""
        return not (self.id in _NOTIONAL or self.vehicle.pressure or self.vehicle.overload)


def _with(table: T, **changes: Any) -> T:
    return table.model_copy(update=changes)


def as_found(deck: Deck, table: RatingTable) -> Deck:
    """The finished deck with today's measurements, to be checked by the strip method."""
    geometry, bars, lost = deck.geometry, deck.bars, table.thickness_loss
    top = table.top_cover or bars.top_main.cover - lost
    if top <= 0:
        cause = (
            f"It would lay bare the top bars, whose cover is {LENGTH.show(top + lost, deck.units)}."
        )
        mend = "Correct it, or give the cover that is left as rating.top_cover."
        raise bad_input("rating.thickness_loss", cause, mend)
    worn = max(geometry.sacrificial - lost, 0.0)
    if top <= worn:
        cause = "The top bars would lie in the sacrificial layer."
        raise bad_input("rating.top_cover", cause, "Check it, or reduce geometry.sacrificial.")
    edges = {key: getattr(geometry, key) for key in ("overhang_thickness", "tip_thickness")}
    surface = deck.surfacing[0] + table.overlay * table.overlay_weight
    found = _with(
        deck,
        method="strip",
        stages=(),
        geometry=_with(
            geometry,
            thickness=ends(geometry.thickness)[0] - lost,
            sacrificial=worn,
            **{key: value - lost for key, value in edges.items() if value},
        ),
        concrete=_with(deck.concrete, strength=table.strength or deck.concrete.strength),
        loads=_with(deck.loads, wearing_surface=surface) if table.overlay else deck.loads,
        bars=_with(
            bars,
            top_main=_with(bars.top_main, cover=top),
            bottom_main=_with(bars.bottom_main, cover=table.bottom_cover or bars.bottom_main.cover),
        ),
    )
    if problems := list(deck_problems(found)):
        raise InputError(*(replace(p, place=f"rating: {p.place}") for p in problems))
    return found


def _id(name: str) -> str:
    id = re.sub(r"[\W_]+", "-", name.casefold()).strip("-")
    return _OTHER_NAMES.get(id, id)


def _own(deck: Deck, table: RatingTable) -> Iterator[Candidate]:
    for n, (id, vehicle) in enumerate(deck.permit_vehicles.items()):
        alone = replace(vehicle, presence=vehicle.presence[:1])
        vehicle = alone if deck.permits[n].escorted else vehicle
        yield Candidate(id, vehicle, f"permits[{n + 1}]", one_axle=True)
    usual = deck.book.applied(VEHICLES)[deck.standard.vehicle]
    for n, truck in enumerate(table.trucks, start=1):
        yield Candidate(_id(truck.name), truck.vehicle(usual), f"rating.trucks[{n}]")


def candidates(deck: Deck, table: RatingTable, asked: Sequence[str]) -> list[Candidate]:
    """Those ``asked`` for; or else the table's or the design vehicle, and the file's own."""
    design, place = deck.design_vehicle, "--vehicle" if asked else "rating.vehicles"
    built_in = deck.book.applied(VEHICLES)
    known = {id: Candidate(id, each, place, each == design) for id, each in built_in.items()}
    if not any(each.design for each in known.values()):
        known["custom"] = Candidate("custom", design, "vehicle", True, bool(deck.vehicle.wheel))
    own = list(_own(deck, table))
    for each in own:
        if each.id in (*known, "all", ""):
            cause = "Another vehicle has this name." if each.id else "It has no letter or digit."
            raise bad_input(f"{each.place}.name", cause, "Give each vehicle a name of its own.")
        if each.vehicle.gauge >= each.vehicle.lane:
            cause = "The wheels of vehicles side by side would cross."
            raise bad_input(f"{each.place}.gauge", cause, "Make it less than its lane.")
        known[each.id] = each
    ids: list[str] = []
    for name in asked or table.vehicles or [id for id, each in known.items() if each.design]:
        if _id(name) not in (*known, "all"):
            raise bad_input(place, f'"{name[:100]}" is not known.', suggest(name, [*known, "all"]))
        ids += known if _id(name) == "all" else [_id(name)]
    return [known[id] for id in dict.fromkeys(ids if asked else [*ids, *(x.id for x in own)])]


def under(deck: Deck, table: RatingTable, candidate: Candidate) -> Deck:
    """An owner's moments, AASHTO's table and Boyd's coefficients hold for the design vehicle alone.

    The line load on an overhang stands for the wheels of no real truck.
    """
    loads, barrier = _with(deck.loads, vehicle=None), deck.barrier
    if not candidate.design:
        tabled = deck.analysis in ("aashto-table", "coefficients")
        loads = _with(loads, **_OWNERS_MOMENTS, analysis="continuous" if tabled else deck.analysis)
    if candidate.real or not candidate.design:
        sides = {x: _with(own, line_load=False) for x in SIDES if (own := getattr(barrier, x))}
        barrier = _with(barrier, line_load=False, **sides)
    losses = {"top": table.top_bar_loss, "bottom": table.bottom_bar_loss}
    loaded = _with(deck, loads=loads, barrier=barrier, permits=()).rated(candidate.vehicle, losses)
    for problem in (*layout_problems(loaded), *method_problems(loaded)):
        cause = f"The deck cannot be rated for {candidate.id}. {problem.cause}"
        raise InputError(Problem(candidate.place, cause, "Check the vehicle, or leave it out."))
    return loaded
