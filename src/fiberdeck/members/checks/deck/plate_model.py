"""One half of a deck's file as a plate. Only a file that asks for that analysis imports this."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.analysis.influence import Strip
from fiberdeck.analysis.interface import Analysis
from fiberdeck.analysis.model import CrossSection, DeadLoad, Model
from fiberdeck.analysis.plate import stations
from fiberdeck.analysis.plate.analysis import CRACKED, UNCRACKED, PlateAnalysis, States
from fiberdeck.analysis.plate.solver import RIGID, Beam, Plate
from fiberdeck.analysis.plate.survey import Task
from fiberdeck.errors import bad_input
from fiberdeck.formula import plain
from fiberdeck.loads import plates, strips
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.deck.two_way_rules import averaged_over, cracked_shares, states_of
from fiberdeck.units import INCH, RIGIDITY

_LARGEST_ELEMENT = 6 * INCH
_STEP = 1e-6
"""The distance in which a thickened overhang's depth changes to the deck's."""


def _square(model: Model) -> tuple[CrossSection, tuple[DeadLoad, ...]]:
    """The model's lengths run along the main bars, and the plate's square to the girders."""
    section, k = model.section, abs(model.frame.scale)
    turned = CrossSection(
        tuple(k * x for x in section.supports),
        k * section.width,
        k * section.offset,
        k * section.barrier,
        tuple((k * start, k * end) for start, end in section.roadways),
        tuple(each._replace(start=k * each.start, end=k * each.end) for each in section.walkways),
        tuple(k * x for x in section.marks),
    )
    dead = (
        replace(e, start=k * e.start, end=k * e.end, weight=e.weight * k ** (e.start == e.end))
        for e in model.dead
    )
    return turned, tuple(dead)


def _depths(slab: Slab, half: Half, section: CrossSection) -> Iterator[tuple[float, float]]:
    """Structural, at each place where their slope changes."""
    geometry, worn = slab.deck.geometry, float(slab.deck.geometry.sacrificial)
    for edge, tip_at, girder, inward in (
        (half.edge, 0.0, section.supports[0], 1),
        (half.far, section.width, section.supports[-1], -1),
    ):
        yield girder + inward * _STEP, half.thickness - worn
        if not edge.temporary:
            tip, root = (x - worn for x in geometry.overhang_depths(half.thickness))
            yield girder, root
            if abs(girder - tip_at) > section.offset:
                yield from ((girder - inward * section.offset, root), (tip_at, tip))


def _beams(slab: Slab, half: Half, section: CrossSection) -> Iterator[Beam]:
    table = slab.deck.plate
    for x in section.supports:
        yield Beam(x, table.girder_stiffness or RIGID, table.girder_torsion or 0.0)
    for edge, x in ((half.edge, half.edge.centroid), (half.far, section.width - half.far.centroid)):
        if table.barrier_stiffness and edge.face and not edge.temporary:
            # A barrier that is almost over a girder is put on it, which spares the mesh a sliver.
            x = next((at for at in (*section.supports, 0, section.width) if abs(at - x) < INCH), x)
            yield Beam(x, table.barrier_stiffness, table.barrier_torsion or 0.0, bearings=False)


def _joints(span: float, panel: float) -> tuple[float, ...]:
    """With a whole panel at each end and at mid-length, and equal ones between those."""
    gap = (span - 3 * panel) / 2
    count = max(round(gap / panel), 1)
    near = [panel + gap * n / count for n in range(count + 1)]
    return (*near, *(span - v for v in reversed(near)))


def _plate(slab: Slab, half: Half, section: CrossSection) -> Plate:
    """A mirror image has the other skew, and is the same plate seen from its other end."""
    deck, table, panel = slab.deck, slab.deck.plate, slab.deck.open_panel
    plate = Plate(
        section.width,
        deck.plate_span,
        float(plain(slab.concrete.modulus)),
        tuple(sorted(set(_depths(slab, half, section)))),
        tuple(_beams(slab, half, section)),
        {"free": 0.0, "supported": RIGID}.get(deck.carried_ends, table.end_beam or 0.0),
        abs(deck.geometry.skew),
    )
    if panel and not table.girder_stiffness:
        # A panel whose main bars are square to the girders is itself square.
        return replace(plate, length=panel, ends=0.0, skew=plate.skew * (deck.geometry.stretch > 1))
    share = float(plate.rigidity(section.middle)) * min(section.spans)
    if (table.girder_stiffness or RIGID) < share:
        cause = (
            "The girders would not support the deck: each is less stiff than the slab beside it, "
            f"whose EI is {RIGIDITY.show(share, slab.units, 2)}."
        )
        mend = "Give the composite EI of a girder with its slab, and check its unit."
        raise bad_input("plate.girder_stiffness", cause, mend)
    return replace(plate, joints=_joints(plate.length, panel)) if panel else plate


def plate_analysis(slab: Slab, half: Half, strip: Analysis) -> PlateAnalysis:
    deck, model = slab.deck, strip.model
    section, dead = _square(model)
    plate = _plate(slab, half, section)
    tyre = min(each.patch_across for traffic in slab.traffic.values() for each in traffic.vehicles)
    usual = max(min(_LARGEST_ELEMENT, 0.3 * tyre, min(section.spans) / 10), 2 * INCH)
    task = Task(
        plate,
        Strip(section, tuple(model.traffic.items())),
        dead,
        plate.skew if deck.geometry.stretch > 1 else 0.0,
        tuple(stations.across(section)),
        tuple(stations.along(plate, max(section.spans), averaged_over(slab), deck.open_panel)),
        deck.plate.mesh or usual,
    )
    shown, designed = states_of(deck)
    states = {UNCRACKED: plate, CRACKED: replace(plate, shares=cracked_shares(slab))}
    states = {name: states[name] for name in shown}
    if half.restrained and deck.plate.girder_torsion is None:
        held = tuple(replace(b, torsion=RIGID) if b.bearings else b for b in plate.beams)
        fixed = {f"{name}, webs fixed": replace(states[name], beams=held) for name in designed}
        states, designed = states | fixed, [*designed, *fixed]
    tasks = {name: replace(task, plate=each) for name, each in states.items()}
    rules = (
        plates.PLATE,
        *[plates.AVERAGE] * (not deck.plate.average),
        *[plates.CRACKING] * (CRACKED in designed),
        *(rule for rule in model.rules if rule not in (strips.STRIP, strips.UNEQUAL_SPANS)),
    )
    return PlateAnalysis(strip, States(tasks, designed, bool(deck.open_panel), rules))
