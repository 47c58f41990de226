"""What can be wrong with where things lie across a deck. A value that is itself bad is NaN."""

import math
from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.analysis.model import SLACK
from fiberdeck.errors import Problem
from fiberdeck.loads import strips
from fiberdeck.loads.collision import lowest_barrier
from fiberdeck.loads.vehicles import HL_93
from fiberdeck.members.tables.deck.edges import SIDES, EdgeCollision
from fiberdeck.members.tables.deck.layout import Layout
from fiberdeck.members.tables.deck.tables import DeckTables
from fiberdeck.units import INCH, LENGTH, SPAN

_SLIVER = 1 * INCH
"""A gap this narrow, between a sidewalk and a barrier for instance, is taken as meant."""
_TOUCHING = 1.0
"""Two things that overlap by less, as rounded dimensions may, are taken to touch."""


def incomplete(deck: DeckTables) -> Iterator[Problem]:
    """What leaves the cross-section unknown, so that no other rule can be tried."""
    geometry, missing = deck.geometry, "This is missing."
    for key, other, mend in (
        ("spacing", "spacings", "Give the distance between girder centres, or a list as spacings."),
        ("overhang", "overhangs", "Give it, or the left and the right one as overhangs."),
        ("overhang_thickness", "overhang_thickening", ""),
    ):
        given = [name for name in (key, other) if getattr(geometry, name) is not None]
        if len(given) == 2:
            cause = f"Both {key} and {other} are given."
            yield Problem(f"geometry.{other}", cause, "Remove one of them.")
        elif mend and not given:
            yield Problem(f"geometry.{key}", missing, mend)
    if geometry.girders is None and geometry.spacings is None:
        yield Problem("geometry.girders", missing, "Give the number of girders.")
    elif geometry.girders and abs(geometry.girders - len(geometry.spans) - 1) > 0:
        cause = f"{len(geometry.spans)} spacings need {len(geometry.spans) + 1} girders."
        yield Problem("geometry.girders", cause, "Remove it: the spacings give the number.")
    for key in ("width", "weight"):
        lacking = [side for side in SIDES if getattr(deck.barrier.on(side), key) is None]
        if lacking:
            place = f"barrier.{key}" if len(lacking) == 2 else f"barrier.{lacking[0]}.{key}"
            yield Problem(place, missing, "Add it. Without a barrier, give zero.")
    count = len(geometry.spans) + 1
    for n, stage in enumerate(deck.stages, start=1):
        first, last = stage.girders
        if not first < last <= count:
            cause = f"A stage needs two or more of the deck's {count} girders."
            yield Problem(f"stages[{n}].girders", cause, "Give its first and last, such as [1, 3].")
        elif (first, last) == (1, count):
            cause = "This is the whole deck, which is always checked."
            yield Problem(f"stages[{n}].girders", cause, "Give fewer girders, or remove the stage.")


def layout_problems(deck: DeckTables) -> Iterator[Problem]:
    finished, *stages = deck.layouts
    yield from _edges(deck, finished)
    misplaced = list(_features(deck, finished))
    yield from misplaced or _roadways(deck, finished, None)
    for n, (stage, layout) in enumerate(zip(deck.stages, stages, strict=True), start=1):
        place, (first, last) = f"stages[{n}]", stage.girders
        beside = finished.spans[max(first - 2, 0) : first - 1] + finished.spans[last - 1 : last]
        if stage.overhang >= min(beside):
            cause = "The temporary edge would lie beyond the next girder."
            yield Problem(f"{place}.overhang", cause, "Measure it from the stage's outer girder.")
        elif not misplaced:
            yield from _roadways(deck, layout, place)
        if (stage.barrier.centroid or 0) > stage.barrier.width:
            mend = "Make it less than the barrier's width."
            yield Problem(f"{place}.barrier.centroid", "It lies outside the barrier.", mend)
        if stage.collision:
            yield from _collision(deck, stage.collision, f"{place}.collision")
            if not stage.barrier.width:
                mend = "Give the temporary barrier's width."
                yield Problem(f"{place}.collision", "There is no barrier to be hit.", mend)
        if layout.stage.lower() in (other.stage.lower() for other in stages[: n - 1]):
            yield Problem(f"{place}.name", "Another stage has this name.", "Give each its own.")


def _edges(deck: DeckTables, layout: Layout) -> Iterator[Problem]:
    found: list[Problem] = []
    for side, edge, overhang in zip(SIDES, layout.edges, layout.overhangs, strict=True):
        table = f"barrier.{side}" if getattr(deck.barrier, side) else "barrier"
        if edge.centroid > edge.face:
            mend = "Make it less than the barrier's width."
            found.append(Problem(f"{table}.centroid", "It lies outside the barrier.", mend))
        if edge.line_load:
            found += _line_load(deck, f"{table}.line_load", overhang, edge.face)
        own = deck.collision and getattr(deck.collision, side)
        table = f"collision.{side}" if own else "collision"
        if deck.collision and not edge.face and (own or not any(e.face for e in layout.edges)):
            found.append(
                Problem(table, "There is no barrier to be hit.", "Give the barrier's width.")
            )
        elif edge.collision or own:
            found += _collision(deck, edge.collision or EdgeCollision.model_validate({}), table)
    if deck.collision and not found and not any(edge.collision for edge in layout.edges):
        found += _collision(deck, deck.collision, "collision")
    yield from dict.fromkeys(found)


def _line_load(deck: DeckTables, place: str, overhang: float, face: float) -> Iterator[Problem]:
    mend = "Remove it, and the overhang takes the wheels."
    if deck.design_vehicle != HL_93 or deck.standard.vehicle != "hl-93":
        yield Problem(place, "The line load stands only for HL-93 under AASHTO LRFD.", mend)
    elif not face:
        yield Problem(place, "There is no barrier to spread the wheels.", mend)
    elif overhang - face > strips.EDGE_LOAD["L_max"] + SLACK:
        reach = SPAN.show(strips.EDGE_LOAD["L_max"], deck.units, 3)
        yield Problem(
            place, f"The barrier's face is more than {reach} from the girder's centre.", mend
        )


def _collision(deck: DeckTables, table: EdgeCollision, place: str) -> Iterator[Problem]:
    missing = "This is missing."
    if table.moment is None:
        yield Problem(f"{place}.moment", missing, "Add Mc, the barrier's strength about its base.")
        return
    if table.tension is None and None in (table.level, table.height, table.wall_moment):
        mend = (
            "Give it; or give level, height and wall_moment for the yield lines of a "
            "steel-reinforced barrier."
        )
        yield Problem(f"{place}.tension", missing, mend)
    if table.level and table.forces(deck.book) is None:
        lowest = LENGTH.show(lowest_barrier(table.level), deck.units, 3)
        if table.height is None:
            mend = f"The forces of {table.level} depend on the barrier's height. Add it."
            yield Problem(f"{place}.height", missing, mend)
        else:
            cause = f"{table.level} needs a barrier at least {lowest} high."
            yield Problem(f"{place}.height", cause, "Correct the height or the level.")


def _features(deck: DeckTables, layout: Layout) -> Iterator[Problem]:
    def shown(x: float) -> str:
        return SPAN.show(x, deck.units)

    left, right = layout.faces
    for each in (each for each in layout.features if each.kind != "median barrier"):
        line, raised = each.kind == "line", each.kind in ("sidewalk", "median")
        if each.end > layout.end + _TOUCHING:
            cause = f"{shown(each.end)} is off the deck, which is {shown(layout.end)} wide."
            place = f"{each.key}.{'at' if line else 'end'}"
            yield Problem(place, cause, "Measure it from the deck's left edge.")
        elif not line and each.end - each.start < SLACK:
            mend = "Measure both from the deck's left edge, with the start on the left."
            yield Problem(f"{each.key}.end", "It does not lie to the right of the start.", mend)
        elif raised and each.start < left - _TOUCHING:
            mend = (
                f"Start it at the barrier's face, {shown(left)}, and add the rest to the "
                "barrier's weight."
            )
            yield Problem(f"{each.key}.start", "It overlaps the left barrier.", mend)
        elif raised and each.end > right + _TOUCHING:
            mend = (
                f"End it at the barrier's face, {shown(right)}, and add the rest to the barrier's "
                "weight."
            )
            yield Problem(f"{each.key}.end", "It overlaps the right barrier.", mend)
    for first, second in pairwise(layout.raised):
        if second.start < first.end - _TOUCHING:
            cause = f"It overlaps {first.key}, which ends at {shown(first.end)}."
            yield Problem(f"{second.key}.start", cause, "Move one of them.")


def _roadways(deck: DeckTables, layout: Layout, stage: str | None) -> Iterator[Problem]:
    """Each roadway of the finished deck must take a truck, and one of each stage's."""
    normal, units = deck.design_vehicle, deck.units
    if any(math.isnan(x) for x in (*layout.faces, *(e.start + e.end for e in layout.raised))):
        return
    widest = max((end - start for start, end in layout.roadways), default=0.0)
    vehicles = [normal, normal.overload, *deck.permit_vehicles.values()]
    for number, vehicle in enumerate(vehicles, start=-1):
        if vehicle and widest < vehicle.roadway - SLACK:
            has, needs = (SPAN.show(x, units) for x in (widest, vehicle.roadway))
            where = "The widest roadway" if layout.raised else "The roadway between the barriers"
            cause = f"{where} is {has} wide, and the {vehicle.name} vehicle needs {needs}."
            if stage:
                yield Problem(stage, cause, "Check the stage's girders, overhang and barrier.")
            elif number > 0:
                yield Problem(f"permits[{number}].gauge", cause, "Check it, and its clearance.")
            elif layout.raised:
                yield Problem(
                    layout.raised[0].key, cause, "Check where the sidewalks and medians lie."
                )
            else:
                yield Problem(
                    "barrier.width", cause, "Check it, and the girders' number and spacing."
                )
            return
    for start, end in () if stage else layout.roadways:
        if _SLIVER + SLACK < end - start < normal.roadway - SLACK:
            beside = min(layout.raised, key=lambda e: min(abs(e.start - end), abs(e.end - start)))
            cause = (
                f"It leaves a roadway only {SPAN.show(end - start, units)} wide, from "
                f"{SPAN.show(start, units)} to {SPAN.show(end, units)}, and a truck needs "
                f"{SPAN.show(normal.roadway, units)}."
            )
            yield Problem(
                beside.key, cause, "Move it, or cover that strip with a sidewalk or a median."
            )
