"""Punching of a deck under a wheel."""

from dataclasses import replace
from functools import reduce

import numpy as np

from fiberdeck.codes.check import Limit
from fiberdeck.codes.deck_details import GRID_SPLICE, MEAN_MODULUS
from fiberdeck.codes.rules import LIGHTWEIGHT_PUNCHING, Punched, Shear
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import Length, Ratio
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.estimates import beside_the_code
from fiberdeck.members.result import Amount, Group
from fiberdeck.models import calibrated
from fiberdeck.models.punching import geometry
from fiberdeck.models.punching.research import jacobson_2005
from fiberdeck.references import GEOMETRY, MECHANICS
from fiberdeck.units import FORCE, LENGTH, RATIO

_PARTS = ("bottom_main", "bottom_distribution")
_GRID_NOTE = (
    "Jacobson's equation is a fit to the mean of tests. The resistance factor is assumed. "
    "Outside the range of those tests the standard's equation is checked as well."
)


@formula("d", source=GEOMETRY)
def _mean_depth(d_x: Length, d_y: Length) -> Length:
    """Mean effective depth of the bottom mat; x is across the girders and y along them."""
    return (d_x + d_y) / 2


@formula("rho_f", source=GEOMETRY)
def _mean_ratio(rho_x: Ratio, rho_y: Ratio) -> Ratio:
    """Mean reinforcement ratio of the bottom mat."""
    return (rho_x + rho_y) / 2


@formula("z", source=MECHANICS)
def _mean_lever_arm(z_x: Length, d_x: Length, d: Length) -> Length:
    """Lever arm at the mean depth."""
    return z_x - (d_x - d)


def _directions(slab: Slab) -> tuple[Value, Value, Value, Value]:
    across, along = slab.section("bottom_main"), slab.section("bottom_distribution")
    rho_x = slab.note("rho_x", plain(across.rho), RATIO)
    rho_y = named(along.rho, "rho_y")
    return rho_x, named(across.bars.modulus, "E_x"), rho_y, named(along.bars.modulus, "E_y")


def punched(slab: Slab, vehicle: Vehicle) -> Punched:
    across = slab.section("bottom_main")
    along = slab.section("bottom_distribution")
    note = slab.note
    directions = _directions(slab)
    d_x = note("d_x", plain(across.d), LENGTH)
    d = _mean_depth(d_x, note("d_y", plain(along.d), LENGTH))
    z_x = named(across.lever_arm(slab.resistance(across)), "z_x")
    return Punched(
        d,
        slab.h,
        _mean_ratio(directions[0], directions[2]),
        slab.book(geometry.average_modulus, *directions, under=MEAN_MODULUS),
        _mean_lever_arm(z_x, d_x, d),
        slab.concrete,
        note("c_1", vehicle.patch_across, LENGTH),
        note("c_2", vehicle.patch_along, LENGTH),
    )


def _limits(slab: Slab, combination: Combination) -> list[Limit]:
    vehicle = slab.traffic[combination.traffic].vehicle
    wheel = slab.note("P", vehicle.wheel, FORCE)
    load = strips.factored_wheel(combination.live, vehicle.presence[0], vehicle.impact, wheel)
    load = named(load, "P_u", f"Factored {vehicle.name} wheel load", combination.source)
    place = "wheel" if combination.traffic == "normal" else combination.traffic
    plate = punched(slab, vehicle)

    def limit(topic: str, title: str, strength: Shear, note: str = "") -> Limit:
        capacity = strength.factored(strength.of(slab.concrete))
        title = f"{title}, {vehicle.name} wheel"
        assumed = (LIGHTWEIGHT_PUNCHING,) * slab.concrete.lightweight
        id, source = f"{topic}.{place}", strength.source
        return Limit(id, title, load, capacity, FORCE, source, note, assumed, parts=_PARTS)

    # A mat with any FRP in it takes the rules for FRP, which allow for its stiffness.
    mat = "bottom_distribution" if slab.layers["bottom_main"].steel else "bottom_main"
    standard = limit("punching", "Punching", slab.rules(mat).punching(plate))
    if not slab.is_grid("bottom"):
        return [standard]
    rho, fc = geometry.average_ratio(*_directions(slab)), slab.concrete.strength
    u = named(geometry.rectangular_perimeter(plate.across, plate.along, plate.d, 1.5), "u")
    strength = Shear(jacobson_2005(rho, fc, u, plate.d), slab.book[GRID_SPLICE]["phi"], GRID_SPLICE)
    outside = reduce(
        np.logical_or, (out for out, _ in jacobson_2005.outside(rho=rho, fc=fc, d=plate.d))
    )
    splice = limit("punching-splice", "Punching at a grid's lap splice", strength, _GRID_NOTE)
    return [splice, replace(standard, applies=outside)]


def punching(slab: Slab) -> Group:
    limits = [each for case in slab.failure_combinations for each in _limits(slab, case)]
    along = slab.section("bottom_distribution")
    return Group("Punching", limits, lambda: [along.bars.area, along.d])


def punching_estimate(slab: Slab) -> dict[str, Amount]:
    """The calibrated model beside the standard's nominal strength, for a bottom mat of FRP bars."""
    if any(slab.layers[mat].steel for mat in _PARTS):
        return {}
    plate = punched(slab, slab.traffic["normal"].vehicle)
    nominal = slab.rules("bottom_main").punching(plate).of(slab.concrete)
    d, rho, modulus = (
        slab.note(value.symbol, value.value, value.kind)
        for value in (plate.d, plate.rho, plate.modulus)
    )
    estimate = calibrated.punching(
        plate.across, plate.along, d, slab.concrete.strength, rho, modulus
    )
    unlike = [
        *estimate.outside,
        *(["not fitted to lightweight concrete"] * slab.concrete.lightweight),
    ]
    return beside_the_code("punching", plain(nominal), estimate, unlike)
