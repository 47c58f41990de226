"""The numbers in a column of text, whichever marks they use for decimals and thousands."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.quantities import parse_quantity
from fiberdeck.tabular.table import Array, Marks
from fiberdeck.units import RATIO, Kind

_MISSING = re.compile(r"[-–—−‒‐_/?.…]*|#?n[/.]?a\.?|<na>|n[/.]?[dr]\.?|nan|none|null", re.I)
_EITHER = re.compile(r"([+−-]?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][+-]?\d)(.*)", re.S)
_ENDING = r"(?:[eE][+-]?\d+)?\s?%?"
_POINT = re.compile(rf"[+−-]?(?:[\d,]*\.\d+|\d{{1,3}}(?:,\d{{3}}){{2,}}){_ENDING}")
_COMMA = re.compile(rf"[+−-]?(?:[\d.]*,\d+|\d{{1,3}}(?:\.\d{{3}}){{2,}}){_ENDING}")
_NUMBER = re.compile(rf"[+−-]? ?[.,]?\d[\d.,\s]*{_ENDING}")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_ERROR = re.compile(
    r"#(?:N/A|NV|NAME\?|NOM\?|GETTING_DATA|###+|[¡¿]?(?:DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR"
    r"|FIELD|BLOCKED|BUSY|UNKNOWN|UNSAVED|WERT|BEZUG|ZAHL|VALEUR|NOMBRE|VALOR|VALORE|RIF)[!?])"
    r"|Err:5\d\d"
)
_UNSAVED = "#UNSAVED!"
"""What the reader of workbooks puts in a cell whose formula has no saved value."""
_LONGEST = 100
_LARGEST = 1e30


def is_missing(cell: str) -> bool:
    """Whether a cell is blank, or holds a dash or another sign for no value."""
    return _MISSING.fullmatch(cell) is not None


def cell_error(cell: str) -> str:
    """Why a cell has no value, if it holds a spreadsheet's sign of an error; or else ""."""
    if not _ERROR.fullmatch(cell):
        return ""
    return "a formula with no saved value" if cell == _UNSAVED else f"the error {cell}"


def error_mend(cell: str) -> str:
    if cell == _UNSAVED:
        return "Open the workbook in a spreadsheet, recalculate it and save it."
    return "Correct the formula, or type the value."


def is_number(cell: str) -> bool:
    return len(cell) <= _LONGEST and _NUMBER.fullmatch(cell) is not None


def find_marks(cells: Iterable[str], otherwise: Marks) -> Marks:
    """What the cells that can be read in only one way say of the rest."""
    clear = [cell for cell in cells if is_number(cell) and not _EITHER.fullmatch(cell)]
    points, commas = (any(map(form.fullmatch, clear)) for form in (_POINT, _COMMA))
    if points and commas:
        return Marks(otherwise.point, "unknown")
    if commas:
        return Marks("thousands", "decimal")
    return Marks("decimal", "thousands") if points else otherwise


@dataclass(frozen=True, eq=False)
class Numbers:
    """A column's values, NaN where there is none, and why some cells could not be read.

    Those that ``have_unit`` were written with one, and are in N and mm.
    """

    values: Array
    have_unit: Array
    faults: dict[str, str]


def read_numbers(cells: Array, kind: Kind, marks: Marks) -> Numbers:
    plain = _plain_numbers(cells, marks)
    if plain is not None:
        return Numbers(plain, np.zeros(len(cells), bool), {})
    texts = cells.tolist()
    distinct = dict.fromkeys(texts)
    marks = marks if marks.settled else find_marks(distinct, marks)
    read, faults = {}, {}
    for text in distinct:
        try:
            read[text] = _read(text, kind, marks)
        except InputError as error:
            read[text], faults[text] = (math.nan, False), str(error)
    values = np.array([read[text][0] for text in texts])
    return Numbers(values, np.array([read[text][1] for text in texts]), faults)


def _plain_numbers(cells: Array, marks: Marks) -> Array | None:
    """The whole column at once, where it holds nothing but simple numbers and blanks."""

    def holds(mark: str) -> bool:
        return bool((np.strings.find(cells, mark) >= 0).any())

    if holds("_") or (marks.point != "decimal" and holds(".")):
        return None
    if marks.comma == "decimal" and not holds("."):
        cells = np.strings.replace(cells, ",", ".")
    values, filled = np.full(len(cells), np.nan), cells != ""
    with suppress(ValueError), np.errstate(all="ignore"):
        values[filled] = (cells if filled.all() else cells[filled]).astype(float)
        return None if (np.abs(values) >= _LARGEST).any() else values
    return None


def _read(text: str, kind: Kind, marks: Marks) -> tuple[float, bool]:
    if is_missing(text):
        return math.nan, False
    text = re.sub(r"(?<=\d)['’](?=\d{3}\b)", "", text.translate(_FULL_WIDTH).removeprefix("'"))
    if either := _EITHER.fullmatch(text):
        whole, mark, part, rest = either.groups()
        reading = marks.point if mark == "." else marks.comma
        if reading != "unknown":
            text = f"{whole}{'.' if reading == 'decimal' else ''}{part}{rest}"
        elif mark == ".":
            raise _doubtful_point(text, whole, part)
    if re.fullmatch(r"[\d\s.,/+−eE¼-¾⅛-⅞-]+", text):
        return parse_quantity(text, RATIO), False
    return parse_quantity(text, kind), True


def _doubtful_point(text: str, whole: str, part: str) -> InputError:
    cause = f'The point in "{text}" could mark thousands or decimals.'
    return bad_input("", cause, f"Write {whole}{part} or {whole}.{part}0.")


def as_written(cells: Array, marks: Marks) -> Array:
    """A column to write out again: numbers if it holds nothing else, or else its text."""
    plain = _plain_numbers(cells, marks)
    if plain is None:
        if not all(is_number(c) or is_missing(c) for c in set(cells.tolist())):
            return cells
        numbers = read_numbers(cells, RATIO, marks)
        if numbers.faults or numbers.have_unit.any():
            return cells
        plain = numbers.values
    # A code such as 007, or one with more digits than a float keeps, is not a number.
    padded = cells[np.strings.startswith(cells, "0")].tolist()
    is_code = any(cell[1:2].isdigit() for cell in padded) or (np.abs(plain) >= 1e12).any()
    return cells if is_code else plain
