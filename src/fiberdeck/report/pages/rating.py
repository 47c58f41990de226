"""The load rating of a deck."""

import math
from collections.abc import Iterator, Sequence

from fiberdeck.members.rating.result import HEADLINES, MET, LoadRating, Rating, VehicleRating
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member import outcome, profile
from fiberdeck.report.phrases import lower_first, rests_on, review
from fiberdeck.units import FORCE, LENGTH, SPAN, STRESS, UNIT_WEIGHT, System, format_number

TITLES = {
    "inventory": "Strength, inventory",
    "operating": "Strength, operating",
    "service": "Service",
    "fatigue": "Fatigue",
}
_SIDE_BY_SIDE = 6


def factor_text(factor: float) -> str:
    """Rounded down, so that one below 1 never reads as 1."""
    return f"{math.floor(100 * factor / MET) / 100:.2f}"


def badge(rating: Rating) -> doc.Badge:
    low: doc.Tone = "fail" if rating.limit_state == "strength" else "warn"
    text = "0 (dead load)" if rating.fails_under_dead_load else factor_text(rating.factor)
    return doc.Badge(text, "pass" if rating.factor >= MET else low)


def verdict(result: LoadRating) -> doc.Verdict:
    worst, checked = result.governing, result.checked
    name, operating = result[worst.vehicle].name, result[worst.vehicle].governing["operating"]
    sentences = []
    if failed := result.dead_load_failures:
        titles = "; ".join(lower_first(each.title) for each in failed)
        sentences.append(f"Fails under dead load alone: {titles}.")
    sentences.append(
        f"Strength rates {factor_text(worst.factor)} at inventory level and "
        f"{factor_text(operating.factor)} at operating level, for {name}."
    )
    usual = len(sentences)
    for state in ("service", "fatigue"):
        if (low := result.lowest(state)) and low.factor < MET:
            whose = result[low.vehicle].name
            sentences.append(f"{TITLES[state]} rates only {factor_text(low.factor)}, for {whose}.")
    if count := len(result.other_failures):
        sentences.append(f"{count} other check{'s fail' if count > 1 else ' fails'}.")
    if checked.outside_scope:
        sentences.append("The deck is outside the standard's scope.")
    if result.rests_on:
        sentences.append(rests_on(len(result.rests_on)))
    detail = f"{worst.title} governs{f' ({worst.where})' * bool(worst.where)}."
    for label, checks in (("Not checked", checked.gaps), ("Waived", checked.waived)):
        subjects = dict.fromkeys(lower_first(check.subject) for check in checks)
        detail += f" {label}: {', '.join(subjects)}." * bool(subjects)
    detail += f" Profile: {result.deck.profile}." * bool(result.deck.profile)
    clear = len(sentences) == usual and not checked.gaps
    tone: doc.Tone = "fail" if not result.ok else "pass" if clear else "warn"
    return doc.Verdict(" ".join(sentences), detail, tone)


def cautions(result: LoadRating) -> Iterator[str]:
    yield from (f"Outside the scope: {reason}" for reason in result.checked.outside_scope)
    if failed := result.other_failures:
        titles = "; ".join(f"{c.title} ({doc.format_ratio(c.ratio or 0)})" for c in failed)
        yield f"These checks have no factor, and fail with these ratios: {titles}."
    yield from (f"Warning: {warning}" for warning in result.warnings)
    yield from outcome.to_confirm(result.unconfirmed)


def as_found(result: LoadRating, units: System) -> list[tuple[str, str]]:
    table = result.table
    overlay = (
        f"{LENGTH.show(table.overlay, units)} at {UNIT_WEIGHT.show(table.overlay_weight, units)}"
    )
    pairs = [
        ("Measured strength", table.strength and STRESS.show(table.strength, units)),
        ("Measured top cover", table.top_cover and LENGTH.show(table.top_cover, units)),
        ("Measured bottom cover", table.bottom_cover and LENGTH.show(table.bottom_cover, units)),
        ("Thickness lost", table.thickness_loss and LENGTH.show(table.thickness_loss, units)),
        ("Top bar area lost", table.top_bar_loss and f"{100 * table.top_bar_loss:g}%"),
        ("Bottom bar area lost", table.bottom_bar_loss and f"{100 * table.bottom_bar_loss:g}%"),
        ("Overlay", table.overlay and overlay),
        ("Condition factor", f"{table.condition:g}"),
    ]
    return [(label, text) for label, text in pairs if isinstance(text, str)]


def _governing(result: LoadRating, units: System) -> doc.Table:
    def load(force: float | None) -> str:
        return "" if force is None else f"{math.floor(10 * FORCE.convert(force, units)) / 10:.1f}"

    rows: list[list[doc.Cell]] = []
    for each in result.vehicles:
        for n, (name, rating) in enumerate(each.governing.items()):
            loads = [load(each.allowed(rating).get(key)) for key in ("wheel", "axle", "gross")]
            rows.append(["" if n else each.name, TITLES[name], badge(rating), rating.title, *loads])
    unit, count = FORCE.unit(units), 7 if any(each.allows for each in result.vehicles) else 4
    columns = ["Vehicle", "Limit state", "Factor", "Governed by", "Wheel", "Axle", "Gross"]
    caption = "Governing factors" + f", and the loads allowed in {unit}" * (count > 4)
    return doc.Table(columns[:count], [row[:count] for row in rows], "llrlrrr"[:count], caption)


def _matrix(vehicles: Sequence[VehicleRating], name: str) -> Iterator[doc.Table]:
    """A row for each check of one limit state, and a column for each vehicle."""
    rows: dict[str, dict[str, doc.Cell]] = {}
    for rating in (rating for each in vehicles for rating in each.ratings):
        if (rating.limit_state, rating.level) == HEADLINES[name]:
            title = "Punching" if rating.id == "punching.wheel" else rating.title
            rows.setdefault(title, {})[rating.vehicle] = badge(rating)
    cells = [[title, *(row.get(x.id, "") for x in vehicles)] for title, row in rows.items()]
    if cells:
        yield doc.Table([TITLES[name], *(each.name for each in vehicles)], cells)


def _punching(result: LoadRating, units: System) -> Iterator[doc.Block]:
    known = [each for each in result.vehicles if each.information]
    ids = [f"punching.{id}" for id in ("standard", "fiberdeck", "fiberdeck-low", "fiberdeck-high")]
    if known:
        rows = [
            [
                x.name,
                *(format_number(FORCE.convert(x.information[id].value, units), 3) for id in ids),
            ]
            for x in known
        ]
        caption = f"For information: unfactored punching strength in {FORCE.unit(units)}"
        columns = [
            "Wheel patch of",
            "Standard",
            "Calibrated model",
            "Its 5% value",
            "Its 95% value",
        ]
        yield doc.Table(columns, rows, caption=caption)
        notes = {a.note: None for each in known for a in each.information.values() if a.note}
        yield doc.Paragraph(" ".join(["The model enters no factor.", *notes]))


def _outcome(result: LoadRating, units: System) -> Iterator[doc.Block]:
    yield verdict(result)
    yield from (doc.Paragraph(text, "warn") for text in cautions(result))
    yield from profile.amended(result.checked)
    yield _governing(result, units)
    yield doc.Facts(as_found(result, units))


def summary(result: LoadRating, units: System) -> Iterator[doc.Block]:
    yield title_block.heading(result.deck)
    yield from _outcome(result, units)
    for first in range(0, len(result.vehicles), _SIDE_BY_SIDE):
        for name in ("inventory", "service", "fatigue"):
            yield from _matrix(result.vehicles[first : first + _SIDE_BY_SIDE], name)
    yield from _punching(result, units)
    yield doc.Bullets(result.assumptions)


def _described(each: VehicleRating, units: System) -> str:
    texts = []
    for vehicle in filter(None, (each.vehicle, each.vehicle.overload)):
        loads = (FORCE.show(2 * vehicle.wheel * share, units) for share, _ in vehicle.axles)
        places = (SPAN.show(x, units) for _, x in vehicle.axles[1:])
        behind = f", at {', '.join(places)} behind the first" * (len(vehicle.axles) > 1)
        patch = (LENGTH.show(x, units) for x in (vehicle.patch_across, vehicle.patch_along))
        texts.append(
            f"{vehicle.name}: axles of {', '.join(loads)}{behind}; wheels "
            f"{SPAN.show(vehicle.gauge, units)} apart on {' by '.join(patch)}; impact "
            f"{vehicle.impact:g}; multiple presence {', '.join(f'{m:g}' for m in vehicle.presence)}"
            f". Source: {vehicle.source}."
        )
    return " ".join(texts)


def _vehicle(each: VehicleRating, units: System) -> Iterator[doc.Block]:
    yield doc.Heading(each.name)
    yield doc.Paragraph(_described(each, units))
    operating = {r.id: r for r in each.ratings if r.level == "operating"}
    first = [r for r in each.ratings if r.level == "inventory"]
    rows: list[list[doc.Cell]] = []
    for r in (r for r in first if r.limit_state == "strength"):
        parts = [format_number(r.kind.convert(x, units)) for x in r.parts or ()]
        cells = [*parts, r.kind.unit(units)] if parts else [""] * 4
        second = badge(operating[r.id]) if r.id in operating else ""
        rows.append([r.title, r.where, *cells, badge(r), second])
    columns = ["Check", "Where", "C", "D", "L", "Unit", "Inventory", "Operating"]
    yield doc.Table(columns, rows, "llrrrlrr", "Strength: the inventory factor is (C - D) / L")
    rows = [[r.title, r.where, badge(r)] for r in first if r.limit_state != "strength"]
    if rows:
        yield doc.Table(["Check", "Where", "Factor"], rows, "llr", "Service and fatigue")
    if titles := [lower_first(c.title) for c in each.checked.checks if c.id in each.unlimited]:
        yield doc.Paragraph(f"These set no limit on the vehicle: {'; '.join(titles)}.")


def _blocks(result: LoadRating, units: System) -> Iterator[doc.Block]:
    from fiberdeck.report.member import deck_figures, inputs, sources

    checked = result.checked
    yield from _outcome(result, units)
    yield doc.Paragraph(
        "In the tables that follow, C is the factored resistance times the condition factor, D the "
        "factored dead load with any pedestrians, and L the factored vehicle, all at the station "
        "that governs. The other checks are not linear in the load, and their factors are found by "
        "iteration."
    )
    yield doc.Paragraph(review("rating"), "warn")
    yield sources.legend_line()
    for each in result.vehicles:
        yield from _vehicle(each, units)
    yield from _punching(result, units)
    yield doc.Heading("The deck as it is rated")
    yield from deck_figures.figures(checked, units)[:2]
    yield from inputs.inputs(checked.member, units)
    yield doc.Heading(
        f"Checks of the deck under {result.vehicles[0].name}, with no condition factor"
    )
    shown = (c for c in checked.checks if not c.detailing or c.status == "fail")
    yield outcome.utilisation(shown, units)
    yield doc.Heading("Assumptions")
    beyond = f"Beyond this rating: {'; '.join(checked.not_covered)}."
    yield doc.Bullets([*result.assumptions, *checked.assumptions, beyond])


def document(result: LoadRating, units: System) -> doc.Document:
    deck = result.deck
    return doc.Document(
        deck.title or "Deck",
        f"Load rating: {deck.standard.title}",
        list(_blocks(result, units)),
        title_block.signed_facts(deck),
        title_block.signers(deck, "Rated by"),
    )
