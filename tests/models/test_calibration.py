import json
import math
from pathlib import Path

import numpy as np
import public_tests
import pytest
import refit
from by_hand import assert_lines_add_up

from fiberdeck import data, units
from fiberdeck.api.calibration import calibrate
from fiberdeck.api.tables import predict
from fiberdeck.errors import InputError
from fiberdeck.files.calibration import read_model
from fiberdeck.formula import given, steps
from fiberdeck.models import calibrated
from fiberdeck.models.families import family
from fiberdeck.models.model_error import model_error

SHEAR_FIT = data.path("calibration-shear").with_suffix(".toml")
BEAM = {"b": 300, "d": 550, "a": 1100, "fc": 40, "rho": 0.01, "Ef": 60e3}
SLAB = {"c1": 500, "c2": 250, "d": 200, "fc": 40, "rho": 0.01, "Ef": 60e3}


def laboratory(count=400, programmes=20, scatter=0.15, bias=0.0, seed=1):
    """Tests that follow the form with C 0.2 and exponents 0.3, 0.45, 0.6 and 1.3."""
    random = np.random.default_rng(seed)
    ranges = (100, 900), (1, 6), (20, 90), (0.2, 3), (35, 150)
    d, slenderness, fc, rho, modulus = (random.uniform(*ends, count) for ends in ranges)
    r, programme = np.clip(slenderness, 1, 5), np.arange(count) % programmes
    stress = 0.2 * fc**0.3 * (1 + rho * modulus / (10 * r)) ** 0.45
    stress *= np.minimum(750 / (450 + d), 1) ** 0.6 * np.maximum(2.5 / r, 1) ** 1.3
    error = random.normal(0, scatter, count) + random.normal(0, bias, programmes)[programme]
    return {
        "author": [f"Lab {number}" for number in programme],
        "b (mm)": np.full(count, 300.0),
        "d (mm)": d,
        "a/d": slenderness,
        "fc (MPa)": fc,
        "rho (%)": rho,
        "Ef (GPa)": modulus,
        "V_test (kN)": stress * 0.3 * d * np.exp(error),
    }


def test_exact_tests_give_back_their_coefficients():
    fit = calibrate("shear", laboratory(scatter=0)).fit
    assert fit.coefficients == {"C": 0.2, "n_c": 0.3, "n_f": 0.45, "n_s": 0.6, "n_a": 1.3}


def test_loads_entered_as_twice_the_shear_hardly_move_the_fit():
    table = laboratory(scatter=0.05)
    table["V_test (kN)"][np.argsort(table["fc (MPa)"])[-60::2]] *= 2
    assert calibrate("shear", table).fit.exponents["n_c"] == pytest.approx(0.3, abs=0.02)


def test_the_interval_of_lognormal_scatter():
    result = calibrate("shear", laboratory(count=4000))
    assert result.fit.low == pytest.approx(math.exp(-1.645 * 0.15), rel=0.02)
    assert result.fit.high == pytest.approx(math.exp(1.645 * 0.15), rel=0.02)
    assert result.validations()[0].inside == pytest.approx(0.9, abs=0.01)


def test_a_programme_has_no_say_in_its_own_prediction():
    table = laboratory(programmes=4)
    before, own = calibrate("shear", table), np.array(table["author"]) == "Lab 0"
    table["V_test (kN)"][own] *= 1.5
    after = calibrate("shear", table)
    np.testing.assert_allclose(after.left_out[0][own], before.left_out[0][own])
    assert np.median(after.left_out[0][~own] / before.left_out[0][~own]) > 1.03


def test_one_programme_under_several_names_is_one_group():
    table = {name: np.array(column) for name, column in laboratory(count=40).items()}
    names = ["Alam and Hussein", "Alam et al. [4]", "ALAM (2009)", "Kim", "Yost", "[7]", "[8]"]
    table["author"] = np.resize(names, 40)
    for name in set(table) - {"author"}:
        table[name][5] = table[name][3] * 1.002  # Kim's test again, as [7].
    assert calibrate("shear", table).fit.groups == 4


def test_tests_that_weaken_with_stronger_concrete_cannot_make_the_model_do_so():
    table = laboratory(scatter=0.01)
    table["V_test (kN)"] *= 40 / table["fc (MPa)"]
    assert calibrate("shear", table).fit.exponents["n_c"] == 0


def test_rows_that_cannot_be_used_are_named():
    result = calibrate("punching", "jacobson-2005")
    assert result.fit.tests == 10
    assert any("lower bound" in note for note in result.notes)
    with pytest.raises(InputError, match=r"needs 8 tests, and 3 can be used.*FRP bars"):
        calibrate("punching", "canterbury")


def test_a_saved_fit_is_what_predict_uses(run, tmp_path):
    saved, report = tmp_path / "fit.toml", tmp_path / "fit.html"
    done = run(
        "calibrate",
        "shear",
        "liu-2011",
        "--form",
        "fitted",
        "--json",
        "--write",
        saved,
        "--report",
        report,
    )
    fit = json.loads(done.out)["fit"]
    beam = {"b (mm)": 200, "d (mm)": 250, "a/d": 4, "fc (MPa)": 40, "rho (%)": 1, "Ef (GPa)": 40}
    (row,) = predict("shear", beam, models="fiberdeck", calibration=saved).to_dict("si")["rows"]
    expected = fit["factor"] * 40 ** fit["exponents"]["n_c"] * 2 ** fit["exponents"]["n_f"] * 50
    assert row["predictions"]["fiberdeck"]["value"] == pytest.approx(expected, rel=1e-4)
    assert "<figure" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[exponents]", "[powers]", "not a calibration"),
        ("n_a = ", "n_x = ", "A shear fit has n_c, n_f, n_s, n_a"),
        ("n_a = ", "n_a = 9", "more than 3"),
        ("factor = ", "factor = -", "factor"),
        ("d = [", "d = [5, ", "minimum, maximum"),
        ("[scales.deep]", "[scales.short]", "needs slender and deep"),
        ("format = 1", "format = 2", "format"),
    ],
)
def test_a_damaged_fit_is_refused(run, tmp_path, old, new, message):
    path = tmp_path / "fit.toml"
    path.write_text(SHEAR_FIT.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    done = run("predict", "shear", "liu-2011", "--calibration", path)
    assert done.status == 2
    assert message in done.err


def test_the_wrong_kind_is_refused(run):
    assert (
        "not punching" in run("predict", "punching", "canterbury", "--calibration", SHEAR_FIT).err
    )
    assert "no calibrated model" in run("calibrate", "flexure", "any.csv").err


@pytest.mark.parametrize(("kind", "member"), [("shear", BEAM), ("punching", SLAB)])
def test_the_median_and_its_bounds_are_monotonic_in_each_input(kind, member):
    for name, value in member.items():
        columns = member | {name: value * np.geomspace(0.05, 20, 400)}
        found = calibrated.built_in(kind).predict(family(kind).specimens(columns))
        # A patch that grows may turn from a wheel into a column, whose interval is another.
        for values in found[: 1 if name in ("c1", "c2") else 3]:
            assert (np.diff(values) * (-1 if name == "a" else 1) >= -1e-6).all(), name


def by_hand(member):
    """The subgroup and the published strength, from the papers' equations."""
    if "c1" in member:
        u = 2 * (member["c1"] + member["c2"]) + 12 * 200
        strength = 1.36 * (100 * 0.01 * 0.3 * 40) ** (1 / 3) / 200**0.25 * u * 200
        return "wheel" if member["c1"] == 500 else "column", strength
    if member["a"] == 1100:
        return "deep", 0.2 * 12 ** (1 / 3) * (1000 / 550) ** 0.25 * 1.45 * 300 * 550
    stress = 0.05 * 0.5 * (1 + 600 ** (1 / 3)) * 40 ** (1 / 3)
    return "slender", stress * 0.75 * 300 * 0.9 * 550


@pytest.mark.parametrize("member", [BEAM, BEAM | {"a": 2200}, SLAB, SLAB | {"c1": 300}])
def test_one_members_estimate_by_hand_and_in_a_report(member):
    kind, (subgroup, strength) = "punching" if "c1" in member else "shear", by_hand(member)
    scale = calibrated.built_in(kind).scales[subgroup]
    traced = member | {"d": given("d", member["d"], units.LENGTH)}
    found = getattr(calibrated, kind)(*traced.values())
    expected = np.array([1, scale.low, scale.high]) * scale.factor * strength
    assert (found.median.value, found.low.value, found.high.value) == pytest.approx(expected)
    assert bool(found.outside) == (subgroup == "deep")
    assert_lines_add_up(steps([found.median, found.low, found.high], "us"))
    table = family(kind).model("fiberdeck").run(family(kind).specimens(member))
    assert table.extras["high"].item() == pytest.approx(found.high.value)


def test_the_shear_has_no_step_where_a_member_turns_deep_and_goes_on_rising():
    spans = 550 * np.array([2.5001, 2.4999, 2.2001, 2.1999, 1, 0.5])
    for values in calibrated.built_in("shear").predict(
        family("shear").specimens(BEAM | {"a": spans})
    ):
        assert values[[0, 2]] == pytest.approx(values[[1, 3]], rel=1e-3)
        assert values[5] / values[4] == pytest.approx((0.75 + 2.8) / (0.75 + 1.4))


def test_thomas_and_ramadass_beams_are_warned_of_and_reach_their_5_percent_values():
    result = predict("shear", "thomas-ramadass-2015", models="fiberdeck")
    found = result.by_model["fiberdeck"]
    assert (result.data.measured < found.extras["low"]).sum() <= 1
    assert all("deep member" in " ".join(found.notes_on(row)) for row in range(8))


def test_fits_stored_by_the_first_release_give_the_numbers_that_they_gave():
    stored = Path(__file__).parents[1] / "compat" / "calibrations"
    shear = 0.159 * 40**0.305 * 4**0.521 * 0.75**0.484 * 1.25**1.59 * 300 * 550
    punching = 0.231 * 40**0.332 * 7**0.315 * 0.5**0.527 * 3900 * 200
    for kind, member, median, low in (
        ("shear", BEAM, shear, 0.691 ** (1 + 2 * math.log(1.25))),
        ("punching", SLAB, punching, 0.427),
    ):
        model = read_model(stored / f"calibration-{kind}.toml", kind)
        found = model.run(family(kind).specimens(member))
        assert (found.values[0], found.extras["low"][0]) == pytest.approx((median, low * median))


def test_tests_that_follow_a_published_equation_rescale_it(tmp_path):
    table, saved = laboratory(), tmp_path / "fit.toml"
    table["a/d"] = table["a/d"] + 1.5
    published = predict("shear", table, models="csa-s806-12").values("csa-s806-12", "si")
    table["V_test (kN)"] = 1.3 * published * np.random.default_rng(2).lognormal(0, 0.1, 400)
    result = calibrate("shear", table, write=saved)
    slender = result.fit.scales["slender"]
    assert result.fit.form == "published"
    assert (slender.factor, slender.low) == pytest.approx((1.3, math.exp(-0.1645)), rel=0.03)
    assert any("too few deep tests" in note for note in result.notes)
    found = predict("shear", table, models="fiberdeck", calibration=saved).values("fiberdeck", "si")
    np.testing.assert_allclose(found, slender.factor * published)


def test_a_programme_has_no_say_in_its_own_rescaled_median():
    table = laboratory(programmes=4)
    own = np.array(table["author"]) == "Lab 0"
    before = calibrate("shear", table, form="published").left_out[0]
    table["V_test (kN)"][own] *= 1.5
    after = calibrate("shear", table, form="published").left_out[0]
    np.testing.assert_allclose(after[own], before[own])
    assert (after[~own] > before[~own]).all()


def test_an_input_outside_the_tests_is_named():
    (note,) = calibrated.shear(*(BEAM | {"fc": 150, "a": 2200}).values()).outside
    assert "fc 20 to 93 MPa" in note


def test_the_shipped_fits_and_model_errors_are_those_of_the_public_tests(public):
    public(public_tests.DATABASES["shear"][0])
    for path, text in refit.files().items():
        assert path.read_text(encoding="utf-8") == text, "run tools/refit.py"


@pytest.mark.parametrize("kind", calibrated.FORMS)
def test_each_subgroup_scatters_little_more_than_the_best_published_model(public, kind):
    public(public_tests.DATABASES[kind][0])
    result = public_tests.calibrate(kind)
    assert result.fit.form == "published"
    for found in result.validations()[1:]:
        assert found.score.cov < min(score.cov for score in found.published.values()) + 0.02
        assert 0.02 < found.below < 0.1


@pytest.mark.parametrize(
    ("kind", "tests", "mean", "cov"),
    [
        ("flexure", "all", 1.15, 0.17),
        ("flexure", "crushing", 1.19, 0.17),
        ("flexure", "rupture", 1.04, 0.15),
        ("shear", "all", 1.99, 0.41),
        ("punching", "all", 2.27, 0.47),
    ],
)
def test_model_errors_of_aci_440_are_those_found_independently(kind, tests, mean, cov):
    found = model_error(kind, "aci-440.1r-15", tests)
    assert (found.mean, found.cov) == pytest.approx((mean, cov), abs=0.005)
