"""The layers of a drawing, and their pens."""

from typing import NamedTuple

DASHES = {"CENTER": (9.0, 1.5, 1.5, 1.5), "DASHED": (2.5, 1.3)}
"""Dashes and gaps in turn, on the paper."""


class Pen(NamedTuple):
    """``number`` is CAD's colour number, ``colour`` the PDF's, and ``width`` is on the paper."""

    number: int = 7
    colour: str = "#000000"
    width: float = 0.18
    dashes: str = "Continuous"


_GREY = 8, "#5a6470"
_BOTTOM, _TOP = Pen(150, "#14549a", 0.18), Pen(30, "#c25400", 0.18)
_OTHER_BARS = Pen(94, "#14774b", 0.18)
_PENS = {
    "BORDER": Pen(width=0.7),
    "TITLE-BLOCK": Pen(width=0.25),
    "CONCRETE": Pen(width=0.35),
    "JOINTS": Pen(width=0.35, dashes="DASHED"),
    "SUPPORTS": Pen(*_GREY, 0.25),
    "CENTRELINES": Pen(*_GREY, 0.18, "CENTER"),
    "BARRIER": Pen(*_GREY, 0.25, "DASHED"),
    "SIDEWALKS": Pen(*_GREY, 0.25, "DASHED"),
    "SACRIFICIAL": Pen(*_GREY, 0.13, "DASHED"),
    "LIFTING": Pen(6, "#a0148c", 0.5),
    "VERDICT": Pen(1, "#b3261e", 0.7),
    "WARNINGS": Pen(1, "#b3261e"),
    "BARS-BOTTOM-MAIN": _BOTTOM,
    "BARS-BOTTOM": _BOTTOM,
    "BARS-TOP-MAIN": _TOP,
    "BARS-TOP": _TOP,
    "BARS-TOP-DISTRIBUTION": Pen(202, "#74399b"),
    "BARS-TOP-EXTRA": Pen(1, "#8c0f2e"),
}


def bar_layer(name: str) -> str:
    return f"BARS-{name.upper().replace('_', '-')}"


def pen(layer: str) -> Pen:
    return _PENS.get(layer, _OTHER_BARS if layer.startswith("BARS") else Pen())
