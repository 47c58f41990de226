"""The first of several thicknesses at which a deck can be designed, or else the nearest miss."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from typing import TypeAlias, TypeVar

import numpy as np

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.file import Deck

SAMPLED = 7
NEAR_MISS = 1.15
"""Where the governing ratio is above this at every sampled thickness, no other is tried between
two that fail the same check."""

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
    if all(_far_off(at(step)) for step in steps):
        # Between a deck too thin for one check and a deck too thick for another, both may pass.
        gaps = (range(a, b) for a, b in pairwise(steps) if not _failed(at(a)) & _failed(at(b)))
        steps = sorted(set(steps).union(*gaps))
    else:
        steps = list(range(len(rest) + 1))
    passing = (result for result in map(at, steps) if result and result.ok)
    return next(passing, None) or min(filter(None, map(at, steps)), key=rank, default=None)


def _failed(result: Designed | None) -> set[str]:
    return {c.id for c in result.checks if c.status == "fail"} if result else {"cannot be built"}


def _far_off(result: Designed | None) -> bool:
    return result is None or (not result.ok and (result.governing.ratio or 0) > NEAR_MISS)
