"""The elevation, the plan and the section of a beam or a one-way slab."""

import math
from itertools import pairwise

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.beam import overall_length, stirrup_box, supports
from fiberdeck.members.schedule.runs import Run
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.report.drawing import bars
from fiberdeck.report.drawing.canvas import Canvas, View, bar_layer

_QUARTER_TURN = math.tan(math.pi / 8)
_WIDEST_DETAIL = 4
"""Of a slab, in depths."""


def extent(beam: Beam) -> float:
    """The width of the main views."""
    return overall_length(beam)


def depth(beam: Beam) -> float:
    return ends(beam.geometry.depth)[0]


def _levels(beam: Beam, run: Run) -> list[float]:
    """Of the rows of main bars, or of a slab's transverse bars."""
    diameter, bottom = run.bar.diameter, beam.bars.bottom
    if run.name == "transverse":
        return [bottom.cover + beam.bar(bottom).diameter + diameter / 2]
    insets = [float(inset) for inset in beam.faces[run.name].insets(diameter)]
    return insets if run.name == "bottom" else [depth(beam) - inset for inset in insets]


def _across(beam: Beam, run: Run) -> list[float]:
    """Where the main bars of a row lie, from the middle of the width."""
    main, width = beam.faces[run.name], beam.geometry.width
    edge = width / run.lines / 2 if beam.is_slab else main.cover + run.bar.diameter / 2
    return bars.evenly(edge - width / 2, width / 2 - edge, run.lines // main.rows)


def _elevation(view: View, schedule: Schedule) -> None:
    beam: Beam = schedule.result.member
    length, h, size, at = extent(beam), depth(beam), view.size, supports(beam)
    view.heading("Section along the span", (0, h + 7 * size))
    view.box("CONCRETE", 0, length, 0, h)
    if flange := beam.geometry.flange_thickness:
        view.line("CONCRETE", [(0, h - flange), (length, h - flange)])
    for x in at:
        view.line(
            "SUPPORTS", [(x, 0), (x - size, -1.5 * size), (x + size, -1.5 * size)], closed=True
        )
    for run in schedule.runs:
        stations = bars.evenly(END_COVER, length - END_COVER, run.lines)
        if run.name == "stirrups":
            for x in stations:
                view.line(bar_layer(run.name), [(x, y) for y in stirrup_box(beam)[1:]])
        elif run.name == "transverse":
            for x in stations:
                view.circle(bar_layer(run.name), (x, _levels(beam, run)[0]), run.bar.diameter)
        elif run.name in beam.faces:
            top = run.name == "top"
            for level in _levels(beam, run):
                bars.lengthwise(view, run, level, run.bar.diameter * (-1 if top else 1))
            start, level = (h, h + 2 * size) if top else (0, -4 * size)
            bars.dimension_laps(view, run, start, level)
    for left, right in pairwise(at):
        view.across(left, right, -5 * size, -7 * size)
    view.across(0, length, -7 * size, -10 * size)
    view.upright(0, h, 0, -3 * size)


def _plan(view: View, schedule: Schedule) -> None:
    """Its origin is on the member's centre line."""
    beam: Beam = schedule.result.member
    length, web, size = extent(beam), beam.geometry.width / 2, view.size
    half = (beam.geometry.flange_width or 2 * web) / 2
    view.heading("Plan, with the bottom bars", (0, half + 3 * size))
    for side in dict.fromkeys((half, web)):
        view.box("CONCRETE", 0, length, -side, side)
    view.upright(-half, half, 0, -3 * size)
    for x in supports(beam):
        view.line("CENTRELINES", [(x, -half - size), (x, half + size)])
    for run in schedule.runs:
        if run.name == "bottom":
            for y in _across(beam, run):
                bars.lengthwise(view, run, y, math.copysign(run.bar.diameter, -y))
        elif run.name in ("stirrups", "transverse"):
            side = web if beam.is_slab else stirrup_box(beam)[0] / 2
            for x in bars.evenly(END_COVER, length - END_COVER, run.lines):
                view.line(bar_layer(run.name), [(x, -side), (x, side)])


def views(canvas: Canvas, schedule: Schedule) -> None:
    """The long section stands on the origin, and the plan lies below it."""
    geometry = schedule.result.member.geometry
    _elevation(View(canvas), schedule)
    middle = -19 * canvas.size - (geometry.flange_width or geometry.width) / 2
    _plan(View(canvas, (0, middle)), schedule)


def _stirrup(view: View, beam: Beam, run: Run, middle: float) -> float:
    """Draw its centre line, and give the place of its right leg."""
    assert beam.bars.stirrups
    (width, bottom, top), half = stirrup_box(beam), run.bar.diameter / 2
    left, right = middle - width / 2 + half, middle + width / 2 - half
    low, high = bottom + half, top - half
    r = min((2 * beam.bars.stirrups.bend_radius + 1) * half, (right - left) / 2, (high - low) / 2)
    xs = left + r, right - r, right, right, right - r, left + r, left, left, left + r
    ys = low, low, low + r, high - r, high, high, high - r, low + r, low
    turns = (_QUARTER_TURN * (n % 2) for n in range(len(xs)))
    view.bent(bar_layer(run.name), zip(xs, ys, turns, strict=True))
    for x in bars.evenly(left, right, beam.bars.stirrups.legs)[1:-1]:
        view.line(bar_layer("inner_legs"), [(x, low), (x, high)])
    return right


def detail(view: View, schedule: Schedule) -> None:
    """The cross-section; of a wide slab, only a part."""
    beam: Beam = schedule.result.member
    geometry, h, size = beam.geometry, depth(beam), view.size
    web = min(geometry.width, _WIDEST_DETAIL * h) if beam.is_slab else geometry.width
    flange, under = geometry.flange_width or web, h - (geometry.flange_thickness or 0)
    middle, whole = flange / 2, web == geometry.width
    view.heading("Cross-section" if whole else "Part of the cross-section", (0, h + 5 * size))
    side = [(web / 2, 0.0), (web / 2, under), (middle, under), (middle, h)]
    outline = [(middle + x, y) for x, y in side] + [(middle - x, y) for x, y in side[::-1]]
    view.line("CONCRETE", dict.fromkeys(outline), closed=True)
    for run in schedule.runs:
        if run.name in beam.faces:
            places = [x for x in _across(beam, run) if abs(x) < web / 2] or [0.0]
            for level in _levels(beam, run):
                for x in places:
                    view.circle(bar_layer(run.name), (middle + x, level), run.bar.diameter)
            target = middle + places[-1], _levels(beam, run)[0]
        elif run.name == "transverse":
            target = web, _levels(beam, run)[0]
            view.line(bar_layer(run.name), [(0, target[1]), target])
        elif run.name == "stirrups":
            target = _stirrup(view, beam, run, middle), h / 2
        else:
            continue
        height = {"bottom": 0.1, "top": 0.9}.get(run.name, 0.5) * h
        view.leader(bars.label(schedule, run), target, (flange + 5 * size, height))
    if whole:
        view.across(middle - web / 2, middle + web / 2, 0, -3 * size)
    if under < h:
        view.across(0, flange, h, h + 2 * size)
        view.upright(under, h, 0, -2 * size)
    view.upright(0, beam.bars.bottom.cover, middle - web / 2, middle - web / 2 - 2 * size)
    view.upright(0, h, 0, -5 * size)
