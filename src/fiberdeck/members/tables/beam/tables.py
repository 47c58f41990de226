"""The tables in the design file of a beam or a one-way slab."""

from functools import reduce
from itertools import accumulate
from typing import Annotated

import numpy as np
from pydantic import Field

from fiberdeck.codes.beams import BEAM_CODES, BeamCode
from fiberdeck.formula import Value
from fiberdeck.members.tables.member import BarChoice, Cover, Member, QuantityOrRange, Spacing
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import FORCE, INCH, LENGTH, LINE_LOAD, PRESSURE, SPAN

MOST_SPANS = 20
MOST_POINTS = 100
MOST_IN_ROW = 40
MOST_LEGS = 60
_NEAR = 1.000001
"""A load within a millimetre of a support's face stands on it."""

_Width = Annotated[float, Quantity(LENGTH, "3 in", "1200 in")]
_Line = Annotated[float, Quantity(LINE_LOAD, "0 kN/m", "2000 kN/m")]
_Area = Annotated[float, Quantity(PRESSURE, "0 kPa", "200 kPa")]
_Force = Annotated[float, Quantity(FORCE, "0 kN", "10000 kN")]


class BeamGeometry(Table):
    """The spans and the cross-section, which is the same throughout."""

    spans: tuple[Annotated[float, Quantity(SPAN, "0.3 m", "50 m")], ...] = Field(
        min_length=1,
        max_length=MOST_SPANS,
        description='Between support centres: ["20 ft", "24 ft"].',
    )
    shape: Annotated[str, Choice("rectangle", "tee", "slab")] = "rectangle"
    width: _Width = Field(
        description="Width of the web, or of the strip of slab that carries the loads."
    )
    depth: Annotated[float | tuple[float, float], QuantityOrRange(LENGTH, "3 in", "160 in")] = (
        Field(description='Overall depth. For design it may be a range, such as "18 in to 30 in".')
    )
    flange_width: _Width | None = Field(None, description="The effective width of a T's flange.")
    flange_thickness: Annotated[float, Quantity(LENGTH, "1.5 in", "40 in")] | None = None
    support_width: Annotated[float, Quantity(LENGTH, "0 in", "100 in")] = default(
        "0 in", "Shear is checked at d from its face. A point load over it goes into the support."
    )
    end_length: Annotated[float, Quantity(LENGTH, "0 in", "100 in")] = default(
        "6 in", "From the centre of an end support to the end of the member."
    )

    @property
    def supports(self) -> tuple[float, ...]:
        return (0.0, *accumulate(self.spans))

    def support_under(self, place: float) -> float | None:
        """The centre of the support that a load here stands on, if it stands on one."""
        nearest = min(self.supports, key=lambda support: abs(support - place))
        return nearest if abs(nearest - place) <= self.support_width / 2 + _NEAR else None


class PointLoad(Table):
    """A load at one place. Its live part acts or not, whichever is worse."""

    at: Annotated[float, Quantity(SPAN, "0 m", "1000 m")] = Field(
        description="From the first support."
    )
    dead: _Force = default("0 kN")
    live: _Force = default("0 kN")


class BeamLoads(Table):
    """Unfactored, on every span. The member's own weight is added. Include any impact."""

    dead: _Line = default("0 kN/m", "Line load, without the member's own weight.")
    live: _Line = default("0 kN/m", "Line load, placed span by span for the worst effect.")
    dead_area: _Area = default("0 kPa", "Area load on the tributary width.")
    live_area: _Area = default("0 kPa", "Area load on the tributary width.")
    surfacing: _Area = default("0 kPa", "Dead load per area that AASHTO factors by 1.5.")
    tributary: Annotated[float, Quantity(SPAN, "3 in", "100 ft")] | None = Field(
        None,
        description="The width on which area loads act. Default: that of the slab or the flange.",
    )
    points: tuple[PointLoad, ...] = Field((), max_length=MOST_POINTS)
    sustained: Annotated[float, Number(0, 1)] = Field(
        0.2, description="The share of the live load that is sustained."
    )
    fatigue: Annotated[float, Number(0, 3)] | None = Field(
        None,
        description="Factored fatigue load over the live load. Without it, fatigue is not checked.",
    )


class Spaced(BarChoice):
    """Bars at a regular spacing."""

    spacing: Spacing | None = Field(None, description="Design picks it if left out.")


class MainBars(BarChoice):
    """Bars along the whole member: a count in a beam, a spacing in a slab."""

    count: Annotated[int, Number(2, 3 * MOST_IN_ROW, whole=True)] | None = Field(
        None, description="Number of bars in a beam. Design picks it if left out."
    )
    rows: Annotated[int, Number(1, 3, whole=True)] = Field(
        1, description="In a beam: equal rows, with a clear inch or one diameter between them."
    )
    spacing: Spacing | None = Field(None, description="For a slab. Design picks it if left out.")
    cover: Cover = Field(description="Clear cover to these bars, at the face and the sides.")

    def insets(self, diameter: Value) -> list[Value]:
        """From the face to the centre of each row, the outer one first."""
        pitch = diameter + np.maximum(diameter, INCH)
        return [self.cover + diameter / 2 + row * pitch for row in range(self.rows)]

    def depth(self, diameter: Value) -> Value:
        """From the face to the inside of the bars."""
        return self.insets(diameter)[-1] + diameter / 2


class StirrupBars(Spaced):
    """Closed FRP stirrups, at one spacing throughout."""

    legs: Annotated[int, Number(2, MOST_LEGS, whole=True)] = Field(
        2,
        description="Evenly spaced across the web. If left out, design takes the fewest that pass.",
    )
    bend_radius: Annotated[float, Number(3, 14)] = Field(
        3, description="Inside radius, in bar diameters."
    )


class BeamBars(Table):
    """A continuous member needs top bars."""

    bottom: MainBars
    top: MainBars | None = None
    stirrups: StirrupBars | None = None
    transverse: Spaced | None = Field(None, description="In a slab, for shrinkage and temperature.")


class BeamTables(Member):
    """A beam's values, before they are checked against each other."""

    kind: Annotated[str, Choice("beam")]
    code: Annotated[str, Choice(*BEAM_CODES)] = Field(
        description=f"The standard: {', '.join(BEAM_CODES)}."
    )
    geometry: BeamGeometry
    loads: BeamLoads = default({})
    bars: BeamBars

    @property
    def standard(self) -> BeamCode:
        return self.book.applied(BEAM_CODES[self.code])

    @property
    def is_slab(self) -> bool:
        return self.geometry.shape == "slab"

    @property
    def faces(self) -> dict[str, MainBars]:
        return {"bottom": self.bars.bottom} | ({"top": self.bars.top} if self.bars.top else {})

    @property
    def side_cover(self) -> Value:
        """To the outermost main bars, which the stirrups wrap."""
        return reduce(np.minimum, (main.cover for main in self.faces.values()))

    def choices(self) -> dict[str, BarChoice]:
        return {name: choice for name, choice in self.bars if choice is not None}

    def usual_diameters(self, choice: BarChoice) -> tuple[float, float]:
        if isinstance(choice, Spaced):
            return 9.0, 17.0
        return super().usual_diameters(choice) if self.is_slab else (15.0, 33.0)
