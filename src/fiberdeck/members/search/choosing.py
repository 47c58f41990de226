"""From the grids of a search, one for each depth, to the design and the story of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.formula import Value
from fiberdeck.materials.bars import Bar
from fiberdeck.members.checks.advice import advice
from fiberdeck.members.checks.placing import Placed, rate
from fiberdeck.members.result import Design, Layout, MemberResult
from fiberdeck.members.search.grid import RUNNERS_UP, Grid, Index, along, pick, steps_between
from fiberdeck.members.tables.member import Member
from fiberdeck.units import INCH, LENGTH, Kind

M = TypeVar("M", bound=Member)
_WORDING = {
    "spacing": "{0} at {1}",
    "every": "{0} beside 1 in {1}",
    "count": "{1} × {0}",
    "between": "{1} × {0} in each space",
}


@dataclass(frozen=True)
class Axis:
    """The candidates for one key, leanest first, as values and as a file would write them."""

    key: str
    part: str
    values: Sequence[Any]
    written: Sequence[Any]
    free: bool


def sizes_axis(part: str, bars: Sequence[Bar], given: str | None) -> Axis:
    return Axis(f"bars.{part}.size", part, bars, [bar.size for bar in bars], not given)


def length_text(member: Member, length: float) -> str:
    return LENGTH.show(length, member.units, 9)


def spacings_axis(member: Member, part: str, given: float | None) -> Axis:
    search, spacings = member.design, [given] if given else []
    if not given:
        low, high, step = (3 * INCH, 18 * INCH, INCH / 2) if member.units == "us" else (80, 450, 10)
        low, high = search.least_spacing or low, search.greatest_spacing or high
        spacings = steps_between(low, high, search.spacing_step or step, "design.least_spacing")[
            ::-1
        ]
    written = [length_text(member, spacing) for spacing in spacings]
    return Axis(f"bars.{part}.spacing", part, spacings, written, not given)


def depths(
    member: Member, key: str, given: float | tuple[float, float], us: float, si: float
) -> list[float]:
    if not isinstance(given, tuple):
        return [given]
    step = member.design.depth_step or (us if member.units == "us" else si)
    return steps_between(*given, step, key)


def _pairs(axes: Sequence[Axis]) -> Iterator[tuple[Axis, Axis]]:
    """Each part has two axes: its sizes, then its spacings or counts."""
    return zip(axes[::2], axes[1::2], strict=True)


def counts(axes: Sequence[Axis]) -> dict[str, int]:
    """How many candidates each part has."""
    return {sizes.part: len(sizes.values) * len(amounts.values) for sizes, amounts in _pairs(axes)}


def _any_of(member: Member, bars: Sequence[Bar], axis: int, axes: int, spacing: Value) -> Placed:
    """Sizes of one product, along one of the axes."""
    rows = [(b.diameter, b.area, b.strength, b.modulus, rate(b, member.prices)) for b in bars]
    diameter, area, strength, modulus, rates = (
        along(axis, axes, column) for column in zip(*rows, strict=True)
    )
    first = bars[0]
    numbers = diameter, area, strength, modulus, first.unit_weight, rates
    return Placed(first.material, first.grid, *numbers, spacing)


def candidates(member: Member, axes: Sequence[Axis]) -> dict[str, Placed]:
    return {
        sizes.part: _any_of(
            member, sizes.values, 2 * n, len(axes), along(2 * n + 1, len(axes), amounts.values)
        )
        for n, (sizes, amounts) in enumerate(_pairs(axes))
    }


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


@dataclass(frozen=True)
class Search:
    """``depth`` is the key of the depth where that is chosen too."""

    axes: Sequence[Axis]
    trials: Sequence[Trial]
    objective: str
    cost_kind: Kind
    depth: str | None = None

    def _found(self) -> list[_Found]:
        """Cheapest first, or else nearest to passing. They differ in the first two free parts."""
        parts = list(dict.fromkeys(axis.part for axis in self.axes if axis.free))[:2]
        kept = [n for n, axis in enumerate(self.axes) if axis.free and axis.part in parts]
        found = [
            _Found(n, index, trial.grid.excess(index), trial.grid.cost(index))
            for n, trial in enumerate(self.trials)
            for index in trial.grid.best(kept, trial.ties)
            if all(pick(allowed, index) for allowed in trial.grid.possible)
        ]
        return sorted(
            found, key=lambda each: (float(f"{each.excess:.9g}"), float(f"{each.cost:.9g}"))
        )

    def _changes(self, found: _Found) -> dict[str, Any]:
        chosen = {
            axis.key: axis.written[i]
            for axis, i in zip(self.axes, found.index, strict=True)
            if axis.free
        }
        return {**self.trials[found.trial].fixed, **chosen}

    def _layout(self, found: _Found) -> Layout:
        entries = {"depth": self.trials[found.trial].fixed[self.depth]} if self.depth else {}
        written = [axis.written[i] for axis, i in zip(self.axes, found.index, strict=True)]
        for axis, size, amount in zip(self.axes[1::2], written[::2], written[1::2], strict=True):
            entries[axis.part] = _WORDING[axis.key.rpartition(".")[2]].format(size, amount)
        if legs := self.trials[found.trial].fixed.get("bars.stirrups.legs"):
            entries["stirrups"] += f", {legs} legs"
        return Layout(entries, found.cost)

    def _leaner(self, part: str, index: Index) -> Iterator[Index]:
        for n, axis in reversed(list(enumerate(self.axes))):
            if axis.part == part and index[n] > 0:
                yield (*index[:n], index[n] - 1, *index[n + 1 :])

    def _governs(self, found: Sequence[_Found]) -> dict[str, str]:
        best, grid = found[0], self.trials[found[0].trial].grid
        governs = {
            part: grid.governing(part, best.index, list(self._leaner(part, best.index))).id
            for part in dict.fromkeys(axis.part for axis in self.axes)
        }
        if self.depth:
            thinner = next((each for each in found if each.trial == best.trial - 1), None)
            governs["depth"] = self.objective
            if thinner and thinner.excess:
                governs["depth"] = self.trials[thinner.trial].grid.worst(thinner.index).id
        return governs

    def result(self, member: M, check: Callable[[M], MemberResult[M]]) -> MemberResult[M]:
        """The chosen member, worked again by ``check`` from the values as they are written."""
        found = self._found()
        if not found:
            raise bad_input(
                "bars", "No bars on offer fit the section.", "Enlarge it, or try smaller bars."
            )
        changes = self._changes(found[0])
        result = check(member.changed(changes))
        failed = sorted(
            (c for c in result.checks if c.status == "fail"), key=lambda c: -(c.ratio or 0)
        )
        design = Design(
            changes,
            {} if failed else self._governs(found),
            self.objective,
            self.cost_kind,
            [self._layout(each) for each in found[: RUNNERS_UP + 1] if not each.excess],
            sum(int(np.prod(trial.grid.shape, dtype=object)) for trial in self.trials),
            {check.id: advice(check.id) for check in failed},
        )
        return replace(result, design=design)
