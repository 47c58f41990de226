"""Live-load deflection of a deck's spans and of its overhang."""

from fiberdeck.codes import boyd_1997, frp
from fiberdeck.codes.check import at, not_checked
from fiberdeck.codes.rules import chosen, deflection_limit, lesser_inertia
from fiberdeck.formula import Source, Value, formula, named, plain
from fiberdeck.formula.measures import Force, Inertia, Length, Modulus, Pressure, Ratio, Span
from fiberdeck.loads import strips
from fiberdeck.members.deck.demands import Region
from fiberdeck.members.deck.inputs import Panel
from fiberdeck.members.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.deck.strip import Sections
from fiberdeck.members.result import Amount, Group
from fiberdeck.models import stiffness
from fiberdeck.references import ASSUMED, GIVEN, MECHANICS
from fiberdeck.units import LENGTH, RATIO, SPAN


@formula("Delta", source=MECHANICS)
def _under_wheels(
    gamma_LL: Ratio, alpha: Ratio, P_LL: Force, S: Span, E_c: Modulus, I_e: Inertia
) -> Length:
    """Live-load deflection."""
    return gamma_LL * alpha * P_LL * S**3 / (E_c * I_e)


@formula("Delta", source=MECHANICS)
def _with_pressure(
    Delta_w: Length,
    gamma_LL: Ratio,
    IM: Ratio,
    alpha_q: Ratio,
    q: Pressure,
    b: Length,
    S: Span,
    E_c: Modulus,
    I_e: Inertia,
) -> Length:
    """Live-load deflection, with the uniform load."""
    return Delta_w + gamma_LL * (1 + IM) * alpha_q * q * b * S**4 / (E_c * I_e)


@formula("I_cr", source=boyd_1997.METHOD)
def _mean_inertia(I_1: Inertia, I_2: Inertia) -> Inertia:
    """Mean cracked moment of inertia."""
    return (I_1 + I_2) / 2


def _inertia(slab: Slab, region: Region) -> Value:
    section, moment = slab.sections[region], slab.bending(region)[0].service
    if isinstance(slab.deck, Panel) and not section.bars.steel:
        inertia = stiffness.initially_cracked(moment, *section.stiffnesses, frp.stiffening(section))
    else:
        inertia = slab.rules(TENSION_MAT[region]).effective_inertia(section, moment)
    return named(inertia, f"I_{region[:3]}", f"Effective moment of inertia, {region} region")


def _deflection(slab: Slab, region: Region, sections: Sections, inertia: Value) -> Value:
    demands, note, vehicle = slab.demands, slab.note, slab.demands.vehicle
    envelope, span = sections.wheels(), slab.deck.geometry.spacing
    station = int((envelope.presence * envelope.effect).argmax())
    wheels = demands.wheel_words(envelope.wheels_at(station))
    alpha = note(
        "alpha",
        envelope.effect[station] / (vehicle.wheel * span**3),
        RATIO,
        f"Deflection coefficient from the influence line, with {wheels}",
        MECHANICS,
    )
    load = strips.wheel_on_strip(
        envelope.presence[station],
        vehicle.impact,
        vehicle.wheel,
        slab.b,
        demands.strip_width(region),
    )
    factor, rest = (
        demands.combinations.service.live,
        (demands.spacing, slab.concrete.modulus, inertia),
    )
    deflection = _under_wheels(factor, alpha, load, *rest)
    if not vehicle.pressure:
        return deflection
    title = "Deflection coefficient of the uniform load"
    alpha_q = note("alpha_q", sections.pressure[station] / span**4, RATIO, title, MECHANICS)
    wheels_alone = named(deflection, "Delta_w", "Deflection under the wheels")
    return _with_pressure(
        wheels_alone, factor, vehicle.impact, alpha_q, vehicle.pressure, slab.b, *rest
    )


def _span_limit(slab: Slab) -> tuple[float, Source] | None:
    given = slab.deck.provisions.deflection_limit
    return (
        (given, GIVEN) if given else slab.deck.standard.deflection.get(slab.deck.loads.pedestrians)
    )


def deflection(slab: Slab) -> Group:
    demands, limit, provisions = slab.demands, _span_limit(slab), slab.deck.provisions
    inertias = {region: _inertia(slab, region) for region in demands.regions}

    def least(*regions: Region) -> Value:
        present = [inertias[region] for region in regions if region in inertias]
        return lesser_inertia(*present) if len(present) > 1 else present[0]

    id, title, items = "deflection", "Live-load deflection", []
    if limit is None:
        reason = "The method sets no limit. Give provisions.deflection_limit to have it checked."
        items += at("positive", (), [not_checked(id, title, reason)])
    else:
        inertia = least("positive") if demands.span_strip.simple else least("positive", "negative")
        sag = _deflection(slab, "positive", demands.span_strip.sag, inertia)
        check = deflection_limit(id, title, sag, demands.spacing, *limit)
        items += at("positive", ("bottom_main", "top_main"), [check])
    if "overhang" in inertias and (limit or provisions.overhang_deflection_limit):
        tip = _deflection(slab, "overhang", demands.strip.tip, least("overhang", "negative"))
        length = slab.note("L_o", slab.deck.geometry.overhang, SPAN)
        over = chosen(provisions.overhang_deflection_limit, 300, ASSUMED)
        items += at(
            "overhang", slab.parts("overhang"), [deflection_limit(id, title, tip, length, *over)]
        )
    return Group("Deflection", items)


def boyd_estimate(slab: Slab) -> Amount:
    """Boyd's own estimate, which puts a whole wheel on one foot of a cracked deck."""
    demands = slab.demands
    inertias = [
        named(boyd_1997.two_layers(slab.sections[region])[1], f"I_{region[:3]}")
        for region in ("positive", "negative")
    ]
    value = boyd_1997.deflection(
        demands.slab_weight + demands.surfacing,
        slab.b,
        demands.vehicle.wheel,
        demands.vehicle.impact,
        plain(slab.bending("positive")[0].service),
        demands.boyd_span,
        slab.concrete.modulus,
        _mean_inertia(*inertias),
    )
    note = (
        "It puts a whole wheel on one foot of a fully cracked deck, so it is far above the truth."
    )
    return Amount.of("Boyd's estimate of deflection", value, LENGTH, note)
