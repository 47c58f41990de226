"""The part of a section's page that deflects its spans."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fiberdeck.formula import given, named, steps
from fiberdeck.members.section.response import Deflection
from fiberdeck.members.tables.span import LoadTable
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.member import SOURCES, TITLES
from fiberdeck.models.deflection.published import METHODS
from fiberdeck.report import section_plots as plots
from fiberdeck.report.document import Block, Calculation, Facts, Figure, Heading, Paragraph, Table
from fiberdeck.report.pages.parts import fixed, headed, shown
from fiberdeck.report.phrases import legend
from fiberdeck.units import FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, SPAN, System

_MOST_READINGS_SHOWN = 10


def results(of: Deflection, system: System) -> Iterator[Block]:
    member = of.member
    facts = [
        ("Applied load", FORCE.show(member.total_load, system)),
        ("Load at failure", FORCE.show(of.failure_load, system)),
    ]
    if of.ductility:
        facts.append(("Grace's energy ratio", f"{of.ductility.ratio:.0%}, {of.ductility.rating}"))
    yield Facts(facts)
    if of.methods:
        yield _methods(of, system)
        yield Paragraph(
            "Applied is what the loads add to the deflection under self-weight, and Total has "
            f"both. Long-term adds {of.multiplier:.3g} times the sustained part "
            f"({_long_term_rule(of)}). I is the constant inertia that gives Applied."
        )
    if of.readings[0].size:
        yield _readings(of, system)


def chapter(of: Deflection, system: System) -> Iterator[Block]:
    yield Heading("Deflection")
    yield _member(of, system)
    yield from results(of, system)
    if not of.curves:
        return
    yield Figure(partial(plots.load_deflection, of, system), "Load and deflection up to failure.")
    measured = ", and the test in black" if of.readings[0].size else ""
    caption = f"Each published method in orange, fiberdeck's in blue{measured}."
    yield Figure(partial(plots.each_method, of, system), caption)
    yield Heading("Methods", 2)
    yield Table(["Method", "Source"], [[TITLES[n], str(SOURCES[n])] for n in TITLES], "ll")
    yield Paragraph(legend(source.mark for source in SOURCES.values()))
    if of.methods and not of.continuous:
        yield from _inertias(of, system)


def _long_term_rule(of: Deflection) -> str:
    if of.span.long_term == "aashto-gfrp-2018":
        return "AASHTO GFRP 2018; unconfirmed and doubtful"
    rule = "the whole time factor, as there is steel" if of.with_steel else "ACI 440.1R"
    return f"{of.span.months:g} months; {rule}; unconfirmed"


def _member(of: Deflection, system: System) -> Facts:
    span = of.span
    support = span.support or ("continuous" if of.continuous else "simple")
    facts = [
        ("Spans", f"{', '.join(SPAN.show(length, system) for length in span.length)}; {support}"),
        ("Self-weight", LINE_LOAD.show(of.member.weight, system)),
        ("Initial cracks", "yes" if span.initial_cracks else "no"),
        ("Restrained shrinkage", f"{span.shrinkage:g}"),
    ]
    if span.cracking_moment:
        facts.append(("Measured cracking moment", MOMENT.show(span.cracking_moment, system)))
    loads = enumerate(of.loads, start=1)
    return Facts(facts + [(f"Load {n}", _load(load, of, system)) for n, load in loads])


def _load(load: LoadTable, of: Deflection, system: System) -> str:
    size = FORCE.show(load.force, system) if load.force else ""
    size = LINE_LOAD.show(load.intensity, system) if load.intensity else size
    ends = dict.fromkeys(x for part in load.placed(of.span) for x in (part.start, part.end))
    places = (" and " if load.type == "two-point" else " to ").join(
        SPAN.show(x, system) for x in ends
    )
    return f"{size}, {load.type}, {places} from the left end" + ", sustained" * load.sustained


def _methods(of: Deflection, system: System) -> Table:
    gross = of.member.section.outline.inertia
    rows = [
        [
            TITLES[name],
            *(shown(x, LENGTH, system, 3) for x in (by.applied, by.total, by.long_term)),
            shown(by.inertia, INERTIA, system, 3),
            fixed(by.inertia / gross, 3),
        ]
        for name, by in of.methods.items()
    ]
    lengths = [headed(name, LENGTH, system) for name in ("Applied", "Total", "Long-term")]
    return Table(["Method", *lengths, headed("I", INERTIA, system), "I/Ig"], rows)


def _readings(of: Deflection, system: System) -> Table:
    """Of a long record, evenly chosen readings at which the load reaches a new height."""
    load, deflection = of.readings
    chosen = np.arange(load.size)
    if load.size > _MOST_READINGS_SHOWN:
        levels = np.linspace(0, load.max(), _MOST_READINGS_SHOWN + 1)[1:]
        chosen = np.unique(np.searchsorted(np.maximum.accumulate(load), levels))
    predicted = np.full(chosen.size, np.nan)
    carried = (load[chosen] >= 0) & (load[chosen] < of.failure_load)
    predicted[carried] = of.member.deflections(own.ID, load[chosen][carried] / of.member.total_load)
    inertia, gross = of.measured_inertia, of.member.section.outline.inertia
    rows = [
        [
            shown(load[row], FORCE, system),
            *(shown(x, LENGTH, system, 3) for x in (deflection[row], ours)),
            shown(inertia[row], INERTIA, system, 3),
            fixed(inertia[row] / gross, 3),
        ]
        for row, ours in zip(chosen, predicted, strict=True)
    ]
    lengths = [headed(name, LENGTH, system) for name in ("Measured", "fiberdeck")]
    columns = [headed("Load", FORCE, system), *lengths, headed("I", INERTIA, system), "I/Ig"]
    return Table(columns, rows, "rrrrr", "The test, and its average inertia (Liu Eq. 4.4e)")


def _inertias(of: Deflection, system: System) -> Iterator[Block]:
    """The published equations, worked for the greatest moment of a single span."""
    moment = given("M_a", float(np.abs(of.member.moments()).max()), MOMENT)
    bending = of.member.bendings[of.span.cantilever]
    for method in METHODS.values():
        if not method.local:
            inertia = named(method.inertia(moment, bending), "I_e", method.title, method.source)
            yield Calculation(steps([inertia], system))
