"""The first of several thicknesses at which a deck can be designed, or else the nearest miss."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import TypeAlias, TypeVar

import numpy as np

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.file import Deck

SAMPLED = 7
NEAR_MISS = 1.15
"""Where the governing ratio is above this at every sampled thickness, no other is tried."""

Designed: TypeAlias = MemberResult[Deck]
T = TypeVar("T")


def rank(result: Designed) -> tuple[bool, int, float]:
    """Designs that pass come first, by the layout rules that they break and then by cost."""
    if not result.ok:
        return True, 0, round(result.governing.ratio or 0, 6)
    dropped = len(result.design.dropped) if result.design else 0
    return False, dropped, (result.details.get("cost.deck") or result.details["volume.bars"]).value


def first_passing(
    thicknesses: Iterator[T], design: Callable[[T], Designed | None]
) -> Designed | None:
    """``design`` gives None where the deck cannot be built.

    Each thickness is a whole design, so a few across the range are tried before all of them are.
    """
    first = design(next(thicknesses))
    if first and first.ok:
        return first
    rest = list(thicknesses)

    @cache
    def at(step: int) -> Designed | None:
        return design(rest[step - 1]) if step else first

    steps = np.unique(np.linspace(0, len(rest), SAMPLED).round().astype(int)).tolist()
    if not all(_far_off(at(step)) for step in steps):
        steps = list(range(len(rest) + 1))
    passing = (result for result in map(at, steps) if result and result.ok)
    return next(passing, None) or min(filter(None, map(at, steps)), key=rank, default=None)


def _far_off(result: Designed | None) -> bool:
    return result is None or (not result.ok and (result.governing.ratio or 0) > NEAR_MISS)
