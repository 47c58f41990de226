"""Beam and slab tests under repeated load."""

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from fiberdeck.lab.cyclic import BeamTest, CyclicTests
from fiberdeck.lab.envelope import FAILED
from fiberdeck.lab.steps import STIFFNESS
from fiberdeck.report import document as doc
from fiberdeck.report.pages import lab_strains
from fiberdeck.report.pages.lab_parts import MOST_FIGURES, lab_document
from fiberdeck.report.pages.parts import fixed, headed, noted, shown
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.units import FORCE, LENGTH, System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_IN_FULL = 3
_MOST_POINTS = 4000
_MOST_MARKED = 40
_MOST_LOADS_COMPARED = 6
_MOST_RUNS = 10
_METHOD = (
    "True deflection is the midspan reading less the mean of the support gauges.",
    "A step's peak deflection is scaled in proportion to its nominal load. Its permanent set is "
    "where the line from its peak through its unloaded reading meets zero load.",
    "The envelope joins the readings of first loading. Past the greatest load it ends where the "
    f"load falls below {FAILED:.0%} of it.",
    "The cracking load is the first knee of straight lines fitted to the envelope, and the "
    "stiffnesses are their slopes on either side of it.",
    "The energy ratio, after Grace et al. (1998), is the inelastic share of the energy under the "
    "envelope. It has a class only for a test that went on to failure. Where no unloading was "
    "measured, that is assumed to follow the secant to yield, or else to the peak.",
    "Predictions are for first loading. Like the gauges, they leave out the deflection under the "
    "specimen's own weight.",
    "The reloading stiffness is the slope from a step's unloaded reading to its peak. It and the "
    "set are predicted by the fiberdeck method for the greatest load so far: the cracked length "
    "stays cracked and springs back elastically. Creep and the number of cycles are left out.",
    "Flagged steps and rows that are left out count in no envelope, fit or mean.",
)


def summary(result: CyclicTests, units: System) -> Iterator[doc.Block]:
    yield from _overview(result, units)
    if len(result.specimens) <= _MOST_IN_FULL:
        for test in result.specimens:
            yield from _tables(test, units)
    yield from noted(_notes(result))
    if len(result.specimens) > _MOST_IN_FULL:
        yield doc.Paragraph("For each step, add --specimen NAME, --json or --report FILE.")


def document(result: CyclicTests, units: System) -> doc.Document:
    blocks = [doc.Heading("Results"), *_overview(result, units), *noted(_notes(result))]
    for index, test in enumerate(result.specimens):
        if test.steps:
            blocks.append(doc.Heading(test.name))
            if index < MOST_FIGURES:
                caption = f"{test.name}: the record and its envelope, and each step's deflections."
                blocks.append(doc.Figure(partial(_draw, test, units), caption))
                if test.strains:
                    caption = f"{test.name}: strains and stresses; dashed lines are predicted."
                    blocks.append(
                        doc.Figure(partial(lab_strains.draw, test.strains, units), caption)
                    )
            blocks += _tables(test, units)
    gauged = any(test.strains for test in result.specimens)
    blocks += [doc.Heading("Method"), doc.Bullets(_METHOD + lab_strains.METHOD * gauged)]
    return lab_document("Load tests of beams and slabs", result.origin, blocks)


def _length(value: float, units: System) -> str:
    return fixed(LENGTH.convert(value, units), 4 if units == "us" else 2)


def _load(value: float, units: System) -> str:
    return fixed(FORCE.convert(value, units))


def _overview(result: CyclicTests, units: System) -> Iterator[doc.Block]:
    columns = [
        "Specimen",
        "Peak load",
        "Deflection",
        "Cracking load",
        "Stiffness before",
        "After",
        "Energy ratio",
    ]
    caption = f"Envelopes ({FORCE.unit(units)}, {LENGTH.unit(units)} and {STIFFNESS.unit(units)})"
    yield doc.Table(columns, [_row(test, units) for test in result.specimens], caption=caption)
    if means := result.means:
        series = list(dict.fromkeys(mean.series for mean in means))
        cells = {(m.nominal, m.visit, m.series): m for m in means}
        rows = [
            [shown(nominal, FORCE, units), str(visit)]
            + [
                f"{_length(m.deflection, units)} ({len(m.specimens)})" if m else "-"
                for m in (cells.get((nominal, visit, name)) for name in series)
            ]
            for nominal, visit in dict.fromkeys((mean.nominal, mean.visit) for mean in means)
        ]
        caption = f"Mean deflection at nominal load ({LENGTH.unit(units)}), and specimens in it"
        heads = [headed("Nominal", FORCE, units), "Visit", *series]
        yield doc.Table(heads, rows, "r" * len(heads), caption)
    yield from lab_strains.overview(result, units)


def _row(test: BeamTest, units: System) -> list[str]:
    load, deflection = test.envelope
    peak, crack = int(np.argmax(load)), test.cracking
    energy = "-" if test.energy is None else f"{test.energy.ratio:.0%}"
    if test.energy and test.failed:
        energy += f", {test.energy.rating}"
    return [
        test.name,
        _load(load[peak] or math.nan, units),
        _length(deflection[peak] or math.nan, units),
        shown(crack.load, FORCE, units, 3) if crack else "-",
        shown(crack.stiffness_before, STIFFNESS, units, 3) if crack else "-",
        shown(crack.stiffness_after, STIFFNESS, units, 3) if crack else "-",
        energy,
    ]


def _tables(test: BeamTest, units: System) -> Iterator[doc.Block]:
    rows: list[list[doc.Cell]] = [
        [
            step.label,
            shown(step.nominal, FORCE, units),
            _load(step.load, units),
            *(_length(value, units) for value in (step.deflection, step.scaled)),
            _load(step.least_load, units),
            *(_length(value, units) for value in (step.residual, step.permanent_set)),
            doc.Badge("flagged", "warn") if step.flag else "",
        ]
        for step in test.steps
    ]
    heads = "Step,Nominal,Peak load,Deflection,At nominal,Minimum load,Residual,Permanent set,"
    if rows:
        caption = f"{test.name}: load steps ({FORCE.unit(units)} and {LENGTH.unit(units)})"
        yield doc.Table(heads.split(","), rows, caption=caption)
    if test.predictions and (points := test.first_loadings[-_MOST_LOADS_COMPARED:]):
        yield doc.Table(
            ["Method", *(f"at {FORCE.show(load, units, 3)}" for load, _ in points)],
            [
                [method, *(fixed(test.predicted(method, load) / value) for load, value in points)]
                for method in test.predictions
            ],
            caption=f"{test.name}: predicted over measured deflection",
        )
    yield from _unloading(test, units)
    if test.strains:
        yield from lab_strains.tables(test.name, test.strains, units)


def _unloading(test: BeamTest, units: System) -> Iterator[doc.Block]:
    rows = [
        [
            step.label,
            *(_length(value, units) for value in (step.permanent_set, step.predicted_set)),
            shown(step.reloading_stiffness, STIFFNESS, units, 3),
            shown(step.predicted_stiffness, STIFFNESS, units, 3),
        ]
        for step in test.steps
        if not step.flag and math.isfinite(step.reloading_stiffness)
    ]
    heads = ["Step", "Permanent set", "Predicted", "Reloading stiffness", "Predicted"]
    caption = f"{test.name}: unloading ({LENGTH.unit(units)} and {STIFFNESS.unit(units)})"
    if rows:
        yield doc.Table(heads, rows, caption=caption)
        if test.predictions:
            yield doc.Paragraph("A predicted set shows its order of size, and no more.")


def _notes(result: CyclicTests) -> list[str]:
    """A note that several specimens share is given once."""
    about: dict[str, list[str]] = {}
    for test in result.specimens:
        runs = [f"Left out {run.lines}: {run.reason}." for run in test.left_out]
        if len(runs) > _MOST_RUNS:
            runs[_MOST_RUNS:] = [f"{len(runs) - _MOST_RUNS:,} more runs of rows are left out."]
        flags = (f"Step {step.label} is flagged: {step.flag}." for step in test.steps if step.flag)
        for note in (*runs, *flags, *test.all_notes):
            about.setdefault(note, []).append(test.name)
    return [*result.origin.notes, *(f"{', '.join(n)}: {note}" for note, n in about.items())]


@svg
def _draw(test: BeamTest, units: System) -> "Figure":
    figure = new_figure(3.7 if test.predictions else 3.0)
    curve, history = figure.subplots(1, 2, width_ratios=(3, 2))
    _draw_record(curve, test, units)
    _draw_steps(history, test, units)
    figure.legend(*curve.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _draw_record(axes: "Axes", test: BeamTest, units: System) -> None:
    def plot(load: Any, deflection: Any, form: str, **style: Any) -> None:
        axes.plot(LENGTH.convert(deflection, units), FORCE.convert(load, units), form, **style)

    for flagged, colour, label in ((False, GREY, "record"), (True, COLOURS[1], "flagged step")):
        chosen = [step.rows for step in test.steps if bool(step.flag) == flagged]
        if chosen:
            rows = np.concatenate(chosen)
            rows = rows[:: 1 + rows.size // _MOST_POINTS]
            record = test.readings.load[rows], test.readings.deflection[rows]
            plot(*record, "x" if flagged else "-", color=colour, linewidth=0.5, label=label)
    marker = "o-" if test.envelope[0].size <= _MOST_MARKED else "-"
    plot(*test.envelope, marker, color=INK, markersize=3, zorder=3, label="envelope")
    if crack := test.cracking:
        at = crack.load / crack.stiffness_before
        plot(crack.load, at, "D", color=INK, markerfacecolor="white", zorder=4, label="cracking")
    left, right = axes.get_xlim()
    for index, (method, curve) in enumerate(test.predictions.items()):
        style = ("--", ":", "-.")[index // len(COLOURS) % 3]
        plot(*curve, style, color=COLOURS[index % len(COLOURS)], linewidth=1, label=method)
    axes.set_xlim(left, min(axes.get_xlim()[1], 1.6 * right))
    axes.set(xlabel=headed("True deflection", LENGTH, units), ylabel=headed("Load", FORCE, units))
    axes.grid()


def _draw_steps(axes: "Axes", test: BeamTest, units: System) -> None:
    places = np.arange(1, len(test.steps) + 1)
    values = np.array([(step.deflection, step.permanent_set) for step in test.steps])
    values[[bool(step.flag) for step in test.steps]] = np.nan
    for column, label in enumerate(("peak", "permanent set")):
        axes.plot(places, LENGTH.convert(values[:, column], units), "o-", markersize=3, label=label)
    if test.predictions and np.isfinite(values[:, 1]).any():
        predicted = LENGTH.convert(np.array([step.predicted_set for step in test.steps]), units)
        axes.plot(places, predicted, "--", color=COLOURS[1], linewidth=1, label="predicted set")
    if places.size <= 12:
        axes.set_xticks(places, [step.label[:5] for step in test.steps])
    axes.set(xlabel="Step", ylabel=headed("Deflection", LENGTH, units), ylim=(0, None))
    axes.grid()
    axes.legend()
