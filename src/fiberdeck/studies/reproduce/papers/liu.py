"""Liu's chapter 3: four shear equations and the lightweight factor, on 97 tests."""

from collections.abc import Iterator, Mapping, Sequence
from math import nan

import numpy as np

from fiberdeck import data
from fiberdeck.models.shear import standards
from fiberdeck.models.specimens import Array
from fiberdeck.models.variables import lightweight, neutral_axis
from fiberdeck.references import LIU
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable
from fiberdeck.studies.reproduce.specimens import Tests

_PANELS = 20
_MODELS = {
    "ACI": "aci-440.1r-06",
    "CSA": "csa-s806-02",
    "JSCE": "jsce-1997",
    "El-Sayed": "el-sayed-2006",
    "MOD": "liu-2011",
}
_INCH_POUND = "ACI is the inch-pound form, 5 sqrt(fc), and not the printed SI one."
_METHODS = {
    "ACI": _INCH_POUND,
    "CSA": "CSA is Eq. 3.2a alone, without its limits or the density factor.",
    "JSCE": "JSCE takes f_vcd as 0.72 MPa for every concrete, and sets no limit on beta_d.",
    "El-Sayed": "",
    "MOD": _INCH_POUND,
}
_DESIGN_MODULUS = "Ef is 40.8 GPa, not Table 3.1's 43.3."
_SPAN = "The shear span, which is not printed, is derived from this very cell."
_UNLISTED = (
    "6FRP a, b and c, whose properties are not printed, are like 5FRP but 229 mm wide with rho "
    "2.27%."
)
_PANEL_18 = Erratum("The lightweight factor is applied to a normal weight panel.", "1.90")

_SUMMARIES = {
    "Table 3.4": {
        "ACI": "1.91 18 1.50 7 78",
        "CSA": "1.33 18 1.38 6 104",
        "JSCE": "1.27 16 1.25 7 98",
        "El-Sayed": "1.35 14 1.24 7 92",
    },
    "Table 3.5": {"ACI": "1.90 10 1.50 7 79", "MOD": "1.90 10 1.88 7 99"},
    "Table 3.6": {"ACI": "1.91 18 1.50 7 78", "MOD": "1.91 18 1.88 7 98"},
}
_STATISTICS = ("NW mean", "NW COV (%)", "LW mean", "LW COV (%)", "LW/NW (%)")


def tables() -> Iterator[PrintedTable]:
    tests = Tests("shear", "liu-2011")
    printed = data.rows("printed-liu-2011-ratios")
    ours = {column: tests.ratio(model) for column, model in _MODELS.items()}
    theirs = _as_liu_did(_with_unlisted(tests), standards.LIU_LIGHTWEIGHT_FACTOR)

    panels = _panels(printed[:_PANELS], ours, _as_liu_did(tests.but(Ef=40_800), 0.85))
    yield PrintedTable(LIU, "Table 3.2", "tested over predicted shear, 20 panels", 0.015, panels)

    light = lightweight(tests.specimens)
    for name, columns in _SUMMARIES.items():
        rows = slice(_PANELS if name == "Table 3.5" else None)
        cells = [
            Cell(statistic, column, text, value, _summary_method(column, statistic), assumed)
            for column, texts in columns.items()
            for statistic, text, value, assumed in zip(
                _STATISTICS,
                texts.split(),
                _statistics(ours[column][rows], light[rows], ddof=1),
                _statistics(theirs[column][rows], light[rows], ddof=0),
                strict=True,
            )
        ]
        yield PrintedTable(LIU, name, "normal weight against lightweight concrete", 0.01, cells)

    cells = list(_collected(printed, ours, theirs))
    title = "tested over predicted shear, 77 tests by others"
    others = [cell for cell in cells if cell.column != "El-Sayed"]
    yield PrintedTable(LIU, "Appendix 3.B", title, 0.015, others)
    el_sayed = [cell for cell in cells if cell.column == "El-Sayed"]
    yield PrintedTable(LIU, "Appendix 3.B, El-Sayed", title, 0.025, el_sayed)


def _with_unlisted(tests: Tests) -> Tests:
    like = tests.ids.index("Yost 5FRP a")
    own = {"b": 229, "rho": 0.0227}
    return tests.but(
        **{
            name: np.nan_to_num(tests[name], nan=own.get(name, tests[name][like]))
            for name in ("b", "d", "a", "fc", "Ec", "Ef", "rho")
        }
    )


def _as_liu_did(tests: Tests, lightweight_factor: float) -> dict[str, Array]:
    tested, b, d, a, fc, rho, modulus = (
        tests[name] for name in ("V_test", "b", "d", "a", "fc", "rho", "Ef")
    )
    aci = standards.aci_440_1r_psi(neutral_axis(tests.specimens), fc, b, d)
    beta_d_unlimited = np.maximum((1000 / d) ** 0.25 / 1.5, 1)
    return {
        "ACI": tested / aci,
        "CSA": tested / (standards.csa_s806_02_stress(fc, rho, modulus, d, a) * b * d),
        "JSCE": tested / (standards.jsce_1997(0.72, rho, modulus, b, d) * beta_d_unlimited),
        "El-Sayed": tests.ratio(_MODELS["El-Sayed"]),
        "MOD": tested / (aci * np.where(lightweight(tests.specimens), lightweight_factor, 1)),
    }


def _panels(
    printed: Sequence[Mapping[str, str]], ours: Mapping[str, Array], theirs: Mapping[str, Array]
) -> list[Cell]:
    methods = _METHODS | {"MOD": "MOD is ACI with a lightweight factor of 0.85, not 0.80."}
    return [
        Cell(
            row["id"],
            column,
            row[column],
            ours[column][index],
            f"{_DESIGN_MODULUS} {method}".strip(),
            theirs[column][index],
            _PANEL_18 if (row["id"], column) == ("panel 18", "MOD") else None,
        )
        for index, row in enumerate(printed)
        for column, method in methods.items()
    ]


def _collected(
    printed: Sequence[Mapping[str, str]], ours: Mapping[str, Array], theirs: Mapping[str, Array]
) -> Iterator[Cell]:
    for index, row in enumerate(printed[_PANELS:], _PANELS):
        for column, method in _METHODS.items():
            value, assumed = ours[column][index], theirs[column][index]
            circular = column == "CSA" and not np.isnan(value)
            if np.isnan(value):
                method = _UNLISTED
            elif circular:
                value, method = nan, f"{method} {_SPAN}"
            assumed = assumed if method else None
            yield Cell(row["id"], column, row[column], value, method, assumed, circular=circular)


def _summary_method(column: str, statistic: str) -> str:
    spread = "The COV is that of a population, not of a sample." if "COV" in statistic else ""
    return f"{_METHODS[column]} {spread}".strip()


def _statistics(ratios: Array, light: Array, ddof: int) -> list[float]:
    found = []
    for group in (ratios[~light], ratios[light]):
        mean = float(np.nanmean(group))
        found += [mean, 100 * float(np.nanstd(group, ddof=ddof)) / mean]
    return [*found, 100 * found[2] / found[0]]
