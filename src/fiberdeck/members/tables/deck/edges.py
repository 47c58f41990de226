"""A deck's edges, finished and temporary: their barriers, and a collision with them."""

from typing import Annotated, TypeVar

from pydantic import Field

from fiberdeck.formula import Book
from fiberdeck.loads.collision import LEVELS, Level, level_forces
from fiberdeck.members.tables.deck.geometry import MOST_GIRDERS, Overhang
from fiberdeck.members.tables.design_file import Text
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, MOMENT_PER_WIDTH, SPAN

_Reach = Annotated[float, Quantity(SPAN, "0.3 m", "20 m")]
_Width = Annotated[float, Quantity(LENGTH, "0 in", "120 in")]
_Weight = Annotated[float, Quantity(LINE_LOAD, "0 kN/m", "50 kN/m")]
MOST_STAGES = 6
SIDES = ("left", "right")
T = TypeVar("T", bound=Table)
_FOLLOWS = {"wall_moment": ("tension",), "level": ("vertical_force", "vertical_length")}
"""What follows from a key that one edge gives, and so is not taken from the values for both."""


def _on_side(kind: type[T], both: Table, side: str) -> T:
    """The values for both edges, with those that differ on this one."""
    own = getattr(both, side)
    values = {key: getattr(both, key) for key in kind.model_fields}
    changed = {key: getattr(own, key) for key in own.model_fields_set} if own else {}
    changed = {key: value for key, value in changed.items() if value is not None}
    values |= {key: None for source in changed for key in _FOLLOWS.get(source, ())}
    return kind.model_construct(**values | changed)


class EdgeBarrier(Table):
    """What differs on one edge."""

    width: _Width | None = Field(None, description="From the deck's edge to the traffic face.")
    weight: _Weight | None = Field(None, description="Weight of one barrier.")
    centroid: _Width | None = Field(
        None, description="From the deck's edge. Default: half the width."
    )
    line_load: bool = Field(
        False,
        description="Under a structurally continuous barrier, whether AASHTO's 1 kip/ft takes the "
        "place of the wheels on the overhang.",
    )
    continuous: bool = Field(
        False,
        description="Whether it is structurally continuous and composite with the deck. The "
        "empirical method then allows a shorter overhang.",
    )


class Barrier(EdgeBarrier):
    """The barriers on both edges."""

    left: EdgeBarrier | None = None
    right: EdgeBarrier | None = None

    def on(self, side: str) -> EdgeBarrier:
        return _on_side(EdgeBarrier, self, side)


class EdgeCollision(Table):
    """A collision on one edge."""

    moment: Annotated[float, Quantity(MOMENT_PER_WIDTH, "1 kN-m/m", "1000 kN-m/m")] | None = Field(
        None, description="Mc, the barrier's strength about its base."
    )
    tension: Annotated[float, Quantity(LINE_LOAD, "1 kN/m", "1000 kN/m")] | None = Field(
        None,
        description="Tension T in the deck. Default: from the yield lines of a steel-reinforced "
        "barrier.",
    )
    level: Annotated[str, Choice(*LEVELS)] | None = Field(
        None, description="Test level. MASH levels have greater forces than the older ones."
    )
    height: Annotated[float, Quantity(LENGTH, "12 in", "100 in")] | None = Field(
        None, description="Height H of the barrier, for its yield lines and for the forces of MASH."
    )
    wall_moment: Annotated[float, Quantity(MOMENT, "1 kN-m", "5000 kN-m")] | None = Field(
        None, description="Mw, the whole wall's strength about a vertical axis."
    )
    beam_moment: Annotated[float, Quantity(MOMENT, "0 kN-m", "5000 kN-m")] = default(
        "0 kN-m", "Mb, the strength of a top beam."
    )
    segment: Annotated[str, Choice("interior", "end")] = "interior"
    vertical_force: Annotated[float, Quantity(FORCE, "1 kN", "2000 kN")] | None = Field(
        None, description="Vertical force Fv. Default: that of the test level."
    )
    vertical_length: _Reach | None = Field(
        None,
        description="Length Lv over which the vertical force acts. Default: that of the test "
        "level.",
    )

    def forces(self, book: Book) -> Level | None:
        """Those of the test level."""
        return level_forces(self.level, self.height, book) if self.level else None


class Collision(EdgeCollision):
    """What a vehicle that hits a barrier does to the overhang, on both edges."""

    left: EdgeCollision | None = None
    right: EdgeCollision | None = None

    def on(self, side: str) -> EdgeCollision | None:
        """None where only the other edge has a barrier's strength."""
        found = _on_side(EdgeCollision, self, side)
        return found if found.moment is not None else None


class TemporaryBarrier(Table):
    """The barrier on each temporary edge of a stage."""

    width: _Width = Field(description="From the temporary edge to the traffic face.")
    weight: _Weight = Field(description="Weight of one barrier.")
    centroid: _Width | None = Field(
        None, description="From the temporary edge. Default: half the width."
    )


class Stage(Table):
    """Part of the deck, carrying traffic before the rest is built."""

    name: Text = ""
    girders: tuple[Annotated[int, Number(1, MOST_GIRDERS, whole=True)], ...] = Field(
        min_length=2,
        max_length=2,
        description="The stage's first and last girder, counted from the left.",
    )
    overhang: Overhang = Field(description="From the girder's centre to the temporary edge.")
    barrier: TemporaryBarrier
    collision: EdgeCollision | None = Field(
        None, description="With the temporary barrier, if that is anchored to the deck."
    )
