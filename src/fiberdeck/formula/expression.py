"""The tree that an equation's body builds when it runs on symbols."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from fiberdeck.formula.measures import Measure

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negate": operator.neg,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def _binary(name: str, *, reflected: bool = False) -> Callable[["Expr", Any], "Expr"]:
    return lambda self, other: apply(name, *((other, self) if reflected else (self, other)))


@dataclass(frozen=True, eq=False)
class Expr:
    """An operation and its value, or a leaf: ``constant``, ``symbol``, or ``let``.

    A ``let`` is a named part of an equation; its one operand is its definition. A ``case`` holds
    the branch that was taken and the comparison that chose it, and in ``branches`` the comparison
    as it was written and both branches. In a workbook a symbol knows its ``line``.
    """

    operation: str
    value: float
    operands: tuple["Expr", ...] = ()
    symbol: str = ""
    measure: Measure | None = None
    branches: tuple["Expr", ...] = ()
    line: Any = None

    __array_ufunc__ = None
    __add__ = _binary("+")
    __radd__ = _binary("+", reflected=True)
    __sub__ = _binary("-")
    __rsub__ = _binary("-", reflected=True)
    __mul__ = _binary("*")
    __rmul__ = _binary("*", reflected=True)
    __truediv__ = _binary("/")
    __rtruediv__ = _binary("/", reflected=True)
    __pow__ = _binary("^")
    __rpow__ = _binary("^", reflected=True)
    __lt__ = _binary("<")
    __le__ = _binary("<=")
    __gt__ = _binary(">")
    __ge__ = _binary(">=")

    def __neg__(self) -> "Expr":
        return apply("negate", self)

    def __bool__(self) -> bool:
        raise TypeError("an equation chooses with where(), so that arrays can pass through it")

    def as_true(self) -> "Expr":
        """This comparison if it holds, and its opposite if it does not."""
        return self if self.value else apply(_OPPOSITE[self.operation], *self.operands)

    def walk(self) -> Iterator["Expr"]:
        """Every node, operands first, without entering the definition of a ``let``."""
        if self.operation != "let":
            for operand in self.operands:
                yield from operand.walk()
        yield self

    def evaluate(self, read: Callable[[float], float]) -> float:
        """The value when each symbol is first passed through ``read``."""
        if self.operation == "constant":
            return self.value
        if self.symbol:
            return read(self.value)
        if self.operation == "case":
            return self.operands[0].evaluate(read)
        return _compute(self.operation, [operand.evaluate(read) for operand in self.operands])


def lift(value: Any) -> Expr:
    return value if isinstance(value, Expr) else Expr("constant", float(value))


def apply(operation: str, *operands: Any) -> Expr:
    nodes = tuple(map(lift, operands))
    return Expr(operation, _compute(operation, [node.value for node in nodes]), nodes)


def _compute(operation: str, values: list[float]) -> float:
    """NaN where undefined, because a branch that is not taken is still built."""
    try:
        return float(OPERATIONS[operation](*values))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
