"""What is predicted of a specimen: its envelope, its permanent set and its strains."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from fiberdeck.errors import bad_input, suggest
from fiberdeck.lab.cyclic import BeamTest
from fiberdeck.lab.steps import LoadStep
from fiberdeck.models.deflection.member import TITLES, LoadedMember

USUAL_METHODS = ("gross", "cracked", "branson-1965", "aci-440.1r-15", "fiberdeck")


def chosen_methods(names: Iterable[str]) -> Sequence[str]:
    """The deflection methods so named, every one for ``all``, or else the usual few."""
    asked = [name.strip().lower() for name in ([names] if isinstance(names, str) else names)]
    for name in asked:
        if name not in (*TITLES, "all"):
            raise bad_input("--model", f'"{name}" is not a method.', suggest(name, TITLES))
    return list(TITLES if "all" in asked else dict.fromkeys(asked or USUAL_METHODS))


def with_predictions(test: BeamTest, member: LoadedMember, methods: Sequence[str]) -> BeamTest:
    """The member's loads are scaled together, up to the greatest of the test."""
    greatest = float(test.envelope[0].max())
    if not greatest > 0:
        return test
    curves = member.curves(greatest)
    factor, notes = greatest / member.total_load, list(test.notes)
    if member.yielded(factor).any():
        notes.append("Its steel is predicted to yield, which only the fiberdeck method allows for.")
    if factor > member.failure_factor:
        notes.append("It carried more than its predicted strength, where the fiberdeck curve ends.")
    test = replace(
        test,
        steps=_with_sets(test.steps, member),
        predictions={name: curves[name] for name in methods},
        notes=tuple(notes),
    )
    return test.with_strains(replace(test.strains, member=member)) if test.strains else test


def _with_sets(steps: Sequence[LoadStep], member: LoadedMember) -> tuple[LoadStep, ...]:
    """A flagged step's load counts too, since it is only its gauges that are in doubt."""
    reached = np.maximum.accumulate([max(step.load, 0) for step in steps])
    peaks, which = np.unique(reached, return_inverse=True)
    left, recovered = member.unloaded(peaks / member.total_load)
    stiffness = peaks / np.where(recovered > 0, recovered, np.nan)
    return tuple(
        replace(step, predicted_set=float(left[n]), predicted_stiffness=float(stiffness[n]))
        for step, n in zip(steps, which, strict=True)
    )
