"""Decks of any cross-section, against the stiffness method with trucks tried at every inch."""

from dataclasses import replace

import numpy as np
import pytest
from cross_section_by_hand import Bridge, random_bridge
from deck_by_hand import (
    EXTRA,
    GLASS,
    Deck,
    area,
    changed,
    concrete_modulus,
    cracked,
    design_strength,
    glass_resistance,
    printed,
)
from designs import data, in_si, ratios
from pytest import approx
from stiffness_method import solve

import fiberdeck

REGIONS = ("positive", "negative", "overhang")
HIT = {
    "moment": "12 kip-ft/ft",
    "level": "MASH-TL-4",
    "height": "42 in",
    "wall_moment": "30 kip-ft",
}
TEMPORARY = {"overhang": "50 in", "barrier": {"width": "20 in", "weight": "0.45 klf"}}
UNEVEN = Bridge((90, 132, 75), (54, 36), ((21, 0.6), (15, 0.3)))


def sections(bridge, region):
    """The thickness and the effective depth at each station."""
    h = np.full(len(bridge.stations(region)), bridge.h)
    if region == "overhang":
        h[[0, -1]] = [depths[1] for depths in bridge.depths]
    return h, h - (1 if region == "positive" else 2) - 0.3125


def agrees(result, *parts):
    """With the worst of the finished deck and its stages."""
    A, n = area("#5", 4), GLASS / concrete_modulus(5)
    for region in REGIONS:
        present = [part for part in parts if len(part.stations(region))]
        each = [part.moments(region) for part in present]
        moments = {name: np.concatenate([found[name] for found in each]) for name in each[0]}
        places = np.concatenate([part.stations(region) / part.stretch / 12 for part in present])
        h, d = np.hstack([sections(part, region) for part in present])
        for name in ("live", "service", "strength"):
            effect, greatest = result["effects"][f"{name}.{region}"], moments[name].max()
            assert effect["value"] == approx(greatest, rel=0.005, abs=1e-6)
            there = np.abs(places - effect["at"]["value"]) < 0.2
            assert moments[name][there].max() == approx(greatest, rel=0.005, abs=1e-6)
        arms = A * d * (1 - np.vectorize(cracked)(A, d, n)[0] / 3) / 12
        for name in ("creep", "fatigue"):
            stress = max((moments[name] / arms).max(), 0)
            assert result["checks"][f"{name}.{region}"]["demand"] == approx(stress, rel=0.005)
        strengths = {
            y: glass_resistance(A, y, x, 5, design_strength("#5"))[0]
            for x, y in {*zip(h, d, strict=True)}
        }
        ratio = max(moments["strength"] / [strengths[y] for y in d])
        assert result["checks"][f"flexure.{region}"]["ratio"] == approx(ratio, rel=0.005)


def test_the_influence_lines_of_these_tests_are_those_of_the_stiffness_method():
    at, places = [20, 57, 100, 200, 300, 354], [5, 70, 144, 222, 340, 380]
    direct = [solve(UNEVEN.width, UNEVEN.supports, [(x, 1)], at=at)[0] for x in places]
    assert UNEVEN.sagging(at, places) == approx(np.transpose(direct), abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_a_seeded_deck_agrees_with_the_stiffness_method(seed):
    bridge = random_bridge(seed)
    agrees(printed(bridge.file()), bridge)


def test_dead_load_may_govern_where_no_wheel_can_stand():
    """Beside the median a truck's wheels cannot reach the middle of the last span."""
    bridge = Bridge(
        (69, 104, 136, 137),
        (50, 25),
        areas=((147, 483, 200, "dc"),),
        medians=((329, 362, 80, 0.7),),
    )
    agrees(printed(bridge.file()), bridge)


def test_heavy_overhangs_may_make_the_deck_sag_most_over_a_girder():
    bridge = random_bridge(42)
    agrees(printed(bridge.file()), bridge)


def test_envelopes_that_are_worked_a_hundred_stations_at_a_time(monkeypatch):
    monkeypatch.setattr("fiberdeck.analysis.influence._AT_ONCE", 1)
    spacings = (90, 132, 75, 140, 110, 96, 144, 84, 120, 101)
    bridge = replace(UNEVEN, spacings=spacings, sidewalks=((21, 80, 100, False),))
    agrees(printed(bridge.file()), bridge)


def test_a_wide_permit_vehicle_among_trucks_and_pedestrians():
    bridge = replace(UNEVEN, sidewalks=((21, 80, 100, False),), permits=((30, 96, False),))
    result = printed(bridge.file())
    agrees(result, bridge)
    for region in REGIONS:
        live = result["effects"][f"live.{region}-permit-1"]["value"]
        assert live == approx(bridge.live(region, 0).max(), rel=0.005)
    assert result["checks"]["punching.permit-1"]["demand"] == approx(1.35 * 1.2 * 1.33 * 30)


@pytest.mark.parametrize("girders", [2, 3])
def test_the_worst_stage_governs_and_is_named(girders):
    bridge = replace(UNEVEN, spacings=(132, 90, 75), overhangs=(36, 36), lines=((250, 0.3, "dw"),))
    result = printed(bridge.file({"stages": [TEMPORARY | {"girders": [1, girders]}]}))
    agrees(result, bridge, bridge.stage(girders, 50, (20, 0.45)))
    assert result["checks"]["flexure.overhang"]["where"] == "temporary right edge in stage 1"


def test_an_owners_moments_do_not_hide_those_of_a_stage():
    bridge = replace(UNEVEN, spacings=(132, 90, 75))
    own = f"{bridge.live('positive').max():.2f} kip-ft/ft"
    changes = {"loads.live_positive": own, "stages": [TEMPORARY | {"girders": [1, 2]}]}
    simple = bridge.stage(2, 50, (20, 0.45)).live("positive").max()
    assert simple > 1.1 * bridge.live("positive").max()
    assert printed(bridge.file(changes))["effects"]["live.positive"]["value"] == approx(
        simple, rel=0.005
    )


def test_the_governing_span_girder_and_edge_are_named():
    ids = ("flexure.positive", "flexure.negative", "flexure.overhang")
    bridge = Bridge((70, 70, 80, 150, 110), (30, 60))
    for deck, span, edge in ((bridge, 4, "right"), (bridge.mirror(), 2, "left")):
        girder = deck.moments("negative")["strength"].argmax() // 2 + 2
        checks = printed(deck.file())["checks"]
        names = [f"span {span}", f"girder {girder}", f"{edge} edge"]
        assert [checks[id]["where"] for id in ids] == names


@pytest.mark.parametrize("seed", range(4))
def test_deflections_agree_with_virtual_work(seed):
    """Fully cracked, where the top bars are the softer and a taper is taken at its thinnest."""
    bridge = replace(random_bridge(seed), sidewalks=(), medians=(), permits=())
    supports, length = bridge.supports, bridge.stretch * bridge.width
    x, step = np.linspace(0, length, 1200, retstep=True)
    modulus, found = concrete_modulus(5), printed(bridge.file())["information"]

    def sags(at, clearance):
        virtual = bridge.sagging(x, at).T * step
        return bridge.trucks(lambda wheels: virtual @ bridge.sagging(x, wheels), clearance)

    def stiffness(h):
        return modulus * cracked(area("#5", 4), h - 2.3125, GLASS / modulus)[1] / 12

    at = np.linspace(supports[:-1], supports[1:], 41)[1:-1].T.ravel()
    spans = np.repeat(np.diff(supports), 39)
    sag = sags(at, 24) / (26 + 6.6 * spans / 12) / stiffness(9)
    expected = sag[np.argmax(sag / spans)]
    assert found["deflection.positive-cracked"]["value"] == approx(expected, rel=0.005)
    thinnest = min(9, *bridge.depths[0])
    tips = sags([0, length], 12) / bridge.widths("overhang", True)[[0, -1]] / stiffness(thinnest)
    value = found["deflection.overhang-cracked"]["value"]
    assert any(value == approx(tip, rel=0.005) for tip in tips)


def with_the_rest(bridge, seed, sides=("left", "right")):
    count = len(bridge.spacings) + 1
    girders = [1, count - 1] if sides[0] == "left" else [2, count]
    changes = EXTRA | {
        f"collision.{sides[0]}": HIT,
        f"collision.{sides[1]}": {"moment": "9 kip-ft/ft", "tension": "3 kip/ft"},
        f"barrier.{sides[0]}.line_load": seed % 3 == 0,
        "geometry.girder": ("steel", "precast-i", "box")[seed % 3],
        "stages": [TEMPORARY | {"girders": girders}] * (count > 3 and not bridge.medians),
    }
    if seed % 2:
        changes |= {"kind": "panel", "panel.width": "8 ft"}
        changes |= {"lifting": {"strength": "3 ksi", "straps": 5}}
    return bridge.file(changes)


@pytest.mark.parametrize("seed", range(20, 28))
def test_a_mirror_image_and_a_metric_twin_give_the_same_ratios(seed):
    bridge = random_bridge(seed)
    member = with_the_rest(bridge, seed)
    expected = approx(ratios(fiberdeck.check(member)), rel=1e-4, abs=1e-6)
    for twin in (with_the_rest(bridge.mirror(), seed, ("right", "left")), in_si(member)):
        assert ratios(fiberdeck.check(twin)) == expected


@pytest.mark.parametrize("code", ["aashto-gfrp-2018", "nzta-2013", "boyd-1997-lfd"])
def test_a_symmetric_deck_in_the_new_keys_gives_the_same_numbers(code):
    hit = {"moment": "14 kip-ft/ft", "tension": "4 kip/ft", "level": "TL-4"}
    old = Deck().file(EXTRA | {"code": code, "collision": hit})
    new = {
        "geometry.girders": None,
        "geometry.spacing": None,
        "geometry.overhang": None,
        "geometry.spacings": ["8 ft"] * 3,
        "geometry.overhangs": ["3.5 ft"] * 2,
        "geometry.overhang_thickness": "9 in",
        "geometry.tip_thickness": "9 in",
        "geometry.skew": "0 deg",
        "barrier": {"left": old["barrier"], "right": old["barrier"]},
        "collision": {"left": hit, "right": hit},
        "loads.wearing_surface": "0 psf",
        "loads.area": [{"start": "1.5 ft", "end": "29.5 ft", "weight": "25 psf"}],
    }
    assert ratios(fiberdeck.check(changed(old, new))) == approx(ratios(fiberdeck.check(old)))


@pytest.mark.parametrize(
    ("changes", "region"),
    [
        ({"lines": ((3, 0.6, "dc"),)}, "overhang"),
        ({"areas": ((0, 54, 50, "dw"),)}, "overhang"),
        ({"depths": ((12, 12), (12, 12))}, "overhang"),
        ({"lines": ((210, 0.4, "dw"),)}, "positive"),
        ({"areas": ((144, 276, 15, "dc"),)}, "negative"),
        ({"permits": ((25, 72, True),)}, "positive"),
        ({"skew": 20}, "positive"),
    ],
)
def test_a_load_in_the_same_sense_raises_the_moment(changes, region):
    before, after = (
        printed(deck.file())["effects"][f"strength.{region}"]["value"]
        for deck in (UNEVEN, replace(UNEVEN, **changes))
    )
    assert after > before


def test_the_skewed_example_designs_and_passes_its_own_check():
    member = data("skewed-bridge")
    found = fiberdeck.design(member)
    again = fiberdeck.check(changed(member, found.design.changes))
    assert found.verdict == again.verdict == "pass"
    assert ratios(again) == approx(ratios(found))
    assert {"collision.overhang", "cut-off.top_extra"} <= set(ratios(again))
