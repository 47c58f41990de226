"""Tables of tensile tests: a row for each specimen, or for each reading of load and strain."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.lab.coupons import (
    Coupon,
    chord_modulus,
    is_valid_failure,
    mentions_a_fault,
    rising_curve,
)
from fiberdeck.lab.records import Array, Indices, Origin, upright
from fiberdeck.lab.tables.columns import (
    Columns,
    first_given,
    known_names,
)
from fiberdeck.lab.tables.tensile_columns import (
    FIELDS,
    PLAUSIBLE_STRENGTH,
    holds_readings,
    name_records,
    require_result,
    tensile_columns,
)
from fiberdeck.lab.tensile import TensileTests, reduce_tensile
from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.sizes import standard_size
from fiberdeck.tabular import Table, fold, list_rows
from fiberdeck.units import AREA, STRESS

_AGREE = 0.02
_PROBLEMS_SHOWN = 10
_YES = re.compile(r"(?:y|yes|true|valid|ok|pass\w*|good|j|ja|wahr|oui)\b.*|1(?:[.,]0+)?|[✓✔].?|")
_NO = re.compile(
    r"(?:n|no|not|false|bad|nein|falsch|ungültig|non)\b.*|fail(?:ed)?|0(?:[.,]0+)?|[✗✘].?"
)

_FIBRES = {"glass": "gfrp", "basalt": "bfrp", "carbon": "cfrp", "aramid": "afrp"}


@dataclass(frozen=True)
class Stated:
    """What holds for each specimen of which the table does not say otherwise."""

    size: str = ""
    material: str = ""
    area: float = math.nan
    maker_strength: float = math.nan
    maker_modulus: float = math.nan


def tensile_tests(
    tables: Sequence[Table],
    stated: Stated | None = None,
    exclude: Iterable[str] = (),
    mappings: Mapping[str, str] | None = None,
) -> TensileTests:
    """Reduce one table, or several, such as a testing machine's file for each specimen."""
    sources = [tensile_columns(table, mappings) for table in tables]
    coupons, files, parts = [], Counter(table.name for table in tables), Counter[str]()
    for columns in sources:
        parts[file := columns.table.name] += 1
        stem = f"{columns.stem} {parts[file]}" if files[file] > 1 else columns.stem
        sheets = [table.sheet for table in tables if table.name == file]
        named = files[file] > 1 and sheets.count(columns.table.sheet) == 1
        coupons += _coupons(columns, stated or Stated(), columns.table.sheet if named else stem)
    dropped = known_names("--exclude", exclude, [coupon.name for coupon in coupons])
    coupons = [
        replace(c, set_aside="excluded by name") if c.name in dropped else c for c in coupons
    ]
    _check_strengths(coupons, tables[0].name if len(tables) == 1 else "")
    return reduce_tensile(coupons, Origin.joined([columns.origin() for columns in sources]))


def _coupons(columns: Columns, stated: Stated, stem: str) -> list[Coupon]:
    require_result(columns)
    lines, raw = columns.table.lines, holds_readings(columns)
    labels = {name: columns.filled(name) for name in ("product", "size", "material")}
    if unit := columns.matched.units.get("size"):
        labels["size"][:] = [f"{s} {unit}" if s[-1:].isdigit() else s for s in labels["size"]]
    if raw:
        names, written = name_records(columns, stem)
    else:
        names, written = columns.words("specimen"), np.full(len(lines), np.nan)
        names[names == ""] = [f"row {line}" for line in lines[names == ""]]
        _note_blanks(columns)
        _note_validity(columns)
        _note_remarks(columns)
    words = labels | {name: columns.words(name) for name in ("failure", "valid")}
    words |= {"specimen": names, "exclude": columns.exclusions()}
    numbers = {field.name: columns.numbers(field.name) for field in FIELDS if field.kind}
    numbers["written area"] = written
    sections = () if raw else (numbers["area"].astype(str), numbers["diameter"].astype(str))
    coupons = []
    problems: list[Problem] = []
    for rows in columns.groups(names, labels["product"], labels["size"], *sections):
        try:
            if rows.size > 1 and not raw:
                mend = "Give each specimen its own name. A record needs a column of time or strain."
                raise bad_input("", f'"{names[rows[0]]}" is on more than one row.', mend)
            coupon = _described({k: first_given(v[rows]) for k, v in words.items()}, stated)
            coupons.append(_measured(coupon, numbers, rows, stated))
        except InputError as error:
            problems += error.located(place=list_rows(lines[rows])).problems
    if problems:
        raise columns.error(*problems[:_PROBLEMS_SHOWN])
    return coupons


def _note_blanks(columns: Columns) -> None:
    """What stands in for a blank cell among filled ones."""
    taken = dict.fromkeys(("product", "size", "material"), "that of the row above is taken")
    for name, instead in (
        taken | dict.fromkeys(("failure", "valid"), "the test counts as valid")
    ).items():
        blank = columns.words(name) == ""
        if name in taken:
            blank &= columns.filled(name) != ""
        if blank.any() and name in columns:
            rows = list_rows(columns.table.lines[blank])
            columns.notes.append(f"In {rows}, {name} is blank, so {instead}.")


def _says_invalid(cell: str) -> bool:
    word = cell.lower()
    return not _YES.fullmatch(word) and (bool(_NO.fullmatch(word)) or mentions_a_fault(word))


def _note_validity(columns: Columns) -> None:
    """An x may be a tick or a cross. Leaving a weak test out on a guess would flatter the lot."""
    cells = columns.words("valid")
    if unclear := [c for c in cells if not (_YES.fullmatch(c.lower()) or _says_invalid(c))]:
        rows = list_rows(columns.table.lines[np.isin(cells, unclear)])
        columns.notes.append(
            f'In {rows}, valid is neither "yes" nor "no", so the test counts as valid.'
        )


def _note_remarks(columns: Columns) -> None:
    """A column that is not read may be the only one to say that a bar slipped."""
    table = columns.table
    if "failure" in columns:
        return
    counted = (columns.exclusions() == "") & [not _says_invalid(w) for w in columns.words("valid")]
    for index in sorted(set(range(len(table.headings))) - set(columns.matched.places.values())):
        rows = counted & [mentions_a_fault(cell) for cell in table.columns[index].tolist()]
        if rows.any():
            heading = table.headings[index]
            columns.notes.append(
                f'The column "{heading}" is not read, but suggests an invalid failure in '
                f"{list_rows(table.lines[rows])}. Set such a test aside with --exclude."
            )


def _described(words: Mapping[str, str], stated: Stated) -> Coupon:
    material = fold(words["material"] or stated.material)
    material = _FIBRES.get(material, material)
    if material and material not in _FIBRES.values():
        cause = "is not an FRP" if material in MATERIALS else "is not a known material"
        raise bad_input("", f'"{material}" {cause}.', suggest("", _FIBRES.values()))
    return Coupon(
        words["specimen"],
        math.nan,
        product=words["product"],
        size=words["size"] or stated.size,
        material=material,
        set_aside=_set_aside(words),
    )


def _set_aside(words: Mapping[str, str]) -> str:
    if words["exclude"]:
        return words["exclude"]
    if _says_invalid(words["valid"]):
        return f'the column of valid tests says "{words["valid"][:40]}"'
    return "" if is_valid_failure(words["failure"]) else words["failure"]


def _measured(
    coupon: Coupon, numbers: Mapping[str, Array], rows: Indices, stated: Stated
) -> Coupon:
    def given(name: str, *otherwise: float) -> float:
        return float(first_given(np.append(numbers[name][rows], otherwise)))

    area = given("area", math.pi * given("diameter") ** 2 / 4, stated.area)
    load, strength = upright(numbers["load"][rows]), given("strength")
    stress, note = upright(numbers["stress"][rows]), ""
    if np.isfinite(load).any():
        peak, listed = float(np.nanmax(load)), float(np.fmax.reduce(stress, initial=strength))
        if math.isnan(area) and listed > 0:
            area = peak / listed
        elif math.isnan(area):
            area, note = _nominal_area(coupon.size, given("written area"))
        stress = load / area
        if abs(peak / area - listed) > _AGREE * listed:
            note = "The listed stress is not the load over the stated area, which is used instead."
    if np.isfinite(stress).any():
        strength = float(np.nanmax(stress))
    modulus, curve = given("modulus"), None
    if rows.size > 1 and math.isfinite(strength):
        curve = rising_curve(upright(numbers["strain"][rows]), stress)
        modulus, doubt = chord_modulus(*curve)
        note = f"{note} {doubt}".strip()
    return replace(
        coupon,
        strength=strength,
        modulus=modulus,
        area=area,
        maker_strength=given("maker strength", stated.maker_strength),
        maker_modulus=given("maker modulus", stated.maker_modulus),
        set_aside=coupon.set_aside or ("no strength is given" if math.isnan(strength) else ""),
        note=note,
        curve=curve,
    )


def _nominal_area(size: str, written: float) -> tuple[float, str]:
    """The one ``written`` above the readings, unless the size belies it; and a note."""
    standard, shown = standard_size(size), AREA.show(written, "si") if written > 0 else ""
    if standard and abs(written / standard.area - 1) > _AGREE:
        return standard.area, f"The file states an area of {shown}; that of the size is used."
    if shown:
        return written, f"The area of {shown} is from the lines above the readings."
    if standard:
        return standard.area, ""
    if size:
        mend = 'Write the size as "#5", "15M" or "16 mm", or give --area "199 mm2".'
        raise bad_input("", f'The area of a bar of size "{size[:40]}" is not known.', mend)
    mend = 'Add a column of area, diameter or size, or give --area "199 mm2" or --size "#5".'
    raise bad_input("", "A load needs the area of its bar.", mend)


def _check_strengths(coupons: Sequence[Coupon], file: str) -> None:
    low, high = PLAUSIBLE_STRENGTH
    mend = "Check the units of the load and the area, or set it aside with --exclude."
    problems = [
        Problem(
            c.name, f"A strength of {STRESS.show(c.strength, 'si')} is implausible.", mend, file
        )
        for c in coupons
        if not c.set_aside and not low <= c.strength <= high
    ]
    if problems:
        raise InputError(*problems[:_PROBLEMS_SHOWN])
