"""The main table of each result as columns, with units in their headings, for a data frame.

A result that is not named here gets the longest list of records in its JSON.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from fiberdeck.results import Result
from fiberdeck.units import System

if TYPE_CHECKING:
    import pandas

Row: TypeAlias = Mapping[str, Any]
Columns: TypeAlias = dict[str, Any]

_LISTS = {
    "checklist": "provisions",
    "comparison": "alternatives",
    "evaluation": "models",
    "member": "checks",
    "model_list": "models",
    "rating": "ratings",
    "reliability": "limit_states",
    "schedule": "bars",
}
_NESTED = {
    "lab_cracks": ("groups", "group", "readings"),
    "lab_cyclic": ("specimens", "id", "steps"),
    "lab_tensile": ("lots", "product size", "specimens"),
    "reproduction": ("tables", "paper table", "cells"),
}
"""A list, the keys that name each of its entries, and the rows within an entry."""
_SPARSE = {"checklist": ("factors", "ours", "meanings"), "model_list": ("options",)}
"""Mappings whose keys differ from row to row. Each stays whole, in one column."""
_MEASURES = {"set": "deflection", "nominal": "deflection"}
"""What a laboratory's column measures, where its last word does not say."""


def columns(result: Any, units: System) -> Columns:
    if result.page == "predictions":
        return _distinct(result.columns(units))
    return _gathered(_rows(result, units), _SPARSE.get(result.page, ()))


def _rows(result: Any, units: System) -> Iterable[Row]:
    page: str = result.page
    if page == "sweep":
        return list(result.rows(units))
    data = result.to_dict(units)
    if page in _LISTS:
        return list(data[_LISTS[page]])
    if page in _NESTED:
        return _nested(data, *_NESTED[page])
    if page == "catalogue":
        products = [{"product": name, **each} for name, each in data["products"].items()]
        return _nested({"": products}, "", "product material", "sizes")
    if page == "section":
        curve = {key: each for key, each in data["moment_curvature"].items() if key != "ductility"}
        points = zip(*(each["values"] for each in curve.values()), strict=True)
        headings = [_heading(key, each["unit"]) for key, each in curve.items()]
        return [dict(zip(headings, point, strict=True)) for point in points]
    if page == "calibration":
        return [
            {"tests": each["tests"], **each["score"], **{k: each[k] for k in ("inside", "below")}}
            for each in data["validation"]
        ]
    lists = (v for v in data.values() if isinstance(v, list) and v and isinstance(v[0], Mapping))
    return max(lists, key=len, default=[data])


def _nested(data: Row, outer: str, names: str, inner: str) -> Iterator[Row]:
    def heading(key: str) -> str:
        word = key.rpartition("_")[2]
        return _heading(key, data.get("units", {}).get(_MEASURES.get(word, word), ""))

    for entry in data[outer]:
        for row in entry[inner] or [{}]:
            own = {heading(key): value for key, value in row.items()}
            yield {name: entry[name] for name in names.split()} | own


def _heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _cells(row: Row, whole: Iterable[str] = (), prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Inner keys are joined by dots, and texts by semicolons. Other lists are left to the JSON."""
    for key, value in row.items():
        if isinstance(value, Mapping) and key not in whole:
            if {"value", "unit"} <= value.keys():
                yield _heading(prefix + key, value["unit"]), value["value"]
            else:
                yield from _cells(value, (), f"{prefix}{key}.")
        elif not isinstance(value, list):
            yield prefix + key, value
        elif all(isinstance(item, str) for item in value):
            yield prefix + key, "; ".join(value)


def _gathered(rows: Iterable[Row], whole: Iterable[str]) -> Columns:
    flat = [dict(_cells(row, whole)) for row in rows]
    headings = dict.fromkeys(heading for row in flat for heading in row)
    # A quantity that a row lacks is null, under a heading with no unit.
    stems = {re.split(r" \(|\.", h)[0] for h in headings if re.search(r" \(|\.", h)}
    found = {heading: [row.get(heading) for row in flat] for heading in headings}
    return {h: cells for h, cells in found.items() if h not in stems or set(map(bool, cells)) - {0}}


def _distinct(pairs: Iterable[tuple[str, Any]]) -> Columns:
    """A table that was saved with its results, and read again, has some headings twice."""
    found: Columns = {}
    for heading, cells in pairs:
        if heading in found:
            found[f"table.{heading}"] = found.pop(heading)
        found[heading] = cells
    return found


def frame(result: Result, units: System) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        mend = 'Run "pip install pandas", or use to_dict().'
        raise ImportError(f"to_frame needs pandas, which is not installed. {mend}") from error
    return pandas.DataFrame(columns(result, units)).infer_objects()
