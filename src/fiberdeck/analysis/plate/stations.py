"""Where a plate's moments are found: at the same stations across it, in several rows along it."""

from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from fiberdeck.analysis.model import SLACK, CrossSection
from fiberdeck.analysis.plate.solver import Plate
from fiberdeck.loads.plates import END_ZONE
from fiberdeck.loads.traffic import distinct
from fiberdeck.mechanics.beam import Array

_SPAN = np.array([0, 1.5, 3, 4, 5, 6, 7, 8, 9, 10.5, 12]) / 12
"""The stations between a span's two design sections."""
_BESIDE = 1e-3
"""The least distance from a girder's centre, where its torsion makes the moment jump."""


class Row(NamedTuple):
    """Moments at ``v``, averaged over a length. ``point`` values are only shown."""

    v: float
    average: float
    zone: Literal["end", "interior", "point"]


def faces(section: CrossSection) -> Array:
    """The design sections, by girder and side."""
    offset = max(section.offset, _BESIDE)
    return np.array([(x - offset, x + offset) for x in section.supports])


def overhang_reach(section: CrossSection) -> float:
    """Hogging is the overhang's up to the middle of the exterior span, if there is an overhang."""
    first, second, *_ = section.supports
    return (first + second) / 2 + SLACK if first > section.offset + SLACK else -np.inf


def across(section: CrossSection) -> Array:
    """In the near half: on the overhang, along each span, and under the line loads there."""
    sections, found = faces(section), [np.array([section.middle])[: len(section.supports) % 2 == 0]]
    if section.supports[0] > section.offset + SLACK:
        found.append(np.linspace(0, sections[0, 0], 3))
    for (_, start), (end, _) in pairwise(sections):
        found += [
            start + (end - start) * _SPAN,
            np.array([x for x in section.marks if start < x < end]),
        ]
    stations = distinct(np.concatenate(found))
    return stations[stations <= section.middle + SLACK]


def _from_an_edge(average: float, reach: float) -> list[float]:
    distances = [average / 2]
    while (further := distances[-1] + max(average / 2, 0.4 * distances[-1])) < 0.85 * reach:
        distances.append(further)
    return distances


def along(plate: Plate, spacing: float, average: float, panel: float | None) -> list[Row]:
    """``panel`` is the length of one with open joints, every edge of which is an end.

    Without skew the two ends are alike, and the rows stop at mid-length.
    """
    middle, flexible = plate.length / 2, any(beam.bending < np.inf for beam in plate.beams)
    if panel:
        ends, interior = _from_an_edge(average, panel / 2), [middle]
        if plate.joints:
            ends += [panel - average / 2, *(middle - panel / 2 + v for v in ends)]
            interior.append(panel / 2)
    else:
        reach = max(min(END_ZONE["n_S"] * spacing / np.cos(plate.skew), middle / 2), average)
        ends = _from_an_edge(average, reach)
        interior = [reach + (middle - reach) * x for x in ((0, 0.2, 0.55) if flexible else (0,))]
        interior.append(middle)
    rows = [Row(v, average, "end") for v in ends] + [Row(v, average, "interior") for v in interior]
    if plate.skew:
        rows += [row._replace(v=plate.length - row.v) for row in rows if row.v < middle]
    return [*sorted(rows), Row(middle, 0.0, "point")]
