"""Every provision of every edition, by its id, with its equations and its stamp."""

import hashlib
from collections.abc import Iterator
from functools import cache
from typing import Any

from fiberdeck.codes import (
    aashto_gfrp_2018,
    aashto_lrfd,
    aci_440_1r,
    aci_440_11_22,
    beam_details,
    beams,
    boyd_1997,
    concrete,
    deck_details,
    decks,
    detailing,
    empirical,
    frp,
    nzta_2013,
    pier,
    rules,
)
from fiberdeck.formula import Formula, Provision
from fiberdeck.formula.stated import canonical
from fiberdeck.loads import collision, combinations, plates, rating, strips, vehicles
from fiberdeck.materials import concrete as material
from fiberdeck.models import bond, flexure

_MODULES = (
    vehicles,
    combinations,
    strips,
    plates,
    material,
    concrete,
    aashto_gfrp_2018,
    aashto_lrfd,
    flexure,
    aci_440_1r,
    bond,
    aci_440_11_22,
    nzta_2013,
    boyd_1997,
    frp,
    rules,
    decks,
    detailing,
    deck_details,
    collision,
    rating,
    pier,
    empirical,
    beams,
    beam_details,
)
"""Those that declare provisions, and the equations that cite them."""


def _within(value: Any) -> Iterator[Any]:
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _within(each)
    else:
        yield value


@cache
def _declared() -> list[Any]:
    named = (item for module in _MODULES for item in vars(module).items())
    return list(_within([value for name, value in named if not name.startswith("__")]))


@cache
def register() -> dict[str, Provision]:
    """An edition's provisions stand together, and our own assumptions last."""
    found = {each.id: each for each in _declared() if isinstance(each, Provision)}
    editions = list(dict.fromkeys(each.reference for each in found.values()))
    ordered = sorted(
        found.values(), key=lambda p: (p.reference.id == "fiberdeck", editions.index(p.reference))
    )
    return {each.id: each for each in ordered}


def equations(provision: Provision) -> list[Formula[...]]:
    own = (each for each in _declared() if isinstance(each, Formula) and each.source == provision)
    return list(dict.fromkeys([*provision.shares, *own]))


@cache
def stamp(provision: Provision) -> str:
    """A short hash of what an engineer confirms: the rule, its equations and our factors."""
    parts = [
        provision.rule,
        *sorted(map(canonical, equations(provision))),
        *sorted(f"{name} = {factor.written()}" for name, factor in provision.factors.items()),
    ]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:10]
