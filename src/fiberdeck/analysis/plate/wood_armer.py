"""Wood and Armer's moments for two layers of bars, from moments that act together."""

import math

import numpy as np

from fiberdeck.formula import Value
from fiberdeck.mechanics.beam import Array


def along_bars(angle: float) -> Array:
    """From mx, my and mxy to their components along main bars at an angle to x, and bars along y.

    In these components the yield condition, and so the rule, is that of bars at right angles.
    """
    t, secant = math.tan(angle), 1 / math.cos(angle)
    return np.array([[secant**2, 0, 0], [t * t, 1, -2 * t], [-t * secant, 0, secant]])


def design_moments(first: Value, second: Value, twist: Value) -> list[Value]:
    """The bottom and the top layer's in the first direction, and then in the second.

    Each is positive where it puts its bars in tension, and otherwise calls for none.
    """
    least, square = np.maximum(np.abs(twist), 1e-12), twist * twist
    return [
        each
        for own, other in ((first, second), (second, first))
        for each in (
            square / np.maximum(least, -other) + own,
            square / np.maximum(least, other) - own,
        )
    ]


def weights(moments: Array, layer: int) -> Array:
    """The factors on three moments, along a last axis, that give a bottom layer's design moment.

    Layer 0 takes mx + |mxy|, or mx + mxy²/|my| where layer 1 is left with nothing. Written as
    mx + 2 k mxy + k² my with k = mxy/|my|, the second is a sum too, so that each load's part in it
    can be told. The top layers' follow from the moments with their signs reversed.
    """
    other, twist = moments[..., 1 - layer], moments[..., 2]
    idle = other + np.abs(twist) < 0
    k = twist / np.where(idle, -other, 1)
    found = np.ones(moments.shape)
    found[..., 1 - layer] = np.where(idle, k * k, 0)
    found[..., 2] = np.where(idle, 2 * k, np.sign(twist))
    return found
