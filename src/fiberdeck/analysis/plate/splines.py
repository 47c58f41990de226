"""B-splines along one direction of the plate."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BSpline
from scipy.sparse import csr_array

from fiberdeck.mechanics.beam import Array

DEGREE = 4
KINKED, CUT = DEGREE - 1, DEGREE + 1
"""How often a knot is repeated where only the slope is continuous, and where nothing is."""
_GAUSS = np.polynomial.legendre.leggauss(DEGREE + 2)


class Splines:
    """On elements between ``breaks``, of which some are ``repeated`` so many times."""

    def __init__(self, breaks: Array, repeated: Mapping[float, int] | None = None) -> None:
        counts = np.ones(len(breaks), dtype=int)
        for at, count in (repeated or {}).items():
            counts[np.abs(breaks - at).argmin()] = count
        counts[[0, -1]] = CUT
        self.breaks, self._knots = breaks, np.repeat(breaks, counts)
        self.count = len(self._knots) - CUT

    @cached_property
    def _functions(self) -> BSpline:
        return BSpline(self._knots, np.eye(self.count), DEGREE)

    def _inside(self, at: ArrayLike) -> Array:
        return np.asarray(np.clip(at, self.breaks[0], self.breaks[-1]), dtype=float)

    def values(self, at: ArrayLike, derivative: int = 0) -> Array:
        """Of every function, along a last axis."""
        return np.asarray(self._functions(self._inside(at), derivative))

    def integrals(self, start: ArrayLike, end: ArrayLike) -> Array:
        """Exact, over the part of each interval that lies on the plate."""
        return self.summed_integrals(np.expand_dims(start, -1), np.expand_dims(end, -1), [1.0])

    def summed_integrals(self, start: ArrayLike, end: ArrayLike, weights: ArrayLike) -> Array:
        """The same with ``weights``, and summed over the intervals' last axis.

        A spline's integral is its area times the sum of the later splines of the next degree.
        """
        at, knots = self._inside(np.concatenate([start, end], axis=-1)), self._knots
        higher = BSpline.design_matrix(at.ravel(), np.pad(knots, 1, "edge"), DEGREE + 1)
        signed = np.repeat(np.concatenate([weights, np.negative(weights)]), DEGREE + 2)
        data = (higher.data.reshape(-1, len(signed)) * signed).ravel()
        sums = csr_array(
            (data, higher.indices, higher.indptr[:: at.shape[-1]]),
            (at.size // at.shape[-1], self.count + 1),
        )
        areas = (knots[CUT:] - knots[:-CUT]) / CUT
        found = np.cumsum(sums.toarray()[:, :-1], axis=1) * areas
        return np.asarray(found.reshape(*at.shape[:-1], self.count))

    def means(self, centre: float, length: float, derivative: int) -> Array:
        """Over a length about a centre; with no length, the values there."""
        if not length:
            return self.values(centre, derivative)
        points, weights = self.quadrature(centre - length / 2, centre + length / 2)
        return np.asarray(weights @ self.values(points, derivative) / weights.sum())

    def quadrature(self, start: float = -np.inf, end: float = np.inf) -> tuple[Array, Array]:
        """Gauss's points and weights in each element, or in its part between two places."""
        edges = np.unique(np.clip(self.breaks, start, end))
        halves = np.diff(edges)[:, None] / 2
        return (edges[:-1, None] + halves * (1 + _GAUSS[0])).ravel(), (halves * _GAUSS[1]).ravel()

    def products(self, weight: Callable[[Array], Array] | None = None) -> Array:
        """At [a, b], the integrals of the functions' derivative a times their derivative b."""
        points, weights = self.quadrature()
        values = np.array([self.values(points, derivative) for derivative in range(3)])
        weighted = values * (weights * (weight(points) if weight else 1))[:, None]
        return np.asarray(weighted.transpose(0, 2, 1)[:, None] @ values[None])
