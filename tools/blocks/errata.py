"""How many printed numbers reproduce, the errata that matter, and what is unexplained."""

from collections.abc import Iterable
from itertools import groupby

from blocks import table
from fiberdeck.api.reproduction import reproduce
from fiberdeck.report.pages.reproduction import COUNT_COLUMNS, METHOD, findings
from fiberdeck.studies.reproduce.cells import PrintedTable, count

_DESIGNS = {
    "Boyd (1997)": ("Table 6.1",),
    "Canterbury thesis": ("Table 7-1", "Table 7-2", "Appendix B", "Table 6-4"),
}
"""The tables that someone might design from. `reproduce` gives the other tables' errata."""


def _listed(tables: Iterable[PrintedTable], label: str) -> str:
    return "\n".join(
        f"- **{printed.paper.name}, {printed.name}.** {note.removeprefix(label)}"
        for printed in tables
        for note in findings(printed)
        if note.startswith(label)
    )


def render() -> str:
    tables = reproduce().tables
    papers = {name: list(own) for name, own in groupby(tables, lambda found: found.paper.name)}
    counts = {name: count(own) for name, own in (papers | {"All": tables}).items()}
    assert not counts["All"]["mismatch"]
    rows = [[name, *list(found.values())[:-1]] for name, found in counts.items()]
    designs = [
        printed
        for printed in tables
        if printed.name in _DESIGNS.get(printed.paper.name, ())
        or any("Unsafe" in note for note in findings(printed))
    ]
    parts = [
        f"{METHOD} Any other cell would be a mismatch, and give exit status 1; there is none.",
        table(["Paper", *COUNT_COLUMNS[3:-1]], rows),
        "## Errata that bear on design",
        "**Do not design from these tables.**",
        _listed(designs, "Erratum: "),
        "## Unexplained differences",
        _listed(tables, "Unexplained: "),
    ]
    return "\n\n".join(parts)
