"""The published equations that scatter least, each scaled to the median of the tests.

The tests fall into subgroups, and each subgroup has an interval of its own.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fiberdeck.formula import Value, clip, formula, maximum, named, plain
from fiberdeck.formula.measures import Force, Length, Modulus, Ratio
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models.calibrated.fitted import SOURCE
from fiberdeck.models.punching.geometry import steel_equivalent_ratio
from fiberdeck.models.punching.research import matthys_taerwe_2000
from fiberdeck.models.punching.slabs import critical_perimeter
from fiberdeck.models.shear.research import tottori_wakui_1993
from fiberdeck.models.shear.standards import csa_s806_12, size_factor
from fiberdeck.models.specimens import Array, Specimens
from fiberdeck.models.variables import density_factor

SLENDER = 2.5
TYRE_WIDTH = 480.0
"""In mm: a little under the 500 mm and 20 in of the design wheels."""
TYRE_SHAPE = 1.5
WHEEL_DEPTHS = (138.0, 175.0)
"""In mm: the effective depths of the tests under wheels, in the built-in fit."""


@dataclass(frozen=True)
class Scale:
    """``factor`` takes an equation to the median, and ``low`` and ``high`` that to its bounds.

    ``tests`` is 0 where a table had too few of the subgroup, so that the built-in values hold.
    """

    factor: float
    low: float
    high: float
    tests: int


Scales: TypeAlias = Mapping[str, Scale]
Bounded: TypeAlias = tuple[Value, Value, Value]
"""The median, the 5% value and the 95% value."""


@formula("a_s", source=SOURCE)
def _slender_span(a: Length, d: Length) -> Length:
    """Shear span, or that at which arch action begins."""
    return maximum(a, 2.5 * d)


@formula("d_v", source=SOURCE)
def _shear_depth(d: Length) -> Length:
    """Shear depth, as in the fit."""
    return 0.9 * d


@formula("m", source=SOURCE)
def _relative_modulus(E_f: Modulus, E_s: Modulus = STEEL_MODULUS) -> Ratio:
    """Modulus of the bars over that of steel."""
    return E_f / E_s


@formula("k_t", source=SOURCE)
def _arching(a: Length, d: Length) -> Ratio:
    """Share of arch action: none at an a/d of 2.5, and all at 2.2."""
    return clip((2.5 - a / d) / 0.3, 0, 1)


@formula("V_50", source=SOURCE)
def _scaled(C: Ratio, V_c: Force) -> Force:
    """Median strength: the published equation, scaled to the tests."""
    return C * V_c


@formula("V_50", source=SOURCE)
def _slender(lambda_: Ratio, C: Ratio, V_1: Force) -> Force:
    """Median strength: the published equation, scaled to the tests."""
    return lambda_ * C * V_1


@formula("V_50", source=SOURCE)
def _deep(lambda_: Ratio, C_1: Ratio, V_1: Force, C_2: Ratio, V_2: Force, k_t: Ratio) -> Force:
    """Strength with arch action: the published equations, scaled to the tests."""
    return lambda_ * C_1 * V_1 * maximum(C_2 * V_2 / (C_1 * V_1), 1) ** k_t


@formula("V_p", source=SOURCE)
def _bound(V_50: Force, k_p: Ratio) -> Force:
    """A bound on the strength."""
    return k_p * V_50


def is_deep(a: Value, d: Value) -> Array:
    return np.asarray(plain(a) < SLENDER * (1 - 1e-9) * plain(d))


def is_wheel(c_1: Value, c_2: Value) -> Array:
    """Whether a patch is as wide and as oblong as a design wheel's."""
    long, short = np.maximum(plain(c_1), plain(c_2)), np.minimum(plain(c_1), plain(c_2))
    return np.asarray((long >= TYRE_WIDTH) & (long >= TYRE_SHAPE * (1 - 1e-9) * short))


def _as_slender(b: Value, d: Value, a: Value, fc: Value, rho: Value, E_f: Value) -> Value:
    sizes = b, d, _shear_depth(d), _slender_span(a, d)
    strength = csa_s806_12(fc, rho, E_f, *sizes, 1.0, size_factor(d))
    return named(strength, "V_1", "Shear strength as a slender member")


def _as_deep(b: Value, d: Value, a: Value, fc: Value, rho: Value, E_f: Value) -> Value:
    strength = tottori_wakui_1993(fc, rho, _relative_modulus(E_f), b, d, a)
    return named(strength, "V_2", "Shear strength as a deep member")


def shear(
    scales: Scales, b: Value, d: Value, a: Value, fc: Value, rho: Value, E_f: Value, lambda_: Value
) -> Bounded:
    slender, deep, beam = scales["slender"], scales["deep"], _as_slender(b, d, a, fc, rho, E_f)
    if not is_deep(a, d).any():
        median = _slender(lambda_, slender.factor, beam)
        return median, _bound(median, slender.low), _bound(median, slender.high)
    arch, share = _as_deep(b, d, a, fc, rho, E_f), _arching(a, d)

    def strength(k_1: float, k_2: float) -> Value:
        return _deep(lambda_, k_1 * slender.factor, beam, k_2 * deep.factor, arch, share)

    return strength(1, 1), strength(slender.low, deep.low), strength(slender.high, deep.high)


def _as_slab(u: Value, d: Value, fc: Value, rho: Value, E_f: Value) -> Value:
    return matthys_taerwe_2000(steel_equivalent_ratio(rho, E_f), fc, u, d)


def punching(
    scales: Scales, wheel: Array, u: Value, d: Value, fc: Value, rho: Value, E_f: Value
) -> Bounded:
    def of_patch(name: str) -> Value:
        return np.where(wheel, getattr(scales["wheel"], name), getattr(scales["column"], name))[()]

    median = _scaled(of_patch("factor"), _as_slab(u, d, fc, rho, E_f))
    return median, _bound(median, of_patch("low")), _bound(median, of_patch("high"))


def _beams(s: Specimens) -> tuple[Array, Array, Array, Array, Array, Array]:
    return s["b"], s["d"], s["a"], s["fc"], s["rho"], s["Ef"]


def _fully_deep(s: Specimens) -> Array:
    strength = density_factor(s) * _as_deep(*_beams(s))
    return np.where(_arching(s["a"], s["d"]) > 1 - 1e-9, strength, np.nan)


def _slabs(s: Specimens) -> tuple[Array, Array, Array, Array, Array]:
    return critical_perimeter(s, 1.5), s["d"], s["fc"], s["rho"], s["Ef"]


def _wheels(s: Specimens) -> Array:
    return is_wheel(s["c1"], s["c2"])


@dataclass(frozen=True)
class Subgroup:
    """Which rows of a table belong, and the published strength that the subgroup scales.

    The strength is NaN where it does not act alone.
    """

    rows: Callable[[Specimens], Array]
    strength: Callable[[Specimens], Array]


@dataclass(frozen=True)
class Rescaled:
    """The equations of one kind, on a table. With ``one_factor`` the subgroups share a median."""

    equation: str
    predict: Callable[[Scales, Specimens], Bounded]
    subgroups: Mapping[str, Subgroup]
    one_factor: bool = False


RESCALED = {
    "shear": Rescaled(
        "V = λ C V_1 for a slender member, whose a/d is at least 2.5, where V_1 is the strength by "
        "CSA S806-12 with dv = 0.9 d. V = λ C V_2 for a deep member, where V_2 is Tottori and "
        "Wakui's strength, but V is no less than at an a/d of 2.5. Between 2.5 and 2.2 the "
        "logarithm of V passes linearly from the one to the other. λ is 0.85 for sand-lightweight "
        "and 0.75 for all-lightweight concrete",
        lambda scales, s: shear(scales, *_beams(s), density_factor(s)),
        {
            "slender": Subgroup(
                lambda s: ~is_deep(s["a"], s["d"]),
                lambda s: density_factor(s) * _as_slender(*_beams(s)),
            ),
            "deep": Subgroup(
                lambda s: is_deep(s["a"], s["d"]),
                _fully_deep,
            ),
        },
    ),
    "punching": Rescaled(
        "V = C V_c, where V_c is Matthys and Taerwe's strength. A wheel is a patch at least "
        f"{TYRE_WIDTH:g} mm long and {TYRE_SHAPE:g} times as long as it is wide; any other patch "
        "is a column. Each has its own interval",
        lambda scales, s: punching(scales, _wheels(s), *_slabs(s)),
        {
            "column": Subgroup(lambda s: ~_wheels(s), lambda s: _as_slab(*_slabs(s))),
            "wheel": Subgroup(_wheels, lambda s: _as_slab(*_slabs(s))),
        },
        one_factor=True,
    ),
}
