"""Layouts that an engineer would draw, and the options on which owners differ."""

import itertools
from math import sqrt

import pytest
from designs import INCH, checked, data, designed, shown
from pytest import approx
from scipy.optimize import brentq

import fiberdeck
from fiberdeck.schema import with_values

MATS = ("bottom_main", "top_main", "bottom_distribution", "top_distribution")
DECK = "beaver-creek-design"
STRONG = {f"bars.{mat}.product": "astm-d8505" for mat in MATS} | {
    "bars.bottom_main.cover": "1.25 in"
}


def bars(result):
    layers = [result.member.layer(mat) for mat in MATS]
    return [int(each.size[1:]) for each in layers], [each.spacing / INCH for each in layers]


def is_practical(sizes, spacings):
    return (
        spacings[0] == approx(spacings[1])
        and abs(sizes[0] - sizes[1]) <= 1
        and sizes[2] <= sizes[0]
        and sizes[3] <= sizes[1]
        and min(spacings) > 4 - 1e-9
    )


@pytest.mark.parametrize(("feet", "top_cover"), [(6, 2), (9, 2.75)])
def test_the_search_is_exact(feet, top_cover):
    """Every practical layout on a small grid is tried in order of volume, until one passes."""
    grid = {"sizes": ["#4", "#5", "#6"], "spacing_step": "1.5 in", "greatest_spacing": "7.5 in"}
    changes = STRONG | {"geometry.spacing": f"{feet} ft", "bars.top_main.cover": f"{top_cover} in"}
    deck = data(DECK, changes | {f"design.{key}": value for key, value in grid.items()})
    areas = {4: 0.20, 5: 0.31, 6: 0.44}
    layouts = [
        (sum(areas[size] / s for size, s in zip(sizes, spacings, strict=True)), sizes, spacings)
        for sizes in itertools.product(areas, repeat=4)
        for spacings in itertools.product((3, 4.5, 6, 7.5), repeat=4)
        if is_practical(sizes, spacings)
    ]

    def passes(sizes, spacings):
        given = {f"bars.{mat}.size": f"#{size}" for mat, size in zip(MATS, sizes, strict=True)}
        given |= {f"bars.{mat}.spacing": f"{s} in" for mat, s in zip(MATS, spacings, strict=True)}
        return fiberdeck.check(with_values(deck, given)).ok

    least = next(volume for volume, *layout in sorted(layouts) if passes(*layout))
    result = fiberdeck.design(deck)
    assert is_practical(*bars(result))
    assert result.details["volume.bars"].value / INCH == approx(least)
    leanest = fiberdeck.design(with_values(deck, {"design.layout": "leanest"}))
    assert result.design.premium == approx(least * INCH / leanest.details["volume.bars"].value - 1)


def test_each_rule_can_be_changed():
    hybrid = designed("hybrid-deck", {"design.same_spacing": False})
    assert bars(hybrid)[1][0] > bars(hybrid)[1][1]
    assert len(set(bars(designed("hybrid-deck", {"design.one_size": True}))[0])) == 1
    assert len(set(bars(designed("hybrid-deck", {"design.size_difference": 0}))[0][:2])) == 1
    assert min(bars(designed(DECK, STRONG | {"design.least_spacing": "6 in"}))[1]) >= 6
    sizes, _ = bars(designed(DECK, {"design.lighter_distribution": False}))
    assert sizes[2] > sizes[0]


def test_sizes_apart_are_counted_on_the_standard_sizes():
    result = designed("hybrid-deck", {"design.sizes": ["#4", "#6"]})
    assert len(set(bars(result)[0][:2])) == 1


def test_a_rule_that_leaves_no_design_is_named_and_dropped(run, tmp_path):
    deck = fiberdeck.load(data(DECK, {"design.sizes": ["#4"], "geometry.spacing": "9 ft"}))
    result = fiberdeck.design(deck)
    _, spacings = bars(result)
    assert result.ok
    assert result.to_dict()["design"]["dropped_rules"] == ["design.least_spacing"]
    assert spacings[0] == spacings[1] < 4
    fiberdeck.save(deck, tmp_path / "deck.toml")
    assert "no spacing is under 4 in" in run("design", tmp_path / "deck.toml").out


def test_a_given_spacing_is_shared_even_off_the_steps():
    assert bars(designed(DECK, {"bars.top_main.spacing": "4.3 in"}))[1][:2] == approx([4.3, 4.3])


def test_without_prices_the_thinnest_deck_that_passes_is_taken():
    result = designed(DECK, {"geometry.thickness": "7 in to 12 in"})
    thickness = result.member.geometry.thickness / INCH
    thinner = designed(DECK, {"geometry.thickness": f"{thickness - 0.25} in"})
    assert result.ok
    assert is_practical(*bars(result))
    assert not thinner.ok or thinner.design.dropped


def test_the_end_of_a_range_is_not_reported_as_the_standards_minimum():
    summary = " ".join(str(designed(DECK, {"geometry.thickness": "11 in to 12 in"})).split())
    assert "11 in Chosen The thinnest in the range" in summary


def test_given_values_are_not_reported_as_chosen(run, tmp_path):
    given = {
        "bars.top_main.size": "#5",
        "bars.top_main.spacing": "4 in",
        "bars.bottom_main.size": "#5",
    }
    fiberdeck.save(fiberdeck.load(data(DECK, given)), tmp_path / "deck.toml")
    lines = run("design", tmp_path / "deck.toml", "--units", "si").out.splitlines()
    top, bottom = (
        next(x for x in lines if x.startswith(name)) for name in ("Top main", "Bottom main")
    )
    assert top.split()[2:] == ["#5", "at", "101.6", "mm", "Given"]
    assert "Size given" in bottom


def test_design_says_when_it_could_not_choose():
    assert "Nothing is left open" in designed("beaver-creek").design.notes[0]
    held = designed(DECK, {"bars.top_main.size": "#4", "bars.top_main.spacing": "12 in"})
    assert not held.ok
    assert "top main" in held.design.notes[0]
    rows = fiberdeck.sweep(data("beaver-creek"), vary={"spacing": ["7 ft"]}).to_dict()["rows"]
    assert "Nothing is left open" in str(rows[0]["warnings"])


def test_a_steady_table_has_no_size_that_jumps_back():
    def sizes(**options):
        deck = data(DECK, STRONG | {"design.layout": "leanest"})
        table = fiberdeck.sweep(deck, vary={"spacing": "6 to 10 ft by 6 in"}, jobs=1, **options)
        assert table.ok
        return [[row["layout"][f"bars.{mat}.size"] for row in table.records] for mat in MATS]

    assert any(each != sorted(each) for each in sizes())
    assert all(each == sorted(each) for each in sizes(steady=True))
    with pytest.raises(fiberdeck.InputError, match="range of spans"):
        fiberdeck.sweep(data(DECK), vary={"fc": ["5 ksi"]}, steady=True)


STEEL = {f"bars.{mat}.product": "epoxy-60" for mat in MATS} | {"geometry.sacrificial": "1 in"}


@pytest.mark.parametrize(
    ("face", "h", "d_c"), [("structural", 8.25, 1.5625), ("finished", 9.25, 2.5625)]
)
def test_crack_control_may_count_the_sacrificial_cover(face, h, d_c):
    deck = checked("beaver-creek", STEEL | {"provisions.crack_cover": face})
    stress = shown(deck, "stress.negative")["demand"]
    spacing = 700 * 0.75 / ((1 + d_c / (0.7 * (h - d_c))) * stress) - 2 * d_c
    assert shown(deck, "crack.negative")["capacity"] == approx(spacing)


def test_distribution_bars_may_follow_the_main_bars_required():
    changes = STEEL | {"provisions.distribution_basis": "required", "provisions.steel_exposure": 1}
    deck, d = checked("beaver-creek", changes), 8.25 - 1.3125
    moment = 12 * shown(deck, "flexure.positive")["demand"]
    area = brentq(lambda A: 0.9 * A * 60 * (d - A * 60 / (1.7 * 6 * 12)) - moment, 0.1, 2)
    n_rho = 29_008 / (120_000 * 0.145**2 * 6**0.33) * area / (12 * d)
    lever = d * (1 - (sqrt(2 * n_rho + n_rho**2) - n_rho) / 3)
    assert 12 * deck.to_dict()["effects"]["service.positive"]["value"] / (area * lever) < 36
    assert shown(deck, "distribution.bottom")["demand"] == approx(0.67 * area, rel=1e-4)


def test_a_practical_beam_has_room_at_its_laps():
    def clear(result, face):
        bars = getattr(result.member.bars, face)
        d_b = int(bars.size[1:]) / 8
        return (16 - 2 * 2 - d_b) / (bars.count / bars.rows - 1) - 2 * d_b

    roomy, crowded = (designed("tee-beam", {"design.lap_room": x}) for x in (None, False))
    assert roomy.ok
    assert min(clear(crowded, face) for face in ("bottom", "top")) < 1.5
    assert min(clear(roomy, face) for face in ("bottom", "top")) >= 1.5
