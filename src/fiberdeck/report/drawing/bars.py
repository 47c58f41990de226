"""Runs of bars, as every view names them, and drawn out one line at a time."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, product

from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.runs import Line, Piece, Run, laps_of
from fiberdeck.report.drawing.figure import Box
from fiberdeck.report.drawing.layers import bar_layer
from fiberdeck.report.drawing.lettering import length_text, scale_for, width_of
from fiberdeck.report.drawing.sheet import field_of, view_width
from fiberdeck.report.drawing.view import EVERYWHERE, View, strip
from fiberdeck.report.phrases import words

ROW = 10.0
"""The height of a line that is drawn out, on the paper."""
_BESIDE = 42.0
"""What the dimensions at the ends of a main view take."""
_READABLE = 40


def marks(schedule: Schedule, name: str, where: str | None = None) -> str:
    """Such as "TM1 to TM4"."""
    own = [item for item in schedule.items if item.run.name == name]
    found = [item.mark for item in own if where in (None, item.piece.where)]
    first = [item.mark for item in own].index(found[0])
    unbroken = found == [item.mark for item in own[first : first + len(found)]]
    return f"{found[0]} to {found[-1]}" if len(found) > 2 and unbroken else ", ".join(found)


def label(schedule: Schedule, run: Run, where: str | None = None) -> str:
    size = run.bar.size
    if run.spacing:
        size += f" at {length_text(run.spacing, schedule.units)}"
    else:
        size = f"{sum(each.lines for each in schedule.runs if each.name == run.name)} x {size}"
    if zone := schedule.result.details.get(f"zone.{run.name}"):
        size += f" over {length_text(zone.value, schedule.units)} from each end"
    return f"{words(run.name)} {marks(schedule, run.name, where)}: {size}"


def mark_of(schedule: Schedule, run: Run, piece: Piece) -> str:
    return next(i.mark for i in schedule.items if i.run.name == run.name and piece in i.pieces)


def in_order(schedule: Schedule, run: Run) -> str:
    """The marks along a line, such as "3 x BD1, BD2"."""
    like = groupby(mark_of(schedule, run, piece) for piece in run.pieces)
    return ", ".join(f"{n} x {mark}" if (n := len(list(all_))) > 1 else mark for mark, all_ in like)


def typical(runs: Sequence[Run]) -> list[Run]:
    """The lines that no skewed end has cut; or of a layer that has none, the longest."""
    found = []
    for name in dict.fromkeys(run.name for run in runs):
        own = [run for run in runs if run.name == name]
        whole = [run for run in own if not run.uncut]
        found += whole or [max(own, key=lambda run: run.pieces[-1].end - run.pieces[0].start)]
    return found


def main_scale(
    schedule: Schedule, length: float, supports: Sequence[float], *, least: float
) -> tuple[int, list[Box]]:
    """The scale of the main view, and its parts: one, unless the scale would be below 1:least.

    It stays beside the column if it is readable there. Two parts both show the support between.
    """
    units, whole = schedule.units, field_of(schedule).width - _BESIDE

    def fitting(shown: float) -> int:
        beside = scale_for(units, shown / (view_width(schedule) - _BESIDE))
        return beside if beside <= _READABLE else scale_for(units, min(shown / whole, least))

    scale = fitting(length)
    if length <= whole * scale + 1e-6:
        return scale, [EVERYWHERE]
    cuts, shared = [0.0], 8.0 * scale
    reach = whole * scale - 2 * shared
    while (left := length - cuts[-1]) > reach:
        even = cuts[-1] + left / math.ceil(left / reach)
        near = (x for x in supports if reach / 4 < x - cuts[-1] <= reach)
        cuts.append(min(near, key=lambda x: abs(x - even), default=even))
    ends = [-math.inf, *cuts[1:], math.inf]
    scale = fitting(max(b - a for a, b in pairwise([*cuts, length])) + 2 * shared)
    return scale, [strip(start - shared, end + shared) for start, end in pairwise(ends)]


def part_title(title: str, number: int, count: int) -> str:
    return f"{title}, part {number} of {count}" if count > 1 else title


def _sliding(view: View, start: float, end: float, y: float) -> Iterator[tuple[float, float]]:
    """Places for a piece's name, from its middle outwards: above, below, then beside it."""
    start, end = max(start, view.window.left), min(end, view.window.right)
    for off, step in product((2.6, -3.8), range(25)):
        aside = (-1) ** step * ((step + 1) // 2) * (end - start) / 26
        yield (start + end) / 2 + aside, y + off * view.scale
    for off, beyond in product((0, 2.6, -3.8), (14 * view.scale, 22 * view.scale)):
        yield from ((x, y + off * view.scale) for x in (start - beyond, end + beyond))


def draw_out(view: View, name: str, line: Line, y: float, stretch: float = 1) -> None:
    """Every second piece is drawn lower, so that the laps show."""
    mm, layer, turn = view.scale, bar_layer(name), 1 if name.startswith("bottom") else -1
    for number, piece in enumerate(line):
        level, halves = y - 1.2 * mm * (number % 2), []
        for x, end, inward in zip((piece.start, piece.end), piece.ends, (1, -1), strict=True):
            x, tip = x / stretch, level + 1.5 * mm * bool(end.rise)
            back = tip + 1.8 * mm * turn
            hook = [(x + 3 * mm * inward, back), (x, back)] if end.hook else []
            bend = [(x + inward * end.run / stretch, level)] if end.rise else []
            halves.append([*hook, (x, tip), *bend])
        view.line(layer, halves[0] + halves[1][::-1], width=0.5 * mm)


def _letter(view: View, line: Line, names: Sequence[str], y: float, stretch: float = 1) -> None:
    """Name each piece of a line that is drawn out, and give its length and its laps."""
    mm, units = view.scale, view.units
    for start, end in laps_of(line):
        if view.shows(middle := (start + end) / 2 / stretch):
            text = f"lap {length_text(end - start, units)}"
            aside = (width_of(text) / 2 + 1.5) * mm
            places = product((2.6, -3.8), (0, 0.3, -0.3, 0.6, -0.6, 1, -1, 1.4, -1.4))
            view.text(text, ((middle + share * aside, y + off * mm) for off, share in places))
    for piece, name in zip(line, names, strict=True):
        start, end = piece.start / stretch, piece.end / stretch
        shown = min(end, view.window.right) - max(start, view.window.left)
        if shown >= min(end - start, 70 * mm):
            text = f"{name}: {length_text(piece.length, units)}"
            view.text(text, _sliding(view, start, end, y))


def drawn_out(
    view: View,
    schedule: Schedule,
    runs: Sequence[Run],
    centres: Sequence[float],
    stretch: float = 1,
) -> None:
    """Under the view, each different line with the top ones first, against the supports."""
    mm, rows = view.scale, list[list[Run]]()
    for run in sorted(typical(runs), key=lambda run: not run.name.startswith("top")):
        last = rows[-1][-1] if rows else None
        if last and last.name == run.name and last.pieces[-1].end < run.pieces[0].start:
            rows[-1].append(run)
        else:
            rows.append([run])
    top = view.box.bottom - 3 * mm
    for x in centres:
        view.line("CENTRELINES", [(x, top), (x, top - (len(rows) * ROW + 2) * mm)])
    placed = [(run, top - (n + 0.8) * ROW * mm) for n, row in enumerate(rows) for run in row]
    for run, y in placed:
        draw_out(view, run.name, run.pieces, y, stretch)
    for run, y in placed:
        names = [mark_of(schedule, run, piece) for piece in run.pieces]
        _letter(view, run.pieces, names, y, stretch)
