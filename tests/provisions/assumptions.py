"""Our own assumptions, each worked from the words and the equations that the register prints."""

from math import pi, sqrt

from provisions.kit import (
    FT,
    IN,
    KIP,
    KSI,
    LIGHT_BARS,
    MIXED,
    PANEL,
    PCF,
    SLAB,
    STEEL,
    beam,
    bending,
    cases,
    concrete,
    deck,
    factors,
    frp,
    punching,
    shrinkage,
    sides,
    steel,
    vehicle,
    worked,
)

from fiberdeck.codes import deck_details, detailing
from fiberdeck.codes.beam_details import bonded_length, past_end_support, shear_at_section
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.codes.section import Concrete

GFRP, ACI, NZ = "aashto-gfrp-2018", "aci-440.1r-15", "nzta-2013"
RULES, HN, BOOK = frp(GFRP), vehicle(NZ), steel().book
UNEQUAL = {
    "geometry.spacings": ["7 ft", "10 ft"],
    "geometry.girders": None,
    "geometry.spacing": None,
}
EXTRA = {"bars.top_extra": {"size": "#4", "every": 1}}
PIER = {"pier.length": "30 ft", "pier.strain": 0.0005}
GRID = {
    "products.grid": {"base": "jacobson-grid", "strength": "80 ksi"},
    "bars.bottom_main": {"product": "grid", "size": "i-bar", "spacing": "4 in", "cover": "1 in"},
    "bars.bottom_distribution": {"product": "grid", "size": "cross-rod", "spacing": "4 in"},
}
HOOPS = PANEL | {"lifting.method": "hoops", "lifting.straps": None, "lifting.inset": "2 ft"}
BARELY_CRACKED = {
    "code": GFRP,
    "provisions.long_term_limit": 240,
    "loads.dead": "0.6 klf",
    "loads.live": "0.03 klf",
}


def steel_punching(across, along):
    perimeter = 2 * (across + along) + 4 * 7
    return punching(steel(), STEEL, across=across, along=along) / (
        sqrt(5000) * perimeter * 7 * KIP / 1000
    )


def lengthened(find):
    return find(SLAB(light=True)) / find(SLAB)


def clear(strip, aggregate):
    return detailing.clear_spacing(BOOK, strip.bars, Concrete(1, 1, 1, 1, aggregate * IN)).demand


def cut_off(x_0=30, d=6, d_b=0.25, S=96, l_d=10):
    return BOOK(deck_details.cut_off, *(x * IN for x in (x_0, d, d_b, S, 3, l_d))) / IN


def at_bend(l_a):
    return detailing.stress_at_bend(50, l_a, detailing.BEND_RADIUS, 1, 20)


def overhang_anchorage(share):
    """Where the outer section's factored moment is this share of the cracking moment."""
    M_cr = 0.24 * sqrt(4) * 8.5**2 / 6
    weight = (share * M_cr / 1.25 - 0.10625 * 1.5**2 / 2) / 0.75
    changes = {"geometry.overhang": "21 in", "barrier.weight": f"{weight} klf"}
    return deck(changes)["development.overhang"].capacity / IN


def splice():
    check = deck(GRID)["punching-splice.wheel"]
    d, rho_x, rho_y, E_x, E_y = worked(check, "d", "rho_x", "rho_y", "E_x", "E_y")
    rho, u = (rho_x * E_x + rho_y * E_y) / (E_x + E_y), 2 * 30 * IN + 8 * 1.5 * d
    return check.capacity / (4.5 * (rho * 4 * KSI) ** (1 / 3) / d**0.25 * u * d)


def grid_share():
    check = deck(GRID)["distribution.bottom"]
    E_x, E_y = worked(deck(GRID)["punching-splice.wheel"], "E_x", "E_y")
    return check.demand * FT / worked(check, "A_main") / (E_x / E_y)


def lesser_inertia():
    I_e, *both = worked(deck()["deflection.positive"], "I_e", "I_pos", "I_neg")
    return I_e / min(both), I_e < max(both)


def growth():
    """What time adds, over the deflection of the gross section under the sustained load."""
    check = beam(BARELY_CRACKED)["deflection-long-term.span-1"]
    E_c = 120000 * 0.145**2 * 4**0.33
    whole = 5 * (0.9 + 0.2 * 0.03) / 12 * 240**4 / (384 * E_c * 12 * 24**3 / 12) * IN
    return round((check.demand - worked(check, "Delta_LL")) / whole, 3)


def is_deep(shear_span):
    result = beam({"geometry.spans": [f"{2 * shear_span * 22} in"]})
    return any("deep beam" in each for each in result.outside_scope)


def warns_beyond():
    code = BEAM_CODES[GFRP]
    return code.deflection, code.long_term, beam({"code": GFRP})["deflection.span-1"].status


KNOWN = {
    "fiberdeck.hn-ho-clearance": [
        ("HN", lambda: (HN.clearance, HN.overhang_clearance), (600, 250)),
        ("HO", lambda: (HN.overload.clearance, HN.overload.overhang_clearance), (450, 450)),
    ],
    "fiberdeck.relieving-load": [
        ("New Zealand", lambda: factors(cases(NZ).strength)[3:], (1, 1)),
        ("its overload", lambda: factors(cases(NZ).overload)[3:], (1, 1)),
        ("Boyd", lambda: factors(cases("boyd-1997-lfd").strength)[3:], (1, 1)),
    ],
    "fiberdeck.unequal-spans": [
        ("positive", lambda: worked(deck(UNEQUAL)["flexure.positive"], "W"), (26 + 6.6 * 10) * IN),
        ("negative", lambda: worked(deck(UNEQUAL)["flexure.negative"], "W"), (48 + 3 * 7) * IN),
    ],
    "fiberdeck.fatigue-share": [
        (
            "of a given moment",
            lambda: worked(
                deck({"loads.live_positive": "6 kip-ft/ft"})["fatigue.positive"], "M_LL"
            ),
            6 * 1.15 / (1.2 * 1.33) * KIP * FT,
        ),
    ],
    "fiberdeck.shear-width": [
        (
            "a tandem in a wide panel",
            lambda: worked(deck(PANEL)["shear.positive"], "W_v"),
            (8 + 4) * FT,
        ),
        (
            "a narrow panel",
            lambda: worked(deck(PANEL | {"panel.width": "6 ft"})["shear.positive"], "W_v"),
            6 * FT,
        ),
        ("section", lambda: deck(PANEL)["shear.overhang"].at, (42 - 0.72 * 8.5) * IN),
    ],
    "fiberdeck.plain-weight": [
        (
            "5 pcf less",
            lambda: concrete(GFRP, KSI, 125 * PCF, light=True)[0],
            120000 * 0.120**2 * KSI,
        ),
    ],
    "fiberdeck.lightweight-rupture": [
        ("factor", lambda: concrete(ACI, 36, 125 * PCF, light=True)[1], 0.85 * 0.62 * 6),
    ],
    "fiberdeck.steel-punching": [
        ("a compact patch", lambda: steel_punching(10, 10), 0.75 * 4),
        ("a long one", lambda: steel_punching(30, 10), 0.75 * (2 + 4 / 3)),
        ("a large one", lambda: steel_punching(40, 40), 0.75 * (2 + 40 * 7 / 188)),
    ],
    "fiberdeck.steel-shrinkage-spacing": [
        ("18 in", lambda: shrinkage(steel(), STEEL)[1], 18 * IN),
        ("3 h", lambda: shrinkage(steel(), STEEL(h=5))[1], 15 * IN),
    ],
    "fiberdeck.crack-width": [
        ("exposed", lambda: bending(frp("aci-440.1r-06"), SLAB, "crack")[1], 0.5),
        ("not", lambda: bending(frp("aci-440.1r-06", exposed=False), SLAB, "crack")[1], 0.7),
    ],
    "fiberdeck.frp-cover": [
        (branch, lambda s=strip: detailing.cover(RULES, s.bars, 0, top=True).demand, cover * IN)
        for branch, strip, cover in (
            ("by diameter", SLAB, 1.5 * 0.75),
            ("small bars", SLAB(db=0.375), 0.75),
            ("grid", SLAB(db=1.5, grid=True), 0.75),
        )
    ],
    "fiberdeck.frp-collision-phi": [
        ("as at strength", lambda: RULES.resistance(LIGHT_BARS.section, KIP).phi, 0.55),
        ("the file's", lambda: frp(GFRP, collision_phi=1).resistance(SLAB.section, KIP).phi, 1),
    ],
    "fiberdeck.lightweight-punching": [
        ("factor", lambda: lengthened(lambda strip: punching(RULES, strip)), 0.80),
    ],
    "fiberdeck.lesser-inertia": [("of two regions", lesser_inertia, (1, True))],
    "fiberdeck.lap": [
        ("by development", lambda: (frp(ACI).lap(20 * IN), steel().lap(20 * IN)), (26 * IN,) * 2),
        ("minimum", lambda: frp(ACI).lap(8 * IN), 12 * IN),
    ],
    "fiberdeck.end-cover": [
        ("deck", lambda: deck()["development.negative"].capacity, (45 + 96 - 3 - 2) * IN),
    ],
    "fiberdeck.clear-spacing": [
        ("room at a lap", lambda: detailing.room_at_laps(BOOK, IN, (2 + 1.5) * IN, 19), True),
        ("too little", lambda: detailing.room_at_laps(BOOK, IN, 3.49 * IN, 19), False),
        ("by diameter", lambda: clear(SLAB(db=1.25), 0.75), 1.5 * 1.25 * IN),
        ("by aggregate", lambda: clear(SLAB, 1.5), 1.5 * 1.5 * IN),
        ("minimum", lambda: sides(deck().checks, "clear-spacing.top_main"), (1.5 * IN, 5.375 * IN)),
    ],
    "fiberdeck.clearance": [
        ("mats", lambda: sides(deck().checks, "clearance.mats"), (IN, (8.5 - 3 - 4 * 0.625) * IN)),
    ],
    "fiberdeck.main-spacing": [
        ("by depth", lambda: deck()["spacing.top_main"].capacity, 1.5 * 8.5 * IN),
        ("capped", lambda: detailing.main_spacing(BOOK, SLAB.bars, 14 * IN).capacity, 18 * IN),
    ],
    "fiberdeck.developed-stress": [
        ("strength to spare", lambda: detailing.needed_stress(60, 3, 4), 45),
        ("none", lambda: detailing.needed_stress(60, 5, 4), 60),
    ],
    "fiberdeck.lightweight-development": [
        (
            "straight",
            lambda: lengthened(
                lambda s: detailing.development_length(RULES, s.bars, s.concrete, 400, 0)
            ),
            1.3,
        ),
        (
            "hooked",
            lambda: lengthened(lambda s: detailing.hook(RULES, s.bars, s.concrete).length),
            1.3,
        ),
    ],
    "fiberdeck.bundle": [
        (
            "No. 5 with No. 4",
            lambda: worked(deck(EXTRA)["development.overhang"], "d_be"),
            sqrt(4 * (0.31 + 0.20) / pi) * IN,
        ),
    ],
    "fiberdeck.bend-stress": [
        ("part of the way", lambda: at_bend(9), 50 * (1 - (9 - 4) / 20)),
        ("no straight bar", lambda: at_bend(3), 50),
        ("developed before it", lambda: at_bend(30), 0),
    ],
    "fiberdeck.distribution-stiffness": [
        ("stiffer bars", lambda: deck(MIXED)["distribution.bottom"].ratio, 0.67),
        (
            "softer bars",
            lambda: deck({"bars.bottom_main.product": "carbon"})["distribution.bottom"].ratio,
            0.67 * 13000 / 6500,
        ),
        ("grid", grid_share, 0.67),
    ],
    "fiberdeck.deck-anchorage": [
        ("bottom", lambda: deck()["development.positive"].capacity, (45 + 0.4 * 96 - 2) * IN),
        ("a loaded overhang", lambda: overhang_anchorage(0.404), 21 - 3 - 2),
        ("a barely loaded one", lambda: overhang_anchorage(0.396), 21 + 3 - 2),
    ],
    "fiberdeck.cut-off": [
        ("by depth", cut_off, 30 + 6),
        ("by diameter", lambda: cut_off(d_b=0.75), 30 + 15 * 0.75),
        ("by span", lambda: cut_off(S=160), 30 + 160 / 20),
        ("by development", lambda: cut_off(l_d=40), 3 + 40),
        ("to the deck's middle", lambda: deck(EXTRA)["cut-off.top_extra"].capacity, 8 * FT),
    ],
    "fiberdeck.collision-stress": [
        ("with tension", lambda: deck_details.stress_with_tension(30, 8, 2, 60), 30 + 4 * 0.5),
    ],
    "fiberdeck.grid-splice": [("over Jacobson's Eq. 16", splice, 0.75)],
    "fiberdeck.lifting": [
        ("rupture", lambda: deck(PANEL)["lifting.length"].capacity, 0.24 * sqrt(3) * KSI),
        ("15 thicknesses", lambda: worked(deck(HOOPS)["lifting.width"], "b_e"), 15 * 8.5 * IN),
        ("the whole width", lambda: worked(deck(HOOPS)["lifting.length"], "b_e"), 12 * FT),
    ],
    "fiberdeck.pier-frp": [
        (
            "stress",
            lambda: sides(deck(PIER).checks, "pier-stress.top"),
            (6500 * 0.0005 * KSI, 0.30 * 70 * KSI),
        ),
        (
            "crack",
            lambda: sides(deck(PIER).checks, "pier-crack.top"),
            (2 * 0.0005 / 0.83 * sqrt((2 + 1.5 * 0.625) ** 2 + 3**2) * IN, 0.028 * IN),
        ),
    ],
    "fiberdeck.beam-deflection": [("no check", warns_beyond, (800, 240, "not-checked"))],
    "fiberdeck.shear-section": [
        (
            "d from the face",
            lambda: beam()["shear.end-support"].demand,
            2.8 * (10 - (6 + 22) / 12) * KIP,
        ),
        ("a quarter of a short span", lambda: shear_at_section(100, 1, 12, 22, 80), 100 - 20),
        ("deep", lambda: (is_deep(2.48), is_deep(2.52)), (True, False)),
    ],
    "fiberdeck.stirrups-needed": [
        (
            "half the resistance",
            lambda: beam()["stirrups-needed.end-support"].ratio / beam()["shear.end-support"].ratio,
            2,
        ),
    ],
    "fiberdeck.beam-anchorage": [
        ("by the shear", lambda: past_end_support(100, 1000, 20, 6), 1000 / 20 + 6),
        ("from the greatest moment", lambda: past_end_support(100, 3000, 20, 6), 100 + 6),
        ("bond alone", lambda: (bonded_length(1.3, 0.5), bonded_length(1.3, -5)), (0.65, 0)),
    ],
    "fiberdeck.uncracked-growth": [("just cracked", growth, 4.0 - 1)],
}
