"""What a section does under a moment, and what a member of it does under its loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fiberdeck.mechanics.beam import Array
from fiberdeck.mechanics.equilibrium import State
from fiberdeck.mechanics.section import Section
from fiberdeck.members.tables.span import LoadTable, SpanTable
from fiberdeck.models import stiffness
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.member import TITLES, LoadedMember
from fiberdeck.models.deflection.published import Bending, tension_bars
from fiberdeck.models.ductility import Ductility, ductility

_LINEAR_CONCRETE = 0.6
"""The part of its strength past which concrete is plainly not linear."""
_LIKELY_CRACKING = 2.0
"""A measured cracking moment more than this many times the computed one is probably a slip."""


@dataclass(frozen=True, eq=False)
class Stresses:
    """The stresses of a plane of strain, tension positive: of the two faces, and of each layer."""

    state: State
    faces: tuple[float, float]
    layers: list[float]

    @staticmethod
    def by_law(section: Section, state: State, *, at_failure: bool = False) -> "Stresses":
        law = section.concrete.response(at_failure=at_failure)
        top, bottom = (
            0.0 - law.stress(max(-state.strain(y), 0.0)) for y in (0, section.outline.height)
        )
        layers = [x.stress(state.strain(x.depth)) for x in section.layers]
        return Stresses(state, (top, bottom), layers)

    @staticmethod
    def linear(section: Section, state: State, *, cracked: bool) -> "Stresses":
        most = 0.0 if cracked else math.inf
        E_c, height = section.concrete.modulus, section.outline.height
        top, bottom = (E_c * min(state.strain(y), most) for y in (0, height))
        ignored = [cracked and x.least == 0 and state.strain(x.depth) < 0 for x in section.layers]
        layers = [
            0.0 if idle else x.modulus * state.strain(x.depth)
            for x, idle in zip(section.layers, ignored, strict=True)
        ]
        return Stresses(state, (top, bottom), layers)


@dataclass(frozen=True, eq=False)
class UnderMoment:
    """``analyses`` holds those that apply, of ``uncracked``, ``cracked`` and ``nonlinear``."""

    moment: float
    analyses: dict[str, Stresses]
    note: str = ""


def under_moment(section: Section, moment: float, axial: float) -> UnderMoment:
    state = section.at_moment(moment, axial=axial)
    if math.isnan(state.curvature):
        return UnderMoment(moment, {}, "The cracked section cannot carry this moment.")
    elastic, concrete = section.elastic, section.concrete
    whole = Stresses.linear(section, elastic.uncracked_state(moment, axial), cracked=False)
    analyses = {"uncracked": whole} if max(whole.faces) <= concrete.tensile_strength else {}
    plane = elastic.cracked_state(moment, axial) if max(whole.faces) > 0 else whole.state
    cracked = Stresses.linear(section, plane, cracked=True)
    analyses |= {"cracked": cracked, "nonlinear": Stresses.by_law(section, state)}
    if any(abs(plane.strain(x.depth)) > x.greatest for x in section.layers):
        return UnderMoment(moment, analyses, "Steel yields, so the linear stresses do not hold.")
    if -min(cracked.faces) > _LINEAR_CONCRETE * concrete.strength:
        note = f"The concrete passes {_LINEAR_CONCRETE} f'c, so the linear stresses are too high."
        return UnderMoment(moment, analyses, note)
    return UnderMoment(moment, analyses)


@dataclass(frozen=True)
class MethodDeflection:
    """The greatest downward deflections by one method, and the inertia that the first implies."""

    applied: float
    total: float
    long_term: float
    inertia: float


@dataclass(frozen=True, eq=False)
class Deflection:
    """``readings`` are measured: total applied loads, and the deflections that they added."""

    member: LoadedMember
    span: SpanTable
    loads: Sequence[LoadTable]
    readings: tuple[Array, Array]

    @property
    def failure_load(self) -> float:
        return self.member.failure_factor * self.member.total_load

    @cached_property
    def methods(self) -> dict[str, MethodDeflection]:
        """Empty if the member fails under its loads."""
        return {} if self.member.failure_factor < 1 else {name: self._by(name) for name in TITLES}

    @cached_property
    def curves(self) -> dict[str, tuple[Array, Array]]:
        return self.member.curves(self.failure_load) if self.failure_load else {}

    @cached_property
    def ductility(self) -> Ductility | None:
        if not self.curves:
            return None
        load, deflection = self.curves[own.ID]
        return ductility(np.maximum.accumulate(deflection), load)

    @property
    def measured_inertia(self) -> Array:
        """NaN where a reading has no load or no deflection."""
        load, deflection = (np.where(values > 0, values, np.nan) for values in self.readings)
        return np.asarray(self.member.average_inertia(load / self.member.total_load, deflection))

    @property
    def with_steel(self) -> bool:
        """Whether steel is among the tension bars, in any way that the member bends."""
        ways = (False, True) if self.continuous else (self.span.cantilever,)
        bars = (bar for way in ways for bar in tension_bars(self.member.section, hogging=way))
        return any(layer.yields and area for layer, _, area in bars)

    @property
    def continuous(self) -> bool:
        return len(self.span.length) > 1

    @cached_property
    def multiplier(self) -> float:
        """Added long-term deflection over the immediate one under sustained load."""
        if self.span.long_term == "aashto-gfrp-2018":
            moments, (sagging, hogging) = self.member.moments(), self.member.bendings
            most = max(moments.max() / sagging.M_cr, -moments.min() / hogging.M_cr)
            return float(stiffness.aashto_long_term_multiplier(most, 1.0)) - 1
        xi = stiffness.time_factor(self.span.months)
        return float(xi if self.with_steel else stiffness.long_term_multiplier(xi))

    def notes(self) -> Iterator[str]:
        way = "hogging" if self.member.fails_hogging else "sagging"
        computed = Bending.of(self.member.section, hogging=self.span.cantilever).M_cr
        if (ratio := (self.span.cracking_moment or 0) / computed) > _LIKELY_CRACKING:
            yield (
                f"The measured cracking moment is {ratio:.1f} times the computed one, which "
                "makes the deflections small. Check it, its unit and the width it is for."
            )
        if not self.failure_load:
            yield f"Once cracked in {way} it fails under its own weight, so no deflection is given."
        elif not self.methods:
            yield "The member fails before it carries these loads, so only its curves are given."
        elif self.member.yielded().any():
            yield "Steel yields under these loads. Only fiberdeck's method allows for that."
        if self.continuous and self.failure_load:
            yield (
                "Methods with one effective inertia take the mean of a span's sagging and hogging "
                "values. Where only the supports or only the span crack, they can give several "
                "times too little deflection. Razaqpur's method and fiberdeck's follow the cracks."
            )
        if self.with_steel:
            yield "The ACI 440, Benmokrane, Razaqpur and Liu methods are for FRP, not steel."
        if not self.span.initial_cracks:
            yield "Liu's method is for panels with initial cracks, which this member does not have."
        yield f"The failure load is that of {way}. Shear, bond and punching are not checked."

    def _by(self, method: str) -> MethodDeflection:
        member = self.member
        dead, full = member.shapes(method, [0.0, 1.0])
        kept = [part for load in self.loads if load.sustained for part in load.placed(self.span)]
        later = full + self.multiplier * member.sustained_shape(method, kept)
        applied = float((full - dead).max())
        inertia = member.average_inertia(1.0, applied) if applied > 0 else math.nan
        return MethodDeflection(applied, float(full.max()), float(later.max()), float(inertia))
