"""The figures of a section's report: its state at failure, and its curves."""

from typing import TYPE_CHECKING, Any

import numpy as np

from fiberdeck.members.section.response import Deflection
from fiberdeck.members.section.result import SectionResponse
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.member import TITLES
from fiberdeck.report.plots import COLOURS, CONCRETE, GREY, INK, new_figure, svg
from fiberdeck.units import CURVATURE, FORCE, LENGTH, MOMENT, STRESS, System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_MARKERS = 60
_CHIEF_METHODS = ("aci-440.1r-06", "aci-440.1r-15", "aci-440.11-22")


@svg
def at_failure(result: SectionResponse, system: System) -> "Figure":
    """The outline with its layers, and the strain and the concrete's stress down its depth."""
    figure = new_figure(2.1)
    outline, strains, stresses = figure.subplots(1, 3, sharey=True, width_ratios=(2, 1, 1))
    section, state = result.section, result.ultimate
    depths, steps = LENGTH.convert(np.array(section.outline.steps).T, system)
    half = np.cumsum(steps)[:-1] / 2
    edge, down = np.repeat(half, 2), np.repeat(depths, 2)[1:-1]
    outline.fill([*edge, *-edge[::-1]], [*down, *down[::-1]], color=CONCRETE, ec=GREY, lw=0.8)
    for number, layer in enumerate(section.layers, start=1):
        depth, colour = LENGTH.convert(layer.depth, system), COLOURS[1 if layer.yields else 0]
        reach = half[np.searchsorted(depths, depth, "right") - 1]
        outline.plot([-0.85 * reach, 0.85 * reach], [depth, depth], ":", color=colour, lw=3)
        outline.annotate(f" {number}", (reach, depth), va="center", color=colour)
        strains.plot(1e3 * state.strain(layer.depth), depth, "o", color=colour, ms=4, zorder=3)
    y = np.linspace(0, section.outline.height, 400)
    law, shown = section.concrete.response(at_failure=True), LENGTH.convert(y, system)
    stress = -STRESS.convert(law.stress(np.maximum(-state.strain(y), 0)), system)
    for axes, values in ((strains, 1e3 * state.strain(y)), (stresses, stress)):
        axes.fill_betweenx(shown, values, color=CONCRETE, ec=GREY, lw=0.8)
    outline.set(xlabel=f"Width ({LENGTH.unit(system)})", ylabel=f"Depth ({LENGTH.unit(system)})")
    outline.invert_yaxis()
    strains.set_xlabel("Strain (‰)")
    stresses.set_xlabel(f"Concrete stress ({STRESS.unit(system)})")
    return figure


@svg
def moment_curvature(result: SectionResponse, system: System) -> "Figure":
    figure = new_figure(2.8)
    axes = figure.subplots()
    sign, way = (-1, "Hogging") if result.file.hogging else (1, "Sagging")
    x = sign * CURVATURE.convert(result.curve.curvature, system)
    y = sign * MOMENT.convert(result.curve.moment, system)
    axes.plot(x, y)
    axes.plot(x[-1], y[-1], "X", color=COLOURS[1], ms=7, label="Failure")
    if abs(result.peak.curvature) < abs(result.curve.curvature[-1]):
        at = CURVATURE.convert(result.peak.curvature, system)
        peak = MOMENT.convert(result.peak.moment, system)
        axes.plot(sign * at, sign * peak, "o", color=COLOURS[0], ms=5, label="Peak")
    levels = [("Cracking", result.cracking_moments[1], ":")] if result.cracks else []
    levels += [("First yield", result.first_yield.moment, "--")] if result.first_yield else []
    for label, moment, style in levels:
        level = sign * MOMENT.convert(moment, system)
        axes.axhline(level, color=GREY, lw=0.8, ls=style, label=label)
    axes.set_xlabel(f"Curvature ({CURVATURE.unit(system)})")
    axes.set_ylabel(f"{way} moment ({MOMENT.unit(system)})")
    axes.set_xlim(left=min(x.min(), 0))
    axes.set_ylim(bottom=min(y.min(), 0))
    axes.grid()
    axes.legend(loc="lower right", frameon=True, edgecolor="white")
    return figure


@svg
def load_deflection(of: Deflection, system: System) -> "Figure":
    """Ours and the current standards' between the bounds, up to failure."""
    figure = new_figure(3.2)
    axes = figure.subplots()
    for name, style in (("gross", ":"), ("cracked", "--")):
        _method(axes, of, name, system, color=GREY, ls=style, lw=0.9)
    for name, colour in zip(_CHIEF_METHODS, COLOURS[1:], strict=False):
        _method(axes, of, name, system, color=colour, lw=0.9)
    _method(axes, of, own.ID, system, color=COLOURS[0], lw=1.8)
    _measured(axes, of, system)
    load = FORCE.convert(of.member.total_load, system)
    axes.axhline(load, color=INK, lw=0.6, ls="-.", label="The given loads")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.grid()
    figure.legend(loc="outside right center")
    axes.set(xlabel=_deflection_label(system), ylabel=_load_label(system))
    return figure


@svg
def each_method(of: Deflection, system: System) -> "Figure":
    """A small plot for each published method, over the loads that were given or measured."""
    figure = new_figure(4.6)
    grid = figure.subplots(3, 4, sharex=True, sharey=True)
    loads, deflections = of.readings
    top = min(max(1.5 * of.member.total_load, 1.05 * loads.max(initial=0)), of.failure_load)
    for axes, name in zip(grid.flat, (name for name in TITLES if name != own.ID), strict=True):
        _method(axes, of, own.ID, system, color=COLOURS[0], lw=0.8)
        _method(axes, of, name, system, color=COLOURS[1])
        _measured(axes, of, system)
        axes.set_title(TITLES[name], fontsize=7.5)
        axes.grid()
    widest = max(1.15 * np.interp(top, *of.curves["cracked"]), 1.05 * deflections.max(initial=0))
    grid[0, 0].set(xlim=(0, LENGTH.convert(widest, system)), ylim=(0, FORCE.convert(top, system)))
    figure.supxlabel(_deflection_label(system), fontsize=8)
    figure.supylabel(_load_label(system), fontsize=8)
    return figure


def _method(axes: "Axes", of: Deflection, name: str, system: System, **style: Any) -> None:
    load, deflection = of.curves[name]
    x, y = LENGTH.convert(deflection, system), FORCE.convert(load, system)
    axes.plot(x, y, label=TITLES[name], **style)


def _measured(axes: "Axes", of: Deflection, system: System) -> None:
    load, deflection = of.readings
    if load.size:
        x, y = LENGTH.convert(deflection, system), FORCE.convert(load, system)
        style = "o" if load.size <= _MOST_MARKERS else "-"
        axes.plot(x, y, style, color=INK, ms=2.5, lw=0.7, label="Measured")


def _deflection_label(system: System) -> str:
    return f"Deflection under the applied loads ({LENGTH.unit(system)})"


def _load_label(system: System) -> str:
    return f"Total applied load ({FORCE.unit(system)})"
