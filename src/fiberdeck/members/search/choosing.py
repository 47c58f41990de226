"""From the grids of a search, one for each depth, to the design and the story of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import combinations
from typing import Any, Generic, TypeVar

import numpy as np

from fiberdeck import progress
from fiberdeck.errors import bad_input
from fiberdeck.formula import Value
from fiberdeck.members.checks.advice import advice
from fiberdeck.members.result import Design, Layout, MemberResult
from fiberdeck.members.search.axes import Axis, length_text, pairs
from fiberdeck.members.search.grid import RUNNERS_UP, Grid, Index, pick
from fiberdeck.members.search.practical import Rule, takes_thinnest
from fiberdeck.members.tables.member import Member
from fiberdeck.units import LENGTH, Kind, System

M = TypeVar("M", bound=Member)
_WORDING = {
    "spacing": "{0} at {1}",
    "every": "{0} beside 1 in {1}",
    "count": "{1} × {0}",
    "between": "{1} × {0} in each space",
}
_SYSTEMS: tuple[System, ...] = ("us", "si")


@dataclass(frozen=True)
class Trial:
    """The candidates at one depth. ``fixed`` holds what is chosen outside the grid, by key."""

    grid: Grid
    fixed: Mapping[str, Any] = field(default_factory=dict)
    ties: Sequence[Value] = ()


@dataclass(frozen=True)
class _Found:
    trial: int
    index: Index
    excess: float
    cost: float


def _ranked(found: Sequence[_Found]) -> list[_Found]:
    """Cheapest first, or else nearest to passing."""
    return sorted(found, key=lambda each: (float(f"{each.excess:.9g}"), float(f"{each.cost:.9g}")))


def _passes(found: Sequence[_Found]) -> bool:
    return bool(found) and not found[0].excess


class Search(Generic[M]):
    """``trial`` works the candidates at one of ``depths``, which ``depth`` names if it is open."""

    def __init__(
        self,
        member: M,
        axes: Sequence[Axis],
        rules: Sequence[Rule],
        depths: Sequence[float],
        trial: Callable[[float], Trial],
        depth: str | None,
    ) -> None:
        self.member, self.axes, self.rules = member, axes, rules
        self.depths, self.depth = depths, depth
        self._trials: dict[int, Trial] = {}
        self._work, self._at = trial, cache(self._best_at)
        self._thinnest = takes_thinnest(member)

    def _trial(self, number: int) -> Trial:
        if number not in self._trials:
            self._trials[number] = self._work(self.depths[number])
        return self._trials[number]

    def _best_at(self, number: int, rules: tuple[int, ...]) -> list[_Found]:
        """Layouts that keep these rules. They differ in the first two free parts."""
        parts = list(dict.fromkeys(axis.part for axis in self.axes if axis.free))[:2]
        kept = [n for n, axis in enumerate(self.axes) if axis.free and axis.part in parts]
        trial = self._trial(number)
        grid = trial.grid
        allowed = [*grid.possible, *(holds for n in rules for holds in self.rules[n].holds)]
        return _ranked(
            [
                _Found(number, index, grid.excess(index), grid.cost(index))
                for index in grid.best(kept, trial.ties, allowed)
                if all(pick(each, index) for each in allowed)
            ]
        )

    def _best(self, rules: tuple[int, ...]) -> list[_Found]:
        found: list[_Found] = []
        for number in progress.over(range(len(self.depths)), "depth"):
            found += self._at(number, rules)
            if self._thinnest and _passes(self._at(number, rules)):
                break
        return _ranked(found)

    def _kept_rules(self) -> tuple[int, ...]:
        """As many as leave a design. Where there is none in any case, none is blamed."""
        every = tuple(range(len(self.rules)))
        if _passes(self._best(every)):
            return every
        for count in range(1, len(every)) if _passes(self._best(())) else ():
            for dropped in combinations(every, count):
                rules = tuple(n for n in every if n not in dropped)
                if _passes(self._best(rules)):
                    return rules
        return ()

    def _changes(self, found: _Found) -> dict[str, Any]:
        depth = (
            {self.depth: length_text(self.member, self.depths[found.trial])} if self.depth else {}
        )
        chosen = {
            axis.key: axis.written[i]
            for axis, i in zip(self.axes, found.index, strict=True)
            if axis.free
        }
        return {**depth, **self._trial(found.trial).fixed, **chosen}

    def _entries(self, found: _Found, units: System) -> dict[str, str]:
        def length(value: float) -> str:
            return LENGTH.show(value, units, 9 if units == self.member.units else 4)

        entries = {"depth": length(self.depths[found.trial])} if self.depth else {}
        for (size, amount), i, j in zip(
            pairs(self.axes), found.index[::2], found.index[1::2], strict=True
        ):
            key, value = amount.key.rpartition(".")[2], amount.values[j]
            shown = length(value) if key == "spacing" else value
            entries[size.part] = _WORDING[key].format(size.written[i], shown)
        return entries

    def _layout(self, found: _Found, units: System) -> Layout:
        by_units = {system: self._entries(found, system) for system in _SYSTEMS}
        return Layout(by_units[units], found.cost, by_units, self._changes(found))

    def _leaner(self, part: str, index: Index) -> Iterator[Index]:
        for n, axis in reversed(list(enumerate(self.axes))):
            if axis.part == part and index[n] > 0:
                yield (*index[:n], index[n] - 1, *index[n + 1 :])

    def _governs(self, best: _Found, rules: tuple[int, ...], objective: str) -> dict[str, str]:
        grid = self._trial(best.trial).grid
        governs = {
            part: grid.governing(part, best.index, list(self._leaner(part, best.index))).id
            for part in dict.fromkeys(axis.part for axis in self.axes)
        }
        if self.depth:
            thinner = self._at(best.trial - 1, rules) if best.trial else []
            governs["depth"] = "thickness" if self._thinnest else objective
            if thinner and thinner[0].excess:
                governs["depth"] = self._trial(best.trial - 1).grid.worst(thinner[0].index).id
        return governs

    def _held(self, best: _Found, rules: tuple[int, ...]) -> dict[str, str]:
        """For each part that could pass with less, the rule that keeps it as it is."""
        grid = self._trial(best.trial).grid
        held: dict[str, str] = {}
        for part in dict.fromkeys(axis.part for axis in self.axes):
            for other in (each for each in self._leaner(part, best.index) if not grid.excess(each)):
                for rule in (self.rules[n] for n in rules):
                    if not all(pick(holds, other) for holds in rule.holds):
                        held.setdefault(part, rule.words)
        return held

    def _leanest(self, best: _Found) -> _Found:
        """Without the rules. Without prices it keeps the depth, since concrete is not counted."""
        return (self._best(()) if self.member.prices else self._at(best.trial, ()))[0]

    def _notes(
        self, changes: Mapping[str, Any], dropped: Sequence[Rule], ok: bool
    ) -> Iterator[str]:
        given = dict.fromkeys(axis.part.replace("_", " ") for axis in self.axes if not axis.free)
        if not changes:
            yield (
                "Nothing is left open, so the bars were checked as they are given. To have a size "
                "or a spacing chosen, leave it out."
            )
        elif given and not ok:
            yield (
                "These bars were held as they are given, in size, in spacing or in both: "
                f"{', '.join(given)}. Leave those values out to have them chosen."
            )
        for rule in dropped:
            yield f"No design keeps the rule that {rule.words}, so this one is without it."
        if dropped and (nearest := self._best(tuple(range(len(self.rules))))):
            worst = self._trial(nearest[0].trial).grid.worst(nearest[0].index)
            mend = advice(worst.id)
            yield f"With every rule kept, the nearest layout fails in: {worst.title}. {mend}"

    def result(
        self, check: Callable[[M], MemberResult[M]], objective: str, cost_kind: Kind
    ) -> MemberResult[M]:
        """The chosen member, worked again by ``check`` from the values as they are written."""
        rules = self._kept_rules()
        found = self._best(rules)
        if not found:
            raise bad_input(
                "bars", "No bars on offer fit the section.", "Enlarge it, or try smaller bars."
            )
        best, changes = found[0], self._changes(found[0])
        result = check(self.member.changed(changes))
        failed = sorted(
            (c for c in result.checks if c.status == "fail"), key=lambda c: -(c.ratio or 0)
        )
        dropped = [rule for n, rule in enumerate(self.rules) if n not in rules and not failed]
        units, compared = result.units, rules and not failed
        design = Design(
            changes,
            {} if failed else self._governs(best, rules, objective),
            objective,
            cost_kind,
            [self._layout(each, units) for each in found[: RUNNERS_UP + 1] if not each.excess],
            len(self._trials) * int(np.prod([len(a.values) for a in self.axes], dtype=object)),
            {check.id: advice(check.id) for check in failed},
            nearest=self._layout(best, units),
            given=[axis.key for axis in self.axes if not axis.free],
            held=self._held(best, rules) if compared else {},
            leanest=self._layout(self._leanest(best), units) if compared else None,
            dropped=[rule.key for rule in dropped],
            notes=list(self._notes(changes, dropped, not failed)),
        )
        return replace(result, design=design)
