"""The moment envelopes across a deck."""

import numpy as np

from fiberdeck.loads.combinations import Combination
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.deck.demands import Demands, Region
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.result import untraced
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.units import MOMENT_PER_WIDTH


def diagrams(deck: Deck) -> list[Diagram]:
    """By the strip analysis, whatever method gives the design moments."""
    demands = Demands(deck, ends(deck.geometry.thickness)[1], deck.units, untraced)
    strip, combinations = demands.span_strip, demands.combinations
    half = strip.diagram["positive"].stations

    def greatest(region: Region, cases: list[Combination]) -> Array:
        sections = strip.diagram[region]
        moments = [
            demands.combined_moments(
                case, sections, demands.live_moments(region, case.traffic, sections)
            )
            for case in cases
        ]
        return np.asarray(np.max(moments, axis=0) / demands.width)

    def band(cases: list[Combination]) -> tuple[Array, Array]:
        hogging, sagging = greatest("negative", cases), greatest("positive", cases)
        if "overhang" in demands.regions and not strip.simple:
            outer = half <= strip.supports[0] + strip.offset + 1e-6
            hogging = np.where(outer, greatest("overhang", cases), hogging)
        return np.concatenate([-hogging, -hogging[::-1]]), np.concatenate([sagging, sagging[::-1]])

    bands = {"Strength": band(combinations.ultimate), "Service": band([combinations.service])}
    if combinations.strength == combinations.service:
        del bands["Strength"]
    bands["Dead load"] = band([Combination("", "", combinations.service.source, 1, 1, 0)])
    stations = np.concatenate([half, strip.width - half[::-1]])
    title, regions = (
        ("Simple-span moment", ["positive"]) if strip.simple else ("Moment", demands.regions)
    )
    return [Diagram(title, MOMENT_PER_WIDTH, stations, strip.supports, bands, regions)]
