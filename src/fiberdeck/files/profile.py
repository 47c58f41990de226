"""Profiles on disk: found from a design file, and named again when that is saved."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.files.output import PathLike, check_target
from fiberdeck.files.toml import check_replaceable, is_text, read_file
from fiberdeck.members import kinds
from fiberdeck.members.tables.profile import Profile
from fiberdeck.schema import fold, value_at, with_values

ProfileSource: TypeAlias = PathLike | Mapping[str, Any]


def _is_one(data: Mapping[str, Any]) -> bool:
    return fold(str(value_at(data, "kind"))) == "profile"


def is_profile(path: PathLike) -> bool:
    return _is_one(read_file(path).data)


def check_profile_target(path: PathLike) -> None:
    """Refuse, before any work, a place for a profile that holds some other kind of file."""
    check_target(path)
    check_replaceable(path, "a profile", _is_one)


def read_profile(source: ProfileSource, kind: str = "") -> Profile:
    """``kind`` is that of the member that it is for, if that is known."""
    if isinstance(source, Mapping):
        return source if isinstance(source, Profile) else kinds.read_profile(source, kind)
    if not (is_text(source) or os.path.exists(source)):
        mend = 'Check its name, or start one with "fiberdeck new profile".'
        raise bad_input("profile", f'The profile "{os.fspath(source)}" does not exist.', mend)
    data, _, name, code_page = read_file(source)
    if not _is_one(data):
        mend = 'Check its name. A profile has kind = "profile".'
        raise InputError(Problem("kind", "This file is not a profile.", mend, name))
    profile = kinds.read_profile(data, kind, name)
    profile.code_page = code_page
    return profile


def with_profile(
    data: Mapping[str, Any], file: str = "", instead: ProfileSource | None = None
) -> Mapping[str, Any]:
    """A design's data, holding its profile by value. Only a design ``file`` may name one."""
    named, kind = value_at(data, "profile"), fold(str(value_at(data, "kind")))
    if instead is None and file and isinstance(named, str) and named:
        # A file that was written on Windows separates its folders with backslashes.
        instead = Path(file).parent / named.strip().replace("\\", "/")
    if instead is None or kind not in kinds.KINDS:
        return data
    return with_values(data, {"profile": read_profile(instead, kind)})


def by_name(data: Mapping[str, Any], target: PathLike) -> Mapping[str, Any]:
    """A design's data as it is saved: a profile that has a file is named, from the ``target``."""
    profile = value_at(data, "profile")
    if not isinstance(profile, Profile) or not profile.file:
        return data
    try:
        name = os.path.relpath(profile.path, Path(target).resolve().parent)
    except ValueError:  # They are on two drives of Windows.
        name = profile.path
    return with_values(data, {"profile": Path(name).as_posix()})
