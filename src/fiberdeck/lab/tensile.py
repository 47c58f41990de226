"""Tensile tests of bars: the statistics of each lot, and its guaranteed strength."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fiberdeck.formula import Mark, formula
from fiberdeck.formula.measures import Stress
from fiberdeck.lab.coupons import Coupon
from fiberdeck.lab.product import Entry, Offer, product_entry
from fiberdeck.lab.records import LabResult, Origin, number
from fiberdeck.materials.sizes import standard_size
from fiberdeck.references import CANTERBURY
from fiberdeck.units import AREA, MODULUS, RATIO, STRESS, Kind, System

FEWEST_TESTS = 3
"""Fewer valid tests than this give no guaranteed strength."""
FEW_TESTS = 5
SAME_SIZE = 1.12
"""Bars with no named size are one lot until the area steps up by more than this factor."""
_WIDE_SCATTER = 0.10


@formula("f_fu", source=CANTERBURY.at("Section 3.3", Mark.PRINTED))
def guaranteed_strength(f_mean: Stress, sigma: Stress) -> Stress:
    """Guaranteed tensile strength."""
    return f_mean - 3 * sigma


@dataclass(frozen=True)
class Statistics:
    """Of a sample: the deviation divides by one less than the count."""

    count: int
    mean: float
    deviation: float

    @classmethod
    def of(cls, values: Iterable[float]) -> "Statistics":
        known = [value for value in values if math.isfinite(value)]
        return cls(
            len(known),
            float(np.mean(known)) if known else math.nan,
            float(np.std(known, ddof=1)) if len(known) > 1 else math.nan,
        )

    @property
    def cov(self) -> float:
        return self.deviation / self.mean

    def to_dict(self, kind: Kind, system: System) -> dict[str, Any]:
        return {
            "count": self.count,
            "mean": number(self.mean, kind, system),
            "standard_deviation": number(self.deviation, kind, system),
            "cov": number(self.cov, RATIO, system),
        }


@dataclass(frozen=True, eq=False)
class Lot:
    """The tests of one product in one size."""

    product: str
    size: str
    coupons: tuple[Coupon, ...]

    @property
    def name(self) -> str:
        return f"{self.product} {self.size}".strip()

    @cached_property
    def valid(self) -> list[Coupon]:
        return [coupon for coupon in self.coupons if not coupon.set_aside]

    @cached_property
    def strength(self) -> Statistics:
        return Statistics.of(coupon.strength for coupon in self.valid)

    @cached_property
    def modulus(self) -> Statistics:
        return Statistics.of(coupon.modulus for coupon in self.valid)

    @cached_property
    def area(self) -> float:
        """The mean area that the stresses are on."""
        return Statistics.of(coupon.area for coupon in self.valid or self.coupons).mean

    @property
    def guaranteed(self) -> float:
        """NaN where the tests are too few, or scatter so widely that nothing is left."""
        value = float(guaranteed_strength(self.strength.mean, self.strength.deviation))
        return value if self.strength.count >= FEWEST_TESTS and value > 0 else math.nan

    @cached_property
    def maker_strength(self) -> float:
        return float(np.fmax.reduce([coupon.maker_strength for coupon in self.coupons]))

    @cached_property
    def maker_modulus(self) -> float:
        return float(np.fmax.reduce([coupon.maker_modulus for coupon in self.coupons]))

    def notes(self) -> Iterator[str]:
        count = self.strength.count
        if count < FEWEST_TESTS:
            yield f"A guaranteed strength needs {FEWEST_TESTS} valid tests, and there are {count}."
        elif count < FEW_TESTS:
            yield f"With only {count} valid tests the standard deviation is very uncertain."
        if self.strength.cov > _WIDE_SCATTER:
            yield (
                f"The strengths scatter widely (COV {self.strength.cov:.0%}). "
                "Look for an invalid failure or a mixed lot."
            )
        for what, ratio in (
            ("guaranteed strength", self.guaranteed / self.maker_strength),
            ("mean modulus", self.modulus.mean / self.maker_modulus),
        ):
            if ratio < 1 - 1e-9:
                yield f"The {what} is {100 * (1 - ratio):.2g}% below the maker's value."

    def to_dict(self, system: System) -> dict[str, Any]:
        return {
            "product": self.product,
            "size": self.size,
            "area": number(self.area, AREA, system),
            "strength": self.strength.to_dict(STRESS, system)
            | {"guaranteed": number(self.guaranteed, STRESS, system)}
            | _against(self.guaranteed, self.maker_strength, STRESS, system),
            "modulus": self.modulus.to_dict(MODULUS, system)
            | _against(self.modulus.mean, self.maker_modulus, MODULUS, system),
            "specimens": [
                {
                    "id": coupon.name,
                    "strength": number(coupon.strength, STRESS, system),
                    "modulus": number(coupon.modulus, MODULUS, system),
                    "set_aside": coupon.set_aside or None,
                }
                for coupon in self.coupons
            ],
        }


def _against(value: float, maker: float, kind: Kind, system: System) -> dict[str, Any]:
    return {
        "maker": number(maker, kind, system),
        "ratio_to_maker": number(value / maker, RATIO, system),
    }


@dataclass(frozen=True, eq=False)
class TensileTests(LabResult):
    """Tensile tests reduced to design values. ``lots`` has one item a product and size."""

    page = "lab_tensile"
    lots: tuple[Lot, ...]

    def products(self, units: System | None = None) -> str:
        """The ``[products]`` entries for a design file; empty where the tests give none."""
        entries = self._entries(units or self.units)
        return "\n".join(entry.text for entry in entries if entry.text)

    def notes(self, units: System | None = None) -> list[str]:
        coupons = [coupon for lot in self.lots for coupon in lot.coupons]
        return [
            *self.origin.notes,
            *(f"{c.name} is set aside: {c.set_aside}." for c in coupons if c.set_aside),
            *(f"{c.name}: {c.note}" for c in coupons if c.note and not c.set_aside),
            *(f"{lot.name}: {note}" for lot in self.lots for note in lot.notes()),
            *(note for entry in self._entries(units or self.units) for note in entry.notes),
        ]

    def _entries(self, system: System) -> Iterator[Entry]:
        for product in dict.fromkeys(lot.product for lot in self.lots):
            lots = [lot for lot in self.lots if lot.product == product]
            offers = [
                Offer(lot.size, lot.area, lot.guaranteed, lot.modulus.mean, lot.maker_modulus)
                for lot in lots
                if math.isfinite(lot.guaranteed)
            ]
            if offers:
                material = lots[0].coupons[0].material
                yield product_entry(product, material, offers, self.origin.name, system)

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        return self._head(system, strength=STRESS, modulus=MODULUS, area=AREA) | {
            "lots": [lot.to_dict(system) for lot in self.lots],
            "products": self.products(system),
            "notes": self.notes(system),
        }


def reduce_tensile(coupons: Sequence[Coupon], origin: Origin) -> TensileTests:
    """Sort the tests into lots, by product, material and size."""
    unnamed = _sizes_by_area([c.area for c in coupons if not c.size and math.isfinite(c.area)])
    materials: dict[str, set[str]] = {}
    for coupon in coupons:
        materials.setdefault(coupon.product, set()).add(coupon.material)
    lots: dict[tuple[str, str], list[Coupon]] = {}
    for coupon in coupons:
        standard = standard_size(coupon.size)
        size = standard.name if standard else coupon.size or unnamed.get(coupon.area, "")
        product = coupon.product or "tested"
        if len(materials[coupon.product]) > 1:
            product += f"-{coupon.material or 'unstated'}"
        lots.setdefault((product, size), []).append(coupon)
    return TensileTests(origin, tuple(Lot(*key, tuple(lot)) for key, lot in lots.items()))


def _sizes_by_area(areas: Sequence[float]) -> dict[float, str]:
    """A size for each area: the mean diameter of the areas that lie close to it."""
    ordered = np.sort(areas)
    steps = np.flatnonzero(ordered[1:] > SAME_SIZE * ordered[:-1]) + 1
    return {
        float(area): f"{math.sqrt(4 * group.mean() / math.pi):.3g} mm"
        for group in np.split(ordered, steps)
        for area in group
    }
