"""The limits on design files and searches."""

from fiberdeck.files.toml import LARGEST_FILE
from fiberdeck.members.search import grid as search
from fiberdeck.members.tables.beam.tables import MOST_POINTS, MOST_SPANS
from fiberdeck.members.tables.deck.edges import MOST_STAGES
from fiberdeck.members.tables.deck.geometry import MOST_GIRDERS
from fiberdeck.members.tables.deck.loads import MOST_LOADS, MOST_PERMITS, MOST_RAISED
from fiberdeck.members.tables.deck.panel import MOST_STRAPS


def render() -> str:
    return (
        f"A design file may hold {LARGEST_FILE / 1e6:g} MB. A deck may have {MOST_GIRDERS} "
        f"girders, {MOST_LOADS} each of line and area loads, {MOST_RAISED} each of sidewalks and "
        f"medians, {MOST_PERMITS} permit vehicles, {MOST_STAGES} stages and {MOST_STRAPS} lifting "
        f"straps. A beam may have {MOST_SPANS} spans and {MOST_POINTS} point loads. `design` takes "
        f"{search.MOST_STEPS} steps in a range of spacing or depth, and {search.LARGEST_TABLE:,} "
        "combinations of a depth with two layers of bars."
    )
