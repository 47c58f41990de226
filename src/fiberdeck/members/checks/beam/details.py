"""A beam's covers and spacings, and a slab's shrinkage bars."""

from collections.abc import Iterator

from fiberdeck.codes import detailing
from fiberdeck.codes.check import Check, Limit, at, not_checked
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Value, plain
from fiberdeck.members.checks.beam.body import Body
from fiberdeck.members.checks.placing import area_on_width
from fiberdeck.members.checks.remarks import thin_cover
from fiberdeck.members.result import Group
from fiberdeck.references import GEOMETRY
from fiberdeck.units import LENGTH, System


def _secondary(body: Body, name: str, cover: Value) -> Bars:
    placed = body.layers[name]
    diameter, one, spacing = placed.noted(body.note)
    area = area_on_width(one, body.web, spacing)
    return placed.as_bars(body.rules, body.note, f"{name} bars", area, diameter, spacing, cover)


def thin_covers(body: Body, units: System) -> Iterator[str]:
    beam = body.beam
    for face, bars in body.bars.items():
        cover = plain(bars.cover) if beam.is_slab else min(plain(bars.cover), beam.side_cover)
        yield from thin_cover(beam.book, f"bars.{face}", bars, cover, units)
    if beam.bars.stirrups:
        cover = beam.side_cover - body.layers["stirrups"].diameter
        yield from thin_cover(
            beam.book, "bars.stirrups", _secondary(body, "stirrups", cover), cover, units
        )


def covers(body: Body) -> Group:
    beam, rules, items = body.beam, body.rules, list[Limit | Check]()
    for face, bars in body.bars.items():
        limits = [
            detailing.cover(rules, bars, bars.cover, top=face == "top"),
            detailing.clear_spacing(beam.book, bars, body.concrete),
        ]
        items += at(
            face,
            [face],
            [*limits, detailing.main_spacing(beam.book, bars, body.h)] if beam.is_slab else limits,
        )
    if beam.bars.stirrups:
        left = beam.side_cover - body.layers["stirrups"].diameter
        cover = body.note("c_c", left, LENGTH, "Cover to the stirrups", GEOMETRY)
        items += at(
            "stirrups",
            ["stirrups"],
            [detailing.cover(rules, _secondary(body, "stirrups", cover), cover, top=False)],
        )
    if beam.bars.transverse:
        bars = _secondary(body, "transverse", beam.bars.bottom.cover)
        items += at(
            "transverse", ["transverse"], rules.shrinkage(bars, body.web, body.h, body.web, 1)
        )
    elif beam.is_slab:
        reason = "Give bars.transverse to have them checked."
        items += at("transverse", [], [not_checked("shrinkage", "Shrinkage bars", reason)])
    if beam.bars.top:
        gap = body.note(
            "g", body.room(), LENGTH, "Clear distance between the top and bottom bars", GEOMETRY
        )
        items += at("rows", list(beam.faces), [detailing.clearance(beam.book, gap)])
    return Group("Cover and spacing", items)
