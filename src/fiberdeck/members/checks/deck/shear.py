"""One-way shear of precast panels, which is how all of Liu's panels failed."""

import math
from collections.abc import Sequence

from fiberdeck.analysis.interface import Loading, Place, region_of
from fiberdeck.codes.check import Limit, at, located, waived
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Section
from fiberdeck.formula import Value, named, plain
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.deck.side import Side, worst
from fiberdeck.members.checks.deck.slab import TENSION_MAT
from fiberdeck.members.load_case import load_case
from fiberdeck.members.result import Amount, Group, limits_of
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.references import GIVEN
from fiberdeck.units import FORCE, LINE_LOAD, SPAN

_TITLE = "One-way shear"


def _wheel_line(side: Side, case: Combination, spread: Value) -> tuple[float, Value]:
    """The worse of one wheel and a tandem's two: their load in wheels, and the width they load.

    Only an open joint stops the shear from spreading.
    """
    deck, vehicle = side.slab.deck, side.slab.traffic[case.traffic].vehicle
    given = deck.panel.shear_width if isinstance(deck, Panel) else None
    width = deck.open_panel
    options = [(1.0, 0.0)]
    if vehicle.tandem and (given or width or math.inf) > vehicle.tandem[1]:
        options.append((2 * vehicle.tandem[0] / vehicle.wheel, vehicle.tandem[1]))
    if given:
        title = "Width that carries the shear"
        return max(options)[0], side.slab.note("W_v", given, SPAN, title, GIVEN)
    lines = [(load, strips.shear_width(spread, axles)) for load, axles in options]
    if width:
        lines = [(load, strips.within_a_panel(width, named(W, "W_s"))) for load, W in lines]
    return max(lines, key=lambda line: line[0] / plain(line[1]))


def _distance(side: Side, place: Place) -> float:
    """From the design section to the section for shear."""
    return float(side.slab.book[strips.SHEAR_WIDTH]["C_h"] * plain(side.section(place).h))


def factored_shear(side: Side, place: Place, case: Combination) -> tuple[Value, Loading]:
    distance = _distance(side, place)
    found = side.analysis.shear(place, case, distance, lambda W: _wheel_line(side, case, W))
    shear = case.of(found.dead, found.surfacing, found.live, shear=True)
    shear = named(shear, "V_u", case.name, case.source)
    return load_case(shear, f"shear, {found.place(side.slab.units)}"), found


def shear_places(side: Side) -> list[Place]:
    """The overhang's shear is taken outside the girder."""
    return [place for place in side.places if place != "inner"]


def shear_section(side: Side, place: Place) -> Section:
    """A tapered overhang is thinner where its shear is taken."""
    half, section = side.half, side.section(place)
    if region_of(place) != "overhang":
        return section
    x = half.overhang - half.section.offset - _distance(side, place)
    return side.overhang_section(half.thickness_at(max(x, 0)))


def _limits(side: Side) -> Items:
    slab, items = side.slab, []
    for place in shear_places(side):
        demands = (factored_shear(side, place, case) for case in slab.failure_combinations)
        demand, loading = max(demands, key=lambda each: plain(each[0]))
        section, region = shear_section(side, place), region_of(place)
        strength = slab.rules(TENSION_MAT[region]).shear(section, slab.resistance(section))
        capacity = strength.factored(strength.of(slab.concrete))
        limit = Limit("shear", "One-way shear", demand, capacity, FORCE, strength.source)
        items += at(region, side.parts(place), located([limit], loading.at, loading.where))
    return items


def shear(side: Side) -> Group:
    if side.slab.deck.open_panel:
        return Group(_TITLE, _limits(side))
    reason = "With shear keys the panels act as a slab, so punching is checked in its place."
    skipped = [waived("shear", _TITLE, reason)]
    return Group(_TITLE, [item for region in side.half.regions for item in at(region, (), skipped)])


def slab_shear(sides: Sequence[Side]) -> dict[str, Amount]:
    """The one-way shear that a deck with shear keys is not checked for."""
    found, width = {}, sides[0].slab.width
    for limit in limits_of([worst([Group(_TITLE, _limits(side)) for side in sides])]):
        demand, capacity = (plain(value) / width for value in (limit.demand, limit.capacity))
        found[limit.id] = Amount.of(f"{limit.title}: factored shear", demand, LINE_LOAD)
        title = f"{limit.title}: the standard's resistance for a beam"
        found[f"{limit.id}-resistance"] = Amount.of(title, capacity, LINE_LOAD)
    return found
