"""Which tests had shear reinforcement, from whichever columns of a table describe it."""

import re
from collections.abc import Container

import numpy as np

from fiberdeck.tabular import Table, fold, split_heading
from fiberdeck.tabular.headings import heading_unit, readings
from fiberdeck.tabular.numbers import is_missing
from fiberdeck.tabular.table import Array
from fiberdeck.units import AREA

_WORDS = re.compile(
    r"stirr?up|\b(?:links?|ties|hoops?|studs?|spirals?)\b|b[üu]e?gel|[ée]trier|estribo|staffe|箍筋"
    r"|(?:shear|web|trans(?:v|verse)?|vertical) (?:frp )?(?:re?i?nf|rft|steel|bars?)"
    r"|(?:querkraft|schub)bewehrung",
    re.I,
)
_AMOUNTS = re.compile(
    r"(?:rho|ρ|p)(?:[fs]?v|v[fs]|[fs]w)(?:f?f[a-z]*)?|a(?:[fs][vw]|v[fs]|v/s|[fs][vw]/s)"
)
_EITHER_WAY = re.compile(r"(?:rho|ρ)[wt]")
"""The ratio of the stirrups in some papers, and in others of the main bars, which is never zero."""
_SPACINGS = re.compile(r"s[vw]|s[fs][vw]")
_MATERIAL = re.compile(r"strength|modulus|yield|grade|type|material|angle|\bf ?[fyu]|\bE", re.I)
_SIZE = re.compile(r"spac|pitch|dia|size|legs|abstand|\bs\b", re.I)
_WITHOUT = re.compile(r"(?:no(?! of)|without|w/o)\b", re.I)
_OF_BEAMS = re.compile(r"\b(?:no|with|without|w/o|ohne|mit)\b", re.I)
"""A title over several columns that speaks of the specimens, and does not head their stirrups."""
_NONE = re.compile(
    r"(?:no|n|nil|false|without|w/o|nein|ohne|non|sans|absent|unreinforced)\b.*|无", re.I
)
_ZERO = re.compile(r"0*[.,]?0+(?:\s*[^\d\s.,].*)?|∞|inf")


def describes_stirrups(heading: str) -> bool:
    name, unit = split_heading(heading)
    found = heading_unit(unit)
    if fold(name) == "av" and found and found.dimension == AREA.dimension:
        return True  # With a length, it is the shear span.
    symbols = [fold(name) for name, _ in readings(heading)]
    return bool(_WORDS.search(_spaced(heading))) or any(
        form.fullmatch(symbol) for form in (_AMOUNTS, _SPACINGS) for symbol in symbols
    )


def _spaced(heading: str) -> str:
    return " ".join(re.split(r"[\s_.-]+", heading))


def _is_ratio_with_zeros(table: Table, index: int) -> bool:
    if not _EITHER_WAY.fullmatch(fold(split_heading(table.headings[index])[0])):
        return False
    return any(map(_ZERO.fullmatch, set(table.columns[index].tolist())))


def stirrup_columns(table: Table, taken: Container[int]) -> list[int]:
    groups = {
        i for i, g in enumerate(table.groups) if describes_stirrups(g) and not _OF_BEAMS.search(g)
    }
    return [
        index
        for index, heading in enumerate(table.headings)
        if index not in taken
        if index in groups or describes_stirrups(heading) or _is_ratio_with_zeros(table, index)
        if not any("://" in cell for cell in table.columns[index][:100].tolist())  # A web link.
    ]


def with_stirrups(table: Table, columns: list[int]) -> Array:
    """An amount decides; where it is blank, a size or spacing; and only by itself, a material.

    Tables often give the stirrups' material on every row, those of the control beams too.
    """
    tiers: dict[int, list[int]] = {}
    for index in columns:
        name = _spaced(split_heading(table.headings[index])[0])
        is_size = _SIZE.search(name) or _SPACINGS.fullmatch(fold(name))
        tiers.setdefault(1 if is_size else 2 if _MATERIAL.search(name) else 0, []).append(index)
    found, settled = np.zeros((2, len(table)), bool)
    for tier in sorted(tiers.keys() - {2}) or [2]:
        answers = np.array([_answers(table, index) for index in tiers[tier]])
        found |= ~settled & (answers > 0).any(axis=0)
        settled |= (answers != 0).any(axis=0)
    return np.asarray(found)


def _answers(table: Table, index: int) -> Array:
    """1 for stirrups, -1 for none, and 0 for a blank."""
    sign = -1 if _WITHOUT.match(_spaced(table.headings[index])) else 1

    def answer(cell: str) -> int:
        if is_missing(cell):
            return -sign if cell.lower() == "none" else 0
        return -sign if _NONE.fullmatch(cell) or _ZERO.fullmatch(cell) else sign

    texts = table.columns[index].tolist()
    answers = {text: answer(text) for text in set(texts)}
    return np.array([answers[text] for text in texts])
