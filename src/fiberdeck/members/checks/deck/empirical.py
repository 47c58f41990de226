"""A deck by the empirical method, which takes the place of the strip's checks between girders."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fiberdeck.analysis.model import SLACK
from fiberdeck.codes import detailing, empirical
from fiberdeck.codes.check import PASSING, Limit, at, does_not_apply, located, not_checked
from fiberdeck.codes.empirical import CONDITIONS, END_ZONES, GFRP, WHEEL, condition, in_depths
from fiberdeck.codes.rules import Items
from fiberdeck.formula import Value, named, plain
from fiberdeck.loads.strips import LONGEST_SPAN
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.result import Amount, Group, limits_of
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.units import FORCE, LENGTH, RATIO, SPAN, STRESS

_TO_CONFIRM = {
    "composite": ("Composite action", "the deck is composite with its girders"),
    "diaphragms": (
        "Diaphragms at the supports",
        "diaphragms or cross-frames stand at each support",
    ),
    "curing": ("Water curing", "the deck is water cured"),
}


def _effective_length(slab: Slab, spacing: float, stretch: float = 1.0) -> Value:
    geometry = slab.deck.geometry
    flange, web = geometry.flange * stretch, geometry.web_thickness * stretch
    return detailing.effective_length(slab.note("S_g", spacing * stretch, SPAN), flange, web)


def end_zone(slab: Slab) -> Value:
    """Along the girders, from each end: the greatest effective length. None without end zones."""
    deck = slab.deck
    if not deck.has_end_zones:
        return None
    return _effective_length(slab, max(deck.geometry.spans))


def _overhang(slab: Slab, half: Half) -> Items:
    depths = slab.book[CONDITIONS]["n_barrier" if half.edge.continuous else "n_o"]
    length = slab.note("L_o", half.overhang / slab.deck.geometry.stretch, SPAN)
    limit = condition("overhang", "minimum overhang", in_depths(depths, slab.h), length, SPAN)
    return located([limit], None, half.frame.edge)


def conditions(slab: Slab, halves: Sequence[Half]) -> Group:
    deck, rule, h, note = slab.deck, slab.book[CONDITIONS], slab.h, slab.note
    geometry = deck.geometry
    longest = _effective_length(slab, max(geometry.spans), geometry.stretch)
    shortest = _effective_length(slab, min(geometry.spans))
    most, least = (in_depths(rule[name], h) for name in ("n_max", "n_min"))
    top, bottom = (plain(slab.bars[mat].cover) for mat in ("top_main", "bottom_main"))
    core = empirical.core_depth(h, top, bottom)
    thinnest = min(slab.thickness, *geometry.overhang_depths(slab.thickness))
    vehicles = filter(None, (deck.design_vehicle, deck.design_vehicle.overload))
    wheel = note("P", max(each.wheel for each in vehicles), FORCE)
    items: Items = [
        condition("strength", "concrete strength", rule["fc_min"], slab.concrete.strength, STRESS),
        condition("depth", "minimum depth", rule["h_min"], h, LENGTH),
        condition("uniform", "uniform depth", note("t", slab.thickness, LENGTH), thinnest, LENGTH),
        condition("core", "core depth", rule["h_core"], core, LENGTH),
        condition("length", "maximum effective length", longest, rule["S_max"], SPAN),
        condition("slender", "maximum length for the depth", longest, most, SPAN),
        condition("stocky", "minimum length for the depth", least, shortest, SPAN),
        *(item for half in halves for item in _overhang(slab, half)),
        condition("wheel", "design wheel", wheel, slab.book[WHEEL]["P_max"], FORCE, WHEEL),
    ]
    for mat in (mat for mat in MATS if slab.bars[mat].steel):
        grade = condition(
            "grade", "grade of steel", rule["fy_min"], slab.bars[mat].strength, STRESS
        )
        items.append(replace(grade, parts=(mat,)))
    for name, (title, fact) in _TO_CONFIRM.items():
        reason = f"The file cannot show it. The engineer must confirm that {fact}."
        items.append(not_checked(f"condition.{name}", title, reason))
    return Group("Conditions of the empirical method", items)


def _beyond_the_method(deck: Deck) -> Items:
    """The loads between the girders that fixed areas of bars cannot answer for."""
    first, *_, last = deck.geometry.supports
    lines = (each for each in deck.layout.features if each.start == each.end and each.weight)
    present = {
        "permits": ("Permit vehicles", deck.permits),
        "line-loads": ("Line loads", any(first + SLACK < x.start < last - SLACK for x in lines)),
    }
    reason = "The empirical method does not allow for them. See the strip method's ratios."
    return [
        not_checked(f"{id}.spans", f"{title} between the girders", reason)
        for id, (title, there) in present.items()
        if there
    ]


def _doubled(slab: Slab, mat: str) -> Items:
    """The added bars lie midway between the others, and between any that are bundled."""
    bars, width = slab.bars[mat], None
    if mat == "top_main" and (extra := slab.layers.get("top_extra")):
        width = slab.note("w_b", plain(bars.diameter) + extra.diameter, LENGTH)
    closer = replace(bars, spacing=empirical.halved_spacing(named(bars.spacing, "s_0")))
    limit = detailing.clear_spacing(slab.book, closer, slab.concrete, width)
    return at(f"{mat}_end", [mat], [limit])


def layers(slab: Slab) -> Group:
    d, items = slab.section("bottom_main").d, []
    hybrid = len({slab.bars[mat].steel for mat in MATS}) > 1
    for mat in MATS:
        items += at(mat, [mat], empirical.layer(slab.book, mat, slab.bars[mat], slab.b, d, hybrid))
    if end_zone(slab) is not None:
        items += [item for mat in MATS for item in _doubled(slab, mat)]
    reason = "The empirical method takes the place of its checks. Their ratios are for information."
    items.append(does_not_apply("strip.spans", "Strip method between the girders", reason))
    return Group("The four layers by the empirical method", items + _beyond_the_method(slab.deck))


def zone_details(slab: Slab) -> dict[str, Amount]:
    if (zone := end_zone(slab)) is None:
        return {}
    zone = named(zone, "L_z", "Length of an end zone", END_ZONES)
    return {"zone.doubled": Amount.of("Zone of doubled bars, from each end", zone, SPAN)}


def strip_ratios(
    deck: Deck, by_strips: Sequence[Group], made: Sequence[Group]
) -> dict[str, Amount]:
    """Of the strip method's checks that the empirical method has replaced."""
    if max(deck.geometry.spans) * deck.geometry.stretch > LONGEST_SPAN * (1 + 1e-3):
        return {}
    own = {item.id for group in made for item in group.items}

    def shown(limit: Limit) -> Amount:
        title = f"Ratio by the strip method: {limit.title[0].lower()}{limit.title[1:]}"
        return Amount(title, float(limit.ratio), RATIO, where=limit.where)

    replaced = (each for each in limits_of(by_strips) if each.id not in own and each.applies)
    return {f"strip.{limit.id}": shown(limit) for limit in replaced}


def cautions(slab: Slab, ratios: Sequence[Amount]) -> Iterator[str]:
    if all(slab.bars[mat].steel for mat in MATS):
        return
    doubt = "" if GFRP.id in slab.deck.confirmations.held else "is doubtful, and "
    text = f"The empirical rule for GFRP {doubt}gives different bars from the strip method"
    if ratios:
        failed = sum(each.value > PASSING for each in ratios)
        text += f"; these would fail {failed or 'none'} of its checks"
    yield f"{text}."


def assumptions(slab: Slab) -> Iterator[str]:
    yield (
        "The empirical method relies on arching between the girders, and some owners forbid it. It "
        "replaces the checks of flexure, stress, cracking, deflection, punching, distribution and "
        "shrinkage there. What is said below of strips holds for the overhangs, and for the strip "
        "method's ratios, which are for information."
    )
    yield (
        "The longest span, along its main bars, meets the upper limits on the effective length, "
        "and the shortest span the lower one. A thicker overhang counts as of uniform depth, and a "
        "thinner one does not. Every edge needs the minimum overhang, a stage's temporary one too."
    )
    if (zone := end_zone(slab)) is not None:
        yield (
            f"All four layers are doubled for {SPAN.show(plain(zone), slab.units)} from each end, "
            "measured along the girders, by one more bar of the same size in each space. The "
            "overhang's checks do not count those bars."
        )
