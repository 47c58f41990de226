"""A deck as the halves that are analysed: the left and the right of each of its layouts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from fiberdeck.analysis.interface import Place, Region
from fiberdeck.analysis.model import SLACK, CrossSection, DeadLoad, Extent, Frame, Walkway
from fiberdeck.members.tables.deck.layout import Edge, Layout
from fiberdeck.members.tables.deck.tables import DeckTables

_SHAPE = "Thickening and taper of the overhangs"


@dataclass(frozen=True)
class Half:
    """A layout as it is seen from one edge, along the main bars, in a deck of one thickness.

    ``depths`` are the overhang's thickness at its tip and at the girder. ``sides`` holds 0 for the
    finished deck's left edge and 1 for its right, as far as this half stands for them. ``far``
    is the other edge. In a ``two_way`` analysis even a single span can hog.
    """

    section: CrossSection
    dead: tuple[DeadLoad, ...]
    frame: Frame
    edge: Edge
    thickness: float
    depths: tuple[float, float]
    restrained: bool
    sides: tuple[int, ...]
    far: Edge
    two_way: bool

    @property
    def overhang(self) -> float:
        return self.section.supports[0]

    @property
    def regions(self) -> list[Region]:
        overhangs = self.overhang > self.section.offset + SLACK
        hogs = self.restrained or (self.two_way and not overhangs)
        present: dict[Region, bool] = {
            "positive": True,
            "negative": len(self.section.supports) > 2 or hogs,
            "overhang": overhangs,
        }
        return [region for region, there in present.items() if there]

    def places(self, region: Region) -> list[Place]:
        """The overhang's two design sections are checked apart where their thickness differs."""
        if region == "overhang" and abs(self.depths[1] - self.thickness) > SLACK:
            return ["outer", "inner"]
        return [region]

    @property
    def under_barrier(self) -> float:
        """The least thickness there."""
        return min(
            self.thickness_at(0), self.thickness_at(min(self.section.barrier, self.overhang))
        )

    def thickness_at(self, x: float) -> float:
        """A taper ends at the outer design section, and a thickening at the girder's centre."""
        (tip, root), outer = self.depths, self.overhang - self.section.offset
        if x > self.overhang + SLACK:
            return self.thickness
        return root if x >= outer else tip + (root - tip) * x / outer


def _depths(deck: DeckTables, edge: Edge, thickness: float) -> tuple[float, float]:
    return (thickness, thickness) if edge.temporary else deck.geometry.overhang_depths(thickness)


def _dead_loads(deck: DeckTables, layout: Layout, thickness: float) -> Iterator[DeadLoad]:
    """Square to the girders, from the finished deck's left edge. A taper rises from its start."""
    weight, (wearing, services) = deck.unit_weight, deck.surfacing
    yield DeadLoad(layout.start, layout.end, weight * thickness, own=True)
    for edge, x, overhang, inward in zip(
        layout.edges, (layout.start, layout.end), layout.overhangs, (1, -1), strict=True
    ):
        yield DeadLoad(
            x + inward * edge.centroid, x + inward * edge.centroid, edge.weight, name="Barriers"
        )
        tip, root = _depths(deck, edge, thickness)
        taper = overhang - deck.geometry.offset
        if overhang > SLACK:
            yield DeadLoad(
                x, x + inward * overhang, weight * (root - thickness), name=_SHAPE, own=True
            )
        if taper > SLACK:
            yield DeadLoad(
                x + inward * taper, x, 0.0, rise=weight * (tip - root), name=_SHAPE, own=True
            )
    yield from (
        DeadLoad(*roadway, wearing, True, name="Wearing surface") for roadway in layout.roadways
    )
    yield DeadLoad(*layout.faces, services, True, name="Services")
    yield from (
        DeadLoad(f.start, f.end, f.weight, f.surfacing, name=f.name) for f in layout.features
    )


def _half(deck: DeckTables, layout: Layout, side: int, thickness: float) -> Half:
    stretch, edge = deck.geometry.stretch, layout.edges[side]
    origin, direction = ((layout.start, 1), (layout.end, -1))[side]

    def along(x: float) -> float:
        return abs(x - origin) * stretch

    def extent(start: float, end: float) -> Extent:
        return min(along(start), along(end)), max(along(start), along(end))

    def turned(load: DeadLoad) -> DeadLoad:
        start, end = extent(load.start, load.end)
        if load.start == load.end:
            # A skewed strip crosses a greater length of each line load.
            return replace(load, start=start, end=end, weight=load.weight * stretch)
        rising = along(load.start) < along(load.end)
        weight, rise = (load.weight, load.rise) if rising else (load.weight + load.rise, -load.rise)
        return replace(load, start=start, end=end, weight=weight, rise=rise)

    loads = (load for load in _dead_loads(deck, layout, thickness) if load.weight or load.rise)
    dead = tuple(map(turned, loads))
    needed = deck.design_vehicle.roadway
    section = CrossSection(
        tuple(sorted(map(along, layout.supports))),
        (layout.end - layout.start) * stretch,
        deck.geometry.offset * stretch,
        edge.face * stretch,
        tuple(sorted(extent(a, b) for a, b in layout.roadways if b - a >= needed - SLACK)),
        tuple(
            sorted(
                Walkway(*extent(each.start, each.end), each.pedestrians, each.shielded)
                for each in layout.raised
                if each.kind == "sidewalk"
            )
        ),
        tuple(sorted({load.start for load in dead if load.start == load.end})),
    )
    girder = layout.girder + side * len(layout.spans)
    return Half(
        section,
        dead,
        Frame(origin, direction / stretch, girder, layout.stage, edge.temporary),
        edge,
        thickness,
        _depths(deck, edge, thickness),
        len(layout.supports) == 2 and deck.geometry.monolithic,
        () if edge.temporary else (side,),
        layout.edges[1 - side],
        deck.analysis == "plate",
    )


def _rounded(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_rounded, value))
    return float(f"{value:.9g}") if isinstance(value, float) and abs(value) > 1e-9 else value or 0


def _likeness(half: Half) -> Any:
    loads = sorted(
        _rounded((e.start, e.end, e.weight, e.surfacing, e.rise, e.own)) for e in half.dead
    )
    return _rounded(tuple(vars(half.section).values())), loads, half.edge


def halves(deck: DeckTables, thickness: float) -> list[Half]:
    """The finished deck's come first. The left half of a symmetrical layout stands for both."""
    found = []
    for layout in deck.layouts:
        left, right = (_half(deck, layout, side, thickness) for side in (0, 1))
        alike = _likeness(left) == _likeness(right)
        found += [replace(left, sides=left.sides + right.sides)] if alike else [left, right]
    return found
