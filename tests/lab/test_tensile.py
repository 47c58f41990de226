import json
import math
import statistics
import tomllib

import numpy as np
import pytest
from blocks import ROOT

from fiberdeck.api.lab import lab_tensile
from fiberdeck.api.members import load
from fiberdeck.errors import InputError
from fiberdeck.materials.bars import Product
from fiberdeck.schema import validate
from fiberdeck.units import INCH, KIP

RESULTS = ROOT / "examples" / "tensile-results.csv"
THREE = {"id": ["a", "b", "c"], "strength (MPa)": [990, 1000, 1010], "modulus (GPa)": 50}


def entry(result, units=None):
    ((name, table),) = tomllib.loads(result.products(units))["products"].items()
    product = validate(Product, table)
    assert not list(product.problems_at(name, "si"))
    return product


def record(strain, stress, **options):
    """The one specimen of a raw record on 100 mm2."""
    table = {"load (N)": 100 * np.asarray(stress), "strain": np.asarray(strain)}
    return lab_tensile(table, area="100 mm2", **options).lots[0].coupons[0]


def test_canterbury_guaranteed_strengths():
    lots = lab_tensile("canterbury-tensile").lots
    assert [round(lot.guaranteed) for lot in lots] == [827, 836, 819, 852]
    assert [lot.modulus.count for lot in lots] == [10, 10, 6, 9]


def test_a_pull_out_is_set_aside_by_name(run):
    done = run("lab", "tensile", RESULTS, "--json")
    (lot,) = json.loads(done.out)["lots"]
    valid = [peak / 0.31 for peak in (37.2, 38.4, 36.5, 37.9, 38.8, 37.0)]
    guaranteed = statistics.mean(valid) - 3 * statistics.stdev(valid)
    assert lot["strength"]["guaranteed"] == pytest.approx(guaranteed)
    assert lot["strength"]["ratio_to_maker"] == pytest.approx(guaranteed / 105)
    assert "A3 is set aside: pull-out" in run("lab", "tensile", RESULTS).out


@pytest.mark.parametrize("words", ["Pullout", "slipped in grip", "rupture at anchor", "no failure"])
def test_invalid_failures(words):
    (lot,) = lab_tensile(THREE | {"failure": ["Rupture", "", words]}).lots
    assert [coupon.name for coupon in lot.valid] == ["a", "b"]
    assert math.isnan(lot.guaranteed)


def test_exclusion_by_option_and_by_column():
    (lot,) = lab_tensile(THREE | {"exclude": ["no", "yes", ""]}, exclude=["C"]).lots
    assert [coupon.name for coupon in lot.valid] == ["a"]


def test_a_spreadsheets_summary_rows_are_not_specimens(tmp_path):
    rows = "id,UTS (MPa)\na,990\nb,1000\nc,1010\nMean,1000\nStd. Dev.,10\nCOV (%),1\n"
    (tmp_path / "t.csv").write_text(rows)
    result = lab_tensile(tmp_path / "t.csv")
    assert result.lots[0].guaranteed == pytest.approx(970)
    assert "summary statistics" in result.notes()[0]


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_entry_keeps_the_tested_force_on_a_root_area(units):
    bar = entry(lab_tensile("canterbury-tensile"), units).bar("mateen-bar", "16 mm")
    tested = 819.2 * math.pi * 15.2**2 / 4
    assert 0.997 * tested < bar.strength * bar.area <= tested
    assert bar.diameter == 16


def test_the_entry_for_a_size_of_the_users_own_with_awkward_names():
    table = THREE | {"lot": 'lot "7"\\ é', "size": "flat 3x20", "area (mm2)": 60, "fibre": "Basalt"}
    bar = entry(lab_tensile(table)).bar("", "flat 3x20")
    assert (bar.material, bar.area, bar.strength) == ("bfrp", 60, 970)


def test_with_no_size_the_entry_is_for_any_and_says_so():
    result = lab_tensile(THREE)
    assert entry(result).bar("", "#4").strength == 970
    assert "nominal areas" in " ".join(result.notes())


@pytest.mark.parametrize("modulus", [140, None])
def test_no_entry_that_a_design_file_would_refuse(modulus):
    result = lab_tensile(THREE | {"modulus (GPa)": modulus})
    assert result.products() == ""
    assert "There is no entry" in result.notes()[-1]


def test_measured_diameters_sort_into_lots():
    table = {
        "diameter (mm)": [15.8, 12.7, 15.9, 12.6, 16.0],
        "load (kN)": [200, 130, 201, 131, 205],
    }
    lots = lab_tensile(table).lots
    assert [(lot.size, len(lot.coupons)) for lot in lots] == [("15.9 mm", 3), ("12.7 mm", 2)]


def test_materials_are_never_pooled_and_a_size_takes_its_headings_unit():
    table = {"fibre": ["glass", "carbon"], "Bar size (mm)": 10, "load (kN)": [70, 160]}
    lots = lab_tensile(table).lots
    assert [lot.name for lot in lots] == ["tested-gfrp 10 mm", "tested-cfrp 10 mm"]
    assert lots[0].area == pytest.approx(math.pi * 25)


def test_a_deck_takes_the_entry_as_printed(run, tmp_path):
    deck = (ROOT / "examples" / "beaver-creek.toml").read_text(encoding="utf-8")
    printed = run("lab", "tensile", RESULTS).out.partition("For a design file")[2]
    (tmp_path / "deck.toml").write_text(
        deck.replace("[products.lot-a]", "[products.old]") + printed
    )
    member = load(tmp_path / "deck.toml")
    bar = member.bar(member.choices()["bottom_main"])
    assert bar.strength == pytest.approx(112.8 * KIP / INCH**2)


def test_falling_short_of_the_maker_is_said():
    notes = lab_tensile(THREE, maker_strength="1000 MPa").notes()
    assert any("guaranteed strength is 3% below" in note for note in notes)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_chord_of_a_parabola(sign):
    """Between 0.001 and 0.003 it is the tangent at 0.002."""
    strain = np.linspace(0, 0.016, 1234)
    coupon = record(sign * strain, sign * (50e3 * strain + 5e5 * strain**2))
    assert coupon.modulus == pytest.approx(52e3, rel=1e-5)
    assert coupon.strength == pytest.approx(928)


@pytest.mark.parametrize("afterwards", [math.nan, 0.0, 0.005, 0.3])
def test_the_extensometer_is_taken_off_before_failure(afterwards):
    stress = np.append(np.arange(0, 901, 7.5), 20)
    coupon = record(np.where(stress <= 250, stress / 50e3, afterwards), stress)
    assert (coupon.modulus, coupon.strength) == pytest.approx((50e3, 900))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda strain: np.minimum(strain, 0.002), "stop at 0.002"),
        (lambda strain: strain + 0.002, "start above"),
        (lambda strain: strain + 0.001 * (strain > 0.0015), "not straight"),
        (lambda strain: np.where(strain > 0.002, 0.3, strain), "not straight"),
        (lambda strain: 100 * strain, "unit of the strain"),
    ],
)
def test_a_doubtful_strain_record_gives_no_modulus(change, reason):
    stress = np.arange(0, 901, 5.0)
    coupon = record(change(stress / 50e3), stress)
    assert math.isnan(coupon.modulus)
    assert reason in coupon.note


def test_a_file_for_each_specimen(run, tmp_path):
    for name, peak in (("p", 30), ("q", 31), ("r", 32)):
        rows = f"Time (s),Load (kip),Strain (%)\n0,0,0\n1,9.3,0.5\n2,{peak},\n3,0.2,\n"
        (tmp_path / f"{name}.csv").write_text(rows)
    done = run("lab", "tensile", *sorted(tmp_path.iterdir()), "--size", "No. 5", "--json")
    (lot,) = json.loads(done.out)["lots"]
    assert [specimen["id"] for specimen in lot["specimens"]] == ["p", "q", "r"]
    assert lot["modulus"]["mean"] == pytest.approx(6000)
    assert lot["strength"]["guaranteed"] == pytest.approx(28 / 0.31)


def test_the_stated_area_wins_over_a_listed_strength():
    result = lab_tensile(THREE | {"load (kip)": 31, "area (in2)": 0.31})
    assert result.lots[0].strength.mean == pytest.approx(100 * KIP / INCH**2)
    assert "not the load over the stated area" in result.notes()[0]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ({"id": "a", "colour": "red"}, {}, "no column for strength or load"),
        ({"load (kN)": 200}, {}, "needs the area"),
        ({"load (N)": 200}, {"size": "#5"}, "implausible"),
        ({"strength": 900}, {}, "unit of strength"),
        (THREE | {"id": "a"}, {}, "more than one row"),
        (THREE | {"failure": "odd"}, {}, "not a known kind of failure"),
        (THREE, {"exclude": ["z"]}, 'no "z"'),
        (THREE, {"area": "200"}, "--area"),
        (THREE, {"material": "steel"}, "not an FRP"),
        ({"strength (MPa)": np.full(2001, 900)}, {}, "limit is 2,000"),
    ],
)
def test_bad_input(table, options, message):
    with pytest.raises(InputError, match=message):
        lab_tensile(table, **options)


def test_a_rupture_with_no_slip_counts():
    failures = ["rupture, no slip", "split without pull-out", "slip, no rupture"]
    (lot,) = lab_tensile(THREE | {"failure": failures}).lots
    assert [coupon.name for coupon in lot.valid] == ["a", "b"]


def test_a_column_of_valid_tests_sets_the_others_aside():
    (lot,) = lab_tensile(THREE | {"Valid?": ["Y", "N", ""]}).lots
    assert [coupon.name for coupon in lot.valid] == ["a", "c"]


@pytest.mark.parametrize(
    "cells",
    [["Pass", "Pass", "Fail"], ["WAHR", "1.0", "0.0"], ["x", "Yes (gauge lost)", "slipped"]],
)
def test_only_a_plain_no_in_that_column_sets_a_test_aside(cells):
    result = lab_tensile(THREE | {"Valid": cells})
    assert [coupon.name for coupon in result.lots[0].valid] == ["a", "b"]
    assert any("neither" in note for note in result.notes()) == ("x" in cells)


def test_a_remark_on_a_slip_is_not_passed_over_in_silence():
    table = THREE | {"Remarks": ["no slip", "slipped in the anchor", "not painted"]}
    (note,) = [note for note in lab_tensile(table).notes() if "Remarks" in note]
    assert "invalid failure in row 2." in note


def test_a_size_with_no_area_is_named():
    with pytest.raises(InputError, match='size "5" is not known'):
        lab_tensile({"load (kN)": [180, 185, 190]}, size="5")
