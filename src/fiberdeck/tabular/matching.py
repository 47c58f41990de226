"""Finding named quantities among a table's columns, and reading them in N and mm."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

import numpy as np

from fiberdeck import units
from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.tabular.headings import fold, heading_unit, readings, split_heading
from fiberdeck.tabular.numbers import is_missing, read_numbers
from fiberdeck.tabular.table import TEXT, Array, Table, list_rows
from fiberdeck.units import Kind, Unit, format_number

_FAULTS_SHOWN = 5
_HEADINGS_SHOWN = 30
_IN_WORDS = re.compile(r"[A-Za-z ]{5,}")
_USUAL_UNITS = "% - mm in m cm ft mm2 in2 cm2 MPa GPa ksi psi kN N kip lb kN-m N-mm kip-ft kip-in"


@dataclass(frozen=True)
class Field:
    """A column to look for: numbers of a kind, from ``low`` to ``high`` in N and mm, or words."""

    name: str
    kind: Kind | None = None
    aliases: tuple[str, ...] = ()
    low: float = -np.inf
    high: float = np.inf
    required: bool = False

    @cached_property
    def spellings(self) -> list[str]:
        """Its folded names, the likeliest first; then words with a symbol, as in ``Width, b``.

        Both must name it: in ``Bar diameter, d`` the symbol alone would mislead.
        """
        names = (self.name, *self.aliases)
        words = [name for name in names if self.kind and _IN_WORDS.fullmatch(name)]
        symbols = [name for name in names if name not in words]
        pairs = (text for w in words for s in symbols for text in (w + s, s + w))
        return [fold(name) for name in (*names, *pairs)]

    def heading(self, system: units.System = "si") -> str:
        unit = self.kind.unit(system) if self.kind else ""
        return f"{self.name} ({unit})" if unit else self.name


@dataclass(frozen=True, eq=False)
class Matched:
    """The fields that were found: numbers in N and mm with NaN for none, or words with "".

    ``places`` holds the index of each one's column, and ``units`` the unit of its heading.
    """

    values: dict[str, Array]
    places: dict[str, int]
    units: dict[str, str]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __getitem__(self, name: str) -> Array:
        return self.values[name]


def parse_mappings(texts: Iterable[str]) -> dict[str, str]:
    """``NAME (UNIT)=HEADING`` from the command line. Without ``=``, the heading is the name."""
    pairs = (text.partition("=") for text in texts)
    return {k.strip(): v.strip() if sign else split_heading(k)[0] for k, sign, v in pairs}


def known_headings(fields: Iterable[Field], columns: Mapping[str, str] | None = None) -> list[str]:
    """The names by which a reader can tell the row of headings."""
    names = [name for field in fields for name in field.spellings]
    return [*names, *filter(None, (columns or {}).values())]


def match(
    table: Table, fields: Sequence[Field], columns: Mapping[str, str] | None = None
) -> Matched:
    """Read each field that the table has. Raises `InputError` with all that is wrong.

    ``columns`` maps a name, with a unit if the heading has none, to a heading; or to "" to have
    that field left out.
    """
    problems: list[Problem] = []
    mapped: dict[str, tuple[int, str] | None] = {}
    for name, heading in (columns or {}).items():
        try:
            mapped.update([_mapping(table, fields, name, heading)])
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems).located(file=table.name)
    taken = {found[0] for found in mapped.values() if found}
    matched, lacking = Matched({}, {}, {}), []
    candidates = _candidates(table, fields, taken)
    for field in fields:
        try:
            found = mapped[field.name] if field.name in mapped else _best(table, field, candidates)
            if found:
                matched.places[field.name], matched.units[field.name] = found
                matched.values[field.name] = _read(table, field, *found)
            elif field.required:
                lacking.append(field)
        except InputError as error:
            problems += error.problems
    problems += [no_column(table, field, matched) for field in lacking]
    if problems:
        raise InputError(*problems).located(file=table.name)
    return matched


def no_column(table: Table, field: Field, matched: Matched) -> Problem:
    """The problem of a field that is needed and was not found."""
    spare = [h for i, h in enumerate(table.headings) if i not in matched.places.values()]
    mend = f'Head a column "{field.heading()}", or name one with --column "{field.name}=HEADING".'
    if spare:
        mend += f" Not recognised: {_list_headings(spare)}."
    return Problem("", f"There is no column for {field.name}.", mend, table.name)


def find_column(table: Table, heading: str) -> list[int]:
    """The columns with this heading, which may be given without its unit."""
    for same in (str, fold):
        whole = [i for i, h in enumerate(table.headings) if same(h) == same(heading)]
        names = [
            index
            for index, text in enumerate(table.headings)
            if any(same(name) == same(heading) for name, _ in readings(text))
        ]
        if whole or names:
            return whole or names
    return []


def _list_headings(headings: Sequence[str]) -> str:
    more = ", ..." if len(headings) > _HEADINGS_SHOWN else ""
    return ", ".join(f'"{heading[:40]}"' for heading in headings[:_HEADINGS_SHOWN]) + more


def _recognise(heading: str, fields: Sequence[Field]) -> tuple[Field, str, int] | None:
    """The field that a heading names, its unit, and a rank: 0 for the name as it is spelled."""
    for name, unit in readings(heading):
        fitting = [f for f in fields if heading[-1:] in ")]" or _may_measure(unit, f)]
        ranked = [
            (0 if name == field.name else 1 + field.spellings.index(fold(name)), order)
            for order, field in enumerate(fitting)
            if fold(name) in field.spellings
        ]
        if ranked:
            rank, order = min(ranked)
            return fitting[order], unit, rank
    return None


def _may_measure(unit: str, field: Field) -> bool:
    """Whether the end of a heading such as ``A_cm2`` can be this field's unit."""
    found = heading_unit(unit)
    return found is None or (field.kind is not None and found.dimension == field.kind.dimension)


def _candidates(
    table: Table, fields: Sequence[Field], taken: set[int]
) -> dict[str, list[tuple[int, int, str]]]:
    """By field, the rank, index and unit of each column that could hold it."""
    found: dict[str, list[tuple[int, int, str]]] = {}
    for index, heading in enumerate(table.headings):
        if index not in taken and (known := _recognise(heading, fields)):
            field, unit, rank = known
            found.setdefault(field.name, []).append((rank, index, unit))
    return found


def _best(
    table: Table, field: Field, candidates: Mapping[str, list[tuple[int, int, str]]]
) -> tuple[int, str] | None:
    if field.name not in candidates:
        return None
    (rank, index, unit), *others = sorted(candidates[field.name])
    rivals = [
        other
        for other_rank, other, other_unit in others
        if (other_rank == rank or rank > 1)
        and (other_unit != unit or not np.array_equal(table.columns[other], table.columns[index]))
    ]
    if rivals and field.kind:
        listed = _list_headings([table.headings[i] for i in sorted([index, *rivals])])
        mend = f'Choose with --column "{field.name}=HEADING", or use none with "{field.name}=".'
        raise bad_input("", f"More than one column could be {field.name}: {listed}.", mend)
    return index, unit


def _mapping(
    table: Table, fields: Sequence[Field], name: str, heading: str
) -> tuple[str, tuple[int, str] | None]:
    place = f'--column "{name}={heading}"'
    known = _recognise(name, fields)
    if known is None and _recognise(heading, fields) and find_column(table, name):
        return _mapping(table, fields, heading, name)
    if known is None:
        stem = split_heading(name)[0]
        mend = suggest(stem, [field.name for field in fields])
        raise bad_input(place, f'"{stem}" is not the name of an input.', mend)
    field, unit, _ = known
    if not heading:
        return field.name, None
    found = find_column(table, heading)
    if not found and not unit:
        stem, unit = split_heading(heading)
        found = find_column(table, stem)
    if len(found) > 1:
        raise bad_input(place, f'{len(found)} columns are headed "{heading}".', "Rename one.")
    if not found:
        near = get_close_matches(heading[:100], table.headings, n=1)
        mend = f'Did you mean "{near[0]}"?' if near else f"It has {_list_headings(table.headings)}."
        raise bad_input(place, f'The table has no heading "{heading}".', mend)
    return field.name, (found[0], unit or split_heading(table.headings[found[0]])[1])


def _read(table: Table, field: Field, index: int, unit_name: str) -> Array:
    cells, heading = table.columns[index], table.headings[index]
    if field.kind is None:
        texts = cells.tolist()
        blank = set(filter(is_missing, set(texts)))
        return np.array(["" if text in blank else text for text in texts], TEXT)
    place = f'column "{heading}"'
    numbers = read_numbers(cells, field.kind, table.marks)
    problems = list(_faults(table, index, numbers.faults))
    values, bare = numbers.values, ~numbers.have_unit & ~np.isnan(numbers.values)
    unit = heading_unit(unit_name or ("" if field.kind.si else "-"))
    if bare.any() and (unit is None or unit.dimension != field.kind.dimension):
        raise InputError(Problem(place, *_unit_problem(field, heading, unit_name)), *problems)
    if unit is not None:
        values = np.where(bare, values * unit.size, values)
    slack = 1e-9 * np.abs(values)
    outside = (values + slack < field.low) | (values - slack > field.high)
    if outside.any():
        shown = unit if unit and bare[outside].all() else units.unit(field.kind.si)
        rows = list_rows(table.lines[outside])
        problems.append(Problem(f"{place}, {rows}", *_range_problem(field, values, outside, shown)))
    if problems:
        raise InputError(*problems)
    return values


def _faults(table: Table, index: int, faults: Mapping[str, str]) -> Iterator[Problem]:
    place, cells = f'column "{table.headings[index]}"', table.columns[index]
    for text in list(faults)[:_FAULTS_SHOWN]:
        rows = [row for row, cell in enumerate(cells.tolist()) if cell == text]
        yield Problem(f"{place}, {list_rows(table.lines[rows])}", faults[text])
    if len(faults) > _FAULTS_SHOWN:
        yield Problem(place, f"{len(faults) - _FAULTS_SHOWN:,} more values cannot be read.")


def _unit_problem(field: Field, heading: str, unit: str) -> tuple[str, str]:
    assert field.kind is not None
    usual = ["%", "-"] if field.kind == units.PERCENT else [field.kind.si, field.kind.us]
    forms = " or ".join(f'"{field.name} ({name or "-"})"' for name in dict.fromkeys(usual))
    mapping = f'--column "{field.heading()}={heading}"'
    mend = f"Head it {forms}, whichever it is, or give the unit as in {mapping}."
    if not unit:
        return f"The unit of {field.name} is not given.", mend
    if heading_unit(unit) is None:
        return f'The unit "{unit}" is not known.', mend
    cause = f'"{unit}" is not a unit of {field.kind.name}.'
    return cause, f'{mend} If it is not {field.name}, add --column "{field.name}=".'


def _range_problem(field: Field, values: Array, outside: Array, unit: Unit) -> tuple[str, str]:
    def show(value: float) -> str:
        return f"{format_number(value / unit.size)} {unit.name.strip('-')}".strip()

    span = f"{show(field.low)} to {show(field.high)}"
    if np.isinf(field.low) or np.isinf(field.high):
        span = f"at least {show(field.low)}" if field.low > -np.inf else f"up to {show(field.high)}"
    cause = f"{show(values[outside][0])} is not a possible {field.name}; expected {span}."
    written = values[~np.isnan(values)] / unit.size
    others = (heading_unit(name) for name in _USUAL_UNITS.split())
    fitting = [
        other.name
        for other in others
        if other and other.dimension == unit.dimension
        if field.low <= written.min() * other.size and written.max() * other.size <= field.high
    ]
    if not fitting or outside.sum() < len(written) / 2:
        return cause, "Correct the value, or leave the cell empty if it is not known."
    words = " or ".join({"-": "fractions", "%": "percentages"}.get(n, f"in {n}") for n in fitting)
    return cause, f'If the values are {words}, head the column so: "{field.name} ({fitting[0]})".'
