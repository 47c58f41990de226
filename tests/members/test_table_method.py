"""The owner's table method, against AASHTO's Table A4-1."""

import csv

import pytest
from deck_by_hand import Deck, printed
from pytest import approx

import fiberdeck

OFFSETS = (0, 3, 6, 9, 12, 18, 24)
UNLIKE = {(4.5, 24), (4.75, 24), (5.0, 24)}


def by_table(feet=8, offset=3, changes=None):
    own = {"loads.analysis": "aashto-table", "geometry.girder": "box"}
    own["geometry.flange"] = f"{min(2 * offset, 12 * feet - 1e-3)} in"
    return Deck(5, 12 * feet, 27).file(own | (changes or {}))


def test_every_cell_of_the_table(public):
    with public("aashto-table-a4-1.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    errors, warned = {}, set()
    for row in rows:
        feet = float(row["spacing_ft"])
        for offset in OFFSETS:
            result = fiberdeck.check(by_table(feet, offset))
            for region, column in (("positive", "positive"), ("negative", f"negative_{offset}in")):
                live = result.effects[f"live.{region}"].to_dict("us")["value"]
                errors[feet, offset if region == "negative" else None] = live / float(row[column])
            if any("Look the negative moment up" in warning for warning in result.warnings):
                warned.add((feet, offset))
    assert len(errors) == 360
    assert {cell for cell, ratio in errors.items() if not 0.99 <= ratio <= 1.055} <= UNLIKE
    assert warned == UNLIKE


def test_dead_load_is_a_tenth_of_w_s_squared():
    forms = {"start": "27 in", "end": "411 in", "weight": "15 psf", "type": "dc"}
    effects = printed(by_table(changes={"loads.area": [forms]}))["effects"]
    for region in ("positive", "negative"):
        dead, surfacing = (0.150 * 9 / 12 + 0.015) * 6.4, 0.025 * 6.4
        live = effects[f"live.{region}"]["value"]
        expected = 1.25 * dead + 1.5 * surfacing + 1.75 * live
        assert effects[f"strength.{region}"]["value"] == approx(expected)


def test_skewed_bars_take_the_row_of_their_own_span():
    skewed = printed(by_table(9 * 0.96, 0, {"geometry.skew": "16.260205 deg"}))["effects"]
    square = printed(by_table(9, 0))["effects"]
    for id in ("strength.positive", "strength.negative"):
        assert skewed[id]["value"] == approx(square[id]["value"], rel=1e-4)


STAGE = {"girders": [1, 2], "overhang": "4 ft", "barrier": {"width": "1 ft", "weight": "0.4 klf"}}


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"geometry.girders": 2, "geometry.spacing": "14 ft"}, "geometry.girders"),
        ({"geometry.girders": 3, "geometry.spacing": "6.5 ft"}, "geometry.girders"),
        ({"geometry.spacing": "15.5 ft"}, "geometry.spacing"),
        ({"geometry.spacing": "3.9 ft"}, "geometry.spacing"),
        (
            {"geometry.spacing": None, "geometry.spacings": ["8 ft", "9 ft"] * 2},
            "geometry.spacings",
        ),
        ({"geometry.overhang": "20 in"}, "geometry.overhang"),
        ({"geometry.overhang": "61 in"}, "geometry.overhang"),
        ({"geometry.flange": "50 in"}, "geometry.flange"),
        ({"vehicle.wheel": "20 kip"}, "loads.analysis"),
        ({"loads.strip_width": "5 ft"}, "loads.strip_width"),
        ({"loads.line": [{"at": "9 ft", "weight": "0.2 klf"}]}, "loads.line[1]"),
        ({"stages": [STAGE]}, "stages[1]"),
    ],
)
def test_a_deck_outside_the_conditions_is_refused(changes, place):
    with pytest.raises(fiberdeck.InputError, match='analysis = "continuous"') as caught:
        fiberdeck.check(by_table(changes=changes))
    assert [problem.place for problem in caught.value.problems] == [place]
