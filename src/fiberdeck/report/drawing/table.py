"""The bar schedule on the sheet, with each bent bar drawn and dimensioned in its row."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.items import Item
from fiberdeck.report.drawing.figure import QUARTER_TURN, Figure, Path, Point, Text
from fiberdeck.report.drawing.lettering import PITCH, SMALL, length_text, wrapped
from fiberdeck.report.drawing.sheet import COLUMN
from fiberdeck.report.phrases import count, words
from fiberdeck.units import MASS, System

_LAYER = "SCHEDULE"
_WIDTHS = 15, 60, 17, 15, 42, 86, 20
_ALIGNS = 0, 0, 0, 1, 1, 0, 1
_EDGES = [COLUMN * x / sum(_WIDTHS) for x in accumulate(_WIDTHS, initial=0)]
_SHAPE = 5
_PAD = 1.5
_TALLEST = 280.0
"""A longer schedule goes on in another figure, which may be on another sheet."""


class _Sketch:
    """A shape that is not to scale, about the middle of its cell."""

    def __init__(self, figure: Figure, middle: Point, item: Item, units: System) -> None:
        self.figure, self.middle, self.item = figure, middle, item
        self.sizes = {key: length_text(x, units) for key, x in item.piece.dimensions.items()}
        if series := item.series:
            shortest = item.piece.dimensions["A"] - (series.longest - series.shortest)
            self.sizes["A"] = f"{length_text(shortest, units)} to {self.sizes['A']}"

    def line(self, *points: tuple[float, float, float]) -> None:
        places = [(self.middle[0] + x, self.middle[1] + y) for x, y, _ in points]
        self.figure.add(Path(_LAYER, places, width=0.5, bulges=[p[2] for p in points]))

    def text(self, text: str, x: float, y: float, align: float = 0.5) -> None:
        at = self.middle[0] + x, self.middle[1] + y
        self.figure.add(Text(text.format(**self.sizes), at, align, _LAYER, SMALL))

    def loop(self) -> None:
        q = QUARTER_TURN
        self.line(
            *((-6, 5, 0), (-12, 5, q), (-14, 3, 0), (-14, -7, q), (-12, -9, 0), (2, -9, q)),
            *((4, -7, 0), (4, 4, q), (2, 6, 0), (-11, 6, q), (-13, 4, 0), (-13, -1, 0)),
        )
        self.text("{A}", -5, 9)
        self.text("{B}", -16, -2, 1)
        self.text("Tails {C}", 7, 1, 0)
        self.text("Radius {R}", 7, -4, 0)

    def tie(self) -> None:
        q = QUARTER_TURN
        self.line((-20, -5, 0), (-20, -1, -q), (-18, 1, 0), (18, 1, -q), (20, -1, 0), (20, -5, 0))
        self.text("{A}", 0, 4)
        self.text("{C}", -22, -2, 1)
        self.text("{C}", 22, -2, 0)
        self.text("Radius {R}", 0, -3)

    def bar(self) -> None:
        """Its hooks turn down, and its bent ends up."""
        ends, pairs = self.item.piece.ends, iter(("Up {E} over {D}", "Up {G} over {F}"))
        self.line(
            *(
                (side * (20 if end.rise else 30), 1, 0)
                for side, end in zip((-1, 1), ends, strict=True)
            )
        )
        for side, end in zip((-1, 1), ends, strict=True):
            y = 1 + 2 * bool(end.rise)
            if end.rise:
                self.line((side * 20, 1, 0), (side * 30, y, 0))
                self.text(next(pairs), side * 42, 5.8, side > 0)
            if end.hook:
                self.line((side * 30, y, -side), (side * 30, -3, 0), (side * 22, -3, 0))
        self.text("{A}", 0, -1.8 if any(end.rise for end in ends) else 4)
        if hooked := [side for side, end in zip((-1, 1), ends, strict=True) if end.hook]:
            self.text("{B}", hooked[0] * 34.5, -1, hooked[0] < 0)
            self.text("Tail {C}, radius {R}", hooked[0] * 32, -6, hooked[0] > 0)


def _cells(item: Item, units: System) -> list[str]:
    length = length_text(item.length, units)
    shape = "" if item.piece.dimensions else "Straight"
    if series := item.series:
        sets = item.count // series.bars
        ends = (length_text(x, units) for x in series[:2])
        length = "{} to {}\n".format(*ends) + f"{count(sets, 'set')} of {series.bars}"
        shape = shape and "Straight, cut in even steps"
    name = ", ".join(filter(None, (words(item.run.name), item.where)))
    weight = f"{MASS.convert(item.weight, units):,.0f}"
    return [item.mark, name, item.run.bar.size, str(item.count), length, shape, weight]


def _row(figure: Figure, cells: Sequence[str], top: float, least: float, *, bold: bool) -> float:
    """Give the height of its foot."""
    columns = [
        [
            line
            for part in cell.split("\n")
            for line in wrapped(part, _EDGES[n + 1] - _EDGES[n] - 2 * _PAD, SMALL, bold=bold)
        ]
        for n, cell in enumerate(cells)
    ]
    pitch = PITCH * SMALL
    height = max(least, max(map(len, columns)) * pitch + 1.6)
    for n, lines in enumerate(columns):
        x = _EDGES[n + 1] - _PAD if _ALIGNS[n] else _EDGES[n] + _PAD
        for number, line in enumerate(lines):
            y = top - height / 2 + ((len(lines) - 1) / 2 - number) * pitch
            figure.add(Text(line, (x, y), _ALIGNS[n], _LAYER, SMALL, bold))
    figure.add(Path(_LAYER, [(0, top - height), (COLUMN, top - height)]))
    return top - height


def _item(figure: Figure, item: Item, units: System, top: float) -> float:
    piece = item.piece
    least = 24 if piece.shape == "closed loop" else 17.5 if piece.dimensions else 0
    foot = _row(figure, _cells(item, units), top, least, bold=False)
    if piece.dimensions:
        middle = (_EDGES[_SHAPE] + _EDGES[_SHAPE + 1]) / 2, (top + foot) / 2
        sketch = _Sketch(figure, middle, item, units)
        if piece.shape == "closed loop":
            sketch.loop()
        elif piece.legs:
            sketch.tie()
        else:
            sketch.bar()
    return foot


def figures(schedule: Schedule) -> Iterator[Figure]:
    units, left, title = schedule.units, list(reversed(schedule.items)), "BAR SCHEDULE"
    headings = ["Mark", "Bars", "Size", "Count", "Cut length", "Shape, with outside dimensions"]
    while left:
        figure = Figure()
        figure.title(title, COLUMN)
        y = _row(figure, [*headings, f"Weight ({MASS.unit(units)})"], 1, 0, bold=True)
        while left and y > -_TALLEST:
            y = _item(figure, left.pop(), units, y)
        if not left:
            total = f"{MASS.convert(schedule.weight, units):,.0f}"
            y = _row(figure, ["Total", *[""] * 5, total], y, 0, bold=True)
        figure.add(*(Path(_LAYER, [(x, 1), (x, y)]) for x in _EDGES))
        yield figure
        title = "BAR SCHEDULE, CONTINUED"
