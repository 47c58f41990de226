"""A deck's cross-section, and the detail of its bars."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule.levels import bar_levels
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.report import document as doc
from fiberdeck.report.member.drafting import Sheet, bar_colour, length_label
from fiberdeck.report.member.outcome import words
from fiberdeck.report.plots import GREY, svg
from fiberdeck.units import System

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GIRDER = "#c3c9d1"
_BARRIER_HEIGHT = 800.0
_GIRDER_DEPTH = 500.0


def _girder(sheet: Sheet, deck: Deck, x: float) -> None:
    half, kind = max(deck.geometry.flange, 100) / 2, deck.geometry.girder
    web = {"steel": 12.0, "precast-i": min(80.0, half)}.get(kind, half)
    flange = 40.0 if kind == "steel" else 110.0
    side = [
        (half, 0.0),
        (half, -flange),
        (web, -flange * (1 if kind == "steel" else 1.7)),
        (web, -_GIRDER_DEPTH),
    ]
    sheet.shape(
        [(x + dx, y) for dx, y in side] + [(x - dx, y) for dx, y in side[::-1]], _GIRDER, GREY
    )


@svg
def cross_section(result: MemberResult[Deck], units: System) -> "Figure":
    deck = result.member
    geometry, barrier = deck.geometry, deck.layout.edges[0].face
    width, t, supports = geometry.width, ends(geometry.thickness)[0], geometry.supports
    top = t + (_BARRIER_HEIGHT if barrier else 0)
    sheet = Sheet((0, width, -_GIRDER_DEPTH, top), (60, 16, 40, 22))
    gap = 16 * sheet.point
    for x in supports:
        _girder(sheet, deck, x)
        reach = gap if x in (supports[0], supports[-1]) else 0
        sheet.line((x, 0), (x, -_GIRDER_DEPTH - reach), linestyle=(0, (6, 2, 1, 2)))
    sheet.box(0, width, 0, t)
    for edge, inward in ((0.0, 1), (width, -1)) if barrier else ():
        profile = [(0, t), (barrier, t), (barrier, t + 80), (0.5 * barrier, top), (0, top)]
        sheet.shape([(edge + inward * x, y) for x, y in profile], _GIRDER, GREY)
    levels = bar_levels(deck)
    for mat in ("bottom_main", "top_main"):
        colour = bar_colour(deck.bar(deck.layer(mat)).steel)
        sheet.line(
            (END_COVER, levels[mat]), (width - END_COVER, levels[mat]), colour=colour, width=0.8
        )
    if extra := result.details.get("length.top_extra"):
        for start in (END_COVER, width - END_COVER - extra.value):
            level = levels["top_main"]
            sheet.line(
                (start, level),
                (start + extra.value, level),
                colour=colour,
                width=2,
                solid_capstyle="butt",
            )
    low = -_GIRDER_DEPTH - gap
    for start, end in pairwise([0, *supports, width]):
        sheet.across(start, end, low, length_label(end - start, units))
    sheet.across(0, width, low - gap, length_label(width, units))
    sheet.upright(0, t, -6 * sheet.point, length_label(t, units))
    if barrier:
        sheet.across(0, barrier, top + gap / 2, length_label(barrier, units))
        sheet.across(
            barrier,
            width - barrier,
            top + gap / 2,
            f"{length_label(width - 2 * barrier, units)} roadway",
        )
    return sheet.figure


@svg
def bar_detail(deck: Deck, units: System) -> "Figure":
    t, levels = ends(deck.geometry.thickness)[0], bar_levels(deck)
    width = max(2.4 * t, *(1.5 * (deck.layer(mat).spacing or 0) for mat in MATS[2:]))
    sheet = Sheet((0, width, 0, t), (134, 190, 8, 8), tallest=1.6)
    sheet.box(0, width, 0, t, edge="none")
    if worn := deck.geometry.sacrificial:
        sheet.box(0, width, t - worn, t, _GIRDER, "none")
    for level in (0, t):
        sheet.line((0, level), (width, level), width=0.9)
    order = ("top_main", "top_distribution", "bottom_distribution", "bottom_main")
    for mat, height in zip(order, np.linspace(0.9 * t, 0.1 * t, 4), strict=True):
        layer, bar, level = deck.layer(mat), deck.bar(deck.layer(mat)), levels[mat]
        spacing, colour, last = layer.spacing or width, bar_colour(bar.steel), width
        if mat.endswith("main"):
            sheet.box(
                0,
                width,
                level - bar.diameter / 2,
                level + bar.diameter / 2,
                colour,
                "none",
                alpha=0.55,
            )
        else:
            count = int((width - 2 * bar.diameter) // spacing)
            for last in width / 2 + spacing * (np.arange(count + 1) - count / 2):
                sheet.dot((last, level), bar.diameter, colour)
        text = f"{words(mat)}: {bar.size} at {length_label(spacing, units)}"
        if mat == "top_main" and deck.bars.top_extra:
            text += (
                f"\nand {deck.bars.top_extra.size} beside 1 in {deck.bars.top_extra.every} at the "
                "edges"
            )
        sheet.label((last, level), (width + 24 * sheet.point, height), text)
    x, top, bottom = -8 * sheet.point, deck.bars.top_main.cover, deck.bars.bottom_main.cover
    sheet.upright(t - top, t, x, f"{length_label(top, units)} clear")
    sheet.upright(0, bottom, x, f"{length_label(bottom, units)} clear")
    sheet.upright(0, t, -76 * sheet.point, length_label(t, units))
    return sheet.figure


def figures(result: MemberResult[Deck], units: System) -> list[doc.Figure]:
    deck = result.member
    worn = " The darker top layer is sacrificial." if deck.geometry.sacrificial else ""
    return [
        doc.Figure(
            lambda: cross_section(result, units),
            "Cross-section. The girders and barriers are drawn only in outline.",
        ),
        doc.Figure(
            lambda: bar_detail(deck, units),
            f"The bars, in the same view: FRP is blue and steel orange.{worn}",
        ),
    ]
