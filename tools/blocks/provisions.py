"""The sources that the examples' calculations rest on, under every standard."""

from collections import defaultdict

import fiberdeck
from blocks import ROOT, table
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.formula import Mark
from fiberdeck.report.member.calculation import subjects

_DECKS = (
    "collision-deck",
    "hybrid-deck",
    "steel-deck",
    "grid-deck",
    "lightweight-panel",
    "new-zealand-deck",
    "boyd-allowable-stress",
    "boyd-load-factor",
)


def render() -> str:
    members = [fiberdeck.load(ROOT / "examples" / f"{name}.toml") for name in _DECKS]
    for name in ("tee-beam", "one-way-slab"):
        beam = fiberdeck.load(ROOT / "examples" / f"{name}.toml")
        members += [beam.changed({"code": code}) for code in BEAM_CODES]
    uses = defaultdict(set)
    for member in members:
        for source, titles in subjects(fiberdeck.design(member)).items():
            if source.mark not in (Mark.DERIVED, Mark.GIVEN):
                uses[source.reference.name, source.clause, source.mark.value].update(titles)
    rows = [[*key, "; ".join(sorted(titles))] for key, titles in sorted(uses.items())]
    return table(["Source", "Article", "Mark", "Used for"], rows)
