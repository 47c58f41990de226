"""Where each field of a deck lies on the drawing of its cross-section."""

from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.report.member.cross_section import BARRIER_HEIGHT, GIRDER_DEPTH, KERB_HEIGHT
from fiberdeck.report.member.drafting import Sheet

_Spot = tuple[str, str, float, float, float, float]
"""A place; ``across``, ``upright`` or ``area``; and its left, right, bottom and top."""


def _girders(deck: Deck, t: float) -> Iterator[_Spot]:
    geometry, layout = deck.geometry, deck.layout
    half, web = max(geometry.flange, 100) / 2, max(geometry.web_thickness, 24) / 2
    for number, (left, right) in enumerate(pairwise(layout.supports), start=1):
        for place in ("geometry.spacing", f"geometry.spacings[{number}]"):
            yield place, "across", left, right, -GIRDER_DEPTH, 0
    for x in layout.supports:
        yield "geometry.flange", "across", x - half, x + half, -110, 0
        yield "geometry.web", "across", x - web, x + web, -GIRDER_DEPTH, -190
        for place in ("geometry.girder", "geometry.girders"):
            yield place, "area", x - half, x + half, -GIRDER_DEPTH, 0
    yield "geometry.thickness", "upright", 0, layout.end, 0, t
    yield "geometry.sacrificial", "area", 0, layout.end, t - geometry.sacrificial, t
    for name in ("top", "bottom"):
        level = t - deck.bars.top_main.cover if name == "top" else deck.bars.bottom_main.cover
        for layer in ("main", "distribution"):
            yield f"bars.{name}_{layer}", "area", 0, layout.end, level - 10, level + 10


def _edges(deck: Deck, t: float) -> Iterator[_Spot]:
    layout, (tip, root), top = deck.layout, deck.geometry.overhang_depths(t), t + BARRIER_HEIGHT
    for n, (side, x, inward) in enumerate(zip(SIDES, (0, layout.end), (1, -1), strict=True)):
        edge, girder = layout.edges[n], layout.supports[-n]
        for place in ("geometry.overhang", f"geometry.overhangs[{n + 1}]"):
            yield place, "across", x, girder, -GIRDER_DEPTH, 0
        for place in ("geometry.overhang_thickness", "geometry.overhang_thickening"):
            yield place, "upright", girder - inward * 300, girder, t - root, t
        yield "geometry.tip_thickness", "upright", x, x + inward * 200, t - tip, t
        yield "bars.top_extra", "area", x, girder, t / 2, t
        for own in ("", f".{side}"):
            yield f"barrier{own}.width", "across", x, x + inward * edge.face, t, top
            yield f"barrier{own}.centroid", "across", x, x + inward * edge.centroid, t, top
            for table in ("barrier", "collision"):
                yield f"{table}{own}", "area", x, x + inward * edge.face, t, top


def _loads(deck: Deck, t: float) -> Iterator[_Spot]:
    top = t + KERB_HEIGHT
    for start, end in deck.layout.roadways:
        for place in ("loads.wearing_surface", "loads.services", "loads.vehicle"):
            yield place, "area", start, end, t, t + 80
    for each in deck.layout.features:
        yield each.key, "area", each.start - 40, each.end + 40, t, top
        for key, x in (("start", each.start), ("at", each.start), ("end", each.end)):
            if each.kind != "median barrier":
                yield f"{each.key}.{key}", "across", 0, x, top, top + 250
    for number, stage in enumerate(deck.layouts[1:], start=1):
        yield f"stages[{number}]", "area", stage.start, stage.end, -GIRDER_DEPTH, t


def spots(deck: Deck, sheet: Sheet) -> list[dict[str, object]]:
    """Each ``box`` has its left, top, width and height, as shares of the finished sheet."""
    t, found = ends(deck.geometry.thickness)[0], list[dict[str, object]]()
    for place, way, *across, bottom, top in (
        *_loads(deck, t),
        *_girders(deck, t),
        *_edges(deck, t),
    ):
        (x, y), (right, low) = sheet.share((min(across), top)), sheet.share((max(across), bottom))
        box = [round(share, 4) for share in (x, y, right - x, low - y)]
        found.append({"place": place, "way": way, "box": box})
    return found
