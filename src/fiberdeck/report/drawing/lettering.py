"""The size of lettering, lengths as a drawing writes them, and the standard scales."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from pathlib import Path

from fontTools.ttLib import TTFont

from fiberdeck.report.pdf import figure_fonts
from fiberdeck.units import INCH, System

HEIGHT = 2.8
"""Of a capital letter, in millimetres on the paper."""
SMALL = 2.5
"""That in notes and tables."""
PITCH = 1.7
"""From line to line, in heights."""
CAPITAL = 0.729
"""The height of a capital in the PDF's font, over the font's size."""
_BREAK = re.compile(r"(?<!\d) | (?!\d+/|(?:mm²?|m|in²?|ft|ksi|[MG]Pa|deg)(?!\w))")
"""A space, but not one within a measure."""
_SCALES = {
    "us": (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192),
    "si": (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 200),
}


@cache
def _advances(bold: bool) -> dict[int, float]:
    """The PDF's font is wider than Arial, so what fits there also fits in CAD."""
    with TTFont(Path(figure_fonts(), f"DejaVuSans{'-Bold' * bold}.ttf")) as font:
        unit, metrics = font["head"].unitsPerEm * CAPITAL, font["hmtx"]
        return {code: metrics[name][0] / unit for code, name in font.getBestCmap().items()}


def width_of(text: str, height: float = HEIGHT, *, bold: bool = False) -> float:
    advances = _advances(bold)
    return height * sum(advances.get(ord(char), 1 / CAPITAL) for char in text)


def wrapped(text: str, width: float, height: float = HEIGHT, *, bold: bool = False) -> list[str]:
    def fits(line: str) -> bool:
        return width_of(line, height, bold=bold) <= width

    def parts(word: str) -> Iterator[str]:
        while not fits(word):
            size = next((n for n in range(len(word), 1, -1) if fits(word[:n])), 1)
            yield word[:size]
            word = word[size:]
        yield word

    lines: list[str] = []
    printable = "".join(char if char.isprintable() else " " for char in text)
    for part in (
        part for word in _BREAK.split(" ".join(printable.split())) for part in parts(word) if part
    ):
        if lines and fits(f"{lines[-1]} {part}"):
            lines[-1] += f" {part}"
        else:
            lines.append(part)
    return lines


def _inches(value: Fraction) -> str:
    whole, part = divmod(value, 1)
    return f'{whole} {part}"' if whole and part else f'{value}"'


def length_text(length: float, units: System) -> str:
    """Whole millimetres; or to an eighth of an inch, in feet and inches from two feet."""
    if units == "si":
        return f"{length:.0f}"
    inches = Fraction(round(length / INCH * 8), 8)
    if inches < 24:
        return _inches(inches)
    feet, rest = divmod(inches, 12)
    return f"{feet}'-{'0 ' * (0 < rest < 1)}{_inches(rest)}"


def scale_for(units: System, *needs: float) -> int:
    """The largest standard scale 1:n, where n is at least each of these; or else the smallest."""
    return next((n for n in _SCALES[units] if n >= max(needs) - 1e-9), _SCALES[units][-1])


def scale_text(scale: float, units: System) -> str:
    feet = f""" ({_inches(Fraction(12, round(scale)))} = 1'-0")""" if units == "us" else ""
    return f"Scale 1:{scale:g}{feet}"
