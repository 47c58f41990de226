"""A deck's distribution and shrinkage bars, covers, spacings, and development and lap lengths."""

from dataclasses import replace
from functools import reduce

import numpy as np

from fiberdeck.codes import detailing
from fiberdeck.codes.check import PASSING, Limit, at, not_checked
from fiberdeck.codes.rules import Items, chosen
from fiberdeck.formula import Mark, Value, formula, named, plain
from fiberdeck.formula.measures import Length
from fiberdeck.members.checks.deck.demands import Region
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.result import Amount, Group
from fiberdeck.members.tables.deck.tables import MATS
from fiberdeck.references import AASHTO_LRFD, ASSUMED, GEOMETRY, GIVEN, MECHANICS
from fiberdeck.units import AREA, INCH, LENGTH, STRESS

_BETWEEN_MATS = 1 * INCH
_PLAIN_CONCRETE = 0.4
"""The share of the cracking moment below which an overhang is taken not to rely on its bars."""
GRID_BOND = "A grid is anchored by its cross bars, which the standard does not cover."


@formula("c", source=AASHTO_LRFD.at("", Mark.SECONDARY))
def _finished_cover(c_c: Length, t_s: Length) -> Length:
    """Clear cover from the finished face, with the sacrificial layer."""
    return c_c + t_s


def secondary_bars(slab: Slab) -> Group:
    demands, main, bars = slab.demands, slab.bars["bottom_main"], slab.bars["bottom_distribution"]
    geometry = slab.deck.geometry
    span = detailing.effective_length(
        named(demands.spacing, "S_g"), geometry.flange, geometry.web_thickness
    )
    span = demands.boyd_span if demands.analysis == "coefficients" else span
    main_area = slab.note("A_main", plain(main.area), AREA)
    least = detailing.distribution_area(detailing.distribution_share(span), main_area)
    if slab.is_grid("bottom") or main.material != bars.material:
        matched = detailing.of_a_grid if slab.is_grid("bottom") else detailing.stiffness_matched
        least = matched(named(least, "A_0"), plain(main.modulus), bars.modulus)
    # The rule is confirmed only for steel.
    source = AASHTO_LRFD.at("", Mark.SECONDARY if main.steel and bars.steel else Mark.UNCONFIRMED)
    source = ASSUMED if slab.is_grid("bottom") else source
    limit = Limit(
        "distribution", "Distribution bars", least, bars.area, AREA, source, detailing=True
    )
    items = at("bottom", ["bottom_distribution"], [limit])
    mats = ["bottom_distribution", "top_distribution"]
    for mat in mats if "negative" in demands.regions else [*mats, "top_main"]:
        share = slab.deck.provisions.shrinkage_share
        limits = slab.rules(mat).shrinkage(slab.bars[mat], slab.b, slab.h, geometry.width, share)
        items += at(mat, [mat], limits if mat in mats else limits[:1])
    return Group("Distribution, shrinkage and temperature bars", items)


def covers(slab: Slab) -> Group:
    note, items = slab.note, []
    for face, region in (("bottom", "positive"), ("top", "overhang")):
        inner = f"{face}_distribution"
        for place, mat, bars in (
            (face, f"{face}_main", slab.sections[region].bars),
            (inner, inner, slab.bars[inner]),
        ):
            provided = bars.cover
            if face == "top" and slab.deck.geometry.sacrificial:
                provided = _finished_cover(provided, slab.deck.geometry.sacrificial)
            limit = detailing.cover(slab.rules(mat), bars, provided, top=face == "top")
            items += at(place, [mat], [limit])
    for mat in MATS:
        bars, width = slab.bars[mat], None
        if mat == "top_main" and "top_extra" in slab.layers:
            width = note("w_b", plain(bars.diameter) + slab.layers["top_extra"].diameter, LENGTH)
        limits = [] if bars.grid else [detailing.clear_spacing(bars, slab.concrete, width)]
        limits += [detailing.main_spacing(bars, slab.h)] if mat.endswith("main") else []
        items += at(mat, [mat], limits)
    gap = note("g", room_between_mats(slab), LENGTH, "Clear distance between the mats", GEOMETRY)
    limit = Limit(
        "clearance", "Clear distance", _BETWEEN_MATS, gap, LENGTH, ASSUMED, detailing=True
    )
    items += at("mats", MATS, [limit])
    if least := slab.deck.standard.least_thickness:
        source = AASHTO_LRFD.at("", Mark.UNCONFIRMED)
        limit = Limit(
            "thickness", "Minimum thickness", least, slab.h, LENGTH, source, detailing=True
        )
        items += at("deck", ["thickness"], [limit])
    return Group("Cover and spacing", [*items, *at("edge", ["thickness"], _edge_thickness(slab))])


def _edge_thickness(slab: Slab) -> Items:
    """A barrier that is checked for collision is taken to be of concrete."""
    deck = slab.deck
    usual = deck.standard.edge_thickness if deck.collision else None
    source = AASHTO_LRFD.at("13.7.3.1.2", Mark.UNCONFIRMED)
    least, source = chosen(deck.provisions.edge_thickness, usual or 0, source)
    if not least:
        return []
    title, thickness = "Minimum thickness under the barrier", slab.thickness
    return [Limit("thickness", title, least, thickness, LENGTH, source, detailing=True)]


def room_between_mats(slab: Slab) -> Value:
    return plain(slab.h) - slab.mat_depth("top") - slab.mat_depth("bottom")


def _embedment(slab: Slab, region: Region) -> tuple[float, str]:
    """From the section whose moment must be developed to the deck's edge."""
    geometry, demands = slab.deck.geometry, slab.demands
    if region == "positive":
        return geometry.overhang + 0.4 * geometry.spacing, "0.4 of the exterior span"
    if region == "negative":
        if geometry.between_two_webs:
            return geometry.overhang + geometry.offset, "the web's inner face"
        return geometry.supports[1] - geometry.offset, "the first interior design section"
    sections = demands.strip.overhang
    outer = max(
        demands.combined_moments(
            case, sections, demands.live_moments(region, case.traffic, sections)
        )[0]
        for case in demands.failure_combinations
    )
    unloaded = outer < _PLAIN_CONCRETE * plain(slab.sections[region].cracking_moment)
    if unloaded and demands.given_moment(region) is None:
        return (
            geometry.overhang + geometry.offset,
            "the inner design section (the outer is barely loaded)",
        )
    return geometry.overhang - geometry.offset, "the outer design section"


def anchorage(
    slab: Slab,
    region: Region,
    stress: Value,
    reach: float,
    start: str,
    name: tuple[str, str] = ("development", "Development length"),
) -> Items:
    """Whether a region's bars develop ``stress`` between ``start`` and the deck's edge.

    A hooked bar relies on its hook, unless that falls short where the straight length suffices.
    """
    mat, bars, (id, title) = TENSION_MAT[region], slab.sections[region].bars, name
    if bars.grid:
        return [not_checked(id, title, GRID_BOND)]
    rules = slab.rules(mat)
    length = detailing.development_length(
        rules, bars, slab.concrete, stress, slab.concrete_below(mat)
    )
    available = slab.note(
        "l_a", reach - detailing.END_COVER, LENGTH, f"From {start} to the end of the bars", GEOMETRY
    )
    straight = Limit(id, title, length, available, LENGTH, rules.development_source)
    if not getattr(slab.deck.bars, mat).hooked:
        return [straight]
    hook = detailing.hook(rules, bars, slab.concrete)
    hooked = [Limit(id, title, hook.length, available, LENGTH, hook.source, "The bars are hooked.")]
    if hook.bend_strength is not None:
        at_bend = detailing.stress_at_bend(
            stress, available, detailing.BEND_RADIUS, bars.diameter, length
        )
        title = f"{title}: stress at the bend"
        bend = Limit(f"{id}-bend", title, at_bend, hook.bend_strength, STRESS, hook.source)
        hooked.append(replace(bend, applies=plain(at_bend) > 0))
    short = reduce(np.maximum, (limit.ratio for limit in hooked)) > PASSING
    without = short & (straight.ratio <= PASSING)
    hooked = [replace(limit, applies=limit.applies & ~without) for limit in hooked]
    return [replace(straight, applies=without), *hooked]


def lengths(slab: Slab, mat: str) -> tuple[Value, Value]:
    """The development and the lap length at the bars' full stress."""
    bars = slab.bars[mat]
    stress = bars.strength
    if mat.endswith("main"):
        section = slab.sections["positive" if mat == "bottom_main" else "negative"]
        stress = slab.rules(mat).resistance(section).bar_stress
        stress = slab.note(
            "f_fr", plain(stress), STRESS, "Bar stress at nominal strength", MECHANICS
        )
    length = detailing.development_length(
        slab.rules(mat), bars, slab.concrete, stress, slab.concrete_below(mat)
    )
    return length, detailing.lap_length(slab.rules(mat), length)


def development(slab: Slab) -> Group:
    items: Items = []
    for region in slab.demands.regions:
        moments, resistance, _ = slab.bending(region)
        stress = detailing.needed_stress(resistance.bar_stress, moments.strength, resistance.moment)
        items += at(
            region, slab.parts(region), anchorage(slab, region, stress, *_embedment(slab, region))
        )
    for mat in MATS:
        lap = slab.deck.layer(mat).lap
        if lap and slab.bars[mat].grid:
            items += at(mat, [], [not_checked("lap", "Lap length", GRID_BOND)])
        elif lap:
            provided = slab.note("l_p", lap, LENGTH, "Lap provided", GIVEN)
            source = slab.rules(mat).lap_source
            items += at(
                mat,
                [mat],
                [Limit("lap", "Lap length", lengths(slab, mat)[1], provided, LENGTH, source)],
            )
    return Group("Development and laps", items)


def length_details(slab: Slab) -> dict[str, Amount]:
    details = {}
    for mat in MATS:
        if not slab.bars[mat].grid:
            name, (length, lap) = mat.replace("_", " "), lengths(slab, mat)
            details[f"development.{mat}"] = Amount.of(f"Development length, {name}", length)
            details[f"lap.{mat}"] = Amount.of(f"Lap length, {name}", lap)
    return details
