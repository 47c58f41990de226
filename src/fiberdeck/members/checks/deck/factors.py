"""A deck's traffic and load combinations: its standard's, with the design file's changes."""

from dataclasses import replace
from typing import Any

from fiberdeck.loads.combinations import Combination, Combinations
from fiberdeck.loads.traffic import Traffic
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.references import GIVEN


def _with(combination: Combination, **factors: float | None) -> Combination:
    given: dict[str, Any] = {name: value for name, value in factors.items() if value is not None}
    return replace(combination, source=GIVEN, **given) if given else combination


def combinations(deck: Deck) -> Combinations:
    usual, own = deck.standard.combinations, deck.loads.factors
    dead = {"dead": own.dead, "surfacing": own.surfacing}
    overload = usual.overload or replace(usual.strength, name="Overload", traffic="overload")
    return Combinations(
        _with(usual.strength, live=own.live, **dead),
        _with(usual.service, live=own.service_live),
        usual.sustained,
        usual.fatigue and _with(usual.fatigue, live=deck.provisions.fatigue_factor),
        _with(overload, live=own.overload, **dead) if deck.design_vehicle.overload else None,
        usual.live and _with(usual.live, live=own.service_live),
        permits=tuple(
            replace(
                _with(usual.permit, live=own.permit, **dead),
                name=f"{usual.permit.name}, {vehicle.name}",
                traffic=name,
            )
            for name, vehicle in deck.permit_vehicles.items()
            if usual.permit
        ),
    )


def failure_combinations(deck: Deck, cases: Combinations) -> list[Combination]:
    """Those for shear and punching, which are factored whatever the method."""
    failure = deck.standard.failure
    if failure is None:
        return cases.ultimate
    # The cases are at service level, so their factors are the file's own, or 1.
    return [
        replace(
            failure,
            dead=failure.dead * case.dead,
            surfacing=failure.surfacing * case.surfacing,
            live=failure.live * case.live,
            traffic=case.traffic,
        )
        for case in cases.ultimate
    ]


def traffic(deck: Deck) -> dict[str, Traffic]:
    """The rows of vehicles, by the names that the combinations give them."""
    vehicle = deck.design_vehicle
    found = {"normal": Traffic.normal(vehicle), "fatigue": Traffic.fatigue(vehicle)}
    if vehicle.overload:
        found["overload"] = Traffic.overload(vehicle.overload, vehicle)
    for permit, (name, heavy) in zip(deck.permits, deck.permit_vehicles.items(), strict=True):
        found[name] = Traffic.permit(heavy, None if permit.escorted else vehicle)
    return found
