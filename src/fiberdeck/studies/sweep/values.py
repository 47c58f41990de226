"""The values that an input is to take: ``6 ft to 12 ft by 6 in``, ``4, 5, 6 ksi`` or a list."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from fiberdeck.errors import bad_input
from fiberdeck.quantities import parse_quantity
from fiberdeck.studies.sweep.keys import Key
from fiberdeck.units import Kind, System, find_unit

MOST_VALUES = 10_000
_LONGEST = 100_000

_TO = re.compile(r"\sto\s|\.\.", re.I)
_BY = re.compile(r"\s(?:by|step|in steps of)\s", re.I)
_BARE = re.compile(r"[\d\s.,/+−eE¼-¾⅛-⅞-]*[\d¼-¾⅛-⅞]")
_EXAMPLE = 'Write a range like "6 ft to 12 ft by 6 in", or a list like "4 ksi, 5 ksi".'


def read_values(key: Key, given: Any, unit: str, system: System) -> list[Any]:
    """As a design file would hold them. ``unit`` is for numbers that have none."""
    if isinstance(given, Mapping):
        raise bad_input("", "This is neither a list nor a range.", _EXAMPLE)
    items = _items(key, given)
    unit = unit or _last_unit(items[-1] if items else "")
    values: list[Any] = []
    for item in items:
        values += _expand(key, item, unit, system)
        _limit(len(values))
    if not values:
        raise bad_input("", "There are no values.", _EXAMPLE)
    return values


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}".strip() if _BARE.fullmatch(text) else text


def entries(text: str, unit: str) -> list[str]:
    """One value of a key that holds a list, such as the spans ``20 + 24 + 20 ft``."""
    parts = [part.strip() for part in re.split(r"(?<!\d[eE])\+|;", text)]
    return [with_unit(part, _last_unit(parts[-1]) or unit) for part in parts]


def depth_range(key: Key, text: str, unit: str) -> str | None:
    """``8 to 10 in`` as one value for design to choose within, if the key takes such a range."""
    ends = [end.strip() for end in _TO.split(text)]
    if not key.ranged or len(ends) != 2 or _BY.search(text):
        return None
    return " to ".join(with_unit(end, _last_unit(text) or unit) for end in ends)


def _limit(count: float) -> None:
    if count > MOST_VALUES:
        cause = f"An input may take at most {MOST_VALUES:,} values."
        raise bad_input("", cause, "Take a larger step.")


def _items(key: Key, given: Any) -> list[Any]:
    if not isinstance(given, str):
        items = []
        for item in given if isinstance(given, Iterable) else [given]:
            items.append(item.tolist() if hasattr(item, "tolist") else item)
            _limit(len(items))
        return items
    if len(given) > _LONGEST:
        raise bad_input("", "This is too long.", "Give the values in a table.")
    items = given.split(";" if ";" in given else ",")
    runs = re.findall(r"[\d.]+(?:,[\d.]+)+", given)
    if key.kind and not key.whole and ";" not in given and not all(map(_is_list, runs)):
        cause = f'A comma in "{given[:60]}" could part two values or mark decimals.'
        raise bad_input("", cause, "Put a space after it, or use a decimal point.")
    return [item.strip() for item in items if item.strip()]


def _is_list(run: str) -> bool:
    """Whether ``4,5,6`` or ``8.5,9`` is plainly several numbers, unlike ``4,5`` or ``1,250``."""
    if re.fullmatch(r"\d+,\d{1,3}|\d{1,3},\d{3}\.\d*|\d{1,3}\.\d{3},\d+", run):
        return False
    try:
        return all(float(a) < float(b) for a, b in pairwise(run.split(",")))
    except ValueError:
        return False


def _last_unit(item: Any) -> str:
    """The unit that ends a list or a range, which then serves for the numbers before it."""
    last = _BY.split(_TO.split(item)[-1])[-1] if isinstance(item, str) else ""
    found = re.fullmatch(r"[\d\s.,/¼-¾⅛-⅞-]++(\D.*)", last.rpartition("+")[2].strip())
    return found[1].strip() if found and find_unit(found[1]) else ""


def _expand(key: Key, item: Any, unit: str, system: System) -> Sequence[Any]:
    if isinstance(item, list | tuple):
        if not (key.listed or key.ranged):
            raise bad_input("", "This key takes one value, not a list.", _EXAMPLE)
        return [[_checked(key, part, unit) for part in item]]
    if key.kind and isinstance(item, str):
        if within := depth_range(key, item, unit):
            return [within]
        if _TO.search(item):
            steps = _steps(key.kind, item, unit, system, whole=key.whole)
            return [[step] for step in steps] if key.listed else steps
    if key.listed:
        return [[_checked(key, part, "") for part in entries(str(item), unit if key.kind else "")]]
    return [_checked(key, item, unit)]


def _checked(key: Key, item: Any, unit: str) -> Any:
    if key.kind is None:
        return item if isinstance(item, bool) else str(item)
    text = with_unit(str(item).strip(), unit)
    parse_quantity(text, key.kind)
    return text


def _steps(kind: Kind, text: str, unit: str, system: System, *, whole: bool) -> list[str]:
    span, *step = _BY.split(text)
    parts = [part.strip() for part in (*_TO.split(span), *(step or ["1"] * whole))]
    if len(parts) != 3 or len(_TO.split(span)) != 2:
        raise bad_input("", f'"{text[:60]}" needs two ends and a step.', _EXAMPLE)
    # In "6 to 12 ft by 6 in", the 6 is in feet.
    units = (_last_unit(span) or unit or _last_unit(text),) * 2 + (_last_unit(span) or unit,)
    low, high, size = (
        parse_quantity(with_unit(part, name), kind) for part, name in zip(parts, units, strict=True)
    )
    if size <= 0 or high < low:
        cause = f'"{text[:60]}" does not run upwards.'
        raise bad_input("", cause, "Write the lesser end first, and a step above zero.")
    _limit((high - low) / size + 1)
    count = math.floor((high - low) / size + 1e-9) + 1
    return [kind.show(low + n * size, system, 13) for n in range(count)]
