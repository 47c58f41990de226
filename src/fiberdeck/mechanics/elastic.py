"""A section of any outline and layers while it is linear: before cracking, and after.

Bars count n - 1 times their area where they displace working concrete, and n times elsewhere.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fiberdeck.formula import Value, formula, maximum
from fiberdeck.formula.measures import Moment, Ratio
from fiberdeck.mechanics.equilibrium import Balance, Outline, State
from fiberdeck.mechanics.laws import Layer, Linear
from fiberdeck.mechanics.roots import choose
from fiberdeck.references import MECHANICS

_ANY_STRAIN = 100.0


@formula("zeta", source=MECHANICS)
def cracked_share(M: Moment, M_cr: Moment) -> Ratio:
    """Share of the length that acts as cracked.

    Mixing the two curvatures by it gives Bischoff and Scanlon's inertia at a section.
    """
    return 1 - (M_cr / maximum(M, M_cr)) ** 2


@dataclass(frozen=True, eq=False)
class Properties:
    """In terms of concrete. The centroid is a depth from the top face."""

    area: Value
    centroid: Value
    inertia: Value


@dataclass(frozen=True, eq=False)
class Elastic:
    outline: Outline
    layers: Sequence[Layer]
    modulus: Value

    @property
    def gross(self) -> Properties:
        return Properties(self.outline.area, self.outline.centroid, self.outline.inertia)

    @cached_property
    def transformed(self) -> Properties:
        gross = self.gross
        bars = [((x.modulus / self.modulus - 1) * x.area, x.depth) for x in self.layers]
        area = gross.area + sum(added for added, _ in bars)
        centroid = (gross.area * gross.centroid + sum(a * depth for a, depth in bars)) / area
        inertia = gross.inertia + gross.area * (gross.centroid - centroid) ** 2
        inertia = inertia + sum(added * (depth - centroid) ** 2 for added, depth in bars)
        return Properties(area, centroid, inertia)

    def cracked(self, *, hogging: bool = False) -> tuple[Value, Value]:
        """The depth of the neutral axis from the top face, and the inertia, in pure bending."""
        height = self.outline.height
        curvature = (-1.0 if hogging else 1.0) / height
        state = self._balance(0.0).at_curvature(curvature, 0.8 if hogging else -0.2)
        return state.neutral_axis, state.moment / (self.modulus * curvature)

    def cracking_moment(
        self, tensile_strength: Value, axial: Value = 0.0, *, hogging: bool = False
    ) -> Value:
        """Of the transformed section, with its sign."""
        whole = self.transformed
        reach = (0.0 if hogging else self.outline.height) - whole.centroid
        bending = (tensile_strength - axial / whole.area) * whole.inertia / reach
        return bending - axial * (self.outline.centroid - whole.centroid)

    def uncracked_state(self, moment: Value, axial: Value = 0.0) -> State:
        whole = self.transformed
        bending = moment + axial * (self.outline.centroid - whole.centroid)
        curvature = bending / (self.modulus * whole.inertia)
        top = axial / (self.modulus * whole.area) - curvature * whole.centroid
        return State(top, curvature, moment)

    def cracked_state(self, moment: Value, axial: Value = 0.0) -> State:
        steepest = _ANY_STRAIN / self.outline.height
        guess = self.uncracked_state(moment, axial).curvature
        return self._balance(axial).at_moment(moment, -steepest, steepest, guess)

    def _balance(self, axial: Value) -> Balance:
        layers = [
            Layer(x.depth, x.area, x.modulus, 0.0, math.inf, self._squeezed(x), _ANY_STRAIN)
            for x in self.layers
        ]
        return Balance(self.outline, layers, Linear(self.modulus), self.modulus, _ANY_STRAIN, axial)

    def _squeezed(self, layer: Layer) -> Value:
        """What a layer in compression adds to the modulus of the concrete that it displaces."""
        return choose(layer.least < 0, layer.modulus - self.modulus, 0.0)
