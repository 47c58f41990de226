"""The rows of a schedule: like bars, and series of bars that grow evenly, each under a mark."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fiberdeck.members.schedule.runs import Piece, Run
from fiberdeck.units import LENGTH, MASS, System

_SAME = 0.01
"""Lengths that differ by less are one length."""


class Series(NamedTuple):
    """One set of bars whose lengths grow in even steps."""

    shortest: float
    longest: float
    bars: int

    @property
    def step(self) -> float:
        return (self.longest - self.shortest) / (self.bars - 1)


@dataclass(frozen=True)
class Item:
    """The bars that share a mark. In a series ``length`` is the mean, and ``piece`` the longest."""

    mark: str
    run: Run
    shape: str
    length: float
    count: int
    piece: Piece = field(repr=False)
    series: Series | None = None
    pieces: frozenset[Piece] = field(default=frozenset(), repr=False)

    @property
    def where(self) -> str:
        """Its edge or its pour, and the skewed end at which it is cut."""
        ends = {name for each in self.pieces for name in each.cut_by}
        whole = any(not each.cut_by for each in self.pieces)
        end = "" if whole else "both ends" if len(ends) > 1 else f"{ends.pop()} end"
        return ", ".join(filter(None, (self.piece.where, end)))

    @property
    def weight(self) -> float:
        return self.count * self.length * self.run.bar.area * self.run.bar.unit_weight

    def to_dict(self, units: System) -> dict[str, Any]:
        run, series = self.run, self.series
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
            "where": self.where,
            "dimensions": {k: LENGTH.to_json(x, units) for k, x in self.piece.dimensions.items()},
            "series": series
            and {
                "sets": self.count // series.bars,
                "bars": series.bars,
                "shortest": LENGTH.to_json(series.shortest, units),
                "longest": LENGTH.to_json(series.longest, units),
                "step": LENGTH.to_json(series.step, units),
            },
        }


def _form(piece: Piece) -> Hashable:
    """All but its length. A bar may be laid either way round."""
    ends = sorted(tuple(round(x, 2) for x in end) for end in piece.ends)
    return piece.shape, piece.where, tuple(ends)


def _even_steps(pieces: Sequence[Piece]) -> Iterator[Sequence[Piece]]:
    """Split them into series of three or more, and single bars."""
    while pieces:
        size, step = 2, pieces[min(1, len(pieces) - 1)].length - pieces[0].length
        while size < len(pieces) and (
            abs(pieces[size].length - pieces[size - 1].length - step) < _SAME
        ):
            size += 1
        size = size if size > 2 and step > _SAME else 1
        yield pieces[:size]
        pieces = pieces[size:]


def _sets(runs: Sequence[Run]) -> Iterator[tuple[Run, Sequence[Piece], int]]:
    """Each single bar or series, and how many times it is wanted. Whole lines come first."""
    growing: dict[Hashable, tuple[Run, list[Piece]]] = {}
    for run in sorted(runs, key=lambda run: any(each.series for each in run.pieces)):
        for each in run.pieces:
            if each.series is None:
                yield run, [each], run.lines
            else:
                growing.setdefault((each.series, _form(each)), (run, []))[1].append(each)
    for run, pieces in growing.values():
        for some in _even_steps(sorted(pieces, key=lambda each: each.length)):
            yield run, some, run.lines


def _layer(runs: Sequence[Run]) -> Iterator[Item]:
    like: dict[Hashable, list[tuple[Run, Sequence[Piece], int]]] = {}
    for run, pieces, times in _sets(runs):
        lengths = round(pieces[0].length, 2), round(pieces[-1].length, 2), len(pieces)
        like.setdefault((_form(pieces[0]), lengths), []).append((run, pieces, times))
    for sets in like.values():
        run, pieces, _ = sets[0]
        shortest, longest = pieces[0], pieces[-1]
        yield Item(
            "",
            run,
            longest.shape,
            round((shortest.length + longest.length) / 2, 3),
            sum(len(pieces) * times for _, pieces, times in sets),
            longest,
            Series(shortest.length, longest.length, len(pieces)) if len(pieces) > 1 else None,
            frozenset(each for _, pieces, _ in sets for each in pieces),
        )


def layers(runs: Sequence[Run]) -> dict[str, list[Run]]:
    """The runs by name."""
    found: dict[str, list[Run]] = {}
    for run in runs:
        found.setdefault(run.name, []).append(run)
    return found


def itemised(runs: Sequence[Run]) -> list[Item]:
    """A mark is the initials of the layer's name, and a number."""
    items, used = [], Counter[str]()
    for name, own in layers(runs).items():
        # Z is for the end zone, since E is taken by the extra bars.
        name = name.replace("_end", "_zone") if name.endswith("_end") else name
        letters = "X" if name == "transverse" else "".join(w[0] for w in name.upper().split("_"))
        for item in _layer(own):
            used[letters] += 1
            items.append(replace(item, mark=f"{letters}{used[letters]}"))
    return items
