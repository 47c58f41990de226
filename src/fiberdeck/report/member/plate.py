"""A plate analysis in the report: contours with the trucks in place, the strip's moments beside
the plate's, and the change with a finer mesh.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fiberdeck.members.checks.deck.plate_plan import Contours, PlatePlan
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.report import document as doc
from fiberdeck.report import plots
from fiberdeck.report.notation import pretty_unit
from fiberdeck.report.phrases import words
from fiberdeck.units import LENGTH, MOMENT_PER_WIDTH, SPAN, System, format_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TRUCKS = {False: plots.INK, True: plots.COLOURS[1]}
"""The colour of the loading that governs away from the ends, and at them."""
_SHAPES = 0.3, 1.2
"""The least and the greatest height of a plan over its length. Beyond them it is distorted."""
_SETTLED = 0.03


def _draw(axes: "Axes", plan: PlatePlan, deck: Deck, found: Contours, units: System) -> None:
    """The bridge runs from left to right, with its left edge at the top."""
    from matplotlib.ticker import MaxNLocator

    span = partial(SPAN.convert, system=units)
    moment = partial(MOMENT_PER_WIDTH.convert, system=units)
    ticks = MaxNLocator(9).tick_values(0, max(moment(found.moments.max()), 1e-3))
    filled = axes.contourf(
        span(found.y), span(found.x), moment(found.moments), ticks, cmap="YlGnBu", alpha=0.8
    )
    bar = axes.figure.colorbar(filled, location="bottom", aspect=40, pad=0.03, shrink=0.9)
    bar.outline.set_visible(False)
    bar.set_label(f"Factored moment ({pretty_unit(MOMENT_PER_WIDTH.unit(units))})")
    width, length = deck.geometry.width, plan.length
    x, v = np.array([(0, 0), (width, 0), (width, length), (0, length), (0, 0)]).T
    axes.plot(span(v + x * plan.slope), span(x), color=plots.INK, linewidth=0.7)
    for at in deck.geometry.supports:
        ends = span(np.array([0, length]) + at * plan.slope)
        axes.plot(ends, [span(at)] * 2, color=plots.GREY, linewidth=0.4, dashes=(8, 2, 1, 2))
    titles = []
    for each in found.governing:
        colour = _TRUCKS[each.at_end]
        for across, along, wide, long in each.tyres:
            corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (long, wide) / 2
            axes.fill(
                *span(corners + np.array([along, across])).T, color=colour, linewidth=0.6, zorder=3
            )
        ring = {"markerfacecolor": "none", "markersize": 9, "clip_on": False, "zorder": 4}
        axes.plot(span(each.y), span(each.x), "o", color=colour, **ring)  # type: ignore[arg-type]
        end = "at an edge" if deck.open_panel else "in the end zones"
        titles.append(f"{format_number(moment(each.moment), 3)} {end if each.at_end else 'inside'}")
    axes.set_title(f"{words(found.mat)} bars\n{', '.join(titles)}", fontsize=8)
    axes.set_ylim(span(width), 0)
    axes.set_xlabel(f"Along the bridge ({SPAN.unit(units)})")
    axes.set_ylabel(f"From the left edge ({SPAN.unit(units)})")
    axes.set_box_aspect(_shape(plan, deck))
    axes.spines[:].set_visible(False)
    axes.tick_params(length=2, labelsize=7)


def _shape(plan: PlatePlan, deck: Deck) -> float:
    width = deck.geometry.width
    return float(np.clip(width / (plan.length + width * abs(plan.slope)), *_SHAPES))


@plots.svg
def contours(plan: PlatePlan, deck: Deck, mats: Sequence[Contours], units: System) -> "Figure":
    figure = plots.new_figure(3.2 * _shape(plan, deck) + 1.35)
    for axes, found in zip(figure.subplots(1, len(mats)), mats, strict=True):
        _draw(axes, plan, deck, found, units)
    return figure


def figures(deck: Deck, units: System) -> Iterator[doc.Figure]:
    plan = PlatePlan(deck)
    found = list(plan.contours())
    subject = "one panel" if deck.open_panel else "the finished deck"
    scale = ", not to scale" * (_shape(plan, deck) in _SHAPES)
    captions = (
        f"Envelopes of the Wood-Armer moments at strength, on the plan of {subject}{scale}. Rings "
        "mark the maximum moments, and the tyres that cause each are drawn in its colour: orange "
        "in the end zones, and black elsewhere.",
        "The same for the bars along the bridge.",
    )
    for mats, caption in zip((found[:2], found[2:]), captions, strict=True):
        yield doc.Figure(partial(contours, plan, deck, mats, units), caption)


def _beside_the_strip(result: MemberResult[Deck], units: System) -> doc.Table:
    effects = result.effects
    middle, end = ("Centre", "Edge") if result.member.open_panel else ("Mid-length", "End")
    columns = {
        "Strip": "strip.{}",
        middle: "plate.{}",
        f"{middle}, not averaged": "plate.{}-point",
        f"{middle}, cracked": "plate.{}-cracked",
        end: "plate.end-{}",
        f"{end}, cracked": "plate.end-{}-cracked",
    }
    columns = {title: id for title, id in columns.items() if id.format("positive") in effects}
    rows = []
    for region in ("positive", "negative", "overhang"):
        amounts = [effects.get(id.format(region)) for id in columns.values()]
        values = [MOMENT_PER_WIDTH.convert(each.value, units) if each else None for each in amounts]
        if any(values):
            rows.append([words(region), *("" if x is None else f"{x:.2f}" for x in values)])
    caption = (
        "Live-load moments across the girders by the strip and by the plate, in "
        f"{pretty_unit(MOMENT_PER_WIDTH.unit(units))}, with impact and multiple presence and "
        "before Wood-Armer"
    )
    return doc.Table(["Moment", *columns], rows, caption=caption)


def _convergence(plan: PlatePlan, units: System) -> Iterator[doc.Block]:
    found = list(plan.refinements())
    changes = [each.finer / each.used - 1 for each in found]
    rows = [
        [
            words(each.label.replace("-", " ")),
            each.where,
            *(f"{MOMENT_PER_WIDTH.convert(x, units):.2f}" for x in (each.used, each.finer)),
            f"{round(change, 3) + 0:+.1%}",
        ]
        for each, change in zip(found, changes, strict=True)
    ]
    used, finer = (LENGTH.show(plan.task.size / n, units, 3) for n in (1, 2))
    caption = (
        f"Convergence: each maximum strength moment in {pretty_unit(MOMENT_PER_WIDTH.unit(units))}"
        ", found again with elements of half the size about its place"
    )
    yield doc.Table(
        ["Moment", "Where", f"Mesh of {used}", f"Mesh of {finer}", "Change"], rows, "llrrr", caption
    )
    if max(changes, default=0) > _SETTLED:
        yield doc.Paragraph(
            f"The finer mesh raises a moment by more than {_SETTLED:.0%}. "
            "Give a smaller plate.mesh.",
            "warn",
        )


def evidence(result: MemberResult[Deck], units: System) -> Iterator[doc.Block]:
    yield doc.Paragraph(
        "The deck is analysed as a thin plate on its girders. The analysis is linear and elastic. "
        "It is verified against exact solutions and other solvers, but not validated by tests."
    )
    yield _beside_the_strip(result, units)
    yield from _convergence(PlatePlan(result.member), units)
