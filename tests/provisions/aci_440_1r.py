"""ACI 440.1R, in its editions of 2006 and 2015. Its equations are in N, mm and MPa."""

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
    beam,
    bending,
    concrete,
    development,
    frp,
    inertia,
    phi,
    punching,
    shear,
    shrinkage,
    stirrups,
    worked,
)

CODE = "aci-440.1r-15"
RULES, EARLIER, SHELTERED = frp(CODE), frp("aci-440.1r-06"), frp(CODE, exposed=False)
HEAVY = SLAB(A=1.5)
FC, FU, D_B = 5 * KSI, 70 * KSI, 0.75 * IN


def times_balanced(ratio):
    return SLAB(A=ratio * SLAB.rho_b * 12 * 7)


def environment(material):
    return [each.design_strength(material, 1) for each in (RULES, SHELTERED)]


def minimum(strip):
    (limit,) = RULES.minimum(strip.section, 0, RULES.resistance(strip.section))
    return limit.demand if limit.applies else None


def length(alpha, c_b):
    return D_B * (alpha * 60 * KSI / (0.083 * sqrt(FC)) - 340) / (13.6 + c_b / 0.75)


def hook(strip):
    return RULES.hook(strip.bars, strip.concrete)


def reach(fs):
    return 1 / 1.4 * 6500 * 0.5 / fs


KNOWN = {
    "aci-440.1r.concrete": [
        (f"{fc} MPa", lambda fc=fc: concrete(CODE, fc), (4700 * sqrt(fc), 0.62 * sqrt(fc), beta_1))
        for fc, beta_1 in ((25, 0.85), (42, 0.75), (70, 0.65))
    ],
    "aci-440.1r.crushing": [
        (
            "strength",
            lambda: RULES.resistance(HEAVY.section).nominal,
            1.5 * HEAVY.ff * HEAVY.arm(HEAVY.ff) * KIP_IN,
        ),
        (
            "just over balance",
            lambda: RULES.resistance(times_balanced(1.001).section).mode,
            "concrete crushing",
        ),
    ],
    "aci-440.1r.rupture": [
        (
            "strength",
            lambda: RULES.resistance(LIGHT_BARS.section).nominal,
            0.2 * 70 * (7 - 0.8 * SLAB.cb / 2) * KIP_IN,
        ),
        (
            "just under balance",
            lambda: RULES.resistance(times_balanced(0.999).section).mode,
            "bar rupture",
        ),
    ],
    "aci-440.1r.environment-glass": [
        ("glass", lambda: environment("gfrp"), [0.7, 0.8]),
        ("basalt", lambda: environment("bfrp"), [0.7, 0.8]),
    ],
    "aci-440.1r.environment-aramid": [("aramid", lambda: environment("afrp"), [0.8, 0.9])],
    "aci-440.1r.environment-carbon": [("carbon", lambda: environment("cfrp"), [0.9, 1.0])],
    "aci-440.1r.flexure": [
        ("rupture", lambda: phi(RULES, times_balanced(0.9)), 0.55),
        ("transition", lambda: phi(RULES, times_balanced(1.3)), 0.30 + 0.25 * 1.3),
        ("crushing", lambda: phi(RULES, times_balanced(1.6)), 0.65),
    ],
    "aci-440.1r.minimum": [
        ("by the concrete", lambda: minimum(LIGHT_BARS), 0.41 * sqrt(FC) * 84 * IN2 / FU),
        ("weak concrete", lambda: minimum(LIGHT_BARS(fc=4)), 2.3 * 84 * IN2 / FU),
        ("crushing", lambda: minimum(HEAVY), None),
    ],
    "aci-440.1r.creep": [
        (name, lambda m=name: bending(RULES, SLAB(material=m), "creep"), (5 * KSI, share * FU))
        for name, share in (("gfrp", 0.20), ("afrp", 0.30), ("cfrp", 0.55))
    ],
    "aci-440.1r.fatigue": [
        (name, lambda m=name: bending(RULES, SLAB(material=m), "fatigue"), (8 * KSI, share * FU))
        for name, share in (("gfrp", 0.20), ("afrp", 0.30), ("cfrp", 0.55))
    ],
    "aci-440.1r.shear": [
        ("strength", lambda: shear(RULES, BEAM), 0.75 * 0.4 * sqrt(FC) * 14 * BEAM.k * 21 * IN2),
    ],
    "aci-440.1r.stirrups": [
        ("by strain", lambda: stirrups(RULES, BEAM).force, 0.4 * 0.004 * 6500 * 21 / 8 * KIP),
        ("by the bend", lambda: stirrups(RULES, BEAM, fu=50).force, 0.4 * 0.45 * 50 * 21 / 8 * KIP),
        ("minimum", lambda: stirrups(RULES, BEAM).least_area, 0.35 * 14 * 8 * IN2 / (26 * KSI)),
        ("d / 2", lambda: stirrups(RULES, BEAM).greatest_spacing, 21 / 2 * IN),
        ("600 mm", lambda: stirrups(RULES, BEAM(h=63)).greatest_spacing, 600),
    ],
    "aci-440.1r.punching": [
        ("strength", lambda: punching(RULES, SLAB), 0.75 * 0.8 * sqrt(FC) * 88 * SLAB.k * 7 * IN2),
    ],
    "aci-440.1r.shrinkage": [
        (
            "between the limits",
            lambda: shrinkage(RULES, SLAB(E=9000, fu=120)),
            (0.0018 * (414 / (120 * KSI)) * (200000 / (9000 * KSI)) * 102 * IN2, 300),
        ),
        ("upper limit", lambda: shrinkage(RULES, SLAB(h=3.5)), (0.0036 * 42 * IN2, 3 * 3.5 * IN)),
        ("lower limit", lambda: shrinkage(RULES, SLAB(E=20000, fu=200))[0], 0.0014 * 102 * IN2),
    ],
    "aci-440.1r.development": [
        ("by cover", lambda: development(RULES, SLAB, 60, 11.9), length(1, 1.5)),
        ("by spacing", lambda: development(RULES, SLAB(s=2.5), 60), length(1, 1.25)),
        ("3.5 diameters", lambda: development(RULES, SLAB(cc=3), 60), length(1, 3.5 * 0.75)),
        ("top bar", lambda: development(RULES, SLAB, 60, 12.1), length(1.5, 1.5)),
    ],
    "aci-440.1r.hook": [
        ("by strength", lambda: hook(SLAB(fu=100)).length, D_B / sqrt(5000) * 100000 / 37.5),
        ("weak bars", lambda: hook(SLAB).length, D_B / sqrt(5000) * 75000 / 37.5),
        ("strong bars", lambda: hook(SLAB(fu=200)).length, D_B / sqrt(5000) * 150000 / 37.5),
        ("12 diameters", lambda: hook(SLAB(db=1, fc=30)).length, 12 * IN),
        ("9 in", lambda: hook(SLAB(db=0.25)).length, 9 * IN),
        ("bend", lambda: hook(SLAB).bend_strength, (0.05 * 3 + 0.3) * FU),
    ],
    "aci-440.1r.long-term": [
        (
            "five years",
            lambda: worked(beam()["deflection-long-term.span-1"], "lambda_Delta"),
            0.6 * 2.0,
        ),
    ],
    "aci-440.1r-06.crack-width": [
        (
            "width",
            lambda: bending(EARLIER, SLAB, "crack")[0],
            2 * 10 / 6500 * SLAB.bcr * 1.4 * sqrt(1.5**2 + (6 / 2) ** 2) * IN,
        ),
    ],
    "aci-440.1r-06.effective-inertia": [
        (
            "cracked",
            lambda: inertia(EARLIER, SLAB, 0.6),
            SLAB.branson(0.6, SLAB.rho / (5 * SLAB.rho_b)),
        ),
        (
            "many bars",
            lambda: inertia(EARLIER, times_balanced(6), 0.6),
            times_balanced(6).branson(0.6),
        ),
        ("uncracked", lambda: inertia(EARLIER, SLAB, 1.2), SLAB.Ig * IN4),
    ],
    "aci-440.1r-15.crack-control": [
        (
            "by the cover",
            lambda: bending(RULES, SLAB, "crack")[1],
            1.15 * reach(10) - 2.5 * 1.125 * IN,
        ),
        ("capped", lambda: bending(RULES, SLAB, "crack", fs=5)[1], 0.92 * reach(5)),
        ("cover", lambda: bending(RULES, SLAB, "crack-cover")[1], reach(10) / (2 * SLAB.bcr)),
    ],
    "aci-440.1r-15.effective-inertia": [
        ("cracked", lambda: inertia(RULES, SLAB, 0.6), SLAB.bischoff(0.6)),
        ("uncracked", lambda: inertia(RULES, SLAB, 1.2), SLAB.Ig * IN4),
    ],
}
