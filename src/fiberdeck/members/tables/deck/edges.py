"""The barriers on a deck's edges, and what a collision passes from them to the deck."""

from typing import Annotated

from pydantic import Field

from fiberdeck.loads.collision import TEST_LEVELS, Level
from fiberdeck.schema import Choice, Quantity, Table, default
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, MOMENT_PER_WIDTH, SPAN

_Reach = Annotated[float, Quantity(SPAN, "0.3 m", "20 m")]


class Barrier(Table):
    """The same on both edges."""

    width: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] = Field(
        description="From the deck's edge to the traffic face."
    )
    weight: Annotated[float, Quantity(LINE_LOAD, "0 kN/m", "50 kN/m")] = Field(
        description="Of one barrier."
    )
    centroid: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] | None = Field(
        None, description="From the deck's edge; half the width if left out."
    )


class Collision(Table):
    """What a vehicle that hits the barrier does to the overhang."""

    moment: Annotated[float, Quantity(MOMENT_PER_WIDTH, "1 kN-m/m", "1000 kN-m/m")] = Field(
        description="Mc, the barrier's strength about its base."
    )
    tension: Annotated[float, Quantity(LINE_LOAD, "1 kN/m", "1000 kN/m")] | None = Field(
        None, description="T; from the yield lines of a steel-reinforced barrier if left out."
    )
    level: Annotated[str, Choice(*TEST_LEVELS)] | None = Field(None, description="Test level.")
    height: Annotated[float, Quantity(LENGTH, "12 in", "100 in")] | None = Field(
        None, description="H, for the yield lines."
    )
    wall_moment: Annotated[float, Quantity(MOMENT, "1 kN-m", "5000 kN-m")] | None = Field(
        None, description="Mw, the whole wall's strength about a vertical axis."
    )
    beam_moment: Annotated[float, Quantity(MOMENT, "0 kN-m", "5000 kN-m")] = default(
        "0 kN-m", "Mb, that of a beam along its top."
    )
    segment: Annotated[str, Choice("interior", "end")] = "interior"
    vertical_force: Annotated[float, Quantity(FORCE, "1 kN", "2000 kN")] | None = Field(
        None, description="Fv, in place of the test level's."
    )
    vertical_length: _Reach | None = Field(None, description="Lv, likewise.")

    @property
    def forces(self) -> Level | None:
        """Those of the test level."""
        return TEST_LEVELS.get(self.level or "")
