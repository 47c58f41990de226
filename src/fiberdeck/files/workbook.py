"""The cells of an XLSX, XLS or ODS workbook."""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np

from fiberdeck.errors import InputError, bad_input, suggest
from fiberdeck.files import workbook_process
from fiberdeck.files.grid import MAX_CELLS, Grid, gather, too_large
from fiberdeck.files.workbook_process import HIDDEN, VISIBLE
from fiberdeck.tabular.numbers import find_marks
from fiberdeck.tabular.table import Marks

MAX_UNPACKED = 1_000_000_000
MAX_MEMORY = 2_000_000_000
MAX_CHARACTERS = 400_000_000
MAX_SECONDS = 300
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_THREE_DECIMALS = re.compile(r"^-?\d{1,3}\.\d{3}$")
_IN_DOUBT = Marks("unknown", "unknown")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_grids(content: bytes, sheet: str) -> tuple[list[Grid], bool]:
    """The sheets with cells that ``sheet`` stands for, and whether the workbook hides any.

    It is a name, `VISIBLE` or `HIDDEN`.
    """
    if content.startswith(_ZIP):
        _check_unpacked_size(content)
    lines = map(json.loads, io.BytesIO(_convert(content, sheet)))
    hidden = next(lines)
    names = [VISIBLE, HIDDEN, *(name.strip().casefold() for name in hidden)]
    if sheet.strip().casefold() not in names:
        raise bad_input("--sheet", f'There is no sheet "{sheet}".', suggest(sheet, hidden))
    grids, about = [], {}
    for kind, group in groupby(lines, type):
        if kind is dict:
            *_, about = group
        else:
            grids.append(_with_clear_numbers(replace(gather(group), **about)))
    return grids, any(hidden.values())


def _with_clear_numbers(grid: Grid) -> Grid:
    """Only text says what the marks in text mean, as true numbers are written out with points."""
    cells = grid.cells
    typed = np.strings.startswith(cells, workbook_process.TYPED)
    cells[typed] = np.strings.lstrip(cells[typed], workbook_process.TYPED)
    texts = set(cells[typed | (np.strings.find(cells, ",") >= 0)].tolist())
    marks = find_marks(texts, Marks())
    if marks.comma == "unknown" and find_marks(texts, Marks("unknown", "decimal")) == _IN_DOUBT:
        marks = _IN_DOUBT
    if marks.point != "decimal":
        numbers = ~typed & (np.strings.find(cells, ".") >= 0)
        cells[numbers] = [_THREE_DECIMALS.sub(r"\g<0>0", c) for c in cells[numbers].tolist()]
    return replace(grid, marks=replace(marks, settled=True))


def _check_unpacked_size(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(part.file_size for part in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise _unreadable() from None
    if size > MAX_UNPACKED:
        raise too_large(f"{MAX_UNPACKED / 1e6:g} MB for an unpacked workbook")


def _convert(content: bytes, sheet: str) -> bytes:
    limits = map(str, (MAX_MEMORY, MAX_CELLS, MAX_CHARACTERS))
    command = [sys.executable, "-Pm", workbook_process.__name__, *limits, sheet.replace("\0", "")]
    # A notebook or a host program may have found the libraries by adding to its own path.
    folders = [*(os.path.abspath(each) for each in sys.path if each), Path(__file__).parents[2]]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders))}
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=MAX_SECONDS, env=environment
        )
    except subprocess.TimeoutExpired:
        raise too_large(f"{MAX_SECONDS} s to read a workbook") from None
    if done.returncode == workbook_process.PROTECTED:
        raise bad_input("", "The workbook has a password.", "Save a copy without one.")
    if done.returncode == workbook_process.TOO_LARGE or b"memory allocation" in done.stderr:
        memory = f"{MAX_MEMORY / 1e9:g} GB of memory"
        raise too_large(f"{MAX_CELLS:,} cells, {MAX_CHARACTERS:,} characters or {memory}")
    if done.returncode == 1:
        reason = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        mend = "Install fiberdeck again, or save the table as CSV."
        raise bad_input("", f"The reader of workbooks did not start: {reason}.", mend)
    if done.returncode:
        raise _unreadable()
    return done.stdout


def _unreadable() -> InputError:
    cause = "The file is damaged, or is not an XLSX, XLS or ODS workbook."
    return bad_input("", cause, "Open it in a spreadsheet and save it again.")
