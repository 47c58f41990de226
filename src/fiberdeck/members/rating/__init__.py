"""Load rating: the factor on a vehicle at which each check of a deck is just met."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck import progress
from fiberdeck.codes.check import Check
from fiberdeck.errors import bad_input
from fiberdeck.formula import Provision, untraced
from fiberdeck.loads import rating as levels
from fiberdeck.members import grounds
from fiberdeck.members.checks.deck import checks
from fiberdeck.members.checks.remarks import require
from fiberdeck.members.rating import reach, remarks
from fiberdeck.members.rating.as_found import Candidate, as_found, candidates, under
from fiberdeck.members.rating.result import LEVELS, LoadRating, Rating, VehicleRating
from fiberdeck.members.rating.scaling import GREATEST, Found, Scaling, limit_state
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.rating import RatingTable
from fiberdeck.units import System

_BEFORE_SERVICE = ("lifting", "transport")
_RATED_BY_OTHERS = ("zone.",)
"""Where end bars stop short, the factors of the usual bars say so."""


def _at_level(found: Found, share: float) -> Found:
    """With ``share`` times the factor on live load, which is the same as so much more vehicle."""
    parts = found.parts and (*found.parts[:2], found.parts[2] * share)
    return replace(found, factor=found.factor and found.factor / share, parts=parts)


def _factors(deck: Deck, scaling: Scaling) -> dict[str, dict[str, Found]]:
    inventory, operating = (
        deck.book[levels.LEVELS][f"gamma_{level}"] / levels.DESIGN_FACTOR for level in LEVELS
    )
    first = scaling.factors(inventory)
    if scaling.holds_pedestrians:
        second = scaling.factors(operating, ["strength"])
    else:
        strength = (id for id in first if limit_state(id) == "strength")
        second = {id: _at_level(first[id], operating / inventory) for id in strength}
    return dict(zip(LEVELS, (first, first | second), strict=True))


def _rate(deck: Deck, table: RatingTable, candidate: Candidate, units: System) -> VehicleRating:
    loaded = under(deck, table, candidate)
    checked = checks.check(loaded, units)
    scaling = Scaling(checks.as_built(loaded, units, untraced), table.condition)
    by_level, order = _factors(loaded, scaling), [check.id for check in checked.checks]
    ratings = [
        Rating(
            id,
            candidate.id,
            level,
            each.factor,
            limit_state(id),
            each.limit.title,
            each.limit.where,
            each.under_dead_load,
            each.parts,
            each.limit.kind,
        )
        for level, found in by_level.items()
        for id, each in sorted(found.items(), key=lambda x: [*order, x[0]].index(x[0]))
        if each.factor is not None
    ]
    if not any(rating.limit_state == "strength" for rating in ratings):
        cause = f"No check of strength fails under even {GREATEST:g} times {candidate.id}."
        raise bad_input(candidate.place, cause, "Check its loads and their unit, and any waivers.")
    unlimited = [id for id, each in by_level["inventory"].items() if each.factor is None]
    thinned = scaling.pedestrians and not scaling.holds_pedestrians
    allows = candidate.real and not (thinned and min(each.factor for each in ratings) < 1)
    return VehicleRating(
        candidate.id, candidate.vehicle, ratings, unlimited, checked, allows, candidate.one_axle
    )


def _other_failures(rated: Sequence[VehicleRating]) -> list[Check]:
    with_factor = {rating.id for each in rated for rating in each.ratings}
    return [
        check
        for check in rated[0].checked.checks
        if check.status == "fail" and check.id not in with_factor
        if not check.id.startswith(_BEFORE_SERVICE + _RATED_BY_OTHERS)
    ]


def _behind(deck: Deck, rated: Sequence[VehicleRating]) -> Iterator[Provision]:
    """The provisions behind the governing factors."""
    yield levels.LEVELS
    if deck.standard.vehicle != "hl-93":
        yield levels.OTHER_LEVELS
    for each in rated:
        ids = {rating.id for rating in each.governing.values()}
        yield from grounds.provisions_of(c for c in each.checked.checks if c.id in ids)


def rate(deck: Deck, units: System, vehicles: Sequence[str] = ()) -> LoadRating:
    require(deck, checks.unchosen(deck))
    table = deck.rating or RatingTable.model_validate({})
    found = as_found(deck, table)
    wanted = progress.over(list(candidates(deck, table, vehicles)), "vehicle")
    rated = [_rate(found, table, each, units) for each in wanted]
    held, behind = deck.confirmations.held, dict.fromkeys(_behind(deck, rated))
    return LoadRating(
        deck,
        table,
        units,
        rated,
        _other_failures(rated),
        [each for each in behind if not each.mark.confirmed and each.id not in held],
        [
            *reach.warnings(deck, table.condition, rated, units),
            *remarks.warnings(deck, rated, units),
        ],
        list(remarks.assumptions(deck, table)),
    )
