"""What a sheet is made of, in millimetres on the paper with y upwards. DXF and PDF both draw it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from fiberdeck.report.drawing.lettering import HEIGHT, PITCH, width_of, wrapped

Point = tuple[float, float]
QUARTER_TURN = math.tan(math.pi / 8)
"""The bulge of a `Path` that bends through a right angle."""
TICK = 1.0
"""Half the size of a dimension's tick, and the overshoot of its extension lines."""


class Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), max(xs), min(ys), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[Point]:
        left, right, bottom, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.right + by, self.bottom - by, self.top + by)

    def moved(self, by: Point) -> "Box":
        return Box(self.left + by[0], self.right + by[0], self.bottom + by[1], self.top + by[1])

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def clip(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        """The part of a straight line that lies inside."""
        first, last = 0.0, 1.0
        for a, b, low, high in zip(start, end, self[::2], self[1::2], strict=True):
            if a != b:
                enter, leave = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                first, last = max(first, enter), min(last, leave)
            elif not low <= a <= high:
                return None
        if first >= last:
            return None
        (x, y), (u, v) = start, end
        inner = (x + first * (u - x), y + first * (v - y)), (x + last * (u - x), y + last * (v - y))
        return start if first == 0 else inner[0], end if last == 1 else inner[1]


@dataclass(frozen=True)
class Path:
    """A ``width`` takes the place of the layer's pen.

    Each of the ``bulges`` is the tangent of a quarter of the arc that follows its point.
    """

    layer: str
    points: Sequence[Point]
    closed: bool = False
    width: float = 0.0
    bulges: Sequence[float] = ()

    @property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Tint:
    """A grey area, which only the PDF shows."""

    points: Sequence[Point]

    @property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Circle:
    layer: str
    centre: Point
    radius: float
    solid: bool = True

    @property
    def box(self) -> Box:
        return Box.around([self.centre]).grown(self.radius)


@dataclass(frozen=True)
class Text:
    """``at`` is at half the height of the capitals. ``align`` is 0, 0.5 or 1 along the text."""

    text: str
    at: Point
    align: float = 0.0
    layer: str = "TEXT"
    height: float = HEIGHT
    bold: bool = False
    upright: bool = False

    @property
    def box(self) -> Box:
        width, half = width_of(self.text, self.height, bold=self.bold), 0.62 * self.height
        along = -self.align * width, (1 - self.align) * width
        return (Box(-half, half, *along) if self.upright else Box(*along, -half, half)).moved(
            self.at
        )


@dataclass(frozen=True)
class Dimension:
    """Between two points, on a line at ``level``: a height, or an x if it is ``upright``.

    A millimetre of it stands for ``scale``. ``label`` is its measure, and then any ``words``.
    """

    ends: tuple[Point, Point]
    level: float
    upright: bool
    scale: float
    label: Text
    words: str = ""

    @property
    def ticks(self) -> list[Point]:
        return [(self.level, y) if self.upright else (x, self.level) for x, y in self.ends]

    def lines(self) -> Iterator[tuple[Point, Point]]:
        first, second = self.ticks
        yield first, second
        for (x, y), (u, v) in zip(self.ends, self.ticks, strict=True):
            dx, dy = TICK * ((u > x) - (u < x)), TICK * ((v > y) - (v < y))
            yield (x + dx, y + dy), (u + dx, v + dy)

    @property
    def box(self) -> Box:
        return Box.around([*self.label.box.corners, *Box.around(self.ticks).grown(TICK).corners])


Mark = Path | Tint | Circle | Text | Dimension


@dataclass
class Figure:
    """A view, a table or a block of notes, which is placed on a sheet as a whole."""

    marks: list[Mark] = field(default_factory=list)

    @property
    def box(self) -> Box:
        return Box.around(corner for mark in self.marks for corner in mark.box.corners[::2])

    def add(self, *marks: Mark) -> None:
        self.marks += marks

    def texts(self) -> list[Text]:
        found = (mark.label if isinstance(mark, Dimension) else mark for mark in self.marks)
        return [mark for mark in found if isinstance(mark, Text)]

    def lines(self) -> Iterator[tuple[Point, Point]]:
        for mark in self.marks:
            if isinstance(mark, Path):
                yield from pairwise([*mark.points, *mark.points[: mark.closed]])
            elif isinstance(mark, Dimension):
                yield from mark.lines()

    def clearest(self, choices: Iterable[Text], more: Iterable[tuple[Point, Point]] = ()) -> Text:
        """The first that touches nothing; or else the one that touches least."""
        texts, lines, tried = [text.box for text in self.texts()], [*self.lines(), *more], []
        for choice in choices:
            box = choice.box.grown(0.3)
            touched = 100 * sum(map(box.grown(0.4).meets, texts))
            touched += sum(box.clip(*line) is not None for line in lines)
            if not touched:
                return choice
            tried.append((touched, choice))
        return min(tried, key=lambda each: each[0])[1]

    def paragraph(self, text: str, corner: Point, width: float, like: Text) -> float:
        """Write downwards from the upper left corner, and give the height reached."""
        x, y = corner
        for line in wrapped(text, width, like.height, bold=like.bold):
            at = x + like.align * width, y - PITCH * like.height / 2
            self.add(Text(line, at, like.align, like.layer, like.height, like.bold))
            y -= PITCH * like.height
        return y

    def title(self, title: str, width: float) -> None:
        """Above a block of the column, which hangs from the origin."""
        self.add(Text(title.upper(), (0, 5), height=1.3 * HEIGHT, bold=True))
        self.add(Path("TEXT", [(0, 1), (width, 1)]))

    def heading(self, title: str, under: str = "") -> None:
        """Beneath what is drawn so far, with the scale or a remark under it."""
        box = self.box
        x, y = (box.left + box.right) / 2, box.bottom - 7
        text = Text(title.upper(), (x, y), 0.5, height=1.4 * HEIGHT, bold=True)
        self.add(text, Path("TEXT", [(text.box.left, y - 3.4), (text.box.right, y - 3.4)]))
        width = max(box.width, text.box.width)
        self.paragraph(under, (x - width / 2, y - 4.6), width, Text("", (0, 0), 0.5))
