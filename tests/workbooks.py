"""Workbooks made in memory, with the things that people and programs put into them."""

import io
import zipfile

import xlsxwriter


def workbook(sheets, *, merges=(), hidden_rows=(), hidden_sheets=()):
    """A cell is a value, or a formula and its saved value. The rest applies to the first sheet."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        for number, (name, rows) in enumerate(sheets.items()):
            sheet = book.add_worksheet(name)
            for span in merges if number == 0 else ():
                sheet.merge_range(span, "")
            for row in hidden_rows if number == 0 else ():
                sheet.set_row(row - 1, None, None, {"hidden": True})
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write_formula(r, c, cell[0], None, cell[1])
                    elif cell is not None:
                        sheet.write(r, c, cell)
            if name in hidden_sheets:
                sheet.hide()
    return output.getvalue()


def rewritten(content, old, new):
    """The same archive, with one piece of its XML replaced."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return output.getvalue()
