"""Strain gauges on a beam: its neutral axis, curvature and stresses, and the load at failure.

Plane sections are taken to stay plane, as in section 5.3.2 of the Canterbury thesis. Both strains
are magnitudes: the stretch of the tension bars, and the shortening of the compressed face.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

import numpy as np

from fiberdeck.lab.records import Array, number
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.mechanics.laws import Layer
from fiberdeck.mechanics.section import CRUSHING, RUPTURE
from fiberdeck.models.deflection.member import LoadedMember
from fiberdeck.units import CURVATURE, FORCE, LENGTH, PERCENT, RATIO, STRESS, System

UPPER_PART = 0.4
"""The readings from this share of the greatest load upward are extrapolated."""
FARTHEST = 5
"""Failure is not extrapolated beyond this many times the greatest load."""
_PROFILE_POINTS = 11


@dataclass(frozen=True)
class Plane:
    """The strains under one load. ``depth`` is from the compressed face to the gauged bars."""

    load: float
    bar: float
    concrete: float
    depth: float

    @property
    def axis_ratio(self) -> float:
        bent = self.bar > 0 and self.concrete > 0
        return self.concrete / (self.bar + self.concrete) if bent else math.nan

    @property
    def neutral_axis(self) -> float:
        return self.axis_ratio * self.depth

    @property
    def curvature(self) -> float:
        return (self.bar + self.concrete) / self.depth

    def to_dict(self, system: System) -> dict[str, Any]:
        return {
            "bar_strain": number(self.bar, PERCENT, system),
            "concrete_strain": number(self.concrete, PERCENT, system),
            "neutral_axis_ratio": number(self.axis_ratio, RATIO, system),
            "neutral_axis": number(self.neutral_axis, LENGTH, system),
            "curvature": number(self.curvature, CURVATURE, system),
        }


@dataclass(frozen=True)
class Extrapolation:
    """The load at which a straight line through a gauge's readings reaches a limiting strain."""

    load: float
    mode: str
    strain: float


@dataclass(frozen=True, eq=False)
class Strains:
    """A specimen's gauges on first loading. ``shown`` are the readings that tables list.

    Stresses and predictions need the ``member``, whose gauges are taken to lie where it bends most.
    """

    load: Array
    bar: Array
    concrete: Array
    shown: Sequence[int]
    stated_depth: float = math.nan
    member: LoadedMember | None = None
    failure: Extrapolation | None = None
    notes: tuple[str, ...] = ()

    @property
    def layer(self) -> Layer | None:
        """The outermost bars in tension."""
        if self.member is None:
            return None
        outermost = min if self.member.cantilever else max
        return outermost(self.member.section.layers, key=lambda layer: layer.depth)

    @property
    def depth(self) -> float:
        if self.member is None or self.layer is None or math.isfinite(self.stated_depth):
            return self.stated_depth
        return float(abs(self.layer.depth - self._face(self.member)))

    @property
    def planes(self) -> list[Plane]:
        rows = np.array([self.load, self.bar, self.concrete]).T[list(self.shown)].tolist()
        return [Plane(load, bar, concrete, self.depth) for load, bar, concrete in rows]

    @property
    def strength(self) -> float:
        """The load that the section is predicted to carry in flexure."""
        return self.member.failure_factor * self.member.total_load if self.member else math.nan

    def bar_stress(self, plane: Plane) -> float:
        return math.nan if self.layer is None else float(self.layer.stress(plane.bar))

    def concrete_stresses(self, plane: Plane) -> tuple[Array, Array]:
        """Depths from the face to the neutral axis, and their stress: NaN past crushing."""
        share = np.linspace(0, 1, _PROFILE_POINTS)
        strain, stress = plane.concrete * (1 - share), np.full(share.size, math.nan)
        if self.member and plane.concrete > 0:
            concrete = self.member.section.concrete
            whole = strain <= concrete.crushing_strain
            stress = np.where(whole, concrete.response().stress(strain), math.nan)
        return share * plane.neutral_axis, stress

    def predicted(self, loads: Array) -> list[Plane]:
        """Uncracked and then at a crack, less what the member's weight caused. NaN past failure."""
        if (member := self.member) is None or not len(loads):
            return []
        section, hogging = member.section, member.cantilever
        moments = member.moments(np.append(0, loads) / member.total_load)
        moment = moments[:, np.argmin(moments[-1]) if hogging else np.argmax(moments[-1])]
        whole, cracked = section.elastic.uncracked_state(moment, 0.0), section.at_moment(moment)
        intact = np.abs(moment) <= member.bendings[hogging].M_cr

        def strain(depth: float) -> Array:
            total = np.where(intact, whole.strain(depth), cracked.strain(depth))
            return np.asarray(total[1:] - total[0])

        face = self._face(member)
        bars = strain(face - self.depth if hogging else self.depth)
        rows = zip(loads.tolist(), bars.tolist(), (-strain(face)).tolist(), strict=True)
        return [Plane(load, bar, concrete, self.depth) for load, bar, concrete in rows]

    def to_dict(self, system: System) -> dict[str, Any]:
        planes, failure = self.planes, self.failure
        predicted = self.predicted(self.load[list(self.shown)])
        return {
            "depth": number(self.depth, LENGTH, system),
            "readings": [
                self._reading(plane, system) | {"predicted": other and other.to_dict(system)}
                for plane, other in zip_longest(planes, predicted)
            ],
            "extrapolated_failure": failure
            and {
                "load": number(failure.load, FORCE, system),
                "mode": failure.mode,
                "strain": number(failure.strain, PERCENT, system),
            },
            "predicted_strength": number(self.strength, FORCE, system),
        }

    def _reading(self, plane: Plane, system: System) -> dict[str, Any]:
        depths, stresses = self.concrete_stresses(plane)
        return {
            "load": number(plane.load, FORCE, system),
            **plane.to_dict(system),
            "bar_stress": number(self.bar_stress(plane), STRESS, system),
            "concrete_stress": number(stresses[0], STRESS, system),
            "stress_profile": {
                "depth": [number(depth, LENGTH, system) for depth in depths],
                "stress": [number(stress, STRESS, system) for stress in stresses],
            },
        }

    @staticmethod
    def _face(member: LoadedMember) -> float:
        return float(member.section.outline.height) if member.cantilever else 0.0


def extrapolated(strains: Strains, *, failed: bool, cracking: float) -> Strains:
    """With the load at failure of a test that stopped short of it, or a note on why not."""
    member, layer, notes = strains.member, strains.layer, []
    limits = [(strains.concrete, CRUSHING, CRUSHING_STRAIN)]
    if failed:
        return strains
    if member is None or layer is None:
        notes.append(
            f"No section is given, so failure is taken at a concrete strain of {CRUSHING_STRAIN:g}"
            ", assuming that the bars neither yield nor rupture. --section FILE adds stresses."
        )
    elif layer.yields:
        note = "The strains are not extrapolated to failure, as steel yields."
        return replace(strains, failure=None, notes=(note,))
    else:
        limits = [
            (strains.concrete, CRUSHING, member.section.concrete.crushing_strain),
            (strains.bar, RUPTURE, layer.rupture_strain),
        ]
    upper = strains.load >= max(UPPER_PART * strains.load.max(), cracking)
    found = [
        Extrapolation(_load_at(limit, strains.load[upper], gauge[upper]), mode, limit)
        for gauge, mode, limit in limits
    ]
    failure = min((f for f in found if f.load > 0), key=lambda f: f.load, default=None)
    if failure is None:
        notes.append("No load at failure is extrapolated: that needs two readings that rise.")
    elif failure.load <= strains.load.max():
        failure, notes = None, ["No load at failure is extrapolated: a strain is past its limit."]
    elif failure.load > FARTHEST * strains.load.max():
        failure = None
        notes = ["No load at failure is extrapolated: the strains are far below their limits."]
    elif unread := [f.mode.replace("-", " ") for f in found if not f.load > 0]:
        notes.append(f"The load at failure leaves out {unread[0]}, as no gauge follows it.")
    return replace(strains, failure=failure, notes=tuple(notes))


def _load_at(limit: float, load: Array, strain: Array) -> float:
    read = np.isfinite(strain)
    if np.unique(load[read]).size < 2:
        return math.nan
    slope, start = np.polyfit(load[read], strain[read], 1)
    return float((limit - start) / slope) if slope > 1e-15 else math.nan


def mean_planes(specimens: Sequence[Strains]) -> list[Plane]:
    """The mean strains of like specimens, at each listed load that all of them reached."""
    reached = min(strains.load.max() for strains in specimens)
    depth = float(np.mean([strains.depth for strains in specimens]))
    planes = []
    for load in (plane.load for plane in specimens[0].planes if plane.load <= reached):
        bar, concrete = np.mean([_at(strains, load) for strains in specimens], axis=0).tolist()
        planes.append(Plane(load, bar, concrete, depth))
    return planes


def _at(strains: Strains, load: float) -> list[float]:
    loads = np.append(0, strains.load)
    return [float(np.interp(load, loads, np.append(0, x))) for x in (strains.bar, strains.concrete)]
