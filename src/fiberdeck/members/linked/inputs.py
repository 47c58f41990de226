"""A member's inputs and factors as the entries of a workbook, and a copy that is linked to them."""

import re
from dataclasses import dataclass, replace
from typing import Any, TypeVar, get_args

import numpy as np

from fiberdeck.codes import nzta_2013
from fiberdeck.formula import Book, Provision
from fiberdeck.formula.linked import Linked, Tape
from fiberdeck.formula.provisions import Setting
from fiberdeck.loads import combinations, plates, strips, vehicles
from fiberdeck.materials.bars import MATERIALS, Bar, Product, ProductSize
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.tables.member import Member
from fiberdeck.quantities import parse_quantity
from fiberdeck.schema import Number, Quantity, Table
from fiberdeck.units import AREA, LENGTH, MODULUS, RATIO, STRESS, Kind

T = TypeVar("T", bound=Table)
M = TypeVar("M", bound=Member)

_NOT_INPUTS = (
    *("format", "title", "units", "project", "products", "profile", "amend", "confirm"),
    *("design", "prices", "sweep", "reliability", "compare", "rating"),
)
_LINKED = re.compile(
    r"bars\.\w+\.(?!rows).*|concrete\.(?!weight).*|provisions\.(?!fatigue_factor).*|collision\..*"
    r"|geometry\.(sacrificial|end_length)|lifting\.\w*(strength|impact)"
    r"|pier\.strain"
)
"""The inputs that are tried as links. The others go into the analysis, and so need a new run."""
_OF_THE_ANALYSIS = {
    each.id
    for each in (
        *(
            value
            for module in (combinations, plates, strips, vehicles)
            for value in vars(module).values()
        ),
        nzta_2013.DEAD_LOADS,
        nzta_2013.PROCEDURE,
    )
    if isinstance(each, Provision)
}


@dataclass(frozen=True)
class Entry:
    """An input under its key in the design file. A number is in N and mm, within ``limits``.

    A count is a multiple of its ``step``.
    """

    key: str
    value: float | str | bool
    kind: Kind = RATIO
    limits: tuple[float, float] | None = None
    step: int = 0
    provision: Provision | None = None
    about: str = ""

    @classmethod
    def of(cls, setting: Setting) -> "Entry":
        provision, factor = setting.provision, setting.provision.factors[setting.name]
        low, high = (end * factor.size for end in factor.limits)
        key, kind = f"amend.{provision.id}.{setting.name}", Kind("", factor.unit, factor.unit)
        return cls(key, float(setting), kind, (low, high), 0, provision, factor.about)


class Keyed(float):
    """An input that needs a new run. An equation that takes it unchanged can still name it."""

    entry: Entry


class Input(Linked):
    """A factor also has the ``provision`` and the ``name`` of a `Setting`."""

    def __init__(self, tape: Tape, entry: Entry) -> None:
        super().__init__(tape, "input", np.float64(entry.value), (), frozenset([entry.key]))
        self.entry, self.provision, self.name = entry, entry.provision, entry.key.split(".")[-1]

    def __bool__(self) -> bool:
        return bool(self.entry.limits and self.entry.limits[0] > 0) or super().__bool__()


class _LinkedBook(Book):
    def __init__(self, book: Book, inputs: "Inputs") -> None:
        super().__init__(book.amended, book.waived)
        self._book, self._inputs = book, inputs

    def __getitem__(self, provision: Provision) -> Provision:
        if provision.id not in self._provisions:
            own = self._provisions[provision.id] = replace(self._book[provision])
            if provision.id not in _OF_THE_ANALYSIS:
                vars(own)["settings"] = {
                    name: each if own.factors[name].is_fixed else self._inputs.link(Entry.of(each))
                    for name, each in own.settings.items()
                }
        return self._provisions[provision.id]

    @property
    def is_changed(self) -> bool:
        return True


def _entry(table: Table, name: str, key: str, value: Any) -> Entry:
    field = type(table).model_fields[name]
    pending = [field.annotation, *field.metadata]
    while pending:
        hint = pending.pop()
        if isinstance(hint, Quantity):
            low, high = (parse_quantity(end, hint.kind) for end in (hint.low, hint.high))
            return Entry(key, value, hint.kind, (low, high))
        if isinstance(hint, Number):
            step = getattr(table, "rows", 1) if name == "count" else int(hint.whole)
            return Entry(key, value, RATIO, (hint.low, hint.high), step)
        pending += get_args(hint)
    return Entry(key, value)


class Inputs:
    """``entries`` holds the file's inputs and the linked factors, and ``links`` the linked keys."""

    def __init__(self) -> None:
        self.tape, self.entries, self.links = Tape(), dict[str, Entry](), dict[str, Input]()

    def link(self, entry: Entry) -> Input:
        self.entries.setdefault(entry.key, entry)
        return self.links.setdefault(entry.key, Input(self.tape, entry))

    def _keyed(self, entry: Entry) -> Any:
        self.entries[entry.key] = entry
        if not isinstance(entry.value, float):
            return entry.value
        keyed = Keyed(entry.value)
        keyed.entry = entry
        return keyed

    def _value(self, table: Table, name: str, key: str, value: Any) -> Any:
        if isinstance(value, Table):
            return self._table(value, f"{key}.")
        if isinstance(value, tuple):
            listed = enumerate(value, start=1)
            return tuple(self._value(table, name, f"{key}.{n}", each) for n, each in listed)
        if value is None or value == "" or not isinstance(value, str | int | float):
            return value
        entry = _entry(table, name, key, value)
        return self.link(entry) if entry.limits and _LINKED.fullmatch(key) else self._keyed(entry)

    def _table(self, table: T, path: str) -> T:
        names = (name for name in type(table).model_fields if path or name not in _NOT_INPUTS)
        values = {
            name: self._value(table, name, path + name, getattr(table, name)) for name in names
        }
        return type(table).model_construct(table.model_fields_set, **dict(table) | values)

    def _size(self, member: Member, layer: str, bar: Bar) -> ProductSize:
        """A value that the product gives for all its sizes is one input, wherever it is used."""
        product, material = find_product(bar.product, member.products)[1], MATERIALS[bar.material]
        values: dict[str, Any] = {
            name: self._keyed(Entry(f"bars.{layer}.{name}", float(getattr(bar, name)), kind))
            for name, kind in (("diameter", LENGTH), ("area", AREA))
        }
        for name, kind in (("strength", STRESS), ("modulus", MODULUS)):
            shared = not product.sets_by_size(name, bar.size)
            key = f"products.{bar.product}.{name}" if shared else f"bars.{layer}.{name}"
            values[name] = self.link(Entry(key, getattr(bar, name), kind, getattr(material, name)))
        return ProductSize.model_construct(name=bar.size, **values)

    def _with_products(self, member: Member, copy: M) -> M:
        """Each layer gets a product of its own, whose sizes hold the links."""
        products: dict[str, Product] = {}
        layers: Any = getattr(copy, "bars")  # noqa: B009
        own = {name: each for name, each in layers if hasattr(each, "product")}
        layers = layers.model_copy(
            update={name: each.model_copy(update={"product": name}) for name, each in own.items()}
        )
        copy = copy.model_copy(update={"bars": layers, "products": products})
        for (layer, choice), new in zip(
            member.choices().items(), copy.choices().values(), strict=True
        ):
            bar = member.bar(choice)
            sizes = products[new.product].sizes if new.product in products else ()
            if all(size.name != bar.size for size in sizes):
                sizes += (self._size(member, layer, bar),)
            products[new.product] = Product.model_construct(
                material=bar.material, grid=bar.grid, density=bar.unit_weight, sizes=sizes
            )
        return copy

    def linked(self, member: M) -> M:
        copy = self._with_products(member, self._table(member, ""))
        return copy.under(_LinkedBook(member.book, self))
