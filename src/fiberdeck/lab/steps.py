"""The load steps of a beam test: peak, permanent set, and the steps in which a gauge failed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fiberdeck.formula import Mark, formula
from fiberdeck.formula.measures import Force, Length
from fiberdeck.lab.gauges import Readings
from fiberdeck.lab.records import Array, Indices, Mask, number
from fiberdeck.references import BOYD, MECHANICS
from fiberdeck.units import FORCE, LENGTH, Kind, System

STIFFNESS = Kind("stiffness", "kip/in", "kN/mm")
UNLOADED = 0.6
"""A step gives a permanent set if its load falls to this share of its peak."""
NEAR_NOMINAL = (0.5, 1.5)
"""The shares of the nominal load from which a deflection is scaled to it."""
ERRATIC = 2.5
"""A support gauge has failed if it moves this many times more, or less, than it usually does."""
MATTERS = 0.10
"""...and if that shifts the true deflection by this share of the movement at midspan."""
_SLIGHT_LOAD = 0.05
_LOWER_LOAD = 0.8
_JUMP = 0.5


@formula("Delta_n", source=BOYD.at("Section 5.3", Mark.PRINTED))
def at_nominal_load(Delta: Length, P: Force, P_n: Force) -> Length:
    """Deflection scaled to the nominal load."""
    return Delta * P_n / P


@formula("Delta_0", source=MECHANICS)
def permanent_set(Delta: Length, P: Force, Delta_min: Length, P_min: Force) -> Length:
    """Permanent set, where the unloading line meets zero load."""
    return Delta_min - P_min * (Delta - Delta_min) / (P - P_min)


@dataclass(frozen=True, eq=False)
class LoadStep:
    """One load level. ``residual`` is the deflection at ``least_load``, after the last peak.

    ``flag`` says why the step is not trusted, and is empty if it is. The predictions are for
    the greatest load so far, and need the member.
    """

    label: str
    rows: Indices
    nominal: float
    load: float
    deflection: float
    least_load: float
    residual: float
    flag: str = ""
    predicted_set: float = math.nan
    predicted_stiffness: float = math.nan

    @property
    def scaled(self) -> float:
        low, high = NEAR_NOMINAL
        if not 0 < low * self.nominal <= self.load <= high * self.nominal:
            return math.nan
        return float(at_nominal_load(self.deflection, self.load, self.nominal))

    @property
    def permanent_set(self) -> float:
        if self.residual > self.deflection:
            return math.nan  # The specimen gave way, and has no unloading line.
        return float(permanent_set(self.deflection, self.load, self.residual, self.least_load))

    @property
    def reloading_stiffness(self) -> float:
        """The slope of the line from the residual to the peak."""
        recovered = self.deflection - self.residual
        return (self.load - self.least_load) / recovered if recovered > 0 else math.nan

    def to_dict(self, system: System) -> dict[str, Any]:
        return {
            "step": self.label,
            "nominal_load": number(self.nominal, FORCE, system),
            "peak_load": number(self.load, FORCE, system),
            "peak_deflection": number(self.deflection, LENGTH, system),
            "deflection_at_nominal": number(self.scaled, LENGTH, system),
            "least_load": number(self.least_load, FORCE, system),
            "residual_deflection": number(self.residual, LENGTH, system),
            "permanent_set": number(self.permanent_set, LENGTH, system),
            "reloading_stiffness": number(self.reloading_stiffness, STIFFNESS, system),
            "predicted_permanent_set": number(self.predicted_set, LENGTH, system),
            "predicted_reloading_stiffness": number(self.predicted_stiffness, STIFFNESS, system),
            "flag": self.flag or None,
        }


def measure_step(label: str, rows: Indices, readings: Readings) -> LoadStep:
    """Over repeated cycles the peak is the greatest deflection within 2% of the greatest load."""
    load, deflection = readings.load[rows], readings.deflection[rows]
    top = np.flatnonzero(load >= load.max() - 0.02 * abs(load.max()))
    cycles = np.split(top, np.flatnonzero(np.diff(top) > 1) + 1)
    # Of equal loads the last is taken, so that creep under a held load counts.
    peaks = np.array([cycle[::-1][np.argmax(load[cycle][::-1])] for cycle in cycles])
    peak = peaks[np.argmax(deflection[peaks])]
    after = peaks[-1] if load[peaks[-1] :].min() <= UNLOADED * load[peak] else peak
    trough = load.size - 1 - np.argmin(load[after:][::-1])
    unloaded = load[peak] > 0 and load[trough] <= UNLOADED * load[peak]
    return LoadStep(
        label,
        rows,
        float(np.fmax.reduce(readings.nominal[rows])),
        float(load[peak]),
        float(deflection[peak]),
        float(load[trough]) if unloaded else math.nan,
        float(deflection[trough]) if unloaded else math.nan,
    )


def with_flags(steps: Sequence[LoadStep], readings: Readings) -> list[LoadStep]:
    """The steps, with a flag on each in which a gauge failed."""
    flags = dict(_support_faults(steps, readings))
    checked: list[LoadStep] = []
    greatest = last = None
    slight = _SLIGHT_LOAD * max(step.load for step in steps)
    for index, step in enumerate(steps):
        flag = step.flag or flags.get(index, "")
        if not flag and step.load > slight and step.deflection <= 0:
            flag = "the true deflection under load is not positive"
        if not flag and greatest and last and _jumped(step, last, greatest, readings):
            flag = "the deflection jumped between steps: a gauge slipped or the specimen failed"
        checked.append(replace(step, flag=flag))
        if not flag:
            last = step
            greatest = step if greatest is None or step.load > greatest.load else greatest
    return checked


def _jumped(step: LoadStep, last: LoadStep, greatest: LoadStep, readings: Readings) -> bool:
    """Whether every reading of a lighter step lies far beyond where the step before it ended."""
    beyond = readings.deflection[step.rows].min() - last.residual
    jump = np.minimum(beyond, step.permanent_set - last.permanent_set)
    return step.load < _LOWER_LOAD * greatest.load and bool(jump > _JUMP * greatest.deflection)


def _support_faults(steps: Sequence[LoadStep], readings: Readings) -> Iterator[tuple[int, str]]:
    """Compare each support gauge's travel per unit load with its median over the steps."""
    channels = (readings.load, readings.midspan, readings.near, readings.far)
    travel = np.array([[_travel(c, readings, step.rows) for c in channels] for step in steps])
    moving = np.flatnonzero(travel[:, 0] > 0)
    load, midspan, near, far = travel[moving].T
    midspan = np.abs(midspan)
    for name, own, other in (("near", near, far), ("far", far, near)):
        if not own.any():
            failed = np.abs(other) / 2 > MATTERS * midspan
            fault = "did not move, though the other did"
        elif moving.size >= 3:
            usual, others_usual = (np.median(gauge / load) * load for gauge in (own, other))
            failed = _erratic(own, usual) & (np.abs(own - usual) / 2 > MATTERS * midspan)
            # Supports that bed in move unusually too, but both of them do.
            failed &= _erratic(own * others_usual, other * usual) | (not other.any())
            fault = "moved much more or less than in the other steps"
        else:
            continue
        for index in moving[failed]:
            yield int(index), f"the {name} support gauge {fault}"


def _erratic(travel: Array, usual: Array) -> Mask:
    return (travel > ERRATIC * usual) | (travel < usual / ERRATIC)


def _travel(channel: Array, readings: Readings, rows: Indices) -> float:
    load = readings.load[rows]
    return float(channel[rows[np.argmax(load)]] - channel[rows[np.argmin(load)]])
