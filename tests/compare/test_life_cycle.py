"""Life-cycle sums against the closed forms of engineering economics."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fiberdeck.members.tables.compare import Alternative
from fiberdeck.studies.comparison.life_cycle import break_even, life_cycle


def upkeep(life, removal=0, *repairs):
    listed = [{"age": age, "every": every, "cost": f"{cost} /mm2"} for age, every, cost in repairs]
    return Alternative.model_validate(
        {"life": life, "removal": f"{removal} /mm2", "repairs": listed}
    )


@given(st.integers(2, 200), st.floats(0.001, 0.2))
def test_yearly_repairs_are_an_annuity(years, rate):
    cycle = life_cycle(100, upkeep(years, 0, (1, 1, 7)), years, rate)
    assert cycle.total == approx(100 + 7 * (1 - (1 + rate) ** (1 - years)) / rate)


@given(st.integers(1, 40), st.integers(1, 5), st.floats(0.001, 0.2))
def test_replacements_are_a_geometric_series(life, decks, rate):
    cycle, q = life_cycle(100, upkeep(life, 30), life * decks, rate), (1 + rate) ** -life
    assert cycle.replacements == approx(130 * (q - q**decks) / (1 - q))
    assert cycle.residual == 0


@given(st.integers(1, 200), st.integers(1, 200))
def test_without_discounting_a_deck_costs_its_share_of_each_year(life, years):
    assert life_cycle(100, upkeep(life), years, 0).total == approx(100 * years / life)


def test_repairs_start_again_with_each_deck():
    cycle = life_cycle(100, upkeep(40, 30, (20, 10, 5), (35, None, 2)), 75, 0.04)
    repairs = 5 * sum(1.04**-year for year in (20, 30, 60, 70)) + 2 * 1.04**-35
    parts = repairs, 130 * 1.04**-40, 100 * 5 / 40 * 1.04**-75
    assert (cycle.repairs, cycle.replacements, cycle.residual) == approx(parts)
    assert cycle.total == approx(100 + parts[0] + parts[1] - parts[2])
    assert cycle.by_year[19:21] == approx((100, 100 + 5 * 1.04**-20))


def test_break_even_is_the_discounted_payback():
    cheap = life_cycle(100, upkeep(100, 0, (1, 1, 4)), 100, 0.05)
    dear = life_cycle(150, upkeep(100), 100, 0.05)
    payback = -math.log(1 - 50 * 0.05 / 4) / math.log(1.05)
    assert break_even(dear.by_year, cheap.by_year) == math.ceil(payback) == 21


@pytest.mark.parametrize(
    ("costs", "year"),
    [((1, 2, 3, 4), 0), ((3, 2, 5, 5), 3), ((1, 1, 1, 7), None), ((2, 3, 4, 6), 0)],
)
def test_break_even_must_last(costs, year):
    assert break_even(costs, (2, 3, 4, 6)) == year
