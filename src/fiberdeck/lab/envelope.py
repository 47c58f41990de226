"""The envelope of a load-deflection record, and the knee at which the member cracked."""

from dataclasses import dataclass

import numpy as np

from fiberdeck.lab.records import Array, Indices

FAILED = 0.8
"""Past the peak, the envelope ends where the load falls below this share of it."""
SOFTER = 0.7
"""A knee is a crack if the stiffness after it is at most this share of that before it."""
FEWEST_LOADS = 4
_SEATED = 0.025
"""Readings under this share of the greatest load are mostly noise, and are not fitted."""
_MOST_POINTS = 150
_WORTH_A_LINE = 4
_FEWEST_FOR_THREE_LINES = 7


@dataclass(frozen=True)
class Cracking:
    """The first knee of an envelope. The stiffnesses are slopes, in N/mm.

    ``between`` holds the loads of the readings on either side of it, and ``readings_before``
    counts those that the first line rests on.
    """

    load: float
    stiffness_before: float
    stiffness_after: float
    between: tuple[float, float]
    readings_before: int


def envelope_rows(load: Array, deflection: Array) -> Indices:
    """The rows of first loading, and past the greatest load those that deflect further still."""
    peak = int(np.argmax(load))
    highest = np.maximum.accumulate(np.append(0.0, load))[:-1]
    rising = np.flatnonzero(load > highest)
    furthest = np.maximum.accumulate(deflection[peak:])
    falling = peak + 1 + np.flatnonzero(deflection[peak + 1 :] > furthest[:-1])
    falling = falling[np.logical_and.accumulate(load[falling] >= FAILED * load[peak])]
    rows = np.append(rising, falling) if rising.size else rising
    reached = np.maximum.accumulate(np.append(0.0, deflection[rows]))[:-1]
    return rows[deflection[rows] > reached]


def find_cracking(load: Array, deflection: Array) -> Cracking | None:
    """Fit two lines to an envelope that starts at the origin, or three if it also yields."""
    rising = np.arange(np.argmax(load) + 1)
    rising = rising[(rising == 0) | (load[rising] >= _SEATED * load.max())]
    if rising.size <= FEWEST_LOADS:
        return None
    loads, deflections = load[rising], deflection[rising]
    keep = np.arange(rising.size)
    if rising.size > _MOST_POINTS:
        keep = np.unique(np.searchsorted(loads, np.linspace(0, loads[-1], _MOST_POINTS)))
    x, y = loads[keep] / loads[-1], deflections[keep] / deflections[-1]
    # Misfit is relative, or the small deflections before cracking would count for nothing.
    slope, offset, misfit = _lines(x, y, 1 / (y + np.interp(0.25, x, y)) ** 2)
    knee, stop = _best_split(misfit)
    before, after = slope[0, knee], slope[knee, stop]
    bent = misfit[0, stop] > _WORTH_A_LINE * (misfit[0, knee] + misfit[knee, stop])
    if not (bent and 0 < before <= SOFTER * after):
        return None
    crossing = (offset[0, knee] - offset[knee, stop]) / (after - before)
    low, high = loads[keep[knee - 1]], loads[keep[knee]]
    scale = loads[-1] / deflections[-1]
    return Cracking(
        float(np.clip(crossing * loads[-1], low, high)),
        float(scale / before),
        float(scale / after),
        (float(low), float(high)),
        knee - 1,
    )


def _lines(x: Array, y: Array, weight: Array) -> tuple[Array, Array, Array]:
    """Slope, offset and squared misfit of the line through the points from i up to j, at [i, j]."""
    terms = weight * np.array([np.ones_like(x), x, y, x * x, x * y, y * y])
    running = np.pad(np.cumsum(terms, axis=1), ((0, 0), (1, 0)))
    total, sx, sy, sxx, sxy, syy = running[:, None, :] - running[:, :, None]
    index = np.arange(x.size + 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = (total * sxy - sx * sy) / (total * sxx - sx**2)
        offset = (sy - slope * sx) / total
        misfit = np.abs(syy - slope * sxy - offset * sy)
    usable = (index - index[:, None] >= 2) & np.isfinite(misfit)
    return slope, offset, np.where(usable, misfit, np.inf)


def _best_split(misfit: Array) -> tuple[int, int]:
    """The first point of the second line, and the point after its last."""
    count = len(misfit) - 1
    two = misfit[0] + misfit[:, count]
    three = misfit[0][:, None] + misfit + misfit[:, count]
    if count >= _FEWEST_FOR_THREE_LINES and _WORTH_A_LINE * three.min() + 1e-8 < two.min():
        return divmod(int(three.argmin()), count + 1)
    return int(two.argmin()), count
