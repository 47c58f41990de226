"""The Canterbury thesis's nine punching predictions for its six slabs."""

from collections.abc import Iterator
from math import sqrt

from fiberdeck.references import CANTERBURY
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable
from fiberdeck.studies.reproduce.specimens import Tests

_STEEL_DEPTH = 154
_DEPTH = "d is the steel slabs' 154 mm, not 149 mm."
_COEFFICIENT = f"{_DEPTH} The coefficient of alpha is 0.62, not Table 2-3's 0.5."
_SIZE_FACTOR = "The size factor sqrt(200/d) is 1.14, with no limit of 1."
_TOO_HIGH = (
    "The models with a perimeter 1.5 d from the load are printed 4.3 times too high; cause not "
    "found. Corrected, they are close to the tests."
)
_HALVED = Erratum("Half of Table 2-3's 0.33 sqrt(fc) is used, whatever the patch's shape.", "656")
_NOT_THE_MEAN = "Not the mean of the three tests in Table 6-1."
_PRINTED_MEAN = "The tested strength is the table's own, not the mean of Table 6-1."
_FOLLOWS = "The ratio is of the wrong strength beside it."
_RATIOS = {
    "jsce-1997": ("0.98", Erratum("Inverted: 580/591.", "1.02")),
    "el-ghandour-1999": ("1.27", None),
    "el-ghandour-2000": ("0.23", Erratum(_FOLLOWS, "1.01")),
    "matthys-taerwe-2000": ("0.25", Erratum(_FOLLOWS, "1.09")),
    "ospina-2003": ("0.20", Erratum(_FOLLOWS, "0.89")),
    "el-gamal-2005": ("0.82", None),
    "aci-440.1r-06": ("1.55", None),
    "aci-318-02": ("1.20", Erratum(_FOLLOWS, "0.67")),
    "nzs-3101-2006": ("0.59", None),
}
"""Tested over predicted, as printed. A correction keeps the table's own tested strength."""


def tables() -> Iterator[PrintedTable]:
    tests = Tests("punching", "canterbury")
    deeper = tests.but(d=_STEEL_DEPTH)
    glass, steel = tests["fibre"] == "glass", tests["fibre"] == "steel"

    def kilonewtons(model: str, bars: str = "GFRP", slabs: Tests = tests) -> float:
        return float(slabs.predict(model)[glass if bars == "GFRP" else steel].mean()) / 1000

    def assumed(model: str, printed: str, assumption: str = _DEPTH, factor: float = 1) -> Cell:
        theirs = factor * kilonewtons(model, slabs=deeper)
        return Cell(model, "GFRP", printed, kilonewtons(model), assumption, theirs)

    def wrong(model: str, printed: str, erratum: Erratum, bars: str = "GFRP") -> Cell:
        return Cell(model, bars, printed, kilonewtons(model, bars), erratum=erratum)

    tested = tests["V_test"] / 1000
    nzs = kilonewtons("nzs-3101-2006", "steel")
    cells = [
        Cell("tests", "GFRP", "591", tested[glass].mean(), erratum=Erratum(_NOT_THE_MEAN, "543")),
        assumed("jsce-1997", "580"),
        assumed("el-ghandour-1999", "465"),
        wrong("el-ghandour-2000", "2523", Erratum(_TOO_HIGH, "585")),
        wrong("matthys-taerwe-2000", "2335", Erratum(_TOO_HIGH, "541")),
        wrong("ospina-2003", "2893", Erratum(_TOO_HIGH, "665")),
        assumed("el-gamal-2005", "725", _COEFFICIENT, 0.62 / 0.5),
        assumed("aci-440.1r-06", "382"),
        Cell("tests", "steel", "442", tested[steel].mean(), erratum=Erratum(_NOT_THE_MEAN, "437")),
        wrong("aci-318-02", "367", _HALVED, "steel"),
        Cell("nzs-3101-2006", "steel", "751", nzs, _SIZE_FACTOR, nzs * sqrt(200 / _STEEL_DEPTH)),
    ]
    yield PrintedTable(CANTERBURY, "Table 6-4", "punching strength, in kN", 0.01, cells)

    means = {cell.column: cell for cell in cells if cell.row == "tests"}
    ratios = [_ratio(means[cell.column], cell) for cell in cells if cell.row in _RATIOS]
    yield PrintedTable(CANTERBURY, "Table 6-4, ratios", "tested over predicted", 0.01, ratios)


def _ratio(tested: Cell, predicted: Cell) -> Cell:
    printed, erratum = _RATIOS[predicted.row]
    ours, theirs = tested.value / predicted.value, float(tested.printed) / predicted.closest
    assumption = f"{_PRINTED_MEAN} {predicted.assumption}".strip()
    return Cell(predicted.row, predicted.column, printed, ours, assumption, theirs, erratum)
