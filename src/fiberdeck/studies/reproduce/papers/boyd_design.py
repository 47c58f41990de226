"""Boyd (1997): the cost of each beam's reinforcement, and the decks of chapter 6."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fiberdeck.members.tables.member import BarPrice
from fiberdeck.references import BOYD
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable, Unexplained
from fiberdeck.studies.reproduce.decks import checked, working
from fiberdeck.units import INCH, MOMENT_PER_WIDTH, POUND

_PRICES = {
    "epoxy-coated steel": "0.38 /lb",
    "black steel": "0.30 /lb",
    "Kodiak": "4.58 /lb",
    "Duradek": "7.25 /lb",
    "microfibre": "1.20 /lb",
    "carpet fibre": "0.60 /lb",
}
"""Table 3.6, in the dollars of 1997."""
_BLACK = ("black steel", 24.33, "7.30")
_BEAMS = {
    "TD": ("18.50", [("epoxy-coated steel", 48.67, "18.50")]),
    "KS": ("14.19", [_BLACK, ("Kodiak", 1.50, "6.89")]),
    "KD": ("17.56", [_BLACK, ("Kodiak", 2.24, "10.26")]),
    "DK": ("40.65", [_BLACK, ("Duradek", 4.6, "33.35")]),
    "NS": ("9.25", [("epoxy-coated steel", 24.33, "9.25")]),
    "FC": ("7.54", [_BLACK, ("microfibre", 0.20, "0.24")]),
    "CC": ("7.85", [_BLACK, ("carpet fibre", 0.92, "0.55")]),
}
"""The total, then each material with its weight in pounds and its cost."""

# The girder count, overhang, barrier and distribution bars are assumed; no cell depends on them.
_DECK = {
    "units": "us",
    "geometry": {
        "girders": 5,
        "spacing": "8 ft",
        "overhang": "2.5 ft",
        "thickness": "8.5 in",
        "sacrificial": "0.5 in",
        "girder": "steel",
        "flange": "12 in",
    },
    "concrete": {"strength": "4 ksi"},
    "loads": {"wearing_surface": "15 psf", "services": "23.75 psf"},
    "barrier": {"width": "18 in", "weight": "0.4 klf"},
    "bars": {
        "bottom_main": {"product": "steel-60", "size": "#5", "cover": "1 in"},
        "top_main": {"product": "steel-60", "size": "#5", "cover": "2.5 in"},
        "bottom_distribution": {"product": "steel-60", "size": "#4", "spacing": "5.5 in"},
        "top_distribution": {"product": "steel-60", "size": "#4", "spacing": "12 in"},
    },
}
_COLUMNS = ("I (in4)", "deflection (in)", "capacity (kip-ft)", "moment (kip-ft)")
_DESIGNS = {
    "steel ASD singly": ("6 in", "130 0.5409 6.31 5.76", "120 0.587 - -"),
    "steel ASD doubly": ("6 in", "- - 6.21 -", "- - - -"),
    "steel LRFD singly": ("8.5 in", "91 0.772 10.58 9.55", "- - - -"),
    "steel LRFD doubly": ("8.5 in", "- - 12.00 -", "- - 10.98 -"),
    "FRP ASD singly": ("4 in", "143 0.4917 10.88 5.76", "125 0.562 6.25 -"),
    "FRP ASD doubly": ("3.5 in", "153 0.4596 12.23 -", "139 0.507 6.61 -"),
    "FRP LRFD singly": ("4.5 in", "116 0.6057 22.62 9.55", "- - 15.1 -"),
}
"""The spacing, the row as printed, and its corrections."""
_STIFFNESS = {
    "steel ASD": "The neutral axis in negative bending is 1.725 in deep, not 2.5 in, so that Icr "
    "is 99 in4, not 119.",
    "FRP ASD": "The Icr in negative bending is 58 and 65 in4, not 93 and 94; cause not found.",
}
_STRENGTH = {
    "steel LRFD": "Boyd's own forces sum to 146.4 kip-in, not 160.3.",
    "FRP ASD": "Unsafe: FRP in tension is given steel's modular ratio of 8, where its own is 1.84.",
    "FRP LRFD": "Unsafe: FRP is given a yield point of 60 ksi and a phi of 0.9. It does not "
    "yield; the correction is by ACI 440.1R-06.",
}
_ROUNDED = "The modular ratio of FRP is rounded from 1.84 to 2."
_TWICE_CONCRETE = {
    "products.rounded": {"base": "kodiak", "modulus": "7288 ksi"},
    "bars.top_main.product": "rounded",
}


def _costs() -> Iterator[Cell]:
    for beam, (total, materials) in _BEAMS.items():
        cells = []
        for name, pounds, printed in materials:
            price = BarPrice.model_validate({"product": name, "per_weight": _PRICES[name]})
            cells.append(Cell(beam, name, printed, (price.per_weight or 0) * pounds * POUND))
        yield from cells
        yield Cell(beam, "total", total, sum(cell.value for cell in cells))


def _design(row: str, spacing: str, more: dict[str, Any]) -> tuple[float, ...]:
    material, method, layers = row.split()
    changes: dict[str, Any] = {
        "code": "boyd-1997-asd" if method == "ASD" else "boyd-1997-lfd",
        "provisions.doubly_reinforced": layers == "doubly",
        "bars.bottom_main.spacing": spacing,
        "bars.top_main.spacing": spacing,
    }
    if material == "FRP":
        changes |= {"bars.top_main.product": "kodiak", "bars.top_main.cover": "1.5 in"}
    result = checked(_DECK, changes | more)
    flexure = result["flexure.negative"]
    return (
        working(result, "deflection.boyd")["I_cr"] / INCH**4,
        result.information["deflection.boyd"].value / INCH,
        *(MOMENT_PER_WIDTH.convert(x, "us") for x in (flexure.capacity, flexure.demand)),
    )


def _designs() -> Iterator[Cell]:
    for row, (spacing, printed, corrected) in _DESIGNS.items():
        method, values = row.rpartition(" ")[0], _design(row, spacing, {})
        rounded = _design(row, spacing, _TWICE_CONCRETE) if method == "FRP LRFD" else None
        for n, (text, right) in enumerate(zip(printed.split(), corrected.split(), strict=True)):
            cell = Cell(row, _COLUMNS[n], text, values[n])
            if right != "-":
                cause = (_STIFFNESS if n < 2 else _STRENGTH)[method]
                finding = Unexplained if n < 2 and method == "FRP ASD" else Erratum
                yield replace(cell, erratum=finding(cause, right))
            elif text != "-":
                yield replace(cell, assumption=_ROUNDED, assumed=rounded[n]) if rounded else cell


def tables() -> Iterator[PrintedTable]:
    title = "cost of each beam's reinforcement from its printed weight, dollars"
    yield PrintedTable(BOYD, "Table 3.7", title, 0.01, list(_costs()))
    yield PrintedTable(
        BOYD, "Table 6.1", "deck designs, for a foot of width", 0.01, list(_designs())
    )
