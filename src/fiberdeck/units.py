"""Units. Inside the package everything is in N, mm and MPa; this module is the boundary.

A mass stands for its weight under standard gravity, so "2400 kg/m3" and "150 pcf" are both
unit weights.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, TypeAlias

System: TypeAlias = Literal["us", "si"]
Dimension: TypeAlias = tuple[int, int]
"""The powers of force and of length."""

INCH = 25.4
FOOT = 12 * INCH
KILOGRAM = 9.80665
POUND = 0.45359237 * KILOGRAM
KIP = 1000 * POUND
PSI = POUND / INCH**2
KSI = 1000 * PSI

_ANGLES = {"deg degree degrees ° º": math.pi / 180, "rad": 1.0}
ANGLE_UNITS = frozenset(" ".join(_ANGLES).split())
_SIZES: dict[Dimension, dict[str, float]] = {
    (0, 0): {"1": 1, "% percent": 0.01, "‰": 1e-3, "microstrain με ue": 1e-6} | _ANGLES,
    (0, 1): {
        "mm millimetre millimetres millimeter millimeters": 1,
        "cm": 10,
        "m metre metres meter meters": 1000,
        'in inch inches "': INCH,
        "ft foot feet '": FOOT,
        "yd": 3 * FOOT,
    },
    (0, 2): {"sqin": INCH**2, "sf sqft": FOOT**2},
    (0, 3): {"cf": FOOT**3, "cy": 27 * FOOT**3},
    (1, 0): {
        "n": 1,
        "kn": 1e3,
        "mn": 1e6,
        "lb lbs lbf": POUND,
        "kip kips k": KIP,
        "kg kgf": KILOGRAM,
        "tonne": 1000 * KILOGRAM,
    },
    (1, 1): {"nmm": 1, "nm": 1e3, "knm": 1e6, "kft kipft": KIP * FOOT, "kipin": KIP * INCH},
    (1, -1): {"plf": POUND / FOOT, "klf": KIP / FOOT},
    (1, -2): {
        "pa": 1e-6,
        "kpa": 1e-3,
        "mpa": 1,
        "gpa": 1e3,
        "psi": PSI,
        "ksi": KSI,
        "msi": 1000 * KSI,
        "psf": POUND / FOOT**2,
        "ksf": KIP / FOOT**2,
    },
    (1, -3): {"pcf": POUND / FOOT**3, "kcf": KIP / FOOT**3},
}
_ATOMS = {
    name: (float(size), dimension)
    for dimension, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
_SPELLING = str.maketrans({"²": "2", "³": "3", "⁴": "4", "µ": "μ", "^": None, ".": " "})


@dataclass(frozen=True)
class Unit:
    """A unit as it was written, its size in N and mm, and its dimension."""

    name: str
    size: float
    dimension: Dimension


@lru_cache(maxsize=512)
def find_unit(name: str) -> Unit | None:
    """The unit written as ``name``, such as ``kip-ft/ft`` or ``N/mm²``; None if unknown."""
    size, force, length = 1.0, 0, 0
    parts = re.split(r"/|\bper\b", name.lower().translate(_SPELLING))
    if len(name) > 40 or not all(part.strip() for part in parts[1:]):
        return None
    for index, part in enumerate(parts):
        for word in re.findall(r"[^\s*·⋅×–-]+", part):
            stem, power = (word[:-1], int(word[-1])) if word[-1] in "234" else (word, 1)
            if stem not in _ATOMS:
                return None
            power *= -1 if index else 1
            atom, dimension = _ATOMS[stem]
            size *= atom**power
            force += dimension[0] * power
            length += dimension[1] * power
    return Unit(name, size, (force, length))


def unit(name: str) -> Unit:
    """A unit named by the package itself, which must exist."""
    found = find_unit(name)
    if found is None:
        raise KeyError(name)
    return found


@dataclass(frozen=True)
class Kind:
    """What a number measures, and the unit that each system shows it in."""

    name: str
    us: str
    si: str

    @property
    def dimension(self) -> Dimension:
        return unit(self.si).dimension

    def unit(self, system: System) -> str:
        return self.us if system == "us" else self.si

    def convert(self, value: Any, system: System) -> Any:
        """A number or an array in N and mm, expressed in the system's unit."""
        return value / unit(self.unit(system)).size

    def show(self, value: float, system: System, digits: int = 4) -> str:
        """The value with its unit, for people to read."""
        return f"{format_number(self.convert(value, system), digits)} {self.unit(system)}".strip()

    def to_json(self, value: float, system: System) -> dict[str, Any]:
        return {"value": float(self.convert(value, system)), "unit": self.unit(system)}


RATIO = Kind("ratio", "", "")
ANGLE = Kind("angle", "deg", "deg")
PERCENT = Kind("percentage", "%", "%")
LENGTH = Kind("length", "in", "mm")
SPAN = Kind("length", "ft", "m")
AREA = Kind("area", "in2", "mm2")
AREA_PER_WIDTH = Kind("area per width", "in2/ft", "mm2/m")
PLAN_AREA = Kind("area", "ft2", "m2")
INERTIA = Kind("moment of inertia", "in4", "mm4")
RIGIDITY = Kind("stiffness", "kip-in2", "kN-m2")
CURVATURE = Kind("curvature", "1/in", "1/m")
FORCE = Kind("force", "kip", "kN")
MASS = Kind("weight", "lb", "kg")
LINE_LOAD = Kind("force per length", "kip/ft", "kN/m")
MOMENT = Kind("moment", "kip-ft", "kN-m")
MOMENT_PER_WIDTH = Kind("moment per width", "kip-ft/ft", "kN-m/m")
STRESS = Kind("stress", "ksi", "MPa")
MODULUS = Kind("modulus", "ksi", "GPa")
PRESSURE = Kind("load per area", "psf", "kPa")
UNIT_WEIGHT = Kind("unit weight", "pcf", "kN/m3")


def own_unit(kind: Kind) -> str:
    """The unit that a kind has inside the package, such as ``N/mm``. A ratio has none."""
    force, length = kind.dimension
    if (force, length) == (1, -2):
        return "MPa"
    if kind == MOMENT_PER_WIDTH:
        return "N-mm/mm"
    millimetres = f"mm{abs(length)}".removesuffix("1") * bool(length)
    if length < 0:
        return f"{'N' if force else '1'}/{millimetres}"
    return "rad" if kind == ANGLE else "-".join(filter(None, ("N" * force, millimetres)))


def format_number(value: float, digits: int = 4) -> str:
    """``value`` to so many significant digits, without trailing zeros."""
    return _formatted(float(value), digits)


@lru_cache(maxsize=4096)
def _formatted(value: float, digits: int) -> str:
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if not -4 <= power < 6:
        return f"{_trim(mantissa)}e{power}"
    return _trim(f"{value:.{max(digits - 1 - power, 0)}f}")


def _trim(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number
