"""The area of bottom main bars that a deck requires, as against the area that it has."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.codes.rules import Moments
from fiberdeck.formula import Value, plain
from fiberdeck.members.checks.deck.side import Side

_RATIOS = 0.0005, 0.06
"""The reinforcement ratios between which it is sought."""
_STEPS, _ROUNDS = 24, 4


def required_area(sides: Sequence[Side]) -> Value:
    """The least, in bars of the size used, from which on every check of sagging passes."""
    slab = sides[0].slab.untraced
    section, rules = replace(slab.section("bottom_main"), other=None), slab.rules("bottom_main")
    each = zip(*(vars(side.demands.moments("positive")).values() for side in sides), strict=True)
    moments = Moments(*(None if x[0] is None else max(map(plain, x)) for x in each))
    low, high = (ratio * slab.width * section.d for ratio in _RATIOS)
    shares = np.linspace(0, 1, _STEPS + 1).reshape(-1, *[1] * np.ndim(section.d))
    for _ in range(_ROUNDS):
        areas = low * (high / low) ** shares
        spacings = slab.layers["bottom_main"].area * slab.width / areas
        tried = replace(section, bars=replace(section.bars, area=areas, spacing=spacings))
        with np.errstate(all="ignore"):
            limits = (item for item in rules.bending(tried, moments)[1] if isinstance(item, Limit))
            fails = reduce(np.logical_or, (limit.ratio > PASSING for limit in limits))
        last = np.where(fails, shares, 0).max(axis=0).clip(max=1 - 1 / _STEPS)
        low, high = (low * (high / low) ** share for share in (last, last + 1 / _STEPS))
    return high
