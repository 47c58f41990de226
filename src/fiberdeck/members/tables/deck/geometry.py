"""The girders, the overhangs and the thickness of a deck."""

import math
from itertools import accumulate
from typing import Annotated

from pydantic import Field

from fiberdeck.loads.strips import FOLLOWED_SKEW, GIRDERS, WEBS, design_offset, usual_web
from fiberdeck.members.tables.member import QuantityOrRange
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import ANGLE, LENGTH, SPAN

MOST_GIRDERS = 40

_Spacing = Annotated[float, Quantity(SPAN, "2 ft", "30 ft")]
Overhang = Annotated[float, Quantity(SPAN, "0 ft", "15 ft")]
_Thickness = Annotated[float, Quantity(LENGTH, "3 in", "30 in")]


class Geometry(Table):
    """The cross-section, measured square to the girders."""

    girders: Annotated[int, Number(2, MOST_GIRDERS, whole=True)] | None = Field(
        None, description="Number of girders."
    )
    spacing: _Spacing | None = Field(None, description="Between girder centres.")
    spacings: tuple[_Spacing, ...] | None = Field(
        None,
        min_length=1,
        max_length=MOST_GIRDERS - 1,
        description="Unequal spacings from left to right, in place of girders and spacing.",
    )
    overhang: Overhang | None = Field(
        None, description="From the exterior girder's centre to the deck's edge."
    )
    overhangs: tuple[Overhang, ...] | None = Field(
        None, min_length=2, max_length=2, description="Left and right, in place of overhang."
    )
    thickness: Annotated[float | tuple[float, float], QuantityOrRange(LENGTH, "3 in", "24 in")] = (
        Field(
            description='Overall thickness. For design it may be a range, such as "8 in to 10 in".'
        )
    )
    sacrificial: Annotated[float, Quantity(LENGTH, "0 in", "3 in")] = default(
        "0 in", "The top layer, which has weight and no strength."
    )
    girder: Annotated[str, Choice(*GIRDERS)] = Field(
        description=f"The kind of girder: {', '.join(GIRDERS)}."
    )
    flange: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] = Field(
        description="Width of the top flange; of the web for box and monolithic girders."
    )
    web: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] | None = Field(
        None, description="Thickness of an I girder's web. Default: 6 in if precast, zero if steel."
    )
    length: Annotated[float, Quantity(SPAN, "1 m", "3000 m")] | None = Field(
        None, description="Along the bridge, for quantities and drawings."
    )
    overhang_thickness: _Thickness | None = Field(
        None, description="Thickness of the overhangs at the girder. Default: that of the deck."
    )
    overhang_thickening: Annotated[float, Quantity(LENGTH, "0 in", "12 in")] | None = Field(
        None,
        description="Thickness added to the overhangs, in place of their whole thickness.",
    )
    tip_thickness: _Thickness | None = Field(
        None, description="Thickness of tapered overhangs at the deck's edge. Default: no taper."
    )
    skew: Annotated[float, Quantity(ANGLE, "-70 deg", "70 deg")] = default(
        "0 deg", "Zero for a square deck; positive where the right edge lies further along."
    )
    main_bars: Annotated[str, Choice("skewed", "square")] | None = Field(
        None,
        description="Direction of the main bars. Default: along a skew of up to 25 degrees, and "
        "otherwise square to the girders.",
    )
    ends: Annotated[str, Choice("free", "edge-beams")] = Field(
        "free",
        description="Whether edge beams carry the deck's two ends. Only the plate analysis checks "
        "free ends.",
    )

    @property
    def spans(self) -> tuple[float, ...]:
        return self.spacings or (self.spacing or math.nan,) * ((self.girders or 2) - 1)

    @property
    def edges(self) -> tuple[float, ...]:
        """The left and the right overhang."""
        return self.overhangs or (self.overhang or 0.0,) * 2

    @property
    def supports(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans, initial=self.edges[0]))

    @property
    def width(self) -> float:
        return self.supports[-1] + self.edges[1]

    @property
    def stretch(self) -> float:
        """A length along the main bars, over the same length square to the girders."""
        usual = "skewed" if abs(self.skew) <= FOLLOWED_SKEW else "square"
        return 1 / math.cos(self.skew) if (self.main_bars or usual) == "skewed" else 1.0

    def overhang_depths(self, thickness: float) -> tuple[float, float]:
        """At the deck's edge and at the girder, in a deck of this thickness."""
        root = self.overhang_thickness or thickness + (self.overhang_thickening or 0)
        return self.tip_thickness or root, root

    def mean_thickness(self, thickness: float) -> float:
        """Over the deck's width, with its overhangs."""
        tip, root = self.overhang_depths(thickness)
        added = sum(
            (root - thickness) * length + (tip - root) * max(length - self.offset, 0) / 2
            for length in self.edges
        )
        return thickness + added / self.width

    @property
    def offset(self) -> float:
        """From a girder's centre to the design section for negative moment."""
        return design_offset(self.girder, self.flange)

    @property
    def web_thickness(self) -> float:
        return usual_web(self.girder, self.flange) if self.web is None else self.web

    @property
    def monolithic(self) -> bool:
        """Whether the girders are cast with the deck, and so hold it against turning."""
        return self.girder in WEBS

    @property
    def hogs_between_girders(self) -> bool:
        return len(self.spans) > 1 or self.monolithic

    def key(self, name: str) -> str:
        """The key under which the file gives the girders, their spacing or the overhang."""
        listed = {"girders": "spacings", "spacing": "spacings", "overhang": "overhangs"}.get(name)
        return f"geometry.{listed if listed and getattr(self, listed) else name}"
