"""From the readings of one beam test to its steps, envelope, cracking load and strains."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fiberdeck.errors import bad_input
from fiberdeck.lab.cyclic import BeamTest, LeftOut
from fiberdeck.lab.envelope import FEWEST_LOADS, Cracking, envelope_rows, find_cracking
from fiberdeck.lab.gauges import BLANK, OUT_OF_TRAVEL, Readings, load_steps, lost_from, screened
from fiberdeck.lab.records import Indices
from fiberdeck.lab.steps import NEAR_NOMINAL, LoadStep, measure_step, with_flags
from fiberdeck.lab.strains import Strains
from fiberdeck.models.ductility import ductility

MOST_STEPS = 2000
_FEW_READINGS = 12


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
