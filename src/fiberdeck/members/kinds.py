"""The kinds of member, each with its file's tables, its checks and its search.

A kind is imported only when a file names it.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from types import ModuleType
from typing import Any

from fiberdeck.errors import InputError, Problem, suggest
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.inputs import Member
from fiberdeck.members.result import MemberResult
from fiberdeck.results import FORMAT
from fiberdeck.schema import fold
from fiberdeck.units import System

KINDS = {"deck": ("deck", "Deck"), "panel": ("deck", "Panel"), "beam": ("beam", "Beam")}


def member_class(kind: str) -> type[Member]:
    package, name = KINDS[kind]
    found: type[Member] = getattr(import_module(f"{__package__}.{package}.inputs"), name)
    return found


def read_member(
    data: Mapping[str, Any], text: str = "", file: str = "", code_page: str = ""
) -> Member:
    top = {fold(str(key)): value for key, value in data.items()}
    kind, version = fold(str(top.get("kind", ""))), top.get("format")
    if isinstance(version, int) and version > FORMAT:
        cause = f"The file is of format {version}, and this release reads format {FORMAT}."
        raise InputError(Problem("format", cause, "Upgrade fiberdeck.", file))
    if kind == "section":
        cause = "A section has no checks."
        raise InputError(Problem("kind", cause, 'Run "fiberdeck section" on this file.', file))
    if kind not in KINDS:
        cause = f'"{top["kind"]}" is not known.' if kind else "This is missing."
        raise InputError(Problem("kind", cause, suggest(kind, KINDS), file))
    return member_class(kind).read(data, text, file, code_page)


def _part(member: Member, module: str) -> ModuleType:
    return import_module(f"{__package__}.{KINDS[member.kind][0]}.{module}")


def _run(
    work: Callable[..., MemberResult[Any]], member: Member, units: System | None
) -> MemberResult[Any]:
    try:
        return work(member, units or member.units)
    except InputError as error:
        raise error.located(file=member.origin.file) from None


def check(member: Member, units: System | None = None) -> MemberResult[Any]:
    return _run(_part(member, "checks").check, member, units)


def design(member: Member, units: System | None = None) -> MemberResult[Any]:
    return _run(_part(member, "design").design, member, units)


def diagrams(member: Member) -> list[Diagram]:
    found: list[Diagram] = _part(member, "diagram").diagrams(member)
    return found
