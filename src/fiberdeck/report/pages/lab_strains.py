"""The strain gauges of a beam test: their table and their plots."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from fiberdeck.lab.cyclic import CyclicTests
from fiberdeck.lab.strains import UPPER_PART, Plane, Strains
from fiberdeck.report import document as doc
from fiberdeck.report.pages.parts import fixed, headed, shown
from fiberdeck.report.plots import COLOURS, GREY, INK, new_figure, svg
from fiberdeck.units import CURVATURE, FORCE, LENGTH, PERCENT, STRESS, System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

METHOD = (
    "The neutral axis and the curvature are those of a plane through the strains of the compressed "
    "face and of the tension bars. Stresses follow from the section's own laws. Predicted strains "
    "are uncracked, and then at a crack, where the member bends most.",
    f"Failure is extrapolated along straight lines through the strains from {UPPER_PART:.0%} of "
    "the greatest load. Concrete softens before it crushes and shear may govern, so a specimen is "
    "likely to fail at less.",
)
_MOST_PROFILES = 4
_MOST_POINTS = 400


def overview(result: CyclicTests, units: System) -> Iterator[doc.Block]:
    if means := result.mean_strains:
        rows = [[name, *_cells(p, units)] for name, planes in means.items() for p in planes]
        yield doc.Table(["Series", *_headings(units)], rows, caption="Mean strains of each series")
    rows = [
        [
            test.name,
            shown(failure.load, FORCE, units, 3),
            f"{failure.mode.replace('-', ' ').replace('frp', 'FRP')} at {failure.strain:.2%}",
            shown(test.strains.strength, FORCE, units, 3),
        ]
        for test in result.specimens
        if test.strains and (failure := test.strains.failure)
    ]
    if rows:
        heads = ["Specimen", "Extrapolated", "Limit", "Predicted in flexure"]
        caption = (
            f"Load at failure ({FORCE.unit(units)}); a straight line is likely to overstate it"
        )
        yield doc.Table(heads, rows, "lrlr", caption)


def _headings(units: System) -> list[str]:
    strains = ("Bar (%)", "Concrete (%)", "c/d", headed("Neutral axis c", LENGTH, units))
    return [headed("Load", FORCE, units), *strains, headed("Curvature", CURVATURE, units)]


def _cells(plane: Plane, units: System) -> list[str]:
    return [
        shown(plane.load, FORCE, units),
        *(fixed(100 * strain, 3) for strain in (plane.bar, plane.concrete)),
        fixed(plane.axis_ratio, 3),
        shown(plane.neutral_axis, LENGTH, units, 3),
        shown(plane.curvature, CURVATURE, units, 3),
    ]


def tables(name: str, strains: Strains, units: System) -> Iterator[doc.Block]:
    planes, heads = strains.planes, _headings(units)
    rows = [_cells(plane, units) for plane in planes]
    if strains.member:
        heads += [headed("Bar", STRESS, units), headed("Concrete", STRESS, units)]
        for row, plane in zip(rows, planes, strict=True):
            stresses = strains.bar_stress(plane), strains.concrete_stresses(plane)[1][0]
            row += [shown(stress, STRESS, units, 3) for stress in stresses]
    yield doc.Table(heads, rows, "r" * len(heads), f"{name}: strain gauges on first loading")
    if predicted := strains.predicted(np.array([plane.load for plane in planes])):
        rows = [_cells(plane, units) for plane in predicted]
        yield doc.Table(_headings(units), rows, "r" * 6, f"{name}: predicted strains")


@svg
def draw(strains: Strains, units: System) -> "Figure":
    planes = [plane for plane in strains.planes if math.isfinite(plane.neutral_axis)]
    places = np.linspace(0, len(planes) - 1, min(len(planes), _MOST_PROFILES)).round()
    planes = [planes[int(place)] for place in places]
    count = 1 + bool(planes) + bool(planes and strains.member)
    figure = new_figure(3.2)
    panels = figure.subplots(1, count, squeeze=False)[0]
    _draw_history(panels[0], strains, units)
    if count > 1:
        _draw_planes(panels[1], strains, planes, units)
    if count > 2:
        _draw_stresses(panels[2], strains, planes, units)
    for axes in panels:
        axes.grid()
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def _draw_history(axes: "Axes", strains: Strains, units: System) -> None:
    def plot(
        strain: Sequence[float], load: Sequence[float], form: str, colour: str, label: str
    ) -> None:
        percent, force = 100 * np.asarray(strain), FORCE.convert(np.asarray(load), units)
        axes.plot(percent, force, form, color=colour, markersize=3, label=label)

    every = slice(None, None, 1 + strains.load.size // _MOST_POINTS)
    form = "o-" if strains.load.size <= 40 else "-"
    for gauge, label in ((-strains.concrete, "_"), (strains.bar, "measured")):
        plot([0, *gauge[every]], [0, *strains.load[every]], form, INK, label)
    top, failure = float(strains.load.max()), strains.failure
    if failure:
        crushes = failure.mode.startswith("concrete")
        gauge, sign = (strains.concrete, -1) if crushes else (strains.bar, 1)
        last = np.flatnonzero(np.isfinite(gauge))[-1]
        ends = [sign * gauge[last], sign * failure.strain], [strains.load[last], failure.load]
        plot(*ends, "x:", INK, "extrapolated")
        top = min(failure.load, strains.strength) if strains.member else top
    if predicted := strains.predicted(np.linspace(0, max(top, strains.load.max()), 81)):
        loads = [plane.load for plane in predicted]
        plot([-plane.concrete for plane in predicted], loads, "--", GREY, "_")
        plot([plane.bar for plane in predicted], loads, "--", GREY, "predicted")
    axes.set(xlabel=headed("Strain of concrete and bars", PERCENT, units), ylim=(0, None))
    axes.set_ylabel(headed("Load", FORCE, units))


def _draw_planes(axes: "Axes", strains: Strains, planes: Sequence[Plane], units: System) -> None:
    depths = [0, LENGTH.convert(strains.depth, units)]
    predicted = strains.predicted(np.array([plane.load for plane in planes]))
    for group, form in ((planes, "o-"), (predicted, "--")):
        for plane, colour in zip(group, COLOURS, strict=False):
            label = FORCE.show(plane.load, units, 3) if group is planes else "_"
            ends = [-100 * plane.concrete, 100 * plane.bar]
            axes.plot(ends, depths, form, color=colour, markersize=3, linewidth=1, label=label)
    axes.axvline(0, color=INK, linewidth=0.6)
    axes.set(xlabel=headed("Strain", PERCENT, units), ylabel=headed("Depth", LENGTH, units))
    axes.invert_yaxis()


def _draw_stresses(axes: "Axes", strains: Strains, planes: Sequence[Plane], units: System) -> None:
    predicted = strains.predicted(np.array([plane.load for plane in planes]))
    for group, form in ((planes, "-"), (predicted, "--")):
        for plane, colour in zip(group, COLOURS, strict=False):
            depth, stress = strains.concrete_stresses(plane)
            shape = STRESS.convert(stress, units), LENGTH.convert(depth, units)
            axes.plot(*shape, form, color=colour, linewidth=1)
    axes.set(xlabel=headed("Concrete stress", STRESS, units), xlim=(0, None))
    axes.set_ylabel(headed("Depth", LENGTH, units))
    axes.invert_yaxis()
