"""The checks that only a plate can make: of the end zones, and of the bars along the bridge."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, partial, reduce
from typing import ClassVar

import numpy as np

from fiberdeck.analysis.interface import Place, Region, TwoWay, region_of
from fiberdeck.analysis.model import SLACK
from fiberdeck.codes import detailing
from fiberdeck.codes.check import PASSING, Limit, at, not_checked
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Section
from fiberdeck.formula import Value, formula
from fiberdeck.formula.measures import Length, Ratio
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.plates import END_ZONE, end_bar_spacing
from fiberdeck.members.checks.deck.bending import bending_at
from fiberdeck.members.checks.deck.demands import NO_MOMENT
from fiberdeck.members.checks.deck.development import (
    developed,
    length_for,
    stress_at_strength,
    with_lap,
)
from fiberdeck.members.checks.deck.side import Side, per_width, sides_of
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.deck.two_way_rules import averaged_over
from fiberdeck.members.result import Amount, Group
from fiberdeck.members.tables.deck.bars import END_BARS
from fiberdeck.references import GEOMETRY, GIVEN
from fiberdeck.units import INCH, LENGTH, RATIO, SPAN

_ZONE_STEP = {"us": 6 * INCH, "si": 100.0}


@formula("s_e", source=GEOMETRY)
def _apart(n_e: Ratio, s: Length) -> Length:
    """Spacing of the end bars."""
    return n_e * s


class EndSide(Side):
    """The main bars in the end zones, with any that are added there."""

    titles: ClassVar[Mapping[Region, str]] = {
        "positive": "Positive moment in the end zones",
        "negative": "Negative moment in the end zones",
        "overhang": "Overhang in the end zones",
    }

    def label(self, place: Place) -> str:
        return f"end-{region_of(place)}"

    def layers(self, place: Place) -> str:
        usual = super().layers(place)
        return "top_corner" if usual == "top_extra" else usual.replace("main", "end")


class AlongSide(Side):
    """The distribution bars, in a part of the deck of one ``thickness``."""

    titles: ClassVar[Mapping[Region, str]] = {
        "positive": "Positive moment along the bridge",
        "negative": "Negative moment along the bridge",
    }

    def __init__(self, side: Side, analysis: TwoWay, thickness: float) -> None:
        super().__init__(side.slab, side.half, analysis)
        self.places, self._thickness = ["positive", "negative"], thickness

    def label(self, place: Place) -> str:
        return self.mat(place)

    def mat(self, place: Place) -> str:
        return "bottom_distribution" if place == "positive" else "top_distribution"

    def section(self, place: Place) -> Section:
        """The bottom mat stays level, so it gains no depth in a thickened overhang."""
        level = min(self._thickness, self.half.thickness)
        thickness = level if place == "positive" else self._thickness
        return self.slab.section(self.layers(place), thickness)


class AlongEndSide(AlongSide):
    """The same in the end zones, with any that are added there."""

    titles: ClassVar[Mapping[Region, str]] = {
        region: f"{title}, in the end zones" for region, title in AlongSide.titles.items()
    }

    def label(self, place: Place) -> str:
        return f"end-{self.mat(place)}"

    def layers(self, place: Place) -> str:
        return self.mat(place).replace("_", "_end_")


def _along(side: Side, analysis: TwoWay, kind: type[AlongSide]) -> Iterator[AlongSide]:
    """An overhang of its own thickness is taken in two parts, each where it is thinnest."""
    half, start = side.half, 0.0
    if "overhang" in half.regions and max(abs(x - half.thickness) for x in half.depths) > SLACK:
        outer, start = half.overhang - half.section.offset, half.overhang
        for part in ((0, outer / 4), (outer / 4, start)):
            yield kind(side, analysis.along(*part), min(map(half.thickness_at, part)))
    yield kind(side, analysis.along(start, half.section.width), half.thickness)


def _needed_until(side: Side, place: Place) -> Value:
    """The distance from the end beyond which the place's usual bars pass all its checks."""
    slab, analysis, section = side.slab, side.analysis, side.section(place)
    assert isinstance(analysis, TwoWay)
    profile = partial(analysis.ends.from_the_end, place)
    distances = profile(slab.combinations.strength)[0]

    def moment(case: Combination) -> Value:
        found = profile(case)[1][:-1]
        return np.where(found == 0, NO_MOMENT, found).reshape(-1, *[1] * np.ndim(section.bars.area))

    moments = side.demands.under(moment)
    with np.errstate(all="ignore"):
        found = slab.rules(side.mat(place)).bending(section, moments, slab.resistance(section))[1]
        found += [] if isinstance(side, AlongSide) else developed(side, place, moments.strength)
        fails = reduce(np.logical_or, (x.ratio > PASSING for x in found if isinstance(x, Limit)))
    fails = fails & (moments.strength > NO_MOMENT)
    further = distances[1:].reshape(-1, *[1] * (fails.ndim - 1))
    return np.where(fails, further, distances[1]).max(axis=0)


class TwoWayChecks:
    """It has nothing to check under an analysis that works in one direction."""

    def __init__(self, slab: Slab, sides: Sequence[Side]) -> None:
        self.slab = slab
        plates = [(side, side.analysis) for side in sides if isinstance(side.analysis, TwoWay)]
        self.ends = [EndSide(slab, side.half, analysis.ends) for side, analysis in plates]
        self._sides = sides
        self._along = [x for side, plate in plates for x in _along(side, plate, AlongSide)]
        self.others: list[Side] = [*self.ends, *self._along]
        self.others += [x for side, plate in plates for x in _along(side, plate.ends, AlongEndSide)]

    @cached_property
    def _needed(self) -> dict[str, Value]:
        """How far each layer of end bars must be laid.

        The cut-off of the overhang's extra bars counts on the top ones throughout the end zone.
        """
        slab, found = self.slab, {}
        names = [name for name in END_BARS if name in slab.layers]
        bare = self
        if names and slab.untraced is not slab:
            bare = TwoWayChecks(slab.untraced, sides_of(slab.untraced))
        for name in names:
            sides, mat = [*bare._sides, *bare._along], END_BARS[name]
            lengths = [_needed_until(s, x) for s in sides for x in s.places if s.mat(x) == mat]
            for side in (each for each in self.ends if name == "top_end" and each.has_extra_bars):
                assert isinstance(side.analysis, TwoWay)
                lengths += [side.analysis.from_the_end("inner", slab.combinations.strength)[0][-1]]
            step = _ZONE_STEP[slab.deck.units]
            length = step * np.ceil(reduce(np.maximum, lengths or [step]) / step - 1e-9)
            title = f"From the end to where the {mat.replace('_', ' ')} bars suffice, rounded up"
            found[name] = slab.note("l_z", length, SPAN, title, END_ZONE)
        return found

    @property
    def zones(self) -> dict[str, Value]:
        """How far each layer of end bars is laid."""
        bars = self.slab.deck.bars
        return {name: getattr(bars, name).zone or length for name, length in self._needed.items()}

    def uncovered(self) -> Iterator[tuple[Side, Place]]:
        """The usual bars in the end zones, where the file stops its end bars short of them."""
        for name, mat in END_BARS.items():
            if not (zone := getattr(getattr(self.slab.deck.bars, name), "zone", None)):
                continue
            for side in (*self._sides, *self._along):
                if isinstance(side.analysis, TwoWay) and (rest := side.analysis.beyond(zone)):
                    bare = copy(side)
                    bare.analysis = rest
                    bare = bare.under(self.slab)
                    yield from ((bare, x) for x in side.places if side.mat(x) == mat)

    def _end_bars(self, name: str) -> Items:
        slab, face = self.slab, name.partition("_")[0]
        bundle = "top_corner" if name == "top_end" else name
        bars, parts = slab.section(bundle).bars, slab.bundle(bundle)
        width = slab.note("w_b", sum(slab.layers[each].diameter for each in parts), LENGTH)
        cover = slab.finished_cover(bars, face)
        limits = [
            detailing.cover(slab.rules(END_BARS[name]), bars, cover, top=face == "top"),
            detailing.clear_spacing(slab.book, bars, slab.concrete, width),
        ]
        every = slab.note("n_e", slab.layers[name].spacing, RATIO)
        widest = end_bar_spacing(slab.note("l_m", averaged_over(slab), LENGTH), bars.spacing)
        apart = _apart(every, bars.spacing)
        limits.append(Limit("spacing", "Spacing", apart, widest, LENGTH, END_ZONE, detailing=True))
        found = at(name, parts, limits)
        if zone := getattr(slab.deck.bars, name).zone:
            given = slab.note("l_p", zone, SPAN, "Length of the zone provided", GIVEN)
            needed, title = self._needed[name], "Length of the zone"
            # It sizes no bars, and a designed zone always just meets it.
            found += at(
                name, (), [Limit("zone", title, needed, given, SPAN, END_ZONE, detailing=True)]
            )
        return found

    def _anchorage(self) -> Items:
        """The twisting moment does not vanish at a free edge, and nor does the need for bars."""
        deck = self.slab.deck
        if not (deck.carried_ends == "free" or deck.open_panel):
            return []
        crossing = deck.geometry.skew and deck.geometry.stretch == 1
        bars = "bars of both directions" if crossing else "distribution bars"
        reason = (
            f"The {bars} carry moment right up to a free end, and are taken to be anchored there. "
            "Close the edge with U-bars or hooks."
        )
        return [not_checked("anchorage.ends", "Anchorage at a free end", reason)]

    def chapters(self) -> Iterator[Sequence[Group]]:
        by_label: dict[str, list[Group]] = {}
        for side in self.others:
            for place in side.places:
                by_label.setdefault(side.label(place), []).append(bending_at(side, place))
        yield from (per_width(self.slab, groups) for groups in by_label.values())
        names = (name for name in END_BARS if name in self.slab.layers)
        items = [item for name in names for item in self._end_bars(name)]
        if self.ends and (items := items + self._anchorage()):
            yield [Group("Bars at the deck's ends", items)]

    def details(self) -> dict[str, Amount]:
        slab, found = self.slab, {}
        for name, zone in self.zones.items():
            words, mat, section = name.replace("_", " "), END_BARS[name], slab.section(name)
            found[f"zone.{name}"] = Amount.of(
                f"Zone of the {words} bars, from each end", zone, SPAN
            )
            length = length_for(slab, mat, section.bars, stress_at_strength(slab, section))
            found |= with_lap(slab, name, mat, length)
        return found
