"""Boyd (1997), chapter 6. Where his arithmetic is wrong, the rows work his method afresh."""

from dataclasses import replace

from provisions.kit import (
    FT,
    IN,
    IN4,
    KIP,
    KIP_IN,
    KSI,
    LIGHT_BARS,
    PSF,
    PSI,
    SLAB,
    STEEL,
    cases,
    concrete,
    deck,
    factors,
    frp,
    inertia,
    root,
    steel,
    vehicle,
)

from fiberdeck.codes import boyd_1997

ASD, LFD = "boyd-1997-asd", "boyd-1997-lfd"
TRUCK = vehicle(LFD)
D_2 = 1.3125
OVER_GIRDER = STEEL(h=8, db=0.625, cc=2, fc=4, Ec=29000 / 8, beta=0.85)
"""Boyd's negative region: No. 5 at 6 in each face, with d = 5.6875 in and n = 8."""


def resistance(code, strip, both=False, d_2=D_2, A_2=0.62):
    other = strip(A=A_2, cc=d_2 - strip.db / 2).bars
    rules = steel(code, doubly_reinforced=both) if strip.material == "steel" else frp(code)
    return rules.flexural_resistance(replace(strip.section, other=other)).moment / KIP_IN


def by_bars(strip, stress):
    return strip.moment(stress) / KIP_IN


def by_concrete(strip):
    return 0.40 * strip.fc / 2 * 12 * strip.k * strip.d**2 * (1 - strip.k / 3)


def elastic(n_2, d_2=D_2):
    """The neutral axis and the inertia with both layers."""
    c = root(lambda c: 6 * c**2 + n_2 * 0.62 * (c - d_2) - 8 * 0.62 * (5.6875 - c), 0, 5)
    return c, 4 * c**3 + n_2 * 0.62 * (c - d_2) ** 2 + 8 * 0.62 * (5.6875 - c) ** 2


def allowable(n_2, d_2=D_2):
    c, inertia = elastic(n_2, d_2)
    return 24 * inertia / (8 * (5.6875 - c))


def doubly(strip, d_2=D_2, A_2=0.62):
    """By strain compatibility."""

    def other(c):
        return A_2 * 29000 * 0.003 * (d_2 - c) / c

    c = root(lambda c: 0.85 * 4 * 12 * 0.85 * c - strip.A * 60 - other(c), 0.01, 5)
    return 0.9 * (strip.A * 60 * (strip.d - 0.85 * c / 2) + other(c) * (d_2 - 0.85 * c / 2))


def with_axis_at(share):
    c = share * 5.6875
    return OVER_GIRDER(A=(0.85 * 4 * 12 * 0.85 * c - 0.01 * 87 * (D_2 - c) / c) / 60)


def without_creep():
    other = OVER_GIRDER(cc=1).bars
    return boyd_1997.two_layers(replace(OVER_GIRDER.section, other=other))


def moments(girders):
    found = deck({"code": LFD, "geometry.girders": girders}).effects
    return found["dead.positive"].value / KIP, found["live.positive"].value / KIP


KNOWN = {
    "boyd-1997.hs20": [
        ("truck", lambda: (TRUCK.wheel, TRUCK.impact, *TRUCK.presence), (16 * KIP, 0.30, 1, 1)),
    ],
    "boyd-1997.factored-load": [
        ("factors", lambda: factors(cases(LFD).strength)[:3], (1.4, 1.4, 1.7)),
    ],
    "boyd-1997.service-load": [
        ("allowable stress", lambda: factors(cases(ASD).strength), (1, 1, 1, 1, 1)),
        ("service", lambda: factors(cases(LFD).service), (1, 1, 1, 1, 1)),
        ("sustained", lambda: factors(cases(LFD).sustained), (1, 1, 0, 1, 1)),
    ],
    "boyd-1997.coefficients": [
        ("continuous, his 4.94 kip-ft", lambda: moments(3), (0.10625 * 7.5**2 / 10, 4.94)),
        ("two girders", lambda: moments(2), (0.10625 * 7.5**2 / 8, (7.5 + 2) / 32 * 16 * 1.3)),
        (
            "his deflection",
            lambda: boyd_1997.deflection(
                145 * PSF,
                FT,
                16 * KIP,
                0.3,
                5.76 * KIP * FT,
                7.5 * FT,
                3644 * KSI,
                boyd_1997.mean_inertia(141 * IN4, 119 * IN4),
            ),
            (5 * 0.145 / 12 * 90**4 / 384 + 20.8 * 90**3 / 48 - 5.76 * 12 * 90**2 / 8)
            / (3644 * 130)
            * IN,
        ),
        ("its inertia", without_creep, (elastic(8 - 1)[0] * IN, elastic(8 - 1)[1] * IN4)),
    ],
    "boyd-1997.effective-inertia": [
        ("cracked", lambda: inertia(steel(), STEEL, 0.6), STEEL.branson(0.6)),
        ("uncracked", lambda: inertia(steel(), STEEL, 1.2), STEEL.Ig * IN4),
    ],
    "boyd-1997.steel-cover": [
        ("top", lambda: steel().least_cover(STEEL.bars, top=True)[0], 2 * IN),
        ("bottom", lambda: steel().least_cover(STEEL.bars, top=False)[0], 1 * IN),
    ],
    "boyd-1997.concrete": [
        ("his 3,644,147 psi", lambda: concrete(ASD, 4 * KSI)[0], 3644147 * PSI),
    ],
    "boyd-1997.allowable-stress": [
        ("his 75.73 kip-in", lambda: round(resistance(ASD, OVER_GIRDER), 2), 75.73),
        ("Grade 40", lambda: resistance(ASD, OVER_GIRDER(fu=40)), by_bars(OVER_GIRDER, 16)),
        ("Grade 75", lambda: resistance(ASD, OVER_GIRDER(fu=75)), by_bars(OVER_GIRDER, 24)),
        ("concrete", lambda: resistance(ASD, OVER_GIRDER(A=1.5)), by_concrete(OVER_GIRDER(A=1.5))),
        ("both faces", lambda: resistance(ASD, OVER_GIRDER, True), allowable(2 * 8 - 1)),
        ("both in tension", lambda: resistance(ASD, OVER_GIRDER, True, 2.5), allowable(8, 2.5)),
    ],
    "boyd-1997.allowable-stress-frp": [
        ("24 ksi", lambda: resistance(ASD, LIGHT_BARS), by_bars(LIGHT_BARS, 24)),
        ("by strength", lambda: resistance(ASD, LIGHT_BARS(fu=42)), by_bars(LIGHT_BARS, 0.35 * 60)),
        ("concrete", lambda: resistance(ASD, SLAB(A=2)), by_concrete(SLAB(A=2))),
    ],
    "boyd-1997.load-factor": [
        ("one face", lambda: resistance(LFD, OVER_GIRDER), 0.9 * 37.2 * OVER_GIRDER.arm(60)),
        ("both faces", lambda: resistance(LFD, OVER_GIRDER, True), doubly(OVER_GIRDER)),
        (
            "c under 0.375 d",
            lambda: resistance(LFD, with_axis_at(0.37), True, A_2=0.01),
            doubly(with_axis_at(0.37), A_2=0.01),
        ),
        (
            "c over it, by the other face's tension",
            lambda: resistance(LFD, OVER_GIRDER(A=1.1), True, 3, 0.24),
            0.9 * 1.1 * 60 * OVER_GIRDER(A=1.1).arm(60),
        ),
    ],
}
