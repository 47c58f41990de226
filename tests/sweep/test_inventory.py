"""A table with one bridge in each row."""

import csv
from pathlib import Path

import pytest

import fiberdeck
from fiberdeck.api.sweep import sweep
from fiberdeck.files.toml import read_toml

DECK = "beaver-creek.toml"


def screen(text, **options):
    Path("t.csv").write_text(text, encoding="utf-8")
    return list(sweep(DECK, table="t.csv", mode="check", **options).rows())


def test_the_example_agrees_with_a_file_written_for_each_bridge():
    base = read_toml("inventory.toml")
    given = csv.reader(Path("inventory.csv").read_text().splitlines()[1:])
    rows = list(sweep("inventory.toml").rows())
    for row, cells in zip(rows, given, strict=True):
        name, built, girder, girders, spacing, depth, fc, surface, product, size, apart = cells
        base["geometry"] |= {"girder": girder, "girders": int(girders)}
        base["geometry"] |= {"spacing": f"{spacing} ft", "thickness": f"{depth} in"}
        base |= {"concrete": {"strength": f"{fc} ksi"}}
        base["loads"]["wearing_surface"] = f"{surface or 35} psf"
        for layer, bars in base["bars"].items():
            bars["product"] = product
            bars |= {"size": size, "spacing": f"{apart} in"} if "main" in layer else {}
        alone = fiberdeck.check(base)
        assert (row["Bridge"], row["Built"], row["verdict"]) == (name, int(built), alone.verdict)
        assert row["ratio"] == pytest.approx(alone.governing.ratio)
    assert {row["verdict"] for row in rows} == {"pass", "outside-scope", "fail"}


def test_a_bad_cell_spoils_only_its_row():
    rows = screen("id,spacing (ft),girders\nA,7,5\nB,about 8,5\nC,8,2.5\nD,7'-6\",5\nE,2 m,5\n")
    assert [row["verdict"] == "error" for row in rows] == [False, True, True, False, False]
    assert rows[1]["error"].startswith('geometry.spacing: "about 8"')
    assert rows[2]["error"].startswith("geometry.girders: 2.5 is not allowed")
    spacings = [row["geometry.spacing (ft)"] for row in rows]
    assert spacings == [7, "about 8", 8, 7.5, pytest.approx(2 / 0.3048)]


def test_a_blank_takes_the_files_value_and_says_so():
    blank, given = screen("id,fc (ksi),pedestrians\nA,,none\nB,6,none\n")
    assert (blank["concrete.strength (ksi)"], blank["ratio"]) == (6, given["ratio"])
    assert blank["warnings"].endswith("as the design file has it: concrete.strength.")
    assert "as the design file has it" not in given["warnings"]


def test_a_row_of_blanks_does_not_take_the_files_verdict():
    _, blank, _ = screen("id,fc (ksi),girders\nA,6,5\nB,?,n/a\nC,6,4\n")
    assert blank["verdict"] == "error"
    assert "Every input of this row is blank" in blank["error"]


def test_semicolons_and_decimal_commas():
    rows = screen("Bridge;Spacing [m];Thickness_mm\n007;2,25;240\n008;2,5;250\n", units="si")
    assert [(r["Bridge"], r["geometry.spacing (m)"]) for r in rows] == [("007", 2.25), ("008", 2.5)]


@pytest.mark.parametrize(
    ("headings", "message"),
    [
        ("spacing,girders", "The unit is not given"),
        ("spacing (ksi),girders", '"ksi" is not a unit of length'),
        ("thicknes (in),girders", "nearly the name of an input"),
        ("geometry.skew,girders", "geometry.skew"),
        ("spacing (ft),Girder spacing (ft)", "set twice"),
        ("north,east", "No column is an input"),
    ],
)
def test_bad_headings_are_refused(headings, message):
    with pytest.raises(fiberdeck.InputError, match=message):
        screen(f"{headings}\n8,5\n9,5\n")


def test_columns_can_be_named_or_set_aside():
    text = "S,code,Width (ft),verdict\n8,X-1,40,good\n9,X-2,44,poor\n"
    rows = screen(text, columns={"spacing (ft)": "S", "code": ""})
    assert [row["geometry.spacing (ft)"] for row in rows] == [8, 9]
    assert (rows[0]["code"], rows[0]["Width (ft)"], rows[0]["table.verdict"]) == ("X-1", 40, "good")
    assert not any(row["error"] for row in rows)


def test_rows_combine_with_ranges():
    table = [{"id": "A", "spacing": "7 ft"}, {"id": "B", "spacing": "8 ft"}]
    rows = sweep(DECK, table=table, vary={"girders": [4, 5]}, mode="check").rows()
    cases = [(row["id"], row["geometry.girders"]) for row in rows]
    assert cases == [("A", 4), ("A", 5), ("B", 4), ("B", 5)]


def test_a_design_table_passes_when_it_is_read_back_and_checked():
    designed = sweep("standard-decks.toml", vary={"spacing": "7, 11 ft"}, output="t.xlsx")
    checked = sweep(
        read_toml("standard-decks.toml") | {"sweep": {}},
        table="t.xlsx",
        mode="check",
    )
    assert checked.counts["pass"] == 6
    assert [row["ratio"] for row in checked.rows()] == [row["ratio"] for row in designed.rows()]


def test_names_stay_text(run):
    Path("t.csv").write_text("id,girders\n=1+1,5\n<b>$x$ #y,6\n")
    arguments = ("--output", "o.csv", "--report", "r.html", "--chart", "c.png")
    assert "<b>$x$ #y" in run("sweep", DECK, "--table", "t.csv", *arguments).out
    assert "\n1,'=1+1," in Path("o.csv").read_text()
    assert "<b>$x$" not in Path("r.html").read_text()
