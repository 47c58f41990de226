"""The parts that design files are made of, and their validation into clear errors."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar, get_args
from unicodedata import normalize

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, core_schema

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.quantities import parse_quantity
from fiberdeck.schema_errors import causes, explain, place_of
from fiberdeck.units import RATIO, Kind, format_number

_LENIENT = "lenient"
"""Validation context in which a bad value becomes NaN, so that the other rules can still run."""


class Reader:
    """An annotation that reads a field with ``read`` and describes it with ``describe``."""

    def read(self, raw: Any) -> Any:
        raise NotImplementedError

    def describe(self) -> dict[str, Any]:
        raise NotImplementedError

    def stand_in(self) -> Any:
        return math.nan

    def _validate(self, raw: Any, info: ValidationInfo) -> Any:
        try:
            return self.read(raw)
        except InputError:
            if info.context == _LENIENT:
                return self.stand_in()
            raise

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.with_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return self.describe()


@dataclass(frozen=True)
class Quantity(Reader):
    """``Annotated[float, Quantity(LENGTH, "1 in", "4 ft")]``: text with a unit, read to N and mm.

    A value outside ``low`` to ``high`` is implausible and is refused. See `default` for defaults.
    """

    kind: Kind
    low: str
    high: str

    def read(self, raw: Any) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise bad_input("", "This must be a number with its unit, in quotes.", self._example())
        value = parse_quantity(str(raw), self.kind)
        low, high = parse_quantity(self.low, self.kind), parse_quantity(self.high, self.kind)
        if not low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high):
            cause = "is negative" if value < 0 <= low else "is implausible"
            raise bad_input("", f'"{raw}" {cause}.', self._example())
        return value

    def _example(self) -> str:
        ends = [parse_quantity(end, self.kind) for end in (self.low, self.high)]
        us, si = (" to ".join(self.kind.show(end, s, 3) for end in ends) for s in ("us", "si"))
        span = us if us == si else f"{us} ({si})"
        return f"Check the number and its unit: it must lie within {span}."

    def describe(self) -> dict[str, Any]:
        return {"type": "string", "x-units": {"us": self.kind.us, "si": self.kind.si}}


@dataclass(frozen=True)
class Number(Reader):
    """``Annotated[float, Number(0, 1)]``: a plain number within limits; ``whole`` for a count."""

    low: float
    high: float
    whole: bool = False

    def read(self, raw: Any) -> float:
        limits = f"from {format_number(self.low, 9)} to {format_number(self.high, 9)}"
        mend = f"Write a {'whole ' if self.whole else ''}number {limits}."
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise bad_input("", "This is not a number.", mend)
        try:
            value = parse_quantity(str(raw), RATIO)
        except InputError as error:
            raise bad_input("", error.problems[0].cause, mend) from None
        if not self.low <= value <= self.high or (self.whole and value % 1):
            raise bad_input("", f"{raw} is not allowed here.", mend)
        return int(value) if self.whole else value

    def describe(self) -> dict[str, Any]:
        kind = "integer" if self.whole else "number"
        return {"type": kind, "minimum": self.low, "maximum": self.high}


class Choice(Reader):
    """``Annotated[str, Choice("us", "si")]``: one of some names, in any letter case."""

    def __init__(self, *names: str) -> None:
        self.names = names

    def read(self, raw: Any) -> str:
        for name in self.names:
            if fold(name) == fold(str(raw)):
                return name
        raise bad_input("", f'"{raw}" is not known.', suggest(str(raw), self.names))

    def stand_in(self) -> str:
        return self.names[0]

    def describe(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.names)}


def default(value: Any, description: str | None = None) -> Any:
    """A field whose default is written as it would be in a file, such as ``"0 in"`` or ``{}``."""
    return Field(value, description=description)


@lru_cache(maxsize=1024, typed=True)
def fold(name: object) -> str:
    """A name with its letter case and width, spaces and dashes made uniform."""
    return re.sub(r"[\s_–—‐‑-]+", "_", normalize("NFKC", str(name)).strip().lower())


def kind_of(table: type[BaseModel], key: str) -> Kind | None:
    """What a key measures, if it holds a quantity or a list of them."""
    field = table.model_fields[key]
    pending = [field.annotation, *field.metadata]
    while pending:
        if isinstance(hint := pending.pop(), Quantity):
            return hint.kind
        pending += get_args(hint)
    return None


def table_of(table: type[BaseModel], key: str) -> "type[Table] | None":
    """The table that a key holds, alone or as each entry of a list or a mapping."""
    pending = [table.model_fields[key].annotation]
    while pending:
        if isinstance(hint := pending.pop(), type) and issubclass(hint, Table):
            return hint
        pending += get_args(hint)
    return None


def spelling(table: Mapping[str, Any], name: str) -> str:
    """The key as a file's table spells it; ``name`` itself if the table lacks it."""
    if name in table:
        return name
    return next((key for key in table if fold(key) == fold(name)), name)


def value_at(data: Any, *path: str | int) -> Any:
    """What a file's data holds at these keys and places in lists, or None."""
    for part in path:
        if isinstance(part, int):
            data = data[part]
        else:
            data = data.get(spelling(data, part)) if isinstance(data, Mapping) else None
    return data


def with_values(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a file's data with a value at each dotted key. None removes the key."""
    changed = dict(data)
    for path, value in changes.items():
        head, _, rest = path.partition(".")
        key = spelling(changed, head)
        if rest:
            inner = changed.get(key, {})
            if not isinstance(inner, Mapping):
                raise bad_input(path, f'"{head}" is not a table.', "Check the key.")
            changed[key] = with_values(inner, {rest: value})
        elif value is None:
            changed.pop(key, None)
        else:
            changed[key] = value
    return changed


class Table(BaseModel):
    """A table of a design file: frozen, with keys in any letter case and no unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, Mapping):
            return data
        folded: dict[str, Any] = {}
        for key, value in data.items():
            name = fold(str(key))
            if name in folded:
                raise bad_input("", f'The key "{name}" is given twice.', "Remove one of them.")
            if name in cls.model_fields or info.context != _LENIENT:
                folded[name] = value
        return folded

    def problems(self) -> Iterator[Problem]:
        """What is wrong between fields. A field that was itself bad is NaN here."""
        return iter(())


T = TypeVar("T", bound=Table)


def validate(model: type[T], data: Mapping[str, Any]) -> T:
    """Read ``data`` into ``model``, or raise one `InputError` with every problem found."""
    try:
        table = model.model_validate(data)
    except ValidationError as error:
        found = [problem for each in causes(error.errors()) for problem in problems_of(model, each)]
        raise InputError(*found, *_remaining_problems(model, data, found)) from None
    if problems := list(table.problems()):
        raise InputError(*problems)
    return table


def findings(model: type[Table], data: Mapping[str, Any]) -> list[ErrorDetails]:
    """What is wrong with the single values of a table that need not be complete."""
    try:
        model.model_validate(data)
    except ValidationError as error:
        return [each for each in causes(error.errors()) if each["type"] != "missing"]
    return []


def _remaining_problems(
    model: type[Table], data: Mapping[str, Any], found: list[Problem]
) -> list[Problem]:
    try:
        problems = list(model.model_validate(data, context=_LENIENT).problems())
    except (ValueError, TypeError):
        return []
    return [p for p in problems if not any(known.place.startswith(p.place) for known in found)]


def problems_of(model: type[Table], error: ErrorDetails) -> list[Problem]:
    path = error["loc"]
    place = place_of(path)
    if error["type"] == "extra_forbidden":
        keys = _fields_at(model, path[:-1])
        return [Problem(place, "This key is not known.", suggest(str(path[-1]), keys))]
    if error["type"] == "missing":
        about = _fields_at(model, path[:-1]).get(str(path[-1]), {}).get("description", "")
        return [Problem(place, "This is missing.", f"Add it. {about}".strip())]
    return explain(error, place)


def _fields_at(model: type[Table], path: tuple[int | str, ...]) -> dict[str, Any]:
    """The JSON Schema properties of the table at ``path``."""
    root = model.model_json_schema()

    def resolve(node: Any) -> Any:
        if "anyOf" in node:
            return resolve(node["anyOf"][0])
        return root["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node

    node = root
    for part in path:
        inner = node.get("properties", {}).get(part) or node.get("items")
        node = resolve(inner or node.get("additionalProperties") or {})
    return dict(node.get("properties", {}))
