"""Numbers that remember how they follow from a design's inputs, for a workbook that recalculates.

A `Linked` number passes through the same code as a float, and records arithmetic, equations and
both branches of a `select`. It is deliberately not a float, so nothing can use it unnoticed. A
Python `if` on it leaves a condition on its `Tape`, and any other use pins the inputs behind it.
A workbook is true for as long as the conditions hold and no pinned input changes.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negate": np.negative,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "=": np.equal,
    "<>": np.not_equal,
    "min": np.minimum,
    "max": np.maximum,
    "abs": np.absolute,
    "sqrt": np.sqrt,
    "ceiling": np.ceil,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "if": np.where,
    "round": np.round,
    "greatest": np.max,
    "position": np.argmax,
    "take": np.take,
}
_NAMES = {function: name for name, function in _OPERATIONS.items()} | {
    np.fmin: "min",
    np.bitwise_and: "and",
    np.bitwise_or: "or",
    np.invert: "not",
}


class Tape:
    """What one run decided in Python: ``conditions`` that it tested, and ``pinned`` inputs."""

    def __init__(self) -> None:
        self.conditions: list[Linked] = []
        self.pinned: set[str] = set()


def _binary(name: str, *, reflected: bool = False) -> Callable[["Linked", Any], Any]:
    return lambda self, other: operate(name, *((other, self) if reflected else (self, other)))


class Linked:
    """``number`` is in N and mm: one value, or a row of them. ``inputs`` holds the keys behind it.

    ``label`` is the traced value that names it, if any has.
    """

    label: Any = None

    def __init__(
        self,
        tape: Tape,
        operation: Any,
        number: Any,
        operands: tuple[Any, ...],
        inputs: frozenset[str],
    ) -> None:
        self.tape, self.operation, self.number = tape, operation, number
        self.operands, self.inputs = operands, inputs

    __add__, __radd__ = _binary("+"), _binary("+", reflected=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", reflected=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", reflected=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", reflected=True)
    __pow__, __rpow__ = _binary("^"), _binary("^", reflected=True)
    __and__, __rand__ = _binary("and"), _binary("and", reflected=True)
    __or__, __ror__ = _binary("or"), _binary("or", reflected=True)
    __lt__, __le__, __gt__, __ge__ = _binary("<"), _binary("<="), _binary(">"), _binary(">=")

    def __eq__(self, other: object) -> Any:
        if other is False and self.is_condition:
            return ~self
        return operate("=", self, other) if _is_numeric(other) else NotImplemented

    def __ne__(self, other: object) -> Any:
        return operate("<>", self, other) if _is_numeric(other) else NotImplemented

    def __neg__(self) -> Any:
        return operate("negate", self)

    def __abs__(self) -> Any:
        return operate("abs", self)

    def __invert__(self) -> Any:
        return operate("not", self)

    def max(self, axis: int = 0) -> Any:
        return operate("greatest", self) if np.ndim(self.number) else self

    def any(self, axis: int = 0) -> Any:
        return operate("greatest", self) > 0 if np.ndim(self.number) else self

    def argmax(self, axis: int = 0) -> Any:
        return operate("position", self)

    def clip(self, max: Any) -> Any:
        return operate("min", self, max)

    @property
    def is_condition(self) -> bool:
        return bool(np.asarray(self.number).dtype == bool)

    def __bool__(self) -> bool:
        condition = self if self.is_condition else self != 0
        if condition.operation in ("=", "<>") and condition.number == (condition.operation == "="):
            # Any change would undo an equality.
            return bool(self.pin())
        self.tape.conditions.append(condition)
        return bool(self.number)

    def pin(self) -> Any:
        """The bare number, for a use that a workbook cannot follow."""
        self.tape.pinned |= self.inputs
        return self.number

    def __getitem__(self, index: Any) -> Any:
        return self.pin()[index]

    def __getattr__(self, name: str) -> Any:
        """Whatever else an array has."""
        if name.startswith("_") or not hasattr(np.ndarray, name):
            raise AttributeError(name)
        return getattr(self.number if name in ("ndim", "shape") else self.pin(), name)

    def __float__(self) -> float:
        return float(self.pin())

    def __int__(self) -> int:
        return int(self.pin())

    def __index__(self) -> int:
        return int(self.pin())

    def __hash__(self) -> int:
        return hash(self.pin())

    def __round__(self, digits: int | None = None) -> Any:
        return round(self.pin(), digits)

    def __format__(self, style: str) -> str:
        return format(self.pin(), style)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array(self.pin(), dtype)

    def __array_ufunc__(self, ufunc: Any, method: str, *values: Any, **options: Any) -> Any:
        if method == "__call__" and not options and ufunc in _NAMES:
            return operate(_NAMES[ufunc], *values)
        return getattr(ufunc, method)(*_pinned(values), **options)

    def __array_function__(self, function: Any, types: Any, values: Any, options: Any) -> Any:
        if function in (np.ndim, np.shape):
            return function(self.number)
        if function in (np.any, np.max, np.argmax):
            return getattr(self, function.__name__)(**options)
        if function in (np.where, np.round) and not options and len(values) > 1:
            return operate(_NAMES[function], *values)
        return function(*_pinned(values), **{k: _pinned(v) for k, v in options.items()})


def _is_numeric(value: object) -> bool:
    return isinstance(value, Linked | int | float | np.generic | np.ndarray)


def _pinned(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_pinned, value))
    return value.pin() if isinstance(value, Linked) else value


def _links(operands: tuple[Any, ...]) -> Iterator[Linked]:
    inner = (getattr(each, "value", each) for each in operands)
    return (each for each in inner if isinstance(each, Linked))


def number(value: Any) -> Any:
    """The bare number behind any value. Use it only for words: a workbook cannot follow it."""
    value = getattr(value, "value", value)
    return value.number if isinstance(value, Linked) else value


def derived(operation: Any, result: Any, operands: tuple[Any, ...]) -> Any:
    """``result`` with its origin. The operands may be traced."""
    links = list(_links(operands))
    if not links:
        return result
    inputs = frozenset().union(*(each.inputs for each in links))
    found = Linked(links[0].tape, operation, np.asarray(result)[()], operands, inputs)
    return found if np.ndim(result) < 2 else found.pin()


def operate(name: str, *operands: Any) -> Any:
    settled = [each for each in operands if isinstance(each, bool | np.bool_)]
    if name == "if" and isinstance(operands[0], bool | np.bool_):
        chosen = operands[1 if operands[0] else 2]
        if not any(np.ndim(number(each)) for each in operands):
            return chosen
    if name in ("and", "or") and settled:
        other = next(each for each in operands if isinstance(each, Linked))
        if bool(settled[0]) == (name == "and"):
            return other
    with np.errstate(all="ignore"):
        return derived(name, _OPERATIONS[name](*map(number, operands)), operands)


def take(values: Any, index: Any) -> Any:
    """``values[index]``, where the index may follow the inputs."""
    return operate("take", values, index) if isinstance(index, Linked) else values[index]
