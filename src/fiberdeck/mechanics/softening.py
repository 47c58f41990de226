"""Sections whose concrete softens, so that their moment may peak before anything breaks.

Under a high axial force they may also cease to carry that force before the concrete crushes.
"""

from collections.abc import Sequence

import numpy as np

from fiberdeck.formula import Value
from fiberdeck.mechanics.equilibrium import Balance, State
from fiberdeck.mechanics.roots import anywhere, choose, larger, lowest, smaller

_HALVINGS = 36
_SAMPLES = 16


def either(condition: Value, if_true: State, if_false: State) -> State:
    return State(
        choose(condition, if_true.top_strain, if_false.top_strain),
        choose(condition, if_true.curvature, if_false.curvature),
        choose(condition, if_true.moment, if_false.moment),
    )


def last_state(balance: Balance, limits: Sequence[Value], *, hogging: bool) -> State:
    """As `Balance.at_limit`, unless more curvature would lose the axial force before that."""
    state = balance.at_limit(limits, hogging=hogging)
    if not balance.softens:
        return state
    top, curvature = state.top_strain, state.curvature
    stable = balance.force(top - 1e-8, curvature) < balance.force(top, curvature)
    reached = balance.carries(state) & (stable | (balance.axial > 0))
    if not anywhere(choose(reached, False, True)):
        return state
    sign, height = -1 if hogging else 1, balance.outline.height
    low, high = 0.0, np.inf
    for layer, limit in zip(balance.layers, limits, strict=True):
        depth = height - layer.depth if hogging else layer.depth
        high = smaller(high, (balance.crushing_strain + limit) / depth)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        tried = balance.at_curvature(sign * middle)
        holds = balance.carries(tried, closely=True)
        for layer, limit in zip(balance.layers, limits, strict=True):
            holds = holds & (tried.strain(layer.depth) <= limit)
        low, high = choose(holds, middle, low), choose(holds, high, middle)
    return either(reached, state, balance.at_curvature(sign * larger(low, 1e-30)))


def strongest(balance: Balance, end: State, *, hogging: bool) -> State:
    """The state of greatest moment up to ``end``. Without softening it is ``end`` itself."""
    if not balance.softens:
        return end
    sign = -1 if hogging else 1

    def at(share: Value) -> State:
        return balance.at_curvature(share * end.curvature, share * end.top_strain)

    best, most = 1.0, sign * end.moment
    for share in (*(n / _SAMPLES for n in range(1, _SAMPLES)), 1 - 1e-4):
        moment = sign * at(share).moment
        best, most = choose(moment > most, share, best), larger(most, moment)
    if not anywhere(best < 1):
        return end
    low, high = larger(best - 1 / _SAMPLES, 1e-9), smaller(best + 1 / _SAMPLES, 1.0)
    found = at(lowest(lambda share: -sign * at(share).moment, low, high))
    return either((best < 1) & (sign * found.moment > sign * end.moment), found, end)
