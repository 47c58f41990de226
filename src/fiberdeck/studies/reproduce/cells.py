"""A paper's printed numbers, each beside the value that is recomputed for it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias, get_args

from fiberdeck.formula import Reference

Status: TypeAlias = Literal[
    "matched", "assumed", "erratum", "unexplained", "not_independent", "mismatch"
]
STATUSES: tuple[Status, ...] = get_args(Status)


@dataclass(frozen=True)
class Erratum:
    """A printed number that is shown to be wrong: why, and what it should read."""

    cause: str
    corrected: str


class Unexplained(Erratum):
    """A printed number that we do not get, for no known reason. Either side may be wrong.

    ``corrected`` is only our own result, kept so that a change in it is noticed.
    """


@dataclass(frozen=True)
class Cell:
    """A number as printed, and the ``value`` that the product gives, in the same unit.

    ``assumed`` is the value under the ``assumption`` that the authors are found to have made.
    A ``circular`` cell is one from which an input of its own calculation was derived.
    """

    row: str
    column: str
    printed: str
    value: float
    assumption: str = ""
    assumed: float | None = None
    erratum: Erratum | None = None
    circular: bool = False

    def status(self, tolerance: float) -> Status:
        """An erratum holds only while its correction is met and the printed number is not."""
        if self.erratum:
            stands = not _agrees(self.closest, self.printed, tolerance)
            corrected = _agrees(self.closest, self.erratum.corrected, tolerance)
            if not (stands and corrected):
                return "mismatch"
            return "unexplained" if isinstance(self.erratum, Unexplained) else "erratum"
        if self.circular and _agrees(self.closest, self.printed, tolerance):
            return "not_independent"
        if _agrees(self.value, self.printed, tolerance):
            return "matched"
        return "assumed" if _agrees(self.closest, self.printed, tolerance) else "mismatch"

    @property
    def closest(self) -> float:
        """The value by the authors' own method, as far as that is known."""
        return self.value if self.assumed is None else self.assumed

    @property
    def places(self) -> int:
        """The decimal places of the printed number."""
        return _places(self.printed)


def _places(printed: str) -> int:
    return -int(Decimal(printed).as_tuple().exponent)


def _agrees(value: float, printed: str, tolerance: float) -> bool:
    """Within the relative tolerance, or else the same when rounded as printed."""
    rounding = 0.5 * 10.0 ** -_places(printed)
    return abs(value - float(printed)) <= max(tolerance * abs(float(printed)), rounding * 1.000001)


@dataclass(frozen=True)
class PrintedTable:
    """One table, or a run of like ones. ``tolerance`` is relative: 0.01 for 1%."""

    paper: Reference
    name: str
    title: str
    tolerance: float
    cells: Sequence[Cell]

    def having(self, status: Status) -> list[Cell]:
        return [cell for cell in self.cells if cell.status(self.tolerance) == status]

    def by_cause(self, status: Status) -> dict[str, list[Cell]]:
        """The cells of a status, by their erratum's cause or else their assumption."""
        found: dict[str, list[Cell]] = {}
        for cell in self.having(status):
            cause = cell.erratum.cause if cell.erratum else cell.assumption
            found.setdefault(cause, []).append(cell)
        return found


def count(tables: Iterable[PrintedTable]) -> dict[Status, int]:
    found = Counter(cell.status(table.tolerance) for table in tables for cell in table.cells)
    return {status: found[status] for status in STATUSES}
