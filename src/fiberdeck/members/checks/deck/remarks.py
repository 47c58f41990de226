"""What a deck's calculation assumes, what it warns of, and what lies outside its standard."""

from collections.abc import Iterator, Sequence

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes.check import PASSING
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.formula import plain
from fiberdeck.loads.strips import DESIGN_SECTION
from fiberdeck.loads.vehicles import VEHICLES
from fiberdeck.members.checks import remarks
from fiberdeck.members.checks.deck import two_way_rules
from fiberdeck.members.checks.deck.development import full_length
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.units import ANGLE, FORCE, INCH, LENGTH, PRESSURE, SPAN, UNIT_WEIGHT, System

_ALWAYS_USED = (
    "deflection_limit",
    "overhang_deflection_limit",
    "top_cover",
    "bottom_cover",
    "edge_thickness",
    "crack_cover",
    "distribution_basis",
)
_SALTED_COVER = 2.5 * INCH
_HEAVY_SURFACING = 6e-3
_TABLE_AGREES = 9.01 * INCH


def outside_scope(slab: Slab) -> list[str]:
    deck, code = slab.deck, slab.deck.standard
    reasons: list[str] = []
    bars = [deck.bar(choice) for choice in deck.choices().values()]
    for bar in bars:
        reasons += (code.steel_scope if bar.steel else code.frp_scope)(bar, slab.units)
    reasons += remarks.lightweight(deck, frp=not all(bar.steel for bar in bars))
    return list(dict.fromkeys(reasons))


def _layout_warnings(slab: Slab, halves: Sequence[Half]) -> Iterator[str]:
    deck, units, least = slab.deck, slab.units, slab.deck.standard.edge_thickness
    geometry, layout = deck.geometry, deck.layout
    for half in (half for half in halves if half.edge.face):
        if not half.edge.weight:
            yield f"barrier.weight: the barrier on the {half.frame.edge} has a width but no weight."
        checked = half.edge.temporary or half.edge.collision or deck.provisions.edge_thickness
        if least and not checked and half.under_barrier * PASSING < least:
            yield (
                "geometry.thickness: under a concrete barrier the deck must be at least "
                f"{LENGTH.show(least, units, 3)} thick. That is checked only together with barrier "
                "collision."
            )
    if geometry.overhang_depths(slab.thickness)[1] * PASSING < slab.thickness:
        yield "geometry.overhang_thickness: the overhangs are thinner than the deck. Check it."
    for stage in deck.layouts:
        when = f" in {stage.stage}" if stage.stage else ""
        for start, end in stage.roadways:
            if deck.design_vehicle.gauge < end - start < deck.design_vehicle.roadway - SLACK:
                yield (
                    f"medians: a roadway of {SPAN.show(end - start, units, 3)}{when} is too "
                    "narrow for a lane, so no vehicle is placed on it."
                )
    for each in layout.raised:
        beside = (
            o for o in layout.raised if min(abs(o.start - each.end), abs(o.end - each.start)) < INCH
        )
        behind = any(other.kind == "median" for other in beside)
        if each.shielded and not behind:
            yield (
                f"{each.key}: it is shielded, but no barrier stands beside it. Add that as a "
                "median."
            )
        kerbs = (x for roadway in layout.roadways for x in roadway)
        reached = any(min(abs(x - each.start), abs(x - each.end)) < INCH for x in kerbs)
        if each.kind == "sidewalk" and not each.shielded and not reached and behind:
            yield (
                f"{each.key}: a median keeps trucks from mounting it. If that is a crashworthy "
                "barrier, write shielded = true; if not, make it part of the sidewalk."
            )
        if not any(other.weight for other in layout.features if other.key == each.key):
            yield f"{each.key}: it has no weight."
    if deck.sidewalks and deck.loads.pedestrians == "none" and deck.standard.vehicle == "hl-93":
        yield (
            "loads.pedestrians: with a sidewalk, AASHTO's deflection limit depends on its use. "
            "Give it."
        )
    top = deck.bars.top_main
    bare = slab.layers["top_main"].material == "steel" and deck.provisions.exposed and least
    if bare and top.cover * PASSING < _SALTED_COVER and not deck.provisions.top_cover:
        needed = LENGTH.show(_SALTED_COVER, units, 3)
        yield f"bars.top_main.cover: under de-icing salts, uncoated steel needs {needed} of cover."
    for half in (
        halves if geometry.monolithic and not (top.hooked or slab.bars["top_main"].grid) else ()
    ):
        room = half.overhang + half.section.offset - END_COVER
        if not half.restrained and room < plain(full_length(slab, "top_main")):
            yield (
                f"{geometry.key('overhang')}: the exterior web is analysed as a pin, but it "
                "restrains "
                "the slab, and the top bars are too short to develop there. Anchor them in the web."
            )
    if deck.pier and deck.pier.strain and all(slab.layers[mat].steel for mat in MATS[2:]):
        yield "pier.strain: it has no effect, since the bars along the bridge are steel."


def _layout_assumptions(deck: Deck, units: System) -> Iterator[str]:
    geometry = deck.geometry
    if max(geometry.spans) - min(geometry.spans) > SLACK:
        yield (
            "With unequal spacings a positive strip takes its own span, and a negative one the "
            "lesser of its two. The shortest span sets the distribution bars."
        )
    if geometry.stretch > 1:
        yield (
            f"The main bars follow the skew of {ANGLE.show(geometry.skew, units)}, so every length "
            f"along them is {geometry.stretch:.3f} times that square to the girders. Their "
            "spacing is measured square to the bars. A truck keeps its own gauge and clearance "
            "along them. A barrier's collision moment and tension are divided by the square of the "
            "skew's cosine."
        )
    elif geometry.skew:
        yield (
            "The main bars are square to the girders, on a skew of "
            f"{ANGLE.show(geometry.skew, units)}."
        )
    if len({*geometry.overhang_depths(0), 0}) > 1:
        yield (
            "An overhang's own thickness runs to the exterior girder's centre, and a taper ends at "
            "the outer design section. The top bars stay level. Inside the girder the deck has its "
            "own thickness."
        )
    if deck.sidewalks:
        yield (
            "Pedestrians count as one loaded lane with the traffic, without impact. The design "
            "truck "
            "also mounts any sidewalk that is not shielded, without them; the fatigue truck and "
            "any "
            "heavier vehicle do not. A sidewalk adds weight, and no strength."
        )
    if any(edge.line_load for edge in deck.layout.edges):
        yield (
            "The barrier is structurally continuous, and its line load takes impact and multiple "
            "presence. It gives the overhang's moments only: shear, deflection and the cut-off of "
            "extra bars still come from the wheels."
        )
    if deck.permits and deck.analysis != "plate":
        yield (
            "A permit vehicle is checked for strength only, by its heaviest axle on the standard's "
            "strips, with multiple presence. Axles that are closer than a strip's width load it "
            "more."
        )
    if deck.stages:
        yield (
            "Each stage carries the finished deck's traffic and surfacing, with the concrete at "
            "its "
            "full strength. A temporary edge has the deck's thickness and no extra bars or hooks."
        )
    if deck.pier:
        yield (
            "The length of the bars over the piers, and any strain, come from the girder analysis. "
            "The rule for steel bars is AASHTO's for steel girders; none is known for FRP."
        )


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
    yield from _layout_warnings(slab, [overhang.side.half for overhang in overhangs])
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
    yield from two_way_rules.warnings(slab)
    for side in (overhang.side for overhang in overhangs):
        yield from side.analysis.warnings(side.half.regions)
    geometry = deck.geometry
    by_strips = deck.analysis == "continuous" and len(geometry.spans) > 1
    if (
        by_strips
        and code.vehicle == "hl-93"
        and geometry.offset > _TABLE_AGREES
        and not deck.loads.live_negative
    ):
        yield (
            "geometry.flange: more than 9 in from the girder's centre, the exact negative moment "
            "is "
            "up to 13% below AASHTO's Table A4-1, which interpolates between tenth points of the "
            'span. If the owner prescribes the table, write loads.analysis = "aashto-table".'
        )
    for impact in (overhang.impact for overhang in overhangs):
        if impact and impact.yield_lines and (forces := impact.forces):
            resistance = plain(impact.yield_lines[1])
            if resistance < forces.transverse:
                has, needs = FORCE.show(resistance, units), FORCE.show(forces.transverse, units)
                yield (
                    f"collision: the barrier on the {impact.side.half.frame.edge} resists {has}, "
                    f"less than the {needs} of "
                    f"{impact.table.level}."
                )


def assumptions(sides: Sequence[Side]) -> Iterator[str]:
    slab = sides[0].slab
    deck, units = slab.deck, slab.units
    plate = deck.analysis == "plate"
    yield from two_way_rules.assumptions(slab) if plate else ()
    for side in sides:
        yield from side.analysis.assumptions()
    yield from deck.standard.remarks
    yield from _layout_assumptions(deck, units)
    offset = LENGTH.show(deck.geometry.offset, units)
    yield f"A design section lies {offset} from its girder's centre: {DESIGN_SECTION}."
    yield (
        f"The deck weighs {UNIT_WEIGHT.show(deck.unit_weight, units)} with its bars. The surfacing "
        "lies on the roadway, and each barrier is a line load at its centroid."
    )
    if slab.combinations.strength.least == (1, 1):
        yield "Dead load that relieves a section takes a factor of 1, which is assumed."
    if deck.geometry.sacrificial:
        yield (
            "The sacrificial layer has weight, and counts towards the minimum cover. It adds no "
            "strength, stiffness or bond. Crack control "
            f"{'counts it' if deck.provisions.crack_cover == 'finished' else 'leaves it out'}."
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
    if any(side.half.edge.collision for side in sides):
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
        joints = (
            "Open joints pass on no load"
            if plate and deck.open_joints
            else "The joints between panels pass on load, so that moments spread as in a "
            f"cast-in-place deck{'; shear stays within one panel' * deck.open_joints}"
        )
        yield (
            f"{joints}. FRP panels take Liu's "
            "initially cracked stiffness, "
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
        "any edge beams, the local stresses at a skew's corners, and shear at the deck's ends"
        if slab.deck.analysis == "plate"
        else "the deck's ends, and any edge beams or corners of a skew",
        "punching on the overhang",
        "construction loads",
        "fire",
    ]
    subjects += ["collision with a median or an inner barrier"] * bool(slab.deck.medians)
    if isinstance(slab.deck, Panel):
        return [*subjects, "joints, shear pockets and post-tensioning", "the lifting hardware"]
    return [*subjects, "one-way shear, which is not checked in cast-in-place decks"]
