"""Beams at the edges of their checks, against calculations in kip and inches."""

import tomllib
from math import sqrt
from pathlib import Path

import numpy as np
import pytest
from designs import effect, shown
from pytest import approx

import fiberdeck
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.schema import with_values

CASES = Path(__file__).parent.parent / "cases" / "beams"
AASHTO = "aashto-gfrp-2018"
every_code = pytest.mark.parametrize("code", BEAM_CODES)
TOP = {"product": "astm-d7957", "size": "#10", "count": 3, "cover": "2 in"}


def case(name, changes=None):
    return with_values(tomllib.loads((CASES / f"{name}.toml").read_text()), changes or {})


def checked(name, changes=None):
    return fiberdeck.check(case(name, changes))


@every_code
@pytest.mark.parametrize("share", [1, 0.2])
def test_bars_develop_from_a_load_that_is_not_at_the_peak(code, share):
    points = [{"at": at, "dead": f"{10 * share} kip"} for at in ("21 in", "75 in")]
    check = shown(
        checked("anchorage", {"code": code, "loads.points": points}), "development.positive"
    )
    assert (check["demand"], check["capacity"]) == approx((20 * 1.27, 21 + 3 - 2))
    assert check["status"] == "fail"


def test_the_anchorage_case_and_its_design():
    assert checked("anchorage")["development.positive"].ratio == approx(25.4 / 22)
    bars = {"bars.bottom.size": None, "bars.bottom.count": None, "design.sizes": ["#8", "#10"]}
    assert fiberdeck.design(case("anchorage", bars)).design.changes["bars.bottom.size"] == "#8"


def test_a_trifling_load_by_a_support_is_no_critical_section():
    points = [{"at": "6 in", "dead": "0.05 kip"}, {"at": "48 in", "dead": "5 kip"}]
    assert checked("anchorage", {"loads.points": points})["development.positive"].status == "pass"


def test_bottom_bars_develop_in_the_end_span_of_a_continuous_beam():
    points = [{"at": "21 in", "live": "10 kip"}, {"at": "12 ft", "live": "12 kip"}]
    changes = {"geometry.spans": ["8 ft"] * 3, "bars.top": TOP, "loads.points": points}
    assert checked("anchorage", changes)["development.positive"].ratio == approx(25.4 / 22)


def test_top_bars_develop_from_every_interior_support():
    changes = {"geometry.spans": ["20 in", "8 ft", "14 ft"], "bars.top": TOP}
    result = checked("anchorage", changes | {"loads": {"dead": "0.3 klf", "live": "1 klf"}})
    assert result["development.negative"].ratio == approx(25.4 / 21)


def test_bond_is_checked_at_every_section():
    changes = {"loads": {"dead": "5 klf"}, "bars.bottom.size": "#6", "bars.bottom.count": 4}
    result = checked("anchorage", changes | {"geometry.depth": "20 in"})
    d, area, f_fu = 17.625, 4 * 0.44, 0.85 * 40.9 / 0.44
    c = d * 0.003 / (0.003 + f_fu / 6500)
    resistance = 0.55 * area * f_fu * (d - 0.85 * c / 2)
    x = np.linspace(0, 48, 4801)
    moment = 1.4 * (5 + 0.150 * 18 * 20 / 144) / 12 * x * (96 - x) / 2
    stress = 1000 * f_fu * moment / resistance
    needed = 0.75 * (stress / sqrt(4000) - 340) / (13.6 + 13.25 / 6 / 0.75)
    assert result["development-along.positive"].ratio == approx((needed / (x + 1)).max(), rel=2e-3)


def rows_by_hand(depths, modulus, flange=16):
    """The neutral axis, and the outer row's stress under 1 kip-in, of nine No. 5."""
    n_area = 6500 / modulus * 0.93
    c = max(np.roots([flange / 2, 3 * n_area, -n_area * depths.sum()]))
    inertia = flange * c**3 / 3 + n_area * ((depths - c) ** 2).sum()
    return c, 6500 / modulus * (depths[0] - c) / inertia


NINE = {"bars.bottom.size": "#5", "bars.bottom.count": 9, "bars.stirrups": None}
DEPTHS = 15.6875 - 1.625 * np.arange(3)


def test_cracks_are_controlled_by_the_outer_row():
    result = checked("crack-rows", NINE)
    assert shown(result, "crack-stress.positive")["demand"] == approx(17.85, abs=0.005)
    assert result["crack.positive"].ratio == approx(1.21, abs=0.005)
    design = fiberdeck.design(case("crack-rows"))
    assert design.ok
    assert design.design.changes["bars.bottom.count"] > 9


@pytest.mark.parametrize(
    ("code", "creep", "fatigue"), [("aci-440.1r-06", 0.2, 0.2), (AASHTO, 0.3, 0.25)]
)
@pytest.mark.parametrize("flange", [16, 40])
def test_creep_and_fatigue_take_the_outer_row(code, creep, fatigue, flange):
    changes = NINE | {"code": code, "loads.fatigue": 1, "concrete.modulus": "4000 ksi"}
    if flange > 16:
        tee = {"shape": "tee", "flange_width": "40 in", "flange_thickness": "4 in"}
        changes |= {f"geometry.{key}": value for key, value in tee.items()}
    result, (c, stress) = checked("crack-rows", changes), rows_by_hand(DEPTHS, 4000, flange)
    dead = 0.6 + 0.150 * (16 * 18 + (flange - 16) * 4) / 144
    for id, share, live in (("creep", creep, 0.06), ("fatigue", fatigue, 0.3)):
        check = shown(result, f"{id}.positive")
        assert check["demand"] == approx(stress * (dead + live) * 486)
        assert check["capacity"] == approx(share * 0.7 * 29.1 / 0.31)
    if code != AASHTO:
        face_strain = stress * (dead + 0.3) * 486 / 6500 * (18 - c) / (DEPTHS[0] - c)
        width = 2 * face_strain * 1.4 * np.hypot(2.3125, 11.375 / 4)
        assert shown(result, "crack.positive")["demand"] == approx(width)


def test_a_wide_beam_gets_five_legs(tmp_path):
    result = fiberdeck.design(case("wide-beam"))
    assert result.ok
    assert result.design.changes["bars.stirrups.legs"] == 5
    fiberdeck.save(result, tmp_path / "chosen.toml")
    assert fiberdeck.check(tmp_path / "chosen.toml").member.bars.stirrups.legs == 5
    assert "stirrups-legs.end-support" in (
        fiberdeck.design(case("wide-beam", {"bars.stirrups.legs": 4})).design.blocking
    )


WIDE = {"bars.bottom.size": "#8", "bars.bottom.count": 15, "bars.stirrups.size": "#4"}


@pytest.mark.parametrize(
    ("legs", "spacing", "limit"), [(2, 4, 15.5), (5, 4, 15.5), (8, 3, 15.5 / 2)]
)
def test_the_spacing_of_legs(legs, spacing, limit):
    """Eight legs at 3 in carry 269 kip, and 4 sqrt(fc) b d is 263."""
    stirrups = {"bars.stirrups.legs": legs, "bars.stirrups.spacing": f"{spacing} in"}
    check = shown(checked("wide-beam", WIDE | stirrups), "stirrups-legs.end-support")
    assert (check["demand"], check["capacity"]) == approx((56.5 / (legs - 1), limit))


@pytest.mark.parametrize("code", [code for code in BEAM_CODES if code != "aci-440.11-22"])
def test_wide_legs_get_a_warning_where_no_limit_is_known(code):
    result = checked("wide-beam", WIDE | {"bars.stirrups.spacing": "4 in", "code": code})
    assert any("56.5 in apart" in warning for warning in result.warnings)


@every_code
def test_legs_that_overlap_are_bad_input(code):
    with pytest.raises(fiberdeck.InputError, match=r"bars\.stirrups\.legs: The legs overlap"):
        checked("legs-overlap", {"code": code})
    crowded = checked("legs-overlap", {"code": code, "bars.stirrups.legs": 11})
    assert any("largest aggregate" in warning for warning in crowded.warnings)


def test_design_keeps_to_stirrups_whose_legs_fit():
    result = fiberdeck.design(case("legs-overlap", {"bars.stirrups.size": None}))
    assert result.design.changes["bars.stirrups.size"] in ("#3", "#4")


def test_aashto_caps_the_stirrups_share():
    def capacity(legs):
        changes = {"code": AASHTO, "bars.stirrups.legs": legs, "bars.stirrups.spacing": "2 in"}
        result = checked("legs-overlap", changes | {"concrete.modulus": "4000 ksi"})
        return shown(result, "shear.end-support")["capacity"]

    rho_n = 1.32 / 156.25 * 6500 / 4000
    k, c = sqrt(2 * rho_n + rho_n**2) - rho_n, 15.625 * 0.003 / (0.003 + 0.7 * 40.9 / 0.44 / 6500)
    d_v = 15.625 - 0.80 * c / 2
    expected = 0.75 * (0.0316 * 5 * k + 0.25) * sqrt(5) * 10 * d_v
    assert capacity(3) == capacity(4) == approx(expected)


@pytest.mark.parametrize("at", ["36 ft", "10972.8 mm", "424 in", "440 in", "0 ft", "692 in"])
def test_a_load_over_a_support_goes_into_it(at):
    result = checked("load-on-support", {"loads.points": [{"at": at, "dead": "60 kip"}]})
    assert shown(result, "shear.interior-support")["demand"] == approx(19.67, abs=0.005)
    assert result.verdict == "pass"
    without = checked("load-on-support", {"loads.points": []})
    assert [c.ratio for c in result.checks] == approx([c.ratio for c in without.checks])


def test_a_load_past_the_face_of_a_support_counts():
    result = checked("load-on-support", {"loads.points": [{"at": "441 in", "dead": "60 kip"}]})
    assert effect(result, "strength.shear") > 1.4 * 60


def test_a_load_on_a_support_holds_it_down():
    lifted = {"geometry.spans": ["6 ft", "24 ft"], "loads.points": []}
    assert "support 1 must hold" in checked("load-on-support", lifted).warnings[0]
    held = lifted | {"loads.points": [{"at": "3 in", "dead": "60 kip"}]}
    assert not checked("load-on-support", held).warnings


def test_the_combination_that_governs_at_d_is_the_one_checked():
    """At the support's centre, 1.2 D + 1.6 L is the greater by 0.6 kip."""
    loads = {"live": "0.9 klf", "points": [{"at": "5 ft", "dead": "64 kip"}]}
    result = checked("legs-overlap", {"bars.stirrups.legs": 2, "loads": loads})
    expected = 1.4 * (32 + 0.1875 * (60 - 15.625) / 12)
    assert shown(result, "shear.end-support")["demand"] == approx(expected)


def test_aashto_checks_deflection_only_against_a_given_limit():
    changes = NINE | {"code": AASHTO}
    free = checked("crack-rows", changes)
    held = checked("crack-rows", changes | {"provisions.deflection_limit": 800})
    assert free["deflection.span-1"].status == "not-checked"
    assert held["deflection.span-1"].status == "fail"
    assert held["deflection-long-term.span-1"].status == "not-checked"
    assert free.information["deflection.span-1"].value == held["deflection.span-1"].demand
    assert free.warnings[0].startswith("provisions.deflection_limit")
