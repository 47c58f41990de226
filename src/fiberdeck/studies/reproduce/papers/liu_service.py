"""Liu (2011): the panels' measured deflections at service load against AASHTO's span/800."""

from collections.abc import Iterator

from fiberdeck.codes.decks import DECK_CODES
from fiberdeck.codes.rules import deflection_limit
from fiberdeck.references import LIU
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable
from fiberdeck.studies.tested_members import records

_PERCENT = {1: 66, 2: 33, 3: 40, 4: 56, 5: 55, 8: 84, 9: 40, 10: 52, 11: 48}
_PERCENT |= {12: 59, 13: 62, 14: 57, 15: 90, 16: 92, 17: 60, 18: 52, 19: 120, 20: 122}
_PANEL_4 = {"L": 2440.0, "delta_test": 1.70}
"""It is in Table 2.5, but not among the panels of chapter 4."""


def tables() -> Iterator[PrintedTable]:
    panels = {row["id"]: v for row, v in records("deflection-liu-2011")} | {"panel 4": _PANEL_4}
    limit, cells = DECK_CODES["aashto-gfrp-2018"].deflection["none"], []
    for number, printed in _PERCENT.items():
        name = f"panel {number}"
        check = deflection_limit(
            "", "", panels[name]["delta_test"], panels[name]["L"], limit, limit.provision
        )
        cells.append(Cell(name, "over span/800 (%)", str(printed), 100 * float(check.ratio)))
    yield PrintedTable(LIU, "Table 2.5", "measured deflection over the allowed", 0.01, cells)
