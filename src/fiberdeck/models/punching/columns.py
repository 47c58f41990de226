"""The columns of a table of punching tests, and the loaded patch from whichever describe it."""

from dataclasses import replace

import numpy as np

from fiberdeck import units
from fiberdeck.models import variables as shared
from fiberdeck.models.punching.geometry import average_modulus, average_ratio
from fiberdeck.models.specimens import Array, Category, Derivation, Variable
from fiberdeck.models.variables import names

_ROUNDING = 0.05
"""How far a table's area and perimeters may disagree through rounding."""
_OF_A_CIRCLE = 0.01


def _length(name: str, title: str, aliases: str, high: float = 10_000) -> Variable:
    return Variable(name, title, units.LENGTH, 10, high, names(aliases))


def _one_way(variable: Variable, axis: str, *aliases: str) -> Variable:
    name, title = f"{variable.name}_{axis}", f"{variable.title}, direction {axis}"
    return replace(variable, name=name, title=title, aliases=aliases)


SIDES = (
    _length("c1", "one side of the loaded patch", "c_1, cx, patch length"),
    _length("c2", "the other side of the patch", "c_2, cy, patch width"),
)
VARIABLES = (
    *SIDES,
    _length("diameter", "diameter of a circular patch", "patch diameter, column diameter"),
    Variable("area", "area of the patch", units.AREA, 100, 1e8, names("loaded area, patch area")),
    _length("b0", "perimeter 0.5 d from the patch", "bo, b_0, b_o, u0.5", 60_000),
    _length("b0_outer", "perimeter 1.5 d from the patch", "b0_1.5, bo_1_5, u1.5", 100_000),
    shared.DEPTH,
    shared.HEIGHT,
    shared.STRENGTH,
    shared.CONCRETE_MODULUS,
    shared.DENSITY,
    shared.BAR_MODULUS,
    shared.RATIO,
    shared.BAR_STRENGTH,
    shared.AGGREGATE,
    _length("span", "distance between the supports", "support span, girder spacing", 50_000),
    _length("slab_size", "side or diameter of the slab", "slab diameter, slab side", 100_000),
    Variable(
        "continuity",
        "axes along which the slab is continuous: 0, 1 or 2",
        units.RATIO,
        0,
        2,
        ("continuous axes",),
    ),
    _one_way(shared.RATIO, "x", "ρx"),
    _one_way(shared.RATIO, "y", "ρy"),
    _one_way(shared.BAR_MODULUS, "x", "Ex"),
    _one_way(shared.BAR_MODULUS, "y", "Ey"),
)
SHAPE = Category(
    "shape",
    "shape of the patch",
    names("patch shape, column shape"),
    {
        "rectangular": names("r, rect, rectangle"),
        "square": ("s",),
        "circular": names("c, circle, round"),
    },
)
EDGES = Category(
    "edges",
    "restraint of the slab's edges",
    names("restraint, edge restraint, end restraint, support conditions"),
    {
        "simple": names("simply supported, ss, unrestrained, free, none, no, pinned"),
        "restrained": names("continuous, fixed, clamped, yes"),
    },
)
MEASURED = replace(
    shared.TESTED_SHEAR,
    title="load at failure",
    aliases=(*shared.TESTED_SHEAR.aliases, *names("Pu, P_u, P_test, failure load")),
)


def _circular_where(condition: Array) -> Array:
    return np.where(condition, "circular", "")


def _near(value: Array, target: Array | float) -> Array:
    near: Array = np.abs(value / target - 1) < _ROUNDING
    return near


def _shape_from_area(area: Array, b0: Array, d: Array) -> Array:
    """A circle holds more area than any rectangle with the same critical perimeter."""
    too_large = area > (1 + _ROUNDING) * (b0 / 4 - d) ** 2
    return _circular_where(too_large & _near(area, np.pi / 4 * (b0 / np.pi - d) ** 2))


def _is_diameter(c1: Array, c2: Array, area: Array, b0: Array, d: Array) -> Array:
    """Whether the area and the perimeter, or the one that is given, are those of a circle on c1."""
    gaps = np.array([area / (np.pi / 4 * c1**2), b0 / (np.pi * (c1 + d))]) - 1
    close = np.fmax.reduce(np.abs(gaps), axis=0) < _OF_A_CIRCLE
    return np.asarray(close & (np.isnan(c2) | (c2 == c1)))


def _positive(length: Array) -> Array:
    return np.where(length > 0, length, np.nan)


def _side_from_perimeter(shape: Array, b0: Array, d: Array) -> Array:
    sides = [b0 / np.pi - d, b0 / 4 - d]
    return _positive(np.select([shape == "circular", shape == "square"], sides, np.nan))


def _side_from_area(shape: Array, area: Array) -> Array:
    areas = [4 * area / np.pi, area]
    side: Array = np.sqrt(np.select([shape == "circular", shape == "square"], areas, np.nan))
    return side


def _long_side(area: Array, b0: Array, d: Array) -> Array:
    mean = _positive(b0 / 4 - d)
    side = mean + np.sqrt(np.maximum(mean**2 - area, 0))
    return np.where(area <= (1 + _ROUNDING) * mean**2, side, np.nan)


_RECOVERED = "patch recovered from its area or perimeters"
_SQUARE = "patch assumed to be square"
_BESIDE_C1 = ("c2", "area", "b0", "d")
_GRID = ("rho_x", "Ef_x", "rho_y", "Ef_y")

DERIVATIONS = (
    Derivation("shape", ("diameter",), lambda size: _circular_where(size > 0), ""),
    Derivation(
        "shape",
        ("b0", "b0_outer", "d"),
        lambda inner, outer, d: _circular_where(_near((outer - inner) / d, 2 * np.pi)),
        "",
    ),
    Derivation("shape", ("area", "b0", "d"), _shape_from_area, ""),
    Derivation(
        "shape", ("c1",), lambda *sizes: _circular_where(_is_diameter(*sizes)), "", (), _BESIDE_C1
    ),
    Derivation(
        "c2",
        ("shape", "c1"),
        lambda shape, c1, *more: np.where(
            (shape == "circular") & _is_diameter(c1, *more), c1, np.nan
        ),
        "patch taken as a circle, as its area or perimeter is that of one on c1",
        optional=_BESIDE_C1,
    ),
    Derivation("c1", ("diameter",), np.asarray, ""),
    Derivation("c1", ("shape", "b0", "d"), _side_from_perimeter, _RECOVERED),
    Derivation("c1", ("shape", "area"), _side_from_area, _RECOVERED),
    Derivation("c1", ("area", "b0", "d"), _long_side, _RECOVERED),
    Derivation(
        "c2",
        ("shape", "c1"),
        lambda shape, c1: np.where(np.isin(shape, ("circular", "square")), c1, np.nan),
        "",
    ),
    Derivation("c2", ("c1", "b0", "d"), lambda c1, b0, d: _positive(b0 / 2 - 2 * d - c1), ""),
    Derivation("c2", ("area", "c1"), np.divide, ""),
    Derivation("c1", ("b0", "d"), lambda b0, d: _positive(b0 / 4 - d), _SQUARE, ("c1", "area")),
    Derivation("c2", ("c1",), np.asarray, _SQUARE, ("c2",)),
    Derivation("Ef_x", ("Ef", "rho_x"), lambda modulus, _: modulus, ""),
    Derivation("Ef_y", ("Ef", "rho_y"), lambda modulus, _: modulus, ""),
    Derivation("rho", _GRID, average_ratio, "rho averaged over two directions, by modulus"),
    Derivation("Ef", _GRID, average_modulus, "Ef averaged over two directions, by area"),
    Derivation("continuity", ("edges",), lambda edges: np.where(edges == "simple", 0, np.nan), ""),
    Derivation(
        "continuity",
        ("edges",),
        lambda edges: np.where(edges == "restrained", 1, np.nan),
        "restrained edges taken as continuity along one axis",
    ),
    Derivation(
        "edges",
        ("continuity",),
        lambda axes: np.select([axes > 0, axes == 0], ["restrained", "simple"], ""),
        "",
    ),
    *shared.ESTIMATED_MODULUS,
)
