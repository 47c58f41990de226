"""The provisions as a checklist, to be held against the printed standards."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from fiberdeck.codes.register import equations, register, stamp
from fiberdeck.formula import Book, Provision, Step
from fiberdeck.formula.stated import stated
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.amendments import Confirmation, Confirmations
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.readings import Outcome, Readings
from fiberdeck.units import System


@dataclass(frozen=True)
class Entry:
    """One provision. ``governs`` names the governing checks that rest on it."""

    provision: Provision = field(repr=False)
    id: str
    steps: Sequence[Step] = field(repr=False)
    equation: str
    waived: str | None
    confirmation: Confirmation | None
    lapsed: bool
    governs: Sequence[str]
    readings: Sequence[Outcome]

    @property
    def confirmed(self) -> bool:
        """By the user."""
        return self.confirmation is not None and not self.lapsed

    @property
    def open(self) -> bool:
        """Whether neither a source nor the user confirms it."""
        return not (self.confirmed or self.provision.mark.confirmed)

    def factors(self) -> Iterator[tuple[str, float | str, float | str | None, str]]:
        """The name, our value, any amended one, and the meaning."""
        amended = self.provision.amended
        for name, factor in self.provision.factors.items():
            yours = factor.written(amended[name]) if name in amended else None
            yield name, factor.written(), yours, factor.about

    def to_dict(self) -> dict[str, Any]:
        provision, factors = self.provision, list(self.factors())
        return {
            "id": self.id,
            "title": provision.title,
            "source": provision.reference.name,
            "article": provision.clause,
            "mark": provision.mark.value,
            "equation": self.equation,
            "factors": {name: ours if yours is None else yours for name, ours, yours, _ in factors},
            "ours": {name: ours for name, ours, yours, _ in factors if yours is not None},
            "meanings": {name: about for name, _, _, about in factors},
            "waivable": provision.check,
            "waived": self.waived,
            "governs": bool(self.governs),
            "checks": list(self.governs),
            "confirmed": self.confirmed,
            "lapsed": self.lapsed,
            "confirmation": self.confirmation and self.confirmation.model_dump(),
            "stamp": stamp(provision),
            "readings": [each.to_dict() for each in self.readings],
        }


@dataclass(frozen=True)
class Checklist(Result):
    """All the provisions, or those that ``result`` uses with the governing ones first."""

    entries: Sequence[Entry] = field(repr=False)
    profile: str
    notices: Sequence[str]
    result: MemberResult[Any] | None = field(default=None, repr=False)

    page: ClassVar[str] = "checklist"
    endings: ClassVar[tuple[str, ...]] = (".pdf", ".html", ".xlsx")

    @property
    def units(self) -> System:
        return self.result.units if self.result else "us"

    def __getitem__(self, id: str) -> Entry:
        """The entry with this id."""
        return {entry.id: entry for entry in self.entries}[id]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "profile": self.profile or None,
            "notices": list(self.notices),
            **({"rests_on": self.result.rests_on} if self.result else {}),
            "provisions": [entry.to_dict() for entry in self.entries],
        }


def _in_use(result: MemberResult[Any]) -> tuple[list[Provision], dict[str, list[str]]]:
    """The provisions, and by id the governing checks that rest on each."""
    governs: dict[str, list[str]] = {}
    for check in result.governing_checks:
        for provision in check.provisions:
            governs.setdefault(provision.id, []).append(check.id)
    used = {each.id for each in result.in_use}
    known = register()
    return [known[id] for id in dict.fromkeys([*governs, *known]) if id in used], governs


def _notices(confirmations: Confirmations) -> Iterator[str]:
    yield from confirmations.notices()
    if unstamped := [id for id, entry in confirmations.held.items() if not entry.stamp]:
        yield (
            "These confirmations have no stamp, so they would not lapse if a later release "
            f"changed the provision: {', '.join(unstamped)}. Run provisions with --write to stamp "
            "them."
        )


def _lines(steps: Sequence[Step], write: Callable[[Step], str]) -> Iterator[str]:
    """Equations for one symbol are told apart by their titles."""
    symbols = [step.symbol for step in steps]
    for step in steps:
        title = step.title.partition(" (in ")[0] if symbols.count(step.symbol) > 1 else ""
        yield f"{title}: {write(step)}" if title else write(step)


def checklist(
    result: MemberResult[Any] | None,
    profile: str,
    book: Book,
    confirmations: Confirmations,
    write: Callable[[Step], str],
) -> Checklist:
    """``write`` gives an equation as plain text."""
    governs: Mapping[str, list[str]] = {}
    provisions = list(register().values())
    if result:
        provisions, governs = _in_use(result)
    readings = Readings(result) if result else None
    entries = []
    for provision in provisions:
        id = provision.id
        steps = [step for formula in equations(provision) for step in stated(formula)]
        doubtful = id in governs and id not in confirmations.held
        entries.append(
            Entry(
                book[provision],
                id,
                steps,
                "\n".join(filter(None, [provision.rule, *_lines(steps, write)])),
                book.waiver(provision),
                confirmations.held.get(id) or confirmations.lapsed.get(id),
                id in confirmations.lapsed,
                governs.get(id, ()),
                readings.of(provision) if readings and doubtful else (),
            )
        )
    if result:
        entries.sort(key=lambda entry: (not entry.governs, not entry.open))
    return Checklist(entries, profile, list(_notices(confirmations)), result)
