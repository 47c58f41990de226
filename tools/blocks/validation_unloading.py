"""Predicted permanent set and reloading stiffness against Boyd's gauge records."""

import numpy as np

from fiberdeck.api.lab import lab_cyclic
from fiberdeck.studies.scores import score
from fiberdeck.studies.tested_members import boyd_beams


def _steps() -> np.ndarray:
    """Set and predicted set over the greatest deflection, and the two stiffness ratios."""
    members = {beam.name: beam.member for beam in boyd_beams()}
    rows = []
    for test in lab_cyclic("boyd-1997-gauges").specimens:
        member, greatest = members[test.name], 0.0
        cracked = 1 / member.deflections("cracked", 1.0)[0]
        for step in (step for step in test.steps if not step.flag):
            greatest = max(greatest, step.deflection)
            sets = [step.permanent_set / greatest, step.predicted_set / greatest]
            stiffnesses = (step.predicted_stiffness, cracked)
            rows.append([*sets, *(step.reloading_stiffness / k for k in stiffnesses)])
    return np.array(rows)


def render() -> str:
    every = _steps()
    measured, predicted, *ratios = every[np.isfinite(every).all(axis=1)].T
    ours, cracked = map(score, ratios)
    error, correlation = np.abs(measured - predicted).mean(), np.corrcoef(measured, predicted)[0, 1]
    return f"""\
## Permanent set and reloading stiffness

The [prediction](laboratory.md#predictions) is compared with the {measured.size} unflagged steps of
Boyd's beams that were unloaded within the predicted strength. Nothing was fitted to unloading,
though the deflection method was fitted partly to these beams' first loading.

**The set is predicted only in its order of magnitude.** As a share of the greatest deflection so
far, it averages {measured.mean():.0%} measured and {predicted.mean():.0%} predicted, with a
correlation of {correlation:.2f}. The mean error is {error:.0%}, against
{np.abs(measured).mean():.0%} for predicting no set at all. The beams reload {ours.mean:.2f} times
as stiffly as predicted, with a COV of {ours.cov:.2f}; a fully cracked section gives
{cracked.mean:.2f} and {cracked.cov:.2f}. Each step was 3000 cycles, which the method does not
count, and every beam had steel in tension, so the method is untested for FRP.
"""
