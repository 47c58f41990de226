"""The ``[products]`` entry of a design file that tensile tests support."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit

from fiberdeck.errors import InputError
from fiberdeck.materials.bars import Product
from fiberdeck.materials.sizes import standard_size
from fiberdeck.schema import validate
from fiberdeck.units import AREA, LENGTH, MODULUS, STRESS, Kind, System, format_number

ASSUMED_MATERIAL = "gfrp"


@dataclass(frozen=True)
class Offer:
    """The design values of one size. The size is blank, and the area NaN, where not stated."""

    size: str
    area: float
    strength: float
    modulus: float
    maker_modulus: float


@dataclass(frozen=True)
class Entry:
    """``text`` is TOML, and is empty where a design file would refuse it."""

    text: str
    notes: list[str]


def product_entry(
    name: str, material: str, offers: Sequence[Offer], source: str, system: System
) -> Entry:
    """Each size keeps the area that its stresses are on, so that its force is the tested one."""
    notes = [f"{name} {offer.size}".strip() + f": {n}" for offer in offers for n in _notes(offer)]
    if not material:
        notes.append(f"{name}: The material is not stated, so the entry says {ASSUMED_MATERIAL}.")
    table: dict[str, Any] = {"material": material or ASSUMED_MATERIAL}
    sizes = tomlkit.array().multiline(True)
    for offer in offers:
        values = _values(offer, system)
        if offer.size:
            sizes.append(tomlkit.inline_table())
            sizes[-1].update(name=offer.size, **values)
        else:
            table |= values
    table["source"] = f"Tensile tests in {source}: mean strength less 3 standard deviations"
    if sizes:
        table["sizes"] = sizes
    text = tomlkit.dumps({"products": {name: table}})
    try:
        product = validate(Product, tomlkit.parse(text).unwrap()["products"][name])
        problems = tuple(product.problems_at("", system))
    except InputError as error:
        problems = error.problems
    if problems:
        reasons = (f"{p.place.strip('.')}: {p.cause} {p.mend}" for p in problems)
        return Entry("", [f"{name}: There is no entry for a design file. {r}" for r in reasons])
    return Entry(text, notes)


def _notes(offer: Offer) -> list[str]:
    notes = []
    if math.isnan(offer.modulus):
        notes.append("No modulus was measured, so the entry takes the maker's.")
    if math.isnan(offer.area):
        notes.append("No area is stated, so the entry holds only if stresses are on nominal areas.")
    return notes


def _values(offer: Offer, system: System) -> dict[str, str]:
    modulus = offer.maker_modulus if math.isnan(offer.modulus) else offer.modulus
    values = {}
    if math.isfinite(offer.area):
        if not standard_size(offer.size):
            values["diameter"] = LENGTH.show(math.sqrt(4 * offer.area / math.pi), system)
        values["area"] = _rounded_down(offer.area, AREA, system, 4)
    values["strength"] = _rounded_down(offer.strength, STRESS, system, 4 if system == "us" else 3)
    if math.isfinite(modulus):
        values["modulus"] = _rounded_down(modulus, MODULUS, system, 3)
    return values


def _rounded_down(value: float, kind: Kind, system: System, digits: int) -> str:
    shown = kind.convert(value, system)
    place = min(10.0 ** (math.floor(math.log10(shown)) + 1 - digits), 1)
    return f"{format_number(math.floor(shown / place + 1e-6) * place, 6)} {kind.unit(system)}"
