"""An equation as a standard states it: in symbols alone, and with all its branches."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.formula.core import Formula
from fiberdeck.formula.expression import Expr, lift
from fiberdeck.formula.worked import Step


def _tree(formula: Formula[...]) -> Expr:
    symbols = {name: Expr("symbol", 1.0, symbol=name) for name in formula.parameters}
    return lift(formula.body(**symbols))


def _with_branches(node: Expr, parts: dict[str, Expr]) -> Expr:
    """A ``case`` becomes an ``if``. ``parts`` gains the definition of each named part."""
    operands = tuple(_with_branches(each, parts) for each in node.branches or node.operands)
    if node.operation == "let":
        parts[node.symbol] = operands[0]
    return replace(node, operation="if" if node.branches else node.operation, operands=operands)


def stated(formula: Formula[...]) -> Iterator[Step]:
    """Its named parts, and then the whole. The steps have no result."""
    parts: dict[str, Expr] = {}
    whole = _with_branches(_tree(formula), parts)
    units = dict.fromkeys(each.fixed for each in formula.measures.values() if each.fixed)
    title = f"{formula.title} (in {', '.join(units)})" if units else formula.title
    for symbol, tree in [*parts.items(), (formula.symbol, whole)]:
        yield Step(symbol, tree, "", "", title=title)
        title = ""


def _canonical(node: Expr) -> str:
    if node.operation == "constant":
        return f"{node.value:.12g}"
    if node.operation == "let":
        return _canonical(node.operands[0])
    operands = " ".join(map(_canonical, node.branches or node.operands))
    return node.symbol or f"({node.operation} {operands})"


def canonical(formula: Formula[...]) -> str:
    """Text that changes with the arithmetic and its units, and not with any wording."""
    units = " ".join(f"{name}:{m.fixed}" for name, m in sorted(formula.measures.items()) if m.fixed)
    return f"{_canonical(_tree(formula))} {units}"
