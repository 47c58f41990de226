"""A member's inputs, as the calculation read them."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import Member
from fiberdeck.report import document as doc
from fiberdeck.report.member.outcome import words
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

_ELSEWHERE = ("project", "bars", "vehicle", "overload", "compare", "reliability", "sweep")
_GIVEN_ONLY = ("provisions", "design")
_IN_BAR_TABLE = ("product", "size")


def _value(table: Table, key: str, value: Any, units: System) -> str:
    kind = kind_of(type(table), key)
    if isinstance(value, tuple):
        return "; ".join(_value(table, key, each, units) for each in value)
    if isinstance(value, Table):
        return f"({_line(value, units)})"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    return kind.show(value, units) if kind else format_number(value)


def _line(
    table: Table, units: System, *, given_only: bool = False, omit: tuple[str, ...] = ()
) -> str:
    """What the file gives, and the defaults that have a value."""
    return ", ".join(
        f"{key.replace('_', ' ')} {_value(table, key, value, units)}"
        for key, value in table
        if key not in omit
        and value is not None
        and (
            key in table.model_fields_set
            or (value and not given_only and not isinstance(value, Table))
        )
    )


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
                f"{SPAN.show(vehicle.gauge, units)} "
                f"apart{uniform}; impact {vehicle.impact:g}; lanes of "
                f"{SPAN.show(normal.lane, units)} with "
                f"factors {', '.join(f'{factor:g}' for factor in normal.presence)}; "
                f"{SPAN.show(vehicle.clearance, units)} from the barrier, or "
                f"{SPAN.show(vehicle.overhang_clearance, units)} for the overhang; {vehicle.source}"
            ),
        )
    code, loads = deck.standard, deck.loads
    for name, given, usual in (
        ("Wearing surface", loads.wearing_surface, code.surfacing),
        ("Services", loads.services, code.services),
    ):
        if given is None:
            yield name, f"{PRESSURE.show(usual, units)}, since none is given" if usual else "none"


def inputs(member: Member, units: System) -> Iterator[doc.Block]:
    tables = {
        key: table for key, table in member if isinstance(table, Table) and key not in _ELSEWHERE
    }
    order = sorted(tables, key=lambda key: (key != "geometry", key in (*_GIVEN_ONLY, "prices")))
    pairs = [
        (words(key), _line(tables[key], units, given_only=key in _GIVEN_ONLY)) for key in order
    ]
    pairs.append(("Unit weight", f"{UNIT_WEIGHT.show(member.unit_weight, units)}, with the bars"))
    pairs += _traffic(member, units) if isinstance(member, Deck) else []
    yield doc.Facts([(label, text) for label, text in pairs if text])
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
    yield doc.Table(columns, rows, "lllrrrl")
    yield doc.Paragraph(
        " ".join(sources.values()) + " Strength is guaranteed for FRP, and at yield for steel."
    )
