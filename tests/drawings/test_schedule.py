import csv
import math
from itertools import pairwise

import pytest
from designs import EXAMPLES, FOOT, INCH, checked, designed
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from python_calamine import CalamineWorkbook

from fiberdeck.api.drawings import save_schedule, schedule
from fiberdeck.members.schedule.cutting import Course, Cutter
from fiberdeck.members.schedule.runs import End


def rows(result, name, **options):
    bars = schedule(result, **options).to_dict()["bars"]
    return [(bar["count"], round(bar["length"]["value"], 2)) for bar in bars if bar["bars"] == name]


@given(
    st.floats(500, 2e5),
    st.floats(100, 2500),
    st.floats(6000, 20000),
    st.lists(st.floats(0, 2e5), max_size=20),
    st.sampled_from([0, 16]),
)
def test_pieces_cover_the_line_with_full_laps(length, lap, stock, quiet, hooked):
    course = Course(0, length, lap, (End(hooked), End(hooked)), [(x, 400) for x in quiet])
    first, second = Cutter(stock, "si").staggered(course)
    for pieces in (first, second):
        assert (pieces[0].start, pieces[-1].end) == (0, length)
        assert all(piece.length <= stock + 1e-5 for piece in pieces)
        assert all(a.end - b.start == approx(lap) and b.end > a.end for a, b in pairwise(pieces))
        total = length + 2 * hooked * (3.5 * math.pi + 8) + lap * (len(pieces) - 1)
        assert sum(piece.length for piece in pieces) == approx(total)
    if first != second:
        assert all(abs(a.end - b.end) > lap - 1e-5 for a in first[:-1] for b in second[:-1])


def test_a_steel_deck_by_hand():
    laps = {f"bars.{mat}.lap": "30 in" for mat in ("bottom_main", "top_main", "top_distribution")}
    deck = checked("steel-deck", {"geometry.length": "90 ft"} | laps)
    # 38 ft less two covers is 452 in, and 90 ft is 1076 in: 154 spaces of at most 7 in.
    assert rows(deck, "bottom_main") == [(155, 452)]
    # 38 spaces across; 2 x 480 + 176 - 2 x 30 = 1076.
    assert rows(deck, "top_distribution") == [(2 * 39, 480), (39, 176)]
    # From 2 in, the laps centre on the girder at 27 ft, and on the midspan at 23 ft. Every second
    # line is turned end for end, which needs no more marks.
    assert rows(deck, "bottom_main", stock_length="30 ft") == [(155, 337), (155, 145)]
    assert rows(deck, "top_main", stock_length="30 ft") == [(181, 289), (181, 193)]
    # A No. 5 bar weighs 1.043 lb/ft; its rounded area gives 1% more.
    weight = schedule(deck).to_dict()["bars"][0]["weight"]["value"]
    assert weight == approx(155 * 452 / 12 * 1.043, rel=0.015)


def test_laps_are_the_calculations_rounded_up():
    deck = checked("beaver-creek")
    for run in schedule(deck).runs:
        assert run.lap / INCH == approx(math.ceil(deck.details[f"lap.{run.name}"].value / INCH))


def test_what_is_assumed_is_said():
    notes = " ".join(schedule(checked("beaver-creek")).notes)
    assert "ASSUMED 100 ft long" in notes
    assert "assumed to be 40 ft" in notes
    given = schedule(checked("beaver-creek", {"geometry.length": "88 ft"}), stock_length="60'")
    assert "ASSUMED" not in given.notes[0]
    assert "The stock length is 60 ft" in " ".join(given.notes)


def test_extra_bars_and_hooks():
    changes = {
        "bars.top_main.hooked": True,
        "bars.top_main.size": "#4",
        "bars.top_main.spacing": "4 in",
    }
    deck = designed("collision-deck", changes | {"bars.top_extra": {"size": "#4", "every": 1}})
    hook = 0.5 * (3.5 * math.pi + 12 - 4)
    assert rows(deck, "top_main", stock_length="60 ft") == [(300, round(464 + 2 * hook, 2))]
    straight = math.ceil(deck.details["length.top_extra"].value / INCH)
    assert rows(deck, "top_extra") == [(600, round(straight + hook, 2))]


def test_a_panel_is_scheduled_alone():
    panel = designed("lightweight-panel", {"geometry.length": "100 ft", "panel.width": "8 ft"})
    assert {length for _, length in rows(panel, "top_distribution")} == {92}
    assert "take 13 panels" in schedule(panel).notes[1]


def test_a_beam_by_hand():
    bars = {"bars.bottom.count": 5, "bars.stirrups.size": "#4", "bars.stirrups.spacing": "6 in"}
    beam = designed("tee-beam", bars | {"bars.stirrups.legs": 3})
    assert rows(beam, "bottom", stock_length="80 ft") == [(5, 70 * 12 + 16 - 4)]
    # The centre line is 12.5 by 22.5 in, with bends of 1.75 in and two tails of 6 in.
    loop = 2 * (12.5 + 22.5) - 8 * 1.75 + 5 * math.pi / 2 * 1.75 + 12
    assert rows(beam, "stirrups") == [(143, math.ceil(loop))]
    assert rows(beam, "inner_legs") == [(143, math.ceil(22.5 - 3.5 + math.pi * 1.75 + 12))]


def test_bars_that_the_calculation_gives_no_lap():
    top = {"product": "aslan-100", "size": "#4", "spacing": "300 mm", "cover": "30 mm"}
    slab = designed("one-way-slab", {"bars.top": top, "geometry.width": "14 m"})
    for run in schedule(slab, stock_length="4 m").runs:
        assert run.laps > 0
        assert run.lap >= FOOT


@pytest.mark.parametrize(
    ("name", "status", "word"),
    [
        ("canterbury-example", 1, "FAILS"),
        ("beaver-creek", 0, "OUTSIDE SCOPE"),
        ("steel-deck", 0, "passes"),
    ],
)
def test_every_row_carries_the_verdict(run, tmp_path, name, status, word):
    path = tmp_path / "bars.csv"
    assert run("check", EXAMPLES / f"{name}.toml", "--schedule", path).status == status
    with path.open(encoding="utf-8-sig") as file:
        *bars, total = [row for row in csv.DictReader(file) if row["Design"]]
    assert {row["Design"] for row in bars} == {word}
    weight = next(key for key in total if key.startswith("Weight"))
    assert sum(float(row[weight]) for row in bars) == approx(float(total[weight]), abs=0.5)


def test_a_workbook_keeps_numbers_and_text(tmp_path):
    save_schedule(checked("steel-deck", {"title": "=1+1"}), tmp_path / "bars.xlsx")
    sheet = CalamineWorkbook.from_path(tmp_path / "bars.xlsx").get_sheet_by_index(0).to_python()
    assert sheet[1][:8] == ["BM1", "Bottom main", "epoxy-60", "#5", "straight", 7, 172, 452]
    assert "=1+1" in [row[0] for row in sheet]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--schedule", "bars.txt"], "End the name with .csv or .xlsx"),
        (["--dxf", "missing/deck.dxf"], "folder does not exist"),
        (["--stock-length", "40 ft"], "Add --schedule, --drawing or --dxf"),
        (["--drawing", "deck.png"], "End the name with .pdf or .dxf"),
        (["--drawing", "a.pdf", "--report", "a.pdf"], "the same name"),
        (["--dxf", "a.dxf", "--stock-length", "40"], "has no unit"),
        (["--dxf", "a.dxf", "--stock-length", "2 m"], "too short for laps"),
        (["--dxf", "a.dxf", "--write", "a.dxf"], "the same name"),
    ],
)
def test_bad_options_write_nothing(run, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    done = run("design", EXAMPLES / "canterbury-example.toml", *options)
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert message in done.err
