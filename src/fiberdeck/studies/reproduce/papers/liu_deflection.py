"""Liu (2011): the panels' deflections by ACI 440.1R-06, at service and at ultimate load."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck import data
from fiberdeck.mechanics.laws import Concrete
from fiberdeck.references import LIU
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable, Unexplained
from fiberdeck.studies.tested_members import liu_panels, records
from fiberdeck.units import INCH

_ASSUMPTION = (
    "Self-weight is left out, lightweight concrete cracks as normal concrete does, and "
    "deflections are rounded to 0.001 in."
)
_UNEXPLAINED = "Cause not found: the other 15 panels reproduce with the greatest load of chapter 2."
_ERRATA = {
    ("panel 9", "ultimate"): Unexplained(_UNEXPLAINED, "49.1"),
    ("panel 9", "ultimate ratio"): Unexplained(_UNEXPLAINED, "1.05"),
    ("panel 16", "ultimate"): Unexplained(_UNEXPLAINED, "34.9"),
    ("panel 16", "ultimate ratio"): Unexplained(_UNEXPLAINED, "1.92"),
}


def tables() -> Iterator[PrintedTable]:
    for stage, load, measured, tolerance in (
        ("service", "P", "delta_test", 0.02),
        ("ultimate", "greatest load", "ultimate deflection", 0.03),
    ):
        title = f"{stage} deflections by ACI 440.1R-06 (mm), and measured over them"
        yield PrintedTable(LIU, "Table 4.5", title, tolerance, list(_cells(stage, load, measured)))


def _cells(stage: str, load: str, measured: str) -> Iterator[Cell]:
    tests, printed = records("deflection-liu-2011"), data.rows("printed-liu-deflection")
    for panel, (_, test), row in zip(liu_panels(), tests, printed, strict=True):
        section = panel.member.section
        normal = Concrete(section.concrete.strength, modulus=section.concrete.modulus)
        authors = replace(panel.member, weight=0.0, section=replace(section, concrete=normal))
        ours, theirs = (
            m.deflections("aci-440.1r-06", test[load])[0] for m in (panel.member, authors)
        )
        theirs = round(theirs / INCH, 3) * INCH
        for column, value, assumed in (
            (stage, ours, theirs),
            (f"{stage} ratio", test[measured] / ours, test[measured] / theirs),
        ):
            erratum = _ERRATA.get((panel.name, column))
            yield Cell(panel.name, column, row[column], value, _ASSUMPTION, assumed, erratum)
