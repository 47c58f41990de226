import re
import zipfile

import pytest

from fiberdeck import InputError
from fiberdeck.files import spreadsheet
from fiberdeck.files.spreadsheet import write_table
from fiberdeck.files.table import read_table

TEXTS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "{=A1}", "<r><t>x</t></r>", "ρ", 'a "b", c', "007"]
both = pytest.mark.parametrize("ending", [".csv", ".xlsx"])


@both
def test_what_is_written_reads_back(tmp_path, ending):
    path = tmp_path / f"t{ending}"
    write_table(path, ["=text", "x", "y"], ([text, -2.5, float("nan")] for text in TEXTS))
    assert list(read_table(path).rows()) == [(text, "-2.5", "") for text in TEXTS]


def test_csv_keeps_formulas_as_text_and_negative_numbers_as_numbers(tmp_path):
    write_table(tmp_path / "t.csv", ["=a", "b"], [["-A1", -1.5], ["@x", None]])
    assert (tmp_path / "t.csv").read_bytes() == b"'=a,b\n'-A1,-1.5\n'@x,\n"


def test_csv_marks_its_encoding_only_where_that_matters(tmp_path):
    write_table(tmp_path / "t.csv", ["a"], [["ρ"]])
    assert (tmp_path / "t.csv").read_bytes() == "\ufeffa\nρ\n".encode()


def test_xlsx_holds_no_formula_and_is_the_same_each_time(tmp_path):
    for name in ("a.xlsx", "b.xlsx"):
        write_table(tmp_path / name, ["a"], ([text] for text in TEXTS))
    sheet = zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/worksheets/sheet1.xml")
    assert not re.search(rb"<f[ >]", sheet)
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()


@both
@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space left"), InputError)],
)
def test_a_fault_leaves_the_old_file_alone(tmp_path, ending, fault, raised):
    def rows():
        yield [1]
        raise fault

    path = tmp_path / f"t{ending}"
    path.write_text("old")
    with pytest.raises(raised):
        write_table(path, ["a"], rows())
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_more_rows_than_a_sheet_holds_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "_SHEET_ROWS", 3)
    with pytest.raises(InputError, match="Write a CSV file"):
        write_table(tmp_path / "t.xlsx", ["a"], [[1]] * 3)
    assert not list(tmp_path.iterdir())
