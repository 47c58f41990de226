"""Known answers for unlike edges, MASH, the barrier's line load, pier bars and keyed panels."""

from math import cos, hypot, radians, sqrt

import numpy as np
import pytest
from cross_section_by_hand import Bridge
from deck_by_hand import Deck, area, design_strength, glass_resistance, layer, printed
from designs import checked
from pytest import approx

HIT = {"moment": "16 kip-ft/ft", "wall_moment": "18 kip-ft"}
PANEL = {"kind": "panel", "panel.width": "8 ft", "lifting": {"strength": "3 ksi", "straps": 4}}


def yield_line_tension(Lt, H, Mc=16, Mw=18):
    Lc = Lt / 2 + sqrt((Lt / 2) ** 2 + 8 * H * Mw / Mc)
    return 2 * (8 * Mw + Mc * Lc**2 / H) / (2 * Lc - Lt) / (Lc + 2 * H)


@pytest.mark.parametrize(
    ("level", "height", "Fv", "Lt", "Lv"),
    [
        ("MASH-TL-3", 32, 4.5, 4, 18),
        ("MASH-TL-4", 36, 38, 4, 18),
        ("MASH-TL-4", 39, 33, 5, 18),
        ("MASH-TL-5", 42, 160, 10, 40),
        ("MASH-TL-5", 54, 160, 10, 40),
    ],
)
def test_the_forces_of_mash(level, height, Fv, Lt, Lv):
    result = printed(Deck().file({"collision": HIT | {"level": level, "height": f"{height} in"}}))
    tension = result["details"]["barrier.tension"]["value"]
    assert tension == approx(yield_line_tension(Lt, height / 12))
    expected = Fv / Lv * 39 / 12 + sum(Deck().dead([39]))[0]
    assert result["checks"]["collision-vertical.overhang"]["demand"] == approx(expected)
    # Past the girder, the force at the tip has the moment that the stiffness method gives.
    inner = Fv / Lv * Deck().hogging([45], [(0, 1.0)]).max() + sum(Deck().dead([45]))[0]
    assert result["checks"]["collision-vertical-inner.overhang"]["demand"] == approx(inner)


@pytest.mark.parametrize("skew", [0, 20])
@pytest.mark.parametrize("depths", [(9, 9), (13, 13), (7.5, 11)])
def test_a_collision_meets_each_sections_own_depth(depths, skew):
    """On the right edge, where the barrier's moment dies away across the first span."""
    bridge = Bridge((96, 120), (30, 54), ((18, 0.5), (21, 0.6)), depths=(depths,) * 2, skew=skew)
    hit = {"moment": "12 kip-ft/ft", "tension": "4 kip/ft"}
    found = printed(bridge.file({"collision.right": hit}))["checks"]
    from_edge = np.array([21, 51, 57])
    at, tip = (bridge.width - from_edge) * bridge.stretch, bridge.width * bridge.stretch
    shares = np.diff(-bridge.sagging(at, [tip - 1, tip]))[:, 0]
    moments = 12 * shares / cos(radians(skew)) ** 2 - sum(bridge.dead(at))
    strengths = [
        glass_resistance(
            area("#5", 4), h - 2.3125, h, 5, design_strength("#5"), 4 * bridge.stretch**2
        )[0]
        for h in (np.interp(21, (0, 51), depths), depths[1], 9)
    ]
    ratios, check = moments / strengths, found["collision.overhang"]
    assert check["ratio"] == approx(ratios.max(), rel=0.005)
    assert check["at"]["value"] * 12 == approx(bridge.width - from_edge[ratios.argmax()])
    assert check["where"] == "right edge"
    assert found["collision.left-edge"]["status"] == "not-checked"


def test_an_edge_with_its_own_barrier_takes_its_own_forces():
    both = {"moment": "8 kip-ft/ft", "tension": "2 kip/ft"}
    both |= {"vertical_force": "4.5 kip", "vertical_length": "18 ft"}
    right = HIT | {"level": "MASH-TL-5", "height": "42 in"}
    result = printed(Deck().file({"collision": both | {"right": right}}))
    assert result["details"]["barrier.tension-left"]["value"] == approx(2)
    assert result["details"]["barrier.tension-right"]["value"] == approx(
        yield_line_tension(10, 3.5)
    )
    expected = 160 / 40 * 39 / 12 + sum(Deck().dead([39]))[0]
    assert result["checks"]["collision-vertical.overhang"]["demand"] == approx(expected)


def test_the_line_load_takes_the_place_of_the_wheels_on_its_own_edge():
    deck = Deck(overhang=60)
    hogging = deck.hogging([57, 63], [(30, 1.0)]).max()
    both = printed(deck.file({"barrier.line_load": True}))["effects"]["live.overhang"]
    assert both["value"] == approx(1.2 * 1.33 * hogging)
    one = printed(deck.file({"barrier.left.line_load": True}))["effects"]["live.overhang"]
    wheels = 1.2 * 1.33 * 16 * 27 / (45 + 10 * 27 / 12)
    assert one["value"] >= wheels > both["value"]
    assert one["where"] == "right edge"


def test_a_sidewalk_that_no_truck_can_mount_must_say_that_it_is_shielded():
    walk, kerb = (18, 78, 80), ((78, 90, 80, 0),)
    for shielded, medians, warns in ((False, kerb, True), (True, kerb, False), (False, (), False)):
        bridge = Bridge((96,) * 3, (42, 42), sidewalks=((*walk, shielded),), medians=medians)
        warnings = printed(bridge.file())["warnings"]
        assert any("keeps trucks from mounting" in each for each in warnings) == warns


def test_steel_over_a_pier_is_one_percent_with_two_thirds_on_top():
    changes = {
        "pier.length": "40 ft",
        "bars.top_distribution": layer("epoxy-60", "#4", 12),
        "bars.bottom_distribution": layer("epoxy-60", "#5", 13),
        "bars.top_pier": {"size": "#6", "between": 1},
    }
    found = printed(Deck().file(changes))["checks"]
    for id, demand, capacity in (
        ("pier-area.top", 0.72, 0.20 + 0.44),
        ("pier-area.both-mats", 1.08, 0.64 + 0.31 * 12 / 13),
        ("pier-spacing.top", 6, 12),
        ("pier-spacing.bottom", 13, 12),
    ):
        assert (found[id]["demand"], found[id]["capacity"]) == approx((demand, capacity))


def test_frp_over_a_pier_takes_the_decks_strain():
    changes = {"pier": {"length": "40 ft", "strain": 0.0012}}
    found = printed(Deck().file(changes | {"bars.top_pier": {"size": "#6", "between": 1}}))[
        "checks"
    ]
    stress = found["pier-stress.top"]
    assert (stress["demand"], stress["capacity"]) == approx((7.8, 0.3 * design_strength("#6")))
    width = 2 * 0.0012 / 0.83 * hypot(2 + 0.625 + 0.375, 4 / 2)
    assert found["pier-crack.top"]["demand"] == approx(width)


def test_shear_keys_waive_one_way_shear_by_name():
    keyed, open_ = (
        checked("beaver-creek-panels", {"panel.joints": x}) for x in ("shear-keys", "open")
    )
    assert not [check.id for check in keyed.checks if check.status == "fail"]
    failed = {check.id for check in open_.checks if check.status == "fail"}
    assert {"shear.positive"} <= failed <= set(keyed.to_dict()["waived"])


def test_a_panel_is_lifted_with_its_overhangs():
    """Stress goes with the weight, and inversely with the square of the thickness."""
    shaped = {"geometry.overhang_thickness": "12 in", "geometry.tip_thickness": "8 in"}
    plain, found = (printed(Deck().file(PANEL | changes)) for changes in ({}, shaped))
    before, after = (each["checks"]["lifting.length"]["demand"] for each in (plain, found))
    assert after / before == approx(12 / 9 * (9 / 8) ** 2)
    section = 288 * 9 + 2 * (3 * 12 + 39 * 10)
    assert found["details"]["weight.panel"]["value"] == approx(0.150 * 8 * section / 144)
