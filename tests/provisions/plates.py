"""The plate analysis. `tests/plate/` holds its moments against other solvers."""

import numpy as np
from provisions.kit import FT, IN, KIP, vehicle

from fiberdeck.loads import plates
from fiberdeck.loads.traffic import Traffic

DECK = {
    "geometry.thickness": "9.25 in",
    "geometry.spacings": ["6 ft", "8 ft"],
    "plate.cracking": "both",
}
STEEL = {"bars.bottom_main.product": "steel-60", "bars.bottom_distribution.product": "steel-60"}


def task(state="uncracked", changes=None):
    """Of a square deck, 81 ft long and 9 in deep, before it is solved."""
    # Imported late, since every mutant would otherwise pay for it.
    from random_plates import sides_of

    return sides_of(10, DECK | (changes or {}))[1][0].analysis.states.tasks[state]


def axles(truck):
    return [train.axles for train in truck.trains]


def on_the_bars(*moments):
    from fiberdeck.analysis.plate import wood_armer

    k_x, k_y, k_xy = wood_armer.weights(np.array(moments, dtype=float), 0)
    return plates.on_the_bars(k_x, moments[0], k_y, moments[1], k_xy, moments[2])


def hl_93(last):
    return (4 * KIP, 0), (16 * KIP, 14 * FT), (16 * KIP, last * FT)


KNOWN = {
    "aashto-lrfd.hl-93-axles": [
        ("truck", lambda: axles(vehicle("aashto-lrfd"))[:2], [hl_93(28), hl_93(44)]),
        ("fatigue", lambda: axles(Traffic.fatigue(vehicle("aashto-lrfd")).vehicle)[0], hl_93(44)),
    ],
    "nzta-2013.axles": [("HN", lambda: axles(vehicle("nzta-2013")), [((60e3, 0), (60e3, 5000))])],
    "wood-armer.design-moments": [
        ("both layers work", lambda: on_the_bars(4, 2, -1), 5),
        ("the other layer is idle", lambda: on_the_bars(4, -3, 2), 4 + 2**2 / 3),
    ],
    "fiberdeck.plate": [("Poisson's ratio", lambda: task().plate.poisson, 0.2)],
    "fiberdeck.plate-average": [("two depths", lambda: task().rows[0].average, 18 * IN)],
    "fiberdeck.plate-cracking": [
        ("FRP", lambda: task("cracked").plate.shares, (0.08, 0.05)),
        ("steel", lambda: task("cracked", STEEL).plate.shares, (0.25, 0.15)),
    ],
    "fiberdeck.end-zone": [
        ("reach", lambda: min(row.v for row in task().rows if row.zone == "interior"), 12 * FT),
        ("spacing", lambda: plates.end_bar_spacing(18 * IN, 6 * IN), 18 * IN),
        ("beside every bar", lambda: plates.end_bar_spacing(8 * IN, 9 * IN), 9 * IN),
    ],
}
