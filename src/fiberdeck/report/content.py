"""A document as plain data, which the HTML and Typst templates both set."""

import heapq
from typing import Any

from fiberdeck._version import __version__
from fiberdeck.report import document as doc
from fiberdeck.report.notation import Notation, pretty_units, write_step

_MEASURED = 3


def content(document: doc.Document, notation: Notation) -> dict[str, Any]:
    facts = [*document.facts, ("Calculated by", f"fiberdeck {__version__}")]
    return {
        "title": document.title,
        "subtitle": document.subtitle,
        "facts": facts,
        "signers": list(document.signers),
        "blocks": [block_content(block, notation) for block in document.blocks],
    }


def block_content(block: doc.Block, notation: Notation) -> dict[str, Any]:
    fields: dict[str, Any]
    match block:
        case doc.Heading(text, level, badge):
            fields = {"text": text, "level": level, "badge": badge and _cell(badge)}
        case doc.Paragraph(text, tone):
            fields = {"text": pretty_units(text), "tone": tone}
        case doc.Bullets(items):
            fields = {"lines": [pretty_units(item) for item in items]}
        case doc.Verdict(headline, detail, tone):
            fields = {"headline": headline, "detail": pretty_units(detail), "tone": tone}
        case doc.Facts(pairs):
            fields = {"pairs": [(label, pretty_units(value)) for label, value in pairs]}
        case doc.Table():
            fields = {
                "columns": [pretty_units(column) for column in block.columns],
                "sides": block.sides,
                "rows": [[_cell(cell) for cell in row] for row in block.rows],
                "caption": block.caption,
                "totals": block.totals,
                "longest": [_longest(block, n) for n in range(len(block.columns))],
            }
        case doc.Figure(draw, caption):
            fields = {"svg": draw(), "caption": pretty_units(caption)}
        case doc.Calculation(steps):
            fields = {
                "steps": [
                    vars(write_step(step, notation))
                    | {"title": step.title, "source": str(step.source or ""), "notes": step.notes}
                    for step in steps
                ]
            }
        case doc.Symbols(pairs):
            fields = {"pairs": [(notation.symbol(symbol), meaning) for symbol, meaning in pairs]}
        case doc.Listing(text):
            fields = {"text": text}
        case doc.Contents():
            fields = {}
        case doc.Page(blocks):
            fields = {"blocks": [block_content(each, notation) for each in blocks]}
    return {"type": type(block).__name__.lower(), **fields}


def _longest(table: doc.Table, column: int) -> list[int]:
    """The rows that may be the widest in a column. To measure them all would be slow."""
    cells = [row[column] for row in table.rows]
    lengths = [len(cell if isinstance(cell, str) else cell.text) for cell in cells]
    return heapq.nlargest(_MEASURED, range(len(cells)), key=lengths.__getitem__)


def _cell(cell: doc.Cell) -> dict[str, Any]:
    if isinstance(cell, str):
        return {"type": "text", "text": pretty_units(cell)}
    if isinstance(cell, doc.Badge):
        return {"type": "badge", "text": cell.text, "tone": cell.tone}
    fill = min(max(cell.ratio, 0.0), 1.0)
    return {"type": "bar", "text": cell.text, "tone": cell.tone, "fill": round(100 * fill, 1)}
