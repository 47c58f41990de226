"""What a verdict rests on: the checks that govern, and the provisions behind them."""

from collections.abc import Iterable, Sequence

from fiberdeck.codes.check import Check
from fiberdeck.formula import Provision

_NEAR = 0.9
"""A rule of detailing that is used less than this sizes nothing."""


def governing_checks(checks: Sequence[Check], also: Iterable[str]) -> list[Check]:
    """Those that fail, those named ``also``, and the most used check of each layer of bars.

    A rule of detailing counts too, where it is used more than that check and nearly to the full.
    """
    made = sorted((c for c in checks if c.ratio is not None), key=lambda c: -round(c.ratio or 0, 9))
    ids = {*also, *(check.id for check in made if check.status == "fail")}
    sized: set[str] = set()
    detailed: set[str] = set()
    for check in (check for check in made if check.parts):
        part = check.parts[0]
        if part in sized or (check.detailing and (part in detailed or (check.ratio or 0) < _NEAR)):
            continue
        (detailed if check.detailing else sized).add(part)
        ids.add(check.id)
    return [check for check in made if check.id in ids]


def provisions_of(checks: Iterable[Check]) -> list[Provision]:
    return list(dict.fromkeys(provision for check in checks for provision in check.provisions))
