"""Ratings against closed forms, and against the checks themselves under a scaled vehicle."""

import json
import re
from math import sqrt

import numpy as np
import pytest
from cross_section_by_hand import random_bridge
from designs import EXAMPLES, KIP, KIP_FOOT, data, ratios
from python_calamine import CalamineWorkbook
from random_members import CASES, random_member

import fiberdeck
from fiberdeck.members.rating.scaling import crossing
from fiberdeck.schema import with_values

ONE_LANE = {
    "geometry.girders": 2,
    "geometry.spacing": "10 ft",
    "geometry.overhang": "18 in",
    "barrier.weight": "0 klf",
}
"""The wheels can stand only 2 ft from each girder, so they cause 32 kip-ft at midspan."""
CRANE = {"name": "Crane", "axles": ["20 kip", "40 kip"], "spacings": ["12 ft"]}


def factors(result, level="inventory"):
    return {r.id: r.factor for r in result.ratings if r.level == level}


def rated(name, changes=None, **options):
    return fiberdeck.rate(data(name, changes), **options)


def by_hand(t=8.5, d=6.6875, area=0.31 * 12 / 7, fc=4, surface=0.025, condition=1):
    """The resistance, the factored dead load and the live load, in kip-ft/ft."""
    resistance = 0.9 * area * 60 * (d - area * 60 / (0.85 * fc * 12) / 2) / 12
    dead = 1.25 * 0.150 * t / 12 * (10**2 / 8 - 1.5**2 / 2) + 1.5 * surface * 10**2 / 8
    return condition * resistance, dead, 1.2 * 1.33 * 32 / ((26 + 6.6 * 10) / 12)


def test_flexure_is_the_closed_form():
    result, (C, D, L) = rated("steel-deck", ONE_LANE), by_hand()
    for level, gamma in (("inventory", 1.75), ("operating", 1.35)):
        (found,) = (r for r in result.ratings if (r.id, r.level) == ("flexure.positive", level))
        assert found.factor == pytest.approx((C - D) / (gamma * L), rel=1e-5)
        assert [x / KIP for x in found.parts] == pytest.approx([C, D, gamma * L], rel=1e-5)


def test_the_deck_as_it_is_found():
    # The loss of 0.75 in takes the sacrificial layer and 0.25 in more.
    found = {
        "strength": "5 ksi",
        "bottom_cover": "1.25 in",
        "thickness_loss": "0.75 in",
        "bottom_bar_loss": "20 %",
        "overlay": "3 in",
        "overlay_weight": "140 pcf",
        "condition": 0.85,
    }
    C, D, L = by_hand(7.75, 7.75 - 1.25 - 0.3125, 0.8 * 0.31 * 12 / 7, 5, 0.025 + 0.035, 0.85)
    result = rated("steel-deck", ONE_LANE | {"rating": found})
    assert factors(result)["flexure.positive"] == pytest.approx((C - D) / (1.75 * L), rel=1e-5)
    assert ratios(fiberdeck.check(result.deck)) == ratios(
        fiberdeck.check(data("steel-deck", ONE_LANE))
    )


def test_a_loss_at_the_top_is_a_thinner_deck_with_less_cover():
    lost = rated("steel-deck", {"rating": {"thickness_loss": "1 in", "top_bar_loss": 0.5}})
    same = {
        "geometry.thickness": "7.5 in",
        "geometry.sacrificial": None,
        "bars.top_main.cover": "1.5 in",
        "bars.top_main.spacing": "12 in",
    }
    for id in ("flexure.negative", "flexure.overhang", "flexure.positive", "punching.wheel"):
        assert factors(lost)[id] == pytest.approx(factors(rated("steel-deck", same))[id], rel=1e-5)


def test_a_real_vehicle_has_its_allowed_loads():
    result = rated("steel-deck", ONE_LANE | {"rating.trucks": [CRANE]})
    C, D, L = by_hand()
    wheel = 16 * (C - D) / (1.75 * L)
    allowed = result["crane"].allowed(result["crane"].governing["inventory"])
    assert allowed == pytest.approx(
        {"wheel": wheel * KIP, "axle": 2 * wheel * KIP, "gross": 3 * wheel * KIP}, rel=1e-5
    )
    assert not result["hl-93"].allowed(result["hl-93"].governing["inventory"])


def scaled(member, factor):
    """The same deck under its design vehicle times the factor."""
    normal, changes = member.design_vehicle, {}
    for table, vehicle in (("vehicle", normal), ("overload", normal.overload)):
        if vehicle:
            changes[f"{table}.wheel"] = f"{factor * vehicle.wheel} N"
            changes[f"{table}.pressure"] = f"{factor * vehicle.pressure} MPa"
    return ratios(fiberdeck.check(member.changed(changes)))


def brought_to_one(member):
    """A wheel that the file gives has no tandem, so neither has the vehicle that is rated."""
    member = member.changed({"vehicle.wheel": f"{member.design_vehicle.wheel} N"})
    found = factors(fiberdeck.rate(member, vehicles="custom"))
    heaviest = (member.design_vehicle.overload or member.design_vehicle).wheel
    within = {id: x for id, x in found.items() if 2e3 < x * heaviest < 500e3}
    for id, factor in within.items():
        if (ratio := scaled(member, factor).get(id, 0)) != pytest.approx(1, abs=2e-3):
            # It jumps there, as a deflection does when the deck cracks.
            assert id.startswith(("deflection", "development")), (id, ratio)
            below, above = (scaled(member, factor * x).get(id, 0) for x in (0.999, 1.001))
            assert below <= 1 < above, id
    assert within
    light, heavy = scaled(member, 0.5), scaled(member, 2)
    passed = {id for id in light if light[id] <= 1 < heavy.get(id, 0)}
    assert passed - {"cut-off.top_extra"} <= found.keys()


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("kind", "code"), [case for case in CASES if case[0] != "beam"])
def test_a_vehicle_scaled_by_a_factor_brings_its_check_to_one(kind, code, seed):
    brought_to_one(fiberdeck.design(random_member(kind, code, seed)).member)


@pytest.mark.parametrize("seed", range(3))
def test_so_it_does_on_a_real_cross_section(seed):
    gone = dict.fromkeys(("stages", "permits", "barrier.line_load"))
    brought_to_one(fiberdeck.design(with_values(random_bridge(seed).file(), gone)).member)


def test_pedestrians_keep_their_load_at_both_levels():
    walk = {"start": "18 in", "end": "10 ft", "weight": "75 psf", "pedestrians": "400 psf"}
    median = {"start": "10 ft", "end": "11 ft"}
    changes = {"sidewalks": [walk | {"shielded": True}], "medians": [median]}
    member = fiberdeck.load(data("steel-deck", changes))
    brought_to_one(member)
    operating = factors(fiberdeck.rate(member), "operating")["flexure.negative"]
    lowered = member.changed({"loads.factors.live": 1.35})
    assert scaled(lowered, operating)["flexure.negative"] == pytest.approx(1, abs=2e-3)


def test_a_ratio_that_jumps_or_bends_is_still_met():
    assert crossing(lambda x: x**2 / 2, 1, 2) == pytest.approx(sqrt(2), rel=1e-6)
    assert 1.2999 < crossing(lambda x: 0.5 if x <= 1.3 else 1.5, 1, 2) <= 1.3


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        (ONE_LANE | {"rating": {"bottom_bar_loss": 0.9, "overlay": "6 in"}}, "flexure.positive"),
        # No wheel reaches this overhang.
        (
            {"barrier": {"width": "5 ft", "weight": "3.4 klf", "centroid": "0 in"}}
            | {"rating.condition": 0.6},
            "flexure.overhang",
        ),
    ],
)
def test_a_deck_that_fails_under_dead_load_says_so(changes, id, run, tmp_path):
    result = rated("steel-deck", changes)
    assert id in result.to_dict()["fails_under_dead_load"]
    assert factors(result)[id] == factors(result, "operating")[id] == 0
    assert min(r.factor for r in result.ratings) == 0
    fiberdeck.save(result.deck, tmp_path / "deck.toml")
    done = run("rate", tmp_path / "deck.toml")
    assert done.status == 1
    assert "Fails under dead load alone" in done.out


def test_vehicles_in_one_run_are_as_in_their_own_files():
    together = rated("beaver-creek", vehicles="all")
    assert [x.id for x in together.vehicles] == ["hl-93", "hs20", "hn-ho-72", "cl-625", "lm2"]
    for each in together.vehicles:
        assert rated("beaver-creek", {"loads.vehicle": each.id}).ratings == each.ratings
        assert {"punching.standard", "punching.fiberdeck"} <= each.information.keys()


def test_an_owners_moments_are_for_the_design_vehicle_alone():
    given = {"loads.analysis": "aashto-table", "loads.live_positive": "8 kip-ft/ft"}
    result = rated("steel-deck", given | {"barrier.line_load": True}, vehicles=["hl-93", "HS20"])
    assert result["hl-93"].ratings[0].parts[2] == pytest.approx(1.75 * 8 * KIP_FOOT / 304.8)
    assert result["hs20"].ratings == rated("steel-deck", vehicles="hs20").ratings


def test_a_profile_reaches_the_levels():
    amend = {"aashto-lrfd.rating": {"gamma_inventory": 2, "gamma_operating": 1.1}}
    result, (C, D, L) = rated("steel-deck", ONE_LANE | {"amend": amend}), by_hand()
    found = [factors(result, level)["flexure.positive"] for level in ("inventory", "operating")]
    assert found == pytest.approx((C - D) / L / np.array([2, 1.1]), rel=1e-5)
    usual = factors(rated("steel-deck", ONE_LANE))
    assert factors(result)["stress.positive"] == usual["stress.positive"]


def test_what_a_rating_must_warn_of():
    assert "rated by strips" in rated("empirical-deck").warnings[0]
    close = CRANE | {"axles": ["40 kip"] * 2, "spacings": ["4 ft"]}
    assert "takes only the heaviest" in rated("steel-deck", {"rating.trucks": [close]}).warnings[0]
    thin = rated("steel-deck", {"rating.top_cover": "1 in"})
    assert "cover.top" in thin.to_dict()["other_failures"]


@pytest.mark.parametrize(
    ("name", "changes", "place"),
    [
        ("tee-beam", {}, "kind"),
        ("beaver-creek-design", {}, "bars.bottom_main.size"),
        ("steel-deck", {"rating.vehicles": ["hl-39"]}, "rating.vehicles"),
        ("steel-deck", {"rating.thickness_loss": "3 in"}, "rating.thickness_loss"),
        ("steel-deck", {"rating.top_cover": "0.4 in"}, "rating.top_cover"),
        ("steel-deck", {"rating.top_cover": "6 in"}, "rating: geometry.thickness"),
        ("steel-deck", {"rating.condition": 85}, "rating.condition"),
        ("steel-deck", {"rating.trucks": [CRANE | {"spacings": []}]}, "rating.trucks[1].spacings"),
        ("steel-deck", {"rating.trucks": [CRANE, CRANE]}, "rating.trucks[2].name"),
        (
            "steel-deck",
            ONE_LANE | {"rating.trucks": [CRANE | {"gauge": "8 ft"}]},
            "rating.trucks[1]",
        ),
    ],
)
def test_bad_input_is_refused(name, changes, place):
    with pytest.raises(fiberdeck.InputError) as refusal:
        rated(name, changes)
    assert place in [problem.place for problem in refusal.value.problems]


def test_every_front_gives_the_same_factors(run, tmp_path):
    file, book = EXAMPLES / "rating-deck.toml", tmp_path / "rating.xlsx"
    done = run("rate", file, "--json", "--report", book)
    printed = json.loads(done.out)
    assert (done.status, printed) == (0, fiberdeck.rate(file).to_dict())
    sheets = CalamineWorkbook.from_path(book)
    summary, rows = (sheets.get_sheet_by_name(x).to_python() for x in ("Summary", "Ratings"))
    assert [row[6] for row in rows][1:] == pytest.approx(
        [each["factor"] for each in printed["ratings"]]
    )
    assert any("not live" in row[0] for row in summary)
    for ending in ("html", "pdf"):
        assert run("rate", file, "--report", tmp_path / f"rating.{ending}").status == 0
    lowest = f"{int(100 * printed['governing']['factor']) / 100:.2f}"
    assert f"Strength rates {lowest}" in (tmp_path / "rating.html").read_text(encoding="utf-8")


def test_a_sweep_ranks_an_inventory(tmp_path):
    table = tmp_path / "decks.csv"
    table.write_text("Bridge,Rating,rating.condition\nA,7,1\nB,5,0.85\nC,6,9\nD,6,0.9\nE,7,1\n")
    found = fiberdeck.sweep(data("steel-deck", ONE_LANE), table=table, mode="rate", jobs=2)
    rows = list(found.rows())
    assert [row["rank"] for row in rows] == [3, 1, None, 2, 3]
    assert (rows[2]["verdict"], rows[2]["Rating"]) == ("error", 6)
    C, D, L = by_hand(condition=0.85)
    assert rows[1]["rating.operating"] == pytest.approx((C - D) / (1.35 * L), rel=1e-5)


def test_an_inventory_may_name_the_state_of_its_decks_in_words(tmp_path):
    table = tmp_path / "decks.csv"
    table.write_text(
        "Bridge,fc (ksi),Condition factor,Overlay (in),rating.vehicles\n"
        'A,4,0.85,2,"hl-93, HS20-44"\n'
    )
    deck = data("steel-deck", ONE_LANE)
    (row,) = fiberdeck.sweep(deck, table=table, mode="rate").rows()
    C, D, L = by_hand(surface=0.025 + 0.150 * 2 / 12, condition=0.85)
    assert row["rating.hl-93.inventory"] == pytest.approx((C - D) / (1.75 * L), rel=1e-5)
    assert "rating.hs20.inventory" in row
    (checked,) = fiberdeck.sweep(deck, table=table, mode="check").rows()
    assert checked["Overlay (in)"] == 2


def test_the_chart_of_an_inventory_starts_with_the_weakest(tmp_path):
    table, chart = tmp_path / "decks.csv", tmp_path / "chart.svg"
    table.write_text("Bridge,rating.condition\nSound,1\nWeakest,0.4\nWeak,0.6\n")
    found = fiberdeck.sweep(data("steel-deck", ONE_LANE), table=table, mode="rate", chart=chart)
    assert [row["rank"] for row in found.rows()] == [3, 1, 2]
    assert re.findall(r"\b(?:Sound|Weakest|Weak)\b", chart.read_text()) == [
        "Weakest",
        "Weak",
        "Sound",
    ]


def test_one_vehicle_needs_no_list_and_may_be_named_as_the_results_name_it():
    (only,) = rated("steel-deck", {"rating.vehicles": "HN-HO"}).vehicles
    assert (only.id, only.name) == ("hn-ho-72", "HN-HO")


def test_a_vehicle_known_by_one_axle_gets_no_gross_weight():
    result = rated("steel-deck", {"vehicle.wheel": "20 kip", "permits": [{"wheel": "24 kip"}]})
    for each in result.vehicles:
        assert set(each.allowed(each.governing["inventory"])) == {"wheel", "axle"}


def test_end_bars_count_only_within_their_zone():
    def factors(zone):
        bars = {"bars.bottom_end": {"size": "#6", "every": 1, "zone": zone}} if zone else {}
        result = rated("steel-deck", ONE_LANE | {"loads.analysis": "plate"} | bars)
        assert not any(check.id.startswith("zone") for check in result.other_failures)
        return {r.id: r.factor for r in result.ratings if r.level == "inventory"}

    bare, short, half, whole = map(factors, (None, "1 ft", "2 ft", "15 ft"))
    # A zone that ends before the second row of stations leaves the free end as weak as with none.
    assert short["flexure.positive"] == pytest.approx(bare["flexure.end-positive"], rel=1e-4)
    assert short["flexure.positive"] < half["flexure.positive"] < whole["flexure.positive"]
    assert whole["flexure.positive"] == pytest.approx(bare["flexure.positive"], rel=1e-4)


def test_the_plate_takes_every_axle_and_rates_the_ends():
    close = {"name": "Pair", "axles": ["40 kip"] * 2, "spacings": ["4 ft"], "presence": [1]}
    trucks = [close, close | {"name": "One", "axles": ["40 kip"], "spacings": []}]
    plate = {"loads.analysis": "plate", "rating.trucks": trucks}
    result = rated("steel-deck", ONE_LANE | plate, vehicles=["pair", "one"])
    pair, one = (
        {r.id: r.factor for r in x.ratings if r.level == "inventory"} for x in result.vehicles
    )
    assert pair["flexure.positive"] < 0.8 * one["flexure.positive"]
    for id in ("flexure.end-positive", "flexure.bottom_distribution"):
        heavier = [trucks[1] | {"axles": [f"{40 * one[id]} kip"]}]
        again = rated("steel-deck", ONE_LANE | plate | {"rating.trucks": heavier}, vehicles="one")
        assert again.checked[id].ratio == pytest.approx(1, abs=2e-3)
