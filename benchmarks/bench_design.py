"""The search for a practical layout, against that for the leanest."""

from collections.abc import Iterator
from functools import partial

from harness import ROOT, Ratio, best_time

import fiberdeck


def measure() -> Iterator[Ratio]:
    deck = fiberdeck.load(ROOT / "examples" / "collision-deck.toml")
    practical, leanest = (
        best_time(partial(fiberdeck.design, deck.changed({"design.layout": layout})), repeats=15)
        for layout in ("practical", "leanest")
    )
    yield Ratio("Designing a practical layout", "the leanest", practical, leanest, 2)
