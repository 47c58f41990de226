"""The DXF drawing of a member: its views, and beside them a detail, the schedule and notes."""

import textwrap
from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from fiberdeck.members.schedule import Schedule
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.report.drawing import beam, deck
from fiberdeck.report.drawing.canvas import LETTER, Canvas, View
from fiberdeck.report.pages import schedule as page

_LETTERS_ACROSS = 100
"""The width of the main views, in heights of the lettering."""
_NOTE_LETTERS = 130
_LINE = 1.9
_DETAIL_HEIGHT = 18


def _paragraphs(
    view: View, texts: Iterable[str], y: float, layer: str = "TEXT", larger: float = 1
) -> float:
    """Write downwards from ``y``, and give the height of the next line."""
    for text in texts:
        for line in textwrap.wrap(text, int(_NOTE_LETTERS / larger), subsequent_indent="   "):
            y -= _LINE * larger * view.size
            view.text(line, (0, y), layer=layer, larger=larger)
    return y - _LINE * view.size


def _table(view: View, schedule: Schedule, y: float) -> float:
    headings, rows = page.text_table(schedule, schedule.units)
    size, lines = view.size, [headings, *rows]
    widths = [(max(map(len, column)) * LETTER + 2) * size for column in zip(*lines, strict=True)]
    edges, pitch = [0, *accumulate(widths)], 2.2 * size
    for number, line in enumerate(lines):
        for column, text in enumerate(line):
            numeric = column >= page.TEXT_COLUMNS
            x = edges[column + 1] - size / 2 if numeric else edges[column] + size / 2
            at = x, y - (number + 0.5) * pitch
            if text:
                view.text(text, at, "MIDDLE_RIGHT" if numeric else "MIDDLE_LEFT", layer="SCHEDULE")
    for number in (0, 1, len(rows), len(lines)):
        view.line("SCHEDULE", [(x, y - number * pitch) for x in (0, edges[-1])])
    return y - len(lines) * pitch - size


def dxf(schedule: Schedule) -> str:
    result = schedule.result
    kind: Any = deck if isinstance(result.member, Deck) else beam
    width, depth = kind.extent(result.member), kind.depth(result.member)
    size = width / _LETTERS_ACROSS
    canvas = Canvas(schedule.units, size)
    kind.views(canvas, schedule)

    # The title and the verdict stand above the views; the rest hangs in a column to their right.
    headline, *reasons = page.verdict(result)
    loud = "TEXT" if result.verdict == "pass" else "VERDICT"
    top = View(canvas)
    top.text(page.title(result), (0, depth + 17 * size), larger=2.2)
    top.text(headline, (0, depth + 12.5 * size), layer=loud, larger=1.6)
    left, scale = width + 56 * size, max(round(_DETAIL_HEIGHT * size / depth), 1)
    base = depth + 4 * size - scale * depth
    kind.detail(View(canvas, (left + 6 * size, base), scale), schedule)
    column = View(canvas, (left, base - 10 * size))
    column.heading("Bar schedule", (0, 0))
    y = _paragraphs(column, reasons, _table(column, schedule, -2 * size), loud)
    unit = "inches" if schedule.units == "us" else "millimetres"
    drawn = (
        f"Drawn at full size in {unit}. Covers are clear. Supports and barriers are only indicated."
    )
    _paragraphs(column, [*schedule.notes, drawn, page.provenance(result)], y)
    return canvas.to_text()
