"""The tables ``[amend]`` and ``[confirm]``, where an engineer corrects or confirms a provision."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.formula import Book, Provision
from fiberdeck.formula.provisions import Factor
from fiberdeck.members.tables.design_file import Text
from fiberdeck.quantities import parse_quantity
from fiberdeck.schema import Number, Table, fold
from fiberdeck.units import Kind

_LIST = '"fiberdeck provisions" lists them.'
_LONGEST_REASON = 500


def _entries(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, entry in table.items():
        nested = (
            isinstance(entry, Mapping)
            and entry
            and all(isinstance(x, Mapping) for x in entry.values())
        )
        if nested:
            yield from _entries(entry, f"{prefix}{key}.")
        else:
            yield fold(f"{prefix}{key}").replace("_", "-"), entry


def by_id(table: Any) -> Any:
    """TOML reads an id without quotes as tables within tables."""
    if not isinstance(table, Mapping):
        return table
    found: dict[str, Any] = {}
    for id, entry in _entries(table):
        if id in found and isinstance(entry, Mapping) and isinstance(found[id], Mapping):
            entry = {**found[id], **entry}
        found[id] = entry
    return found


class Confirmation(Table):
    """That a provision agrees with the printed standard. A blank entry confirms nothing."""

    by: Text = Field("", description="Who checked it against the standard.")
    date: Annotated[Text, BeforeValidator(lambda x: str(x) if isinstance(x, date) else x)] = ""
    article: Text = Field("", description="As found in the printed standard.")
    stamp: Text = Field(
        "", description="A hash of what was confirmed; fiberdeck provisions writes it."
    )


Amend = Annotated[dict[str, dict[str, Any]], BeforeValidator(by_id)]
Confirm = Annotated[dict[str, Confirmation], BeforeValidator(by_id)]


def _register() -> dict[str, Provision]:
    """Imported late, since most files amend nothing."""
    from fiberdeck.codes.register import register

    return register()


def _provision(id: str) -> Provision:
    known = _register()
    if id not in known:
        near = suggest(id, known)
        raise bad_input("", "No provision has this id.", near if near.startswith("Did") else _LIST)
    return known[id]


def _value(factor: Factor, raw: Any) -> float:
    """In N and mm."""
    if factor.is_fixed:
        cause = f"The method is built on {factor.written()}, so this cannot be amended."
        raise bad_input("", cause, "Remove it.")
    if not factor.unit:
        low, high = (float(f"{end:.3g}") for end in factor.limits)
        return Number(low, high).read(raw)
    low, high = (end * factor.size for end in factor.limits)
    mend = f"Write a value from {factor.written(low, 3)} to {factor.written(high, 3)}, in quotes."
    if not isinstance(raw, str):
        raise bad_input("", "This needs its unit.", mend)
    value = parse_quantity(raw, Kind(f"value like {factor.written()}", factor.unit, factor.unit))
    if not low * 0.995 <= value <= high * 1.005:
        raise bad_input("", f'"{raw}" is implausible.', mend)
    return value


def _reason(provision: Provision, raw: Any) -> str:
    if not provision.check:
        mend = "Amend its factors instead." if provision.factors else "Remove it."
        raise bad_input("", f"{provision.title} cannot be waived.", mend)
    if not isinstance(raw, str) or not 0 < len(raw.strip()) <= _LONGEST_REASON:
        mend = f'Write waived = "the reason", in at most {_LONGEST_REASON} characters.'
        raise bad_input("", "A waiver needs its reason.", mend)
    return raw.strip()


def _factor_name(provision: Provision, key: str) -> str:
    names = [name for name in provision.factors if name == key] or [
        name for name in provision.factors if fold(name) == fold(key)
    ]
    if not names:
        keys = [*provision.factors, *["waived"] * provision.check]
        mend = f"Use one of: {', '.join(keys)}." if keys else "It has none; remove the entry."
        raise bad_input("", "The provision has no such factor.", mend)
    return names[0]


def _crossed(provision: Provision, amended: Mapping[str, float]) -> Iterator[Problem]:
    """A lower limit above its upper one, of which an equation would take only one."""
    values = {**provision.settings, **amended}
    for low in values:
        high = "phi_t" if low == "phi_c" else low.replace("_min", "_max")
        if high in values and values[low] > values[high]:
            lower, upper = (provision.factors[name].written(values[name]) for name in (low, high))
            yield Problem(
                f'amend."{provision.id}".{low if low in amended else high}',
                f"{low} would be {lower}, which is above {high}, {upper}.",
                "Check the value, or amend both.",
            )


def book_of(amend: Mapping[str, Mapping[str, Any]]) -> Book:
    """Raises `InputError` with every fault of the table."""
    amended: dict[str, dict[str, float]] = {}
    waived, problems = {}, list[Problem]()
    for id, entry in amend.items():
        try:
            provision = _provision(id)
        except InputError as error:
            problems += error.located(place=f'amend."{id}"').problems
            continue
        for key, raw in entry.items():
            try:
                if fold(key) == "waived":
                    waived[id] = _reason(provision, raw)
                elif (name := _factor_name(provision, key)) in amended.setdefault(id, {}):
                    raise bad_input("", "This factor is given twice.", "Remove one of them.")
                else:
                    amended[id][name] = _value(provision.factors[name], raw)
            except InputError as error:
                problems += error.located(place=f'amend."{id}".{key}').problems
        problems += _crossed(provision, amended.get(id, {}))
    if problems:
        raise InputError(*problems)
    return Book(amended, waived)


def problems(amend: Mapping[str, Any], confirm: Mapping[str, Confirmation]) -> Iterator[Problem]:
    try:
        book_of(amend)
    except InputError as error:
        yield from error.problems
    for id, entry in confirm.items():
        place = f'confirm."{id}"'
        try:
            _provision(id)
        except InputError as error:
            yield from error.located(place=place).problems
        given = {"by": entry.by.strip(), "date": entry.date.strip()}
        for key in (key for key, value in given.items() if not value):
            if any(given.values()) or entry.article.strip():
                cause = "A confirmation says who made it, and when."
                yield Problem(
                    f"{place}.{key}", cause, "Fill it in, or leave the whole entry blank."
                )


@dataclass(frozen=True)
class Amendment:
    """An amended factor, beside ours. With no ``factor``, ``value`` is a waiver's reason."""

    provision: Provision
    factor: str
    value: float | str
    ours: float | str | None = None

    def to_dict(self) -> dict[str, Any]:
        if not self.factor:
            return {"id": self.provision.id, "waived": self.value}
        return {
            "id": self.provision.id,
            "factor": self.factor,
            "value": self.value,
            "ours": self.ours,
        }


def amendments(book: Book) -> Iterator[Amendment]:
    for id, values in book.amended.items():
        provision = _provision(id)
        for name, value in values.items():
            factor = provision.factors[name]
            yield Amendment(provision, name, factor.written(value), factor.written())
    yield from (Amendment(_provision(id), "", reason) for id, reason in book.waived.items())


@dataclass(frozen=True)
class Confirmations:
    """By id: those that hold, and those whose provision has changed since it was stamped."""

    held: Mapping[str, Confirmation]
    lapsed: Mapping[str, Confirmation]

    @classmethod
    def of(cls, confirm: Mapping[str, Confirmation]) -> "Confirmations":
        made = {id: entry for id, entry in confirm.items() if entry.by.strip()}
        lapsed = {id: entry for id, entry in made.items() if entry.stamp and _changed(id, entry)}
        return cls({id: entry for id, entry in made.items() if id not in lapsed}, lapsed)

    def notices(self) -> Iterator[str]:
        for id, entry in self.lapsed.items():
            yield (
                f'confirm."{id}": the confirmation by {entry.by} on {entry.date} has lapsed, '
                "because this release states the provision differently. Hold it against the "
                "standard again, and then remove the entry's stamp."
            )


def _changed(id: str, entry: Confirmation) -> bool:
    from fiberdeck.codes.register import stamp

    return entry.stamp.strip().lower() != stamp(_provision(id))
