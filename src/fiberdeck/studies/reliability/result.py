"""The result of a reliability study."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from fiberdeck.members.tables.member import Member
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.reliability.limit_states import LimitState
from fiberdeck.studies.reliability.methods import Estimate
from fiberdeck.studies.reliability.statistics import Depth, Factor
from fiberdeck.units import System

GREATEST_INDEX = 10.0
"""No statistics reach so far into the tail, so greater indices are not told apart."""
AGREEMENT = 0.15
"""Sampling confirms FORM if their indices lie within this, and three standard errors."""


@dataclass(frozen=True)
class Rupture:
    """The chance that the bars rupture before the concrete crushes, if loaded to failure."""

    aged: float
    new: float


@dataclass(frozen=True)
class Finding:
    """What was found of one limit state.

    ``importance`` holds each variable's share of the variance in the likeliest ``mode``, and
    ``design_point`` its value over the nominal one at the likeliest failure. ``index_at_limit``
    and ``phi_for_target`` hold with all the loads scaled until the check's ratio is 1.
    ``index_on_all_slabs`` is that of punching with the model error of every slab tested.
    """

    state: LimitState = field(repr=False)
    estimate: Estimate = field(repr=False)
    importance: Mapping[str, float]
    design_point: Mapping[str, float]
    index_at_limit: float
    phi_for_target: float | None
    rupture: Rupture | None
    index_on_all_slabs: float | None

    @property
    def id(self) -> str:
        return self.state.id

    @property
    def index(self) -> float:
        return self.estimate.index

    @property
    def probability(self) -> float:
        return self.estimate.probability

    @property
    def mode(self) -> str:
        return self.state.strength.modes[self.estimate.form.governing]

    @property
    def confirmed(self) -> bool:
        sampled, form = self.estimate.sampled, self.estimate.form.index
        return bool(sampled and abs(sampled.index - form) <= AGREEMENT + 3 * sampled.index_error)

    def to_dict(self, units: System) -> dict[str, Any]:
        state, sampled = self.state, self.estimate.sampled

        def shown(value: float) -> float:
            return float(state.kind.convert(value / state.width, units))

        return {
            "id": state.id,
            "title": state.title,
            **({"where": state.where} if state.where else {}),
            "code_check": state.checked,
            "index": self.index,
            "probability": self.probability,
            "index_error": sampled and sampled.index_error,
            "probability_error": sampled and sampled.probability_error,
            "form_index": self.estimate.form.index,
            "confirmed": self.confirmed,
            "index_on_all_slabs": self.index_on_all_slabs,
            "mode": self.mode,
            "rupture_first": self.rupture and dict(vars(self.rupture)),
            "importance": dict(self.importance),
            "design_point": dict(self.design_point),
            "phi": state.phi,
            "phi_for_target": self.phi_for_target,
            "index_at_limit": self.index_at_limit,
            "unit": state.kind.unit(units),
            "loads": {name: shown(effect) for name, effect in state.loads.items()},
            "factored_load": shown(state.factored),
            "nominal_strength": shown(state.nominal),
        }


@dataclass(frozen=True)
class Reliability(Result):
    """The limit states of a member. A probability is of failure within ``years``.

    ``chosen`` holds what design filled in first. ``ok`` is false only if it found nothing that
    passes: an index under the target is a finding, not a failed check.
    """

    member: Member = field(repr=False)
    system: System = field(repr=False)
    limit_states: Sequence[Finding]
    statistics: Mapping[str, Factor | Depth] = field(repr=False)
    target: float
    years: int
    samples: int
    seed: int
    chosen: Mapping[str, Any] = field(repr=False)
    ok: bool
    assumptions: Sequence[str] = field(repr=False)
    warnings: Sequence[str]

    page: ClassVar[str] = "reliability"

    @property
    def units(self) -> System:
        return self.system

    def __getitem__(self, id: str) -> Finding:
        """The limit state with this id."""
        return {finding.id: finding for finding in self.limit_states}[id]

    @property
    def governing(self) -> Finding:
        """The least reliable of the limit states that the standard checks."""
        return min((f for f in self.limit_states if f.state.checked), key=lambda f: f.index)

    @property
    def meets_target(self) -> bool:
        return self.governing.index >= self.target

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        return {
            "format": FORMAT,
            "ok": self.ok,
            "governing": self.governing.id,
            "profile": self.member.profile or None,
            "target": self.target,
            "meets_target": self.meets_target,
            "years": self.years,
            "samples": self.samples,
            "seed": self.seed,
            "chosen": dict(self.chosen),
            "limit_states": [finding.to_dict(system) for finding in self.limit_states],
            "statistics": {name: each.to_dict(system) for name, each in self.statistics.items()},
            "assumptions": list(self.assumptions),
            "warnings": list(self.warnings),
        }
