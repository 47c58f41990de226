"""Beams against closed forms, worked in kip and inches."""

import tomllib
from math import sqrt

import numpy as np
import pytest
from designs import INCH, KSI, checked, designed, effect, shown
from pytest import approx
from scipy.optimize import brentq
from stiffness_method import solve

import fiberdeck
from fiberdeck.schema import with_values

E_F, E_C = 6500, 4700 * sqrt(5 * KSI) / KSI
D, AREA, F_GU = 25.5, 4 * 0.79, 66.8 / 0.79
DEAD, LIVE = 0.6 + 0.150 * 16 * 28 / 144, 0.7
FACTORED = 1.2 * DEAD + 1.6 * LIVE
RHO_N = AREA / (16 * D) * E_F / E_C
K = sqrt(2 * RHO_N + RHO_N**2) - RHO_N
TOP = {"product": "astm-d7957", "size": "#8", "count": 4, "cover": "2 in"}


def beam(changes=None):
    return fiberdeck.check(with_values(tomllib.loads(fiberdeck.template("beam")), changes or {}))


def test_a_simple_span():
    result = beam()
    assert effect(result, "strength.positive") == approx(FACTORED * 20**2 / 8)
    assert shown(result, "shear.end-support")["demand"] == approx(FACTORED * (120 - 6 - D) / 12)
    assert effect(beam({"loads.live": "0 klf"}), "strength.positive") == approx(1.4 * DEAD * 50)


def test_live_load_is_patterned():
    result = beam({"geometry.spans": ["20 ft"] * 3, "bars.top": TOP})
    assert effect(result, "live.positive") == approx(0.10125 * LIVE * 400, rel=1e-3)
    assert effect(result, "live.negative") == approx(7 / 60 * LIVE * 400, rel=1e-6)
    assert effect(result, "strength.shear") == approx(
        (1.2 * 0.6 * DEAD + 1.6 * 37 / 60 * LIVE) * 20
    )


def test_point_and_area_loads():
    loads = {
        "points": [{"at": "5 ft", "live": "8 kip"}],
        "dead_area": "50 psf",
        "tributary": "12 ft",
    }
    result = beam({"loads": loads})
    assert effect(result, "live.positive") == approx(8 * 5 * 15 / 20)
    assert effect(result, "dead.positive") == approx(DEAD * 50)


@pytest.mark.parametrize(
    ("code", "concrete", "stress"),
    [
        ("aci-440.11-22", max(5 * K, 0.8) * sqrt(5000) / 1000, 0.005 * E_F),
        ("aci-440.1r-15", 0.4 * K * sqrt(5 * KSI) / KSI, 0.004 * E_F),
    ],
)
def test_shear_with_stirrups(code, concrete, stress):
    strength = 0.75 * (concrete * 16 * D + 0.22 * stress * D / 7)
    assert shown(beam({"code": code}), "shear.end-support")["capacity"] == approx(strength)


def test_the_bend_limits_a_weak_stirrup():
    weak = {"products.weak": {"material": "gfrp", "strength": "60 ksi", "modulus": "6500 ksi"}}
    changes = weak | {"bars.stirrups.product": "weak", "code": "aci-440.1r-06"}
    tight, wide = (beam(changes | {"bars.stirrups.bend_radius": r}) for r in (3, 5))
    gain = (
        shown(wide, "shear.end-support")["capacity"] - shown(tight, "shear.end-support")["capacity"]
    )
    assert gain == approx(0.75 * 0.22 * (0.55 - 0.45) * 0.7 * 60 * D / 7)


def test_without_stirrups_the_size_factor_applies():
    result = beam({"bars.stirrups": None})
    strength = 0.75 * max(5 * K, 0.8) * sqrt(2 / (1 + D / 10)) * sqrt(5000) * 16 * D / 1000
    assert shown(result, "shear.end-support")["capacity"] == approx(strength)
    assert shown(result, "stirrups-needed.end-support")["capacity"] == approx(strength / 2)


def test_immediate_and_long_term_deflection():
    gross, cracking = 16 * 28**3 / 12, 0.8 * 0.62 * sqrt(5 * KSI) / KSI * 16 * 28**2 / 6
    cracked = 16 * (K * D) ** 3 / 3 + E_F / E_C * AREA * (D * (1 - K)) ** 2
    r = cracking / ((DEAD + LIVE) * 50 * 12)
    effective = cracked / (1 - (1.72 - 0.72 * r) * r**2 * (1 - cracked / gross))
    per_load = 5 * 240**4 / 12 / 384 / E_C
    live = per_load * ((DEAD + LIVE) / effective - DEAD / gross)
    result = beam()
    assert shown(result, "deflection.span-1")["demand"] == approx(live)
    lasting = live + 1.2 * per_load * (DEAD + 0.2 * LIVE) / effective
    assert shown(result, "deflection-long-term.span-1")["demand"] == approx(lasting)
    assert shown(result, "deflection-long-term.span-1")["capacity"] == approx(1)


def test_crack_control_and_sustained_stress_of_aci_440_11():
    result, arm = beam(), AREA * D * (1 - K / 3)
    reach = E_F / ((DEAD + LIVE) * 600 / arm * 1.2)
    assert shown(result, "crack.positive")["capacity"] == approx(
        min(0.032 * reach - 5, 0.026 * reach)
    )
    assert shown(result, "crack.positive")["demand"] == approx(11 / 3)
    assert shown(result, "creep.positive")["demand"] == approx((DEAD + 0.2 * LIVE) * 600 / arm)
    assert shown(result, "creep.positive")["capacity"] == approx(0.3 * 0.85 * F_GU)


@pytest.mark.parametrize(("flange", "count", "rows"), [(1.5, 8, 1), (6, 8, 1), (2, 12, 2)])
def test_a_t_that_crushes_against_strain_compatibility(flange, count, rows):
    geometry = {"shape": "tee", "flange_width": "20 in", "flange_thickness": f"{flange} in"}
    changes = {f"geometry.{key}": value for key, value in geometry.items()}
    result = beam(changes | {"bars.bottom.count": count, "bars.bottom.rows": rows})
    depths, beta = D - 2 * np.arange(rows), 0.85 - 0.05 * (5 * KSI - 28) / 7

    def forces(c):
        a, top = beta * c, min(beta * c, flange)
        bars = count / rows * 0.79 * E_F * 0.003 * (depths - c) / c
        return np.array([*bars, -4.25 * 16 * a, -4.25 * 4 * top]), [*depths, a / 2, top / 2]

    force, arms = forces(brentq(lambda c: forces(c)[0].sum(), 1, 20))
    flexure = shown(result, "flexure.positive")
    assert flexure["mode"] == "concrete crushing"
    nominal = flexure["capacity"] / flexure["phi"] * 12
    assert nominal == approx(force @ arms, rel=1e-9 if rows == 1 else 0.005)
    assert nominal <= force @ arms * (1 + 1e-9)


def test_a_deep_beam_is_flagged_with_the_arch_action_models():
    result = checked("deep-beam")
    assert result.verdict == "outside-scope"
    assert "deep beam" in result.outside_scope[0]
    d, rho = 550 - 45 - 0.4375 * INCH, 4 * 0.6 * INCH**2 / 300
    nehdi = 2.1 * (45 * rho / d * 46 / 200 * d / 800) ** 0.3 * 2.5 * d / 800 * 300 * d
    assert result.information["shear.nehdi-2007"].value == approx(nehdi)
    assert "shear.nehdi-2007" not in beam().information


def test_design_chooses_the_depth():
    prices = {"concrete": "200 /m3", "bars": [{"product": "aslan-100", "per_weight": "6 /kg"}]}
    result = designed("one-way-slab", {"geometry.depth": "100 mm to 300 mm", "prices": prices})
    each = [
        designed("one-way-slab", {"geometry.depth": f"{h} mm", "prices": prices})
        for h in range(100, 301, 25)
    ]
    cheapest = min(r.details["cost.member"].value for r in each if r.ok)
    assert result.details["cost.member"].value == approx(cheapest)
    assert not each[0].ok


def test_dead_load_that_lifts_a_span_does_not_hide_its_live_deflection():
    light = {"loads.dead": "0.1 klf", "loads.live": "0.1 klf", "bars.top": TOP}
    result = beam(light | {"geometry.spans": ["20 ft", "8 ft", "20 ft"]})
    sag = solve(576, [0, 240, 336, 576], uniform=[(240, 336, 0.1 / 12)], at=[288])[1][0]
    assert shown(result, "deflection.span-2")["demand"] == approx(sag / (E_C * 16 * 28**3 / 12))


def test_uplift_and_what_a_slab_does_with_a_point_load_are_said():
    assert (
        "support 1 must hold"
        in beam({"geometry.spans": ["8 ft", "24 ft"], "bars.top": TOP}).warnings[0]
    )
    slab = designed("one-way-slab", {"loads.points": [{"at": "2 m", "live": "5 kN"}]})
    assert slab["punching.point-load"].status == "not-checked"
    assert any(warning.startswith("loads.points") for warning in slab.warnings)
