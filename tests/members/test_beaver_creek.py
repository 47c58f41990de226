"""The Beaver Creek deck, worked again by hand in kip and inches."""

import json
from math import sqrt

import pytest
from designs import EXAMPLES, checked, effect, shown
from pytest import approx
from stiffness_method import solve

GIRDERS = [36 + 91 * n for n in range(6)]
WIDTH = 527
E_C = 120000 * 0.145**2 * 6**0.33
AREA, F_FU = 0.93, 0.7 * 95


@pytest.fixture(scope="module")
def deck():
    return checked("beaver-creek")


def cracked(d):
    rho_n = AREA / (12 * d) * 5920 / E_C
    return sqrt(2 * rho_n + rho_n**2) - rho_n


def test_live_load_moments(deck):
    assert effect(deck, "live.positive") == approx(5.53, rel=0.01)
    assert effect(deck, "live.negative") == approx(4.20, rel=0.01)


@pytest.mark.parametrize(("region", "strength"), [("positive", 20.07), ("negative", 17.46)])
def test_the_bars_rupture(deck, region, strength):
    flexure = shown(deck, f"flexure.{region}")
    assert flexure["capacity"] == approx(strength, rel=0.005)
    assert (flexure["mode"], flexure["phi"]) == ("bar rupture", approx(0.55))


@pytest.mark.parametrize(
    ("region", "sign", "strip"),
    [("positive", 1, 26 + 6.6 * 91 / 12), ("negative", -1, 48 + 3 * 91 / 12), ("overhang", -1, 45)],
)
def test_the_kept_wheel_positions_give_the_strength_moment(deck, region, sign, strip):
    found = deck.effects[f"strength.{region}"]
    at, wheels = [found.at / 25.4], [(x / 25.4, 16) for x in found.wheels]
    slab, barriers = [(0, WIDTH, 0.150 * 9.25 / 144)], [(9, 0.5), (WIDTH - 9, 0.5)]
    dead = sign * solve(WIDTH, GIRDERS, barriers, slab, at)[0][0]
    surfacing = sign * solve(WIDTH, GIRDERS, [], [(18, WIDTH - 18, 0.035 / 12)], at)[0][0]
    presence = {2: 1.2, 4: 1.0}[len(wheels)]
    live = sign * solve(WIDTH, GIRDERS, wheels, [], at)[0][0] * presence * 1.33 * 12 / strip
    factored = max(1.25 * dead, 0.9 * dead) + max(1.5 * surfacing, 0.65 * surfacing) + 1.75 * live
    assert effect(deck, f"strength.{region}") == approx(factored / 12, rel=1e-6)


def test_minimum_reinforcement(deck):
    cracking = 0.24 * sqrt(6) * 12 * 9**2 / 6 / 12
    assert shown(deck, "minimum.positive")["demand"] == approx(1.6 * cracking)
    needed = 1.33 * effect(deck, "strength.negative")
    assert shown(deck, "minimum.negative")["demand"] == approx(needed)


def test_crack_control(deck):
    d, k = 6.6875, cracked(6.6875)
    reach = 0.83 * 5920 * 0.028 / (12 * effect(deck, "service.negative") / (AREA * d * (1 - k / 3)))
    assert shown(deck, "crack.negative")["capacity"] == approx(min(1.15 * reach - 5, 0.92 * reach))
    gradient = (9 - k * d) / (d - k * d)
    assert shown(deck, "crack-cover.negative")["capacity"] == approx(reach / (2 * gradient))


def test_stress_limits(deck):
    assert shown(deck, "creep.positive")["capacity"] == approx(0.30 * F_FU)
    assert shown(deck, "fatigue.positive")["capacity"] == approx(0.25 * F_FU)
    # One truck governs both, so the fatigue moment follows from the live-load one.
    live = effect(deck, "live.positive") * 1.15 / (1.2 * 1.33)
    moment = effect(deck, "dead.positive") + effect(deck, "surfacing.positive") + 1.75 * live
    stress = 12 * moment / (AREA * 7.6875 * (1 - cracked(7.6875) / 3))
    assert shown(deck, "fatigue.positive")["demand"] == approx(stress, rel=0.005)


def test_punching_takes_the_mean_of_the_bottom_mat():
    deck = checked("beaver-creek", {"provisions.punching_depth": "d"})
    d = (7.6875 + 7.0625) / 2
    rho_n = (0.31 / 4 / 7.6875 + 0.31 / 5.5 / 7.0625) / 2 * 5920 / E_C
    strength = 0.316 * (sqrt(2 * rho_n + rho_n**2) - rho_n) * sqrt(6) * (60 + 4 * d) * d
    assert shown(deck, "punching.wheel")["capacity"] == approx(0.75 * strength)
    assert shown(deck, "punching.wheel")["demand"] == approx(1.75 * 1.2 * 1.33 * 16)


def test_deflection_is_that_of_the_uncracked_strip(deck):
    sag = max(
        solve(WIDTH, GIRDERS, [(x, 16), (x + 72, 16)], [], range(66, 96))[1].max()
        for x in range(60, 80)
    )
    expected = 1.2 * 1.33 * sag / (E_C * (26 + 6.6 * 91 / 12) * 9**3 / 12)
    assert shown(deck, "deflection.positive")["demand"] == approx(expected, rel=0.005)
    assert shown(deck, "deflection.positive")["capacity"] == approx(91 / 800)


def test_secondary_bars_and_laps(deck):
    assert shown(deck, "distribution.bottom")["demand"] == approx(0.67 * AREA)
    assert shown(deck, "shrinkage.top_distribution")["demand"] == approx(0.0036 * 12 * 9)
    length = 0.625 * (31.6 * F_FU / sqrt(6) - 340) / (13.6 + 1.3125 / 0.625)
    assert deck.details["lap.bottom_main"].value == approx(1.3 * length * 25.4)
    assert (
        checked("beaver-creek", {"bars.bottom_main.lap": "26 in"})["lap.bottom_main"].status
        == "fail"
    )


def test_an_owners_moments_replace_the_analysis():
    deck = checked("beaver-creek", {"loads.live_positive": "6 kip-ft/ft"})
    assert effect(deck, "live.positive") == approx(6)
    assert effect(deck, "live.negative") == approx(4.20, rel=0.01)
    assert effect(deck, "strength.positive") > 1.75 * 6


def test_what_is_not_checked_says_why(deck):
    assert deck["collision.overhang"].status == "not-checked"
    waived = checked("beaver-creek", {"provisions.fatigue": False})["fatigue.positive"]
    assert (waived.status, waived.notes) == ("not-checked", ("It is waived in the design file.",))


def test_bars_softer_than_d7957_are_no_plain_pass(deck):
    assert (deck.ok, deck.verdict) == (True, "outside-scope")
    assert checked("beaver-creek", {"products.lot-a.modulus": "6500 ksi"}).verdict == "pass"


def test_the_command_prints_json_in_either_system(run):
    us, si = (
        json.loads(run("check", EXAMPLES / "beaver-creek.toml", "--json", "--units", units).out)
        for units in ("us", "si")
    )
    assert si["effects"]["live.positive"]["unit"] == "kN-m/m"
    assert si["effects"]["live.positive"]["value"] == approx(5.53 * 4.448, rel=0.01)
    assert [c["ratio"] for c in si["checks"]] == approx([c["ratio"] for c in us["checks"]])
