"""All the checks of a deck or a panel, and their result."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.codes.check import Limit, at, not_checked
from fiberdeck.formula import Value
from fiberdeck.members.checks.deck import details, remarks
from fiberdeck.members.checks.deck.deflection import Deflections, boyd_estimate
from fiberdeck.members.checks.deck.demands import Region
from fiberdeck.members.checks.deck.effects import effects
from fiberdeck.members.checks.deck.lifting import Lift, lifting_points
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.punching import punching, punching_estimate
from fiberdeck.members.checks.deck.shear import shear
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.placing import Placed
from fiberdeck.members.checks.remarks import require
from fiberdeck.members.result import Amount, Chapter, Group, MemberResult, Tracer, traced
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.deck.tables import MATS
from fiberdeck.members.tables.member import ends
from fiberdeck.units import PRESSURE, Kind, System

BAR_VOLUME = Kind("bar volume per area", "in3/ft2", "cm3/m2")
COST = Kind("cost per area", "/ft2", "/m2")
_BAR_WEIGHT = Kind("weight per area", "lb/ft2", "kg/m2")
_TITLES: dict[Region, str] = {
    "positive": "Positive moment between the girders",
    "negative": "Negative moment at the interior girders",
    "overhang": "Overhang and exterior girder",
}
_ABSENT = {
    "negative": "There is no interior girder.",
    "overhang": "The deck does not reach beyond the exterior girder's design section.",
}


def _region(slab: Slab, region: Region) -> Group:
    if region not in slab.demands.regions:
        return Group(
            _TITLES[region], at(region, (), [not_checked("flexure", "Flexure", _ABSENT[region])])
        )
    fixed = region == "negative" and slab.deck.geometry.between_two_webs
    section, (moments, _, items) = slab.sections[region], slab.bending(region)

    def basis() -> list[Value]:
        return [*vars(moments).values(), section.bars.area, section.d, section.bars.strength]

    title = "Negative moment at the webs, which are taken to fix the span"
    return Group(title if fixed else _TITLES[region], at(region, slab.parts(region), items), basis)


def groups(slab: Slab, overhang: Overhang) -> list[Group]:
    """Every check that depends on the bars."""
    concrete, width = slab.concrete, slab.demands.width
    shared = [slab.h, concrete.modulus, concrete.rupture_modulus, concrete.beta_1]
    on_strip = [
        Group("Concrete and depth", [], lambda: shared),
        *(_region(slab, region) for region in _TITLES),
        overhang.group(),
        *([shear(slab, slab.deck)] if isinstance(slab.deck, Panel) else []),
        Deflections(slab).group(),
        details.secondary_bars(slab),
    ]
    per_width = [
        replace(
            group, items=[i.per_width(width) if isinstance(i, Limit) else i for i in group.items]
        )
        for group in on_strip
    ]
    return [
        *per_width[:-1],
        punching(slab),
        per_width[-1],
        details.covers(slab),
        details.development(slab),
    ]


def bar_lengths(slab: Slab, overhang: Overhang) -> dict[str, Value]:
    """Of each layer, per area of deck, without laps."""
    lengths = {mat: 1 / slab.layers[mat].spacing for mat in MATS}
    if extra := slab.layers.get("top_extra"):
        share = 2 * overhang.extra_length / slab.deck.geometry.width
        lengths["top_extra"] = share * lengths["top_main"] / extra.spacing
    return lengths


def costs(slab: Slab, overhang: Overhang) -> list[Value]:
    """The parts of the cost per area of deck; or without prices, of the bar volume."""
    prices = slab.deck.prices
    bars = [slab.layers[name].rate * length for name, length in bar_lengths(slab, overhang).items()]
    return [*bars, slab.thickness * prices.of_concrete(slab.deck.concrete)] if prices else bars


def _quantities(slab: Slab, overhang: Overhang) -> dict[str, Amount]:
    volumes = {name: slab.layers[name].area * x for name, x in bar_lengths(slab, overhang).items()}
    weight = sum(slab.layers[name].unit_weight * volume for name, volume in volumes.items())
    amounts = {
        "weight.deck": Amount.of("Weight of the deck", slab.demands.slab_weight, PRESSURE),
        "volume.bars": Amount.of("Volume of bars, without laps", sum(volumes.values()), BAR_VOLUME),
        "weight.bars": Amount.of("Weight of bars, without laps", weight, _BAR_WEIGHT),
    }
    if prices := slab.deck.prices:
        amounts["cost.deck"] = Amount.of(prices.title, sum(costs(slab, overhang)), COST)
    return amounts


def unchosen(deck: Deck) -> Iterator[str]:
    """The keys that design has still to fill in."""
    if isinstance(deck.geometry.thickness, tuple):
        yield "geometry.thickness"
    for mat in MATS:
        yield from (
            f"bars.{mat}.{key}" for key in ("size", "spacing") if not getattr(deck.layer(mat), key)
        )
    if extra := deck.bars.top_extra:
        yield from (f"bars.top_extra.{key}" for key, value in extra if not value)
    if isinstance(deck, Panel) and not lifting_points(deck):
        yield "lifting.straps"


def as_built(deck: Deck, units: System, note: Tracer) -> Slab:
    """The slab of a deck whose every choice is made."""
    require(deck, unchosen(deck))
    spacings: dict[str, Value] = {mat: deck.layer(mat).spacing for mat in MATS}
    spacings["top_extra"] = deck.bars.top_extra and deck.bars.top_extra.every
    layers = {
        name: Placed.one(deck.bar(choice), spacings[name], deck.prices)
        for name, choice in deck.choices().items()
    }
    return Slab(deck, ends(deck.geometry.thickness)[0], layers, units, note)


def check(deck: Deck, units: System) -> MemberResult[Deck]:
    slab = as_built(deck, units, traced)
    overhang = Overhang(slab)
    parts = groups(slab, overhang)
    amounts = details.length_details(slab) | overhang.details() | _quantities(slab, overhang)
    if isinstance(deck, Panel):
        lift = Lift(deck, slab.thickness, lifting_points(deck), traced)
        parts.append(lift.group())
        amounts |= lift.details()
    deflections = Deflections(slab)
    information = deflections.information() | punching_estimate(slab)
    if slab.demands.analysis == "coefficients":
        information["deflection.boyd"] = boyd_estimate(slab)
    return MemberResult(
        deck,
        units,
        [Chapter.of(group) for group in parts],
        effects(slab.demands),
        amounts,
        information,
        list(remarks.assumptions(slab)),
        remarks.not_covered(slab),
        remarks.outside_scope(slab),
        [*remarks.warnings(slab, overhang), *deflections.warnings()],
    )
