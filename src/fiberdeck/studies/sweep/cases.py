"""One case, from its values to its row of results. This is what workers run.

A row is plain JSON, with each quantity as ``[value in N and mm or None, US unit, SI unit]``.
"""

import math
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from fiberdeck._version import __version__
from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.members import kinds
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.member import Member
from fiberdeck.quantities import parse_quantity
from fiberdeck.schema import value_at
from fiberdeck.studies.sweep.keys import Input, Key, making_way, with_value
from fiberdeck.studies.sweep.ranking import rated
from fiberdeck.units import LENGTH, RATIO, Kind, System

Row: TypeAlias = dict[str, Any]

BLANK = "Blank in the table, so as the design file has it"
_QUANTITIES = ("weight.", "volume.", "cost.", "lap.", "effect.live.", "effect.strength.")
_SERIES: dict[str, dict[int, dict[str, float]]] = {}
"""The sizes that each span of a steady table allows, kept so that its rows share the work."""
_MOST_SERIES = 1000
_ONE_AT_A_TIME = threading.Lock()
"""The tables of a file build their validators on first use, and a worker may have threads."""


class Unreadable(NamedTuple):
    """A cell of a table that holds no value, and why."""

    text: str
    why: str


class Case(NamedTuple):
    """``values`` has one for each input of the job: None where the file's own stands."""

    number: int
    values: Sequence[Any]
    carried: Mapping[str, Any]


@dataclass(frozen=True)
class Job:
    """What all the cases share.

    For a steady table, ``steady`` holds the input that varies the span, and its values in order.
    """

    data: Mapping[str, Any]
    mode: str
    units: System
    inputs: Sequence[Input]
    version: str
    steady: tuple[int, Sequence[Any]] | None = None


BROKE_DOWN = "The calculation broke down"
"""How the error of a row begins when it is not the input's fault."""


def work(job: Job, cases: Sequence[Case]) -> list[Row]:
    if job.version != __version__:
        cause = f"A worker has fiberdeck {__version__}, and this computer has {job.version}."
        raise bad_input("--scheduler", cause, "Install the same version on all of them.")
    return [_row(job, case) for case in cases]


def error_row(job: Job, case: Case, error: str) -> Row:
    inputs = {
        each.name: _cell(each.first, value_at(job.data, *each.first.path) if v is None else v)
        for each, v in zip(job.inputs, case.values, strict=True)
    }
    return {
        "case": case.number,
        "table": dict(case.carried),
        "inputs": inputs,
        "verdict": "error",
        "governing": None,
        "ratio": None,
        "where": "",
        "nothing_open": False,
        "dropped_rules": [],
        **{group: {} for group in ("layout", "governs", "quantities", "ratios")},
        **{name: [] for name in ("failed", "outside_scope", "not_checked", "not_covered")},
        "rests_on": [],
        "waived": [],
        "warnings": [],
        "error": error,
    }


def common_problems(job: Job, cases: Iterable[Case]) -> list[Problem]:
    """What is wrong with every one of the cases, at keys that are not varied."""
    varied = [key.name for each in job.inputs for key in each.keys]
    common: list[Problem] | None = None
    for case in cases:
        if any(isinstance(value, Unreadable) for value in case.values):
            continue
        try:
            member = _member(job, case)
            if job.mode == "check":
                kinds.check(member)
            elif job.mode == "rate":
                kinds.rate(member, None)
        except InputError as error:
            common = [
                problem
                for problem in (error.problems if common is None else common)
                if problem in error.problems
                if not any(f"{name}.".startswith(f"{problem.place}.") for name in varied)
                and problem.place.partition("[")[0] not in varied
            ]
            if common:
                continue
        except ArithmeticError:
            pass
        return []
    return common or []


def _member(job: Job, case: Case) -> Member:
    given = list(zip(job.inputs, case.values, strict=True))
    data, problems = making_way(job.data, [e.name for e, value in given if value is not None]), []
    for each, value in given:
        if isinstance(value, Unreadable):
            problems.append(Problem(each.name, value.why))
        elif value is not None:
            for key in each.keys:
                data = with_value(data, key.path, value)
    if problems:
        raise InputError(*problems)
    with _ONE_AT_A_TIME:
        return kinds.read_member(data)


def _largest(job: Job, case: Case) -> dict[str, float]:
    """The diameters of the bars at the next longer span that has a design.

    The longest span is designed freely, and each shorter one then keeps to its neighbour's sizes.
    """
    if job.steady is None:
        return {}
    index, spans = job.steady
    series = ascii((job, case.values[:index], case.values[index + 1 :]))
    if len(_SERIES) > _MOST_SERIES:
        _SERIES.clear()
    sizes = _SERIES.setdefault(series, {0: {}})
    place = list(spans).index(case.values[index])
    for n in (n for n in range(place) if n + 1 not in sizes):
        values = [*case.values[:index], spans[n], *case.values[index + 1 :]]
        found = sizes[n]
        with suppress(InputError):
            result = kinds.design(_member(job, case._replace(values=values)), job.units, found)
            member = result.member
            if result.ok:
                found = {part: member.bar(each).diameter for part, each in member.choices().items()}
        sizes[n + 1] = found
    return sizes[place]


def _row(job: Job, case: Case) -> Row:
    try:
        member = _member(job, case)
        if job.mode == "rate":
            result, outcome = None, rated(kinds.rate(member, job.units))
        else:
            if job.mode == "check":
                result = kinds.check(member, job.units)
            else:
                result = kinds.design(member, job.units, _largest(job, case))
            outcome = _outcome(result)
        row = error_row(job, case, "") | outcome
    except InputError as error:
        return error_row(job, case, " | ".join(map(str, error.problems)))
    except Exception as error:  # One case must not end a run of thousands.
        return error_row(job, case, f"{BROKE_DOWN}: {error!r}.")
    blank = (each for each, value in zip(job.inputs, case.values, strict=True) if value is None)
    chosen = result.design.changes if result and result.design else {}
    if names := ", ".join(each.name for each in blank if each.name not in chosen):
        row["warnings"].append(f"{BLANK}: {names}.")
    return row


def _outcome(result: MemberResult[Any]) -> Row:
    chosen = result.design.changes if result.design else {}
    layout, warnings = dict(_layout(result.member)), list(result.warnings)
    warnings += result.design.notes if result.design else ()
    amounts = {**result.details, **{f"effect.{id}": each for id, each in result.effects.items()}}
    if chosen and not result.ok:
        # A table is read by its bars, so those of a layout that fails are not given.
        for key in layout.keys() & chosen.keys():
            layout[key] = [None, *layout[key][1:]] if isinstance(layout[key], list) else None
        amounts = {}
        warnings.append("No layout passes. The ratios are those of the one that comes nearest.")
    ratios: dict[str, float] = {}
    for check in result.checks:
        if check.ratio is not None:
            topic = check.id.partition(".")[0]
            ratios[topic] = max(check.ratio, ratios.get(topic, 0.0))
    return {
        "verdict": result.verdict,
        "governing": result.governing.id,
        "ratio": result.governing.ratio,
        "where": result.governing.where,
        "nothing_open": result.design is not None and not chosen,
        "dropped_rules": list(result.design.dropped) if result.design else [],
        "layout": layout,
        "governs": dict(result.design.governs) if result.design and chosen else {},
        "quantities": {
            id: _quantity(amount.value, amount.kind)
            for start in _QUANTITIES
            for id, amount in amounts.items()
            if id.startswith(start)
        },
        "ratios": ratios,
        "failed": [check.id for check in result.checks if check.status == "fail"],
        "outside_scope": list(result.outside_scope),
        "not_checked": [check.id for check in result.checks if check.status == "not-checked"],
        "not_covered": list(result.not_covered),
        "rests_on": result.rests_on,
        "waived": [check.id for check in result.waived],
        "warnings": warnings,
        "error": None,
    }


def _layout(member: Any) -> Iterator[tuple[str, Any]]:
    """The depth, the bars and the straps, by their keys."""
    depth = "depth" if member.kind == "beam" else "thickness"
    yield f"geometry.{depth}", _quantity(getattr(member.geometry, depth), LENGTH)
    for name, bars in member.bars:
        for key in ("size", "count", "every", "between", "spacing"):
            if value := getattr(bars, key, None):
                yield f"bars.{name}.{key}", _quantity(value, LENGTH) if key == "spacing" else value
    if member.kind == "panel" and member.lifting.straps:
        yield "lifting.straps", member.lifting.straps


def _quantity(value: float, kind: Kind) -> Any:
    if not math.isfinite(value):
        return None
    if kind == RATIO:
        return value if value % 1 else int(value)
    return [value, kind.us, kind.si]


def _cell(key: Key, value: Any) -> Any:
    """An input as a number where it is one, or else as it was written."""
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, list | tuple):
        if len(value) != 1:
            return (" to " if key.ranged else " + ").join(map(str, value))
        value = value[0]
    if value is None or isinstance(value, bool):
        return value
    if key.kind:
        with suppress(InputError):
            return _quantity(parse_quantity(str(value), key.kind), key.kind)
    return str(value)
