"""A deck, a panel or a beam as the page shows it: the answer, then the section, then the checks."""

from typing import Any

from fiberdeck.codes.check import Check
from fiberdeck.errors import bad_input, suggest
from fiberdeck.members.result import Design, MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.member import effects, outcome, profile, symbols
from fiberdeck.report.member.calculation import figures
from fiberdeck.report.member.design import governed_by, premium
from fiberdeck.report.member.labels import label
from fiberdeck.report.member.sources import legend_line
from fiberdeck.report.member.working import Working
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.phrases import beside, words
from fiberdeck.units import LENGTH, RIGIDITY, SPAN, System, format_number
from fiberdeck.web import advice
from fiberdeck.web.defaults import defaults, idle
from fiberdeck.web.spots import sheets
from fiberdeck.web.wording import markup, plain


def _layer(entry: Any, size: str, units: System) -> str:
    own = dict(entry)
    if own.get("spacing"):
        return f"{size} at {LENGTH.show(own['spacing'], units)}"
    if own.get("every"):
        zone = f", over {SPAN.show(own['zone'], units)}" if own.get("zone") else ""
        return f"{size} {beside(own['every'])}{zone}"
    return f"{own.get('count') or own.get('between')} × {size}"


def answer(result: MemberResult[Any]) -> dict[str, Any]:
    """The verdict, and what to build: the depth and each layer, with what decided it."""
    member, units, design = result.member, result.units, result.design
    depth = "depth" if member.kind == "beam" else "thickness"
    parts = {f"geometry.{depth}": LENGTH.show(getattr(member.geometry, depth), units)}
    for name, choice in member.choices().items():
        parts[f"bars.{name}"] = _layer(getattr(member.bars, name), member.bar(choice).size, units)
    if design and (straps := design.changes.get("lifting.straps")):
        parts["lifting.straps"] = str(straps)
    if design and "plate.end_beam" in design.changes:
        parts["plate.end_beam"] = pretty_units(RIGIDITY.show(member.plate.end_beam, units))

    def part(place: str, text: str) -> dict[str, Any]:
        chosen = design and any(f"{key}.".startswith(f"{place}.") for key in design.changes)
        name = place.partition(".")[2].replace("thickness", "depth")
        why = governed_by(result, design, name) if design and chosen else ""
        return {"place": place, "label": label(place), "text": text, "chosen": chosen, "why": why}

    verdict = next(outcome.verdict(result))
    assert isinstance(verdict, doc.Verdict)
    return {
        "verdict": vars(verdict) | {"ok": result.ok},
        "parts": [part(place, text) for place, text in parts.items()],
    }


def _runners(design: Design) -> dict[str, Any] | None:
    """In both systems of units, since the page keeps them after one is adopted."""
    if len(design.layouts) < 2:
        return None
    best = design.layouts[0]
    rows = [
        {
            "cells": {units: list(each.shown(units).values()) for units in ("us", "si")},
            "more": f"{each.cost / best.cost - 1:+.1%}" if best.cost and each is not best else "",
            "changes": dict(each.changes),
        }
        for each in design.layouts
    ]
    columns = list(map(words, best.entries))
    return {"columns": columns, "objective": design.objective, "rows": rows}


def _drawings(result: MemberResult[Any]) -> dict[str, Any]:
    units, edited = result.units, sheets(result)
    every = figures(result, units)
    others = every[len(edited) :]
    drawings = [
        {"html": markup([doc.Figure(sheet.svg, figure.caption)]), "spots": spots}
        for (sheet, spots), figure in zip(edited, every, strict=False)
    ]
    envelopes, evidence = effects.envelopes(result, units), list(effects.of_a_plate(result, units))
    contours = [doc.Heading("Plate analysis"), *envelopes, *evidence] if evidence else []
    return {
        "contours": markup(contours) if contours else "",
        "drawings": drawings,
        "figures": markup([*others[:1], *(() if contours else envelopes), *others[1:]]),
    }


def member(result: MemberResult[Any]) -> dict[str, Any]:
    units, governing, design = result.units, result.governing, result.design
    checks = sorted(
        result.checks,
        key=lambda c: (c is not governing, c.status != "fail", -(c.ratio or 0)),
    )
    background: list[doc.Block] = [
        *profile.amended(result),
        doc.Heading("Load effects", 2),
        effects.table(result, units),
        doc.Heading("Assumptions", 2),
        doc.Bullets(result.assumptions),
        doc.Heading("Beyond this calculation", 2),
        doc.Bullets(result.not_covered),
        legend_line(),
    ]
    return {
        **answer(result),
        **_drawings(result),
        "failures": advice.failures(result),
        "remarks": list(advice.remarks(result)),
        "unconfirmed": [each.title for each in result.unconfirmed],
        "checks": [_check(check, units) for check in checks],
        "background": markup(background),
        "changes": dict(design.changes) if design else {},
        "runners": design and _runners(design),
        "premium": markup(list(premium(design, units))) if design else "",
        "defaults": defaults(result),
        "idle": idle(result.member),
    }


def _check(check: Check, units: System) -> dict[str, Any]:
    row = {"id": check.id, "title": check.title, "status": check.status}
    if check.demand is None or check.capacity is None or check.ratio is None:
        return row | {"detail": plain(check.notes[0])}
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


def worked(result: MemberResult[Any], id: str) -> dict[str, Any]:
    """The calculation of one check, standing by itself."""
    checks = {check.id: check for check in result.checks}
    if id not in checks:
        raise bad_input("check", f'This member has no check "{id}".', suggest(id, checks))
    blocks = list(Working(result.units).checks([checks[id]]))
    if work := checks[id].work:
        blocks += [doc.Heading("Symbols", 3), symbols.symbols(list(work)), legend_line()]
    return {"html": markup(blocks)}
