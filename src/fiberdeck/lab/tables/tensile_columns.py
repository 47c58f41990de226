"""The columns of a table of tensile tests, and whether its rows are results or readings."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from fiberdeck.errors import InputError, Problem
from fiberdeck.lab.coupons import PLAUSIBLE_MODULUS
from fiberdeck.lab.records import Array
from fiberdeck.lab.tables import machines
from fiberdeck.lab.tables.columns import (
    EXCLUDE,
    SPECIMEN,
    Columns,
    Words,
)
from fiberdeck.tabular import Field, Table, fold, list_rows, split_heading
from fiberdeck.tabular.guessing import likely_flags, no_columns
from fiberdeck.tabular.headings import heading_unit
from fiberdeck.units import AREA, FORCE, LENGTH, MODULUS, RATIO, STRESS

PLAUSIBLE_STRENGTH = (100.0, 6000.0)
_LONGER_THAN_RESULTS = 30

_PEAKS = ("peak", "max", "maximum", "ultimate", "failure", "breaking", "rupture")
_PEAK_STRESSES = [f"{word} {what}" for word in _PEAKS for what in ("strength", "stress")]
_PEAK_LOADS = ("Pu", "Pmax", "Fmax", *(f"{word} load" for word in _PEAKS))
_PEAK_FORCES = (*(f"{word} force" for word in _PEAKS), "Höchstkraft", "Maximalkraft", "Bruchkraft")
_MODULI = (
    "chord modulus, modulus (chord), modulus (automatic), modulus (automatic Young's), "
    "modulus (Young's), Young's modulus, modulus (E-modulus), E-Modul, Emod, Et, mE"
)
_READINGS = ("load", "stress", "strain", "strength", "modulus", "time")
FIELDS = (
    SPECIMEN,
    Field("product", aliases=("lot", "batch", "group", "series")),
    Field("size", aliases=("bar size", "nominal size")),
    Field("material", aliases=("fibre", "fiber")),
    Field(
        "area",
        AREA,
        ("A", "Af", "Ab", "nominal area", "bar area", "root area"),
        1,
        5000,
        fallbacks=("S0",),
    ),
    Field(
        "diameter",
        LENGTH,
        ("db", "d", "dia", "bar diameter", "root diameter"),
        1,
        80,
        fallbacks=("d0", "Durchmesser"),
    ),
    Field(
        "strength",
        STRESS,
        ("UTS", "fu", "ffu", "tensile strength", "ultimate tensile strength", *_PEAK_STRESSES),
        0,
        PLAUSIBLE_STRENGTH[1],
        fallbacks=(
            "tensile stress at maximum load",
            "tensile stress at maximum force",
            "Zugfestigkeit",
            "Rm",
        ),
    ),
    Field(
        "modulus",
        MODULUS,
        ("E", "Ef", "E modulus", "elastic modulus", "tensile modulus", "modulus of elasticity"),
        *PLAUSIBLE_MODULUS,
        fallbacks=tuple(_MODULI.split(", ")),
    ),
    Field("load", FORCE, ("force", "P", *_PEAK_LOADS), fallbacks=(*_PEAK_FORCES, *machines.LOAD)),
    Field("stress", STRESS, ("tensile stress",), fallbacks=machines.STRESS),
    Field(
        "strain", RATIO, ("tensile strain", "axial strain", "eps", "ε"), fallbacks=machines.STRAIN
    ),
    machines.TIME,
    Field("failure", aliases=("failure mode", "failure type", "mode", "mode of failure")),
    EXCLUDE,
    Field("valid", aliases=("valid?", "valid test", "test valid", "gültig")),
    Field("maker strength", STRESS, ("manufacturer strength",), *PLAUSIBLE_STRENGTH),
    Field("maker modulus", MODULUS, ("manufacturer modulus",), *PLAUSIBLE_MODULUS),
)
_STRENGTH, _LOAD, _STRESS, _STRAIN = (
    next(field for field in FIELDS if field.name == name)
    for name in ("strength", "load", "stress", "strain")
)


def tensile_columns(table: Table, mappings: Mapping[str, str] | None) -> Columns:
    """To testXpert, a strain in mm is a length."""
    split = map(split_heading, table.headings)
    lengths = (
        index
        for index, (name, unit) in enumerate(split)
        if fold(name) == "strain" and (found := heading_unit(unit))
        if found.dimension == LENGTH.dimension
    )
    return Columns(table, FIELDS, mappings, _READINGS, lengths)


def is_record(table: Table, mappings: Mapping[str, str] | None) -> bool:
    """Whether the table has a row for each reading, and not one for each specimen."""
    try:
        return len(table) > 2 and holds_readings(tensile_columns(table, mappings))
    except InputError:
        # It is for the reading of the table to say what is wrong with a long one.
        return len(table) > _LONGER_THAN_RESULTS


def holds_readings(columns: Columns) -> bool:
    if "strength" in columns or not ("load" in columns or "stress" in columns):
        return False
    peak = "load" in columns and split_heading(columns.heading("load"))[0]
    if peak and fold(peak) in map(fold, (*_PEAK_LOADS, *_PEAK_FORCES)):
        return False
    strain = "strain" in columns and split_heading(columns.heading("strain"))[0]
    if strain and fold(strain) not in map(fold, machines.STRAIN):
        return True
    # Among results, an elongation or a time is that at failure.
    counting = any(map(machines.counts_up, (columns.times(), columns.numbers("strain"))))
    return (counting and not _each_named(columns)) or _rises(columns)


def _each_named(columns: Columns) -> bool:
    return len(set(columns.words("specimen")) - {""}) == len(columns.table) > 1


def _loading(columns: Columns) -> Array:
    return columns.numbers("load" if "load" in columns else "stress")


def _rises(columns: Columns) -> bool:
    names = columns.filled("specimen")
    first = slice(None) if _each_named(columns) else names == names[0]
    blocks = [block.start for block in columns.table.blocks[1:2]]
    load = _loading(columns)
    return machines.is_ramp(load[first]) or any(machines.is_ramp(load[:end]) for end in blocks)


def name_records(columns: Columns, stem: str) -> tuple[Words, Array]:
    """Each reading's specimen, and the area that the machine's preamble gives it."""
    names, areas = columns.filled("specimen"), np.full(len(columns.table), np.nan)
    if _each_named(columns) and _rises(columns):
        names[:] = ""  # A logger numbers its samples.
    tests = list(machines.specimens_in(columns.table, _loading(columns), columns.times()))
    given = Counter(preamble.name for _, preamble in tests)
    if len(tests) > 1 and not any(names):
        starts = list_rows([columns.table.lines[rows.start] for rows, _ in tests])
        columns.notes.append(f"The file holds {len(tests)} tests, which begin in {starts}.")
    for number, (rows, preamble) in enumerate(tests, start=1):
        name = preamble.name or stem
        names[rows][names[rows] == ""] = f"{name} {number}" if given[preamble.name] > 1 else name
        areas[rows] = preamble.area
    read = [name for name in ("load", "stress", "strain") if name in columns]
    if any(fold(split_heading(columns.heading(name))[0]) != name for name in read):
        listed = ", ".join(f'{name} from "{columns.heading(name)}"' for name in read)
        columns.notes.append(f"Read as a record, with {listed}.")
    if "strain" not in columns:
        flag = likely_flags(columns.table, [_STRAIN], columns.matched)
        columns.notes.append(
            "No column holds the bar's strain. The crosshead's travel gives no modulus, and an "
            "extensometer's must first be divided by its gauge length."
            + (f" If an extensometer measured it, add: {flag}" if flag else "")
        )
    return names, areas


def require_result(columns: Columns) -> None:
    if not any(name in columns for name in ("strength", "load", "stress")):
        mend = 'Head one "strength (MPa)" or "load (kN)", or name it: --column "load (kN)=HEADING".'
        welcome = [_LOAD, _STRAIN] if "strain" not in columns else [_LOAD]
        if not likely_flags(columns.table, [_LOAD], columns.matched):
            welcome[0] = _STRENGTH if len(columns.table) < _LONGER_THAN_RESULTS else _STRESS
        spare = no_columns(columns.table, welcome[:1], columns.matched, welcome)[1:]
        raise columns.error(Problem("", "There is no column for strength or load.", mend), *spare)
