"""The candidates for each size, spacing, count and depth that a design file leaves open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from fiberdeck.formula import Value
from fiberdeck.materials.bars import Bar
from fiberdeck.members.checks.placing import Placed, rate
from fiberdeck.members.search.grid import along, steps_between
from fiberdeck.members.tables.member import Member
from fiberdeck.units import INCH, LENGTH


@dataclass(frozen=True)
class Axis:
    """The candidates for one key, leanest first, as values and as a file would write them."""

    key: str
    part: str
    values: Sequence[Any]
    written: Sequence[Any]
    free: bool


def sizes_axis(part: str, bars: Sequence[Bar], given: str | None) -> Axis:
    return Axis(f"bars.{part}.size", part, bars, [bar.size for bar in bars], not given)


def length_text(member: Member, length: float) -> str:
    return LENGTH.show(length, member.units, 9)


def spacing_steps(member: Member) -> tuple[float, float, float]:
    """The closest and the widest spacing to try, and the step between them."""
    search = member.design
    low, high, step = (3 * INCH, 18 * INCH, INCH / 2) if member.units == "us" else (80, 450, 10)
    return search.least_spacing or low, search.greatest_spacing or high, search.spacing_step or step


def spacings_axis(
    member: Member, part: str, given: float | None, shared: float | None = None
) -> Axis:
    """``shared`` is a spacing that the file gives another layer, and that this one may match."""
    spacings = [given] if given else []
    if not given:
        low, high, step = spacing_steps(member)
        spacings = steps_between(low, high, step, "design.least_spacing")
        if shared and low <= shared <= high and min(abs(shared - x) for x in spacings) > 1e-6:
            spacings.append(shared)
        spacings.sort(reverse=True)
    written = [length_text(member, spacing) for spacing in spacings]
    return Axis(f"bars.{part}.spacing", part, spacings, written, not given)


def depth_step(member: Member) -> float:
    us, si = (INCH, 25) if member.kind == "beam" else (INCH / 4, 10)
    return member.design.depth_step or (us if member.units == "us" else si)


def depths(member: Member, key: str, given: float | tuple[float, float]) -> list[float]:
    return steps_between(*given, depth_step(member), key) if isinstance(given, tuple) else [given]


def pairs(axes: Sequence[Axis]) -> Iterator[tuple[Axis, Axis]]:
    """Each part has two axes: its sizes, then its spacings or counts."""
    return zip(axes[::2], axes[1::2], strict=True)


def counts(axes: Sequence[Axis]) -> dict[str, int]:
    """How many candidates each part has."""
    return {sizes.part: len(sizes.values) * len(amounts.values) for sizes, amounts in pairs(axes)}


def _any_of(member: Member, bars: Sequence[Bar], axis: int, axes: int, spacing: Value) -> Placed:
    """Sizes of one product, along one of the axes."""
    rows = [(b.diameter, b.area, b.strength, b.modulus, rate(b, member.prices)) for b in bars]
    diameter, area, strength, modulus, rates = (
        along(axis, axes, column) for column in zip(*rows, strict=True)
    )
    first = bars[0]
    numbers = diameter, area, strength, modulus, first.unit_weight, rates
    return Placed(first.material, first.grid, *numbers, spacing)


def candidates(member: Member, axes: Sequence[Axis]) -> dict[str, Placed]:
    return {
        sizes.part: _any_of(
            member, sizes.values, 2 * n, len(axes), along(2 * n + 1, len(axes), amounts.values)
        )
        for n, (sizes, amounts) in enumerate(pairs(axes))
    }
