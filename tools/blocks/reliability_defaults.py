"""The default statistics of a reliability study, and the indices that they give the examples."""

from blocks import ROOT, table
from fiberdeck.api.reliability import reliability
from fiberdeck.report.pages.reliability import statistic_cells
from fiberdeck.studies.reliability.statistics import LIVE_LOADS, Depth, defaults

_EXAMPLES = (
    ("beaver-creek", "AASHTO, GFRP", ("flexure.positive", "punching.wheel")),
    ("lightweight-panel", "AASHTO, GFRP", ("shear.positive",)),
    ("steel-deck", "AASHTO, steel", ("flexure.positive", "punching.wheel")),
    ("one-way-slab", "ACI, GFRP", ("flexure.positive", "shear.end-support")),
)


def _at_limit() -> str:
    rows = []
    for name, standard, ids in _EXAMPLES:
        result = reliability(ROOT / "examples" / f"{name}.toml", samples=30_000)
        for found in map(result.__getitem__, ids):
            phis = f"{found.state.phi:.2f}", f"{found.phi_for_target:.2f}"
            at_limit = f"{found.index_at_limit:.1f}"
            rows.append([f"`{name}`", standard, found.state.topic, phis[0], at_limit, phis[1]])
    return table(
        ("Example", "Rules", "Limit state", "phi", "Index at ratio 1", "phi for 3.5"), rows
    )


def render() -> str:
    usual = defaults(LIVE_LOADS["hl-93"], "aashto-gfrp-2018", "aashto-gfrp-2018")
    statistics = table(
        ("Key", "Distribution", "Bias", "COV", "Source"),
        (
            [f"`{name}`", *statistic_cells(each, "si"), each.source]
            for name, each in ({"depth": Depth()} | usual).items()
        ),
    )
    live = table(
        ("Loading", "Years", "Bias", "COV", "Source"),
        (
            [name, load.years, f"{load.bias:.2f}", f"{load.cov:.2f}", load.source]
            for name, load in LIVE_LOADS.items()
        ),
    )
    return f"""\
These are for an AASHTO deck. Shear and punching take the model error of the standard's own
equation.

{statistics}

The live load follows the vehicle. A custom vehicle takes that of the standard's own, an AASHTO
beam that of HL-93, and an ACI beam that of a building.

{live}

With these defaults, a section that just meets its standard has the indices below. Compare an index
with them, and not with one that was published under other statistics.

{_at_limit()}
"""
