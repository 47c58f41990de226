"""A deck's moments as its result lists them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from fiberdeck.analysis.interface import Loading, Region, TwoWay, region_of
from fiberdeck.formula import Value, plain
from fiberdeck.loads.combinations import LIVE_ALONE
from fiberdeck.members.checks.deck.demands import REGIONS
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.result import Amount
from fiberdeck.units import MOMENT_PER_WIDTH


def _greatest(
    title: str, sides: Sequence[Side], find: Callable[[Side], tuple[Value, Loading]]
) -> tuple[Amount, Loading]:
    found = ((side, *find(side)) for side in sides)
    side, moment, loading = max(found, key=lambda each: float(f"{plain(each[1]):.10g}"))
    amount = Amount(
        title,
        float(plain(moment)) / side.slab.width,
        MOMENT_PER_WIDTH,
        at=loading.at,
        wheels=loading.wheels,
        where=loading.where,
        stage=side.half.frame.stage,
    )
    return amount, loading


def _of_region(sides: Sequence[Side], region: Region) -> Iterator[tuple[str, Amount]]:
    slab, cases = sides[0].slab, sides[0].slab.combinations
    label = sides[0].label(region)
    words = label.replace("-", " ").replace("_", " ")

    def live(title: str, traffic: str) -> Amount:
        def find(side: Side) -> tuple[Value, Loading]:
            loading = side.analysis.moment(region, replace(LIVE_ALONE, traffic=traffic))
            return loading.live, loading

        return _greatest(f"{title}, {words}", sides, find)[0]

    yield f"live.{label}", live("Live load", "normal")
    for name in (case.traffic for case in cases.permits):
        yield f"live.{label}-{name}", live(slab.traffic[name].vehicle.name, name)
    strength, parts = _greatest("", sides, lambda side: side.demands.moment(region, cases.strength))
    for name, title, moment in (
        ("dead", "Deck and barriers", parts.dead),
        ("surfacing", "Surfacing and services", parts.surfacing),
    ):
        value = float(plain(moment)) / slab.width
        yield (
            f"{name}.{label}",
            replace(strength, title=f"{title}, {words}", value=value, wheels=()),
        )
    for name, find in (
        ("service", lambda side: side.demands.moment(region, cases.service)),
        ("strength", lambda side: side.demands.strongest(region)),
    ):
        yield f"{name}.{label}", _greatest(f"{name.capitalize()}, {words}", sides, find)[0]


def _of_a_plate(sides: Sequence[Side]) -> Iterator[tuple[str, Amount]]:
    """Its live-load moments before Wood-Armer, and the strip's to compare them with."""
    found: dict[tuple[str, str], dict[Side, tuple[Value, Loading]]] = {}
    for side in sides:
        if isinstance(analysis := side.analysis, TwoWay):
            by_strip = (
                (f"strip.{r}", f"Live load by the strip, {r}", analysis.base.moment(r, LIVE_ALONE))
                for r in side.half.regions
            )
            for id, title, loading in (*analysis.live_moments(), *by_strip):
                found.setdefault((id, title), {})[side] = loading.live, loading
    for (id, title), each in found.items():
        yield id, _greatest(title, list(each), each.__getitem__)[0]


def effects(sides: Sequence[Side], others: Sequence[Side] = ()) -> dict[str, Amount]:
    """Per width: the greatest live-load moments, and the dead load in the strength moments.

    ``others`` stand for the end zones and the bars along the bridge.
    """
    found: dict[str, Amount] = {}
    for region in REGIONS:
        if present := [side for side in sides if region in side.half.regions]:
            found |= dict(_of_region(present, region))
    labelled: dict[tuple[str, Region], list[Side]] = {}
    for side in others:
        for region in dict.fromkeys(map(region_of, side.places)):
            labelled.setdefault((side.label(region), region), []).append(side)
    for (_, region), alike in labelled.items():
        found |= dict(_of_region(alike, region))
    found |= dict(_of_a_plate(sides))
    absent = Amount("Live load, negative", 0.0, MOMENT_PER_WIDTH, "There is no interior girder.")
    found.setdefault("live.negative", absent)
    return found
