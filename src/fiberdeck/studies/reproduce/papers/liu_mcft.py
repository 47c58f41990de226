"""Liu's chapter 5: the strength and the strain of the 20 panels by the MCFT."""

from collections.abc import Iterator

from fiberdeck import data
from fiberdeck.references import LIU
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable
from fiberdeck.studies.reproduce.specimens import Tests
from fiberdeck.units import KIP, PSI

_ORDERS = {"1": "bentz-collins-2006", "2": "hoult-2008"}
_BAR_AREA = 200
_METHOD = (
    "The aggregate size is zero for every panel, even of normal weight below 70 MPa, and the bar "
    "area is that of whole No. 5 bars, not of the rounded ratio."
)
_MISPRINT = "A misprint."
_ERRATA = {
    ("panel 6", "V2"): Erratum(_MISPRINT, "16.2"),
    ("panel 8", "V1"): Erratum(_MISPRINT, "14.0"),
    ("panel 11", "strain2"): Erratum(_MISPRINT, "0.49"),
}
_TITLES = {"V": "first- and second-order strength, in kip", "strain": "strain at mid-depth, in %"}


def tables() -> Iterator[PrintedTable]:
    printed = data.rows("printed-liu-2011-mcft")
    tests = Tests("shear", "liu-2011")
    fc = tests["fc"].copy()
    fc[: len(printed)] = [float(row["fc (psi)"]) * PSI for row in printed]
    bar = _BAR_AREA / (tests["b"] * tests["d"])
    ours = _results(tests.but(fc=fc), "rule")
    theirs = _results(tests.but(fc=fc, rho=(tests["rho"] / bar).round() * bar), "zero")
    for quantity, name in (("V", "Tables 5.1 to 5.4"), ("strain", "Tables 5.5 to 5.8")):
        cells = [
            Cell(
                row["id"],
                column,
                row[column],
                ours[column][index],
                _METHOD,
                theirs[column][index],
                _ERRATA.get((row["id"], column)),
            )
            for index, row in enumerate(printed)
            for column in (quantity + order for order in _ORDERS)
        ]
        yield PrintedTable(LIU, name, _TITLES[quantity], 0.01, cells)


def _results(tests: Tests, aggregate: str) -> dict[str, list[float]]:
    found = {}
    for order, model in _ORDERS.items():
        found[f"V{order}"] = list(tests.predict(model, aggregate=aggregate) / KIP)
        found[f"strain{order}"] = list(100 * tests.extra(model, "strain", aggregate=aggregate))
    return found
