"""AASHTO's guide specifications for GFRP, 2018."""

from math import sqrt

from provisions.kit import (
    BEAM,
    IN,
    IN2,
    IN4,
    KIP,
    KIP_IN,
    KSI,
    LIGHT_BARS,
    SLAB,
    bending,
    cases,
    deck,
    development,
    factors,
    frp,
    inertia,
    phi,
    punching,
    readings,
    shear,
    shrinkage,
    stirrups,
    worked,
)

CODE = "aashto-gfrp-2018"
RULES, CASES = frp(CODE), cases(CODE)
DEEP, HEAVY = BEAM(h=63), BEAM(A=12)
BEAM_DV = 21 - 0.8 * BEAM.cb / 2
PERIMETER = 2 * (20 + 7) + 2 * (10 + 7)


def reach(fs, w=0.028, C_b=0.83):
    return C_b * 6500 * w / fs


def growth(r):
    return RULES.long_term_factor(SLAB.section, SLAB.Mcr / r * KIP_IN, 2)


def concrete_shear(strip, d_v):
    return 0.75 * 0.0316 * 5 * strip.k * sqrt(5) * strip.b * d_v * KIP


def length(alpha, c_b):
    return 0.75 * (31.6 * alpha * 60 / sqrt(5) - 340) / (13.6 + c_b / 0.75) * IN


def punched(depth):
    return 0.75 * 0.316 * SLAB.k * sqrt(5) * PERIMETER * depth * KIP


KNOWN = {
    "aashto-gfrp-2018.sustained-load": [
        ("factors", lambda: factors(CASES.sustained), (1, 1, 0.2, 1, 1)),
    ],
    "aashto-gfrp-2018.fatigue-load": [
        ("factors", lambda: factors(CASES.fatigue), (1, 1, 1.75, 1, 1)),
        ("truck", lambda: worked(deck()["fatigue.positive"], "m", "IM"), (1, 0.15)),
        (
            "other readings",
            lambda: readings("aashto-gfrp-2018.fatigue-load"),
            [0, 0, 1],
        ),
    ],
    "aashto-gfrp-2018.environment": [("exposed", lambda: RULES.design_strength("gfrp", 100), 70)],
    "aashto-gfrp-2018.environment-sheltered": [
        ("not exposed", lambda: frp(CODE, exposed=False).design_strength("gfrp", 100), 80),
    ],
    "aashto-gfrp-2018.flexure": [
        ("crushing", lambda: phi(RULES, SLAB.at_stress(0.7 * 70)), 0.75),
        ("transition", lambda: phi(RULES, SLAB.at_stress(0.87 * 70)), 1.55 - 0.87),
        ("rupture", lambda: phi(RULES, LIGHT_BARS), 0.55),
        (
            "resistance",
            lambda: bending(RULES, HEAVY, "flexure"),
            (100 * KIP_IN, 0.75 * 12 * HEAVY.ff * HEAVY.arm(HEAVY.ff) * KIP_IN),
        ),
    ],
    "aashto-gfrp-2018.minimum": [
        ("by the moment", lambda: bending(RULES, SLAB, "minimum", 40)[0], 1.33 * 40 * KIP_IN),
        (
            "by cracking",
            lambda: bending(RULES, SLAB, "minimum")[0],
            1.6 * 0.5 * 12 * 8.5**2 / 6 * KIP_IN,
        ),
    ],
    "aashto-gfrp-2018.creep": [
        ("limit", lambda: bending(RULES, SLAB, "creep"), (5 * KSI, 0.30 * 70 * KSI)),
    ],
    "aashto-gfrp-2018.fatigue": [
        ("limit", lambda: bending(RULES, SLAB, "fatigue"), (8 * KSI, 0.25 * 70 * KSI)),
    ],
    "aashto-gfrp-2018.crack-control": [
        (
            "by the cover",
            lambda: bending(RULES, SLAB, "crack", fs=20),
            (6 * IN, (1.15 * reach(20) - 2.5 * 1.125) * IN),
        ),
        ("capped", lambda: bending(RULES, SLAB, "crack")[1], 0.92 * reach(10) * IN),
        ("no room", lambda: bending(RULES, SLAB, "crack", fs=60)[1], 0.75 * IN),
        (
            "cover",
            lambda: bending(RULES, SLAB, "crack-cover"),
            (1.5 * IN, reach(10) / (2 * SLAB.bcr) * IN),
        ),
        (
            "the file's bond and width",
            lambda: bending(frp(CODE, bond_coefficient=0.8, crack_width="0.02 in"), SLAB, "crack")[
                1
            ],
            0.92 * reach(10, 0.02, 1 / 0.8) * IN,
        ),
        ("as k_b", lambda: RULES.bond_coefficient, 1 / 0.83),
    ],
    "aashto-gfrp-2018.effective-inertia": [
        ("cracked", lambda: inertia(RULES, SLAB, 0.6), SLAB.bischoff(0.6)),
        ("uncracked", lambda: inertia(RULES, SLAB, 1.2), SLAB.Ig * IN4),
    ],
    "aashto-gfrp-2018.long-term": [
        ("uncracked", lambda: growth(1.01), 4.0 - 1),
        ("cracked", lambda: growth(0.99), 3.0 - 1),
        (
            "as ACI 440.1R reads it",
            lambda: readings("aashto-gfrp-2018.long-term"),
            [0.6 * 2.0],
        ),
    ],
    "aashto-gfrp-2018.shear": [
        ("lever arm", lambda: shear(RULES, BEAM), concrete_shear(BEAM, BEAM_DV)),
        ("0.9 d", lambda: shear(RULES, HEAVY), concrete_shear(HEAVY, 0.9 * 21)),
        ("0.72 h", lambda: shear(RULES, SLAB(cc=3)), concrete_shear(SLAB(cc=3), 0.72 * 8.5)),
    ],
    "aashto-gfrp-2018.stirrups": [
        ("by strain", lambda: stirrups(RULES, BEAM).force, 0.4 * 0.004 * 6500 * BEAM_DV / 8 * KIP),
        (
            "by the bend",
            lambda: stirrups(RULES, BEAM, fu=50).force,
            0.4 * (0.05 * 3 + 0.3) * 50 * BEAM_DV / 8 * KIP,
        ),
        (
            "a gentle bend",
            lambda: stirrups(RULES, BEAM, fu=20, bend=20).force,
            0.4 * 20 * BEAM_DV / 8 * KIP,
        ),
        ("web", lambda: stirrups(RULES, BEAM, area=4).force, 0.25 * sqrt(5) * 14 * BEAM_DV * KIP),
        ("minimum", lambda: stirrups(RULES, BEAM).least_area, 0.05 * 14 * 8 / 26 * IN2),
        ("d / 2", lambda: stirrups(RULES, BEAM).greatest_spacing, 21 / 2 * IN),
        ("24 in", lambda: stirrups(RULES, DEEP).greatest_spacing, 24 * IN),
    ],
    "aashto-gfrp-2018.punching": [("strength", lambda: punching(RULES, SLAB), punched(6.6))],
    "aashto-gfrp-2018.punching-depth": [
        ("0.9 d", lambda: punching(RULES, SLAB, arm=5), punched(0.9 * 7)),
        ("d", lambda: punching(frp(CODE, punching_depth="d"), SLAB), punched(7)),
    ],
    "aashto-gfrp-2018.shrinkage": [
        (
            "between the limits",
            lambda: shrinkage(RULES, SLAB(E=9000, fu=120)),
            (3132 / (9000 * 120) * 12 * 8.5 * IN2, 12 * IN),
        ),
        ("upper limit", lambda: shrinkage(RULES, SLAB(h=3.5)), (0.0036 * 42 * IN2, 3 * 3.5 * IN)),
        ("lower limit", lambda: shrinkage(RULES, SLAB(E=20000, fu=200))[0], 0.0014 * 102 * IN2),
        ("each face", lambda: deck()["shrinkage.top_distribution"].demand, 0.0036 * 8.5 * IN),
        ("half in a face", lambda: shrinkage(RULES, SLAB, share=0.5)[0], 0.0018 * 102 * IN2),
    ],
    "aashto-gfrp-2018.development": [
        ("by cover", lambda: development(RULES, SLAB, 60, 11.9), length(1, 1.5)),
        ("by spacing", lambda: development(RULES, SLAB(s=2.5), 60), length(1, 1.25)),
        ("3.5 diameters", lambda: development(RULES, SLAB(cc=3), 60), length(1, 3.5 * 0.75)),
        ("top bar", lambda: development(RULES, SLAB, 60, 12.1), length(1.5, 1.5)),
        ("minimum", lambda: development(RULES, SLAB, 20), 20 * 0.75 * IN),
    ],
    "aashto-gfrp-2018.lap": [
        ("by development", lambda: RULES.lap(20 * IN), 1.3 * 20 * IN),
        ("minimum", lambda: RULES.lap(8 * IN), 12 * IN),
    ],
    "aashto-gfrp-2018.distribution": [
        ("capped", lambda: deck()["distribution.bottom"].ratio, 0.67),
        (
            "by the span",
            lambda: deck({"geometry.spacing": "13 ft"})["distribution.bottom"].ratio,
            220 / sqrt(12.5) / 100,
        ),
    ],
}
