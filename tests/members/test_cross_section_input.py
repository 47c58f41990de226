"""A cross-section that cannot be built is refused, with its place, its cause and a remedy."""

import pytest
from deck_by_hand import Deck
from designs import EXAMPLES

import fiberdeck

HIT = {"moment": "12 kip-ft/ft", "tension": "4 kip/ft"}
PIPE = {"at": "2 ft", "weight": "1 klf"}
LISTED = {"geometry.spacing": None, "geometry.girders": None}


def strip(start, end):
    return {"start": f"{start} ft", "end": f"{end} ft", "weight": "80 psf"}


def stage(*girders, overhang=4):
    barrier = {"width": "12 in", "weight": "0.4 klf"}
    return {"girders": list(girders), "overhang": f"{overhang} ft", "barrier": barrier}


# The deck is 31 ft wide, on four girders, with barriers of 1.5 ft.
BAD = [
    ({"geometry.spacings": ["8 ft"] * 3}, "geometry.spacings", "Both"),
    ({"geometry.overhangs": ["3 ft"] * 2}, "geometry.overhangs", "Both"),
    ({"geometry.spacing": None}, "geometry.spacing", "missing"),
    ({"geometry.spacing": None, "geometry.spacings": ["8 ft"]}, "geometry.girders", "need 2"),
    (LISTED | {"geometry.spacings": ["8 ft"] * 40}, "geometry.spacings", "limit of 39"),
    ({"geometry.spacing": "14.5 ft", "geometry.skew": "24 deg"}, "geometry.spacing", "its bars"),
    ({"geometry.skew": 20}, "geometry.skew", 'Write "20 deg".'),
    ({"geometry.skew": "80 deg"}, "geometry.skew", "within -70 deg to 70 deg."),
    ({"geometry.skew": "30 deg", "geometry.main_bars": "skewed"}, "geometry.main_bars", "square"),
    ({"geometry.tip_thickness": "4 in"}, "geometry.tip_thickness", "5.5 in"),
    ({"sidewalks": [strip(1.5, 7), strip(6, 9)]}, "sidewalks[2].start", "overlaps"),
    ({"sidewalks": [strip(1.5, 7)], "medians": [strip(2, 3)]}, "medians[1].start", "overlaps"),
    ({"sidewalks": [strip(0, 7)]}, "sidewalks[1].start", "left barrier"),
    ({"sidewalks": [strip(7, 1.5)]}, "sidewalks[1].end", "right of the start"),
    ({"sidewalks": [strip(25, 40)]}, "sidewalks[1].end", "off the deck"),
    ({"sidewalks": strip(1.5, 7)}, "sidewalks", "[[sidewalks]]"),
    ({"sidewalks": [strip(1.5, 7)] * 5}, "sidewalks", "limit of 4"),
    ({"medians": [strip(8, 9)]}, "medians[1]", "only 6.5 ft wide"),
    ({"medians": [strip(9, 22)]}, "medians[1]", "needs 10 ft"),
    ({"loads.line": [PIPE | {"at": "32 ft"}]}, "loads.line[1].at", "off the deck"),
    ({"loads.line": [PIPE] * 21}, "loads.line", "limit of 20"),
    ({"stages": [stage(3, 1)]}, "stages[1].girders", "two or more"),
    ({"stages": [stage(1, 9)]}, "stages[1].girders", "4 girders"),
    ({"stages": [stage(1, 4)]}, "stages[1].girders", "whole deck"),
    ({"stages": [stage(1, 2, overhang=9)]}, "stages[1].overhang", "next girder"),
    ({"stages": [stage(2, 3, overhang=1)]}, "stages[1]", "needs 10 ft"),
    ({"stages": [stage(1, 2)] * 7}, "stages", "limit of 6"),
    ({"permits": [{"wheel": "20 kip"}], "code": "nzta-2013"}, "permits", "AASHTO"),
    ({"collision": HIT | {"level": "MASH-TL-4"}}, "collision.height", "missing"),
    ({"collision": HIT | {"level": "MASH-TL-5", "height": "3 ft"}}, "collision.height", "42 in"),
    ({"collision.left": HIT, "barrier.left.width": "0 in"}, "collision.left", "no barrier"),
    ({"barrier.line_load": True, "geometry.overhang": "8 ft"}, "barrier.line_load", "6 ft"),
    ({"pier.length": "30 ft"}, "pier.strain", "missing"),
    ({"bars.top_pier": {"size": "#5", "between": 1}}, "pier", "needs it"),
]


@pytest.mark.parametrize(("changes", "place", "words"), BAD)
def test_it_is_refused(changes, place, words):
    with pytest.raises(fiberdeck.InputError) as caught:
        fiberdeck.check(Deck().file(changes))
    assert [problem.place for problem in caught.value.problems] == [place]
    assert words in str(caught.value)


def test_the_command_exits_with_2(run, tmp_path):
    path, text = tmp_path / "deck.toml", (EXAMPLES / "skewed-bridge.toml").read_text("utf-8")
    path.write_text(text.replace('at = "16 ft"', 'at = "61 ft"'), "utf-8")
    done = run("design", path)
    assert done.status == 2
    assert "loads.line[1].at" in done.err
    assert "off the deck" in done.err
