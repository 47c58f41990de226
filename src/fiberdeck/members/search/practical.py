"""The rules that make a layout one that an engineer would draw.

A rule binds only what the search chooses: a value that the file gives always stands.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from fiberdeck.codes.detailing import room_at_laps
from fiberdeck.formula import Value
from fiberdeck.materials.bars import Bar
from fiberdeck.members.search.axes import Axis, pairs
from fiberdeck.members.search.grid import along
from fiberdeck.members.tables.member import Member, Search
from fiberdeck.units import INCH, LENGTH, System

_METRIC_SIZES = np.array([6, 8, 10, 12, 16, 20, 25, 32, 40, 50])
_SAME_SIZE = 1.06
"""Diameters within this ratio are of one size, as No. 5 and 16 mm are."""
CLOSEST = {"us": 4 * INCH, "si": 100.0}


@dataclass(frozen=True)
class Rule:
    """``key`` changes it, ``words`` say what it asks, and each of ``holds`` is where it is met."""

    key: str
    words: str
    holds: Sequence[Value]


@dataclass(frozen=True)
class Roles:
    """Which parts are ``main`` mats, and for each layer of distribution bars its main mat.

    ``ends`` gives the mat of each layer of end bars.
    """

    main: Sequence[str]
    distribution: Mapping[str, str]
    ends: Mapping[str, str] = field(default_factory=dict)


def shares_spacing(search: Search) -> bool:
    return search.layout == "practical" if search.same_spacing is None else search.same_spacing


def takes_thinnest(member: Member) -> bool:
    """Without prices concrete is free, so that the least bar volume is just the deepest section."""
    return member.design.layout == "practical" and not member.prices


def _sizes_apart(first: Bar, second: Bar) -> int:
    numbers = [bar.size.removeprefix("#") for bar in (first, second)]
    if all(bar.size.startswith("#") for bar in (first, second)) and all(map(str.isdigit, numbers)):
        return abs(int(numbers[0]) - int(numbers[1]))
    ranks = [int(np.abs(_METRIC_SIZES - bar.diameter).argmin()) for bar in (first, second)]
    return abs(ranks[0] - ranks[1])


class _Layers:
    """The axes of the parts that are not grids, whose layout is their maker's."""

    def __init__(self, axes: Sequence[Axis]) -> None:
        self._axes = axes
        found = [(size, amount) for size, amount in pairs(axes) if not size.values[0].grid]
        self.sizes = {size.part: size for size, _ in found}
        self.spacings = {each.part: each for _, each in found if each.key.endswith("spacing")}

    def values(self, axis: Axis) -> Value:
        values = [getattr(value, "diameter", value) for value in axis.values]
        return along(self._axes.index(axis), len(self._axes), values)

    def apart(self, first: Axis, second: Axis) -> Value:
        table = np.array([[_sizes_apart(a, b) for b in second.values] for a in first.values])
        rows, columns = (
            along(self._axes.index(axis), len(self._axes), range(len(axis.values))).astype(int)
            for axis in (first, second)
        )
        return table[rows, columns]

    def no_larger(self, first: Axis, second: Axis) -> Value:
        return self.values(first) <= _SAME_SIZE * self.values(second)


def _open(axes: Mapping[str, Axis], parts: Sequence[Sequence[str]]) -> Iterator[tuple[Axis, Axis]]:
    """The pairs of which at least one is still to be chosen."""
    for first, second in parts:
        if first in axes and second in axes and (axes[first].free or axes[second].free):
            yield axes[first], axes[second]


def lap_rules(
    member: Member, axes: Sequence[Axis], layers: Callable[[], Mapping[str, tuple[Value, Value]]]
) -> list[Rule]:
    """``layers`` gives the diameter and the spacing of each part that may be lapped."""
    search, free = member.design, {axis.part for axis in axes if axis.free}
    if not (search.layout == "practical" if search.lap_room is None else search.lap_room):
        return []
    found = (each for part, each in layers().items() if part in free)
    holds = [room_at_laps(member.book, *each, member.concrete.aggregate) for each in found]
    return (
        [] if all(map(np.all, holds)) else [Rule("design.lap_room", "there is room at laps", holds)]
    )


def rules_of(
    search: Search, units: System, axes: Sequence[Axis], roles: Roles, largest: Mapping[str, float]
) -> list[Rule]:
    """Those that can bind, the first to be given up first.

    ``largest`` holds the diameters that a neighbour in a design table allows.
    """
    layers, practical = _Layers(axes), search.layout == "practical"
    sizes, spacings, mains = layers.sizes, layers.spacings, list(combinations(roles.main, 2))
    free = [axis for axis in sizes.values() if axis.free and axis.part in largest]
    holds = [layers.values(axis) <= _SAME_SIZE * largest[axis.part] for axis in free]
    rules = [Rule("sweep.steady", "no bar is larger than at the next longer span", holds)]
    if search.one_size:
        every = _open(sizes, list(combinations([p for p in sizes if p != "stirrups"], 2)))
        holds = [layers.no_larger(a, b) & layers.no_larger(b, a) for a, b in every]
        rules.append(Rule("design.one_size", "all the bars are of one size", holds))
    if shares_spacing(search):
        holds = [abs(layers.values(a) - layers.values(b)) < 1e-6 for a, b in _open(spacings, mains)]
        rules.append(Rule("design.same_spacing", "both main mats share one spacing", holds))
    most = 1 if practical and search.size_difference is None else search.size_difference
    if most is not None and all(part in spacings for part in roles.main):
        alike = [*mains, *roles.ends.items()]
        holds = [layers.apart(a, b) <= most for a, b in _open(sizes, alike)]
        subject = "the main mats" + ", and end bars and their mat," * bool(
            sizes.keys() & roles.ends
        )
        words = f"{subject} differ by at most {most} size{'s' * (most != 1)}"
        rules.append(Rule("design.size_difference", words, holds))
    if practical if search.lighter_distribution is None else search.lighter_distribution:
        holds = [layers.no_larger(*pair) for pair in _open(sizes, list(roles.distribution.items()))]
        words = "distribution bars are no larger than the main bars of their mat"
        rules.append(Rule("design.lighter_distribution", words, holds))
    if practical and search.least_spacing is None:
        closest = CLOSEST[units]
        holds = [layers.values(axis) >= closest - 1e-6 for axis in spacings.values() if axis.free]
        words = f"no spacing is under {LENGTH.show(closest, units)}"
        rules.append(Rule("design.least_spacing", words, holds))
    return [rule for rule in rules if not all(np.all(each) for each in rule.holds)]
