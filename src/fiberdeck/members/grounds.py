"""What a verdict rests on: the checks that govern, and the provisions behind them."""

from collections.abc import Iterable, Sequence

from fiberdeck.codes.check import Check
from fiberdeck.formula import Provision

_NEAR = 0.9
"""A check that is used this much could fail under a small correction of its provisions."""


def governing_checks(checks: Sequence[Check], also: Iterable[str]) -> list[Check]:
    """Those that fail or nearly do, those named ``also``, and each layer's most used check.

    A rule of detailing is never taken as that check.
    """
    made = sorted((c for c in checks if c.ratio is not None), key=lambda c: -round(c.ratio or 0, 9))
    most_used = {c.parts[0]: c.id for c in reversed(made) if c.parts and not c.detailing}
    ids = {*also, *most_used.values()}
    return [check for check in made if check.id in ids or round(check.ratio or 0, 9) >= _NEAR]


def provisions_of(checks: Iterable[Check]) -> list[Provision]:
    return list(dict.fromkeys(provision for check in checks for provision in check.provisions))
