"""What a deck's calculation assumes, what it warns of, and what lies outside its standard."""

from collections.abc import Iterator, Sequence

from fiberdeck.codes.check import PASSING
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.formula import plain
from fiberdeck.loads.strips import DESIGN_SECTION
from fiberdeck.loads.vehicles import VEHICLES
from fiberdeck.members.checks import remarks
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.members.tables.deck.tables import MATS
from fiberdeck.units import FORCE, INCH, LENGTH, PRESSURE, UNIT_WEIGHT

_ALWAYS_USED = (
    "deflection_limit",
    "overhang_deflection_limit",
    "top_cover",
    "bottom_cover",
    "edge_thickness",
)
_HEAVY_SURFACING = 6e-3
_TESTED_OFFSET = 9.01 * INCH


def outside_scope(slab: Slab) -> list[str]:
    deck, code = slab.deck, slab.deck.standard
    reasons: list[str] = []
    bars = [deck.bar(choice) for choice in deck.choices().values()]
    for bar in bars:
        reasons += (code.steel_scope if bar.steel else code.frp_scope)(bar, slab.units)
    reasons += remarks.lightweight(deck, frp=not all(bar.steel for bar in bars))
    return list(dict.fromkeys(reasons))


def warnings(overhangs: Sequence[Overhang]) -> Iterator[str]:
    slab = overhangs[0].slab
    deck, units = slab.deck, slab.units
    used = {*_ALWAYS_USED, *(name for mat in MATS for name in slab.rules(mat).uses)}
    used |= set() if all(slab.layers[mat].steel for mat in MATS) else {"shrinkage_share"}
    code = deck.standard
    yield from remarks.warnings(deck, code.concrete, used, units)
    if sum(deck.surfacing) > _HEAVY_SURFACING:
        yield (
            f"loads.wearing_surface: {PRESSURE.show(sum(deck.surfacing), units)} with services is "
            "unusually heavy. Check it."
        )
    if deck.barrier.width and not deck.barrier.weight:
        yield "barrier.weight: the barrier has a width but no weight."
    unchecked = deck.barrier.width and not (deck.collision or deck.provisions.edge_thickness)
    if unchecked and code.edge_thickness and slab.thickness * PASSING < code.edge_thickness:
        yield (
            "geometry.thickness: under a concrete barrier the deck must be at least "
            f"{LENGTH.show(code.edge_thickness, units, 3)} thick. That is checked only together "
            "with barrier collision."
        )
    if deck.loads.vehicle in VEHICLES and deck.loads.vehicle != code.vehicle:
        yield (
            f"loads.vehicle: {deck.loads.vehicle} is not the vehicle that this standard's load "
            "factors go with."
        )
    wheel, usual = slab.traffic["normal"].vehicle.wheel, VEHICLES[code.vehicle].wheel
    if wheel < usual / 2:
        light, normal = FORCE.show(wheel, units), FORCE.show(usual, units)
        yield f"vehicle.wheel: {light} is far below the standard's {normal}. Check its unit."
    for name in ("dead", "surfacing", "live"):
        own, least = getattr(deck.loads.factors, name), getattr(code.combinations.strength, name)
        if own is not None and own < least:
            yield f"loads.factors.{name}: {own:g} is below the standard's {least:g}."
    for side in (overhang.side for overhang in overhangs):
        yield from side.analysis.warnings(side.half.regions)
    by_strips = deck.analysis == "continuous" and deck.geometry.girders > 2
    if by_strips and deck.geometry.offset > _TESTED_OFFSET and not deck.loads.live_negative:
        yield (
            "geometry.flange: more than 9 in from the girder's centre, the negative live-load "
            "moment can be up to 14% below AASHTO's Table A4-1, for a cause not known. To use the "
            "table's value, give it as loads.live_negative."
        )
    for impact in (overhang.impact for overhang in overhangs):
        if impact and impact.yield_lines and (forces := impact.table.forces):
            resistance = plain(impact.yield_lines[1])
            if resistance < forces.transverse:
                has, needs = FORCE.show(resistance, units), FORCE.show(forces.transverse, units)
                yield (
                    f"collision: the barrier itself resists {has}, less than the {needs} of "
                    f"{impact.table.level}."
                )


def assumptions(sides: Sequence[Side]) -> Iterator[str]:
    slab = sides[0].slab
    deck, units = slab.deck, slab.units
    for side in sides:
        yield from side.analysis.assumptions()
    yield from deck.standard.remarks
    offset = LENGTH.show(deck.geometry.offset, units)
    yield f"A design section lies {offset} from its girder's centre: {DESIGN_SECTION}."
    yield (
        f"The deck weighs {UNIT_WEIGHT.show(deck.unit_weight, units)} with its bars. The surfacing "
        "lies between the barriers, and each barrier is a line load at its centroid."
    )
    if slab.combinations.strength.least == (1, 1):
        yield "Dead load that relieves a section takes a factor of 1, which is assumed."
    if deck.geometry.sacrificial:
        yield (
            "The sacrificial layer has weight, and counts towards the minimum cover. It adds no "
            "strength, stiffness or bond."
        )
    if any(side.half.restrained for side in sides) and deck.analysis == "continuous":
        yield (
            "The two webs restrain the slab by an amount that is not known. The positive moment is "
            "that of a span free to turn, and the negative moment that of one fixed at their faces."
        )
    if deck.geometry.web is None and deck.geometry.girder == "precast-i":
        web = LENGTH.show(deck.geometry.web_thickness, units, 3)
        yield f"The girders' webs are taken as {web} thick, for the distribution bars."
    counted = (
        "the steel of both faces"
        if deck.provisions.doubly_reinforced
        else "only the main bars of the tension face"
    )
    yield (
        f"Flexure counts {counted}. Arching action is ignored, and bar stresses are those of the "
        "cracked section."
    )
    yield (
        "The overhang region covers both design sections of the exterior girder. The main bars run "
        f"the deck's whole width and stop {LENGTH.show(END_COVER, units, 2)} from its edges."
    )
    if len({slab.layers[mat].steel for mat in MATS}) > 1:
        yield "Each region is checked by the rules for its own tension bars, steel or FRP."
    if slab.concrete.lightweight:
        yield (
            "Lightweight concrete takes Liu's factor of 0.80 on one-way shear; the same factor "
            "on punching is assumed."
        )
    if deck.collision:
        yield (
            "In a collision the barrier's moment and tension do not spread along the deck, and the "
            "tension acts at mid-depth. No live load acts with a collision. Yield lines hold "
            "only for a steel-reinforced barrier."
        )
    if deck.bars.top_extra:
        yield (
            "Extra bars are bundled with main ones. A bundle develops as one bar of its total area."
        )
    if isinstance(deck, Panel):
        yield (
            "The joints between panels pass on load, so that moments spread as in a cast-in-place "
            "deck; shear stays within one panel. FRP panels take Liu's initially cracked "
            "stiffness, "
            "which put the deflection of the two lightly reinforced lightweight panels that Liu "
            "tested a quarter too low."
        )
        yield (
            "In lifting and in transport the panel is held level on rigid supports at the same "
            "points. The impact factors are assumed, and no further factor of safety is applied."
        )


def not_covered(slab: Slab) -> list[str]:
    """What no check here looks at."""
    subjects = [
        "the girders, and the deck's part in their action",
        "the barrier and its connection",
        "free edges and skew",
        "punching on the overhang",
        "construction loads",
        "fire",
    ]
    if isinstance(slab.deck, Panel):
        return [*subjects, "joints, shear pockets and post-tensioning", "the lifting hardware"]
    return [*subjects, "one-way shear, which is not checked in cast-in-place decks"]
