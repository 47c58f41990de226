"""Reinforcing products, and the bar that a product and a size make."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

from pydantic import Field, model_validator

from fiberdeck.errors import Problem, bad_input
from fiberdeck.materials.sizes import EXAMPLES, standard_size
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.schema import Choice, Quantity, Table, fold
from fiberdeck.units import (
    AREA,
    FORCE,
    KILOGRAM,
    LENGTH,
    MODULUS,
    STRESS,
    UNIT_WEIGHT,
    Kind,
    System,
)


@dataclass(frozen=True)
class Material:
    """What a bar is made of. The ranges, in MPa, are those outside which a value is refused."""

    name: str
    steel: bool
    modulus: tuple[float, float]
    strength: tuple[float, float]
    density: float
    """In kg/m3. For FRP it is an assumed, typical value, used only for weights and prices."""


def _steel(name: str) -> Material:
    return Material(name, True, (160e3, 220e3), (200, 900), 7850)


MATERIALS = {
    "gfrp": Material("glass FRP", False, (20e3, 90e3), (250, 2200), 2100),
    "bfrp": Material("basalt FRP", False, (25e3, 100e3), (300, 2500), 2100),
    "cfrp": Material("carbon FRP", False, (70e3, 600e3), (500, 4500), 1600),
    "afrp": Material("aramid FRP", False, (30e3, 150e3), (400, 3000), 1350),
    "steel": _steel("black steel"),
    "epoxy-steel": _steel("epoxy-coated steel"),
    "stainless-steel": _steel("stainless steel"),
}

_Strength = Annotated[float, Quantity(STRESS, "200 MPa", "4500 MPa")]
_Modulus = Annotated[float, Quantity(MODULUS, "20 GPa", "600 GPa")]


@dataclass(frozen=True)
class Bar:
    """One product in one size. ``strength`` is guaranteed for FRP, and at yield for steel."""

    product: str
    size: str
    material: str
    diameter: float
    area: float
    strength: float
    modulus: float
    unit_weight: float
    grid: bool = False

    @property
    def steel(self) -> bool:
        return MATERIALS[self.material].steel


class ProductSize(Table):
    """A size in which a product is made, with whatever differs from the standard or the product."""

    name: str = Field(description=f"Such as {EXAMPLES}, or a name of your own.")
    diameter: Annotated[float, Quantity(LENGTH, "3 mm", "80 mm")] | None = Field(
        None, description="For a grid, the depth of the bar."
    )
    area: Annotated[float, Quantity(AREA, "5 mm2", "3000 mm2")] | None = None
    strength: _Strength | None = None
    force: Annotated[float, Quantity(FORCE, "1 kN", "5000 kN")] | None = Field(
        None, description="The guaranteed force of one bar, in place of a strength."
    )
    modulus: _Modulus | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, data: Any) -> Any:
        return {"name": data} if isinstance(data, str) else data


@lru_cache(maxsize=256)
def _bare_size(name: str) -> ProductSize:
    return ProductSize.model_validate(name)


class Product(Table):
    """A make of bar or grid."""

    base: str | None = Field(
        None, description="A catalogue product that fills in what is left out."
    )
    material: Annotated[str, Choice(*MATERIALS)] | None = None
    strength: _Strength | None = Field(
        None, description="Guaranteed tensile strength of FRP; yield strength of steel."
    )
    modulus: _Modulus | None = Field(None, description="Default for steel: 200 GPa.")
    grid: bool = Field(False, description="True for a bar of a pultruded double-layer grid.")
    density: Annotated[float, Quantity(UNIT_WEIGHT, "1000 kg/m3", "8500 kg/m3")] | None = None
    sizes: tuple[ProductSize, ...] = Field(
        (), max_length=30, description="The sizes on offer. Default: any standard size."
    )
    source: str = Field("", description="Where the values come from, and their date.")

    def bar(self, name: str, size: str) -> Bar:
        """The bar of this product, called ``name``, in the given size."""
        own = self._own_size(size)
        standard = standard_size(own.name)
        diameter = own.diameter or (standard and standard.diameter)
        area = own.area or (standard and standard.area)
        if not diameter or not area:
            mend = f"Write a size such as {EXAMPLES}, or give its diameter and area in the product."
            raise bad_input("", f'"{size}" is not a known size.', mend)
        if self.material is None:
            raise bad_input("", "The product has no material.", "Give it one.")
        material = MATERIALS[self.material]
        return Bar(
            name,
            standard.name if standard else own.name,
            self.material,
            diameter,
            area,
            own.force / area if own.force else own.strength or self.strength or 0.0,
            own.modulus or self.modulus or (STEEL_MODULUS if material.steel else 0.0),
            self.density or material.density * KILOGRAM / 1e9,
            self.grid,
        )

    def sets_by_size(self, key: str, size: str) -> bool:
        """Whether this size has a ``strength`` or a ``modulus`` of its own."""
        own = self._own_size(size)
        return bool(getattr(own, key) or (key == "strength" and own.force))

    def _own_size(self, size: str) -> ProductSize:
        if not self.sizes:
            return _bare_size(size)
        wanted = standard_size(size)
        for own in self.sizes:
            if fold(own.name) == fold(size) or (wanted and wanted == standard_size(own.name)):
                return own
        # A bare number is certain where the product is made in US sizes alone.
        if all(own.name.startswith("#") for own in self.sizes):
            for own in self.sizes:
                if own.name == f"#{size.strip()}":
                    return own
        names = ", ".join(own.name for own in self.sizes)
        raise bad_input("", f'The product is not made in size "{size}".', f"Use one of: {names}.")

    def problems_at(self, place: str, units: System) -> Iterator[Problem]:
        """What is missing from the product, or implausible for its material."""
        if self.material is None:
            yield Problem(
                f"{place}.material", "This is missing.", f"Use one of: {', '.join(MATERIALS)}."
            )
            return
        material = MATERIALS[self.material]
        if self.grid and material.steel:
            yield Problem(f"{place}.grid", "Only FRP is made as a pultruded grid.", "Remove it.")
        found: dict[str, Problem] = {}
        for index, own in enumerate(self.sizes or (ProductSize.model_validate("#5"),), start=1):
            if not standard_size(own.name) and not (own.diameter and own.area):
                cause = f'"{own.name}" is not a standard size.'
                yield Problem(f"{place}.sizes[{index}]", cause, "Give its diameter and area.")
                continue
            bar = self.bar("", own.name)
            for key, kind, value, limits in (
                ("strength", STRESS, bar.strength, material.strength),
                ("modulus", MODULUS, bar.modulus, material.modulus),
            ):
                if value < limits[0] or value > limits[1]:
                    cause, mend = _implausible(value, limits, kind, material, units)
                    found.setdefault(key, Problem(f"{place}.{key}", cause, mend))
        yield from found.values()


def _implausible(
    value: float, limits: tuple[float, float], kind: Kind, material: Material, units: System
) -> tuple[str, str]:
    span = " to ".join(kind.show(limit, units, 3) for limit in limits)
    if not value:
        return "This is missing.", f"Add the maker's value; {material.name} lies within {span}."
    cause = f"{kind.show(value, units)} is implausible for {material.name}."
    return cause, f"Check the number, its unit and the material: it must lie within {span}."
