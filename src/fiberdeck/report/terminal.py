"""Blocks of a document on a terminal. Figures are left out."""

import re
import shutil
import sys
from collections.abc import Iterable

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from fiberdeck.report import document as doc

_STYLES = {"pass": "green", "fail": "bold red", "warn": "yellow", "plain": ""}
_BAR_WIDTH = 10
_PIPE_WIDTH = 120


def show(blocks: Iterable[doc.Block]) -> None:
    width = shutil.get_terminal_size((_PIPE_WIDTH, 24)).columns
    console = Console(highlight=False, width=width, file=sys.stdout)
    with console.capture() as captured:
        for block in blocks:
            if isinstance(block, doc.Listing):
                console.print(_text(block.text), soft_wrap=True)
            elif (part := _renderable(block, console.options.ascii_only)) is not None:
                console.print(part)
            else:
                continue
            if not isinstance(block, doc.Heading):
                console.print()
    print("\n".join(line.rstrip() for line in captured.get().rstrip().split("\n")))


def _text(text: str, style: str = "") -> Text:
    """User text, with no markup and no control characters."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text), style)


def _renderable(block: doc.Block, ascii_only: bool) -> RenderableType | None:
    match block:
        case doc.Heading(text, _, badge):
            return _text(f"{text}  {badge.text}" if badge else text, "bold")
        case doc.Paragraph(text, tone):
            return _text(text, _STYLES[tone])
        case doc.Verdict(headline, detail, tone):
            return Text.assemble(_text(headline, f"bold {_STYLES[tone]}"), "\n", _text(detail))
        case doc.Bullets(items):
            return _grid([("-", item) for item in items], 1)
        case doc.Facts(pairs):
            return _grid(pairs, 2)
        case doc.Table():
            return _table(block, ascii_only)
    return None


def _grid(pairs: Iterable[tuple[str, str]], gap: int) -> Table:
    grid = Table.grid(padding=(0, gap))
    grid.add_column(overflow="fold")
    grid.add_column(overflow="fold")
    for label, value in pairs:
        grid.add_row(_text(label), _text(value))
    return grid


def _table(block: doc.Table, ascii_only: bool) -> Table:
    table = Table(
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        padding=(0, 0, 0, 1),
        title=_text(block.caption, "bold") if block.caption else None,
        title_justify="left",
    )
    for index, (name, side) in enumerate(zip(block.columns, block.sides, strict=True)):
        whole = all(not isinstance(row[index], str) for row in block.rows)
        table.add_column(_text(name), justify=side, overflow="fold", no_wrap=whole)
    for row in block.rows:
        table.add_row(*(_cell(cell, ascii_only) for cell in row))
    return table


def _cell(cell: doc.Cell, ascii_only: bool) -> Text:
    if isinstance(cell, str):
        return _text(cell)
    if isinstance(cell, doc.Badge):
        return _text(cell.text, _STYLES[cell.tone])
    full, empty = "#." if ascii_only else "█░"
    count = round(_BAR_WIDTH * min(max(cell.ratio, 0), 1))
    return Text(f"{(full * count).ljust(_BAR_WIDTH, empty)} {cell.text}", _STYLES[cell.tone])
