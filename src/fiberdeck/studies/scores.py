"""Statistics of test over predicted."""

from dataclasses import dataclass

import numpy as np

from fiberdeck.models.specimens import Array

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Score:
    """None stands for a figure that needs more tests than there are.

    ``cov`` is the sample standard deviation over the mean, ``fractile_5`` the 5% point of the
    ratios themselves, and ``overestimated`` the share of them that are below 1.
    """

    count: int
    mean: float | None = None
    cov: float | None = None
    fractile_5: float | None = None
    overestimated: float | None = None


def score(ratios: Array) -> Score:
    """Of the ratios that are not NaN."""
    known = ratios[~np.isnan(ratios)]
    if not len(known):
        return Score(0)
    mean, share = float(known.mean()), float((known < 1).mean())
    if len(known) == 1:
        return Score(1, mean, overestimated=share)
    cov = float(known.std(ddof=1)) / mean
    return Score(len(known), mean, cov, float(np.quantile(known, 0.05)), share)


@dataclass(frozen=True)
class Factor:
    """What the predictions for one group are multiplied by to be as conservative as for another."""

    group: Score
    against: Score
    value: float | None = None
    low: float | None = None
    high: float | None = None


def factor_between(group: Score, against: Score) -> Factor:
    """The ratio of the means, with Welch's interval on its logarithm by the delta method."""
    if group.mean is None or against.mean is None:
        return Factor(group, against)
    value = group.mean / against.mean
    if group.cov is None or against.cov is None:
        return Factor(group, against, value)
    from scipy.special import stdtrit

    first, second = group.cov**2 / group.count, against.cov**2 / against.count
    if not first + second > 1e-24:
        return Factor(group, against, value, value, value)
    freedom = (first + second) ** 2 / (
        first**2 / (group.count - 1) + second**2 / (against.count - 1)
    )
    spread = float(np.exp(stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt(first + second)))
    return Factor(group, against, value, value / spread, value * spread)
