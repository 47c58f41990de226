"""The bars of a deck, or of one precast panel."""

import math
from collections.abc import Iterator
from itertools import pairwise

from fiberdeck.codes.detailing import BEND_RADIUS, END_COVER
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import runs
from fiberdeck.members.schedule.runs import Cutter, Piece, Run
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.units import FOOT, SPAN, System

_ASSUMED_LENGTH = {"us": 100 * FOOT, "si": 30_000.0}


def plan_size(deck: Deck) -> tuple[float, float]:
    """Of what is scheduled: across the girders, and along the bridge."""
    if isinstance(deck, Panel):
        return min(deck.panel_length, deck.geometry.width), deck.panel.width
    return deck.geometry.width, deck.geometry.length or _ASSUMED_LENGTH[deck.units]


def _is_whole(deck: Deck) -> bool:
    return plan_size(deck)[0] > deck.geometry.width - 1


def _mat(result: MemberResult[Deck], mat: str, cutter: Cutter) -> Run:
    deck = result.member
    layer, supports = deck.layer(mat), deck.geometry.supports
    bar, size = deck.bar(layer), plan_size(deck)
    length, breadth = size if mat.endswith("main") else size[::-1]
    assert layer.spacing
    lines, end = runs.lines_over(breadth - 2 * END_COVER, layer.spacing), length - END_COVER
    needed = result.details.get(f"lap.{mat}")
    lap = layer.lap or (runs.rounded_up(needed.value, cutter.units) if needed else None)
    if lap is None:
        return Run(mat, bar, lines, layer.spacing, (Piece(END_COVER, end, end - END_COVER),))
    quiet = {
        "bottom_main": supports[1:-1],
        "top_main": [(left + right) / 2 for left, right in pairwise(supports)],
    }
    hook = runs.hook_length(bar) if getattr(layer, "hooked", False) and not bar.grid else 0
    pieces = cutter.cut(END_COVER, end, lap, quiet.get(mat, ()), hook)
    return Run(mat, bar, lines, layer.spacing, pieces, lap)


def _extra(result: MemberResult[Deck], main: Run, units: System) -> Run:
    deck = result.member
    assert deck.bars.top_extra
    assert deck.bars.top_extra.every
    assert main.spacing
    bar, every = deck.bar(deck.choices()["top_extra"]), deck.bars.top_extra.every
    width, hook = plan_size(deck)[0], runs.hook_length(bar) * deck.bars.top_main.hooked
    length = runs.rounded_up(result.details["length.top_extra"].value, units)
    length = min(length, width - 2 * END_COVER)
    starts = (END_COVER, width - END_COVER - length) if _is_whole(deck) else (END_COVER,)
    pieces = tuple(runs.hooked(start, start + length, hook, 1) for start in starts)
    return Run("top_extra", bar, math.ceil(main.lines / every), every * main.spacing, pieces)


def bar_runs(result: MemberResult[Deck], cutter: Cutter) -> list[Run]:
    mats = {mat: _mat(result, mat, cutter) for mat in MATS}
    extra = [_extra(result, mats["top_main"], cutter.units)] if result.member.bars.top_extra else []
    return [*mats.values(), *extra]


def notes(deck: Deck, units: System) -> Iterator[str]:
    across, along = (SPAN.show(x, units) for x in plan_size(deck))
    if not isinstance(deck, Panel):
        if deck.geometry.length:
            yield f"For the whole deck, {across} wide and {along} long."
        else:
            yield f"For a deck {across} wide and an ASSUMED {along} long. Give geometry.length."
    else:
        yield f"For ONE panel, {across} by {along}. Pockets, joints and inserts are not detailed."
        if not _is_whole(deck):
            yield "It is the panel at the deck's edge. A joint along the bridge needs more bars."
        elif length := deck.geometry.length:
            count = math.ceil(length / deck.panel.width - 1e-6)
            yield f"The deck's {SPAN.show(length, units)} take {count} panels."
    yield (
        "Where the stock reaches, main bars lap over a girder at the bottom and at midspan at the "
        "top. Laps are not staggered."
    )
    if any(deck.bar(choice).grid for choice in deck.choices().values()):
        yield "A grid is listed bar by bar. Without a lap in [bars], its splices are left out."
    if deck.bars.top_main.hooked or deck.bars.bottom_main.hooked:
        yield (
            f"A hook is assumed to be a half turn of {BEND_RADIUS} diameters' inside radius "
            f"with a tail of {runs.TAIL}, tilted to fit."
        )
