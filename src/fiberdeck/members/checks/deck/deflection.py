"""Live-load deflection of a deck's spans and of its overhang."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fiberdeck.analysis.interface import Deflection, Region
from fiberdeck.codes import boyd_1997, deck_details
from fiberdeck.codes.aci_440_1r import stiffening
from fiberdeck.codes.check import PASSING, Check, Limit, at, does_not_apply, located
from fiberdeck.codes.rules import deflection_limit, lesser_inertia
from fiberdeck.codes.section import Section
from fiberdeck.formula import Source, Value, named, plain, traced
from fiberdeck.loads.strips import effective_span
from fiberdeck.members.checks.deck.curvature import inertia_by_curvature
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.result import Amount, Group
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.models import stiffness
from fiberdeck.references import GIVEN
from fiberdeck.units import LENGTH, SPAN

_PLACES = {"positive": "span", "overhang": "overhang"}
_LARGE: dict[Region, float] = {"positive": 800, "overhang": 300}
"""The length over a deflection that draws a warning where no limit applies."""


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
    usual = deck.standard.deflection.get(deck.loads.pedestrians)
    return (usual, usual.provision) if usual else None


@dataclass(frozen=True)
class Sag:
    """The deflection of one side's spans, as the positive region, or of its overhang."""

    side: Side
    region: Region

    @cached_property
    def found(self) -> Deflection:
        return self.side.analysis.deflection(self.region, self.side.slab.combinations.service)

    def _section(self, region: Region) -> Section:
        """An overhang is taken at its least thickness, and never as thicker than the deck."""
        half = self.side.half
        if region != "overhang":
            return self.side.section(region)
        return self.side.overhang_section(min(half.thickness, *half.depths))

    def _inertia(self, region: Region) -> Value:
        slab, section = self.side.slab, self._section(region)
        moment = self.side.demands.moment(region, slab.combinations.service)[0]
        if isinstance(slab.deck, Panel) and not section.bars.steel:
            cracked = *section.stiffnesses, stiffening(section)
            source = deck_details.PANEL_STIFFNESS
            inertia = slab.book(stiffness.initially_cracked, moment, *cracked, under=source)
        else:
            inertia = slab.rules(TENSION_MAT[region]).effective_inertia(section, moment)
        return named(inertia, f"I_{region[:3]}", f"Effective moment of inertia, {region} region")

    @cached_property
    def value(self) -> Value:
        inertias = [self._inertia(region) for region in self.found.bend]
        inertia = lesser_inertia(*inertias) if len(inertias) > 1 else inertias[0]
        return self.found.on(self.side.slab.concrete.modulus, inertia)

    @cached_property
    def cracked(self) -> list[float]:
        """On the cracked inertia of each region that bends, least first."""
        inertias = (self._section(region).cracked_inertia for region in self.found.bend)
        modulus = self.side.slab.concrete.modulus
        return sorted(plain(self.found.on(modulus, inertia)) for inertia in inertias)

    @cached_property
    def by_curvature(self) -> float | None:
        """For the span of a panel with FRP, where Liu's stiffness can be too high."""
        slab = self.side.slab
        frp_bars = not self._section("positive").bars.steel
        if not (isinstance(slab.deck, Panel) and self.region == "positive" and frp_bars):
            return None
        inertia = min(map(self._inertia_by_curvature, self.found.bend))
        return float(plain(self.found.on(slab.concrete.modulus, inertia)))

    def _inertia_by_curvature(self, region: Region) -> float:
        slab, section = self.side.slab, self._section(region)
        if section.bars.steel:
            return float(plain(self._inertia(region)))
        service = slab.combinations.service
        moment, loading = self.side.demands.moment(region, service)
        patch = slab.traffic["normal"].vehicle.patch_across
        live = service.live * plain(loading.live)
        return inertia_by_curvature(section, plain(self.found.length), patch, plain(moment), live)

    @property
    def slope(self) -> float:
        return float(plain(self.value) / plain(self.found.length))

    def _remark(self) -> str:
        slab = self.side.slab
        if slab.note is not traced:
            return ""
        ends = dict.fromkeys(LENGTH.show(each, slab.units, 2) for each in self.cracked)
        value = LENGTH.show(plain(self.value), slab.units, 2)
        text = f"It is {value}, and would be {' to '.join(ends)} if the deck were fully cracked."
        if self.by_curvature is None:
            return text
        return f"{text} The curvature method gives {LENGTH.show(self.by_curvature, slab.units, 2)}."

    def item(self) -> list[Limit | Check]:
        id, title, overhang = "deflection", "Live-load deflection", self.region == "overhang"
        item: Limit | Check
        if limit := _limit(self.side.slab, self.region):
            item = deflection_limit(id, title, self.value, self.found.length, *limit)
            item = replace(item, note=self._remark())
        else:
            key = "overhang_deflection_limit" if overhang else "deflection_limit"
            reason = f"No limit applies unless provisions.{key} gives one. {self._remark()}"
            item = does_not_apply(id, title, reason)
        parts = self.side.parts(self.region) if overhang else ("bottom_main", "top_main")
        return at(self.region, parts, located([item], self.found.at, self.found.where))

    def information(self) -> dict[str, Amount]:
        id = f"deflection.{self.region}"
        title = f"Live-load deflection of the {_PLACES[self.region]}"
        found = {} if _limit(self.side.slab, self.region) else {id: Amount.of(title, self.value)}
        if self.by_curvature is not None:
            found[f"{id}-curvature"] = Amount.of(f"{title}, by curvature", self.by_curvature)
        return found | {f"{id}-cracked": Amount.of(f"{title}, fully cracked", self.cracked[-1])}

    def warnings(self) -> Iterator[str]:
        """Where a deflection that has no limit is large, or is beyond its limit by curvature."""
        slab, region, large = self.side.slab, self.region, _LARGE[self.region]
        if region == "positive" and "none" in slab.deck.standard.deflection:
            large = slab.deck.standard.deflection["none"]
        if (limit := _limit(slab, region)) and self.by_curvature:
            allowed = plain(self.found.length) / limit[0]
            if self.by_curvature > allowed * PASSING:
                found, most = (LENGTH.show(x, slab.units, 3) for x in (self.by_curvature, allowed))
                yield (
                    f"geometry.thickness: by the curvature method the span deflects {found}, more "
                    f"than the limit of {most}. The check uses Liu's stiffness, which passes two "
                    "test panels that exceeded their limit. Use a thicker panel or more bars."
                )
        if not limit and self.slope * large > PASSING:
            yield (
                f"{slab.deck.geometry.key('spacing' if region == 'positive' else 'overhang')}: the "
                f"{_PLACES[region]} deflects {LENGTH.show(plain(self.value), slab.units, 2)} under "
                f"live load, which is 1/{1 / self.slope:.0f} of its length. No limit applies, but "
                f"more than 1/{large:g} is large."
            )


def sags(sides: Sequence[Side]) -> list[Sag]:
    """For a check, the greatest span's and overhang's; otherwise those of every side."""
    regions: tuple[Region, ...] = "positive", "overhang"
    found = [[Sag(side, name) for side in sides if name in side.half.regions] for name in regions]
    if sides[0].slab.note is not traced:
        return [sag for each in found for sag in each]
    return [max(each, key=lambda sag: float(f"{sag.slope:.9g}")) for each in found if each]


def deflection(found: Sequence[Sag]) -> Group:
    return Group("Deflection", [item for sag in found for item in sag.item()])


def boyd_estimate(side: Side) -> Amount:
    """Boyd's own estimate, which puts a whole wheel on one foot of a cracked deck."""
    slab, model, geometry = side.slab, side.analysis.model, side.slab.deck.geometry
    inertias = [
        named(boyd_1997.two_layers(side.section(region))[1], f"I_{region[:3]}")
        for region in ("positive", "negative")
    ]
    vehicle, spacing = slab.traffic["normal"].vehicle, max(model.section.spans)
    value = boyd_1997.deflection(
        sum(model.pressures()),
        slab.b,
        vehicle.wheel,
        vehicle.impact,
        plain(side.bending("positive")[0].service),
        effective_span(slab.note("S_g", spacing, SPAN), geometry.flange * geometry.stretch),
        slab.concrete.modulus,
        boyd_1997.mean_inertia(*inertias),
    )
    note = (
        "It puts a whole wheel on one foot of a fully cracked deck, so it is far above the truth."
    )
    return Amount.of("Boyd's estimate of deflection", value, LENGTH, note)
