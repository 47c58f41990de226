"""A deck's moments as its result lists them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck.analysis.interface import Loading, Region
from fiberdeck.formula import Value, plain
from fiberdeck.loads.combinations import LIVE_ALONE
from fiberdeck.members.checks.deck.demands import REGIONS
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.result import Amount
from fiberdeck.units import MOMENT_PER_WIDTH


def _of_region(sides: Sequence[Side], region: Region) -> Iterator[tuple[str, str, Value, Loading]]:
    cases = sides[0].slab.combinations

    def greatest(found: Iterator[tuple[Value, Loading]]) -> tuple[Value, Loading]:
        return max(found, key=lambda each: float(f"{plain(each[0]):.10g}"))

    lives = (side.analysis.moment(region, LIVE_ALONE) for side in sides)
    yield "live", "Live load", *greatest((each.live, each) for each in lives)
    parts = greatest(side.demands.moment(region, cases.strength) for side in sides)[1]
    yield "dead", "Deck and barriers", parts.dead, replace(parts, wheels=())
    yield "surfacing", "Surfacing and services", parts.surfacing, replace(parts, wheels=())
    yield "service", "Service", *greatest(s.demands.moment(region, cases.service) for s in sides)
    yield "strength", "Strength", *greatest(side.demands.strongest(region) for side in sides)


def effects(sides: Sequence[Side]) -> dict[str, Amount]:
    """Per width: the greatest live-load moments, and the dead load in the strength moments."""
    found = {}
    for region in REGIONS:
        if present := [side for side in sides if region in side.half.regions]:
            for name, title, moment, loading in _of_region(present, region):
                found[f"{name}.{region}"] = Amount(
                    f"{title}, {region}",
                    float(plain(moment)) / sides[0].slab.width,
                    MOMENT_PER_WIDTH,
                    at=loading.at,
                    wheels=loading.wheels,
                )
    absent = Amount("Live load, negative", 0.0, MOMENT_PER_WIDTH, "There is no interior girder.")
    found.setdefault("live.negative", absent)
    return found
