"""Where each field of a member lies on its drawings."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.report.member import beam_figures
from fiberdeck.report.member.cross_section import BARRIER_HEIGHT, GIRDER_DEPTH, KERB_HEIGHT, drawn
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


def _beam_section(beam: Beam, h: float) -> Iterator[_Spot]:
    geometry, half = beam.geometry, beam_figures.drawn_width(beam) / 2
    yield "geometry.width", "across", -half, half, 0, h
    yield "geometry.depth", "upright", -half, half, 0, h
    if geometry.flange_width and geometry.flange_thickness:
        flange = -geometry.flange_width / 2, geometry.flange_width / 2
        yield "geometry.flange_width", "across", *flange, h - geometry.flange_thickness, h
        yield "geometry.flange_thickness", "upright", *flange, h - geometry.flange_thickness, h
    for face, main in beam.faces.items():
        diameter = beam.bar(main).diameter
        inner = max(main.insets(diameter)) + diameter / 2
        for place, way, *insets in (
            (f"bars.{face}", "area", main.cover, inner),
            (f"bars.{face}.cover", "upright", 0, main.cover),
        ):
            low, high = sorted(each if face == "bottom" else h - each for each in insets)
            yield place, way, -half, half, low, high
    cover = beam.bars.bottom.cover
    yield "bars.stirrups", "area", cover - half, half - cover, cover, h - cover


def _beam_elevation(beam: Beam, h: float, point: float) -> Iterator[_Spot]:
    """``point`` is the length on the beam of one point on the page."""
    geometry, supports = beam.geometry, beam.geometry.supports
    for number, (left, right) in enumerate(pairwise(supports), start=1):
        yield f"geometry.spans[{number}]", "across", left, right, 0, h
    for x, outward in ((0, -1), (supports[-1], 1)):
        yield "geometry.end_length", "across", x, x + outward * geometry.end_length, 0, h
    for x in supports:
        half = geometry.support_width / 2
        yield "geometry.support_width", "across", x - half, x + half, -9 * point, 0
    for place in ("loads.dead", "loads.live"):
        yield place, "area", 0, supports[-1], h - point, h + point
    for number, load in enumerate(beam.loads.points, start=1):
        place, top = f"loads.points[{number}]", h + 20 * point
        yield place, "area", load.at - 4 * point, load.at + 4 * point, h, top
        yield f"{place}.at", "across", 0, load.at, h, top


def _on(sheet: Sheet, spots: Iterable[_Spot]) -> tuple[Sheet, list[dict[str, object]]]:
    found = list[dict[str, object]]()
    for place, way, *across, bottom, top in spots:
        (x, y), (right, low) = sheet.share((min(across), top)), sheet.share((max(across), bottom))
        box = [round(share, 4) for share in (x, y, right - x, low - y)]
        found.append({"place": place, "way": way, "box": box})
    return sheet, found


def sheets(result: MemberResult[Any]) -> list[tuple[Sheet, list[dict[str, object]]]]:
    """The first of the report's figures, which are those that are edited, each with its spots.

    A spot's ``box`` has its left, top, width and height, as shares of the sheet.
    """
    member, units = result.member, result.units
    if isinstance(member, Deck):
        t = ends(member.geometry.thickness)[0]
        spots = (*_loads(member, t), *_girders(member, t), *_edges(member, t))
        return [_on(drawn(result, units), spots)]
    h, along = ends(member.geometry.depth)[0], beam_figures.elevation(member, units)
    return [
        _on(along, _beam_elevation(member, h, along.point)),
        _on(beam_figures.section(member, units), _beam_section(member, h)),
    ]
