"""What the tables of known answers are written with.

A table maps a provision's id to rows of (branch, what the product gives, what the source gives).
The product's side is a function, and both sides are in N and mm. `Strip` holds one section twice:
as the product takes it, and worked by hand in kips and inches.
"""

import json
from dataclasses import dataclass, replace
from functools import cache
from math import sqrt

import fiberdeck
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.codes.decks import DECK_CODES
from fiberdeck.codes.frp import Stirrups
from fiberdeck.codes.provisions import Provisions
from fiberdeck.codes.register import register
from fiberdeck.codes.rules import Moments, Punched
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.formula import Book, plain
from fiberdeck.formula.worked import lineage
from fiberdeck.loads.collision import level_forces
from fiberdeck.loads.vehicles import VEHICLES
from fiberdeck.schema import with_values

IN, FT, KIP = 25.4, 304.8, 4448.2216152605
IN2, IN4, KSI, KIP_IN = IN**2, IN**4, KIP / IN**2, KIP * IN
PSI, PSF, PCF, KLF = KSI / 1000, KIP / 1000 / FT**2, KIP / 1000 / FT**3, KIP / FT
KIP_FT_PER_FT = KIP


@dataclass(frozen=True)
class Strip:
    """A foot of slab with No. 6 GFRP bars at 6 in, unless it is told otherwise."""

    A: float = 0.88
    b: float = 12
    h: float = 8.5
    db: float = 0.75
    s: float = 6
    cc: float = 1.125
    E: float = 6500
    fu: float = 70
    fc: float = 5
    Ec: float = 4000
    fr: float = 0.5
    beta: float = 0.8
    material: str = "gfrp"
    slab: bool = True
    grid: bool = False
    light: bool = False

    def __call__(self, **changes):
        return replace(self, **changes)

    @property
    def concrete(self):
        return Concrete(self.fc * KSI, self.Ec * KSI, self.fr * KSI, self.beta, 19.05, self.light)

    @property
    def bars(self):
        lengths = (each * IN for each in (self.db, self.s, self.cc))
        stresses = (each * KSI for each in (self.E, self.fu, self.fu / 0.7))
        return Bars(self.material, self.grid, self.A * IN2, *lengths, *stresses)

    @property
    def section(self):
        size = self.b * IN, self.h * IN, self.d * IN
        return Section(*size, self.bars, self.concrete, slab=self.slab)

    def punched(self, across=20, along=10, arm=6.6):
        sizes = self.d * IN, self.h * IN, self.rho, self.E * KSI, arm * IN
        return Punched(*sizes, self.concrete, across * IN, along * IN)

    dc = property(lambda s: s.cc + s.db / 2)
    d = property(lambda s: s.h - s.dc)
    rho = property(lambda s: s.A / (s.b * s.d))
    n = property(lambda s: s.E / s.Ec)
    k = property(lambda s: sqrt(2 * s.rho * s.n + (s.rho * s.n) ** 2) - s.rho * s.n)
    bcr = property(lambda s: (s.h - s.k * s.d) / (s.d - s.k * s.d))
    Ig = property(lambda s: s.b * s.h**3 / 12)
    Icr = property(lambda s: s.b * (s.k * s.d) ** 3 / 3 + s.n * s.A * s.d**2 * (1 - s.k) ** 2)
    Mcr = property(lambda s: s.fr * s.b * s.h**2 / 6)
    cb = property(lambda s: s.d * 0.003 / (0.003 + s.fu / s.E))
    rho_b = property(lambda s: 0.85 * s.beta * s.fc / s.fu * s.cb / s.d)

    @property
    def ff(self):
        """The bars' stress when the concrete crushes."""
        f_0 = self.E * 0.003
        return sqrt(f_0**2 / 4 + 0.85 * self.beta * self.fc * f_0 / self.rho) - f_0 / 2

    def arm(self, stress):
        return self.d - self.A * stress / (0.85 * self.fc * self.b) / 2

    def moment(self, stress):
        """The service moment, in N mm, that puts the bars at so many ksi."""
        return stress * self.A * self.d * (1 - self.k / 3) * KIP_IN

    def at_stress(self, ff):
        """With the area that has this stress when the concrete crushes."""
        c = self.d * 0.003 / (0.003 + ff / self.E)
        return self(A=0.85 * self.fc * self.b * self.beta * c / ff)

    def branson(self, r, beta_d=1):
        return (r**3 * beta_d * self.Ig + (1 - r**3) * self.Icr) * IN4

    def bischoff(self, r):
        return self.Icr / (1 - (1.72 - 0.72 * r) * r**2 * (1 - self.Icr / self.Ig)) * IN4


SLAB = Strip()
BEAM = Strip(A=3, b=14, h=24, cc=2.625, slab=False)
STEEL = Strip(A=0.62, E=29000, fu=60, material="steel")
LIGHT_BARS = SLAB(A=0.2)
"""They rupture before the concrete crushes."""


def root(rising, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return low


def readings(id):
    """The values in a doubtful provision's other readings."""
    return [x for each in register()[id].readings for x in {**each.factors, **each.keys}.values()]


def frp(code, **provisions):
    rules = DECK_CODES[code].frp if code in DECK_CODES else BEAM_CODES[code].rules
    return rules(Provisions(**provisions), Book())


def steel(code="aashto-lrfd", **provisions):
    return DECK_CODES[code].steel(Provisions(**provisions), Book())


def vehicle(code):
    return VEHICLES[DECK_CODES[code].vehicle]


def cases(code):
    return DECK_CODES[code].combinations


def factors(combination):
    """On DC, DW and live load; then on DC and DW where they relieve."""
    adding, relieving = (combination.dead_factors(each, each) for each in (0.5, -0.5))
    return *adding, combination.live, *relieving


def barrier(name, height=None):
    """Ft and Fv in kips, and Lt and Lv in feet, for a barrier so many inches high."""
    found = level_forces(name, height and height * IN, steel().book)
    units = KIP, KIP, FT, FT
    return found and tuple(x / unit for x, unit in zip(vars(found).values(), units, strict=True))


def concrete(code, fc, weight=150 * PCF, light=False):
    """Ec, fr and beta1."""
    rules = (DECK_CODES.get(code) or BEAM_CODES[code]).concrete
    found = rules.properties(fc, weight, None, 19.05, light)
    return found.modulus, found.rupture_modulus, found.beta_1


def sides(items, id):
    """A limit's demand and capacity."""
    (found,) = (each for each in items if each.id == id)
    return found.demand, found.capacity


def bending(rules, strip, id, Mu=100, fs=10):
    """Under Mu kip-in, and bar stresses of fs at service and 0.5, 0.8 and 0.6 of it when sustained,
    in fatigue and under live load alone.
    """
    moments = Moments(Mu * KIP_IN, *(strip.moment(fs * each) for each in (1, 0.5, 0.8, 0.6)))
    return sides(rules.bending(strip.section, moments)[1], id)


def phi(rules, strip):
    return rules.resistance(strip.section).phi


def inertia(rules, strip, r):
    """Where the cracking moment is r times the moment."""
    return rules.effective_inertia(strip.section, strip.Mcr / r * KIP_IN)


def shear(rules, strip, stirrups=False):
    found = rules.shear(strip.section, rules.resistance(strip.section), stirrups=stirrups)
    return found.factored(found.of(strip.concrete))


def punching(rules, strip, **patch):
    found = rules.punching(strip.punched(**patch))
    return found.factored(found.of(strip.concrete))


def stirrups(rules, strip, area=0.4, s=8, fu=70, E=6500, bend=3):
    legs = Stirrups(area * IN2, s * IN, fu * KSI, E * KSI, bend)
    return rules.stirrups(strip.section, rules.resistance(strip.section), legs)


def shrinkage(rules, strip, width=480, share=1):
    """The minimum area and the maximum spacing."""
    found = rules.shrinkage(strip.bars, strip.b * IN, strip.h * IN, width * IN, share)
    return sides(found, "shrinkage")[0], sides(found, "spacing")[1]


def development(rules, strip, stress, below=2):
    return rules.development(strip.bars, strip.concrete, stress * KSI, below * IN)


_PRODUCTS = {
    "glass": {"material": "gfrp", "strength": "100 ksi", "modulus": "6500 ksi"},
    "carbon": {"material": "cfrp", "strength": "200 ksi", "modulus": "13000 ksi"},
}
_LAYER = {"product": "glass", "size": "#5", "spacing": "6 in"}
_SHARED = {"format": 1, "code": "aashto-gfrp-2018", "units": "us", "products": _PRODUCTS}
_DECK = _SHARED | {
    "kind": "deck",
    "geometry": {
        "girders": 3,
        "spacing": "8 ft",
        "overhang": "45 in",
        "thickness": "8.5 in",
        "girder": "steel",
        "flange": "12 in",
    },
    "concrete": {"strength": "4 ksi", "weight": "150 pcf"},
    "loads": {"wearing_surface": "25 psf"},
    "barrier": {"width": "18 in", "weight": "0.5 klf"},
    "bars": {
        "bottom_main": _LAYER | {"cover": "1 in"},
        "top_main": _LAYER | {"cover": "2 in"},
        "bottom_distribution": _LAYER,
        "top_distribution": _LAYER,
    },
}
_BEAM = _SHARED | {
    "kind": "beam",
    "code": "aci-440.11-22",
    "geometry": {
        "spans": ["20 ft"],
        "shape": "rectangle",
        "width": "12 in",
        "depth": "24 in",
        "support_width": "12 in",
        "end_length": "8 in",
    },
    "concrete": {"strength": "4 ksi", "weight": "150 pcf"},
    "loads": {"dead": "0.7 klf", "live": "1 klf"},
    "bars": {"bottom": {"product": "glass", "size": "#8", "count": 4, "cover": "1.5 in"}},
}
"""It weighs 0.3 klf, and d is 22 in."""
STEEL_BARS = {f"bars.{mat}.product": "steel-60" for mat in _DECK["bars"]}
MIXED = {"bars.bottom_distribution.product": "carbon"}
PANEL = {"kind": "panel", "panel.width": "12 ft", "lifting.strength": "3 ksi", "lifting.straps": 2}


@cache
def _checked(text):
    return fiberdeck.check(json.loads(text))


def deck(changes=None):
    return _checked(json.dumps(with_values(_DECK, changes or {})))


def beam(changes=None):
    return _checked(json.dumps(with_values(_BEAM, changes or {})))


def loaded(changes):
    """The deck, unchecked; or None if it is refused."""
    try:
        return fiberdeck.load(with_values(_DECK, changes))
    except fiberdeck.InputError:
        return None


def step(check, symbol):
    """The first step of a check's working that an equation gave this symbol."""
    return next(each for each in lineage(check.work) if each.symbol == symbol and each.formula)


def worked(check, *symbols):
    """The values of these symbols in a check's working."""
    steps = list(lineage(check.work))
    found = {name: plain(value) for each in steps for name, value in each.arguments.items()}
    found |= {each.symbol: each.value for each in steps}
    return tuple(found[each] for each in symbols) if len(symbols) > 1 else found[symbols[0]]
