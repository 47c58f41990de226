"""What vehicles are placed for.

The bars' moments are not linear in the loads, so no one influence surface gives their envelope.
Vehicles are placed for each of several aims, and the three moments that act together are kept for
each placing. The first aims are linear, and are met exactly. The last four are the Wood-Armer
moments themselves, with the dead load that goes with them.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from fiberdeck.analysis.plate.wood_armer import design_moments
from fiberdeck.mechanics.beam import Array

_SAGGING = [(1, 0, 0), (1, 0, 1), (1, 0, -1), (0, 1, 1), (0, 1, -1), (1, 0, 0), (0, 1, 0)]
AIMS = np.array([sign * np.array(aim) for aim in _SAGGING for sign in (1.0, -1.0)])
"""Factors on the three moments; for the last four, those by which a uniform load is placed.

Sagging and hogging take turns, and the first two are of the main bars' own moment.
"""
LINEAR = len(AIMS) - 4
LOADINGS = len(AIMS) + 4
"""The last four aims are met twice: by a row, and by one vehicle, for which they are exact."""
DEAD_SHARE = 0.6
"""The usual factor on dead load over that on one truck. It steers the search, and nothing else."""


def best_places(moments: NDArray[np.float32], dead: Array) -> Iterator[NDArray[np.intp]]:
    """For each aim, where along their last axis three moments meet it best."""
    first, second, twist = moments
    for aim in (first, first + twist, first - twist, second + twist, second - twist):
        yield from (aim.argmax(axis=-1), aim.argmin(axis=-1))
    for each in design_moments(*(moments + dead.astype(np.float32)[:, None, None])):
        yield each.argmax(axis=-1)


def scores(moments: Array, dead: Array) -> Array:
    """What a vehicle adds to each aim, from its moments by station, aim and centre."""
    found: Array = (moments @ AIMS[:, :, None])[..., 0]
    alone = design_moments(*dead.T)
    for n, aim in enumerate(range(LINEAR, len(AIMS))):
        together = np.moveaxis(moments[:, aim] + dead[:, None], -1, 0)
        found[:, aim] = design_moments(*together)[n] - alone[n][:, None]
    return found
