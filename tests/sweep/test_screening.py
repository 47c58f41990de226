"""A screening says "Every case passes" only if it covers every row and cell of its table."""

import csv
import json
import tomllib
from pathlib import Path

import pytest
from workbooks import workbook

import fiberdeck

CASES = Path(__file__).parents[1] / "cases" / "tables"
HEAD, PASSES, *_ = LINES = (CASES / "row-named-median.csv").read_text().splitlines()


def screen(run, content, *options):
    Path("t").write_bytes(content if isinstance(content, bytes) else content.encode())
    done = run("sweep", "inventory.toml", "--table", "t", "--output", "o.csv", *options)
    rows = csv.DictReader(Path("o.csv").read_text(encoding="utf-8-sig").splitlines())
    return " ".join(done.out.split()), list(rows)


def test_a_whole_table_that_passes_says_so(run):
    assert "Every case passes" in screen(run, f"{HEAD}\n{PASSES}\n{HEAD}\n{PASSES}")[0]


@pytest.mark.parametrize("name", ["Median (I-80 WB)", "Means", "# B-12", "Total", "// 7"])
def test_a_failing_bridge_is_kept_whatever_its_name(run, name):
    out, rows = screen(run, "\n".join(LINES).replace("Median (I-80 WB)", name))
    assert "Not every case passes" in out
    assert [row["verdict"] for row in rows] == ["pass", "fail", "pass"]
    assert (rows[1]["Bridge"], round(float(rows[1]["ratio"]), 1)) == (name, 2.3)


@pytest.mark.parametrize("line", ["Total,,,6,,,,,,,", "Old Mill Creek,,,,,,,,,,", "# to do"])
def test_a_row_that_is_left_out_is_in_the_verdict_and_the_file(run, line):
    out, rows = screen(run, f"{HEAD}\n{PASSES}\n{line}")
    assert "Every case passes" not in out
    assert "No case fails, but row 3 of the table was left out" in out
    assert (rows[1]["Bridge"], rows[1]["verdict"]) == (line.split(",")[0], "left-out")
    found = json.loads(screen(run, f"{HEAD}\n{PASSES}\n{line}", "--json")[0])
    assert [row["row"] for row in found["left_out"]] == [3]


def test_a_blank_cell_is_in_the_verdict(run):
    out, _ = screen(run, f"{HEAD}\n{PASSES.replace(',35,', ',,')}")
    assert "No case fails, but case 1 took the design file's value" in out


@pytest.mark.parametrize("sign", ["#N/A", "#REF!", "#WERT!"])
@pytest.mark.parametrize("cell", [",35,", ",#5,"])
def test_an_error_in_a_cell_is_the_error_of_its_row(run, cell, sign):
    _, rows = screen(run, f"{HEAD}\n{PASSES}\n{PASSES.replace(cell, f',{sign},')}")
    assert [row["verdict"] for row in rows] == ["pass", "error"]
    assert f"the error {sign}" in rows[1]["error"]


@pytest.mark.parametrize("hidden", [(), ("South",)])
def test_another_sheet_of_bridges_is_in_the_verdict(run, hidden):
    rows = [HEAD.split(","), PASSES.split(",")]
    out, _ = screen(run, workbook({"North": rows, "South": rows}, hidden_sheets=hidden))
    assert 'No case fails, but the sheet "South" was not read' in out


def test_a_column_that_looks_like_an_input_is_in_the_verdict(run):
    out, _ = screen(run, f"{HEAD.replace('Wearing surface', 'Overlay')}\n{PASSES}")
    assert "Every case passes" not in out
    assert '--column "loads.wearing_surface=Overlay (psf)"' in out


def twin(name):
    return list(fiberdeck.sweep("beaver-creek.toml", table=CASES / name, mode="check").rows())


def test_a_merged_spacing_holds_for_both_spans():
    found = [(row["geometry.spacing (ft)"], row["verdict"]) for row in twin("twin-merged.xlsx")]
    assert found == [(11, "fail")] * 2


def test_a_formula_with_no_saved_value_is_the_error_of_its_row():
    assert "formula with no saved value" in twin("twin-uncached.xlsx")[1]["error"]


def test_a_row_of_dashes_under_the_headings_is_no_case(run):
    _, rows = screen(run, (CASES / "units-row-of-dashes.csv").read_bytes())
    assert [row["Bridge"] for row in rows] == ["Made-up 01", "Made-up 02", "Made-up 03"]


@pytest.mark.parametrize("options", [(), ("--encoding", "cp1250")])
def test_polish_names(run, options):
    out, rows = screen(run, (CASES / "polish-code-page.csv").read_bytes(), *options)
    assert [row["Bridge"] for row in rows] == ["Most Łódź", "Wiadukt Świętokrzyski", "Most Gdański"]
    assert ("--encoding" in out) != bool(options)


@pytest.mark.parametrize("cell", ["15,9 mm + 19,1 mm", "15,9 mm, 19,1 mm"])
def test_a_decimal_comma_does_not_part_a_list(cell):
    deck = Path(__file__).parents[2] / "examples" / "collision-deck.toml"
    glass = {"material": "gfrp", "strength": "100 ksi", "modulus": "6500 ksi"}
    data = tomllib.loads(deck.read_text().replace("astm-d7957", "glass"))
    data["products"] = {"glass": glass}
    (row,) = fiberdeck.sweep(data, table={"design.sizes": [cell]}, jobs=1).records
    assert row["inputs"]["design.sizes"] == "15,9 mm + 19,1 mm"
