"""The `fiberdeck` model of one-way shear and of punching: a median fitted to tests, with bounds.

It is information, never a design resistance. `studies.calibration` fits the coefficients.
"""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from fiberdeck import data, units
from fiberdeck.formula import (
    Mark,
    Reference,
    Value,
    clip,
    formula,
    let,
    log,
    minimum,
    named,
    plain,
)
from fiberdeck.formula.measures import Force, Length, Millimetre, MPa, Newton, Ratio
from fiberdeck.models import variables as shared
from fiberdeck.models.punching import columns as punching_columns
from fiberdeck.models.punching.geometry import rectangular_perimeter
from fiberdeck.models.punching.slabs import critical_perimeter
from fiberdeck.models.registry import Extra, Limit, Model, between
from fiberdeck.models.shear import columns as shear_columns
from fiberdeck.models.specimens import Array, Specimens, Variable

ID = "fiberdeck"
_SOURCE = Reference("fiberdeck").at("fitted to tests", Mark.DERIVED)


@formula("k_a", source=_SOURCE)
def arch_factor(d: Length, a: Length) -> Ratio:
    """Factor for arch action."""
    return clip(2.5 * d / a, 1, 2.5)


@formula("V_50", source=_SOURCE)
def shear_median(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    b: Millimetre,
    d: Millimetre,
    a: Millimetre,
    k_a: Ratio,
    lambda_: Ratio,
    C: Ratio,
    n_c: Ratio,
    n_f: Ratio,
    n_s: Ratio,
    n_a: Ratio,
) -> Newton:
    """Median shear strength, fitted to tests."""
    k_f = let("k_f", 1 + rho * E_f / (100 * clip(a / d, 1, 5)))
    k_s = let("k_s", minimum(750 / (450 + d), 1))
    return C * lambda_ * fc**n_c * k_f**n_f * k_s**n_s * k_a**n_a * b * d


@formula("V_50", source=_SOURCE)
def punching_median(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    u: Millimetre,
    d: Millimetre,
    C: Ratio,
    n_c: Ratio,
    n_f: Ratio,
    n_s: Ratio,
) -> Newton:
    """Median punching strength, fitted to tests."""
    k_f = let("k_f", 1 + rho * E_f / 100)
    k_s = let("k_s", 200 / (200 + d))
    return C * fc**n_c * k_f**n_f * k_s**n_s * u * d


@formula("V_p", source=_SOURCE)
def shear_bound(V_50: Force, k_p: Ratio, w: Ratio, k_a: Ratio) -> Force:
    """A bound on the strength, which is wider for deep members."""
    return V_50 * k_p ** (1 + w * log(k_a))


@formula("V_p", source=_SOURCE)
def punching_bound(V_50: Force, k_p: Ratio) -> Force:
    """A bound on the strength."""
    return k_p * V_50


@dataclass(frozen=True)
class Exponent:
    """An exponent: what it acts on, the value that the fit starts from, and how firmly.

    Between 0 and ``most``, the strength is monotonic in every input.
    """

    title: str
    prior: float
    spread: float
    most: float = 1.0


@dataclass(frozen=True)
class Form:
    """The equation of one kind, on a table. ``ranged`` are the inputs whose range a fit records."""

    equation: str
    median: Callable[..., Array]
    arching: Callable[[Specimens], Array]
    exponents: Mapping[str, Exponent]
    needs: tuple[str, ...]
    ranged: tuple[Variable, ...]
    limits: tuple[Limit, ...]
    geometry: tuple[str, ...]


def _arching(s: Specimens) -> Value:
    return arch_factor(s["d"], s["a"])


def _shear_of(s: Specimens, **coefficients: float) -> Value:
    sizes = s["b"], s["d"], s["a"], _arching(s)
    return shear_median(
        s["fc"], s["rho"], s["Ef"], *sizes, shared.density_factor(s), **coefficients
    )


def _punching_of(s: Specimens, **coefficients: float) -> Value:
    u = critical_perimeter(s, 1.5)
    return punching_median(s["fc"], s["rho"], s["Ef"], u, s["d"], **coefficients)


_MATERIALS = (shared.DEPTH, shared.STRENGTH, shared.RATIO, shared.BAR_MODULUS)

FORMS = {
    "shear": Form(
        "V = C λ fc^n_c k_f^n_f k_s^n_s k_a^n_a b d, in N, mm and MPa, where r is a/d within 1 to "
        "5, k_f = 1 + rho Ef/(100 r), k_s = min(750/(450 + d), 1), k_a = max(2.5/r, 1), and λ is "
        "0.85 for sand-lightweight and 0.75 for all-lightweight concrete",
        _shear_of,
        _arching,
        {
            "n_c": Exponent("concrete strength", 1 / 3, 0.1),
            "n_f": Exponent("stiffness of the bars", 0.5, 0.1),
            "n_s": Exponent("size", 0.5, 0.2),
            "n_a": Exponent("arch action", 1.0, 0.5, most=3.0),
        },
        ("b", "d", "a", "fc", "rho", "Ef"),
        (shear_columns.SLENDERNESS, *_MATERIALS),
        (shear_columns.RECTANGULAR, shared.FRP_BARS),
        ("b", "d"),
    ),
    "punching": Form(
        "V = C fc^n_c k_f^n_f k_s^n_s u d, in N, mm and MPa, where u is the perimeter 1.5 d from "
        "the patch and of its shape, k_f = 1 + rho Ef/100 and k_s = 200/(200 + d)",
        _punching_of,
        lambda s: np.ones(s.shape),
        {
            "n_c": Exponent("concrete strength", 1 / 3, 0.05),
            "n_f": Exponent("stiffness of the bars", 1 / 3, 0.05),
            "n_s": Exponent("size", 0.5, 0.1),
        },
        ("c1", "c2", "d", "fc", "rho", "Ef"),
        (*punching_columns.SIDES, *_MATERIALS),
        (shared.NORMAL_WEIGHT, shared.FRP_BARS),
        ("c1", "c2"),
    ),
}


@dataclass(frozen=True)
class Fit:
    """The coefficients of a form, and the tests that they come from.

    ``low`` and ``high`` take the median to the 5% and 95% values of a slender member or a slab.
    ``ranges`` are those of the tests, in N and mm.
    """

    kind: str
    factor: float
    exponents: Mapping[str, float]
    low: float
    high: float
    widening: float
    ranges: Mapping[str, Sequence[float]]
    tests: int
    groups: int
    source: str

    @property
    def coefficients(self) -> dict[str, float]:
        return {"C": self.factor, **self.exponents}

    @property
    def limits(self) -> tuple[Limit, ...]:
        form = FORMS[self.kind]
        ranged = (between(v, *self.ranges[v.name]) for v in form.ranged if v.name in self.ranges)
        return (*form.limits, *ranged)

    def predict(self, s: Specimens) -> tuple[Array, Array, Array]:
        """The median, the 5% value and the 95% value."""
        form = FORMS[self.kind]
        median, k_a = form.median(s, **self.coefficients), form.arching(s)
        low, high = (shear_bound(median, k, self.widening, k_a) for k in (self.low, self.high))
        return median, low, high

    def model(self) -> Model:
        return Model(
            ID,
            self.kind,
            "Calibrated median, with a 90% interval",
            Reference("fiberdeck", self.source).at(_SOURCE.clause, _SOURCE.mark),
            self.predict,
            needs=FORMS[self.kind].needs,
            uses=("concrete",),
            limits=self.limits,
            extras=(
                Extra("low", "5% characteristic value", units.FORCE),
                Extra("high", "95% value", units.FORCE),
            ),
            remark=f"Fitted to {self.tests} tests, on which its scores flatter it. Its range of "
            "validity is theirs. Not a design resistance.",
        )

    def outside(self, **inputs: Value) -> list[str]:
        """For one member: each input that lies outside the tests, in words."""
        member = Specimens({name: plain(value) for name, value in inputs.items()})
        return [
            f"outside the range of its tests: {limit.text}"
            for limit in self.limits
            if limit.outside(member).any()
        ]


@cache
def built_in(kind: str) -> Fit:
    text = data.path(f"calibration-{kind}").with_suffix(".toml").read_text(encoding="utf-8")
    return Fit(**{key: value for key, value in tomllib.loads(text).items() if key != "format"})


@dataclass(frozen=True)
class Estimate:
    """One member's median strength, and its 90% interval; ``low`` is the characteristic value."""

    median: Value
    low: Value
    high: Value
    outside: list[str]


def _estimate(median: Value, low: Value, high: Value, outside: list[str]) -> Estimate:
    return Estimate(
        median,
        named(low, "V_5", "Characteristic strength, which 95% of tests exceed"),
        named(high, "V_95", "Strength that 5% of tests exceed"),
        outside,
    )


def shear(
    b: Value, d: Value, a: Value, fc: Value, rho: Value, E_f: Value, lambda_: Value = 1.0
) -> Estimate:
    """``a`` is the shear span, or M/V at the section."""
    fit, k_a = built_in("shear"), arch_factor(d, a)
    median = shear_median(fc, rho, E_f, b, d, a, k_a, lambda_, **fit.coefficients)
    low, high = (shear_bound(median, k, fit.widening, k_a) for k in (fit.low, fit.high))
    outside = fit.outside(d=d, fc=fc, rho=rho, Ef=E_f, **{"a/d": plain(a) / plain(d)})
    return _estimate(median, low, high, outside)


def punching(c_1: Value, c_2: Value, d: Value, fc: Value, rho: Value, E_f: Value) -> Estimate:
    """Under a rectangular patch."""
    fit = built_in("punching")
    u = named(rectangular_perimeter(c_1, c_2, d, 1.5), "u")
    median = punching_median(fc, rho, E_f, u, d, **fit.coefficients)
    low, high = (punching_bound(median, k) for k in (fit.low, fit.high))
    return _estimate(median, low, high, fit.outside(c1=c_1, c2=c_2, d=d, fc=fc, rho=rho, Ef=E_f))
