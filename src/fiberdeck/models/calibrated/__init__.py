"""The `fiberdeck` model of one-way shear and of punching: a median fitted to tests, with bounds.

It is information, never a design resistance. `studies.calibration` fits the coefficients.
"""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from fiberdeck import data, units
from fiberdeck.formula import Reference, Value, named, plain
from fiberdeck.models.calibrated import rescaled
from fiberdeck.models.calibrated.fitted import FORMS, SOURCE, Exponent, Form, shear_bound
from fiberdeck.models.calibrated.rescaled import RESCALED, Bounded, Scale, Scales
from fiberdeck.models.punching.geometry import rectangular_perimeter
from fiberdeck.models.registry import Extra, Limit, Model, between
from fiberdeck.models.specimens import Specimens

__all__ = ["FORMS", "RESCALED", "Exponent", "Form", "Scale"]

ID = "fiberdeck"
PUBLISHED, FITTED = "published", "fitted"
_DEEP = Limit(
    "uncertain for a deep member, whose strength depends on its bearings and anchorage: some test "
    "programmes lie at half or twice the median",
    lambda s: rescaled.is_deep(s["a"], s["d"]),
)


@dataclass(frozen=True)
class Fit:
    """The coefficients of both forms, which of them predicts, and the tests that they come from.

    ``scales`` belong to the published form. The others belong to the fitted one, where ``low``
    and ``high`` take the median to the 5% and 95% values of a slender member or a slab.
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
    form: str = FITTED
    scales: Scales = field(default_factory=dict)

    @classmethod
    def from_file(cls, content: Mapping[str, Any]) -> "Fit":
        scales = {name: Scale(**scale) for name, scale in content.get("scales", {}).items()}
        values = {key: value for key, value in content.items() if key not in ("format", "scales")}
        return cls(**values, scales=scales)

    @property
    def coefficients(self) -> dict[str, float]:
        return {"C": self.factor, **self.exponents}

    @property
    def equation(self) -> str:
        return (RESCALED if self.form == PUBLISHED else FORMS)[self.kind].equation

    @property
    def limits(self) -> tuple[Limit, ...]:
        form = FORMS[self.kind]
        ranged = (between(v, *self.ranges[v.name]) for v in form.ranged if v.name in self.ranges)
        return (*form.limits, *ranged)

    @property
    def cautions(self) -> tuple[Limit, ...]:
        return (_DEEP,) if self.kind == "shear" else ()

    def predict(self, s: Specimens) -> Bounded:
        if self.form == PUBLISHED:
            return RESCALED[self.kind].predict(self.scales, s)
        form = FORMS[self.kind]
        median, k_a = form.median(s, **self.coefficients), form.arching(s)
        low, high = (shear_bound(median, k, self.widening, k_a) for k in (self.low, self.high))
        return median, low, high

    def model(self) -> Model:
        return Model(
            ID,
            self.kind,
            "Calibrated median, with a 90% interval",
            Reference("fiberdeck", self.source).at(SOURCE.clause, SOURCE.mark),
            self.predict,
            needs=FORMS[self.kind].needs,
            uses=("concrete",),
            limits=self.limits,
            extras=(
                Extra("low", "5% characteristic value", units.FORCE),
                Extra("high", "95% value", units.FORCE),
            ),
            remark=f"Fitted to {self.tests} tests, which set its range of validity. Its scores on "
            "those tests are optimistic. It is not a design resistance.",
            cautions=self.cautions,
            made_by=self.model,
        )

    def outside(self, **inputs: Value) -> list[str]:
        """For one member: each input that lies outside the tests, and each caution, in words."""
        member = Specimens({name: plain(value) for name, value in inputs.items()})
        outside = [limit.text for limit in self.limits if limit.outside(member).any()]
        return [
            *(f"outside the range of its tests: {text}" for text in outside),
            *(caution.text for caution in self.cautions if caution.outside(member).any()),
        ]


@cache
def built_in(kind: str) -> Fit:
    text = data.path(f"calibration-{kind}").with_suffix(".toml").read_text(encoding="utf-8")
    return Fit.from_file(tomllib.loads(text))


@dataclass(frozen=True)
class Estimate:
    """One member's median strength, and its 90% interval; ``low`` is the characteristic value.

    ``basis`` says which tests the interval comes from.
    """

    median: Value
    low: Value
    high: Value
    outside: list[str]
    basis: str = ""


def _estimate(found: Bounded, outside: list[str], basis: str = "") -> Estimate:
    median, low, high = found
    return Estimate(
        median,
        named(low, "V_5", "Characteristic strength, which 95% of tests exceed"),
        named(high, "V_95", "Strength that 5% of tests exceed"),
        outside,
        basis,
    )


def shear(
    b: Value, d: Value, a: Value, fc: Value, rho: Value, E_f: Value, lambda_: Value = 1.0
) -> Estimate:
    """``a`` is the shear span, or M/V at the section."""
    fit = built_in("shear")
    outside = fit.outside(d=d, a=a, fc=fc, rho=rho, Ef=E_f, **{"a/d": plain(a) / plain(d)})
    return _estimate(rescaled.shear(fit.scales, b, d, a, fc, rho, E_f, lambda_), outside)


def punching(c_1: Value, c_2: Value, d: Value, fc: Value, rho: Value, E_f: Value) -> Estimate:
    """Under a rectangular patch."""
    fit, wheel = built_in("punching"), rescaled.is_wheel(c_1, c_2)
    u = named(rectangular_perimeter(c_1, c_2, d, 1.5), "u")
    least, most = rescaled.WHEEL_DEPTHS
    beyond = f", none as {'deep' if plain(d) > most else 'shallow'} as this slab"
    return _estimate(
        rescaled.punching(fit.scales, wheel, u, d, fc, rho, E_f),
        fit.outside(c1=c_1, c2=c_2, d=d, fc=fc, rho=rho, Ef=E_f),
        f"From {fit.scales['wheel'].tests} tests under wheel patches"
        f"{'' if least <= plain(d) <= most else beyond}."
        if wheel
        else "The value is low, as it comes from column tests, some probably at a slab edge.",
    )
