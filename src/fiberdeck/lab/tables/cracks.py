"""Tables of crack widths: a row for each reading, with the section that it was taken on."""

import math
from collections.abc import Iterator, Mapping

from fiberdeck.errors import Problem
from fiberdeck.lab.cracks import BondFit, Crack, CrackWidths
from fiberdeck.lab.tables.columns import EXCLUDE, SPECIMEN, Columns
from fiberdeck.tabular import Field, Table
from fiberdeck.units import AREA, LENGTH, MODULUS, MOMENT, RATIO, STRESS

MOST_READINGS = 10_000
_PROBLEMS_SHOWN = 10
_GREATEST_STRESS = 4500.0

FIELDS = (
    SPECIMEN,
    Field("group", aliases=("product", "series")),
    Field("w", LENGTH, ("crack width", "w_test", "w_max"), 0, 25, required=True),
    Field("M", MOMENT, ("moment", "Ma", "Ms"), 0, 1e12),
    Field("stress", STRESS, ("bar stress", "ff", "fs"), 0, _GREATEST_STRESS),
    Field("strain", RATIO, ("bar strain",), 0, 0.05),
    Field("b", LENGTH, ("bw",), 20, 20_000, required=True),
    Field("h", LENGTH, ("height", "thickness"), 20, 5000, required=True),
    Field("d", LENGTH, ("effective depth",), 10, 5000, required=True),
    Field("Af", AREA, ("As", "bar area"), 1, 1e6, required=True),
    Field("s", LENGTH, ("spacing", "bar spacing"), 5, 2000, required=True),
    Field("Ef", MODULUS, ("Es", "bar modulus"), 10e3, 700e3, required=True),
    Field("fc", STRESS, ("f'c", "fc'", "concrete strength"), 5, 250, required=True),
    Field("Ec", MODULUS, ("concrete modulus",), 5e3, 80e3),
    Field("fy", STRESS, ("yield strength",), 100, 2000),
    EXCLUDE,
)


def crack_widths(table: Table, mappings: Mapping[str, str] | None = None) -> CrackWidths:
    columns = Columns(table, FIELDS, mappings, readings=("w",))
    if len(table) > MOST_READINGS:
        cause = f"It has {len(table):,} rows, and the limit is {MOST_READINGS:,}."
        raise columns.error(Problem("", cause, "Split it."))
    numbers = {field.name: columns.numbers(field.name).tolist() for field in FIELDS if field.kind}
    names, excluded = columns.words("specimen"), columns.exclusions()
    cracks, problems = [], []
    for index, line in enumerate(table.lines):
        row = {name: values[index] for name, values in numbers.items()}
        name = f"{names[index]} (row {line})" if names[index] else f"Row {line}"
        cracks.append(_crack(name, row, excluded[index]))
        problems += [Problem(f"row {line}", *fault) for fault in _faults(row, cracks[-1])]
    if problems:
        raise columns.error(*problems[:_PROBLEMS_SHOWN])
    groups = columns.filled("group")
    fits = (
        BondFit(groups[rows[0]] or "all", tuple(cracks[row] for row in rows))
        for rows in columns.groups(groups)
    )
    return CrackWidths(columns.origin(), tuple(fits))


def _crack(name: str, row: Mapping[str, float], exclude: str) -> Crack:
    return Crack(
        name,
        width=row["w"],
        moment=row["M"],
        b=row["b"],
        h=row["h"],
        d=row["d"],
        area=row["Af"],
        spacing=row["s"],
        bar_modulus=row["Ef"],
        concrete_strength=row["fc"],
        concrete_modulus=row["Ec"],
        stress=row["strain"] * row["Ef"] if math.isnan(row["stress"]) else row["stress"],
        yield_strength=row["fy"],
        exclude=exclude,
    )


def _faults(row: Mapping[str, float], crack: Crack) -> Iterator[tuple[str, str]]:
    needed = (field.name for field in FIELDS if field.required and field.name != "w")
    if blank := [name for name in needed if math.isnan(row[name])]:
        yield f"There is no value for {', '.join(blank)}.", "Give the section on every row."
    elif crack.d >= crack.h:
        yield "d is not less than h.", "d runs from the compression face to the bars' centre."
    elif math.isnan(crack.bar_stress):
        yield "The load on the section is not given.", 'Give "M (kN-m)", "stress" or "strain".'
    elif crack.bar_stress > _GREATEST_STRESS:
        stress = STRESS.show(crack.bar_stress, "si")
        yield f"A bar stress of {stress} is implausible.", "Af is the area of all bars within b."
