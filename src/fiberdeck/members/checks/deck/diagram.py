"""The moment envelopes across a deck."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fiberdeck.analysis.interface import Region
from fiberdeck.analysis.model import SLACK
from fiberdeck.formula import untraced
from fiberdeck.loads.combinations import Combination
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.checks.deck.side import Side, sides_of
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.units import MOMENT_PER_WIDTH


def _band(side: Side, cases: Sequence[Combination]) -> Array:
    """The least and the greatest moment along the half."""
    analysis = side.analysis.drawn
    section, stations = analysis.model.section, analysis.profile("positive").stations

    def greatest(region: Region) -> Array:
        profile = analysis.profile(region)
        return np.asarray(np.max([profile.combined(case) for case in cases], axis=0))

    hogging = greatest("negative")
    if section.supports[0] > section.offset + SLACK:
        outer = stations <= section.supports[0] + section.offset + SLACK
        hogging = np.where(outer, greatest("overhang"), hogging)
    return np.array([-hogging, greatest("positive")]) / side.slab.width


def _diagram(sides: Sequence[Side]) -> Diagram:
    """From a layout's two halves, or from one that stands for both."""
    analysis, cases = sides[0].analysis.drawn, sides[0].slab.combinations
    whole = analysis.model is sides[0].analysis.model
    left, right = sides[0], sides[-1] if whole else sides[0]
    model = analysis.model
    near, far = (side.analysis.drawn.profile("positive").stations for side in (left, right))
    stations = np.concatenate([near, model.section.width - far[::-1]])
    named = {
        "Strength": cases.ultimate,
        "Service": [cases.service],
        "Dead load": [replace(cases.service, live=0)],
    }
    if cases.strength == cases.service:
        del named["Strength"]
    bands = {}
    for name, each in named.items():
        first = _band(left, each)
        low, high = np.hstack([first, (first if right is left else _band(right, each))[:, ::-1]])
        bands[name] = low, high
    regions = (
        list(dict.fromkeys([*left.half.regions, *right.half.regions])) if whole else ["positive"]
    )
    return Diagram(
        "Moment" if whole else "Simple-span moment",
        MOMENT_PER_WIDTH,
        model.frame.origin + model.frame.scale * stations,
        [model.frame.position(x) for x in model.section.supports],
        bands,
        regions,
        left.half.frame.stage,
    )


def diagrams(deck: Deck) -> list[Diagram]:
    """By the strip analysis, whatever method gives the design moments."""
    layouts: dict[str, list[Side]] = {}
    for side in sides_of(as_built(deck, deck.units, untraced)):
        layouts.setdefault(side.half.frame.stage, []).append(side)
    return [_diagram(sides) for sides in layouts.values()]
