"""Predicted permanent set and reloading stiffness against Boyd's gauge records."""

import numpy as np

from blocks import table
from fiberdeck.api.lab import lab_cyclic
from fiberdeck.studies.scores import score
from fiberdeck.studies.tested_members import boyd_beams


def _steps() -> dict[str, list[list[float]]]:
    """By series: set and predicted set over the greatest deflection, and the stiffness ratios."""
    members = {beam.name: beam.member for beam in boyd_beams()}
    series: dict[str, list[list[float]]] = {}
    for test in lab_cyclic("boyd-1997-gauges").specimens:
        member, greatest = members[test.name], 0.0
        cracked = 1 / member.deflections("cracked", 1.0)[0]
        for step in (step for step in test.steps if not step.flag):
            greatest = max(greatest, step.deflection)
            sets = [step.permanent_set / greatest, step.predicted_set / greatest]
            row = [
                *sets,
                *(step.reloading_stiffness / k for k in (step.predicted_stiffness, cracked)),
            ]
            series.setdefault(test.series, []).append(row)
    return series


def _row(name: str, steps: np.ndarray) -> list[object]:
    measured, predicted, ours, cracked = steps.T
    shares = (measured.mean(), predicted.mean(), np.abs(measured - predicted).mean())
    ratios = (f"{found.mean:.2f}, {found.cov:.2f}" for found in map(score, (ours, cracked)))
    return [name, len(steps), *(f"{share:.0%}" for share in shares), *ratios]


def render() -> str:
    every = {name: np.array(rows) for name, rows in _steps().items()}
    series = {name: rows[np.isfinite(rows).all(axis=1)] for name, rows in every.items()}
    steps, count = np.vstack(list(series.values())), sum(map(len, every.values()))
    columns = ("Series", "Steps", "Measured set", "Predicted set", "Mean error")
    scores = table(
        (*columns, "Stiffness: mean, COV", "The same, if fully cracked"),
        [*(_row(name, rows) for name, rows in series.items()), _row("All", steps)],
    )
    return f"""\
## Permanent set and reloading stiffness

The [prediction](laboratory.md#permanent-set) is set against {len(steps)} of the {count} unflagged
steps of Boyd's beams: those that were unloaded, and lie within the predicted strength. Sets are
shares of the greatest deflection so far, and stiffness is measured over predicted. Nothing was
fitted to unloading, though the deflection method was fitted partly to these beams' first loading.

{scores}

**The set is predicted only in its order of size.** Predicting none at all would give a mean error
of {np.abs(steps[:, 0]).mean():.0%}, and the correlation of measured with predicted shares is
{np.corrcoef(steps[:, :2].T)[0, 1]:.2f}. The beams reload more stiffly than predicted. Each step was
3000 cycles, which the method does not count, and every beam had steel in tension, so the method is
untested for FRP.
"""
