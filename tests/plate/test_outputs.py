"""A plate's report, schedule and drawing, and the studies that run it."""

import math
from functools import cache

import pytest
from designs import FOOT, INCH, KIP, checked, data
from random_plates import PLATE

import fiberdeck
from fiberdeck.members.checks.deck.plate_plan import PlatePlan

SMALL = PLATE | {"geometry.girders": 3, "plate.span": "40 ft"}
END_BARS = {
    "bars.top_end": {"size": "#6", "every": 1, "zone": "4 ft"},
    "bars.bottom_end": {"size": "#5", "every": 2, "zone": "3 ft"},
    "bars.top_end_distribution": {"size": "#5", "every": 2, "zone": "5 ft"},
}


@cache
def deck(skew):
    return checked("beaver-creek", SMALL | END_BARS | {"geometry.skew": f"{skew} deg"})


def test_the_report_draws_the_plate_and_says_what_it_is(tmp_path):
    assert deck(0).save_report(tmp_path / "report.html") == []
    text = (tmp_path / "report.html").read_text(encoding="utf-8")
    for words in (
        "Envelopes of the Wood-Armer moments",
        "by the strip and by the plate",
        "Mesh of 3 in",
        "not validated by tests",
    ):
        assert words in text


@pytest.mark.parametrize("skew", [0, -35])
def test_the_contours_peak_where_the_checks_do_and_the_mesh_has_settled(skew):
    result, slope = deck(skew), math.tan(math.radians(skew))
    plan = PlatePlan(result.member)
    bottom, top, *_ = plan.contours()
    ids = ["end-positive"], ["end-negative", "end-overhang"]
    for found, own in zip((bottom, top), ids, strict=True):
        peak = found.governing[-1]
        assert peak.moment == pytest.approx(max(result[f"flexure.{id}"].demand for id in own), 1e-6)
        at = abs(found.x - peak.x) + abs(found.y - peak.y) < 0.01
        assert found.moments[at] == pytest.approx(peak.moment, rel=1e-6)
        assert min(math.hypot(x - peak.x, y - peak.y) for x, y, *_ in peak.tyres) < 6 * FOOT
        assert all(0 <= y - x * slope <= 40 * FOOT for x, y, *_ in peak.tyres)
    for each in plan.refinements():
        assert each.finer == pytest.approx(each.used, rel=0.02, abs=0.02 * KIP)


@pytest.mark.parametrize("skew", [0, -35])
def test_end_bars_cover_their_zones_in_the_schedule(skew, tmp_path):
    schedule, slope = fiberdeck.schedule(deck(skew)), math.tan(math.radians(skew))
    runs = {name: [r for r in schedule.runs if r.name == name] for name in ("top_main", "top_end")}
    for x in (3 * FOOT, 10 * FOOT, 18 * FOOT):
        main, added = (
            {y for r in each for y in r.at if r.pieces[0].start <= x <= r.pieces[-1].end}
            for each in runs.values()
        )
        zones = {y for y in main if abs(y - x * slope - 20 * FOOT) > 16 * FOOT}
        assert len(zones) > 20
        assert zones <= added < main
        assert not any(abs(y - x * slope - 20 * FOOT) < 12 * FOOT for y in added)
    (along,) = (item for item in schedule.items if item.run.name == "top_end_distribution")
    assert along.count == 2 * math.ceil((math.ceil((254 - 4) / 6) + 1) / 2)
    assert along.length > 5 * FOOT + 20 * 0.625 * INCH - 3 * INCH
    assert len({item.mark for item in schedule.items}) == len(schedule.items) < 30
    fiberdeck.save_drawing(deck(skew), tmp_path / "deck.dxf")
    assert "from each end" in (tmp_path / "deck.dxf").read_text(encoding="utf-8")


def test_compare_gives_each_alternative_its_own_end_bars():
    changes = SMALL | END_BARS | {"compare.alternatives": ["steel", "frp"]}
    found = fiberdeck.compare(data("beaver-creek-design", changes))
    members = [each.result.member for each in found.alternatives]
    assert all(each.result.ok for each in found.alternatives)
    assert all(member.bars.top_end for member in members)


def test_a_sweep_varies_the_plate():
    vary = {"plate.ends": ["free", "supported"]}
    file = data("beaver-creek", SMALL | {"sweep": {"mode": "check", "vary": vary}})
    free, supported = fiberdeck.sweep(file).to_dict()["rows"]
    assert "fatigue.end-negative" in free["failed"]
    assert "fatigue.end-negative" not in (supported["failed"] or "")
