"""The limit states of a deck, a panel or a beam: the checks' own sections and unfactored loads.

The member is built twice. The traced one says what each factored load is made of, and the plain
one gives the numbers that are sampled about.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from fiberdeck.analysis.interface import region_of
from fiberdeck.codes.check import Limit
from fiberdeck.codes.rules import Rules
from fiberdeck.codes.section import Section
from fiberdeck.formula import Traced, Value, plain, traced, untraced
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.beam import checks as beam_checks
from fiberdeck.members.checks.beam import shear as beam_shear
from fiberdeck.members.checks.deck import checks as deck_checks
from fiberdeck.members.checks.deck.punching import punched, punching
from fiberdeck.members.checks.deck.shear import (
    factored_shear,
    shear_places,
    shear_section,
)
from fiberdeck.members.checks.deck.side import Side, sides_of
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.checks.deck.two_way import TwoWayChecks
from fiberdeck.members.result import limits_of
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.models.punching.geometry import average_ratio
from fiberdeck.studies.reliability.methods import System, Values
from fiberdeck.studies.reliability.statistics import Statistics
from fiberdeck.studies.reliability.strengths import Materials, Strength
from fiberdeck.units import FORCE, LINE_LOAD, MOMENT, MOMENT_PER_WIDTH, Kind
from fiberdeck.units import System as Units


@dataclass(frozen=True)
class LimitState:
    """``loads`` holds the nominal effect of each load, by its variable's name.

    ``factored``, ``nominal`` and ``phi`` are the check's. Each value is on ``width``, and is shown
    for a unit of it. ``checked`` is false where the standard has no such check. ``where`` names
    the span, the girder or the edge of a deck.
    """

    id: str
    title: str
    strength: Strength
    loads: Mapping[str, float]
    factored: float
    nominal: float
    phi: float
    kind: Kind
    width: float = 1.0
    checked: bool = True
    where: str = ""

    @property
    def topic(self) -> str:
        return self.id.partition(".")[0].partition("-")[0]

    @property
    def names(self) -> tuple[str, ...]:
        """A wheel bears on its own patch, so punching needs no analysis."""
        loads = (name for name, effect in self.loads.items() if effect)
        return (*self.strength.names, *loads, *(["analysis"] * (self.topic != "punching")))

    def system(self, statistics: Statistics, scale: float = 1.0) -> System:
        """With every load times ``scale``."""
        loads = {name: scale * effect for name, effect in self.loads.items() if effect}

        def margins(x: Values) -> list[Value]:
            load = sum(effect * x[name] for name, effect in loads.items()) * x.get("analysis", 1.0)
            return [strength - load for strength in self.strength.of(x)]

        return System(statistics.variables(self.names, self.strength.d), margins)


def _parts(combined: Traced, live: str = "live") -> dict[str, float]:
    """The unfactored effects that a combination was worked from."""
    effects = {
        name[2:]: float(plain(x)) for name, x in combined.arguments.items() if name[1] == "_"
    }
    return {"dead": effects["DC"], "surfacing": effects["DW"], live: effects["LL"]}


def _nominal_shear(limit: Limit) -> tuple[float, float]:
    """The nominal strength and the resistance factor of a traced check of shear or punching."""
    return float(plain(limit.capacity.arguments["V_n"])), float(limit.capacity.arguments["phi"])


def _nominal_moment(rules: Rules, section: Section) -> tuple[float, float]:
    resistance = rules.resistance(section)
    return float(resistance.nominal), float(resistance.phi)


def _names(topic: str, words: str, place: str, case: Combination) -> tuple[str, str]:
    title = f"{words}, {place.replace('-', ' ').replace('_', ' ')}"
    if case.traffic == "overload":
        return f"{topic}.{place}-overload", f"{title}, overload"
    return f"{topic}.{place}", title


def _live(case: Combination) -> str:
    return "overload" if case.traffic == "overload" else "live"


def of_deck(deck: Deck, units: Units, materials: Materials) -> Iterator[LimitState]:
    """Each limit state is taken at the place, in any stage, where its check is most used."""
    slab, worked = (deck_checks.as_built(deck, units, note) for note in (untraced, traced))
    sides = list(zip(sides_of(slab), sides_of(worked), strict=True))
    # No statistics are known for a permit vehicle.
    cases = [case for case in slab.failure_combinations if case.traffic in ("normal", "overload")]
    found: dict[str, list[LimitState]] = {}
    others = [TwoWayChecks(each[0].slab, each).others for each in zip(*sides, strict=True)]
    for states, pairs in ((_flexure, [*sides, *zip(*others, strict=True)]), (_shear, sides)):
        for side, traced_side in pairs:
            for state in states(side, traced_side, cases, materials):
                found.setdefault(state.id, []).append(state)
    for alike in found.values():
        yield max(alike, key=lambda state: round(state.factored / (state.phi * state.nominal), 9))
    limits = limits_of([punching(worked)])
    yield from _punching(slab, [each for each in limits if "permit" not in each.id], materials)


def _flexure(
    side: Side, worked: Side, cases: Sequence[Combination], materials: Materials
) -> Iterator[LimitState]:
    for place, case in product(side.places, cases):
        rules, section = side.slab.rules(side.mat(place)), side.section(place)
        moment, loading = worked.demands.moment(place, case)
        loads = {"dead": loading.dead, "surfacing": loading.surfacing, _live(case): loading.live}
        yield LimitState(
            *_names("flexure", "Flexure", side.label(place), case),
            materials.flexure(rules, section),
            {name: float(plain(effect)) for name, effect in loads.items()},
            float(plain(moment)),
            *_nominal_moment(rules, section),
            MOMENT_PER_WIDTH,
            side.slab.width,
            where=loading.where,
        )


def _shear(
    side: Side, worked: Side, cases: Sequence[Combination], materials: Materials
) -> Iterator[LimitState]:
    slab = side.slab
    for place, case in product(shear_places(side), cases):
        rules, section = slab.rules(TENSION_MAT[region_of(place)]), shear_section(side, place)
        demand, loading = factored_shear(worked, place, case)
        strength = rules.shear(section, rules.resistance(section))
        yield LimitState(
            *_names("shear", "One-way shear", region_of(place), case),
            materials.shear(rules, section),
            _parts(demand, _live(case)),
            plain(demand),
            float(strength.of(slab.concrete)),
            strength.phi,
            LINE_LOAD,
            slab.width,
            checked=bool(slab.deck.open_panel),
            where=loading.where,
        )


def _punching(slab: Slab, limits: Sequence[Limit], materials: Materials) -> Iterator[LimitState]:
    mat = "bottom_distribution" if slab.layers["bottom_main"].steel else "bottom_main"
    across, along = slab.section("bottom_main"), slab.section("bottom_distribution")
    for limit in (limit for limit in limits if limit.applies):
        overload = limit.id.endswith("overload")
        traffic = slab.traffic["overload" if overload else "normal"]
        plate = punched(slab, traffic.vehicle)
        if limit.id.startswith("punching-splice"):
            rho = average_ratio(across.rho, across.bars.modulus, along.rho, along.bars.modulus)
            strength = materials.splice(replace(plate, rho=rho))
        else:
            strength = materials.punching(slab.rules(mat), plate)
        factored = plain(limit.demand)
        loads = {"overload" if overload else "live": factored / limit.demand.arguments["gamma_LL"]}
        yield LimitState(
            limit.id, limit.title, strength, loads, factored, *_nominal_shear(limit), FORCE
        )


def of_beam(beam: Beam, units: Units, materials: Materials) -> Iterator[LimitState]:
    body, worked = (beam_checks.as_built(beam, units, note) for note in (untraced, traced))
    for region, section in body.sections.items():
        moment = worked.bending[region][0].strength
        yield LimitState(
            f"flexure.{region}",
            f"Flexure, {region}",
            materials.flexure(body.rules, section),
            _parts(moment),
            plain(moment),
            *_nominal_moment(body.rules, section),
            MOMENT,
        )
    places = beam_shear.demands_by_place(worked)
    limits = {limit.id: limit for limit in limits_of([beam_shear.shear(worked, places)])}
    for place, (region, demand) in places.items():
        limit, section = limits[f"shear.{place}"], body.sections[region]
        if body.stirrups:
            material = body.layers["stirrups"].material
            strength = materials.shear_with_stirrups(body.rules, section, body.stirrups, material)
        else:
            strength = materials.shear(body.rules, section)
        at_support = demand.arguments.get("V_0", demand)
        loads = _parts(at_support)
        if at_support is not demand:
            reach = (plain(at_support) - plain(demand)) / plain(demand.arguments["w_u"])
            loads = {name: V - reach * getattr(body.demands, name) for name, V in loads.items()}
        yield LimitState(
            limit.id, limit.title, strength, loads, plain(demand), *_nominal_shear(limit), FORCE
        )
