"""Precast panels, barrier collision and the scope of the standards, in kip and inches."""

from math import sqrt

import pytest
from designs import INCH, checked, designed, shown
from pytest import approx
from scipy.optimize import brentq
from stiffness_method import solve

from fiberdeck import InputError

PANEL = {
    "kind": "panel",
    "panel": {"width": "6 ft", "length": "20 ft"},
    "lifting": {"strength": "3 ksi", "straps": 2},
}
LIGHT = {"concrete.type": "lightweight", "concrete.weight": "120 pcf"}
WEIGHT = 0.150 * 9.25 / 1728
COLLISION = {"collision": {"moment": "12 kip-ft/ft", "tension": "5 kip/ft", "level": "TL-5"}}
OUTER = 36 - 20 / 3
DEAD = 0.150 * 9.25 / 144 * OUTER**2 / 2 + 0.5 * (OUTER - 9) + 0.035 / 12 * (OUTER - 18) ** 2 / 2


def test_two_straps_stand_where_the_moments_balance():
    panel = checked("beaver-creek", PANEL)
    assert panel.details["position.lift_1"].value / INCH == approx(0.2071 * 240, abs=0.6)
    stress = 1.5 * 0.02145 * WEIGHT * 240**2 * 6 / 9.25**2
    assert shown(panel, "lifting.length")["demand"] == approx(stress, rel=0.02)
    assert shown(panel, "transport.width")["demand"] == approx(2 * WEIGHT * 72**2 / 8 * 6 / 9.25**2)
    assert shown(panel, "lifting.length")["capacity"] == approx(0.24 * sqrt(3))
    assert panel.to_dict()["details"]["weight.panel"]["value"] == approx(WEIGHT * 72 * 240)


def test_corner_hoops():
    panel = checked("beaver-creek", PANEL | {"lifting": {"strength": "3 ksi", "method": "hoops"}})
    for direction, span in (("length", 240), ("width", 72)):
        moment = WEIGHT * ((span - 24) ** 2 / 8 - 12**2 / 2)
        assert shown(panel, f"lifting.{direction}")["demand"] == approx(1.5 * moment * 6 / 9.25**2)


def test_design_takes_the_fewest_straps_that_pass():
    whole = PANEL | {"panel": {"width": "6 ft"}, "lifting": {"strength": "2 ksi"}}
    count = designed("beaver-creek", whole).design.changes["lifting.straps"]
    statuses = [
        checked("beaver-creek", whole | {"lifting.straps": n})["transport.length"].status
        for n in (count - 1, count)
    ]
    assert statuses == ["fail", "pass"]


def test_lightweight_panels_take_lius_factor_and_stiffness():
    modulus = {"concrete.modulus": "4000 ksi"}
    normal, light = (checked("beaver-creek", PANEL | modulus | more) for more in ({}, LIGHT))
    assert light["shear.negative"].capacity == approx(0.8 * normal["shear.negative"].capacity)
    assert any("rests on Liu's research" in reason for reason in light.outside_scope)
    # Uncracked under service load, the panel has a fifth of the cast-in-place deck's stiffness.
    whole = checked("beaver-creek", modulus)["deflection.positive"].demand
    assert normal["deflection.positive"].demand == approx(5 * whole)


def test_the_shear_of_a_narrow_panel():
    changes = PANEL | {"panel.width": "3 ft", "geometry.girders": 2, "geometry.spacing": "12 ft"}
    panel = checked(
        "beaver-creek", changes | {"panel.length": None, "loads.wearing_surface": "0 psf"}
    )
    # One truck, with its near patch just inside the section.
    x = 20 / 3 + 0.72 * 9
    wheels = 16 * ((144 - x - 10) + (144 - x - 82)) / 144
    expected = 1.25 * 12 * WEIGHT * (72 - x) + 1.75 * 1.2 * 1.33 * wheels / 3
    assert shown(panel, "shear.positive")["demand"] == approx(expected, rel=0.015)


def test_collision_demands():
    deck = checked("beaver-creek", COLLISION)
    assert shown(deck, "collision.overhang")["demand"] == approx(12 + DEAD / 12)
    vertical = 80 / 40 * OUTER / 12 + DEAD / 12
    assert shown(deck, "collision-vertical.overhang")["demand"] == approx(vertical)


def test_steel_in_a_collision_has_no_resistance_factor():
    steel = {f"bars.{mat}.product": "steel-60" for mat in ("top_main", "top_distribution")}
    a = (0.93 * 60 - 5) / (0.85 * 6 * 12)
    moment = 0.93 * 60 * (6.6875 - a / 2) - 5 * (9 - a) / 2
    collision = shown(checked("beaver-creek", COLLISION | steel), "collision.overhang")
    assert (collision["capacity"], collision["phi"]) == (approx(moment / 12), 1)


def test_frp_with_tension_against_strain_compatibility():
    changes = COLLISION | {"bars.top_main.size": "#8", "provisions.collision_phi": 0.7}
    collision = shown(checked("beaver-creek", changes), "collision.overhang")

    def bars(c):
        return 2.37 * 5920 * 0.003 * (6.5 - c) / c

    c = brentq(lambda c: bars(c) - 0.85 * 6 * 12 * 0.75 * c - 5 / 0.7, 0.1, 6)
    moment = bars(c) * (6.5 - 4.5) + (bars(c) - 5 / 0.7) * (4.5 - 0.75 * c / 2)
    assert (collision["capacity"], collision["mode"]) == (
        approx(0.7 * moment / 12),
        "concrete crushing",
    )


def test_extra_bars_run_past_where_the_main_bars_suffice():
    strong = COLLISION | {"collision.moment": "25 kip-ft/ft"}
    alone = checked("beaver-creek", strong)
    deck = checked("beaver-creek", strong | {"bars.top_extra": {"size": "#5", "every": 1}})
    assert (alone["collision.overhang"].status, deck["collision.overhang"].status) == (
        "fail",
        "pass",
    )
    assert deck["cut-off.top_extra"].status == "pass"
    point = 36 + deck.details["cut-off.top_extra"].value / INCH - 15 * 0.625
    # The barrier's moment is a couple of two loads an inch apart.
    loads = [(0, 25 * 12), (1, -25 * 12), (9, 0.5), (518, 0.5)]
    uniform = [(0, 527, 12 * WEIGHT), (18, 509, 0.035 / 12)]
    before, at = -solve(527, range(36, 527, 91), loads, uniform, [point - 1, point])[0] / 12
    assert before > shown(alone, "collision.overhang")["capacity"] >= at


@pytest.mark.parametrize("barrier", ["24 in", "72 in", "120 in"])
def test_a_barrier_inside_the_girder_passes_on_its_whole_moment(barrier):
    bare = {"barrier.weight": "0 klf", "geometry.overhang": "12 in", "barrier.width": barrier}
    demand = shown(checked("beaver-creek", COLLISION | bare), "collision.overhang")["demand"]
    assert demand == approx(12, abs=1.0)  # the dead-load moment is under w S^2 / 8


def test_extra_bars_cannot_stand_in_for_main_bars_right_across():
    narrow = {"geometry.girders": 2, "geometry.spacing": "6 ft", "geometry.overhang": "5 ft"}
    extra = {"bars.top_main.spacing": "12 in", "bars.top_extra": {"size": "#8", "every": 1}}
    assert checked("beaver-creek", COLLISION | narrow | extra)["cut-off.top_extra"].status == "fail"


def test_tension_that_ruptures_the_bars_lowers_acis_phi():
    changes = {
        "bars.top_main.spacing": "4 in",
        "collision": {"moment": "14 kip-ft/ft", "tension": "12 kip/ft"},
    }
    deck = designed("boyd-load-factor", changes)
    assert deck["flexure.overhang"].phi > 0.58
    assert (deck["collision.overhang"].mode, deck["collision.overhang"].phi) == (
        "bar rupture",
        0.55,
    )


def test_a_strap_that_would_pull_down_goes_slack():
    straps = {"lifting": {"strength": "3 ksi", "positions": ["0 ft", "1 ft", "19 ft", "20 ft"]}}
    moment = WEIGHT * (216**2 / 8 - 12**2 / 2)
    demand = shown(checked("beaver-creek", PANEL | straps), "lifting.length")["demand"]
    assert demand == approx(1.5 * moment * 6 / 9.25**2)


def test_a_panels_bottom_bars_take_the_shear_beside_interior_girders():
    panel = checked("beaver-creek", PANEL)
    assert panel["shear.positive"].demand >= panel["shear.negative"].demand


def test_each_region_takes_the_rules_of_its_own_bars():
    deck = designed("hybrid-deck")
    assert (deck["flexure.positive"].mode, deck["flexure.positive"].phi) == ("steel yield", 0.9)
    assert deck["flexure.negative"].source.startswith("AASHTO GFRP")
    ids = {check.id for check in deck.checks}
    assert {"stress.positive", "creep.negative"} <= ids
    assert not {"creep.positive", "stress.negative"} & ids


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"products.own.material": "bfrp"}, "basalt"),
        ({"products.own.material": "afrp"}, "aramid"),
        ({"products.own.material": "cfrp", "products.own.modulus": "20000 ksi"}, "carbon"),
        ({"products.own.strength": "90 ksi", "bars.top_main.size": "#4"}, "D7957"),
        ({"products.own": {"material": "stainless-steel", "strength": "100 ksi"}}, "75 ksi"),
        ({"products.own.strength": "80 ksi", "bars.top_main.size": "20 mm"}, "D7957"),
        (LIGHT, "lightweight"),
        ({"code": "boyd-1997-lfd", "loads.vehicle": "hs20"}, "only steel"),
    ],
)
def test_nothing_outside_the_scope_is_a_plain_pass(changes, reason):
    own = {"material": "gfrp", "strength": "150 ksi", "modulus": "8700 ksi"}
    inside = {"products.own": own, "bars.top_main.product": "own"}
    assert designed("beaver-creek-design", inside).verdict == "pass"
    result = designed("beaver-creek-design", inside | changes)
    assert result.verdict == "outside-scope"
    assert reason in " ".join(result.outside_scope)


def test_a_deck_with_a_panels_table_is_told_its_kind():
    with pytest.raises(InputError, match=r"panel: Only a deck of precast panels"):
        checked("beaver-creek", {"panel.joints": "shear-keys"})
