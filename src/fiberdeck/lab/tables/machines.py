"""What testing machines write: the names of their channels, their preambles and their blocks.

The names are those of Instron Bluehill, MTS TestSuite and 793, and Zwick testXpert.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fiberdeck.errors import InputError
from fiberdeck.lab.records import Array
from fiberdeck.models.variables import names
from fiberdeck.quantities import parse_quantity
from fiberdeck.tabular import Field, Table, fold, split_heading
from fiberdeck.units import AREA, LENGTH, Kind

LOAD = names(
    "axial force, axial load, standard force, standard load, Standardkraft, Kraft, Last, "
    "Prüfkraft, force standard, tensile force, tensile load, flexure load, flexural load, "
    "compressive load, compressive force, load cell, actuator force, actuator load, Ch 1 force, "
    "Ch 1 load, Zugkraft, Biegelast, Biegekraft, load 1, force 1"
)
STRESS = names(
    "axial stress, engineering stress, Spannung, Zugspannung, standard force, Standardkraft"
)
"""testXpert keeps the name of the force where it gives a stress; the unit tells them apart."""
STRAIN = names(
    "tensile strain (strain 1), axial strain (strain 1), strain 1, tensile strain (extensometer), "
    "tensile strain (video axial strain), tensile strain (AVE2), tensile strain (axial strain), "
    "video axial strain, axial strain 1, extensometer, extensometer strain, axial extensometer, "
    "strain (extensometer), engineering strain, standard strain, Dehnung, Standarddehnung, "
    "Längsdehnung, elongation, standard travel, Standardweg, standard extensometer, Ch 1 strain, "
    "Zugdehnung (Dehnung 1), Dehnung 1, Zugdehnung, average strain, "
    "tensile strain (strain 2), strain 2"
)
GAUGE = names("LVDT, LVDT 1, deflectometer, Durchbiegung, Mittendurchbiegung, extensometer")
TRAVEL = names(
    "flexure extension, flexure displacement, flexural displacement, compressive extension, "
    "compressive displacement, axial displacement, Ch 1 displacement, actuator displacement, "
    "extension, tensile extension, tensile displacement, standard travel, Standardweg, "
    "deformation, Verformung, Weg, travel, crosshead, crosshead displacement, crosshead travel, "
    "Traversenweg, Verfahrweg, Biegeweg, stroke, position, elongation, Dehnung, strain"
)
"""The movement of the crosshead or the actuator, which includes that of the rig."""
_TIMES = names("time, test time, running time, total time, elapsed time, Prüfzeit, Zeit, temps, t")
TIME = Field(
    "time",
    fallbacks=tuple(
        f"{name} {unit}" for name in _TIMES for unit in ("", "s", "sec", "in s", "/s", "min", "ms")
    ),
)

_NAME = re.compile(
    r"(?:specimen|sample|test run|probe|proben)[ -]?(?:label|name|id|no\.?|number|nr\.?|nummer"
    r"|bezeichnung|kennung|designation)?\s*(?:[:=]\s*(.*))?",
    re.I,
)
_NUMBERED = re.compile(r"(?:specimen|test run|probe)\s*#?\d+", re.I)
_AREA = re.compile(r"(?:(?:crosssection(?:al)?|specimen)?area|crosssection|querschnitt\w*|)(?:s0)?")
_DIAMETER = re.compile(r"(?:(?:specimen)?diameter|(?:proben)?durchmesser|)(?:d0)?")
_FEWEST_READINGS = 10
_PRELOAD = 0.3
"""A block that stays under this share of the greatest load is a part of the next one's test."""


@dataclass(frozen=True)
class Preamble:
    """What the lines above a record say of its specimen: "" or NaN where they say nothing."""

    name: str = ""
    area: float = math.nan

    @classmethod
    def read(cls, lines: Sequence[Sequence[str]]) -> "Preamble":
        rows = [[cell for cell in line if cell] for line in lines]
        found = [name for row in rows for name in _specimen_names(row)]
        area, diameter = _quantity(rows, _AREA, AREA), _quantity(rows, _DIAMETER, LENGTH)
        name = min(found, key=lambda pair: pair[0], default=(0, ""))[1]
        return cls(name, area if area > 0 else math.pi * diameter**2 / 4)


def _specimen_names(row: list[str]) -> Iterator[tuple[int, str]]:
    """With a rank: a label before a number. To Bluehill, a sample is a batch of specimens."""
    for place, cell in enumerate(row[:2]):
        found = _NAME.fullmatch(cell) or _NAME.fullmatch(cell.rpartition(" : ")[2])
        if found and len(row) <= place + 3:
            if name := found[1] or "".join(row[place + 1 : place + 2]):
                yield 2 * cell.lower().startswith("sample") + name.isdigit(), name
        elif _NUMBERED.fullmatch(cell):
            yield 1, cell


def _quantity(rows: list[list[str]], form: re.Pattern[str], kind: Kind) -> float:
    """From ``Area,199,mm^2``, ``Area (mm2),199`` or ``Area: 199 mm2``."""
    for row in rows:
        cells = [part.strip() for cell in row for part in re.split(r"[:=]", cell) if part.strip()]
        for place, cell in enumerate(cells[:-1]):
            name, unit = split_heading(cell)
            if form.fullmatch(fold(name)):
                for text in (f"{cells[place + 1]} {unit}", " ".join(cells[place + 1 : place + 3])):
                    with suppress(InputError):
                        return (
                            parse_quantity(re.sub(r"^(\d+),(\d+)", r"\1.\2", text), kind)
                            or math.nan
                        )
    return math.nan


def is_ramp(values: Array) -> bool:
    """Whether the values climb through most of their range, as readings do and results do not."""
    values = np.abs(values[np.isfinite(values)])
    rising = values[: int(np.argmax(values)) + 1] if len(values) else values
    if len(rising) < _FEWEST_READINGS or rising[0] > rising[-1] / 2:
        return False
    steps, large = np.diff(rising), np.ptp(rising) / 8
    return bool(np.median(np.abs(steps)) < large and steps.min() > -large)


def counts_up(times: Array) -> bool:
    """Whether a column is a clock, and not a time to failure for each specimen."""
    steps = np.diff(times[np.isfinite(times)])
    return len(steps) > 1 and bool((steps >= 0).mean() > 0.9 and (steps > 0).any())


def specimens_in(
    table: Table, load: Array, times: Array, *, cyclic: bool = False
) -> Iterator[tuple[slice, Preamble]]:
    """The rows of each specimen. Blocks carry on one test unless they name or begin another.

    A cyclic test unloads between its blocks, so only a new name parts it.
    """
    written = {block.start: Preamble.read(block.preamble) for block in table.blocks}
    restarts = set((np.flatnonzero(np.diff(times) < 0) + 1).tolist())
    edges = [*sorted({0, *written, *(() if cyclic else restarts)} - {len(table)}), len(table)]
    load = np.nan_to_num(np.abs(load))
    first, preamble, peak, greatest = 0, written.get(0, Preamble()), 0.0, load.max()
    for start, end in pairwise(edges):
        own = written.get(start, Preamble())
        unloaded = (
            load[start] < _PRELOAD * peak and min(peak, load[start:end].max()) > _PRELOAD * greatest
        )
        again = unloaded and not cyclic and (start in restarts or not np.isfinite(times).any())
        if start and (own.name != preamble.name if own.name else again):
            yield slice(first, start), preamble
            first, preamble, peak = start, own, 0.0
        peak = max(peak, load[start:end].max())
    yield slice(first, len(table)), preamble
