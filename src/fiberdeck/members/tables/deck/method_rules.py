"""The decks that each method of analysis cannot take."""

from collections.abc import Iterator

from fiberdeck.analysis.aashto_table import outside_the_table
from fiberdeck.analysis.model import SLACK
from fiberdeck.errors import Problem
from fiberdeck.loads.strips import LONGEST_SPAN
from fiberdeck.loads.vehicles import HL_93, HS_20
from fiberdeck.members.tables.deck.tables import DeckTables

_NAMES = {
    "coefficients": "Boyd's coefficients take",
    "simple-span": "The simple span takes",
    "aashto-table": "AASHTO's table takes",
}
_CONTINUOUS = 'write loads.analysis = "continuous".'


def method_problems(deck: DeckTables) -> Iterator[Problem]:
    geometry, loads = deck.geometry, deck.loads
    given = loads.live_positive and (loads.live_negative or not geometry.hogs_between_girders)
    given = given or deck.method == "empirical"
    if deck.analysis == "aashto-table":
        yield from _table(deck)
    elif deck.analysis == "plate":
        if max(geometry.spans) > LONGEST_SPAN * (1 + 1e-3):
            cause = "Beyond 15 ft (4.57 m) a deck takes more than the axle loads that are analysed."
            yield Problem(geometry.key("spacing"), cause, "Analyse this deck by other means.")
    elif max(geometry.spans) * geometry.stretch > LONGEST_SPAN * (1 + 1e-3) and not given:
        along = " along its bars" if geometry.stretch > 1 else ""
        cause = (
            f"Beyond 15 ft (4.57 m){along} a strip takes more than the axle loads that are "
            "analysed."
        )
        mend = "Give loads.live_positive and loads.live_negative from another analysis."
        yield Problem(geometry.key("spacing"), cause, mend)
    if deck.analysis == "coefficients":
        yield from _coefficients(deck)
    if deck.analysis in _NAMES:
        yield from _uniform(deck)


def _uniform(deck: DeckTables) -> Iterator[Problem]:
    first, *_, last = deck.geometry.supports
    inside = {
        each.key: None
        for each in deck.layout.features
        if each.kind != "area" and each.end > first + SLACK and each.start < last - SLACK
    }
    for key in inside:
        cause = f"{_NAMES[deck.analysis]} only traffic and area loads between the exterior girders."
        yield Problem(key, cause, f"To have this analysed, {_CONTINUOUS}")


def _widths(deck: DeckTables, cause: str) -> Iterator[Problem]:
    for key in ("strip_width", "strip_width_positive", "strip_width_negative"):
        if getattr(deck.loads, key) is not None:
            yield Problem(f"loads.{key}", cause, f"Remove it, or {_CONTINUOUS}")


def _coefficients(deck: DeckTables) -> Iterator[Problem]:
    """Boyd's coefficient takes a wheel load and its impact, and nothing else of a vehicle."""
    cause = "Boyd's coefficients cannot allow for this: they are for HS20 and multiples of it."
    yield from _widths(deck, cause)
    for key in ("gauge", "lane", "presence", "pressure", "overload"):
        if getattr(deck.design_vehicle, key) != getattr(HS_20, key):
            place = f"vehicle.{key}" if key in deck.vehicle.model_fields_set else "loads.vehicle"
            yield Problem(place, cause, f"Remove it, or {_CONTINUOUS}")
            return


def _table(deck: DeckTables) -> Iterator[Problem]:
    geometry, mend = deck.geometry, f"For this deck, {_CONTINUOUS}"
    if deck.standard.vehicle != "hl-93" or deck.design_vehicle != HL_93:
        cause = "AASHTO's Table A4-1 is for HL-93, unchanged, under the AASHTO standards."
        yield Problem("loads.analysis", cause, mend)
    yield from _widths(deck, "AASHTO's Table A4-1 has the standard's strip widths built in.")
    for number, layout in enumerate(deck.layouts):
        reasons = outside_the_table(
            layout.spans, layout.overhangs, geometry.offset, geometry.stretch, deck.units
        )
        for key, cause in reasons:
            yield Problem(f"stages[{number}]" if number else geometry.key(key), cause, mend)
