"""``models``, ``predict`` and ``evaluate``."""

import csv
import json
import math
import statistics
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader
from pytest import approx
from scipy import stats

from fiberdeck import InputError, data
from fiberdeck.api.tables import evaluate, predict, save_table
from fiberdeck.files.table import read_table
from fiberdeck.models.families import KINDS, family
from fiberdeck.studies.model_list import packaged_tests
from fiberdeck.studies.scores import factor_between, score

EXAMPLES = Path(__file__).parents[2] / "examples"
BEAMS = EXAMPLES / "shear-beams.csv"
ACI = "aci-440.1r-06"
BEAM = {"b (mm)": 200, "d (mm)": 250, "a/d": 3, "fc (MPa)": 35, "Ef (GPa)": 45, "rho (%)": 1.2}


def aci_by_hand(b=200, d=250, fc=35, Ef=45_000, rho=0.012):
    rho_n = rho * Ef / (4700 * math.sqrt(fc))
    return 0.4 * math.sqrt(fc) * b * d * (math.sqrt(2 * rho_n + rho_n**2) - rho_n) / 1000


def with_ratios(ratios, *, more=None, **request):
    """Copies of one beam, with results that are these multiples of its prediction."""
    table = BEAM | {"V_test (kN)": [ratio * aci_by_hand() for ratio in ratios]} | (more or {})
    return evaluate("shear", table, models=ACI, **request)


def as_json(run, *arguments):
    done = run(*arguments, "--json")
    assert done.status == 0, done.err
    return json.loads(done.out)


def test_models_lists_every_model_with_its_source(run):
    listed = as_json(run, "models")["models"]
    assert [m["id"] for m in listed] == [m.id for kind in KINDS for m in family(kind).models]
    assert all(m["citation"] and m["unit"] and m["needs"] for m in listed)
    assert "liu-2011" in run("models", "shear").out
    assert "a/d 0.5 to 1.75" in run("models", "--model", "Thomas-Ramadass-2015").out


def test_predict_json_in_both_systems(run):
    si = as_json(run, "predict", "shear", BEAMS, "--model", ACI)
    us = as_json(run, "predict", "shear", BEAMS, "--model", ACI, "--units", "us")
    assert (si["format"], si["unit"], us["unit"], si["rows"][0]["id"]) == (1, "kN", "kip", "B1")
    assert si["rows"][0]["predictions"][ACI]["value"] == approx(aci_by_hand())
    assert us["rows"][0]["predictions"][ACI]["value"] == approx(aci_by_hand() / 4.4482216)
    assert "a/d at least 2.5" in " ".join(si["rows"][4]["predictions"][ACI]["notes"])


def test_a_table_in_inches_is_answered_in_kips(run):
    assert as_json(run, "predict", "punching", EXAMPLES / "punching-slabs.csv")["unit"] == "kip"


def test_a_row_without_an_input_keeps_its_other_models(run):
    found = as_json(run, "predict", "shear", BEAMS)["rows"][5]["predictions"]
    assert found["hoult-2008"]["value"] is None
    assert found["hoult-2008"]["notes"] == ["needs a, which is missing"]
    assert found[ACI]["value"] == approx(aci_by_hand(200, 260, 45, 52_000, 0.01))
    assert "needs a, which is missing" in run("predict", "shear", BEAMS).out


def test_the_untidy_example_gives_the_same_as_the_clean_one():
    columns = {"d": "depth", "rho (%)": "ρf"}
    untidy = evaluate("shear", EXAMPLES / "shear-untidy.csv", columns=columns)
    assert untidy.scores == evaluate("shear", BEAMS).scores


def test_one_specimen_as_a_mapping():
    found = predict("shear", {**BEAM, "b (mm)": "0.2 m"}, models=ACI)
    assert found.values(ACI) == approx([aci_by_hand()])


def test_options_reach_the_models(run):
    def value(*more):
        rows = as_json(run, "predict", "shear", BEAMS, "--model", "hoult-2008", *more)["rows"]
        return rows[3]["predictions"]["hoult-2008"]["value"]

    assert 0.85 <= value("--option", "lightweight=liu") / value() < 1


def test_disagreeing_columns_and_unknown_words_are_noted():
    notes = predict("shear", BEAM | {"Af (mm2)": 300, "concrete": "foamed"}).notes
    assert any("rho is more than 10% from" in note for note in notes)
    assert any('ignore concrete "foamed"' in note for note in notes)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_output_passes_other_columns_through(tmp_path, ending):
    table = BEAM | {"id": ["=A1", "2"], "lot": ["007", "8"], "shift": [-1.5, 2]}
    save_table(predict("shear", table, models=[ACI, "hoult-2008"]), tmp_path / f"out{ending}")
    found = read_table(tmp_path / f"out{ending}")
    first = dict(zip(found.headings, next(found.rows()), strict=True))
    assert (first["id"], first["lot"], first["shift"]) == ("=A1", "007", "-1.5")
    assert float(first[f"{ACI} (kN)"]) == approx(aci_by_hand())
    assert "Ec estimated" in first[f"{ACI} notes"]


def test_statistics():
    ratios = [0.8, 0.9, 1.1, 1.3, 1.9]
    found = with_ratios(ratios).scores[ACI]
    assert (found.count, found.overestimated) == (5, 0.4)
    assert found.mean == approx(1.2)
    assert found.cov == approx(statistics.stdev(ratios) / 1.2)
    assert found.fractile_5 == approx(statistics.quantiles(ratios, n=20, method="inclusive")[0])


def test_the_least_scatter_ranks_first():
    covs = [found.cov for found in evaluate("shear", "liu-2011").scores.values()]
    assert covs == approx(sorted(covs))


@pytest.mark.parametrize(
    ("condition", "rows"),
    [
        ("a/d >= 3.5", "B2 B4"),
        ("a/d<3", "B5"),
        ("d > 1 ft", "B2 B5"),
        ("rho ≤ 0.8 %", "B2 B3"),
        ("fiber = CFRP, basalt", "B3 B6"),
        ("concrete != normal", "B4"),
        ("id = b1", "B1"),
    ],
)
def test_filters(condition, rows):
    result = evaluate("shear", BEAMS, where=condition)
    assert np.array(result.data.ids)[result.scored].tolist() == rows.split()


def test_groups_by_words_and_by_bands(run):
    by = ("--by", "concrete type", "--by", "a/d band", "--by", "fc: 40, 50 MPa")
    groups = as_json(run, "evaluate", "shear", BEAMS, "--model", ACI, *by)["groups"]
    assert {g["group"]: g["models"][0]["count"] for g in groups} == {
        "lightweight": 1,
        "normal": 5,
        "under 2.5": 1,
        "2.5 to under 4": 3,
        "4 or more": 1,
        "not given": 1,
        "under 40 MPa": 2,
        "40 to under 50 MPa": 3,
        "50 MPa or more": 1,
    }


def test_an_author_holds_for_the_rows_below():
    result = with_ratios([1, 2, 3], more={"Reference": ["A", "", "B"]}, by="author")
    assert result.by_group(result.groupings[0], "si")["A"][ACI].mean == approx(1.5)


def test_duplicates_are_flagged_and_dropped_only_when_asked():
    ratios, more = [1, 2, 1, 2.01, 1], {"fc (MPa)": [35, 35, 35, 35.4, 45]}
    assert with_ratios(ratios, more=more).to_dict()["duplicates"] == [
        {"row": 3, "of": 1, "exact": True},
        {"row": 4, "of": 2, "exact": False},
    ]
    choices = (None, "exact", "near")
    found = [with_ratios(ratios, more=more, drop_duplicates=how) for how in choices]
    assert [result.scores[ACI].count for result in found] == [5, 4, 3]


def test_lower_bounds_and_rows_out_of_range():
    more = {"lower bound": ["", "yes", "no"], "a/d": [3, 3, 1]}
    assert with_ratios([1, 2, 4], more=more).scores[ACI].mean == approx(2.5)
    assert with_ratios([1, 2, 4], more=more, lower_bounds=True).scores[ACI].count == 3
    assert with_ratios([1, 2, 4], more=more, in_range=True).scores[ACI].mean == approx(1)


def test_every_row_is_scored_or_has_a_reason(run, tmp_path):
    arguments = ("liu-2011", "--where", "concrete=normal", "-o", tmp_path / "out.csv")
    found = as_json(run, "evaluate", "shear", *arguments)
    assert (found["scored"], [len(part["rows"]) for part in found["left_out"]]) == (82, [12, 3])
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 97
    assert all(bool(row["left out"]) != bool(row[f"{ACI} test/predicted"]) for row in rows)


def test_the_lightweight_factor_of_liu(run):
    arguments = ("liu-2011", "--model", ACI, "--factor", "concrete=lightweight")
    (found,) = as_json(run, "evaluate", "shear", *arguments)["factor"]["models"]
    means = (found["group"]["mean"], found["against"]["mean"], found["value"])
    assert means == approx((1.55, 1.99, 0.78), abs=0.005)
    assert found["low"] < 0.80 < found["high"] < 0.85


def test_the_interval_is_welchs_where_scatter_is_small():
    one, two = np.array([0.801, 0.799, 0.803, 0.795]), np.array([1.001, 0.99, 1.004, 1.008, 0.998])
    welch = stats.ttest_ind(np.log(one), np.log(two), equal_var=False).confidence_interval()
    found = factor_between(score(one), score(two))
    assert (found.low, found.high) == approx(tuple(np.exp(welch)), rel=1e-4)


def test_the_interval_covers_the_true_factor():
    random = np.random.default_rng(1)
    draws = (
        (0.8 * random.lognormal(0, 0.2, 12), random.lognormal(0, 0.2, 80)) for _ in range(2000)
    )
    factors = [factor_between(score(one), score(two)) for one, two in draws]
    assert np.mean([f.low < 0.8 < f.high for f in factors]) == approx(0.95, abs=0.015)


def test_the_report_has_its_plots_and_hash(run, tmp_path):
    path = tmp_path / "report.pdf"
    assert run("evaluate", "shear", BEAMS, "--model", ACI, "--report", path).status == 0
    text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    for label in ("Predicted (kN)", "fc (MPa)", "d (mm)", "rho (%)", read_table(BEAMS).digest[:16]):
        assert label in text


def test_user_text_stays_text_in_reports(tmp_path):
    names = ["<script>x</script>", "#panic() $x^$"]
    result = with_ratios([1, 2], more={"id": names, "lab": names}, by="lab")
    for part in (result, result.predictions):
        part.save_report(tmp_path / "report.html")
        part.save_report(tmp_path / "report.pdf")
        page = (tmp_path / "report.html").read_text("utf-8")
        assert "<script>x" not in page
        assert "&lt;script&gt;x" in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("predict", "sheer", BEAMS), 'Did you mean "shear"'),
        (("predict", "shear", "liu-2012"), 'Did you mean "liu-2011"'),
        (("predict", "shear", "absent.csv"), "cannot be read"),
        (("predict", "shear", BEAMS, "--model", "hoult"), 'Did you mean "hoult-2008"'),
        (("predict", "shear", BEAMS, "--option", "section"), "has no value"),
        (("predict", "shear", BEAMS, "--model", ACI, "--option", "section=at-load"), "None of"),
        (("predict", "shear", BEAMS, "-o", BEAMS), "would replace an input"),
        (("predict", "shear", BEAMS, "-o", "out.txt"), ".csv or .xlsx"),
        (("predict", "punching", BEAMS), "no column for c1"),
        (("evaluate", "punching", EXAMPLES / "punching-slabs.csv"), "no column for V_test"),
        (("evaluate", "shear", BEAMS, "--where", "fc > 40"), "has no unit"),
        (("evaluate", "shear", BEAMS, "--where", "fibre = glas"), 'Did you mean "glass"'),
        (("evaluate", "shear", BEAMS, "--where", "a/d > 9"), "No test is left"),
        (("evaluate", "shear", BEAMS, "--by", "colour"), 'no column "colour"'),
        (("evaluate", "shear", BEAMS, "--factor", "a/d>2", "--against", "a/d>3"), "both groups"),
        (("models", "--model", "nobody"), "is not a model"),
    ],
)
def test_bad_input(run, arguments, message):
    done = run(*arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_values_of_a_model_that_was_not_run():
    with pytest.raises(InputError, match="was not run"):
        predict("shear", BEAM, models=ACI).values("hoult-2008")


def test_a_calibration_replaces_the_built_in_model(run, tmp_path):
    assert run("calibrate", "shear", "liu-2011", "--write", tmp_path / "fit.toml").status == 0
    arguments = ("evaluate", "shear", "liu-2011", "--model", "fiberdeck")
    (built_in,) = as_json(run, *arguments)["models"]
    (refit,) = as_json(run, *arguments, "--calibration", tmp_path / "fit.toml")["models"]
    assert refit["mean"] != built_in["mean"]
    assert refit["mean"] == approx(1, abs=0.05)


@pytest.mark.parametrize(
    ("kind", "name"), [(kind, name) for kind in KINDS for name in packaged_tests(kind)]
)
def test_every_row_of_the_packaged_tests_is_read(run, kind, name):
    found = as_json(run, "predict", kind, name)
    assert [row["cells"] for row in found["rows"]] == data.rows(f"{kind}-{name}")
    assert found["notes"] == []
