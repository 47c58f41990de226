"""Envelopes along a member, for drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fiberdeck.mechanics.beam import Array
from fiberdeck.units import Kind


@dataclass(frozen=True)
class Diagram:
    """``bands`` holds the least and the greatest value at each station, by name."""

    title: str
    kind: Kind
    stations: Array
    supports: Sequence[float]
    bands: Mapping[str, tuple[Array, Array]]
    regions: Sequence[str] = ()
    """Those whose design moments belong on it."""
    stage: str = ""
