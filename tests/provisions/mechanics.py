"""What every edition stands on and no provision states: sections, traffic, scope and verdicts."""

from dataclasses import replace

import numpy as np
from provisions.kit import (
    BEAM,
    FT,
    IN,
    KIP,
    KIP_IN,
    KSI,
    LIGHT_BARS,
    SLAB,
    STEEL,
    bending,
    deck,
    factors,
    loaded,
    root,
    steel,
    vehicle,
)

from fiberdeck.codes import scope
from fiberdeck.codes.check import Limit
from fiberdeck.codes.register import stamp
from fiberdeck.codes.section import SaggingTee
from fiberdeck.codes.strength import frp_strength, steel_strength
from fiberdeck.loads.collision import CASES
from fiberdeck.loads.combinations import LIVE_ALONE, LRFD
from fiberdeck.loads.strips import wheel_on_strip
from fiberdeck.loads.traffic import Envelope, Roadway, Traffic, envelope, worst_row
from fiberdeck.loads.vehicles import Vehicle
from fiberdeck.materials.catalogue import find_product
from fiberdeck.units import MOMENT

TRUCK = vehicle("aashto-lrfd")
TINY = STEEL(A=0.3, b=1, h=4)
WIDE = replace(TRUCK, wheel=30 * KIP, gauge=8 * FT, lane=13 * FT, impact=0.1)


def crushing(strip, N=0, flange=(0, 0)):
    """By strain compatibility, about mid-depth. ``flange`` is the added width and its depth."""

    def blocks(c):
        a = strip.beta * c
        return [
            (0.85 * strip.fc * b * t, t) for b, t in ((strip.b, a), (flange[0], min(a, flange[1])))
        ]

    def pull(c):
        return strip.A * min(strip.E * 0.003 * (strip.d - c) / c, strip.fu)

    c = root(lambda c: sum(force for force, _ in blocks(c)) + N - pull(c), 0.01, strip.d)
    pushes = sum(force * (strip.h - t) / 2 for force, t in blocks(c))
    return (pull(c) * (strip.d - strip.h / 2) + pushes) * KIP_IN


def tee(strip, h_f):
    web = strip.section
    shape = {"flange": 40 * IN, "flange_depth": h_f * IN, "web_width": web.b}
    return frp_strength(SaggingTee(40 * IN, web.h, web.d, web.bars, web.concrete, **shape))


def block_just_past(h_f):
    """A T whose stress block, were it a rectangle, would be 1% deeper than its flange."""
    c = 1.01 * h_f / 0.8
    return BEAM(A=0.85 * 5 * 40 * 0.8 * c / (6500 * 0.003 * (21 - c) / c))


def ratio(demand, capacity, **more):
    return Limit("", "", demand, capacity, MOMENT, None, **more)


def outside(rule, product, size="#5", **shares):
    name, listed = find_product(product, {})
    bar = listed.bar(name, size)
    bar = replace(bar, **{key: getattr(bar, key) * share for key, share in shares.items()})
    return bool(list(rule(bar, "us")))


def wave(x):
    """An influence line with a peak every 11 ft, at each of two stations."""
    return np.array([np.cos(2 * np.pi * (x / FT - shift) / 11) + 0.3 for shift in (2.5, 7)])


def worst(traffic, width, beside=None):
    """The greatest effects over those of every placing at steps of 6 in, tried one by one."""
    roadway = Roadway(0, width * FT, lambda each: each.clearance)
    centres = np.arange(0, width + 0.1, 0.5) * FT
    more = np.zeros(2) if beside is None else np.array(beside) * KIP
    found = envelope(
        lambda a, b: wave(a) + wave(b), traffic, roadway, centres, None if beside is None else more
    )
    best = (traffic.unloaded or 0) * more
    for m, row in traffic.rows:
        for places in placings(row, 0, width):
            wheels = [(v.wheel, x * FT + side * v.gauge / 2) for v, x in places for side in (-1, 1)]
            best = np.maximum(best, m * (sum(P * wave(x) for P, x in wheels) + more))
    return list(found.presence * (found.effect + more) / best)


def placings(row, start, width):
    if not row:
        yield ()
        return
    first, half = row[0], row[0].gauge / FT / 2
    for x in np.arange(0, width, 0.5):
        if max(start, 2 + half) - 1e-6 <= x <= width - 2 - half + 1e-6:
            gap = (first.lane + row[1].lane) / FT / 2 if row[1:] else 0
            yield from (((first, x), *rest) for rest in placings(row[1:], x + gap, width))


def governing_wheels(peaks, width=24, heights=(1, 1, 1, 1)):
    """In feet, under an influence line with a spike at each of ``peaks``."""

    def spikes(x):
        each = zip(peaks, heights, strict=False)
        return sum((h * np.maximum(0, 1 - abs(x / FT - at)) for at, h in each), 0 * x)

    traffic, roadway = Traffic.normal(TRUCK), Roadway(0, width * FT, lambda each: each.clearance)
    centres = roadway.centres(traffic, [peak * FT for peak in peaks])
    found = envelope(lambda a, b: np.array([spikes(a) + spikes(b)]), traffic, roadway, centres)
    return found.effect[0] / KIP, found.presence[0], *(x / FT for x in found.wheels_at(0))


def tried(traffic, width, wanted, also=(), gaps=()):
    """Whether these centres, in inches, are among those tried."""
    roadway = Roadway(0, width * IN, lambda each: each.clearance, gaps)
    centres = roadway.centres(traffic, [x * IN for x in also]) / IN
    return [bool(np.abs(centres - x).min() < 1e-6) for x in wanted]


def of_two_rows():
    """One truck at 1.2 or two at 1.0, each with a further effect of 1 at the same factor."""
    one = Envelope(np.array([10, 10, 0.5, 0]), np.full(4, 1.2), np.tile([1.0, 2], (4, 1)))
    two = Envelope(np.array([11, 12.3, 0, 0.0]), np.ones(4), np.tile([3.0, 4, 5, 6], (4, 1)))
    found = worst_row(Traffic.normal(TRUCK), [one, two], np.ones(4))
    return [list(found.effect), list(found.presence), [found.wheels_at(n) for n in range(4)]]


AMONG = Traffic.permit(WIDE, TRUCK)
KNOWN = {
    "sections": [
        (
            "a small one of steel that does not yield",
            lambda: steel_strength(TINY.section).moment,
            crushing(TINY),
        ),
        (
            "crushing, with tension",
            lambda: frp_strength(BEAM(A=6).section, 9 * KIP).moment,
            crushing(BEAM(A=6), 9),
        ),
        (
            "rupture, with tension",
            lambda: frp_strength(LIGHT_BARS.section, 3 * KIP).moment,
            (14 * (7 - 4.25) + (14 - 3) * (4.25 - 0.8 * SLAB.cb / 2)) * KIP_IN,
        ),
        (
            "steel, with tension",
            lambda: steel_strength(STEEL.section, 5 * KIP).moment,
            crushing(STEEL, 5),
        ),
        ("a T, in its flange", lambda: tee(BEAM(A=12), 6).moment, crushing(BEAM(A=12), 0, (26, 6))),
        (
            "in its web",
            lambda: tee(block_just_past(4), 4).moment,
            crushing(block_just_past(4), 0, (26, 4)),
        ),
        (
            "its balanced ratio",
            lambda: tee(BEAM, 2).balanced_ratio,
            0.85 * 5 * (14 * 0.8 * BEAM.cb + 26 * 2) / (70 * 40 * 21),
        ),
        (
            "cracks under the least moment",
            lambda: bending(steel(), STEEL, "crack", fs=1e-6)[0],
            6 * IN,
        ),
    ],
    "traffic": [
        (
            "the worst of rows",
            of_two_rows,
            [[10, 12.3, 0.5, 0], [1.2, 1, 1.2, 1.2], [(1, 2), (3, 4, 5, 6), (1, 2), ()]],
        ),
        (
            "a tandem beside a permit",
            lambda: (
                Traffic.permit(replace(WIDE, impact=0), replace(TRUCK, impact=0.5, tandem=(10, 4)))
                .rows[-1][1][0]
                .tandem
            ),
            (15, 4),
        ),
        (
            "a tandem's axles",
            lambda: replace(TRUCK, tandem=(10, 4)).trains[2].axles,
            ((10, 0), (10, 4)),
        ),
        ("one axle by default", lambda: Vehicle.axles, ((1, 0),)),
        (
            "a rating's level acts at strength alone",
            lambda: [LRFD.scaled(2, 0.5).strength.live, LRFD.scaled(2, 0.5).service.live],
            [1.75, 2],
        ),
        ("trucks", lambda: worst(Traffic.normal(TRUCK), 33), [1, 1]),
        ("a permit among them", lambda: worst(AMONG, 25), [1, 1]),
        (
            "pedestrians",
            lambda: worst(Traffic.normal(TRUCK).beside_pedestrians(), 22, [400, 9]),
            [1, 1],
        ),
        (
            "two trucks' wheels",
            lambda: governing_wheels([3.3, 9.3, 13.4, 19.4]),
            (64, 1, 3.3, 9.3, 13.4, 19.4),
        ),
        ("one truck's", lambda: governing_wheels([9.3, 15.3], 20), (32, 1.2, 9.3, 15.3)),
        (
            "two, by 1%, against both barriers",
            lambda: governing_wheels([2, 8, 12, 18], 20, (1, 1, 0.212, 0.212)),
            (16 * 2.424, 1, 2, 8, 12, 18),
        ),
        (
            "two, of a light influence line",
            lambda: governing_wheels([2, 8, 12, 18], 20, (1e-4, 1e-4, 0.212e-4, 0.212e-4))[1],
            1,
        ),
        (
            "either wheel on a place",
            lambda: tried(Traffic.normal(TRUCK), 700, [64.3], [100.3]),
            [True],
        ),
        ("a permit's wheel on it", lambda: tried(AMONG, 600, [200.3 + 48], [200.3]), [True]),
        ("none adds", lambda: governing_wheels([]), (0, 1.2)),
        ("escorted", lambda: [m for m, _ in Traffic.permit(WIDE, None).rows], [1.2]),
        (
            "in every lane",
            lambda: [row.index(WIDE) for _, row in AMONG.rows],
            [0, 0, 1, 0, 1, 2, 0, 1, 2, 3],
        ),
        ("the others' impact", lambda: AMONG.rows[1][1][1].wheel * 1.1, 16 * 1.33 * KIP),
        (
            "inch steps to 60 ft",
            lambda: tried(Traffic.normal(TRUCK), 720, [59, 60, 61, 660, 661]),
            [False, True, True, True, False],
        ),
        ("then two inches", lambda: tried(Traffic.normal(TRUCK), 722, [61, 62]), [False, True]),
        (
            "packed to the right",
            lambda: tried(Traffic.normal(TRUCK), 700.3, [640.3, 280.3, 160.3]),
            [True, True, False],
        ),
        (
            "packed from a wheel",
            lambda: tried(Traffic.normal(TRUCK), 700, [136.3, 496.3, 616.3], [100.3]),
            [True, True, False],
        ),
        (
            "beside a wider vehicle",
            lambda: tried(
                Traffic.permit(replace(WIDE, lane=157 * IN), TRUCK), 600.3, [90, 90.5, 389.8]
            ),
            [True] * 3,
        ),
        (
            "around a median",
            lambda: tried(
                Traffic.normal(TRUCK), 600, [190, 191, 409, 410], gaps=((250 * IN, 350 * IN),)
            ),
            [True, False, False, True],
        ),
        (
            "no surfacing unless given",
            lambda: loaded({"loads.wearing_surface": None}).surfacing,
            (0, 0),
        ),
        ("live load alone", lambda: factors(LIVE_ALONE)[:3], (0, 0, 1)),
        (
            "a wheel on a strip",
            lambda: wheel_on_strip(1.2, 0.33, 16, 12, 80),
            1.2 * 1.33 * 16 * 12 / 80,
        ),
    ],
    "scope": [
        (
            "6500 ksi, within rounding",
            lambda: outside(scope.d7957, "astm-d7957", modulus=0.996),
            False,
        ),
        ("softer", lambda: outside(scope.d7957, "astm-d7957", modulus=0.994), True),
        ("weaker", lambda: outside(scope.d7957, "astm-d7957", strength=0.994), True),
        (
            "520 MPa",
            lambda: outside(scope.ordinary_steel, "steel-60", strength=520 / (60 * KSI)),
            False,
        ),
        ("stronger", lambda: outside(scope.ordinary_steel, "steel-60", strength=76 / 60), True),
    ],
    "verdicts": [
        ("at the limit", lambda: ratio(0.1 + 0.2, 0.3).resolve().status, "pass"),
        ("past it", lambda: ratio(1.000001, 1).resolve().status, "fail"),
        ("a small capacity", lambda: ratio(0.25, 0.5).resolve().ratio, 0.5),
        ("candidates", lambda: list(ratio(0.25, np.array([0.5, 0])).ratio), [0.5, 999]),
        ("no capacity", lambda: ratio(1, 0).resolve().ratio, 999),
        ("no demand", lambda: ratio(-1, 2).resolve().ratio, 0),
        ("does not apply", lambda: ratio(3, 2, applies=False).resolve().ratio, 0),
        ("whole", lambda: ratio(3, 2).resolve().demand, 3),
        ("per width", lambda: ratio(3, 2).per_width(4).resolve().demand, 0.75),
        ("a stamp's length", lambda: len(stamp(CASES)), 10),
        ("subject", lambda: deck()["flexure.positive"].subject, "Flexure"),
    ],
}
