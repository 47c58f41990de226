"""A workbook's lines, and their trees as spreadsheet formulas and as equations to read."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fiberdeck.errors import legible
from fiberdeck.formula import Source, Step
from fiberdeck.formula.expression import Expr
from fiberdeck.members.linked.inputs import Entry
from fiberdeck.report.notation import Notation, write_step

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3} | dict.fromkeys(
    ("<", "<=", ">", ">=", "=", "<>"), 0
)
_ATOM = 4
_FUNCTIONS = {"greatest": "MAX"} | {
    name: name.upper()
    for name in ("min", "max", "abs", "sqrt", "exp", "ln", "if", "and", "or", "not", "round")
}
_ON_ROWS = {"greatest": "MAX({0})", "position": "MATCH(MAX({0}),{0},0)"}
SUBSCRIPT = "\x00"
"""Starts and ends a subscript in an equation's text."""


class Scale(NamedTuple):
    """The unit of a cell, and its size in N and mm."""

    name: str
    size: float


BARE = Scale("", 1.0)


@dataclass(eq=False)
class Line:
    """A named cell; or a column of them, where ``number`` is an array. It is in its ``unit``.

    Without a ``tree`` it is a plain value, and ``words`` say where from. With one, they replace its
    equation. ``shown`` is the reader's unit, where the line is worked in another.
    """

    symbol: str
    title: str
    number: Any
    unit: Scale = BARE
    tree: Expr | None = None
    source: Source | None = None
    words: str = ""
    shown: Scale | None = None
    entry: Entry | None = None
    index: int = 0
    name: str = ""
    cells: list[str] = field(default_factory=list)

    @property
    def is_column(self) -> bool:
        return bool(getattr(self.number, "ndim", 0))


def cell(line: Line, unit: Scale | None = None, symbol: str = "") -> Expr:
    """The line as a term, in another unit if one is given."""
    value = 1.0 if line.is_column else float(line.number)
    found = Expr("symbol", value, symbol=symbol or line.symbol, line=line)
    return scaled(found, line.unit.size / unit.size) if unit else found


def scaled(term: Expr, factor: float) -> Expr:
    """A change of units, which a formula shows and an equation does not."""
    if math.isclose(factor, 1, rel_tol=1e-12):
        return term
    return Expr("scale", term.value * factor, (term, Expr("constant", factor)))


def operation(name: str, *operands: Expr | float) -> Expr:
    terms = (each if isinstance(each, Expr) else Expr("constant", each) for each in operands)
    return Expr(name, math.nan, tuple(terms))


def signature(term: Expr) -> Any:
    """Equal for two trees that give the same formula."""
    if term.line:
        return term.line
    return (term.operation, *map(signature, term.operands)) if term.operands else term.value


def defined_name(key: str) -> str:
    """As Excel allows one. A name that starts like R1C1 notation gets an underscore."""
    name = re.sub(r"[^A-Za-z0-9_.]", "_", key.replace("'", "").replace("#", "no"))[:240]
    return re.sub(r"^([RCrc]\d*)(?=\.)", r"\1_", name)


def literal(value: float) -> str:
    return "PI()" if value == math.pi else f"{value:.15g}".upper()


def printable(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return re.sub("[\x00-\x1f\ufffe\uffff]", " ", legible(text))


def quoted(text: str) -> str:
    """As a formula's text, of which Excel takes 255 characters at a time."""
    pieces = (printable(text[n : n + 120]) for n in range(0, len(text) or 1, 120))
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def _with_scale(term: Expr) -> Expr:
    inner, factor = term.operands[0], term.operands[1].value
    if len(f"{1 / factor:.12g}") < len(f"{factor:.12g}"):
        return operation("/", inner, float(f"{1 / factor:.14g}"))
    return operation("*", inner, float(f"{factor:.14g}"))


def _spelt(term: Expr, row: int) -> tuple[str, int]:
    """The text, and how tightly it binds. A spreadsheet's minus sign binds before a power."""
    name = term.operation
    if term.line:
        return term.line.cells[row] if term.line.is_column else term.line.name, _ATOM
    if name == "constant":
        return literal(term.value), _ATOM if term.value >= 0 else 0
    if name == "scale":
        return _spelt(_with_scale(term), row)
    if name in _ON_ROWS or name == "take":
        column = next(each.line.name for each in term.operands[0].walk() if each.line)
        if name == "take":
            return f"INDEX({column},{_spelt(term.operands[1], row)[0]})", _ATOM
        return _ON_ROWS[name].format(column), _ATOM
    parts = [_spelt(each, row) for each in term.operands]

    def bound(n: int, binding: int) -> str:
        return parts[n][0] if parts[n][1] >= binding else f"({parts[n][0]})"

    if name == "negate":
        return f"-{bound(0, _ATOM)}", 0
    if name == "ceiling":
        return f"-INT(-{bound(0, _ATOM)})", 0
    if name == "cbrt":
        return f"SIGN({parts[0][0]})*ABS({parts[0][0]})^(1/3)", _BINDING["*"]
    if name in _BINDING:
        binding = _BINDING[name]
        return f"{bound(0, binding + (name == '^'))}{name}{bound(1, binding + 1)}", binding
    return f"{_FUNCTIONS[name]}({','.join(text for text, _ in parts)})", _ATOM


def formula(term: Expr, row: int = 0) -> str:
    """Without the equals sign. ``row`` says which cell of each column it takes."""
    return _spelt(term, row)[0]


class _Lettered(Notation):
    def letter(self, base: str, primed: bool, subscript: str) -> str:
        return base + "′" * primed + (f"{SUBSCRIPT}{subscript}{SUBSCRIPT}" if subscript else "")

    def symbol(self, name: str) -> str:
        symbol, _, line = name.partition("@")
        is_key = "." in symbol
        return (symbol if is_key else super().symbol(symbol)) + (f" [{line}]" if line else "")

    def call(self, name: str, arguments: Any) -> str:
        if name in ("=", "<>"):
            return f" {name.replace('<>', '≠')} ".join(arguments)
        words = {"greatest": "max", "position": "row of max", "take": "at row"}
        return super().call(words.get(name, name), arguments)


def lettered(symbol: str) -> str:
    return _Lettered().symbol(symbol)


def _cells(term: Expr) -> Iterator[Expr]:
    return (each for each in term.walk() if each.line)


def equation(tree: Expr) -> str:
    """In symbols. Where two lines share a symbol, each has its number."""
    lines: dict[str, set[Line]] = {}
    for each in _cells(tree):
        lines.setdefault(each.symbol, set()).add(each.line)

    def readable(term: Expr) -> Expr:
        if term.line:
            numbered = len(lines[term.symbol]) > 1 and term.line.index
            return Expr("symbol", 1.0, symbol=term.symbol + (f"@{numbered}" if numbered else ""))
        if term.operation == "scale":
            return readable(term.operands[0])
        return Expr(term.operation, term.value, tuple(map(readable, term.operands)))

    return write_step(Step("x", readable(tree), "", ""), _Lettered()).symbols
