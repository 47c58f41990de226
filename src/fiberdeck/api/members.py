"""Load, check, design and save a deck, a panel or a beam."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

from fiberdeck.files.design import design_text, read_design
from fiberdeck.files.output import PathLike, write_file
from fiberdeck.members import kinds
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.member import Member
from fiberdeck.quantities import system_of
from fiberdeck.units import System

MemberSource: TypeAlias = Member | PathLike | Mapping[str, Any]


def load(source: MemberSource) -> Member:
    """Read a design file, or a mapping of the same shape. Raises `InputError` if it is bad."""
    if isinstance(source, Member):
        return source
    if isinstance(source, Mapping):
        return kinds.read_member(source)
    return read_design(os.fspath(source))


def check(member: MemberSource, *, units: System | None = None) -> MemberResult[Any]:
    """Check a member whose bars are all given. ``units`` replaces the file's for the results."""
    return kinds.check(load(member), system_of(units))


def design(member: MemberSource, *, units: System | None = None) -> MemberResult[Any]:
    """Choose what the member leaves out, at the least cost, and check it.

    The result's ``member`` holds the choice. Where nothing passes, ``ok`` is false and it is the
    layout that comes nearest.
    """
    return kinds.design(load(member), system_of(units))


def save(member: Member | MemberResult[Any], path: PathLike) -> None:
    """Write a member, or that of a result, as a design file with the comments that it came with."""
    origin = (member.member if isinstance(member, MemberResult) else member).origin
    write_file(path, design_text(origin.data, origin.text))
