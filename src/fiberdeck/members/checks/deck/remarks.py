"""What a deck's calculation warns of, and what lies outside its standard."""

from collections.abc import Iterator, Sequence

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes.check import PASSING
from fiberdeck.codes.detailing import END_COVER
from fiberdeck.formula import plain
from fiberdeck.loads.vehicles import VEHICLES
from fiberdeck.members.checks import remarks
from fiberdeck.members.checks.deck import two_way_rules
from fiberdeck.members.checks.deck.development import full_length
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.units import FORCE, INCH, LENGTH, PRESSURE, SPAN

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
                "restrains the slab, and the top bars are too short to develop there. Anchor them "
                "in the web."
            )
    if deck.pier and deck.pier.strain and all(slab.layers[mat].steel for mat in MATS[2:]):
        yield "pier.strain: it has no effect, since the bars along the bridge are steel."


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
            "is up to 13% below AASHTO's Table A4-1, which interpolates between tenth points of "
            'the span. If the owner prescribes the table, write loads.analysis = "aashto-table".'
        )
    for impact in (overhang.impact for overhang in overhangs):
        if impact and impact.yield_lines and (forces := impact.forces):
            resistance = plain(impact.yield_lines[1])
            if resistance < forces.transverse:
                has, needs = FORCE.show(resistance, units), FORCE.show(forces.transverse, units)
                yield (
                    f"collision: the barrier on the {impact.side.half.frame.edge} resists {has}, "
                    f"less than the {needs} of {impact.table.level}."
                )
