import numpy as np
import pytest

from fiberdeck.api.lab import lab_cracks
from fiberdeck.errors import InputError

SECTION = {
    "b (mm)": 1000,
    "h (mm)": 180,
    "d (mm)": 150,
    "Af (mm2)": 1875,
    "s (mm)": 80,
    "Ef (GPa)": 50,
    "Ec (GPa)": 25,
    "fc (MPa)": 30,
}
"""rho n is 0.025, so k is 0.2, beta 1.25 and the lever arm 140 mm. 26.25 kN-m gives 100 MPa, and
a width of 0.25 mm with kb = 1."""


@pytest.mark.parametrize(
    "load",
    [{"M (kN-m)": [26.25, 52.5]}, {"bar stress (MPa)": [100, 200]}, {"strain (%)": [0.2, 0.4]}],
)
def test_the_fit_is_least_squares_through_the_origin(load):
    (fit,) = lab_cracks(SECTION | load | {"w (mm)": [0.35, 0.55]}).fits
    (slope,), (misfit,), *_ = np.linalg.lstsq([[0.25], [0.5]], [0.35, 0.55])
    assert fit.bond_coefficient == pytest.approx(slope)
    assert fit.standard_error == pytest.approx(np.sqrt(misfit / (0.25**2 + 0.5**2)))
    assert fit.greatest == pytest.approx(1.4)


def test_canterbury_found_0_65_by_trial():
    gfrp, steel = lab_cracks("canterbury-cracks").fits
    assert gfrp.greatest == pytest.approx(0.65, abs=0.005)
    assert [crack.set_aside for crack in steel.cracks] == ["", "the bars have yielded"]


def test_readings_before_cracking_do_not_pull_the_fit_down():
    table = SECTION | {"M (kN-m)": [0, 10, 26.25], "w (mm)": [None, 0, 0.3]}
    assert lab_cracks(table).fits[0].bond_coefficient == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"M (kN-m)": None}, "load on the section"),
        ({"d (mm)": 180}, "not less than h"),
        ({"s (mm)": None}, "no value for s"),
        ({"Af (mm2)": 20}, "all bars within b"),
        ({"w (mm)": -1}, "not a possible w"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(InputError, match=message):
        lab_cracks(SECTION | {"M (kN-m)": 26.25, "w (mm)": 0.3} | change)
