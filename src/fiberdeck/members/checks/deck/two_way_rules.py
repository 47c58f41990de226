"""What a plate analysis assumes where the file is silent, and how it says so."""

from collections.abc import Iterator

from fiberdeck.formula import plain
from fiberdeck.loads.plates import AVERAGE, CRACKING
from fiberdeck.loads.strips import FOLLOWED_SKEW
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.units import ANGLE, FORCE, LENGTH, RIGIDITY, SPAN, System

_USE_THE_PLATE = 'To have that checked, write loads.analysis = "plate".'


def averaged_over(slab: Slab) -> float:
    """Never more than half a panel with open joints, or a quarter of the span."""
    deck = slab.deck
    asked = deck.plate.average or slab.book[AVERAGE]["n_h"] * float(plain(slab.h))
    return min(asked, deck.open_panel / 2 if deck.open_panel else deck.plate_span / 4)


def cracked_shares(slab: Slab) -> tuple[float, float]:
    across, along = (
        slab.book[CRACKING][name + "s" * slab.layers[mat].steel]
        for name, mat in (("f_x", "bottom_main"), ("f_y", "bottom_distribution"))
    )
    return slab.deck.plate.cracked_across or across, slab.deck.plate.cracked_along or along


def states_of(deck: Deck) -> tuple[list[str], list[str]]:
    """The states of the slab that are shown, and those that are designed for."""
    table, both = deck.plate, ["uncracked", "cracked"]
    beams = table.girder_stiffness or table.girder_torsion or table.barrier_stiffness
    shares = table.cracked_across or table.cracked_along
    shown = (
        both
        if beams or shares or table.end_beam or table.cracking in ("both", "cracked")
        else both[:1]
    )
    return shown, [table.cracking] if table.cracking in both else shown


def _supports(deck: Deck, units: System) -> str:
    table = deck.plate

    def beam(bending: float | None, torsion: float | None) -> str:
        twist = f"GJ = {RIGIDITY.show(torsion, units, 3)}" if torsion else "no torsional stiffness"
        bends = f"EI = {RIGIDITY.show(bending, units, 3)}" if bending else "no deflection"
        return f"{bends} and {twist}"

    ends = {
        "free": "free between the bearings",
        "supported": "supported along their whole length",
        "beam": f"on edge beams of EI = {RIGIDITY.show(table.end_beam or 0, units, 3)}",
    }[deck.carried_ends]
    span = f"one simple span of {SPAN.show(deck.plate_span, units)}, whose ends are {ends}"
    if deck.open_panel:
        panel = f"{SPAN.show(deck.open_panel, units)} long, with free edges"
        span = f"{span}, in panels {panel}" if table.girder_stiffness else f"one panel, {panel}"
    barriers = "The barriers add no stiffness."
    if table.barrier_stiffness:
        stiffness = beam(table.barrier_stiffness, table.barrier_torsion)
        barriers = f"Each finished barrier is continuous, with {stiffness}."
    return (
        f"The plate is {span}. Each girder is a line with "
        f"{beam(table.girder_stiffness, table.girder_torsion)}; its bearings do not hold it "
        f"against twist, and there are no diaphragms. {barriers}"
    )


def _axles(vehicle: Vehicle, units: System) -> str:
    loads = ", ".join(
        f"{FORCE.convert(2 * k * vehicle.wheel, units):.4g}" for k, _ in vehicle.axles
    )
    places = ", ".join(f"{SPAN.convert(behind, units):.4g}" for _, behind in vehicle.axles)
    words = f"{vehicle.name}: axles of {loads} {FORCE.unit(units)} at {places} {SPAN.unit(units)}"
    if vehicle.stretched:
        words += f", or with the last at {SPAN.show(vehicle.stretched[-1][1], units)} as in fatigue"
    return words + ", or the tandem" * bool(vehicle.tandem)


def assumptions(slab: Slab) -> Iterator[str]:
    deck, units = slab.deck, slab.units
    yield (
        "The deck is a thin, linear elastic plate with a Poisson's ratio of 0.2, and with no "
        "membrane force or redistribution. The analysis is verified against exact solutions and "
        "other solvers, but it is not validated by tests."
    )
    yield _supports(deck, units)
    vehicles = (traffic.vehicle for name, traffic in slab.traffic.items() if name != "fatigue")
    yield (
        "Whole vehicles on their tyre patches travel either way, and each in a row stands at its "
        f"own worst place along the span. {'. '.join(_axles(each, units) for each in vehicles)}. "
        "These spacings are unconfirmed."
    )
    yield (
        f"Moments are averaged over {LENGTH.show(averaged_over(slab), units)} along the bridge, "
        f"which is {'given' if deck.plate.average else 'assumed'}. Those of the bars are Wood and "
        "Armer's, from the moments that act together in each combination."
    )
    shown, designed = states_of(deck)
    across, along = cracked_shares(slab)
    yield (
        f"Once cracked, the whole slab keeps {across:g} of its stiffness across the bridge and "
        f"{along:g} along it. The bars are checked for the {' and the '.join(designed)} state"
        f"{', whichever is worse' * (len(designed) > 1)}."
        if len(shown) > 1
        else "The slab is uncracked, as is usual on rigid supports."
    )
    if deck.plate.girder_stiffness:
        yield (
            "The girders deflect under the slab's own weight before it hardens, so for that load "
            "they are rigid. All other dead load acts on the flexible deck."
        )
    if deck.geometry.tip_thickness:
        yield (
            "The main bars of a tapered overhang are not checked at its lesser depths: hogging is "
            "taken at the girder, and sagging with the deck's own depth."
        )
    if deck.pier:
        yield "The plate does not model continuity over the piers."
    if deck.geometry.monolithic and deck.plate.girder_torsion is None:
        yield (
            "With only two webs the slab is analysed both free to turn and fixed at them."
            if len(deck.geometry.spans) == 1
            else "The webs do not restrain the slab, unless plate.girder_torsion is given."
        )


def _of_a_strip(deck: Deck, units: System) -> Iterator[str]:
    if deck.plate.model_fields_set:
        yield 'plate: this table has no effect without loads.analysis = "plate".'
    if deck.method == "empirical":
        # It cannot take the plate. It has its own rule for a skew, and free ends are not checked.
        return
    if deck.open_panel:
        yield (
            "panel.joints: at an open joint a wheel causes far greater moments than the strip "
            f"method gives. {_USE_THE_PLATE}"
        )
    elif deck.geometry.ends == "free":
        yield (
            "geometry.ends: at a free end a wheel causes far greater moments than the strip method "
            f'gives. {_USE_THE_PLATE} If edge beams carry the ends, write "edge-beams" here.'
        )
    if abs(deck.geometry.skew) > FOLLOWED_SKEW:
        yield (
            f"geometry.skew: at {ANGLE.show(deck.geometry.skew, units)} the deck twists near its "
            f"ends, which the strip method does not see. {_USE_THE_PLATE}"
        )


def warnings(slab: Slab) -> Iterator[str]:
    deck, units = slab.deck, slab.units
    if deck.analysis != "plate":
        yield from _of_a_strip(deck, units)
        return
    usual = slab.book[AVERAGE]["n_h"] * float(plain(slab.h))
    if averaged_over(slab) > 1.5 * usual:
        yield (
            f"plate.average: it is well over the usual {LENGTH.show(usual, units)}, which lowers "
            "the moments, above all at a free end."
        )
    shown, designed = states_of(deck)
    for state in (state for state in shown if state not in designed):
        yield f"plate.cracking: the {state} state is shown, but the bars are not checked for it."
