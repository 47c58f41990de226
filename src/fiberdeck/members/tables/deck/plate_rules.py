"""The decks that a plate analysis cannot take, and the keys that have no meaning without it."""

import math
from collections.abc import Iterator

from fiberdeck.analysis.model import SLACK
from fiberdeck.errors import Problem
from fiberdeck.members.tables.deck.bars import END_BARS
from fiberdeck.members.tables.deck.tables import DeckTables
from fiberdeck.units import ANGLE, FOOT, SPAN

GREATEST_SKEW = math.radians(60)
GREATEST_WIDTH = 150 * FOOT
_LEAST_PANELS = 4
_STRIP = 'write loads.analysis = "continuous".'
_STRIP_KEYS = [
    "strip_width",
    *(
        f"{key}_{r}"
        for key in ("live", "strip_width")
        for r in ("positive", "negative", "overhang")
    ),
]


def plate_problems(deck: DeckTables) -> Iterator[Problem]:
    added = [f"bars.{name}" for name in END_BARS if getattr(deck.bars, name)]
    if deck.analysis != "plate":
        for key in added:
            cause = "Only the plate analysis finds the moments at the deck's ends."
            yield Problem(key, cause, 'Remove it, or write loads.analysis = "plate".')
        return
    yield from _limits(deck)
    yield from _ends(deck)
    for key in added if deck.open_panel else ():
        cause = "Every edge of a panel with open joints is an end, which its main bars must carry."
        yield Problem(key, cause, "Remove it.")
    for key in (key for key in _STRIP_KEYS if getattr(deck.loads, key) is not None):
        cause = "The plate finds its own live-load moments, with no strip."
        yield Problem(f"loads.{key}", cause, f"Remove it, or {_STRIP}")
    if any(edge.line_load for edge in deck.layout.edges):
        cause = "The line load stands for the wheels on a strip; the plate takes the wheels."
        mend = "Remove it. For a continuous barrier, give plate.barrier_stiffness."
        yield Problem("barrier.line_load", cause, mend)


def _limits(deck: DeckTables) -> Iterator[Problem]:
    geometry, table, units = deck.geometry, deck.plate, deck.units
    if abs(geometry.skew) > GREATEST_SKEW + 1e-9:
        cause = (
            f"The plate takes a skew of up to {ANGLE.show(GREATEST_SKEW, units)}. Beyond that its "
            "moments at the obtuse corners do not settle."
        )
        yield Problem("geometry.skew", cause, "Analyse this deck by other means.")
    if geometry.width > GREATEST_WIDTH + SLACK:
        cause = (
            f"The deck is {SPAN.show(geometry.width, units)} wide, and the plate takes up to "
            f"{SPAN.show(GREATEST_WIDTH, units)}."
        )
        yield Problem(geometry.key("girders"), cause, f"Analyse fewer girders, or {_STRIP}")
    if table.span is None and table.girder_stiffness:
        mend = 'Flexible girders need the distance between their bearings, such as "88 ft".'
        yield Problem("plate.span", "This is missing.", mend)
    elif table.span is None and not deck.open_panel and deck.length < 10 * FOOT - SLACK:
        cause = f"The plate takes a deck of at least {SPAN.show(10 * FOOT, units, 3)}."
        yield Problem("geometry.length", cause, f"Correct it, or {_STRIP}")
    if table.span and geometry.length and table.span > geometry.length + SLACK:
        yield Problem("plate.span", "It is longer than geometry.length.", "Correct one of them.")
    panel = deck.open_panel
    if panel and table.girder_stiffness and table.span and table.span < _LEAST_PANELS * panel:
        cause = f"On flexible girders the span must hold at least {_LEAST_PANELS} panels."
        yield Problem("plate.span", cause, "Correct it, or leave out plate.girder_stiffness.")
    if table.barrier_torsion and not table.barrier_stiffness:
        yield Problem("plate.barrier_stiffness", "plate.barrier_torsion needs it.", "Add it.")
    if table.barrier_stiffness and not any(edge.face for edge in deck.layout.edges):
        yield Problem("plate.barrier_stiffness", "The deck has no barrier.", "Remove it.")


def _ends(deck: DeckTables) -> Iterator[Problem]:
    table, geometry = deck.plate, deck.geometry
    if table.end_beam and deck.carried_ends != "beam":
        cause = f'It has no meaning where plate.ends is "{deck.carried_ends}".'
        yield Problem("plate.end_beam", cause, 'Remove it, or write plate.ends = "beam".')
    if geometry.ends == "edge-beams" and table.ends == "free":
        cause = "geometry.ends says that edge beams carry the ends."
        yield Problem("plate.ends", cause, "Correct one of them.")
