"""The sheets that any live workbook has: inputs, factors, the calculation and its tables."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from fiberdeck.errors import legible
from fiberdeck.files.spreadsheet import CREATED
from fiberdeck.formula import Source
from fiberdeck.members.linked.inputs import Entry
from fiberdeck.report.notation import pretty_unit
from fiberdeck.report.workbook import cells
from fiberdeck.report.workbook.cells import SUBSCRIPT, Line
from fiberdeck.report.workbook.lines import Lines
from fiberdeck.units import System

LIVE, RERUN = "Live", "Needs a new run"
CHANGED, STALE, INVALID = "Changed", "Run again", "Not valid"
Style = dict[str, Any]
LIVE_STYLE: Style = {"bg_color": "#FFF8D6", "font_color": "#0B3FBF"}
PLAIN_STYLE: Style = {"bg_color": "#E9EBEE"}
TONES: dict[str, Style] = {
    "pass": {"bg_color": "#DDF1E0", "font_color": "#14602A"},
    "warn": {"bg_color": "#FFE7BF", "font_color": "#7A4500"},
    "fail": {"bg_color": "#FADBD8", "font_color": "#A3170D"},
}
RULED: Style = {"bottom": 1, "bottom_color": "#D5D9DE"}
HEAD: Style = {"bold": True, "bg_color": "#23405F", "font_color": "#FFFFFF"}
_FONT: Style = {"font_name": "Arial", "font_size": 9}
_BASE: Style = {"valign": "vcenter", "text_wrap": True}
QUIET: Style = {"font_color": "#5B636C"}
_INDENTED: Style = {"align": "left", "indent": 1}
_LEVELS: dict[int, Style] = {
    1: {"bold": True, "font_size": 11, "bg_color": "#DCE4EE"},
    2: {"bold": True},
}
_MOST_COLUMNS = 16
_LINE = 12.5
"""The height of a line of text, in points."""


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Worked:
    """A formula without its equals sign, and the value to save with it."""

    formula: str
    value: Any


class _Maths(str):
    """Our own text, in which subscripts are marked."""


def new_file(content: BytesIO) -> Workbook:
    file = Workbook(content, {"in_memory": True, "default_format_properties": _FONT})
    file.set_properties({"created": CREATED})
    return file


def unit_cell(name: str) -> tuple[str, Style]:
    return pretty_unit(name), _INDENTED


def digits(value: Any) -> Style:
    """A format with four significant digits at about this size."""
    size = abs(float(value))
    if isinstance(value, bool | np.bool_) or not math.isfinite(size) or size == 0:
        return {"align": "right"}
    if not 1e-6 <= size < 1e7:
        return {"num_format": "0.000E+00"}
    places = max(3 - math.floor(math.log10(size) + 1e-9), 0)
    return {"num_format": f"0.{'0' * places}" if places else "0"}


def _saved(value: Any) -> Any:
    if isinstance(value, bool | np.bool_ | str):
        return cells.printable(value) if isinstance(value, str) else bool(value)
    return float(value) if math.isfinite(value) else "#NUM!"


class Sheet:
    """Written row by row. Text is always written as text."""

    def __init__(self, book: "Sheets", name: str, widths: Sequence[float], wide: bool) -> None:
        self.book, self.name, self.widths, self.row = book, name, widths, 0
        self.sheet = sheet = book.file.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(1 if book.system == "us" else 9)
        sheet.set_margins(0.5, 0.5, 0.55, 0.7)
        sheet.fit_to_pages(1, 0)
        title = cells.printable(book.title)[:70].replace("&", "&&")
        sheet.set_footer(f"&L&8 {title}&C&8&A&R&8Page &P of &N")
        if wide:
            sheet.set_landscape()

    def address(self, column: int, row: int | None = None) -> str:
        return str(xl_rowcol_to_cell(self.row if row is None else row, column, True, True))

    def define(self, name: str, column: int, rows: tuple[int, int] | None = None) -> None:
        place = ":".join(self.address(column, row) for row in rows or [self.row])
        self.book.file.define_name(name, f"={self.name}!{place}")

    def put(self, column: int, value: Any, style: Style) -> None:
        at, format = (self.row, column), self.book.format(style)
        if isinstance(value, Worked):
            self.sheet.write_formula(*at, f"={value.formula}", format, _saved(value.value))
        elif isinstance(value, str):
            self._text(at, value, style)
        else:
            self.sheet.write_number(*at, value, format)

    def _text(self, at: tuple[int, int], text: str, style: Style) -> None:
        format = self.book.format(style)
        pieces = text.split(SUBSCRIPT) if isinstance(text, _Maths) else [legible(text)]
        if len(pieces) == 1 and text.startswith("<r>"):
            # XlsxWriter would copy such a string into the file as markup.
            self.sheet.write_rich_string(*at, text[0], text[1], pieces[0][2:], format)
        elif len(pieces) == 1:
            (self.sheet.write_string if text else self.sheet.write_blank)(*at, pieces[0], format)
        else:
            fonts = format, self.book.format(style | {"font_script": 2})
            runs = [x for n, each in enumerate(pieces) if each for x in (fonts[n % 2], each)]
            self.sheet.write_rich_string(*at, *runs, format)

    def _fit(self, lines: float, style: Style) -> None:
        self.sheet.set_row(self.row, min(_LINE * lines * style.get("font_size", 9) / 9 + 3, 400))
        self.row += 1

    def write(self, values: Sequence[Any], style: Style = RULED) -> None:
        """One row. A value may be a pair with its own style."""
        lines = 1
        for column, each in enumerate(values):
            value, own = each if isinstance(each, tuple) else (each, {})
            self.put(column, value, style | own)
            text = value.value if isinstance(value, Worked) else value
            if isinstance(text, str):
                width = self.widths[min(column, len(self.widths) - 1)] * 1.08
                lines = max(lines, math.ceil(len(text.replace(SUBSCRIPT, "")) / width))
        self._fit(lines, style)

    def across(self, value: Any, style: Style | None = None, lines: int = 1) -> None:
        """One cell as wide as the sheet."""
        style, last = style or {}, len(self.widths) - 1
        self.sheet.merge_range(self.row, 0, self.row, last, "", self.book.format(style))
        self.put(0, value, style)
        text = value.value if isinstance(value, Worked) else value
        room = sum(self.widths) * 1.1 * 9 / style.get("font_size", 9)
        self._fit(max(lines, math.ceil(len(text) / room)), style)

    def headings(self, names: Sequence[Any]) -> None:
        self.sheet.repeat_rows(self.row)
        self.write(names, HEAD)

    def tone(self, column: int, rows: tuple[int, int], start: str, tone: str) -> None:
        """Colour the cells whose text starts so."""
        rule = {"type": "text", "criteria": "begins with", "value": start}
        format = self.book.file.add_format(TONES[tone])
        self.sheet.conditional_format(rows[0], column, rows[1], column, rule | {"format": format})


def _right(text: str) -> tuple[str, Style]:
    return text, {"align": "right"}


def _cited(source: Source | None) -> list[Any]:
    text = str(source).rpartition(" [")[0] if source else ""
    return [(text, QUIET), (source.mark.value if source else "", {"align": "center"})]


class Sheets:
    """Make the first sheet with `sheet`, fill ``lines``, and then write the `working`."""

    def __init__(self, file: Workbook, title: str, system: System) -> None:
        self.file, self.title, self.system, self.lines = file, title, system, Lines(system)
        self._formats: dict[Any, Any] = {}

    def format(self, style: Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.file.add_format(_BASE | style)
        return self._formats[key]

    def sheet(self, name: str, widths: Sequence[float], *, wide: bool = False) -> Sheet:
        return Sheet(self, name, widths, wide)

    def count(self, status: str) -> str:
        """A formula for how many inputs and factors have this status."""
        return "+".join(f'COUNTIF(status.{name},"{status}")' for name in ("inputs", "factors"))

    def working(self, live: frozenset[str], label: Callable[[Entry], tuple[str, str]]) -> None:
        """``label`` gives the heading that an input stands under, and its own words."""
        entries = [(line.entry, line) for line in self.lines.entries.values() if line.entry]
        for name, factors in (("Inputs", False), ("Factors", True)):
            parts: dict[str, list[tuple[str, Line, bool]]] = {}
            for entry, line in entries:
                if bool(entry.provision) == factors:
                    part, words = label(entry)
                    parts.setdefault(part, []).append((words, line, entry.key in live))
            self._inputs(name, parts)
        widths = 5, 44, 8, 52, 11, 8, 9, 8, 30, 5
        calculation = self.sheet("Calculation", widths, wide=True)
        self._tables()
        self._calculation(calculation)

    def _inputs(self, name: str, parts: dict[str, list[tuple[str, Line, bool]]]) -> None:
        sheet = self.sheet(name, (38, 15, 10, 15, 16, 9, 46))
        amounts = _right("Value"), unit_cell("Unit"), _right("As run")
        sheet.headings([name[:-1], *amounts, ("Kind", _INDENTED), "Status", "Name"])
        sheet.sheet.freeze_panes(1, 0)
        for part, rows in sorted(parts.items(), key=lambda p: not any(r[2] for r in p[1])):
            sheet.across(part, _LEVELS[1] | {"font_size": 9})
            for words, line, live in rows:
                sheet.define(line.name, 1)
                status = Worked(_status(line, sheet.address(3), live), "")
                long = isinstance(line.number, float) and len(f"{line.number:.12g}") > 8
                style = {"align": "right"} | (digits(line.number) if long else {})
                value = line.number, style | (LIVE_STYLE if live else PLAIN_STYLE)
                was, unit = (line.number, style | QUIET), unit_cell(line.unit.name)
                kind = (LIVE if live else RERUN), _INDENTED
                sheet.write([words, value, unit, was, kind, status, (line.name, QUIET)])
        sheet.define(f"status.{name.lower()}", 5, (0, sheet.row))
        for start, tone in ((CHANGED, "pass"), (STALE, "warn"), (INVALID, "fail")):
            sheet.tone(5, (1, sheet.row), start, tone)

    def _calculation(self, sheet: Sheet) -> None:
        amounts = _right("Value"), unit_cell("Unit"), _right("Also"), ""
        sheet.headings(["Line", "Quantity", "Symbol", "Equation", *amounts, "Source", "Mark"])
        sheet.sheet.freeze_panes(1, 0)
        rows = self.lines.rows
        for line, after in zip(rows, [*rows[1:], Heading("")], strict=True):
            if isinstance(line, Line):
                sheet.write(self._row(sheet, line))
            elif not isinstance(after, Heading) or after.level > line.level:
                sheet.across(line.text, _LEVELS[line.level])

    def _row(self, sheet: Sheet, line: Line) -> list[Any]:
        words = line.words or (cells.equation(line.tree) if line.tree is not None else "")
        also: list[Any] = ["", ""]
        if line.is_column:
            value: Any = "In Tables", QUIET | {"align": "right"}
        else:
            sheet.define(line.name, 4)
            value = _value(line, line.number)
            if line.shown:
                term = cells.cell(line, line.shown)
                shown = Worked(cells.formula(term), term.value), digits(term.value)
                also = [shown, unit_cell(line.shown.name)]
        return [
            (line.index, QUIET | {"align": "left"}),
            line.title,
            _Maths(cells.lettered(line.symbol)),
            (_Maths(words), {} if line.tree is not None else QUIET | {"italic": True}),
            value,
            unit_cell(line.unit.name),
            *also,
            *_cited(line.source),
        ]

    def _tables(self) -> None:
        """Each run of lines that hold a value for every row of a search along the member."""
        tables: list[tuple[str, list[Line]]] = []
        title, ended = "", True
        for line in self.lines.rows:
            if isinstance(line, Heading):
                title, ended = line.text, True
            elif line.is_column:
                if ended or len(tables[-1][1][0].number) != len(line.number):
                    tables.append((title, []))
                tables[-1][1].append(line)
                ended = len(tables[-1][1]) == _MOST_COLUMNS
        if not tables:
            return
        most = max(len(columns) for _, columns in tables)
        sheet = self.sheet("Tables", [6, *[11] * max(most, 10)], wide=most > 12)
        for title, columns in tables:
            sheet.across(title, _LEVELS[1])
            sheet.write(["Line", *((x.index, {"align": "right"}) for x in columns)], HEAD)
            heads = (f"{cells.lettered(x.symbol)} {pretty_unit(x.unit.name)}" for x in columns)
            sheet.write(["Row", *(_right(_Maths(head)) for head in heads)], HEAD)
            rows = range(sheet.row, sheet.row + len(columns[0].number))
            for column, line in enumerate(columns, start=1):
                line.cells = [xl_rowcol_to_cell(row, column) for row in rows]
                sheet.define(line.name, column, (rows[0], rows[-1]))
            for n in range(len(rows)):
                values = (_value(line, line.number[n], n) for line in columns)
                sheet.write([(n + 1, QUIET | {"align": "left"}), *values])
            sheet.row += 1


def _value(line: Line, number: Any, row: int = 0) -> tuple[Any, Style]:
    if line.tree is None:
        return float(number), digits(number) | PLAIN_STYLE
    return Worked(cells.formula(line.tree, row), number), digits(number)


def _status(line: Line, as_run: str, live: bool) -> str:
    entry, name = line.entry, line.name
    assert entry
    same = f'IF({name}={as_run},"","{CHANGED if live else STALE}")'
    if live and entry.limits:
        low, high = (end / line.unit.size for end in entry.limits)
        tests = [f"{name}>={low * (1 - 1e-9):.12G}", f"{name}<={high * (1 + 1e-9):.12G}"]
        count = f"{name}/{entry.step}" if entry.step > 1 else name
        tests += [f"{count}=INT({count})"] * bool(entry.step)
        same = f'IF(AND(ISNUMBER({name}),{",".join(tests)}),{same},"{INVALID}")'
    return f'IFERROR({same},"{INVALID}")'
