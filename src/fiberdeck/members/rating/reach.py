"""Whether bars that stop short, and whose length the file does not give, reach far enough."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck.formula import plain, untraced
from fiberdeck.loads import rating as levels
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.deck import checks
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.rating.result import VehicleRating
from fiberdeck.members.tables.deck.bars import END_BARS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.units import INCH, LENGTH, System

_Lengths = dict[tuple[str, int], float]
_LEAST = 1e-6
_UNSEEN = INCH
"""A difference in length that is within the step of the stations, and of placing the bars."""


def without_a_length(deck: Deck) -> list[str]:
    """The names of such bars."""
    ends = [name for name in END_BARS if (bars := getattr(deck.bars, name)) and not bars.zone]
    return ["top_extra"] * bool(deck.bars.top_extra) + ends


def _lengths(slab: Slab, *, collision: bool = True) -> _Lengths:
    """How far the bars must reach, by their name and the deck's side."""
    loaded = checks.Loaded(slab)
    found = {(name, 0): float(plain(zone)) for name, zone in loaded.two_way.zones.items()}
    for overhang in (each for each in loaded.overhangs if each.side.has_extra_bars):
        overhang.impact = overhang.impact if collision else None
        for key in (("top_extra", side) for side in overhang.side.half.sides):
            found[key] = max(found.get(key, 0.0), float(plain(overhang.cut_off)))
    return found


def _as_rated(rated: VehicleRating, condition: float, units: System) -> Slab:
    """With each limit state at its governing factor. ``condition`` raises the loads at strength."""
    deck, governing = rated.checked.member, rated.governing
    strength, service, fatigue = (
        max(governing[name].factor if name in governing else 0, _LEAST)
        for name in ("inventory", "service", "fatigue")
    )
    level = deck.book[levels.LEVELS]["gamma_inventory"] / levels.DESIGN_FACTOR
    usual = checks.as_built(deck, units, untraced)
    crowd = 1.0 if deck.analysis == "plate" else 1 / strength
    slab = usual.scaled(service, level * strength / service, crowd)

    def raised(case: Combination) -> Combination:
        dead, surfacing, live = (x / condition for x in (case.dead, case.surfacing, case.live))
        return replace(case, dead=dead, surfacing=surfacing, live=live)

    cases = slab.combinations
    slab.combinations = replace(
        cases,
        strength=raised(cases.strength),
        overload=cases.overload and raised(cases.overload),
        fatigue=usual.combinations.scaled(fatigue, 1).fatigue,
    )
    return slab


def _shortest(name: str, needed: _Lengths, drawn: _Lengths) -> tuple[float, float]:
    """The length needed and that drawn, on the side where these bars fall shortest."""
    pairs = [(needed.get(key, 0.0), x) for key, x in drawn.items() if key[0] == name]
    return max(pairs, key=lambda pair: pair[0] - pair[1], default=(0.0, 0.0))


def _under_a_collision(drawn: _Lengths, found: Deck, units: System) -> Iterator[str]:
    """It has no factor, but the deck as found may need longer bars for it."""
    unloaded = checks.as_built(found, units, untraced).scaled(_LEAST, 1, 1)
    need, has = _shortest("top_extra", _lengths(unloaded), drawn)
    if need > has + _UNSEEN:
        yield (
            f"bars.top_extra: as the deck is now, a collision needs these bars to reach "
            f"{LENGTH.show(need, units, 3)} inside the exterior girder's centre. The drawing of "
            f"this file stops them at {LENGTH.show(has, units, 3)}."
        )


def warnings(
    deck: Deck, condition: float, rated: Sequence[VehicleRating], units: System
) -> Iterator[str]:
    """Where a vehicle's governing factors need longer bars than ``deck`` is drawn with."""
    if not (names := without_a_length(deck)):
        return
    drawn = _lengths(checks.as_built(deck, units, untraced))
    if deck.collision and deck.bars.top_extra:
        yield from _under_a_collision(drawn, rated[0].checked.member, units)
    for each in (x for x in rated if x.governing["inventory"].factor):
        needed = _lengths(_as_rated(each, condition, units), collision=False)
        for name in names:
            need, has = _shortest(name, needed, drawn)
            if need > has + _UNSEEN:
                extra = name == "top_extra"
                start = "inside the exterior girder's centre" if extra else "from the deck's end"
                mend = "leave them out of the file" if extra else "give their zone"
                yield (
                    f"bars.{name}: the factors for {each.name} hold only if these bars reach "
                    f"{LENGTH.show(need, units, 3)} {start}. The drawing of this file stops them "
                    f"at {LENGTH.show(has, units, 3)}. If they were built so, the factors are too "
                    f"high: {mend}, and rate again."
                )
