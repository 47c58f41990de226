"""Shear in a beam, with or without stirrups, and whether it is a deep beam."""

from dataclasses import replace

import numpy as np

from fiberdeck.codes.check import Check, Limit, at, not_checked
from fiberdeck.codes.rules import Items
from fiberdeck.formula import Value, formula, minimum, named, plain
from fiberdeck.formula.measures import Force, Length, LineLoad, Span
from fiberdeck.members.beam.body import REGIONS, Body
from fiberdeck.members.beam.demands import Mask
from fiberdeck.members.result import Group
from fiberdeck.references import ASSUMED, MECHANICS
from fiberdeck.units import AREA, FORCE, LENGTH, LINE_LOAD

DEEP = 2.5
"""A shear span of fewer effective depths makes a deep beam."""
_TELLING_SHARE = 1 / 3
"""A point load sets the shear span if it is this share of the greatest shear."""


@formula("V_u", source=ASSUMED)
def _at_section(V_0: Force, w_u: LineLoad, b_s: Length, d: Length, L: Span) -> Force:
    """Shear at d from the support's face; a point load in between still counts."""
    return V_0 - w_u * minimum(b_s / 2 + d, L / 4)


@formula("V_n", source=MECHANICS)
def _with_stirrups(V_c: Force, V_f: Force) -> Force:
    """Nominal shear strength."""
    return V_c + V_f


@formula("V_n", source=MECHANICS)
def _capped(V_1: Force, V_max: Force) -> Force:
    """Nominal shear strength, within the limit on the web."""
    return minimum(V_1, V_max)


@formula("V_lim", source=ASSUMED)
def _without_stirrups(V_r: Force) -> Force:
    """Greatest factored shear of a beam with no stirrups."""
    return V_r / 2


def _at_support(body: Body, region: str, where: Mask) -> Value:
    demands, geometry = body.demands, body.beam.geometry
    shear, case, _ = demands.shear(where)
    load = case.dead * demands.dead + case.surfacing * demands.surfacing + case.live * demands.live
    w_u = body.note("w_u", load, LINE_LOAD, "Factored uniform load", MECHANICS)
    return _at_section(
        named(shear, "V_0"),
        w_u,
        geometry.support_width,
        body.sections[region].d,
        min(geometry.spans),
    )


def demands_by_place(body: Body) -> dict[str, tuple[str, Value]]:
    """At each place, the region whose bars are in tension there, and the factored shear."""
    demands = body.demands
    x, supports = demands.stations, demands.supports
    distance = np.abs(np.subtract.outer(x, supports))
    by_end = np.isin(distance.argmin(axis=1), (0, len(supports) - 1))
    places = {"end-support": ("positive", _at_support(body, "positive", by_end))}
    if len(supports) > 2:
        places["interior-support"] = "negative", _at_support(body, "negative", ~by_end)
        sagging = np.convolve(demands.envelope(demands.bending[1]) > 0, [1, 1, 1], "same") > 0
        if np.any(sagging & ~by_end):
            places["span"] = "positive", demands.shear(sagging & ~by_end)[0]
    return places


def _limits(body: Body, region: str, demand: Value) -> tuple[Items, Items]:
    """Those on the shear, and those on the stirrups themselves."""
    section, resistance, stirrups = body.sections[region], body.bending[region][1], body.stirrups
    strength = body.rules.shear(section, resistance, stirrups=stirrups is not None)
    nominal, on_stirrups = strength.of(body.concrete), list[Limit | Check]()
    if stirrups:
        rules = body.rules.stirrups(section, resistance, stirrups)
        nominal = _with_stirrups(nominal, rules.force)
        if rules.greatest_shear is not None:
            nominal = _capped(named(nominal, "V_1"), rules.greatest_shear)
        least = Limit(
            "stirrups-area", "Least stirrups", rules.least_area, stirrups.area, AREA, rules.source
        )
        spacing = Limit(
            "stirrups-spacing",
            "Stirrup spacing",
            stirrups.spacing,
            rules.greatest_spacing,
            LENGTH,
            rules.source,
        )
        on_stirrups = [replace(least, detailing=True), replace(spacing, detailing=True)]
    capacity = strength.factored(nominal)
    items: Items = [Limit("shear", "Shear", demand, capacity, FORCE, strength.source)]
    if not stirrups and not body.beam.is_slab:
        allowed = _without_stirrups(capacity)
        items.append(
            Limit("stirrups-needed", "Shear without stirrups", demand, allowed, FORCE, ASSUMED)
        )
    return items, on_stirrups


def shear(body: Body, places: dict[str, tuple[str, Value]]) -> Group:
    items: Items = []
    for place, (region, demand) in places.items():
        on_shear, on_stirrups = _limits(body, region, demand)
        items += at(place, ["stirrups", REGIONS[region][0]], on_shear)
        items += at(place, ["stirrups"], on_stirrups if place != "span" else [])
    if body.beam.is_slab and body.beam.loads.points:
        reason = "A point load is taken as a line across the slab."
        items.append(not_checked("punching.point-load", "Punching, point load", reason))
    return Group("Shear", items)


def shear_span(body: Body) -> float:
    """The least distance from a support to a telling point load, or else to a midspan."""
    beam, demands = body.beam, body.demands
    shear, case, _ = demands.shear(demands.stations >= 0)
    distances = [
        float(np.abs(demands.supports - point.at).min())
        for point in beam.loads.points
        if case.dead * point.dead + case.live * point.live >= _TELLING_SHARE * plain(shear)
    ]
    return min(min(beam.geometry.spans) / 2, *(a for a in distances if a > 1), np.inf)
