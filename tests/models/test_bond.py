import math

import numpy as np
import pytest
from by_hand import assert_lines_add_up

from fiberdeck.formula import given, steps
from fiberdeck.models.bond import (
    bond_cover,
    development_length,
    top_bar_factor,
    with_minimum_length,
)
from fiberdeck.units import INCH, PSI, STRESS


@pytest.mark.parametrize("alpha", [1.0, 1.5])
def test_agrees_with_the_inch_pound_form(alpha):
    inches = 0.625 * (alpha * 70_000 / math.sqrt(4000) - 340) / (13.6 + 1.5 / 0.625)
    found = development_length(70_000 * PSI, 4000 * PSI, 0.625 * INCH, 1.5 * INCH, alpha)
    assert found / INCH == pytest.approx(inches, rel=1e-3)


def test_a_top_bar_has_more_than_12_in_below_it():
    assert list(top_bar_factor(np.array([200, 304.8, 305]))) == [1.0, 1.0, 1.5]


@pytest.mark.parametrize(
    ("cover", "spacing", "expected"), [(40, 200, 40), (50, 70, 35), (90, 300, 56)]
)
def test_cover_spacing_or_the_cap_governs(cover, spacing, expected):
    assert bond_cover(cover, spacing, 16) == expected


@pytest.mark.parametrize(("diameter", "least"), [(10, 304.8), (25, 500)])
def test_a_low_stress_gets_the_minimum_length(diameter, least):
    length = development_length(100, 40, diameter, 35)
    assert length < 0
    assert with_minimum_length(length, diameter) == pytest.approx(least)


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_printed_lines_add_up(units):
    length = development_length(given("f_fr", 500, STRESS), 35, 16, 40)
    assert_lines_add_up(steps([with_minimum_length(length, 16)], units))
