"""Input past the limits is refused, with little memory and time."""

import os
import subprocess
import sys
import zipfile

import pytest
import xlsxwriter

from fiberdeck import InputError
from fiberdeck.files import grid, table, workbook

MEMORY = 1_000_000_000
SECONDS = 60
SHEET = "xl/worksheets/sheet1.xml"


def refusal(path):
    """What the program says of a file, when it runs under a cap."""
    resource = pytest.importorskip("resource", reason="this system cannot cap memory")
    done = subprocess.run(
        [sys.executable, "-m", "fiberdeck", "predict", "shear", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        timeout=SECONDS,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2
    assert "Traceback" not in done.stderr
    return done.stderr


def test_two_cells_far_apart(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "b (mm)")
        sheet.write("XFD1048576", 1)
    assert "larger than the limit" in refusal(tmp_path / "t.xlsx")


def test_one_long_text_in_many_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["x" * 32_000] * 50_000)
    assert (tmp_path / "t.xlsx").stat().st_size < 500_000
    assert "larger than the limit" in refusal(tmp_path / "t.xlsx")


def test_a_workbook_that_unpacks_to_a_gigabyte(tmp_path):
    archive = zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open(SHEET, "w") as part:
        for _ in range(workbook.MAX_UNPACKED // 10_000_000 + 1):
            part.write(b" " * 10_000_000)
    assert (tmp_path / "t.xlsx").stat().st_size < 6_000_000
    assert "1000 MB for an unpacked workbook" in refusal(tmp_path / "t.xlsx")


def test_a_file_that_is_too_large(tmp_path):
    with (tmp_path / "t.csv").open("wb") as file:
        file.truncate(table.MAX_BYTES + 1)
    assert "limit of 200 MB" in refusal(tmp_path / "t.csv")


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        (b"a,b\n" + b"1,2\n" * 1001, "1,000 rows"),
        (b"a," * 2001, "2,000 columns"),
        (b"a," * 1999 + b"\n1,2" * 100, "100,000 cells"),
        (b"a" * 100_001, "100,000 characters in a line"),
    ],
    ids=["rows", "columns", "cells", "line"],
)
def test_text_past_a_limit(monkeypatch, content, limit):
    monkeypatch.setattr(grid, "MAX_ROWS", 1000)
    monkeypatch.setattr(grid, "MAX_CELLS", 100_000)
    with pytest.raises(InputError, match=limit):
        table.parse_table(content, "t.csv")
