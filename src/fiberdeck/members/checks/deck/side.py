"""One half of a slab under its loads, and the worst of several such halves."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import ClassVar, Self

from fiberdeck.analysis.interface import Analysis, Place, Region, region_of
from fiberdeck.analysis.model import SLACK, Model
from fiberdeck.codes.check import Check, Limit, Resistance, located
from fiberdeck.codes.nzta_2013 import DEAD_LOADS
from fiberdeck.codes.rules import Items, Moments
from fiberdeck.codes.section import Section
from fiberdeck.formula import Provision, untraced
from fiberdeck.loads import strips
from fiberdeck.loads.vehicles import PEDESTRIANS
from fiberdeck.members.checks.deck.demands import Demands, analysis_of
from fiberdeck.members.checks.deck.halves import Half, halves
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.result import Group
from fiberdeck.members.tables.deck.file import Deck


def _rules(deck: Deck, half: Half) -> tuple[Provision, ...]:
    spans = half.section.spans
    used = {
        strips.STRIP: True,
        strips.DESIGN_SECTION: True,
        strips.UNEQUAL_SPANS: max(spans) - min(spans) > SLACK,
        strips.SKEW: deck.geometry.skew,
        PEDESTRIANS: half.section.walkways,
        DEAD_LOADS: deck.standard.surfacing,
    }
    return tuple(provision for provision, applies in used.items() if applies)


def _model(slab: Slab, half: Half) -> Model:
    deck = slab.deck
    edge_load = slab.book[strips.EDGE_LOAD]["p"] * deck.geometry.stretch * half.edge.line_load
    return Model(
        half.section,
        half.dead,
        slab.traffic,
        slab.b,
        half.frame,
        slab.units,
        slab.note,
        edge_load,
        slab.book,
        _rules(deck, half),
        slab.crowd,
    )


class Side:
    """Its main bars. The subclasses in `two_way` stand for others, under another ``analysis``."""

    titles: ClassVar[Mapping[Region, str]] = {
        "positive": "Positive moment between the girders",
        "negative": "Negative moment at the interior girders",
        "overhang": "Overhang and exterior girder",
    }

    def __init__(self, slab: Slab, half: Half, analysis: Analysis | None = None) -> None:
        self.slab, self.half = slab, half
        self.analysis = analysis or analysis_of(slab, half, _model(slab, half))
        self.demands = Demands(self.analysis, slab.combinations, slab.deck.provisions.fatigue)
        self.places = [place for region in half.regions for place in half.places(region)]
        self._bending: dict[Place, tuple[Moments, Resistance, Items]] = {}

    def under(self, slab: Slab) -> Self:
        """The same side under another slab's combinations, with the analysis that it has."""
        if slab.crowd != self.slab.crowd:
            return type(self)(slab, self.half)
        other = copy(self)
        other.slab, other._bending = slab, {}
        other.demands = Demands(self.analysis, slab.combinations, slab.deck.provisions.fatigue)
        return other

    @property
    def has_extra_bars(self) -> bool:
        half = self.half
        return "top_extra" in self.slab.layers and bool(half.sides) and "overhang" in half.regions

    def label(self, place: Place) -> str:
        """What the ids of the place's checks end in."""
        return region_of(place)

    def mat(self, place: Place) -> str:
        return TENSION_MAT[region_of(place)]

    def layers(self, place: Place) -> str:
        """The slab's name for the bars that are in tension there."""
        extra = region_of(place) == "overhang" and self.has_extra_bars
        return "top_extra" if extra else self.mat(place)

    def overhang_section(self, thickness: float) -> Section:
        return self.slab.section(self.layers("overhang"), thickness)

    def section(self, place: Place) -> Section:
        return self.slab.section(
            self.layers(place), self.half.depths[1] if place == "outer" else None
        )

    def parts(self, place: Place) -> tuple[str, ...]:
        """The bars that the place's checks size."""
        return self.slab.bundle(self.layers(place))

    def located(self, place: Place, items: Items) -> Items:
        """With the place of the moment that each was worked from. A search has no use for that."""
        if self.slab.note is untraced:
            return items
        found: Items = []
        for item in items:
            work = (item.demand, item.capacity) if isinstance(item, Limit) else ()
            loading = self.demands.behind(place, work)
            found += located([item], loading.at, loading.where)
        return found

    def bending(self, place: Place) -> tuple[Moments, Resistance, Items]:
        if place not in self._bending:
            slab, section, moments = self.slab, self.section(place), self.demands.moments(place)
            rules = slab.rules(self.mat(place))
            self._bending[place] = (
                moments,
                *rules.bending(section, moments, slab.resistance(section)),
            )
        return self._bending[place]


def sides_of(slab: Slab) -> list[Side]:
    return [Side(slab, half) for half in halves(slab.deck, slab.thickness)]


def _rank(item: Limit | Check) -> float:
    """A check that was made goes before one that was not."""
    if isinstance(item, Check):
        return -1
    return round(float(item.ratio), 9) if item.applies else -2


def worst(groups: Sequence[Group]) -> Group:
    """Of each check, the one with the greatest ratio in any of the groups.

    A tie goes to the group that governs the first check, so that both share their working. A check
    that is made at one edge and not at another is named at that one too.
    """
    found: dict[str, tuple[Limit | Check, Group]] = {}
    items = [(item, group) for group in groups for item in group.items]
    for item, group in items:
        if item.id not in found or _rank(item) > _rank(found[item.id][0]):
            found[item.id] = item, group
    leading = next((group for _, group in found.values()), groups[0])
    found |= {i.id: (i, leading) for i in leading.items if _rank(i) == _rank(found[i.id][0])}
    for item, group in items:
        if isinstance(item, Check) and item.where and isinstance(found[item.id][0], Limit):
            edge = item.where.partition(" in ")[0]
            id = f"{item.id.partition('.')[0]}.{edge.replace(' ', '-')}"
            title = f"{item.title.rpartition(',')[0]}, {edge}"
            found.setdefault(id, (replace(item, id=id, title=title), group))
    unplaced = (replace(i, where="") if isinstance(i, Check) else i for i, _ in found.values())
    return replace(leading, items=list(unplaced))


def per_width(slab: Slab, groups: Iterable[Group]) -> list[Group]:
    return [
        replace(g, items=[i.per_width(slab.width) if isinstance(i, Limit) else i for i in g.items])
        for g in groups
    ]
