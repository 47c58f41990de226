"""Design tables: design or check a member over ranges of its inputs, or for each row of a table."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fiberdeck import schema
from fiberdeck.api.members import MemberSource
from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.files import journal, spreadsheet
from fiberdeck.files.output import PathLike, check_target
from fiberdeck.files.profile import ProfileSource, with_profile
from fiberdeck.files.toml import read_file
from fiberdeck.members import kinds
from fiberdeck.members.tables.member import Member
from fiberdeck.members.tables.sweep import MODES, SweepTable
from fiberdeck.quantities import system_of
from fiberdeck.report import sweep_chart
from fiberdeck.schema import value_at
from fiberdeck.studies.sweep import cluster, local, running
from fiberdeck.studies.sweep.inventory import Inventory, read_inventory
from fiberdeck.studies.sweep.keys import Keys
from fiberdeck.studies.sweep.plan import Plan, flattened, keys_of, make_plan, probe
from fiberdeck.studies.sweep.ranking import Ranked
from fiberdeck.studies.sweep.result import Sweep, survey
from fiberdeck.tabular import split_heading
from fiberdeck.units import System

if TYPE_CHECKING:
    from fiberdeck.api.tables import TableLike

_CASES_FOR_A_WORKER = {"design": 8, "check": 50, "rate": 8}
"""Fewer do not repay the start of a process."""


def sweep(
    member: MemberSource,
    *,
    vary: Mapping[str, Any] | None = None,
    table: "TableLike | None" = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    mode: str | None = None,
    steady: bool = False,
    profile: ProfileSource | None = None,
    output: PathLike | Iterable[PathLike] = (),
    chart: PathLike | None = None,
    plot: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    units: System | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Sweep:
    """Design or check every case. The arguments add to, and override, the file's ``[sweep]``.

    ``vary`` maps a key to a list or a range: ``{"geometry.spacing": "6 ft to 12 ft by 6 in"}``.
    ``table`` has a case in each row, and ``mode`` is ``"design"``, ``"check"`` or ``"rate"``, which
    also ranks the cases. With an ``output`` (CSV or XLSX; one or several), the same call resumes
    an interrupted run.
    ``steady`` keeps each layer's size from jumping back and forth between neighbouring spans.
    ``progress`` is called with the cases done and their total.
    """
    outputs = [Path(p) for p in ([output] if isinstance(output, str | os.PathLike) else output)]
    units = system_of(units)
    _check_options(mode, jobs, scheduler)
    data, file = _data(member)
    data = _with_defaults(data, file, profile)
    keys, own = _read_file(data, file, mode)
    if table is None and own.table:
        table, sheet = Path(file).parent / own.table, sheet or own.sheet
        encoding = encoding or own.encoding
    sources = [file, *([table] if isinstance(table, str | os.PathLike) else [])]
    for path in outputs:
        check_target(path, spreadsheet.ENDINGS, sources)
    if chart is not None:
        check_target(chart, sweep_chart.ENDINGS, sources)
    inventory = _inventory(
        table, keys, dict(flattened(own.columns)), columns or {}, sheet, encoding
    )
    ranges = [(f"{file}: sweep.vary.".removeprefix(": "), own.vary), ("--vary ", vary or {})]
    plan = make_plan(keys, mode or own.mode, units, ranges, inventory, steady or own.steady)
    for path in outputs:
        spreadsheet.check_size(path, len(plan) + len(plan.left_out))
    probe(plan, file)

    partial = Path(f"{outputs[0]}{journal.ENDING}") if outputs else None
    rows = journal.Journal(partial, plan.fingerprint, restart=restart)
    resumed = rows.count
    try:
        _fill(rows, plan, jobs, scheduler, progress or (lambda done, total: None))
        records = Ranked(rows) if plan.job.mode == "rate" else rows
        result = Sweep(plan, records, *survey(rows), resumed, file, plot or own.plot)
        result = replace(result, file_warnings=_write(result, outputs, chart))
        rows.retire()
    except BaseException:
        rows.close()
        raise
    return result


def _check_options(mode: str | None, jobs: int | None, scheduler: str | None) -> None:
    problems = []
    if mode not in (None, *MODES):
        problems.append(Problem("mode", f'"{mode}" is not known.', suggest(str(mode), MODES)))
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= local.MOST_JOBS):
        mend = f"Give a whole number from 1 to {local.MOST_JOBS}."
        problems.append(Problem("--jobs", f"{jobs} is not allowed here.", mend))
    if jobs is not None and scheduler is not None:
        problems.append(Problem("--jobs", "A scheduler has its own workers.", "Leave it out."))
    if problems:
        raise InputError(*problems)


def _data(member: MemberSource) -> tuple[Mapping[str, Any], str]:
    if isinstance(member, Member):
        return member.origin.data, member.origin.file
    if isinstance(member, Mapping):
        return member, ""
    file = read_file(member)
    return file.data, file.name


def _with_defaults(
    data: Mapping[str, Any], file: str, profile: ProfileSource | None
) -> Mapping[str, Any]:
    """The profile is merged once, and so travels to every worker by value."""
    try:
        return kinds.merged(with_profile(data, file, profile))
    except InputError as error:
        raise error.located(file=file) from None


class _Own(schema.Table):
    sweep: SweepTable


def _read_file(data: Mapping[str, Any], file: str, mode: str | None) -> tuple[Keys, SweepTable]:
    """The member, which the cases may have to complete, and the ``[sweep]`` table."""
    try:
        own = schema.validate(_Own, {"sweep": value_at(data, "sweep") or {}}).sweep
        return keys_of(schema.with_values(data, {"sweep": None}), mode or own.mode), own
    except InputError as error:
        raise error.located(file=file) from None


def _inventory(
    source: "TableLike | None",
    keys: Keys,
    own: Mapping[str, Any],
    columns: Mapping[str, str],
    sheet: str | None,
    encoding: str | None,
) -> Inventory | None:
    if source is None:
        if columns or sheet or encoding:
            place = "--column" if columns else "--sheet" if sheet else "--encoding"
            raise bad_input(place, "There is no table.", "Name one with --table.")
        return None
    from fiberdeck.files.table import load_table

    replaced = {keys.find(name)[0] for name in columns if keys.recognise(name)}
    kept = {k: v for k, v in own.items() if (keys.recognise(k) or [None])[0] not in replaced}
    mappings = kept | dict(columns)
    known = [*keys.spelled, *(split_heading(str(h))[0] for h in mappings.values() if h)]
    table = load_table(source, known=known, sheet=sheet, encoding=encoding)
    return read_inventory(table, keys, mappings)


def _fill(
    rows: journal.Journal,
    plan: Plan,
    jobs: int | None,
    scheduler: str | None,
    progress: Callable[[int, int], object],
) -> None:
    progress(rows.count, len(plan))
    if left := len(plan) - rows.count:
        with _workers(left, plan.job.mode, jobs, scheduler) as workers:
            for row in running.run(plan, rows.count, workers):
                rows.append(row)
                progress(rows.count, len(plan))


def _workers(
    cases: int, mode: str, jobs: int | None, scheduler: str | None
) -> AbstractContextManager[running.Workers]:
    if scheduler is not None:
        return cluster.connect(scheduler)
    count = min(jobs, cases) if jobs else min(local.cores(), cases // _CASES_FOR_A_WORKER[mode])
    return local.LocalWorkers(count) if count > 1 else nullcontext(running.ThisProcess())


def save_rows(result: Sweep, path: Path) -> list[str]:
    """Write the cases as CSV or XLSX. Returns any warnings."""
    headings = [column.heading(result.units) for column in result.columns]
    cells = ([c.cell(row, result.units) for c in result.columns] for row in result.records)
    return list(spreadsheet.write_table(path, headings, chain(cells, result.left_out_cells())))


def _write(result: Sweep, outputs: Sequence[Path], chart: PathLike | None) -> list[str]:
    warnings = [warning for path in outputs for warning in save_rows(result, path)]
    if result.plotted:
        sweep_chart.plotted(result)
    if chart is not None:
        sweep_chart.save(result, chart)
    return warnings
