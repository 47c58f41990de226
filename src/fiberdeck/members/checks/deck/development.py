"""The anchorage of a deck's bars at its edges, and their development and lap lengths."""

from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

import numpy as np

from fiberdeck.analysis.interface import Place
from fiberdeck.codes import detailing
from fiberdeck.codes.check import PASSING, Limit, at, located, not_checked
from fiberdeck.codes.deck_details import ANCHORAGE
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import Value, number, plain, select
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.result import Amount, Group
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.references import GEOMETRY, GIVEN, MECHANICS
from fiberdeck.units import LENGTH, STRESS

_TITLE = "Development and laps"
_GRID_BOND = "A grid is anchored by its cross bars, which the standard does not cover."


def _embedment(side: Side, place: Place) -> tuple[float, str]:
    """From the section whose moment must be developed to the deck's edge."""
    section, rule = side.half.section, side.slab.book[ANCHORAGE]
    (first, second, *_), offset = section.supports, section.offset
    if place == "positive":
        share = rule["C_x"]
        return first + share * (second - first), f"{number(share):g} of the exterior span"
    if place == "negative":
        if side.half.restrained:
            return first + offset, "the web's inner face"
        return second - offset, "the first interior design section"
    if place == "inner":
        return first + offset, "the inner design section"
    outer = max(plain(side.demands.moment("outer", c)[0]) for c in side.slab.failure_combinations)
    idle = outer < rule["C_cr"] * plain(side.section(place).cracking_moment)
    words = "inner design section (the outer is barely loaded)", "outer design section"
    return select(idle, first + offset, first - offset), f"the {words[0 if number(idle) else 1]}"


def anchorage(
    side: Side,
    mat: str,
    section: Section,
    stress: Value,
    embedment: tuple[float, str],
    name: tuple[str, str] = ("development", "Development length"),
) -> Items:
    """Whether the bars develop ``stress`` between a place, named in words, and the deck's edge.

    A hooked bar relies on its hook, unless that falls short where the straight length suffices.
    """
    slab, bars, (id, title), (reach, start) = side.slab, section.bars, name, embedment
    if bars.grid:
        return [not_checked(id, title, _GRID_BOND)]
    rules = slab.rules(mat)
    length = detailing.development_length(
        rules, bars, slab.concrete, stress, slab.concrete_below(mat, section.h)
    )
    words, using = f"From {start} to the end of the bars", (ANCHORAGE, detailing.ENDS)
    available = slab.note("l_a", reach - detailing.END_COVER, LENGTH, words, GEOMETRY, using)
    straight = Limit(id, title, length, available, LENGTH, rules.development_source)
    if side.half.edge.temporary or not getattr(slab.deck.bars, mat).hooked:
        return [straight]
    hook = detailing.hook(rules, bars, slab.concrete)
    hooked = [Limit(id, title, hook.length, available, LENGTH, hook.source, "The bars are hooked.")]
    if hook.bend_strength is not None:
        at_bend = detailing.stress_at_bend(
            stress, available, detailing.BEND_RADIUS, bars.diameter, length
        )
        title = f"{title}: stress at the bend"
        bend = Limit(f"{id}-bend", title, at_bend, hook.bend_strength, STRESS, hook.source)
        hooked.append(replace(bend, applies=plain(at_bend) > 0))
    short = reduce(np.maximum, (limit.ratio for limit in hooked)) > PASSING
    without = short & (straight.ratio <= PASSING)
    hooked = [replace(limit, applies=limit.applies & ~without) for limit in hooked]
    return [replace(straight, applies=without), *hooked]


def length_for(slab: Slab, mat: str, bars: Bars, stress: Value) -> Value:
    """The development length of bars that lie in this mat."""
    below = slab.concrete_below(mat)
    return detailing.development_length(slab.rules(mat), bars, slab.concrete, stress, below)


def stress_at_strength(slab: Slab, section: Section) -> Value:
    stress = plain(slab.resistance(section).bar_stress)
    return slab.note("f_fr", stress, STRESS, "Bar stress at nominal strength", MECHANICS)


def full_length(slab: Slab, mat: str) -> Value:
    """The development length of a mat's own bars at their full stress."""
    bars = slab.bars[mat]
    stress = stress_at_strength(slab, slab.section(mat)) if mat.endswith("main") else bars.strength
    return length_for(slab, mat, bars, stress)


def with_lap(slab: Slab, layer: str, mat: str, length: Value) -> dict[str, Amount]:
    """A layer's development length and the lap that follows from it, as details of the result."""
    words = layer.replace("_", " ")
    return {
        f"development.{layer}": Amount.of(f"Development length, {words}", length),
        f"lap.{layer}": Amount.of(f"Lap length, {words}", slab.rules(mat).lap(length)),
    }


def developed(side: Side, place: Place, moment: Value) -> Items:
    """Whether the place's bars develop the stress that this factored moment needs."""
    section = side.section(place)
    resistance = side.slab.resistance(section)
    stress = detailing.needed_stress(resistance.bar_stress, moment, resistance.moment)
    return anchorage(side, side.mat(place), section, stress, _embedment(side, place))


def development(side: Side, places: Iterable[Place] | None = None) -> Group:
    items: Items = []
    for place in side.places if places is None else places:
        found = developed(side, place, side.bending(place)[0].strength)
        items += at(
            side.label(place), side.parts(place), located(found, None, side.half.frame.edge)
        )
    return Group(_TITLE, items)


def laps(slab: Slab) -> Group:
    items: Items = []
    for mat in MATS:
        lap = slab.deck.layer(mat).lap
        if lap and slab.bars[mat].grid:
            items += at(mat, [], [not_checked("lap", "Lap length", _GRID_BOND)])
        elif lap:
            provided = slab.note("l_p", lap, LENGTH, "Lap provided", GIVEN)
            needed, source = slab.rules(mat).lap(full_length(slab, mat)), slab.rules(mat).lap_source
            items += at(mat, [mat], [Limit("lap", "Lap length", needed, provided, LENGTH, source)])
    return Group(_TITLE, items)


def length_details(slab: Slab) -> dict[str, Amount]:
    details: dict[str, Amount] = {}
    for mat in MATS:
        if not slab.bars[mat].grid:
            details |= with_lap(slab, mat, mat, full_length(slab, mat))
    return details
