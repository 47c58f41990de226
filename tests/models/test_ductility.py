import numpy as np
import pytest

from fiberdeck.errors import InputError
from fiberdeck.models.ductility import ductility


def test_a_straight_line_is_wholly_elastic():
    found = ductility([1, 2, 3], [10, 20, 30])
    assert found.ratio == pytest.approx(0, abs=1e-12)
    assert found.rating == "brittle"


@pytest.mark.parametrize(("mu", "rating"), [(2, "brittle"), (2.3, "semi-ductile"), (5, "ductile")])
def test_elastic_then_perfectly_plastic(mu, rating):
    """The energy is mu - 1/2, of which 1/2 is elastic."""
    found = ductility([0, 1, mu], [0, 1, 1])
    assert found.ratio == pytest.approx((mu - 1) / (mu - 0.5))
    assert found.rating == rating


@pytest.mark.parametrize("count", [None, 3000])
def test_a_member_that_cracks_and_yields_unloads_along_the_secant_to_yield(count):
    x, y = [0, 1, 5, 30], [0, 20, 60, 70]
    if count:
        fine = np.linspace(0, 30, count + 1)
        x, y = fine, np.interp(fine, x, y)
    found = ductility(x, y)
    assert found.unloading_slope == pytest.approx(60 / 5, rel=0.03)
    assert found.ratio == pytest.approx(1 - 70**2 / 24 / (10 + 160 + 1625), rel=0.01)


@pytest.mark.parametrize("cracking", [10, 30, 60])
@pytest.mark.parametrize("uncracked_deflection", [0.01, 1])
def test_cracking_alone_is_not_ductility(cracking, uncracked_deflection):
    """However stiff it was before, a member that rises straight to rupture unloads to zero."""
    found = ductility([uncracked_deflection, 50], [cracking, 100])
    assert found.unloading_slope == pytest.approx(2)
    assert found.rating == "brittle"


def test_a_measured_unloading_slope():
    assert ductility([2, 10], [8, 10], unloading_slope=2.5).ratio == pytest.approx(1 - 20 / 80)


def test_units_and_signs_do_not_matter():
    x, y = np.array([1, 5, 15]), np.array([20, 60, 80])
    assert ductility(-1e-6 * x, -1e7 * y).ratio == pytest.approx(ductility(x, y).ratio)


@pytest.mark.parametrize(
    ("x", "y"), [([], []), ([1, 2], [1]), ([1, np.nan], [1, 2]), ([2, 1], [1, 2]), ([0], [0])]
)
def test_what_is_not_a_curve_is_refused(x, y):
    with pytest.raises(InputError):
        ductility(x, y)
