"""Seeded decks for the plate analysis, as a user would write them."""

import random

from designs import data

from fiberdeck.analysis.plate.wood_armer import along_bars
from fiberdeck.formula import untraced
from fiberdeck.members.checks.deck import side
from fiberdeck.members.checks.deck.checks import as_built
from fiberdeck.members.kinds import read_member
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.schema import with_values

BARS = {f"bars.{m}.{key}": x for m in MATS for key, x in (("size", "#5"), ("spacing", "5 in"))}
PLATE = {"loads.analysis": "plate"}
FLEXIBLE = PLATE | {
    "plate.span": "88 ft",
    "plate.girder_stiffness": "3e9 kip-in2",
    "plate.girder_torsion": "6e7 kip-in2",
}


def random_deck(seed):
    """Its bars are left for design to choose."""
    rng = random.Random(seed)
    pick = rng.choice
    spacings = [f"{rng.uniform(5, 11):.2f} ft" for _ in range(rng.randint(1, 4))]
    changes = PLATE | {
        "geometry.girders": None,
        "geometry.spacing": None,
        "geometry.overhang": None,
        "geometry.spacings": spacings,
        "geometry.overhangs": [f"{rng.uniform(3.3, 4.2):.2f} ft" for _ in range(2)],
        "geometry.thickness": pick(["9.5 in", "10 in", "11 in"]),
        "geometry.girder": pick(["steel", "precast-i", "precast-i", "box"]),
        "geometry.flange": pick(["14 in", "20 in"]),
        "geometry.skew": f"{pick([0, 0, 15, -24, 35, -45, 55])} deg",
        "geometry.overhang_thickening": pick([None, None, "1.5 in"]),
        "barrier.width": "12 in",
        "design.layout": pick(["leanest", "practical"]),
        "plate.span": f"{rng.randint(40, 130)} ft",
        "plate.ends": pick(["free", "free", "supported", "beam"]),
        "plate.barrier_stiffness": pick([None, None, "5e7 kip-in2"]),
    }
    if changes["plate.ends"] == "beam":
        changes["plate.end_beam"] = "2e7 kip-in2"
    if rng.random() < 0.6:
        changes["plate.girder_stiffness"] = f"{rng.uniform(1, 6):.1f}e9 kip-in2"
        changes["plate.girder_torsion"] = pick([None, "5e7 kip-in2"])
    return data("beaver-creek-design", changes)


def sides_of(seed, changes=None):
    deck = read_member(with_values(random_deck(seed), BARS | (changes or {})))
    slab = as_built(deck, "us", untraced)
    return slab, side.sides_of(slab)


def governing(seed, at_end, place, elements):
    """The live-load moments along the bars where a place governs: ours, and by ``elements``."""
    slab, (first, *_) = sides_of(seed)
    analysis = first.analysis.ends if at_end else first.analysis
    spot = analysis.spot(place, slab.combinations.strength)
    task, (presence, placings) = spot.survey.task, spot.placings("normal")
    other = elements(task.plate, spot.x, spot.v, 120)
    shape = other.shape([wheel for each in placings for wheel in each.wheels(task.plate.slope)])
    theirs = presence * 1.33 * along_bars(task.bars) @ other.moments(shape, task.rows[0].average)
    return spot.survey.live["normal"][spot.row, spot.station, spot.loading], theirs
