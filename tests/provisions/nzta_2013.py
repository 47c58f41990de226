"""The NZTA Bridge Manual of 2013, and the Canterbury thesis's procedure (Table 7-2)."""

from math import sqrt

from provisions.kit import IN, IN2, KSI, SLAB, bending, cases, deck, factors, frp, punching, vehicle

CODE = "nzta-2013"
RULES, CASES, HN = frp(CODE), cases(CODE), vehicle(CODE)
HO = HN.overload
THESIS = {
    "code": CODE,
    "geometry.spacing": "2 m",
    "geometry.thickness": "200 mm",
    "concrete.weight": None,
    "loads.wearing_surface": None,
}
"""Its span is too short for two wheels to govern."""
KN_M_PER_M = 1000


def moment(id):
    return deck(THESIS).effects[id].value / KN_M_PER_M


KNOWN = {
    "nzta-2013.hn": [
        (
            "loads",
            lambda: (HN.wheel, HN.pressure, HN.patch_across, HN.patch_along, 1 + HN.impact),
            (60e3, 3.5e-3, 500, 200, 1.3),
        ),
    ],
    "nzta-2013.hn-spacing": [
        ("spacing", lambda: (HN.gauge, HN.lane, *HN.presence), (1800, 3000, 1, 1, 1)),
    ],
    "nzta-2013.ho": [
        ("wheel", lambda: deck(THESIS)["punching.overload"].demand, 1.49 * 1.3 * 120e3),
    ],
    "nzta-2013.ho-contact": [
        ("wheels", lambda: (HO.gauge, HO.patch_across, HO.patch_along), (2100, 900, 600)),
    ],
    "nzta-2013.ultimate": [("factors", lambda: factors(CASES.strength)[:3], (1.35, 1.35, 2.25))],
    "nzta-2013.serviceability": [("factors", lambda: factors(CASES.service), (1, 1, 1.35, 1, 1))],
    "nzta-2013.overload": [("factors", lambda: factors(CASES.overload)[:3], (1.35, 1.35, 1.49))],
    "nzta-2013.dead-loads": [
        ("slab", lambda: moment("dead.positive"), 0.2 * 24 * 2**2 / 8),
        ("on it", lambda: moment("surfacing.positive"), (1.5 + 0.25) * 2**2 / 8),
    ],
    "nzta-2013.crack-width": [("limit", lambda: bending(RULES, SLAB, "crack")[1], 0.35)],
    "nzta-2013.deflection": [
        ("limit", lambda: deck(THESIS)["deflection.positive"].capacity, 2000 / 1000),
    ],
    "canterbury.stress-loads": [
        ("dead load", lambda: factors(CASES.sustained)[:3], (1, 1, 0)),
        ("live load", lambda: factors(CASES.live)[:3], (0, 0, 1.35)),
    ],
    "canterbury.simple-span": [
        (sign, lambda s=sign: moment(f"live.{s}"), 1.3 * (60 * 2 / 4 + 3.5 * 2**2 / 8))
        for sign in ("positive", "negative")
    ],
    "canterbury.live-stress": [
        ("limit", lambda: bending(RULES, SLAB, "stress"), (6 * KSI, 0.75 * 70 * KSI)),
    ],
    "canterbury.punching": [
        (
            "with the modulus in GPa",
            lambda: punching(RULES, SLAB),
            0.75
            * 0.33
            * sqrt(5 * KSI)
            * 88
            * 7
            * IN2
            * 0.5
            * (SLAB.rho * 6.5 * KSI) ** (1 / 3)
            * (1 + 8 * 7 / 88),
        ),
    ],
    "canterbury.thermal-cover": [
        ("bars", lambda: RULES.least_cover(SLAB.bars, top=True)[0], 2 * 0.75 * IN),
        ("grid", lambda: RULES.least_cover(SLAB(grid=True).bars, top=True)[0], 0.75 * IN),
    ],
}
