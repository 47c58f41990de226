"""Boyd (1997): true deflections from the gauges, and the means that the text gives."""

from collections.abc import Iterator

from fiberdeck import data
from fiberdeck.lab.tables.cyclic import cyclic_tests
from fiberdeck.references import BOYD
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable
from fiberdeck.tabular import Table
from fiberdeck.units import INCH, KIP

_MEANS = {
    ("TD", 3, 1): "0.051",
    ("TD", 6, 1): "0.130",
    ("TD", 3, 2): "0.091",
    ("TD", 9, 1): "0.219",
    ("TD", 12, 1): "0.320",
    ("TD", 3, 4): "0.120",
    ("CC", 12, 1): "0.400",
}
"""By series, nominal load in kips, and which step to that load it is."""


def tables() -> Iterator[PrintedTable]:
    rows = data.rows("boyd-1997-gauges")
    result = cyclic_tests(Table.of(rows))
    deflections = [value for test in result.specimens for value in test.readings.deflection]
    cells = [
        Cell(
            f"{row['specimen']} record {row['step']}", row["extreme"], row["printed (in)"], v / INCH
        )
        for row, v in zip(rows, deflections, strict=True)
    ]
    yield PrintedTable(BOYD, "Appendix A", "true deflections (in)", 0.001, cells)
    means = {(m.series, round(m.nominal / KIP), m.visit): m.deflection for m in result.means}
    cells = [
        Cell(series, f"{load} kip, visit {visit}", printed, means[series, load, visit] / INCH)
        for (series, load, visit), printed in _MEANS.items()
    ]
    yield PrintedTable(BOYD, "Section 5.3", "mean deflections at nominal load (in)", 0.005, cells)
