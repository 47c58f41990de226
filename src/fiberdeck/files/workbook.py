"""The cells of an XLSX, XLS or ODS workbook."""

import io
import json
import subprocess
import sys
import zipfile
from itertools import groupby

from fiberdeck.errors import InputError, bad_input, suggest
from fiberdeck.files import workbook_process
from fiberdeck.files.grid import MAX_CELLS, Grid, gather, too_large

MAX_UNPACKED = 1_000_000_000
MAX_MEMORY = 2_000_000_000
MAX_CHARACTERS = 400_000_000
MAX_SECONDS = 300
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_grids(content: bytes, sheet: str | None) -> list[Grid]:
    """The sheet of this name, or else every visible sheet that has cells."""
    if content.startswith(_ZIP):
        _check_unpacked_size(content)
    lines = map(json.loads, io.BytesIO(_convert(content, sheet or "")))
    names = next(lines)
    if sheet and sheet.strip().casefold() not in [name.strip().casefold() for name in names]:
        raise bad_input("--sheet", f'There is no sheet "{sheet}".', suggest(sheet, names))
    grids, name = [], ""
    for kind, group in groupby(lines, type):
        if kind is str:
            *_, name = group
        else:
            grids.append(gather(group, sheet=name))
    return grids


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
    command = [sys.executable, "-P", workbook_process.__file__, *limits, sheet.replace("\0", "")]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise too_large(f"{MAX_SECONDS} s to read a workbook") from None
    if done.returncode == workbook_process.PROTECTED:
        raise bad_input("", "The workbook has a password.", "Save a copy without one.")
    if done.returncode == workbook_process.TOO_LARGE or b"memory allocation" in done.stderr:
        memory = f"{MAX_MEMORY / 1e9:g} GB of memory"
        raise too_large(f"{MAX_CELLS:,} cells, {MAX_CHARACTERS:,} characters or {memory}")
    if done.returncode:
        raise _unreadable()
    return done.stdout


def _unreadable() -> InputError:
    cause = "The file is damaged, or is not an XLSX, XLS or ODS workbook."
    return bad_input("", cause, "Open it in a spreadsheet and save it again.")
