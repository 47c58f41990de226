"""JSON that streams, and what a workbook cannot hold."""

import json
import tracemalloc
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import fiberdeck
from fiberdeck.files import spreadsheet
from fiberdeck.files.json_text import json_text
from fiberdeck.models.registry import Model
from fiberdeck.studies import predictions
from fiberdeck.studies.sweep import running
from fiberdeck.web.app import create_app

DECK = Path(__file__).parents[2] / "examples" / "beaver-creek.toml"
HEADINGS = "id,b (mm),d (mm),a/d,fc (MPa),Ef (GPa),rho (%),V (kN),remark\n"
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=6,
)


def table(folder, rows, remark="none"):
    lines = (f"B{n},200,{250 + n},3,40,45,1,50,{remark}\n" for n in range(rows))
    (path := folder / "beams.csv").write_text(HEADINGS + "".join(lines), encoding="utf-8")
    return path


def cells(path):
    return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


@given(st.dictionaries(st.text(), VALUES, max_size=4), st.booleans())
def test_the_pieces_make_what_the_standard_library_writes(data, indented):
    lazy = {key: iter(value) if isinstance(value, list) else value for key, value in data.items()}
    expected = json.dumps(data, indent=2 if indented else None)
    assert "".join(json_text(lazy, indented=indented)) == expected


def test_rows_keep_their_own_values_and_notes_across_batches(run, monkeypatch):
    whole = fiberdeck.predict("shear", "liu-2011").to_dict()
    monkeypatch.setattr(predictions, "_BATCH", 7)
    assert run("predict", "shear", "liu-2011", "--json").out == json.dumps(whole, indent=2) + "\n"


def test_the_json_is_not_held_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(predictions, "_BATCH", 20)
    result = fiberdeck.predict("shear", table(tmp_path, 600))
    tracemalloc.start()
    length = sum(map(len, json_text(result.streamed(), indented=False)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < length


def test_only_json_that_is_held_whole_has_a_limit(run, monkeypatch):
    monkeypatch.setattr(predictions, "MAX_JSON_PREDICTIONS", 10)
    result = fiberdeck.predict("shear", "liu-2011")
    with pytest.raises(fiberdeck.InputError, match="limit of 10 predictions"):
        result.to_dict()
    rows = json.loads(run("predict", "shear", "liu-2011", "--json").out)["rows"]
    assert len(rows) == len(result.data)


def test_the_web_api_streams_the_same_json(tmp_path, monkeypatch):
    path = table(tmp_path, 450)
    whole = fiberdeck.predict("shear", path).to_dict()
    monkeypatch.setattr(predictions, "MAX_JSON_PREDICTIONS", 10)
    client = TestClient(create_app(), "http://127.0.0.1")
    assert client.post("/api/predict/shear", content=path.read_bytes()).text == json.dumps(whole)


@pytest.mark.parametrize("command", ["predict", "evaluate"])
def test_too_many_rows_are_refused_before_a_model_runs(run, tmp_path, monkeypatch, command):
    monkeypatch.setattr(spreadsheet, "_SHEET_ROWS", 4)
    assert run(command, "shear", table(tmp_path, 3), "-o", tmp_path / "fits.xlsx").status == 0
    assert run(command, "shear", table(tmp_path, 4), "-o", tmp_path / "out.csv").status == 0
    monkeypatch.setattr(Model, "run", lambda *_: pytest.fail("A model ran."))
    done = run(command, "shear", table(tmp_path, 4), "-o", tmp_path / "out.XLSX")
    assert done.status == 2
    assert "at most 3 rows under its headings, and this table has 4" in done.err


def test_too_many_cases_are_refused_before_one_runs(run, tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "_SHEET_ROWS", 3)
    monkeypatch.setattr(running, "run", lambda *_: pytest.fail("A case ran."))
    done = run("sweep", DECK, "--vary=spacing=6, 7, 8 ft", "--output", tmp_path / "out.xlsx")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "Write a CSV file" in done.err


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("x" * 32767, 32767),
        ("x" * 32768, 32767),
        (f"<r>{'x' * 40000}</r>", 32767),
        ("🌉" * 20000, 16383),
    ],
    ids=["fits", "one more", "markup", "two units each"],
)
def test_a_cell_that_is_cut_is_named(tmp_path, text, kept):
    warnings = spreadsheet.write_table(tmp_path / "t.xlsx", ["a", "b"], [[1, text]])
    assert cells(tmp_path / "t.xlsx")[1][1] == text[:kept]
    assert ["cut short in B2." in each for each in warnings] == [True] * (kept < len(text))
    assert spreadsheet.write_table(tmp_path / "t.csv", ["a", "b"], [[1, text]]) == []


@pytest.mark.parametrize("command", ["predict", "evaluate"])
def test_a_command_warns_of_cut_cells(run, tmp_path, command):
    done = run(command, "shear", table(tmp_path, 7, "x" * 40_000), "-o", tmp_path / "out.xlsx")
    assert done.status == 0
    assert "cut short in I2, I3, I4, I5, I6 and 2 more cells" in done.err


def test_a_sweep_warns_of_cut_cells(run, tmp_path):
    (tmp_path / "decks.csv").write_text(f"remark,spacing (ft)\n{'x' * 40_000},7\n")
    files = "--table", tmp_path / "decks.csv", "--output", tmp_path / "out.xlsx"
    assert "cut short in B2." in run("sweep", DECK, "--check", *files).err


def test_a_schedule_warns_of_cut_cells(run, tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "_CELL_LENGTH", 8)
    assert "cut short" in run("check", DECK, "--schedule", tmp_path / "bars.xlsx").err
