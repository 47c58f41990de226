"""A sheet to draw a section on, to scale, with dimension lines and labels."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from fiberdeck.report.plots import COLOURS, CONCRETE, GREY, INK, new_figure
from fiberdeck.units import FOOT, INCH, LENGTH, System, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Point = tuple[float, float]
_PAGE = 7.0
_POINTS_PER_INCH = 72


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


class Sheet:
    """Shows ``left`` to ``right`` and ``bottom`` to ``top``, in mm, with margins in points."""

    def __init__(
        self,
        box: tuple[float, float, float, float],
        margins: tuple[float, float, float, float],
        tallest: float = 3.2,
    ) -> None:
        left, right, bottom, top = box
        page = _PAGE * _POINTS_PER_INCH
        self.point = max(
            (right - left) / (page - margins[0] - margins[1]),
            (top - bottom) / (tallest * _POINTS_PER_INCH - margins[2] - margins[3]),
        )
        """The length on the member of one point on the page."""
        spare = (page - margins[0] - margins[1] - (right - left) / self.point) / 2
        start = left - (margins[0] + spare) * self.point
        low, high = bottom - margins[2] * self.point, top + margins[3] * self.point
        self.figure: Figure = new_figure((high - low) / self.point / _POINTS_PER_INCH, fit=False)
        from matplotlib.transforms import Affine2D

        scale = Affine2D().translate(-start, -low).scale(1 / (page * self.point), 1 / (high - low))
        self._transform = scale + self.figure.transFigure

    def shape(
        self, corners: Sequence[Point], fill: str = CONCRETE, edge: str = INK, **style: Any
    ) -> None:
        from matplotlib.patches import Polygon

        self._add(Polygon(corners, facecolor=fill, edgecolor=edge, linewidth=0.6, **style))

    def box(
        self,
        left: float,
        right: float,
        bottom: float,
        top: float,
        fill: str = CONCRETE,
        edge: str = INK,
        **style: Any,
    ) -> None:
        self.shape(
            [(left, bottom), (right, bottom), (right, top), (left, top)], fill, edge, **style
        )

    def dot(self, centre: Point, diameter: float, fill: str) -> None:
        from matplotlib.patches import Circle

        self._add(
            Circle(centre, max(diameter / 2, 0.8 * self.point), facecolor=fill, edgecolor="none")
        )

    def line(self, *points: Point, colour: str = GREY, width: float = 0.5, **style: Any) -> None:
        from matplotlib.lines import Line2D

        self._add(Line2D(*zip(*points, strict=True), color=colour, linewidth=width, **style))

    def text(
        self, at: Point, text: str, across: str = "center", up: str = "center", **style: Any
    ) -> None:
        self.figure.text(*at, text, ha=across, va=up, transform=self._transform, **style)

    def across(self, start: float, end: float, level: float, text: str) -> None:
        """A horizontal dimension, with its text above it."""
        self.line((start, level), (end, level), marker="|", markersize=6, markeredgewidth=0.5)
        self.text(((start + end) / 2, level + 3.5 * self.point), text, up="bottom")

    def upright(self, bottom: float, top: float, x: float, text: str) -> None:
        """A vertical dimension, with its text to the left."""
        self.line((x, bottom), (x, top), marker="_", markersize=6, markeredgewidth=0.5)
        self.text((x - 5 * self.point, (bottom + top) / 2), text, "right")

    def label(self, target: Point, at: Point, text: str) -> None:
        self.line(target, (at[0] - 12 * self.point, at[1]), (at[0] - 3 * self.point, at[1]))
        self.text(at, text, "left")

    def _add(self, artist: Any) -> None:
        artist.set_transform(self._transform)
        self.figure.add_artist(artist)
