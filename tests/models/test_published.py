"""The shear, punching and flexure models against their papers and against hand calculations."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from fiberdeck import data
from fiberdeck.models.families import family
from fiberdeck.studies.reproduce.specimens import Tests
from fiberdeck.units import KIP, PSI

BEAM = {"b": 300, "d": 400, "a": 1400, "fc": 36, "Ec": 30e3, "Ef": 50e3, "rho": 0.01}
SLAB = {"c1": 500, "c2": 200, "d": 149, "fc": 50, "Ef": 53e3, "rho": 0.0189}
K = 1 / 6  # The beam's neutral axis: rho n = 1/60.
ROOT_PSI = math.sqrt(36 * PSI)  # sqrt(fc) in psi, as a stress in MPa.


def run(kind, model, columns, **options):
    return family(kind).model(model).run(family(kind).specimens(columns), options)


def value(kind, model, columns, **options):
    return run(kind, model, columns, **options).values.item()


def test_all_96_ratios_of_thomas_and_ramadass_within_1_percent():
    tests, rows = Tests("shear", "thomas-ramadass-2015"), data.rows("printed-thomas-ramadass-2015")
    ours = np.array([tests.ratio(row["model"], section="at-load") for row in rows])
    printed = np.array([[float(row[beam]) for beam in tests.ids] for row in rows])
    assert printed.size == 96
    np.testing.assert_allclose(ours, printed, rtol=0.01)


def test_lius_mcft_strengths_within_1_percent_but_for_two_misprints():
    tests = Tests("shear", "liu-2011")
    missed = [
        (row["id"], column)
        for column, model in (("V1", "bentz-collins-2006"), ("V2", "hoult-2008"))
        for row, ours in zip(
            data.rows("printed-liu-2011-mcft"), tests.predict(model, aggregate="zero"), strict=False
        )
        if ours / KIP != pytest.approx(float(row[column]), rel=0.01)
    ]
    assert missed == [("panel 8", "V1"), ("panel 6", "V2")]


def test_jacobsons_table_6_within_2_percent():
    printed = [121.7, 120.5, 119.5, 117.6, 134.3, 32.2, 32.2, 30.9, 32.2, 30.9, 28.9]
    ours = Tests("punching", "jacobson-2005").predict("jacobson-2005")
    np.testing.assert_allclose(ours / KIP, printed, rtol=0.02)


def test_lightweight_over_normal_weight_is_078():
    tests = Tests("shear", "liu-2011")
    ratios, light = tests.ratio("aci-440.1r-06"), tests["concrete"] == "lightweight"
    assert (len(ratios), np.isfinite(ratios).sum()) == (97, 94)
    assert ratios[light].mean() / np.nanmean(ratios[~light]) == pytest.approx(0.78, abs=0.005)


@pytest.mark.parametrize(
    ("model", "changes", "stress"),
    [
        ("aci-440.1r-06", {}, 0.4 * 6 * K),
        ("liu-2011", {}, 0.4 * 6 * K),
        ("liu-2011", {"concrete": "lightweight"}, 0.8 * 0.4 * 6 * K),
        ("aci-440.11-22", {}, 5 * K * math.sqrt(2 / (1 + 400 / 254)) * ROOT_PSI),
        ("aci-440.11-22", {"d": 200, "rho": 0.002}, 0.8 * ROOT_PSI),
        ("aashto-gfrp-2018", {}, 0.0316 * 5 * K * math.sqrt(1000) * ROOT_PSI * 0.9),
        ("aashto-gfrp-2018", {"h": 600}, 0.0316 * 5 * K * math.sqrt(1000) * ROOT_PSI * 1.08),
        ("csa-s806-02", {}, 130 / 1400 * 6),
        ("csa-s806-02", {"d": 1000}, 0.08 * 6),
        ("csa-s806-02", {"d": 200}, 0.1 * 6),
        ("csa-s806-02", {"d": 200, "concrete": "lightweight"}, 0.85 * 0.1 * 6),
        ("csa-s806-02", {"d": 200, "a": 450}, 0.035 * 20),
        ("csa-s806-02", {"d": 200, "a": 100, "Ef": 200e3}, 0.2 * 6),
        ("csa-s806-12", {"fc": 27, "Ef": 51.2e3, "a": 1600}, 0.05 * 0.5 * 9 * 3 * 0.9 * 75 / 85),
        ("csa-s806-12", {"d": 200, "a": 4000, "fc": 90}, 0.11 * math.sqrt(60) * 0.9),
        ("csa-s806-12", {"d": 200, "a": 100}, 0.22 * 6 * 2.5 * 0.9),
        ("jsce-1997", {"fc": 27, "rho": 0.005}, 2.5**0.25 * 0.5 * 0.6),
        ("jsce-1997", {"fc": 64, "rho": 0.005, "d": 100}, 1.5 * 0.5 * 0.72),
    ],
)
def test_shear_standards_by_hand(model, changes, stress):
    beam = BEAM | changes
    assert value("shear", model, beam) == pytest.approx(stress * beam["b"] * beam["d"], rel=1e-6)


@pytest.mark.parametrize(
    ("model", "changes", "kilonewtons"),
    [
        ("jsce-1997", {}, 552),
        ("el-ghandour-1999", {}, 446),
        ("el-gamal-2005", {}, 555),
        ("aci-440.1r-06", {}, 365),
        ("aci-440.11-22", {"Ec": 30e3, "Ef": 50e3, "rho": 0.01}, 10 / 6 * 0.5871 * 297.4),
        ("aci-440.11-22", {"rho": 0.002}, 1.6 * 0.5871 * 297.4),
        ("aashto-gfrp-2018", {"Ec": 30e3, "Ef": 50e3, "rho": 0.01}, 0.316 / 6 * 18.567 * 267.7),
        ("csa-s806-12", {"Ef": 54e3, "rho": 0.01}, 0.0504 * 30 * 297.4),
        ("csa-s806-12", {"Ef": 54e3, "rho": 0.01, "c1": 200}, 0.056 * 30 * 208.0),
        ("csa-s806-12", {"Ef": 54e3, "rho": 0.01, "c1": 200, "d": 600}, 1.68 * 0.8409 * 1920),
        ("aci-318-02", {"c1": 2000, "c2": 2000}, (2 + 40 * 149 / 8596) * 0.5871 * 1280.8),
        ("nzs-3101-2006", {}, 0.3 * 7.071 * 297.4),
        ("nzs-3101-2006", {"c1": 200, "d": 800}, 0.5 / 3 * 7.071 * 3200),
        ("mc-1990", {"c1": 20, "c2": 20}, 0.3 * 0.8 * 50 * 80 * 0.149),
    ],
)
def test_punching_by_hand(model, changes, kilonewtons):
    assert value("punching", model, SLAB | changes) == pytest.approx(1000 * kilonewtons, rel=0.002)


@pytest.mark.parametrize(
    ("beam", "kilonewton_metres", "failure"),
    [
        ({"b": 250, "d": 447.5, "Af": 791.6, "fc": 35, "Ef": 50e3, "ffu": 800}, 209.2, "crushing"),
        ({"b": 200, "d": 355.7, "Af": 142.6, "fc": 50, "Ef": 45e3, "ffu": 750}, 36.03, "rupture"),
    ],
)
def test_flexure_of_the_aci_440_examples(beam, kilonewton_metres, failure):
    found = run("flexure", "aci-440.1r-15", beam)
    assert found.values.item() == pytest.approx(1e6 * kilonewton_metres, rel=0.001)
    assert found.extras["failure"].item() == failure


EFFECTS = {
    "bentz-collins-2006": lambda strain: 0.4 / (1 + 1500 * strain),
    "hoult-2008": lambda strain: 0.3 / (0.5 + (1000 * strain + 0.15) ** 0.7),
}
PER_BETA = 1300 / 1350 * 6 * 300 * 360  # The beam with 20 mm aggregate: sxe is 350 mm.


@pytest.mark.parametrize("model", EFFECTS)
@pytest.mark.parametrize("rho", [1e-5, 4e-4, 0.003, 0.01, 0.09, 10])
@pytest.mark.parametrize(("a", "arm"), [(1400, 1000), (500, 360), (40_000, 39_600)])
def test_mcft_solves_as_a_root_finder_does(model, rho, a, arm):
    def strain(shear):
        return shear * (arm / 360 + 1) / (2 * 50e3 * rho * 300 * 400)

    shear = brentq(lambda v: v - EFFECTS[model](strain(v)) * PER_BETA, 0, 1e7)
    found = run("shear", model, BEAM | {"rho": rho, "a": a})
    assert found.values.item() == pytest.approx(shear, rel=1e-10)
    assert found.extras["strain"].item() == pytest.approx(strain(shear), rel=1e-10)


@pytest.mark.parametrize(
    ("changes", "options", "factor"),
    [
        ({}, {}, 1300 / 1350),
        ({"aggregate": 40}, {}, 1300 / 1308),
        ({"fc": 65}, {}, 1300 / (1000 + 12_600 / 26)),
        ({"fc": 70}, {}, 1300 / 1787.5),
        ({"fc": 70}, {"aggregate": "given"}, 1300 / 1350),
        ({}, {"aggregate": "zero"}, 1300 / 1787.5),
        ({"concrete": "lightweight"}, {}, 1300 / 1787.5),
        ({"concrete": "lightweight"}, {"lightweight": "liu"}, 0.85 * 1300 / 1787.5),
        ({}, {"lightweight": "liu"}, 1300 / 1350),
        ({}, {"size_factor": "liu"}, 1450 / 1525),
    ],
)
def test_mcft_options_at_a_given_strain(changes, options, factor):
    beam = {"b": 300, "d": 400, "fc": 36, "strain": 0.002} | changes
    found = value("shear", "bentz-collins-2006", beam, strain="given", **options)
    assert found == pytest.approx(0.1 * factor * math.sqrt(beam["fc"]) * 300 * 360)


@pytest.mark.parametrize(("moment", "strain"), [(72e6, 0.0025), (0, 1 / 600)])
def test_mcft_at_a_given_moment_and_shear(moment, strain):
    found = run("shear", "hoult-2008", BEAM | {"Mf": moment, "Vf": 100e3}, strain="actions")
    assert found.extras["strain"].item() == pytest.approx(strain)
    assert found.values.item() == pytest.approx(EFFECTS["hoult-2008"](strain) * PER_BETA)


@pytest.mark.parametrize(
    ("model", "patch", "corners", "perimeter"),
    [
        ("ospina-2003", {}, "rounded", 1400 + 3 * math.pi * 149),
        ("eurocode-2-1992", {}, "own", 1400 + 3 * math.pi * 149),
        ("ospina-2003", {"shape": "circular", "c1": 350, "c2": np.nan}, "own", math.pi * 797),
        ("ospina-2003", {"shape": "circular", "c1": 350, "c2": np.nan}, "square", 3188),
    ],
)
def test_perimeters(model, patch, corners, perimeter):
    square = value("punching", model, SLAB, perimeter="square")
    found = value("punching", model, SLAB | patch, perimeter=corners)
    assert found / square == pytest.approx(perimeter / 3188)


@pytest.mark.parametrize(
    ("given", "sides", "shape"),
    [
        ({"diameter": 300}, (300, 300), "circular"),
        ({"c1": 300}, (300, 300), ""),
        ({"b0": 1600}, (300, 300), ""),
        ({"area": 1e5, "b0": 1800}, (500, 200), ""),
        ({"area": 1e5, "c1": 500}, (500, 200), ""),
        ({"area": 70_686, "b0": 1256.64}, (300, 300), "circular"),
        ({"b0": 1256.64, "b0_outer": 1885}, (300, 300), "circular"),
        ({"area": 9e4, "shape": "square"}, (300, 300), "square"),
        ({"c1": 300, "c2": np.nan}, (300, np.nan), ""),
        ({"area": 9e5, "b0": 1600}, (np.nan, np.nan), ""),
        ({"b0": 300}, (np.nan, np.nan), ""),
    ],
)
def test_the_patch_from_whatever_describes_it(given, sides, shape):
    s = family("punching").specimens(given | {"d": 100})
    np.testing.assert_allclose([s["c1"].item(), s["c2"].item()], sides, rtol=1e-4)
    assert s["shape"].item() == shape


def test_two_directions_average_as_in_jacobsons_table_2():
    grid = {"rho_x": 0.01272, "Ef_x": 4750e3 * PSI, "rho_y": 0.00775, "Ef_y": 6920e3 * PSI}
    plain = {key: SLAB[key] for key in ("c1", "c2", "d", "fc")}
    for method, printed in (("1", 0.0098), ("2", 0.0020), ("3", 0.0035)):
        same = value("punching", "bs-8110", plain | {"rho": printed})
        found = value("punching", "bs-8110", plain | grid, ratio=method)
        assert found == pytest.approx(same, rel=0.01)


def test_a_row_without_an_input_gets_no_number_and_says_why():
    columns = BEAM | {"a": [1400, np.nan]}
    found = run("shear", "nehdi-2007", columns)
    assert np.isnan(found.values).tolist() == [False, True]
    assert [found.notes_on(0), found.notes_on(1)] == [[], ["needs a, which is missing"]]
    assert np.isfinite(run("shear", "jsce-1997", columns).values).all()


@pytest.mark.parametrize(
    ("kind", "model", "columns", "limit"),
    [
        ("shear", "aci-440.1r-06", BEAM | {"a": 900}, "a/d at least 2.5"),
        (
            "shear",
            "aci-440.1r-06",
            BEAM | {"concrete": "lightweight"},
            "normal weight concrete only",
        ),
        ("shear", "aci-440.11-22", BEAM | {"Ef": 140e3}, "glass bars only"),
        ("shear", "bentz-collins-2006", BEAM | {"aggregate": 20}, "strain at mid-depth up to 0.1%"),
        ("punching", "jacobson-2005", SLAB | {"d": 200}, "d 76 to 161 mm"),
        ("punching", "aci-318-02", SLAB, "steel bars only"),
    ],
)
def test_a_number_from_outside_the_range_says_so(kind, model, columns, limit):
    assert run(kind, model, columns).notes_on(0) == [f"outside the range of validity: {limit}"]
