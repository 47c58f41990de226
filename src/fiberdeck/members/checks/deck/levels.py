"""Where a deck's bars lie, for drawing."""

from fiberdeck.formula import untraced
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.tables.deck.file import Deck


def bar_levels(deck: Deck) -> dict[str, float]:
    """The height of each mat's centre above the soffit."""
    slab = as_built(deck, deck.units, untraced)
    return {
        mat: bars.centre_cover if mat.startswith("bottom") else slab.h - bars.centre_cover
        for mat, bars in slab.bars.items()
    }
