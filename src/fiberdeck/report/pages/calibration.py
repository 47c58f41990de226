"""The layout of `calibrate`: the equation and its coefficients, then how it did on unseen tests."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from fiberdeck.models.calibrated import FITTED, FORMS, PUBLISHED, Fit, built_in
from fiberdeck.report import plots
from fiberdeck.report.document import Block, Bullets, Document, Figure, Heading, Paragraph, Table
from fiberdeck.studies.calibration import MARGIN, Calibration, Validation
from fiberdeck.units import FORCE, System, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Drawing

VALIDATION_COLUMNS = (
    "Tests",
    "Count",
    "Mean",
    "COV",
    "In 90% interval",
    "Below 5% value",
    "Best published",
    "Its COV",
)


def summary(result: Calibration, units: System) -> Iterator[Block]:
    fit = result.fit
    yield Heading(f"The fiberdeck model of {fit.kind}, fitted to {fit.tests} tests")
    yield from (Paragraph(warning, "warn") for warning in result.warnings)
    yield Paragraph(f"{fit.equation}.")
    shipped = [row[-1] for row in coefficient_rows(replace(built_in(fit.kind), form=fit.form))]
    rows = [[*row, value] for row, value in zip(coefficient_rows(fit), shipped, strict=True)]
    yield Table(("Coefficient", "For", "This fit", "Built in"), rows, "llrr")
    yield Paragraph(f"Range of the tests: {'; '.join(range_texts(fit, units))}.")
    yield Heading(f"Test over predicted, with each {result.grouped_by} left out ({fit.groups})")
    yield Table(VALIDATION_COLUMNS, list(map(validation_row, result.validations())), "lrrrrrlr")
    yield Paragraph(
        f"This is the {fit.form} form. On the tests left out, the COV is "
        f"{result.covs[PUBLISHED]:.3f} for published equations, rescaled, and "
        f"{result.covs[FITTED]:.3f} with fitted exponents. Unless --form names one, the exponents "
        f"are used only if they are better by more than {MARGIN:g}."
    )
    if result.notes:
        yield Bullets(result.notes)


def document(result: Calibration, units: System) -> Document:
    caption = "Each test against the prediction of a fit that did not see its group."
    blocks = [*summary(result, units), Figure(partial(_plot, result, units), caption)]
    facts = [("Tests", result.fit.source)]
    if result.data.table.digest:
        facts.append(("Input SHA-256", result.data.table.digest[:16]))
    return Document("Calibration", result.data.family.title, blocks, facts)


def coefficient_rows(fit: Fit) -> list[list[str]]:
    if fit.form == PUBLISHED:
        return [
            [name, f"{subgroup}: {title}", format_number(value, 3)]
            for subgroup, scale in fit.scales.items()
            for name, title, value in (
                ("C", "median over the equation", scale.factor),
                ("k_5", "5% value over the median", scale.low),
                ("k_95", "95% value over the median", scale.high),
            )
        ]
    exponents = FORMS[fit.kind].exponents
    rows = [
        ("C", "median", fit.factor),
        *((name, exponents[name].title, fit.exponents[name]) for name in exponents),
        ("k_5", "5% value over the median", fit.low),
        ("k_95", "95% value over the median", fit.high),
    ]
    if fit.kind == "shear":
        rows.append(("w", "k_5 and k_95 are raised to 1 + w ln(k_a)", fit.widening))
    return [[name, title, format_number(value, 3)] for name, title, value in rows]


def range_texts(fit: Fit, units: System) -> Iterator[str]:
    for variable in FORMS[fit.kind].ranged:
        low, high = fit.ranges[variable.name]
        start = format_number(variable.kind.convert(low, units), 3)
        yield f"{variable.name} {start} to {variable.kind.show(high, units, 3)}"


def validation_row(found: Validation) -> list[str]:
    rival = found.published[found.best].cov if found.best else None
    mean, cov, rival_cov = (
        "" if value is None else f"{value:.{places}f}"
        for value, places in ((found.score.mean, 2), (found.score.cov, 3), (rival, 3))
    )
    shares = (f"{found.inside:.0%}", f"{found.below:.0%}")
    return [found.tests, str(found.score.count), mean, cov, *shares, found.best or "", rival_cov]


@plots.svg
def _plot(result: Calibration, units: System) -> "Drawing":
    from matplotlib.ticker import LogFormatter

    tested = FORCE.convert(result.tested, units)
    median, low, high = (FORCE.convert(values, units) for values in result.left_out)
    inside = (low <= tested) & (tested <= high)
    figure = plots.new_figure(3.4)
    axes = figure.subplots()
    ends = [0.8 * min(tested.min(), median.min()), 1.25 * max(tested.max(), median.max())]
    axes.loglog(ends, ends, color=plots.GREY, linewidth=0.8, label="test equals median")
    for rows, marker, label in ((inside, "o", "inside"), (~inside, "x", "outside")):
        axes.plot(median[rows], tested[rows], marker, markersize=3, label=f"{label} the interval")
    unit = FORCE.unit(units)
    axes.set(xlim=ends, ylim=ends, xlabel=f"Predicted median ({unit})", ylabel=f"Tested ({unit})")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(LogFormatter(labelOnlyBase=False, minor_thresholds=(2, 0.5)))
    axes.grid(True)
    axes.legend()
    return figure
