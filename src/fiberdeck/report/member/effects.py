"""A member's load effects: their table, and the envelopes along it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from fiberdeck.members import kinds
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.member.drafting import DASHED, Chart
from fiberdeck.report.notation import pretty_unit
from fiberdeck.report.plots import COLOURS, GREY, INK
from fiberdeck.units import SPAN, System, format_number

_COLOURS = {"Strength": COLOURS[0], "Service": COLOURS[2], "Dead load": GREY}


def table(result: MemberResult[Any], units: System, only: tuple[str, ...] = ("",)) -> doc.Table:
    """Those whose ids start with one of ``only``."""

    def places(*positions: float) -> str:
        return ", ".join(f"{SPAN.convert(x, units):.2f}" for x in positions)

    rows = [
        [
            a.title,
            a.kind.show(a.value, units),
            places(a.at) if a.at is not None else a.note,
            a.where,
            places(*a.wheels),
        ]
        for id, a in result.effects.items()
        if id.startswith(only) and not id.startswith(("plate.", "strip."))
    ]
    unit, count = SPAN.unit(units), 5 if any(row[3] or row[4] for row in rows) else 3
    columns = ["Effect", "Value", f"At ({unit})", "Where", f"Wheels at ({unit})"]
    return doc.Table(columns[:count], [row[:count] for row in rows], "lrrll"[:count])


def envelope(result: MemberResult[Any], diagram: Diagram, units: System) -> str:
    kind, x = diagram.kind, SPAN.convert(diagram.stations, units)
    bands = {name: [kind.convert(y, units) for y in band] for name, band in diagram.bands.items()}
    marks = [
        (effect.at, (1 if region == "positive" else -1) * kind.convert(effect.value, units))
        for region in diagram.regions
        if (effect := result.effects.get(f"strength.{region}"))
        and effect.value > 0
        and effect.stage == diagram.stage
    ]
    values = [f(y) for band in bands.values() for y in band for f in (np.min, np.max)]
    values += [value for _, value in marks]
    titles = (
        f"Distance from the left ({SPAN.unit(units)})",
        f"{diagram.title} ({pretty_unit(kind.unit(units))})",
    )
    chart = Chart((x[0], x[-1]), (min(values), max(values)), titles, 125, bool(diagram.regions))
    for name, band in bands.items():
        low, high = (list(zip(x.tolist(), y.tolist(), strict=True)) for y in band)
        chart.shape(low + high[::-1], _COLOURS[name], "none", 0.12)
        for curve in (low, high):
            chart.line(*curve, colour=_COLOURS[name], width=1)
    for support in diagram.supports:
        chart.support((SPAN.convert(support, units), 0))
    for at, value in marks:
        place = (x[0] + x[-1]) / 2 if at is None else SPAN.convert(at, units), value
        if at is None:
            chart.line((x[0], value), (x[-1], value), colour=INK, width=0.8, dashes=DASHED)
        else:
            chart.dot(place, 4 * chart.point, INK)
        chart.text(chart.beside(place, 5), format_number(abs(value), 3), "left", clear=True)
    chart.key([(name, _COLOURS[name]) for name in bands])
    return chart.svg()


def of_a_plate(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    if "plate.positive" in result.effects:
        from fiberdeck.report.member import plate

        yield from plate.evidence(result, units)


def envelopes(result: MemberResult[Any], units: System) -> Iterator[doc.Figure]:
    if "plate.positive" in result.effects:
        from fiberdeck.report.member import plate

        yield from plate.figures(result.member, units)
        return
    for diagram in kinds.diagrams(result.member):
        sense = " Sagging is drawn downward, and design moments are labelled." * bool(
            diagram.regions
        )
        stage = f" in {diagram.stage}," if diagram.stage else ""
        caption = f"{diagram.title} envelopes{stage} by elastic analysis.{sense}"
        yield doc.Figure(partial(envelope, result, diagram, units), caption)
