"""A member's reliability: each limit state's index, and the resistance factor for a target."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fiberdeck.codes.aashto_gfrp_2018 import AashtoGfrp
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.aci_440_11_22 import Aci2022
from fiberdeck.codes.nzta_2013 import NewZealand
from fiberdeck.errors import bad_input
from fiberdeck.formula import Value
from fiberdeck.materials.catalogue import find_product
from fiberdeck.mechanics.roots import solve
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import Member
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.schema import fold
from fiberdeck.studies.reliability import limit_states, methods, remarks
from fiberdeck.studies.reliability.limit_states import LimitState
from fiberdeck.studies.reliability.methods import Values
from fiberdeck.studies.reliability.result import Finding, Reliability, Rupture
from fiberdeck.studies.reliability.statistics import (
    LIVE_LOADS,
    TARGET,
    LiveLoad,
    Statistics,
    defaults,
    tested,
)
from fiberdeck.studies.reliability.strengths import Materials

_MODELS: dict[type, tuple[str, str]] = {
    AashtoGfrp: ("aashto-gfrp-2018", "aashto-gfrp-2018"),
    Aci2006: ("aci-440.1r-06", "aci-440.1r-06"),
    Aci2022: ("aci-440.11-22", "aci-440.11-22"),
    NewZealand: ("aci-440.1r-06", "el-gamal-2005"),
}
"""The models of shear and of punching that a standard's equations were scored as."""
_NOT_GUARANTEED = ("kodiak", "duradek-i-6000")
"""Catalogue products whose strength is a tested one, with no margin under the mean."""
_SIDE_SAMPLES = 30_000
"""The most that a figure other than the index itself takes."""
_PHI_RANGE = (0.01, 10.0)
_INDEX_TOLERANCE = 0.002
_LEAST_LOAD = 0.01
"""A place whose factored load is under this share of its strength is left out."""


@dataclass(frozen=True)
class Study:
    member: Deck | Beam
    table: ReliabilityTable
    live: LiveLoad
    models: tuple[str, str]

    @classmethod
    def of(cls, member: Deck | Beam, table: ReliabilityTable) -> "Study":
        rules: type
        if isinstance(member, Beam):
            rules = member.standard.rules
            traffic = "hl-93" if rules is AashtoGfrp else "building"
        else:
            rules, traffic = member.standard.frp, member.loads.vehicle or "custom"
            traffic = member.standard.vehicle if traffic not in LIVE_LOADS else traffic
        models = next(_MODELS[base] for base in rules.__mro__ if base in _MODELS)
        return cls(member, table, LIVE_LOADS[traffic], models)

    @property
    def target(self) -> float:
        return self.table.target or TARGET

    @cached_property
    def statistics(self) -> Statistics:
        member = self.member
        products = (find_product(c.product, member.products) for c in member.choices().values())
        names = {fold(product.base or name) for name, product in products}
        guaranteed = names.isdisjoint(map(fold, _NOT_GUARANTEED))
        return Statistics(self.table, defaults(self.live, *self.models, guaranteed=guaranteed))

    def states(self, retention: float | None) -> list[LimitState]:
        member, materials = self.member, Materials(self.member.unit_weight, retention)
        if isinstance(member, Beam):
            return list(limit_states.of_beam(member, member.units, materials))
        return list(limit_states.of_deck(member, member.units, materials))

    def _side(self, system: methods.System) -> methods.Estimate:
        return methods.estimate(system, min(self.table.samples, _SIDE_SAMPLES), self.table.seed)

    def finding(self, state: LimitState, new: LimitState) -> Finding:
        """``new`` is the same limit state before the bars have aged."""
        statistics = self.statistics
        system = state.system(statistics)
        found = methods.estimate(system, self.table.samples, self.table.seed)
        point = found.form.points[found.form.governing]
        shares = {v.name: float(a**2) for v, a in zip(system.random, point.direction, strict=True)}

        def index_with(phi: float) -> float:
            scale = phi * state.nominal / state.factored
            return self._side(state.system(statistics, scale)).index

        both_modes = "rupture_model" in state.names
        return Finding(
            state,
            found,
            dict(sorted(shares.items(), key=lambda item: -item[1])),
            {name: float(value) for name, value in system.values(point.u).items()},
            index_with(state.phi),
            _phi_for(self.target, index_with, state.phi),
            Rupture(self._ruptures(state), self._ruptures(new)) if both_modes else None,
            self._on_all_slabs(state, system),
        )

    def _ruptures(self, state: LimitState) -> float:
        strength = state.strength

        def margins(x: Values) -> list[Value]:
            crushing, rupture = strength.of(x)
            return [rupture - crushing]

        variables = self.statistics.variables(strength.names, strength.d)
        return self._side(methods.System(variables, margins)).probability

    def _on_all_slabs(self, state: LimitState, system: methods.System) -> float | None:
        """The index if the default model error of punching came from every slab tested."""
        name = "punching_model"
        if name not in state.names or self.statistics[name].basis != "tests":
            return None
        every = tested("", "punching", self.models[1], "all").variable(name)
        variables = [every if each.name == name else each for each in system.variables]
        return self._side(replace(system, variables=variables)).index


def _phi_for(target: float, index_with: Callable[[float], float], start: float) -> float | None:
    """None if no factor within reason reaches the target."""

    def shortfall(log_phi: float) -> float:
        return target - index_with(math.exp(log_phi))

    low, high = map(math.log, _PHI_RANGE)
    found = solve(shortfall, low, high, math.log(start), _INDEX_TOLERANCE)
    return math.exp(found) if abs(shortfall(found)) < 0.05 else None


def refuse_empirical(member: Member) -> None:
    if isinstance(member, Deck) and member.method == "empirical":
        cause = "The empirical method relies on arching, for which there is no limit state here."
        mend = 'For the reliability of the same bars without arching, write method = "strip".'
        raise bad_input("method", cause, mend).located(file=member.origin.file)


def analyse(
    checked: MemberResult[Any],
    table: ReliabilityTable,
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> Reliability:
    """Of the member in the result of its check or its design."""
    study = Study.of(checked.member, table)
    pairs = list(zip(study.states(table.retention), study.states(1.0), strict=True))
    idle = [state for state, _ in pairs if state.factored < _LEAST_LOAD * state.nominal]
    loaded, findings = [pair for pair in pairs if pair[0] not in idle], list[Finding]()
    for state, new in loaded:
        progress(len(findings), len(loaded))
        findings.append(study.finding(state, new))
    if not any(finding.state.checked for finding in findings):
        cause = f"They use under {_LEAST_LOAD:.0%} of the member's strength, so it cannot fail."
        raise bad_input("loads", cause, "Check them.").located(file=study.member.origin.file)
    used, statistics = {name for f in findings for name in f.state.names}, study.statistics
    years = table.years or study.live.years
    return Reliability(
        checked.member,
        checked.units,
        findings,
        {name: statistics[name] for name in ReliabilityTable.model_fields if name in used},
        study.target,
        years,
        table.samples,
        table.seed,
        checked.design.changes if checked.design else {},
        not (checked.design and checked.design.blocking),
        list(remarks.assumptions(study.member, table, years, used, idle)),
        list(remarks.warnings(checked, table, findings, used)),
    )
