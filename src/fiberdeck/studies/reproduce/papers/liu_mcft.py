"""Liu's chapter 5: the strength and the strain of the 20 panels by the MCFT."""

from collections.abc import Iterator

from fiberdeck import data
from fiberdeck.models.specimens import Array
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
_TABLES = {
    "V": ("Tables 5.1 to 5.4", "first- and second-order strength, in kip", 0.01),
    "strain": ("Tables 5.5 to 5.8", "strain at mid-depth, in %", 0.01),
    # The measured strains are printed to two digits, which adds up to 1% to the strains' own 1%.
    "ratio": (
        "Tables 5.5 to 5.8, ratios",
        "predicted over measured strain, which is printed to two digits",
        0.02,
    ),
}


def tables() -> Iterator[PrintedTable]:
    printed = data.rows("printed-liu-2011-mcft")
    tests = Tests("shear", "liu-2011")
    fc = tests["fc"].copy()
    fc[: len(printed)] = [float(row["fc (psi)"]) * PSI for row in printed]
    bar = _BAR_AREA / (tests["b"] * tests["d"])
    measured = [float(row["measured strain"] or "nan") for row in printed]
    ours = _results(tests.but(fc=fc), "rule", measured)
    theirs = _results(tests.but(fc=fc, rho=(tests["rho"] / bar).round() * bar), "zero", measured)
    for quantity, (name, title, tolerance) in _TABLES.items():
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
            if row[column]
        ]
        yield PrintedTable(LIU, name, title, tolerance, cells)


def _results(tests: Tests, aggregate: str, measured: list[float]) -> dict[str, Array]:
    found = {}
    for order, model in _ORDERS.items():
        found[f"V{order}"] = tests.predict(model, aggregate=aggregate) / KIP
        strain = 100 * tests.extra(model, "strain", aggregate=aggregate)[: len(measured)]
        found |= {f"strain{order}": strain, f"ratio{order}": strain / measured}
    return found
