"""Shear in a beam, with or without stirrups, and whether it is a deep beam."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from fiberdeck.codes.aci_440_11_22 import leg_spacing
from fiberdeck.codes.beam_details import (
    NO_STIRRUPS,
    SHEAR_SECTION,
    shear_at_section,
    shear_without_stirrups,
)
from fiberdeck.codes.check import PASSING, Check, Limit, at, not_checked
from fiberdeck.codes.rules import Items
from fiberdeck.formula import Value, formula, minimum, named, plain, select
from fiberdeck.formula.measures import Force
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.beam.body import REGIONS, Body
from fiberdeck.members.result import Group
from fiberdeck.references import MECHANICS
from fiberdeck.units import AREA, FORCE, LENGTH, LINE_LOAD, System

_TELLING_SHARE = 1 / 3
"""A point load sets the shear span if it is this share of the greatest shear."""


@formula("V_n", source=MECHANICS)
def _with_stirrups(V_c: Force, V_f: Force) -> Force:
    """Nominal shear strength."""
    return V_c + V_f


@formula("V_n", source=MECHANICS)
def _capped(V_1: Force, V_max: Force) -> Force:
    """Nominal shear strength, within the limit on the web."""
    return minimum(V_1, V_max)


def _beside(body: Body, region: str, supports: Array) -> Value:
    """The greatest factored shear in the half spans beside these supports.

    Shear that falls away from a support is taken at d from its face. Where a span lifts, the shear
    rises away from the support instead, and is taken whole.
    """
    demands, geometry, d = body.demands, body.beam.geometry, body.sections[region].d
    options = []
    for side, where in demands.nearest_to(supports).items():
        for case in body.beam.standard.strength:
            shear = named(demands.shear_in(case, side, where)[0], "V_0")
            parts = demands.dead, demands.surfacing, demands.live
            load = np.dot((case.dead, case.surfacing, case.live), parts)
            w_u = body.note("w_u", load, LINE_LOAD, "Factored uniform load", MECHANICS)
            options += [
                shear_at_section(shear, w_u, geometry.support_width, d, min(geometry.spans)),
                demands.shear_in(case, -side, where)[0],
            ]
    return reduce(lambda a, b: select(plain(b) > plain(a) + 1e-6, b, a), options)


def demands_by_place(body: Body) -> dict[str, tuple[str, Value]]:
    """At each place, the region whose bars are in tension there, and the factored shear."""
    demands, supports = body.demands, body.demands.supports
    places = {"end-support": ("positive", _beside(body, "positive", supports[[0, -1]]))}
    if len(supports) > 2:
        places["interior-support"] = "negative", _beside(body, "negative", supports[1:-1])
        right, left = demands.nearest_to(supports[1:-1]).values()
        if np.any(sagging := demands.sagging() & (right | left)):
            places["span"] = "positive", demands.shear(sagging)[0]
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
            "stirrups-area", "Minimum stirrups", rules.least_area, stirrups.area, AREA, rules.source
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
        if rules.greatest_leg_spacing is not None:
            across = body.leg_spacing(), rules.greatest_leg_spacing, LENGTH, rules.source
            on_stirrups.append(Limit("stirrups-legs", "Leg spacing", *across, detailing=True))
    capacity = strength.factored(nominal)
    items: Items = [Limit("shear", "Shear", demand, capacity, FORCE, strength.source)]
    if not stirrups and not body.beam.is_slab:
        allowed = body.beam.book(shear_without_stirrups, capacity)
        items.append(
            Limit("stirrups-needed", "Shear without stirrups", demand, allowed, FORCE, NO_STIRRUPS)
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


def leg_warnings(body: Body, units: System) -> Iterator[str]:
    """Legs that are crowded, or far apart under a standard that sets no limit."""
    table, stirrups = body.beam.bars.stirrups, body.stirrups
    if not table or not stirrups:
        return
    spacing, section = plain(body.leg_spacing()), body.sections["positive"]
    clear = spacing - body.layers["stirrups"].diameter
    if table.legs > 2 and clear * PASSING < body.concrete.aggregate:
        yield (
            f"bars.stirrups.legs: the {LENGTH.show(clear, units)} between the legs is less than "
            "the largest aggregate. Use fewer legs."
        )
    rules = body.rules.stirrups(section, body.bending["positive"][1], stirrups)
    usual = plain(leg_spacing(0, section.concrete.strength, section.web, section.d))
    if rules.greatest_leg_spacing is None and spacing > usual * PASSING:
        yield (
            f"bars.stirrups.legs: the legs are {LENGTH.show(spacing, units)} apart. No limit of "
            f"this standard is known, but ACI 440.11-22 allows at most "
            f"{LENGTH.show(usual, units)}. Consider more legs."
        )


def is_deep(span: float, d: float) -> bool:
    return span * PASSING < SHEAR_SECTION["n_d"] * d


def shear_span(body: Body) -> float:
    """The least distance from a support to a telling point load, or else to a midspan."""
    demands = body.demands
    shear, case, _ = demands.shear()
    distances = [
        float(np.abs(demands.supports - point.at).min())
        for point in demands.points
        if case.dead * point.dead + case.live * point.live >= _TELLING_SHARE * plain(shear)
    ]
    return min([min(body.beam.geometry.spans) / 2, *distances])
