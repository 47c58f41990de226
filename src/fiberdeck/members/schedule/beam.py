"""The bars of a beam, or of a strip of one-way slab."""

import math
from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.codes import detailing
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.formula import plain, untraced
from fiberdeck.members.checks.beam.checks import as_built
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import runs
from fiberdeck.members.schedule.runs import Cutter, Piece, Run
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.units import SPAN, System


def supports(beam: Beam) -> list[float]:
    """From the member's end."""
    return [beam.geometry.end_length + x for x in beam.geometry.supports]


def overall_length(beam: Beam) -> float:
    return supports(beam)[-1] + beam.geometry.end_length


def stirrup_box(beam: Beam) -> tuple[float, float, float]:
    """Over the outside of a stirrup: its width, and the heights of its bottom and its top."""
    assert beam.bars.stirrups
    diameter, bars = beam.bar(beam.bars.stirrups).diameter, beam.bars
    bottom, top = bars.bottom.cover - diameter, (bars.top or bars.bottom).cover - diameter
    return beam.geometry.width - 2 * min(bottom, top), bottom, ends(beam.geometry.depth)[0] - top


def _lap(result: MemberResult[Beam], name: str, units: System) -> float:
    """That of the calculation; or for bars that it does not stress, that at their full strength."""
    if needed := result.details.get(f"lap.{name}"):
        return runs.rounded_up(needed.value, units)
    body = as_built(result.member, units, untraced)
    if name == "top":
        bars, below = body.bars[name], body.cast_below(name)
    else:
        placed, below = body.layers[name], body.bars["bottom"].cover + body.bars["bottom"].diameter
        sizes = placed.area, placed.diameter, placed.spacing
        bars = placed.as_bars(body.rules, untraced, name, *sizes, below)
    length = detailing.development_length(body.rules, bars, body.concrete, bars.strength, below)
    return runs.rounded_up(float(plain(detailing.lap_length(body.rules, length))), units)


def _stirrups(beam: Beam, units: System) -> Iterator[Run]:
    table = beam.bars.stirrups
    assert table
    assert table.spacing
    bar, (width, bottom, top) = beam.bar(table), stirrup_box(beam)
    radius = (table.bend_radius + 0.5) * bar.diameter
    across, up = (max(side - bar.diameter - 2 * radius, 0) for side in (width, top - bottom))
    bend, tails = math.pi * radius / 2, 2 * runs.TAIL * bar.diameter
    count = runs.lines_over(overall_length(beam) - 2 * END_COVER, table.spacing)
    # The two hooks share a corner, which makes five bends.
    loop = runs.rounded_up(2 * (across + up) + 5 * bend + tails, units)
    yield Run("stirrups", bar, count, table.spacing, (Piece(bottom, top, loop, "closed loop"),))
    if table.legs > 2:
        tie = Piece(bottom, top, runs.rounded_up(up + 2 * bend + tails, units), "hook at each end")
        yield Run("inner_legs", bar, count * (table.legs - 2), table.spacing, (tie,))


def bar_runs(result: MemberResult[Beam], cutter: Cutter) -> list[Run]:
    beam, found = result.member, []
    width, end, at = beam.geometry.width, overall_length(beam) - END_COVER, supports(beam)
    quiet = {"bottom": at[1:-1], "top": [(left + right) / 2 for left, right in pairwise(at)]}
    for face, main in beam.faces.items():
        lines = math.ceil(width / main.spacing - 1e-9) if main.spacing else main.count
        assert lines
        lap = _lap(result, face, cutter.units)
        pieces = cutter.cut(END_COVER, end, lap, quiet[face])
        found.append(Run(face, beam.bar(main), lines, main.spacing, pieces, lap))
    if (cross := beam.bars.transverse) and cross.spacing:
        lines, lap = (
            runs.lines_over(end - END_COVER, cross.spacing),
            _lap(result, "transverse", cutter.units),
        )
        found.append(
            Run("transverse", beam.bar(cross), lines, cross.spacing, cutter.cut(0, width, lap), lap)
        )
    return [*found, *(_stirrups(beam, cutter.units) if beam.bars.stirrups else ())]


def notes(beam: Beam, units: System) -> Iterator[str]:
    length = SPAN.show(overall_length(beam), units)
    if beam.is_slab:
        width = SPAN.show(beam.geometry.width, units)
        yield f"For a strip {width} wide and {length} long. Transverse bars run on beyond it."
    else:
        yield f"For one beam, {length} long. Skin bars and a flange's own bars are not included."
    yield (
        "The main bars run the whole length. Where the stock reaches, they lap over a support at "
        "the bottom and at midspan at the top. Laps are not staggered."
    )
    if beam.bars.stirrups:
        yield (
            f"A stirrup is assumed to close with two square hooks with tails of {runs.TAIL} "
            "diameters. Confirm its shape with the maker: FRP cannot be bent on site. The corner "
            "bars are drawn where the calculation has them, and must be set to clear the bends."
        )
        if not beam.bars.top:
            yield "Bars to hang the stirrups from are not included."
