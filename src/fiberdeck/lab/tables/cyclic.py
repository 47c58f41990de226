"""Tables of beam tests: a row for each reading of the load and the gauges."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fiberdeck.errors import Problem
from fiberdeck.lab.cyclic import CyclicTests
from fiberdeck.lab.gauges import Readings
from fiberdeck.lab.records import Array
from fiberdeck.lab.reduction import reduce_beam
from fiberdeck.lab.tables import machines
from fiberdeck.lab.tables.columns import EXCLUDE, SPECIMEN, Columns, first_given, known_names
from fiberdeck.lab.tables.strain_gauges import is_gauge_mapping, read_gauges
from fiberdeck.tabular import Field, Table
from fiberdeck.tabular.guessing import column_flag, likely_flags
from fiberdeck.units import FORCE, LENGTH

_GREATEST_LOAD = 1e9
_GREATEST_TRAVEL = 1e4


def _gauge(name: str, *stems: str, aliases: tuple[str, ...] = ()) -> Field:
    endings = ("", " deflection", " displacement", " gauge", " LVDT")
    spellings = (*(stem + ending for stem in (name, *stems) for ending in endings), *aliases)
    return Field(name, LENGTH, spellings, -_GREATEST_TRAVEL, _GREATEST_TRAVEL)


FIELDS = (
    Field(SPECIMEN.name, aliases=(*SPECIMEN.aliases, "beam", "slab")),
    Field("series", aliases=("group",)),
    Field("step", aliases=("load step", "stage")),
    Field("nominal", FORCE, ("nominal load", "target load"), -_GREATEST_LOAD, _GREATEST_LOAD),
    Field(
        "load",
        FORCE,
        ("force", "P", "total load", "applied load"),
        -_GREATEST_LOAD,
        _GREATEST_LOAD,
        required=True,
        fallbacks=machines.LOAD,
    ),
    replace(
        _gauge("midspan", "mid", "centre", "center", aliases=("deflection", "displacement")),
        required=True,
        fallbacks=(*machines.GAUGE, *machines.TRAVEL),
    ),
    _gauge("near", "near support", "left", "left support", "support 1", "support A"),
    _gauge("far", "far support", "right", "right support", "support 2", "support B"),
    EXCLUDE,
    machines.TIME,
)


def cyclic_tests(
    table: Table,
    specimens: Iterable[str] = (),
    failed: bool = False,
    mappings: Mapping[str, str] | None = None,
) -> CyclicTests:
    """Reduce every specimen, or those named. The name of a series stands for all of it."""
    of_gauges = {name: to for name, to in (mappings or {}).items() if is_gauge_mapping(name)}
    others = {name: to for name, to in (mappings or {}).items() if name not in of_gauges}
    columns = Columns(table, FIELDS, others, readings=("load", "midspan", "near", "far", "time"))
    gauges = read_gauges(columns, of_gauges)
    near, far, notes = _supports(columns)
    names, series = columns.filled("specimen"), columns.words("series")
    notes += [*columns.travel_notes("midspan"), *gauges.notes]
    for part, preamble in machines.specimens_in(
        table, columns.numbers("load"), columns.times(), cyclic=True
    ):
        names[part][names[part] == ""] = preamble.name or columns.stem
    groups = [(names[rows[0]], first_given(series[rows]), rows) for rows in columns.groups(names)]
    labels = [label for name, family, _ in groups for label in (name, family) if label]
    wanted = known_names("--specimen", specimens, labels)
    channels: tuple[NDArray[Any], ...] = (
        *(columns.numbers("load"), columns.numbers("midspan"), near, far),
        *(columns.numbers("nominal"), columns.words("step"), columns.exclusions(), table.lines),
        *(gauges.bar, gauges.concrete),
    )
    tests = tuple(
        reduce_beam(
            name,
            Readings(*(c[..., rows] for c in channels)),
            series=family,
            failed=failed,
            depth=float(first_given(gauges.depth[rows])),
        )
        for name, family, rows in groups
        if not wanted or wanted & {name, family}
    )
    if not any(test.steps for test in tests):
        reasons = "; ".join(list(dict.fromkeys(r.reason for t in tests for r in t.left_out))[:3])
        mend = "A row needs its load, every gauge, and nothing under exclude."
        raise columns.error(Problem("", f"No row can be used: {reasons}.", mend))
    return CyclicTests(columns.origin(*notes), tests)


def _supports(columns: Columns) -> tuple[Array, Array, list[str]]:
    if "near" in columns and "far" in columns:
        return columns.numbers("near"), columns.numbers("far"), []
    if "near" in columns or "far" in columns:
        lacking = "far" if "near" in columns else "near"
        flag = likely_flags(
            columns.table, [f for f in FIELDS if f.name == lacking], columns.matched
        )
        flag = flag or column_flag(lacking, "HEADING")
        mend = f"Both supports may have the same column. Name it, as in: {flag}"
        raise columns.error(Problem("", f"There is no column for the {lacking} support.", mend))
    still = np.zeros(len(columns.table))
    note = 'There are no support gauges ("near" and "far"), so no settlement is taken off.'
    return still, still, [note]
