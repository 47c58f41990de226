"""The bars and the concrete in an area of deck, and what they cost."""

from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np

from fiberdeck.formula import Value, plain
from fiberdeck.members.checks.deck.empirical import end_zone
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.result import Amount
from fiberdeck.members.tables.deck.bars import ADDED, MATS
from fiberdeck.units import PRESSURE, Kind

BAR_VOLUME = Kind("bar volume per area", "in3/ft2", "cm3/m2")
COST = Kind("cost per area", "/ft2", "/m2")
_BAR_WEIGHT = Kind("weight per area", "lb/ft2", "kg/m2")
Zones = Mapping[str, Value]
"""How far each layer of end bars is laid from the deck's ends."""


def extra_lengths(overhangs: Sequence[Overhang]) -> dict[int, Value]:
    """Of an extra bar at the left edge, 0, and at the right, 1: the longest that a stage needs."""
    found: dict[int, list[Value]] = {}
    for overhang in (each for each in overhangs if each.side.has_extra_bars):
        for side in overhang.side.half.sides:
            found.setdefault(side, []).append(overhang.extra_length)
    return {side: reduce(np.maximum, lengths) for side, lengths in found.items()}


def _bar_lengths(slab: Slab, overhangs: Sequence[Overhang], zones: Zones) -> dict[str, Value]:
    """Of each layer, per area of deck, without laps."""
    geometry = slab.deck.geometry
    lengths = {mat: 1 / slab.layers[mat].spacing for mat in MATS}
    if extra := slab.layers.get("top_extra"):
        share = sum(extra_lengths(overhangs).values()) / (geometry.width * geometry.stretch)
        lengths["top_extra"] = share * lengths["top_main"] / extra.spacing
    for name, zone in zones.items():
        share = np.minimum(2 * plain(zone) / slab.deck.length, 1)
        lengths[name] = share * lengths[ADDED[name]] / slab.layers[name].spacing
    for face in ("top", "bottom"):
        if (added := slab.layers.get(f"{face}_pier")) and (pier := slab.deck.pier):
            share = min(pier.count * pier.length / slab.deck.length, 1)
            lengths[f"{face}_pier"] = share * added.spacing * lengths[f"{face}_distribution"]
    if (zone := end_zone(slab)) is not None:
        doubled = min(2 * plain(zone) / slab.deck.length, 1)
        lengths |= {mat: lengths[mat] * (1 + doubled) for mat in MATS}
    return lengths


def costs(slab: Slab, overhangs: Sequence[Overhang], zones: Zones) -> list[Value]:
    """The parts of the cost per area of deck; or without prices, of the bar volume."""
    prices = slab.deck.prices
    bars = [slab.layers[name].rate * x for name, x in _bar_lengths(slab, overhangs, zones).items()]
    return [*bars, slab.mean_thickness * prices.of_concrete(slab.deck.concrete)] if prices else bars


def quantities(slab: Slab, overhangs: Sequence[Overhang], zones: Zones) -> dict[str, Amount]:
    volumes = {
        name: slab.layers[name].area * x for name, x in _bar_lengths(slab, overhangs, zones).items()
    }
    weight = sum(slab.layers[name].unit_weight * volume for name, volume in volumes.items())
    concrete = slab.deck.unit_weight * slab.mean_thickness
    amounts = {
        "weight.deck": Amount.of("Weight of the deck", concrete, PRESSURE),
        "volume.bars": Amount.of("Volume of bars, without laps", sum(volumes.values()), BAR_VOLUME),
        "weight.bars": Amount.of("Weight of bars, without laps", weight, _BAR_WEIGHT),
    }
    if prices := slab.deck.prices:
        amounts["cost.deck"] = Amount.of(prices.title, sum(costs(slab, overhangs, zones)), COST)
    return amounts
