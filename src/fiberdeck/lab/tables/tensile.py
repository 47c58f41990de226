"""Tables of tensile tests: a row for each specimen, or for each reading of load and strain."""

import math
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
from fiberdeck.lab.tables.columns import (
    EXCLUDE,
    SPECIMEN,
    Columns,
    first_given,
    known_names,
)
from fiberdeck.lab.tensile import TensileTests, reduce_tensile
from fiberdeck.materials.bars import MATERIALS
from fiberdeck.materials.sizes import standard_size
from fiberdeck.tabular import Field, Table, fold, list_rows
from fiberdeck.units import AREA, FORCE, LENGTH, MODULUS, RATIO, STRESS

PLAUSIBLE_STRENGTH = (100.0, 6000.0)
_AGREE = 0.02
_PROBLEMS_SHOWN = 10

_PEAKS = ("peak", "max", "maximum", "ultimate", "failure", "breaking", "rupture")
_PEAK_STRESSES = [f"{word} {what}" for word in _PEAKS for what in ("strength", "stress")]
FIELDS = (
    SPECIMEN,
    Field("product", aliases=("lot", "batch", "group", "series")),
    Field("size", aliases=("bar size", "nominal size")),
    Field("material", aliases=("fibre", "fiber")),
    Field("area", AREA, ("A", "Af", "Ab", "nominal area", "bar area", "root area"), 1, 5000),
    Field("diameter", LENGTH, ("db", "d", "dia", "bar diameter", "root diameter"), 1, 80),
    Field(
        "strength",
        STRESS,
        ("UTS", "fu", "ffu", "tensile strength", "ultimate tensile strength", *_PEAK_STRESSES),
        0,
        PLAUSIBLE_STRENGTH[1],
    ),
    Field(
        "modulus",
        MODULUS,
        ("E", "Ef", "E modulus", "elastic modulus", "tensile modulus", "modulus of elasticity"),
        *PLAUSIBLE_MODULUS,
    ),
    Field("load", FORCE, ("force", "P", "Pu", "Pmax", "Fmax", *(f"{w} load" for w in _PEAKS))),
    Field("stress", STRESS, ("tensile stress",)),
    Field("strain", RATIO, ("tensile strain", "axial strain", "eps", "ε")),
    Field("failure", aliases=("failure mode", "failure type", "mode", "mode of failure")),
    EXCLUDE,
    Field("maker strength", STRESS, ("manufacturer strength",), *PLAUSIBLE_STRENGTH),
    Field("maker modulus", MODULUS, ("manufacturer modulus",), *PLAUSIBLE_MODULUS),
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
    sources = [Columns(table, FIELDS, mappings) for table in tables]
    coupons = [coupon for columns in sources for coupon in _coupons(columns, stated or Stated())]
    dropped = known_names("--exclude", exclude, [coupon.name for coupon in coupons])
    coupons = [
        replace(c, set_aside="excluded by name") if c.name in dropped else c for c in coupons
    ]
    _check_strengths(coupons, tables[0].name if len(tables) == 1 else "")
    return reduce_tensile(coupons, Origin.joined([columns.origin() for columns in sources]))


def _coupons(columns: Columns, stated: Stated) -> list[Coupon]:
    if not any(name in columns for name in ("strength", "load", "stress")):
        mend = 'Head one "strength (MPa)" or "load (kN)", or name it: --column "load (kN)=HEADING".'
        raise columns.error(Problem("", "There is no column for strength or load.", mend))
    lines = columns.table.lines
    raw = "strain" in columns and "strength" not in columns
    labels = {name: columns.filled(name) for name in ("product", "size", "material")}
    if unit := columns.matched.units.get("size"):
        labels["size"][:] = [f"{s} {unit}" if s[-1:].isdigit() else s for s in labels["size"]]
    names = columns.filled("specimen") if raw else columns.words("specimen")
    blank = names == ""
    names[blank] = columns.stem if raw else [f"row {line}" for line in lines[blank]]
    words = labels | {"specimen": names, "failure": columns.words("failure")}
    words["exclude"] = columns.exclusions()
    numbers = {field.name: columns.numbers(field.name) for field in FIELDS if field.kind}
    sections = () if raw else (numbers["area"].astype(str), numbers["diameter"].astype(str))
    coupons = []
    problems: list[Problem] = []
    for rows in columns.groups(names, labels["product"], labels["size"], *sections):
        try:
            if rows.size > 1 and not raw:
                mend = "Give each specimen its own name. A raw record needs a column of strain."
                raise bad_input("", f'"{names[rows[0]]}" is on more than one row.', mend)
            coupon = _described({k: first_given(v[rows]) for k, v in words.items()}, stated)
            coupons.append(_measured(coupon, numbers, rows, stated))
        except InputError as error:
            problems += error.located(place=list_rows(lines[rows])).problems
    if problems:
        raise columns.error(*problems[:_PROBLEMS_SHOWN])
    return coupons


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
        if math.isnan(area):
            area = peak / listed if listed > 0 else _nominal_area(coupon.size)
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


def _nominal_area(size: str) -> float:
    if standard := standard_size(size):
        return standard.area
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
