"""The lines of a workbook, from traced and linked values.

An equation's line comes from running its body on symbols, as the report's does, but it keeps
both branches. Lines that come out the same are one line.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fiberdeck import units
from fiberdeck.formula import Formula, Mark, Traced, Value, number
from fiberdeck.formula.expression import Expr, lift
from fiberdeck.formula.linked import Linked
from fiberdeck.formula.measures import Measure
from fiberdeck.formula.provisions import Setting
from fiberdeck.formula.worked import titled
from fiberdeck.members.linked.inputs import Entry, Input, Keyed
from fiberdeck.report.member.symbols import MEANINGS
from fiberdeck.report.phrases import upper_first
from fiberdeck.report.workbook.cells import (
    BARE,
    Line,
    Scale,
    cell,
    defined_name,
    operation,
    scaled,
    signature,
)
from fiberdeck.units import RATIO, Kind, System

_ANALYSIS, _FIXED, _CONSTANT = "From the analysis", "Fixed by the run", "Constant"
_PART = "Part of the equation below"
_ALIKE = ("+", "-", "min", "max", "abs", "negate", "<", "<=", ">", ">=", "=", "<>")
"""The operations whose operands share a unit."""
_LONGEST = 14
"""Arithmetic with more terms than this gets a line of its own."""
_MEANINGS = {
    ("N", (1, 0)): "tension that acts with the moment",
    ("x", (0, 0)): "",
    ("w", (1, -3)): "unit weight",
    ("w", (1, -2)): "dead load per area",
}
"""Of the symbols that stand for several things, by their dimension."""
_BASE = Scale("N, mm", 1.0)


class _Part(NamedTuple):
    """Arithmetic between lines. A constant has no ``unit`` until it meets something that has."""

    unit: Scale | None
    within: Callable[[Scale], Expr]


def _settled(term: Expr, unit: Scale) -> _Part:
    return _Part(unit, lambda other: scaled(term, unit.size / other.size))


def _entry_of(value: Value) -> Entry | None:
    if isinstance(value, Input | Keyed):
        return value.entry
    return Entry.of(value) if isinstance(value, Setting) else None


def _title(label: Traced) -> str:
    title = label.title or _MEANINGS.get((label.symbol, label.kind.dimension))
    return upper_first(MEANINGS.get(label.symbol, "") if title is None else title)


class Lines:
    """``rows`` holds headings and lines in the order of calculation, and ``entries`` the inputs."""

    def __init__(self, system: System) -> None:
        self.system, self.rows, self.entries = system, list[Any](), dict[str, Line]()
        self._count, self._names = 0, set[str]()
        self._alike: dict[Any, Line] = {}
        self._seen: dict[int, tuple[Any, Line]] = {}

    def shown(self, kind: Kind) -> Scale:
        return Scale(kind.unit(self.system), units.unit(kind.unit(self.system)).size)

    def _working(self, measure: Measure) -> Scale:
        unit = measure.working_unit(self.system)
        return Scale(unit.name, unit.size)

    def _name(self, key: str) -> str:
        name = defined_name(key)
        while name.lower() in self._names:
            name += "_"
        self._names.add(name.lower())
        return name

    def entry(self, entry: Entry) -> Line:
        if entry.key not in self.entries:
            unit, value = self.shown(entry.kind), entry.value
            if isinstance(value, bool):
                value = "yes" if value else "no"
            elif not isinstance(value, str):
                value = float(f"{value / unit.size:.14g}")
            line = Line(entry.key, entry.about, value, unit, entry=entry)
            line.source, line.name = entry.provision, self._name(entry.key)
            self.entries[entry.key] = line
        return self.entries[entry.key]

    def add(self, line: Line, kind: Kind | None = None, *, apart: str = "") -> Line:
        """The line, or an earlier one that is the same and was kept ``apart`` by the same name."""
        key: Any = (
            line.number.tobytes() if line.is_column else (line.symbol, line.title, line.number)
        )
        key = (signature(line.tree) if line.tree is not None else key), line.unit, apart
        if key in self._alike:
            return self._alike[key]
        self._alike[key] = line
        self._count += 1
        line.index, line.name = self._count, self._name(f"{line.symbol}.{self._count}")
        if kind and self.shown(kind) != line.unit:
            line.shown = self.shown(kind)
        self.rows.append(line)
        return line

    def of(self, value: Value, symbol: str = "x", kind: Kind = RATIO) -> Line:
        """The line of any value. ``symbol`` and ``kind`` serve where it has none of its own."""
        label = value if isinstance(value, Traced) else getattr(value, "label", None)
        inner = value.value if isinstance(value, Traced) else value
        if label and label.formula:
            inner = inner if isinstance(inner, Linked) else label.arguments
        for setting in label.using if label else ():
            if entry := _entry_of(setting):
                self.entry(entry)
        if entry := _entry_of(inner):
            line = self.entry(entry)
            if line.symbol == entry.key and (label or symbol != "x"):
                line.symbol = label.symbol if label else symbol
            return line
        if not isinstance(inner, Linked | Mapping):
            return self._plain(inner, label or Traced(symbol, 0, kind))
        if id(inner) not in self._seen:
            self._seen[id(inner)] = inner, self._worked(inner, label, symbol, kind)
        return self._seen[id(inner)][1]

    def _plain(self, value: Value, label: Traced, words: str = _FIXED) -> Line:
        unit, source = self._working(Measure(label.kind)), label.source
        if label.using or (source and source.mark is Mark.DERIVED):
            words = _FIXED if label.kind == units.LENGTH else _ANALYSIS
        line = Line(label.symbol, _title(label), value / unit.size, unit, None, source, words)
        return self.add(line, label.kind)

    def _worked(self, inner: Any, label: Traced | None, symbol: str, kind: Kind) -> Line:
        if isinstance(inner, Mapping):
            assert label
            assert label.formula
            return self._equation(label.formula, inner, label)
        if isinstance(equation := inner.operation, Formula):
            if not (label and label.formula):
                own = equation.symbol, inner, equation.measures["return"].kind, equation.title
                label = inner.label or Traced(*own, equation.source)
            arguments = dict(zip(equation.parameters, inner.operands, strict=True))
            return self._equation(equation, arguments, label)
        label = label or Traced(symbol, inner, kind)
        unit = self._working(Measure(label.kind))
        return self._arithmetic(inner, self._operation(inner).within(unit), unit, label)

    def _arithmetic(self, node: Linked, tree: Expr, unit: Scale, label: Traced) -> Line:
        value = node.number if node.is_condition else node.number / unit.size
        if node.is_condition and np.ndim(value):
            tree, value = operation("if", tree, 1, 0), value * 1.0
        title = "Whichever governs" if node.operation == "if" else "Intermediate value"
        line = Line(label.symbol, _title(label) or title, value, unit, tree, label.source)
        return self.add(line, None if label.kind is RATIO else label.kind)

    def _equation(
        self, formula: Formula[...], arguments: Mapping[str, Value], label: Traced
    ) -> Line:
        symbols, measures = {}, formula.measures
        for name in formula.parameters:
            value, kind = arguments[name], measures[name].kind
            if type(value) is float and formula.is_default(name, value):
                line = self._plain(value, Traced(name, value, kind), _CONSTANT)
            else:
                line = self.of(value, name, kind)
            symbol = value.symbol if isinstance(value, Traced) else name
            symbols[name] = cell(line, self._working(measures[name]), symbol)
        in_columns = bool(np.ndim(number(label)))

        def line_of(symbol: str, title: str, tree: Expr, value: Value, measure: Measure) -> Line:
            title = titled(title, formula, self.system)
            line = Line(symbol, title, value, self._working(measure), tree, label.source)
            return self.add(line, measure.kind)

        def lowered(term: Expr) -> Expr:
            if term.line or not term.operands:
                return term
            operands = tuple(map(lowered, term.branches or term.operands))
            if term.operation != "let":
                return Expr("if" if term.branches else term.operation, term.value, operands)
            assert term.measure
            if in_columns:
                return operands[0]
            return cell(line_of(term.symbol, _PART, operands[0], term.value, term.measure))

        tree = lowered(lift(formula.body(**symbols)))
        value = number(label) / self._working(measures["return"]).size
        return line_of(label.symbol, label.title, tree, value, measures["return"])

    def term(self, value: Value) -> Expr:
        """A condition or a plain number, to use within a formula."""
        return self._part(value).within(BARE)

    def _part(self, value: Value) -> _Part:
        if isinstance(value, Linked) and value.label is None and id(value) not in self._seen:
            if isinstance(value.operation, str) and not isinstance(value, Input):
                return self._shortened(value)
        elif not isinstance(value, Linked | Traced) and not _entry_of(value):
            return _Part(None, partial(self._constant, value))
        line = self.of(value)
        return _settled(cell(line, symbol=getattr(value, "symbol", "")), line.unit)

    def _constant(self, value: Value, unit: Scale) -> Expr:
        if not np.ndim(value):
            return Expr("constant", float(value) / unit.size)
        title = "Value at each row"
        return cell(self.add(Line("x", title, value / unit.size, unit, words=_ANALYSIS)))

    def _shortened(self, node: Linked) -> _Part:
        part = self._operation(node)
        if part.unit is None:
            return part
        if node.operation == "position":
            # A sheet counts its rows from 1.
            row = Line("i", "Governing row", node.number + 1.0, tree=part.within(BARE))
            return _settled(operation("-", cell(self.add(row)), 1), BARE)
        if sum(1 for _ in part.within(part.unit).walk()) <= _LONGEST:
            return part
        line = self._kept(node, part)
        return _settled(cell(line), line.unit)

    def _kept(self, node: Linked, part: _Part) -> Line:
        unit = part.unit or BARE
        unit = unit if unit.name or unit.size == 1 else _BASE
        label = Traced("x", 0, RATIO)
        if node.is_condition:
            label = replace(label, symbol="OK", title="Condition")
        line = self._arithmetic(node, part.within(unit), unit, label)
        self._seen[id(node)] = node, line
        return line

    def _column(self, node: Linked) -> Line:
        known = node.label or id(node) in self._seen or isinstance(node.operation, Formula)
        return self.of(node) if known else self._kept(node, self._operation(node))

    def _operation(self, node: Linked) -> _Part:
        name, operands = node.operation, node.operands
        if name in ("greatest", "position"):
            column = self._column(operands[0])
            term = operation(name, cell(column))
            return _settled(term, column.unit if name == "greatest" else BARE)
        if name == "take":
            index = self.term(operands[1])
            direct = operands[1].operation == "position"
            row = index.operands[0] if direct else operation("+", index, 1)
            return _Part(None, lambda unit: operation(name, self._constant(operands[0], unit), row))
        parts = [self._part(each) for each in operands]
        if name == "if" or name in _ALIKE:
            test = [parts.pop(0).within(BARE)] if name == "if" else []
            unit = next((part.unit for part in parts if part.unit), None)

            def within(unit: Scale) -> Expr:
                return operation(name, *test, *(part.within(unit) for part in parts))

            if node.is_condition:
                return _settled(within(unit or BARE), BARE)
            return _settled(within(unit), unit) if unit else _Part(None, within)
        if name not in ("*", "/"):
            return _settled(operation(name, *(part.within(BARE) for part in parts)), BARE)
        first, second = (part.unit or BARE for part in parts)
        size = first.size * second.size if name == "*" else first.size / second.size
        # A constant's own unit is not known, so neither is the name of the product's.
        return _settled(
            operation(name, parts[0].within(first), parts[1].within(second)), Scale("", size)
        )
