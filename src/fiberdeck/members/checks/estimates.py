"""The calibrated model's estimate of a strength, shown beside a standard's as information."""

from collections.abc import Sequence

from fiberdeck.members.result import Amount
from fiberdeck.models.calibrated import Estimate
from fiberdeck.units import FORCE


def beside_the_code(
    topic: str, nominal: float, estimate: Estimate, unlike: Sequence[str]
) -> dict[str, Amount]:
    """``unlike`` says how the member differs from the tests that the model was fitted to."""
    name = f"{topic.capitalize()} by the fiberdeck model"
    note = f"The model is {'; '.join(unlike)}." if unlike else ""
    return {
        f"{topic}.standard": Amount.of(
            f"{topic.capitalize()} by the standard, unfactored", nominal, FORCE
        ),
        f"{topic}.fiberdeck": Amount.of(f"{name}, median", estimate.median, FORCE, note),
        f"{topic}.fiberdeck-low": Amount.of(
            f"{name}, 5% value", estimate.low, FORCE, estimate.basis
        ),
        f"{topic}.fiberdeck-high": Amount.of(f"{name}, 95% value", estimate.high, FORCE),
    }
