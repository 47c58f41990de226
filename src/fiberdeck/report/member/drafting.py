"""Sheets to draw a member on: a section to scale, or a chart along it.

They write SVG themselves, because importing Matplotlib would take a third of the time of a report.
"""

import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise

from fiberdeck.report.plots import COLOURS, CONCRETE, GREY, INK
from fiberdeck.units import FOOT, INCH, LENGTH, System, format_number

Point = tuple[float, float]
PAGE = 504.0
"""The width of every figure, in points."""
LINE = 11.0
"""From one line of text to the next, in points."""
CENTRE_LINE, DASHED, DOTTED = "5 1.5 1 1.5", "3 2", "1 1.5"
_POINTS_PER_INCH = 72
_FONT = 8.0
_ANCHORS = {"left": ("start", 0.0), "center": ("middle", 0.5), "right": ("end", 1.0)}
_RISE = {"bottom": 1.0, "center": 0.5, "top": 0.0}
_GRID = "#e1e5ea"


def length_label(length: float, units: System) -> str:
    """As on a drawing: feet and inches from three feet, or else inches; or millimetres."""
    if units == "si":
        return LENGTH.show(round(length, 1), units, 6)
    if length < 3 * FOOT - 1e-6:
        return LENGTH.show(length, units)
    feet, inches = divmod(round(length / INCH, 2), 12)
    return f"{feet:.0f}'-{format_number(inches)}\""


def bar_colour(steel: bool) -> str:
    return COLOURS[1] if steel else COLOURS[0]


def text_width(text: str) -> float:
    """Roughly, in points."""
    return _FONT * max(
        sum(
            0.34 if c in " .,:;'ijltf()-" else 1.0 if c in "mwMW" or c > "\u2e7f" else 0.64
            for c in line
        )
        for line in text.split("\n")
    )


class Tiers:
    """Rows of labels, in which each label takes the first row that has room for it."""

    def __init__(self) -> None:
        self.rows: list[list[Point]] = []

    def take(self, start: float, end: float) -> int:
        for number, row in enumerate(self.rows):
            if all(end <= low or start >= high for low, high in row):
                row.append((start, end))
                return number
        self.rows.append([(start, end)])
        return len(self.rows) - 1


class _Page:
    """``left`` is the x at the page's left side, and ``scale`` the x and the y of one point.

    The page is as tall as what is drawn on it. Text lies above all else.
    """

    def __init__(self, left: float, scale: Point) -> None:
        self._left, self._scale = left, scale
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._top, self._bottom = math.inf, -math.inf

    def _on_page(self, point: Point, reach: float = 0.0) -> Point:
        x, y = (point[0] - self._left) / self._scale[0], -point[1] / self._scale[1]
        self._top, self._bottom = min(self._top, y - reach), max(self._bottom, y + reach)
        return x, y

    def _points(self, points: Iterable[Point]) -> str:
        return " ".join("{:.2f},{:.2f}".format(*self._on_page(point)) for point in points)

    def beside(self, point: Point, right: float = 0.0, up: float = 0.0) -> Point:
        """So many points from it on the page."""
        return point[0] + right * self._scale[0], point[1] + up * self._scale[1]

    def shape(
        self, corners: Iterable[Point], fill: str = CONCRETE, edge: str = INK, alpha: float = 1
    ) -> None:
        self._shapes.append(
            f'<polygon points="{self._points(corners)}" fill="{fill}" fill-opacity="{alpha}" '
            f'stroke="{edge}" stroke-width="0.6"/>'
        )

    def box(
        self,
        left: float,
        right: float,
        bottom: float,
        top: float,
        fill: str = CONCRETE,
        edge: str = INK,
        alpha: float = 1,
    ) -> None:
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill, edge, alpha)

    def dot(self, centre: Point, diameter: float, fill: str) -> None:
        """``diameter`` is in the units of x."""
        radius = max(diameter / 2 / self._scale[0], 0.8)
        x, y = self._on_page(centre, radius)
        self._shapes.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}"/>')

    def line(
        self, *points: Point, colour: str = GREY, width: float = 0.5, dashes: str = "none"
    ) -> None:
        self._shapes.append(
            f'<polyline points="{self._points(points)}" fill="none" stroke="{colour}" '
            f'stroke-width="{width}" stroke-dasharray="{dashes}" stroke-linejoin="round"/>'
        )

    def arrow(self, tip: Point, length: float, colour: str = INK) -> None:
        """A load that points down at ``tip``. Its length is in points."""
        self.line(self.beside(tip, up=4), self.beside(tip, up=length), colour=colour, width=1)
        self.shape([tip, self.beside(tip, -2.3, 5.5), self.beside(tip, 2.3, 5.5)], colour, "none")

    def support(self, at: Point, size: float = 7) -> None:
        corners = (self.beside(at, side * size / 1.7, -size) for side in (-1, 1))
        self.shape([at, *corners], GREY, "none")

    def extent(self, x: float, text: str, across: str = "center") -> Point:
        """From where to where the text runs, once it is kept on the page."""
        width = text_width(text)
        start = (x - self._left) / self._scale[0] - _ANCHORS[across][1] * width
        start = max(min(start, PAGE - width - 1), 1)
        return self._left + start * self._scale[0], self._left + (start + width) * self._scale[0]

    def text(
        self,
        at: Point,
        text: str,
        across: str = "center",
        up: str = "center",
        colour: str = INK,
        *,
        clear: bool = False,
    ) -> None:
        """``clear`` hides what lies behind it."""
        (start, end), lines = self.extent(at[0], text, across), text.split("\n")
        anchor, share = _ANCHORS[across]
        top = self.beside((start + share * (end - start), at[1]), up=_RISE[up] * LINE * len(lines))
        for number, line in enumerate(lines):
            x, y = self._on_page(self.beside(top, up=-(number + 0.5) * LINE), LINE / 2)
            if clear:
                width = text_width(line)
                self._texts.append(
                    f'<rect x="{x - share * width:.2f}" y="{y - 4.2:.2f}" width="{width:.2f}" '
                    'height="8.6" fill="white" fill-opacity="0.85"/>'
                )
            shown = escape("".join(c if c.isprintable() else " " for c in line))
            self._texts.append(
                f'<text x="{x:.2f}" y="{y + 2.9:.2f}" text-anchor="{anchor}" fill="{colour}">'
                f"{shown}</text>"
            )

    def share(self, point: Point) -> Point:
        """Where a point lies on the finished page, as shares of its width and its height."""
        x, y = (point[0] - self._left) / self._scale[0], -point[1] / self._scale[1]
        return x / PAGE, (y - self._top + 2) / (self._bottom - self._top + 4)

    def svg(self) -> str:
        top, height = self._top - 2, self._bottom - self._top + 4
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{PAGE:g}pt" '
                f'height="{height:.2f}pt" viewBox="0 {top:.2f} {PAGE:g} {height:.2f}" '
                f'font-family="DejaVu Sans, sans-serif" font-size="{_FONT:g}">',
                *self._shapes,
                *self._texts,
                "</svg>",
            ]
        )


class Sheet(_Page):
    """Shows ``left`` to ``right`` and ``bottom`` to ``top``, in mm and to scale.

    ``margins`` are those at the left and the right, in points, and ``tallest`` is in inches.
    """

    def __init__(
        self, box: tuple[float, float, float, float], margins: Point, tallest: float = 2.2
    ) -> None:
        left, right, bottom, top = box
        room = PAGE - sum(margins)
        self.point = max((right - left) / room, (top - bottom) / (tallest * _POINTS_PER_INCH))
        """The length on the member of one point on the page."""
        spare = (room - (right - left) / self.point) / 2
        super().__init__(left - (margins[0] + spare) * self.point, (self.point, self.point))

    def across(self, start: float, end: float, level: float, text: str) -> None:
        """A horizontal dimension, with its text above it."""
        self.chain([start, end], level, [text])

    def chain(self, stops: Sequence[float], level: float, texts: Sequence[str]) -> float:
        """Horizontal dimensions end to end. Texts that would meet go above one another.

        Returns the level of the top of the highest.
        """
        self.line((stops[0], level), (stops[-1], level))
        for x in stops:
            self.line(self.beside((x, level), up=-3), self.beside((x, level), up=3))
        for middle, text, tier in (placed := self._stacked(stops, texts)):
            if tier:
                self.line((middle, level), self.beside((middle, level), up=2 + tier * LINE))
            at = self.beside((middle, level), up=2 + tier * LINE)
            self.text(at, text, up="bottom", clear=True)
        return level + (2 + LINE * (1 + max(tier for *_, tier in placed))) * self.point

    def chain_under(self, stops: Sequence[float], top: float, texts: Sequence[str]) -> float:
        """The same, with all of it below the level ``top``. Returns the level of its line."""
        tiers = 1 + max(tier for *_, tier in self._stacked(stops, texts))
        self.chain(stops, level := top - (2 + tiers * LINE) * self.point, texts)
        return level

    def _stacked(
        self, stops: Sequence[float], texts: Sequence[str]
    ) -> list[tuple[float, str, int]]:
        tiers, placed = Tiers(), []
        for (start, end), text in zip(pairwise(stops), texts, strict=True):
            low, high = self.extent((start + end) / 2, text)
            placed.append(((start + end) / 2, text, tiers.take(low, high + 2 * self.point)))
        return placed

    def upright(self, bottom: float, top: float, x: float, text: str) -> None:
        """A vertical dimension, with its text to the left."""
        self.line((x, bottom), (x, top))
        for y in (bottom, top):
            self.line(self.beside((x, y), -3), self.beside((x, y), 3))
        self.text((x - 5 * self.point, (bottom + top) / 2), text, "right")

    def label(self, target: Point, at: Point, text: str) -> None:
        self.line(target, self.beside(at, -12), self.beside(at, -3))
        self.text(at, text, "left")


def _ticks(low: float, high: float, most: int) -> list[float]:
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(n * power for n in (1, 2, 5, 10) if (high - low) / (n * power) <= most)
    return [n * step for n in range(math.ceil(low / step - 1e-9), int(high / step + 1e-9) + 1)]


class Chart(_Page):
    """Values along a member, about a line at zero. ``height`` is in points.

    With ``downward``, positive values are drawn below the line, as moments are.
    """

    def __init__(
        self, along: Point, values: Point, titles: tuple[str, str], height: float, downward: bool
    ) -> None:
        (left, right), spare = along, 0.14 * (max(values[1], 0) - min(values[0], 0)) or 1.0
        low, high = min(values[0], 0) - spare, max(values[1], 0) + spare
        self.point = (right - left) / (PAGE - 50)
        rise = (low - high if downward else high - low) / height
        super().__init__(left - 38 * self.point, (self.point, rise))
        self.foot, self._head = (high, low) if downward else (low, high)
        for y in _ticks(low, high, int(height / 18)):
            self.line((left, y), (right, y), colour=_GRID)
            self.text(self.beside((left, y), -6), format_number(y), "right", colour=GREY)
        self.line((left, self.foot), (right, self.foot))
        for x in _ticks(left, right, 12):
            self.line((x, self.foot), self.beside((x, self.foot), up=-3))
            self.text(self.beside((x, self.foot), up=-4), format_number(x), up="top", colour=GREY)
        self.text(self.beside(((left + right) / 2, self.foot), up=-4 - LINE), titles[0], up="top")
        self.text(self.beside((left, self._head), -38, 3), titles[1], "left", "bottom")
        self.line((left, 0), (right, 0), colour=INK, width=0.6)
        self._key = right

    def key(self, entries: Sequence[tuple[str, str]]) -> None:
        """Names and their colours, in a row above the chart."""
        at = self.beside((self._key, self._head), up=3 + LINE / 2)
        for name, colour in reversed(entries):
            at = self.beside(at, -text_width(name))
            self.text(at, name, "left")
            self.line(self.beside(at, -4), self.beside(at, -16), colour=colour, width=1.2)
            at = self.beside(at, -26)
