"""A researcher's own function as a model. Its parameters are named like the columns."""

import inspect
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.formula import Mark, Reference
from fiberdeck.models.registry import Family, Model
from fiberdeck.models.specimens import Array, Specimens

_SOURCE = Reference("Your own function").at("", Mark.DERIVED)
_ROWS_COMPARED = 5


def parameter_name(column: str) -> str:
    return column.replace("/", "_")


def as_model(function: Callable[..., Any], family: Family, taken: Collection[str]) -> Model:
    """``taken`` are the ids that it must not have."""
    stem = getattr(getattr(function, "func", function), "__name__", "<lambda>")
    name = stem = "my_equation" if stem == "<lambda>" else stem
    lowered, number = {each.lower() for each in taken}, 1
    while name.lower() in lowered:
        name = f"{stem}_{(number := number + 1)}"
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        raise bad_input("models", f"{name} has no named parameters.", "Wrap it in a def.") from None
    names = [v.name for v in family.variables] + [c.name for c in family.categories]
    own = {parameter_name(column): column for column in names}
    known = {alias: v.name for v in family.variables for alias in v.aliases} | own
    reads, problems, defaults = {}, [], set[str]()
    for key, parameter in parameters.items():
        optional = parameter.default is not parameter.empty
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            continue
        if key in getattr(function, "keywords", ()):
            continue
        # A constant with a default is not taken for a column that it merely resembles.
        if key in (own if optional else known) and parameter.kind != parameter.POSITIONAL_ONLY:
            reads[key] = known[key]
            defaults |= {key} if optional else set()
        elif not optional:
            cause = f'The parameter "{key}" of {name} is not an input of the {family.name} models.'
            same = {each.lower(): each for each in own}.get(key.lower())
            mend = f'Did you mean "{same}"?' if same else suggest(key, own)
            problems.append(Problem("models", cause, f"{mend} A constant needs a default."))
    if not (problems or reads):
        mend = f"Name its parameters like the columns: {', '.join(own)}."
        problems.append(Problem("models", f"{name} reads no column.", mend))
    if problems:
        raise InputError(*problems)
    return Model(
        name,
        family.name,
        (inspect.getdoc(function) or name).splitlines()[0] if inspect.isroutine(function) else name,
        _SOURCE,
        partial(_compute, function, name, reads, defaults),
        needs=tuple(column for key, column in reads.items() if key not in defaults),
        uses=tuple(column for key, column in reads.items() if key in defaults),
    )


def _compute(
    function: Callable[..., Any],
    name: str,
    reads: Mapping[str, str],
    defaults: Collection[str],
    s: Specimens,
) -> Array:
    """Rows that lack the same optional inputs are worked together, with those left to default."""
    values, usable, pattern = np.full(s.shape, np.nan), np.ones(s.shape, bool), np.zeros(s.shape)
    for place, (key, column) in enumerate(reads.items()):
        if key in defaults:
            pattern += 2.0**place * s.lacking(column)
        else:
            usable &= ~s.lacking(column)
    for each in np.unique(pattern[usable]):
        rows = usable & (pattern == each)
        inputs = {key: s[c][rows] for key, c in reads.items() if not s.lacking(c)[rows][0]}
        whole = _at_once(function, inputs, int(rows.sum()))
        values[rows] = _one_by_one(function, name, inputs, rows.sum()) if whole is None else whole
    return values


def _row(inputs: Mapping[str, Array], row: int) -> dict[str, Any]:
    return {key: column[row].item() for key, column in inputs.items()}


def _at_once(function: Callable[..., Any], inputs: Mapping[str, Array], count: int) -> Array | None:
    """None if the function is not one for arrays. It may fail on them, or mix their rows."""
    try:
        values = np.asarray(function(**{key: x.copy() for key, x in inputs.items()}), float)
    except Exception:
        return None
    if values.shape != (count,):
        return None
    extremes = (
        f(x) for x in inputs.values() if x.dtype.kind == "f" for f in (np.argmin, np.argmax)
    )
    for row in {*extremes, *np.linspace(0, count - 1, _ROWS_COMPARED, dtype=int)}:
        with suppress(Exception):  # It may be written for arrays alone.
            if not np.isclose(function(**_row(inputs, int(row))), values[row], equal_nan=True):
                return None
    return values


def _one_by_one(
    function: Callable[..., Any], name: str, inputs: Mapping[str, Array], count: int
) -> Array:
    """A row on which the arithmetic fails gets no number. If every row fails, that is raised."""
    values, failures = np.full(count, np.nan), []
    for row in range(count):
        try:
            value = function(**_row(inputs, row))
        except (ArithmeticError, ValueError) as error:
            failures.append(error)
            continue
        if value is None:
            continue
        if np.size(value) != 1 or np.asarray(value).dtype.kind not in "iufc":
            cause = f"{name} returned {type(value).__name__}, and not one number for a row."
            raise bad_input("models", cause, "Return the prediction alone, in N and mm.")
        if not np.iscomplexobj(value):
            values[row] = np.asarray(value).item()
    if len(failures) == count:
        raise failures[0]
    return values
