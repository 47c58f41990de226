"""Plane sections: the forces of a strain plane, and the plane that carries given forces.

Tension and sagging are positive, depth runs down from the top face, and moments are taken about
the centroid of the gross concrete. The concrete is integrated in closed form.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fiberdeck.formula import Value
from fiberdeck.mechanics.laws import Law, Layer
from fiberdeck.mechanics.roots import anywhere, choose, larger, lowest, smaller, solve

_FLATTEST = 1e-7
"""The least difference of strain between the faces: the integrals divide by the curvature."""

_STRAIN_TOLERANCE = 1e-13


@dataclass(frozen=True, eq=False)
class Outline:
    """The concrete as ``steps``: each a depth, and by how much the width grows below it."""

    steps: tuple[tuple[Value, Value], ...]

    @property
    def height(self) -> Value:
        return self.steps[-1][0]

    @cached_property
    def area(self) -> Value:
        return -sum(depth * step for depth, step in self.steps)

    @cached_property
    def centroid(self) -> Value:
        return -sum(depth**2 * step for depth, step in self.steps) / (2 * self.area)

    @property
    def inertia(self) -> Value:
        return sum((self.centroid - depth) ** 3 * step for depth, step in self.steps) / 3

    def compression_width(self, *, hogging: bool) -> Value:
        return -self.steps[-1][1] if hogging else self.steps[0][1]


@dataclass(frozen=True, eq=False)
class State:
    """A plane of strain, and the moment that it carries."""

    top_strain: Value
    curvature: Value
    moment: Value

    def strain(self, depth: Value) -> Value:
        return self.top_strain + self.curvature * depth

    @property
    def neutral_axis(self) -> Value:
        """Its depth from the top face."""
        return -self.top_strain / self.curvature


@dataclass(frozen=True, eq=False)
class Balance:
    """A section under one law of concrete, held at one axial force.

    ``softens`` says that the law's stress falls before the concrete crushes.
    """

    outline: Outline
    layers: Sequence[Layer]
    law: Law
    modulus: Value
    crushing_strain: Value
    axial: Value
    softens: bool = False

    def force(self, top: Value, curvature: Value) -> Value:
        squeeze = 0.0
        for depth, step in self.outline.steps:
            u = -top - curvature * depth
            if anywhere(u > 0):
                squeeze = squeeze + step * self.law.integral(larger(u, 0.0))
        force = squeeze / -curvature
        for layer in self.layers:
            force = force + layer.area * layer.stress(top + curvature * layer.depth)
        return force

    def state(self, top: Value, curvature: Value) -> State:
        centroid, squeeze = self.outline.centroid, 0.0
        for depth, step in self.outline.steps:
            u = -top - curvature * depth
            if anywhere(u > 0):
                u = larger(u, 0.0)
                lever = (centroid - depth) * self.law.integral(u)
                squeeze = squeeze + step * (lever - self.law.second_integral(u) / curvature)
        moment = squeeze / curvature
        for layer in self.layers:
            stress = layer.stress(top + curvature * layer.depth)
            moment = moment + layer.area * (layer.depth - centroid) * stress
        return State(top, curvature, moment)

    def at_curvature(self, curvature: Value, top: Value = 0.0) -> State:
        """``top`` is a guess at the strain of the top face."""
        height = self.outline.height
        flattest = _FLATTEST / height
        if anywhere(flat := abs(curvature) < flattest):
            curvature = choose(flat, choose(curvature < 0, -flattest, flattest), curvature)
        level = -smaller(curvature * height, 0.0)
        stretch = 0.0
        if anywhere(self.axial > 0):
            for layer in self.layers:
                stretch = larger(stretch, layer.rupture_strain)

        def excess(top: Value) -> Value:
            return self.force(top, curvature) - self.axial

        low = level - self.crushing_strain
        if self.softens and anywhere(spent := excess(low) > -1e4 * self._tolerance):
            # The section pushes hardest short of crushing, and is unstable beyond that strain.
            low = choose(spent, lowest(excess, low, level), low)
        return self.state(solve(excess, low, level + stretch, top, self._tolerance), curvature)

    def at_moment(self, moment: Value, least: Value, greatest: Value, guess: Value) -> State:
        """The curvature is sought from ``guess``, between ``least`` and ``greatest``."""
        centroid = self.outline.centroid

        def excess(curvature: Value) -> Value:
            return self.at_curvature(curvature, -curvature * centroid).moment - moment

        tolerance = 20 * self._tolerance * self.outline.height
        return self.at_curvature(solve(excess, least, greatest, guess, tolerance))

    def at_limit(self, limits: Sequence[Value], *, hogging: bool) -> State:
        """Where the concrete first crushes, or a layer first reaches its strain in ``limits``."""

        def shortfall(tilt: Value) -> Value:
            return self.axial - self.force(*self._limiting(tilt, limits, hogging))

        end = 1 - 1e-5
        tilt = solve(shortfall, -end, end, 0.15, self._tolerance)
        return self.state(*self._limiting(tilt, limits, hogging))

    def carries(self, state: State, *, closely: bool = False) -> Value:
        """Whether the state is in equilibrium with the axial force."""
        error = self.force(state.top_strain, state.curvature) - self.axial
        return abs(error) <= (2 if closely else 1e4) * self._tolerance

    def _limiting(self, tilt: Value, limits: Sequence[Value], hogging: bool) -> tuple[Value, Value]:
        """The steepest plane of a family that runs from pure tension, at -1, to pure compression.

        At 0 its neutral axis lies in the compression face.
        """
        height = self.outline.height
        curvature = (1 - abs(tilt)) / (-height if hogging else height)
        top = -tilt - curvature * height if hogging else -tilt
        used = tilt / self.crushing_strain
        for layer, limit in zip(self.layers, limits, strict=True):
            used = larger(used, (top + curvature * layer.depth) / limit)
        return top / used, curvature / used

    @cached_property
    def _tolerance(self) -> Value:
        return _STRAIN_TOLERANCE * self.modulus * self.outline.area
