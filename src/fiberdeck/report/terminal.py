"""Blocks of a document on a terminal. Figures are left out.

The tables are set here because importing Rich would take a sixth of the time of a whole check.
"""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from unicodedata import combining, east_asian_width

import typer

from fiberdeck.errors import legible
from fiberdeck.report import document as doc

_COLOURS = {"pass": "green", "fail": "red", "warn": "yellow", "plain": None, "note": None}
_BAR_WIDTH = 10
_PIPE_WIDTH = 120
_NARROWEST = 6
_GAP = "  "


def show(blocks: Iterable[doc.Block]) -> None:
    text = _text(blocks, shutil.get_terminal_size((_PIPE_WIDTH, 24)).columns)
    typer.echo(text, color=False if os.environ.get("NO_COLOR") else None)


def plain(blocks: Iterable[doc.Block], width: int) -> str:
    """The same, with no colour."""
    return legible(re.sub(r"\x1b\[[\d;]*m", "", _text(blocks, width)))


def _text(blocks: Iterable[doc.Block], width: int) -> str:
    lines = []
    for block in blocks:
        part = list(_lines(block, width))
        lines += part if isinstance(block, doc.Heading) or not part else [*part, ""]
    return "\n".join(lines).rstrip()


def _lines(block: doc.Block, width: int) -> Iterator[str]:
    match block:
        case doc.Heading(text, _, badge):
            yield from _styled(f"{text}  {badge.text}" if badge else text, width, bold=True)
        case doc.Paragraph(text, tone):
            yield from _styled(text, width, tone)
        case doc.Verdict(headline, detail, tone):
            yield from _styled(headline, width, tone, bold=True)
            yield from _styled(detail, width)
        case doc.Bullets(items):
            yield from _grid([("-", item) for item in items], ("left", "left"), width)
        case doc.Facts(pairs):
            yield from _grid(pairs, ("left", "left"), width)
        case doc.Table():
            yield from _styled(block.caption, width, bold=True)
            yield from _grid([block.columns, *block.rows], block.sides, width, headed=True)
        case doc.Listing(text):
            yield from _clean(text).splitlines()


def _clean(text: str) -> str:
    """User text, with no control characters."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def _length(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if combining(char) else 1 + (east_asian_width(char) in "WF") for char in text)


def _wrap(text: str, width: int) -> list[str]:
    if len(text) <= width and "\n" not in text:
        return [text] if text else []
    wrapper = textwrap.TextWrapper(width, break_on_hyphens=False)
    return [line for part in text.splitlines() for line in wrapper.wrap(part)]


def _style(text: str, tone: doc.Tone, bold: bool) -> str:
    plain = not text or (tone == "plain" and not bold)
    return text if plain else typer.style(text, _COLOURS[tone], bold=bold or None)


def _styled(text: str, width: int, tone: doc.Tone = "plain", bold: bool = False) -> Iterator[str]:
    return (_style(line, tone, bold) for line in _wrap(_clean(text), width))


def _drawing_characters() -> list[str]:
    """A full bar, an empty one and a rule."""
    return list("█░─" if (sys.stdout.encoding or "").lower().startswith("utf") else "#.-")


def _cell(cell: doc.Cell) -> tuple[str, doc.Tone]:
    if isinstance(cell, str):
        return _clean(cell), "plain"
    if isinstance(cell, doc.Badge):
        return _clean(cell.text), cell.tone
    full, empty = _drawing_characters()[:2]
    count = round(_BAR_WIDTH * min(max(cell.ratio, 0), 1))
    return f"{(full * count).ljust(_BAR_WIDTH, empty)} {cell.text}", cell.tone


def _widths(columns: Iterable[Sequence[tuple[str, doc.Tone]]], room: int) -> list[int]:
    """The widest columns give way first, and split words only when nothing else is left."""
    texts = [[text for text, _ in column] for column in columns]
    widths = [max(map(_length, column)) for column in texts]
    words = [
        max((_length(word) for text in each for word in text.split()), default=0) for each in texts
    ]
    for least in (words, [_NARROWEST] * len(widths)):
        while sum(widths) > room and (free := [n for n, w in enumerate(widths) if w > least[n]]):
            widths[max(free, key=widths.__getitem__)] -= 1
    return widths


def _grid(
    rows: Iterable[Sequence[doc.Cell]], sides: Sequence[str], width: int, *, headed: bool = False
) -> Iterator[str]:
    cells = [[_cell(cell) for cell in row] for row in rows]
    widths = _widths(zip(*cells, strict=True), width - len(_GAP) * (len(sides) - 1))
    for number, row in enumerate(cells):
        heading = headed and number == 0
        wrapped = (_wrap(text, size) for (text, _), size in zip(row, widths, strict=True))
        for texts in zip_longest(*wrapped, fillvalue=""):
            parts = []
            for text, (_, tone), size, side in zip(texts, row, widths, sides, strict=True):
                shown, space = _style(text, tone, heading), " " * (size - _length(text))
                parts.append(shown + space if side == "left" else space + shown)
            yield _GAP.join(parts).rstrip()
        if heading:
            yield _drawing_characters()[2] * (sum(widths) + len(_GAP) * (len(widths) - 1))
