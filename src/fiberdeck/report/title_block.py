"""What identifies a piece of work: the cells of its title block, and its summary's heading."""

from pathlib import PurePath
from typing import TYPE_CHECKING

from fiberdeck.report.document import Heading

if TYPE_CHECKING:
    from fiberdeck.members.tables.member import Member


def short_hash(digest: str) -> str:
    return f"SHA-256 {digest[:16]}"


def input_fact(file: str, digest: str) -> tuple[str, str]:
    return f"Input {PurePath(file).name}".strip(), short_hash(digest)


def _project(member: "Member") -> tuple[str, str]:
    return "Project", " ".join(filter(None, (member.project.name, member.project.number)))


def study_facts(member: "Member") -> list[tuple[str, str]]:
    """Of a report that nobody signs."""
    return [_project(member), input_fact(member.origin.file, member.fingerprint)]


def signed_facts(member: "Member") -> list[tuple[str, str]]:
    return [
        _project(member),
        ("Revision", member.project.revision),
        ("Date", member.project.date),
        ("Profile", member.profile or "None"),
        input_fact(member.origin.file, member.fingerprint),
    ]


def signers(member: "Member", author: str) -> list[tuple[str, str]]:
    """``author`` is the role of whoever did the work."""
    project = member.project
    return [(author, project.designer), ("Checker", project.checker), ("Engineer of record", "")]


def heading(member: "Member") -> Heading:
    return Heading(": ".join(filter(None, (member.title, member.standard.title))))
