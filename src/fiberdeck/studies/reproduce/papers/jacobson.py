"""Jacobson et al.'s ten punching models on eleven slabs with grids."""

from collections.abc import Iterator, Mapping
from math import nan

from fiberdeck import data
from fiberdeck.models.punching import standards
from fiberdeck.models.punching.slabs import critical_perimeter
from fiberdeck.models.specimens import Array
from fiberdeck.models.variables import neutral_axis
from fiberdeck.references import JACOBSON
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable
from fiberdeck.studies.reproduce.specimens import Tests
from fiberdeck.units import KIP

_MODELS = {
    "ACI 318": "aci-318-02",
    "ACI 440": "aci-440.1r-06",
    "EC2": "eurocode-2-1992",
    "BS": "bs-8110-1997",
    "MC90": "mc-1990",
    "JSCE": "jsce-1997",
    "MT": "matthys-taerwe-2000",
    "EPW": "el-ghandour-1999",
    "OAC": "ospina-2003",
    "UW": "jacobson-2005",
}
_TABLES = {
    "3": ("1", "tested over predicted punching, with rho as built"),
    "4": ("2", "tested over predicted punching, with rho times Ef/Es"),
    "5": ("3", "tested over predicted punching, with rho times 1.8 Ef/Es"),
    "6": ("1", "the authors' own equation"),
}
_SQUARE = "The perimeter has square corners, where Eurocode 2 and MC90 round them."
_INCH_POUND = "ACI 440 is the inch-pound form, 10 sqrt(fc)."
_PATCH = (
    "Bank and Xi's patch, which is not given, is a square with a perimeter of 21 in. Each model "
    "is applied as to the other slabs."
)
_MODULUS = (
    "The I-bars of specimen 3 have the modulus that gives its printed rho3, 3890 ksi. Each model "
    "is applied as to the other slabs."
)
_MEAN = "A mean is of its slabs, each under its own assumptions."
_MEANS = {
    "mean of simple": slice(3),
    "mean of restrained": slice(3, None),
    "mean of all": slice(None),
}
_ROUNDING = Erratum("A misprint, or a slip in rounding.", "0.47")
_SHIFTED = "The cells of the row are shifted."
_ERRATA = {
    ("3", "Jacobson 2", "EC2"): _ROUNDING,
    ("3", "mean of simple", "EC2"): _ROUNDING,
    ("4", "Jacobson 3", "MT"): Erratum("Swapped with the mean in the row below.", "1.25"),
    ("4", "mean of simple", "MT"): Erratum("Swapped with specimen 3 in the row above.", "1.22"),
    ("5", "Jacobson 2", "BS"): Erratum(_SHIFTED, "1.13"),
    ("5", "Jacobson 2", "MC90"): Erratum(_SHIFTED, "0.86"),
    ("5", "Bank and Xi 6", "MT"): Erratum("A slip, which the printed means include.", "1.57"),
}


def tables() -> Iterator[PrintedTable]:
    tests = Tests("punching", "jacobson-2005")
    rows = data.rows("printed-jacobson-2005")
    for number, (method, title) in _TABLES.items():
        results = _results(tests, method)
        cells = [
            _cell(tests, row, column, *result)
            for row in rows
            for column, result in results.items()
            if row["table"] == number and row[column]
        ]
        yield PrintedTable(JACOBSON, f"Table {number}", title, 0.02, cells)


def _cell(
    tests: Tests, row: Mapping[str, str], column: str, ours: Array, assumption: str, theirs: Array
) -> Cell:
    name = row["id"]
    if name in tests.ids:
        value, assumed = (values[tests.ids.index(name)] for values in (ours, theirs))
        if derived := _derived_input(name, column):
            value, assumption = nan, derived
    else:
        value, assumption, assumed = nan, _MEAN, theirs[_MEANS[name]].mean()
    erratum = _ERRATA.get((row["table"], name, column))
    return Cell(
        name, column, row[column], value, assumption, assumed if assumption else None, erratum
    )


def _derived_input(slab: str, column: str) -> str:
    """What had to be worked back from the paper's results before this cell could be recomputed."""
    if slab.startswith("Bank"):
        return _PATCH
    return _MODULUS if slab == "Jacobson 3" and column != "ACI 318" else ""


def _results(tests: Tests, method: str) -> dict[str, tuple[Array, str, Array]]:
    """By column: our values, what the authors did otherwise, and the values done their way."""
    found = {
        column: (
            tests.ratio(model, ratio=method),
            _SQUARE if column in ("EC2", "MC90") else "",
            tests.ratio(model, ratio=method, perimeter="square"),
        )
        for column, model in _MODELS.items()
    }
    s = tests.specimens
    aci = standards.aci_440_1r_psi(neutral_axis(s), s["fc"], critical_perimeter(s, 0.5), s["d"])
    found["ACI 440"] = (found["ACI 440"][0], _INCH_POUND, s["V_test"] / aci)
    kips = tests.predict(_MODELS["UW"]) / KIP
    return found | {"UW (kip)": (kips, "", kips)}
