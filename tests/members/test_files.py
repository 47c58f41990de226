"""Design files: bad ones, oddly saved ones, and those that design writes."""

import json
import re

import pytest
from designs import EXAMPLES, checked, data, designed
from hypothesis import given, settings
from hypothesis import strategies as st

import fiberdeck

DECK = (EXAMPLES / "beaver-creek.toml").read_text()
FREE = (EXAMPLES / "beaver-creek-design.toml").read_text()


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ('"7 ft 7 in"', '"7.5"', "geometry.spacing", "has no unit"),
        ('"7 ft 7 in"', "7.5", "geometry.spacing", "has no unit"),
        ('"7 ft 7 in"', '"7 ksi"', "geometry.spacing", "not a length"),
        ('"7 ft 7 in"', '"2,310 mm"', "geometry.spacing", "comma"),
        ('"7 ft 7 in"', '"16 ft"', "geometry.spacing", "live_positive"),
        ("overhang =", "overhng =", "geometry.overhng", 'Did you mean "overhang"'),
        ('"9.25 in"', '"-9 in"', "geometry.thickness", "negative"),
        ('"9.25 in"', '"nan in"', "geometry.thickness", "number"),
        ('"9.25 in"', '"5 in"', "geometry.thickness", "overlap"),
        ('"9.25 in"', '"8 in to 9 in"', "geometry.thickness", "run design"),
        ("girders = 6", "girders = inf", "geometry.girders", "whole number"),
        ("girders = 6", "girders = 100000", "geometry.girders", "2 to 40"),
        ('cover = "1 in"', 'cover = "10 in"', "bars.bottom_main.cover", "deeper than"),
        ('"5.5 in"', '"0.5 in"', "bars.bottom_distribution.spacing", "overlap"),
        (', spacing = "6 in"', "", "bars.top_distribution.spacing", "run design"),
        ('"5920 ksi"', '"46 MPa"', "products.lot-a.modulus", "implausible"),
        ('"5920 ksi"', '"29000 ksi"', "products.lot-a.modulus", "glass"),
        ('"#5", spacing = "6 in"', '"#50", spacing = "6 in"', "bars.top_distribution.size", "size"),
        ("products.lot-a", "products.lot-b", "bars.top_main.product", "lot-b"),
        ('"18 in"', '"10 ft 1 in"', "barrier.width", "implausible"),
        ('"aashto-gfrp-2018"', '"boyd-1997-asd"', "loads.vehicle", "HS20"),
        ('"deck"', '"dek"', "kind", "deck"),
        ("format = 1", "format = 2", "format", "Upgrade"),
        ("[concrete]", "[concrete", "line 18", "TOML"),
    ],
)
def test_bad_input_names_place_cause_and_mend(run, tmp_path, old, new, place, words):
    path = tmp_path / "deck.toml"
    path.write_text(DECK.replace(old, new))
    result = run("check", path)
    assert (result.status, result.out) == (2, "")
    assert re.search(rf"deck.toml: {re.escape(place)}: .*{re.escape(words)}", result.err), (
        result.err
    )


def test_all_problems_come_at_once():
    changes = {
        "geometry.spacing": "7",
        "concrete.strenght": "6 ksi",
        "bars.top_main.cover": "12 in",
    }
    with pytest.raises(fiberdeck.InputError) as error:
        checked("beaver-creek", changes | {"products.lot-a.modulus": "200 GPa"})
    assert {problem.place for problem in error.value.problems} == {
        *changes,
        "products.lot-a.modulus",
    }


@pytest.mark.parametrize("content", [None, b"", b"\x89PNG\r\n\x1a\n\0\0\0", b"#" * 2_000_000])
def test_unreadable_files(run, tmp_path, content):
    if content is not None:
        (tmp_path / "deck.toml").write_bytes(content)
    result = run("check", tmp_path / "deck.toml")
    assert result.status == 2
    assert "deck.toml" in result.err


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"concrete.strength": "14 ksi"}, "concrete.strength"),
        ({"concrete.modulus": "1500 ksi"}, "concrete.modulus"),
        ({"loads.live_negative": "4.2 kN-m/m"}, "loads.live_negative"),
        ({"vehicle.wheel": "16 kN"}, "vehicle.wheel"),
        ({"loads.factors.live": 1.0}, "loads.factors.live"),
        ({"geometry.flange": "48 in"}, "geometry.flange"),
        ({"provisions.live_stress": 0.5}, "provisions.live_stress"),
    ],
)
def test_doubtful_values_are_warned_about_by_name(changes, place):
    result = checked(
        "beaver-creek",
        changes | {"bars.bottom_main.cover": "1.25 in", "geometry.ends": "edge-beams"},
    )
    assert [warning.partition(":")[0] for warning in result.warnings] == [place]


def curly(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text)


@pytest.mark.parametrize(
    "content",
    [
        DECK.encode("utf-8-sig"),
        DECK.encode("utf-16"),
        DECK.encode("utf-16-le"),
        DECK.replace("\n", "\r\n").encode(),
        curly(DECK).encode("cp1252"),
        DECK.upper().encode(),
        *(
            DECK.replace('"9.25 in"', new).encode()
            for new in ('"9 1/4 in"', "'9¼\"'", '"9¼″"', '"9,25 in"')
        ),
        *(
            DECK.replace('"7 ft 7 in"', new).encode()
            for new in ('"7\'-7\\""', '"7\'-7""', '"7′ 7″"', '"7’-7”"')
        ),
        DECK.replace("#5", "No. 5").encode(),
        DECK.replace('"6 ksi"', '"41.36854376 N/mm²"').encode(),
    ],
    ids=range(16),
)
def test_files_as_people_save_them(tmp_path, content):
    (tmp_path / "deck.toml").write_bytes(content)
    found, clean = fiberdeck.check(tmp_path / "deck.toml"), checked("beaver-creek")
    assert [c.ratio for c in found.checks] == pytest.approx([c.ratio for c in clean.checks])


def test_write_keeps_the_comments_and_check_accepts_it(run, tmp_path):
    (tmp_path / "in.toml").write_bytes(FREE.replace('"9.25 in"', '"8 in to 9 in"').encode("utf-16"))
    chosen = run("design", tmp_path / "in.toml", "--write", tmp_path / "out.toml", "--json")
    again = run("check", tmp_path / "out.toml", "--json")
    assert (chosen.status, again.status) == (0, 0)
    assert json.loads(again.out)["checks"] == json.loads(chosen.out)["checks"]
    comments = re.compile(r"# .*")
    assert comments.findall((tmp_path / "out.toml").read_text()) == comments.findall(FREE)


def test_when_nothing_passes_it_says_what_blocks(run, tmp_path):
    (tmp_path / "in.toml").write_text(FREE.replace('"9.25 in"', '"7 in"'))
    result = run("design", tmp_path / "in.toml", "--write", tmp_path / "out.toml")
    assert result.status == 1
    assert re.search(r"Minimum thickness.*Thicken the deck", result.out)
    assert not (tmp_path / "out.toml").exists()


def test_design_takes_buildable_steps_and_names_what_governs():
    us, si = designed("beaver-creek-design"), designed("si-deck")
    for result, step in ((us, 12.7), (si, 10)):
        steps = [result.member.layer(mat).spacing / step for mat in result.member.choices()]
        assert steps == pytest.approx([round(each) for each in steps])
        costs = [layout.cost for layout in result.design.layouts]
        assert len(costs) == 6
        assert costs == sorted(costs)
    for mat, id in us.design.governs.items():
        wider = f"{us.member.layer(mat).spacing + 12.7} mm"
        assert (
            fiberdeck.check(us.member.changed({f"bars.{mat}.spacing": wider}))[id].status == "fail"
        )


def test_a_search_past_the_limits_is_refused():
    for changes in (
        {"design.spacing_step": "0.01 in"},
        {
            "design.spacing_step": "5 mm",
            "design.depth_step": "2 mm",
            "geometry.thickness": "8 in to 20 in",
            "design.sizes": [f"#{n}" for n in range(2, 11)],
        },
    ):
        with pytest.raises(fiberdeck.InputError, match=r"implausible|limit"):
            designed("beaver-creek-design", changes)


def _keys(node, path=""):
    for key, value in node.items():
        yield f"{path}{key}"
        yield from _keys(value, f"{path}{key}.") if isinstance(value, dict) else ()


_NAMES = ["collision-deck", "lightweight-panel", "tee-beam", "one-way-slab", "canterbury-example"]
_UNITS = ["in", "ft", "ksi", "psf", "klf", "kip", "kip-ft/ft", "mm", "m", "MPa"]
_VALUES = st.one_of(
    st.builds(
        "{} {}".format,
        st.sampled_from([0, 0.01, 0.5, 1, 2, 3, 6, 15, 40, 120]),
        st.sampled_from(_UNITS),
    ),
    st.sampled_from(
        [None, True, 0, 2, 3, 1.5, float("nan"), "", "#3", "tee", "slab", [], ["1 ft"], {}, [{}]]
    ),
)


@settings(max_examples=250)
@given(st.data(), st.sampled_from(_NAMES))
def test_any_change_gives_a_result_or_a_clear_error(draw, name):
    keys = draw.draw(st.lists(st.sampled_from(list(_keys(data(name)))), min_size=1, max_size=2))
    try:
        result = designed(name, {key: draw.draw(_VALUES) for key in keys})
    except fiberdeck.InputError as error:
        problems = error.problems
        assert all(problem.place and problem.cause for problem in problems)
    else:
        assert json.dumps(result.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("title", "page"), [("Brücke", "cp1252"), ("Мост через реку Волгу", "cp1251")]
)
def test_a_guessed_code_page_is_warned_about(tmp_path, title, page):
    (tmp_path / "deck.toml").write_bytes(
        DECK.replace('Beaver Creek Bridge deck"', f'{title}"').encode(page)
    )
    result = fiberdeck.check(tmp_path / "deck.toml")
    assert result.member.title == title
    assert "save the file as UTF-8" in result.warnings[0]


@pytest.mark.parametrize(("encoding", "warned"), [("cp1252", True), ("utf-8", False)])
def test_a_profile_in_a_guessed_code_page_is_warned_about(tmp_path, encoding, warned):
    (tmp_path / "office.toml").write_bytes('kind = "profile"\nname = "Büro"\n'.encode(encoding))
    result = fiberdeck.check(fiberdeck.load(DECK, profile=tmp_path / "office.toml"))
    assert result.member.profile == "Büro"
    assert any("save the profile as UTF-8" in each for each in result.warnings) == warned


def test_design_knows_a_grids_main_bars_from_its_cross_bars():
    mats = ("bottom_main", "top_main", "bottom_distribution", "top_distribution")
    result = designed("grid-deck", {f"bars.{mat}.size": None for mat in mats})
    assert list(result.design.changes.values()) == ["i-bar", "i-bar", "cross-rod", "cross-rod"]
    assert result.ok
