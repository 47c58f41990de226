"""The part plans of a deck's two mats, or the plans of a panel's, and the bars along the bridge."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck.members.checks.deck.lifting import lifting_points
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.items import layers
from fiberdeck.members.schedule.outline import Outline
from fiberdeck.members.schedule.runs import Run, evenly, laps_of
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.report.drawing import bars
from fiberdeck.report.drawing.figure import Box, Figure, Point, Text
from fiberdeck.report.drawing.layers import bar_layer
from fiberdeck.report.drawing.lettering import SMALL, scale_for
from fiberdeck.report.drawing.sheet import COLUMN, GAP, view_width
from fiberdeck.report.drawing.view import EVERYWHERE, View, strip
from fiberdeck.report.phrases import words

_HEIGHTS = 75.0, 135.0
"""The least and the most that is set aside for a plan on the paper."""
_LETTERING = 53.0
"""What its labels, dimensions and heading add to that."""
_PAST_THE_SKEW = 1200.0
_CLOSEST = 1.0
"""Bars on the paper."""
_DENSE = 1.5
"""Main bars that are closer there are not all drawn."""
_MOST_PIECES = 8
_FEW = 8
"""How many lines along the bridge a plan shows."""


def _point(outline: Outline, run: Run, at: float, s: float) -> Point:
    """An added bar is drawn a little off the main one that it lies beside."""
    if run.along:
        return at, s + at * outline.slope
    x, aside = s / outline.stretch, 0 if run.name.endswith("main") else 2 * run.bar.diameter
    return x, at + aside + (0 if outline.cuts_bars else x * outline.slope)


def _layer(view: View, outline: Outline, runs: Sequence[Run], *, thinned: bool) -> list[Point]:
    """Draw the bars, with its laps bold. Give points for a leader, the highest first."""
    shown, layer = [], bar_layer(runs[0].name)
    middle, places = min(outline.width, view.window.right) / 2, {x for r in runs for x in r.at}
    if runs[0].along:
        few = set(sorted(places, key=lambda x: abs(x - middle))[:_FEW])
    else:
        few = set(sorted(places)[:: 3 if thinned else 1])
    for run in runs:
        stretches = [((each.start, each.end), 0.0) for each in run.pieces]
        stretches += [(lap, 0.55 * view.scale) for lap in laps_of(run.pieces)]
        for at in (x for x in run.at if x in few):
            for ends, width in stretches:
                if part := view.window.clip(*(_point(outline, run, at, s) for s in ends)):
                    view.line(layer, part, width=width)
                    shown.append(part)
    if runs[0].along:
        return sorted(
            (x, max(y, v) - min(3 * view.scale, abs(v - y) / 2)) for (x, y), (_, v) in shown
        )
    highest = sorted(shown, key=lambda part: -min(y for _, y in part))[2:8] or shown
    shares = evenly(0.15, 0.85, 8)
    return [
        (x + n * (u - x), y + n * (v - y)) for (x, y), (u, v) in sorted(highest) for n in shares
    ]


def _lifting(view: View, panel: Panel, outline: Outline) -> Iterator[tuple[str, list[Point]]]:
    places, mm = [s / outline.stretch for s in lifting_points(panel)], view.scale
    inset, hoops, tops = panel.lifting.inset, panel.lifting.method == "hoops", []
    for x in places:
        near, far = x * outline.slope, x * outline.slope + outline.length
        if hoops:
            for y in (near + inset, far - inset):
                view.circle("LIFTING", (x, y), 3.5 * mm, solid=False)
        else:
            view.line("LIFTING", [(x, near - 2 * mm), (x, far + 2 * mm)])
        tops.append((x, far - inset if hoops else far + 2 * mm))
    y = view.box.bottom
    view.across([0, *places, outline.width], y, y - 6 * mm)
    yield f"Lifting {panel.lifting.method}", tops


def _skew(view: View, outline: Outline, right: float) -> None:
    """The angle, from a line square to the girders through the end's lower corner."""
    mm, rising = view.scale, outline.slope > 0
    x, side = (0.0, 1) if rising else (right, -1)
    y, reach = x * outline.slope, min(45 * mm, right)
    free, angle = view.unclipped, abs(outline.skew)
    free.line("DIMENSIONS", [(x, y), (x + side * reach, y)])
    radius = 0.8 * reach
    tip = x + side * radius * math.cos(angle), y + radius * math.sin(angle), 0
    free.bent("DIMENSIONS", [(x + side * radius, y, side * math.tan(angle / 4)), tip], 0)
    places = ((x + side * (reach + 14 * mm), y + up * mm) for up in (1.5, -1, -3, -7))
    free.text(f"{math.degrees(angle):.4g}° skew", places, "DIMENSIONS")


def _plan(schedule: Schedule, outline: Outline, view: View, face: str) -> Figure:
    deck: Deck = schedule.result.member
    width, length, slope, mm = outline.width, outline.length, outline.slope, view.scale
    corners = [(0.0, 0.0), (width, width * slope), (width, width * slope + length), (0.0, length)]
    view.line("CONCRETE", corners, closed=True)
    right, top = min(view.window.right, width), view.window.top

    def along(layer: str, x: float, beyond: float = 0) -> None:
        if 0 <= x <= width + 1:
            view.line(layer, [(x, x * slope - beyond), (x, x * slope + length + beyond)])

    own = [r for r in schedule.runs if r.name.startswith(face) and not r.name.endswith("pier")]
    labels = []
    thinned = any((run.spacing or 0) < _DENSE * mm for run in own if not run.along)
    for runs in layers(own).values():
        lines = sum(run.lines for run in runs)
        text = f"{bars.label(schedule, runs[0])}, {lines} {'lines' if runs[0].lap else 'bars'}"
        labels.append((text, _layer(view, outline, runs, thinned=thinned)))
    supports = [x for x in deck.geometry.supports if x <= width + 1]
    for x in supports:
        along("CENTRELINES", x, 4 * mm)
    for x in outline.joints:
        along("JOINTS", x, 4 * mm)
    if top < length + max(right * slope, 0):
        inside = [x for x in evenly(0, right, 200) if x * slope < top < x * slope + length]
        view.broken((inside[0], top), (inside[-1], top))
    if right < width:
        view.broken((right, right * slope), (right, min(top, right * slope + length)))
    if outline.skew:
        _skew(view, outline, right)
    if top >= length:
        view.upright([(0, length)], 0, -6 * mm)
    if isinstance(deck, Panel) and face == "top":
        labels += _lifting(view, deck, outline)
    else:
        y = view.box.bottom
        view.across([0, *supports, width], y, y - 6 * mm)
    view.labels(labels)
    whole = view.window == EVERYWHERE
    remarks = [] if whole else ["At the near end" + " and the left edge" * (right < width)]
    remarks.append(
        f"{'Every third main bar and a' if thinned else 'A'} few distribution bars are shown"
    )
    remarks += ["Laps are bold"] * any(run.laps for run in own)
    return view.finished(f"{'Plan' if whole else 'Part plan'}: {face} bars", ". ".join(remarks))


def _framed(schedule: Schedule, outline: Outline, tallest: float) -> tuple[int, Box]:
    """The scale and the window of a plan. Its bars must be told apart."""
    units, width, slope = schedule.units, outline.width, outline.slope
    room, rise = (view_width(schedule) - GAP) / 2 - 13, width * abs(slope)
    closest = min(run.spacing or math.inf for run in schedule.runs)
    if isinstance(schedule.result.member, Panel):
        height = rise + outline.length
        side_by_side = scale_for(units, width / room, height / tallest)
        stacked = scale_for(units, width / (2 * room), height / (tallest / 2))
        return stacked if side_by_side > closest / _CLOSEST else side_by_side, EVERYWHERE
    wanted = max(width / room, (rise + min(_PAST_THE_SKEW, outline.length)) / tallest)
    scale = scale_for(units, min(wanted, closest / _CLOSEST / 1.3))
    right = min(width, room * scale, (tallest - 15) * scale / max(abs(slope), 1e-9))
    top = min(right * slope, 0) + min(tallest * scale, right * abs(slope) + 75 * scale)
    if right == width and top >= outline.length + max(width * slope, 0):
        return scale, EVERYWHERE
    return scale, Box(-math.inf, right if right < width else math.inf, -math.inf, top)


def plans(schedule: Schedule, room: float) -> list[Figure]:
    """They are made to fit the ``room`` that is left on a sheet, unless that is too little."""
    least, most = _HEIGHTS
    tallest = room - _LETTERING if least <= room - _LETTERING <= most else most
    outline = Outline.of(schedule.result.member)
    scale, window = _framed(schedule, outline, tallest)
    return [
        _plan(schedule, outline, View(schedule.units, scale, window), face)
        for face in ("top", "bottom")
    ]


def _rows(schedule: Schedule) -> list[list[Run]]:
    """The runs along the bridge. Those that are cut alike share a row, as do those at both ends."""
    like: dict[tuple[str, tuple[float, ...]], list[Run]] = {}
    for run in sorted(schedule.runs, key=lambda run: not run.name.startswith("top")):
        if run.along:
            cuts = () if "_end" in run.name else tuple(piece.end for piece in run.pieces)
            like.setdefault((run.name, cuts), []).append(run)
    return list(like.values())


def _lines_of(schedule: Schedule, run: Run, length: float) -> str:
    """Such as "44 lines of 3 x TD1, TD2"."""
    first, last = run.pieces[0], run.pieces[-1]
    text = f"{run.lines} lines of {bars.in_order(schedule, run)}"
    text += f" in {first.where}" * bool(first.where)
    # On a short deck the two end zones meet, and their bars run its whole length.
    if "_end" in run.name and abs(off_centre := first.start + last.end - length) > 1:
        text += " at the far end" if off_centre > 0 else " at the near end"
    return text


def lengthwise(schedule: Schedule) -> Iterator[Figure]:
    """Each different line along the bridge drawn out, under the order of its marks."""
    rows, length = _rows(schedule), Outline.of(schedule.result.member).length
    if not any(runs[0].laps for runs in rows):
        return
    longest = max((runs[0].pieces for runs in rows), key=len)
    end = length if len(longest) <= _MOST_PIECES else longest[_MOST_PIECES - 2].end
    view, y = View(schedule.units, end / (COLUMN - 2), strip(0, end)), 0.0
    view.figure.title("Bars along the bridge, from the near end (not to scale)", COLUMN)
    for runs in rows:
        run, mm = runs[0], view.scale
        orders = (_lines_of(schedule, each, length) for each in runs)
        text = f"{words(run.name)}: {'; '.join(orders)}"
        text += ", shared among the piers and centred on them" * run.name.endswith("pier")
        y = view.figure.paragraph(text, (0, y), COLUMN, Text("", (0, 0), height=SMALL)) - 2.5
        shift = (length - end) / 2 * run.name.endswith("pier")
        for pieces in dict.fromkeys(r.pieces for r in (runs if "_end" in run.name else [run])):
            line = tuple(replace(p, start=p.start - shift, end=p.end - shift) for p in pieces)
            bars.draw_out(view, run.name, line, y * mm)
            if line[-1].end > end:
                view.broken((end, y * mm), (end, (y - 1.2) * mm))
        y -= 3
    yield view.figure
