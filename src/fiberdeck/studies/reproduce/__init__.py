"""Recompute the papers' printed tables with the product's own functions."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from fiberdeck.errors import bad_input, suggest
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable, Unexplained, count
from fiberdeck.studies.reproduce.papers import PAPERS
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
    wanted = paper and paper.strip().lower().partition("-")[0]
    if wanted and wanted not in PAPERS:
        raise bad_input("paper", f'"{paper}" is not one of the papers.', suggest(wanted, PAPERS))
    modules = [module for name in ([wanted] if wanted else PAPERS) for module in PAPERS[name]]
    return Reproduction([table for module in modules for table in module.tables()])
