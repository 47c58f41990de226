"""Tables of tensile tests: a row for each specimen, or for each reading of load and strain."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.lab.coupons import (
    PLAUSIBLE_MODULUS,
    Coupon,
    chord_modulus,
    is_valid_failure,
    rising_curve,
)
from fiberdeck.lab.records import Array, Indices, Origin, upright
from fiberdeck.lab.tables import machines
from fiberdeck.lab.tables.columns import (
    EXCLUDE,
    SPECIMEN,
    Columns,
    Words,
    first_given,
    known_names,
)
from fiberdeck.lab.tensile import TensileTests, reduce_tensile
from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.sizes import standard_size
from fiberdeck.tabular import Field, Table, fold, list_rows, split_heading
from fiberdeck.tabular.guessing import likely_flags, no_columns
from fiberdeck.units import AREA, FORCE, LENGTH, MODULUS, RATIO, STRESS

PLAUSIBLE_STRENGTH = (100.0, 6000.0)
_AGREE = 0.02
_PROBLEMS_SHOWN = 10
_LONGER_THAN_RESULTS = 30

_PEAKS = ("peak", "max", "maximum", "ultimate", "failure", "breaking", "rupture")
_PEAK_STRESSES = [f"{word} {what}" for word in _PEAKS for what in ("strength", "stress")]
_PEAK_LOADS = ("Pu", "Pmax", "Fmax", *(f"{word} load" for word in _PEAKS))
_PEAK_FORCES = (*(f"{word} force" for word in _PEAKS), "Höchstkraft", "Maximalkraft", "Bruchkraft")
_MODULI = (
    "chord modulus, modulus (chord), modulus (automatic), modulus (automatic Young's), "
    "modulus (Young's), Young's modulus, modulus (E-modulus), E-Modul, Emod, Et, mE"
)
_READINGS = ("load", "stress", "strain", "strength", "modulus", "travel", "time")
FIELDS = (
    SPECIMEN,
    Field("product", aliases=("lot", "batch", "group", "series")),
    Field("size", aliases=("bar size", "nominal size")),
    Field("material", aliases=("fibre", "fiber")),
    Field(
        "area",
        AREA,
        ("A", "Af", "Ab", "nominal area", "bar area", "root area"),
        1,
        5000,
        fallbacks=("S0",),
    ),
    Field(
        "diameter",
        LENGTH,
        ("db", "d", "dia", "bar diameter", "root diameter"),
        1,
        80,
        fallbacks=("d0", "Durchmesser"),
    ),
    Field(
        "strength",
        STRESS,
        ("UTS", "fu", "ffu", "tensile strength", "ultimate tensile strength", *_PEAK_STRESSES),
        0,
        PLAUSIBLE_STRENGTH[1],
        fallbacks=(
            "tensile stress at maximum load",
            "tensile stress at maximum force",
            "Zugfestigkeit",
            "Rm",
        ),
    ),
    Field(
        "modulus",
        MODULUS,
        ("E", "Ef", "E modulus", "elastic modulus", "tensile modulus", "modulus of elasticity"),
        *PLAUSIBLE_MODULUS,
        fallbacks=tuple(_MODULI.split(", ")),
    ),
    Field("load", FORCE, ("force", "P", *_PEAK_LOADS), fallbacks=(*_PEAK_FORCES, *machines.LOAD)),
    Field("stress", STRESS, ("tensile stress",), fallbacks=machines.STRESS),
    Field(
        "strain", RATIO, ("tensile strain", "axial strain", "eps", "ε"), fallbacks=machines.STRAIN
    ),
    Field("travel", LENGTH, fallbacks=("displacement", *machines.TRAVEL, "extensometer")),
    machines.TIME,
    Field("failure", aliases=("failure mode", "failure type", "mode", "mode of failure")),
    EXCLUDE,
    Field("maker strength", STRESS, ("manufacturer strength",), *PLAUSIBLE_STRENGTH),
    Field("maker modulus", MODULUS, ("manufacturer modulus",), *PLAUSIBLE_MODULUS),
)
_STRENGTH, _LOAD, _STRESS, _STRAIN = (
    next(field for field in FIELDS if field.name == name)
    for name in ("strength", "load", "stress", "strain")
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
    sources = [Columns(table, FIELDS, mappings, _READINGS) for table in tables]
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


def is_record(table: Table, mappings: Mapping[str, str] | None) -> bool:
    """Whether the table has a row for each reading, and not one for each specimen."""
    try:
        return len(table) > 2 and _is_record(Columns(table, FIELDS, mappings, _READINGS))
    except InputError:
        # It is for the reading of the table to say what is wrong with a long one.
        return len(table) > _LONGER_THAN_RESULTS


def _is_record(columns: Columns) -> bool:
    if "strength" in columns or not ("load" in columns or "stress" in columns):
        return False
    peak = "load" in columns and split_heading(columns.heading("load"))[0]
    if peak and fold(peak) in map(fold, (*_PEAK_LOADS, *_PEAK_FORCES)):
        return False
    timed = machines.counts_up(columns.times()) and not _each_named(columns)
    return "strain" in columns or timed or _rises(columns)


def _each_named(columns: Columns) -> bool:
    return len(set(columns.words("specimen")) - {""}) == len(columns.table) > 1


def _loading(columns: Columns) -> Array:
    return columns.numbers("load" if "load" in columns else "stress")


def _rises(columns: Columns) -> bool:
    names = columns.filled("specimen")
    first = slice(None) if _each_named(columns) else names == names[0]
    blocks = [block.start for block in columns.table.blocks[1:2]]
    load = _loading(columns)
    return machines.is_ramp(load[first]) or any(machines.is_ramp(load[:end]) for end in blocks)


def _name_records(columns: Columns, stem: str) -> tuple[Words, Array]:
    """Each reading's specimen, and the area that the machine's preamble gives it."""
    names, areas = columns.filled("specimen"), np.full(len(columns.table), np.nan)
    if _each_named(columns) and _rises(columns):
        names[:] = ""  # A logger numbers its samples.
    tests = list(machines.specimens_in(columns.table, _loading(columns), columns.times()))
    given = Counter(preamble.name for _, preamble in tests)
    if len(tests) > 1 and not any(names):
        starts = list_rows([columns.table.lines[rows.start] for rows, _ in tests])
        columns.notes.append(f"The file holds {len(tests)} tests, which begin in {starts}.")
    for number, (rows, preamble) in enumerate(tests, start=1):
        name = preamble.name or stem
        names[rows][names[rows] == ""] = f"{name} {number}" if given[preamble.name] > 1 else name
        areas[rows] = preamble.area
    read = [name for name in ("load", "stress", "strain") if name in columns]
    if any(fold(split_heading(columns.heading(name))[0]) != name for name in read):
        listed = ", ".join(f'{name} from "{columns.heading(name)}"' for name in read)
        columns.notes.append(f"Read as a record, with {listed}.")
    if "strain" not in columns:
        flag = likely_flags(columns.table, [_STRAIN], columns.matched)
        columns.notes.append(
            "No column is known as the bar's strain, and the crosshead's travel gives no modulus."
            + (f" If an extensometer measured it, add: {flag}" if flag else "")
        )
    return names, areas


def _coupons(columns: Columns, stated: Stated, stem: str) -> list[Coupon]:
    if not any(name in columns for name in ("strength", "load", "stress")):
        mend = 'Head one "strength (MPa)" or "load (kN)", or name it: --column "load (kN)=HEADING".'
        welcome = [_LOAD, _STRAIN] if "strain" not in columns else [_LOAD]
        if not likely_flags(columns.table, [_LOAD], columns.matched):
            welcome[0] = _STRENGTH if len(columns.table) < _LONGER_THAN_RESULTS else _STRESS
        spare = no_columns(columns.table, welcome[:1], columns.matched, welcome)[1:]
        raise columns.error(Problem("", "There is no column for strength or load.", mend), *spare)
    lines, raw = columns.table.lines, _is_record(columns)
    labels = {name: columns.filled(name) for name in ("product", "size", "material")}
    if unit := columns.matched.units.get("size"):
        labels["size"][:] = [f"{s} {unit}" if s[-1:].isdigit() else s for s in labels["size"]]
    if raw:
        names, written = _name_records(columns, stem)
    else:
        names, written = columns.words("specimen"), np.full(len(lines), np.nan)
        names[names == ""] = [f"row {line}" for line in lines[names == ""]]
        _note_blanks(columns)
    words = labels | {"specimen": names, "failure": columns.words("failure")}
    words["exclude"] = columns.exclusions()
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
    for name, instead in (taken | {"failure": "the test counts as valid"}).items():
        blank = columns.words(name) == ""
        if name in taken:
            blank &= columns.filled(name) != ""
        if blank.any() and not blank.all():
            rows = list_rows(columns.table.lines[blank])
            columns.notes.append(f"In {rows}, {name} is blank, so {instead}.")


def _described(words: Mapping[str, str], stated: Stated) -> Coupon:
    material = fold(words["material"] or stated.material)
    material = _FIBRES.get(material, material)
    if material and material not in _FIBRES.values():
        cause = "is not an FRP" if material in MATERIALS else "is not a known material"
        raise bad_input("", f'"{material}" {cause}.', suggest("", _FIBRES.values()))
    size = words["size"] or stated.size
    return Coupon(
        words["specimen"],
        math.nan,
        product=words["product"],
        size=size,
        material=material,
        set_aside=words["exclude"]
        or ("" if is_valid_failure(words["failure"]) else words["failure"]),
    )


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
