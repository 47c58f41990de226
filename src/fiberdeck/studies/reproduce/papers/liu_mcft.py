"""Liu's chapter 5: the strength and the strain of the 20 panels by the MCFT."""

from collections.abc import Iterator

import numpy as np

from fiberdeck import data
from fiberdeck.models.specimens import Array
from fiberdeck.models.variables import lightweight
from fiberdeck.references import LIU
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable, Unexplained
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
_SIZE_FACTOR = (
    "Cause not found. With no aggregate, Eq. 5.5 gives these panels a smaller factor than Eq. 5.1, "
    "so the ratios rise where the table has them fall."
)
_MEASURED = (
    "Cause not found. Ours are 11 to 12% higher; d in place of 0.9 d, or an aggregate of about "
    "10 mm in place of none, would each close the gap to about 1%."
)
_MEANS = {
    ("Section 5.7", "mean of tested over predicted shear"): (
        ("all", {}, "1.97 1.46", None),
        ("normal weight", {}, "2.14 1.58", None),
        ("lightweight", {}, "1.86 1.38", None),
    ),
    ("Section 5.7, measured strains", "mean of tested over predicted shear"): (
        ("normal weight", {"strain": "given"}, "3.05 1.62", (_MEASURED, "3.39 1.81")),
        ("lightweight", {"strain": "given"}, "2.54 1.37", (_MEASURED, "2.85 1.54")),
    ),
    ("Table 5.9", "mean ratios of the lightweight panels; the other tests are not printed"): (
        ("lightweight, Eq. 5.1", {}, "1.84 1.37", None),
        ("lightweight, Eq. 5.5", {"size_factor": "liu"}, "1.70 1.29", (_SIZE_FACTOR, "1.88 1.41")),
    ),
}
"""Each row's panels, its options, its means to first and second order, and ours if they differ."""


def tables() -> Iterator[PrintedTable]:
    printed = data.rows("printed-liu-2011-mcft")
    tests = Tests("shear", "liu-2011")
    fc = tests["fc"].copy()
    fc[: len(printed)] = [float(row["fc (psi)"]) * PSI for row in printed]
    bar = _BAR_AREA / (tests["b"] * tests["d"])
    measured = [float(row["measured strain"] or "nan") for row in printed]
    strain = np.full(len(fc), np.nan)
    strain[: len(printed)] = np.divide(measured, 100)
    as_given = tests.but(fc=fc, strain=strain)
    whole_bars = tests.but(fc=fc, strain=strain, rho=(tests["rho"] / bar).round() * bar)
    ours, theirs = _results(as_given, "rule", measured), _results(whole_bars, "zero", measured)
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
    yield from _means(as_given, whole_bars, len(printed))


def _means(ours: Tests, theirs: Tests, count: int) -> Iterator[PrintedTable]:
    light = lightweight(ours.specimens)[:count]
    panels = {"all": np.ones(count, bool), "normal weight": ~light, "lightweight": light}
    for (name, title), rows in _MEANS.items():
        cells = []
        for row, options, printed, differs in rows:
            among = panels[row.partition(",")[0]]
            for n, (order, model) in enumerate(_ORDERS.items()):
                value, assumed = (
                    float(np.nanmean(t.ratio(model, aggregate=rule, **options)[:count][among]))
                    for t, rule in ((ours, "rule"), (theirs, "zero"))
                )
                finding = Unexplained(differs[0], differs[1].split()[n]) if differs else None
                text = printed.split()[n]
                cells.append(Cell(row, f"V/V{order}", text, value, _METHOD, assumed, finding))
        yield PrintedTable(LIU, name, title, 0.01, cells)


def _results(tests: Tests, aggregate: str, measured: list[float]) -> dict[str, Array]:
    found = {}
    for order, model in _ORDERS.items():
        found[f"V{order}"] = tests.predict(model, aggregate=aggregate) / KIP
        strain = 100 * tests.extra(model, "strain", aggregate=aggregate)[: len(measured)]
        found |= {f"strain{order}": strain, f"ratio{order}": strain / measured}
    return found
