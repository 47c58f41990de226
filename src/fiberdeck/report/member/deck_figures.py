"""The figures of a deck: its cross-section, the detail of its bars, and its plan."""

import math

import numpy as np

from fiberdeck.members.checks.deck.levels import bar_levels
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.bars import END_BARS, MATS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.report import document as doc
from fiberdeck.report.member.cross_section import OUTLINE, cross_section
from fiberdeck.report.member.drafting import (
    CENTRE_LINE,
    DASHED,
    LINE,
    Point,
    Sheet,
    bar_colour,
    length_label,
)
from fiberdeck.report.phrases import beside, words
from fiberdeck.report.plots import INK
from fiberdeck.units import ANGLE, System

_LONGEST_PLAN = 5
"""In widths of the deck. A longer bridge is drawn shortened."""


def _bar_words(deck: Deck, mat: str, units: System) -> str:
    layer, extra = deck.layer(mat), deck.bars.top_extra
    text = f"{words(mat)}: {deck.bar(layer).size} at {length_label(layer.spacing or 0, units)}"
    if mat == "top_main" and extra:
        text += f"\nand {extra.size} {beside(extra.every)} at the edges"
    if deck.has_end_zones:
        text += "\ndoubled in the end zones"
    for added in (getattr(deck.bars, name) for name, own in END_BARS.items() if own == mat):
        if added:
            text += f"\nand {added.size} {beside(added.every)} at the ends"
    if "distribution" in mat and (added := getattr(deck.bars, f"{mat.split('_')[0]}_pier")):
        text += f"\nand {added.between} × {added.size} in each space over piers"
    return text


def bar_detail(deck: Deck, units: System) -> str:
    t, levels = ends(deck.geometry.thickness)[0], bar_levels(deck)
    width = max(2.4 * t, *(1.5 * (deck.layer(mat).spacing or 0) for mat in MATS[2:]))
    sheet = Sheet((0, width, 0, t), (134, 190), tallest=1.2)
    sheet.box(0, width, 0, t, edge="none")
    if worn := deck.geometry.sacrificial:
        sheet.box(0, width, t - worn, t, OUTLINE, "none")
    for level in (0, t):
        sheet.line((0, level), (width, level), width=0.9)
    order = ("top_main", "top_distribution", "bottom_distribution", "bottom_main")
    texts = {mat: _bar_words(deck, mat, units) for mat in order}
    rows = [text.count("\n") + 1.5 for text in texts.values()]
    pitch = max(t / sum(rows), LINE * sheet.point)
    heights = t / 2 + pitch * (sum(rows) / 2 - np.cumsum(rows) + np.array(rows) / 2)
    for mat, height in zip(order, heights, strict=True):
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
        sheet.label((last, level), (width + 24 * sheet.point, height), texts[mat])
    x, top, bottom = -8 * sheet.point, deck.bars.top_main.cover, deck.bars.bottom_main.cover
    sheet.upright(t - top, t, x, f"{length_label(top, units)} clear")
    sheet.upright(0, bottom, x, f"{length_label(bottom, units)} clear")
    sheet.upright(0, t, -76 * sheet.point, length_label(t, units))
    return sheet.svg()


def plan(deck: Deck, units: System) -> str:
    """The bridge runs from left to right, so that its left edge is at the top."""
    geometry, pier = deck.geometry, deck.pier
    width, lean = geometry.width, math.tan(geometry.skew)
    length = min(deck.length, _LONGEST_PLAN * width)
    low, high = min(lean * width, 0), length + max(lean * width, 0)
    sheet = Sheet((low, high, -width, 0), (60, 150), tallest=1.1)

    def at(along: float, across: float) -> Point:
        return along + lean * across, -across

    def part(start: float, end: float) -> list[Point]:
        return [at(start, 0), at(end, 0), at(end, width), at(start, width)]

    sheet.shape(part(0, length))
    for x in geometry.supports:
        sheet.line(at(0, x), at(length, x), dashes=CENTRE_LINE, width=0.3)
    notes = [f"Skew {ANGLE.show(geometry.skew, units)}"] if geometry.skew else []
    colour, count = bar_colour(deck.bar(deck.bars.top_main).steel), pier.count if pier else 0
    for along in (length * (n + 1) / (count + 1) for n in range(count)):
        assert pier
        half = min(pier.length / deck.length, 1 / (count + 1)) * length / 2
        sheet.shape(part(along - half, along + half), colour, "none", 0.2)
        sheet.line(at(along, 0), at(along, width), colour=INK, width=1, dashes=DASHED)
    if pier:
        piers = "the pier" if count == 1 else f"{count} piers"
        notes.append(f"Bars over {piers}: {length_label(pier.length, units)}")
    follows, middle = geometry.stretch > 1, at(length / (count + 1) / 2, width / 2)[0]
    for x in (middle + n * 3 * sheet.point for n in (-1, 0, 1)):
        half = lean * width / 2 * follows
        sheet.line((x - half, 0), (x + half, -width), colour=colour, width=0.7)
    notes.append(f"Main bars {'along the skew' if follows else 'square to the girders'}")
    beams = deck.carried_ends != "free"
    notes.append(
        {"free": "Free ends", "beam": "Ends on edge beams"}.get(deck.carried_ends, "Supported ends")
    )
    for along in (0, length) if beams else ():
        sheet.line(at(along, 0), at(along, width), colour=INK, width=2)
    text = length_label(deck.length, units) + ("" if deck.given_length else ", assumed")
    sheet.across(0, length, 6 * sheet.point, text)
    sheet.text(sheet.beside(at(0, 0), -5), "Left edge", "right")
    sheet.text(sheet.beside(at(0, width), -5), "Right edge", "right")
    sheet.text(sheet.beside((high, -width / 2), 10), "\n".join(notes), "left")
    return sheet.svg()


def figures(result: MemberResult[Deck], units: System) -> list[doc.Figure]:
    deck = result.member
    worn = " The darker top layer is sacrificial." if deck.geometry.sacrificial else ""
    skew = deck.geometry.skew
    square = f", square to the girders; the skew is {ANGLE.show(skew, units)}" if skew else ""
    found = [
        doc.Figure(
            lambda: cross_section(result, units),
            f"Cross-section{square}. Girders and barriers are schematic. Span 1 lies between "
            "girders G1 and G2.",
        ),
        doc.Figure(
            lambda: bar_detail(deck, units),
            f"The bars, in the same view: FRP is blue and steel orange.{worn}",
        ),
    ]
    if skew or deck.pier:
        short = ", shortened" * (deck.length > _LONGEST_PLAN * deck.geometry.width)
        piers = " The places of the piers are schematic." * bool(deck.pier)
        caption = f"Plan of the deck{short}, with the direction of its main bars.{piers}"
        found.append(doc.Figure(lambda: plan(deck, units), caption))
    return found
