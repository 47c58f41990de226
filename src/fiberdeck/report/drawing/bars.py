"""Runs of bars, as every view draws and names them."""

from itertools import pairwise

from fiberdeck.codes.detailing import BEND_RADIUS
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.runs import TAIL, Run
from fiberdeck.report.drawing.canvas import Point, View, bar_layer
from fiberdeck.report.member.drafting import length_label
from fiberdeck.report.member.outcome import words


def label(schedule: Schedule, run: Run) -> str:
    units = schedule.units
    marks = ", ".join(item.mark for item in schedule.items if item.run is run)
    spacing = f" at {length_label(run.spacing, units)}" if run.spacing else ""
    lap = f", lap {length_label(run.lap, units)}" if run.lap and run.laps else ""
    edge = ", per edge" if run.name == "top_extra" else ""
    return f"{words(run.name)} {marks}: {run.lines} x {run.bar.size}{spacing}{lap}{edge}"


def lengthwise(view: View, run: Run, place: float, shift: float, *, upright: bool = False) -> None:
    """One line of the run. Every second piece is moved by ``shift``, so that the laps show."""
    for number, piece in enumerate(run.pieces):
        level = place + shift * (number % 2) * bool(run.lap)
        ends: list[Point] = [(piece.start, level), (piece.end, level)]
        view.line(bar_layer(run.name), [(y, x) for x, y in ends] if upright else ends)


def dimension_laps(view: View, run: Run, start: float, level: float) -> None:
    """A chain from the end of the bars through each lap."""
    laps = [x for before, after in pairwise(run.pieces) for x in (after.start, before.end)]
    for left, right in pairwise([run.pieces[0].start, *laps]):
        view.across(left, right, start, level)


def hooks(view: View, run: Run, level: float, room: float) -> None:
    """``room`` is the height that a hook may take: negative for one that turns down."""
    diameter, turn = run.bar.diameter, 1 if room > 0 else -1
    radius = min((BEND_RADIUS + 0.5) * diameter, abs(room) / 2)
    first, last = run.pieces[0], run.pieces[-1]
    both_edges = run.lap is not None or len(run.pieces) > 1
    for piece, end, inward in [(first, first.start, 1), (last, last.end, -1)][: 1 + both_edges]:
        if piece.shape != "straight":
            x, back = end + inward * (radius + diameter / 2), level + 2 * turn * radius
            tail = x + inward * TAIL * diameter
            view.bent(
                bar_layer(run.name), [(x, level, -turn * inward), (x, back, 0), (tail, back, 0)]
            )


def evenly(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * n / max(count - 1, 1) for n in range(count)]
