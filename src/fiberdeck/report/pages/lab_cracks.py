"""The bond coefficient fitted to crack widths."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fiberdeck.lab.cracks import BondFit, CrackWidths
from fiberdeck.models.cracking import UNTESTED_BOND_COEFFICIENT
from fiberdeck.report import document as doc
from fiberdeck.report.pages.lab_parts import MOST_FIGURES, lab_document
from fiberdeck.report.pages.parts import fixed, headed, noted, shown
from fiberdeck.report.plots import COLOURS, GREY, new_figure, svg
from fiberdeck.units import LENGTH, MOMENT, STRESS, System

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_METHOD = (
    "Widths are predicted by ACI 440.1R-06. Unless it was measured, the bar stress is that of the "
    "elastic cracked rectangle under the given moment.",
    "The fitted kb has the least sum of squared errors in width. The maximum kb is that of the "
    "worst reading: with it, no measured crack is wider than predicted.",
    "A design file takes the value that you choose as bond_coefficient in [provisions].",
)


def summary(result: CrackWidths, units: System) -> Iterator[doc.Block]:
    yield from _results(result)
    for fit in result.fits:
        yield _readings(fit, units)
    yield from noted(_notes(result))


def document(result: CrackWidths, units: System) -> doc.Document:
    blocks = [doc.Heading("Results"), *_results(result), *noted(_notes(result))]
    blocks.append(doc.Heading("Readings"))
    for index, fit in enumerate(result.fits):
        blocks.append(_readings(fit, units))
        if fit.used and index < MOST_FIGURES:
            caption = "Measured widths. The slope of a line through the origin is its kb."
            blocks.append(doc.Figure(partial(_draw, fit, units), caption))
    blocks += [doc.Heading("Method"), doc.Bullets(_METHOD)]
    return lab_document("Bond coefficient from crack widths", result.origin, blocks)


def _results(result: CrackWidths) -> Iterator[doc.Block]:
    yield doc.Table(
        ["Group", "Readings used", "Fitted kb", "Standard error", "Maximum kb"],
        [
            [
                fit.name,
                f"{len(fit.used)} of {len(fit.cracks)}",
                *map(fixed, (fit.bond_coefficient, fit.standard_error, fit.greatest)),
            ]
            for fit in result.fits
        ],
        caption="Bond coefficient",
    )


def _notes(result: CrackWidths) -> list[str]:
    own = (f"{fit.name}: {note}" for fit in result.fits for note in fit.notes())
    return [*result.origin.notes, *own]


def _readings(fit: BondFit, units: System) -> doc.Table:
    columns = [
        "Reading",
        headed("Moment", MOMENT, units),
        headed("Bar stress", STRESS, units),
        headed("Measured", LENGTH, units),
        headed("Fitted", LENGTH, units),
        "Its own kb",
    ]
    rows: list[list[doc.Cell]] = [
        [
            crack.name,
            shown(crack.moment, MOMENT, units),
            shown(crack.bar_stress, STRESS, units, 3),
            shown(crack.width, LENGTH, units, 3),
            "-"
            if crack.set_aside
            else shown(crack.predicted(fit.bond_coefficient), LENGTH, units, 3),
            doc.Badge("set aside", "warn") if crack.set_aside else fixed(crack.bond_coefficient),
        ]
        for crack in fit.cracks
    ]
    return doc.Table(columns, rows, caption=f"Crack widths: {fit.name}")


@svg
def _draw(fit: BondFit, units: System) -> "Figure":
    figure = new_figure(2.6)
    axes = figure.subplots()
    unit, measured = (LENGTH.convert(widths, units) for widths in fit.widths)
    ends = np.array([0, 1.1 * unit.max()])
    axes.plot(unit, measured, "o", markersize=4, label="measured")
    fitted, untested = fit.bond_coefficient, UNTESTED_BOND_COEFFICIENT
    axes.plot(ends, fitted * ends, color=COLOURS[1], label=f"fitted, kb = {fitted:.2f}")
    axes.plot(ends, untested * ends, "--", color=GREY, label=f"untested FRP, kb = {untested}")
    axes.set_xlabel(headed("Width predicted with kb = 1", LENGTH, units))
    axes.set(ylabel=headed("Crack width", LENGTH, units), xlim=(0, None), ylim=(0, None))
    axes.grid()
    axes.legend()
    return figure
