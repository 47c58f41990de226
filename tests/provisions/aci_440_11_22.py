"""ACI CODE-440.11-22. Its equations are in pounds and inches."""

from math import sqrt

from provisions.kit import (
    BEAM,
    FT,
    IN,
    IN2,
    IN4,
    KIP,
    KSI,
    LIGHT_BARS,
    SLAB,
    beam,
    bending,
    development,
    factors,
    frp,
    inertia,
    phi,
    readings,
    shear,
    shrinkage,
    stirrups,
)

from fiberdeck.codes.beams import BEAM_CODES

CODE = "aci-440.11-22"
RULES, ROOT, DEEP = frp(CODE), sqrt(5000), BEAM(h=63)
STIFF = BEAM(A=6)
LB = KIP / 1000
THIN = BEAM(A=0.5)
THIN_STRENGTH = 0.55 * 0.5 * 70 * (21 - 0.8 * THIN.cb / 2)


def minimum(strip, Mu=5000):
    return bending(RULES, strip, "minimum", Mu)[0]


def spacings(strip, share):
    """Along and across the beam, where Vf is this share of 4 sqrt(fc) b d."""
    found = stirrups(RULES, strip, area=share * 4 * ROOT * 14 * 8 / 32500)
    return found.greatest_spacing / IN, found.greatest_leg_spacing / IN


KNOWN = {
    "aci-440.11-22.load-combinations": [
        (
            "factors",
            lambda: [x for each in BEAM_CODES[CODE].strength for x in factors(each)[:3]],
            [1.2, 1.2, 1.6, 1.4, 1.4, 0],
        ),
        ("with live load", lambda: beam()["flexure.positive"].demand, 2.8 * 20**2 / 8 * KIP * FT),
        (
            "dead load alone",
            lambda: beam({"loads.live": "0.1 klf"})["flexure.positive"].demand,
            1.4 * 20**2 / 8 * KIP * FT,
        ),
    ],
    "aci-440.11-22.minimum-development": [
        ("20 diameters", lambda: development(RULES, SLAB, 20), 20 * 0.75 * IN),
        ("12 in", lambda: development(RULES, SLAB(db=0.5), 20), 12 * IN),
    ],
    "aci-440.11-22.environment": [("factor", lambda: RULES.design_strength("gfrp", 100), 85)],
    "aci-440.11-22.flexure": [
        ("crushing", lambda: phi(RULES, SLAB.at_stress(0.7 * 70)), 0.65),
        ("transition", lambda: phi(RULES, SLAB.at_stress(0.87 * 70)), 1.05 - 0.5 * 0.87),
        ("rupture", lambda: phi(RULES, LIGHT_BARS), 0.55),
    ],
    "aci-440.11-22.minimum": [
        ("beam", lambda: minimum(THIN), 4.9 * ROOT * 14 * 21 / 70000 * IN2),
        ("weak concrete", lambda: minimum(THIN(fc=4)), 330 * 14 * 21 / 70000 * IN2),
        ("a third over the need", lambda: minimum(THIN, THIN_STRENGTH / 2), 4 / 3 * 0.25 * IN2),
        ("slab", lambda: minimum(SLAB), 300 * 102 / 70000 * IN2),
        ("slab, by shrinkage", lambda: minimum(SLAB(fu=120)), 20000 / 6.5e6 * 102 * IN2),
    ],
    "aci-440.11-22.creep": [
        ("limit", lambda: bending(RULES, SLAB, "creep"), (5 * KSI, 0.30 * 70 * KSI)),
    ],
    "aci-440.11-22.crack-control": [
        (
            "by the cover",
            lambda: bending(RULES, SLAB, "crack", fs=20),
            (6 * IN, (0.032 * 6500 / (20 * 1.2) - 2.5 * 1.125) * IN),
        ),
        ("capped", lambda: bending(RULES, SLAB, "crack")[1], 0.026 * 6500 / (10 * 1.2) * IN),
        ("no room", lambda: bending(RULES, SLAB, "crack", fs=60)[1], 0.75 * IN),
        (
            "stress",
            lambda: bending(RULES, SLAB, "crack-stress"),
            (10 * KSI, 0.014 * 6500 / (1.5 * SLAB.bcr * 1.2) * KSI),
        ),
    ],
    "aci-440.11-22.bond-coefficient": [
        (
            "the file's",
            lambda: bending(frp(CODE, bond_coefficient=1), SLAB, "crack")[1],
            0.026 * 6500 / 10 * IN,
        ),
        (
            "as ACI 440.1R has it",
            lambda: readings("aci-440.11-22.bond-coefficient"),
            [1.4],
        ),
    ],
    "aci-440.11-22.effective-inertia": [
        ("cracked", lambda: inertia(RULES, SLAB, 1.1), SLAB.bischoff(0.8 * 1.1)),
        ("uncracked", lambda: inertia(RULES, SLAB, 1.3), SLAB.Ig * IN4),
    ],
    "aci-440.11-22.deflection": [
        ("live load", lambda: beam()["deflection.span-1"].capacity, 20 * FT / 360),
        ("with time", lambda: beam()["deflection-long-term.span-1"].capacity, 20 * FT / 240),
    ],
    "aci-440.11-22.shear": [
        ("by k", lambda: shear(RULES, STIFF, True), 0.75 * 5 * STIFF.k * ROOT * 14 * 21 * LB),
        ("lower limit", lambda: shear(RULES, THIN, True), 0.75 * 0.8 * ROOT * 14 * 21 * LB),
        (
            "size effect",
            lambda: shear(RULES, THIN),
            0.75 * 0.8 * sqrt(2 / (1 + 21 / 10)) * ROOT * 14 * 21 * LB,
        ),
        ("too shallow for it", lambda: shear(RULES, LIGHT_BARS), 0.75 * 0.8 * ROOT * 12 * 7 * LB),
        ("web", lambda: stirrups(RULES, BEAM).greatest_shear, 0.2 * 5 * 14 * 21 * KIP),
    ],
    "aci-440.11-22.stirrups": [
        ("by strain", lambda: stirrups(RULES, BEAM).force, 0.4 * 0.005 * 6500 * 21 / 8 * KIP),
        ("by the bend", lambda: stirrups(RULES, BEAM, fu=50).force, 0.4 * 0.6 * 50 * 21 / 8 * KIP),
        ("minimum", lambda: stirrups(RULES, BEAM).least_area, 0.75 * ROOT * 14 * 8 / 32500 * IN2),
        (
            "weak concrete",
            lambda: stirrups(RULES, BEAM(fc=4)).least_area,
            50 * 14 * 8 / 32500 * IN2,
        ),
        ("spacings by depth", lambda: spacings(BEAM, 0.99), (21 / 2, 21)),
        ("halved", lambda: spacings(BEAM, 1.01), (21 / 4, 21 / 2)),
        ("spacings capped", lambda: spacings(DEEP, 0.99), (24, 24)),
        ("capped and halved", lambda: spacings(DEEP, 1.01), (12, 12)),
    ],
    "aci-440.11-22.shrinkage": [
        ("12 in", lambda: shrinkage(RULES, SLAB), (20000 / 6.5e6 * 102 * IN2, 12 * IN)),
        ("3 h", lambda: shrinkage(RULES, SLAB(h=3.5))[1], 3 * 3.5 * IN),
    ],
}
