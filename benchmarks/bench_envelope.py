"""The moment and shear envelopes of two wheels on a continuous strip, against PyCBA."""

from collections.abc import Iterator

import numpy as np
import pycba
from harness import Ratio, best_time

from fiberdeck.mechanics.beam import ContinuousBeam, point_loads

SPANS = [1.0, *[2.44] * 5, 1.0]
GAUGE, WHEEL, STEP = 1.83, 71.2, 0.025
ENDS = np.cumsum([0, *SPANS])


def theirs() -> pycba.Envelopes:
    supports = [0, 0, *[-1, 0] * 6, 0, 0]
    vehicle = pycba.Vehicle(np.array([GAUGE]), np.array([WHEEL, WHEEL]))
    return pycba.BridgeAnalysis(pycba.BeamAnalysis(SPANS, 1.0, supports), vehicle).run_vehicle(STEP)


def ours(stations: np.ndarray) -> np.ndarray:
    """The greatest and least moment, then shear, at PyCBA's own stations, span by span."""
    front = STEP * np.arange(round((ENDS[-1] + GAUGE) / STEP) + 1)
    rear = np.where(front < GAUGE, ENDS[-1] + 1, front - GAUGE)
    response = ContinuousBeam(ENDS[1:-1], ENDS[-1]).under(point_loads(front, rear))
    spans = []
    for part in np.array_split(stations, len(SPANS)):
        effects = response.moment(part), response.shear(part)
        spans.append(
            [extreme(effect, axis=1) for effect in effects for extreme in (np.max, np.min)]
        )
    return WHEEL * np.hstack(spans)


def measure() -> Iterator[Ratio]:
    other = theirs()
    expected = other.Mmax, other.Mmin, other.Vmax, other.Vmin
    # Shear has two values at a support or under a wheel, so those stations are not compared.
    steps = np.concatenate([other.x, other.x + GAUGE]).reshape(2, -1) / STEP
    clear = np.abs(steps - steps.round()).min(axis=0) > 1e-6
    clear &= np.abs(np.subtract.outer(other.x, ENDS)).min(axis=1) > 1e-6
    for found, values in zip(ours(other.x), expected, strict=True):
        np.testing.assert_allclose(found[clear], values[clear], atol=1e-6)
    mine = best_time(lambda: ours(other.x), repeats=20)
    yield Ratio(
        "Moment and shear envelope of two wheels",
        "PyCBA",
        mine,
        best_time(theirs, repeats=3),
        100,
        faster=True,
    )
