"""The working of a member in a checker's order, with each line printed once."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from fiberdeck.codes.check import Check
from fiberdeck.formula import Step, Traced, Value, plain, steps
from fiberdeck.formula.measures import Measure
from fiberdeck.formula.worked import lineage
from fiberdeck.members.load_case import LoadCase
from fiberdeck.members.result import Amount, Chapter, MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.member import load_cases
from fiberdeck.report.member.outcome import TONES, badge, failure_mode
from fiberdeck.report.phrases import lower_first
from fiberdeck.units import System


def _cases(values: Iterable[Value]) -> list[LoadCase]:
    return [value for value in lineage(values) if isinstance(value, LoadCase)]


def _the(where: str) -> str:
    return f"the {where}" if where.partition(" in ")[0].endswith("edge") else where


class Working:
    """Remembers under which heading each line was printed, so that none is printed again."""

    def __init__(self, units: System) -> None:
        self.units, self._heading = units, ""
        self._seen: set[Traced] = set()
        self._printed: dict[Hashable, str] = {}

    def _likeness(self, value: Traced) -> Hashable:
        """Values that are alike in this print the same line."""
        measures = value.formula.measures if value.formula else {"return": Measure(value.kind)}
        numbers = (
            f"{plain(each) / measures[name].working_unit(self.units).size:.4g}"
            for name, each in (("return", value), *value.arguments.items())
        )
        return value.symbol, value.title, str(value.source), value.formula, *numbers

    def _start(self, title: str, level: int = 2, mark: doc.Badge | None = None) -> doc.Heading:
        self._heading = title
        return doc.Heading(title, level, mark)

    def _lines(self, values: Iterable[Value]) -> list[Step]:
        found: list[Step] = []
        values = list(values)
        # The two halves of a deck may each find the middle girder's load case.
        repeated = (case for case in _cases(values) if self._likeness(case) in self._printed)
        self._seen.update(lineage(repeated))
        for value in lineage(values, self._seen):
            if self._first_time(self._likeness(value)):
                behind = {each for each in value.arguments.values() if isinstance(each, Traced)}
                found += steps([value], self.units, behind)
        return found

    def _calculation(self, values: Iterable[Value]) -> Iterator[doc.Block]:
        if lines := self._lines(values):
            yield doc.Calculation(lines)

    def _earlier(self, value: Traced) -> str:
        """The heading under which it was worked, where that is not the present one."""
        heading = self._printed.get(self._likeness(value), "") if value.formula else ""
        return "" if heading == self._heading else heading

    def _references(self, results: Iterable[Traced]) -> Iterator[doc.Block]:
        """Where to find those that were worked before."""
        names: dict[str, list[str]] = {}
        for each in results:
            if not isinstance(each, LoadCase) and (earlier := self._earlier(each)):
                names.setdefault(earlier, []).append(_name(each))
        if names:
            found = (f"For the {' and the '.join(own)}, see “{at}”." for at, own in names.items())
            yield doc.Paragraph(" ".join(found), "note")

    def check(self, check: Check) -> Iterator[doc.Block]:
        yield self._start(check.title, 2, badge(check))
        yield from self._calculation(check.work)
        yield from self._references(dict.fromkeys(check.work[:1] + check.work[-1:]))
        if check.demand is not None and check.capacity is not None and check.ratio is not None:
            demand, capacity = (
                check.kind.show(x, self.units) for x in (check.demand, check.capacity)
            )
            relation = "≤" if check.status == "pass" else ">"
            mode = f" Governed by {failure_mode(check)}." if check.mode else ""
            where = f" Worst at {_the(check.where)}." if check.where else ""
            text = (
                f"Demand {demand} {relation} capacity {capacity}; ratio "
                f"{doc.format_ratio(check.ratio)}.{mode}{where}"
            )
            yield doc.Paragraph(f"{text} {check.source}", TONES[check.status])
        yield from (doc.Paragraph(note) for note in check.notes)

    def _first_time(self, thing: Hashable) -> bool:
        new = thing not in self._printed
        self._printed.setdefault(thing, self._heading)
        return new

    def load_case(self, case: LoadCase, uses: str, *, drawn: bool) -> Iterator[doc.Block]:
        yield self._start(f"Load case: {', '.join(filter(None, (case.case, case.place)))}")
        dead, surfacing, live = (effect for _, effect in load_cases.parts(case))
        station, earlier = load_cases.on_influence_line(case), self._earlier(live)
        worked = f" For the live load, see “{earlier}”." * bool(earlier)
        yield doc.Paragraph(f"Used in: {uses}.{worked}", "note")
        if station and drawn and self._first_time((station.frame, station.x, station.places)):
            yield load_cases.figure(station, self.units)
        if station and not earlier:
            yield load_cases.wheels_table(station, self.units)
        # A dead load's effect that an analysis gives has rows of the table in place of a line.
        new = [
            self._first_time(self._likeness(each)) for each in (dead, surfacing) if not each.formula
        ]
        yield from self._calculation([dead, surfacing, live])
        yield load_cases.parts_table(case, self.units, itemised=any(new))
        yield from self._calculation([case])

    def checks(self, checks: Sequence[Check], basis: Sequence[Traced] = ()) -> Iterator[doc.Block]:
        """Their load cases, then the section that they share, then each check."""
        chapter, made = self._heading, [check for check in checks if check.ratio is not None]
        work = [value for check in made for value in check.work]
        used = set(lineage(work))
        leading = [*made[:1], *sorted(made, key=lambda c: (c.detailing, -(c.ratio or 0)))[:1]]
        drawn = {max(_cases(c.work), key=plain, default=None) for c in leading}
        users = [
            (check.subject.lower(), set(map(self._likeness, _cases(check.work)))) for check in made
        ]
        for case in _cases(work):
            if (likeness := self._likeness(case)) not in self._printed:
                uses = "; ".join(dict.fromkeys(name for name, own in users if likeness in own))
                yield from self.load_case(case, uses, drawn=case in drawn)
        shared = [value for value in basis if not _cases([value]) and (value in used or not made)]
        self._heading, heading = chapter, doc.Heading("Section", 2) if _cases(work) else None
        if lines := self._lines(shared):
            yield from filter(None, (heading, doc.Calculation(lines)))
        for check in checks:
            yield from self.check(check)

    def chapter(self, chapter: Chapter) -> Iterator[doc.Block]:
        yield self._start(chapter.title, 1)
        yield from self.checks(chapter.checks, chapter.basis)

    def amounts(self, table: Mapping[str, Amount]) -> Iterator[doc.Block]:
        """The values, then the working of those that have any."""
        # Where each edge has its own value, the greater of the two is not listed again.
        listed = (
            amount
            for id, amount in table.items()
            if f"{id}-left" not in table or f"{id}-right" not in table
        )
        rows = [[a.title, a.kind.show(a.value, self.units)] for a in listed]
        yield doc.Table(["Quantity", "Value"], rows)
        yield from (doc.Paragraph(f"{a.title}: {a.note}", "warn") for a in table.values() if a.note)
        for amount in table.values():
            heading = self._start(amount.title)
            if lines := self._lines(amount.work):
                yield from (heading, doc.Calculation(lines), *self._references(amount.work))


def _name(value: Traced) -> str:
    name = value.title.partition(":")[0].partition(";")[0].partition(",")[0]
    return lower_first(name).removeprefix("the ")


def chapters(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    working = Working(units)
    for chapter in result.chapters:
        yield from working.chapter(chapter)
    yield doc.Heading("Lengths and quantities")
    yield from working.amounts(result.details)
    if result.information:
        yield doc.Heading("For information")
        plain_web = " The shear strengths are those of the member without stirrups."
        yield doc.Paragraph(
            "These values replace no check. A strength here is an estimate of what a test would "
            "show, with no factors." + plain_web * ("shear.standard" in result.information)
        )
        yield from working.amounts(result.information)
