"""Values that a program gives for the keys of a design file."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from fiberdeck.errors import InputError, Problem
from fiberdeck.schema import Table, kind_of, table_of, value_at
from fiberdeck.units import Kind, own_unit


def plain_values(value: Any) -> Any:
    """As a file would hold it, and so can again: no arrays, no tuples and no keys set to None."""
    if isinstance(value, Table):
        keys = (key for key in type(value).model_fields if key in value.model_fields_set)
        data = {key: _written(getattr(value, key), kind_of(type(value), key)) for key in keys}
        with suppress(ValueError):
            if type(value).model_validate(data := plain_values(data)) == value:
                return data
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple):
        return [plain_values(item) for item in value]
    if type(value) is dict:
        return {key: plain_values(each) for key, each in value.items() if each is not None}
    return value


def _written(value: Any, kind: Kind | None, digits: str = "") -> Any:
    """A member's number, or each of several, with the unit that it is in."""
    if kind is None or not kind.si or value is None:
        return value
    if isinstance(value, tuple):
        return [_written(item, kind) for item in value]
    unit = own_unit(kind)
    return f"{value if unit else kind.convert(value, 'si'):{digits}} {unit or kind.si}"


def with_unit_hints(error: InputError, model: type[Table], data: Mapping[str, Any]) -> InputError:
    """A bare number may have been read from a member, or be in the user's own units.

    So it is refused, and the message says how to give it in either case.
    """

    def hinted(problem: Problem) -> Problem:
        kind, value = _at(model, data, problem.place)
        if isinstance(value, list) and value:
            value = value[0]
        if kind is None or not kind.si or type(value) not in (int, float):
            return problem
        unit = own_unit(kind)
        written = _written(value, kind, ".10g")
        mend = (
            f"A number read from a member is {f'in {unit}' if unit else 'a plain ratio'}: give it "
            f'back as "{written}". Any other needs its own unit, such as {kind.us}.'
        )
        return replace(problem, cause=f"{value:.10g} has no unit.", mend=mend)

    return InputError(*map(hinted, error.problems))


def _at(model: type[Table] | None, value: Any, place: str) -> tuple[Kind | None, Any]:
    """What the key at a problem's place measures, and what was given for it."""
    kind = None
    for part in re.findall(r"[^.\[\]]+", place):
        if isinstance(value, list) and part.isdigit() and 0 < int(part) <= len(value):
            value = value[int(part) - 1]
        elif isinstance(value, Mapping):
            value = value_at(value, part)
        if model and part in model.model_fields:
            kind, model = kind_of(model, part), table_of(model, part)
    return kind, value
