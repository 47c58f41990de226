"""Studies as the page shows them: the part of each report that answers the question."""

import re
from dataclasses import replace
from itertools import dropwhile, takewhile
from typing import Any

from fiberdeck.members.rating.result import LoadRating
from fiberdeck.report import document as doc
from fiberdeck.report import publish
from fiberdeck.report.member.sources import legend_line
from fiberdeck.studies.comparison import TITLES, Comparison
from fiberdeck.studies.reliability.result import Reliability
from fiberdeck.studies.sweep.result import Sweep
from fiberdeck.tabular import split_heading
from fiberdeck.tabular.headings import heading_unit
from fiberdeck.web.wording import markup

_LOW_RATING = (
    "A factor under 1 means that the deck does not carry the whole vehicle at that level. Check "
    "the losses and the measured values first, and then the method of analysis, under Loads. If "
    "the factor stays low, take it to the owner, who decides on posting or strengthening."
)
_CHECK = re.compile(r"[a-z-]+\.[a-z][\w.-]*")
_CHECKS = re.compile(r"(?:(?<=fail: )|(?<=alone: ))[\w., -]+(?=\.$)")
_ALTERNATIVES = re.compile(r"(?<=^Warning: )[a-z, -]+(?=: )")


def _check_in_words(id: str) -> str:
    return id.replace(".", ", ").replace("_", " ").capitalize()


def _in_words(block: doc.Block) -> doc.Block:
    """With the id of each check that a table names as words."""
    if not isinstance(block, doc.Table):
        return block

    def cell(text: doc.Cell, column: str) -> doc.Cell:
        if not isinstance(text, str):
            return text
        if column == "Governing" or _CHECK.fullmatch(text):
            return _check_in_words(text)
        return _CHECKS.sub(lambda ids: "; ".join(map(_check_in_words, ids[0].split(", "))), text)

    return replace(block, rows=[list(map(cell, row, block.columns)) for row in block.rows])


def comparison(result: Comparison) -> dict[str, Any]:
    """Without its table of inputs, which are on the page already."""

    def titles(names: re.Match[str]) -> str:
        return ", ".join(TITLES.get(name, name) for name in names[0].split(", "))

    blocks = [
        replace(b, text=_ALTERNATIVES.sub(titles, b.text)) if isinstance(b, doc.Paragraph) else b
        for b in publish.document(result, result.units).blocks
    ]
    start = next(n for n, b in enumerate(blocks) if getattr(b, "text", "") == "Inputs")
    after = dropwhile(lambda b: not isinstance(b, doc.Heading), blocks[start + 1 :])
    return {"html": markup([*blocks[:start], *after])}


def _unread(result: Sweep) -> list[doc.Block]:
    """A column with a unit may well describe the bridge, whose verdict then ignores it."""
    others = result.plan.inventory.others if result.plan.inventory else ()
    units = {heading: split_heading(heading)[1] for heading in others}
    names = [heading for heading, unit in units.items() if unit and heading_unit(unit)]
    text = (
        f"These columns were not used: {', '.join(names)}. If one describes the bridges, say below "
        "what it holds, and run again. Until then, every bridge has the open design's value."
    )
    return [doc.Paragraph(text, "warn")] if names else []


def sweep(result: Sweep) -> dict[str, Any]:
    """The table comes before its chart. The inputs are on the page already."""
    blocks = publish.document(result, result.units).blocks
    verdict, chart, _, table, *rest = takewhile(lambda b: b != doc.Heading("Inputs"), blocks)
    on_the_table = [block for block in blocks[-1:] if isinstance(block, doc.Bullets)]
    shown = (verdict, *_unread(result), table, *on_the_table, chart, *rest)
    return {"html": markup(list(map(_in_words, shown)))}


def reliability(result: Reliability) -> dict[str, Any]:
    # The page's own design is in sight, so the list of the keys that were chosen is left out.
    blocks = publish.document(replace(result, chosen={}), result.units).blocks
    return {"html": markup(blocks)}


def rating(result: LoadRating) -> dict[str, Any]:
    """The summary, whose heading the page has already, with what to do about a low factor."""
    _, verdict, *rest = publish.summary(result, result.units)
    mends = [] if result.ok else [doc.Paragraph(_LOW_RATING, "warn")]
    return {"verdict": markup([verdict, *mends]), "html": markup([*rest, legend_line()])}
