"""The bars along the bridge over the piers of continuous girders."""

from dataclasses import replace

import numpy as np

from fiberdeck.codes import detailing, pier
from fiberdeck.codes.check import at
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Bars
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import Area, Length, Ratio
from fiberdeck.members.checks.deck.development import length_for, with_lap
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.result import Amount, Group
from fiberdeck.references import GEOMETRY, GIVEN
from fiberdeck.units import AREA, LENGTH, RATIO

_FACES = ("top", "bottom")


@formula("s", source=GEOMETRY)
def _spacing(s_d: Length, n_p: Ratio) -> Length:
    """Spacing with n_p more bars in each space."""
    return s_d / (n_p + 1)


@formula("A_f", source=GEOMETRY)
def _area(A_d: Area, A_b: Area, n_p: Ratio, b: Length, s_d: Length) -> Area:
    """Area with the bars over the pier."""
    return A_d + n_p * A_b * b / s_d


@formula("A_f", source=GEOMETRY)
def _both_mats(A_1: Area, A_2: Area) -> Area:
    """Area in both mats."""
    return A_1 + A_2


def _bars(slab: Slab, face: str) -> Bars:
    """With any that are added, all taken at the greater diameter and the lesser strength."""
    mat, note = f"{face}_distribution", slab.note
    own, added, bars = slab.layers[mat], slab.layers.get(f"{face}_pier"), slab.bars[mat]
    if added is None:
        return bars
    s_d, n_p = note("s_d", own.spacing, LENGTH), note("n_p", added.spacing, RATIO)
    area = _area(note("A_d", plain(bars.area), AREA), added.area, n_p, slab.b, s_d)
    both = replace(
        own,
        strength=np.minimum(own.strength, added.strength),
        modulus=np.maximum(own.modulus, added.modulus),
    )
    diameter = note("d_b", np.maximum(own.diameter, added.diameter), LENGTH)
    name = f"{face} bars over the pier"
    return both.as_bars(slab.rules(mat), note, name, area, diameter, _spacing(s_d, n_p), bars.cover)


def over_the_pier(slab: Slab) -> Group:
    table, note = slab.deck.pier, slab.note
    assert table
    mats = {face: _bars(slab, face) for face in _FACES}
    steel = all(bars.steel for bars in mats.values())
    thickness: Value = note("t", slab.mean_thickness, LENGTH)
    items: Items = []
    parts = {f: [n for n in (f"{f}_pier", f"{f}_distribution") if n in slab.layers] for f in _FACES}
    for face, bars in mats.items():
        rules = slab.rules(f"{face}_distribution")
        if not bars.steel:
            strain = note(
                "epsilon_d", table.strain, RATIO, "Strain of the deck over the pier", GIVEN
            )
            limits = pier.frp_limits(rules, bars, strain)
        else:
            limits = pier.steel_details(slab.book, bars)
            if face == "top" or not steel:
                limits.insert(0, pier.steel_area(slab.book, bars.area, face, slab.b, thickness))
        items += at(face, parts[face], limits)
        if f"{face}_pier" in slab.layers:
            cover = detailing.cover(rules, bars, slab.finished_cover(bars, face), top=face == "top")
            room = detailing.clear_spacing(slab.book, bars, slab.concrete)
            items += at(f"{face}_pier", parts[face], [cover, room])
    if steel:
        total = _both_mats(named(mats["top"].area, "A_top"), named(mats["bottom"].area, "A_bot"))
        limit = pier.steel_area(slab.book, total, None, slab.b, thickness)
        items += at("both-mats", [*parts["top"], *parts["bottom"]], [limit])
    return Group("Bars along the bridge over the piers", items)


def pier_lengths(slab: Slab) -> dict[str, Amount]:
    """The development and the lap length of the added bars at their full strength."""
    found: dict[str, Amount] = {}
    for face in (face for face in _FACES if f"{face}_pier" in slab.layers):
        mat, bars = f"{face}_distribution", _bars(slab, face)
        found |= with_lap(slab, f"{face}_pier", mat, length_for(slab, mat, bars, bars.strength))
    return found
