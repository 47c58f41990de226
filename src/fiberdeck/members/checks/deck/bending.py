"""Flexure, bar stresses and crack control in each region of a deck."""

from fiberdeck.analysis.interface import Place, Region, region_of
from fiberdeck.codes.check import at, does_not_apply
from fiberdeck.formula import Value
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.result import Group

_AT_WEBS = "Negative moment at the webs, which are taken to fix the span"
_ABSENT = {
    "negative": "There is no interior girder.",
    "overhang": "The deck does not reach beyond the exterior girder's design section.",
}


def bending_at(side: Side, place: Place) -> Group:
    region = region_of(place)
    section = side.section(place)
    moments, _, items = side.bending(place)

    def basis() -> list[Value]:
        return [*vars(moments).values(), section.bars.area, section.d, section.bars.strength]

    at_webs = region == "negative" and side.half.restrained and not side.half.two_way
    title = _AT_WEBS if at_webs else side.titles[region]
    return Group(title, at(side.label(place), side.parts(place), side.located(place, items)), basis)


def bending(side: Side, region: Region) -> list[Group]:
    if region in side.half.regions:
        return [bending_at(side, place) for place in side.half.places(region)]
    absent = does_not_apply("flexure", "Flexure", _ABSENT[region])
    return [Group(side.titles[region], at(region, (), [absent]))]
