"""A precast panel, and how it is lifted."""

from typing import Annotated

from pydantic import Field

from fiberdeck.members.tables.design_file import ConcreteStrength
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import LENGTH, SPAN

MOST_STRAPS = 20

_Impact = Annotated[float, Number(1, 3)]


class PanelTable(Table):
    """One precast panel, which spans across the girders."""

    width: Annotated[float, Quantity(SPAN, "1.5 ft", "20 ft")] = Field(
        description="Along the bridge."
    )
    length: Annotated[float, Quantity(SPAN, "3 ft", "100 ft")] | None = Field(
        None, description="Along its main bars. Default: the deck's whole width."
    )
    joints: Annotated[str, Choice("open", "shear-keys")] = Field(
        "open", description="With grouted shear keys between them, the panels act as one slab."
    )
    shear_width: Annotated[float, Quantity(SPAN, "1 ft", "20 ft")] | None = Field(
        None,
        description="The width that carries a wheel's shear. Default: one panel, up to a span.",
    )


class Lifting(Table):
    """How a panel is lifted, and carried on supports at the same places."""

    method: Annotated[str, Choice("straps", "hoops")] = "straps"
    straps: Annotated[int, Number(2, MOST_STRAPS, whole=True)] | None = Field(
        None, description="Number of straps. Design picks it if left out."
    )
    positions: tuple[Annotated[float, Quantity(SPAN, "0 ft", "100 ft")], ...] | None = Field(
        None,
        min_length=2,
        max_length=MOST_STRAPS,
        description="Positions of the straps from one end. Default: the best even layout.",
    )
    inset: Annotated[float, Quantity(LENGTH, "2 in", "300 in")] = default(
        "12 in", "From each end and each side to the corner hoops."
    )
    strength: ConcreteStrength = Field(
        description="Strength of the concrete when it is first lifted."
    )
    impact: _Impact = Field(
        1.5, description="Factor on the weight when lifting. The default is assumed."
    )
    transport_strength: ConcreteStrength | None = Field(
        None, description="Strength of the concrete in transport. Default: that at lifting."
    )
    transport_impact: _Impact = Field(
        2.0, description="Factor on the weight in transport. The default is assumed."
    )
