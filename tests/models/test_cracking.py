import numpy as np
import pytest
from by_hand import assert_lines_add_up

from fiberdeck.formula import given, steps
from fiberdeck.models.cracking import crack_width
from fiberdeck.units import INCH, KSI, STRESS


def test_canterbury_table_7_2():
    """25 mm bars at 125 mm, 50 mm from the face: 102.3 MPa, beta 1.49, and kb taken as 1."""
    assert crack_width(102.3, 51e3, 1.49, 50, 125, 1.0) == pytest.approx(0.47, abs=0.01)


def test_closed_form_with_the_default_bond_coefficient():
    """The bar lies 50 mm from the surface point midway between bars: a 3-4-5 triangle."""
    assert crack_width(100, 50e3, 1.25, 30, 80) == pytest.approx(2 * 0.002 * 1.25 * 1.4 * 50)


def test_inch_pound_values_and_arrays():
    widths = crack_width(np.array([12, 24]) * KSI, 6000 * KSI, 1.2, 1.5 * INCH, 4 * INCH, 1.0)
    assert widths / INCH == pytest.approx([0.012, 0.024])


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_printed_line_adds_up(units):
    width = crack_width(given("f_fs", 102.3, STRESS), 51e3, 1.49, 50, 125)
    assert_lines_add_up(steps([width], units))
