"""A combination's moment or shear that remembers its place, so that a report can take it apart."""

from dataclasses import dataclass, field

from fiberdeck.analysis.station import Station
from fiberdeck.formula import Traced, Value


@dataclass(eq=False)
class LoadCase(Traced):
    """Its arguments are a factor and an effect for DC, for DW and for the live load, in turn.

    ``case`` names the combination and ``place`` where it acts. ``station`` is that of a strip.
    """

    case: str = ""
    place: str = ""
    station: Station | None = field(default=None, repr=False)


def load_case(combined: Value, place: str, station: Station | None = None) -> Value:
    if not isinstance(combined, Traced):
        return combined
    return LoadCase(**vars(combined), case=combined.title, place=place, station=station)
