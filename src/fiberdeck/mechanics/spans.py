"""Simple, cantilever and continuous spans whose stiffness varies along them.

The member is cut into short cells. Arrays hold load cases on the first axis and cells, or their
edges, on the last. Loads act downward; sagging moment and downward deflection are positive.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from fiberdeck.mechanics.beam import Array, ContinuousBeam, point_loads, uniform_loads
from fiberdeck.mechanics.roots import solve

CELLS = 200
"""In each span."""

_MOST_ITERATIONS = 60


@dataclass(frozen=True)
class Load:
    """A force spread evenly between two distances from the left end, which may be the same."""

    force: float
    start: float
    end: float


@dataclass(frozen=True)
class Spans:
    """A cantilever is one span, fixed at its left end. ``marks`` are places to cut cells at."""

    lengths: Sequence[float]
    cantilever: bool = False
    marks: Sequence[float] = ()

    @cached_property
    def supports(self) -> Array:
        """The ends of the spans."""
        return np.cumsum([0.0, *self.lengths])

    @cached_property
    def edges(self) -> Array:
        cuts = [np.linspace(left, right, CELLS + 1) for left, right in pairwise(self.supports)]
        return np.unique(np.clip(np.concatenate([*cuts, self.marks]), 0, self.supports[-1]))

    @cached_property
    def span_of(self) -> NDArray[np.intp]:
        """The index of the span in which each cell lies."""
        return np.searchsorted(self.supports[1:-1], self.edges[:-1], side="right")

    def moments(self, loads: Sequence[Load]) -> Array:
        """At the edges, if the stiffness is constant."""
        length, total = float(self.supports[-1]), np.zeros_like(self.edges)
        beam = ContinuousBeam(list(self.supports), length)
        for load in loads:
            start, end = load.start, load.end
            if self.cantilever:
                start, end = length - end, length - start
            spread = end - start > 1e-6 * length
            unit = uniform_loads(start, end) if spread else point_loads(start)
            if self.cantilever:
                moment = -unit(length - self.edges, 2)
            else:
                moment = beam.under(unit).moment(self.edges)
            total += moment[:, 0] * load.force / (end - start if spread else 1)
        return total

    def compatible(self, moments: Array, curvature: Callable[[Array], Array]) -> Array:
        """The moments once those over the inner supports leave no kink there.

        ``curvature`` is that of each cell under its moment, and must rise with it. Newton's
        method, searching along each step, minimises the complementary energy.
        """
        if len(self.lengths) == 1:
            return moments
        units = np.eye(len(self.supports))[1:-1]
        hats = np.array([np.interp(self.edges, self.supports, unit) for unit in units])
        weights = middles(hats) * np.diff(self.edges)
        size = np.abs(moments).max(axis=-1, keepdims=True) + 1
        for _ in range(_MOST_ITERATIONS):
            now = middles(moments)
            bent = curvature(now)
            tangent = (curvature(now + 1e-7 * size) - bent) / (1e-7 * size)
            flexibility = (weights * tangent[:, None, :]) @ middles(hats).T
            step = -np.linalg.solve(flexibility, (bent @ weights.T)[..., None])[..., 0] @ hats
            if (np.abs(step) <= 1e-8 * size).all():
                break
            moments = moments + step * self._share(now, middles(step), curvature)
        return moments

    def _share(self, moments: Array, step: Array, curvature: Callable[[Array], Array]) -> Array:
        """How much of a step lowers the energy most."""

        def slope(share: Array | float) -> Array:
            work = curvature(moments + share * step) * step * np.diff(self.edges)
            return np.asarray(work.sum(axis=-1, keepdims=True))

        def rising(share: Array | float) -> Array:
            return np.where(share == 1, np.maximum(slope(share), 0), slope(share))

        return np.asarray(solve(rising, 0.0, 1.0, 1.0, 0.05 * np.abs(slope(0.0)) + 1e-9))

    def deflections(self, curvature: Array) -> Array:
        """At the edges, from the curvature of each cell."""
        widths = np.diff(self.edges)
        turn = curvature * widths
        drop = np.cumsum((turn / 2 - np.cumsum(turn, axis=-1)) * widths, axis=-1)
        shape: Array = np.pad(drop, ((0, 0), (1, 0)))
        return shape if self.cantilever else shape - shape[:, -1:] * self.edges / self.edges[-1]


def middles(at_edges: Array) -> Array:
    return (at_edges[..., 1:] + at_edges[..., :-1]) / 2
