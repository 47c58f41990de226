"""Recompute the papers' printed tables with the product's own functions.

Each module of ``papers`` is named for its paper, as ``liu`` or ``liu_deflection``, and has a
function ``tables()`` that yields `PrintedTable` objects.
"""

import math
import pkgutil
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from importlib import import_module
from typing import Any

from fiberdeck.errors import bad_input, suggest
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.reproduce import papers
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable, Unexplained, count
from fiberdeck.units import System


@dataclass(frozen=True)
class Reproduction(Result):
    """The papers' tables, cell by cell. Numbers stay in the units in which they are printed."""

    page = "reproduction"

    tables: Sequence[PrintedTable]

    @property
    def ok(self) -> bool:
        """Whether every cell agrees with the paper, or differs only as it is known to."""
        return not count(self.tables)["mismatch"]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "ok": self.ok,
            "counts": count(self.tables),
            "tables": [
                {
                    "paper": table.paper.name,
                    "table": table.name,
                    "title": table.title,
                    "tolerance": table.tolerance,
                    "counts": count([table]),
                    "cells": [_cell(cell, table.tolerance) for cell in table.cells],
                }
                for table in self.tables
            ],
        }


def _cell(cell: Cell, tolerance: float) -> dict[str, Any]:
    unexplained = cell.erratum if isinstance(cell.erratum, Unexplained) else None
    return {
        "row": cell.row,
        "column": cell.column,
        "status": cell.status(tolerance),
        "printed": float(cell.printed),
        "value": _number(cell.value),
        "assumption": cell.assumption or None,
        "assumed": _number(cell.assumed),
        "erratum": asdict(cell.erratum) if cell.erratum and not unexplained else None,
        "unexplained": unexplained and unexplained.cause,
    }


def _number(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def reproduce(paper: str | None = None) -> Reproduction:
    """Recompute every paper's tables, or one's: boyd, canterbury, jacobson, liu or thomas."""
    modules = {m.name: m.name.partition("_")[0] for m in pkgutil.iter_modules(papers.__path__)}
    wanted = paper and paper.strip().lower().partition("-")[0]
    if wanted and wanted not in modules.values():
        known = dict.fromkeys(modules.values())
        raise bad_input("paper", f'"{paper}" is not one of the papers.', suggest(wanted, known))
    tables = [
        table
        for module, name in modules.items()
        if not wanted or name == wanted
        for table in import_module(f"{papers.__name__}.{module}").tables()
    ]
    return Reproduction(tables)
