"""A deck's distribution and shrinkage bars, covers, spacings and minimum thicknesses."""

from collections.abc import Iterator, Sequence

import numpy as np

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes import decks, detailing
from fiberdeck.codes.check import Limit, at, located, not_checked
from fiberdeck.codes.rules import Items, chosen
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Value, named, plain
from fiberdeck.loads.strips import effective_span
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.required import required_area
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.remarks import thin_cover
from fiberdeck.members.result import Group
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.references import GEOMETRY, MECHANICS
from fiberdeck.units import AREA, LENGTH, SPAN


def _effective_length(slab: Slab) -> Value:
    """Of the shortest span, which needs the greatest share of distribution bars."""
    geometry = slab.deck.geometry
    spacing, flange, web = (
        length * geometry.stretch
        for length in (min(geometry.spans), geometry.flange, geometry.web_thickness)
    )
    if slab.deck.analysis == "coefficients":
        return effective_span(slab.note("S_g", spacing, SPAN), flange)
    return detailing.effective_length(slab.note("S_g", spacing, SPAN), flange, web)


def secondary_bars(slab: Slab, sides: Sequence[Side]) -> Group:
    main = slab.bars["bottom_main"]
    bars = slab.bars["bottom_distribution"]
    geometry = slab.deck.geometry
    span = _effective_length(slab)
    main_area = slab.note("A_main", plain(main.area), AREA)
    if slab.deck.provisions.distribution_basis == "required":
        title = "Minimum area of the bottom main bars that passes their checks, found by iteration"
        required = np.minimum(required_area(sides), plain(main.area))
        main_area = slab.note("A_req", required, AREA, title, MECHANICS)
    source = detailing.DISTRIBUTION if main.steel and bars.steel else detailing.FRP_DISTRIBUTION
    share = slab.book(detailing.distribution_share, span, under=source)
    least = slab.book(detailing.distribution_area, share, main_area, under=source)
    if slab.is_grid("bottom") or main.material != bars.material:
        matched = detailing.of_a_grid if slab.is_grid("bottom") else detailing.stiffness_matched
        least = matched(named(least, "A_0"), plain(main.modulus), bars.modulus)
    source = detailing.UNLIKE_BARS if slab.is_grid("bottom") else source
    limit = Limit(
        "distribution", "Distribution bars", least, bars.area, AREA, source, detailing=True
    )
    items = at("bottom", ["bottom_distribution"], [limit])
    mats, depth = ["bottom_distribution", "top_distribution"], slab.h
    if (added := slab.mean_thickness - slab.thickness) > SLACK:
        title = "Mean structural depth, with the thicker overhangs"
        depth = slab.note("h", plain(slab.h) + added, LENGTH, title, GEOMETRY)
    for mat in mats if geometry.hogs_between_girders else [*mats, "top_main"]:
        share = slab.deck.provisions.shrinkage_share
        limits = slab.rules(mat).shrinkage(slab.bars[mat], slab.b, depth, geometry.width, share)
        items += at(mat, [mat], limits if mat in mats else limits[:1])
    return Group("Distribution, shrinkage and temperature bars", items)


def _covered(slab: Slab) -> Iterator[tuple[str, str, str, Bars]]:
    """Each layer whose cover is checked: its face, its place in an id, its mat and its bars."""
    for face, outer in (("bottom", "bottom_main"), ("top", "top_extra")):
        inner = f"{face}_distribution"
        yield face, face, f"{face}_main", slab.section(outer).bars
        yield face, inner, inner, slab.bars[inner]


def thin_covers(slab: Slab) -> Iterator[str]:
    for face, _, mat, bars in _covered(slab):
        yield from thin_cover(
            slab.book, f"bars.{mat}", bars, slab.finished_cover(bars, face), slab.units
        )


def covers(slab: Slab, halves: Sequence[Half], *, spacing: bool = True) -> Group:
    """``spacing`` is false where the method has a maximum spacing of its own."""
    note, items = slab.note, []
    for face, place, mat, bars in _covered(slab):
        provided = slab.finished_cover(bars, face)
        limit = detailing.cover(slab.rules(mat), bars, provided, top=face == "top")
        items += at(place, [mat], [limit])
    for mat in MATS:
        bars, width = slab.bars[mat], None
        if mat == "top_main" and "top_extra" in slab.layers:
            width = note("w_b", plain(bars.diameter) + slab.layers["top_extra"].diameter, LENGTH)
        limits = (
            [] if bars.grid else [detailing.clear_spacing(slab.book, bars, slab.concrete, width)]
        )
        if spacing and mat.endswith("main"):
            limits.append(detailing.main_spacing(slab.book, bars, slab.h))
        items += at(mat, [mat], limits)
    gap = note("g", room_between_mats(slab), LENGTH, "Clear distance between the mats", GEOMETRY)
    items += at("mats", MATS, [detailing.clearance(slab.book, gap)])
    if least := slab.deck.standard.least_thickness:
        source = decks.THICKNESS
        limit = Limit(
            "thickness", "Minimum thickness", least, slab.h, LENGTH, source, detailing=True
        )
        items += at("deck", ["thickness"], [limit])
    edges = [limit for half in halves for limit in _edge_thickness(slab, half)]
    return Group("Cover and spacing", [*items, *at("edge", ["thickness"], edges)])


def _edge_thickness(slab: Slab, half: Half) -> Items:
    """A barrier that is checked for collision is taken to be of concrete."""
    deck = slab.deck
    usual = deck.standard.edge_thickness if half.edge.collision else None
    least, source = chosen(deck.provisions.edge_thickness, usual or 0, decks.EDGE_THICKNESS)
    if not least or (half.edge.temporary and not half.edge.collision):
        return []
    title = "Minimum thickness under the barrier"
    limit = Limit("thickness", title, least, half.under_barrier, LENGTH, source, detailing=True)
    return located([limit], None, half.frame.edge)


def room_between_mats(slab: Slab) -> Value:
    """Where the deck is thinnest."""
    thinner = max(slab.thickness - min(slab.deck.geometry.overhang_depths(slab.thickness)), 0)
    return plain(slab.h) - thinner - slab.mat_depth("top") - slab.mat_depth("bottom")


def deck_ends(slab: Slab) -> Group:
    reason = (
        "A wheel at a free end causes far greater moments than the strip's. Carry the ends on edge "
        'beams and write geometry.ends = "edge-beams", or check them with loads.analysis = "plate".'
    )
    free = slab.deck.geometry.ends == "free" and slab.deck.analysis != "plate"
    return Group(
        "Ends of the deck", [not_checked("ends.deck", "Free ends of the deck", reason)] * free
    )
