"""The levels of a rating, and the vehicles that only a rating usually takes."""

from provisions.kit import deck

import fiberdeck
from fiberdeck.loads.vehicles import VEHICLES

CL_625, LM2 = VEHICLES["cl-625"], VEHICLES["lm2"]


def levels(changes):
    """The factor on the 16 kip wheel, or on HN's 60 kN, at each level."""
    rated = fiberdeck.rate(deck(changes).member).vehicles[0]
    wheel = rated.vehicle.wheel * (1 + rated.vehicle.impact) * rated.vehicle.presence[0]
    return [r.parts[2] / wheel for r in rated.ratings if r.id == "punching.wheel"]


def wheels(vehicle):
    return vehicle.gauge, vehicle.patch_across, vehicle.patch_along


KNOWN = {
    "aashto-lrfd.rating": [("levels", lambda: levels({}), [1.75, 1.35])],
    "fiberdeck.rating-levels": [
        ("New Zealand", lambda: levels({"code": "nzta-2013"}), [2.25, 2.25 * 1.35 / 1.75])
    ],
    "csa-s6.cl-625": [
        (
            "axles",
            lambda: [(2 * share * CL_625.wheel / 1e3, at / 1e3) for share, at in CL_625.axles],
            [(50, 0), (125, 3.6), (125, 4.8), (175, 11.4), (150, 18)],
        ),
        ("tandem", lambda: CL_625.tandem, (125e3 / 2, 1200)),
        ("one axle", lambda: (CL_625.impact, CL_625.fatigue_impact), (0.4, 0.4)),
    ],
    "csa-s6.cl-625-wheels": [("wheels", lambda: wheels(CL_625), (1800, 600, 250))],
    "en-1991-2.load-model-2": [("axle", lambda: (2 * LM2.wheel, LM2.gauge), (400e3, 2000))],
    "en-1991-2.load-model-2-wheels": [("wheels", lambda: wheels(LM2)[1:], (600, 350))],
    "fiberdeck.rating-vehicles": [
        ("abreast", lambda: (CL_625.lane, CL_625.presence), (3000, (1, 1, 1))),
        ("alone", lambda: (LM2.presence, LM2.impact, LM2.fatigue_impact), ((1,), 0, 0)),
        (
            "clearances",
            lambda: [(each.clearance, each.overhang_clearance) for each in (CL_625, LM2)],
            [(600, 300)] * 2,
        ),
    ],
}
