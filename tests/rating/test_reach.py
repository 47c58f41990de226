"""A rating says when its factors need longer bars than the deck is drawn with. Kip and inches."""

import re

import numpy as np
import pytest
from deck_by_hand import Deck, area, concrete_modulus, cracked, layer, nominal, printed

import fiberdeck

DECK = Deck(4, 108, 66)
STEEL_BARS = {
    "bars.bottom_main": layer("steel-60", "#6", 5, cover="1 in"),
    "bars.bottom_distribution": layer("steel-60", "#6", 5),
    "bars.top_main": layer("steel-60", "#4", 4, cover="2.5 in"),
    "bars.top_extra": {"size": "#6", "every": 1},
    "provisions.steel_exposure": 1,
}


def reach_warnings(result):
    return [text for text in result.warnings if "hold only if" in text]


@pytest.mark.parametrize("condition", [1, 0.85])
def test_the_reach_that_a_factor_needs(condition):
    member = DECK.file(STEEL_BARS | {"rating.condition": condition})
    result = fiberdeck.rate(member)
    strength, service = (result["hl-93"].governing[x].factor for x in ("inventory", "service"))
    k, _ = cracked(area("#4", 4), 6.25, 29_000 / concrete_modulus(5))
    at_36_ksi = 36 * area("#4", 4) * 6.25 * (1 - k / 3) / 12
    alone = condition * 0.9 * nominal(area("#4", 4), 6.25, 9, 5, 60, 29_000)[0] / 12
    strip = (45 + 10 * (66 - 3 - 30) / 12) / 12

    def ratio(x):
        (dc,), (dw,) = DECK.dead([66 + x])
        live = 1.2 * 1.33 * DECK.hogging([66 + x], [(30, 16), (102, 16)])[0] / strip
        factored = 1.25 * dc + max(1.5 * dw, 0.65 * dw) + 1.75 * strength * live
        return max(factored / alone, (dc + dw + service * live) / at_36_ksi)

    at = np.arange(4, 41, 2)
    expected = np.interp(-1, [-ratio(x) for x in at], at) + 15 * 0.75
    (warning,) = reach_warnings(result)
    needed, drawn = map(float, re.findall(r"([\d.]+) in\b", warning))
    assert 0 <= needed - expected <= 1.2  # up to the next station
    assert drawn == pytest.approx(printed(member)["details"]["cut-off.top_extra"]["value"], abs=0.1)


def test_bars_that_reach_far_enough_get_no_warning():
    weak = {"bars.bottom_main": layer("steel-60", "#5", 14, cover="1 in")}
    result = fiberdeck.rate(DECK.file(STEEL_BARS | weak))
    assert 0 < result.governing.factor < 1
    assert not reach_warnings(result)


def test_a_collision_that_needs_longer_bars_is_not_laid_on_the_factors():
    hit = STEEL_BARS | {"collision": {"moment": "30 kip-ft/ft", "tension": "5 klf"}}
    deck = Deck(4, 108, 36)
    assert not [x for x in fiberdeck.rate(deck.file(hit)).warnings if "top_extra" in x]
    result = fiberdeck.rate(deck.file(hit | {"rating.top_bar_loss": 0.3}))
    assert any("a collision needs these bars" in text for text in result.warnings)
    assert not reach_warnings(result)
