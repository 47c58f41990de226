"""A deck worked from the formula sheet alone, in kip and inches, on a width of one foot."""

import copy
from dataclasses import dataclass
from functools import cached_property
from math import sqrt

import numpy as np
from scipy.optimize import brentq
from stiffness_method import solve

import fiberdeck

# Diameter, area, and the guaranteed force of ASTM D7957.
BARS = {
    "#4": (0.5, 0.20, 21.6),
    "#5": (0.625, 0.31, 29.1),
    "#6": (0.75, 0.44, 40.9),
    "#8": (1.0, 0.79, 66.8),
}
GLASS, STEEL = 6500, 29_000
EXTRA = {"bars.top_extra": {"size": "#5", "every": 1}}


def changed(member, changes):
    """A copy of a design file with dotted keys set. None leaves a key out."""
    member = copy.deepcopy(member)
    for key, value in changes.items():
        *tables, last = key.split(".")
        table = member
        for name in tables:
            table = table.setdefault(name, {})
        table[last] = copy.deepcopy(value)
        if value is None:
            del table[last]
    return member


def printed(member):
    """The JSON of a check, with its checks by id."""
    result = fiberdeck.check(member).to_dict()
    return result | {"checks": {check["id"]: check for check in result["checks"]}}


def layer(product, size, spacing, **more):
    return {"product": product, "size": size, "spacing": f"{spacing} in"} | more


def top(product, size, spacing, **more):
    return {"bars.top_main": layer(product, size, spacing, cover="2 in", **more)}


def area(size, spacing):
    return BARS[size][1] * 12 / spacing


def design_strength(size):
    return 0.7 * BARS[size][2] / BARS[size][1]


def beta1(fc):
    return min(max(0.85 - 0.05 * (fc - 4), 0.65), 0.85)


def concrete_modulus(fc, pcf=150):
    return 120_000 * ((pcf - 5) / 1000) ** 2 * fc**0.33


def cracked(A, d, n, b=12):
    """k and Icr."""
    n_rho = n * A / (b * d)
    k = sqrt(2 * n_rho + n_rho**2) - n_rho
    return k, b * (k * d) ** 3 / 3 + n * A * (d - k * d) ** 2


def nominal(A, d, h, fc, strength, modulus, pull=0.0):
    """Mn about mid-depth, where ``pull`` acts, and the bar strain if the concrete crushes."""

    def strain(c):
        return 0.003 * (d - c) / c

    def force(c):
        return A * min(modulus * strain(c), strength)

    c = brentq(lambda c: force(c) - 0.85 * fc * 12 * beta1(fc) * c - pull, 1e-9, d)
    bars, found = force(c), strain(c)
    if modulus != STEEL and modulus * found >= strength:
        c = d * 0.003 / (0.003 + strength / modulus)
    return bars * (d - h / 2) + (bars - pull) * (h - beta1(fc) * c) / 2, found


def glass_resistance(A, d, h, fc, strength, tension=0.0, modulus=GLASS):
    """phi Mn in kip-ft and phi, where the factored tension is phi Tn."""

    def at(phi):
        return nominal(A, d, h, fc, strength, modulus, tension / phi)

    def factor(phi):
        return min(max(1.55 - at(phi)[1] * modulus / strength, 0.55), 0.75)

    phi = brentq(lambda phi: factor(phi) - phi, 0.5, 0.8)
    return phi * at(phi)[0] / 12, phi


def glass_development(db, stress, fc, cb):
    return max(db * (31.6 * stress / sqrt(fc) - 340) / (13.6 + min(cb / db, 3.5)), 20 * db)


@dataclass(frozen=True)
class Deck:
    """On steel girders with 12 in flanges, so that design sections lie 3 in from their centres."""

    girders: int = 4
    spacing: int = 96
    overhang: int = 42
    h: float = 9.0
    barrier: int = 18
    fc: float = 5.0

    def file(self, changes=None):
        glass = "astm-d7957"
        member = {
            "format": 1,
            "kind": "deck",
            "code": "aashto-gfrp-2018",
            "units": "us",
            "geometry": {
                "girders": self.girders,
                "spacing": f"{self.spacing} in",
                "overhang": f"{self.overhang} in",
                "thickness": f"{self.h} in",
                "girder": "steel",
                "flange": "12 in",
            },
            "concrete": {"strength": f"{self.fc} ksi"},
            "loads": {"wearing_surface": "25 psf"},
            "barrier": {"width": f"{self.barrier} in", "weight": "0.5 klf"},
            "bars": {
                "bottom_main": layer(glass, "#5", 4, cover="1 in"),
                "top_main": layer(glass, "#5", 4, cover="2 in"),
                "bottom_distribution": layer(glass, "#5", 5),
                "top_distribution": layer(glass, "#5", 8),
            },
        }
        return changed(member, changes or {})

    @property
    def width(self):
        return 2 * self.overhang + (self.girders - 1) * self.spacing

    @property
    def supports(self):
        return [self.overhang + n * self.spacing for n in range(self.girders)]

    def hogging(self, at, points=(), uniform=()):
        return -solve(self.width, self.supports, points, uniform, at)[0] / 12

    def dead(self, at):
        """Hogging under DC and under DW, in kip-ft."""
        barriers = [(self.barrier / 2, 0.5), (self.width - self.barrier / 2, 0.5)]
        return (
            self.hogging(at, barriers, [(0, self.width, 0.150 * self.h / 144)]),
            self.hogging(at, [], [(self.barrier, self.width - self.barrier, 0.025 / 12)]),
        )

    @cached_property
    def over_girders(self):
        """Hogging over each girder, for a unit load at every inch."""
        return np.array([self.hogging(self.supports, [(x, 1)]) for x in range(self.width + 1)])

    def influence(self, at):
        """Hogging and shear at a place between girders, for a unit load at every inch."""
        bay, share = divmod((at - self.overhang) / self.spacing, 1)
        x = np.arange(self.width + 1) - self.supports[int(bay)]
        a, inside = x / self.spacing, (x > 0) & (x < self.spacing)
        left, right = self.over_girders.T[int(bay) : int(bay) + 2]
        simple = inside * np.minimum(a * (1 - share), share * (1 - a)) * self.spacing / 12
        shear = (left - right) * 12 / self.spacing + inside * ((a > share) - a)
        return left * (1 - share) + right * share - simple, shear

    def trucks(self, line, clearance, presence=(1.2, 1.0, 0.85)):
        """The greatest effect of 16 kip wheels without impact, each truck free in the roadway."""
        road = line[self.barrier + clearance : self.width - self.barrier - clearance + 1]
        axle = 16 * (road[:-72] + road[72:])
        row, best = axle, 0.0
        for factor in presence:
            best = max(best, factor * row.max(initial=0))
            axle = axle[120:]
            row = axle + np.maximum.accumulate(row)[: len(axle)]
        return best
