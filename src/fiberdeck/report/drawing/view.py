"""Drawing a member to scale, with its dimensions and labels. Callers work in its millimetres."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise, repeat
from statistics import fmean

from fiberdeck.report.drawing.figure import Box, Circle, Dimension, Figure, Path, Point, Text, Tint
from fiberdeck.report.drawing.lettering import HEIGHT, length_text, scale_text, width_of
from fiberdeck.units import System

EVERYWHERE = Box(-math.inf, math.inf, -math.inf, math.inf)
_ROW = 5.5
"""Between labels, on the paper."""


def strip(left: float, right: float) -> Box:
    return Box(left, right, -math.inf, math.inf)


def _inside(corners: Sequence[Point], window: Box) -> list[Point]:
    """The part of a polygon in the window."""
    for side, limit in enumerate(window):
        axis, sign, kept = side // 2, (1, -1)[side % 2], []
        for a, b in pairwise([*corners, *corners[:1]]):
            a_in, b_in = (sign * (each[axis] - limit) >= 0 for each in (a, b))
            kept += [a] * a_in
            if a_in != b_in:
                share = (limit - a[axis]) / (b[axis] - a[axis])
                kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
        corners = kept
    return list(corners)


@dataclass(frozen=True)
class View:
    """What lies in ``window``, at 1:``scale``. So ``scale`` is also a millimetre of the paper."""

    units: System
    scale: float
    window: Box = EVERYWHERE
    figure: Figure = field(default_factory=Figure)

    def on_paper(self, point: Point) -> Point:
        return point[0] / self.scale, point[1] / self.scale

    @property
    def box(self) -> Box:
        """Around what is drawn so far."""
        return Box(*(side * self.scale for side in self.figure.box))

    @property
    def unclipped(self) -> "View":
        return replace(self, window=EVERYWHERE)

    def shows(self, x: float) -> bool:
        return self.window.left - 1e-6 <= x <= self.window.right + 1e-6

    def line(
        self, layer: str, points: Sequence[Point], *, closed: bool = False, width: float = 0
    ) -> None:
        parts: list[list[Point]] = [list(points)]
        if not all(map(self.window.holds, points)):
            parts, sides, closed = [], pairwise([*points, *points[:closed]]), False
            for start, end in filter(None, (self.window.clip(*side) for side in sides)):
                if parts and parts[-1][-1] == start:
                    parts[-1].append(end)
                else:
                    parts.append([start, end])
        for part in parts:
            self.figure.add(Path(layer, list(map(self.on_paper, part)), closed, width / self.scale))

    def concrete(self, corners: Sequence[Point]) -> None:
        if inside := _inside(corners, self.window):
            self.figure.add(Tint(list(map(self.on_paper, inside))))
        self.line("CONCRETE", corners, closed=True)

    def bent(self, layer: str, points: Sequence[tuple[float, float, float]], width: float) -> None:
        """Each point has the bulge of the stretch after it."""
        if all(self.shows(x) for x, _, _ in points):
            places, bulges = [self.on_paper(p[:2]) for p in points], [p[2] for p in points]
            self.figure.add(Path(layer, places, False, width / self.scale, bulges))

    def circle(self, layer: str, centre: Point, diameter: float, *, solid: bool = True) -> None:
        if self.window.holds(centre):
            self.figure.add(Circle(layer, self.on_paper(centre), diameter / 2 / self.scale, solid))

    def text(self, text: str, places: Iterable[Point], layer: str = "TEXT") -> None:
        """Centred on the first of these places that is clear."""
        choices = [Text(text, self.on_paper(at), 0.5, layer) for at in places if self.shows(at[0])]
        if choices:
            self.figure.add(self.figure.clearest(choices))

    def broken(self, start: Point, end: Point) -> None:
        """The line at which a view is broken off."""
        (x, y), (u, v) = self.on_paper(start), self.on_paper(end)
        length = math.hypot(u - x, v - y)
        cos, sin, middle = (u - x) / length, (v - y) / length, length / 2
        zigzag = (middle - 1.2, 0), (middle - 0.6, 1.5), (middle + 0.6, -1.5), (middle + 1.2, 0)
        steps = (-2, 0), *zigzag, (length + 2, 0)
        points = [(x + a * cos - b * sin, y + a * sin + b * cos) for a, b in steps]
        self.figure.add(Path("DIMENSIONS", points))

    def _chain(
        self,
        spans: Sequence[tuple[float, float, str]],
        start: float,
        level: float,
        upright: bool,
        avoiding: Sequence[float] = (),
    ) -> None:
        """A measure that does not fit between its ticks goes beside them, or on another row."""

        def turned(along: float, off: float) -> Point:
            return (off, along) if upright else (along, off)

        line, up = level / self.scale, (-1 if upright else 1) * (HEIGHT / 2 + 1.1)
        made = []
        for low, high, words in spans:
            ends = self.on_paper(turned(low, start)), self.on_paper(turned(high, start))
            measure = length_text(high - low, self.units)
            fits = width_of(f"{measure} {words}") + 3 < (high - low) / self.scale
            words = f" {words}" if words and fits else ""
            label = Text(measure + words, (0, 0), 0.5, "DIMENSIONS", upright=upright)
            made.append(Dimension(ends, line, upright, self.scale, label, words))
        lines = [line for each in made for line in each.lines()]
        lines += [((x / self.scale, line - 30), (x / self.scale, line + 30)) for x in avoiding]
        centre = fmean([end[upright] for each in made for end in each.ends] or [0])
        for each in sorted(made, key=lambda each: -math.dist(*each.ends)):
            low, high = (end[upright] for end in each.ends)
            middle, half = (low + high) / 2, width_of(each.label.text) / 2 + 1.6
            within = [low + half, high - half] * (high - low > 2 * half)
            beside = sorted((low - half, high + half), key=lambda x: -round(abs(x - centre), 6))
            alongs = middle, *within, *beside
            away = math.copysign(abs(up) + 0.6, level - start)
            places = [*((x, up) for x in alongs), (middle, away), *((x, -up) for x in alongs)]
            places += [(x, off) for x in (low - half - 3, high + half + 3) for off in (up, -up)]
            places += [(middle, away * row) for row in (2.5, 4)]
            choices = (replace(each.label, at=turned(x, line + off)) for x, off in places)
            self.figure.add(replace(each, label=self.figure.clearest(choices, lines)))

    def across(
        self,
        places: Iterable[float],
        start: float,
        level: float,
        words: Sequence[str] = (),
        avoiding: Sequence[float] = (),
    ) -> None:
        """A chain of dimensions at ``level``, between points at the height ``start``.

        Its lettering leaves a way for leaders at the places that it is ``avoiding``.
        """
        named = zip(pairwise(places), chain(words, repeat("")), strict=False)
        spans = [(a, b, w) for (a, b), w in named if b - a > 1 and self.shows(a) and self.shows(b)]
        self._chain(spans, start, level, upright=False, avoiding=avoiding)

    def upright(self, spans: Iterable[tuple[float, float]], start: float, x: float) -> None:
        """Dimensions on one upright line, of points at x = ``start``."""
        self._chain([(a, b, "") for a, b in spans if b - a > 1], start, x, upright=True)

    def labels(self, labels: Iterable[tuple[str, Sequence[Point]]], side: int = 1) -> None:
        """In steps above the view, to the right or, with ``side`` -1, to the left.

        Each leader rises from the first of the label's points that has a clear way up.
        """
        top, chosen = self.figure.box.top + 4, list[tuple[Point, str]]()
        texts = [text.box.grown(0.8) for text in self.figure.texts()]
        uprights = [max(a, b) for a, b in self.figure.lines() if a[0] == b[0]]
        bars = [mark.box.grown(0.3) for mark in self.figure.marks if isinstance(mark, Circle)]

        def hindrance(point: Point) -> int:
            crossed = sum(box.clip(point, (point[0], top)) is not None for box in texts)
            near = sum(abs(point[0] - other[0]) < 4 for other, _ in chosen)
            along = any(abs(point[0] - x) < 1.5 and y > point[1] for x, y in uprights)
            hit = any(box.left < point[0] < box.right and box.bottom > point[1] for box in bars)
            return 8 * crossed + 4 * near + 2 * along + hit

        for text, points in labels:
            if shown := [self.on_paper(point) for point in points if self.window.holds(point)]:
                chosen.append((min(shown, key=hindrance), text))
        for row, ((x, y), text) in enumerate(sorted(chosen, key=lambda each: -side * each[0][0])):
            height = top + row * _ROW
            self.figure.add(
                Circle("TEXT", (x, y), 0.45),
                Path("TEXT", [(x, y), (x, height), (x + 2.5 * side, height)]),
                Text(text, (x + 3.5 * side, height), side < 0),
            )

    def beside(self, labels: Iterable[tuple[str, Sequence[Point]]]) -> None:
        """To the right of the view, each from the rightmost of its points."""
        shown = ((text, [p for p in points if self.window.holds(p)]) for text, points in labels)
        chosen = [(self.on_paper(max(points)), text) for text, points in shown if points]
        right, height = self.figure.box.right + 5, -math.inf
        for (x, y), text in sorted(chosen, key=lambda each: each[0][1]):
            height = max(y, height + _ROW)
            self.figure.add(
                Circle("TEXT", (x, y), 0.45),
                Path("TEXT", [(x, y), (right - 4, y), (right, height), (right + 2.5, height)]),
                Text(text, (right + 3.5, height)),
            )

    def finished(self, title: str, remark: str = "") -> Figure:
        under = filter(None, (scale_text(self.scale, self.units), remark))
        self.figure.heading(title, ". ".join(under))
        return self.figure
