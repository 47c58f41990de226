"""Root finding and selection that take a float or an array alike.

NumPy spends longer on one number than Python does on ten, so a single section stays in floats.
"""

from collections.abc import Callable

import numpy as np

from fiberdeck.formula import Value

_FREE_STEPS = 16
_MOST_STEPS = 150
_GOLDEN = (5**0.5 - 1) / 2
_SECTIONS = 32


def larger(a: Value, b: Value) -> Value:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.maximum(a, b)
    return b if b > a else a


def smaller(a: Value, b: Value) -> Value:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.minimum(a, b)
    return b if b < a else a


def choose(condition: Value, if_true: Value, if_false: Value) -> Value:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def anywhere(condition: Value) -> bool:
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def solve(
    rising: Callable[[Value], Value], low: Value, high: Value, start: Value, tolerance: Value
) -> Value:
    """Where a rising function comes within ``tolerance`` of zero, or else the nearer limit.

    Secant steps from ``start``. A step that leaves the bracket is a bisection instead, and so is
    every other step once they prove slow, so it cannot fail to close in.
    """
    x = last = smaller(larger(start, low), high)
    last_error = 0.0
    for count in range(_MOST_STEPS):
        error = rising(x)
        unsettled = abs(error) > tolerance
        if not anywhere(unsettled):
            break
        below = error < 0
        low, high = choose(below, x, low), choose(below, high, x)
        if count == 0:
            guess = x + 1e-4 * (low + high - 2 * x)
        elif count > _FREE_STEPS and count % 2:
            guess = (low + high) / 2
            if not anywhere(unsettled & (guess > low) & (guess < high)):
                break
        else:
            rise = error - last_error
            guess = x - error * (x - last) / (rise + 1e-200)
            guess = choose((guess > low) & (guess < high), guess, (low + high) / 2)
        last, last_error, x = x, error, choose(unsettled, guess, x)
    return x


def lowest(function: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """Where a function with one trough is least, by golden section."""
    inner = low + _GOLDEN * (high - low)
    least = function(inner)
    for _ in range(_SECTIONS):
        # The limits swap freely, so that ``inner`` always lies nearer to ``high``.
        tried = high + _GOLDEN * (low - high)
        value = function(tried)
        better = value < least
        low, high = choose(better, low, high), choose(better, inner, tried)
        inner, least = choose(better, tried, inner), choose(better, value, least)
    return inner
