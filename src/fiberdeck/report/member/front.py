"""The first page of a member's report, which stands alone."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from fiberdeck.materials.bars import MATERIALS
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import Member
from fiberdeck.report import document as doc
from fiberdeck.report.member import outcome, profile
from fiberdeck.report.phrases import review, upper_first
from fiberdeck.units import LINE_LOAD, MODULUS, PRESSURE, SPAN, STRESS, UNIT_WEIGHT, System

if TYPE_CHECKING:
    from fiberdeck.members.tables.beam.file import Beam

_MOST_CHECKS = 6
_ANALYSES = {"plate": "; analysed as a plate", "aashto-table": "; moments from AASHTO Table A4-1"}
"""Those that a checker would not take for granted."""


def _materials(member: Member, units: System) -> Iterator[tuple[str, str]]:
    concrete, weight = member.concrete, UNIT_WEIGHT.show(member.unit_weight, units)
    kind = "normal weight" if concrete.type == "normal" else concrete.type
    yield (
        "Concrete",
        f"f'c = {STRESS.show(concrete.strength, units)}, {kind}, {weight} with its bars",
    )
    sizes: dict[str, dict[str, None]] = {}
    for bar in map(member.bar, member.choices().values()):
        strength = f"{'yield' if bar.steel else 'guaranteed'} strength"
        text = (
            f"{MATERIALS[bar.material].name}, {bar.product}; {strength} "
            f"{STRESS.show(bar.strength, units)}, modulus {MODULUS.show(bar.modulus, units)}"
        )
        sizes.setdefault(upper_first(text), {})[bar.size] = None
    yield from ((f"Bars, {', '.join(names)}", text) for text, names in sizes.items())


def _deck(deck: Deck, units: System) -> Iterator[tuple[str, str]]:
    normal, wearing = deck.design_vehicle, deck.surfacing[0]
    vehicles = filter(None, (normal, normal.overload, *deck.permit_vehicles.values()))
    surface = (
        f"wearing surface {PRESSURE.show(wearing, units)}" if wearing else "no wearing surface"
    )
    method = (
        "; empirical method" if deck.method == "empirical" else _ANALYSES.get(deck.analysis, "")
    )
    yield "Loads", f"{', '.join(vehicle.name for vehicle in vehicles)}; {surface}{method}"
    if isinstance(deck, Panel):
        size = " by ".join(SPAN.show(x, units) for x in (deck.panel.width, deck.panel_length))
        lifting = deck.lifting
        count = len(lifting.positions or ()) or lifting.straps
        means = "corner hoops" if lifting.method == "hoops" else f"{count} straps"
        joints = "open joints" if deck.open_joints else "shear keys"
        strength = STRESS.show(lifting.strength, units)
        yield "Panels", f"{size}, with {joints}; lifted on {means} at f'c = {strength}"


def _beam(beam: "Beam", units: System) -> Iterator[tuple[str, str]]:
    loads, found = beam.loads, ["Own weight"]
    for name, line, area in (
        ("dead", loads.dead, loads.dead_area),
        ("surfacing", 0.0, loads.surfacing),
        ("live", loads.live, loads.live_area),
    ):
        if amounts := [k.show(x, units) for k, x in ((LINE_LOAD, line), (PRESSURE, area)) if x]:
            found.append(f"{name} {' and '.join(amounts)}")
    found += [f"tributary width {SPAN.show(loads.tributary, units)}"] if loads.tributary else []
    yield "Loads", "; ".join(found + ["point loads as drawn"] * bool(loads.points))


def _left_out(result: MemberResult[Any]) -> doc.Facts:
    pairs = [
        ("Not checked", [c.title for c in result.checks if c.ratio is None and not c.waived]),
        ("Waived", [check.title for check in result.waived]),
        ("Not covered", result.not_covered),
    ]
    texts = ((label, "; ".join(dict.fromkeys(names))) for label, names in pairs if names)
    return doc.Facts([(label, f"{upper_first(text)}.") for label, text in texts])


def first_page(result: MemberResult[Any], figures: Sequence[doc.Figure], units: System) -> doc.Page:
    member, checks = result.member, result.governing_checks
    checks.sort(key=lambda c: (c.status != "fail", c is not result.governing, c.detailing))
    facts = [
        *_materials(member, units),
        *(_deck(member, units) if isinstance(member, Deck) else _beam(member, units)),
    ]
    return doc.Page(
        [
            *outcome.verdict(result),
            *figures,
            doc.Facts(facts),
            outcome.utilisation(checks[:_MOST_CHECKS], units, "Governing checks"),
            *profile.amended(result),
            _left_out(result),
            doc.Paragraph(review("calculation"), "warn"),
        ]
    )
