"""The statistics of a member's random variables: the design file's, or else the defaults."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, TypeVar

import numpy as np

from fiberdeck import data
from fiberdeck.members.tables.reliability import Placing, ReliabilityTable, Statistic
from fiberdeck.models.model_error import model_error
from fiberdeck.studies.reliability.variables import Variable
from fiberdeck.units import LENGTH, System

Basis = Literal["tests", "assumed", "given"]
TARGET = 3.5


@dataclass(frozen=True)
class Factor:
    """A real value over its nominal one, and where those statistics come from."""

    title: str
    distribution: str
    bias: float
    cov: float
    source: str
    basis: Basis = "assumed"

    def variable(self, name: str) -> Variable:
        return Variable(name, self.distribution, self.bias, self.cov)

    def to_dict(self, units: System) -> dict[str, Any]:
        return dict(vars(self))


@dataclass(frozen=True)
class Depth:
    """The real effective depth less the drawn one, in mm."""

    mean: float = 0.0
    deviation: float = 8.0
    source: str = "Assumed."
    basis: Basis = "assumed"
    title: str = "Effective depth"
    distribution: str = "lognormal"

    def variable(self, d: float) -> Variable:
        """The real depth over the drawn depth ``d``."""
        mean = max(d + self.mean, d / 4)
        return Variable("depth", self.distribution, mean / d, self.deviation / mean)

    def to_dict(self, units: System) -> dict[str, Any]:
        lengths = {key: LENGTH.to_json(getattr(self, key), units) for key in ("mean", "deviation")}
        return vars(self) | lengths


Usual = TypeVar("Usual", Factor, Depth)


def _changed(usual: Usual, given: Statistic | Placing | None) -> Usual:
    changes = {key: x for key, x in given or () if x is not None and key != "source"}
    if not given or not changes:
        return usual
    own = f": {given.source.rstrip('.')}." if given.source else "."
    if len(changes.keys() - {"distribution"}) == 2:
        source = f"Design file{own}"
    else:
        source = f"The {' and '.join(changes)} from the design file{own} Default: {usual.source}"
    return replace(usual, **changes, source=source, basis="given")


@dataclass(frozen=True)
class LiveLoad:
    """The greatest live load in ``years``, over the nominal one."""

    years: int
    bias: float
    cov: float
    source: str


LIVE_LOADS = {
    "hl-93": LiveLoad(75, 1.10, 0.18, "Assumed, on the load with impact and multiple presence."),
    "hs20": LiveLoad(
        75, 1.35, 0.18, "Assumed: the same real wheels as for HL-93, over HS20's with impact."
    ),
    "hn-ho-72": LiveLoad(
        75, 1.40, 0.18, "Assumed: the same share of the factored load as for HL-93."
    ),
    "building": LiveLoad(50, 1.00, 0.25, "Assumed, for a floor."),
}


@cache
def _bar_tests(column: str) -> tuple[float, int]:
    """The greatest COV of one size of bar in the Canterbury tests, and how many tests there are."""
    sizes: dict[str, list[float]] = {}
    for row in data.rows("canterbury-tensile"):
        sizes.setdefault(row["size"], []).extend([float(row[column])] if row[column] else [])
    cov = max(np.std(values, ddof=1) / np.mean(values) for values in sizes.values())
    return round(float(cov), 3), sum(map(len, sizes.values()))


def _from_bar_tests(title: str, column: str, deviations: int, mean: str) -> Factor:
    """The nominal value lies so many ``deviations`` under the mean."""
    cov, count = _bar_tests(column)
    source = f"Canterbury thesis, {count} tensile tests of one make: the greatest COV of a size."
    bias = round(1 / (1 - deviations * cov), 3)
    return Factor(title, "lognormal", bias, cov, f"{source} {mean}", "tests")


def tested(title: str, kind: str, model: str, tests: str) -> Factor:
    error = model_error(kind, model, tests)
    source = f"{error.count} tests against {model}. {error.provenance}."
    return Factor(title, "lognormal", error.mean, error.cov, source, "tests")


def _untested(title: str, bias: float, cov: float) -> Factor:
    return Factor(title, "lognormal", bias, cov, "Assumed: fiberdeck holds no such tests.")


def defaults(
    live: LiveLoad, shear: str, punching: str, *, guaranteed: bool = True
) -> dict[str, Factor]:
    """``shear`` and ``punching`` name the models that the standard uses for FRP."""
    wheel = model_error("punching", "jacobson-2005", "wheel")
    margin = (
        (3, "The guaranteed strength is taken as the mean less three standard deviations.")
        if guaranteed
        else (0, "The catalogue's strength is not a guaranteed one, so it is taken as the mean.")
    )
    return {
        "concrete_strength": Factor(
            "Concrete strength", "lognormal", 1.15, 0.15, "Assumed, in place over specified."
        ),
        "frp_strength": _from_bar_tests("FRP strength", "strength (MPa)", *margin),
        "frp_modulus": _from_bar_tests(
            "FRP modulus", "modulus (GPa)", 0, "The given modulus is taken as the mean."
        ),
        "steel_strength": Factor("Steel yield strength", "lognormal", 1.10, 0.08, "Assumed."),
        "dead": Factor("Dead load", "normal", 1.05, 0.10, "Assumed."),
        "surfacing": Factor("Surfacing and services", "normal", 1.00, 0.25, "Assumed."),
        "live": Factor("Live load", "gumbel", live.bias, live.cov, live.source),
        "overload": Factor("Overload", "gumbel", 1.00, 0.10, "Assumed, for a weighed vehicle."),
        "analysis": Factor(
            "Structural analysis", "lognormal", 1.00, 0.10, "Assumed, with no gain from arching."
        ),
        "crushing_model": tested("Model error, crushing", "flexure", "aci-440.1r-06", "crushing"),
        "rupture_model": tested("Model error, rupture", "flexure", "aci-440.1r-06", "rupture"),
        "shear_model": tested("Model error, shear", "shear", shear, "all"),
        "stirrup_model": _untested("Model error, stirrups", 1.00, 0.20),
        "punching_model": tested("Model error, punching", "punching", punching, "wheel"),
        "splice_model": Factor(
            "Model error, splice",
            "lognormal",
            1.00,
            wheel.cov,
            "Assumed: Jacobson's equation fits the mean of its spliced slabs, which are too few "
            f"for a COV. That is the equation's on {wheel.count} other slabs under a wheel.",
        ),
        "steel_flexure_model": _untested("Model error, steel flexure", 1.00, 0.08),
        "steel_shear_model": _untested("Model error, steel shear", 1.20, 0.20),
        "steel_punching_model": _untested("Model error, steel punching", 1.30, 0.20),
    }


class Statistics:
    """``factors`` has every variable but the depth, by its key in the design file."""

    def __init__(self, table: ReliabilityTable, usual: dict[str, Factor]) -> None:
        self.factors = {name: _changed(each, getattr(table, name)) for name, each in usual.items()}
        self.depth = _changed(Depth(), table.depth)

    def __getitem__(self, name: str) -> Factor | Depth:
        return self.depth if name == "depth" else self.factors[name]

    def variables(self, names: tuple[str, ...], d: float) -> list[Variable]:
        """For a section of effective depth ``d``."""
        return [
            self.depth.variable(d) if name == "depth" else self.factors[name].variable(name)
            for name in names
        ]
