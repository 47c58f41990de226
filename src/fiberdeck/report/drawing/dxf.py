"""A drawing as DXF.

The sheets lie side by side in model space, at the size that makes the main section full size, in
inches or millimetres. Each also has a layout, which plots it to scale.
"""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ezdxf import zoom
from ezdxf._options import options
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from fiberdeck.report.drawing.figure import TICK, Circle, Dimension, Mark, Path, Point, Text
from fiberdeck.report.drawing.layers import DASHES, pen
from fiberdeck.report.drawing.lettering import HEIGHT
from fiberdeck.report.drawing.sheet import PAPER, Drawing
from fiberdeck.units import LENGTH

_ALIGNMENTS = {0: "MIDDLE_LEFT", 0.5: "MIDDLE_CENTER", 1: "MIDDLE_RIGHT"}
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


class _Writer:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing, us = drawing, drawing.units == "us"
        self.factor = float(LENGTH.convert(drawing.scale, drawing.units))
        self.shift: Point = 0, 0
        with _reproducible():
            self.document = document = new("R2013", units=1 if us else 4)
        self.space = document.modelspace()
        document.header["$MEASUREMENT"] = 0 if us else 1
        document.header["$LUNITS"] = 4 if us else 2
        document.header["$PSLTSCALE"] = 0
        document.styles.add("LETTERING", font="arial.ttf")
        document.styles.add("HEADINGS", font="arialbd.ttf")
        for name, dashes in DASHES.items():
            pattern = [self.size(dash) * (-1) ** n for n, dash in enumerate(dashes)]
            document.linetypes.add(name, [sum(map(abs, pattern)), *pattern])
        style: dict[str, Any] = {"dimtxt": self.size(HEIGHT), "dimtxsty": "LETTERING", "dimtad": 0}
        style |= dict.fromkeys(("dimtsz", "dimasz", "dimexo", "dimexe"), self.size(TICK))
        style |= {"dimgap": self.size(0.3), "dimtih": 0, "dimtoh": 0, "dimtmove": 2, "dimtofl": 1}
        style |= {"dimlunit": 4, "dimdec": 3, "dimzin": 3} if us else {"dimdec": 0}
        document.dimstyles.add("FIBERDECK", dxfattribs=style)

    def size(self, length: float) -> float:
        return round(length * self.factor, 6)

    def at(self, point: Point) -> Point:
        return self.size(point[0] + self.shift[0]), self.size(point[1] + self.shift[1])

    def on(self, layer: str) -> dict[str, Any]:
        """The attributes of an entity on this layer, which is made on first use."""
        if layer not in self.document.layers:
            own = pen(layer)
            weight = round(own.width * 100)
            self.document.layers.add(
                layer, color=own.number, linetype=own.dashes, lineweight=weight
            )
        return {"layer": layer}

    def write(self, mark: Mark) -> None:
        if isinstance(mark, Path):
            bulges = mark.bulges or [0] * len(mark.points)
            points = [(*self.at(p), bulge) for p, bulge in zip(mark.points, bulges, strict=True)]
            wide = {"const_width": self.size(mark.width)} if mark.width else {}
            attributes = self.on(mark.layer) | wide
            self.space.add_lwpolyline(points, "xyb", close=mark.closed, dxfattribs=attributes)
        elif isinstance(mark, Circle):
            self.space.add_circle(self.at(mark.centre), self.size(mark.radius), self.on(mark.layer))
        elif isinstance(mark, Text):
            self.space.add_text(
                _literal(mark.text),
                height=self.size(mark.height),
                rotation=90 * mark.upright,
                dxfattribs=self.on(mark.layer)
                | {"style": "HEADINGS" if mark.bold else "LETTERING"},
            ).set_placement(self.at(mark.at), align=TextEntityAlignment[_ALIGNMENTS[mark.align]])
        elif isinstance(mark, Dimension):
            self._dimension(mark)

    def _dimension(self, mark: Dimension) -> None:
        made = self.space.add_linear_dim(
            self.at(mark.ticks[0]),
            self.at(mark.ends[0]),
            self.at(mark.ends[1]),
            text=mark.label.text,
            angle=90 * mark.upright,
            dimstyle="FIBERDECK",
            override={"dimlfac": mark.scale / self.drawing.scale},
            dxfattribs=self.on("DIMENSIONS"),
        )
        made.set_location(self.at(mark.label.at))
        made.render()
        # ezdxf cannot write feet and inches, so it was given the words. CAD measures for itself.
        made.dimension.dxf.text = f"<>{mark.words}"

    def layout(self, name: str) -> None:
        """That of the sheet whose corner is at ``shift``."""
        units, (_, *paper) = self.drawing.units, PAPER[self.drawing.units]
        width, height = (float(LENGTH.convert(side, units)) for side in paper)
        layout = self.document.layouts.new(name)
        layout.page_setup((width, height), (0, 0, 0, 0), "inch" if units == "us" else "mm")
        middle = self.at((paper[0] / 2, paper[1] / 2))
        layout.add_viewport((width / 2, height / 2), (width, height), middle, self.size(paper[1]))

    def text(self) -> str:
        self.document.layouts.delete("Layout1")
        # ezdxf would add these classes in the order of a set, which differs between runs.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        stream = io.StringIO()
        with _reproducible():
            self.document.write(stream)
        return stream.getvalue()


def render(drawing: Drawing) -> str:
    writer, (_, width, height) = _Writer(drawing), PAPER[drawing.units]
    x, y = drawing.sheets[0].placed[0][1]
    for number, sheet in enumerate(drawing.sheets):
        for figure, (dx, dy) in sheet.placed:
            writer.shift = number * width + dx - x, dy - y
            for mark in figure.marks:
                writer.write(mark)
        writer.shift = number * width - x, -y
        writer.layout(f"Sheet {number + 1}")
    writer.shift = -x, -y
    zoom.window(writer.space, writer.at((0, 0)), writer.at((width, height)))
    return writer.text()
