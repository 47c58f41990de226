"""Which unrecognised column most likely holds an input. A guess is only ever a suggestion."""

import re
import shlex
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher

import numpy as np

from fiberdeck.errors import Problem
from fiberdeck.tabular.fields import Field, Matched
from fiberdeck.tabular.headings import fold, heading_unit, split_heading
from fiberdeck.tabular.numbers import read_numbers
from fiberdeck.tabular.table import Array, Table
from fiberdeck.units import PERCENT, RATIO, Unit

_SAMPLE = 200
_MOST_COLUMNS = 100
_HEADINGS_SHOWN = 30
_USUAL_UNITS = (
    "% - microstrain mm in m cm ft mm2 in2 cm2 m2 MPa GPa ksi psi Msi kPa Pa kN MN N kip lb tonne "
    "kgf kN-m MN-m N-m N-mm kip-ft kip-in kN/m kip/ft plf kg/m3 kN/m3 pcf"
)
_CLUES = {
    "b": "breite largeur ancho larghezza wide",
    "d": "depth nutzhöhe hauteur canto peralte",
    "a/d": "slender schlank",
    "h": "höhe dicke épaisseur",
    "fc": "concrete beton fck druck",
    "Ef": "modul young",
    "rho": "ratio reinf bewehrung percent",
    "V_test": "load shear last kraft force fail ult exp test",
    "load": "kraft last charge carga cell",
    "midspan": "lvdt weg defl disp",
}
"""Parts of words that point to an input, though they are too loose to name it."""
_LOOK_ALIKES = {
    r'"fc[ =][^"]*(?:f_?cu|cube|würfel)': "fc is the cylinder strength, so convert a cube "
    "strength first.",
    r'"V_test[^=]*=(?:P|[^"]*load)': "In a beam, V_test is the shear in the span that failed, "
    "which may be half of the total load.",
}
"""Suggestions that may hold another quantity in the same unit, and what to say of them."""


def usual_units() -> list[Unit]:
    return list(filter(None, map(heading_unit, _USUAL_UNITS.split())))


def fitting_units(field: Field, written: Array) -> list[Unit]:
    """Each usual unit in which all of these numbers would be possible values."""
    assert field.kind is not None
    return [
        unit
        for unit in usual_units()
        if unit.dimension == field.kind.dimension and _fits(field, written, unit)
        if field.kind != RATIO or field.high <= 1 or np.isinf(field.high) or unit.name == "-"
    ]


def _fits(field: Field, written: Array, unit: Unit) -> bool:
    return bool(field.low <= written.min() * unit.size and written.max() * unit.size <= field.high)


def column_flag(name: str, heading: str) -> str:
    """The option as it can be pasted into a shell."""
    text = f"{name}={heading}"
    return "--column " + (shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"')


def likely_flags(table: Table, fields: Sequence[Field], matched: Matched) -> str:
    """The ``--column`` options for as many of the fields as a spare column could hold."""
    spare = [i for i in range(len(table.headings)) if i not in matched.places.values()]
    offers = (offer for i in spare[:_MOST_COLUMNS] for offer in _offers(table, i, fields))
    chosen: dict[int, tuple[int, str]] = {}
    for _, order, index, name in sorted(offers):
        if order not in chosen and all(index != taken for taken, _ in chosen.values()):
            chosen[order] = index, name
    pairs = (chosen[order] for order in sorted(chosen))
    return " ".join(column_flag(name, table.headings[index]) for index, name in pairs)


def likely_mend(table: Table, fields: Sequence[Field], matched: Matched) -> str:
    """`likely_flags` as advice, or "". The options come last, to be pasted."""
    if not (flags := likely_flags(table, fields, matched)):
        return ""
    cautions = [text for form, text in _LOOK_ALIKES.items() if re.search(form, flags, re.I)]
    return " ".join([*cautions, f"These options are the most likely; check them, and add: {flags}"])


def _offers(
    table: Table, index: int, fields: Sequence[Field]
) -> Iterator[tuple[float, int, int, str]]:
    """For each field that the column's unit and numbers allow: the doubt, and how to name it."""
    stem, unit_name = split_heading(table.headings[index])
    own, bracketed = heading_unit(unit_name), stem.endswith((")", "]"))
    for order, field in enumerate(fields):
        if field.kind is None:
            continue
        numbers = read_numbers(table.columns[index][:_SAMPLE], field.kind, table.marks)
        written = numbers.values[np.isfinite(numbers.values)]
        if numbers.faults or not len(written):
            continue
        likeness = _likeness(stem, field)
        if numbers.have_unit.any():
            if _fits(field, written, Unit("", 1.0, field.kind.dimension)):
                yield -1 - likeness, order, index, field.name
        elif own:
            if own.dimension == field.kind.dimension and _fits(field, written, own):
                yield -1 - likeness, order, index, field.name
        elif units := fitting_units(field, written):
            plain = field.kind == RATIO and _fits(field, written, Unit("", 1.0, (0, 0)))
            name = field.name if plain else f"{field.name} ({units[0].name})"
            # A count, a year or a time has no unit of ours either.
            counts = (np.diff(written) == 1).all() and len(written) > 3
            if likeness > 0.5 or not (counts or bracketed or _is_other(stem, field)):
                yield -likeness - plain / 2, order, index, name


def _is_other(stem: str, field: Field) -> bool:
    is_date = re.search(r"year|jahr|time|zeit|date", stem, re.I) is not None
    return is_date or (field.kind in (PERCENT, RATIO) and np.isinf(field.high))


def _likeness(stem: str, field: Field) -> float:
    name, words = fold(stem[:100]), [fold(word) for word in re.split(r"[\W_]+", stem) if word]
    clues = [*_CLUES.get(field.name, "").split(), *(s for s in field.spellings if len(s) > 3)]
    named = any(clue in name for clue in clues) or any(word in field.spellings for word in words)
    alike = max(SequenceMatcher(None, name, spelling).ratio() for spelling in field.spellings)
    return 0.6 * named + 0.6 * alike


def no_columns(
    table: Table, fields: Sequence[Field], matched: Matched, also: Iterable[Field] = ()
) -> list[Problem]:
    """The problems of fields that are needed and were not found. ``also`` would be welcome."""
    problems = [
        Problem(
            "",
            f"There is no column for {field.name}.",
            f'Head a column "{field.heading()}", or name one with --column "{field.name}=HEADING".',
            table.name,
        )
        for field in fields
    ]
    spare = [h for i, h in enumerate(table.headings) if i not in matched.places.values()]
    if problems and spare:
        mend = likely_mend(table, list(dict.fromkeys((*fields, *also))), matched)
        problems.append(Problem("", f"Not recognised: {list_headings(spare)}.", mend, table.name))
    return problems


def list_headings(headings: Sequence[str]) -> str:
    more = ", ..." if len(headings) > _HEADINGS_SHOWN else ""
    return ", ".join(f'"{heading[:40]}"' for heading in headings[:_HEADINGS_SHOWN]) + more
