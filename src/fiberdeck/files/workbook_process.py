"""A program that turns the workbook on its standard input into lines of JSON.

A small workbook can unpack to more than any memory, and the library that reads it then ends its
process. So it runs here, apart from the caller and under a cap. Arguments: the limits on memory,
cells and characters, then the name of a sheet if only one is wanted.
"""

import io
import json
import sys
from contextlib import suppress

TOO_LARGE, UNREADABLE, PROTECTED = 3, 4, 5


def _cap_memory(limit: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if not 0 <= soft <= limit:
            with suppress(ValueError, OSError):  # Not every system has this cap.
                resource.setrlimit(resource.RLIMIT_AS, (limit, hard))


def _text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _convert(cells: int, characters: int, wanted: str) -> int:
    """Print the names of the sheets, and then each sheet's name followed by its rows."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        return PROTECTED
    sheets = [s for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    print(json.dumps([sheet.name for sheet in sheets]))
    for entry in sheets:
        named = entry.name.strip().casefold() == wanted.strip().casefold()
        if not (named if wanted else entry.visible == SheetVisibleEnum.Visible):
            continue
        sheet = workbook.get_sheet_by_name(entry.name)
        if sheet.end is None:
            continue
        height, width = (index + 1 for index in sheet.end)
        if (cells := cells - height * width) < 0:
            return TOO_LARGE
        print(json.dumps(entry.name))
        for row in sheet.iter_rows():
            line = json.dumps([""] * (width - len(row)) + [_text(cell) for cell in row])
            if (characters := characters - len(line)) < 0:
                return TOO_LARGE
            print(line)
    return 0


def _main(memory: str, cells: str, characters: str, sheet: str = "") -> int:
    _cap_memory(int(memory))
    try:
        return _convert(int(cells), int(characters), sheet)
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic of the library is not an Exception.
        return TOO_LARGE if "limit exceeded" in str(error).lower() else UNREADABLE


if __name__ == "__main__":
    sys.exit(_main(*sys.argv[1:]))
