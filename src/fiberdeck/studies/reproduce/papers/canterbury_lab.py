"""The Canterbury thesis: tensile tests of bars, and crack widths."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck import data
from fiberdeck.lab.tables.cracks import crack_widths
from fiberdeck.lab.tables.tensile import tensile_tests
from fiberdeck.lab.tensile import Lot, Statistics
from fiberdeck.references import CANTERBURY
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable, Unexplained
from fiberdeck.tabular import Table

_SUMMARIES = {
    "10 mm": (("939", "", "4.0"), ("59.7", "2.8", "4.7")),
    "12 mm": (("875", "13", "1.5"), ("53.0", "1.2", "2.3")),
    "16 mm": (("880", "20", "2.3"), ("50.6", "1.4", "2.8")),
    "22 mm": (("893", "16", "1.8"), ("50.5", "1.7", "3.3")),
}
"""Mean, standard deviation and COV of strength, then of modulus. A blank is not known."""
_DESIGN_VALUES = {
    "10 mm": ("939", "827", "60"),
    "12 mm": ("875", "836", "53"),
    "16 mm": ("880", "819", "51"),
    "22 mm": ("893", "845", "50"),
}
_WIDTHS = {
    ("steel", 1.0): ("0.8", "3.3"),
    ("gfrp", 1.4): ("0.5", "1.2"),
    ("gfrp", 0.65): ("0.2", "0.5"),
}

_DEVIATION = "The ten strengths of the 22 mm bars have a standard deviation of 13.8 MPa, not 16."
_SWAPPED = "The scatter of the modulus is printed under the wrong size: 16 and 22 mm are swapped."
_YIELDED = (
    "The steel has yielded at 400 kN, where the elastic equation does not hold; how the printed "
    "width was found is not stated."
)
_ERRATA = {
    ("22 mm", "strength SD"): Erratum(_DEVIATION, "13.8"),
    ("22 mm", "strength COV"): Erratum(_DEVIATION, "1.5"),
    ("22 mm", "guaranteed strength"): Erratum(_DEVIATION, "852"),
    ("16 mm", "modulus SD"): Erratum(_SWAPPED, "1.7"),
    ("16 mm", "modulus COV"): Erratum(_SWAPPED, "3.3"),
    ("22 mm", "modulus SD"): Erratum(_SWAPPED, "1.4"),
    ("22 mm", "modulus COV"): Erratum(_SWAPPED, "2.7"),
    ("steel, kb 1", "400 kN"): Unexplained(_YIELDED, "1.8"),
    ("gfrp, kb 1.4", "400 kN"): Unexplained("The inputs are not stated; cause not found.", "1.1"),
}
_ROUNDED = "The COV is taken from the rounded mean and standard deviation."


def tables() -> Iterator[PrintedTable]:
    lots = tensile_tests([Table.of(data.rows("canterbury-tensile"))]).lots
    yield _table(
        "Tables 3-4 to 3-7",
        "statistics of strength (MPa) and modulus (GPa), with COV in %",
        [cell for lot in lots for cell in _summary(lot)],
    )
    yield _table(
        "Tables 3-8 and 3-9",
        "guaranteed strength (MPa) and modulus (GPa)",
        [cell for lot in lots for cell in _design_values(lot)],
    )
    yield _table("Tables 5-6 and 5-7", "crack widths by ACI 440.1R-06 (mm)", list(_widths()))


def _table(name: str, title: str, cells: list[Cell]) -> PrintedTable:
    cells = [replace(c, erratum=_ERRATA.get((c.row, c.column))) for c in cells if c.printed]
    return PrintedTable(CANTERBURY, name, title, 0.002, cells)


def _summary(lot: Lot) -> Iterator[Cell]:
    strength, modulus = _SUMMARIES[lot.size]
    yield from _statistics(lot.size, "strength", strength, lot.strength, 1)
    yield from _statistics(lot.size, "modulus", modulus, lot.modulus, 1e3)


def _statistics(
    size: str, name: str, printed: tuple[str, str, str], found: Statistics, unit: float
) -> Iterator[Cell]:
    mean, deviation, cov = printed
    yield Cell(size, f"{name} mean", mean, found.mean / unit)
    yield Cell(size, f"{name} SD", deviation, found.deviation / unit)
    cell = Cell(size, f"{name} COV", cov, 100 * found.cov)
    if (cell.row, cell.column) not in _ERRATA:
        rounded = 100 * round(found.deviation / unit, 1) / round(found.mean / unit, 1)
        cell = replace(cell, assumption=_ROUNDED, assumed=rounded)
    yield cell


def _design_values(lot: Lot) -> Iterator[Cell]:
    mean, guaranteed, modulus = _DESIGN_VALUES[lot.size]
    yield Cell(lot.size, "mean strength", mean, lot.strength.mean)
    yield Cell(lot.size, "guaranteed strength", guaranteed, lot.guaranteed)
    yield Cell(lot.size, "modulus", modulus, lot.modulus.mean / 1e3)


def _widths() -> Iterator[Cell]:
    fits = {fit.name: fit for fit in crack_widths(Table.of(data.rows("canterbury-cracks"))).fits}
    for (group, kb), widths in _WIDTHS.items():
        for load, crack, printed in zip((170, 400), fits[group].cracks, widths, strict=True):
            yield Cell(f"{group}, kb {kb:g}", f"{load} kN", printed, crack.predicted(kb))
