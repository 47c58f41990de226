"""From a design file, ranges and a table to the cases, which are made one at a time."""

import hashlib
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fiberdeck import schema
from fiberdeck._version import __version__
from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.members import kinds
from fiberdeck.quantities import parse_quantity
from fiberdeck.schema import value_at
from fiberdeck.studies.sweep.cases import Case, Job, common_problems
from fiberdeck.studies.sweep.inventory import Inventory
from fiberdeck.studies.sweep.keys import Input, Keys
from fiberdeck.studies.sweep.values import read_values
from fiberdeck.tabular.table import LeftOut
from fiberdeck.units import SPAN, System

MOST_CASES = 1_000_000
_SPANS = ("geometry.spacing", "geometry.spacings", "geometry.spans")
_PROBES = 50


@dataclass(frozen=True)
class Plan:
    """Each row of the inventory with each combination of the ranges; the last runs fastest."""

    job: Job
    ranges: Sequence[Sequence[Any]]
    inventory: Inventory | None

    def __len__(self) -> int:
        return self._combinations * (len(self.inventory.table) if self.inventory else 1)

    @property
    def left_out(self) -> Sequence[LeftOut]:
        """The rows of the table that make no case."""
        return self.inventory.table.left_out if self.inventory else ()

    @cached_property
    def _combinations(self) -> int:
        return math.prod(map(len, self.ranges))

    def case(self, index: int) -> Case:
        row, rest = divmod(index, self._combinations)
        values: list[Any] = []
        for options in reversed(self.ranges):
            rest, chosen = divmod(rest, len(options))
            values.insert(0, options[chosen])
        if self.inventory is None:
            return Case(index + 1, values, {})
        return Case(index + 1, self.inventory.values(row) + values, self.inventory.carried(row))

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 hash of all that the results depend on."""
        digest = hashlib.sha256(ascii((self.job, self.ranges)).encode())
        for row in range(len(self.inventory.table) if self.inventory else 0):
            digest.update(ascii(self.case(row * self._combinations)).encode())
        return digest.hexdigest()


def keys_of(data: Mapping[str, Any], mode: str = "design") -> Keys:
    """Of the file's kind of member. The file need not be complete."""
    kind = schema.fold(str(value_at(data, "kind")))
    if kind not in kinds.KINDS:
        kinds.read_member(data)
    return Keys(kinds.member_class(kind), data, rating=mode == "rate")


def flattened(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """TOML reads ``geometry.spacing = ...`` as a table within a table."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", each) for inner, each in flattened(value))
        else:
            yield str(key), value


def make_plan(
    keys: Keys,
    mode: str,
    units: System | None,
    sources: Iterable[tuple[str, Mapping[str, Any]]],
    inventory: Inventory | None,
    steady: bool = False,
) -> Plan:
    """Each source holds ranges by key, and a place for messages. A later one overrides."""
    own: System = "us" if schema.fold(str(value_at(keys.data, "units"))) == "us" else "si"
    ranges: dict[Input, list[Any]] = {}
    problems: list[Problem] = []
    for place, source in sources:
        seen = set()
        for name, given in flattened(source):
            try:
                varied, unit = keys.find(name)
                if varied in seen:
                    raise bad_input("", "This key is given twice.", "Put its values in one list.")
                seen.add(varied)
                ranges[varied] = read_values(varied.first, given, unit, own)
            except InputError as error:
                problems += error.located(place=f"{place}{name[:100]}").problems
    inputs = (*(inventory.inputs if inventory else ()), *ranges)
    if problems := [*problems, *_overlaps(inputs)]:
        raise InputError(*problems)
    if not inputs:
        mend = 'Give --vary "KEY=VALUES" or --table TABLE, or add a [sweep] table to the file.'
        raise bad_input("", "There is nothing to vary.", mend)
    count = math.prod(map(len, ranges.values())) * (len(inventory.table) if inventory else 1)
    if count > MOST_CASES:
        cause = f"These are {count:,} cases; the limit is {MOST_CASES:,}."
        raise bad_input("", cause, "Take larger steps, or split the work.")
    job = Job(keys.data, mode, units or own, inputs, __version__)
    if steady:
        job = replace(job, steady=_spans(inputs, ranges, mode))
    return Plan(job, list(ranges.values()), inventory)


def _spans(
    inputs: Sequence[Input], ranges: Mapping[Input, list[Any]], mode: str
) -> tuple[int, list[Any]]:
    """The input that varies the span, and its values from the longest down."""

    def longest(value: Any) -> float:
        lengths = value if isinstance(value, list | tuple) else [value]
        try:
            return max(parse_quantity(str(length), SPAN) for length in lengths)
        except InputError:
            return 0.0

    for varied, values in ranges.items():
        if varied.first.name in _SPANS and mode == "design":
            return inputs.index(varied), sorted(values, key=longest, reverse=True)
    cause = "A steady progression needs a table that is designed over a range of spans."
    raise bad_input("steady", cause, "Vary geometry.spacing, or a beam's spans; or leave this out.")


def _overlaps(inputs: Sequence[Input]) -> Iterator[Problem]:
    names = [key.name for each in inputs for key in each.keys]
    names += {name.rpartition("[")[0] for name in names if name.endswith("]")}
    for name in dict.fromkeys(name for name in names if names.count(name) > 1):
        mend = f'Give it in one range or in one column; --column "{name}=" sets a column aside.'
        yield Problem(name, "This is set twice.", mend)


def probe(plan: Plan, file: str) -> None:
    """Refuse a fault of the file itself, which would otherwise be the error of every row."""
    count = min(len(plan), _PROBES)
    spread = (n * (len(plan) - 1) // max(count - 1, 1) for n in range(count))
    if problems := common_problems(plan.job, map(plan.case, spread)):
        raise InputError(*(replace(problem, file=file) for problem in problems))
