"""Seeded decks for the plate analysis, as a user would write them."""

import random

from designs import data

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
