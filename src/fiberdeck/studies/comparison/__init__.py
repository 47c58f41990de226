"""One deck designed in steel, as a hybrid, in FRP and in lightweight concrete, with its costs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, ClassVar

from fiberdeck import progress
from fiberdeck.errors import InputError, Problem
from fiberdeck.members.checks.deck.quantities import COST
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.compare import Compare
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import Member, ends
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.comparison import remarks, variants
from fiberdeck.studies.comparison.life_cycle import LifeCycle, break_even, life_cycle
from fiberdeck.units import LENGTH, System

TITLES = {"steel": "Steel", "hybrid": "Hybrid", "frp": "All FRP", "lightweight": "Lightweight"}


@dataclass(frozen=True)
class Outcome:
    """An alternative as designed. Costs are per area, and None where it fails or lacks an input.

    ``name`` ends in its method where that is not the file's. ``beside`` says that both are shown.
    """

    name: str
    result: MemberResult[Deck] = field(repr=False)
    first_cost: float | None = None
    life_cycle: LifeCycle | None = field(default=None, repr=False)
    break_even: int | None = None
    beside: bool = field(default=False, repr=False)

    @property
    def material(self) -> str:
        return self.name.partition("-")[0]

    @property
    def method(self) -> str:
        return self.result.member.method

    @property
    def title(self) -> str:
        title = TITLES[self.material]
        return f"{title} ({self.method})" if self.beside or self.method != "strip" else title

    @property
    def thickness(self) -> float:
        return ends(self.result.member.geometry.thickness)[0]

    def _bars(self, units: System) -> Iterator[tuple[str, dict[str, Any]]]:
        deck = self.result.member
        for mat, choice in deck.choices().items():
            bar = deck.bar(choice)
            entry: dict[str, Any] = {"product": bar.product, "size": bar.size}
            for key, value in getattr(deck.bars, mat):
                if key in ("spacing", "cover"):
                    entry[key] = LENGTH.to_json(value, units)
                elif key in ("every", "between"):
                    entry[key] = value
            yield mat, entry

    def to_dict(self, units: System) -> dict[str, Any]:
        result, cycle = self.result, self.life_cycle
        costs = {"first_cost": self.first_cost, "life_cycle_cost": cycle.total if cycle else None}
        for key in ("repairs", "replacements", "residual"):
            costs[key] = getattr(cycle, key, None)
        return {
            "name": self.name,
            "method": self.method,
            "ok": result.ok,
            "verdict": result.verdict,
            "outside_scope": list(result.outside_scope),
            "cautions": list(result.cautions),
            "not_checked": [check.id for check in result.checks if check.ratio is None],
            "waived": [check.id for check in result.waived],
            "rests_on": result.rests_on,
            "governing": result.governing.to_dict(units),
            "thickness": LENGTH.to_json(self.thickness, units),
            "bars": dict(self._bars(units)),
            "weight": result.details["weight.deck"].to_dict(units),
            "bar_weight": result.details["weight.bars"].to_dict(units),
            **{key: None if x is None else COST.to_json(x, units) for key, x in costs.items()},
            "cost_by_year": cycle and [COST.convert(cost, units) for cost in cycle.by_year],
            "break_even_year": self.break_even,
        }


@dataclass(frozen=True)
class Comparison(Result):
    """``comparison["frp"].result`` is that alternative's whole design.

    ``missing`` says which costs are left out, and how to add them.
    """

    deck: Deck = field(repr=False)
    table: Compare = field(repr=False)
    system: System = field(repr=False)
    alternatives: Sequence[Outcome]
    missing: Sequence[str]
    warnings: Sequence[str]
    assumptions: Sequence[str] = field(repr=False)

    page: ClassVar[str] = "comparison"

    @property
    def units(self) -> System:
        return self.system

    @property
    def ok(self) -> bool:
        """Whether every alternative has a design in which no check fails."""
        return all(each.result.ok for each in self.alternatives)

    @property
    def baseline(self) -> Outcome | None:
        """The first alternative that has a life-cycle cost."""
        return next((each for each in self.alternatives if each.life_cycle), None)

    def __getitem__(self, name: str) -> Outcome:
        return {each.name: each for each in self.alternatives}[name]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "ok": self.ok,
            "profile": self.deck.profile or None,
            "example_costs": self.table.example,
            "currency": self.deck.prices.currency if self.deck.prices else "",
            "years": self.table.years,
            "discount_rate": self.table.discount_rate,
            "baseline": self.baseline and self.baseline.name,
            "alternatives": [each.to_dict(units or self.units) for each in self.alternatives],
            "missing": list(self.missing),
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
        }


def _costed(name: str, result: MemberResult[Deck], table: Compare) -> Outcome:
    first, upkeep = result.details.get("cost.deck"), table.alternative(name)
    if first is None or not result.ok:
        return Outcome(name, result)
    if upkeep.life is None or table.years is None or table.discount_rate is None:
        return Outcome(name, result, first.value)
    cycle = life_cycle(first.value, upkeep, table.years, table.discount_rate)
    return Outcome(name, result, first.value, cycle)


def _against_baseline(outcomes: Sequence[Outcome]) -> Iterator[Outcome]:
    baseline = None
    for each in outcomes:
        if baseline and each.life_cycle:
            yield replace(each, break_even=break_even(each.life_cycle.by_year, baseline.by_year))
        else:
            baseline = baseline or each.life_cycle
            yield each


def compare(deck: Member, units: System, methods: Sequence[str] = ()) -> Comparison:
    try:
        if not isinstance(deck, Deck):
            cause = "Only a deck or a panel has alternatives."
            raise InputError(Problem("kind", cause, 'Run "fiberdeck design" on this file.'))
        table = deck.compare or Compare.model_validate({})
        if problems := list(variants.problems(deck, table)):
            raise InputError(*problems)
        methods = methods or table.methods or tuple(dict.fromkeys(("strip", deck.method)))
        results = {}
        for name, method in progress.over([*product(table.alternatives, methods)], "alternative"):
            key = name if method == deck.method or len(methods) == 1 else f"{name}-{method}"
            results[key] = variants.Variant(deck, table, name, method).design(units)
    except InputError as error:
        raise error.located(file=deck.origin.file) from None
    outcomes = [replace(_costed(*each, table), beside=len(methods) > 1) for each in results.items()]
    return Comparison(
        deck,
        table,
        units,
        list(_against_baseline(outcomes)),
        list(remarks.missing(deck, table, results)),
        remarks.warnings(results),
        list(remarks.assumptions(deck, table, results, units)),
    )
