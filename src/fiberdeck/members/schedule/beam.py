"""The bars of a beam, or of a strip of one-way slab."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck.codes import detailing
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.codes.section import Bars
from fiberdeck.formula import plain, untraced
from fiberdeck.members.checks.beam.body import Body
from fiberdeck.members.checks.beam.checks import as_built
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import runs
from fiberdeck.members.schedule.cutting import Course, Cutter, quiet_places
from fiberdeck.members.schedule.runs import Piece, Run, Splice
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.units import SPAN, System


def supports(beam: Beam) -> list[float]:
    """From the member's end."""
    return [beam.geometry.end_length + x for x in beam.geometry.supports]


def overall_length(beam: Beam) -> float:
    return supports(beam)[-1] + beam.geometry.end_length


def stirrup_box(beam: Beam) -> tuple[float, float, float]:
    """Over the outside of a stirrup: its width, and the heights of its bottom and its top."""
    assert beam.bars.stirrups
    diameter, bars = beam.bar(beam.bars.stirrups).diameter, beam.bars
    bottom, top = bars.bottom.cover - diameter, (bars.top or bars.bottom).cover - diameter
    return beam.geometry.width - 2 * min(bottom, top), bottom, ends(beam.geometry.depth)[0] - top


def _placed(body: Body, name: str) -> tuple[Bars, float]:
    """A layer, and the depth of concrete cast below it."""
    if name in body.bars:
        return body.bars[name], body.cast_below(name)
    placed, below = body.layers[name], body.bars["bottom"].cover + body.bars["bottom"].diameter
    sizes = placed.area, placed.diameter, placed.spacing
    return placed.as_bars(body.rules, untraced, name, *sizes, below), below


def _lapped(result: MemberResult[Beam], cutter: Cutter, like: Run, course: Course) -> Iterator[Run]:
    """The lap is the calculation's; or for bars that it does not stress, that at full strength."""
    body = as_built(result.member, cutter.units, untraced)
    rules, (bars, below) = body.rules, _placed(body, like.name)
    if needed := result.details.get(f"lap.{like.name}"):
        lap = needed.value
    else:
        length = detailing.development_length(rules, bars, body.concrete, bars.strength, below)
        lap = float(plain(rules.lap(length)))
    course = replace(course, lap=runs.rounded_up(lap, cutter.units))
    first, second = cutter.staggered(course)
    room = detailing.clear_spacing(rules.book, bars, body.concrete, 2 * bars.diameter)
    placed = not (course.misplaced(first) or course.misplaced(second))
    splice = Splice(first != second, placed, float(room.capacity), float(room.demand))
    half = like.lines // 2 if first != second else 0
    for lines, line in ((like.lines - half, first), (half, second)):
        if lines:
            yield replace(like, lines=lines, pieces=line, lap=course.lap, splice=splice)


def _stirrups(beam: Beam, units: System) -> Iterator[Run]:
    table = beam.bars.stirrups
    assert table
    assert table.spacing
    bar, (width, bottom, top) = beam.bar(table), stirrup_box(beam)
    radius = (table.bend_radius + 0.5) * bar.diameter
    across, up = (max(side - bar.diameter - 2 * radius, 0) for side in (width, top - bottom))
    bend, tails = math.pi * radius / 2, 2 * runs.TAIL * bar.diameter
    count = runs.lines_over(overall_length(beam) - 2 * END_COVER, table.spacing)
    # The two hooks share a corner, which makes five bends.
    loop = runs.rounded_up(2 * (across + up) + 5 * bend + tails, units)
    bends = ("C", tails / 2), ("R", table.bend_radius * bar.diameter)
    legs = ("A", width), ("B", top - bottom), *bends
    closed = Piece(bottom, top, loop, "closed loop", legs=legs)
    yield Run("stirrups", bar, count, table.spacing, (closed,))
    if table.legs > 2:
        length = runs.rounded_up(up + 2 * bend + tails, units)
        tie = Piece(bottom, top, length, "hook at each end", legs=(("A", top - bottom), *bends))
        yield Run("inner_legs", bar, count * (table.legs - 2), table.spacing, (tie,))


def bar_runs(result: MemberResult[Beam], cutter: Cutter) -> list[Run]:
    beam, found = result.member, list[Run]()
    width, end = beam.geometry.width, overall_length(beam) - END_COVER
    for face, main in beam.faces.items():
        lines = math.ceil(width / main.spacing - 1e-9) if main.spacing else main.count
        assert lines
        course = Course(END_COVER, end, 0, quiet=quiet_places(supports(beam), top=face == "top"))
        found += _lapped(result, cutter, Run(face, beam.bar(main), lines, main.spacing, ()), course)
    if (cross := beam.bars.transverse) and cross.spacing:
        lines = runs.lines_over(end - END_COVER, cross.spacing)
        like = Run("transverse", beam.bar(cross), lines, cross.spacing, ())
        found += _lapped(result, cutter, like, Course(0, width, 0))
    return [*found, *(_stirrups(beam, cutter.units) if beam.bars.stirrups else ())]


def notes(beam: Beam, laid: Sequence[Run], units: System) -> Iterator[str]:
    length = SPAN.show(overall_length(beam), units)
    if beam.is_slab:
        width = SPAN.show(beam.geometry.width, units)
        yield f"For a strip {width} wide and {length} long. Transverse bars run on beyond it."
    else:
        yield f"For one beam, {length} long. Skin bars and a flange's own bars are not included."
    lapped = any(run.laps for run in laid if run.name in beam.faces)
    yield "The main bars run the whole length." + lapped * (
        " Bottom bars lap near a support and top bars near midspan, where the stock reaches."
    )
    if beam.bars.stirrups:
        yield (
            f"A stirrup is assumed to close with two square hooks with tails of {runs.TAIL} "
            "diameters. Confirm its shape with the maker: FRP cannot be bent on site. The corner "
            "bars are drawn where the calculation has them, and must be set to clear the bends."
        )
        if not beam.bars.top:
            yield "Bars to hang the stirrups from are not included."
