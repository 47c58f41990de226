"""The checklist of provisions as a workbook to fill in."""

from collections.abc import Iterator
from io import BytesIO
from math import ceil

from xlsxwriter import Workbook

from fiberdeck.files.output import PathLike, write_file
from fiberdeck.files.spreadsheet import CREATED, write_row
from fiberdeck.report.pages.checklist import INTRODUCTION, MARKS, factors, remarks, status
from fiberdeck.studies.checklist import Checklist, Entry

_WIDTHS = {
    "Id": 24,
    "Provision": 22,
    "Source": 14,
    "Article": 10,
    "Mark": 7,
    "Equation": 58,
    "Factors": 44,
    "Governs": 10,
    "Status": 12,
    "Remarks": 30,
    "Article as found": 12,
    "By": 7,
    "Date": 11,
}
_LINE = 12.5
"""The height of a line of text, in points."""


def _cells(entry: Entry) -> Iterator[str]:
    provision, made = entry.provision, entry.confirmation if entry.confirmed else None
    yield from (entry.id, provision.title, provision.reference.name, provision.clause)
    yield from (provision.mark.value, entry.equation)
    yield "\n".join(factors(entry))
    yield from ("Yes" * bool(entry.governs), status(entry).text, "\n".join(remarks(entry)))
    yield from (made.article, made.by, made.date) if made else ("", "", "")


def write_checklist(checklist: Checklist, path: PathLike) -> None:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": CREATED})
        style = {
            "text_wrap": True,
            "valign": "top",
            "font_size": 9,
            "border": 1,
            "border_color": "#C8CDD3",
        }
        plain = book.add_format(style)
        bold = book.add_format(style | {"bold": True, "bg_color": "#E8EDF3"})
        sheet = book.add_worksheet("Provisions")
        for column, width in enumerate(_WIDTHS.values()):
            sheet.set_column(column, column, width * 0.85, plain)
        sheet.set_row(0, None, bold)
        rows = [list(_WIDTHS), *(list(_cells(entry)) for entry in checklist.entries)]
        for index, row in enumerate(rows):
            write_row(sheet, index, row)
            lines = (
                sum(ceil((len(line) + 2) / width) for line in cell.split("\n"))
                for cell, width in zip(row, _WIDTHS.values(), strict=True)
            )
            sheet.set_row(index, _LINE * max(lines) + 3, None if index else bold)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows) - 1, len(_WIDTHS) - 1)
        sheet.set_landscape()
        sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        notes = book.add_worksheet("Notes")
        notes.set_column(0, 0, 90, book.add_format({"text_wrap": True, "valign": "top"}))
        profile = f"Profile: {checklist.profile or 'none'}."
        for index, note in enumerate([INTRODUCTION, MARKS, profile, *checklist.notices]):
            write_row(notes, index, [note])
    write_file(path, content.getvalue())
