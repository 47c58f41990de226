"""The stress-strain laws of concrete and bars. Every number may be an array, in N and mm.

A law of concrete works in shortening, ``u``, and carries no tension. It gives its stress and the
first two integrals of it, from which a section's forces follow with no mesh.
"""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fiberdeck.errors import bad_input, suggest
from fiberdeck.formula import Value
from fiberdeck.materials.concrete import (
    CRUSHING_STRAIN,
    aci_modulus,
    aci_rupture_modulus,
    block_depth_factor,
)
from fiberdeck.mechanics.roots import anywhere, larger, smaller

CRUSHING_STRAINS = {
    "parabola-rectangle": CRUSHING_STRAIN,
    "hognestad": 0.004,
    "stress-block": CRUSHING_STRAIN,
}
LAWS = tuple(CRUSHING_STRAINS)
PEAK_STRAIN = 0.002
FRACTURE_STRAIN = 0.10
"""Of steel. Assumed; it matters to the strength only with hardening."""

_HOGNESTAD_DECAY = 0.15


def number(value: Value) -> Value:
    """A float, or an array of floats."""
    if isinstance(value, float | int):
        return float(value)
    array = np.asarray(value, dtype=float)
    return array if array.ndim else float(array)


def positive(name: str, value: Value, *, or_zero: bool = False) -> Value:
    value = number(value)
    if anywhere((value < 0 if or_zero else value <= 0) | (value == math.inf) | (value != value)):
        least = "zero or more" if or_zero else "more than zero"
        raise bad_input(name, f"It must be finite and {least}.", "Give it in N, mm and MPa.")
    return value


class Law(Protocol):
    def stress(self, u: Value) -> Value: ...

    def integral(self, u: Value) -> Value: ...

    def second_integral(self, u: Value) -> Value: ...


@dataclass(frozen=True)
class Linear:
    modulus: Value

    def stress(self, u: Value) -> Value:
        return self.modulus * u

    def integral(self, u: Value) -> Value:
        return self.modulus / 2 * u * u

    def second_integral(self, u: Value) -> Value:
        return self.modulus / 6 * u * u * u


class Parabola:
    """A parabola to the peak, then another that loses ``decay`` of the strength by crushing."""

    def __init__(self, strength: Value, peak: Value, crushing: Value, decay: float) -> None:
        self.peak = peak
        self.slope = 2 * strength / peak
        self.bend = strength / peak**2
        self.unbend = self.bend - decay * strength / larger(crushing - peak, 1e-9) ** 2

    def stress(self, u: Value) -> Value:
        past = larger(u - self.peak, 0.0)
        return u * (self.slope - self.bend * u) + self.unbend * past * past

    def integral(self, u: Value) -> Value:
        past = larger(u - self.peak, 0.0)
        return u * u * (self.slope / 2 - self.bend / 3 * u) + self.unbend / 3 * past * past * past

    def second_integral(self, u: Value) -> Value:
        past = larger(u - self.peak, 0.0) ** 2
        return u * u * u * (self.slope / 6 - self.bend / 12 * u) + self.unbend / 12 * past * past


@dataclass(frozen=True)
class Block:
    """A uniform stress wherever the shortening passes ``start``."""

    level: Value
    start: Value

    def stress(self, u: Value) -> Value:
        return self.level * (u > self.start)

    def integral(self, u: Value) -> Value:
        return self.level * larger(u - self.start, 0.0)

    def second_integral(self, u: Value) -> Value:
        return self.level / 2 * larger(u - self.start, 0.0) ** 2


class Concrete:
    """Concrete of a cylinder strength, under one of `LAWS`.

    The modulus and the tensile strength, by ACI 440.1R if left out, serve the elastic analysis
    and tension stiffening. Crushing is at 0.003, or 0.004 under Hognestad's law. The stress block
    stands for failure alone, so short of failure the parabola-rectangle takes its place.
    """

    def __init__(
        self,
        strength: Value,
        *,
        law: str = LAWS[0],
        modulus: Value = None,
        tensile_strength: Value = None,
        peak_strain: Value = PEAK_STRAIN,
        crushing_strain: Value = None,
    ) -> None:
        if law not in LAWS:
            raise bad_input("law", f'"{law}" is not known.', suggest(str(law), LAWS))
        self.law = law
        self.strength = fc = positive("strength", strength)
        self.modulus = positive("modulus", aci_modulus(fc) if modulus is None else modulus)
        cracking = aci_rupture_modulus(fc) if tensile_strength is None else tensile_strength
        self.tensile_strength = positive("tensile_strength", cracking)
        if crushing_strain is None:
            crushing_strain = CRUSHING_STRAINS[law]
        self.crushing_strain = crushing = positive("crushing_strain", crushing_strain)
        self.peak_strain = peak = positive("peak_strain", peak_strain)
        if anywhere(peak > crushing):
            raise bad_input("peak_strain", "It is beyond the crushing strain.", "Lower it.")
        self.softens = law == "hognestad"
        self._rising: Law = Parabola(fc, peak, crushing, _HOGNESTAD_DECAY * self.softens)
        self._failing: Law = self._rising
        if law == "stress-block":
            self._failing = Block(0.85 * fc, (1 - number(block_depth_factor(fc))) * crushing)

    def response(self, *, at_failure: bool = False) -> Law:
        return self._failing if at_failure else self._rising


@dataclass(frozen=True, eq=False)
class Layer:
    """Bars at one depth from the top face. Make one with `frp` or `steel`.

    The modulus holds between the strains ``least`` and ``greatest``, and ``beyond`` past them.
    """

    depth: Value
    area: Value
    modulus: Value
    least: Value
    greatest: Value
    beyond: Value
    rupture_strain: Value

    @staticmethod
    def frp(
        depth: Value, area: Value, modulus: Value, strength: Value, *, compression: bool = False
    ) -> "Layer":
        """Linear until it ruptures. Without ``compression`` it counts as concrete when squeezed."""
        modulus = positive("modulus", modulus)
        rupture = positive("strength", strength) / modulus
        depth, area = positive("depth", depth), positive("area", area)
        return Layer(
            depth, area, modulus, -math.inf if compression else 0.0, math.inf, 0.0, rupture
        )

    @staticmethod
    def steel(
        depth: Value,
        area: Value,
        modulus: Value,
        strength: Value,
        *,
        hardening: Value = 0.0,
        fracture_strain: Value = FRACTURE_STRAIN,
    ) -> "Layer":
        """It yields at ``strength``, and then stiffens with the modulus ``hardening``."""
        modulus = positive("modulus", modulus)
        yielding = positive("strength", strength) / modulus
        depth, area = positive("depth", depth), positive("area", area)
        hardening = positive("hardening", hardening, or_zero=True)
        fracture = positive("fracture_strain", fracture_strain)
        return Layer(depth, area, modulus, -yielding, yielding, hardening, fracture)

    @property
    def yields(self) -> Value:
        return self.greatest < math.inf

    @property
    def elastic_limit(self) -> Value:
        """The strain at which steel yields or FRP ruptures."""
        return smaller(self.greatest, self.rupture_strain)

    def stress(self, strain: Value) -> Value:
        within = smaller(larger(strain, self.least), self.greatest)
        if anywhere(self.beyond):
            return self.modulus * within + self.beyond * (strain - within)
        return self.modulus * within
