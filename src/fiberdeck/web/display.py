"""Quantities rewritten in the other system of units, to be looked at and never calculated with."""

import math
import re

from fiberdeck.errors import InputError
from fiberdeck.quantities import parse_quantity
from fiberdeck.units import KILOGRAM, Kind, find_unit

_DIGITS = 5


def in_unit(text: str, unit: str) -> str:
    """A quantity or a range in ``unit``; as it is, if unreadable or already in that system."""
    if find_unit(unit) is None or _is_metric(text) == _is_metric(unit):
        return text
    kind = Kind("quantity", unit, unit)
    try:
        ends = [parse_quantity(end, kind) for end in re.split(r"(?i)\sto\s|\.\.", text, maxsplit=1)]
    except InputError:
        return text
    return " to ".join(kind.show(end, "si", _DIGITS) for end in ends)


def _is_metric(text: str) -> bool:
    """Metric units are the powers of ten of a newton, a millimetre or a kilogram."""
    units = filter(None, map(find_unit, re.findall(r"[A-Za-z]+", text[:200])))
    powers = (math.log10(unit.size / base) for unit in units for base in (1, KILOGRAM))
    return any(abs(power - round(power)) < 1e-9 for power in powers)
