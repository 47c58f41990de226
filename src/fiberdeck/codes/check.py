"""A limit as a code states it, for one design or for arrays of candidates, and as a result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from fiberdeck.formula import Book, Provision, Source, Traced, Value, plain
from fiberdeck.formula.worked import lineage, provisions_behind
from fiberdeck.records import changed
from fiberdeck.units import (
    AREA,
    AREA_PER_WIDTH,
    FORCE,
    LINE_LOAD,
    MOMENT,
    MOMENT_PER_WIDTH,
    RATIO,
    SPAN,
    Kind,
    System,
)

Status = Literal["pass", "fail", "not-checked"]

PASSING = 1 + 1e-9
"""The greatest ratio that passes: a value equal to its limit does, whatever units it came in."""
NO_CAPACITY = 999.0
"""The ratio where the capacity is zero or less."""
PER_WIDTH = {MOMENT: MOMENT_PER_WIDTH, FORCE: LINE_LOAD, AREA: AREA_PER_WIDTH}


@dataclass(frozen=True)
class Check:
    """One check. ``demand`` and ``capacity`` are in N and mm, and None if it was not checked.

    In a deck, ``where`` names the span, girder or edge that governs, ``at`` from the left edge.
    """

    id: str
    title: str
    status: Status
    demand: float | None = None
    capacity: float | None = None
    ratio: float | None = None
    provision: Source | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    mode: str | None = None
    phi: float | None = None
    kind: Kind = field(default=RATIO, repr=False)
    detailing: bool = field(default=False, repr=False)
    work: tuple[Traced, ...] = field(default=(), repr=False, compare=False)
    waived: bool = field(default=False, repr=False)
    at: float | None = None
    where: str = ""
    applies: bool = field(default=True, repr=False)
    parts: tuple[str, ...] = field(default=(), repr=False)
    using: tuple[Value, ...] = field(default=(), repr=False, compare=False)

    @cached_property
    def provisions(self) -> list[Provision]:
        """Its own, and all that its working rests on."""
        return provisions_behind([self.provision, *self.using, *self.work])

    @property
    def subject(self) -> str:
        """The title without the place."""
        return self.title.partition(",")[0]

    @property
    def source(self) -> str:
        return str(self.provision or "")

    def to_dict(self, units: System) -> dict[str, Any]:
        demand, capacity = (
            None if value is None else self.kind.convert(value, units)
            for value in (self.demand, self.capacity)
        )
        flexure = {"mode": self.mode, "phi": self.phi} if self.mode else {}
        return {
            "id": self.id,
            "title": self.title,
            "status": self.status,
            "demand": demand,
            "capacity": capacity,
            "unit": self.kind.unit(units),
            "ratio": self.ratio,
            "source": self.source,
            "notes": list(self.notes),
            **flexure,
            **({"at": SPAN.to_json(self.at, units)} if self.at is not None else {}),
            **({"where": self.where} if self.where else {}),
        }


def not_checked(id: str, title: str, reason: str) -> Check:
    return Check(id, title, "not-checked", notes=(reason,))


def does_not_apply(id: str, title: str, reason: str) -> Check:
    """A check that is not made, and that the design does not lack."""
    return replace(not_checked(id, title, reason), applies=False)


def waived(id: str, title: str, reason: str, source: Source | None = None) -> Check:
    """A check that the design file or its profile has set aside. The verdict names it."""
    return replace(not_checked(id, title, reason), waived=True, using=(source,))


@dataclass(frozen=True)
class Resistance:
    """A flexural strength, factored and nominal, and the bar stress that goes with it.

    ``modes`` names what governs where ``concrete_governs`` is true, and where it is not.
    """

    moment: Value
    nominal: Value
    phi: Value
    bar_stress: Value
    concrete_governs: Value
    modes: tuple[str, str]
    work: tuple[Value, ...] = ()

    @property
    def mode(self) -> str:
        return self.modes[0 if self.concrete_governs else 1]


@dataclass(frozen=True)
class Limit:
    """``demand`` must not exceed ``capacity`` wherever ``applies`` is true.

    ``parts`` names the bars that it sizes. ``scale`` turns a value on a strip into one per width.
    """

    id: str
    title: str
    demand: Value
    capacity: Value
    kind: Kind
    source: Source
    note: str = ""
    work: tuple[Value, ...] = ()
    resistance: Resistance | None = None
    parts: tuple[str, ...] = ()
    scale: float = 1.0
    applies: Value = True
    detailing: bool = False
    at: float | None = None
    where: str = ""

    def per_width(self, width: float) -> "Limit":
        """The same limit on a strip of this width, shown for a unit of width."""
        if self.kind not in PER_WIDTH:
            return self
        return changed(self, kind=PER_WIDTH[self.kind], scale=1 / width)

    @property
    def ratio(self) -> Value:
        demand, capacity = plain(self.demand), plain(self.capacity)
        if isinstance(demand, float) and isinstance(capacity, float) and self.applies is True:
            one = float(demand) / float(capacity) if capacity > 0 else NO_CAPACITY
            return np.float64(max(one, 0.0) if one < NO_CAPACITY else NO_CAPACITY)
        with np.errstate(all="ignore"):
            ratio = np.where(capacity > 0, np.divide(demand, capacity), NO_CAPACITY)
        ratio = np.maximum(np.fmin(ratio, NO_CAPACITY), 0)
        return ratio if self.applies is True else np.where(self.applies, ratio, 0.0)

    def resolve(self) -> Check:
        """The result of a limit that was worked with traced values."""
        ratio, resistance = float(self.ratio), self.resistance
        values = (self.demand, *self.work, *(resistance.work if resistance else ()), self.capacity)
        work = tuple(value for value in values if isinstance(value, Traced))
        notes = [self.note] if self.note else []
        for value in lineage(work):
            if value.formula and value.formula.valid:
                notes += [
                    f"{note}." for out, note in value.formula.outside(**value.arguments) if out
                ]
        return Check(
            self.id,
            self.title,
            "pass" if ratio <= PASSING else "fail",
            float(plain(self.demand)) * self.scale,
            float(plain(self.capacity)) * self.scale,
            ratio,
            self.source,
            tuple(dict.fromkeys(notes)),
            resistance.mode if resistance else None,
            float(plain(resistance.phi)) if resistance and resistance.phi is not None else None,
            self.kind,
            self.detailing,
            work,
            at=self.at,
            where=self.where,
            parts=self.parts,
            using=tuple(value for value in values if not isinstance(value, Traced)),
        )


def with_waivers(book: Book, items: Iterable[Limit | Check]) -> list[Limit | Check]:
    """The limits whose provisions a profile waives become checks that are not made."""
    found: list[Limit | Check] = []
    for item in items:
        if not (isinstance(item, Limit) and (reason := book.waiver(item.source))):
            found.append(item)
        elif np.any(item.applies):
            found.append(waived(item.id, item.title, f"It is waived: {reason}", item.source))
    return found


def at(place: str, parts: Sequence[str], items: Iterable[Limit | Check]) -> list[Limit | Check]:
    """A code's limits at a place of a member, where they size these ``parts``."""
    words = place.replace("-", " ").replace("_", " ")
    return [
        changed(
            item,
            id=f"{item.id}.{place}",
            title=f"{item.title}, {words}",
            parts=tuple(parts) if isinstance(item, Limit) else item.parts,
        )
        for item in items
    ]


def located(items: Iterable[Limit | Check], at: float | None, where: str) -> list[Limit | Check]:
    return [changed(i, at=at, where=where) if isinstance(i, Limit) else i for i in items]
