"""The columns of a beam test that hold strain gauges. One that cannot be read stops nothing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from fiberdeck.errors import InputError
from fiberdeck.lab.records import Array
from fiberdeck.lab.tables.columns import Columns
from fiberdeck.tabular import Field, Table, fold, list_rows, match, split_heading
from fiberdeck.tabular.guessing import column_flag, list_headings
from fiberdeck.units import LENGTH, PERCENT

BAR, CONCRETE = "bar strain", "concrete strain"
_DEPTH = Field("d", LENGTH, ("effective depth",), 10, 5000)
_OFF_SCALE = 0.1
"""A gauge that has broken reads more than this."""

_STRAIN = re.compile(r"strain|dehnung|ε|\beps|\bsg\s*\d|[µμ]m/m|mm/mm|in/in|\bue\b", re.I)
_PLACES = {
    BAR: re.compile(r"bar|frp|steel|reinf|tensi|bottom|^(?:ε|eps(?:ilon)?) ?[fs]\b", re.I),
    CONCRETE: re.compile(r"conc|compress|\btop|^(?:ε|eps(?:ilon)?) ?c\b", re.I),
}
_ELSEWHERE = re.compile(r"stirrup|link|transverse|lateral|shear|side|web|support|rate|pred", re.I)
_NAMED = re.compile(r"(bar|concrete)strain\d*")


@dataclass(frozen=True, eq=False)
class Gauges:
    """A row of readings for each gauge, and the depth of the bars where the table gives it."""

    bar: Array
    concrete: Array
    depth: Array
    notes: list[str]


def is_gauge_mapping(name: str) -> bool:
    stem = fold(split_heading(name)[0])
    return bool(_NAMED.fullmatch(stem)) or stem in _DEPTH.spellings


def read_gauges(columns: Columns, mappings: Mapping[str, str]) -> Gauges:
    """``mappings`` name gauges as ``bar strain``, ``bar strain 2`` and so on, and then no other."""
    table, taken = columns.table, set(columns.matched.places.values())
    found: dict[str, dict[int, Array]] = {BAR: {}, CONCRETE: {}}
    named, notes, depths = set(), [], {}
    for name, heading in mappings.items():
        stem, unit = split_heading(name)
        if gauge := _NAMED.fullmatch(fold(stem)):
            named.add(place := f"{gauge[1]} strain")
            found[place] |= _read(table, place, heading, unit)
        else:
            depths[name] = heading
    taken |= {*found[BAR], *found[CONCRETE]}
    unplaced = []
    for index, heading in enumerate(table.headings):
        words = heading.replace("_", " ")
        if index in taken or not _STRAIN.search(words):
            continue
        places = [place for place, form in _PLACES.items() if form.search(words)]
        if len(places) != 1 or places[0] in named or _ELSEWHERE.search(words):
            unplaced.append(heading)
            continue
        try:
            found[places[0]] |= _read(table, places[0], heading)
        except InputError as error:
            notes.append(_unread(error))
    for place, gauges in found.items():
        headings = [table.headings[index] for index in gauges]
        if len(gauges) > 1:
            notes.append(f"The {place} is the mean of {list_headings(headings)}.")
        for heading, readings in zip(headings, gauges.values(), strict=True):
            if (broken := np.abs(readings) > _OFF_SCALE).any():
                readings[broken] = np.nan
                rows = list_rows(table.lines[broken])
                notes.append(f'No value in column "{heading}", {rows}: the gauge is off its scale.')
    if unplaced:
        flags = " or ".join(column_flag(place, unplaced[0]) for place in _PLACES)
        notes.append(
            f"Strains that are not used: {list_headings(unplaced)}. Name a gauge on the tension "
            f"bars or on the compressed face with {flags}."
        )
    depth = np.full(len(table), np.nan)
    try:
        if depths or any(found.values()):
            depth = match(table, [_DEPTH], depths, taken).values.get(_DEPTH.name, depth)
    except InputError as error:
        if depths:
            raise
        notes.append(_unread(error))
    bar, concrete = (np.reshape([*g.values()], (len(g), len(table))) for g in found.values())
    return Gauges(bar, concrete, depth, notes)


def _read(table: Table, place: str, heading: str, unit: str = "") -> dict[int, Array]:
    matched = match(
        table, [Field(place, PERCENT)], {f"{place} ({unit})" if unit else place: heading}
    )
    return {matched.places[place]: matched[place]} if place in matched else {}


def _unread(error: InputError) -> str:
    return f"Not used: {replace(error.problems[0], file='')}"
