"""Plots of predictions against tests."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from fiberdeck.models.specimens import Array
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.studies.evaluation import Evaluation
from fiberdeck.units import System, format_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_POINTS = 1000
_LEGEND_COLUMNS = 4
_AGAINST = {
    "fc": "Concrete\nstrength",
    "d": "Effective\ndepth",
    "rho": "Reinforcement\nratio",
    "a/d": "Shear span\nover depth",
}


def key(result: Evaluation) -> str:
    """How to read `model_panels`."""
    text = (
        "Points above the diagonal, or below the line at 1, are overestimates. The dashed line is "
        "the mean. Hollow points are out of the model's range of validity."
    )
    if (tests := int(result.scored.sum())) > MAX_POINTS:
        text += f" The plots show {MAX_POINTS:,} of the {tests:,} tests, drawn at random."
    return text


@svg
def ranking(result: Evaluation, name: Callable[[str], str] = str) -> "Figure":
    models = [model for model, found in result.scores.items() if found.count]
    figure = new_figure(0.6 + 0.17 * len(models))
    axes = figure.subplots()
    for place, model in enumerate(models):
        low, first, third, high = np.nanquantile(result.ratios(model), [0.05, 0.25, 0.75, 0.95])
        axes.hlines(place, low, high, color=COLOURS[0], linewidth=0.8)
        axes.hlines(place, first, third, color=COLOURS[0], linewidth=4)
        axes.plot(result.scores[model].mean or 0, place, "o", color=INK, mfc="white", ms=4)
    axes.axvline(1, color=INK, linewidth=0.7)
    axes.set_yticks(range(len(models)), list(map(name, models)))
    axes.set(xlabel="Test / predicted", xlim=(0, None), ylim=(len(models) - 0.4, -0.6))
    axes.grid(axis="x")
    return figure


@svg
def model_panels(
    result: Evaluation, model: str, units: System, name: Callable[[str], str] = str
) -> "Figure":
    """Predicted against tested, then their ratio against each main input that the table has."""
    data, ratios = result.data, result.ratios(model)
    variables = {variable.name: variable for variable in data.family.variables}
    inputs = [variables[name] for name in _AGAINST if name in variables and name in data.specimens]
    series = list(_series(result, units))
    height = 1.72 + 0.16 * -(-len(series) // _LEGEND_COLUMNS)
    figure = new_figure(height, fit=False)
    frame = {"bottom": 0.45 / height, "top": 1.64 / height}
    figure.text(0.01, 1 - 0.04 / height, name(model), va="top", fontweight="bold")
    first = figure.subplots(gridspec_kw={"left": 0.08, "right": 0.25, **frame})
    shown = _sample(result.scored) & ~np.isnan(ratios)
    size = 2.2 if shown.sum() > 50 else 3.2
    outside = result.predictions.outside_range(model)

    def scatter(axes: "Axes", x: Array, y: Array) -> None:
        axes.tick_params(labelsize=6.5, length=2, pad=1.5)
        for (_, rows), colour in zip(series, COLOURS, strict=False):
            for part, face in ((~outside, colour), (outside, "none")):
                chosen = shown & rows & part
                axes.plot(x[chosen], y[chosen], "o", ms=size, mew=0.4, mec=colour, mfc=face)

    kind = data.family.measured.kind
    tested, predicted = kind.convert(data.measured, units), result.predictions.values(model, units)
    scatter(first, tested, predicted)
    counted = ~np.isnan(ratios)
    _diagonal(first, np.concatenate([tested[counted], predicted[counted]]), kind.unit(units))
    if inputs:
        grid = {"left": 0.32, "right": 0.99, "wspace": 0.12, **frame}
        (panels,) = figure.subplots(1, len(inputs), sharey=True, squeeze=False, gridspec_kw=grid)
        for axes, variable in zip(panels, inputs, strict=True):
            scatter(axes, variable.kind.convert(data.specimens[variable.name], units), ratios)
            axes.axhline(1, color=INK, linewidth=0.6)
            axes.axhline(result.scores[model].mean or 1, color=GREY, linewidth=0.7, linestyle="--")
            words, unit = _AGAINST[variable.name], variable.kind.unit(units)
            axes.set_xlabel(f"{words} ({unit})" if unit else words, labelpad=2)
            axes.locator_params(nbins=4)
        panels[0].set(ylabel="Test / predicted", ylim=(0, 1.08 * max(np.nanmax(ratios), 1)))
    if len(series) > 1:
        _legend(figure, [label for label, _ in series])
    return figure


def _sample(scored: Array) -> Array:
    rows = np.random.default_rng(0).permutation(np.flatnonzero(scored))[:MAX_POINTS]
    sample = np.zeros(len(scored), bool)
    sample[rows] = True
    return sample


def _series(result: Evaluation, units: System) -> Iterator[tuple[str, Array]]:
    """The groups that get a colour each: of the first grouping, if there are colours enough."""
    for grouping in result.groupings[:1]:
        present, sizes = np.unique(grouping.index[result.scored], return_counts=True)
        if len(present) <= len(COLOURS):
            labels = grouping.labels(units)
            name = f"{grouping.name} " if grouping.edges else ""
            # The largest is drawn first, so that it hides no other.
            for index in present[np.argsort(-sizes, kind="stable")]:
                yield f"{name}{labels[index]}"[:24], grouping.index == index
            return
    yield "", result.scored


def _diagonal(axes: "Axes", values: Array, unit: str) -> None:
    """Equal logarithmic scales, on which the same ratio is the same distance from the line."""
    from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

    ends = (values.min() / 1.6, values.max() * 1.6)
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
    axes.plot(ends, ends, color=INK, linewidth=0.6)
    span = ends[1] / ends[0]
    for axis, name in ((axes.xaxis, "Test"), (axes.yaxis, "Predicted")):
        axis.set_major_locator(
            LogLocator(subs=(1,) if span > 150 else (1, 3) if span > 15 else (1, 2, 5))
        )
        axis.set_minor_locator(NullLocator())
        axis.set_major_formatter(FuncFormatter(lambda value, _: format_number(value)))
        axis.set_label_text(f"{name} ({unit})")
        axis.labelpad = 2


def _legend(figure: "Figure", labels: list[str]) -> None:
    from matplotlib.lines import Line2D

    marks = [Line2D([], [], marker="o", ms=3, ls="", color=c) for c in COLOURS[: len(labels)]]
    spacing: dict[str, Any] = {"borderaxespad": 0, "handletextpad": 0, "columnspacing": 0.8}
    figure.legend(marks, labels, loc="upper right", ncols=_LEGEND_COLUMNS, fontsize=7, **spacing)
