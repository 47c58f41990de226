"""What every analysis answers. The checks ask this, and never learn which analysis ran."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from fiberdeck.analysis.model import Model
from fiberdeck.analysis.station import Station
from fiberdeck.formula import Value
from fiberdeck.loads.combinations import Combination
from fiberdeck.mechanics.beam import Array
from fiberdeck.units import SPAN, System

Region: TypeAlias = Literal["positive", "negative", "overhang"]
Place: TypeAlias = Region | Literal["outer", "inner"]
"""A region, or one of the overhang region's two design sections."""
Stretch: TypeAlias = Literal["barrier", "design sections", "exterior span"] | Region
"""The barrier's face and the design sections beyond it; the exterior girder's design sections; the
span next to the overhang; or the whole half, with a region's sign and traffic."""
Spread: TypeAlias = Callable[[Value], tuple[float, Value]]
"""From the width over which a slab spreads one wheel's shear, to the load on a line of wheels over
that of one wheel, and the width that carries it."""


def region_of(place: Place) -> Region:
    return "overhang" if place == "outer" or place == "inner" else place


@dataclass(frozen=True)
class Loading:
    """The moments or the shears at one place, on the design width and before load factors.

    Each is positive where it puts the region's bars in tension. ``at`` and ``wheels`` are measured
    from the finished deck's left edge, and ``where`` names the span, the girder or the edge.
    A strip's moments keep their ``station``.
    """

    dead: Value
    surfacing: Value
    live: Value
    at: float | None = None
    wheels: tuple[float, ...] = ()
    where: str = ""
    station: Station | None = field(default=None, compare=False)

    def place(self, units: System) -> str:
        """Such as ``span 2, at 13.92 ft``."""
        at = "" if self.at is None else f"at {SPAN.convert(self.at, units):.2f} {SPAN.unit(units)}"
        return ", ".join(filter(None, (self.where, at)))


@dataclass(frozen=True)
class Deflection:
    """The live-load deflection that is greatest for its ``length``.

    ``on`` gives it from the concrete's modulus and an inertia, which is the least of those of the
    regions that ``bend``.
    """

    on: Callable[[Value, Value], Value]
    length: Value
    bend: tuple[Region, ...]
    at: float
    where: str


@dataclass(frozen=True)
class Profile:
    """Moments at a row of stations, on the design width. Those of the overhang are hogging.

    ``live`` gives the envelope of the traffic of this name, and ``collision`` the share of a moment
    at the barrier's base that reaches each station. ``dead_at`` gives one station's DC and DW as a
    calculation shows them. ``envelope`` gives a combination's moments where they are not the sum
    of these parts.
    """

    stations: Array
    dead: Array
    surfacing: Array
    live: Callable[[str], Array]
    collision: Callable[[], Array]
    dead_at: Callable[[int], tuple[Value, Value]]
    envelope: Callable[[Combination], Array] | None = None

    def combined(self, combination: Combination) -> Array:
        if self.envelope:
            return self.envelope(combination)
        return np.asarray(combination.of(self.dead, self.surfacing, self.live(combination.traffic)))


class Analysis(ABC):
    """The effects in the left half of ``model``."""

    model: Model

    @abstractmethod
    def moment(self, place: Place, combination: Combination) -> Loading:
        """Where the combination's moment is greatest."""

    @abstractmethod
    def shear(
        self, place: Place, combination: Combination, distance: float, spread: Spread
    ) -> Loading:
        """Where the combination's shear is greatest, ``distance`` beyond the design sections."""

    @abstractmethod
    def deflection(self, region: Region, combination: Combination) -> Deflection:
        """Of the spans, as the positive region, or of the overhang."""

    @abstractmethod
    def profile(self, stretch: Stretch) -> Profile: ...

    @abstractmethod
    def assumptions(self) -> Iterator[str]: ...

    @abstractmethod
    def warnings(self, regions: list[Region]) -> Iterator[str]: ...

    @property
    def drawn(self) -> "Analysis":
        """The analysis whose profiles show the moments between the girders."""
        return self


class Amended(Analysis):
    """An analysis that replaces some answers of another, and passes on the rest."""

    def __init__(self, base: Analysis) -> None:
        self.base, self.model = base, base.model

    def moment(self, place: Place, combination: Combination) -> Loading:
        return self.base.moment(place, combination)

    def shear(
        self, place: Place, combination: Combination, distance: float, spread: Spread
    ) -> Loading:
        return self.base.shear(place, combination, distance, spread)

    def deflection(self, region: Region, combination: Combination) -> Deflection:
        return self.base.deflection(region, combination)

    def profile(self, stretch: Stretch) -> Profile:
        return self.base.profile(stretch)

    def assumptions(self) -> Iterator[str]:
        return self.base.assumptions()

    def warnings(self, regions: list[Region]) -> Iterator[str]:
        return self.base.warnings(regions)

    @property
    def drawn(self) -> Analysis:
        return self.base.drawn


class TwoWay(Amended):
    """An analysis that also knows the deck's ends, and its moments along the bridge.

    Its own answers are for the main bars, away from the ends.
    """

    @property
    @abstractmethod
    def ends(self) -> "TwoWay":
        """The same answers for the zones at the deck's ends, or beside its open joints."""

    @abstractmethod
    def beyond(self, distance: float) -> "TwoWay | None":
        """The same for the part of the end zones that lies further than this from an end."""

    @abstractmethod
    def along(self, start: float, end: float) -> "TwoWay":
        """For the bars along the bridge, between two places across it."""

    @abstractmethod
    def from_the_end(self, place: Place, combination: Combination) -> tuple[Array, Array]:
        """Distances from the deck's end, and the greatest moment at each.

        The last lies beyond the end zone, and so has none.
        """

    @abstractmethod
    def live_moments(self) -> Iterator[tuple[str, str, Loading]]:
        """Those that describe the analysis itself, each with its id and its title."""
