"""A Kirchhoff plate on line beams, by Ritz's method on products of B-splines.

Loads and deflections are positive downwards, and moments are per width and positive in sagging.
Any consistent units serve.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from fiberdeck.analysis.plate.blocks import Factor
from fiberdeck.analysis.plate.splines import Splines
from fiberdeck.loads.plates import PLATE
from fiberdeck.mechanics.beam import Array

RIGID = math.inf
_CURVATURES = ((2, 0), (1, 1), (0, 2))
"""The derivatives in x and in v that the curvatures are made of."""
_PENALTY = 1e7
"""A support is a spring that is this much stiffer than the element beside it."""
_Term = tuple[Array, Array]


@dataclass(frozen=True)
class Beam:
    """A line along the plate, with its EI and GJ. A girder has a bearing at each end."""

    at: float
    bending: float = RIGID
    torsion: float = 0.0
    bearings: bool = True


@dataclass(frozen=True)
class Plate:
    """``depths`` pairs places across the plate with its depth there, which is linear between them.

    ``ends`` is the EI of a beam along each end: zero where they are free, and `RIGID` where they
    are supported. ``shares`` of the stiffness across and along the plate remain after cracking.
    At the ``joints``, which are parallel to the ends, only the beams are continuous.
    """

    width: float
    length: float
    modulus: float
    depths: tuple[tuple[float, float], ...]
    beams: tuple[Beam, ...]
    ends: float = 0.0
    skew: float = 0.0
    shares: tuple[float, float] = (1.0, 1.0)
    joints: tuple[float, ...] = ()
    poisson: float = PLATE["nu"]
    clamped_ends: bool = False

    @property
    def slope(self) -> float:
        return math.tan(self.skew)

    def rigidity(self, x: ArrayLike) -> Array:
        """Before cracking."""
        places, depths = np.transpose(self.depths)
        depth = np.interp(np.asarray(x, dtype=float), places, depths)
        return np.asarray(self.modulus * depth**3 / (12 * (1 - self.poisson**2)))

    @property
    def curvatures(self) -> Array:
        """Those in x, in y and in twist, from the derivatives in x and v."""
        t = self.slope
        return np.array([[1, -2 * t, t * t], [0, 0, 1], [0, 1, -t]])

    @property
    def moments(self) -> Array:
        """mx, my and mxy from those derivatives, for a unit rigidity and with the sign reversed."""
        (across, along), nu = self.shares, self.poisson
        mean = math.sqrt(across * along)
        law = np.array([[across, nu * mean, 0], [nu * mean, along, 0], [0, 0, (1 - nu) * mean]])
        return np.asarray(law @ self.curvatures)


def _square(values: Array) -> Array:
    return np.outer(values, values)


class Solver:
    """A field, or a load, is an array of coefficients by spline across and spline along."""

    def __init__(self, plate: Plate, across: Splines, along: Splines) -> None:
        self.plate, self.across, self.along = plate, across, along
        self._x, self._v = across.products(), along.products()
        self._element = float(min(np.diff(across.breaks).min(), np.diff(along.breaks).min()))
        self._rigidity = float(plate.rigidity(across.breaks).max())

    def _bending(self) -> Iterator[_Term]:
        plate = self.plate
        law = plate.curvatures.T @ (plate.moments * np.array([[1], [1], [2]]))
        weighted = self.across.products(plate.rigidity)
        for (i, (a, b)), (j, (c, d)) in product(enumerate(_CURVATURES), repeat=2):
            if law[i, j]:
                yield law[i, j] * weighted[a, c], self._v[b, d]

    def _beams(self) -> Iterator[_Term]:
        plate, v, t = self.plate, self._v, self.plate.slope
        for beam in plate.beams:
            w, slope = (self.across.values(beam.at, derivative) for derivative in (0, 1))
            if beam.bending < RIGID:
                yield beam.bending * _square(w), v[2, 2]
            if 0 < beam.torsion < RIGID:
                # The rate of twist is w_xv - t w_vv.
                parts = (slope, 1), (-t * w, 2)
                for (first, a), (second, b) in product(parts, repeat=2):
                    yield beam.torsion * np.outer(first, second), v[a, b]
            yield from self._spliced(beam, w, slope)
        if 0 < plate.ends < RIGID:
            yield plate.ends * math.cos(plate.skew) ** 3 * self._x[2, 2], self._at_ends(0)

    def _spliced(self, beam: Beam, w: Array, slope: Array) -> Iterator[_Term]:
        """Stiff springs carry a beam's deflection, slope and twist across the plate's joints."""
        if not self.plate.joints:
            return
        joints, size = np.array(self.plate.joints), self._element
        step, kink = (
            self.along.values(joints, n) - self.along.values(np.nextafter(joints, 0), n)
            for n in (0, 1)
        )
        steps, kinks, stiff = step.T @ step, kink.T @ kink, 1e3 / size
        if beam.bending < RIGID:
            yield stiff * beam.bending * _square(w), steps / size**2 + kinks
        if 0 < beam.torsion < RIGID:
            parts = (slope, step), (-self.plate.slope * w, kink)
            for (first, a), (second, b) in product(parts, repeat=2):
                yield stiff * beam.torsion * np.outer(first, second), a.T @ b

    def _at_ends(self, derivative: int) -> Array:
        return np.asarray(
            sum(_square(self.along.values(v, derivative)) for v in (0, self.plate.length))
        )

    @cached_property
    def _supports(self) -> list[_Term]:
        plate, size = self.plate, self._element
        turning = _PENALTY * self._rigidity / size
        springs, terms = turning / size**2, []
        for beam in plate.beams:
            w = _square(self.across.values(beam.at))
            if beam.bending == RIGID:
                terms.append((springs * w, self._v[0, 0]))
            elif beam.bearings and plate.ends < RIGID:
                terms.append((springs * size * w, self._at_ends(0)))
            if beam.torsion == RIGID:
                terms.append((turning * _square(self.across.values(beam.at, 1)), self._v[0, 0]))
        if plate.ends == RIGID:
            terms.append((springs * self._x[0, 0], self._at_ends(0)))
        if plate.clamped_ends:
            terms.append((turning * self._x[0, 0], self._at_ends(1)))
        return terms

    @cached_property
    def _factor(self) -> Factor:
        return Factor([*self._bending(), *self._beams(), *self._supports])

    def solve(self, loads: Array) -> Array:
        """The deflected shape under each of some loads."""
        return self._factor.solve(loads.reshape(-1, *loads.shape[-2:])).reshape(loads.shape)

    def reaction(self, shape: Array) -> float:
        """The total force in the supports."""
        return float(sum((across @ shape @ along).sum() for across, along in self._supports))

    def deflection(self, shape: Array, x: float, v: float) -> float:
        return float(self.across.values(x) @ shape @ self.along.values(v))

    def gauges(
        self, x: ArrayLike, v: float, average: float = 0.0, turn: Array | None = None
    ) -> Array:
        """By station across the plate, what gives mx, my and mxy when summed with a shape.

        Each is averaged over a length along the girders. By reciprocity, the shape under one as a
        load is that moment's influence surface. ``turn`` gives other components from those three.
        """
        law = self.plate.moments if turn is None else turn @ self.plate.moments
        x = np.atleast_1d(np.asarray(x, dtype=float))
        across = np.array([self.across.values(x, a) for a, _ in _CURVATURES])
        along = np.array([self.along.means(v, average, b) for _, b in _CURVATURES])
        weighted = -self.plate.rigidity(x)[:, None, None] * across.transpose(1, 2, 0)
        return np.asarray(weighted[:, None] @ (law[:, :, None] * along))

    def moments(self, shape: Array, x: ArrayLike, v: float, average: float = 0.0) -> Array:
        """mx, my and mxy at each station."""
        return np.tensordot(self.gauges(x, v, average), shape, 2)

    def strip_load(self, start: float, end: float, weight: float, rise: float = 0.0) -> Array:
        """Along the whole plate: a pressure that grows by ``rise``, or at one place a line load."""
        if start == end:
            across = weight * self.across.values(start)
        else:
            points, weights = self.across.quadrature(start, end)
            pressures = weight + rise * (points - start) / (end - start)
            across = (weights * pressures) @ self.across.values(points)
        return np.outer(across, self.along.integrals(0, self.plate.length))

    def patch_load(self, x: float, y: float, across: float, along: float) -> Array:
        """A unit force on a rectangle that is square to the girders, centred at x and y."""
        points, weights = self.across.quadrature(x - across / 2, x + across / 2)
        v = y - points * self.plate.slope
        lengths = self.along.integrals(v - along / 2, v + along / 2) / along
        return np.asarray((self.across.values(points).T * weights) @ lengths / weights.sum())
