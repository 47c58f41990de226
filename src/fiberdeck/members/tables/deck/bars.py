"""The bars of a deck."""

from typing import Annotated

from pydantic import Field

from fiberdeck.members.tables.member import BarChoice, Cover, Spacing
from fiberdeck.schema import Number, Quantity, Table
from fiberdeck.units import LENGTH, SPAN

MATS = ("bottom_main", "top_main", "bottom_distribution", "top_distribution")
END_BARS = {
    "bottom_end": "bottom_main",
    "top_end": "top_main",
    "bottom_end_distribution": "bottom_distribution",
    "top_end_distribution": "top_distribution",
}
ADDED = {
    "top_extra": "top_main",
    **END_BARS,
    "top_pier": "top_distribution",
    "bottom_pier": "bottom_distribution",
}
"""The short bars, and the mat that each is added to."""
COUNTS = {name: "between" if name.endswith("pier") else "every" for name in ADDED}
"""The key that says how many of them there are."""
MOST_BETWEEN = 2


class Layer(BarChoice):
    """A layer of bars."""

    spacing: Spacing | None = Field(None, description="Design picks it if left out.")
    lap: Annotated[float, Quantity(LENGTH, "100 mm", "5000 mm")] | None = Field(
        None, description="The lap provided, which is then checked."
    )


class MainLayer(Layer):
    """A layer of bars across the girders."""

    cover: Cover = Field(description="Clear cover from the finished face.")
    hooked: bool = Field(False, description="Whether the bars end in hooks at the deck's edges.")


class ExtraBars(Table):
    """Short top bars of the same product over each overhang, bundled with the main ones."""

    size: str | None = Field(None, description="Design picks it if left out.")
    every: Annotated[int, Number(1, 4, whole=True)] | None = Field(
        None, description="1 puts one beside each bar of the mat, and 2 beside every second bar."
    )


class EndBars(ExtraBars):
    """More bars at each end of the deck, of the same product as their mat and bundled with it."""

    zone: Annotated[float, Quantity(SPAN, "0.25 ft", "100 ft")] | None = Field(
        None,
        description="How far from the end they are laid, along the girders. Default: as far as "
        "the plate analysis needs them.",
    )


class PierBars(Table):
    """More bars over each pier, between the distribution bars and of the same product."""

    size: str | None = Field(None, description="Design picks it if left out.")
    between: Annotated[int, Number(1, MOST_BETWEEN, whole=True)] | None = Field(
        None, description="How many in each space between the distribution bars."
    )


class Pier(Table):
    """The deck over the piers of continuous girders."""

    length: Annotated[float, Quantity(SPAN, "1 m", "100 m")] = Field(
        description="Length of the bars over one pier, with their development, from the girder "
        "analysis."
    )
    count: Annotated[int, Number(1, 50, whole=True)] = Field(1, description="Number of piers.")
    strain: Annotated[float, Number(1e-5, 0.005)] | None = Field(
        None,
        description="Tensile strain of the cracked deck at service, from the girder analysis, such "
        "as 0.0006. FRP bars need it.",
    )


class DeckBars(Table):
    """Main bars run across the girders. Distribution bars lie inside them, along the bridge."""

    bottom_main: MainLayer
    top_main: MainLayer
    bottom_distribution: Layer
    top_distribution: Layer
    top_extra: ExtraBars | None = None
    bottom_end: EndBars | None = None
    top_end: EndBars | None = None
    bottom_end_distribution: EndBars | None = None
    top_end_distribution: EndBars | None = None
    top_pier: PierBars | None = None
    bottom_pier: PierBars | None = None
