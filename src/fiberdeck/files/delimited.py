"""The cells of a text file, whichever separator it uses."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from unicodedata import normalize

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files.grid import Grid, gather, too_large

MAX_LINE = 100_000
_SEPARATORS = "\t;|,"
_DOCUMENTS = ("%pdf-", "<html", "<!doc", "<?xml", "<tabl", "{\\rtf")
_FORMATS = "Save the table as CSV, TSV, XLSX, XLS or ODS."
_SAMPLE = 1000
_END = "\0"
_SPACES = re.compile(r" +(?![ (\[])")


def read_grid(text: str) -> Grid:
    # An accent may be stored apart from its letter, which would make two groups of one name.
    text = normalize("NFC", text.rstrip("\0"))
    if text.lstrip()[:5].lower() in _DOCUMENTS:
        raise bad_input("", "This is a document or a web page, not a table.", _FORMATS)
    if (null := text.find("\0")) >= 0:
        line = text.count("\n", 0, null) + 1
        raise bad_input(
            f"line {line}", "There is a null byte, so this is not a text file.", _FORMATS
        )
    if declared := re.match(r'"?sep=([^\w\s"]|\t)"?[,;\t]*(?=\n)', text, re.I):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator([line for line in islice(_lines(text), _SAMPLE) if line.strip()])
    if separator == " ":
        return gather((_SPACES.split(line.strip()) for line in _lines(text)), separator=" ")
    return gather(_rows(text, separator), separator=separator)


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        if end - start > MAX_LINE:
            raise too_large(f"{MAX_LINE:,} characters in a line")
        yield text[start:end]
        start = end


def _separator(lines: list[str]) -> str:
    """The mark that splits most lines alike. A comma comes last, as it may be a decimal one."""
    lines = [line for line in lines if not line.startswith("# ")]

    def agreement(separator: str) -> int:
        with suppress(csv.Error):
            widths = Counter(len(row) for row in csv.reader(lines, delimiter=separator))
            return max((count for width, count in widths.items() if width > 1), default=0)
        return 0

    best = max(_SEPARATORS, key=agreement)
    spaced = {len(_SPACES.split(line.strip())) for line in lines}
    if agreement(best) < len(lines) and len(spaced) == 1 and min(spaced) > 2:
        return " "
    return best if agreement(best) else ","


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    reader = csv.reader(chain(_lines(text), [_END]), delimiter=separator, skipinitialspace=True)
    line = 0
    try:
        for row in reader:
            if row == [_END]:
                return
            if reader.line_num > line + 1 and _swallowed_rows(row, separator):
                break
            line = reader.line_num
            yield row
    except csv.Error:
        raise _open_quote(line + 1) from None
    raise _open_quote(line + 1)


def _swallowed_rows(row: list[str], separator: str) -> bool:
    """Whether a cell runs to the end of the file, or over a whole row's separators."""
    enough = max(len(row) - 1, 3)
    return _END in row[-1] or any("\n" in cell and cell.count(separator) >= enough for cell in row)


def _open_quote(line: int) -> InputError:
    return bad_input(f"line {line}", 'A quotation mark (") is not closed.', "Close or remove it.")
