"""Punching by the critical shear crack theory, after Muttoni (2008), adapted to FRP.

The load that a slab can carry falls as it rotates, and it punches where its load-rotation curve
meets that line. The slab is taken as round and free to rotate at its edge. Nothing is fitted.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fiberdeck.materials.concrete import block_depth_factor
from fiberdeck.mechanics.cracked import neutral_axis_ratio
from fiberdeck.mechanics.roots import solve
from fiberdeck.models.flexure import flexural_strength, stress_at_crushing
from fiberdeck.models.punching.slabs import patch_perimeter
from fiberdeck.models.registry import Limit
from fiberdeck.models.specimens import Array, Specimens

AGGREGATE = 16.0
_H_OVER_D = 1.25
"""Where h is not given."""
_REACH = 6.0
"""From the patch to the supports, in depths, where the span is not given."""
_OVERSAIL = 1.1
"""The slab's radius over that of its supports, where its size is not given."""
_ORTHOGONAL = 0.6
"""What an orthogonal mat keeps of its stiffness, in the rings of a round slab."""
_LOG_ROTATIONS = (-16.0, 1.0)


def _assumed(name: str, text: str) -> Limit:
    return Limit(text, lambda s: s.lacking(name))


ASSUMPTIONS = (
    _assumed("span", f"supports assumed to lie {_REACH:g} d from the patch, as span is not given"),
    _assumed("h", f"h assumed to be {_H_OVER_D:g} d"),
    _assumed("aggregate", f"aggregate assumed to be {AGGREGATE:g} mm"),
    _assumed("ffu", "bars assumed not to rupture, as ffu is not given"),
)


@dataclass(frozen=True)
class _Bending:
    """The moment for a unit width: uncracked, cracking, cracked, and then at its strength."""

    uncracked: Array
    cracking: Array
    cracked: Array
    stiffening: Array
    strength: Array

    def moment(self, curvature: Array) -> Array:
        cracked = np.maximum(self.cracking, self.cracked * (curvature + self.stiffening))
        return np.asarray(
            np.minimum(np.minimum(self.uncracked * curvature, cracked), self.strength)
        )

    def ring_sum(self, rotation: Array, inner: Array, outer: Array) -> Array:
        """The integral of the moment at rotation/r over r, exact on each straight branch."""
        offset = self.cracked * self.stiffening
        corners = (
            self.cracking / self.uncracked,
            self.strength / self.uncracked,
            offset / (self.uncracked - self.cracked),
            (self.cracking - offset) / self.cracked,
            (self.strength - offset) / self.cracked,
        )
        radii = [np.clip(rotation / np.maximum(k, 1e-30), inner, outer) for k in corners]
        total = np.zeros(np.shape(rotation))
        for near, far in pairwise(np.sort(np.broadcast_arrays(inner, *radii, outer), axis=0)):
            m_near, m_far = self.moment(rotation / near), self.moment(rotation / far)
            # On a branch, the moment is a constant plus slope/r.
            slope = (m_near - m_far) * near * far / np.maximum(far - near, 1e-9)
            total = total + (m_far - slope / far) * (far - near) + slope * np.log(far / near)
        return total


def _given(s: Specimens, name: str, otherwise: Array | float) -> Array:
    return np.where(s.lacking(name), otherwise, s[name])


def _bending(s: Specimens) -> _Bending:
    d, fc, rho, modulus = s["d"], s["fc"], s["rho"], s["Ef"]
    h, concrete, tensile = _given(s, "h", _H_OVER_D * d), 10_000 * np.cbrt(fc), 0.3 * fc ** (2 / 3)
    k = neutral_axis_ratio(_ORTHOGONAL * rho, modulus / concrete)
    beta_1 = block_depth_factor(fc)
    unbroken = 2 * stress_at_crushing(modulus, beta_1, fc, rho)
    limit = _given(s, "ffu", unbroken)
    return _Bending(
        concrete * h**3 / 12,
        tensile * h**2 / 6,
        _ORTHOGONAL * rho * modulus * d**3 * (1 - k) * (1 - k / 3),
        tensile / (6 * _ORTHOGONAL * h * rho * modulus),
        flexural_strength(1.0, d, rho * d, fc, modulus, limit, beta_1).moment,
    )


def strength(s: Specimens) -> tuple[Array, Array]:
    """The punching load, and the rotation at which it is reached."""
    d, patch, bending = s["d"], patch_perimeter(s), _bending(s)
    loaded = patch / (2 * np.pi)
    supports = _given(s, "span", 2 * (loaded + _REACH * d)) / 2
    slab = np.maximum(_given(s, "slab_size", 2 * _OVERSAIL * supports) / 2, supports)
    inner = np.minimum(loaded + d, slab)
    arm = np.where(supports > loaded, supports - loaded, np.nan)
    rigid = 0.75 * (patch + np.pi * d) * d * np.sqrt(s["fc"])
    roughness = 16 + _given(s, "aggregate", AGGREGATE)

    def resistance(rotation: Array) -> Array:
        return np.asarray(rigid / (1 + 15 * rotation * d / roughness))

    def excess(log_rotation: Array) -> Array:
        rotation = np.exp(log_rotation)
        rings = inner * bending.moment(rotation / inner) + bending.ring_sum(rotation, inner, slab)
        return np.asarray(np.log(2 * np.pi * rings / arm / resistance(rotation)))

    start = np.full(s.shape, -4.0)
    rotation = np.exp(solve(excess, *_LOG_ROTATIONS, start, 1e-11))
    rotation = np.where(np.abs(excess(np.log(rotation))) < 1e-6, rotation, np.nan)
    return resistance(rotation), rotation
