"""The bond coefficient kb that makes ACI 440.1R-06 fit measured crack widths."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fiberdeck.lab.records import Array, LabResult, number
from fiberdeck.materials.concrete import aci_modulus
from fiberdeck.mechanics import cracked
from fiberdeck.models.cracking import UNTESTED_BOND_COEFFICIENT, crack_width
from fiberdeck.units import LENGTH, MOMENT, RATIO, STRESS, System

FEW_READINGS = 5
STEEL_BOND_COEFFICIENT = 1.0


@dataclass(frozen=True)
class Crack:
    """A measured width, and the rectangular section that it was measured on, in N and mm.

    ``stress`` is the bars' stress if that was measured. Like the concrete's modulus and the
    yield strength, it is otherwise NaN.
    """

    name: str
    width: float
    moment: float
    b: float
    h: float
    d: float
    area: float
    spacing: float
    bar_modulus: float
    concrete_strength: float
    concrete_modulus: float = math.nan
    stress: float = math.nan
    yield_strength: float = math.nan
    exclude: str = ""

    @cached_property
    def _neutral_axis(self) -> float:
        modulus = self.concrete_modulus
        if math.isnan(modulus):
            modulus = aci_modulus(self.concrete_strength)
        rho = cracked.reinforcement_ratio(self.area, self.b, self.d)
        n = cracked.modular_ratio(self.bar_modulus, modulus)
        return float(cracked.neutral_axis_ratio(rho, n))

    @cached_property
    def bar_stress(self) -> float:
        if math.isfinite(self.stress):
            return self.stress
        return float(cracked.bar_stress(self.moment, self.area, self.d, self._neutral_axis))

    def predicted(self, bond_coefficient: float) -> float:
        beta = cracked.strain_gradient(self.h, self.d, self._neutral_axis)
        cover = self.h - self.d
        return float(
            crack_width(
                self.bar_stress, self.bar_modulus, beta, cover, self.spacing, bond_coefficient
            )
        )

    @property
    def bond_coefficient(self) -> float:
        """The kb that gives exactly this width."""
        return self.width / self.predicted(1.0) if self.bar_stress > 0 else math.nan

    @property
    def set_aside(self) -> str:
        if self.exclude:
            return self.exclude
        if not self.width > 0:
            return "no crack was measured"
        if not self.bar_stress > 0:
            return "the bars carry no stress"
        return "the bars have yielded" if self.bar_stress > self.yield_strength else ""


@dataclass(frozen=True, eq=False)
class BondFit:
    """The cracks of one kind of bar."""

    name: str
    cracks: tuple[Crack, ...]

    @cached_property
    def used(self) -> list[Crack]:
        return [crack for crack in self.cracks if not crack.set_aside]

    @cached_property
    def widths(self) -> tuple[Array, Array]:
        """With kb = 1, and as measured."""
        unit = np.array([crack.predicted(1.0) for crack in self.used])
        return unit, np.array([crack.width for crack in self.used])

    @property
    def bond_coefficient(self) -> float:
        """By least squares on the widths."""
        unit, measured = self.widths
        return float(unit @ measured / (unit @ unit)) if self.used else math.nan

    @property
    def standard_error(self) -> float:
        unit, measured = self.widths
        if unit.size < 2:
            return math.nan
        gaps = measured - self.bond_coefficient * unit
        return math.sqrt(gaps @ gaps / (unit.size - 1) / (unit @ unit))

    @property
    def greatest(self) -> float:
        """The least kb with which no measured crack is wider than predicted."""
        return max((crack.bond_coefficient for crack in self.used), default=math.nan)

    def notes(self) -> Iterator[str]:
        for crack in self.cracks:
            if crack.set_aside:
                yield f"{crack.name} is set aside: {crack.set_aside}."
        if len(self.used) < FEW_READINGS:
            yield f"Too few readings ({len(self.used)}) for a design value."
        if self.bond_coefficient < STEEL_BOND_COEFFICIENT:
            yield "The fit is below 1, the value for steel bars: confirm it before design."
        if self.bond_coefficient > UNTESTED_BOND_COEFFICIENT:
            yield f"The fit is above {UNTESTED_BOND_COEFFICIENT}, the value for untested FRP bars."

    def to_dict(self, system: System) -> dict[str, Any]:
        return {
            "group": self.name,
            "count": len(self.used),
            "kb": number(self.bond_coefficient, RATIO, system),
            "standard_error": number(self.standard_error, RATIO, system),
            "greatest_kb": number(self.greatest, RATIO, system),
            "readings": [
                {
                    "id": crack.name,
                    "moment": number(crack.moment, MOMENT, system),
                    "bar_stress": number(crack.bar_stress, STRESS, system),
                    "width": number(crack.width, LENGTH, system),
                    "fitted_width": number(crack.predicted(self.bond_coefficient), LENGTH, system),
                    "kb": number(crack.bond_coefficient, RATIO, system),
                    "set_aside": crack.set_aside or None,
                }
                for crack in self.cracks
            ],
            "notes": list(self.notes()),
        }


@dataclass(frozen=True, eq=False)
class CrackWidths(LabResult):
    """Measured crack widths. ``fits`` has the bond coefficient of each group."""

    page = "lab_cracks"
    fits: tuple[BondFit, ...]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        head = self._head(system, width=LENGTH, moment=MOMENT, stress=STRESS)
        return head | {"groups": [fit.to_dict(system) for fit in self.fits]}
