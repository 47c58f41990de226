"""A member's inputs, as the calculation read them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import Member
from fiberdeck.report import document as doc
from fiberdeck.report.member.labels import label
from fiberdeck.report.phrases import beside, count, words
from fiberdeck.schema import Table, kind_of
from fiberdeck.units import (
    AREA,
    FORCE,
    LENGTH,
    MODULUS,
    PRESSURE,
    SPAN,
    STRESS,
    UNIT_WEIGHT,
    System,
    format_number,
)

_ELSEWHERE = (
    "rating",
    "project",
    "bars",
    "vehicle",
    "overload",
    "compare",
    "reliability",
    "sweep",
    "profile",
    "amend",
    "confirm",
)
_GIVEN_ONLY = ("provisions", "design", "barrier.", "collision.")
_IN_BAR_TABLE = ("product", "size")
_PHRASES: dict[str, Callable[[Any], str]] = {
    "every": beside,
    "between": "{} in each space".format,
    "count": partial(count, noun="bar"),
    "rows": partial(count, noun="row"),
    "legs": partial(count, noun="leg"),
    "bend_radius": "bend radius {:g} diameters".format,
}


def _value(table: Table, key: str, value: Any, units: System) -> str:
    kind = kind_of(type(table), key)
    if isinstance(value, tuple):
        return "; ".join(_value(table, key, each, units) for each in value)
    if isinstance(value, Table):
        return _line(value, units)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value.upper() if key == "type" and value in ("dc", "dw") else value
    return kind.show(value, units) if kind else format_number(value)


def _entries(table: Table, *, given_only: bool = False) -> Iterator[tuple[str, Any]]:
    """What the file gives, and the defaults that have a value."""
    for key, value in table:
        usual = value and not given_only and not isinstance(value, Table)
        if value not in (None, ()) and (key in table.model_fields_set or usual):
            yield key, value


def _line(table: Table, units: System, omit: tuple[str, ...] = ()) -> str:
    return ", ".join(
        _PHRASES[key](value)
        if key in _PHRASES
        else f"{key.replace('_', ' ')} {_value(table, key, value, units)}"
        for key, value in _entries(table)
        if key not in omit
    )


def _is_list(value: Any) -> bool:
    return isinstance(value, tuple) and bool(value) and isinstance(value[0], Table)


def _rows(table: Table, path: str, units: System) -> Iterator[list[str]]:
    """The label, the value and the key of each input."""
    for key, value in _entries(table, given_only=path.startswith(_GIVEN_ONLY)):
        place, (part, _, inner) = f"{path}.{key}", path.partition(".")
        if isinstance(value, Table):
            yield from _rows(value, place, units)
        elif not _is_list(value):
            name = label(f"{part}.{key}" if inner in SIDES else place)
            if inner:
                name = (
                    f"{name}, {inner} edge"
                    if inner in SIDES
                    else f"{label(path)}: {words(key).lower()}"
                )
            usual = "" if key in table.model_fields_set else " (default)"
            yield [name, _value(table, key, value, units) + usual, place]


def _list(path: str, entries: Sequence[Table], units: System) -> doc.Table:
    """A row for each entry of a list, and a column for each key that any of them has."""
    values = [dict(_entries(entry)) for entry in entries]
    keys = [key for key in type(entries[0]).model_fields if any(key in each for each in values)]
    rows = [
        [str(n), *(_value(entry, key, own[key], units) if key in own else "" for key in keys)]
        for n, (entry, own) in enumerate(zip(entries, values, strict=True), start=1)
    ]
    start = "the first support" if path == "loads.points" else "the left edge"
    placed = f", with positions from {start}" if {"at", "start", "end"} & set(keys) else ""
    columns = ["No.", *(label(f"{path}.{key}") for key in keys)]
    return doc.Table(columns, rows, "l" * len(columns), label(path) + placed)


def _traffic(deck: Deck, units: System) -> Iterator[tuple[str, str]]:
    normal = deck.design_vehicle
    for vehicle in filter(None, (normal, normal.overload)):
        patch = " by ".join(
            LENGTH.show(x, units) for x in (vehicle.patch_across, vehicle.patch_along)
        )
        uniform = f", with {PRESSURE.show(vehicle.pressure, units)}" if vehicle.pressure else ""
        yield (
            vehicle.name,
            (
                f"wheels of {FORCE.show(vehicle.wheel, units)} on {patch}, "
                f"{SPAN.show(vehicle.gauge, units)} apart{uniform}; impact {vehicle.impact:g}; "
                f"lanes of {SPAN.show(normal.lane, units)} with "
                f"factors {', '.join(f'{factor:g}' for factor in normal.presence)}; "
                f"{SPAN.show(vehicle.clearance, units)} from the barrier, or "
                f"{SPAN.show(vehicle.overhang_clearance, units)} for the overhang; {vehicle.source}"
            ),
        )


def _surfacing(deck: Deck, units: System) -> Iterator[list[str]]:
    """Where the file leaves it to the standard."""
    for key, value in zip(("wearing_surface", "services"), deck.surfacing, strict=True):
        if getattr(deck.loads, key) is None:
            shown = PRESSURE.show(value, units) if value else "none"
            yield [label(f"loads.{key}"), f"{shown} (default)", f"loads.{key}"]


def described(member: Member, units: System) -> Iterator[doc.Block]:
    """All but the bars."""
    tables = {k: table for k, table in member if isinstance(table, Table) and k not in _ELSEWHERE}
    rows: list[list[str]] = []
    for key in sorted(tables, key=lambda key: (key != "geometry", key in (*_GIVEN_ONLY, "prices"))):
        own = list(_rows(tables[key], key, units))
        if key == "concrete" and not member.concrete.weight:
            weight = f"{UNIT_WEIGHT.show(member.unit_weight, units)} (default)"
            own.append([label("concrete.weight"), weight, "concrete.weight"])
        own += _surfacing(member, units) if key == "loads" and isinstance(member, Deck) else []
        rows += [["" if n else label(key), *row] for n, row in enumerate(own)]
    yield doc.Table(["Part", "Input", "Value", "Key in the file"], rows, "llll")
    lists = {f"{name}.{key}": value for name, table in tables.items() for key, value in table}
    for path, value in (lists | dict(member)).items():
        if _is_list(value):
            yield _list(path, value, units)
    if isinstance(member, Deck):
        yield doc.Table(["Vehicle", "As it is analysed"], list(_traffic(member, units)), "ll")


def inputs(member: Member, units: System) -> Iterator[doc.Block]:
    yield from described(member, units)
    rows, sources = [], {}
    for name, choice in member.choices().items():
        bar, entry = member.bar(choice), getattr(getattr(member, "bars"), name)  # noqa: B009
        values = (AREA, bar.area), (STRESS, bar.strength), (MODULUS, bar.modulus)
        layout = _line(entry, units, omit=_IN_BAR_TABLE)
        rows.append(
            [words(name), bar.product, bar.size, *(k.show(v, units) for k, v in values), layout]
        )
        source = find_product(choice.product, member.products)[1].source or "The design file"
        sources[bar.product] = (
            f"{bar.product} is {MATERIALS[bar.material].name}. Source: {source.rstrip('.')}."
        )
    columns = ["Bars", "Product", "Size", "Bar area", "Strength", "Modulus", "Layout"]
    yield doc.Table(columns, rows, "lllrrrl", "Bars")
    yield doc.Paragraph(
        " ".join(sources.values()) + " Strength is guaranteed for FRP, and at yield for steel."
    )
