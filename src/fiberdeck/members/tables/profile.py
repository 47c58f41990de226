"""A profile: an office's or an owner's rules, which a design file takes as its defaults."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Annotated, Any

from pydantic import Field
from pydantic_core import ErrorDetails

from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.members.tables import amendments
from fiberdeck.members.tables.amendments import Amend, Confirm
from fiberdeck.members.tables.design_file import Text
from fiberdeck.results import FORMAT
from fiberdeck.schema import (
    Choice,
    Number,
    Reader,
    Table,
    findings,
    fold,
    problems_of,
    spelling,
    validate,
    value_at,
)

Path = tuple[int | str, ...]
_BY_ID = ("amend", "confirm")
_WHOLE = ("products", *_BY_ID)
"""An entry of these tables replaces the profile's entry of that name, and is not mixed with it."""
_ALTERNATIVES: dict[Path, list[tuple[set[str], set[str]]]] = {
    ("geometry",): [
        ({"girders", "spacing"}, {"spacings"}),
        ({"overhang"}, {"overhangs"}),
        ({"overhang_thickness"}, {"overhang_thickening"}),
    ],
    ("lifting",): [({"straps"}, {"positions"})],
}
"""Two ways to say one thing. A file that uses one takes nothing of the other from its profile."""
_BY_SIDE = {("barrier",), ("collision",)}


class Profile(dict[str, Any]):
    """The values of a profile that has been validated, and the ``file`` that they came from."""

    file: str = ""
    path: str = ""
    """The file's place, wherever the program later works."""
    code_page: str = ""
    """That which had to be guessed, if the text's letters depend on it."""


class ProfileName(Reader):
    """By the time that a member is validated, its profile has been merged but for its name."""

    def read(self, raw: Any) -> str:
        if isinstance(raw, Mapping):
            return str(raw["name"])
        if raw == "":
            return ""
        if not isinstance(raw, str):
            mend = 'Write its file name, such as "office.toml".'
            raise bad_input("", "This is not a profile.", mend)
        cause = f'The profile "{raw[:100]}" did not come with this design.'
        raise bad_input("", cause, "Open it as well, or give it along with the design.")

    def stand_in(self) -> str:
        return ""

    def describe(self) -> dict[str, Any]:
        return {"type": ["string", "object"]}


class _Own(Table):
    """What a profile holds beside the tables of design files."""

    format: Annotated[int, Number(FORMAT, FORMAT, whole=True)] = FORMAT
    kind: Annotated[str, Choice("profile")] = "profile"
    name: Text = ""
    amend: Amend = Field({}, max_length=500)
    confirm: Confirm = Field({}, max_length=500)

    def problems(self) -> Iterator[Problem]:
        return amendments.problems(self.amend, self.confirm)


def _defaults(profile: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in profile.items() if fold(key) not in _Own.model_fields}


def _unknown(error: ErrorDetails) -> bool:
    return error["type"] == "extra_forbidden"


def _faults(defaults: Mapping[str, Any], kinds: Iterable[type[Table]]) -> Iterator[Problem]:
    """What no kind of member accepts. The later kinds are only read if the first finds fault."""
    found: dict[type[Table], list[ErrorDetails]] = {}
    for kind in kinds:
        found[kind] = findings(kind, defaults)
        if not found[kind]:
            return
    shared: dict[Path, tuple[type[Table], ErrorDetails]] = {}
    for kind, error in ((kind, error) for kind, errors in found.items() for error in errors):
        path = error["loc"]
        everywhere = all(
            any(path[: len(e["loc"])] == e["loc"] for e in own) for own in found.values()
        )
        if everywhere and (path not in shared or _unknown(shared[path][1]) > _unknown(error)):
            shared[path] = kind, error
    for kind, error in shared.values():
        yield from problems_of(kind, error)


def own_tables(profile: Mapping[str, Any]) -> _Own:
    return validate(_Own, {k: v for k, v in profile.items() if fold(k) in _Own.model_fields})


def validated(values: Mapping[str, Any], kinds: Iterable[type[Table]], file: str = "") -> Profile:
    """Raises `InputError` with every fault, also of values that a design file would replace."""
    defaults, problems = _defaults(values), list[Problem]()
    try:
        own_tables(values)
    except InputError as error:
        problems += error.problems
    if (key := spelling(defaults, "profile")) in defaults:
        problems.append(Problem(key, "A profile cannot name another.", "Copy its rules in."))
        del defaults[key]
    if problems := [*problems, *_faults(defaults, kinds)]:
        inside = (replace(each, place=f"profile.{each.place}") for each in problems)
        raise InputError(*(problems if file else inside)).located(file=file)
    profile = Profile(values)
    profile.file, profile.path = file, file and os.path.realpath(file)
    return profile


def name_of(profile: Mapping[str, Any]) -> str:
    file = profile.file if isinstance(profile, Profile) else ""
    return str(value_at(profile, "name") or PurePath(file).stem or "Unnamed profile")


def _without(table: Mapping[str, Any], path: Path) -> dict[str, Any]:
    """A table that this empties is left out too."""
    key, kept = spelling(table, str(path[0])), dict(table)
    if len(path) > 1 and isinstance(kept.get(key), Mapping):
        kept[key] = _without(kept[key], path[1:])
    if len(path) == 1 or kept.get(key) == {}:
        kept.pop(key, None)
    return kept


def _over(base: Mapping[str, Any], own: Mapping[str, Any], path: Path = ()) -> dict[str, Any]:
    given = set(map(fold, own))
    for pair in _ALTERNATIVES.get(path, ()):
        for used, other in (pair, pair[::-1]):
            base = {k: v for k, v in base.items() if not (given & used and fold(k) in other)}
    # What a file says of both edges wins over what its profile says of one.
    for side, name in ((s, n) for s in ("left", "right") for n in given if path in _BY_SIDE):
        base = base if name in ("left", "right") else _without(base, (side, name))
    merged = {key: value for key, value in base.items() if fold(key) not in given}
    for key, value in own.items():
        under = value_at(base, str(key))
        mixed = isinstance(value, Mapping) and isinstance(under, Mapping)
        whole = len(path) == 1 and path[0] in _WHOLE
        merged[key] = (
            _over(under, value, (*path, fold(key))) if mixed and under and not whole else value
        )
    return merged


def with_profile(data: Mapping[str, Any], kind: type[Table]) -> Mapping[str, Any]:
    """A design file's values over those of its profile.

    The keys of a validated profile that only another kind of member has are left out.
    """
    key = spelling(data, "profile")
    profile = data.get(key)
    if not isinstance(profile, Mapping):
        return data
    own, defaults = own_tables(profile), _defaults(profile)
    for error in findings(kind, defaults) if defaults and isinstance(profile, Profile) else ():
        defaults = _without(defaults, error["loc"]) if _unknown(error) else defaults
    data = {k: amendments.by_id(v) if fold(k) in _BY_ID else v for k, v in data.items()}
    confirm = {id: entry.model_dump() for id, entry in own.confirm.items()}
    # A file that asks for the fatigue check has it, whatever its profile waives.
    asked = value_at(data, "provisions", "fatigue") is True
    amend = {
        id: _without(entry, ("waived",)) if asked and id.endswith(".fatigue") else entry
        for id, entry in own.amend.items()
    }
    merged = _over({**defaults, "amend": amend, "confirm": confirm}, data)
    return merged | {key: {"name": name_of(profile)}}


def from_profile(data: Mapping[str, Any], error: InputError) -> InputError:
    """The error, with a word on each value at fault that the design file took from its profile."""

    def explained(problem: Problem) -> Problem:
        path = problem.place.partition("[")[0].split(".")
        if value_at(data, *path) is not None or value_at(data, "profile", *path) is None:
            return problem
        return replace(problem, cause=f"{problem.cause} The value comes from the profile.")

    return InputError(*map(explained, error.problems))
