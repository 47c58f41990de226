"""Reinforced sections by strain compatibility: strength, and moment against curvature.

Any number may be an array, and the arrays broadcast: one call then analyses many sections.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.formula import Value
from fiberdeck.mechanics.elastic import Elastic, cracked_share
from fiberdeck.mechanics.equilibrium import Balance, Outline, State
from fiberdeck.mechanics.laws import Concrete, Layer, number, positive
from fiberdeck.mechanics.roots import anywhere, choose, larger
from fiberdeck.mechanics.softening import either, last_state, strongest

CRUSHING, RUPTURE, FRACTURE = "concrete-crushing", "frp-rupture", "steel-fracture"
SOFTENING = "concrete-softening"
MOST_POINTS = 10_000
_BLOCK = 8000
"""How many states are solved at once, so that their arrays stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Failure(State):
    """``mode`` names what fails. ``layer`` is the index of the layer that does, or else -1."""

    mode: Value
    layer: Value


@dataclass(frozen=True, eq=False)
class Curve:
    """Arrays whose last axis runs from no curvature to failure."""

    curvature: Value
    moment: Value


@dataclass(frozen=True, eq=False)
class Section:
    """Concrete with layers of bars, in N, mm and MPa. Make one with `rectangle` or `tee`.

    Sagging moment and axial tension are positive. Moments are about the gross centroid.
    """

    outline: Outline
    concrete: Concrete
    layers: tuple[Layer, ...]

    def __post_init__(self) -> None:
        if not self.layers:
            raise bad_input("layers", "The section has no bars.", "Give at least one layer.")
        if any(anywhere(layer.depth >= self.outline.height) for layer in self.layers):
            raise bad_input("layers", "A layer lies below the section.", "Check its depth.")

    @staticmethod
    def rectangle(
        width: Value, height: Value, concrete: Concrete, layers: Sequence[Layer]
    ) -> "Section":
        width, height = positive("width", width), positive("height", height)
        return Section(Outline(((0.0, width), (height, -width))), concrete, tuple(layers))

    @staticmethod
    def tee(
        width: Value,
        height: Value,
        concrete: Concrete,
        layers: Sequence[Layer],
        *,
        flange_width: Value,
        flange_thickness: Value,
    ) -> "Section":
        """``width`` is that of the web. The flange is on top."""
        web, flange = positive("width", width), positive("flange_width", flange_width)
        height, slab = positive("height", height), positive("flange_thickness", flange_thickness)
        if anywhere(slab > height):
            raise bad_input("flange_thickness", "It is more than the height.", "Check both.")
        steps = ((0.0, flange), (slab, web - flange), (height, -web))
        return Section(Outline(steps), concrete, tuple(layers))

    @cached_property
    def elastic(self) -> Elastic:
        return Elastic(self.outline, self.layers, self.concrete.modulus)

    def ultimate(self, *, axial: Value = 0.0, hogging: bool = False) -> Failure:
        """The state in which the concrete crushes or the first layer breaks. No factors.

        Under axial compression, softening concrete may let the moment peak well before that. The
        peak is then the ultimate state.
        """
        balance = self._balance(axial, at_failure=True)
        end = self._failure(balance, hogging)
        if not balance.softens or not anywhere(balance.axial < 0):
            return end
        state = either(balance.axial < 0, strongest(balance, end, hogging=hogging), end)
        return self._named(state, hogging)

    def peak(self, *, axial: Value = 0.0, hogging: bool = False) -> State:
        """The state of greatest moment on the moment-curvature curve."""
        balance = self._balance(axial)
        return strongest(balance, self._failure(balance, hogging), hogging=hogging)

    def first_yield(self, *, axial: Value = 0.0, hogging: bool = False) -> State:
        """The state in which steel first yields in tension, or else failure."""
        limits = [layer.elastic_limit for layer in self.layers]
        return last_state(self._balance(axial), limits, hogging=hogging)

    def at_moment(self, moment: Value, *, axial: Value = 0.0) -> State:
        """The state at a crack under a moment. It is NaN where the section fails first."""
        balance, moment = self._balance(axial), number(moment)
        least, greatest = (self.peak(axial=axial, hogging=way) for way in (True, False))
        holds = (moment >= least.moment) & (moment <= greatest.moment)
        target = choose(holds, moment, (least.moment + greatest.moment) / 2)
        guess = self.elastic.uncracked_state(target, balance.axial).curvature
        state = balance.at_moment(target, least.curvature, greatest.curvature, guess)
        kept = choose(holds, choose((moment == 0) & (balance.axial == 0), 0.0, 1.0), math.nan)
        return State(state.top_strain * kept, state.curvature * kept, moment)

    def moment_curvature(
        self,
        *,
        points: int = 50,
        axial: Value = 0.0,
        hogging: bool = False,
        tension_stiffening: bool = False,
    ) -> Curve:
        """The curve up to failure, which is its last point. First yield is a point too.

        It is that of a cracked section, or with ``tension_stiffening`` the mean between cracks.
        """
        if not isinstance(points, int | np.integer) or not 5 <= points <= MOST_POINTS:
            mend = f"Give a whole number from 5 to {MOST_POINTS}."
            raise bad_input("points", f"{points} is not allowed here.", mend)
        # The tensile strength may be the only array, and must still give the result its shape.
        balance = self._balance(number(axial) + 0 * self.concrete.tensile_strength)
        end = self._failure(balance, hogging)
        curvature = self._curvatures(end, points, balance.axial, hogging)
        moment = np.zeros_like(curvature)
        rows = max(_BLOCK // max(np.size(end.moment), 1), 1)
        for first in range(0 if anywhere(balance.axial) else 1, points - 1, rows):
            block = slice(first, min(first + rows, points - 1))
            guess = -curvature[block] * end.neutral_axis
            moment[block] = balance.at_curvature(curvature[block], guess).moment
        moment[0], moment[-1] = choose(balance.axial == 0, 0.0, moment[0]), end.moment
        if tension_stiffening:
            curvature, moment = self._stiffened(curvature, moment, balance.axial, hogging)
        return Curve(np.moveaxis(curvature, 0, -1), np.moveaxis(moment, 0, -1))

    def _balance(self, axial: Value, *, at_failure: bool = False) -> Balance:
        concrete = self.concrete
        law, crushing = concrete.response(at_failure=at_failure), concrete.crushing_strain
        shared = self.outline, self.layers, law, concrete.modulus, crushing
        return Balance(*shared, number(axial), concrete.softens)

    def _failure(self, balance: Balance, hogging: bool) -> Failure:
        state = last_state(balance, [x.rupture_strain for x in self.layers], hogging=hogging)
        if anywhere(choose(balance.carries(state), False, True)):
            cause = "The axial force is more than the section can carry."
            raise bad_input("axial", cause, "Lower it, or strengthen the section.")
        return self._named(state, hogging)

    def _named(self, state: State, hogging: bool) -> Failure:
        face = state.strain(self.outline.height if hogging else 0.0)
        most, mode, which = -face / self.concrete.crushing_strain, CRUSHING, -1
        for index, layer in enumerate(self.layers):
            used = state.strain(layer.depth) / layer.rupture_strain
            mode = choose(used > most, choose(layer.yields, FRACTURE, RUPTURE), mode)
            most, which = larger(most, used), choose(used > most, index, which)
        if self.concrete.softens:
            whole = most < 1 - 1e-6
            mode, which = choose(whole, SOFTENING, mode), choose(whole, -1, which)
        return Failure(state.top_strain, state.curvature, state.moment, mode, which)

    def _curvatures(self, end: State, points: int, axial: Value, hogging: bool) -> Value:
        """Even steps; or, where steel yields, half of them before it does and half after."""
        even = np.linspace(0, 1, points).reshape(-1, *[1] * np.ndim(end.curvature))
        if not any(anywhere(layer.yields) for layer in self.layers):
            return even * end.curvature
        knee = self.first_yield(axial=axial, hogging=hogging).curvature / end.curvature
        half = even[points // 2]
        after = np.maximum(even - half, 0) / (1 - half)
        bent = knee * np.minimum(even / half, 1) + (1 - knee) * after**2
        return np.where((knee > 1e-3) & (knee < 1 - 1e-6), bent, even) * end.curvature

    def _stiffened(
        self, curvature: Value, moment: Value, axial: Value, hogging: bool
    ) -> tuple[Value, Value]:
        """The mean curvatures, with the nearest point moved to the cracking moment."""
        sign, elastic = (-1 if hogging else 1), self.elastic
        cracking = elastic.cracking_moment(self.concrete.tensile_strength, axial, hogging=hogging)
        gap = np.abs(moment[1:-1] - cracking)
        passed = (sign * moment[0] < sign * cracking) & (sign * cracking < sign * moment[-1])
        moment[1:-1] = np.where(passed & (gap == gap.min(axis=0)), cracking, moment[1:-1])
        # Neither cracks nor curvature go back where softening concrete lets the moment fall.
        reached = np.maximum.accumulate(sign * moment)
        share = cracked_share(reached, np.maximum(sign * cracking, 1e-9))
        share = np.where(sign * cracking > 0, share, 1.0)
        whole = elastic.uncracked_state(sign * reached, axial).curvature
        return whole + share * (curvature - whole), moment
