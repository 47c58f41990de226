"""Each model as a function of arrays: ``fiberdeck.shear.hoult_2008(b=200, d=250, ...)``."""

import inspect
import re
import warnings
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.models.families import family
from fiberdeck.models.registry import Family, Model
from fiberdeck.models.specimens import Array, Category, Variable
from fiberdeck.models.supplied import parameter_name
from fiberdeck.quantities import parse_quantity
from fiberdeck.units import format_number, own_unit

_NOT_INPUTS = ("author", "lower_bound", "stirrups")


def inputs_of(found: Family) -> dict[str, Variable | Category]:
    columns: list[Variable | Category] = [*found.variables, *found.categories]
    return {parameter_name(c.name): c for c in columns if c.name not in _NOT_INPUTS}


def function_name(model: Model) -> str:
    return re.sub(r"\W", "_", model.id)


class ModelFunction:
    """Every function of a kind takes all of the kind's inputs, so one call suits them all."""

    def __init__(self, model: Model) -> None:
        self.model, self._family = model, family(model.kind)
        self._inputs = inputs_of(self._family)
        self.__name__ = function_name(model)
        needed = [parameter_name(name) for name in model.inputs()]
        names = dict.fromkeys((*needed, *self._inputs, "options"))
        self.__signature__ = inspect.Signature(
            [inspect.Parameter(n, inspect.Parameter.KEYWORD_ONLY, default=None) for n in names]
        )
        self.__doc__ = "\n".join(
            [
                f"{model.title}: unfactored, in {own_unit(self._family.measured.kind)}.",
                f"{model.source}. {model.remark}".strip(),
                f"Needs {', '.join(needed)}, or what they follow from.\n",
                *(f"{name}: {_about(column)}" for name, column in self._inputs.items()),
                *(f"options[{o.name!r}]: {o.about} {o.choices}" for o in model.options),
            ]
        )

    def __repr__(self) -> str:
        return f"<fiberdeck.{self.model.kind}.{self.__name__}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return ModelFunction, (self.model,)

    def __call__(self, *, options: Mapping[str, str] | None = None, **given: Any) -> Any:
        given = {name: value for name, value in given.items() if value is not None}
        # A strain that is given would otherwise be passed over, and solved for.
        implied = {"strain": "given"} if "strain" in given.keys() & self._family.options else {}
        options = self._family.check_options(implied | dict(options or {}))
        columns = self._columns(given)
        try:
            shape = np.broadcast_shapes(*(x.shape for x in columns.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {x.shape}" for name, x in columns.items() if x.ndim)
            cause = f"These shapes do not broadcast: {shapes}."
            raise bad_input("", cause, "Give each its own axis, as in d[:, None].") from None
        if 0 in shape:
            return np.empty(shape)
        flat = {name: np.broadcast_to(x, shape).ravel() for name, x in columns.items()}
        specimens = self._family.specimens(flat)
        if absent := [name for name in self.model.inputs(options) if name not in specimens]:
            mend = "Give it, or what it follows from."
            cause = f"{self.__name__} needs this."
            raise InputError(*(Problem(parameter_name(name), cause, mend) for name in absent))
        found = self.model.run(specimens, options)
        cautions = {each.text for each in self.model.cautions}
        for note in found.notes:
            if note.level != "derived" or note.text in cautions:
                share = f" ({note.rows.sum():,} of {note.rows.size:,})" * bool(shape)
                warnings.warn(f"{self.__name__}: {note.text}{share}", stacklevel=2)
        return np.broadcast_to(found.values, specimens.shape).reshape(shape).copy()[()]

    def _columns(self, given: Mapping[str, Any]) -> dict[str, Array]:
        columns, problems = {}, list[Problem]()
        for name, value in given.items():
            try:
                if (column := self._inputs.get(name)) is None:
                    same = {each.lower(): each for each in self._inputs}.get(name.lower())
                    mend = f'Did you mean "{same}"?' if same else suggest(name, self._inputs)
                    raise bad_input("", "This is not an input.", mend)
                read: Any = _numbers if isinstance(column, Variable) else _words
                columns[column.name] = read(column, value)
            except InputError as error:
                problems += error.located(place=name).problems
        if problems:
            raise InputError(*problems)
        return columns


def _about(column: Variable | Category) -> str:
    if isinstance(column, Category):
        return f"{column.title} ({', '.join(column.choices)})"
    return f"{column.title} ({own_unit(column.kind) or 'a plain ratio'})"


def _numbers(variable: Variable, value: Any) -> Array:
    if isinstance(value, str):
        value = parse_quantity(value, variable.kind)
    try:
        # An array that carries its own unit, as pint's does, would lose it here.
        numbers = None if hasattr(value, "magnitude") else np.asarray(value, float)
    except (TypeError, ValueError):
        numbers = None
    if numbers is None:
        raise bad_input("", "This is not a plain number or an array of them.", _span(variable))
    wrong = (numbers < variable.low * (1 - 1e-9)) | (numbers > variable.high * (1 + 1e-9))
    if wrong.any():
        cause = f"{format_number(numbers[wrong].flat[0])} is implausible."
        raise bad_input("", cause, _span(variable))
    return numbers


def _span(variable: Variable) -> str:
    unit = own_unit(variable.kind)
    ends = f"from {format_number(variable.low)} to {format_number(variable.high)}"
    return f"Give the {variable.title} {f'in {unit}' if unit else 'as a plain ratio'}, {ends}."


def _words(category: Category, value: Any) -> Array:
    spelled = {w: name for name, more in category.choices.items() for w in (name, *more)} | {"": ""}
    words = np.char.lower(np.asarray(value, str))
    if unknown := set(words.ravel().tolist()) - spelled.keys():
        raise bad_input("", f'"{min(unknown)}" is not known.', suggest("", category.choices))
    return np.array([spelled[word] for word in words.ravel().tolist()], str).reshape(words.shape)


class Functions:
    """The models of one kind, each under its id with underscores. Iterating gives them all."""

    def __init__(self, kind: str) -> None:
        vars(self).update({function_name(m): ModelFunction(m) for m in family(kind).models})

    def __iter__(self) -> Any:
        return iter(vars(self).values())

    def __repr__(self) -> str:
        return f"<Models: {', '.join(vars(self))}>"


functions_of = cache(Functions)
