"""The story of a search: what was chosen, what governs it, and what else would do."""

import re
from collections.abc import Iterator
from typing import Any

from fiberdeck.members.result import Design, Layout, MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.phrases import beside, words
from fiberdeck.units import SPAN, System, format_number


def _entries(layout: Layout, units: System) -> dict[str, str]:
    """The JSON keeps its "beside 1 in 1", which would read here as inches."""
    return {
        part: re.sub(r"beside 1 in (\d+)", lambda found: beside(int(found[1])), text)
        for part, text in layout.shown(units).items()
    }


def _origin(design: Design, part: str) -> str:
    given = [key.rpartition(".")[2] for key in design.given if key.startswith(f"bars.{part}.")]
    if len(given) != 1:
        return "Given" if given else "Chosen"
    return "Size given" if given == ["size"] else "Size chosen"


def governed_by(result: MemberResult[Any], design: Design, part: str) -> str:
    if _origin(design, part) == "Given" or part not in design.governs:
        return ""
    if part in design.held:
        return f"The rule that {design.held[part]}"
    if design.governs[part] == "thickness":
        return "The thinnest in the range that can hold the bars"
    titles = {check.id: check.title for check in result.checks}
    return titles.get(design.governs[part]) or f"Minimum {design.governs[part]}"


def _others(design: Design, units: System) -> doc.Table:
    best, kind = design.layouts[0], design.cost_kind

    def row(layout: Layout) -> list[str]:
        more = f"+{100 * (layout.cost / best.cost - 1):.1f}%" if best.cost else ""
        cost = format_number(kind.convert(layout.cost, units))
        return [*_entries(layout, units).values(), cost, "" if layout is best else more]

    columns = [*map(words, best.entries), f"{design.objective.capitalize()} ({kind.unit(units)})"]
    rows, align = list(map(row, design.layouts)), "l" * len(best.entries) + "rr"
    return doc.Table([*columns, "Increase"], rows, align, "The choice and its runners-up")


def premium(design: Design, units: System) -> Iterator[doc.Block]:
    if design.leanest is None or design.premium is None:
        return
    if design.premium < 1e-6:
        yield doc.Paragraph("The rules of layout cost nothing: no leaner layout passes.")
        return
    leanest = _entries(design.leanest, units)
    parts = "; ".join(f"{words(part).lower()} {text}" for part, text in leanest.items())
    yield doc.Paragraph(
        f"The rules of layout add {design.premium:.1%} to the {design.objective} of the leanest "
        f"layout that passes, which is: {parts}."
    )


def chosen(result: MemberResult[Any], design: Design, units: System) -> Iterator[doc.Block]:
    yield from (doc.Paragraph(note, "warn") for note in design.notes)
    if not design.changes or design.nearest is None:
        return
    rows = [
        [words(part), entry, _origin(design, part), governed_by(result, design, part)]
        for part, entry in _entries(design.nearest, units).items()
    ]
    if "lifting.positions" in design.changes:
        places = [a.value for id, a in result.details.items() if id.startswith("position.lift")]
        entry = f"{len(places)}, at {', '.join(SPAN.show(x, units) for x in places)}"
        origin = "Chosen" if "lifting.straps" in design.changes else "Number given"
        rows.append(["Straps", entry, origin, "Cracking in lifting and transport"])
    count, caption = (4, "Design") if design.layouts else (3, "The layout that comes nearest")
    columns = ["Part", "Layout", "Given or chosen", "Governed by"][:count]
    yield doc.Table(columns, [row[:count] for row in rows], "l" * count, caption)
    yield from premium(design, units)
    if len(design.layouts) > 1:
        yield _others(design, units)
