"""The deflection of a member by any method, as its loads rise in proportion over its own weight."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fiberdeck.formula import Value
from fiberdeck.mechanics.beam import Array
from fiberdeck.mechanics.roots import solve
from fiberdeck.mechanics.section import Section
from fiberdeck.mechanics.spans import Load, Spans, middles
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.curvature import Condition, MeanCurvature
from fiberdeck.models.deflection.published import METHODS, Bending, Method, cell_flexibility

TITLES = {method.id: method.title for method in METHODS.values()} | {own.ID: own.TITLE}
SOURCES = {method.id: method.source for method in METHODS.values()} | {own.ID: own.SOURCE}


@dataclass(frozen=True, eq=False)
class LoadedMember:
    """One section over its spans. ``weight`` is per length, and a factor scales only ``loads``.

    A measured cracking moment holds for sagging, or for hogging in a cantilever.
    """

    section: Section
    lengths: Sequence[float]
    loads: Sequence[Load]
    weight: float = 0.0
    cantilever: bool = False
    condition: Condition = field(default_factory=Condition)

    @cached_property
    def spans(self) -> Spans:
        marks = [end for load in self.loads for end in (load.start, load.end)]
        return Spans(self.lengths, self.cantilever, marks)

    @property
    def total_load(self) -> float:
        return sum(load.force for load in self.loads)

    def moments(self, factors: ArrayLike = 1.0) -> Array:
        """At the edges of the cells for each factor, if the stiffness is constant."""
        return np.asarray(np.outer(np.asarray(factors), self._applied) + self._dead)

    def shapes(self, method: str, factors: ArrayLike = 1.0) -> Array:
        """The deflected shape for each factor, with that of the member's own weight."""
        moments = self.moments(factors)
        return self._deflect(moments, self._law(method, moments))

    def deflections(self, method: str, factors: ArrayLike = 1.0) -> Array:
        """The greatest that the loads add to that of the member's weight, as a gauge reads it."""
        shapes = self.shapes(method, np.append(0.0, factors))
        return np.asarray((shapes[1:] - shapes[0]).max(axis=-1))

    def curves(self, up_to: float, points: int = 61) -> dict[str, tuple[Array, Array]]:
        """Each method's total applied load and deflection. Ours stops where the member fails."""
        curves = {}
        for method in TITLES:
            factors = np.linspace(0, up_to / self.total_load, points)
            if method == own.ID and factors[-1] > self.failure_factor * (1 - 1e-9):
                # Past yield most of the deflection comes with the last few percent of the load.
                last = 1 - np.linspace(0, 0.3, points // 4 + 2)[1:-1] ** 2
                factors = np.unique(np.append(factors / factors[-1], last) * self.failure_factor)
            curves[method] = factors * self.total_load, self.deflections(method, factors)
        return curves

    def sustained_shape(self, method: str, loads: Sequence[Load]) -> Array:
        """Under the member's weight and some of its loads, once all of them have cracked it."""
        full = self.moments()
        law = self._law(method, full)
        cells = middles(self.spans.compatible(full, law))
        cells = np.where(np.abs(cells) > 1e-3, cells, 1e-3)
        secant = law(cells) / cells
        moments = np.atleast_2d(self._dead + self.spans.moments(loads))
        return np.asarray(self._deflect(moments, lambda M: M * secant)[0])

    def unloaded(self, factors: ArrayLike = 1.0) -> tuple[Array, Array]:
        """By our method: the permanent set that each peak leaves, and the deflection recovered.

        Both are where the peak deflection is greatest, and NaN beyond the member's strength.
        """
        factors = np.atleast_1d(np.asarray(factors, dtype=float))
        holds = factors <= self.failure_factor
        peak = self.spans.compatible(self.moments(np.where(holds, factors, 0)), self._own_law)
        cells, (sagging, hogging) = middles(peak), self._curvatures
        bent, size = self._own_law(cells), np.abs(cells)
        spring = np.where(cells < 0, hogging.unloading(size), sagging.unloading(size))
        after = self._deflect(self.moments(0 * factors), lambda M: bent + (M - cells) * spring)
        start = self.shapes(own.ID, 0.0)
        loaded = self.spans.deflections(bent) - start
        place = np.arange(factors.size), loaded.argmax(axis=-1)
        left = np.where(holds, (after - start)[place], np.nan)
        return left, loaded[place] - left

    def average_inertia(self, factor: Value, deflection: Value) -> Value:
        """The constant inertia that gives a measured deflection, by Liu's Eq. 4.4e."""
        work = self.spans.deflections(middles(np.atleast_2d(self._applied))).max()
        return factor * work / (deflection * self.section.concrete.modulus)

    @cached_property
    def failure_factor(self) -> float:
        """The factor at which a section first reaches its strength; 0 if the weight alone does."""

        def overload(factor: float) -> float:
            moments = self.spans.compatible(self.moments(factor), self._own_law)
            return float(self._utilisation(moments, [way.capacity for way in self._curvatures])) - 1

        if overload(0.0) >= 0:
            return 0.0
        strength = sum(way.capacity for way in self._curvatures) + np.abs(self._dead).max()
        highest = float(2 * strength / np.abs(self._applied).max())
        return float(solve(overload, 0.0, highest, highest / 8, 1e-7))

    @property
    def fails_hogging(self) -> bool:
        """Whether the section that first reaches its strength is hogging."""
        moments = self.spans.compatible(self.moments(self.failure_factor), self._own_law)
        sagging, hogging = (way.capacity for way in self._curvatures)
        return bool(-moments.min() / hogging > moments.max() / sagging)

    def yielded(self, factors: ArrayLike = 1.0) -> Array:
        """Whether the elastic moments yield any steel, which no published method allows for."""
        if not any(layer.yields for layer in self.section.layers):
            return np.zeros(np.size(factors), bool)
        limits = [abs(self.section.first_yield(hogging=way).moment) for way in (False, True)]
        return np.array([self._utilisation(M, limits) > 1 for M in self.moments(factors)])

    @cached_property
    def bendings(self) -> list[Bending]:
        """In sagging, then in hogging."""
        return [
            Bending.of(self.section, hogging=way, M_cr=self._condition(way).cracking_moment)
            for way in (False, True)
        ]

    @cached_property
    def _curvatures(self) -> list[MeanCurvature]:
        return [MeanCurvature(self.section, self._condition(w), hogging=w) for w in (False, True)]

    @cached_property
    def _applied(self) -> Array:
        return self.spans.moments(self.loads)

    @cached_property
    def _dead(self) -> Array:
        length = sum(self.lengths)
        return self.spans.moments([Load(self.weight * length, 0.0, length)])

    def _condition(self, hogging: bool) -> Condition:
        measured = hogging == self.cantilever
        return self.condition if measured else replace(self.condition, cracking_moment=np.nan)

    def _utilisation(self, moments: Array, limits: Sequence[Value]) -> float:
        return float(max(moments.max() / limits[0], -moments.min() / limits[1]))

    def _deflect(self, moments: Array, law: Callable[[Array], Array]) -> Array:
        return self.spans.deflections(law(middles(self.spans.compatible(moments, law))))

    def _law(self, method: str, moments: Array) -> Callable[[Array], Array]:
        """The curvature of each cell under a moment. The elastic moments set any inertia."""
        if method == own.ID:
            return self._own_law
        published = METHODS[method]
        flexibility = (self._by_cell if published.local else self._by_span)(published, moments)
        return lambda M: np.multiply(M, flexibility)

    def _own_law(self, moments: Array) -> Array:
        sagging, hogging = self._curvatures
        return np.asarray(sagging(np.maximum(moments, 0)) - hogging(np.maximum(-moments, 0)))

    def _by_cell(self, method: Method, moments: Array) -> Array:
        start, end = np.abs(moments[:, :-1]), np.abs(moments[:, 1:])
        sagging, hogging = (cell_flexibility(method, way, start, end) for way in self.bendings)
        return np.asarray(np.where(middles(moments) < 0, hogging, sagging))

    def _by_span(self, method: Method, moments: Array) -> Array:
        """A continuous span takes the mean of its sagging and its hogging inertia."""
        sagging, hogging = self.bendings
        if self.cantilever:
            return np.asarray(1 / (hogging.E_c * method.inertia(-moments[:, :1], hogging)))
        supports = np.searchsorted(self.spans.edges, self.spans.supports)
        over = method.inertia(np.maximum(-moments[:, supports[1:-1]], 0), hogging)
        peaks = np.maximum.reduceat(np.maximum(moments, 0), supports[:-1], axis=1)
        inertia = method.inertia(peaks, sagging)
        if over.size:
            inertia = (inertia + middles(np.pad(over, ((0, 0), (1, 1)), mode="edge"))) / 2
        return np.asarray(1 / (sagging.E_c * inertia[:, self.spans.span_of]))
