"""The factor on a vehicle at which each of a deck's own checks is just met.

The factor multiplies the live load of every combination. So the influence analysis is not repeated,
and each trial still finds its own worst station.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from fiberdeck.analysis.interface import Place
from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.formula import plain
from fiberdeck.members.checks.deck.bending import bending_at
from fiberdeck.members.checks.deck.deflection import deflection, sags
from fiberdeck.members.checks.deck.development import development
from fiberdeck.members.checks.deck.punching import punching
from fiberdeck.members.checks.deck.shear import shear
from fiberdeck.members.checks.deck.side import Side, per_width, sides_of
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.deck.two_way import AlongSide, TwoWayChecks
from fiberdeck.members.result import Group, limits_of

GREATEST = 100.0
"""A check that is still met at this factor sets no limit."""
_LEAST = 1e-6
_SCAN = (_LEAST, 0.5, 1.0, 2.0, 4.0, 10.0, GREATEST)
_TOLERANCE = 1e-6
_MOST_STEPS = 80
_RESISTANCES = ("flexure", "shear", "punching")
_DETAILS = ("minimum", "development")
"""These can fail with no load at all."""
_STRENGTH = (*_RESISTANCES, *_DETAILS)

Work = Callable[[Side], Group]
Trial = Callable[[float], dict[str, Limit]]
"""From a factor on the vehicle to the limits at one place, by id."""


def _topic(id: str) -> str:
    return id.partition(".")[0].partition("-")[0]


def limit_state(id: str) -> str:
    topic = _topic(id)
    return "strength" if topic in _STRENGTH else "fatigue" if topic == "fatigue" else "service"


@dataclass(frozen=True)
class Found:
    """``factor`` is None where the check sets no limit.

    ``parts`` are the resistance, the factored dead load and the factored vehicle at the station
    that governs, for a check that compares those.
    """

    limit: Limit
    factor: float | None
    under_dead_load: bool = False
    parts: tuple[float, float, float] | None = None


def crossing(ratio: Callable[[float], float], low: float, high: float) -> float:
    """Where a ratio that passes at ``low`` and fails at ``high`` reaches 1, or last passes if it
    jumps. False position is exact at once for a linear check, and bisection bounds the others.
    """
    below, above, side = ratio(low) - 1, ratio(high) - 1, 0
    for step in range(_MOST_STEPS):
        slow = above > 3 or (step > 6 and step % 2) or below >= 0
        factor = (low + high) / 2 if slow else low + (high - low) * below / (below - above)
        error = ratio(factor) - 1
        if abs(error) < _TOLERANCE:
            return factor
        if error > 0:
            high, above, below, side = factor, error, below / (1 + (side > 0)), 1
        else:
            low, below, above, side = factor, error, above / (1 + (side < 0)), -1
        if high - low < _TOLERANCE * high:
            break
    return low


class Scaling:
    """Of an untraced slab. A ``level`` multiplies the live load at strength alone."""

    def __init__(self, slab: Slab, condition: float) -> None:
        self.slab, self.condition, self.sides = slab, condition, sides_of(slab)
        walkways = (walk for side in self.sides for walk in side.half.section.walkways)
        self.pedestrians = any(walk.pressure for walk in walkways)
        self.holds_pedestrians = self.pedestrians and slab.deck.analysis != "plate"
        self._loaded = cache(self._scaled)

    def _scaled(self, side: Side, factor: float, level: float) -> Side:
        crowd = 1 / factor if self.holds_pedestrians and factor else 1.0
        return side.under(self.slab.scaled(factor, level, crowd))

    def _works(self) -> Iterator[tuple[Side, Work]]:
        """Each part of the checks that live load enters, with the side that it is made on."""
        yield self.sides[0], lambda side: punching(side.slab)
        two_way = TwoWayChecks(self.slab, self.sides)
        for side in (*self.sides, *two_way.others):
            yield from ((side, partial(_bending, place=place)) for place in side.places)
        for side in (*self.sides, *two_way.ends):
            yield side, development
        for side, place in two_way.uncovered():
            yield side, partial(_bending, place=place)
            if not isinstance(side, AlongSide):
                yield side, partial(development, places=[place])
        for side in self.sides:
            yield side, _deflection
            if self.slab.deck.open_panel:
                yield side, lambda side: per_width(side.slab, [shear(side)])[0]

    def _ratio(self, limit: Limit | None) -> float:
        if limit is None:
            return 0.0
        return float(limit.ratio) / (self.condition if _topic(limit.id) in _RESISTANCES else 1)

    def _trial(self, side: Side, work: Work, level: float) -> Trial:
        @cache
        def limits(factor: float) -> dict[str, Limit]:
            with np.errstate(all="ignore"):
                group = work(self._loaded(side, factor, level)).under(self.slab.book)
            made = [each for each in limits_of([group]) if each.applies]
            if len({each.id for each in made}) < len(made):
                made.sort(key=self._ratio)
            return {each.id: each for each in made}

        return limits

    def _parts(self, trial: Trial, id: str, factor: float) -> tuple[float, float, float] | None:
        if _topic(id) not in _RESISTANCES:
            return None
        step = 1e-4 * max(factor, 0.01)
        limit, more = trial(factor)[id], trial(factor + step)[id]
        demand, scale = float(plain(limit.demand)), limit.scale
        live = (float(plain(more.demand)) - demand) / step
        dead = demand - factor * live if abs(demand - factor * live) > 1e-9 * demand else 0.0
        return self.condition * float(plain(limit.capacity)) * scale, dead * scale, live * scale

    def _solve(self, trial: Trial, id: str) -> Found | None:
        """None if live load does not enter the check, unless dead load alone fails it."""

        def ratio(factor: float) -> float:
            return self._ratio(trial(factor).get(id))

        failing = next((n for n, factor in enumerate(_SCAN) if ratio(factor) > PASSING), None)
        limit = next(trial(factor)[id] for factor in _SCAN[failing:] if id in trial(factor))
        if not failing and ratio(0.0) == ratio(GREATEST):
            overloaded = failing == 0 and _topic(id) not in _DETAILS
            return Found(limit, 0.0, True) if overloaded else None
        if failing is None:
            return Found(limit, None)
        if failing == 0:
            return Found(limit, 0.0, ratio(0.0) > PASSING, self._parts(trial, id, _LEAST))
        factor = crossing(ratio, _SCAN[failing - 1], _SCAN[failing])
        return Found(trial(factor).get(id, limit), factor, parts=self._parts(trial, id, factor))

    def factors(self, level: float, states: Sequence[str] = ()) -> dict[str, Found]:
        """By id, the least factor of any place; for some limit ``states``, or for all."""
        least: dict[str, Found] = {}
        for side, work in self._works():
            trial = self._trial(side, work, level)
            for id in dict.fromkeys(id for factor in _SCAN for id in trial(factor)):
                if (not states or limit_state(id) in states) and (found := self._solve(trial, id)):
                    least[id] = min(least.get(id, found), found, key=_order)
        return least


def _order(found: Found) -> tuple[float, bool]:
    factor = 2 * GREATEST if found.factor is None else round(found.factor, 5)
    return factor, not found.under_dead_load


def _bending(side: Side, place: Place) -> Group:
    (group,) = per_width(side.slab, [bending_at(side, place)])
    cases, demands = side.slab.combinations, side.demands

    def where(id: str) -> str:
        if limit_state(id) == "strength":
            return demands.strongest(place)[1].where
        own = {"creep": cases.sustained, "fatigue": cases.fatigue, "stress": cases.live}
        return demands.moment(place, own.get(_topic(id)) or cases.service)[1].where

    return Group("", [replace(x, where=where(x.id)) for x in limits_of([group])])


def _deflection(side: Side) -> Group:
    return deflection(sags([side]))
