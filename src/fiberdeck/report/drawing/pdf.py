"""A drawing as PDF: a page of vector graphics for each sheet, at its true size."""

import json
import math
from collections.abc import Iterator
from html import escape
from itertools import pairwise

from fiberdeck.report.drawing.figure import TICK, Circle, Dimension, Mark, Path, Point, Text, Tint
from fiberdeck.report.drawing.layers import DASHES, pen
from fiberdeck.report.drawing.lettering import CAPITAL
from fiberdeck.report.drawing.sheet import PAPER, Drawing, Sheet
from fiberdeck.report.pdf import typeset

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
_TINT = "#f0f1f3"


def _at(point: Point) -> str:
    return f"{point[0]:.3f} {-point[1]:.3f}"


def _path(path: Path) -> str:
    own, steps = pen(path.layer), [f"M{_at(path.points[0])}"]
    bulges = path.bulges or [0] * len(path.points)
    for (start, end), bulge in zip(pairwise(path.points), bulges, strict=False):
        if bulge:
            radius = math.dist(start, end) * (1 + bulge**2) / (4 * abs(bulge))
            steps.append(f"A{radius:.3f} {radius:.3f} 0 0 {int(bulge < 0)} {_at(end)}")
        else:
            steps.append(f"L{_at(end)}")
    dashes = " ".join(map(str, DASHES.get(own.dashes, ["none"])))
    return (
        f'<path d="{"".join(steps)}{"Z" * path.closed}" fill="none" stroke="{own.colour}" '
        f'stroke-width="{max(path.width, own.width):.3f}" stroke-dasharray="{dashes}"/>'
    )


def _text(text: Text) -> str:
    return (
        f'<text transform="translate({_at(text.at)}) rotate({-90 * text.upright})" '
        f'y="{text.height / 2:.3f}" font-size="{text.height / CAPITAL:.3f}" '
        f'text-anchor="{_ANCHORS[text.align]}" font-weight="{"bold" if text.bold else "normal"}" '
        f'fill="{pen(text.layer).colour}">{escape(text.text)}</text>'
    )


def _elements(mark: Mark) -> Iterator[str]:
    if isinstance(mark, Path):
        yield _path(mark)
    elif isinstance(mark, Tint):
        yield f'<path d="M{"L".join(map(_at, mark.points))}Z" fill="{_TINT}"/>'
    elif isinstance(mark, Circle):
        own, (x, y) = pen(mark.layer), mark.centre
        paint = f'fill="none" stroke="{own.colour}" stroke-width="{own.width}"'
        paint = f'fill="{own.colour}"' if mark.solid else paint
        yield f'<circle cx="{x:.3f}" cy="{-y:.3f}" r="{max(mark.radius, 0.25):.3f}" {paint}/>'
    elif isinstance(mark, Dimension):
        yield from (_path(Path("DIMENSIONS", line)) for line in mark.lines())
        for x, y in mark.ticks:
            yield _path(Path("DIMENSIONS", [(x - TICK, y - TICK), (x + TICK, y + TICK)], width=0.3))
        yield _text(mark.label)
    else:
        yield _text(mark)


def _svg(sheet: Sheet, width: float, height: float) -> str:
    groups = (
        f'<g transform="translate({_at(shift)})">'
        + "".join(element for mark in figure.marks for element in _elements(mark))
        + "</g>"
        for figure, shift in sheet.placed
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {-height} {width} {height}" '
        f'font-family="DejaVu Sans" stroke-linejoin="round">{"".join(groups)}</svg>'
    )


def render(drawing: Drawing) -> tuple[bytes, list[str]]:
    """The PDF, and any warnings."""
    _, width, height = PAPER[drawing.units]
    sheets = [_svg(sheet, width, height) for sheet in drawing.sheets]
    data = {"title": drawing.title, "width": width, "height": height, "sheets": sheets}
    return typeset("drawing.typ", {"drawing": json.dumps(data, ensure_ascii=False)}, "use the DXF")
