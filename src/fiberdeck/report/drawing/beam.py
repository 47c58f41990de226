"""The long section, the cross-section and the plan of a beam or a one-way slab."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.beam import overall_length, stirrup_box, supports
from fiberdeck.members.schedule.items import layers
from fiberdeck.members.schedule.runs import Run, evenly, laps_of
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.report.drawing import bars
from fiberdeck.report.drawing.figure import QUARTER_TURN, Box, Figure, Point
from fiberdeck.report.drawing.layers import bar_layer
from fiberdeck.report.drawing.lettering import length_text, scale_for
from fiberdeck.report.drawing.sheet import view_width
from fiberdeck.report.drawing.view import View, strip

_WIDEST_DETAIL = 5
"""Of a slab, in depths."""
_TALLEST = 170.0
"""A view of the concrete, on the paper."""


def _depth(beam: Beam) -> float:
    return ends(beam.geometry.depth)[0]


def _layers(schedule: Schedule) -> Iterator[Run]:
    """One run for each layer, with all its lines."""
    for runs in layers(schedule.runs).values():
        yield replace(runs[0], lines=sum(run.lines for run in runs))


def _stations(beam: Beam, run: Run) -> list[float]:
    return evenly(END_COVER, overall_length(beam) - END_COVER, run.lines)


def _levels(beam: Beam, run: Run) -> list[float]:
    """Of the rows of main bars, or of a slab's transverse bars."""
    diameter, bottom = run.bar.diameter, beam.bars.bottom
    if run.name == "transverse":
        return [bottom.cover + beam.bar(bottom).diameter + diameter / 2]
    insets = [float(inset) for inset in beam.faces[run.name].insets(diameter)]
    return insets if run.name == "bottom" else [_depth(beam) - inset for inset in insets]


def _across(beam: Beam, run: Run) -> list[float]:
    """Where the main bars of a row lie, from the middle of the width."""
    main, width = beam.faces[run.name], beam.geometry.width
    edge = width / run.lines / 2 if beam.is_slab else main.cover + run.bar.diameter / 2
    return evenly(edge - width / 2, width / 2 - edge, run.lines // main.rows)


def _elevation(schedule: Schedule, view: View, title: str) -> Figure:
    beam: Beam = schedule.result.member
    length, h, mm, at = overall_length(beam), _depth(beam), view.scale, supports(beam)
    view.concrete(Box(0, length, 0, h).corners)
    if flange := beam.geometry.flange_thickness:
        view.line("CONCRETE", [(0, h - flange), (length, h - flange)])
    half = beam.geometry.support_width / 2
    for x in at:
        seat = Box(x - half, x + half, -4 * mm, 0).corners
        point = [(x, 0.0), (x - 2.5 * mm, -4 * mm), (x + 2.5 * mm, -4 * mm)]
        view.line("SUPPORTS", seat if half else point, closed=True)
    labels = []
    for run in _layers(schedule):
        layer, points = bar_layer(run.name), list[Point]()
        if run.name == "stirrups":
            for x in _stations(beam, run):
                view.line(layer, [(x, y) for y in stirrup_box(beam)[1:]])
                points.append((x, h / 2))
        elif run.name == "transverse":
            points = [(x, _levels(beam, run)[0]) for x in _stations(beam, run)]
            for centre in points:
                view.circle(layer, centre, run.bar.diameter)
        elif run.name in beam.faces:
            for y in _levels(beam, run):
                for piece in run.pieces:
                    view.line(layer, [(piece.start, y), (piece.end, y)], width=run.bar.diameter)
            points = [(x, _levels(beam, run)[0]) for x in evenly(END_COVER, length, 200)]
        labels.append((bars.label(schedule, run), [p for p in points if p[0] > 25 * mm]))
    for x in view.window[:2]:
        if 0 < x < length:
            view.broken((x, 0), (x, h))
    view.across([0, *at, length], -4 * mm, -12 * mm)
    y = view.box.bottom
    view.across([0, length], y, y - 7 * mm)
    if view.shows(0):
        view.upright([(0, h)], 0, -6 * mm)
        view.labels(labels)
    bars.drawn_out(view, schedule, [run for run in schedule.runs if run.name in beam.faces], at)
    remark = "With each line of main bars drawn out beneath"
    if not (view.shows(0) and view.shows(length)):
        remark += f". The member is {length_text(length, view.units)} long"
    return view.finished(title, remark)


def _plan(schedule: Schedule, scale: int) -> Figure:
    """Of the outer row of bottom bars. Its origin is on the member's centre line."""
    beam: Beam = schedule.result.member
    length, web = overall_length(beam), beam.geometry.width / 2
    half = (beam.geometry.flange_width or 2 * web) / 2
    room = view_width(schedule) - 25
    mm = scale = scale_for(schedule.units, scale, 2 * half / 110, min(length / room, 48))
    end = min(length, room * scale)
    view = View(schedule.units, scale, strip(-1, end + (end == length)))
    for side in dict.fromkeys((half, web)):
        view.line("CONCRETE", Box(0, length, -side, side).corners, closed=True)
    for x in supports(beam):
        view.line("CENTRELINES", [(x, -half - 3 * mm), (x, half + 3 * mm)])
    for run in _layers(schedule):
        layer = bar_layer(run.name)
        if run.name == "bottom":
            turns = layers(schedule.runs)["bottom"]
            for number, y in enumerate(_across(beam, run)):
                line = turns[number % len(turns)].pieces
                for piece in line:
                    view.line(layer, [(piece.start, y), (piece.end, y)])
                for start, stop in laps_of(line):
                    view.line(layer, [(start, y), (stop, y)], width=0.6 * mm)
        elif run.name in ("stirrups", "transverse"):
            side = web if beam.is_slab else stirrup_box(beam)[0] / 2
            for x in _stations(beam, run):
                view.line(layer, [(x, -side), (x, side)])
    if end < length:
        view.broken((end, -half), (end, half))
    view.upright([(-half, half)], 0, -6 * mm)
    remark = "Laps are drawn bold" * ("bottom" in schedule.lapped)
    return view.finished(f"{'Plan' if end == length else 'Part plan'}: bottom bars", remark)


def _stirrup(view: View, beam: Beam, run: Run) -> list[Point]:
    """Draw it, and give a point on its right leg."""
    assert beam.bars.stirrups
    (width, bottom, top), half = stirrup_box(beam), run.bar.diameter / 2
    left, right, low, high = half - width / 2, width / 2 - half, bottom + half, top - half
    r = min((2 * beam.bars.stirrups.bend_radius + 1) * half, (right - left) / 2, (high - low) / 2)
    xs = left + r, right - r, right, right, right - r, left + r, left, left, left + r
    ys = low, low, low + r, high - r, high, high, high - r, low + r, low
    turns = (QUARTER_TURN * (n % 2) for n in range(len(xs)))
    view.bent(bar_layer(run.name), list(zip(xs, ys, turns, strict=True)), 2 * half)
    for x in evenly(left, right, beam.bars.stirrups.legs)[1:-1]:
        view.line(bar_layer("inner_legs"), [(x, low), (x, high)], width=2 * half)
    return [(right, (low + high) / 2)]


def _cross_section(schedule: Schedule) -> Figure:
    """Of a wide slab, only a part."""
    beam: Beam = schedule.result.member
    geometry, h, web = beam.geometry, _depth(beam), beam.geometry.width / 2
    half, under = (geometry.flange_width or 2 * web) / 2, h - (geometry.flange_thickness or 0)
    whole = not beam.is_slab or bool(beam.bars.stirrups) or 2 * web <= _WIDEST_DETAIL * h
    shown = half if whole else _WIDEST_DETAIL * h / 2
    mm = scale_for(schedule.units, h / _TALLEST, 2 * shown / (view_width(schedule) - 140))
    view = View(schedule.units, mm, strip(-shown, shown))
    side = [(web, 0.0), (web, under), (half, under), (half, h)]
    view.concrete(list(dict.fromkeys(side + [(-x, y) for x, y in side[::-1]])))
    labels = []
    for run in _layers(schedule):
        points = []
        if run.name in beam.faces:
            points = [(x, y) for y in _levels(beam, run) for x in _across(beam, run)]
            for centre in points:
                view.circle(bar_layer(run.name), centre, run.bar.diameter)
        elif run.name == "transverse":
            points = [(x, _levels(beam, run)[0]) for x in (0.95 * min(shown, web),)]
            line = [(x, points[0][1]) for x in (-web, web)]
            view.line(bar_layer(run.name), line, width=run.bar.diameter)
        elif run.name == "stirrups":
            points = _stirrup(view, beam, run)
        elif beam.bars.stirrups:
            leg = (stirrup_box(beam)[0] - run.bar.diameter) / 2
            points = [(x, 0.35 * h) for x in evenly(-leg, leg, beam.bars.stirrups.legs)[1:-1]]
        labels.append((bars.label(schedule, run), points))
    if whole:
        view.across([-web, web], 0, -8 * mm)
    else:
        for x in (-shown, shown):
            view.broken((x, 0), (x, h))
    edge = min(web, shown)
    view.upright([(0, beam.bars.bottom.cover)], -edge, -edge - 7 * mm)
    if under < h:
        view.across([-half, half], 0, view.box.bottom - 7 * mm)
        view.upright([(under, h)], -half, -half - 15 * mm)
    if top := beam.bars.top:
        view.upright([(h - top.cover, h)], -shown, -shown - 7 * mm)
    view.upright([(0, h)], -shown - 9 * mm, view.box.left - 6 * mm)
    view.beside(labels)
    return view.finished("Cross-section" if whole else "Part of the cross-section")


def views(schedule: Schedule) -> tuple[int, list[list[Figure]]]:
    """The scale of the long section, and the figures in groups."""
    beam: Beam = schedule.result.member
    scale, windows = bars.main_scale(schedule, overall_length(beam), supports(beam), least=64)
    scale = scale_for(schedule.units, scale, _depth(beam) / _TALLEST)
    figures = [
        _elevation(schedule, View(schedule.units, scale, window), title)
        for number, window in enumerate(windows, start=1)
        for title in [bars.part_title("Section along the span", number, len(windows))]
    ]
    return scale, [figures, [_cross_section(schedule)], [_plan(schedule, scale)]]
