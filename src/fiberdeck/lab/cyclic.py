"""Beam and slab tests under repeated load, reduced specimen by specimen and series by series."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fiberdeck.errors import bad_input
from fiberdeck.lab.envelope import FEWEST_LOADS, Cracking, envelope_rows, find_cracking
from fiberdeck.lab.gauges import BLANK, OUT_OF_TRAVEL, Readings, load_steps, lost_from, screened
from fiberdeck.lab.records import Array, Indices, LabResult, number
from fiberdeck.lab.steps import NEAR_NOMINAL, STIFFNESS, LoadStep, measure_step, with_flags
from fiberdeck.lab.strains import Plane, Strains, extrapolated, mean_planes
from fiberdeck.models.ductility import Ductility, ductility
from fiberdeck.units import CURVATURE, FORCE, LENGTH, PERCENT, RATIO, STRESS, System

MOST_STEPS = 2000
_MOST_POINTS_SHOWN = 200
_FEW_READINGS = 12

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


def reduce_beam(
    name: str,
    readings: Readings,
    *,
    series: str = "",
    failed: bool = False,
    depth: float = math.nan,
) -> BeamTest:
    """Reduce one specimen's readings. ``failed`` says that the test went on to failure.

    ``depth`` is that of the bars which have strain gauges.
    """
    readings, reasons, notes = screened(readings)
    steps = _steps(name, readings, reasons)
    trusted = [step.rows for step in steps if not step.flag]
    rows = np.concatenate(trusted) if trusted else np.array([], dtype=np.intp)
    if rows.size:
        rows = rows[envelope_rows(readings.load[rows], readings.deflection[rows])]
    load, deflection = np.append(0, readings.load[rows]), np.append(0, readings.deflection[rows])
    start_lost = bool(steps and steps[0].flag)
    cracking = None if start_lost else find_cracking(load, deflection)
    energy = None
    if rows.size > 1:
        slope = None if failed else _unloading_slope(steps, readings, rows[-1])
        energy = ductility(deflection, load, unloading_slope=slope)
    test = BeamTest(
        name,
        series,
        readings,
        tuple(_runs(reasons, readings.line)),
        tuple(steps),
        (load, deflection),
        cracking,
        energy,
        failed,
        (*notes, *_notes(steps, rows.size, cracking)),
    )
    return _with_gauges(test, rows, depth)


def _with_gauges(test: BeamTest, rows: Indices, depth: float) -> BeamTest:
    """On the envelope up to its peak. Each strain is the mean of the gauges that gave a reading."""
    readings = test.readings
    if not rows.size or readings.bar is None or readings.concrete is None:
        return test
    rows, means = rows[: np.argmax(readings.load[rows]) + 1], []
    for place, gauges in (
        ("bars", readings.bar[:, rows]),
        ("concrete", readings.concrete[:, rows]),
    ):
        for gauge in gauges:
            if (lost := lost_from(gauge, readings.load[rows])) < rows.size:
                gauge[lost:] = np.nan
                note = (
                    f"A strain gauge on the {place} fell away or stood still while the load rose, "
                    f"and is left out from row {readings.line[rows[lost]]}."
                )
                test = replace(test, notes=(*test.notes, note))
        with np.errstate(invalid="ignore"):
            means.append(np.nansum(gauges, axis=0) / np.isfinite(gauges).sum(axis=0))
    bar, concrete = means
    if not (read := np.isfinite(bar) | np.isfinite(concrete)).any():
        return test
    load, shown = readings.load[rows][read], np.arange(read.sum())
    if load.size > _FEW_READINGS:
        peaks = np.searchsorted(load, [peak for peak, _ in test.first_loadings])
        shown = np.unique(np.minimum(peaks, load.size - 1))
    return test.with_strains(Strains(load, bar[read], concrete[read], shown.tolist(), depth))


def _steps(name: str, readings: Readings, reasons: NDArray[Any]) -> list[LoadStep]:
    used = reasons == ""
    gauge_failed = (reasons == BLANK) | (reasons == OUT_OF_TRAVEL)
    parts = load_steps(readings, used)
    if len(parts) > MOST_STEPS:
        cause = f"It has {len(parts):,} load steps, and the limit is {MOST_STEPS:,}."
        raise bad_input(name, cause, 'Give each load level one label in a "step" column.')
    steps = []
    for label, rows in parts:
        if used[rows].any():
            step = measure_step(label, rows[used[rows]], readings)
            lost = np.nan_to_num(readings.load[rows[gauge_failed[rows]]], nan=0)
            if step.rows.size == 1 and (lost > step.load).any():
                step = replace(step, flag="the reading at its peak is missing")
            steps.append(step)
    return with_flags(steps, readings) if steps else []


def _unloading_slope(steps: Sequence[LoadStep], readings: Readings, last: int) -> float | None:
    """From the end of the envelope to where that step was unloaded, if it was."""
    step = next(step for step in steps if step.rows[-1] >= last)
    shed = readings.load[last] - step.least_load
    recovered = readings.deflection[last] - step.residual
    return float(shed / recovered) if shed > 0 and recovered > 0 else None


def _runs(reasons: NDArray[Any], line: Indices) -> Iterator[LeftOut]:
    starts = np.flatnonzero(np.append(True, reasons[1:] != reasons[:-1]))
    for start, end in zip(starts, np.append(starts[1:], reasons.size), strict=True):
        if reasons[start]:
            yield LeftOut(int(line[start]), int(line[end - 1]), reasons[start])


def _notes(steps: Sequence[LoadStep], points: int, cracking: Cracking | None) -> Iterator[str]:
    unscaled = [s.label for s in steps if s.nominal > 0 and math.isnan(s.scaled) and not s.flag]
    if unscaled:
        low, high = NEAR_NOMINAL
        yield (
            f"Not scaled, as the peak is outside {low:.0%} to {high:.0%} of the nominal load: "
            f"step {', '.join(unscaled)}."
        )
    if cracking and cracking.readings_before == 1:
        yield "The cracking load is rough: it rests on one reading, taken to be uncracked."
    if not steps or cracking:
        return
    if steps[0].flag:
        yield "No cracking load: the first step is flagged."
    elif points < FEWEST_LOADS:
        yield f"No cracking load: that needs readings at {FEWEST_LOADS} rising loads or more."
    else:
        yield "No cracking load: the envelope has no knee, as when it was cracked before."
