"""All the checks of a beam or a one-way slab, and their result."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.codes.check import PASSING, at
from fiberdeck.formula import Tracer, Value, plain, traced
from fiberdeck.members.checks import remarks
from fiberdeck.members.checks.beam import details, development, shear
from fiberdeck.members.checks.beam.body import REGIONS, Body
from fiberdeck.members.checks.beam.deflection import deflection, deflection_warnings, without_limit
from fiberdeck.members.checks.beam.predictions import predictions
from fiberdeck.members.checks.placing import Placed
from fiberdeck.members.result import Amount, Chapter, Group, MemberResult
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.beam.tables import MainBars
from fiberdeck.members.tables.member import BarChoice, ends
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, UNIT_WEIGHT, Kind, System

BAR_VOLUME = Kind("bar volume per length", "in3/ft", "cm3/m")
COST = Kind("cost per length", "/ft", "/m")
_ALWAYS_USED = (
    "deflection_limit",
    "long_term_limit",
    "long_term_factor",
    "top_cover",
    "bottom_cover",
)
_NO_FORCE = 1e-3
"""Less than this, in N, is rounding."""
_NOT_COVERED = (
    "torsion",
    "lateral stability",
    "bearing at the supports",
    "skin bars",
    "the flange's transverse bars",
    "vibration",
    "fire",
)


def _region(body: Body, region: str) -> Group:
    section, (moments, _, items) = body.sections[region], body.bending[region]

    def basis() -> list[Value]:
        return [*vars(moments).values(), section.bars.area, section.d, section.bars.strength]

    return Group(f"{region.capitalize()} moment", at(region, [REGIONS[region][0]], items), basis)


def groups(body: Body) -> list[Group]:
    concrete, places = body.concrete, shear.demands_by_place(body)
    found = [
        Group(
            "Concrete", [], lambda: [concrete.modulus, concrete.rupture_modulus, concrete.beta_1]
        ),
        *(_region(body, region) for region in body.regions),
        shear.shear(body, places),
        deflection(body),
        details.covers(body),
        development.development(body, places["end-support"][1]),
    ]
    return [group.under(body.beam.book) for group in found]


def costs(body: Body) -> list[Value]:
    """The parts of the cost per length; or without prices, of the bar volume."""
    prices = body.beam.prices
    bars = [body.layers[name].rate * length for name, length in body.bar_lengths().items()]
    return [*bars, body.demands.area * prices.of_concrete(body.beam.concrete)] if prices else bars


def amount_key(beam: Beam, choice: BarChoice) -> str:
    """The key that says how many of these bars there are."""
    return "count" if isinstance(choice, MainBars) and not beam.is_slab else "spacing"


def _unchosen(beam: Beam) -> Iterator[str]:
    if isinstance(beam.geometry.depth, tuple):
        yield "geometry.depth"
    for name, choice in beam.choices().items():
        yield from (
            f"bars.{name}.{key}"
            for key in ("size", amount_key(beam, choice))
            if not getattr(choice, key)
        )


def as_built(beam: Beam, units: System, note: Tracer) -> Body:
    """The body of a beam whose every choice is made."""
    remarks.require(beam, _unchosen(beam))
    layers = {
        name: Placed.one(beam.bar(choice), getattr(choice, amount_key(beam, choice)), beam.prices)
        for name, choice in beam.choices().items()
    }
    return Body(beam, ends(beam.geometry.depth)[0], layers, units, note)


def _effects(body: Body) -> dict[str, Amount]:
    demands, effects = body.demands, {}
    live = replace(demands.service, dead=0, surfacing=0)
    for region in body.regions:
        for name, title, cases in (
            ("live", "Live load", [live]),
            ("dead", "Dead load", [demands.permanent]),
            ("service", "Service", [demands.service]),
            ("strength", "Strength", body.beam.standard.strength),
        ):
            moment, place = demands.moment(REGIONS[region][1], *cases)
            effects[f"{name}.{region}"] = Amount(
                f"{title}, {region}", float(plain(moment)), MOMENT, at=place
            )
    force, _, place = demands.shear()
    return effects | {
        "strength.shear": Amount("Strength, shear", float(plain(force)), FORCE, at=place)
    }


def _quantities(body: Body) -> dict[str, Amount]:
    volume = sum(body.layers[name].area * length for name, length in body.bar_lengths().items())
    amounts = {
        "weight.member": Amount.of("Own weight", body.demands.own_weight, LINE_LOAD),
        "volume.bars": Amount.of("Volume of bars, without laps", volume, BAR_VOLUME),
    }
    if prices := body.beam.prices:
        amounts["cost.member"] = Amount.of(prices.title, sum(costs(body)), COST)
    return amounts


def outside_scope(body: Body, span: float, units: System) -> Iterator[str]:
    beam, d = body.beam, plain(body.sections["positive"].d)
    for choice in beam.choices().values():
        yield from beam.standard.scope(beam.bar(choice), units)
    yield from remarks.lightweight(beam, frp=True)
    if shear.is_deep(span, d):
        yield (
            f"This is a deep beam: its shear span of {LENGTH.show(span, units)} is {span / d:.2f} "
            "d, under 2.5 d. The standard's sectional checks do not cover it. The arch-action "
            "models are shown as information."
        )


def _warnings(body: Body, units: System) -> Iterator[str]:
    beam, geometry = body.beam, body.beam.geometry
    yield from remarks.warnings(
        beam, beam.standard.concrete, [*_ALWAYS_USED, *body.rules.uses], units
    )
    yield from details.thin_covers(body, units)
    yield from shear.leg_warnings(body, units)
    for number, force in enumerate(body.demands.uplift(), start=1):
        if force > _NO_FORCE:
            yield (
                f"geometry.spans: support {number} must hold the member down, with "
                f"{FORCE.show(force, units)} at factored load."
            )
    if geometry.flange_width and geometry.flange_thickness:
        usual = geometry.width + min(16 * geometry.flange_thickness, min(geometry.spans) / 4)
        if geometry.flange_width > usual * PASSING:
            yield (
                f"geometry.flange_width: more than {LENGTH.show(usual, units)} is seldom "
                "effective. Check it."
            )
    if beam.is_slab and beam.loads.points:
        yield (
            "loads.points: each is spread over the slab's whole width, so give only the width "
            "that carries it."
        )


def _assumptions(body: Body, units: System) -> Iterator[str]:
    beam = body.beam
    yield (
        "The member has constant stiffness and rests on rigid pins, with no redistribution of "
        "moment. Negative moment is taken at the support centres. Live load stands on the spans, "
        "and each live point load acts, only where that makes the effect worse."
    )
    if beam.loads.points:
        yield "A point load over the width of a support goes straight into that support."
    yield (
        f"Its own weight is added at {UNIT_WEIGHT.show(beam.unit_weight, units)}. A share of "
        f"{beam.loads.sustained:g} of the live load is sustained."
    )
    yield (
        "The bars run the whole length, and only those of the tension face count. Stirrups have "
        "one spacing throughout."
    )
    yield (
        "Each span deflects with the lesser effective inertia of its positive and negative "
        "moments. Sustained load acts on the member as cracked by the full service load, for five "
        "years or more."
    )
    if beam.code.startswith("aci-440.1r"):
        yield "The load factors and deflection limits are those of ACI 440.11-22."
    if any(main.rows > 1 for main in beam.faces.values()):
        yield (
            "Rows of bars act at their centroid, with the design strength reduced so that the "
            "outer row stays within it. Service stresses are those of the outer row."
        )
    if body.concrete.lightweight:
        yield "Lightweight concrete takes Liu's factor of 0.80 on shear."


def check(beam: Beam, units: System) -> MemberResult[Beam]:
    body = as_built(beam, units, traced)
    span, unlimited = shear.shear_span(body), without_limit(body)
    return MemberResult(
        beam,
        units,
        [Chapter.of(group) for group in groups(body)],
        _effects(body),
        development.length_details(body) | _quantities(body),
        {limit.id: Amount.of(limit.title, limit.demand) for limit in unlimited}
        | predictions(body, span),
        list(_assumptions(body, units)),
        _NOT_COVERED,
        list(dict.fromkeys(outside_scope(body, span, units))),
        [*_warnings(body, units), *deflection_warnings(unlimited, units)],
    )
