"""The empirical method, against decks worked by hand."""

import math

import pytest
from designs import FOOT, INCH, checked, data, designed, in_si, ratios, shown

import fiberdeck
from fiberdeck.members.tables.deck.bars import MATS
from fiberdeck.report.member.outcome import verdict

STEEL = {
    "method": "empirical",
    "geometry.overhang": "3.5 ft",
    "bars.bottom_main.spacing": "13 in",
    "bars.top_main.spacing": "10 in",
    "bars.top_main.size": "#4",
    "bars.top_extra": {"size": "#6", "every": 1},
    "bars.bottom_distribution.size": "#5",
    "bars.bottom_distribution.spacing": "13 in",
    "bars.top_distribution.spacing": "13 in",
    "provisions.steel_exposure": 1,
}
OPEN = {f"bars.{mat}.{key}": None for mat in MATS for key in ("size", "spacing")}


def numbers(result, id):
    return pytest.approx((shown(result, id)["demand"], shown(result, id)["capacity"]), rel=1e-3)


def test_a_steel_deck_by_hand():
    # 8 in without the sacrificial layer. S = 8 ft - 12 in + 6 in. The core is 8.5 - 2.5 - 1 in.
    result = checked("steel-deck", STEEL)
    assert result.ok
    assert not result.cautions
    for id, expected in {
        "empirical-area.bottom_main": (0.27, 0.31 * 12 / 13),
        "empirical-area.bottom_distribution": (0.27, 0.31 * 12 / 13),
        "empirical-area.top_main": (0.18, 0.20 * 12 / 10),
        "empirical-area.top_distribution": (0.18, 0.20 * 12 / 13),
        "empirical-spacing.top_main": (10, 18),
        "condition.depth": (7, 8),
        "condition.core": (4, 5),
        "condition.length": (7.5, 13.5),
        "condition.slender": (7.5, 12),
        "condition.stocky": (4, 7.5),
        "condition.overhang": (40 / 12, 3.5),
        "condition.grade": (60, 60),
    }.items():
        assert numbers(result, id) == expected, id
    gaps = {check.id for check in result.gaps}
    assert gaps >= {"condition.composite", "condition.diaphragms", "condition.curing"}


def test_a_gfrp_deck_by_hand():
    result, d = checked("empirical-deck"), 8.5 - 1.75 - 0.875 / 2
    assert result.ok
    assert numbers(result, "empirical-area.bottom_main") == (870 * d / 6500, 0.60 * 12 / 8)
    assert numbers(result, "empirical-area.top_main") == (0.0035 * 12 * d, 0.31 * 12 / 11)
    assert numbers(result, "empirical-area.top_distribution") == (0.0035 * 12 * d, 0.31)
    assert numbers(result, "empirical-spacing.top_main") == (11, 12)
    assert numbers(result, "condition.overhang") == (3 * 8.5 / 12, 3)
    assert numbers(result, "clear-spacing.bottom_main_end") == (1.5, 8 / 2 - 0.875)
    assert "aashto-gfrp-2018.empirical" in result.rests_on
    assert "is doubtful, and gives different bars" in result.to_dict()["cautions"][0]
    si = fiberdeck.check(in_si(data("empirical-deck")))
    assert ratios(si)["empirical-area.bottom_main"] == pytest.approx(870 * d / 6500 / 0.9)


def test_a_hybrid_takes_each_layers_own_rule():
    result = checked("empirical-deck", {"bars.bottom_main.product": "epoxy-60"})
    assert shown(result, "empirical-area.bottom_main")["demand"] == pytest.approx(0.27)
    assert shown(result, "empirical-area.top_main")["demand"] == pytest.approx(0.042 * 6.3125)


def test_the_overhang_is_as_usual_and_the_strips_ratios_are_information():
    hit = {"collision": {"moment": "12 kip-ft/ft", "tension": "4 kip/ft", "level": "TL-3"}}
    result = checked("empirical-deck", hit)
    own, strip = ratios(result), ratios(checked("empirical-deck", hit | {"method": "strip"}))
    told = {id[6:]: x.value for id, x in result.information.items() if id.startswith("strip.")}
    assert {"flexure.overhang", "collision.overhang", "cover.top"} <= own.keys()
    assert {"flexure.negative", "punching.wheel", "distribution.bottom"} <= told.keys()
    assert {id: (own | told)[id] for id in strip} == pytest.approx(strip)


WEAK = {"material": "steel", "strength": "50 ksi"}
MISSED = {
    "strength": {"concrete.strength": "3.9 ksi"},
    "depth": {"geometry.thickness": "7.4 in", "bars.top_main.cover": "2 in"},
    "uniform": {"geometry.tip_thickness": "8 in"},
    "core": {"bars.bottom_main.cover": "2.1 in"},
    "length": {
        "geometry.spacing": "16 ft",
        "geometry.thickness": "11 in",
        "geometry.overhang": "5 ft",
    },
    "slender": {"geometry.spacing": "12.6 ft"},
    "stocky": {
        "geometry.spacing": None,
        "geometry.girders": None,
        "geometry.spacings": ["8 ft", "4.4 ft"],
    },
    "overhang": {"geometry.overhang": None, "geometry.overhangs": ["3.5 ft", "3.3 ft"]},
    "wheel": {"vehicle.wheel": "20 kip"},
    "grade": {"products.weak": WEAK, "bars.top_distribution.product": "weak"},
}


@pytest.mark.parametrize("name", MISSED)
def test_a_deck_that_misses_a_condition_never_passes(name):
    result = checked("steel-deck", STEEL | MISSED[name])
    failed = [c.id for c in result.checks if c.status == "fail" and c.id.startswith("condition")]
    assert failed == [f"condition.{name}"]
    assert result.verdict == "fail"
    assert "use the strip method" in next(verdict(result)).headline
    assert not designed("steel-deck", STEEL | MISSED[name] | OPEN).ok


def test_an_overload_vehicle_is_a_design_wheel_too():
    result = checked("steel-deck", STEEL | {"loads.vehicle": "hn-ho-72"})
    assert numbers(result, "condition.wheel") == (120 / 4.44822, 16)
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("beaver-creek-panels", {}, "cast in place"),
        ("new-zealand-deck", {}, "Only the AASHTO"),
        ("grid-deck", {}, "bars of steel and of GFRP"),
        (
            "steel-deck",
            {"amend": {"aashto-lrfd.empirical-conditions": {"waived": "No"}}},
            "waive",
        ),
    ],
)
def test_what_the_method_cannot_take_is_refused(name, changes, words):
    with pytest.raises(fiberdeck.InputError, match=words):
        checked(name, changes | {"method": "empirical"})


def test_reliability_refuses_it():
    with pytest.raises(fiberdeck.InputError, match="arching"):
        fiberdeck.reliability(data("empirical-deck"))


def test_loads_that_the_method_ignores_are_named():
    loads = {"permits": [{"wheel": "20 kip"}], "loads.line": [{"at": "9 ft", "weight": "1 klf"}]}
    gaps = {check.id for check in checked("steel-deck", STEEL | loads).gaps}
    assert gaps >= {"permits.spans", "line-loads.spans"}


def test_design_gives_the_least_areas():
    # In half inches, 0.31 x 12/13.5 is nearest above 0.27, and 0.20 x 12/13 above 0.18.
    result = designed("steel-deck", STEEL | OPEN | {"design.sizes": ["#4", "#5", "#6"]})
    assert result.ok
    assert shown(result, "empirical-area.bottom_main")["capacity"] == pytest.approx(3.72 / 13.5)
    assert shown(result, "empirical-area.top_distribution")["capacity"] == pytest.approx(2.4 / 13)


def test_end_zones_start_beyond_25_degrees_and_count_in_the_quantities():
    square, skewed = (
        checked("empirical-deck", {"geometry.skew": skew, "bars.top_extra": None}).details
        for skew in ("25 deg", "-26 deg")
    )
    assert "zone.doubled" not in square
    assert skewed["zone.doubled"].value == pytest.approx(100 * INCH)
    share = skewed["volume.bars"].value / square["volume.bars"].value
    assert share == pytest.approx(1 + 2 * 100 / 1440)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"geometry.skew": "-50 deg"},
        {"geometry.length": "18 ft"},
        {"geometry.skew": "26 deg", "geometry.spacing": "13 ft", "geometry.length": "45 ft"},
    ],
)
@pytest.mark.parametrize("stock", ["60 ft", "15 ft"])
def test_the_schedule_has_twice_the_bars_at_every_point_of_the_end_zones(changes, stock):
    result = checked("empirical-deck", changes)
    geometry, zone = result.member.geometry, result.details["zone.doubled"].value
    runs, slope = fiberdeck.schedule(result, stock_length=stock).runs, math.tan(geometry.skew)
    assert max(each.length for run in runs for each in run.pieces) <= int(stock[:2]) * FOOT + 0.01

    def lines(name, x, s):
        """Where those lie that reach x across the deck, or s along it."""
        reach = ((run, s if run.along else x) for run in runs if run.name == name)
        return [
            at
            for run, place in reach
            if run.pieces[0].start <= place <= run.pieces[-1].end
            for at in run.at
        ]

    for mat in MATS:
        for x in (3 * FOOT, geometry.width / 2, geometry.width - 3 * FOOT):
            for start, end in ((FOOT, zone), (geometry.length - zone, geometry.length - FOOT)):
                for s in (start, end):
                    at = sorted(lines(mat, x, s) + lines(mat.replace("_", "_end_"), x, s))
                    if mat.endswith("main"):
                        at = [y for y in at if start <= y - x * slope <= end]
                    gaps = [b - a for a, b in zip(at, at[1:], strict=False)]  # noqa: RUF007
                    assert 0 < min(gaps) <= max(gaps) <= result.member.layer(mat).spacing / 2 + 1e-6
    if not changes:
        assert not lines("top_end_distribution", 0, geometry.length / 2)


def test_compare_sets_the_methods_side_by_side():
    deck = data("empirical-deck", {"compare.alternatives": ["steel"], "design.sizes": ["#4", "#5"]})
    found = fiberdeck.compare(deck)
    assert [(x.name, x.title) for x in found.alternatives] == [
        ("steel-strip", "Steel (strip)"),
        ("steel", "Steel (empirical)"),
    ]
    strip, empirical = (x.result.details["volume.bars"].value for x in found.alternatives)
    assert empirical < strip
    both = fiberdeck.compare(deck | {"method": "strip"}, both_methods=True)
    assert both["steel-empirical"].result.details["volume.bars"].value == pytest.approx(empirical)
