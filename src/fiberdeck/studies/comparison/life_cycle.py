"""Discounted spending on a deck over a period of years, and when one deck overtakes another."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from fiberdeck.members.tables.compare import Alternative


@dataclass(frozen=True)
class LifeCycle:
    """Present values, per area of deck.

    ``by_year`` holds the sum up to each year from 0. Its last value has ``residual`` taken off.
    """

    repairs: float
    replacements: float
    residual: float
    by_year: tuple[float, ...]

    @property
    def total(self) -> float:
        return self.by_year[-1]


def life_cycle(first: float, upkeep: Alternative, years: int, rate: float) -> LifeCycle:
    """The deck is built in year 0 and again at the end of each life.

    Nothing is spent in the period's last year, and nothing on repairs in a year of replacement.
    The share of its life that the last deck has left is credited, at its first cost.
    """
    life = upkeep.life
    assert life is not None
    repairs, replacements = [0.0] * (years + 1), [0.0] * (years + 1)
    for built in range(0, years, life):
        if built:
            replacements[built] = (first + upkeep.removal) / (1 + rate) ** built
        for repair in upkeep.repairs:
            for year in range(built + repair.age, min(built + life, years), repair.every or life):
                repairs[year] += repair.cost / (1 + rate) ** year
    residual = first * (-years % life) / life / (1 + rate) ** years
    spent = [sum(pair) for pair in zip(repairs, replacements, strict=True)]
    spent[0], spent[-1] = first, -residual
    return LifeCycle(sum(repairs), sum(replacements), residual, tuple(accumulate(spent)))


def break_even(costs: Sequence[float], baseline: Sequence[float]) -> int | None:
    """The year from which the costs stay at or below the baseline's; None if they end above."""
    pairs = enumerate(zip(costs, baseline, strict=True))
    year = max((year + 1 for year, (own, other) in pairs if own > other * (1 + 1e-12)), default=0)
    return year if year < len(costs) else None
