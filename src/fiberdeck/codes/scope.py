"""What lies outside each standard. Such a member is still calculated, but never plainly passes."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from fiberdeck.materials.bars import MATERIALS, Bar
from fiberdeck.materials.catalogue import find_product
from fiberdeck.materials.sizes import standard_size
from fiberdeck.units import KSI, MODULUS, STRESS, System

Scope: TypeAlias = Callable[[Bar, System], Iterator[str]]
"""The reasons for which a bar is outside a standard."""

_GRID_ANCHORAGE = "A grid is anchored by its cross bars. Its development and laps are not checked."
_D7957_MODULUS = 6500 * KSI
_STRONGEST_STEEL = 75.5 * KSI
_ROUNDING = 0.995
"""A value converted from other units and rounded still meets its limit."""


def ordinary_steel(bar: Bar, units: System) -> Iterator[str]:
    if bar.strength > _STRONGEST_STEEL:
        yield (
            f"{bar.product} yields at {STRESS.show(bar.strength, units)}; the strain limits used "
            "here are those of grades up to 75 ksi (520 MPa)."
        )


def d7957(bar: Bar, units: System) -> Iterator[str]:
    """AASHTO's guide specifications and ACI 440.11-22 cover only the bars of ASTM D7957."""
    covered = "The standard covers only the glass bars of ASTM D7957"
    if bar.material != "gfrp" or bar.grid:
        what = "a grid" if bar.grid else MATERIALS[bar.material].name
        yield f"{covered}, and {bar.product} is {what}; it is given the factors of glass bars."
        yield from [_GRID_ANCHORAGE] * bar.grid
        return
    if bar.modulus < _ROUNDING * _D7957_MODULUS:
        has, needs = (MODULUS.show(each, units) for each in (bar.modulus, _D7957_MODULUS))
        yield f"{covered}, with a modulus of at least {needs}; {bar.product} has {has}."
    name, listed = find_product("astm-d7957", {})
    sizes = [listed.bar(name, each.name) for each in listed.sizes]
    least = np.interp(bar.diameter, [b.diameter for b in sizes], [b.strength for b in sizes])
    size = standard_size(bar.size)
    nominal = bar.strength * bar.area / size.area if size else bar.strength
    if nominal < _ROUNDING * least:
        has, needs = (STRESS.show(each, units) for each in (nominal, least))
        yield (
            f"{covered}, which at this diameter reach {needs} on the nominal area; {bar.product} "
            f"in {bar.size} has {has}."
        )


def aci_guide(bar: Bar, units: System) -> Iterator[str]:
    if bar.material == "bfrp":
        yield f"ACI 440.1R does not cover basalt: {bar.product} is given the factors of glass."
    if bar.grid:
        yield f"The bond and crack rules of ACI 440.1R are for bars, and {bar.product} is a grid."
        yield _GRID_ANCHORAGE


def boyd_frp(bar: Bar, units: System) -> Iterator[str]:
    yield (
        "The standard that Boyd follows covers only steel. FRP is checked with its true modulus "
        "and with ACI 440.1R-06."
    )
    yield from aci_guide(bar, units)


def new_zealand_steel(bar: Bar, units: System) -> Iterator[str]:
    yield (
        "The New Zealand procedure is for FRP. Steel is checked by AASHTO LRFD under New Zealand "
        "loads, not by NZS 3101."
    )
    yield from ordinary_steel(bar, units)


LIGHTWEIGHT = (
    "The standard does not cover lightweight concrete with FRP. The design is outside it and rests "
    "on Liu's research (2011), whose panels were of sand-lightweight concrete."
)
LIGHTWEIGHT_WITH_STEEL = (
    "The standard's own factors for lightweight concrete with steel are not implemented. The "
    "design takes those of Liu's research (2011) on panels with GFRP."
)
