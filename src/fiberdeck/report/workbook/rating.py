"""A load rating as a workbook. Its factors are found by iteration, so it is not live."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any

from fiberdeck.files.output import PathLike, write_file
from fiberdeck.members.rating.result import LoadRating, Rating
from fiberdeck.report.pages import rating as page
from fiberdeck.report.phrases import review
from fiberdeck.report.title_block import short_hash
from fiberdeck.report.workbook import sheets
from fiberdeck.report.workbook.sheets import Sheet, Sheets, Worked, digits, unit_cell
from fiberdeck.units import FORCE, System

_NOT_LIVE = (
    "The values in this workbook are not live, since the factors are found by iteration. To change "
    "one, change the design file and run fiberdeck rate again."
)
_LOADS = ("wheel", "axle", "gross")
_FACTOR = {"num_format": "0.000"}


def _right(names: Iterable[str]) -> list[Any]:
    return [(name, {"align": "right"}) for name in names]


def _factor(rating: Rating) -> Any:
    return rating.factor, _FACTOR | sheets.TONES[page.badge(rating).tone]


def _summary(sheet: Sheet, result: LoadRating, units: System) -> None:
    deck, verdict = result.deck, page.verdict(result)
    sheet.across(f"Load rating: {sheet.book.title}", {"bold": True, "font_size": 13})
    sheet.across(f"{deck.standard.title}. Input {short_hash(deck.fingerprint)}", sheets.QUIET)
    sheet.across(verdict.headline, sheets.TONES[verdict.tone] | {"bold": True})
    for text in (verdict.detail, _NOT_LIVE, *page.cautions(result), review("rating")):
        sheet.across(text)
    allowed = (f"{key.capitalize()} allowed ({FORCE.unit(units)})" for key in _LOADS)
    sheet.write(
        ["Vehicle", "Limit state", "Governed by", *_right(["Factor", *allowed])], sheets.HEAD
    )
    for each in result.vehicles:
        for name, rating in each.governing.items():
            loads = {key: FORCE.convert(x, units) for key, x in each.allowed(rating).items()}
            shown = ((loads[key], digits(loads[key])) if key in loads else "" for key in _LOADS)
            sheet.write([each.name, page.TITLES[name], rating.title, _factor(rating), *shown])
    information = [
        f"{each.name}. {x.title}: {FORCE.show(x.value, units)}. {x.note}".strip()
        for each in result.vehicles
        for x in each.information.values()
    ]
    for title, texts in (
        ("The deck as it is found", [": ".join(x) for x in page.as_found(result, units)]),
        ("For information", information),
        ("Assumptions", result.assumptions),
    ):
        if texts:
            sheet.across(title, sheets.HEAD)
        for text in texts:
            sheet.across(text)


def _ratings(sheet: Sheet, result: LoadRating, units: System) -> None:
    amounts = _right(["Factor", "Resistance C", "Dead load D", "Vehicle L"])
    names = ["Vehicle", "Id", "Check", "Where", "Limit state", "Level"]
    sheet.headings([*names, *amounts, unit_cell("Unit"), *_right(["(C - D) / L"]), "Remark"])
    for r in result.ratings:
        parts = [r.kind.convert(x, units) for x in r.parts or ()]
        working: list[Any] = [""] * 5
        if parts and parts[2] > 0:
            C, D, L = (sheet.address(column) for column in (7, 8, 9))
            again = Worked(f"MAX(({C}-{D})/{L},0)", max((parts[0] - parts[1]) / parts[2], 0))
            working = [*((x, digits(x)) for x in parts), unit_cell(r.kind.unit(units))]
            working.append((again, _FACTOR))
        names = [result[r.vehicle].name, r.id, r.title, r.where, r.limit_state, r.level]
        sheet.write([*names, _factor(r), *working, "Dead load fails it" * r.fails_under_dead_load])
    sheet.sheet.freeze_panes(1, 0)
    sheet.sheet.autofilter(0, 0, sheet.row - 1, len(sheet.widths) - 1)


def write_rating(result: LoadRating, path: PathLike, units: System) -> None:
    content = BytesIO()
    with sheets.new_file(content) as file:
        book = Sheets(file, result.deck.title or "Deck", units)
        _summary(book.sheet("Summary", (18, 19, 36, 9, 13, 13, 13)), result, units)
        widths = 14, 22, 33, 14, 11, 10, 9, 13, 13, 11, 10, 11, 16
        _ratings(book.sheet("Ratings", widths, wide=True), result, units)
    write_file(path, content.getvalue())
