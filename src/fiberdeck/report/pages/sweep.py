"""A design table, or the screening of an inventory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from heapq import nsmallest
from itertools import islice
from pathlib import PurePath
from typing import Any

from fiberdeck.report import document as doc
from fiberdeck.report import sweep_chart, title_block
from fiberdeck.report.member.outcome import VERDICT_TONES
from fiberdeck.report.phrases import beside, count, rests_on, upper_first
from fiberdeck.schema import value_at
from fiberdeck.studies.sweep.cases import Row
from fiberdeck.studies.sweep.result import Column, Sweep
from fiberdeck.units import System, format_number

TERMINAL_ROWS = 100
REPORT_ROWS = 1000
_MOST_REMARKS = 30
_LISTED = 8
_MOST_INPUTS = 4
_TONES: dict[str, doc.Tone] = {**VERDICT_TONES, "error": "fail"}
_REMARKS = {
    "error": "Error",
    "outside_scope": "Outside the scope",
    "not_checked": "Not checked",
    "warnings": "Warning",
}


def summary(result: Sweep, units: System) -> Iterator[doc.Block]:
    yield doc.Heading(f"{_title(result)}: {_subtitle(result)}")
    yield _verdict(result)
    yield from _cases(result, units, TERMINAL_ROWS)
    yield from _remarks(result)
    yield from _table_notes(result)


def document(result: Sweep, units: System) -> doc.Document:
    caption = f"{sweep_chart.name_of(sweep_chart.plotted(result))}, case by case."
    blocks = [
        _verdict(result),
        doc.Figure(partial(sweep_chart.chart, result, units), caption),
        doc.Heading("Cases"),
        *_cases(result, units, REPORT_ROWS),
        doc.Heading("Remarks"),
        *_remarks(result),
        doc.Paragraph(
            "The report of fiberdeck check, design or rate on a case gives its calculation, "
            "its assumptions and the provisions that are unconfirmed."
        ),
        doc.Heading("Inputs"),
        *_inputs(result),
        *_table_notes(result),
    ]
    facts = [title_block.input_fact(result.file, result.plan.fingerprint)]
    return doc.Document(_title(result), _subtitle(result).capitalize(), blocks, facts)


def _title(result: Sweep) -> str:
    return str(value_at(result.plan.job.data, "title") or "Design table")


def _subtitle(result: Sweep) -> str:
    return f"{count(len(result), 'case')} {result.plan.job.mode.removesuffix('e')}ed"


def _verdict(result: Sweep) -> doc.Verdict:
    passed, outside, failed, errors = result.counts.values()
    detail = (
        f"Pass: {passed:,}. Meet the checks, but outside the standard's scope: {outside:,}. "
        f"Fail: {failed:,}. Errors: {errors:,}."
    )
    gaps = "; ".join([*result.gaps, *result.cautions])
    if gaps and (outside or not result.ok):
        detail += f" Also, {gaps}."
    if profile := value_at(result.plan.job.data, "profile", "name"):
        detail += f" Profile: {profile}."
    waived = dict.fromkeys(id.partition(".")[0] for row in result.records for id in row["waived"])
    waiver = f", with {', '.join(waived)} waived" if waived else ""
    rests = rests_on(len(result.rests_on))
    if result.rests_on and (gaps or outside or not result.ok):
        detail += f" {rests}"
    if not result.ok:
        return doc.Verdict(f"Not every case passes{waiver}", detail, "fail")
    if outside:
        return doc.Verdict(
            f"No case fails{waiver}, but not all are in the standard's scope", detail, "warn"
        )
    if gaps:
        return doc.Verdict(f"No case fails{waiver}, but {gaps}", detail, "warn")
    if result.rests_on:
        return doc.Verdict(f"Every case passes{waiver}. {rests}", detail, "warn")
    return doc.Verdict(f"Every case passes{waiver}", detail, "pass")


def _text(value: Any) -> str:
    if isinstance(value, float):
        return format_number(value, 5)
    return "" if value is None else str(value)[:40]


def _words(column: Column, units: System) -> str:
    heading = (
        column.heading(units).removeprefix("geometry.").replace("bars.*_", "").replace("s.*", "")
    )
    text = heading.removeprefix("bars.").replace(".", " ").replace("_", " ")
    return upper_first(text)


def _bars(parts: Mapping[str, Column], row: Row, units: System) -> str:
    size, count, every, between, spacing = (
        _text(parts[key].cell(row, units)) if key in parts and row["layout"] else ""
        for key in ("size", "count", "every", "between", "spacing")
    )
    if not (size and (count or every or between or spacing)):
        return "-"
    if count or between:
        return f"{count or between} × {size}"
    return f"{size} {beside(int(every))}" if every else f"{size} at {spacing}"


def _ranking(result: Sweep, units: System, most: int) -> Iterator[doc.Block]:
    from fiberdeck.report.pages.rating import factor_text

    names = "inventory", "operating", "service", "fatigue"
    shown = list(filter(None, (sweep_chart.identity(result), *sweep_chart.ranged(result))))
    lines: list[list[doc.Cell]] = []
    for row in nsmallest(most, result.records, key=lambda row: row["quantities"].get("rank", 0)):
        factors = [row["quantities"].get(f"rating.{name}") for name in names]
        lines.append(
            [
                *(_text(x) for x in (row["quantities"].get("rank"), row["case"])),
                *(_text(column.cell(row, units)) for column in shown),
                *("" if factor is None else factor_text(factor) for factor in factors),
                *(_text(x) for x in (row["quantities"].get("rating.vehicle"), row["governing"])),
                doc.Badge(row["verdict"], _TONES[row["verdict"]]),
            ]
        )
    headings = ["Rank", "Case", *(_words(column, units) for column in shown)]
    headings += [*(name.capitalize() for name in names), "Vehicle", "Governing", "Verdict"]
    align = "".join("r" if column.kind else "l" for column in shown)
    caption = "Rating factors, from the lowest strength at inventory level, which sets the verdict"
    yield doc.Table(headings, lines, f"rr{align}rrrrlll", caption)
    if len(result) > most:
        text = f"These are the lowest {most:,} of {len(result):,} cases. --output FILE.csv has all."
        yield doc.Paragraph(text, "warn")


def _cases(result: Sweep, units: System, most: int) -> Iterator[doc.Block]:
    if result.plan.job.mode == "rate":
        yield from _ranking(result, units, most)
        return
    rows = list(islice(result.records, most))
    designed = any(column.groups == ("governs",) for column in result.columns)
    layers: dict[str, dict[str, Column]] = {}
    for column in result.columns:
        table, _, rest = column.key.partition(".")
        name, _, key = rest.partition(".")
        if designed and table == "bars" and any(column.key in row["layout"] for row in rows):
            layers.setdefault(name, {})[key] = column
    shown = _shown(result, designed)
    lengths = "inches" if units == "us" else "millimetres"
    headings = [
        "Case",
        *(_words(column, units) for column in shown),
        *(name.replace("_", " ").replace("distribution", "distr.").capitalize() for name in layers),
        *("Governing", "Ratio", "Verdict"),
    ]
    lines: list[list[doc.Cell]] = [
        [
            str(row["case"]),
            *(_text(column.cell(row, units)) for column in shown),
            *(_bars(parts, row, units) for parts in layers.values()),
            (row["governing"] or "").split(".")[0] if layers else row["governing"] or "",
            "" if row["ratio"] is None else doc.format_ratio(round(row["ratio"], 8)),
            doc.Badge(row["verdict"], _TONES[row["verdict"]]),
        ]
        for row in rows
    ]
    align = "".join("r" if column.kind else "l" for column in shown)
    caption = f"Bar spacings are in {lengths}" if layers else ""
    yield doc.Table(headings, lines, f"r{align}{'l' * len(layers)}lrl", caption)
    if len(result) > most:
        text = f"These are the first {most:,} of {len(result):,} cases. --output FILE.csv has all."
        yield doc.Paragraph(text, "warn")


def _shown(result: Sweep, designed: bool) -> list[Column]:
    """A row's name, the ranges, as many of a table's inputs as fit, and a depth that is chosen."""
    ranged, named = sweep_chart.ranged(result), sweep_chart.identity(result)
    read = [c for c in result.columns if "inputs" in c.groups and c not in ranged]
    read = read[: max(_MOST_INPUTS - 2 * designed - len(ranged), 0)]
    depths = [
        c for c in result.columns if designed and c.name in ("geometry.thickness", "geometry.depth")
    ]
    return list(dict.fromkeys(filter(None, (named, *read, *ranged, *depths))))


@dataclass
class _Cases:
    count: int = 0
    first: list[int] = field(default_factory=list)

    def add(self, number: int) -> None:
        self.count += 1
        self.first += [number][: _LISTED - len(self.first)]

    def text(self, total: int) -> str:
        if self.count == total > 1:
            return "all"
        more = f" and {self.count - _LISTED:,} more" if self.count > _LISTED else ""
        return ", ".join(map(str, self.first)) + more


def _remarks(result: Sweep) -> Iterator[doc.Block]:
    """Each remark once, with its cases."""
    found: dict[str, dict[str, _Cases]] = {name: {} for name in _REMARKS}
    beyond: dict[str, None] = {}
    for row in result.records:
        beyond |= dict.fromkeys(row["not_covered"])
        for name, known in found.items():
            texts = filter(None, [row[name]]) if name == "error" else row[name]
            for text in texts:
                other = text not in known and len(known) >= _MOST_REMARKS
                key = "Others, which --output FILE.csv gives." if other else text
                known.setdefault(key, _Cases()).add(row["case"])
    lines = [
        (_REMARKS[name], text, cases.text(len(result)))
        for name, known in found.items()
        for text, cases in known.items()
    ]
    if lines:
        yield doc.Table(("Remark", "", "Cases"), lines, "lll")
    if beyond:
        yield doc.Paragraph(f"Beyond these calculations: {'; '.join(beyond)}.")


def _table_notes(result: Sweep) -> Iterator[doc.Block]:
    if inventory := result.plan.inventory:
        notes = list(inventory.table.notes)
        for row in inventory.table.left_out[:_LISTED]:
            notes.append(f"Row {row.line} reads: {', '.join(filter(None, row.cells))[:100]}")
        if inventory.others:
            names = ", ".join(heading[:40] for heading in islice(inventory.others, 30))
            notes.append(f"Columns that are carried along and set no input: {names}.")
        if inventory.suspects:
            notes.append(f"If these are inputs, add: {' '.join(inventory.suspects)}")
        if notes:
            yield doc.Bullets(notes)


def _written(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{k} = {_written(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_written, value))}]"
    return str(value)


def _listed(values: Sequence[Any]) -> str:
    if len(values) <= 3 * _LISTED:
        return ", ".join(map(_written, values))
    ends = ", ".join([*map(_written, values[:3]), "...", _written(values[-1])])
    return f"{ends} ({len(values):,} values)"


def _inputs(result: Sweep) -> Iterator[doc.Block]:
    plan = result.plan
    varied = [
        (column.name, _listed(values))
        for column, values in zip(sweep_chart.ranged(result), plan.ranges, strict=True)
    ]
    if plan.inventory:
        table = PurePath(plan.inventory.table.name).name or "the table"
        varied += [(key, f'column "{head}" of {table}') for key, head in plan.inventory.reading]
    yield doc.Table(("Varied", "Values"), varied, "ll")
    fixed = [
        (f"{name}.{key}".rstrip("."), _written(value))
        for name, table in plan.job.data.items()
        for key, value in (table.items() if isinstance(table, Mapping) else [("", table)])
        if name not in ("format", "title")
    ]
    names = {name for name, _ in varied}
    caption = "The design file, where it is not varied"
    yield doc.Table(("Key", "Value"), [p for p in fixed if p[0] not in names], "ll", caption)
