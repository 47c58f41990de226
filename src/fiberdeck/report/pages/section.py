"""The page of a section: properties, strength, stresses, curves and deflection."""

from collections.abc import Iterator
from functools import partial
from operator import attrgetter

from fiberdeck.mechanics.section import CRUSHING, RUPTURE, SOFTENING
from fiberdeck.members.section.response import Stresses
from fiberdeck.members.section.result import SectionResponse, neutral_axis
from fiberdeck.report import section_plots as plots
from fiberdeck.report.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Figure,
    Heading,
    Paragraph,
    Table,
    Verdict,
)
from fiberdeck.report.pages import section_deflection
from fiberdeck.report.pages.parts import headed, noted, shown
from fiberdeck.units import (
    AREA,
    CURVATURE,
    FORCE,
    INERTIA,
    LENGTH,
    MODULUS,
    MOMENT,
    STRESS,
    System,
    format_number,
)

_ANALYSES = {
    "uncracked": "Linear, uncracked",
    "cracked": "Linear, at a crack",
    "nonlinear": "By the law, at a crack",
}
_ASSUMPTIONS = (
    "Plane sections stay plane, and the bars are fully bonded. No resistance or load factor is "
    "applied, so the strength is not a design resistance.",
    "Sagging moment and tension are positive. Depths run from the top face, and moments are taken "
    "about the centroid of the gross section.",
    "The section fails when the concrete crushes or the first layer breaks. Under axial "
    "compression, its strength is the peak of its curve if softening concrete brings that first.",
    "Under the concrete's law it carries no tension, and the bars take no area from it.",
)


def summary(result: SectionResponse, system: System) -> Iterator[Block]:
    yield _verdict(result, system)
    yield Heading("Properties")
    yield _properties(result, system)
    yield Heading("Strength")
    yield from _strength(result, system)
    yield from _stresses(result, system)
    if result.deflection:
        yield Heading("Deflection")
        yield from section_deflection.results(result.deflection, system)
    yield from noted(list(result.notes()))


def document(result: SectionResponse, system: System) -> Document:
    file = result.file
    at = "the mean between cracks" if file.analysis.tension_stiffening else "at a crack"
    blocks: list[Block] = [
        _verdict(result, system),
        *noted(list(result.notes())),
        Heading("Section"),
        *_inputs(result, system),
        Heading("Properties"),
        _properties(result, system),
        Heading("Strength"),
        *_strength(result, system),
        Figure(partial(plots.at_failure, result, system), "The section at failure, not to scale."),
        Figure(partial(plots.moment_curvature, result, system), f"Moment and curvature, {at}."),
        *_stresses(result, system),
        *(section_deflection.chapter(result.deflection, system) if result.deflection else ()),
        Heading("Assumptions"),
        Bullets(_ASSUMPTIONS),
    ]
    facts = [(key.capitalize(), value) for key, value in file.project if value]
    facts.append(("Input hash", file.fingerprint[:16]))
    return Document(
        file.title or "Section", "Section analysis by strain compatibility", blocks, facts
    )


def _verdict(result: SectionResponse, system: System) -> Verdict:
    failure, axial = result.ultimate, result.file.analysis.axial
    if failure.mode == CRUSHING:
        cause = "The concrete crushes" + (" after the steel yields" if result.first_yield else "")
    elif failure.mode == SOFTENING:
        cause = "The moment peaks as the concrete softens, before it crushes"
    else:
        broken = "FRP ruptures" if failure.mode == RUPTURE else "steel fractures"
        cause = f"The {broken} in layer {failure.layer + 1}"
    way = "hogging" if result.file.hogging else "sagging"
    force = (
        f", under {FORCE.show(abs(axial), system)} of {'tension' if axial > 0 else 'compression'}"
    )
    headline = f"Ultimate moment {MOMENT.show(failure.moment, system)} in {way}"
    return Verdict(
        headline + (force if axial else ""), f"{cause}. No factors are applied.", "plain"
    )


def _inputs(result: SectionResponse, system: System) -> Iterator[Block]:
    file, concrete = result.file, result.section.concrete
    shape, length = file.geometry, partial(LENGTH.show, system=system)
    outline = f"{length(shape.width)} wide, {length(shape.height)} deep"
    if shape.flange_width and shape.flange_thickness:
        outline += (
            f", with a flange {length(shape.flange_width)} by {length(shape.flange_thickness)}"
        )
    strains = f"peak at {concrete.peak_strain:g}, crushing at {concrete.crushing_strain:g}"
    yield Facts(
        [
            ("Outline", outline),
            ("Concrete", f"{STRESS.show(concrete.strength, system)}, {file.concrete.type} type"),
            ("Law", f"{concrete.law}; {strains}"),
            ("Modulus", MODULUS.show(concrete.modulus, system)),
            ("Modulus of rupture", STRESS.show(concrete.tensile_strength, system)),
            ("FRP in compression", "works" if file.analysis.frp_in_compression else "as concrete"),
            ("CE on FRP strength", f"{file.analysis.environmental_factor:g}"),
        ]
    )
    kinds = {"Depth": LENGTH, "Area": AREA, "Modulus": MODULUS, "Strength": STRESS}
    rows = []
    for number, (given, x) in enumerate(zip(file.layers, result.section.layers, strict=True), 1):
        bar = file.bar_of(given)
        name = f"{bar.product} ({bar.material})" + (f", {bar.size}" if given.size else "")
        if given.hardening:
            name += f", hardening {MODULUS.show(x.beyond, system)} to {x.rupture_strain:g}"
        values = (x.depth, x.area, x.modulus, x.elastic_limit * x.modulus)
        rows.append(
            [str(number), name, *map(partial(shown, system=system), values, kinds.values())]
        )
    yield Table(
        ["Layer", "Bars", *(headed(*each, system) for each in kinds.items())], rows, "llrrrr"
    )


def _properties(result: SectionResponse, system: System) -> Table:
    elastic, nan = result.section.elastic, float("nan")
    kinds = {"Area": AREA, "Neutral axis": LENGTH, "Inertia": INERTIA, "Cracking moment": MOMENT}
    whole = zip((elastic.gross, elastic.transformed), result.cracking_moments, strict=True)
    values = [*((p.area, p.centroid, p.inertia, M) for p, M in whole), (nan, *result.cracked, nan)]
    rows = [
        [name, *map(partial(shown, system=system), row, kinds.values())]
        for name, row in zip(("Gross", "Transformed", "Cracked"), values, strict=True)
    ]
    return Table(["Section", *(headed(*each, system) for each in kinds.items())], rows)


def _strength(result: SectionResponse, system: System) -> Iterator[Block]:
    states = {"At failure": result.at_failure}
    if result.first_yield:
        states = {"At first yield": Stresses.by_law(result.section, result.first_yield)} | states
    yield _states(result, states, system)
    if result.peaks_before_failure:
        peak = MOMENT.show(result.peak.moment, system)
        yield Paragraph(f"Before failure the moment peaks at {peak}.")
    if ductility := result.ductility:
        ratio = f"{ductility.ratio:.0%}, {ductility.rating}"
        yield Paragraph(f"Grace's energy ratio of the moment-curvature curve: {ratio}.")


def _stresses(result: SectionResponse, system: System) -> Iterator[Block]:
    for each in result.stresses:
        yield Heading(f"Stresses at {MOMENT.show(each.moment, system)}")
        if each.analyses:
            states = {_ANALYSES[name]: found for name, found in each.analyses.items()}
            yield _states(result, states, system)
        if each.note:
            yield Paragraph(each.note, "warn")


def _states(result: SectionResponse, states: dict[str, Stresses], system: System) -> Table:
    """A column for each state: its plane, then the stress and the strain at each level."""
    section, found = result.section, states.values()
    rows = [
        [headed(name, kind, system), *(shown(read(each.state), kind, system) for each in found)]
        for name, kind, read in (
            ("Moment", MOMENT, attrgetter("moment")),
            ("Curvature", CURVATURE, attrgetter("curvature")),
            ("Neutral axis", LENGTH, neutral_axis),
        )
    ]
    levels = {"Top face": 0.0, "Bottom face": section.outline.height}
    levels |= {f"Layer {n}": layer.depth for n, layer in enumerate(section.layers, start=1)}
    for index, (name, depth) in enumerate(levels.items()):
        cells = (
            f"{shown((*each.faces, *each.layers)[index], STRESS, system)} at "
            f"{format_number(each.state.strain(depth), 3)}"
            for each in found
        )
        rows.append([f"{name}: stress ({STRESS.unit(system)}) at strain", *cells])
    return Table(["", *states], rows)
