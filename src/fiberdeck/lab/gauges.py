"""The readings of a beam test: true deflection, load steps, and the rows not to be trusted."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fiberdeck.formula import Mark, formula
from fiberdeck.formula.measures import Length
from fiberdeck.lab.records import Array, Indices, Mask
from fiberdeck.references import BOYD

CALIBRATION = "calibration row"
BLANK = "a reading is blank"
OUT_OF_TRAVEL = "the midspan gauge stood still while the load rose"

_ALIKE = 0.05
_OFF_SCALE = 1.5
_UNLOADED = 0.01
_REVERSAL = 0.05
_SAME_PEAK = 0.05
_STANDSTILL = 0.15
_FALLEN = 0.5
_NOISE = 50e-6
"""A strain that a sound gauge may drift by."""


@formula("Delta", source=BOYD.at("Appendix A", Mark.PRINTED))
def true_deflection(Delta_mid: Length, Delta_near: Length, Delta_far: Length) -> Length:
    """Midspan deflection, less the settlement of the supports."""
    return Delta_mid - (Delta_near + Delta_far) / 2


@dataclass(frozen=True, eq=False)
class Readings:
    """The rows of one specimen, in the order of the test, in N and mm with NaN for a blank.

    ``near`` and ``far`` are zero where the supports had no gauges. ``step`` labels each row's
    load step, ``exclude`` gives a reason to leave a row out, and both are "" for none. ``line``
    is each row's place in its table. ``bar`` and ``concrete`` have a row for each strain gauge.
    """

    load: Array
    midspan: Array
    near: Array
    far: Array
    nominal: Array
    step: NDArray[Any]
    exclude: NDArray[Any]
    line: Indices
    bar: Array | None = None
    concrete: Array | None = None

    @cached_property
    def deflection(self) -> Array:
        return np.asarray(true_deflection(self.midspan, self.near, self.far))


def screened(readings: Readings) -> tuple[Readings, NDArray[Any], list[str]]:
    """The readings zeroed and with loading positive, why each row is left out, and notes."""
    reasons = readings.exclude.astype(object)
    reasons[(reasons == "") & np.isnan(readings.load + readings.deflection)] = BLANK
    reasons[_calibration(readings, reasons == "")] = CALIBRATION
    used = reasons == ""
    if not used.any():
        return readings, reasons, []
    load = readings.load * (-1 if readings.load[used].sum() < 0 else 1)
    first, peak = int(np.argmax(used)), int(np.argmax(np.where(used, load, -np.inf)))
    gauges = np.array([readings.midspan, readings.near, readings.far])
    if unloaded := abs(load[first]) <= _UNLOADED * load[peak]:
        gauges -= gauges[:, first, None]
    # Each gauge may count either way, but under load the beam and its supports all move down.
    trend = gauges[:, used] @ load[used]
    midspan, near, far = gauges * np.where(trend < 0, -1, 1)[:, None]
    notes = [
        f"The {name} support gauge counts the other way from that at midspan, and is reversed."
        for name, own in zip(("near", "far"), trend[1:], strict=True)
        if own * trend[0] < -_UNLOADED * trend[0] ** 2
    ]
    reasons[_out_of_travel(load, midspan, used)] = OUT_OF_TRAVEL
    upright = replace(readings, load=load, midspan=midspan, near=near, far=far)
    notes += [
        f"A strain gauge on the {place} never moved, and is left out."
        for place, strains in (("bars", readings.bar), ("concrete", readings.concrete))
        if strains is not None and _dead(strains).any()
    ]
    bar, concrete = (
        None if strains is None else _upright(strains, load * used, first if unloaded else None)
        for strains in (readings.bar, readings.concrete)
    )
    nominal = np.abs(readings.nominal)
    return replace(upright, nominal=nominal, bar=bar, concrete=concrete), reasons, notes


def _dead(strains: Array) -> Mask:
    still = np.fmax.reduce(strains, axis=1) == np.fmin.reduce(strains, axis=1)
    return np.asarray(still & (np.isfinite(strains).sum(axis=1) > 1))


def _upright(strains: Array, load: Array, zero: int | None) -> Array:
    """Each gauge zeroed on a row, and turned so that it rises with the load."""
    strains = strains[~_dead(strains)]
    if zero is not None:
        strains = strains - np.nan_to_num(strains[:, zero, None])
    trend = np.nansum(strains * load, axis=1, keepdims=True)
    return np.asarray(np.where(trend < 0, -strains, strains))


def lost_from(strain: Array, load: Array) -> int:
    """The row from which a gauge fails on rising load, or else the number of rows.

    One that comes unstuck falls for good to under half of what it had read. One that passes its
    amplifier's range stays at its greatest reading.
    """
    rows = np.flatnonzero(np.isfinite(strain))
    read = strain[rows]
    before, after = np.maximum.accumulate(read), np.maximum.accumulate(read[::-1])[::-1]
    if (fallen := (after < _FALLEN * before) & (before - after > _NOISE)).any():
        return int(rows[np.argmax(fallen)])
    still = rows[read == read.max(initial=_NOISE)]
    if still.size and still[-1] == rows[-1] and np.ptp(load[still]) > _STANDSTILL * load.max():
        return int(still[0])
    return strain.size


def _calibration(readings: Readings, used: Mask) -> Mask:
    """Rows far beyond the test's loads, in which the gauges read alike or mirror the next row."""
    load, midspan = readings.load, readings.midspan
    suspect = np.abs(readings.deflection) < _ALIKE * np.abs(midspan)
    mirrored = np.ones(load.size - 1, dtype=bool)
    for channel in (load, midspan):
        mirrored &= np.abs(channel[1:] + channel[:-1]) < _ALIKE * np.abs(channel[1:])
    suspect |= np.append(mirrored, False) | np.append(False, mirrored)
    ordinary = np.abs(load[used & ~suspect])
    found: Mask = used & suspect & (np.abs(load) > _OFF_SCALE * ordinary.max(initial=0))
    return found & bool(ordinary.any())


def _out_of_travel(load: Array, midspan: Array, used: Mask) -> Mask:
    """Rows at the gauge's greatest reading, if it stays there over a wide range of load."""
    still: Mask = used & (midspan == midspan[used].max())
    return still & bool(still.sum() > 2 and np.ptp(load[still]) > _STANDSTILL * load[used].max())


def load_steps(readings: Readings, used: Mask) -> list[tuple[str, Indices]]:
    """The label and the rows of each step: by the labels, the nominal loads or the cycles."""
    rows = np.arange(used.size)
    labelled = readings.step != ""
    if labelled.any():
        starts = _changes(readings.step, labelled)
        return [(str(max(readings.step[part])), part) for part in np.split(rows, starts)]
    if np.isfinite(readings.nominal).any():
        starts = _changes(readings.nominal, np.isfinite(readings.nominal))
    else:
        starts = rows[used][_new_levels(readings.load[used])]
    return [(str(index), part) for index, part in enumerate(np.split(rows, starts), start=1)]


def _changes(values: NDArray[Any], given: Mask) -> Indices:
    """The rows at which a column takes a new value. A blank continues the value above it."""
    rows = np.flatnonzero(given)
    return np.extract(values[rows[1:]] != values[rows[:-1]], rows[1:])


def _new_levels(load: Array) -> Indices:
    """The rows that begin a cycle whose peak differs from that of the cycles before it."""
    starts: list[int] = []
    level = None
    for start, peak in _cycles(load):
        if level is None or abs(peak - level) > _SAME_PEAK * level:
            starts.append(start)
            level = peak
    return np.array(starts[1:], dtype=np.intp)


def _cycles(load: Array) -> list[tuple[int, float]]:
    """The first row and the peak of each cycle. Reversals as small as noise do not count."""
    noise = _REVERSAL * load.max(initial=0)
    cycles, start, peak, trough, lowest = [], 0, -np.inf, np.inf, 0
    for row, value in enumerate(load.tolist()):
        if trough < peak - noise and value > trough + noise:
            cycles.append((start, peak))
            start, peak, trough = lowest + 1, value, value
        elif value > peak:
            peak = trough = value
        elif value < trough:
            trough, lowest = value, row
    return [*cycles, (start, peak)]
