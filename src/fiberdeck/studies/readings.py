"""What another reading of a doubtful provision would do to a design."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fiberdeck.errors import InputError
from fiberdeck.formula import Provision
from fiberdeck.formula.provisions import Reading
from fiberdeck.members import kinds
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.member import Member
from fiberdeck.units import LENGTH

_CHOSEN = ("size", "spacing", "count", "every", "between")
"""The keys of a layer of bars that design can fill in."""


@dataclass(frozen=True)
class Outcome:
    """``ratio`` is the governing one of the same bars, and ``bars`` the change in the volume of
    bars of a new design, as a share. That is None where either reading leaves no design.
    """

    reading: str
    effect: str
    ratio: float
    bars: float | None

    def __str__(self) -> str:
        return f"{self.reading}: {self.effect}"

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"text": str(self)}


def _read(member: Member, provision: Provision, reading: Reading) -> Member:
    entry: dict[str, Any] = {"waived": reading.words} if reading.waived else {}
    own = member.amend.get(provision.id, {})
    entry |= {key: value for key, value in own.items() if key not in entry} | dict(reading.factors)
    return member.changed({"amend": {**member.amend, provision.id: entry}, **reading.keys})


def _depth(result: MemberResult[Any]) -> float:
    geometry = result.member.geometry
    return float(geometry.depth if result.member.kind == "beam" else geometry.thickness)


def _words(ours: MemberResult[Any], other: MemberResult[Any], change: float) -> str:
    percent = f"{abs(change):.0%}"
    amount = "the same" if percent == "0%" else f"{percent} {'more' if change > 0 else 'less'}"
    words = f"{amount} reinforcement"
    if abs(deeper := _depth(other) - _depth(ours)) > 1e-6:
        amount = LENGTH.show(abs(deeper), ours.units)
        return f"{amount} {'thicker' if deeper > 0 else 'thinner'}, with {words}"
    return words


class Readings:
    def __init__(self, result: MemberResult[Any]) -> None:
        self.result = result

    @cached_property
    def _open(self) -> Member:
        """The member as it was before its design; or, if it had nothing open, without its bars."""
        member, design = self.result.member, self.result.design
        if design and design.changes and design.start:
            return design.start
        keys = (f"bars.{name}.{key}" for name in member.choices() for key in _CHOSEN)
        opened: Member = member.changed(dict.fromkeys(keys))
        return opened

    def _designed(
        self, provision: Provision | None = None, reading: Reading | None = None
    ) -> MemberResult[Any] | None:
        with suppress(InputError):
            member = _read(self._open, provision, reading) if provision and reading else self._open
            if (result := kinds.design(member, self.result.units)).ok:
                return result
        return None

    @cached_property
    def _ours(self) -> MemberResult[Any] | None:
        return self._designed()

    def _outcome(self, provision: Provision, reading: Reading) -> Outcome:
        ratio = kinds.check(_read(self.result.member, provision, reading)).governing.ratio or 0
        ours, other, change = self._ours, self._designed(provision, reading), None
        if ours and other:
            change = other.details["volume.bars"].value / ours.details["volume.bars"].value - 1
            effect = _words(ours, other, change)
        else:
            effect = "a design that passes" if other else "no design that passes"
        return Outcome(
            reading.words,
            f"{effect}; the present bars would have a ratio of {ratio:.2f}",
            ratio,
            change,
        )

    def of(self, provision: Provision) -> list[Outcome]:
        return [self._outcome(provision, reading) for reading in provision.readings]
