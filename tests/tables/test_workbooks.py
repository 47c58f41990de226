"""Merged, hidden and failed cells of a workbook are never taken as blank."""

import io
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from workbooks import rewritten, workbook

import fiberdeck
from fiberdeck.files.table import parse_table, read_table

CASES = Path(__file__).parents[1] / "cases" / "tables"
ACI = "aci-440.1r-06"
HEAD = ["id", "b (mm)", "d (mm)", "fc (MPa)", "Ef (GPa)", "rho (%)", "V_test (kN)"]
BEAM = [200, 250, 35, 45, 1.2, 41]


def predict(content, kind="shear", **options):
    return fiberdeck.predict(kind, io.BytesIO(content), **options)


def cells(content):
    return [list(row) for row in parse_table(content, "").rows()]


@pytest.mark.parametrize("name", ["marked.xls", "marked.ods"])
def test_other_formats_keep_their_merges_errors_and_hidden_rows(name):
    table = read_table(CASES / name)
    assert table.columns[1].tolist() == ["11", "11", "#DIV/0!", "8", "9"]
    assert table.columns[2].tolist() == ["6", "5", "4", "#N/A", "3"]
    assert any("hides row 6" in note for note in table.notes)


def test_a_merged_concrete_holds_for_both_rows():
    found = fiberdeck.predict("shear", CASES / "shear-merged-concrete.xlsx", models="liu-2011")
    assert found.values("liu-2011") == pytest.approx([40.39, 40.39], abs=0.005)


def test_a_merge_holds_across_and_down():
    rows = [["id", "c1", "c2", "d"], ["A", 250, None, 100], ["B", None, None, 120]]
    assert cells(workbook({"S": rows}, merges=["B2:C3"])) == [
        ["A", "250", "250", "100"],
        ["B", "250", "250", "120"],
    ]


def test_merges_for_looks_add_no_record():
    rows = [["Title"], ["id", "b", None, "d"], ["A", 1, None, 2], [], ["B", 3, None, 4], ["* Note"]]
    merges = ["A1:D1", "B2:C2", "A3:A4", "B3:C4", "D3:D4", "B5:C5", "A6:D6"]
    assert cells(workbook({"S": rows}, merges=merges)) == [["A", "1", "2"], ["B", "3", "4"]]


@pytest.mark.parametrize("name", ["two-row-heading.xlsx", "zip-times.xlsx"])
def test_four_tests_are_read(name):
    found = fiberdeck.evaluate("shear", CASES / name, models=ACI)
    assert found.data.measured.tolist() == [41e3, 35e3, 46e3, 60e3]


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        ([[*HEAD[:4], "Bars", None, HEAD[6]], [None] * 4 + HEAD[4:6]], ["E1:F1", "A1:A2"]),
        ([["id", "Size", None, "Concrete"], [None, *HEAD[1:3], "strength (MPa)", *HEAD[4:]]], []),
        ([["id", "b", "d", "fc", *HEAD[4:]], [None, "mm", None, "MPa"]], ["B2:C2", "E1:E2"]),
    ],
    ids=["mostly above", "split name", "merged unit"],
)
def test_headings_on_two_rows(rows, merges):
    found = predict(workbook({"S": [*rows, ["A", *BEAM]]}, merges=merges), models=ACI)
    assert found.data.ids == ["A"]
    assert found.values(ACI) == pytest.approx([41 / 1.94], rel=0.003)


def test_headings_on_three_rows_with_the_stirrups_own_modulus():
    rows = [
        ["id", "Inputs", *[None] * 4, HEAD[6]],
        [*[None] * 7, "Stirrups"],
        [None, *HEAD[1:6], None, "s (mm)", "Ef (GPa)"],
        ["A", *BEAM, None, 40],
        ["B", *BEAM, 150, 40],
    ]
    content = workbook({"S": rows}, merges=["A1:A3", "B1:F1", "G1:G3", "H2:I2"])
    found = fiberdeck.evaluate("shear", io.BytesIO(content), models=ACI)
    assert found.ratios(ACI) == pytest.approx([1.94, np.nan], abs=0.005, nan_ok=True)


def test_text_numbers_are_read_as_in_csv_and_true_numbers_as_they_are():
    found = fiberdeck.evaluate("shear", CASES / "text-thousands.xlsx", models=ACI)
    assert found.data.measured.tolist() == [41_500, 1_150_000]
    rows = [HEAD, ["A", 200, 250, 35.5, 45, 1.125, "41,5"], ["B", *BEAM[:5], "1.150"]]
    data = predict(workbook({"S": rows})).data
    assert data.measured.tolist() == [41_500, 1_150_000]
    assert data.specimens["rho"] == pytest.approx([0.01125, 0.012])
    rows[1][3] = "35.5"
    with pytest.raises(fiberdeck.InputError, match="thousands or decimals"):
        predict(workbook({"S": rows}))


@pytest.mark.parametrize(
    ("saved", "cause"),
    [("#REF!", "the error #REF!"), ("", "no saved value"), (0, "no saved value")],
)
def test_a_failed_formula_is_not_replaced_by_an_estimate(saved, cause):
    rows = [[*HEAD, "Ec (GPa)"], ["A", *BEAM, 28], ["B", *BEAM, ("=H2", saved)]]
    found = predict(workbook({"S": rows}), models=[ACI, "jsce-1997"])
    assert np.isnan(found.values(ACI)).tolist() == [False, True]
    assert cause in found.row_notes(ACI)[1]
    assert np.isfinite(found.values("jsce-1997")).all()


def test_a_row_of_unsaved_formulas_is_still_a_row():
    content = workbook({"S": [["a", "b"], [1, 2], [("=A2", ""), ("=B2", "")]]})
    assert cells(content)[1] == ["#UNSAVED!"] * 2


def test_a_formula_may_give_zero_or_empty_text():
    content = workbook({"S": [["a", "b", "c"], [1, ("=A2-1", 0), ("=T(1)", "x")]]})
    assert cells(rewritten(content, b"<v>x</v>", b"<v></v>")) == [["1", "0", ""]]


def test_a_hidden_sheet_is_named_and_can_be_read():
    with pytest.raises(fiberdeck.InputError, match='sheet="Data"'):
        fiberdeck.predict("shear", CASES / "shear-hiddensheet.xlsx")
    assert len(fiberdeck.predict("shear", CASES / "shear-hiddensheet.xlsx", sheet="Data").data) == 6


def test_hidden_rows_are_read():
    found = predict(workbook({"S": [HEAD, ["A", *BEAM], ["B", *BEAM]]}, hidden_rows=[3]))
    assert found.data.ids == ["A", "B"]
    assert "hides row 3" in found.notes[0]


def test_the_reader_finds_what_only_this_process_has_on_its_path(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    folders = [str(tmp_path / "bare" / name) for name in ("bin", "Scripts")]
    python = next(filter(None, (shutil.which("python", path=folder) for folder in folders)))
    code = (
        f"import sys; sys.path[:] = {[str(Path(fiberdeck.__file__).parents[1]), *sys.path]!r}\n"
        "import os; os.environ.pop('PYTHONPATH', None)\n"
        "from fiberdeck.files.table import read_table\n"
        f"print(len(read_table({str(CASES / 'twin-merged.xlsx')!r})))"
    )
    assert subprocess.run([python, "-c", code], capture_output=True, text=True).stdout == "2\n"
