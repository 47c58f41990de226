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
        None, description="Along its main bars; across the deck's whole width if left out."
    )
    joints: Annotated[str, Choice("open", "shear-keys")] = Field(
        "open", description="With grouted shear keys between them, the panels act as one slab."
    )
    shear_width: Annotated[float, Quantity(SPAN, "1 ft", "20 ft")] | None = Field(
        None, description="That carries a wheel's shear; one panel, up to a span, if left out."
    )


class Lifting(Table):
    """How a panel is lifted, and carried on supports at the same places."""

    method: Annotated[str, Choice("straps", "hoops")] = "straps"
    straps: Annotated[int, Number(2, MOST_STRAPS, whole=True)] | None = Field(
        None, description="How many; design picks it if left out."
    )
    positions: tuple[Annotated[float, Quantity(SPAN, "0 ft", "100 ft")], ...] | None = Field(
        None,
        min_length=2,
        max_length=MOST_STRAPS,
        description="Of the straps, from one end; the best even layout if left out.",
    )
    inset: Annotated[float, Quantity(LENGTH, "2 in", "300 in")] = default(
        "12 in", "Of the corner hoops, from each end and each side."
    )
    strength: ConcreteStrength = Field(description="Of the concrete when it is first lifted.")
    impact: _Impact = Field(1.5, description="On the weight when lifting; assumed.")
    transport_strength: ConcreteStrength | None = Field(
        None, description="Of the concrete when it travels; that at lifting if left out."
    )
    transport_impact: _Impact = Field(2.0, description="On the weight in transport; assumed.")
