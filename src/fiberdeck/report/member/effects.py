"""A member's load effects: their table, and the envelopes along it."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from fiberdeck.members import kinds
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.notation import pretty_unit
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.units import SPAN, System, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {"Strength": COLOURS[0], "Service": COLOURS[2], "Dead load": GREY}


def table(result: MemberResult[Any], units: System) -> doc.Table:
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
        for a in result.effects.values()
    ]
    unit, count = SPAN.unit(units), 5 if any(row[3] or row[4] for row in rows) else 3
    columns = ["Effect", "Value", f"At ({unit})", "Where", f"Wheels at ({unit})"]
    return doc.Table(columns[:count], [row[:count] for row in rows], "lrrll"[:count])


@svg
def envelope(result: MemberResult[Any], diagram: Diagram, units: System) -> "Figure":
    figure = new_figure(2.5, fit=False)
    axes, kind = figure.add_axes((0.085, 0.16, 0.9, 0.72)), diagram.kind
    x = SPAN.convert(diagram.stations, units)
    for name, band in diagram.bands.items():
        low, high = (kind.convert(values, units) for values in band)
        axes.fill_between(x, low, high, color=_COLOURS[name], alpha=0.12, linewidth=0)
        axes.plot(
            [*x, float("nan"), *x],
            [*low, float("nan"), *high],
            color=_COLOURS[name],
            linewidth=1,
            label=name,
        )
    marked = False
    for region in diagram.regions:
        effect = result.effects.get(f"strength.{region}")
        if effect and effect.value > 0 and effect.stage == diagram.stage:
            value = (1 if region == "positive" else -1) * kind.convert(effect.value, units)
            style: Any = {"color": INK, "label": None if marked else "Design moment"}
            place = x[-1] / 2 if effect.at is None else SPAN.convert(effect.at, units)
            if effect.at is None:
                axes.axhline(value, linewidth=0.8, linestyle="--", **style)
            else:
                axes.plot(place, value, "o", markersize=3.5, **style)
            axes.annotate(
                format_number(abs(value), 3),
                (min(place, 0.95 * x[-1]), value),
                (5, 0),
                textcoords="offset points",
                va="center",
                bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.6},
            )
            marked = True
    supports = [SPAN.convert(each, units) for each in diagram.supports]
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.plot(
        supports,
        [0] * len(supports),
        marker=6,
        linestyle="none",
        color=INK,
        markersize=6,
        clip_on=False,
    )
    axes.margins(x=0.01, y=0.14)
    axes.grid(axis="y")
    axes.set_xlabel(f"Distance from the left ({SPAN.unit(units)})")
    axes.set_ylabel(f"{diagram.title} ({pretty_unit(kind.unit(units))})")
    if diagram.regions:
        axes.invert_yaxis()
    figure.legend(loc="upper center", ncols=4, borderaxespad=0.2)
    return figure


def envelopes(result: MemberResult[Any], units: System) -> Iterator[doc.Figure]:
    for diagram in kinds.diagrams(result.member):
        sense = " Sagging is positive, and is drawn downward." if diagram.regions else ""
        stage = f" in {diagram.stage}," if diagram.stage else ""
        caption = f"{diagram.title} envelopes{stage} by elastic analysis.{sense}"
        yield doc.Figure(partial(envelope, result, diagram, units), caption)
