"""A beam's covers and spacings, a slab's shrinkage bars, and development and lap lengths."""

from fiberdeck.codes import detailing
from fiberdeck.codes.check import Check, Limit, at, not_checked
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Value, formula, minimum, named, plain
from fiberdeck.formula.measures import Force, Length, Moment, Stress
from fiberdeck.members.beam.body import REGIONS, Body
from fiberdeck.members.placing import area_on_width
from fiberdeck.members.result import Amount, Group
from fiberdeck.references import ASSUMED, GEOMETRY, MECHANICS
from fiberdeck.units import INCH, LENGTH


@formula("l_a", source=ASSUMED)
def _past_end_support(x: Length, M_r: Moment, V_u: Force, l_e: Length) -> Length:
    """Length for the bottom bars: from the greatest moment, and no more than the shear allows."""
    return minimum(x, M_r / V_u) + l_e


@formula("f_f", source=MECHANICS)
def _outer_stress(f_m: Stress, f_1: Stress, f_fu: Stress) -> Stress:
    """Stress in the outer row."""
    return f_m * f_1 / f_fu


def _secondary(body: Body, name: str, cover: Value) -> Bars:
    placed = body.layers[name]
    diameter, one, spacing = placed.noted(body.note)
    area = area_on_width(one, body.web, spacing)
    return placed.as_bars(body.rules, body.note, f"{name} bars", area, diameter, spacing, cover)


def covers(body: Body) -> Group:
    beam, rules, items = body.beam, body.rules, list[Limit | Check]()
    for face, bars in body.bars.items():
        limits = [
            detailing.cover(rules, bars, bars.cover, top=face == "top"),
            detailing.clear_spacing(bars, body.concrete),
        ]
        items += at(
            face,
            [face],
            [*limits, detailing.main_spacing(bars, body.h)] if beam.is_slab else limits,
        )
    if beam.bars.stirrups:
        left = min(main.cover for main in beam.faces.values()) - body.layers["stirrups"].diameter
        cover = body.note("c_c", left, LENGTH, "Cover to the stirrups", GEOMETRY)
        items += at(
            "stirrups",
            ["stirrups"],
            [detailing.cover(rules, _secondary(body, "stirrups", cover), cover, top=False)],
        )
    if beam.bars.transverse:
        bars = _secondary(body, "transverse", beam.bars.bottom.cover)
        items += at(
            "transverse", ["transverse"], rules.shrinkage(bars, body.web, body.h, body.web, 1)
        )
    elif beam.is_slab:
        reason = "Give bars.transverse to have them checked."
        items += at("transverse", [], [not_checked("shrinkage", "Shrinkage bars", reason)])
    if beam.bars.top:
        gap = body.note(
            "g", body.room(), LENGTH, "Clear distance between the top and bottom bars", GEOMETRY
        )
        limit = Limit("clearance", "Clear distance", INCH, gap, LENGTH, ASSUMED, detailing=True)
        items += at("rows", list(beam.faces), [limit])
    return Group("Cover and spacing", items)


def _length(body: Body, region: str, stress: Value) -> Value:
    face = REGIONS[region][0]
    bars = body.bars[face]
    if body.beam.faces[face].rows > 1:
        stress = _outer_stress(
            named(stress, "f_m"), plain(bars.strength), plain(body.sections[region].bars.strength)
        )
    below = (
        plain(bars.cover)
        if face == "bottom"
        else body.depth - plain(bars.cover) - plain(bars.diameter)
    )
    return detailing.development_length(
        body.rules, bars, body.concrete, stress, body.note("h_below", below, LENGTH)
    )


def development(body: Body, end_shear: Value) -> Group:
    geometry, demands, note, items = body.beam.geometry, body.demands, body.note, []
    beyond = note("l_e", geometry.end_length - detailing.END_COVER, LENGTH)
    for region in body.regions:
        face, sign = REGIONS[region]
        moments, resistance, _ = body.bending[region]
        length = _length(
            body,
            region,
            detailing.needed_stress(resistance.bar_stress, moments.strength, resistance.moment),
        )
        place = demands.moment(sign, *body.beam.standard.strength)[1]
        reach = min(place, demands.supports[-1] - place)
        if region == "positive":
            available = _past_end_support(reach, resistance.moment, end_shear, beyond)
        else:
            title = "From the greatest moment to the nearer end of the bars"
            available = note("l_a", reach + plain(beyond), LENGTH, title, GEOMETRY)
        limit = Limit(
            "development",
            "Development length",
            length,
            available,
            LENGTH,
            body.rules.development_source,
        )
        items += at(region, [face], [limit])
    return Group("Development", items)


def length_details(body: Body) -> dict[str, Amount]:
    details = {}
    for region in body.regions:
        face, length = REGIONS[region][0], _length(body, region, body.bending[region][1].bar_stress)
        details[f"development.{face}"] = Amount.of(f"Development length, {face} bars", length)
        details[f"lap.{face}"] = Amount.of(
            f"Lap length, {face} bars", detailing.lap_length(body.rules, length)
        )
    return details
