"""A million importance samples of a deck's flexure, against drawing their random numbers."""

from collections.abc import Iterator

import numpy as np
from harness import ROOT, Ratio, best_time

import fiberdeck
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.studies.reliability import methods
from fiberdeck.studies.reliability.study import Study

SAMPLES = 1_000_000


def measure() -> Iterator[Ratio]:
    study = Study.of(fiberdeck.load(ROOT / "examples" / "beaver-creek.toml"), ReliabilityTable())
    system = study.states(None)[0].system(study.statistics)
    shape = len(system.random), SAMPLES
    yield Ratio(
        "A million Monte Carlo samples of deck flexure, with FORM",
        f"drawing their {shape[0]} million normal random numbers",
        best_time(lambda: methods.estimate(system, SAMPLES, 0)),
        best_time(lambda: np.random.default_rng(0).standard_normal(shape)),
        10,
    )
