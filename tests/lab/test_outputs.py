import json
from contextlib import suppress

import pytest
from blocks import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from fiberdeck.api.lab import lab_cyclic, lab_tensile
from fiberdeck.errors import InputError
from fiberdeck.report import publish

EXAMPLES = ROOT / "examples"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("tensile", EXAMPLES / "tensile-record.csv", "--size", "#5"), "[products.tested]"),
        (("cyclic", "boyd-1997-gauges", "--specimen", "FC2"), "calibration row"),
        (("cracks", "canterbury-cracks"), "Fitted kb"),
    ],
)
def test_terminal_pdf_and_html(run, tmp_path, arguments, words):
    assert words in run("lab", *arguments, "--report", tmp_path / "r.pdf").out
    assert words in PdfReader(tmp_path / "r.pdf").pages[0].extract_text()
    assert run("lab", *arguments, "--report", tmp_path / "r.html").status == 0
    assert "image/svg+xml" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_name_stays_text(tmp_path):
    table = {"id": ["<script>$x^$", "b", "c"], "lot": "<b>", "strength (MPa)": [990, 1000, 1010]}
    lab_tensile(table).save_report(tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;$x^$" in page
    assert "<script>$" not in page


def test_a_missing_file_names_the_papers_records(run):
    done = run("lab", "cyclic", "boyd")
    assert done.status == 2
    assert "boyd-1997-gauges" in done.err


def assert_sound(result):
    """JSON with no NaN, and a report that can be laid out."""
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["format"] == 1
    assert publish.document(result).blocks


READING = st.none() | st.integers(-3, 12) | st.floats(-50, 200).map(lambda x: round(x, 3))


def rows_of(*headings, **others):
    return st.lists(st.fixed_dictionaries(dict.fromkeys(headings, READING) | others), max_size=14)


@settings(max_examples=150)
@given(
    rows_of("load (kN)", "mid (mm)")
    | rows_of("load (kN)", "mid (mm)", "near (mm)", "far (mm)", step=st.integers(1, 3))
    | rows_of("load (kN)", "mid (mm)", "nominal (kN)", series=st.just("A")),
    st.booleans(),
)
def test_any_gauge_readings_give_a_result_or_a_clear_error(rows, failed):
    with suppress(InputError):
        assert_sound(lab_cyclic(rows, failed=failed))


@settings(max_examples=100)
@given(
    rows_of("load (kN)", "strain (‰)", id=st.sampled_from("abc"))
    | rows_of("load (kN)", exclude=st.sampled_from(["", "x"]))
)
def test_any_tensile_readings_give_a_result_or_a_clear_error(rows):
    with suppress(InputError):
        assert_sound(lab_tensile(rows, area="30 mm2", maker_modulus="50 GPa"))
