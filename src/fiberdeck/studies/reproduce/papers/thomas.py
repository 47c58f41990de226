"""Thomas and Ramadass's comparison of twelve shear models on eight deep beams."""

from collections.abc import Iterator

from fiberdeck import data
from fiberdeck.references import THOMAS_RAMADASS
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable
from fiberdeck.studies.reproduce.specimens import Tests

_AT_LOAD = "The MCFT strain is taken under the load, M = V a, with 20 mm aggregate."


def tables() -> Iterator[PrintedTable]:
    tests = Tests("shear", "thomas-ramadass-2015")
    cells = []
    for printed in data.rows("printed-thomas-ramadass-2015"):
        model = printed["model"]
        ratios = tests.ratio(model), tests.ratio(model, section="at-load")
        rows = ([*row, row.mean()] for row in ratios)
        for column, ours, theirs in zip((*tests.ids, "mean"), *rows, strict=True):
            assumption = () if ours == theirs else (_AT_LOAD, theirs)
            cells.append(Cell(model, column, printed[column], ours, *assumption))
    yield PrintedTable(THOMAS_RAMADASS, "Table 4", "tested over predicted shear", 0.01, cells)
