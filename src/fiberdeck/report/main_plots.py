"""The one figure that `Result.plot` gives, where that is not the first chart of the report."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from fiberdeck.report import frames
from fiberdeck.report.document import format_ratio
from fiberdeck.report.notation import pretty_unit
from fiberdeck.report.phrases import upper_first
from fiberdeck.report.plots import COLOURS, INK, new_figure, svg
from fiberdeck.units import System, format_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SETTLED = "has a source, or is confirmed"
_CLEAR = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
_MOST_ROWS = 60
_MOST_POINTS = 2000


def own(result: Any, units: System) -> str | None:
    match result.page:
        case "catalogue":
            return _products(result, units)
        case "checklist":
            return _provisions(result)
        case "evaluation" if len(result.scores) == 1:
            from fiberdeck.report import evaluation_plots

            return evaluation_plots.model_panels(result, next(iter(result.scores)), units)
        case "member":
            return _checks(result)
        case "model_list":
            return _inputs(result)
        case "predictions":
            return _predictions(result, units)
        case "rating":
            return _rating(result)
        case "reproduction":
            return _reproduced(result)
        case "schedule":
            return bars(result, units, "weight")
        case "section":
            from fiberdeck.report import section_plots

            return section_plots.moment_curvature(result, units)
    return None


def _listing(labels: Sequence[str], measure: str) -> tuple["Figure", "Axes"]:
    """Axes with a row for each label, the first at the top."""
    figure = new_figure(0.9 + 0.18 * len(labels))
    axes = figure.subplots()
    axes.set_yticks(range(len(labels)), labels)
    axes.set(xlabel=measure, ylim=(max(len(labels), 1) - 0.4, -0.6))
    axes.grid(axis="x")
    return figure, axes


@svg
def bars(result: Any, units: System, name: str = "") -> "Figure":
    """A column of the result's table; by default, the first that holds decimal numbers."""
    table = frames.columns(result, units)
    numeric = (h for h, cells in table.items() if any(isinstance(x, float) for x in cells))
    heading = next((h for h in numeric if h.startswith(name)), "")
    naming = [cells for cells in table.values() if all(isinstance(x, str) for x in cells)][:2]
    values = [np.nan if x is None else x for x in table.get(heading, ())][:_MOST_ROWS]
    labels = [", ".join(cells[row] for cells in naming) for row in range(len(values))]
    figure, axes = _listing(labels, upper_first(heading.replace("_", " ")))
    axes.margins(x=0.08)
    if len(values) < (count := len(table.get(heading, ()))):
        axes.set_title(f"The first {len(values)} of {count:,} rows")
    axes.bar_label(axes.barh(range(len(values)), values), fmt=format_number, padding=3)
    return figure


@svg
def _checks(result: Any) -> "Figure":
    made = [c for c in result.checks if c.ratio is not None]
    shown = sorted(
        (c for c in made if not c.detailing or c.status == "fail"), key=lambda c: -c.ratio
    )
    figure, axes = _listing([check.title for check in shown], "Demand / capacity")
    colours = [COLOURS[check.status == "fail"] for check in shown]
    reach = min(1.12 * max([1, *(check.ratio for check in shown)]), 5)
    drawn = axes.barh(range(len(shown)), [min(c.ratio, reach) for c in shown], color=colours)
    labels = [format_ratio(check.ratio) for check in shown]
    axes.bar_label(drawn, labels, padding=3, bbox=_CLEAR)
    axes.axvline(1, color=INK, linewidth=0.8)
    verdict = result.verdict.replace("-", " ")
    absent = len(result.checks) - len(made)
    title = f"Verdict: {verdict}" + f"; {absent} not checked" * bool(absent)
    axes.set(xlim=(0, reach), title=title)
    return figure


@svg
def _rating(result: Any) -> "Figure":
    from fiberdeck.report.pages.rating import factor_text

    rows = {
        f"{vehicle.name}, {name}: {rating.title.partition(',')[0].lower()}": rating.factor
        for vehicle in result.vehicles
        for name, rating in vehicle.governing.items()
        if rating
    }
    figure, axes = _listing(list(rows), "Governing rating factor")
    colours = [COLOURS[float(factor_text(factor)) < 1] for factor in rows.values()]
    drawn = axes.barh(range(len(rows)), list(rows.values()), color=colours)
    labels = [factor_text(factor) for factor in rows.values()]
    axes.bar_label(drawn, labels, padding=3, bbox=_CLEAR)
    axes.axvline(1, color=INK, linewidth=0.8)
    axes.set(xmargin=0.1, title=f"Verdict: {result.verdict.replace('-', ' ')}")
    return figure


@svg
def _predictions(result: Any, units: System) -> "Figure":
    kind, step = result.data.family.measured.kind, -(-len(result.data) // _MOST_POINTS)
    names, tested = list(result.by_model), kind.convert(result.data.measured, units)
    rows = {name: (result.values(name, units), result.outside_range(name)) for name in names}
    if np.isfinite(tested).any():
        rows = {"tested": (tested, np.zeros(len(tested), bool))} | rows
    measure = f"{result.data.family.title} ({pretty_unit(kind.unit(units))})"
    figure, axes = _listing(list(rows), f"{measure}; hollow where out of the model's range")
    # A specimen keeps its colour from one model to the next, while the colours last.
    few = len(tested) <= len(COLOURS)
    for place, (values, outside) in enumerate(rows.values()):
        edges = np.array(COLOURS[: len(values)] if few else COLOURS[:1] * len(values))[::step]
        fills = np.where(outside[::step], "none", edges)
        axes.scatter(values[::step], [place] * len(edges), 16, fills, edgecolors=list(edges))
    if few and len(tested) > 1:
        for name, colour in zip(result.data.ids, COLOURS, strict=False):
            axes.scatter([], [], 16, colour, label=name[:30])
        figure.legend(loc="outside right upper")
    axes.set_xlim(left=0)
    return figure


@svg
def _products(result: Any, units: System) -> "Figure":
    table = frames.columns(result, units)
    heading = next((h for h in table if h.startswith("strength (")), "strength")
    names = list(dict.fromkeys(table["product"]))
    figure, axes = _listing(names, f"S{heading[1:]} of each size, where the catalogue has one")
    strengths = np.array(table.get(heading, [None] * len(table["product"])), float)
    axes.plot(strengths, [names.index(name) for name in table["product"]], "o", ms=4)
    axes.set_xlim(left=0)
    return figure


@svg
def _inputs(result: Any) -> "Figure":
    models = result.models
    names = list(dict.fromkeys(name for m in models for name in (*m.inputs(), *m.uses)))
    labels = [f"{model.kind}: {model.id}" for model in models]
    figure, axes = _listing(labels, "Inputs; hollow where the model can do without")
    for place, model in enumerate(models):
        for read, fill in ((model.uses, "white"), (model.inputs(), COLOURS[0])):
            across = [names.index(name) for name in read]
            axes.plot(across, [place] * len(read), "o", color=COLOURS[0], mfc=fill, ms=4)
    columns = (c for family in result.families for c in (*family.variables, *family.categories))
    titles = {column.name: upper_first(column.title.partition(",")[0]) for column in columns}
    axes.set_xticks(range(len(names)), [titles.get(name, name) for name in names], rotation=90)
    figure.set_figheight(figure.get_figheight() + 1.5)
    return figure


def _stacked(counts: Mapping[str, Mapping[str, int]], measure: str) -> "Figure":
    figure, axes = _listing(list(counts), measure)
    left = np.zeros(len(counts))
    statuses = dict.fromkeys(status for each in counts.values() for status in each)
    for status, colour in zip(statuses, COLOURS, strict=False):
        if any(widths := [each.get(status, 0) for each in counts.values()]):
            axes.barh(range(len(counts)), widths, left=left, color=colour, label=status)
        left += widths
    axes.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    figure.legend(loc="outside upper right", ncols=len(statuses))
    return figure


@svg
def _provisions(result: Any) -> "Figure":
    counts: dict[str, Counter[str]] = {}
    for entry in result.entries:
        status = "waived" if entry.waived else "to confirm" if entry.open else _SETTLED
        name = entry.provision.reference.name
        counts.setdefault(name, Counter({_SETTLED: 0, "to confirm": 0}))[status] += 1
    return _stacked(counts, "Provisions")


@svg
def _reproduced(result: Any) -> "Figure":
    counts = {
        f"{each['paper']}, {each['table']}"[:50]: {
            status.replace("_", " "): count for status, count in each["counts"].items()
        }
        for each in result.to_dict()["tables"]
    }
    return _stacked(counts, "Printed numbers")
