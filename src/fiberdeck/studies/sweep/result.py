"""The rows of a sweep, which stay on disk, and the columns that they make."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from fiberdeck import tabular
from fiberdeck.errors import bad_input, suggest
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.sweep.cases import BLANK, Row
from fiberdeck.studies.sweep.plan import Plan
from fiberdeck.units import Kind, System

VERDICTS = ("pass", "outside-scope", "fail", "error")
LEFT_OUT = "left-out"
_REMARKS = ("failed", "outside_scope", "not_checked", "not_covered", "warnings", "error", "where")
_PREFIXES = {"ratios": "ratio.", "governs": "governs."}
_GROUPS = ("table", "inputs", "layout", "quantities", "ratios", "governs")
_DIGITS = 10


@dataclass(frozen=True)
class Column:
    """``key`` is a field of the row, or an entry of one of its ``groups``, the last preferred."""

    name: str
    key: str
    groups: tuple[str, ...] = ()
    kind: Kind | None = None

    def heading(self, units: System) -> str:
        return f"{self.name} ({self.kind.unit(units)})" if self.kind else self.name

    def cell(self, row: Row, units: System) -> Any:
        if not self.groups:
            value = row[self.key]
            return " | ".join(value) if isinstance(value, list) else _rounded(value)
        if self.groups == ("table",):
            return row["table"][self.key]
        found = (row[group].get(self.key) for group in reversed(self.groups))
        shown = (_measure(v, units)["value"] if isinstance(v, list) else _rounded(v) for v in found)
        return next((each for each in shown if each is not None), None)


def _rounded(value: Any) -> Any:
    return float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value


def _was(things: Sized) -> str:
    return "was" if len(things) == 1 else "were"


def _measure(quantity: Sequence[Any], units: System) -> dict[str, Any]:
    value, us, si = quantity
    kind = Kind("", us, si)
    number = None if value is None else _rounded(kind.convert(value, units))
    return {"value": number, "unit": kind.unit(units)}


def survey(rows: Iterable[Row]) -> tuple[list[Column], dict[str, int]]:
    """The columns that the rows need, and how many have each verdict."""
    kinds: dict[str, dict[str, Kind | None]] = {group: {} for group in _GROUPS}
    counts = Counter(dict.fromkeys(VERDICTS, 0))
    for row in rows:
        counts[row["verdict"]] += 1
        for group, known in kinds.items():
            for key, value in row[group].items():
                if known.get(key) is None:
                    known[key] = Kind("", *value[1:]) if isinstance(value, list) else None

    def entries(name: str) -> list[Column]:
        prefix = _PREFIXES.get(name, "")
        return [Column(prefix + key, key, (name,), kind) for key, kind in kinds[name].items()]

    def fields(*names: str) -> list[Column]:
        return [Column(name, name) for name in names]

    inputs, layout = kinds["inputs"], kinds["layout"]
    own = [
        *(Column(k, k, ("inputs", "layout"), kind or layout.get(k)) for k, kind in inputs.items()),
        *fields("verdict", "governing", "ratio"),
        *(column for column in entries("layout") if column.key not in inputs),
        *entries("quantities"),
        *entries("ratios"),
        *entries("governs"),
        *fields(*_REMARKS, "rests_on", "waived"),
    ]
    taken = {"case", *(column.name for column in own)}
    carried = [
        Column(f"table.{key}" if tabular.split_heading(key)[0] in taken else key, key, ("table",))
        for key in kinds["table"]
    ]
    return [*fields("case"), *carried, *own], dict(counts)


@dataclass(frozen=True)
class Sweep(Result):
    """A row for each case. ``counts`` has the number with each verdict.

    ``ok`` says that no case failed or had an error, and ``resumed`` how many rows were taken from
    an interrupted run. ``file_warnings`` says what the output files could not hold.
    """

    plan: Plan = field(repr=False)
    records: Iterable[Row] = field(repr=False)
    columns: Sequence[Column] = field(repr=False)
    counts: Mapping[str, int]
    resumed: int = field(repr=False)
    file: str = field(repr=False)
    plotted: str | None = field(repr=False)
    file_warnings: Sequence[str] = field(default=(), repr=False)

    page: ClassVar[str] = "sweep"

    def __len__(self) -> int:
        return len(self.plan)

    @property
    def units(self) -> System:
        return self.plan.job.units

    @property
    def ok(self) -> bool:
        return not (self.counts["fail"] or self.counts["error"])

    @cached_property
    def gaps(self) -> list[str]:
        """What the verdicts of the cases do not cover of the table, each in a few words."""
        if (inventory := self.plan.inventory) is None:
            return []
        gaps = []
        if lines := [row.line for row in self.plan.left_out]:
            gaps.append(f"{tabular.list_rows(lines)} of the table {_was(lines)} left out")
        if unread := inventory.table.unread:
            gaps.append(f"{' and '.join(unread)} {_was(unread)} not read")
        blank = [r["case"] for r in self.records if any(w.startswith(BLANK) for w in r["warnings"])]
        if blank:
            cases = tabular.list_rows(blank).replace("row", "case")
            gaps.append(f"{cases} took the design file's value for a blank cell")
        if count := len(inventory.suspects):
            columns = "a column that looks" if count == 1 else f"{count} columns that look"
            gaps.append(f"{columns} like input {_was(inventory.suspects)} not read")
        return gaps

    @cached_property
    def cautions(self) -> list[str]:
        """Where a table of designs is not all that was asked for, each in a few words."""
        given: Counter[bool] = Counter()
        rules: Counter[str] = Counter()
        for row in self.records if self.plan.job.mode == "design" else ():
            given[row["nothing_open"]] += row["verdict"] != "error"
            rules.update(row["dropped_rules"])

        def cases(count: int) -> str:
            return f"{count:,} case{'s' * (count != 1)}"

        found = [f"the layout rule {key} was dropped in {cases(n)}" for key, n in rules.items()]
        if given[True]:
            where = f" in {cases(given[True])}" if given[False] else ""
            found.insert(
                0, f"nothing was left open to design{where}, so the given bars were checked"
            )
        return found

    @cached_property
    def rests_on(self) -> list[str]:
        """The ids of the unconfirmed provisions behind the governing checks of any case."""
        return list(dict.fromkeys(id for row in self.records for id in row["rests_on"]))

    def left_out_cells(self) -> Iterator[list[str]]:
        """The rows of the table that make no case, as they were written, under these columns."""
        for row in self.plan.left_out:
            assert self.plan.inventory is not None
            cells = self.plan.inventory.by_name(row.cells)
            cells |= {("", "verdict"): LEFT_OUT, ("", "warnings"): f"Left out {row.remark}."}
            yield [cells.get(("".join(c.groups[:1]), c.key), "") for c in self.columns]

    def column(self, name: str) -> Column:
        wanted = tabular.fold(tabular.split_heading(name)[0])
        for column in sorted(self.columns, key=lambda column: column.name != name):
            if tabular.fold(tabular.split_heading(column.name)[0]) == wanted:
                return column
        mend = suggest(name, [column.name for column in self.columns])
        raise bad_input("--plot", f'The results have no column "{name}".', mend)

    def rows(self, units: System | None = None) -> Iterator[dict[str, Any]]:
        """Each case by heading, as the CSV file has it; ``pandas.DataFrame`` takes them."""
        system = units or self.units
        headed = {column.heading(system): column for column in self.columns}
        for row in self.records:
            yield {heading: column.cell(row, system) for heading, column in headed.items()}

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        whole = self.streamed(units)
        return whole | {"rows": list(whole["rows"])}

    def streamed(self, units: System | None = None) -> dict[str, Any]:
        system, inventory = units or self.units, self.plan.inventory

        def shown(row: Row) -> Row:
            return row | {
                group: {
                    key: _measure(value, system) if isinstance(value, list) else value
                    for key, value in row[group].items()
                }
                for group in ("inputs", "layout", "quantities")
            }

        return {
            "format": FORMAT,
            "ok": self.ok,
            "mode": self.plan.job.mode,
            "counts": dict(self.counts),
            "gaps": self.gaps,
            "cautions": self.cautions,
            "left_out": inventory.table.left_out_json() if inventory else [],
            "notes": list(inventory.table.notes if inventory else ()),
            "rows": map(shown, self.records),
        }
