"""What a model and a kind of prediction are, and how a model runs on a table of specimens."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.formula import Source
from fiberdeck.models.specimens import Array, Category, Derivation, Note, Specimens, Variable
from fiberdeck.units import Kind, format_number


@dataclass(frozen=True)
class Option:
    """A choice within a model. The first is the default; ``needs`` adds inputs to a choice."""

    name: str
    about: str
    choices: tuple[str, ...]
    needs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Limit:
    """Part of a range of validity, in words, and the rows that lie outside it."""

    text: str
    outside: Callable[[Specimens], Array]


def between(variable: Variable, low: float | None, high: float | None) -> Limit:
    """A range of one variable, with its ends in N and mm."""
    kind = variable.kind
    ends = [format_number(kind.convert(end, "si"), 3) for end in (low, high) if end is not None]
    words = "up to " if low is None else "at least " if high is None else ""
    floor = -np.inf if low is None else low * (1 - 1e-9)
    ceiling = np.inf if high is None else high * (1 + 1e-9)
    return Limit(
        f"{variable.name} {words}{' to '.join(ends)} {kind.si}".strip(),
        lambda s: (s[variable.name] < floor) | (s[variable.name] > ceiling),
    )


@dataclass(frozen=True)
class Extra:
    """A further output of a model: numbers of a kind in N and mm, or words if it has none.

    ``valid`` is the part of the range of validity that bears on it: in words, and its upper end.
    """

    name: str
    title: str
    kind: Kind | None
    valid: tuple[str, float] | None = None


@dataclass(frozen=True, eq=False)
class Prediction:
    """A value for each row, in N and mm: NaN, with a ``missing`` note, where there is none."""

    values: Array
    extras: Mapping[str, Array]
    notes: Sequence[Note]

    def notes_on(self, row: int) -> list[str]:
        return [note.text for note in self.notes if note.rows[row]]


@dataclass(frozen=True)
class Model:
    """An unfactored prediction.

    ``compute(specimens, **options)`` gives the values, or a tuple of them and each of ``extras``.
    It reads ``needs``, without which a row gets no number, and ``uses``, which it can do without.
    ``cautions`` mark rows that are within its range, but for which it is less sure.
    """

    id: str
    kind: str
    title: str
    source: Source
    compute: Callable[..., Any]
    needs: tuple[str, ...]
    uses: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    options: tuple[Option, ...] = ()
    extras: tuple[Extra, ...] = ()
    remark: str = ""
    aliases: tuple[str, ...] = ()
    cautions: tuple[Limit, ...] = ()
    made_by: "Callable[[], Model] | None" = field(default=None, compare=False)

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        """Its limits are lambdas, so a pickle holds only ``made_by``, which gives it again."""
        return (self.made_by, ()) if self.made_by else super().__reduce_ex__(protocol)

    @property
    def citation(self) -> str:
        return self.source.reference.citation or self.source.reference.name

    def inputs(self, options: Mapping[str, str] | None = None) -> tuple[str, ...]:
        """The variables that a row must have, under these options."""
        chosen = self._choices(options)
        added = (name for o in self.options for name in o.needs.get(chosen[o.name], ()))
        return tuple(dict.fromkeys((*self.needs, *added)))

    def run(self, specimens: Specimens, options: Mapping[str, str] | None = None) -> Prediction:
        """Predict every row. Options that belong to other models are ignored."""
        with np.errstate(all="ignore"):
            outputs = self.compute(specimens, **self._choices(options))
            outside = [(limit.text, limit.outside(specimens)) for limit in self.limits]
        values, *extras = outputs if isinstance(outputs, tuple) else (outputs,)
        for extra, array in zip(self.extras, extras, strict=True):
            if extra.valid:
                outside.append((extra.valid[0], array > extra.valid[1]))
        inputs = self.inputs(options)
        missing = list(_without_number(specimens, inputs, values))
        notes = [
            *(Note(f"outside the range of validity: {t}", rows, "range") for t, rows in outside),
            *(Note(each.text, each.outside(specimens), "derived") for each in self.cautions),
            *(note for name in (*inputs, *self.uses) for note in specimens.notes(name)),
        ]
        if missing:
            good = ~np.logical_or.reduce([note.rows for note in missing])
            values = np.where(good, values, np.nan)
            extras = [np.where(good, x, "" if x.dtype.kind == "U" else np.nan) for x in extras]
            notes = [Note(note.text, note.rows & good, note.level) for note in notes]
        return Prediction(
            values,
            {extra.name: array for extra, array in zip(self.extras, extras, strict=True)},
            list({note.text: note for note in (*missing, *notes) if note.rows.any()}.values()),
        )

    def _choices(self, options: Mapping[str, str] | None) -> dict[str, str]:
        return {o.name: (options or {}).get(o.name, o.choices[0]) for o in self.options}


def _without_number(specimens: Specimens, inputs: Sequence[str], values: Array) -> Iterator[Note]:
    unexplained = ~(np.isfinite(values) & (values >= 0))
    for name in inputs:
        if (rows := specimens.lacking(name)).any():
            unexplained &= ~rows
            yield Note(f"needs {name}, which is missing", rows, "missing")
    if unexplained.any():
        yield Note("the equation has no answer for these inputs", unexplained, "missing")


@dataclass(frozen=True)
class Family:
    """A kind of prediction: its table's columns, what a test measures, and its models.

    A column named in ``dispensable`` only refines a model. One that cannot be read is passed over
    with a note, and does not stop the others.
    """

    name: str
    title: str
    variables: tuple[Variable, ...]
    categories: tuple[Category, ...]
    derivations: tuple[Derivation, ...]
    measured: Variable
    models: tuple[Model, ...]
    dispensable: tuple[str, ...] = ()
    made_by: "Callable[[tuple[Model, ...]], Family] | None" = field(default=None, compare=False)

    def __reduce__(self) -> tuple[Any, ...]:
        """As for a model: a pickle holds the models, and how to find the rest."""
        return self.made_by, (self.models,)

    @property
    def options(self) -> dict[str, Option]:
        return {option.name: option for model in self.models for option in model.options}

    def specimens(self, columns: Mapping[str, Any]) -> Specimens:
        """``columns`` are arrays or single values by name, in N and mm; words are the choices."""
        return Specimens(columns, self.categories, self.derivations)

    def model(self, name: str) -> Model:
        known = {key.lower(): each for each in self.models for key in (each.id, *each.aliases)}
        if (found := known.get(name.strip().lower())) is None:
            raise bad_input("model", f'"{name}" is not a {self.name} model.', suggest(name, known))
        return found

    def check_options(self, options: Mapping[str, object]) -> dict[str, str]:
        """The options as the models spell them. Raises `InputError` for any that is unknown."""
        known, checked, problems = self.options, {}, []
        for key, value in options.items():
            name, choice = key.strip().lower().replace("-", "_"), str(value).strip().lower()
            if name not in known:
                cause = f'"{key}" is not an option of the {self.name} models.'
                problems.append(Problem("option", cause, suggest(name, known)))
            elif choice not in known[name].choices:
                mend = f"Use one of: {', '.join(known[name].choices)}."
                problems.append(Problem(f"option {name}", f'"{value}" is not known.', mend))
            checked[name] = choice
        if problems:
            raise InputError(*problems)
        return checked
