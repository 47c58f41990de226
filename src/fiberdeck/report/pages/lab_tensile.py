"""Tensile tests of bars."""

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fiberdeck.formula import given, steps
from fiberdeck.lab.coupons import CHORD
from fiberdeck.lab.tensile import Lot, TensileTests, guaranteed_strength
from fiberdeck.report import document as doc
from fiberdeck.report.pages.lab_parts import MOST_FIGURES, lab_document
from fiberdeck.report.pages.parts import fixed, headed, noted, shown
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.units import AREA, MODULUS, STRESS, System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED = 25
_MOST_POINTS = 400
_METHOD = (
    "Strength is the greatest load over the stated area.",
    f"From a raw record, the modulus is the chord between strains of {CHORD[0]} and {CHORD[1]}.",
    "The standard deviation is that of a sample, on one less than the count of valid tests.",
    "The guaranteed strength is the mean less three standard deviations. It is a short-term "
    "value: a check applies its standard's environmental factor to it.",
    "The entry's values are rounded down. It keeps the stated area, so that the force of a bar "
    "is the tested one.",
)


def summary(result: TensileTests, units: System) -> Iterator[doc.Block]:
    yield _strengths(result, units)
    if any(lot.modulus.count for lot in result.lots):
        yield _moduli(result, units)
    yield from noted(result.notes(units))
    if entry := result.products(units):
        yield doc.Heading("For a design file")
        yield doc.Listing(entry.rstrip())


def document(result: TensileTests, units: System) -> doc.Document:
    blocks = [doc.Heading("Results"), *summary(result, units)]
    for index, lot in enumerate(result.lots):
        blocks += [doc.Heading(lot.name), *_lot(lot, units, drawn=index < MOST_FIGURES)]
    blocks += [doc.Heading("Method"), doc.Bullets(_METHOD)]
    return lab_document("Tensile tests of bars", result.origin, blocks)


def _strengths(result: TensileTests, units: System) -> doc.Table:
    columns = ["Lot", headed("Area", AREA, units), "Valid", "Mean", "SD", "COV (%)", "Guaranteed"]
    rows = [
        [
            lot.name,
            shown(lot.area, AREA, units),
            f"{lot.strength.count} of {len(lot.coupons)}",
            *(
                fixed(STRESS.convert(v, units), 1)
                for v in (lot.strength.mean, lot.strength.deviation)
            ),
            fixed(100 * lot.strength.cov, 1),
            *(fixed(STRESS.convert(v, units), 1) for v in (lot.guaranteed, lot.maker_strength)),
            _ratio(lot.guaranteed / lot.maker_strength),
        ]
        for lot in result.lots
    ]
    return doc.Table([*columns, "Maker", "Ratio"], rows, caption=headed("Strength", STRESS, units))


def _moduli(result: TensileTests, units: System) -> doc.Table:
    rows = [
        [
            lot.name,
            str(lot.modulus.count),
            *(_modulus(value, units) for value in (lot.modulus.mean, lot.modulus.deviation)),
            fixed(100 * lot.modulus.cov, 1),
            _modulus(lot.maker_modulus, units),
            _ratio(lot.modulus.mean / lot.maker_modulus),
        ]
        for lot in result.lots
    ]
    columns = ["Lot", "Tests", "Mean", "SD", "COV (%)", "Maker", "Ratio"]
    return doc.Table(columns, rows, caption=headed("Modulus", MODULUS, units))


def _modulus(value: float, units: System) -> str:
    return fixed(MODULUS.convert(value, units), 0 if units == "us" else 2)


def _ratio(ratio: float) -> doc.Cell:
    return doc.Badge(fixed(ratio, 3), "warn") if ratio < 1 - 1e-9 else fixed(ratio, 3)


def _lot(lot: Lot, units: System, drawn: bool) -> Iterator[doc.Block]:
    if drawn and lot.valid:
        caption = "Each specimen's strength, and the normal distribution of the valid ones."
        yield doc.Figure(partial(_draw_strengths, lot, units), caption)
    if drawn and any(coupon.curve and coupon.curve[0].size for coupon in lot.coupons):
        caption = "Stress against strain. The modulus is the chord across the shaded band."
        yield doc.Figure(partial(_draw_curves, lot, units), caption)
    yield doc.Table(
        [
            "Specimen",
            headed("Strength", STRESS, units),
            headed("Modulus", MODULUS, units),
            "Counted",
        ],
        [
            [
                coupon.name,
                fixed(STRESS.convert(coupon.strength, units), 1),
                _modulus(coupon.modulus, units),
                f"no: {coupon.set_aside}" if coupon.set_aside else "yes",
            ]
            for coupon in lot.coupons
        ],
        "lrrl",
    )
    if math.isfinite(lot.guaranteed):
        mean = given("f_mean", lot.strength.mean, STRESS)
        deviation = given("sigma", lot.strength.deviation, STRESS)
        yield doc.Calculation(steps([guaranteed_strength(mean, deviation)], units))


@svg
def _draw_strengths(lot: Lot, units: System) -> "Figure":
    figure = new_figure(2.3)
    tests, density = figure.subplots(1, 2, sharey=True, width_ratios=(4, 1))
    places = np.arange(1, len(lot.coupons) + 1)
    values = STRESS.convert(np.array([coupon.strength for coupon in lot.coupons]), units)
    aside = np.array([bool(coupon.set_aside) for coupon in lot.coupons])
    tests.plot(places[~aside], values[~aside], "o", markersize=4, label="valid")
    if aside.any():
        tests.plot(places[aside], values[aside], "x", color=COLOURS[1], label="set aside")
    if places.size <= _MOST_NAMED:
        names = [coupon.name[:12] for coupon in lot.coupons]
        tests.set_xticks(places, names, rotation=90 if sum(map(len, names)) > 60 else 0)
    tests.set_ylabel(headed("Strength", STRESS, units))
    _levels(tests, density, lot, units)
    figure.legend(loc="outside upper center", ncols=5)
    return figure


def _levels(tests: "Axes", density: "Axes", lot: Lot, units: System) -> None:
    for label, value, colour, style in (
        ("mean", lot.strength.mean, INK, "-"),
        ("guaranteed", lot.guaranteed, COLOURS[2], "--"),
        ("maker's value", lot.maker_strength, GREY, ":"),
    ):
        if math.isfinite(value):
            for axes, name in ((tests, label), (density, None)):
                level = STRESS.convert(value, units)
                axes.axhline(level, color=colour, linestyle=style, linewidth=1, label=name)
    spread = np.linspace(-3.5, 3.5, 80)
    strengths = STRESS.convert(lot.strength.mean + spread * lot.strength.deviation, units)
    density.fill_betweenx(strengths, np.exp(-(spread**2) / 2), alpha=0.3, linewidth=0)
    density.set_xlim(0, 1.1)
    density.set_axis_off()


@svg
def _draw_curves(lot: Lot, units: System) -> "Figure":
    figure = new_figure(2.8)
    axes = figure.subplots()
    axes.axvspan(*CHORD, color=GREY, alpha=0.12, linewidth=0)
    lines, names = [], []
    for coupon in lot.coupons:
        if coupon.curve:
            strain, stress = (c[:: 1 + c.size // _MOST_POINTS] for c in coupon.curve)
            style = ":" if coupon.set_aside else "-"
            lines += axes.plot(strain, STRESS.convert(stress, units), style, linewidth=0.9)
            names.append(coupon.name[:20])
    if len(lines) <= len(COLOURS):
        figure.legend(lines, names, loc="outside right upper")
    axes.set(xlabel="Strain", ylabel=headed("Stress", STRESS, units))
    axes.grid()
    return figure
