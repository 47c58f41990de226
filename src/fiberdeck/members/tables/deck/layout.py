"""A deck's cross-section, finished or at a stage, from the finished deck's left edge."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from fiberdeck.analysis.model import SLACK, Extent
from fiberdeck.members.tables.deck.edges import EdgeCollision


@dataclass(frozen=True)
class Edge:
    """``face`` and ``centroid`` are the barrier's, from the deck's edge."""

    face: float
    weight: float
    centroid: float
    collision: EdgeCollision | None = None
    line_load: bool = False
    temporary: bool = False
    continuous: bool = False


class Feature(NamedTuple):
    """A ``line`` or an ``area`` load, a ``sidewalk`` or a ``median``, and its ``key`` in the file.

    ``weight`` is a pressure, or a line load where the feature starts and ends at one place.
    """

    kind: str
    key: str
    name: str
    start: float
    end: float
    weight: float
    surfacing: bool = False
    pedestrians: float = 0.0
    shielded: bool = False


@dataclass(frozen=True)
class Layout:
    """``girder`` is the number of the first of ``supports`` in the finished deck."""

    start: float
    end: float
    supports: tuple[float, ...]
    edges: tuple[Edge, Edge]
    features: tuple[Feature, ...] = ()
    stage: str = ""
    girder: int = 1

    @property
    def spans(self) -> list[float]:
        return [right - left for left, right in pairwise(self.supports)]

    @property
    def overhangs(self) -> tuple[float, float]:
        return self.supports[0] - self.start, self.end - self.supports[-1]

    @property
    def faces(self) -> Extent:
        """Of the two barriers."""
        return self.start + self.edges[0].face, self.end - self.edges[1].face

    @property
    def raised(self) -> list[Feature]:
        """The sidewalks and medians, from left to right."""
        found = (each for each in self.features if each.kind in ("sidewalk", "median"))
        return sorted(found, key=lambda each: each.start)

    @property
    def roadways(self) -> list[Extent]:
        """What the barriers, sidewalks and medians leave."""
        left, right = self.faces
        inner = (min(max(x, left), right) for each in self.raised for x in (each.start, each.end))
        faces = [left, *inner, right]
        return [(a, b) for a, b in zip(faces[::2], faces[1::2], strict=True) if b - a > SLACK]

    def staged(self, name: str, first: int, last: int, overhang: float, edge: Edge) -> "Layout":
        """The part on these girders, counted from 1, with ``edge`` wherever the deck is cut."""
        supports = self.supports[first - 1 : last]
        cut = first > 1, last < len(self.supports)
        part = replace(
            self,
            start=supports[0] - overhang if cut[0] else self.start,
            end=supports[-1] + overhang if cut[1] else self.end,
            supports=supports,
            edges=(edge if cut[0] else self.edges[0], edge if cut[1] else self.edges[1]),
            stage=name,
            girder=first,
        )
        features = []
        for each in self.features:
            start, end = max(each.start, part.start), min(each.end, part.end)
            if end - start > (-SLACK if each.start == each.end else SLACK):
                features.append(each._replace(start=start, end=max(start, end)))
        return replace(part, features=tuple(features))
