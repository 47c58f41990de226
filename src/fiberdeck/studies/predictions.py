"""Models run on every row of a table."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, TypeAlias

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.models.registry import Extra, Model, Prediction
from fiberdeck.models.specimens import Array
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.dataset import Dataset, fields_of
from fiberdeck.tabular import Field
from fiberdeck.tabular.guessing import likely_mend, no_columns
from fiberdeck.tabular.numbers import as_written
from fiberdeck.units import System

MAX_JSON_PREDICTIONS = 2_000_000
"""For `Predictions.to_dict`, which holds them all at once. ``--json`` streams, and has none."""
_BATCH = 500
_GIVEN_AS = {"a": "a/d", "rho": "Af", "Af": "rho"}
Column: TypeAlias = tuple[str, Array]


@dataclass(frozen=True, eq=False)
class Predictions(Result):
    """What each model predicts for each row. ``by_model`` holds the values in N and mm."""

    page: ClassVar[str] = "predictions"

    data: Dataset
    models: tuple[Model, ...]
    options: Mapping[str, str]
    by_model: Mapping[str, Prediction]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    """What must be said before the numbers. The JSON has them at the head of its notes."""

    def __repr__(self) -> str:
        return f"<Predictions of {len(self.models)} models for {len(self.data)} rows>"

    @property
    def units(self) -> System:
        return self.data.units

    def values(self, model: str, units: System | None = None) -> Array:
        """One model's predictions in the unit that the JSON has, with NaN for none."""
        family = self.data.family
        if (name := family.model(model).id) not in self.by_model:
            raise bad_input("model", f'"{model}" was not run.', "Add it to the models.")
        kind = family.measured.kind
        return np.asarray(kind.convert(self.by_model[name].values, units or self.units))

    @property
    def unanswered(self) -> Array:
        """The rows that no model gives a number for."""
        blanks = [np.isnan(found.values) for found in self.by_model.values()]
        return np.asarray(np.all(blanks, axis=0))

    def outside_range(self, model: str) -> Array:
        outside = np.zeros(len(self.data), bool)
        for note in self.by_model[model].notes:
            if note.level == "range":
                outside |= note.rows
        return outside

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        if len(self.data) * len(self.models) > MAX_JSON_PREDICTIONS:
            cause = f"There are more than the limit of {MAX_JSON_PREDICTIONS:,} predictions."
            raise bad_input("", cause, "Write a CSV file, or run fiberdeck predict with --json.")
        whole = self.streamed(units)
        return whole | {"rows": list(whole["rows"])}

    def streamed(self, units: System | None = None) -> dict[str, Any]:
        system = units or self.units
        return {
            **self.preamble(system),
            "notes": [*self.warnings, *self.notes],
            "rows": self._rows(system),
        }

    def _rows(self, system: System) -> Iterator[dict[str, Any]]:
        table, models = self.data.table, [model.id for model in self.models]
        entries = zip(*(self._entries(model, system) for model in self.models), strict=True)
        listed = zip(self.data.ids, table.lines.tolist(), table.rows(), entries, strict=True)
        for name, line, cells, found in listed:
            yield {
                "id": name,
                "row": line,
                "cells": dict(zip(table.headings, cells, strict=True)),
                "predictions": dict(zip(models, found, strict=True)),
            }

    def preamble(self, system: System) -> dict[str, Any]:
        """The part of the JSON that says what was run, on what."""
        data = self.data
        return {
            "format": FORMAT,
            "kind": data.family.name,
            "unit": data.family.measured.kind.unit(system),
            "options": dict(self.options),
            "warnings": list(self.warnings),
            "not_records": data.table.left_out_json(),
        }

    def columns(self, units: System | None = None) -> Iterator[Column]:
        """The table's own columns, then each model's predictions, further outputs and notes."""
        system = units or self.units
        unit = self.data.family.measured.kind.unit(system)
        yield from self.table_columns()
        for model in self.models:
            yield f"{model.id} ({unit})", self.values(model.id, system)
            for extra in model.extras:
                shown = f" ({extra.kind.unit(system)})" if extra.kind and extra.kind.si else ""
                yield f"{model.id} {extra.name}{shown}", self._extra(model, extra, system)
            yield f"{model.id} notes", self.row_notes(model.id)

    def table_columns(self) -> Iterator[Column]:
        table = self.data.table
        words = [field.name for field in fields_of(self.data.family) if field.kind is None]
        text = {self.data.matched.places.get(name) for name in words}
        for index, (heading, cells) in enumerate(zip(table.headings, table.columns, strict=True)):
            yield heading, cells if index in text else as_written(cells, table.marks)

    def row_notes(self, model: str) -> Array:
        """Each row's notes as one text. Rows with the same notes share it."""
        texts, index = [""], np.zeros(len(self.data), int)
        for note in self.by_model[model].notes:
            used = np.bincount(index[note.rows]) > 0
            index[note.rows] = len(texts) + (np.cumsum(used) - 1)[index[note.rows]]
            texts += [f"{texts[i]}; {note.text}".removeprefix("; ") for i in np.flatnonzero(used)]
        return np.array(texts, object)[index]

    def _extra(self, model: Model, extra: Extra, system: System) -> Array:
        values = np.broadcast_to(self.by_model[model.id].extras[extra.name], len(self.data))
        return extra.kind.convert(values, system) if extra.kind else values

    def _entries(self, model: Model, system: System) -> Iterator[dict[str, Any]]:
        values = self.values(model.id, system)
        extras = [(extra, self._extra(model, extra, system)) for extra in model.extras]
        for start in range(0, len(values), _BATCH):
            batch = slice(start, start + _BATCH)
            entries = [{"value": _or_null(value), "notes": []} for value in values[batch].tolist()]
            for note in self.by_model[model.id].notes:
                for row in np.flatnonzero(note.rows[batch]).tolist():
                    entries[row]["notes"].append(note.text)
            for extra, column in extras:
                unit = extra.kind.unit(system) if extra.kind else ""
                for entry, cell in zip(entries, map(_or_null, column[batch].tolist()), strict=True):
                    entry[extra.name] = {"value": cell, "unit": unit} if unit else cell
            yield from entries


def _or_null(value: float | str) -> Any:
    return (value or None) if isinstance(value, str) else value if math.isfinite(value) else None


def run_models(data: Dataset, models: Sequence[Model], options: Mapping[str, str]) -> Predictions:
    """Raises `InputError` only if the table lacks a whole column for every one of the models."""
    absent = [[n for n in model.inputs(options) if n not in data.specimens] for model in models]
    lacking = _roots(data, [name for names in absent for name in names])
    if all(absent):
        needed = _fields(data, _roots(data, min(absent, key=len)))
        raise InputError(*no_columns(data.table, needed, data.matched, _wanted(data, lacking)))
    notes, warnings = list(data.notes), []
    for name in lacking:
        count = sum(name in names for names in absent)
        notes.append(f"There is no column for {name}, which {count} of the models need.")
    advice = likely_mend(data.table, _wanted(data, lacking), data.matched) if lacking else ""
    mend = advice and f" {advice}"
    if 2 * (idle := sum(map(bool, absent))) > len(models):
        cause = f"Most models could not run ({idle} of {len(models)})"
        warnings.append(f"{cause}, as there is no column for {', '.join(lacking)}.{mend}")
    elif mend:
        notes[-1] += mend
    by_model = {model.id: _run(data, model, options) for model in models}
    return Predictions(data, tuple(models), options, by_model, tuple(notes), tuple(warnings))


def _fields(data: Dataset, names: Sequence[str]) -> list[Field]:
    fields = {field.name: field for field in fields_of(data.family)}
    return [fields[name] for name in names]


def _wanted(data: Dataset, lacking: Sequence[str]) -> list[Field]:
    """The inputs to look for among the spare columns: these, those that give them, the result."""
    sources = [n for n in (_GIVEN_AS.get(name) for name in lacking) if n]
    names = [*lacking, data.family.measured.name, *sources]
    known = {field.name for field in fields_of(data.family)}
    return _fields(data, [n for n in dict.fromkeys(names) if n in known and n not in data.matched])


def _run(data: Dataset, model: Model, options: Mapping[str, str]) -> Prediction:
    """A cell that holds an error gives no number, even where a blank one would be estimated."""
    found = model.run(data.specimens, options)
    if not (data.errors or data.remarks):
        return found
    reads = {
        *model.inputs(options),
        *model.uses,
        *(c.name for c in data.family.categories if c.choices),
    }
    for rule in reversed(data.family.derivations):
        reads.update(rule.needs if rule.name in reads and rule.name not in data.matched else ())
    errors = [note for name, note in data.errors if name in reads]
    good = ~np.any([np.zeros(len(data), bool), *(note.rows for note in errors)], axis=0)
    values = np.where(good, found.values, np.nan)
    notes = [
        *errors,
        *(replace(note, rows=note.rows & good) for note in found.notes),
        *(replace(note, rows=note.rows & ~np.isnan(values)) for note in data.remarks),
    ]
    extras = {
        name: np.where(good, x, "" if x.dtype.kind == "U" else np.nan)
        for name, x in found.extras.items()
    }
    return Prediction(values, extras, [note for note in notes if note.rows.any()])


def _roots(data: Dataset, absent: Sequence[str]) -> list[str]:
    """The absent inputs, without those that would follow once the others were given."""
    names = list(dict.fromkeys(absent))
    for name in reversed(names.copy()):
        rules = (rule for rule in data.family.derivations if rule.name == name)
        if any(
            set(rule.needs) & set(names)
            and all(n in names or n in data.specimens for n in rule.needs)
            for rule in rules
        ):
            names.remove(name)
    return names
