"""The result of checking or designing a member."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, Literal, TypeVar

from fiberdeck.codes.check import Check, Limit, with_waivers
from fiberdeck.formula import Book, Provision, Traced, Value, number
from fiberdeck.formula.worked import provisions_behind
from fiberdeck.members import grounds
from fiberdeck.members.tables.amendments import amendments
from fiberdeck.members.tables.member import Member
from fiberdeck.results import FORMAT, Result
from fiberdeck.units import LENGTH, SPAN, Kind, System

M = TypeVar("M", bound=Member, covariant=True)


@dataclass(frozen=True)
class Amount:
    """A result that is not a check, in N and mm. Positions are from the member's left edge."""

    title: str
    value: float
    kind: Kind = field(repr=False)
    note: str = ""
    at: float | None = None
    wheels: tuple[float, ...] = ()
    work: tuple[Traced, ...] = field(default=(), repr=False, compare=False)
    where: str = ""
    stage: str = ""

    @classmethod
    def of(cls, title: str, value: Value, kind: Kind = LENGTH, note: str = "") -> "Amount":
        work = (value,) if isinstance(value, Traced) else ()
        return cls(title, float(number(value)), kind, note, work=work)

    def to_dict(self, units: System) -> dict[str, Any]:
        data = self.kind.to_json(self.value, units)
        if self.at is not None:
            data["at"] = SPAN.to_json(self.at, units)
        if self.where:
            data["where"] = self.where
        if self.wheels:
            data["wheels"] = [SPAN.to_json(x, units) for x in self.wheels]
        return data | ({"note": self.note} if self.note else {})


@dataclass(frozen=True)
class Group:
    """A part of the calculation: what its checks build on, then the checks."""

    title: str
    items: Sequence[Limit | Check]
    basis: Callable[[], Iterable[Value]] = tuple

    def under(self, book: Book) -> "Group":
        """With the book's waivers."""
        return replace(self, items=with_waivers(book, self.items)) if book.waived else self


def limits_of(groups: Iterable[Group]) -> list[Limit]:
    return [item for group in groups for item in group.items if isinstance(item, Limit)]


@dataclass(frozen=True)
class Chapter:
    """A group that has been worked."""

    title: str
    basis: tuple[Traced, ...]
    checks: tuple[Check, ...]

    @classmethod
    def of(cls, group: Group) -> "Chapter":
        checks = (
            item.resolve() if isinstance(item, Limit) else item
            for item in group.items
            if not isinstance(item, Limit) or item.applies
        )
        basis = tuple(value for value in group.basis() if isinstance(value, Traced))
        return cls(group.title, basis, tuple(checks))


@dataclass(frozen=True)
class Layout:
    """A layout in words by part, in the result's units and ``by_units``, and its cost.

    ``changes`` holds the values that a design file needs to adopt it.
    """

    entries: Mapping[str, str]
    cost: float
    by_units: Mapping[System, Mapping[str, str]] = field(default_factory=dict, repr=False)
    changes: Mapping[str, Any] = field(default_factory=dict, repr=False)

    def shown(self, units: System) -> Mapping[str, str]:
        return self.by_units.get(units, self.entries)

    def to_dict(self, kind: Kind, units: System) -> dict[str, Any]:
        return {
            "layout": dict(self.shown(units)),
            "cost": kind.to_json(self.cost, units),
            "chosen": dict(self.changes),
        }


@dataclass(frozen=True)
class Design:
    """What a search found.

    ``changes`` maps each key that it filled in to its value. ``governs`` maps each part to the id
    of the check that stops it being leaner. ``blocking`` holds advice by check id where nothing
    passes; the changes are then those of the layout that comes ``nearest``.

    ``given`` lists the keys of the bars that the file fixed. Where rules of layout apply, ``held``
    maps a part to the rule that stops it being leaner, ``leanest`` is the layout without them, and
    ``dropped`` lists the keys of those that left no design.
    ``start`` is the member before the search.
    """

    changes: Mapping[str, Any]
    governs: Mapping[str, str]
    objective: str
    cost_kind: Kind
    layouts: Sequence[Layout]
    candidates: int
    blocking: Mapping[str, str]
    nearest: Layout | None = None
    given: Sequence[str] = ()
    held: Mapping[str, str] = field(default_factory=dict)
    leanest: Layout | None = None
    dropped: Sequence[str] = ()
    notes: Sequence[str] = ()
    start: Member | None = field(default=None, repr=False, compare=False)

    @property
    def premium(self) -> float | None:
        """What the rules of layout cost, as a share of the leanest layout's cost."""
        if not (self.leanest and self.leanest.cost):
            return None
        return max(self.layouts[0].cost / self.leanest.cost - 1, 0.0)

    def to_dict(self, units: System) -> dict[str, Any]:
        return {
            "feasible": not self.blocking,
            "chosen": dict(self.changes),
            "governs": dict(self.governs),
            "objective": self.objective,
            "cost": self.cost_kind.to_json(self.layouts[0].cost, units) if self.layouts else None,
            "runners_up": [each.to_dict(self.cost_kind, units) for each in self.layouts[1:]],
            "candidates": self.candidates,
            "blocking": dict(self.blocking),
            "layout": dict(self.nearest.shown(units)) if self.nearest else {},
            "given": list(self.given),
            "leanest": self.leanest and self.leanest.to_dict(self.cost_kind, units),
            "premium": self.premium,
            "dropped_rules": list(self.dropped),
            "notes": list(self.notes),
        }


@dataclass(frozen=True)
class MemberResult(Result, Generic[M]):
    """The checks of a member, and with `design` the search that chose it.

    ``ok`` says that no check failed. ``verdict`` also tells a member that lies outside its
    standard's scope, for the reasons in ``outside_scope``. ``cautions`` go with the verdict.
    """

    member: M = field(repr=False)
    system: System = field(repr=False)
    chapters: Sequence[Chapter] = field(repr=False)
    effects: Mapping[str, Amount] = field(repr=False)
    details: Mapping[str, Amount] = field(repr=False)
    information: Mapping[str, Amount] = field(repr=False)
    assumptions: Sequence[str] = field(repr=False)
    not_covered: Sequence[str] = field(repr=False)
    outside_scope: Sequence[str]
    warnings: Sequence[str]
    design: Design | None = field(default=None, repr=False)
    cautions: Sequence[str] = field(default=(), repr=False)

    page: ClassVar[str] = "member"
    endings: ClassVar[tuple[str, ...]] = (".pdf", ".html", ".xlsx")

    @property
    def units(self) -> System:
        return self.system

    @property
    def checks(self) -> list[Check]:
        return [check for chapter in self.chapters for check in chapter.checks]

    def __getitem__(self, id: str) -> Check:
        """The check with this id."""
        return {check.id: check for check in self.checks}[id]

    @property
    def waived(self) -> list[Check]:
        """The checks that the design file sets aside."""
        return [check for check in self.checks if check.waived]

    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    @property
    def verdict(self) -> Literal["pass", "outside-scope", "fail"]:
        return "fail" if not self.ok else "outside-scope" if self.outside_scope else "pass"

    @property
    def governing(self) -> Check:
        """The check that fails worst; or else the most used one that is not a rule of detailing."""
        return max(
            self.checks,
            key=lambda c: (
                c.status == "fail",
                c.status == "fail" or not c.detailing,
                c.ratio or -1,
            ),
        )

    @property
    def governing_checks(self) -> list[Check]:
        """Those that size the member, the most used first."""
        sizing = self.design.governs.values() if self.design else ()
        return grounds.governing_checks(self.checks, [self.governing.id, *sizing])

    @cached_property
    def in_use(self) -> list[Provision]:
        """The provisions behind the checks, and behind details such as lap lengths."""
        lengths = provisions_behind(value for each in self.details.values() for value in each.work)
        return list(dict.fromkeys([*grounds.provisions_of(self.checks), *lengths]))

    @cached_property
    def unconfirmed(self) -> list[Provision]:
        """Those behind the governing checks that neither a source nor the user confirms."""
        held, behind = self.member.confirmations.held, grounds.provisions_of(self.governing_checks)
        return [each for each in behind if not each.mark.confirmed and each.id not in held]

    @property
    def rests_on(self) -> list[str]:
        """The ids of the unconfirmed or assumed provisions behind the governing checks."""
        return [provision.id for provision in self.unconfirmed]

    @property
    def gaps(self) -> list[Check]:
        """The checks that apply, and are neither made nor waived."""
        return [c for c in self.checks if c.ratio is None and c.applies and not c.waived]

    def save_report(
        self, path: str | os.PathLike[str], units: System | None = None, *, short: bool = False
    ) -> list[str]:
        """Write the report as PDF or HTML, or as a live workbook in XLSX. Returns any warnings.

        A ``short`` report has no working.
        """
        return Result._publisher().save(self, path, units, short)

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        amounts = {
            "effects": self.effects,
            "details": self.details,
            "information": self.information,
        }
        return {
            "format": FORMAT,
            "ok": self.ok,
            "verdict": self.verdict,
            "governing": self.governing.id,
            "outside_scope": list(self.outside_scope),
            "waived": [check.id for check in self.waived],
            "rests_on": self.rests_on,
            "gaps": [check.id for check in self.gaps],
            "profile": self.member.profile or None,
            "amendments": [each.to_dict() for each in amendments(self.member.book)],
            "cautions": list(self.cautions),
            "warnings": list(self.warnings),
            **{
                name: {id: amount.to_dict(system) for id, amount in table.items()}
                for name, table in amounts.items()
            },
            "checks": [check.to_dict(system) for check in self.checks],
            "assumptions": list(self.assumptions),
            "not_covered": list(self.not_covered),
            **({"design": self.design.to_dict(system)} if self.design else {}),
        }
