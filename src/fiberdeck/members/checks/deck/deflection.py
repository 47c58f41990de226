"""Live-load deflection of a deck's spans and of its overhang."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from fiberdeck.codes import boyd_1997, frp
from fiberdeck.codes.check import PASSING, Check, Limit, at, not_checked
from fiberdeck.codes.rules import deflection_limit, lesser_inertia
from fiberdeck.formula import Source, Value, formula, named, plain
from fiberdeck.formula.measures import Force, Inertia, Length, Modulus, Pressure, Ratio, Span
from fiberdeck.loads import strips
from fiberdeck.members.checks.deck.demands import Region
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.checks.deck.strip import Sections
from fiberdeck.members.result import Amount, Group, untraced
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.models import stiffness
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import LENGTH, RATIO, SPAN

_PLACES = {"positive": "span", "overhang": "overhang"}
_LARGE = {"positive": 800, "overhang": 300}
"""The length over a deflection that draws a warning where no limit applies."""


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


def _limit(slab: Slab, region: Region) -> tuple[float, Source] | None:
    """The length over the deflection allowed, where the design file or the standard sets one."""
    deck = slab.deck
    if region == "overhang":
        given = deck.provisions.overhang_deflection_limit
        return (given, GIVEN) if given else None
    if given := deck.provisions.deflection_limit:
        return given, GIVEN
    steel = all(slab.layers[mat].steel for mat in ("bottom_main", "top_main"))
    if steel and not isinstance(deck, Panel) and deck.loads.pedestrians == "none":
        return None
    return deck.standard.deflection.get(deck.loads.pedestrians)


class Deflections:
    """Of the spans, as the positive region, and of the overhang."""

    def __init__(self, slab: Slab) -> None:
        self.slab, demands = slab, slab.demands
        self.regions = [region for region in demands.regions if region != "negative"]
        self._inertia = cache(partial(_inertia, slab))
        self.value = cache(self._value)

    def _bent(self, region: Region) -> list[Region]:
        """The regions whose bending makes this one deflect."""
        demands = self.slab.demands
        alone = demands.deck.geometry.girders == 2
        alone |= region == "positive" and demands.span_strip.simple
        return [region] if alone else [region, "negative"]

    def _on(self, region: Region, inertias: Sequence[Value]) -> Value:
        demands = self.slab.demands
        sections = demands.strip.tip if region == "overhang" else demands.span_strip.sag
        inertia = lesser_inertia(*inertias) if len(inertias) > 1 else inertias[0]
        return _deflection(self.slab, region, sections, inertia)

    def _value(self, region: Region) -> Value:
        return self._on(region, [self._inertia(each) for each in self._bent(region)])

    def _length(self, region: Region) -> Value:
        if region == "positive":
            return self.slab.demands.spacing
        return self.slab.note("L_o", self.slab.deck.geometry.overhang, SPAN)

    def _cracked(self, region: Region) -> list[float]:
        """On the cracked inertia of each region that bends, least first."""
        inertias = (self.slab.sections[each].cracked_inertia for each in self._bent(region))
        return sorted(plain(self._on(region, [inertia])) for inertia in inertias)

    def _remark(self, region: Region) -> str:
        units = self.slab.demands.units
        ends = dict.fromkeys(LENGTH.show(each, units, 2) for each in self._cracked(region))
        value = LENGTH.show(plain(self.value(region)), units, 2)
        return f"It is {value}, and would be {' to '.join(ends)} if the deck were fully cracked."

    def group(self) -> Group:
        id, title, items = "deflection", "Live-load deflection", []
        for region in self.regions:
            remark = "" if self.slab.note is untraced else self._remark(region)
            item: Limit | Check
            if limit := _limit(self.slab, region):
                item = deflection_limit(id, title, self.value(region), self._length(region), *limit)
                item = replace(item, note=remark)
            else:
                key = "overhang_deflection_limit" if region == "overhang" else "deflection_limit"
                reason = f"No limit applies unless provisions.{key} gives one. {remark}"
                item = not_checked(id, title, reason)
            parts = self.slab.parts(region) if region == "overhang" else ("bottom_main", "top_main")
            items += at(region, parts, [item])
        return Group("Deflection", items)

    def information(self) -> dict[str, Amount]:
        found = {}
        for region in self.regions:
            title = f"Live-load deflection of the {_PLACES[region]}"
            if not _limit(self.slab, region):
                found[f"deflection.{region}"] = Amount.of(title, self.value(region))
            cracked = self._cracked(region)[-1]
            found[f"deflection.{region}-cracked"] = Amount.of(f"{title}, fully cracked", cracked)
        return found

    def warnings(self) -> Iterator[str]:
        """Where a deflection that has no limit is large."""
        usual = self.slab.deck.standard.deflection.get("none", (_LARGE["positive"],))[0]
        for region in self.regions:
            value, length = plain(self.value(region)), plain(self._length(region))
            large = usual if region == "positive" else _LARGE[region]
            if not _limit(self.slab, region) and value * large > length * PASSING:
                yield (
                    f"geometry.{'spacing' if region == 'positive' else 'overhang'}: the "
                    f"{_PLACES[region]} deflects {LENGTH.show(value, self.slab.demands.units, 2)} "
                    f"under live load, which is 1/{length / value:.0f} of its length. No limit "
                    f"applies, but more than 1/{large:g} is large."
                )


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
