"""A DXF drawing at full size, in inches or millimetres. Callers work in millimetres."""

import io
import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ezdxf import zoom
from ezdxf._options import options
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from fiberdeck.report.member.drafting import length_label
from fiberdeck.units import LENGTH, System

Point = tuple[float, float]

LETTER = 0.78
"""A generous width for a letter, over its height."""
_COLOURS = {
    "CONCRETE": 7,
    "SUPPORTS": 8,
    "CENTRELINES": 8,
    "BARRIER": 8,
    "SACRIFICIAL": 8,
    "LIFTING": 6,
    "DIMENSIONS": 7,
    "TEXT": 7,
    "SCHEDULE": 7,
    "VERDICT": 1,
    "BARS-BOTTOM-MAIN": 150,
    "BARS-BOTTOM": 150,
    "BARS-TOP-MAIN": 30,
    "BARS-TOP": 30,
    "BARS-BOTTOM-DISTRIBUTION": 94,
    "BARS-TOP-DISTRIBUTION": 202,
    "BARS-TOP-EXTRA": 1,
}
_OTHER_BARS = 94
_DASHES = {"CENTRELINES": "CENTER", "SACRIFICIAL": "DASHED", "BARRIER": "DASHED"}
_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def _reproducible() -> Iterator[None]:
    """Leave out the time and the random ids. The switch is global in ezdxf."""
    with _ONE_AT_A_TIME:
        before = options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


def _literal(text: str) -> str:
    """Break up what CAD would read as a code: ``%%c``, ``%<field>%``, ``\\U+0041`` or ``^J``."""
    text = "".join(char if char.isprintable() else " " for char in text)
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)|\^", r"\g<0> ", text)


def bar_layer(name: str) -> str:
    return f"BARS-{name.upper().replace('_', '-')}"


class Canvas:
    """``size`` is the height of the lettering."""

    def __init__(self, units: System, size: float) -> None:
        self.units, self.size = units, size
        us, height = units == "us", LENGTH.convert(size, units)
        with _reproducible():
            self.document = new("R2013", units=1 if us else 4)
        self.space = self.document.modelspace()
        self.document.header["$MEASUREMENT"] = 0 if us else 1
        self.document.header["$LUNITS"] = 4 if us else 2
        self.document.styles.add("LETTERING", font="arial.ttf")
        for name, dashes in (("CENTER", (4, -0.6, 0.6, -0.6)), ("DASHED", (1.0, -0.5))):
            pattern = [height * dash for dash in dashes]
            self.document.linetypes.add(name, [sum(map(abs, pattern)), *pattern])
        style = {"dimtxt": height, "dimtsz": height / 3, "dimtxsty": "LETTERING", "dimtad": 1}
        style |= dict.fromkeys(("dimgap", "dimexo", "dimexe"), height / 3)
        style |= {"dimlunit": 4, "dimdec": 4} if us else {"dimdec": 0}
        self.document.dimstyles.add("FIBERDECK", dxfattribs=style | {"dimtih": 0, "dimtoh": 0})

    def on(self, layer: str) -> dict[str, Any]:
        """The attributes of an entity on this layer, which is made on first use."""
        if layer not in self.document.layers:
            colour, dashes = _COLOURS.get(layer, _OTHER_BARS), _DASHES.get(layer, "Continuous")
            self.document.layers.add(layer, color=colour, linetype=dashes)
        return {"layer": layer}

    def to_text(self) -> str:
        zoom.extents(self.space, factor=1.05)
        # ezdxf would add these classes in the order of a set, which differs between runs.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        stream = io.StringIO()
        with _reproducible():
            self.document.write(stream)
        return stream.getvalue()


@dataclass(frozen=True)
class View:
    """A part of the drawing, with its own origin. A detail is enlarged by ``scale``."""

    canvas: Canvas
    origin: Point = (0, 0)
    scale: float = 1

    @property
    def size(self) -> float:
        """The height of the lettering, as a length in this view."""
        return self.canvas.size / self.scale

    def _drawn(self, length: float) -> float:
        return round(float(LENGTH.convert(length, self.canvas.units)), 6)

    def _at(self, point: Point) -> Point:
        x, y = (self._drawn(o + self.scale * x) for o, x in zip(self.origin, point, strict=True))
        return x, y

    def line(self, layer: str, points: Iterable[Point], *, closed: bool = False) -> None:
        places = [self._at(point) for point in points]
        self.canvas.space.add_lwpolyline(places, close=closed, dxfattribs=self.canvas.on(layer))

    def bent(self, layer: str, points: Iterable[tuple[float, float, float]]) -> None:
        """Each point has the bulge of the stretch after it: the tangent of a quarter of its arc."""
        places = [(*self._at((x, y)), bulge) for x, y, bulge in points]
        self.canvas.space.add_lwpolyline(places, "xyb", dxfattribs=self.canvas.on(layer))

    def box(self, layer: str, left: float, right: float, bottom: float, top: float) -> None:
        self.line(layer, [(left, bottom), (right, bottom), (right, top), (left, top)], closed=True)

    def circle(self, layer: str, centre: Point, diameter: float) -> None:
        radius = self._drawn(self.scale * diameter / 2)
        self.canvas.space.add_circle(self._at(centre), radius, dxfattribs=self.canvas.on(layer))

    def text(
        self,
        text: str,
        at: Point,
        align: str = "LEFT",
        *,
        layer: str = "TEXT",
        larger: float = 1,
        rotation: float = 0,
    ) -> None:
        self.canvas.space.add_text(
            _literal(text),
            height=self._drawn(larger * self.canvas.size),
            rotation=rotation,
            dxfattribs=self.canvas.on(layer) | {"style": "LETTERING"},
        ).set_placement(self._at(at), align=TextEntityAlignment[align])

    def heading(self, text: str, at: Point) -> None:
        enlarged = f", enlarged {self.scale:g} times" if self.scale != 1 else ""
        self.text(f"{text}{enlarged}".upper(), at, larger=1.4)

    def leader(self, text: str, target: Point, at: Point) -> None:
        self.line("TEXT", [target, (at[0] - 2 * self.size, at[1]), (at[0] - self.size / 2, at[1])])
        self.text(text, at, "MIDDLE_LEFT")

    def _dimension(self, ends: Sequence[Point], base: Point, angle: float, length: float) -> None:
        if length < 1e-3:
            return
        made = self.canvas.space.add_linear_dim(
            self._at(base),
            self._at(ends[0]),
            self._at(ends[1]),
            text=length_label(length, self.canvas.units).removesuffix(" mm").replace(" in", '"'),
            angle=angle,
            dimstyle="FIBERDECK",
            override={"dimlfac": 1 / self.scale},
            dxfattribs=self.canvas.on("DIMENSIONS"),
        )
        made.render()
        # ezdxf cannot write feet and inches, so it was given the words. CAD measures for itself.
        made.dimension.dxf.text = "<>"

    def across(self, left: float, right: float, start: float, level: float) -> None:
        """A horizontal dimension at ``level``, of points at the height ``start``."""
        self._dimension([(left, start), (right, start)], (left, level), 0, right - left)

    def upright(self, bottom: float, top: float, start: float, x: float) -> None:
        self._dimension([(start, bottom), (start, top)], (x, bottom), 90, top - bottom)
