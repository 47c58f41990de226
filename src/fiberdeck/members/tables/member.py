"""The tables that the design files of all members share."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Protocol, Self

from pydantic import Field

from fiberdeck.codes.provisions import Provisions
from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.formula.book import UNAMENDED, Book
from fiberdeck.materials.bars import Bar
from fiberdeck.materials.catalogue import find_bar, find_product
from fiberdeck.materials.sizes import EXAMPLES, standard_size
from fiberdeck.members.tables import amendments
from fiberdeck.members.tables.amendments import Amend, Confirm, Confirmations
from fiberdeck.members.tables.design_file import ConcreteTable, DesignFile
from fiberdeck.members.tables.fingerprint import fingerprint
from fiberdeck.members.tables.profile import ProfileName, from_profile, with_profile
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.members.tables.sweep import SweepTable
from fiberdeck.schema import Choice, Number, Quantity, Table, default, fold, validate
from fiberdeck.units import FOOT, LENGTH, Kind

USUAL_STOCK = {"us": 40 * FOOT, "si": 12_000.0}
"""The longest bar that is assumed to be on offer."""

Cover = Annotated[float, Quantity(LENGTH, "5 mm", "500 mm")]
Spacing = Annotated[float, Quantity(LENGTH, "5 mm", "1500 mm")]


@dataclass(frozen=True)
class QuantityOrRange(Quantity):
    """A quantity, or a pair for ``design`` to choose between: ``"8 in to 10 in"`` or a list."""

    def read(self, raw: Any) -> Any:
        if isinstance(raw, Mapping) and {fold(key) for key in raw} == {"min", "max"}:
            raw = [raw[key] for key in sorted(raw, key=fold, reverse=True)]
        ends = re.split(r"\s+to\s+|\.\.", raw, flags=re.I) if isinstance(raw, str) else raw
        if not isinstance(ends, list | tuple) or (len(ends) == 1 and isinstance(raw, str)):
            return super().read(raw)
        if len(ends) != 2:
            raise bad_input("", "A range has two ends.", 'Write it like "8 in to 10 in".')
        if isinstance(raw, str) and re.fullmatch(r"[\d\s./]+", ends[0]):
            # In "8 to 10 in" the one unit serves for both ends.
            unit = re.fullmatch(r"[\d\s./]+([A-Za-z]+)\s*", ends[1])
            ends = [f"{ends[0]} {unit[1]}" if unit else ends[0], ends[1]]
        low, high = map(super().read, ends)
        if low > high:
            raise bad_input("", "The range runs backwards.", "Write the lower value first.")
        return low, high

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"type": ["string", "array", "object"]}


def ends(value: float | tuple[float, float]) -> tuple[float, float]:
    """The ends of a range, or a single value twice."""
    return value if isinstance(value, tuple) else (value, value)


class BarChoice(Table):
    """A product and its size."""

    product: str = Field(description="A name from [products] or from the catalogue.")
    size: str | None = Field(None, description=f"Such as {EXAMPLES}; design picks it if left out.")


def _per(name: str, us: str, si: str) -> Quantity:
    return Quantity(Kind(f"price per {name}", f"/{us}", f"/{si}"), f"0 /{si}", f"1e9 /{si}")


class BarPrice(Table):
    """The price of a product, or of one size of it: by length or by weight."""

    product: str
    size: str | None = None
    per_length: Annotated[float, _per("length", "ft", "m")] | None = None
    per_weight: Annotated[float, _per("weight", "lb", "kg")] | None = None


class Prices(Table):
    """Your own prices, such as "2.10 /lb". With them design minimises cost, not bar volume."""

    currency: Annotated[str, Field(max_length=8)] = ""
    concrete: Annotated[float, _per("volume", "yd3", "m3")] = Field(
        description="Price of concrete in place."
    )
    lightweight_concrete: Annotated[float, _per("volume", "yd3", "m3")] | None = Field(
        None, description="Default: the price of normal weight concrete."
    )
    placing: Annotated[float, _per("length", "ft", "m")] | None = Field(
        None, description="Labour per length of bar."
    )
    bars: tuple[BarPrice, ...] = Field(max_length=200)

    @property
    def title(self) -> str:
        return f"First cost ({self.currency})" if self.currency else "First cost"

    def of_concrete(self, concrete: ConcreteTable) -> float:
        special = self.lightweight_concrete if concrete.type == "lightweight" else None
        return self.concrete if special is None else special

    def of_bar(self, bar: Bar) -> float | None:
        """For a unit length in place; a price for the bar's own size goes first."""
        for price in sorted(self.bars, key=lambda price: price.size is None):
            size = standard_size(price.size or "")
            name = size.name if size else price.size or bar.size
            if fold(price.product) == fold(bar.product) and fold(name) == fold(bar.size):
                by_weight = (price.per_weight or 0) * bar.unit_weight * bar.area
                return (price.per_length or 0) + by_weight + (self.placing or 0)
        return None

    def problems(self) -> Iterator[Problem]:
        for number, price in enumerate(self.bars, start=1):
            if (price.per_length is None) == (price.per_weight is None):
                mend = "Give either per_length or per_weight."
                yield Problem(f"prices.bars[{number}]", "A bar needs one price.", mend)


class Search(Table):
    """What design may choose from."""

    layout: Annotated[str, Choice("leanest", "practical")] = Field(
        "leanest",
        description="A practical layout keeps to the rules below, and without prices takes the "
        "thinnest section that passes. The leanest is the cheapest, whatever its layout.",
    )
    same_spacing: bool | None = Field(
        None, description="Whether both main mats share one spacing. Practical layouts do."
    )
    size_difference: Annotated[int, Number(0, 10, whole=True)] | None = Field(
        None, description="By how many sizes the main mats may differ; 1 in a practical layout."
    )
    lighter_distribution: bool | None = Field(
        None,
        description="Whether distribution bars are no larger than the main bars of their mat. In a "
        "practical layout they are.",
    )
    lap_room: bool | None = Field(
        None,
        description="Whether laps leave the minimum clear spacing, as in a practical layout.",
    )
    one_size: bool = Field(False, description="Whether all the bars are of one size.")
    sizes: tuple[str, ...] = Field(
        (),
        max_length=12,
        description="Default: No. 4 to 8 in slabs, 5 to 10 in beams, and 3 to 5 for stirrups.",
    )
    least_spacing: Spacing | None = Field(
        None,
        description="Minimum spacing. Default: 3 in or 80 mm, and in a practical layout "
        "4 in or 100 mm.",
    )
    greatest_spacing: Spacing | None = Field(
        None, description="Maximum spacing. Default: 18 in or 450 mm."
    )
    spacing_step: Spacing | None = Field(None, description="Default: 0.5 in or 10 mm.")
    depth_step: Annotated[float, Quantity(LENGTH, "1 mm", "200 mm")] | None = Field(
        None, description="Default: 0.25 in or 10 mm for a deck, and 1 in or 25 mm for a beam."
    )


class Standard(Protocol):
    @property
    def title(self) -> str: ...


class Member(DesignFile):
    """What the files of decks, panels and beams hold."""

    profile: Annotated[str, ProfileName()] = Field(
        "", description="The file of an office's or an owner's rules, relative to this file."
    )
    amend: Amend = Field(
        {},
        max_length=500,
        description="Amended factors or a waiver, under each provision's id.",
    )
    confirm: Confirm = Field(
        {}, max_length=500, description="Who confirmed each provision and when, under its id."
    )
    provisions: Provisions = default({})
    design: Search = default({})
    prices: Prices | None = None
    sweep: SweepTable | None = None
    reliability: ReliabilityTable | None = None

    @classmethod
    def validated(cls, data: Mapping[str, Any]) -> Self:
        try:
            return validate(cls, with_profile(data, cls))
        except InputError as error:
            raise from_profile(data, error) from None

    @cached_property
    def _book(self) -> Book:
        """Under a private name, since a cached value would otherwise pass for a key of the file."""
        try:
            return amendments.book_of(self.amend)
        except InputError:
            return UNAMENDED

    @property
    def book(self) -> Book:
        """The provisions as amended. A bad entry amends nothing, and `problems` names it."""
        return self._book if self.amend or "_book" in vars(self) else UNAMENDED

    def under(self, book: Book) -> Self:
        """A copy that reads its provisions from another book."""
        copy = self.model_copy()
        vars(copy)["_book"] = book
        return copy

    @property
    def fingerprint(self) -> str:
        """An amendment counts by its value, however it is spelt."""
        book = self.book
        amend = {
            id: {**book.amended.get(id, {}), "waived": book.waived.get(id)} for id in self.amend
        }
        return fingerprint(self.model_copy(update={"amend": amend}), self.kind)

    @property
    def confirmations(self) -> Confirmations:
        return Confirmations.of(self.confirm)

    @property
    def standard(self) -> Standard:
        raise NotImplementedError

    def choices(self) -> dict[str, BarChoice]:
        """The entries of ``[bars]`` that the file gives."""
        raise NotImplementedError

    def bar(self, choice: BarChoice, size: str | None = None) -> Bar:
        return find_bar(choice.product, size or choice.size or "", self.products)

    def usual_diameters(self, choice: BarChoice) -> tuple[float, float]:
        """Those that design keeps to where it is not told which sizes to try."""
        return 11.0, 26.0

    def offered(self, choice: BarChoice) -> list[Bar]:
        """The bar that the entry names, or those that design may choose from, smallest first."""
        if choice.size:
            return [self.bar(choice)]
        _, product = find_product(choice.product, self.products)
        usual = ("#3 #4 #5 #6 #7 #8 #9 #10", "10mm 12mm 16mm 20mm 25mm 32mm")[self.units == "si"]
        bars = []
        for size in self.design.sizes or [own.name for own in product.sizes] or usual.split():
            try:
                bars.append(self.bar(choice, size))
            except InputError:
                continue
        if not bars:
            mend = "Add one of its sizes to design.sizes."
            raise bad_input("", f'"{choice.product}" is made in none of the sizes to try.', mend)
        least, greatest = self.usual_diameters(choice)
        within = [bar for bar in bars if least <= bar.diameter <= greatest]
        bars = bars if self.design.sizes else within or bars
        return sorted(dict.fromkeys(bars), key=lambda bar: bar.area)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from amendments.problems(self.amend, self.confirm)
        yield from self.prices.problems() if self.prices else ()
        known = {fold(size.name) for product in self.products.values() for size in product.sizes}
        for size in self.design.sizes:
            if not standard_size(size) and fold(size) not in known:
                yield Problem(
                    "design.sizes", f'"{size}" is not a known size.', f"Write {EXAMPLES}."
                )
        for name, choice in self.choices().items():
            yield from self._choice_problems(f"bars.{name}", choice)

    def _choice_problems(self, place: str, choice: BarChoice) -> Iterator[Problem]:
        key = "product"
        try:
            name, product = find_product(choice.product, self.products)
            key = "size"
            bars = self.offered(choice) if product.material else []
        except InputError as error:
            yield from error.located(place=f"{place}.{key}").problems
            return
        if name not in self.products and any(not bar.strength for bar in bars):
            mend = f'Define a product with base = "{name}" and the maker\'s strength.'
            yield Problem(f"{place}.product", "The catalogue has no strength for it.", mend)
        unpriced = [bar.size for bar in bars if self.prices and self.prices.of_bar(bar) is None]
        if unpriced:
            cause = f"There is no price for {name} in {', '.join(unpriced)}, which {place} may use."
            yield Problem(
                "prices.bars", cause, "Add one, or name the sizes to try in design.sizes."
            )

    def smallest_bar(self, choice: BarChoice) -> Bar | None:
        """Of those on offer; None where the entry is itself wrong."""
        try:
            return min(self.offered(choice), key=lambda bar: bar.diameter)
        except InputError:
            return None

    def smallest(self, choice: BarChoice) -> float:
        """The diameter of `smallest_bar`, or NaN."""
        return bar.diameter if (bar := self.smallest_bar(choice)) else math.nan
