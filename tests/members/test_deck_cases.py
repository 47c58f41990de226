"""Decks at the edges of the rules, against closed forms. Kip and inches."""

import tomllib
from math import pi, sqrt
from pathlib import Path

import numpy as np
import pytest
from designs import INCH, checked, shown
from pytest import approx
from stiffness_method import solve

import fiberdeck
from fiberdeck.schema import with_values

CASES = Path(__file__).parent.parent / "cases" / "decks"
STEEL_TOP = {"bars.top_main.product": "epoxy-60", "bars.top_distribution.product": "epoxy-60"}


def case(name, changes=None):
    data = tomllib.loads((CASES / f"{name}.toml").read_text(encoding="utf-8"))
    return fiberdeck.design(with_values(data, changes or {}))


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({}, 0.75 / sqrt(5000) * 75_000 / 37.5),
        ({"bars.top_main.product": "astm-d8505"}, 0.75 / sqrt(5000) * 0.7 * 57_300 / 0.44 / 37.5),
        (STEEL_TOP, 1.2 * 38 * 0.75 / sqrt(5)),
        ({"bars.top_main.product": "steel-60"}, 38 * 0.75 / sqrt(5)),
        (
            {"bars.top_extra": {"size": "#6", "every": 1}},
            sqrt(4 * 0.88 / pi) / sqrt(5000) * 75_000 / 37.5,
        ),
    ],
)
def test_a_hook_needs_its_length(changes, needed):
    anchorage = shown(case("hooked", changes), "collision-anchorage.overhang")
    assert (anchorage["demand"], anchorage["capacity"]) == approx((needed, 10))
    assert anchorage["status"] == "fail"


def test_the_bend_of_an_frp_hook_keeps_45_percent():
    bend = shown(case("hooked"), "collision-anchorage-bend.overhang")
    assert bend["capacity"] == approx(0.45 * 0.7 * 40.9 / 0.44)


def test_a_hook_never_harms_a_bar_that_is_long_enough_straight():
    light = {"barrier.width": "20 in", "collision.moment": "8 kip-ft/ft"}
    anchorage = shown(case("hooked", light), "collision-anchorage.overhang")
    assert (anchorage["demand"], anchorage["status"]) == (approx(20 * 0.75), "pass")


@pytest.mark.parametrize(
    ("changes", "width"),
    [
        ({}, 62.5),
        ({"loads.strip_width": "50 in"}, 50),
        ({"loads.strip_width_overhang": "78 in"}, 78),
    ],
)
def test_one_strip_width_does_not_widen_the_overhangs(changes, width):
    deck = case("strip-width", changes)
    # The wheel is 21 in beyond the outer design section, and the inner one governs.
    inner = solve(588, range(54, 588, 120), [(30, 16), (102, 16)], [], [57])[0][0]
    live = deck.to_dict()["effects"]["live.overhang"]["value"]
    assert live == approx(1.2 * 1.33 * max(16 * 21, -inner) / width)
    assert deck["flexure.overhang"].status == ("pass" if width == 78 else "fail")
    assert any("62.5 in" in warning for warning in deck.warnings) == (width == 78)


def test_a_strip_wider_than_the_standards_draws_a_warning():
    (warning,) = case(
        "strip-width", {"loads.strip_width": "90 in", "geometry.ends": "edge-beams"}
    ).warnings
    assert "negative" in warning
    assert "78 in" in warning


@pytest.mark.parametrize("girder", ["monolithic", "box"])
def test_two_webs_fix_the_span(girder):
    span = 12 - 16 / 12
    a = np.linspace(0.8, span - 6, 500)
    wheels = max((a * (span - a) ** 2 + (a + 6) * (span - a - 6) ** 2) / span**2)
    moment = 1.75 * 1.2 * 1.33 * 16 * wheels / 7 + (1.25 * 0.1125 + 1.5 * 0.025) * span**2 / 12
    deck = case("two-webs", {"geometry.girder": girder})
    assert shown(deck, "flexure.negative")["demand"] == approx(moment, rel=1e-3)
    assert deck.ok
    assert not case("two-webs", {"bars.top_main.size": "#4", "bars.top_main.spacing": "12 in"}).ok


def test_a_deck_under_a_barrier_is_8_in_thick():
    assert list(case("thin-edge").design.blocking) == ["thickness.edge"]
    assert case("thin-edge", {"geometry.thickness": "8 in"}).ok
    assert case("thin-edge", {"provisions.edge_thickness": "7.5 in"}).ok
    assert "8 in" in " ".join(case("thin-edge", {"collision": None}).warnings)


@pytest.mark.parametrize(
    ("changes", "feet"),
    [
        ({}, 11.75),
        ({"geometry.web": "8 in"}, 10 + 20 / 12),
        ({"geometry.girder": "steel", "geometry.flange": "24 in"}, 13),
        ({"geometry.girder": "monolithic", "geometry.flange": "24 in"}, 12),
    ],
)
def test_distribution_bars_follow_the_effective_length(changes, feet):
    bars = {"bars.bottom_main.size": "#5", "bars.bottom_main.spacing": "6 in"}
    needed = shown(case("distribution", changes | bars), "distribution.bottom")["demand"]
    assert needed == approx(2.2 / sqrt(feet) * 0.62)


def test_extra_bars_on_two_girders_stop():
    deck = case("two-girders")
    assert deck.ok
    assert deck.details["cut-off.top_extra"].value < 72 * INCH


def test_an_overhangs_deflection_is_a_check_only_with_a_limit():
    deck = case("wide-overhang")
    assert deck.ok
    assert deck["deflection.overhang"].status == "not-checked"
    assert deck.information["deflection.overhang"].value > 60 * INCH / 300
    assert [w for w in deck.warnings if w.startswith("geometry.overhang")]
    limited = fiberdeck.check(deck.member.changed({"provisions.overhang_deflection_limit": 300}))
    assert limited["deflection.overhang"].status == "fail"


def test_a_steel_decks_deflection_is_a_check_only_with_a_limit():
    assert case("steel-shrinkage")["deflection.positive"].status == "not-checked"
    for given, over in (
        ({"provisions.deflection_limit": 900}, 900),
        ({"loads.pedestrians": "many"}, 1200),
    ):
        assert shown(case("steel-shrinkage", given), "deflection.positive")["capacity"] == approx(
            96 / over
        )


def test_the_fully_cracked_deflection_stands_beside_the_check():
    deck = checked("beaver-creek")
    n_rho = 5920 / (120_000 * 0.145**2 * 6**0.33) * 0.93 / (12 * 6.6875)
    k = sqrt(2 * n_rho + n_rho**2) - n_rho
    cracked = 12 * 6.6875**3 * (k**3 / 3 + n_rho * (1 - k) ** 2)
    ratio = (
        deck.information["deflection.positive-cracked"].value / deck["deflection.positive"].demand
    )
    assert ratio == approx(9**3 / cracked)
    assert "0.12 in to 0.17 in" in deck["deflection.positive"].notes[0]


@pytest.mark.parametrize(("inches", "area"), [(8, 0.11), (14, 1.3 * 456 * 14 / (2 * 470 * 60))])
def test_steel_shrinkage_bars(inches, area):
    deck = case("steel-shrinkage", {"geometry.thickness": f"{inches} in"})
    assert shown(deck, "shrinkage.top_distribution")["demand"] == approx(area)


def test_cover_is_measured_from_the_finished_face():
    deck = case("steel-shrinkage", {"geometry.sacrificial": "1 in"})
    assert shown(deck, "cover.top")["capacity"] == approx(2.5)
    assert shown(deck, "cover.top_distribution")["capacity"] == approx(3.125)


def test_a_waiver_is_named(run, tmp_path):
    deck = checked("beaver-creek", {"provisions.fatigue": False})
    assert deck.to_dict()["waived"] == ["fatigue.positive", "fatigue.negative", "fatigue.overhang"]
    fiberdeck.save(deck, tmp_path / "deck.toml")
    assert "with fatigue waived" in run("check", tmp_path / "deck.toml").out
