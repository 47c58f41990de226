"""Copies of frozen records."""

from typing import Any, TypeVar

T = TypeVar("T")


def changed(record: T, **values: Any) -> T:
    """`dataclasses.replace`, several times faster, for a record that caches nothing it changes."""
    copy = object.__new__(type(record))
    copy.__dict__.update(record.__dict__, **values)
    return copy
