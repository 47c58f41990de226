"""A member's deflection does not hang on rounding, and rises with its load."""

import numpy as np
import pytest
from pytest import approx

from fiberdeck import Concrete, Layer, Section
from fiberdeck.mechanics.spans import Load
from fiberdeck.models.deflection.member import TITLES, LoadedMember

BARS = [Layer.frp(depth, 1600, 50e3, 700) for depth in (40, 160)]
SLAB = Section.rectangle(1000, 200, Concrete(40), BARS)


def deflections(lengths, loads, cantilever=False):
    member = LoadedMember(SLAB, lengths, loads, 4.8, cantilever)
    return np.array([member.shapes(method).max() for method in TITLES])


@pytest.mark.parametrize("seed", range(6))
def test_moving_loads_and_supports_by_a_rounding_error(seed):
    rng = np.random.default_rng(seed)
    lengths = 304.8 * rng.integers(6, 12, seed % 3 + 1)
    places = [*np.cumsum(lengths), lengths[0] / 2]

    def nudged(values):
        return values * (1 + rng.choice([-1e-14, 1e-14], len(values)))

    exact, moved = (
        deflections(spans, [Load(20e3, x, x) for x in at], cantilever=seed == 0)
        for spans, at in ((lengths, places), (nudged(lengths), nudged(np.array(places))))
    )
    assert moved == approx(exact, rel=1e-6)


@pytest.mark.parametrize("cantilever", [False, True])
def test_another_load_never_lessens_the_deflection_of_one_span(cantilever):
    rng = np.random.default_rng(0)
    loads = [Load(2e3 if cantilever else 15e3, x, x) for x in rng.uniform(0, 2400, 6)]
    found = [deflections([2400], loads[:count], cantilever) for count in range(1, 7)]
    assert (np.diff(found, axis=0) > 0).all()
