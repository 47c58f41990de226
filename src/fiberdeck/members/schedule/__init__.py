"""The bar schedule of a member: marks, counts, laps, lengths and weights."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from fiberdeck.codes.detailing import END_COVER
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import beam, deck
from fiberdeck.members.schedule.runs import Cutter, Piece, Run
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.results import FORMAT, Result
from fiberdeck.schema import Quantity
from fiberdeck.units import FOOT, KILOGRAM, LENGTH, MASS, SPAN, System

STOCK_LENGTH = Quantity(SPAN, "6 ft", "300 m")
_ASSUMED_STOCK = {"us": 40 * FOOT, "si": 12_000.0}


@dataclass(frozen=True)
class Item:
    """Like bars of one run, which share a mark."""

    mark: str
    run: Run
    shape: str
    length: float
    count: int

    @property
    def weight(self) -> float:
        return self.count * self.length * self.run.bar.area * self.run.bar.unit_weight

    def to_dict(self, units: System) -> dict[str, Any]:
        run = self.run
        return {
            "mark": self.mark,
            "bars": run.name,
            "product": run.bar.product,
            "size": run.bar.size,
            "shape": self.shape,
            "spacing": run.spacing and LENGTH.to_json(run.spacing, units),
            "count": self.count,
            "length": LENGTH.to_json(self.length, units),
            "lap": LENGTH.to_json(run.lap, units) if run.lap and run.laps else None,
            "laps_per_line": run.laps,
            "weight": MASS.to_json(self.weight, units),
        }


def _likeness(piece: Piece) -> tuple[str, float]:
    return piece.shape, round(piece.length, 3)


def _items(run: Run) -> Iterator[Item]:
    letters = "".join(word[0] for word in run.name.upper().split("_"))
    letters = "X" if run.name == "transverse" else letters
    for number, (like, count) in enumerate(Counter(map(_likeness, run.pieces)).items(), start=1):
        yield Item(f"{letters}{number}", run, *like, count * run.lines)


@dataclass(frozen=True)
class Schedule(Result):
    """The bars of the member that ``result`` checked. ``notes`` says what is assumed."""

    result: MemberResult[Any] = field(repr=False)
    runs: Sequence[Run] = field(repr=False)
    notes: Sequence[str]

    page: ClassVar[str] = "schedule"

    @property
    def units(self) -> System:
        return self.result.units

    @property
    def items(self) -> list[Item]:
        return [item for run in self.runs for item in _items(run)]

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
        }


def _notes(
    result: MemberResult[Any], runs: Sequence[Run], stock: float, given: bool
) -> Iterator[str]:
    units = result.units
    yield (
        f"The stock length is {'' if given else 'assumed to be '}{SPAN.show(stock, units)}. Bars "
        f"stop {LENGTH.show(END_COVER, units, 2)} from the ends of the concrete. Spacings are "
        "the greatest allowed. There is no allowance for waste."
    )
    if any(run.laps for run in runs):
        yield "The room between bars is checked away from the laps, and not at them."
    for run in runs:
        if any(piece.length > stock + 1e-3 for piece in run.pieces):
            yield f"The {run.name.replace('_', ' ')} bars are longer than the stock."
    for name, bar in {run.bar.product: run.bar for run in runs}.items():
        if not bar.steel and not find_product(name, result.member.products)[1].density:
            density = bar.unit_weight / KILOGRAM * 1e9
            yield f"{name} is assumed to weigh {density:.0f} kg/m3 on its nominal area."


def schedule(result: MemberResult[Any], stock: float | None) -> Schedule:
    member = result.member
    kind: Any = deck if isinstance(member, Deck) else beam
    cutter = Cutter(stock or _ASSUMED_STOCK[member.units], result.units)
    runs = kind.bar_runs(result, cutter)
    notes = [*kind.notes(member, result.units), *_notes(result, runs, cutter.stock, bool(stock))]
    return Schedule(result, runs, notes)
