"""A table as it was written: headings, and columns of text."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fiberdeck.errors import bad_input

Array: TypeAlias = NDArray[Any]
Reading: TypeAlias = Literal["decimal", "thousands", "unknown"]

TEXT = np.dtypes.StringDType()
_BATCH = 10_000
_LISTED = 6


@dataclass(frozen=True)
class Marks:
    """What the point means in ``1.250``, and the comma in ``1,250``.

    They are ``settled`` where the cells of one column cannot say more than is known already.
    """

    point: Reading = "decimal"
    comma: Reading = "unknown"
    settled: bool = False


class LeftOut(NamedTuple):
    """A row of the file that holds no record, with its cells under the table's headings."""

    line: int
    reason: str
    cells: tuple[str, ...]

    @property
    def remark(self) -> str:
        return f"row {self.line} of the table: {self.reason}"


class Block(NamedTuple):
    """The index of the first row under one set of headings, and the lines of text above them."""

    start: int
    preamble: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of trimmed text under their headings, which hold any units: ``b (mm)``.

    ``lines`` numbers the rows as the file does, and ``notes`` says how it was read. ``unread``
    names the other sheets and side tables that have the same headings, and so may hold records.
    ``groups`` has the heading above each column's own, if the file has two rows of them.
    """

    headings: tuple[str, ...]
    columns: tuple[Array, ...]
    lines: Array
    name: str = ""
    notes: tuple[str, ...] = ()
    marks: Marks = Marks()
    file_digest: str = ""
    left_out: tuple[LeftOut, ...] = ()
    unread: tuple[str, ...] = ()
    blocks: tuple[Block, ...] = ()
    sheet: str = ""
    groups: tuple[str, ...] = ()

    @classmethod
    def of(cls, data: Any, name: str = "") -> "Table":
        """From one row or columns by heading, a list of rows by heading, or a data frame."""
        if not hasattr(data, "items"):
            rows = list(data) if isinstance(data, Iterable) else [data]
            if not all(isinstance(row, Mapping) for row in rows):
                mend = 'Give a file, or values by heading, such as {"b (mm)": 200}.'
                raise bad_input("table", "This is not a table.", mend)
            headings = dict.fromkeys(heading for row in rows for heading in row)
            data = {heading: [row.get(heading) for row in rows] for heading in headings}
        columns = [_as_text(values) for _, values in data.items()]
        lengths = {len(column) for column in columns if column.ndim}
        if len(lengths) > 1 or any(column.ndim > 1 for column in columns):
            raise bad_input("table", "The columns differ in shape.", "Give one value for each row.")
        count = max(lengths, default=1)
        if not columns or not count:
            raise bad_input("table", "The table has no rows.", "Give at least one.")
        return cls(
            tuple(str(heading).strip() for heading, _ in data.items()),
            tuple(np.full(count, c, TEXT) if c.ndim == 0 else c for c in columns),
            np.arange(1, count + 1),
            name,
        )

    def __len__(self) -> int:
        return len(self.lines)

    def rows(self) -> Iterator[tuple[str, ...]]:
        for start in range(0, len(self), _BATCH):
            yield from zip(*(c[start : start + _BATCH].tolist() for c in self.columns), strict=True)

    def left_out_json(self) -> list[dict[str, Any]]:
        return [
            {"row": line, "reason": reason, "cells": dict(zip(self.headings, cells, strict=True))}
            for line, reason, cells in self.left_out
        ]

    @cached_property
    def digest(self) -> str:
        """A SHA-256 hash of the file, or of the cells where there was no file."""
        if self.file_digest:
            return self.file_digest
        return hashlib.sha256(ascii([self.headings, *self.rows()]).encode()).hexdigest()


def _as_text(values: Any) -> Array:
    if isinstance(values, np.ndarray) and values.ndim and values.dtype.kind in "iuf":
        return values.astype(TEXT)
    if isinstance(values, str) or not isinstance(values, Iterable) or np.isscalar(values):
        return np.array(_cell(values), TEXT)
    return np.array([_cell(value) for value in values], TEXT)


def _cell(value: object) -> str:
    return "" if value is None else str(value).strip().encode(errors="replace").decode()


def list_rows(lines: Sequence[int] | Array) -> str:
    """``row 4``, or ``rows 4, 7 and 9``; a long list is cut short."""
    words = [str(line) for line in lines[:_LISTED]]
    if len(lines) == 1:
        return f"row {words[0]}"
    last = f"{len(lines) - _LISTED:,} more" if len(lines) > _LISTED else words.pop()
    return f"rows {', '.join(words)} and {last}"


def column_label(index: int) -> str:
    """The column as a spreadsheet names it: ``column A`` for 0, ``column AA`` for 26."""
    letters = ""
    while index >= 0:
        index, last = divmod(index, 26)
        letters, index = chr(ord("A") + last) + letters, index - 1
    return f"column {letters}"
