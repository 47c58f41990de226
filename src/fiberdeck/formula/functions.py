"""The functions that an equation's body may call. Each takes floats, arrays or symbols."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from fiberdeck.formula.expression import Expr, apply, lift
from fiberdeck.formula.measures import Ratio, Value


def _function(name: str, numeric: Callable[..., Any]) -> Callable[[Value], Value]:
    return lambda x: apply(name, x) if isinstance(x, Expr) else numeric(x)


sqrt = _function("sqrt", np.sqrt)
cbrt = _function("cbrt", np.cbrt)
exp = _function("exp", np.exp)
log = _function("ln", np.log)
absolute = _function("abs", np.abs)


def minimum(*values: Value) -> Value:
    return apply("min", *values) if Expr in map(type, values) else reduce(np.minimum, values)


def maximum(*values: Value) -> Value:
    return apply("max", *values) if Expr in map(type, values) else reduce(np.maximum, values)


def clip(value: Value, low: Value, high: Value) -> Value:
    return minimum(maximum(value, low), high)


def where(condition: Value, if_true: Value, if_false: Value) -> Value:
    """One of two branches, by a single comparison. The report shows the one taken, and why."""
    if not isinstance(condition, Expr):
        chosen: Value = np.where(condition, if_true, if_false)
        return chosen[()]
    branches = condition, lift(if_true), lift(if_false)
    taken = branches[1 if condition.value else 2]
    return Expr("case", taken.value, (taken, condition.as_true()), branches=branches)


def let(symbol: str, value: Value, measure: Any = Ratio) -> Value:
    """Name a part of an equation, which the report then works on a line of its own."""
    if not isinstance(value, Expr):
        return value
    return Expr("let", value.value, (value,), symbol, measure.__metadata__[0])
