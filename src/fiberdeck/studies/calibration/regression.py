"""A robust fit in logarithms, and an interval from the errors on groups that it did not see."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fiberdeck.models.calibrated import Exponent
from fiberdeck.models.specimens import Array

TAIL = 0.05
"""The share of tests beyond each end of the interval."""
ENOUGH_FOR_QUANTILES = 60
"""With fewer tests the tails are taken as Student's, not counted."""
ENOUGH_TO_WIDEN = 20

_ITERATIONS = 25
_CAUCHY = 2.385
"""The tuning that loses 5% of least squares' efficiency on normal errors."""
_MAD_TO_SD = 1.4826
_LEAST_SCALE = 1e-3


def regress(terms: Array, logs: Array, groups: Array, exponents: Sequence[Exponent]) -> Array:
    """The log of the factor, then the exponents, such that ``logs`` is near ``terms`` times them.

    Cauchy weights discount outliers, a group of n tests counts as sqrt(n), and each exponent is
    drawn towards its prior as far as the tests leave it in doubt.
    """
    prior = np.array([0, *(e.prior for e in exponents)])
    firmness = np.array([0, *(e.spread**-2 for e in exponents)])
    most = np.array([np.inf, *(e.most for e in exponents)])
    shares = np.bincount(groups)[groups] ** -0.5

    def centred(solution: Array) -> Array:
        solution = np.clip(solution, 0, most)
        solution[0] = np.median(logs - terms[:, 1:] @ solution[1:])
        return solution

    solution = centred(prior)
    for _ in range(_ITERATIONS):
        errors = logs - terms @ solution
        scale = max(_MAD_TO_SD * float(np.median(np.abs(errors))), _LEAST_SCALE)
        weighted = terms.T * (shares / (scale**2 + (errors / _CAUCHY) ** 2))
        solution = np.linalg.solve(
            weighted @ terms + np.diag(firmness), weighted @ logs + firmness * prior
        )
    return centred(solution)


@dataclass(frozen=True)
class Interval:
    """The logs of the bounds over the median, each multiplied by 1 + widening ln(k_a)."""

    low: float
    high: float
    widening: float

    def bounds(self, arching: Array) -> tuple[Array, Array]:
        width = 1 + self.widening * np.log(arching)
        return self.low * width, self.high * width


def interval(errors: Array, arching: Array) -> Interval:
    """From the logs of test over predicted, on tests that the fit did not see."""
    deep, widening = arching > 1, 0.0
    if min(deep.sum(), (~deep).sum()) >= ENOUGH_TO_WIDEN:
        wider = np.abs(errors[deep]).mean() / max(np.abs(errors[~deep]).mean(), _LEAST_SCALE)
        widening = float(np.clip((wider - 1) / np.log(arching[deep]).mean(), 0, 2))
    scaled = errors / (1 + widening * np.log(arching))
    if len(errors) >= ENOUGH_FOR_QUANTILES:
        low, high = np.quantile(scaled, [TAIL, 1 - TAIL], method="weibull")
        return Interval(min(float(low), 0), max(float(high), 0), widening)
    from scipy.special import stdtrit

    half = float(stdtrit(max(len(errors) - 1, 1), 1 - TAIL) * np.sqrt(np.mean(scaled**2)))
    return Interval(-half, half, widening)


def _quantile(values: Array, share: float, groups: Array) -> float:
    """A group of n tests counts as sqrt(n), since its tests err together."""
    weights = np.bincount(groups)[groups] ** -0.5
    return float(np.quantile(values, share, weights=weights, method="inverted_cdf"))


def centre(logs: Array, groups: Array) -> float:
    return _quantile(logs, 0.5, groups)


def tails(errors: Array, groups: Array) -> tuple[float, float]:
    """The logs of a subgroup's bounds over the median, on which its errors need not centre."""
    if len(errors) >= ENOUGH_FOR_QUANTILES:
        # The wider of two counts: one programme's many tests must neither hide a tail nor be lost.
        low, high = np.quantile(errors, [TAIL, 1 - TAIL], method="weibull")
        low = min(low, _quantile(errors, TAIL, groups))
        high = max(high, -_quantile(-errors, TAIL, groups))
    else:
        from scipy.special import stdtrit

        spread = errors.std(ddof=1) * np.sqrt(1 + 1 / len(errors))
        low, high = errors.mean() + np.array([-1, 1]) * stdtrit(len(errors) - 1, 1 - TAIL) * spread
    return min(float(low), 0), max(float(high), 0)
