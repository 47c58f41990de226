"""Reading a live workbook, changing its cells, and working its formulas as a spreadsheet would."""

import io
import math
import operator
import re
import zipfile
from functools import cache
from xml.etree import ElementTree

_TOKEN = re.compile(r'"(?:[^"]|"")*"|\d+\.?\d*(?:E[-+]?\d+)?|[A-Za-z_$][\w.$]*|<=|>=|<>|.')
_ADDRESS = re.compile(r"\$?([A-Z]{1,2})\$?(\d+)")
_LEVELS = [("=", "<>", "<", "<=", ">", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",)]
_OPERATORS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "&": operator.add,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_ERRORS = (ArithmeticError, ValueError, TypeError)


def _flat(values):
    return [x for each in values for x in (each if isinstance(each, list) else [each])]


FUNCTIONS = {
    "MIN": lambda *values: min(_flat(values)),
    "MAX": lambda *values: max(_flat(values)),
    "SUM": lambda *values: sum(_flat(values)),
    "AND": lambda *values: all(values),
    "OR": lambda *values: any(values),
    "NOT": operator.not_,
    "ABS": abs,
    "SQRT": math.sqrt,
    "EXP": math.exp,
    "LN": math.log,
    "INT": math.floor,
    "PI": lambda: math.pi,
    "SIGN": lambda x: (x > 0) - (x < 0),
    "ROUND": lambda x, places: round(x, int(places)),
    "FIXED": lambda x, places: f"{x:.{int(places)}f}",
    "LEFT": lambda text, count: text[: int(count)],
    "ISNUMBER": lambda x: isinstance(x, float | int) and not isinstance(x, bool),
    "COUNTIF": lambda values, wanted: values.count(wanted),
    "INDEX": lambda values, row: values[int(row) - 1],
    "MATCH": lambda wanted, values, exact: values.index(wanted) + 1,
}
"""With IF, IFERROR and ISERROR. All are in Excel 2007 and in LibreOffice."""


@cache
def _parsed(formula):
    tokens = [*_TOKEN.findall(formula), ""][::-1]

    def binary(level=0):
        if level == len(_LEVELS):
            return atom()
        tree = binary(level + 1)
        while tokens[-1] in _LEVELS[level]:
            tree = (tokens.pop(), tree, binary(level + 1))
        return tree

    def atom():
        token = tokens.pop()
        if token == "-":
            return "-", ("value", 0.0), atom()
        if token == "(":
            tree = binary()
            assert tokens.pop() == ")"
            return tree
        if token[0] == '"':
            return "value", token[1:-1].replace('""', '"')
        if token[0].isdigit() or token in ("TRUE", "FALSE"):
            return "value", float(token) if token[0].isdigit() else token == "TRUE"
        if tokens[-1] != "(":
            return "name", token
        arguments = []
        while tokens.pop() != ")":
            arguments += [binary()] if tokens[-1] != ")" else []
        return token, *arguments

    tree = binary()
    assert tokens == [""], formula
    return tree


@cache
def _places(reference):
    sheet, cells = reference.split("!")
    (column, first), (_, last) = (_ADDRESS.findall(cells)[n] for n in (0, -1))
    return [(sheet, f"{column}{n}") for n in range(int(first), int(last) + 1)]


def _content(cell, strings):
    text, kind = cell.findtext("{*}v"), cell.get("t")
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text == "1"
    return text or "" if kind in ("str", "e") or not text else float(text)


class Workbook:
    """``saved`` and ``formulas`` are by sheet and address."""

    def __init__(self, content):
        self.content, self.saved, self.formulas, self.files = content, {}, {}, {}
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            book, shared = (
                ElementTree.fromstring(archive.read(f"xl/{name}.xml"))
                for name in ("workbook", "sharedStrings")
            )
            strings = ["".join(each.itertext()) for each in shared]
            self.names = {
                each.get("name"): each.text
                for each in book.iterfind(".//{*}definedName")
                if not each.get("name").startswith("_xlnm")
            }
            for n, sheet in enumerate(book.iterfind(".//{*}sheet"), start=1):
                file = self.files[sheet.get("name")] = f"xl/worksheets/sheet{n}.xml"
                for cell in ElementTree.fromstring(archive.read(file)).iterfind(".//{*}c"):
                    place = sheet.get("name"), cell.get("r")
                    self.saved[place] = _content(cell, strings)
                    if formula := cell.findtext("{*}f"):
                        self.formulas[place] = formula

    def place(self, name, column=None):
        """Of a named cell, or of another in its row."""
        sheet, address = self.names[name].split("!")
        own, row = _ADDRESS.fullmatch(address).groups()
        return sheet, f"{column or own}{row}"

    def __getitem__(self, name):
        return self.saved[self.place(name)]

    def beside(self, name, column):
        return self.saved[self.place(name, column)]

    def worked(self, changes=None):
        return Worked(self, changes or {})

    def changed(self, changes):
        """The file with other numbers in some named cells, and no saved results."""
        output = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(self.content)) as source,
            zipfile.ZipFile(output, "w") as target,
        ):
            for file in source.namelist():
                text = re.sub(r"</f><v>[^<]*</v>", "</f>", source.read(file).decode())
                for name, value in changes.items():
                    sheet, address = self.place(name)
                    if self.files[sheet] == file:
                        pattern = rf'(<c r="{address}"[^>]*><v>)[^<]*'
                        text, count = re.subn(pattern, rf"\g<1>{value!r}", text)
                        assert count == 1
                target.writestr(file, text)
        return output.getvalue()


class Worked:
    """A workbook recalculated, with other values in some named cells."""

    def __init__(self, book, changes):
        self.book, self.values = book, {book.place(name): x for name, x in changes.items()}

    def __getitem__(self, name):
        return self.at(self.book.place(name))

    def beside(self, name, column):
        return self.at(self.book.place(name, column))

    def at(self, place):
        if place not in self.values:
            formula = self.book.formulas.get(place)
            self.values[place] = (
                self._value(_parsed(formula), place[0]) if formula else self.book.saved.get(place)
            )
        return self.values[place]

    def _named(self, name, sheet):
        meaning = self.book.names.get(name) or f"{sheet}!{name}"
        if "!" not in meaning:
            return self._value(_parsed(meaning), "")
        places = _places(meaning)
        return [self.at(each) for each in places] if ":" in meaning else self.at(places[0])

    def _value(self, tree, sheet):
        name, *operands = tree
        if name in ("value", "name"):
            return operands[0] if name == "value" else self._named(operands[0], sheet)
        if name == "IF":
            return self._value(operands[1 if self._value(operands[0], sheet) else 2], sheet)
        if name in ("IFERROR", "ISERROR"):
            try:
                value = self._value(operands[0], sheet)
            except _ERRORS:
                return name == "ISERROR" or self._value(operands[1], sheet)
            return name == "IFERROR" and value
        function = _OPERATORS.get(name) or FUNCTIONS[name]
        return function(*(self._value(each, sheet) for each in operands))
