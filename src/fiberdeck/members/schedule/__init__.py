"""The bar schedule of a member: marks, counts, laps, lengths and weights."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import beam, deck, deck_notes
from fiberdeck.members.schedule.cutting import Cutter
from fiberdeck.members.schedule.items import Item, itemised
from fiberdeck.members.schedule.runs import Run
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import USUAL_STOCK
from fiberdeck.results import FORMAT, Result
from fiberdeck.schema import Quantity
from fiberdeck.units import KILOGRAM, LENGTH, MASS, SPAN, UNIT_WEIGHT, System

STOCK_LENGTH = Quantity(SPAN, "6 ft", "300 m")


@dataclass(frozen=True)
class Schedule(Result):
    """The bars of the member that ``result`` checked.

    ``notes`` says what is assumed, and ``warnings`` what cannot be built as it is scheduled.
    """

    result: MemberResult[Any] = field(repr=False)
    runs: Sequence[Run] = field(repr=False)
    notes: Sequence[str]
    warnings: Sequence[str] = ()

    page: ClassVar[str] = "schedule"

    @property
    def units(self) -> System:
        return self.result.units

    @cached_property
    def items(self) -> list[Item]:
        return itemised(self.runs)

    @property
    def lapped(self) -> dict[str, Run]:
        """A run of each layer that has laps."""
        return _lapped(self.runs)

    @property
    def weight(self) -> float:
        return sum(item.weight for item in self.items)

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        return {
            "format": FORMAT,
            "verdict": self.result.verdict,
            "bars": [item.to_dict(system) for item in self.items],
            "weight": MASS.to_json(self.weight, system),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
            "laps": {
                name: {
                    "length": LENGTH.to_json(run.lap, system),
                    "staggered": run.splice.staggered,
                    "placed": run.splice.placed,
                    "clear_spacing": LENGTH.to_json(run.splice.clear, system),
                    "least_clear_spacing": LENGTH.to_json(run.splice.least, system),
                    "room": run.splice.has_room,
                }
                for name, run in self.lapped.items()
                if run.lap and run.splice
            },
        }


def _lapped(runs: Sequence[Run]) -> dict[str, Run]:
    return {run.name: run for run in runs if run.laps}


def _warnings(runs: Sequence[Run], stock: float, units: System) -> Iterator[str]:
    for name, run in _lapped(runs).items():
        bars, splice = f"{name.replace('_', ' ')} bars", run.splice
        if splice and not splice.has_room:
            clear, least = (LENGTH.show(x, units, 3) for x in (max(splice.clear, 0), splice.least))
            yield (
                f"There is too little room at the laps of the {bars}: {clear} clear, where "
                f"{least} is needed. Use larger bars further apart, or stock long enough to need "
                "no lap."
            )
        if splice and not splice.placed:
            place = "a support" if name.startswith("top") else "midspan"
            yield f"The stock is too short to keep the laps of the {bars} away from {place}."
        if splice and splice.staggered is False:
            yield f"The laps of the {bars} are not staggered: the stock is too short for that."
    long = (run.name for run in runs if any(each.length > stock + 1e-3 for each in run.pieces))
    for name in dict.fromkeys(long):
        yield f"The {name.replace('_', ' ')} bars are longer than the stock."


def _notes(
    result: MemberResult[Any], runs: Sequence[Run], stock: float, given: bool
) -> Iterator[str]:
    units = result.units
    yield (
        f"The stock length is {'' if given else 'assumed to be '}{SPAN.show(stock, units)}. Bars "
        f"stop {LENGTH.show(END_COVER, units, 2)} from the ends of the concrete. Spacings are "
        "the maximum allowed. There is no allowance for waste."
    )
    if any(run.laps and run.splice and run.splice.staggered for run in runs):
        yield (
            "Laps are staggered: a lapped layer is cut in two ways, which are laid in turn. "
            "Lapped bars lie side by side, in the plane of their layer."
        )
    for name, bar in {run.bar.product: run.bar for run in runs}.items():
        if not bar.steel and not find_product(name, result.member.products)[1].density:
            kilograms = f"{bar.unit_weight / KILOGRAM * 1e9:.0f} kg/m3"
            density = UNIT_WEIGHT.show(bar.unit_weight, units, 3) if units == "us" else kilograms
            yield f"The product {name} is assumed to weigh {density} on its nominal area."


def schedule(result: MemberResult[Any], stock: float | None) -> Schedule:
    member = result.member
    units = result.units
    cutter = Cutter(stock or USUAL_STOCK[member.units], units)
    if isinstance(member, Deck):
        runs = deck.bar_runs(result, cutter)
        notes = list(deck_notes.notes(result, runs))
        warnings = list(deck_notes.warnings(member, runs, units))
    else:
        runs = beam.bar_runs(result, cutter)
        notes, warnings = list(beam.notes(member, runs, units)), []
    notes += _notes(result, runs, cutter.stock, bool(stock))
    return Schedule(result, runs, notes, [*warnings, *_warnings(runs, cutter.stock, units)])
