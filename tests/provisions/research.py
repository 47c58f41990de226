"""Liu (2011), Jacobson et al., and the barrier forces of NCHRP Web Document 326."""

from math import sqrt

from provisions.kit import (
    BEAM,
    IN,
    KSI,
    MIXED,
    PANEL,
    PCF,
    barrier,
    concrete,
    deck,
    frp,
    shear,
    step,
)

from fiberdeck.loads.collision import lowest_barrier

ACI = "aci-440.1r-15"
KG_PER_M3 = 9.80665e-9
DENSITY = 120 * PCF / KG_PER_M3
THICK = PANEL | {"geometry.thickness": "14 in"}


def modulus(fc):
    return concrete(ACI, fc, 125 * PCF, light=True)[0]


def panel_inertia(changes):
    """Over Eq. 4.5, worked from the check's own moment and section."""
    found = step(deck(changes)["deflection.positive"], "I_pos")
    M_a, M_cr, I_g, I_cr, beta_d = (each.value for each in found.arguments.values())
    cracked = (M_cr / M_a) ** 3 * beta_d * I_g + (1 - (M_cr / M_a) ** 3) * I_cr
    return M_a > M_cr, found.value / (cracked if M_a > M_cr else max(0.2, beta_d) * I_g)


def mean_modulus():
    across, along = 1 / 7.1875, 1 / 6.5625
    return (6500 * across + 13000 * along) / (across + along) * KSI


KNOWN = {
    "liu-2011.lightweight-modulus": [
        ("Eq. 2.1d", lambda: modulus(16), 0.043 * DENSITY**1.5 * sqrt(16)),
        ("Eq. 2.1e", lambda: modulus(60), (3320 * sqrt(60) + 6895) * (DENSITY / 2320) ** 1.5),
    ],
    "liu-2011.lightweight-shear": [
        ("factor", lambda: shear(frp(ACI), BEAM(light=True)) / shear(frp(ACI), BEAM), 0.80),
    ],
    "liu-2011.panel-inertia": [
        ("under the cracking moment", lambda: panel_inertia(THICK), (False, 1)),
        ("over it", lambda: panel_inertia(PANEL | {"geometry.spacing": "12 ft"}), (True, 1)),
    ],
    "jacobson-2005.mean-modulus": [
        (
            "glass with carbon",
            lambda: step(deck(MIXED)["punching.wheel"], "E_f").value,
            mean_modulus(),
        ),
    ],
    "nchrp-326.mash-tl-3": [
        ("32 in", lambda: barrier("MASH-TL-3", 32), (70, 4.5, 4, 18)),
        ("any height", lambda: barrier("MASH-TL-3"), (70, 4.5, 4, 18)),
        ("too low", lambda: barrier("MASH-TL-3", 31.747), None),
        ("lowest", lambda: lowest_barrier("MASH-TL-3"), 32 * IN),
    ],
    "nchrp-326.mash-tl-4": [
        ("36 in, to a quarter", lambda: barrier("MASH-TL-4", 36.247), (70, 38, 4, 18)),
        ("no height", lambda: barrier("MASH-TL-4"), None),
    ],
    "nchrp-326.mash-tl-4-tall": [("over", lambda: barrier("MASH-TL-4", 36.253), (80, 33, 5, 18))],
    "nchrp-326.mash-tl-5": [("42 in", lambda: barrier("MASH-TL-5", 42), (160, 160, 10, 40))],
    "nchrp-326.mash-tl-5-tall": [("over", lambda: barrier("MASH-TL-5", 42.3), (260, 160, 10, 40))],
}
