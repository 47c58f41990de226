"""AASHTO LRFD: loads on decks, and steel bars."""

from math import cos, radians, sqrt

from provisions.kit import (
    FT,
    IN,
    IN2,
    KIP,
    KIP_FT_PER_FT,
    KIP_IN,
    KLF,
    KSI,
    STEEL,
    STEEL_BARS,
    barrier,
    bending,
    cases,
    concrete,
    deck,
    development,
    factors,
    loaded,
    phi,
    shear,
    shrinkage,
    sides,
    steel,
    vehicle,
    worked,
)

from fiberdeck.loads.strips import design_offset
from fiberdeck.loads.traffic import Traffic

CODE = "aashto-lrfd"
RULES, TRUCK, CASES = steel(), vehicle(CODE), cases(CODE)
COATED = STEEL(material="epoxy-steel")
WALL = {"level": "TL-4", "moment": "16 kip-ft/ft", "wall_moment": "18 kip-ft", "height": "36 in"}
HIT = STEEL_BARS | {"collision": WALL}
PIER = STEEL_BARS | {"pier.length": "30 ft"}
TWO = {"geometry.girders": 2, "geometry.overhang": "26 in", "geometry.spacing": "12 ft"}
"""Its roadway holds one truck, on a simple span."""
LINE = {"barrier.line_load": True}
DEAD = 0.150 * 8.5 / 12 * 3.5**2 / 2 + 0.5 * (3.5 - 0.75), 0.025 * 2**2 / 2
"""DC and DW at the outer design section, 42 in from the edge, in kip-ft/ft."""


def strained(strain):
    """Steel of 60 ksi with this strain when the concrete crushes."""
    c = STEEL.d * 0.003 / (0.003 + strain)
    return STEEL(A=0.85 * 5 * 12 * 0.8 * c / min(60, 29000 * strain))


def yield_lines(K, M_b):
    L_c = 3.5 / 2 + sqrt((3.5 / 2) ** 2 + K * 3 * (M_b + 18) / 16)
    R_w = 2 * (K * M_b + K * 18 + 16 * L_c**2 / 3) / (2 * L_c - 3.5)
    return L_c * FT, R_w * KIP, R_w / (L_c + 2 * 3) * KLF


def of_barrier(**changes):
    details = deck(HIT | {"collision": WALL | changes}).details
    return tuple(details[f"barrier.{each}"].value for each in ("length", "resistance", "tension"))


def walk(shielded):
    """On each side, from the barrier to 9 in past the girder."""
    ends = ("18 in", "72 in"), ("198 in", "252 in")
    walks = [{"start": a, "end": b, "weight": "1 psf", "shielded": shielded} for a, b in ends]
    return TWO | {"geometry.overhang": "63 in", "sidewalks": walks}


def hook(strip):
    return RULES.hook(strip.bars, strip.concrete).length


def line_load_fits(overhang):
    return bool(loaded(LINE | {"geometry.overhang": overhang}))


KNOWN = {
    "aashto-lrfd.hl-93": [
        ("axle", lambda: (TRUCK.wheel, TRUCK.gauge, TRUCK.lane), (16 * KIP, 6 * FT, (6 + 4) * FT)),
        ("patch", lambda: (TRUCK.patch_across, TRUCK.patch_along), (20 * IN, 10 * IN)),
        ("tandem", lambda: TRUCK.tandem, (25 / 2 * KIP, 4 * FT)),
        ("no lane load", lambda: TRUCK.pressure, 0),
        ("on the overhang", lambda: TRUCK.overhang_clearance, 1 * FT),
        ("one wheel", lambda: deck()["punching.wheel"].demand, 1.75 * 1.2 * 1.33 * 16 * KIP),
    ],
    "aashto-lrfd.wheel-clearance": [
        ("between the girders", lambda: (TRUCK.clearance, TRUCK.roadway), (2 * FT, 10 * FT)),
    ],
    "aashto-lrfd.impact": [
        ("strength", lambda: Traffic.normal(TRUCK).vehicle.impact, 0.33),
        ("fatigue", lambda: Traffic.fatigue(TRUCK).vehicle.impact, 0.15),
    ],
    "aashto-lrfd.multiple-presence": [
        (
            "one to four trucks",
            lambda: [x for m, row in Traffic.normal(TRUCK).rows for x in (len(row), m)],
            [1, 1.2, 2, 1.0, 3, 0.85, 4, 0.65],
        ),
        ("fatigue", lambda: [m for m, _ in Traffic.fatigue(TRUCK).rows], [1]),
    ],
    "aashto-lrfd.pedestrians": [
        (
            "as one more lane",
            lambda: [m for m, _ in Traffic.normal(TRUCK).beside_pedestrians().rows],
            [1.0, 0.85, 0.65, 0.65],
        ),
        ("alone", lambda: Traffic.normal(TRUCK).beside_pedestrians().unloaded, 1.2),
        (
            "shielded, on 45 in of each overhang",
            lambda: deck(walk(True)).effects["live.overhang"].value,
            1.2 * 0.075 * 3.75**2 / 2 * KIP_FT_PER_FT,
        ),
        (
            "a truck astride the girder, at the inner design section",
            lambda: deck(walk(False)).effects["live.overhang"].value,
            1.2 * 1.33 * 16 * (33 * 141 - 3 * 105) / 144 / (45 + 10 * 2.5) * KIP_FT_PER_FT,
        ),
    ],
    "aashto-lrfd.strength-i": [
        ("factors", lambda: factors(CASES.strength), (1.25, 1.5, 1.75, 0.9, 0.65)),
    ],
    "aashto-lrfd.strength-ii": [
        ("factors", lambda: factors(CASES.permit), (1.25, 1.5, 1.35, 0.9, 0.65)),
    ],
    "aashto-lrfd.service-i": [("factors", lambda: factors(CASES.service), (1, 1, 1, 1, 1))],
    "aashto-lrfd.strip": [
        ("positive", lambda: worked(deck()["flexure.positive"], "W"), (26 + 6.6 * 8) * IN),
        ("negative", lambda: worked(deck()["flexure.negative"], "W"), (48 + 3 * 8) * IN),
        (
            "overhang",
            lambda: worked(deck(walk(False))["flexure.overhang"], "W"),
            (45 + 10 * 2.5) * IN,
        ),
        (
            "two wheels on a simple span, the first 1.5 ft from its middle",
            lambda: deck(TWO).effects["live.positive"].value,
            1.2 * 1.33 * 32 * (6 - 1.5) ** 2 / 12 / ((26 + 6.6 * 12) / 12) * KIP_FT_PER_FT,
        ),
        ("15 ft", lambda: bool(loaded({"geometry.spacing": "15 ft"})), True),
        ("longer", lambda: bool(loaded({"geometry.spacing": "15.1 ft"})), False),
    ],
    "aashto-lrfd.design-section": [
        ("steel", lambda: loaded({}).geometry.offset, 12 / 4 * IN),
        ("precast", lambda: design_offset("precast-i", 20 * IN), 20 / 3 * IN),
        ("wide precast", lambda: design_offset("precast-i", 48 * IN), 15 * IN),
        ("box", lambda: design_offset("box", 10 * IN), 5 * IN),
        ("monolithic", lambda: design_offset("monolithic", 14 * IN), 7 * IN),
    ],
    "aashto-lrfd.skew": [
        (
            "bars follow it",
            lambda: worked(deck({"geometry.skew": "25 deg"})["flexure.positive"], "W"),
            (26 + 6.6 * 8 / cos(radians(25))) * IN,
        ),
        ("bars are square", lambda: loaded({"geometry.skew": "25.1 deg"}).geometry.stretch, 1),
    ],
    "aashto-lrfd.barrier-line-load": [
        (
            "15 in out, at the inner design section of two spans",
            lambda: deck(LINE).effects["live.overhang"].value,
            1.2 * 1.33 * 1.0 * 1.25 * (1 - 1.25 * 3 / 96) * KIP_FT_PER_FT,
        ),
        ("6 ft", lambda: (line_load_fits("90 in"), line_load_fits("90.5 in")), (True, False)),
    ],
    "aashto-lrfd.deck-table": [
        (
            "dead load",
            lambda: deck({"loads.analysis": "aashto-table"}).effects["dead.positive"].value,
            0.150 * 8.5 / 12 * 8**2 / 10 * KIP_FT_PER_FT,
        ),
    ],
    "aashto-lrfd.concrete": [
        (
            f"{fc} ksi",
            lambda fc=fc: concrete(CODE, fc * KSI),
            (120000 * 0.145**2 * fc**0.33 * KSI, 0.24 * sqrt(fc) * KSI, beta_1),
        )
        for fc, beta_1 in ((3, 0.85), (6, 0.75), (10, 0.65))
    ],
    "aashto-lrfd.flexure": [
        ("tension-controlled", lambda: phi(RULES, strained(0.006)), 0.9),
        ("transition", lambda: phi(RULES, strained(0.004)), 0.75 + 0.15 * 2 / 3),
        ("compression-controlled", lambda: phi(RULES, strained(0.0015)), 0.75),
        (
            "yielding",
            lambda: bending(RULES, STEEL, "flexure"),
            (100 * KIP_IN, 0.9 * 0.62 * 60 * STEEL.arm(60) * KIP_IN),
        ),
        (
            "not yielding",
            lambda: RULES.resistance(strained(0.0015).section).nominal,
            strained(0.0015).A * 43.5 * strained(0.0015).arm(43.5) * KIP_IN,
        ),
    ],
    "aashto-lrfd.minimum": [
        ("by the moment", lambda: bending(RULES, STEEL, "minimum", 40)[0], 1.33 * 40 * KIP_IN),
        ("by cracking", lambda: bending(RULES, STEEL, "minimum")[0], 0.67 * 1.6 * 72.25 * KIP_IN),
    ],
    "aashto-lrfd.crack-control": [
        (
            "exposed",
            lambda: bending(RULES, STEEL, "crack", fs=24),
            (6 * IN, (700 * 0.75 / ((1 + 1.5 / (0.7 * 7)) * 24) - 2 * 1.5) * IN),
        ),
        (
            "mild exposure",
            lambda: bending(steel(steel_exposure=1), STEEL, "crack", fs=24)[1],
            (700 / ((1 + 1.5 / (0.7 * 7)) * 24) - 2 * 1.5) * IN,
        ),
        ("no room", lambda: bending(RULES, STEEL, "crack", fs=200)[1], 0.75 * IN),
    ],
    "aashto-lrfd.service-stress": [
        ("limit", lambda: bending(RULES, STEEL, "stress"), (10 * KSI, 0.6 * 60 * KSI)),
    ],
    "aashto-lrfd.shear": [
        (
            "lever arm",
            lambda: shear(RULES, STEEL),
            0.9 * 0.0316 * 2 * sqrt(5) * 12 * STEEL.arm(60) * KIP,
        ),
    ],
    "aashto-lrfd.shrinkage": [
        (
            "between the limits",
            lambda: shrinkage(RULES, STEEL(h=14))[0],
            1.30 * 480 * 14 / (2 * (480 + 14) * 60) * IN2,
        ),
        ("lower limit", lambda: shrinkage(RULES, STEEL)[0], 0.11 * IN2),
        ("upper limit", lambda: shrinkage(RULES, STEEL(h=80))[0], 0.60 * IN2),
    ],
    # The formula sheet lacks this rule and shear's. Their rows hold what the register prints.
    "aashto-lrfd.development": [
        (branch, lambda s=strip, b=below: development(RULES, s, 60, b), 2.4 * 45 / sqrt(5) * x * IN)
        for branch, strip, below, x in (
            ("by cover", STEEL, 12, 0.75 / 1.5),
            ("by spacing", STEEL(s=2.5), 2, 0.75 / 1.25),
            ("well confined", STEEL(cc=2), 2, 0.4),
            ("unconfined", STEEL(cc=0.25), 2, 1),
            ("top bar", STEEL, 12.1, 1.3 * 0.5),
            ("coated, under 3 diameters of cover", COATED(cc=2.24), 2, 1.5 * 0.4),
            ("coated, under 6 diameters apart", COATED(cc=2.26, s=5.24), 2, 1.5 * 0.4),
            ("coated, with room", COATED(cc=2.26, s=5.26), 2, 1.2 * 0.4),
        )
    ]
    + [("minimum", lambda: development(RULES, STEEL, 10), 12 * IN)],
    "aashto-lrfd.hook": [
        ("Grade 60", lambda: hook(STEEL), 38 * 0.75 / sqrt(5) * IN),
        ("Grade 40", lambda: hook(STEEL(fu=40)), 38 * 0.75 / sqrt(5) * IN),
        ("Grade 75", lambda: hook(STEEL(fu=75)), 38 * 0.75 / sqrt(5) * 75 / 60 * IN),
        ("coated", lambda: hook(COATED), 1.2 * 38 * 0.75 / sqrt(5) * IN),
        ("8 diameters", lambda: hook(STEEL(db=1, fc=25)), 8 * IN),
        ("6 in", lambda: hook(STEEL(db=0.25)), 6 * IN),
    ],
    "aashto-lrfd.deflection": [
        ("FRP", lambda: deck()["deflection.positive"].capacity, 8 * FT / 800),
        ("steel", lambda: deck(HIT)["deflection.positive"].status, "not-checked"),
        ("overhang", lambda: deck()["deflection.overhang"].status, "not-checked"),
    ],
    "aashto-lrfd.deflection-pedestrians": [
        (
            use,
            lambda use=use: deck({"loads.pedestrians": use})["deflection.positive"].capacity,
            8 * FT / N,
        )
        for use, N in (("some", 1000), ("many", 1200))
    ],
    "aashto-lrfd.thickness": [
        (
            "without the sacrificial layer",
            lambda: sides(deck({"geometry.sacrificial": "0.5 in"}).checks, "thickness.deck"),
            (7 * IN, 8 * IN),
        ),
    ],
    "aashto-lrfd.edge-thickness": [
        ("under a barrier", lambda: sides(deck(HIT).checks, "thickness.edge"), (8 * IN, 8.5 * IN)),
    ],
    "aashto-lrfd.effective-length": [
        (branch, lambda c=changes: worked(deck(c)["distribution.bottom"], "S"), length * IN)
        for branch, changes, length in (
            ("steel, with no web", {}, 96 - 12 + 6),
            ("precast, with a 6 in web", {"geometry.girder": "precast-i"}, 96 - 12 + 3),
            ("monolithic", {"geometry.girder": "monolithic"}, 96 - 12),
        )
    ],
    "aashto-lrfd.distribution": [
        ("capped", lambda: deck(HIT)["distribution.bottom"].ratio, 0.67),
        (
            "by the span",
            lambda: deck(STEEL_BARS | {"geometry.spacing": "13 ft"})["distribution.bottom"].ratio,
            220 / sqrt(12.5) / 100,
        ),
    ],
    "aashto-lrfd.finished-cover": [
        ("top", lambda: deck({"geometry.sacrificial": "0.5 in"})["cover.top"].capacity, 2 * IN),
    ],
    "aashto-lrfd.collision": [
        ("steel", lambda: RULES.resistance(STEEL.section, 5 * KIP).phi, 1),
        (
            "case 1",
            lambda: deck(HIT)["collision.overhang"].demand,
            (16 + sum(DEAD)) * KIP_FT_PER_FT,
        ),
        (
            "its tension",
            lambda: deck(HIT)["collision-tension.overhang"].demand,
            yield_lines(8, 0)[2],
        ),
        (
            "case 2",
            lambda: deck(HIT)["collision-vertical.overhang"].demand,
            (18 * 3.5 / 18 + sum(DEAD)) * KIP_FT_PER_FT,
        ),
        (
            "skewed bars",
            lambda: deck(HIT | {"geometry.skew": "20 deg"})["collision-tension.overhang"].demand,
            yield_lines(8, 0)[2] / cos(radians(20)) ** 2,
        ),
    ],
    "aashto-lrfd.yield-lines": [
        ("interior", lambda: of_barrier(), yield_lines(8, 0)),
        ("end", lambda: of_barrier(segment="end", beam_moment="5 kip-ft"), yield_lines(1, 5)),
    ],
    **{
        f"aashto-lrfd.tl-{n}": [("forces", lambda n=n: barrier(f"TL-{n}"), forces)]
        for n, forces in (
            (1, (13.5, 4.5, 4.0, 18)),
            (2, (27, 4.5, 4.0, 18)),
            (3, (54, 4.5, 4.0, 18)),
            (4, (54, 18, 3.5, 18)),
            (5, (124, 80, 8.0, 40)),
            (6, (175, 80, 8.0, 40)),
        )
    },
    "aashto-lrfd.pier-bars": [
        ("both mats", lambda: deck(PIER)["pier-area.both-mats"].demand, 0.01 * 8.5 * IN),
        ("top mat", lambda: deck(PIER)["pier-area.top"].demand, 2 / 3 * 0.01 * 8.5 * IN),
        (
            "bottom mat, under FRP",
            lambda: (
                deck(PIER | {"bars.top_distribution.product": "glass", "pier.strain": 0.0005})[
                    "pier-area.bottom"
                ].demand
            ),
            1 / 3 * 0.01 * 8.5 * IN,
        ),
        ("No. 6 or 20 mm", lambda: round(deck(PIER)["pier-size.top"].capacity, 1), 20),
        ("spacing", lambda: deck(PIER)["pier-spacing.top"].capacity, 12 * IN),
    ],
}
