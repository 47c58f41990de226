"""The limits on design files and searches."""

from blocks import table
from fiberdeck.files.toml import LARGEST_FILE
from fiberdeck.members.search import grid as search
from fiberdeck.members.tables.beam.tables import MOST_POINTS, MOST_SPANS
from fiberdeck.members.tables.deck.edges import MOST_STAGES
from fiberdeck.members.tables.deck.geometry import MOST_GIRDERS
from fiberdeck.members.tables.deck.loads import MOST_LOADS, MOST_PERMITS, MOST_RAISED
from fiberdeck.members.tables.deck.panel import MOST_STRAPS


def render() -> str:
    rows = [
        ["Size of a design file", f"{LARGEST_FILE / 1e6:g} MB"],
        ["Girders", MOST_GIRDERS],
        ["Line loads; area loads", f"{MOST_LOADS} of each"],
        ["Sidewalks; medians", f"{MOST_RAISED} of each"],
        ["Permit vehicles", MOST_PERMITS],
        ["Construction stages", MOST_STAGES],
        ["Lifting straps", MOST_STRAPS],
        ["Spans of a beam", MOST_SPANS],
        ["Point loads on a beam", MOST_POINTS],
        ["Steps in a range of spacing or depth", search.MOST_STEPS],
        [
            "Layouts of the two largest parts of a search, times its depths",
            f"{search.LARGEST_TABLE:,}",
        ],
    ]
    return table(["What", "At most"], rows)
