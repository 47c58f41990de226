"""Load, check, design and save a deck, a panel or a beam."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from fiberdeck.errors import InputError
from fiberdeck.files.design import design_text, read_design
from fiberdeck.files.output import PathLike, write_file
from fiberdeck.files.profile import ProfileSource, by_name, with_profile
from fiberdeck.members import kinds
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.member import Member
from fiberdeck.quantities import system_of
from fiberdeck.units import System

MemberSource: TypeAlias = Member | PathLike | Mapping[str, Any]


def load(source: MemberSource, *, profile: ProfileSource | None = None) -> Member:
    """Read a design file, its text, or a mapping of the same shape. Raises `InputError` if bad.

    ``profile``, in any of those forms, takes the place of any that the design names. A text or a
    mapping holds its own profile by value: no file is opened for it.
    """
    if isinstance(source, Member) and profile is None:
        return source
    if isinstance(source, Member):
        return kinds.read_member(
            with_profile(source.origin.data, instead=profile), *source.origin[1:]
        )
    if isinstance(source, Mapping):
        return kinds.read_member(with_profile(source, instead=profile))
    return read_design(source, profile)


def check(member: MemberSource, *, units: System | None = None) -> MemberResult[Any]:
    """Check a member whose bars are all given. ``units`` replaces the file's for the results."""
    return kinds.check(load(member), system_of(units))


def design(member: MemberSource, *, units: System | None = None) -> MemberResult[Any]:
    """Choose what the member leaves out, at the least cost, and check it.

    The result's ``member`` holds the choice. Where nothing passes, ``ok`` is false and it is the
    layout that comes nearest.
    """
    return kinds.design(load(member), system_of(units))


def check_or_design(member: Member, units: System | None) -> MemberResult[Any]:
    try:
        return check(member, units=units)
    except InputError:
        return design(member, units=units)


def save(member: Member | MemberResult[Any], path: PathLike) -> None:
    """Write a member, or that of a result, as a design file with the comments that it came with."""
    origin = (member.member if isinstance(member, MemberResult) else member).origin
    write_file(path, design_text(by_name(origin.data, path), origin.text))
