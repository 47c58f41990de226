"""Every row of every table. To add an edition, write its file beside these and name it here."""

from collections.abc import Callable
from math import isclose
from numbers import Real
from typing import Any, NamedTuple

from provisions import (
    aashto_gfrp_2018,
    aashto_lrfd,
    aci_440_1r,
    aci_440_11_22,
    assumptions,
    boyd_1997,
    empirical,
    mechanics,
    nzta_2013,
    plates,
    rating,
    research,
)

EDITIONS = (
    aashto_lrfd,
    aashto_gfrp_2018,
    aci_440_1r,
    aci_440_11_22,
    boyd_1997,
    empirical,
    nzta_2013,
    plates,
    rating,
    research,
    assumptions,
)


class Row(NamedTuple):
    id: str
    branch: str
    find: Callable[[], Any]
    expected: Any


def agrees(found, expected):
    """Numbers to one part in a million, alone or in sequences, and anything else exactly."""
    if isinstance(expected, list | tuple):
        same = isinstance(found, list | tuple) and len(found) == len(expected)
        return same and all(map(agrees, found, expected))
    if isinstance(expected, Real) and found is not None:
        return isclose(found, expected, rel_tol=1e-6, abs_tol=1e-12)
    return found == expected


ROWS = [
    Row(id, *row)
    for table in (*EDITIONS, mechanics)
    for id, rows in table.KNOWN.items()
    for row in rows
]
