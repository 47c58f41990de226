"""Keys and ranges, from flags, from the file and from Python."""

import csv
import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

import fiberdeck
from fiberdeck.api.sweep import sweep
from fiberdeck.studies.sweep.keys import Key
from fiberdeck.studies.sweep.plan import keys_of
from fiberdeck.studies.sweep.values import read_values
from fiberdeck.units import SPAN

DECK, OPEN = "beaver-creek.toml", "beaver-creek-design.toml"


def values(name, text, file=DECK):
    found, unit = keys_of(tomllib.loads(Path(file).read_text())).find(name)
    return read_values(found.first, text, unit, "us")


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("geometry.spacing", "6 ft to 7 ft by 6 in", ["6 ft", "6.5 ft", "7 ft"]),
        ("Girder spacing", "6 to 7 ft by 6 in", ["6 ft", "6.5 ft", "7 ft"]),
        ("spacing", "6..7.2 step 0.5 ft", ["6 ft", "6.5 ft", "7 ft"]),
        ("spacing (ft)", "6 to 6.3 by 0.1", ["6 ft", "6.1 ft", "6.2 ft", "6.3 ft"]),
        ("spacing (ft)", "6 to 7 by 6 in", ["6 ft", "6.5 ft", "7 ft"]),
        ("spacing", '6\'-6" to 7\'-0" by 6"', ["6.5 ft", "7 ft"]),
        ("spacing", "7'-7\", 8 ft", ["7'-7\"", "8 ft"]),
        ("spacing", "2,5 m; 3 m", ["2,5 m", "3 m"]),
        ("spacing", "6 ft to 7 ft by 1 ft, 10 ft", ["6 ft", "7 ft", "10 ft"]),
        ("spacing (m)", np.array([2.0, 2.5]), ["2.0 m", "2.5 m"]),
        ("f'c", "4, 5, 6 ksi", ["4 ksi", "5 ksi", "6 ksi"]),
        ("concrete.strength", "4,5,6 ksi", ["4 ksi", "5 ksi", "6 ksi"]),
        ("concrete.strength", "4 ksi,5 ksi", ["4 ksi", "5 ksi"]),
        ("thickness", "8.5,9 in", ["8.5 in", "9 in"]),
        ("fc (psi)", "4000,5000", ["4000 psi", "5000 psi"]),
        ("girders", "3 to 5", ["3", "4", "5"]),
        ("girders", "3,5", ["3", "5"]),
        ("girders", range(3, 5), ["3", "4"]),
        ("thickness", "8 to 10 in", ["8 in to 10 in"]),
        ("thickness", "8 to 10 in by 2 in", ["8 in", "10 in"]),
        ("bars.*.size", "#5, No. 6", ["#5", "No. 6"]),
        ("products.lot-a.modulus", "6000 ksi", ["6000 ksi"]),
        ("design.sizes", "#4 + #5, #6", [["#4", "#5"], ["#6"]]),
    ],
)
def test_values_as_people_write_them(name, text, expected):
    assert values(name, text) == expected


def test_spans_are_lists():
    def spans(text):
        return values("spans", text, "tee-beam.toml")

    assert spans("20 + 24 ft, 30 ft") == [["20 ft", "24 ft"], ["30 ft"]]
    assert spans("20 to 22 ft by 2 ft") == [["20 ft"], ["22 ft"]]
    assert spans([["20 ft", "24 ft"]]) == [["20 ft", "24 ft"]]


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ("geometry.spaceing=6 ft", 'Did you mean "geometry.spacing"?'),
        ("units=us, si", "cannot be varied"),
        ("spacing=6 ft to 9 ft", "needs two ends and a step"),
        ("spacing=9 ft to 6 ft by 1 ft", "does not run upwards"),
        ("spacing=6 ft to 9 ft by 0 ft", "does not run upwards"),
        ("spacing=6 to 9 by 1", "has no unit"),
        ("spacing=6 ksi", "is not a length"),
        ("spacing=2,5 m", "could part two values or mark decimals"),
        ("spacing=1,250,2,500 mm", "could part two values or mark decimals"),
        ("spacing=6 ft to 9 ft by 1e-9 in", "at most 10,000 values"),
        ("loads.factors.live=1,5", "could part two values or mark decimals"),
        ("loads.factors.live=1 to 1.75", "needs two ends and a step"),
        ("spacing=", "no values"),
        ("spacing", 'has no "="'),
    ],
)
def test_a_bad_range_is_refused(run, vary, message):
    done = run("sweep", DECK, "--vary", vary)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


@given(st.text("0123456789 .,;+-/e'\"ftinmby o", max_size=30))
def test_any_text_gives_values_or_a_clear_error(text):
    try:
        found = read_values(Key(("geometry", "spacing"), SPAN), text, "", "us")
    except fiberdeck.InputError as error:
        found = error.problems
    assert found


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "nothing to vary"),
        (["--vary", "spacing=6 ft", "--vary", "geometry.spacing=7 ft"], "given twice"),
        (["--vary", "bars.*.size=#5", "--vary", "top_main.size=#6"], "set twice"),
        (["--vary", "spacing=6 to 9 ft by 0.01 in", "--vary", "fc=4 to 5 ksi by 1 psi"], "limit"),
        (["--vary", "girders=4", "--jobs", "0"], "from 1 to 256"),
        (["--vary", "girders=4", "--output", "none/a.csv"], "folder does not exist"),
        (["--vary", "girders=4", "--chart", "a.gif"], ".png or .svg or .pdf"),
        (["--vary", "girders=4", "--plot", "ratio.flexur"], 'Did you mean "ratio.flexure"?'),
        (["--vary", "girders=4", "--plot", "verdict"], "holds no numbers"),
        (["--vary", "girders=4", "--sheet", "A"], "There is no table"),
        (["--table", "inventory.csv", "--output", "inventory.csv"], "replace an input"),
    ],
)
def test_a_bad_request_is_refused(run, arguments, message):
    done = run("sweep", DECK, *arguments)
    assert done.status == 2
    assert message in done.err


def test_a_fault_of_the_file_is_said_once(run):
    Path(DECK).write_text(Path(DECK).read_text().replace('"6 ksi"', '"6"'))
    done = run("sweep", DECK, "--vary", "girders=4, 5")
    assert done.status == 2
    assert done.err.count('beaver-creek.toml: concrete.strength: "6" has no unit') == 1
    assert "not yet chosen" in run("sweep", OPEN, "--check", "--vary", "girders=4, 5").err


def test_each_row_is_what_design_gives_for_its_case():
    vary = {"spacing": "7 ft, 9 ft", "concrete.strength": ["5 ksi", "6 ksi"]}
    rows = list(sweep(OPEN, vary=vary).rows())
    cases = [(row["geometry.spacing (ft)"], row["concrete.strength (ksi)"]) for row in rows]
    assert cases == [(7, 5), (7, 6), (9, 5), (9, 6)]
    for (spacing, strength), row in zip(cases, rows, strict=True):
        changes = {"geometry.spacing": f"{spacing} ft", "concrete.strength": f"{strength} ksi"}
        alone = fiberdeck.design(fiberdeck.load(OPEN).changed(changes))
        bars = alone.member.bars.top_main
        assert (row["verdict"], row["bars.top_main.size"]) == (alone.verdict, bars.size)
        assert row["bars.top_main.spacing (in)"] == pytest.approx(bars.spacing / 25.4)
        flexure = [check.ratio for check in alone.checks if check.id.startswith("flexure.")]
        assert row["ratio.flexure"] == pytest.approx(max(flexure))
        assert row["weight.deck (psf)"] == pytest.approx(150 * 9.25 / 12)


def test_the_four_verdicts():
    vary = {"products.lot-a.modulus": "5920, 6600 ksi", "spacing": "7.5, 14, 300 ft"}
    result = sweep(DECK, vary=vary | {"products.lot-a.strength": "100 ksi"}, mode="check")
    rows = list(result.rows())
    verdicts = ["outside-scope", "fail", "error", "pass", "fail", "error"]
    assert [row["verdict"] for row in rows] == verdicts
    assert result.counts == {"pass": 1, "outside-scope": 1, "fail": 2, "error": 2}
    assert "ASTM D7957" in rows[0]["outside_scope"]
    assert "flexure.negative" in rows[1]["failed"]
    assert rows[2]["error"].startswith('geometry.spacing: "300 ft" is implausible')
    assert rows[3]["not_checked"] == "collision.overhang | deflection.overhang | ends.deck"
    assert "construction loads" in rows[3]["not_covered"]


def test_bars_that_do_not_pass_are_not_listed():
    (row,) = sweep(OPEN, vary={"spacing": "14 ft"}).rows()
    assert row["verdict"] == "fail"
    assert row["bars.top_main.size"] is row["bars.top_main.spacing (in)"] is None
    assert "No layout passes" in row["warnings"]


def test_a_range_of_thickness_gives_way_to_the_choice():
    (row,) = sweep(OPEN, vary={"thickness": "9 in to 9.5 in"}).rows("si")
    assert round(row["geometry.thickness (mm)"] / 25.4, 9) in (9, 9.25, 9.5)


def test_a_breakdown_is_a_row(monkeypatch):
    monkeypatch.setattr("fiberdeck.members.kinds.design", lambda *_: 1 / 0)
    (row,) = sweep(OPEN, vary={"girders": 4}).rows()
    assert (row["verdict"], row["geometry.girders"]) == ("error", 4)
    assert "ZeroDivisionError" in row["error"]


def test_a_load_in_a_list_of_a_beam():
    member = fiberdeck.design("tee-beam.toml").member
    light, heavy = sweep(member, vary={"loads.points[1].live": "8, 30 kip"}, mode="check").rows()
    assert (light["verdict"], heavy["verdict"]) == ("pass", "fail")
    assert light["bars.bottom.count"] == member.bars.bottom.count


def test_flags_override_the_file_and_all_outputs_agree(run):
    done = run(
        *("sweep", "standard-decks.toml", "--vary", "spacing=7 ft, 8 ft", "--units", "si"),
        *("--output", "t.csv", "--output", "t.xlsx", "--json"),
    )
    shown = json.loads(done.out)
    assert (done.status, shown["format"], shown["ok"], shown["counts"]["pass"]) == (0, 1, True, 6)
    assert shown["rows"][1]["inputs"] == {
        "geometry.thickness": {"value": 241.3, "unit": "mm"},
        "geometry.spacing": {"value": 2.4384, "unit": "m"},
    }
    text = list(csv.reader(Path("t.csv").read_text().splitlines()))
    book = CalamineWorkbook.from_path("t.xlsx").get_sheet_by_index(0).to_python()
    assert text[0] == book[0]
    assert text[2][:4] == ["2", "241.3", "2.4384", "pass"]
    assert book[2][:4] == [2, 241.3, 2.4384, "pass"]
    assert not list(Path().glob("*.partial"))


@pytest.mark.parametrize(("name", "start"), [("c.png", b"\x89PNG"), ("c.pdf", b"%PDF")])
def test_a_chart_and_a_report(run, name, start):
    vary = ("--vary", "spacing=7, 8, 14.5 ft", "--vary", "thickness=9.5 in")
    assert run("sweep", "standard-decks.toml", *vary, "--chart", name, "--report", "r.pdf").status
    assert Path(name).read_bytes().startswith(start)
    text = " ".join(page.extract_text() for page in PdfReader("r.pdf").pages)
    for words in (
        "Not every case passes",
        "Weight of bars",
        "collision.overhang",
        "nothing passes",
    ):
        assert words in text


def test_a_sweep_of_errors_alone_still_shows(run):
    done = run(
        "sweep", DECK, "--vary", "spacing=90, 99 ft", "--chart", "c.svg", "--report", "r.html"
    )
    assert done.status == 1
    assert "Errors: 2" in " ".join(done.out.split())
    assert "or an error" in Path("c.svg").read_text()


def test_check_ignores_the_sweep_table_but_not_its_slips(run):
    text = Path(DECK).read_text()
    Path(DECK).write_text(f'{text}\n[sweep.vary]\ngirders = "4 to 6"\n')
    assert run("check", DECK).status == 0
    Path(DECK).write_text(f'{text}\n[sweep]\nmod = "check"\n')
    assert 'sweep.mod: This key is not known. Did you mean "mode"?' in run("sweep", DECK).err
