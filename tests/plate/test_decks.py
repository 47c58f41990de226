"""Decks that ask for the plate analysis: their moments, checks, designs and refusals."""

import math
import subprocess
import sys

import numpy as np
import pytest
from designs import EXAMPLES, FOOT, INCH, KIP, checked, data, designed, effect, in_si, ratios
from random_plates import FLEXIBLE, PLATE, random_deck, sides_of

import fiberdeck
from fiberdeck.schema import with_values

BEAVER = PLATE | {"concrete.modulus": "4700 ksi", "plate.span": "88 ft"}
SMALL = PLATE | {"geometry.girders": 3, "plate.span": "40 ft"}
PANELS = {"kind": "panel", "panel.width": "82 in", "lifting.strength": "4 ksi", "lifting.straps": 4}


@pytest.mark.parametrize(
    ("changes", "known"),
    [
        ({"plate.ends": "supported"}, {"positive": 4.96, "negative": 3.90}),
        ({}, {"positive": 4.96, "negative": 3.90, "end-positive": 9.07, "end-negative": 8.40}),
        (
            {"plate.ends": "beam", "plate.end_beam": "1e7 kip-in2"},
            {"end-positive": 4.73, "end-negative": 3.64},
        ),
        (PANELS, {"positive": 6.42, "negative": 5.22, "end-positive": 9.26, "end-negative": 8.46}),
        (
            FLEXIBLE | {"plate.ends": "supported"},
            {"positive": 7.75, "negative": 3.13, "positive-cracked": 5.36},
        ),
    ],
)
def test_beaver_creeks_envelopes(changes, known):
    result = checked("beaver-creek", BEAVER | changes)
    found = {name: effect(result, f"plate.{name}") for name in known}
    assert found == pytest.approx(known, rel=0.02)
    assert effect(result, "strip.positive") == pytest.approx(5.53, abs=0.005)


def test_dead_load_far_from_the_ends_is_that_of_a_continuous_beam():
    """Two equal spans, by the three-moment equation, at the centre of a girder with no flange."""
    changes = {"geometry.flange": "0 in", "geometry.girder": "steel", "plate.ends": "supported"}
    result = checked(
        "beaver-creek",
        SMALL
        | changes
        | {
            "plate.span": "200 ft",
            "geometry.overhang": "0 in",
            "barrier": {"width": "0 in", "weight": "0 klf"},
        },
    )
    span = 91 / 12
    assert effect(result, "surfacing.negative") == pytest.approx(0.035 * span**2 / 8, rel=0.02)
    slab = result.member.unit_weight * 9.25 * INCH / (KIP / FOOT**2)
    assert effect(result, "dead.negative") == pytest.approx(slab * span**2 / 8, rel=0.02)


def test_only_the_load_that_comes_after_the_slab_bends_it_with_its_girders():
    soft = {
        "plate.girder_stiffness": "2e8 kip-in2",
        "plate.span": "60 ft",
        "geometry.skew": "0 deg",
    }
    bare = soft | {"barrier.weight": "0 klf", "loads.wearing_surface": "0 psf"}
    found = []
    for changes in (bare, bare | {"plate.girder_stiffness": None}, soft):
        slab, (side, *_) = sides_of(10, changes | {"plate.cracking": "uncracked"})
        survey = side.analysis.spot("positive", slab.combinations.service).survey
        found.append(survey.dead[0, -2])
    assert found[0] == pytest.approx(found[1], abs=0.01 * np.abs(found[1]).max())
    assert found[2][:, 1].min() > found[0][:, 1].max()


def test_the_level_bottom_mat_is_checked_in_a_thickened_overhang_that_twists():
    """The moment is from Bogner-Fox-Schmit elements, with trucks tried on a grid of 2 in."""
    changes = {
        "geometry": {
            "girders": 3,
            "spacing": "5 ft",
            "overhang": "5 ft",
            "thickness": "9 in",
            "overhang_thickness": "12 in",
            "girder": "steel",
            "flange": "16 in",
            "skew": "35 deg",
        },
        "concrete.modulus": "4300 ksi",
        "loads.wearing_surface": "30 psf",
        "plate": {
            "span": "50 ft",
            "ends": "supported",
            "girder_stiffness": "4e8 kip-in2",
            "girder_torsion": "1e7 kip-in2",
            "cracking": "uncracked",
        },
    }
    result = checked("beaver-creek", PLATE | changes)
    assert effect(result, "strength.positive") == pytest.approx(26.3, rel=0.02)
    along = result["flexure.bottom_distribution"]
    assert along.where.startswith("left edge")
    level = checked("beaver-creek", SMALL)
    assert along.capacity == pytest.approx(level["flexure.bottom_distribution"].capacity)


def test_a_mirrored_deck_gives_mirrored_results():
    spacings, overhangs = ["6 ft", "9 ft"], ["4 ft", "3 ft"]
    base = SMALL | {f"geometry.{key}": None for key in ("girders", "spacing", "overhang")}
    first, second = (
        checked(
            "beaver-creek",
            base
            | {
                "geometry.spacings": spacings[::way],
                "geometry.overhangs": overhangs[::way],
                "geometry.skew": f"{20 * way} deg",
                "loads.line": [{"at": f"{11 - 5 * way} ft", "weight": "0.4 klf"}],
            },
        )
        for way in (1, -1)
    )
    assert ratios(first) == pytest.approx(ratios(second), rel=1e-4)
    for id in ("plate.positive", "strength.end-negative", "strength.end-bottom_distribution"):
        one, other = first.effects[id], second.effects[id]
        assert one.at + other.at == pytest.approx(22 * FOOT)
        assert np.add(one.wheels, other.wheels[::-1]) == pytest.approx(22 * FOOT)


def test_si_units_give_the_same_ratios():
    us = data("beaver-creek", SMALL | {"geometry.spacing": "91 in"})
    assert ratios(fiberdeck.check(in_si(us))) == pytest.approx(
        ratios(fiberdeck.check(us)), rel=1e-3
    )


def test_bars_are_checked_for_the_worse_state_unless_the_file_chooses():
    flexible = FLEXIBLE | SMALL | {"plate.girder_stiffness": "5e8 kip-in2"}
    both, *each = (
        checked("beaver-creek", flexible | {"plate.cracking": state})
        for state in (None, "uncracked", "cracked")
    )
    ids = [id for id in ratios(both) if id.startswith("flexure")]
    assert len(ids) == 10
    assert [both[id].ratio for id in ids] == [max(r[id].ratio for r in each) for id in ids]
    assert (
        each[0]["flexure.bottom_distribution"].ratio > each[1]["flexure.bottom_distribution"].ratio
    )
    assert effect(each[0], "plate.positive-cracked") == effect(both, "plate.positive-cracked")
    assert any(warning.startswith("plate.cracking") for warning in each[1].warnings)


def test_design_adds_end_bars_whose_zone_is_just_long_enough(tmp_path):
    assert checked("beaver-creek", SMALL)["fatigue.end-negative"].status == "fail"
    result = designed("beaver-creek", SMALL)
    assert result.ok
    zone = result.member.bars.top_end.zone
    shorter = fiberdeck.check(result.member.changed({"bars.top_end.zone": f"{zone - 6 * INCH} mm"}))
    assert [check.id for check in shorter.checks if check.status == "fail"] == ["zone.top_end"]
    without = checked("beaver-creek", SMALL).details["volume.bars"].value
    assert result.details["volume.bars"].value > without


def test_main_bars_pass_beyond_the_zone_of_the_end_bars():
    """The fatigue stress of the bare top mat, by hand, at each distance from the end."""
    deck = designed("beaver-creek", SMALL).member
    slab = fiberdeck.members.checks.deck.checks.as_built(deck, "us", fiberdeck.formula.untraced)
    (side,) = fiberdeck.members.checks.deck.side.sides_of(slab)
    distances, moments = side.analysis.ends.from_the_end("negative", slab.combinations.fatigue)
    area, d, n = 0.31 * 3, 6.6875, 5920 / (slab.concrete.modulus * INCH**2 / KIP)
    k = math.sqrt(2 * n * area / 12 / d + (n * area / 12 / d) ** 2) - n * area / 12 / d
    stress = moments / (KIP * INCH) / (area * d * (1 - k / 3))
    assert 0 < distances[stress > 0.25 * 0.7 * 95].max() < deck.bars.top_end.zone


def test_design_finds_the_softest_edge_beam_that_makes_end_bars_needless():
    result = designed("beaver-creek", SMALL | {"plate.ends": "beam"})
    assert result.ok
    assert list(result.design.changes) == ["plate.end_beam"]
    softer = f"{result.member.plate.end_beam / 2} N-mm2"
    assert not fiberdeck.check(result.member.changed({"plate.end_beam": softer})).ok


@pytest.mark.parametrize("seed", [2, 7, 10])
def test_a_plate_design_passes_its_own_check(seed):
    result = fiberdeck.design(random_deck(seed))
    assert result.ok
    assert ratios(fiberdeck.check(with_values(random_deck(seed), result.design.changes))) == ratios(
        result
    )


def test_two_webs_restrain_the_slab():
    box = SMALL | {"geometry.girders": 2, "geometry.spacing": "12 ft", "geometry.girder": "box"}
    box |= {"geometry.overhang": "10 in", "barrier.width": "10 in", "plate.ends": "supported"}
    fixed, free = (
        checked("beaver-creek", box | {"plate.girder_torsion": x}) for x in (None, "0 kip-in2")
    )
    assert effect(fixed, "live.negative") > 5 > 2 > effect(free, "live.negative")
    assert effect(fixed, "live.positive") == effect(free, "live.positive")


def test_reliability_takes_the_end_zones_and_the_distribution_bars():
    file = data("beaver-creek", SMALL | {"reliability.samples": 2000})
    found = {each.state.id: each.state for each in fiberdeck.reliability(file).limit_states}
    result = fiberdeck.check(file)
    for id in ("flexure.end-negative", "flexure.bottom_distribution"):
        state = found[id]
        assert state.factored / (state.phi * state.nominal) == pytest.approx(result[id].ratio)


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"geometry.skew": "65 deg"}, "geometry.skew"),
        ({"geometry.girders": 30}, "geometry.girders"),
        ({"geometry.spacing": "16 ft"}, "geometry.spacing"),
        ({"plate.span": "2000 ft"}, "plate.span"),
        ({"plate.mesh": "0.1 in"}, "plate.mesh"),
        ({"plate.mesh": "2 in", "geometry.girders": 18, "geometry.skew": "60 deg"}, "plate.mesh"),
        ({"plate.girder_stiffness": "3e9 kip-in2"}, "plate.span"),
        ({"plate.girder_stiffness": "0 kip-in2", "plate.span": "80 ft"}, "plate.girder_stiffness"),
        (
            {"plate.girder_stiffness": "3e6 kip-in2", "plate.span": "80 ft"},
            "plate.girder_stiffness",
        ),
        ({"plate.girder_stiffness": "3e9 kip-in", "plate.span": "80 ft"}, "plate.girder_stiffness"),
        ({"plate.ends": "beam"}, "plate.end_beam"),
        ({"plate.ends": "free", "plate.end_beam": "1e7 kip-in2"}, "plate.end_beam"),
        ({"plate.ends": "free", "geometry.ends": "edge-beams"}, "plate.ends"),
        ({"loads.live_positive": "6 kip-ft/ft"}, "loads.live_positive"),
        ({"barrier.line_load": True}, "barrier.line_load"),
        ({"loads.analysis": None, "bars.top_end": {"size": "#5", "every": 1}}, "bars.top_end"),
        (PANELS | {"bars.top_end": {"size": "#5", "every": 1}}, "bars.top_end"),
    ],
)
def test_what_a_plate_cannot_take_is_refused(changes, place):
    with pytest.raises(fiberdeck.InputError) as raised:
        checked("beaver-creek", PLATE | changes)
    assert [problem.place for problem in raised.value.problems] == [place]


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({}, ["geometry.ends"]),
        ({"geometry.ends": "edge-beams", "geometry.skew": "25 deg"}, []),
        ({"geometry.ends": "edge-beams", "geometry.skew": "-26 deg"}, ["geometry.skew"]),
        ({"geometry.ends": "edge-beams", "plate.span": "80 ft"}, ["plate"]),
        (PANELS, ["panel.joints"]),
    ],
)
def test_the_strip_names_the_plate_where_it_is_too_low(changes, places):
    warnings = [each for each in checked("beaver-creek", changes).warnings if '"plate"' in each]
    assert [warning.partition(":")[0] for warning in warnings] == places


def test_a_file_that_does_not_ask_for_the_plate_does_not_import_it():
    program = "import sys, fiberdeck; fiberdeck.design(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", program, str(EXAMPLES / "beaver-creek-design.toml")]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {"scipy", "fiberdeck.analysis.plate"} & set(loaded)
