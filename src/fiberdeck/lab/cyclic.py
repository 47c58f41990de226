"""The results of beam and slab tests under repeated load, by specimen and by series."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np

from fiberdeck.lab.envelope import Cracking
from fiberdeck.lab.gauges import Readings
from fiberdeck.lab.records import Array, LabResult, number
from fiberdeck.lab.steps import STIFFNESS, LoadStep
from fiberdeck.lab.strains import Plane, Strains, extrapolated, mean_planes
from fiberdeck.models.ductility import Ductility
from fiberdeck.units import CURVATURE, FORCE, LENGTH, PERCENT, RATIO, STRESS, System

_MOST_POINTS_SHOWN = 200

Curves: TypeAlias = Mapping[str, tuple[Array, Array]]
"""By method, the total applied load and the deflection that it causes."""


@dataclass(frozen=True)
class LeftOut:
    """A run of rows that are left out for one reason, by their lines in the table."""

    first: int
    last: int
    reason: str

    @property
    def lines(self) -> str:
        one = self.first == self.last
        return f"row {self.first}" if one else f"rows {self.first} to {self.last}"


@dataclass(frozen=True, eq=False)
class BeamTest:
    """One specimen. ``envelope`` is load and true deflection, from the origin."""

    name: str
    series: str
    readings: Readings
    left_out: tuple[LeftOut, ...]
    steps: tuple[LoadStep, ...]
    envelope: tuple[Array, Array]
    cracking: Cracking | None
    energy: Ductility | None
    failed: bool
    notes: tuple[str, ...]
    predictions: Curves = field(default_factory=dict)
    strains: Strains | None = None

    def with_strains(self, strains: Strains) -> "BeamTest":
        cracking = self.cracking.load if self.cracking else 0.0
        return replace(self, strains=extrapolated(strains, failed=self.failed, cracking=cracking))

    @property
    def all_notes(self) -> tuple[str, ...]:
        return self.notes + (self.strains.notes if self.strains else ())

    @property
    def first_loadings(self) -> list[tuple[float, float]]:
        """Load and deflection at the peaks on the envelope, or else at its quarter points."""
        load, deflection = self.envelope
        if load.size < 2:
            return []
        rising = load[: np.argmax(load) + 1]
        peaks = [step.load for step in self.steps if not step.flag and step.load in rising[1:]]
        loads = np.unique(peaks) if len(peaks) > 1 else rising[-1] * np.arange(1, 5) / 4
        rows = np.unique(np.searchsorted(rising, loads))
        return [(float(load[row]), float(deflection[row])) for row in rows]

    def predicted(self, method: str, load: float) -> float:
        """NaN beyond the load at which the method's curve ends."""
        loads, deflections = self.predictions[method]
        return float(np.interp(load * (1 - 1e-12), loads, deflections, right=math.nan))

    def to_dict(self, system: System) -> dict[str, Any]:
        crack = self.cracking
        return {
            "id": self.name,
            "series": self.series or None,
            "steps": [step.to_dict(system) for step in self.steps],
            "left_out": [{"rows": [r.first, r.last], "reason": r.reason} for r in self.left_out],
            "envelope": _curve(*self.envelope, system),
            "cracking": crack
            and {
                "load": number(crack.load, FORCE, system),
                "between": [number(load, FORCE, system) for load in crack.between],
                "stiffness_before": number(crack.stiffness_before, STIFFNESS, system),
                "stiffness_after": number(crack.stiffness_after, STIFFNESS, system),
            },
            "energy_ratio": self.energy and number(self.energy.ratio, RATIO, system),
            "class": self.energy.rating if self.energy and self.failed else None,
            "predictions": {name: _curve(*c, system) for name, c in self.predictions.items()},
            "strains": self.strains and self.strains.to_dict(system),
            "notes": list(self.all_notes),
        }


def _curve(load: Array, deflection: Array, system: System) -> dict[str, Any]:
    keep = np.linspace(0, load.size - 1, min(load.size, _MOST_POINTS_SHOWN)).round().astype(int)
    return {
        "load": [number(value, FORCE, system) for value in load[keep]],
        "deflection": [number(value, LENGTH, system) for value in deflection[keep]],
    }


@dataclass(frozen=True)
class SeriesMean:
    """The mean deflection of a series on its ``visit``-th step to a nominal load."""

    series: str
    nominal: float
    visit: int
    deflection: float
    specimens: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class CyclicTests(LabResult):
    """Reduced beam tests. ``specimens`` has one item for each."""

    page = "lab_cyclic"
    specimens: tuple[BeamTest, ...]

    @property
    def means(self) -> list[SeriesMean]:
        """Flagged steps are left out."""
        found: dict[tuple[str, float, int], dict[str, float]] = {}
        for test in self.specimens:
            visits: Counter[float] = Counter()
            for step in test.steps:
                if test.series and math.isfinite(step.nominal):
                    visits[step.nominal] += 1
                    values = found.setdefault((test.series, step.nominal, visits[step.nominal]), {})
                    if not step.flag and math.isfinite(step.scaled):
                        values[test.name] = step.scaled
        return [
            SeriesMean(*key, float(np.mean(list(values.values()))), tuple(values))
            for key, values in found.items()
            if values
        ]

    @property
    def mean_strains(self) -> dict[str, list[Plane]]:
        """Of each series that has strain gauges on more than one specimen."""
        gauged: dict[str, list[Strains]] = {}
        for test in self.specimens:
            if test.series and test.strains:
                gauged.setdefault(test.series, []).append(test.strains)
        return {name: mean_planes(each) for name, each in gauged.items() if len(each) > 1}

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        kinds = {"load": FORCE, "deflection": LENGTH, "stiffness": STIFFNESS, "depth": LENGTH}
        kinds |= {"strain": PERCENT, "stress": STRESS, "curvature": CURVATURE}
        return self._head(system, **kinds) | {
            "specimens": [test.to_dict(system) for test in self.specimens],
            "series": [
                {
                    "series": mean.series,
                    "nominal_load": number(mean.nominal, FORCE, system),
                    "visit": mean.visit,
                    "mean_deflection": number(mean.deflection, LENGTH, system),
                    "specimens": list(mean.specimens),
                }
                for mean in self.means
            ],
            "mean_strains": [
                {"series": name, "load": number(plane.load, FORCE, system), **plane.to_dict(system)}
                for name, planes in self.mean_strains.items()
                for plane in planes
            ],
        }
