"""Any cross-section worked from the formula sheet and statics, in kip and inches.

The whole width is solved at once by the stiffness method, with trucks tried at every inch.
Moments are in kip-ft on a width of one foot.
"""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from math import cos, radians
from typing import NamedTuple

import numpy as np
from deck_by_hand import Deck
from stiffness_method import solve

PRESENCE = {0: 1.2, 1: 1.2, 2: 1.0, 3: 0.85, 4: 0.65, 5: 0.65}
PSF, KLF, CONCRETE = 1e-3 / 144, 1 / 12, 0.150 / 1728
OFFSET = 3


class Axle(NamedTuple):
    """The wheel's load has its impact."""

    wheel: float
    gauge: float = 72


TRUCK = Axle(16 * 1.33)


@dataclass(frozen=True)
class Bridge:
    """On steel girders with 12 in flanges.

    Barriers are (width, klf); lines (at, klf, type); areas (start, end, psf, type); sidewalks
    (start, end, psf, shielded); medians (start, end, psf, klf); permits (kip, gauge, escorted).
    ``depths`` holds each overhang's thickness at its tip and at the girder.
    """

    spacings: tuple
    overhangs: tuple
    barriers: tuple = ((18, 0.5), (18, 0.5))
    h: float = 9.0
    depths: tuple = ((9.0, 9.0), (9.0, 9.0))
    skew: float = 0.0
    lines: tuple = ()
    areas: tuple = ()
    sidewalks: tuple = ()
    medians: tuple = ()
    permits: tuple = ()

    @property
    def width(self):
        return sum(self.spacings) + sum(self.overhangs)

    def file(self, changes=None):
        def extent(start, end, psf):
            return {"start": f"{start} in", "end": f"{end} in", "weight": f"{psf} psf"}

        left, right = ({"width": f"{b} in", "weight": f"{w} klf"} for b, w in self.barriers)
        own = {
            "geometry.girders": None,
            "geometry.spacing": None,
            "geometry.overhang": None,
            "geometry.spacings": [f"{x} in" for x in self.spacings],
            "geometry.overhangs": [f"{x} in" for x in self.overhangs],
            "geometry.tip_thickness": f"{self.depths[0][0]} in",
            "geometry.overhang_thickness": f"{self.depths[0][1]} in",
            "geometry.skew": f"{self.skew} deg",
            "barrier": left | {"right": right},
            "loads.line": [
                {"at": f"{x} in", "weight": f"{w} klf", "type": kind} for x, w, kind in self.lines
            ],
            "loads.area": [extent(*area) | {"type": kind} for *area, kind in self.areas],
            "sidewalks": [extent(*area) | {"shielded": shut} for *area, shut in self.sidewalks],
            "medians": [extent(*x) | {"barrier_weight": f"{w} klf"} for *x, w in self.medians],
            "permits": [
                {"wheel": f"{P} kip", "gauge": f"{gauge} in", "escorted": alone}
                for P, gauge, alone in self.permits
            ],
        }
        return Deck(h=self.h).file(own | (changes or {}))

    def _moved(self, move, **changes):
        """With each load where ``move`` puts it, as far as it is then on the deck."""
        new = replace(self, **changes)

        def extents(features):
            moved = ((sorted(map(move, each[:2])), each[2:]) for each in features)
            cut = ((max(a, 0), min(b, new.width), *rest) for (a, b), rest in moved)
            return tuple(each for each in cut if each[0] < each[1])

        lines = ((move(x), *rest) for x, *rest in self.lines)
        return replace(
            new,
            lines=tuple(line for line in lines if 0 <= line[0] <= new.width),
            **{name: extents(getattr(self, name)) for name in ("areas", "sidewalks", "medians")},
        )

    def mirror(self):
        turned = ("spacings", "overhangs", "barriers", "depths")
        changes = {name: getattr(self, name)[::-1] for name in turned}
        return self._moved(lambda x: self.width - x, skew=-self.skew, **changes)

    def stage(self, girders, overhang, barrier):
        """The part on so many girders from the left, with a temporary edge on its right."""
        medians = tuple(((a + b) / 2, w, "dc") for a, b, _, w in self.medians)
        bare = tuple((*median[:3], 0) for median in self.medians)
        return replace(self, lines=self.lines + medians, medians=bare)._moved(
            lambda x: x,
            spacings=self.spacings[: girders - 1],
            overhangs=(self.overhangs[0], overhang),
            barriers=(self.barriers[0], barrier),
            depths=(self.depths[0], (self.h, self.h)),
        )

    @property
    def stretch(self):
        return 1 / cos(radians(self.skew)) if abs(self.skew) <= 25 else 1

    @cached_property
    def supports(self):
        """Along the main bars, as every position from here on."""
        return self.stretch * np.array([*accumulate(self.spacings, initial=self.overhangs[0])])

    @cached_property
    def _cubics(self):
        """The moments over the girders are cubic in a load's position within each span."""
        length, found = self.stretch * self.width, []
        for a, b in pairwise(self.supports):
            shares = np.linspace(0.2, 0.8, 4)
            loads = ([(a + (b - a) * share, 1)] for share in shares)
            moments = [solve(length, self.supports, load, at=self.supports)[0] for load in loads]
            found.append(np.polyfit(shares, moments, 3))
        ends = ([(0, 1)], [(length + 24, 1)])
        moved = self.supports + 12
        return found, [solve(length + 24, moved, load, at=moved)[0] for load in ends]

    def sagging(self, at, x):
        """At each station, in kip-in, for a kip at each position."""
        at, x, s = np.asarray(at, float), np.asarray(x, float), self.supports
        cubics, (left, right) = self._cubics
        over = np.outer(left, np.maximum(s[0] - x, 0) / (s[0] + 12))
        over += np.outer(right, np.maximum(x - s[-1], 0) / (self.stretch * self.width - s[-1] + 12))
        found = -np.maximum(np.subtract.outer(at, x), 0) * (at < s[0])[:, None]
        found -= np.maximum(-np.subtract.outer(at, x), 0) * (at >= s[-1])[:, None]
        for (a, b), cubic in zip(pairwise(s), cubics, strict=True):
            share = (x - a) / (b - a)
            over += (np.vander(share, 4) @ cubic).T * ((share > 0) & (share < 1))
        for n, (a, b) in enumerate(pairwise(s)):
            rows = (at >= a) & (at < b)
            u, v = (at[rows, None] - a) / (b - a), np.clip((x - a) / (b - a), 0, 1)
            simple = (b - a) * np.minimum(u * (1 - v), v * (1 - u))
            found[rows] = simple + over[n] * (1 - u) + over[n + 1] * u
        return found

    def roadways(self, mounted=False):
        """Square to the girders."""
        walks = [walk for walk in self.sidewalks if walk[3] or not mounted]
        faces = self.barriers[0][0], self.width - self.barriers[1][0]
        inner = sorted(x for each in (*walks, *self.medians) for x in np.clip(each[:2], *faces))
        ends = [faces[0], *inner, faces[1]]
        return [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b > a]

    def _spread(self, at, start, end):
        """The middles of narrow cells, and the moment from a unit pressure on each."""
        edges = np.linspace(start, end, int(end - start) + 2)
        middles = (edges[1:] + edges[:-1]) / 2
        return middles, self.sagging(at, self.stretch * middles) * self.stretch * np.diff(edges)

    def dead(self, at):
        """Sagging under DC and under DW."""
        found = {"dc": np.zeros(len(at)), "dw": np.zeros(len(at))}
        (b_1, w_1), (b_2, w_2) = self.barriers
        lines = [(b_1 / 2, w_1, "dc"), (self.width - b_2 / 2, w_2, "dc"), *self.lines]
        for x, weight, kind in lines + [((a + b) / 2, w, "dc") for a, b, _, w in self.medians]:
            found[kind] += weight * KLF * self.stretch * self.sagging(at, [self.stretch * x])[:, 0]
        areas = [(0, self.width, self.h * CONCRETE / PSF, "dc"), *self.areas]
        areas += [(*each[:3], "dc") for each in (*self.sidewalks, *self.medians)]
        for start, end, psf, kind in areas + [(*road, 25, "dw") for road in self.roadways()]:
            found[kind] += psf * PSF * self._spread(at, start, end)[1].sum(axis=1)
        for side, (length, depths) in enumerate(zip(self.overhangs, self.depths, strict=True)):
            x, cells = self._spread(at, *((0, length), (self.width - length, self.width))[side])
            thickness = np.interp(self.width - x if side else x, (0, length - OFFSET), depths)
            found["dc"] += cells @ (CONCRETE * (thickness - self.h))
        return found["dc"], found["dw"]

    def centres(self, axle, clearance, mounted):
        found = []
        for start, end in self.roadways(mounted):
            inset = clearance + axle.gauge / 2
            low, high = self.stretch * start + inset, self.stretch * end - inset
            if self.stretch * (end - start) >= axle.gauge + 48 - 1e-6:
                found += [*np.arange(low, high, 1), *np.arange(high, low - 1e-6, -1)]
        return np.unique(np.round(found, 6))

    def _row(self, line, row, clearance, mounted):
        """The greatest effect of these axles from left to right, their wheels 4 ft apart."""
        best = last = None
        for axle in row:
            x, half = self.centres(axle, clearance, mounted), axle.gauge / 2
            own = axle.wheel * (line(x - half) + line(x + half))
            if best is not None:
                before = np.pad(best, ((0, 0), (1, 0)), constant_values=-np.inf)
                fits = np.searchsorted(last, x - half - 48 + 1e-5)
                own += np.maximum.accumulate(before, axis=1)[:, fits]
            best, last = own, x + half
        return best.max(axis=1, initial=-np.inf)

    def trucks(self, line, clearance):
        """The greatest effect of any row of trucks, with multiple presence."""
        rows = (PRESENCE[n] * self._row(line, [TRUCK] * n, clearance, True) for n in range(1, 5))
        return np.maximum(np.max(list(rows), axis=0), 0)

    def stations(self, region):
        s, offset = self.supports, OFFSET * self.stretch
        if region == "negative":
            return np.add.outer(s[1:-1], (-offset, offset)).ravel()
        if region == "overhang":
            return np.array([s[0] - offset, s[0] + offset, s[-1] - offset, s[-1] + offset])
        axles = (TRUCK, *(Axle(P, gauge) for P, gauge, _ in self.permits))
        wheels = [
            self.centres(axle, 24, mounted) + side * axle.gauge / 2
            for axle in axles
            for mounted in (False, True)
            for side in (-1, 1)
        ]
        marks = [x for x, *_ in self.lines] + [(a + b) / 2 for a, b, *_ in self.medians]
        marks = np.multiply(marks, self.stretch)
        x = np.unique(
            np.concatenate([*wheels, marks, np.arange(s[0], s[-1], 4), s - 1e-3, s + 1e-3]).round(6)
        )
        return x[(x > s[0]) & (x < s[-1])]

    def widths(self, region, mounted, gauge=72):
        at, s = self.stations(region), self.supports
        spans = np.diff(s) / 12
        if region == "positive":
            return 26 + 6.6 * spans[np.searchsorted(s, at) - 1]
        if region == "negative":
            return 48 + 3 * np.repeat(np.minimum(spans[1:], spans[:-1]), 2)
        x = self.centres(Axle(0, gauge), 12, mounted)
        arms = at[0] - x[0] + gauge / 2, x[-1] + gauge / 2 - at[-1]
        return 45 + 10 * np.repeat(np.maximum(arms, 0), 2) / 12

    def live(self, region, traffic="normal"):
        """At each station. ``traffic`` is normal, fatigue or the index of a permit."""
        at, sign = self.stations(region), 1 if region == "positive" else -1
        clearance, rows, gauge = 12 if region == "overhang" else 24, [], 72
        if traffic == "normal":
            rows = [[TRUCK] * n for n in range(1, 5)]
        elif traffic != "fatigue":
            P, gauge, alone = self.permits[traffic]
            for n in range(1 if alone else 4):
                rows += [
                    [*[TRUCK] * k, Axle(1.33 * P, gauge), *[TRUCK] * (n - k)] for k in range(n + 1)
                ]
        lines = {}

        def line(x):
            if x.tobytes() not in lines:
                lines[x.tobytes()] = sign * self.sagging(at, x)
            return lines[x.tobytes()]

        def effect(row, mounted):
            return self._row(line, row, clearance, mounted) / self.widths(region, mounted, gauge)

        if traffic == "fatigue":
            return np.maximum(effect([Axle(16 * 1.15)], False), 0)
        found = [0 * at, *(PRESENCE[len(row)] * effect(row, traffic == "normal") for row in rows)]
        if self.sidewalks:
            cells = (sign * self._spread(at, *walk[:2])[1] for walk in self.sidewalks)
            crowd = 75 * PSF * sum(np.maximum(each, 0).sum(axis=1) for each in cells)
            factors = PRESENCE if len(rows) > 1 else {2: 1.2}
            found += [1.2 * crowd]
            found += [factors[len(row) + 1] * (effect(row, False) + crowd) for row in rows]
        return np.max(found, axis=0)

    def moments(self, region):
        """At each station, by the name of the combination."""
        sign = 1 if region == "positive" else -1
        dc, dw = (sign * each for each in self.dead(self.stations(region)))
        dead = np.maximum(1.25 * dc, 0.9 * dc) + np.maximum(1.5 * dw, 0.65 * dw)
        live = self.live(region)
        permits = [1.35 * self.live(region, n) for n in range(len(self.permits))]
        return {
            "live": live,
            "service": dc + dw + live,
            "strength": dead + np.max([1.75 * live, *permits], axis=0),
            "creep": dc + dw + 0.2 * live,
            "fatigue": dc + dw + 1.75 * self.live(region, "fatigue"),
        }


def random_bridge(seed, most_girders=5):
    """Uneven, with whatever else the seed gives it."""
    rng = random.Random(seed)
    spacings = tuple(rng.randrange(60, 160) for _ in range(rng.randint(2, most_girders - 1)))
    barriers = tuple((rng.randrange(10, 25), rng.randrange(2, 9) / 10) for _ in range(2))
    depths = rng.choice([(9.0, 9.0), (11.0, 11.0), (8.0, 12.0), (7.5, 9.0)])
    bridge = Bridge(
        spacings,
        (rng.randrange(24, 72), rng.randrange(24, 72)),
        barriers,
        depths=(depths, depths),
        skew=rng.choice([0, 0, 12, -24, 40]),
    )
    width, kinds = bridge.width, ("dc", "dw")
    left, right, sidewalks, medians = barriers[0][0], width - barriers[1][0], (), ()
    if right - left > 240 and rng.random() < 0.6:
        kerb, shielded = left + rng.randrange(40, 100), rng.random() < 0.3
        sidewalks = ((left, kerb, rng.randrange(60, 130), shielded),)
        medians, left = ((kerb, kerb + 15, 0, 0.4),) * shielded, kerb + 15 * shielded
    if right - left > 290 and rng.random() < 0.6:
        start = rng.randrange(left + 120, right - 168)
        medians += ((start, start + rng.randrange(12, 48), 80, rng.choice([0, 0.7])),)
    bridge = replace(
        bridge,
        lines=tuple(
            (rng.choice([2, width - 5, rng.randrange(width)]), rng.choice([0.2, 1.5]), kind)
            for kind in rng.sample(kinds, rng.randint(0, 2))
        ),
        areas=tuple(
            (*sorted(rng.sample(range(width), 2)), rng.choice([15, 200]), kind)
            for kind in rng.sample(kinds, rng.randint(0, 2))
        ),
        sidewalks=sidewalks,
        medians=medians,
        permits=((rng.randrange(20, 32), rng.choice([60, 72]), rng.random() < 0.5),)
        * (rng.random() < 0.4),
    )
    return bridge.mirror() if rng.random() < 0.5 else bridge
