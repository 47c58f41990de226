"""Numbers and quantities as people type them: ``9 1/4 in``, ``7'-7"``, ``27,6 N/mm²``."""

import re
import unicodedata
from functools import lru_cache

from fiberdeck.errors import InputError, bad_input
from fiberdeck.units import ANGLE, ANGLE_UNITS, FOOT, INCH, Kind, System, find_unit

_LONGEST = 100
_LARGEST = 1e30
_MARKS = str.maketrans(
    dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("″”“„", '"')
    | dict.fromkeys("−–—‐‑", "-")
    | {"⁄": "/"}
)
_FRACTION = r"(?:\d+[ -])?\d+/\d+"
_DECIMAL = r"(?:\d{1,3}(?: \d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?"
_NUMBER = rf"{_FRACTION}|{_DECIMAL}"
_QUANTITY = re.compile(rf"([+-]?) ?({_NUMBER}) ?(.*)")
_INCHES = re.compile(rf"(?:'|ft\.?|feet|foot)[ -]*({_NUMBER}) ?(?:\"|in\.?|inch|inches)", re.I)
_BARE_INCHES = re.compile(r"'[ -]*((?:1[01]|0?\d)(?:\.\d+|[ -]\d+/\d+)?)")
"""After a foot mark, a number under twelve can only be inches."""


@lru_cache(maxsize=2048)
def parse_quantity(text: str, kind: Kind) -> float:
    """The quantity in N and mm. Raises `InputError` unless its unit measures ``kind``."""
    shown = text.strip() if len(text) <= _LONGEST else text[:20] + "..."
    match = _QUANTITY.fullmatch(_tidy(text)) if len(text) <= _LONGEST else None
    units = kind.us if kind.us == kind.si else f"{kind.us} or {kind.si}"
    if match is None:
        mend = f"Write a finite number and its unit, such as {units}." if units else ""
        raise bad_input("", f'"{shown}" does not start with a number.', mend)
    sign, digits, name = match.groups()
    number = _number(digits, shown)
    if inches := _INCHES.fullmatch(name) or _BARE_INCHES.fullmatch(name):
        number, name = (number * FOOT + _number(inches[1], shown) * INCH), "mm"
    if not name and kind.si:
        raise bad_input("", f'"{shown}" has no unit.', _with_units(digits, kind))
    found = find_unit(name)
    if found is None:
        raise bad_input("", f'"{shown}" has the unknown unit "{name}".', _use(units))
    if found.dimension != kind.dimension or (name.lower() in ANGLE_UNITS) != (kind == ANGLE):
        article = "an" if kind.name[0] in "aeio" else "a"
        raise bad_input("", f'"{shown}" is not {article} {kind.name}.', _use(units))
    value = number * found.size
    if not value < _LARGEST:
        raise bad_input("", f'"{shown}" is too large.', "Check the number.")
    return -value if sign == "-" and value else value


def system_of(units: str | None, place: str = "units") -> System | None:
    """The system of units of this name, in any letter case."""
    if units is None:
        return None
    if str(units).lower() not in ("us", "si"):
        raise bad_input(place, f'"{units}" is not a system of units.', "Use us or si.")
    return "us" if units.lower() == "us" else "si"


def _use(units: str) -> str:
    return f"Use a unit such as {units}." if units else "Write a plain number."


def _with_units(digits: str, kind: Kind) -> str:
    forms = dict.fromkeys(f'"{digits} {name}"' for name in (kind.us, kind.si))
    return f"Write {' or '.join(forms)}{', whichever you mean' * (len(forms) > 1)}."


def _tidy(text: str) -> str:
    text = "".join(
        " " + unicodedata.normalize("NFKC", char)
        if unicodedata.decomposition(char).startswith("<fraction>")
        else char
        for char in text
        if unicodedata.category(char) != "Cf"
    )
    text = " ".join(text.translate(_MARKS).replace("''", '"').split())
    return re.sub(r"(?<=\d)- (?=\d+/)", " ", text)


def _number(digits: str, shown: str) -> float:
    try:
        if "/" in digits:
            *whole, top, bottom = map(int, re.split(r"[ /-]", digits))
            return sum(whole) + top / bottom
        return float(_decimal_point(digits.replace(" ", ""), shown))
    except InputError:
        raise
    except (ValueError, ZeroDivisionError):
        raise bad_input("", f'"{shown}" is not a number.', "Write it like 9.25 or 9 1/4.") from None


def _decimal_point(digits: str, shown: str) -> str:
    """The number with no thousands marks and a point for its decimals."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise bad_input(
            "",
            f'The comma in "{shown}" could mark thousands or decimals.',
            f"Write {digits.replace(',', '')} or {digits.replace(',', '.')}.",
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    return digits.replace(",", ".")
