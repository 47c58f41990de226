"""fiberdeck's own method: the mean curvature of a section at any moment, to integrate.

The curvature is a mix of the uncracked and the cracked one, in the share of the length that acts
as cracked. Shrinkage, restrained by the core and by the bars, stresses the concrete before any load
does and so lowers the cracking moment; a crack releases the bars' restraint, which adds curvature.
"""

from dataclasses import dataclass

import numpy as np

from fiberdeck.formula import Mark, Reference, Value
from fiberdeck.mechanics.elastic import cracked_share
from fiberdeck.mechanics.section import Section

ID = "fiberdeck"
TITLE = "fiberdeck, by curvature"
SOURCE = Reference("fiberdeck", "Integration of curvature; see the manual").at("", Mark.DERIVED)

# Round values fitted to tests, the same for every member. The validation page gives the fit.
STRENGTH_LEFT = 0.7
"""The part of the modulus of rupture that is left once the surface has shrunk against the core."""
SHRINKAGE = 100e-6
"""The uniform shrinkage that the bars restrain, net of creep."""
INITIAL_SHARE = 0.2
"""How much of a member with initial cracks acts as cracked from the first load."""

_POINTS = 41
_LEAST_STRENGTH = 0.1
"""The part of its tensile strength that concrete keeps, whatever the shrinkage."""


@dataclass(frozen=True, eq=False)
class Condition:
    """What a member has been through. ``cracking_moment`` is a measured one, or else NaN."""

    initial_share: Value = 0.0
    cracking_moment: Value = np.nan
    shrinkage: Value = SHRINKAGE
    strength_left: Value = STRENGTH_LEFT


class MeanCurvature:
    """For a section, or a row of them, bent one way. Moments and curvatures are magnitudes."""

    def __init__(self, section: Section, condition: Condition, *, hogging: bool = False) -> None:
        elastic, E_c, sign = section.elastic, section.concrete.modulus, -1 if hogging else 1
        whole = elastic.transformed
        axis, I_cr = elastic.cracked(hogging=hogging)
        self._whole, self._cracked = 1 / (E_c * whole.inertia), 1 / (E_c * I_cr)
        self._initial_share = condition.initial_share

        pulls = [(condition.shrinkage * x.modulus * x.area, x.depth) for x in section.layers]
        before = sum(force * (depth - whole.centroid) for force, depth in pulls)
        after = sum(force * (depth - axis) for force, depth in pulls)
        self._released = np.maximum(sign * (after * self._cracked - before * self._whole), 0)
        reach = (0.0 if hogging else section.outline.height) - whole.centroid
        restraint = sum(force for force, _ in pulls) / whole.area + before * reach / whole.inertia
        f_r = condition.strength_left * section.concrete.tensile_strength
        left = np.clip(f_r - restraint, _LEAST_STRENGTH * f_r, f_r)
        measured = condition.cracking_moment
        computed = sign * elastic.cracking_moment(left, hogging=hogging)
        self.cracking_moment = np.where(np.isnan(measured), computed, measured)[()]

        # The concrete's law supplies only what is not linear, so that Ec governs at low loads.
        curve = section.moment_curvature(points=_POINTS, hogging=hogging)
        curvature, moment = sign * curve.curvature, np.maximum.accumulate(sign * curve.moment, -1)
        linear = moment * curvature[..., 1:2] / moment[..., 1:2]
        self.capacity = moment[..., -1][()]
        self._rows = 2.0 * np.arange(np.size(self.capacity)).reshape(np.shape(self.capacity))
        self._levels = (moment / moment[..., -1:] + self._rows[..., None]).ravel()
        self._softening = np.maximum.accumulate(np.maximum(curvature - linear, 0), -1).ravel()
        self._overload = 1e3 * curvature[..., -1]

    def __call__(self, moment: Value) -> Value:
        """Sections run along the last axis. Past the capacity it rises steeply, for solvers."""
        level = moment / self.capacity
        softening = np.interp(np.minimum(level, 1) + self._rows, self._levels, self._softening)
        share = self._share(moment)
        mixed = (1 - share) * moment * self._whole + share * (moment * self._cracked + softening)
        released = (share - self._initial_share) * self._released
        return mixed + released + np.maximum(level - 1, 0) * self._overload

    def unloading(self, moment: Value) -> Value:
        """The curvature that is recovered for a unit of moment, once the moment has peaked.

        The cracked share stays as it was, and both parts spring back elastically. Yield, the
        concrete's softening and the shrinkage that the cracks released are not recovered.
        """
        share = self._share(moment)
        return (1 - share) * self._whole + share * self._cracked

    def _share(self, moment: Value) -> Value:
        opened = cracked_share(moment, self.cracking_moment)
        return self._initial_share + (1 - self._initial_share) * opened
