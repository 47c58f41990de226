"""The default statistics of a reliability study, and the indices that they give the examples."""

import re

from blocks import ROOT, table
from fiberdeck.api.reliability import reliability
from fiberdeck.report.pages.reliability import statistic_cells
from fiberdeck.studies.reliability.statistics import LIVE_LOADS, Depth, Factor, defaults

_EXAMPLES = (
    ("beaver-creek", "AASHTO GFRP", ("flexure.positive", "punching.wheel")),
    ("lightweight-panel", "AASHTO GFRP", ("shear.positive",)),
    ("steel-deck", "AASHTO LRFD", ("flexure.positive", "punching.wheel")),
    ("one-way-slab", "ACI GFRP", ("flexure.positive", "shear.end-support")),
)


def _source(statistic: Factor | Depth) -> str:
    """Whether it is assumed, or on how many tests it rests. The output has the whole source."""
    if statistic.basis == "assumed":
        return "Assumed"
    return re.search(r"\d+ (tensile )?tests", statistic.source)[0]


def _at_limit() -> str:
    rows = []
    for name, standard, ids in _EXAMPLES:
        result = reliability(ROOT / "examples" / f"{name}.toml", samples=30_000)
        for found in map(result.__getitem__, ids):
            phis = f"{found.state.phi:.2f}", f"{found.phi_for_target:.2f}"
            at_limit = f"{found.index_at_limit:.1f}"
            rows.append([f"`{name}`, {standard}", found.state.topic, phis[0], at_limit, phis[1]])
    return table(("Example", "Limit state", "phi", "Index at ratio 1", "phi for 3.5"), rows)


def render() -> str:
    usual = defaults(LIVE_LOADS["hl-93"], "aashto-gfrp-2018", "aashto-gfrp-2018")
    statistics = table(
        ("Key", "Distribution", "Bias", "COV", "Source"),
        (
            [f"`{name}`", *statistic_cells(each, "si"), _source(each)]
            for name, each in ({"depth": Depth()} | usual).items()
        ),
    )
    live = table(
        ("Other live load", "Assumed bias", "COV"),
        (
            [name, f"{load.bias:.2f}", f"{load.cov:.2f}"]
            for name, load in LIVE_LOADS.items()
            if name != "hl-93"
        ),
    )
    return f"""\
These are for an AASHTO deck under HL-93; the output gives each source in full. The tensile tests
are the Canterbury thesis's, of one make of bar. The others are from
[the public databases](validation.md#published-models-against-tests), against the standard's own
equation, and of slender members in shear.

{statistics}

{live}

A custom vehicle takes the statistics of the standard's own, an AASHTO beam those of HL-93, and an
ACI beam those of a building.

With these defaults, a section that just meets its standard has the indices below. Compare an index
with them, and not with one that was published under other statistics.

{_at_limit()}
"""
