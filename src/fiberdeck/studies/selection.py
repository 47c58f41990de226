"""Choosing and grouping the rows of a table: ``a/d >= 2.5``, ``fibre = glass``, ``fc: 50 MPa``."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fiberdeck.errors import InputError, bad_input, suggest
from fiberdeck.models.specimens import Array, Category
from fiberdeck.quantities import parse_quantity
from fiberdeck.studies.dataset import ID, Dataset, fields_of, spell
from fiberdeck.tabular import fold
from fiberdeck.tabular.matching import find_column
from fiberdeck.tabular.numbers import read_numbers
from fiberdeck.units import RATIO, Kind, System, format_number

MAX_GROUPS = 200
NOT_GIVEN = "not given"
_CONDITION = re.compile(r"\s*(.+?)\s*(<=|>=|!=|==|=|<|>)\s*([^\s<>=].*?)\s*", re.S)
_SIGNS = str.maketrans({"≥": ">=", "≤": "<=", "≠": "!="})
_USUAL_BANDS = {"a/d": [2.5, 4.0]}
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class _Column:
    """Numbers of a ``kind`` in N and mm, or words if it has none."""

    name: str
    values: Array
    kind: Kind | None = None
    category: Category | None = None


def select(data: Dataset, condition: str, place: str) -> Array:
    """The rows that meet a condition. A row with no number meets no condition on it."""
    try:
        found = _CONDITION.fullmatch(condition.translate(_SIGNS))
        if found is None:
            mend = 'Write it like "a/d >= 2.5", "fc < 50 MPa" or "fibre = glass".'
            raise bad_input("", "This is not a condition.", mend)
        column, sign, wanted = _find(data, found[1], found[3]), found[2], found[3]
        if column.kind is None and sign in ("=", "==", "!="):
            chosen = _among(column, wanted)
            return ~chosen if sign == "!=" else chosen
        values, kind = _numbers(data, column)
        return _compare(values, sign, parse_quantity(wanted, kind))
    except InputError as error:
        raise error.located(place=f'{place} "{condition}"') from None


@dataclass(frozen=True, eq=False)
class Grouping:
    """``index`` places each row among the words, or else the bands between the edges."""

    name: str
    index: Array
    words: tuple[str, ...] = ()
    edges: tuple[float, ...] = ()
    kind: Kind = RATIO

    def labels(self, system: System) -> list[str]:
        if not self.edges:
            return [word or NOT_GIVEN for word in self.words]
        ends = [format_number(self.kind.convert(edge, system), 3) for edge in self.edges]
        between = (f"{low} to under {high}" for low, high in pairwise(ends))
        unit = f" {self.kind.unit(system)}".rstrip()
        bands = [f"{band}{unit}" for band in (f"under {ends[0]}", *between)]
        return [*bands, f"{ends[-1]}{unit} or more", NOT_GIVEN]


def group(data: Dataset, request: str, among: Array) -> Grouping:
    """By a column's words, or by bands of its numbers: those after a colon, or else quartiles."""
    try:
        name, _, edges = request.partition(":")
        column = _find(data, re.sub(r"[ _-]bands?\s*$", "", name, flags=re.I), edges)
        if column.kind is None and not edges.strip():
            return _by_words(column, among)
        values, kind = _numbers(data, column)
        cuts = _edges(edges, kind) or _USUAL_BANDS.get(column.name) or _quartiles(values[among])
        if len(cuts) >= MAX_GROUPS:
            raise _too_many(len(cuts) + 1)
    except InputError as error:
        raise error.located(place=f'--by "{request}"') from None
    bands = np.searchsorted(cuts, values + _ROUNDING * np.abs(values), side="right")
    index = np.where(np.isnan(values), len(cuts) + 1, bands)
    return Grouping(column.name, index, edges=tuple(cuts), kind=kind)


def _find(data: Dataset, name: str, limits: str) -> _Column:
    """A dispensable column of numbers is taken as it is written, unless ``limits`` has a unit."""
    fields = fields_of(data.family)
    named = [field for field in fields if field.name == name.strip()]
    named += [field for field in fields if fold(name) == fold(field.name)]
    headed = find_column(data.table, name.strip())[:1]
    named += [field for field in fields if [data.matched.places.get(field.name)] == headed]
    if not headed:
        named += [field for field in fields if fold(name) in map(fold, field.aliases)]
    categories = {category.name: category for category in data.family.categories}
    for field in named:
        if field == ID:
            return _Column(ID.name, np.array(data.ids, object))
        spare = field.kind and field.name in data.family.dispensable
        if headed and spare and not re.search(r"[a-z]\s*$", limits, re.I):
            break
        if field.name in data.specimens:
            values = data.specimens[field.name]
            return _Column(field.name, values, field.kind, categories.get(field.name))
    if headed:
        return _Column(data.table.headings[headed[0]], data.table.columns[headed[0]])
    present = [field.name for field in fields if field.name in data.specimens]
    mend = suggest(name, [*present, *data.other_headings])
    raise bad_input("", f'The table has no column "{name.strip()}".', mend)


def _numbers(data: Dataset, column: _Column) -> tuple[Array, Kind]:
    """A column that is not an input is compared as it is written, without units."""
    if column.kind is not None:
        return column.values, column.kind
    numbers = read_numbers(column.values.astype(np.dtypes.StringDType()), RATIO, data.table.marks)
    if numbers.faults:
        cause = f'{column.name} holds words, such as "{next(iter(numbers.faults))[:40]}".'
        raise bad_input("", cause, "Compare it with = or !=, and group by it without bands.")
    return numbers.values, RATIO


def _among(column: _Column, wanted: str) -> Array:
    """The rows that hold this word, or one of these words between commas."""
    texts = column.values.tolist()
    present = {text: _key(text) for text in dict.fromkeys(texts)}
    words = [wanted] if _key(wanted) in present.values() else wanted.split(",")
    words = [spell(column.category, w.strip()) if column.category else w.strip() for w in words]
    known = {*present.values(), *(column.category.choices if column.category else ())}
    for word in words:
        if _key(word) not in known:
            mend = suggest(word, list(filter(None, present))[:MAX_GROUPS])
            raise bad_input("", f'No row has "{word}" for {column.name}.', mend)
    keys = set(map(_key, words))
    return np.array([present[text] in keys for text in texts])


def _key(word: str) -> str:
    return " ".join(word.casefold().split())


def _compare(values: Array, sign: str, limit: float) -> Array:
    """Values that differ only by rounding, as after a change of unit, are equal."""
    margin = _ROUNDING * abs(limit)
    below, above = values < limit - margin, values > limit + margin
    equal = ~(below | above | np.isnan(values))
    if sign == "!=":
        return below | above
    chosen: Array = (below & ("<" in sign)) | (above & (">" in sign)) | (equal & ("=" in sign))
    return chosen


def _by_words(column: _Column, among: Array) -> Grouping:
    texts = column.values[among].tolist()
    keys = {text: _key(text) for text in dict.fromkeys(texts)}
    first = {key: text for text, key in reversed(keys.items())}
    if len(first) > MAX_GROUPS:
        raise _too_many(len(first))
    order = {key: place for place, key in enumerate(sorted(first, key=lambda k: (not k, k)))}
    index = np.full(len(among), -1)
    index[among] = [order[keys[text]] for text in texts]
    return Grouping(column.name, index, words=tuple(first[key] for key in order))


def _too_many(count: int) -> InputError:
    cause = f"This makes {count:,} groups, and the limit is {MAX_GROUPS}."
    return bad_input("", cause, 'Filter the rows, or give a few bands, as in "d: 200, 400 mm".')


def _edges(text: str, kind: Kind) -> list[float]:
    """``40, 60 MPa``: a number without a unit takes that of the last."""
    parts = [part.strip() for part in re.split(r"[,;]", text) if part.strip()]
    unit = re.sub(r"^[\d.\s+-]*", "", parts[-1]) if parts else ""
    whole = (f"{part} {unit}" if re.fullmatch(r"[\d.+-]+", part) else part for part in parts)
    return sorted({parse_quantity(part, kind) for part in whole})


def _quartiles(values: Array) -> list[float]:
    known = values[~np.isnan(values)]
    if not len(known):
        raise bad_input("", "No row has a number for it.", "Group by another column.")
    return sorted({float(f"{cut:.3g}") for cut in np.quantile(known, [0.25, 0.5, 0.75])})
