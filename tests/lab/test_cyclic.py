import json
import math

import numpy as np
import pytest
from blocks import ROOT

from fiberdeck.api.lab import lab_cyclic
from fiberdeck.errors import InputError
from fiberdeck.units import INCH, KIP


def backbone(load):
    """50 kN/mm until it cracks at 30 kN, then 5 kN/mm until it yields at 150 kN."""
    return np.interp(load, [0, 30, 150, 165], [0, 0.6, 24.6, 70])


def logged(levels=(20, 60, 100), cycles=3, points=60, noise=0.0):
    """A logger's record. The beam keeps a fifth of its cracked deflection, on settling supports."""
    loads, deflections, top = [], [], 0
    for peak in np.repeat(levels, cycles):
        for load in peak * np.sin(np.linspace(0, np.pi, 2 * points + 1)) ** 2:
            top = max(top, load)
            kept = (backbone(top) - top / 50) / 5
            loads.append(load)
            deflections.append(kept + (backbone(top) - kept) * load / top if top else 0)
    load, true = np.array(loads), np.array(deflections)
    jitter = np.random.default_rng(1).normal(0, noise, (4, load.size))
    return {
        "load (kN)": load + 20 * jitter[0],
        "midspan (mm)": true + 0.015 * load + jitter[1],
        "near (mm)": 0.01 * load + jitter[2],
        "far (mm)": 0.02 * load + jitter[3],
    }


def reduced(table, **options):
    (test,) = lab_cyclic(table, **options).specimens
    return test


@pytest.fixture(scope="module")
def boyd():
    return lab_cyclic("boyd-1997-gauges")


def test_steps_peaks_and_sets_of_a_raw_record():
    steps = reduced(logged()).steps
    assert [step.load for step in steps] == pytest.approx([20e3, 60e3, 100e3])
    assert [step.deflection for step in steps] == pytest.approx([0.4, 6.6, 14.6])
    assert [step.permanent_set for step in steps] == pytest.approx([0, 1.08, 2.52], abs=1e-9)


@pytest.mark.parametrize("levels", [(20, 60, 100), (165,)])
@pytest.mark.parametrize(("noise", "tolerance"), [(0, 1e-6), (0.005, 0.04)])
def test_cracking_with_and_without_yield(levels, noise, tolerance):
    test = reduced(logged(levels, points=400, noise=noise))
    crack = test.cracking
    found = (crack.load, crack.stiffness_before, crack.stiffness_after)
    assert found == pytest.approx((30e3, 50e3, 5e3), rel=tolerance)
    assert [step.flag for step in test.steps] == [""] * len(levels)


def test_a_beam_that_stays_uncracked_has_no_cracking_load():
    assert reduced(logged((10, 25), noise=0.002)).cracking is None


@pytest.mark.parametrize("signs", [(-1, -1, -1, -1), (1, -1, -1, -1), (1, -1, 1, 1), (1, 1, 1, -1)])
def test_signs_and_zero_offsets_do_not_matter(signs):
    columns = zip(logged().items(), signs, (0, 12.5, -3, 40), strict=True)
    table = {heading: sign * values + zero for (heading, values), sign, zero in columns}
    test = reduced(table)
    assert test.steps[-1].deflection == pytest.approx(14.6)
    assert len(test.notes) == sum(sign != signs[1] for sign in signs[2:])


def test_the_energy_ratio_takes_the_measured_unloading_line():
    test = reduced(logged(points=400))
    total = 30 * 0.6 / 2 + (30 + 100) / 2 * 14
    assert test.energy.ratio == pytest.approx(1 - 100 * (14.6 - 2.52) / 2 / total, rel=1e-3)
    assert test.to_dict("si")["class"] is None


def test_the_collapse_of_a_brittle_beam_is_not_ductility():
    table = {"load (kN)": [0, 25, 50, 75, 100, 30, 5], "deflection (mm)": [0, 1, 2, 3, 4, 9, 30]}
    found = reduced(table, failed=True).to_dict("si")
    assert (found["energy_ratio"], found["class"]) == (pytest.approx(0, abs=1e-9), "brittle")


def test_a_yield_plateau_is():
    table = {"load (kN)": [0, 50, 100, 100, 100, 5], "deflection (mm)": [0, 1, 2, 6, 10, 11]}
    found = reduced(table, failed=True).to_dict("si")
    assert (found["energy_ratio"], found["class"]) == (pytest.approx(8 / 9), "ductile")


def test_a_long_softening_branch_is_not_a_failed_gauge():
    table = {"load (kN)": [1, 50, 100, 90, 40, 0], "deflection (mm)": [0, 1, 2, 9, 12, 30]}
    assert reduced(table).envelope[1][-1] == 9


def test_boyds_control_beams_scaled_to_nominal_load(boyd):
    means = [mean.deflection / INCH for mean in boyd.means if mean.series == "TD"]
    del means[4]  # Not printed.
    assert means == pytest.approx([0.051, 0.130, 0.091, 0.219, 0.320, 0.120], abs=5e-4)


def test_boyds_calibration_rows_are_left_out(boyd):
    runs = [t.name for t in boyd.specimens for r in t.left_out if r.reason == "calibration row"]
    assert runs == ["KS2", "KS2", "FC2"]
    assert max(step.load for test in boyd.specimens for step in test.steps) < 14 * KIP


def test_boyds_failed_gauges_are_flagged_and_not_averaged(boyd):
    """He reports failed gauges in the DK series, and a negative first deflection in FC."""
    flagged = {(t.name, step.label) for t in boyd.specimens for step in t.steps if step.flag}
    assert flagged == {("DK2", "1"), ("DK2", "5"), ("FC2", "2"), ("FC2", "8"), ("CC2", "5")}
    first = next(mean for mean in boyd.means if mean.series == "FC")
    assert first.specimens == ("FC1",)
    assert first.deflection / INCH == pytest.approx(0.0306 * 3 / 2.9921)


def test_boyds_cracking_loads_lie_near_the_modulus_of_rupture(boyd):
    expected = 7.5 * math.sqrt(6448) / 1000 * (12 * 8**2 / 6) / (40.5 / 2) * KIP
    found = {test.name: test.cracking.load for test in boyd.specimens if test.cracking}
    assert list(found.values()) == pytest.approx([expected] * 10, rel=0.3)
    assert "KD1" not in found  # It cracked in a fall before the test.


def test_a_lone_calibration_row_in_a_raw_record():
    table = {name: np.append(250 if "kN" in name else 57, v) for name, v in logged().items()}
    test = reduced(table)
    assert [(run.first, run.reason) for run in test.left_out] == [(1, "calibration row")]
    assert test.envelope[0][-1] == pytest.approx(100e3)


def test_a_gauge_that_runs_out_of_travel():
    table = logged((100,), cycles=1)
    table["midspan (mm)"] = np.minimum(table["midspan (mm)"], 10)
    test = reduced(table)
    assert "stood still" in test.left_out[0].reason
    assert test.envelope[1] == pytest.approx(backbone(test.envelope[0] / 1e3))


def test_a_dead_support_gauge():
    test = reduced(logged((20,)) | {"near (mm)": 0})
    assert "near support gauge did not move" in test.steps[0].flag


def test_supports_that_bed_in_are_not_failed_gauges():
    table = logged((10, 60, 100, 140))
    bedding = np.minimum(np.maximum.accumulate(table["load (kN)"]), 10) / 10
    table |= {name: values + bedding for name, values in table.items() if "mm" in name}
    assert [step.flag for step in reduced(table).steps] == [""] * 4


def test_a_step_whose_peak_reading_is_blank_is_flagged():
    table = {"step": [1, 1, 2, 2], "load (kN)": [10, 1, 20, 1], "mid (mm)": [1, 0.2, None, 0.3]}
    assert [bool(step.flag) for step in reduced(table).steps] == [False, True]


def test_a_peak_far_from_nominal_is_not_scaled():
    table = {"nominal (kN)": [10, 100], "load (kN)": [8, 20], "mid (mm)": [2, 5]}
    test = reduced(table)
    assert [step.scaled for step in test.steps] == pytest.approx([2.5, math.nan], nan_ok=True)
    assert "Not scaled" in test.notes[0]


def test_the_gross_prediction_is_the_closed_form(run):
    table, section = (ROOT / "examples" / f"slab-test.{ending}" for ending in ("csv", "toml"))
    done = run("lab", "cyclic", table, "--section", section, "--model", "Gross", "--json")
    ((method, curve),) = json.loads(done.out)["specimens"][0]["predictions"].items()
    rigidity = 4700 * math.sqrt(40) * 1000 * 200**3 / 12
    expected = 140.2e3 / 2 * 800 * (3 * 2400**2 - 4 * 800**2) / (24 * rigidity)
    assert (method, curve["load"][-1]) == ("gross", 140.2)
    assert curve["deflection"][-1] == pytest.approx(expected, rel=1e-3)


def test_boyds_beams_bring_their_own_sections(boyd):
    """With the 116 in4 of his Table 5.1."""
    test = next(test for test in boyd.specimens if test.name == "NS1")
    expected = 4.5 * 40.5 * (3 * 89**2 - 4 * 40.5**2) / (24 * 57 * math.sqrt(6448) * 116)
    assert test.predicted("cracked", 9 * KIP) / INCH == pytest.approx(expected, rel=0.02)
    assert math.isnan(test.predicted("cracked", 20 * KIP))


def test_one_series_in_si(run):
    done = run("lab", "cyclic", "boyd-1997-gauges", "--specimen", "cc", "--units", "si", "--json")
    found = json.loads(done.out)
    assert [specimen["id"] for specimen in found["specimens"]] == ["CC1", "CC2"]
    assert found["series"][5]["mean_deflection"] == pytest.approx(0.400 * 25.4, rel=0.005)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ({"load (kN)": 1}, {}, "no column for midspan"),
        ({"load (kN)": 1, "mid (mm)": 1, "near (mm)": 0}, {}, "far support"),
        ({"load (kN)": 1, "mid (mm)": 1}, {"specimens": ["B9"]}, 'no "B9"'),
        ({"load (kN)": 1, "mid (mm)": 1}, {"models": ["gross"]}, "Add --section"),
        ("boyd-1997-gauges", {"models": ["gros"]}, 'Did you mean "gross"'),
        ({"load (kN)": 1, "mid (mm)": None}, {}, "No row can be used: a reading is blank"),
        ({"step": np.arange(2001), "load (kN)": 1, "mid (mm)": 1}, {}, "limit is 2,000"),
    ],
)
def test_bad_input(table, options, message):
    with pytest.raises(InputError, match=message):
        lab_cyclic(table, **options)


def test_the_assumed_unloading_line_gives_boyds_beams_less_than_the_measured_one(boyd):
    pairs = zip(boyd.specimens, lab_cyclic("boyd-1997-gauges", failed=True).specimens, strict=True)
    assert [a.energy.ratio < m.energy.ratio for m, a in pairs if m.energy] == [True] * 13


def test_the_punching_slabs_are_named_and_get_no_beam_prediction():
    (slab,) = lab_cyclic("canterbury-punching-readings", specimens=["G-5"]).specimens
    assert np.array(slab.envelope).tolist() == [[0, 140e3, 260e3, 547e3], [0, 5, 14, 33]]
    assert not slab.predictions


def test_a_record_of_another_command_names_it():
    with pytest.raises(InputError, match="is for lab tensile"):
        lab_cyclic("canterbury-tensile")
