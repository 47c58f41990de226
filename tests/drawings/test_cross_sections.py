"""The schedules of real cross-sections, against hand counts."""

import math

import pytest
from designs import FOOT, INCH, checked, designed
from detailed_decks import PIERS, skewed, staged
from pytest import approx

from fiberdeck.api.drawings import schedule
from fiberdeck.members.schedule.runs import laps_of

COS = math.cos(math.radians(20))


def rows(result, name, stock="60 ft"):
    bars = schedule(result, stock_length=stock).to_dict()["bars"]
    own = (bar for bar in bars if bar["bars"] == name)
    return [(bar["count"], round(bar["length"]["value"], 2), bar["where"]) for bar in own]


def lap_centres(result, name, stock=None):
    """In feet along the bars, for each way in which the layer is cut."""
    runs = (run for run in schedule(result, stock_length=stock).runs if run.name == name)
    return [[(a + b) / 2 / FOOT for a, b in laps_of(run.pieces)] for run in runs]


def test_bars_along_a_skew():
    deck = skewed()
    # Square to the bars the deck is 1440 cos 20 = 1353.2 in long: 338 spaces of at most 4 in.
    assert rows(deck, "bottom_main") == [(339, round(480 / COS - 4, 2), "")]
    # 476 in is 87 spaces. The end covers are square to the ends, and two laps are added.
    last = round(1440 - 4 / COS + 2 * 42 - 2 * 720, 2)
    assert sum(n * x for n, x, _ in rows(deck, "top_distribution")) == approx(88 * (1440 + last))


def test_each_edge_has_its_own_extra_bars():
    deck = skewed({"bars.top_extra.every": 2})
    left, right = (deck.details[f"length.top_extra-{x}"].value / INCH for x in ("left", "right"))
    assert left > right + 1
    expected = [(170, math.ceil(left), "left edge"), (170, math.ceil(right), "right edge")]
    assert rows(deck, "top_extra") == expected


def test_an_edge_without_an_overhang_has_no_extra_bars():
    deck = skewed({"geometry.overhangs": ["0 ft", "7 ft"], "collision": None})
    assert [where for *_, where in rows(deck, "top_extra")] == ["right edge"]


@pytest.mark.parametrize("skew", ["45 deg", "-45 deg"])
def test_square_bars_are_cut_in_series(skew):
    bars = schedule(skewed({"geometry.skew": skew}), stock_length="60 ft").to_dict()["bars"]
    whole, cut = (bar for bar in bars if bar["bars"] == "bottom_main")
    # From one 24 in bar to the other is 1440 - 4 sqrt 2 + 476 - 48 = 1862.3 in, or 466 spaces. At
    # 45 degrees each bar is one space longer than the last, and 114 are shorter than 476 in.
    step = (1868 - 4 * math.sqrt(2)) / 466
    series = {key: x["value"] if isinstance(x, dict) else x for key, x in cut["series"].items()}
    expected = {"sets": 2, "bars": 114, "shortest": 24, "longest": 24 + 113 * step, "step": step}
    assert series == approx(expected, rel=1e-5)
    assert (whole["count"], whole["length"]["value"]) == (467 - 228, approx(476))
    assert cut["where"] == "both ends"
    assert cut["length"]["value"] == approx(24 + 113 * step / 2, rel=1e-5)


def test_a_series_says_at_which_end_it_lies():
    # The right edge lies further along, so the near end leaves short bars at the left edge.
    deck = skewed({"geometry.skew": "45 deg", "bars.top_main.hooked": True})
    cut = {(i.where, i.shape) for i in schedule(deck).items if i.series and "left" in i.where}
    assert cut == {("left edge, near end", "hook at one end"), ("left edge, far end", "straight")}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        PIERS,
        {"geometry.skew": "0 deg", "bars.top_extra.every": 3},
        {"geometry.skew": "-60 deg", "geometry.length": "50 ft"},
        {"geometry.main_bars": "square"}
        | PIERS
        | {"bars.bottom_pier": {"size": "#4", "between": 2}},
    ],
)
@pytest.mark.parametrize("stock", ["25 ft", "150 ft"])
def test_without_its_laps_it_is_what_compare_prices(changes, stock):
    deck = skewed(changes)
    bars = schedule(deck, stock_length=stock)
    volume = sum(item.count * item.length * item.run.bar.area for item in bars.items)
    volume -= sum(run.lines * run.laps * (run.lap or 0) * run.bar.area for run in bars.runs)
    # What is left is the end covers, and the line that closes each layer.
    area = deck.member.geometry.width * deck.member.length
    assert volume / area == approx(deck.details["volume.bars"].value, rel=0.02)
    assert max(item.piece.length for item in bars.items) < float(stock[:-3]) * FOOT + 1e-6


def test_bottom_bars_are_bent_up_under_a_taper():
    deck = skewed({"geometry.skew": "0 deg", "geometry.tip_thickness": "8 in"})
    bar = schedule(deck).to_dict()["bars"][0]
    # The soffit rises 3 in over 44 in and over 32 in, and is above the deck's for half of each.
    rises = 1.5 * 20 / 22, 1.5 * 14 / 16
    sizes = {key: size["value"] for key, size in bar["dimensions"].items()}
    assert bar["shape"] == "bent up at each end"
    assert sizes == approx({"A": 476, "D": 20, "E": rises[0], "F": 14, "G": rises[1]}, rel=1e-5)
    length = 442 + math.hypot(20, rises[0]) + math.hypot(14, rises[1])
    assert bar["length"]["value"] == approx(length, rel=1e-5)


def test_an_overhang_thinner_than_the_deck_is_warned_of():
    assert "need a crank" in schedule(skewed({"geometry.overhang_thickness": "8.5 in"})).warnings[0]


def test_pier_bars():
    # One in each of 87 spaces, over two piers.
    assert rows(skewed(PIERS), "top_pier") == [(174, 360, "")]
    long = skewed(PIERS | {"pier.length": "50 ft"})
    assert all(abs(x - 60) > 4 for line in lap_centres(long, "top_pier") for x in line)


def test_bars_stand_out_of_a_construction_joint():
    deck = staged([1, 5], [6, 9], overhang="45.5 in")
    # The joint is at 36 + 4 x 91 + 45.5 = 445.5 in. The next bars start 2 in beyond it.
    assert rows(deck, "top_main") == [(264, 445.5 + 30, "stage 1"), (264, 798 - 447.5, "stage 2")]
    # Each pour has a line at both its edges: 441.5 in and 350.5 in, in spaces of at most 6 in.
    assert [(n, where) for n, _, where in rows(deck, "top_distribution", "90 ft")] == [
        (75, "stage 1"),
        (60, "stage 2"),
    ]


def test_the_stage_built_first_has_the_projecting_bars():
    # Its joint is at 376 in. The later stage overlaps it, and so adds no joint.
    deck = staged([5, 9], [1, 5])
    assert rows(deck, "top_main") == [(264, 372, "stage 2"), (264, 798 - 374 + 30, "stage 1")]


def test_a_closure_pour():
    # From 333 in to 376 in, with the lap in its middle.
    deck = staged([1, 4], [5, 9])
    assert [length for _, length, _ in rows(deck, "top_main")] == [367.5, 458.5]
    assert not schedule(deck).warnings
    narrow = schedule(staged([1, 4], [5, 9], overhang="3 ft"))
    assert (
        "The closure pour is 19 in wide, and the laps of the main bars need 34 in"
        in (narrow.warnings[0])
    )


def test_laps_are_staggered_where_the_bars_carry_little():
    deck = skewed({"geometry.skew": "0 deg"})
    assert lap_centres(deck, "bottom_main", "35 ft") == [[approx(29)], [approx(11.5)]]
    # The outer midspans, at 7.75 ft and 33 ft, are crowded by the extra bars.
    assert lap_centres(deck, "top_main", "38 ft") == [[approx(24.75)], [approx(16)]]
    laps = schedule(deck, stock_length="35 ft").to_dict()["laps"]
    assert all(lap["staggered"] and lap["placed"] and lap["room"] for lap in laps.values())
    assert laps["top_main"]["clear_spacing"]["value"] == approx(4 - 2 * 0.5)


def test_laps_that_cannot_be_as_they_should_are_warned_of():
    said = " ".join(schedule(skewed(), stock_length="13 ft").warnings)
    assert "The laps of the top main bars are not staggered" in said
    said = " ".join(schedule(skewed(), stock_length="8 ft").warnings)
    assert "too short to keep the laps of the top main bars away from a support" in said
    tight = schedule(checked("beaver-creek", {"bars.top_main.spacing": "2.5 in"}))
    assert "top main bars: 1.25 in clear, where 1.5 in is needed" in tight.warnings[0]
    assert not tight.to_dict()["laps"]["top_main"]["room"]


def test_a_beams_laps_are_staggered():
    beam = designed("tee-beam", {"bars.bottom.count": 5})
    first, second = (run for run in schedule(beam).runs if run.name == "bottom")
    assert (first.lines, second.lines) == (3, 2)
    assert all(b < c or d < a for a, b in laps_of(first.pieces) for c, d in laps_of(second.pieces))


def test_a_skewed_panel():
    panel = checked("beaver-creek-panels", {"geometry.skew": "20 deg"})
    # 82 cos 20 - 4 = 73.1 in is 19 spaces.
    assert rows(panel, "top_main") == [(20, round(527 / COS - 4, 2), "")]
    assert rows(panel, "top_distribution") == [(89, round(82 - 4 / COS, 2), "")]
