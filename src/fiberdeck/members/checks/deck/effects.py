"""A deck's moments as its result lists them."""

from dataclasses import replace

from fiberdeck.formula import plain
from fiberdeck.members.checks.deck.demands import Demands, Region
from fiberdeck.members.result import Amount
from fiberdeck.units import MOMENT_PER_WIDTH


def _of_region(demands: Demands, region: Region) -> dict[str, Amount]:
    cases, live = demands.combinations, demands.live_loading(region)
    parts = replace(demands.moment(region, cases.strength)[1], wheels=())
    strength = max(
        (demands.moment(region, case) for case in cases.ultimate), key=lambda each: plain(each[0])
    )
    return {
        f"{name}.{region}": Amount(
            f"{title}, {region}",
            float(plain(moment)) / demands.width,
            MOMENT_PER_WIDTH,
            at=loading.at,
            wheels=loading.wheels,
        )
        for name, title, (moment, loading) in (
            ("live", "Live load", (live.live, live)),
            ("dead", "Deck and barriers", (parts.dead, parts)),
            ("surfacing", "Surfacing and services", (parts.surfacing, parts)),
            ("service", "Service", demands.moment(region, cases.service)),
            ("strength", "Strength", strength),
        )
    }


def effects(demands: Demands) -> dict[str, Amount]:
    """Per width: the greatest live-load moments, and the dead load in the strength moments."""
    found = {
        id: each for region in demands.regions for id, each in _of_region(demands, region).items()
    }
    absent = Amount("Live load, negative", 0.0, MOMENT_PER_WIDTH, "There is no interior girder.")
    found.setdefault("live.negative", absent)
    return found
