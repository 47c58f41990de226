"""The first-order reliability method (FORM), and importance sampling about its design points."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri, ndtri_exp

from fiberdeck.formula import Value
from fiberdeck.mechanics.beam import Array
from fiberdeck.studies.reliability.variables import Variable

Values = Mapping[str, Value]

FARTHEST_INDEX = 20.0
"""The search for a design point stops here, so an index of this size means at least so much."""
_MOST_STEPS = 50
_TOLERANCE = 1e-4
_DIFFERENCE = 1e-5
_STEP_SHARES = 0.5 ** np.arange(16)
_CHUNK = 16_384
"""So many samples at a time stay in the processor's cache, and keep memory flat."""
_LEAST_SHARE = 0.05
"""Of the samples that the likeliest mode has, what every other mode has at least."""


@dataclass(frozen=True)
class System:
    """It fails if any of its ``margins``, one for each mode, is negative."""

    variables: Sequence[Variable]
    margins: Callable[[Values], Sequence[Value]]

    @property
    def random(self) -> list[Variable]:
        return [variable for variable in self.variables if variable.cov > 0]

    def values(self, u: Array) -> dict[str, Value]:
        """``u`` has a row for each random variable."""
        fixed = {variable.name: variable.mean for variable in self.variables}
        return fixed | {v.name: v.at(row) for v, row in zip(self.random, u, strict=True)}

    def at(self, u: Array) -> Sequence[Value]:
        return self.margins(self.values(u))


@dataclass(frozen=True)
class DesignPoint:
    """The likeliest failure in one mode lies ``index`` standard deviations along ``direction``."""

    index: float
    direction: Array

    @property
    def u(self) -> Array:
        return self.index * self.direction


@dataclass(frozen=True)
class Form:
    points: Sequence[DesignPoint]

    @property
    def governing(self) -> int:
        return min(range(len(self.points)), key=lambda mode: self.points[mode].index)

    @property
    def index(self) -> float:
        """Of the one or two modes together, with each taken as a plane."""
        first, *others = sorted(self.points, key=lambda point: point.index)
        if not others or first.index >= FARTHEST_INDEX:
            return first.index
        (second,) = others
        # The second mode adds the failures on its side that the first has not counted.
        rho = min(float(first.direction @ second.direction), 1 - 1e-12)
        nodes, weights = np.polynomial.legendre.leggauss(48)
        beyond = -ndtri_exp(np.log((nodes + 1) / 2) + log_ndtr(-second.index))
        alone = weights @ ndtr((first.index - rho * beyond) / math.sqrt(1 - rho**2)) / 2
        probability = ndtr(-first.index) + alone * ndtr(-second.index)
        return float(-ndtri(probability)) if probability < 0.999 else first.index


def form(system: System) -> Form:
    modes = len(system.at(np.zeros(len(system.random))))
    return Form([_design_point(system, mode) for mode in range(modes)])


def _design_point(system: System, mode: int) -> DesignPoint:
    """Sought from the medians, and again if one variable alone fails the system sooner."""
    axes = np.eye(len(system.random))
    point = _search(system, mode, np.zeros(len(axes)))
    probes = 0.9 * point.index * np.hstack([axes, -axes])
    margins = system.at(probes)[mode]
    if point.index <= 0 or margins.min() >= 0:
        return point
    ray = probes[:, [margins.argmin()]] * np.linspace(0, 1, 200)
    other = _search(system, mode, ray[:, np.argmax(system.at(ray)[mode] < 0) - 1])
    return other if 0 < other.index < point.index else point


def _search(system: System, mode: int, u: Array) -> DesignPoint:
    """Step to the nearest point of the tangent plane (HL-RF), or as far as still gains."""
    nudges = _DIFFERENCE * np.eye(len(u), len(u) + 1)
    for _ in range(_MOST_STEPS):
        margins = system.at(u[:, None] + nudges)[mode]
        margin, gradient = margins[-1], (margins[:-1] - margins[-1]) / _DIFFERENCE
        slope = float(np.linalg.norm(gradient))
        direction = -gradient / slope
        index = float(np.clip(direction @ u + margin / slope, -FARTHEST_INDEX, FARTHEST_INDEX))
        step = index * direction - u
        if np.linalg.norm(step) < _TOLERANCE:
            return DesignPoint(index, direction)
        trials = u[:, None] + step[:, None] * _STEP_SHARES
        penalty = (2 * max(float(np.linalg.norm(u)), abs(index)) + 1) / slope
        merits = (trials**2).sum(axis=0) / 2 + penalty * np.abs(system.at(trials)[mode])
        if merits.min() >= u @ u / 2 + penalty * abs(margin):
            break
        u = trials[:, merits.argmin()]
    last = DesignPoint(index, direction)
    return last if abs(index) == FARTHEST_INDEX else _past_a_kink(system, mode, last, slope)


def _past_a_kink(system: System, mode: int, last: DesignPoint, slope: float) -> DesignPoint:
    """Where the gradient jumps the iteration stalls, and a slower optimiser takes over."""
    from scipy.optimize import minimize

    u = minimize(
        lambda u: (u @ u / 2, u),
        last.u,
        jac=True,
        method="SLSQP",
        bounds=[(-FARTHEST_INDEX, FARTHEST_INDEX)] * len(last.u),
        constraints={"type": "eq", "fun": lambda u: system.at(u)[mode] / slope},
        options={"ftol": _TOLERANCE},
    ).x
    reach = math.copysign(float(np.linalg.norm(u)), last.index)
    return DesignPoint(reach, u / reach) if 0 < abs(reach) < FARTHEST_INDEX else last


@dataclass(frozen=True)
class Sampled:
    """The probability of failure and the index, each with its standard error."""

    probability: float
    probability_error: float
    index: float
    index_error: float


def sample(system: System, found: Form, count: int, seed: int) -> Sampled | None:
    """Draw about the design points, and weight each draw by how likely it really is.

    Where failure is the likelier outcome, survival is counted instead. None if no draw counts.
    """
    worst = found.points[found.governing]
    sign = 1 if worst.index > 0 else -1
    near = [p for p in found.points if p is worst or (sign > 0 and p.index < worst.index + 3)]
    centres = np.array([point.u for point in near])
    odds = np.maximum([ndtr(-point.index) / ndtr(-worst.index) for point in near], _LEAST_SHARE)
    offsets = (centres**2).sum(axis=1)[:, None] / 2
    generator, total, squares = np.random.default_rng(seed), 0.0, 0.0
    for start in range(0, count, _CHUNK):
        size = min(_CHUNK, count - start)
        shares = np.diff(np.round(np.cumsum([0, *odds]) * size / odds.sum())).astype(int)
        u = generator.standard_normal((centres.shape[1], size))
        u += np.repeat(centres.T, shares, axis=1)
        fails = np.minimum.reduce(system.at(u)) < 0
        counted = u[:, fails if sign > 0 else ~fails]
        weights = size / (shares @ np.exp(centres @ counted - offsets))
        total, squares = total + weights.sum(), squares + weights @ weights
    chance = float(total / count)
    if not 0 < chance < 1:
        return None
    error = math.sqrt(max(squares / count - chance**2, 0) / (count - 1))
    index = float(-ndtri(chance))
    density = math.exp(-(index**2) / 2) / math.sqrt(2 * math.pi)
    return Sampled(chance if sign > 0 else 1 - chance, error, sign * index, error / density)


@dataclass(frozen=True)
class Estimate:
    """Both methods' results. The sampled one stands, since it follows curves and kinks."""

    form: Form
    sampled: Sampled | None

    @property
    def index(self) -> float:
        return self.sampled.index if self.sampled else self.form.index

    @property
    def probability(self) -> float:
        return float(ndtr(-self.index))


def estimate(system: System, count: int, seed: int) -> Estimate:
    found = form(system)
    beyond = abs(found.index) >= FARTHEST_INDEX - 1
    return Estimate(found, None if beyond else sample(system, found, count, seed))
