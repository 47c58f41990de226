"""FORM and importance sampling against closed forms and OpenTURNS."""

import math

import numpy as np
import pytest
from scipy import stats

from fiberdeck.studies.reliability.methods import System, estimate, form, sample
from fiberdeck.studies.reliability.variables import Variable


def strength_less_load(distribution, strength, load, covs=(0.1, 0.2)):
    variables = (
        Variable("R", distribution, strength, covs[0]),
        Variable("Q", distribution, load, covs[1]),
    )
    return System(variables, lambda x: [x["R"] - x["Q"]])


def assert_index(found, exact):
    assert found.form.index == pytest.approx(exact, abs=1e-4)
    assert found.sampled.index == pytest.approx(exact, abs=4 * found.sampled.index_error)
    assert found.sampled.index_error < 0.01


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "gumbel"])
def test_a_variable_has_its_mean_and_cov(distribution):
    u, weights = np.polynomial.hermite_e.hermegauss(60)
    x = Variable("x", distribution, 7.0, 0.3).at(u)
    mean = np.average(x, weights=weights)
    deviation = math.sqrt(np.average((x - mean) ** 2, weights=weights))
    assert (mean, deviation) == pytest.approx((7.0, 2.1), rel=1e-6)


def test_gumbel_is_of_largest_values_far_into_its_tail():
    scale = 2.1 * math.sqrt(6) / math.pi
    exact = stats.gumbel_r(7 - np.euler_gamma * scale, scale).isf(stats.norm.sf([-3, 0, 4, 12]))
    assert Variable("x", "gumbel", 7.0, 0.3).at(np.array([-3, 0, 4, 12])) == pytest.approx(exact)


@pytest.mark.parametrize("load", [20, 50, 99, 150, 600])
def test_normal_strength_and_load(load):
    found = estimate(strength_less_load("normal", 100, load), 50_000, 1)
    spread = math.hypot(10, 0.2 * load)
    assert_index(found, (100 - load) / spread)
    direction = found.form.points[0].direction
    assert direction == pytest.approx([-10 / spread, 0.2 * load / spread], abs=1e-6)


@pytest.mark.parametrize("load", [5, 45, 200])
def test_lognormal_strength_and_load(load):
    exact = math.log(100 / load * math.sqrt(1.04 / 1.01)) / math.sqrt(math.log(1.01 * 1.04))
    found = estimate(strength_less_load("lognormal", 100, load), 50_000, 2)
    assert_index(found, exact)
    assert found.probability == pytest.approx(stats.norm.sf(exact), rel=0.08)


def test_a_fixed_variable_keeps_its_mean():
    assert_index(estimate(strength_less_load("normal", 100, 60, (0.1, 0)), 50_000, 3), 4)


@pytest.mark.parametrize(("second", "rho"), [(3.0, 0), (3.2, 0.7), (3.1, -0.9), (3.5, 0.999)])
def test_two_modes_in_series(second, rho):
    def margins(x):
        a, b = x["a"] - 1, x["b"] - 1
        return [3 - a, second - rho * a - math.sqrt(1 - rho**2) * b]

    system = System([Variable(name, "normal", 1, 1) for name in "ab"], margins)
    both = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf([-3, -second])
    exact = stats.norm.isf(stats.norm.sf(3) + stats.norm.sf(second) - both)
    found = estimate(system, 100_000, 4)
    assert found.form.index == pytest.approx(exact, abs=0.003)
    assert found.index == pytest.approx(exact, abs=4 * found.sampled.index_error)


def test_a_design_point_on_a_kink():
    """Both of two variables must exceed 2: the nearest failure is the corner."""
    variables = [Variable(name, "normal", 1, 1) for name in "ab"]
    system = System(variables, lambda x: [np.maximum(3 - x["a"], 1.3 * (3 - x["b"]))])
    found = estimate(system, 100_000, 5)
    exact = stats.norm.isf(stats.norm.sf(2) ** 2)
    assert found.index == pytest.approx(exact, abs=4 * found.sampled.index_error)
    assert found.form.index == pytest.approx(math.sqrt(8), abs=0.1)


def test_a_nearer_failure_that_the_medians_do_not_point_to():
    variables = [Variable(name, "normal", 1, 1) for name in "ab"]
    system = System(variables, lambda x: [np.minimum(7 - x["a"], 10 * (x["b"] + 2))])
    assert form(system).index == pytest.approx(3, abs=1e-3)


def test_the_standard_error_is_the_scatter_between_seeds():
    system = strength_less_load("lognormal", 100, 45)
    runs = [sample(system, form(system), 2000, seed) for seed in range(150)]
    for value, error in (("probability", "probability_error"), ("index", "index_error")):
        scatter = np.std([getattr(run, value) for run in runs], ddof=1)
        assert np.mean([getattr(run, error) for run in runs]) == pytest.approx(scatter, rel=0.2)


def test_a_system_that_cannot_fail_has_the_farthest_index():
    found = estimate(strength_less_load("lognormal", 100, 1, (0.01, 0.01)), 1000, 0)
    assert (found.index, found.sampled) == (20, None)
