"""Finding named quantities among a table's columns, and reading them in N and mm."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches

import numpy as np

from fiberdeck import units
from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.tabular.fields import Field, Matched
from fiberdeck.tabular.guessing import column_flag, fitting_units, list_headings, no_columns
from fiberdeck.tabular.headings import fold, heading_unit, readings, split_heading
from fiberdeck.tabular.numbers import cell_error, is_missing, read_numbers
from fiberdeck.tabular.table import Array, Table, list_rows
from fiberdeck.units import Unit, format_number

_FAULTS_SHOWN = 5
_BATCH = 10_000


def parse_mappings(texts: Iterable[str]) -> dict[str, str]:
    """``NAME (UNIT)=HEADING`` from the command line. Without ``=``, the heading is the name."""
    pairs = (text.partition("=") for text in texts)
    return {k.strip(): v.strip() if sign else split_heading(k)[0] for k, sign, v in pairs}


def known_headings(fields: Iterable[Field], columns: Mapping[str, str] | None = None) -> list[str]:
    """The names by which a reader can tell the row of headings."""
    names = [name for field in fields for name in field.spellings]
    return [*names, *filter(None, (columns or {}).values())]


def match(
    table: Table,
    fields: Sequence[Field],
    columns: Mapping[str, str] | None = None,
    skip: Iterable[int] = (),
) -> Matched:
    """Read each field that the table has. Raises `InputError` with all that is wrong.

    ``columns`` maps a name, with a unit if the heading has none, to a heading; or to "" to have
    that field left out. No field is looked for in the columns at the indices in ``skip``.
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
    taken = {found[0] for found in mapped.values() if found} | set(skip)
    matched, lacking = Matched({}, {}, {}, {}), []
    candidates = _candidates(table, fields, taken)
    for field in fields:
        try:
            found = mapped[field.name] if field.name in mapped else _best(table, field, candidates)
            if found:
                matched.places[field.name], matched.units[field.name] = found
                matched.values[field.name] = _read(table, field, *found)
                values = matched[field.name]
                blank = np.isnan(values) if field.kind else values == ""
                matched.errors[field.name] = _errors(table.columns[found[0]], blank)
            elif field.required:
                lacking.append(field)
        except InputError as error:
            problems += error.problems
    problems += no_columns(table, lacking, matched)
    if problems:
        raise InputError(*problems).located(file=table.name)
    return matched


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


def recognise(heading: str, fields: Sequence[Field]) -> tuple[Field, str, int] | None:
    """The field that a heading names, its unit, and a rank: 0 for the name as it is spelled."""
    for name, unit in readings(heading):
        ranked = []
        for order, field in enumerate(fields):
            if fold(name) in field.spellings:
                rank = 0 if name == field.name else 1 + field.spellings.index(fold(name))
                fits = _may_measure(unit, field)
                if _is_fallback(field, rank) and field.kind and field.kind.si:
                    fits &= heading_unit(unit) is not None
                # A wrong unit in brackets is a slip to report, unless the name is only a fallback.
                if fits or (heading[-1:] in ")]" and not _is_fallback(field, rank)):
                    ranked.append((not fits, rank, order))
        if ranked:
            _, rank, order = min(ranked)
            return fields[order], unit, rank
    return None


def _is_fallback(field: Field, rank: int) -> bool:
    return rank > len(field.spellings) - len(field.fallbacks)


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
        if index not in taken and (known := recognise(heading, fields)):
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
        if (other_rank == rank or (rank > 1 and not _is_fallback(field, other_rank)))
        and (other_unit != unit or not np.array_equal(table.columns[other], table.columns[index]))
    ]
    if rivals and field.kind:
        listed = list_headings([table.headings[i] for i in sorted([index, *rivals])])
        mend = f'Choose with --column "{field.name}=HEADING", or use none with "{field.name}=".'
        raise bad_input("", f"More than one column could be {field.name}: {listed}.", mend)
    return index, unit


def _mapping(
    table: Table, fields: Sequence[Field], name: str, heading: str
) -> tuple[str, tuple[int, str] | None]:
    place = f'--column "{name}={heading}"'
    known = recognise(name, fields)
    if known is None and recognise(heading, fields) and find_column(table, name):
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
        mend = f'Did you mean "{near[0]}"?' if near else f"It has {list_headings(table.headings)}."
        raise bad_input(place, f'The table has no heading "{heading}".', mend)
    return field.name, (found[0], unit or split_heading(table.headings[found[0]])[1])


def _read(table: Table, field: Field, index: int, unit_name: str) -> Array:
    cells, heading = table.columns[index], table.headings[index]
    if field.kind is None:
        return _words(cells)
    place = f'column "{heading}"'
    numbers = read_numbers(cells, field.kind, table.marks)
    faults = {text: why for text, why in numbers.faults.items() if not cell_error(text)}
    problems = list(_faults(table, index, faults))
    values, bare = numbers.values, ~numbers.have_unit & ~np.isnan(numbers.values)
    unit = heading_unit(unit_name or ("" if field.kind.si else "-"))
    if bare.any() and (unit is None or unit.dimension != field.kind.dimension):
        raise InputError(
            Problem(place, *_unit_problem(field, heading, unit_name, values[bare])), *problems
        )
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


def _words(cells: Array) -> Array:
    words = cells.copy()
    for start in range(0, len(words), _BATCH):
        batch = words[start : start + _BATCH]
        texts = batch.tolist()
        if blank := {text for text in set(texts) if is_missing(text) or cell_error(text)}:
            batch[[text in blank for text in texts]] = ""
    return words


def _errors(cells: Array, blank: Array) -> dict[str, Array]:
    return {sign: cells == sign for sign in sorted(filter(cell_error, set(cells[blank].tolist())))}


def _faults(table: Table, index: int, faults: Mapping[str, str]) -> Iterator[Problem]:
    place, cells = f'column "{table.headings[index]}"', table.columns[index]
    for text in list(faults)[:_FAULTS_SHOWN]:
        rows = [row for row, cell in enumerate(cells.tolist()) if cell == text]
        yield Problem(f"{place}, {list_rows(table.lines[rows])}", faults[text])
    if len(faults) > _FAULTS_SHOWN:
        yield Problem(place, f"{len(faults) - _FAULTS_SHOWN:,} more values cannot be read.")


def _unit_problem(field: Field, heading: str, unit: str, written: Array) -> tuple[str, str]:
    assert field.kind is not None
    usual = ["%", "-"] if field.kind == units.PERCENT else [field.kind.si, field.kind.us]
    forms = " or ".join(f'"{field.name} ({name or "-"})"' for name in dict.fromkeys(usual))
    likely = (f"{field.name} ({each.name})" for each in fitting_units(field, written))
    mapping = column_flag(next(likely, field.heading()), heading)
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
    fitting = [other.name for other in fitting_units(field, written)]
    if not fitting or outside.sum() < len(written) / 2:
        return cause, "Correct the value, or leave the cell empty if it is not known."
    words = " or ".join({"-": "fractions", "%": "percentages"}.get(n, f"in {n}") for n in fitting)
    forms = " or ".join(f'"{field.name} ({name})"' for name in fitting)
    return cause, f"If the values are {words}, head the column so: {forms}."
