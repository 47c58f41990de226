"""A mesh that is fine where moments are wanted, and grows with the distance from there."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fiberdeck.analysis.plate.solver import Plate
from fiberdeck.analysis.plate.splines import CUT, KINKED, Splines
from fiberdeck.mechanics.beam import Array

GROWTH = 0.5
"""How much larger an element is for each unit of its distance from a zone."""
_NEAR = 1e-3
"""Lines that are within this share of an element of each other are meshed as one."""


class Zone(NamedTuple):
    """Between two places, elements are of this size."""

    start: float
    end: float
    size: float


def graded(length: float, zones: Sequence[Zone], lines: Iterable[float], growth: float) -> Array:
    """The ends of elements along a length, among which are the ``lines``."""
    starts, ends, sizes = np.array(zones, dtype=float).T[:, :, None]
    least, fixed = float(sizes.min()), [0.0]
    for line in sorted(lines):
        if min(line - fixed[-1], length - line) > _NEAR * least:
            fixed.append(line)
    breaks = [np.zeros(1)]
    for low, high in pairwise([*fixed, length]):
        at = np.linspace(low, high, int(np.clip(2 * (high - low) / least, 16, 20_000)))
        density = 1 / (sizes + growth * np.maximum(np.maximum(starts - at, at - ends), 0)).min(0)
        count = np.concatenate([[0], np.cumsum(np.diff(at) * (density[1:] + density[:-1]) / 2)])
        steps = np.linspace(0, count[-1], max(int(np.ceil(count[-1] - 0.1)), 1) + 1)
        breaks.append(np.interp(steps[1:], count, at))
    return np.concatenate(breaks)


def mesh(
    plate: Plate, across: Sequence[Zone], along: Sequence[Zone], growth: float = GROWTH
) -> tuple[Splines, Splines]:
    """Across the plate and along it. The curvature may jump at a beam, and anything at a joint."""
    beams = [beam.at for beam in plate.beams]
    return (
        Splines(graded(plate.width, across, beams, growth), dict.fromkeys(beams, KINKED)),
        Splines(
            graded(plate.length, along, plate.joints, growth), dict.fromkeys(plate.joints, CUT)
        ),
    )
