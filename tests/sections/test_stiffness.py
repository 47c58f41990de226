import numpy as np
import pytest

from fiberdeck.models import stiffness

# With M_cr = 10, I_g = 100 and I_cr = 10, worked by hand for M_a = 20.
BY_HAND = [
    (stiffness.branson, (), 100 / 8 + 70 / 8),
    (stiffness.fifth_power, (), 100 / 32 + 310 / 32),
    (stiffness.reduced_branson, (0.4,), 40 / 8 + 70 / 8),
    (stiffness.aci_440_15, (), 10 / (1 - 1.36 * 0.25 * 0.9)),
    (stiffness.aci_440_22, (), 10 / (1 - 1.432 * 0.16 * 0.9)),
    (stiffness.bischoff_scanlon, (), 10 / (1 - 0.25 * 0.9)),
    (stiffness.benmokrane, (), 8.4 + (100 / 7 - 8.4) / 8),
]


@pytest.mark.parametrize(("equation", "more", "expected"), BY_HAND)
def test_gross_until_cracked_and_then_as_printed(equation, more, expected):
    inertia = equation(np.array([0, 7.9, 20]), 10, 100, 10, *more)
    assert inertia == pytest.approx([100, 100, expected])


@pytest.mark.parametrize(("beta_d", "before", "after"), [(0.1, 20, 10), (0.4, 40, 13.75)])
def test_liu_starts_from_a_part_of_the_gross_inertia(beta_d, before, after):
    inertia = stiffness.initially_cracked(np.array([0, 9, 20]), 10, 100, 10, beta_d)
    assert inertia == pytest.approx([before, before, after])


def test_reduction_factors():
    assert stiffness.reduction_2003(40e3) == pytest.approx(0.6)
    assert stiffness.reduction_2006(np.array([0.014, 0.08]), 0.01) == pytest.approx([0.28, 1])


def test_long_term_multipliers():
    xi = stiffness.time_factor([3, 6, 12, 60, 600])
    assert stiffness.long_term_multiplier(xi) == pytest.approx([0.6, 0.72, 0.84, 1.2, 1.2])
    assert list(stiffness.aashto_long_term_multiplier(np.array([5, 20]), 10)) == [4, 3]
