"""A beam's spans and its cross-section."""

import numpy as np

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.report import document as doc
from fiberdeck.report.member.drafting import Sheet, bar_colour, length_label
from fiberdeck.report.phrases import words
from fiberdeck.units import FORCE, System

_MOST_LABELS = 8
_FRP = bar_colour(steel=False)


def elevation(beam: Beam, units: System) -> Sheet:
    geometry, points = beam.geometry, beam.loads.points
    depth, supports, end = ends(geometry.depth)[0], geometry.supports, geometry.end_length
    sheet = Sheet((-end, supports[-1] + end, 0, depth), (20, 20), tallest=1.1)
    sheet.box(-end, supports[-1] + end, 0, depth)
    size = 9 * sheet.point
    for x in supports:
        sheet.support((x, 0), 9)
    for start, span in zip(supports, geometry.spans, strict=False):
        text = length_label(span, units) if span > 36 * sheet.point else ""
        sheet.across(start, start + span, -3 * size, text)
    for point in points:
        sheet.arrow((point.at, depth), 20)
        parts = [
            f"{FORCE.show(value, units)} {name}"
            for name, value in (("dead", point.dead), ("live", point.live))
            if value
        ]
        if len(points) <= _MOST_LABELS // len(parts or [0]) // 2:
            sheet.text((point.at, depth + 2.4 * size), " + ".join(parts), up="bottom")
    return sheet


def _main_bars(
    sheet: Sheet, beam: Beam, face: str, width: float, units: System
) -> tuple[tuple[float, float], str]:
    """Draw them, and give the last one's place and their label."""
    main, depth = beam.faces[face], ends(beam.geometry.depth)[0]
    bar = beam.bar(main)
    if main.spacing:
        count = int((width - bar.diameter) // main.spacing)
        places = main.spacing * (np.arange(count + 1) - count / 2)
        text = f"{bar.size} at {length_label(main.spacing, units)}"
    else:
        reach = (width - bar.diameter) / 2 - main.cover
        places = np.linspace(-reach, reach, (main.count or 2) // main.rows)
        text = f"{main.count} × {bar.size}"
    for inset in reversed(main.insets(bar.diameter)):
        level = inset if face == "bottom" else depth - inset
        for x in places:
            sheet.dot((x, level), bar.diameter, _FRP)
    return (places[-1], level), f"{words(face)}: {text}, {length_label(main.cover, units)} clear"


def drawn_width(beam: Beam) -> float:
    """Of the web, or of as much of a slab as is shown."""
    width = beam.geometry.width
    return min(width, 6 * ends(beam.geometry.depth)[0]) if beam.is_slab else width


def section(beam: Beam, units: System) -> Sheet:
    geometry, bars = beam.geometry, beam.bars
    depth = ends(geometry.depth)[0]
    web = drawn_width(beam)
    flange, thickness = geometry.flange_width or web, geometry.flange_thickness or 0
    sheet = Sheet((-flange / 2, flange / 2, 0, depth), (110 if thickness else 70, 190), tallest=1.5)
    side = [
        (web / 2, 0.0),
        (web / 2, depth - thickness),
        (flange / 2, depth - thickness),
        (flange / 2, depth),
    ]
    sheet.shape(side + [(-x, y) for x, y in side[::-1]])
    margin, labels = flange / 2 + 24 * sheet.point, {"bottom": 0.1, "top": 0.9}
    for face in beam.faces:
        target, text = _main_bars(sheet, beam, face, web, units)
        sheet.label(target, (margin, labels[face] * depth), text)
    if (other := bars.stirrups or bars.transverse) and other.spacing:
        bar, cover = beam.bar(other), bars.bottom.cover
        if bars.stirrups:
            low, name = cover - bar.diameter / 2, f"Stirrups, {bars.stirrups.legs} legs"
            x, high = web / 2 - low, depth - (bars.top or bars.bottom).cover + bar.diameter / 2
            for leg in np.linspace(-x, x, bars.stirrups.legs):
                sheet.line((leg, low), (leg, high), colour=_FRP, width=1)
            sheet.line((-x, low), (x, low), (x, high), (-x, high), colour=_FRP, width=1)
            target = x, depth / 2
        else:
            level, name = cover + beam.bar(bars.bottom).diameter + bar.diameter / 2, "Transverse"
            sheet.line((-web / 2, level), (web / 2, level), colour=_FRP, width=1)
            target = web / 2, level
        sheet.label(
            target,
            (margin, depth / 2),
            f"{name}: {bar.size} at {length_label(other.spacing, units)}",
        )
    sheet.across(-web / 2, web / 2, -18 * sheet.point, length_label(web, units))
    sheet.upright(
        0, depth, -flange / 2 - (56 if thickness else 10) * sheet.point, length_label(depth, units)
    )
    if thickness:
        sheet.across(-flange / 2, flange / 2, depth + 7 * sheet.point, length_label(flange, units))
        sheet.upright(
            depth - thickness, depth, -flange / 2 - 8 * sheet.point, length_label(thickness, units)
        )
    return sheet


def figures(result: MemberResult[Beam], units: System) -> list[doc.Figure]:
    beam = result.member
    return [
        doc.Figure(lambda: elevation(beam, units).svg(), "Spans and point loads."),
        doc.Figure(
            lambda: section(beam, units).svg(),
            "Part of the cross-section." if beam.is_slab else "Cross-section.",
        ),
    ]
