"""Results as the page shows them: numbers as finished text, and the reports' blocks as HTML."""

from typing import Any

import numpy as np

from fiberdeck.codes.check import Check
from fiberdeck.errors import bad_input, suggest
from fiberdeck.members.result import MemberResult
from fiberdeck.models.registry import Model
from fiberdeck.report import document as doc
from fiberdeck.report import html, publish
from fiberdeck.report.member import effects, outcome, profile, symbols
from fiberdeck.report.member.calculation import figures
from fiberdeck.report.member.design import chosen
from fiberdeck.report.member.sources import legend_line
from fiberdeck.report.member.working import Working
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.pages.model_list import UNFACTORED, sources
from fiberdeck.results import Result
from fiberdeck.studies.predictions import Predictions
from fiberdeck.units import System, format_number


def whole(result: Result, units: System) -> dict[str, Any]:
    """The body of a result's report."""
    return {"html": html.fragment(publish.document(result, units).blocks)}


def section(result: Result, units: System) -> dict[str, Any]:
    """The report, with its first two figures moved up to where typing shows in them."""
    verdict, *blocks = publish.document(result, units).blocks
    first = [block for block in blocks if isinstance(block, doc.Figure)][:2]
    return {"html": html.fragment([verdict, *first, *(b for b in blocks if b not in first)])}


def member(result: MemberResult[Any], units: System) -> dict[str, Any]:
    verdict, *remarks = outcome.verdict(result)
    governing, design = result.governing, result.design
    checks = sorted(
        result.checks,
        key=lambda c: (c is not governing, c.status != "fail", -(c.ratio or 0)),
    )
    # The cross-section comes first; a beam's report has it after the spans.
    cross_section, *others = figures(result, units)[:: -1 if result.member.kind == "beam" else 1]
    choice = list(chosen(result, design, units)) if design else []
    background: list[doc.Block] = [
        doc.Heading("Load effects", 2),
        effects.table(result, units),
        doc.Heading("Assumptions", 2),
        doc.Bullets(result.assumptions),
        doc.Heading("Beyond this calculation", 2),
        doc.Bullets(result.not_covered),
    ]
    return {
        "verdict": vars(verdict),
        "remarks": html.fragment(
            [*(b for b in remarks if not isinstance(b, doc.Bullets)), *profile.amended(result)]
        ),
        "advice": html.fragment([b for b in remarks if isinstance(b, doc.Bullets)]),
        "checks": [_check(check, units) for check in checks],
        "figures": html.fragment([cross_section, *effects.envelopes(result, units), *others]),
        "background": html.fragment(background),
        "changes": dict(design.changes) if design else {},
        "choice": html.fragment(choice) if choice else "",
    }


def _check(check: Check, units: System) -> dict[str, Any]:
    row = {"id": check.id, "title": check.title, "status": check.status}
    if check.demand is None or check.capacity is None or check.ratio is None:
        return row | {"detail": check.notes[0]}
    demand = format_number(check.kind.convert(check.demand, units))
    capacity = check.kind.show(check.capacity, units)
    where = f", {check.where}" if check.where else ""
    return row | {
        "detail": pretty_units(
            f"{demand} {'≤' if check.status == 'pass' else '>'} {capacity}{where}"
        ),
        "ratio": doc.format_ratio(check.ratio),
        "fill": min(check.ratio, 1),
        "detailing": check.detailing,
    }


def worked(result: MemberResult[Any], id: str, units: System) -> dict[str, Any]:
    """The calculation of one check, standing by itself."""
    checks = {check.id: check for check in result.checks}
    if id not in checks:
        raise bad_input("check", f'This member has no check "{id}".', suggest(id, checks))
    blocks = list(Working(units).checks([checks[id]]))
    if work := checks[id].work:
        blocks += [doc.Heading("Symbols", 3), symbols.symbols(list(work)), legend_line()]
    return {"html": html.fragment(blocks)}


def table(result: Predictions, units: System) -> dict[str, Any]:
    blocks = [*publish.summary(result, units), *sources(result.models)]
    tested = bool(np.isfinite(result.data.measured).any())
    return {"html": html.fragment(blocks), "rows": len(result.data), "tested": tested}


def specimen(result: Predictions, units: System) -> dict[str, Any]:
    """Each model's answer for the first row, the greatest first, with bars to one scale."""
    kind, test = result.data.family.measured.kind, float(result.data.measured[0])
    values = {id: float(found.values[0]) for id, found in result.by_model.items()}
    greatest = float(np.nanmax([*values.values(), test, 1e-9]))

    def amount(value: float) -> dict[str, Any]:
        known = not np.isnan(value)
        text = pretty_units(kind.show(value, units))
        return {"value": text, "fill": value / greatest} if known else {}

    def row(model: Model) -> dict[str, Any]:
        found = result.by_model[model.id]
        extras = [
            f"{extra.title}: {pretty_units(extra.kind.show(x, units)) if extra.kind else x}"
            for extra in model.extras
            if (x := np.ravel(found.extras[extra.name])[0])
            and (extra.kind is None or np.isfinite(x))
        ]
        return {
            "id": model.id,
            "title": model.title,
            "outside": bool(result.outside_range(model.id)[0]),
            "notes": [*found.notes_on(0), *extras],
            **amount(values[model.id]),
        }

    ranked = sorted(result.models, key=lambda model: -np.nan_to_num(values[model.id], nan=-1))
    return {
        "caution": " ".join([UNFACTORED, *result.notes]),
        "test": amount(test),
        "models": [row(model) for model in ranked],
        "html": html.fragment(list(sources(result.models))),
    }
