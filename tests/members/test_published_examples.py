"""Worked examples from outside the project, and the papers' examples with their corrections."""

from math import sqrt

import pytest
from designs import INCH, KSI, checked, designed, effect, shown
from pytest import approx

import fiberdeck
from fiberdeck.codes.aashto_lrfd import crack_spacing
from fiberdeck.formula.worked import lineage


def working(result, id, symbol):
    """The last value of this name on the way to a check, in N and mm."""
    return [v.value for v in lineage(result[id].work) if v.symbol == symbol][-1]


def aci_beam(b, d, count, area, fc, modulus, strength):
    size = {"name": "own", "diameter": "15 mm", "area": f"{area} mm2"}
    product = {"material": "gfrp", "strength": f"{strength} MPa", "modulus": f"{modulus} MPa"}
    return fiberdeck.check(
        {
            "format": 1,
            "kind": "beam",
            "code": "aci-440.1r-15",
            "units": "si",
            "geometry": {"spans": ["5 m"], "width": f"{b} mm", "depth": f"{d + 47.5} mm"},
            "concrete": {"strength": f"{fc} MPa"},
            "provisions": {"environment_factor": 1},
            "products": {"own": product | {"sizes": [size]}},
            "bars": {"bottom": {"product": "own", "size": "own", "count": count, "cover": "40 mm"}},
        }
    )


@pytest.mark.parametrize(
    ("inputs", "balance", "moment", "phi", "mode"),
    [
        ((250, 447.5, 4, 197.9, 35, 50000, 800), 1.506, 209.2, 0.65, "concrete crushing"),
        ((200, 355.7, 2, 71.3, 50, 45000, 750), 0.335, 36.03, 0.55, "bar rupture"),
    ],
)
def test_aci_440_1r_15(inputs, balance, moment, phi, mode):
    beam, id = aci_beam(*inputs), "flexure.positive"
    assert working(beam, id, "rho_f") / working(beam, id, "rho_fb") == approx(balance, abs=1e-3)
    assert working(beam, id, "M_n") / 1e6 == approx(moment, rel=5e-4)
    assert (beam[id].phi, beam[id].mode) == (approx(phi), mode)


def test_steel_deck_strip():
    flexure = shown(
        checked("steel-deck", {"bars.bottom_main.cover": "1.0015 in"}), "flexure.positive"
    )
    assert flexure["capacity"] == approx(15.05, rel=5e-4)
    assert flexure["capacity"] / flexure["phi"] == approx(16.73, rel=5e-4)


def test_steel_overhang():
    deck = checked("steel-deck", {"geometry.overhang": "3.5 ft", "geometry.flange": "0 in"})
    assert effect(deck, "live.overhang") == approx(5.57, abs=0.005)


def test_steel_crack_control():
    assert crack_spacing(0.75, 24 * KSI, 2.5 * INCH, 8 * INCH, 16) / INCH == approx(8.26, abs=0.005)


def test_yield_lines_of_a_barrier():
    details = designed("collision-deck", {"collision.level": "TL-3"}).to_dict()["details"]
    found = [details[f"barrier.{name}"]["value"] for name in ("length", "resistance", "tension")]
    assert found == approx([7.568, 80.72, 5.95], rel=5e-4)


def canterbury(spacing):
    return checked("canterbury-example", {"bars.bottom_main.spacing": f"{spacing} mm"})


def test_canterbury_at_250_mm():
    deck, id = canterbury(250), "flexure.positive"
    assert working(deck, id, "rho_fb") == approx(0.007, abs=1e-4)
    assert working(deck, id, "f_f") == approx(521, abs=0.5)
    assert working(deck, id, "M_n") / 1e6 == approx(127.9, rel=1e-3)
    assert shown(deck, id)["capacity"] == approx(83.2, abs=0.05)


def test_canterbury_at_225_mm_fails_in_flexure():
    deck = canterbury(225)
    flexure = shown(deck, "flexure.positive")
    assert (flexure["capacity"], flexure["demand"]) == approx((86.6, 91.3), abs=0.05)
    assert flexure["status"] == "fail"
    assert working(deck, "creep.positive", "k") * 147.5 == approx(30.5, abs=0.05)
    assert working(deck, "deflection.positive", "I_cr") == approx(64.1e6, abs=0.05e6)


def test_canterbury_at_125_mm():
    deck = canterbury(125)
    assert shown(deck, "flexure.positive")["capacity"] == approx(107.0, abs=0.05)
    assert working(deck, "creep.positive", "k") * 147.5 == approx(39.4, abs=0.05)
    assert deck["creep.positive"].demand == approx(10.3, abs=0.06)
    assert deck["stress.positive"].demand == approx(102.3, abs=0.1)
    assert (deck["creep.positive"].capacity, deck["stress.positive"].capacity) == approx(
        (143.5, 538.125)
    )
    assert deck["crack.positive"].demand == approx(0.47, abs=0.005)
    assert (deck["cover.bottom"].demand, deck["cover.bottom"].status) == (50, "fail")


def test_new_zealand_loads_on_a_simple_span():
    deck = checked("canterbury-example", {"loads.vehicle": "hn-ho-72", "vehicle": {}})
    # Two wheels of neighbouring lanes, 1.2 m apart, at their worst place, with the uniform load.
    normal = 1.3 * (60 * 2 * (1.25 - 0.3) ** 2 / 2.5 + 3.5 * 0.95 * 1.55 / 2)
    assert effect(deck, "live.positive") == approx(normal, rel=0.01)
    assert shown(deck, "punching.wheel")["demand"] == approx(2.25 * 1.3 * 60)
    assert shown(deck, "punching.overload")["demand"] == approx(1.49 * 1.3 * 120)


def test_own_load_factors():
    deck = checked(
        "canterbury-example", {"loads.factors": {"dead": 1.2, "surfacing": 1.2, "live": 2}}
    )
    assert effect(deck, "strength.positive") == approx(1.2 * 6.55 * 2.5**2 / 8 + 2 * 60 * 2.5 / 4)


@pytest.mark.parametrize(("doubly", "allowable"), [(False, 6.31), (True, 6.21)])
def test_boyd_allowable_stress(doubly, allowable):
    deck = checked("boyd-allowable-stress", {"provisions.doubly_reinforced": doubly})
    assert effect(deck, "live.negative") == approx(4.94)
    assert shown(deck, "flexure.negative")["demand"] == approx(5.76, abs=0.005)
    assert shown(deck, "flexure.negative")["capacity"] == approx(allowable, rel=0.003)
    assert shown(deck, "distribution.bottom")["demand"] == approx(0.42, abs=0.005)
    # Boyd's 0.5409 in with the mean cracked inertia corrected from 130 to 120 in4.
    assert deck.information["deflection.boyd"].value / INCH == approx(0.5409 * 130 / 120, rel=0.005)


@pytest.mark.parametrize(("doubly", "strength"), [(False, 10.58), (True, 10.98)])
def test_boyd_load_factors(doubly, strength):
    changes = {"code": "boyd-1997-lfd", "provisions.doubly_reinforced": doubly}
    changes |= {f"bars.{mat}_main.spacing": "8.5 in" for mat in ("top", "bottom")}
    flexure = shown(checked("boyd-allowable-stress", changes), "flexure.negative")
    assert (flexure["demand"], flexure["capacity"]) == approx((9.55, strength), rel=0.002)


def test_boyds_frp_keeps_its_true_modulus():
    top = {"product": "kodiak", "size": "#5", "spacing": "4 in", "cover": "1.5 in"}
    deck = checked("boyd-allowable-stress", {"bars.top_main": top})
    flexure = shown(deck, "flexure.negative")
    assert (flexure["capacity"], flexure["mode"]) == (approx(6.25, abs=0.005), "concrete stress")
    assert deck.verdict != "pass"


def test_jacobsons_equation_replaces_the_standards_within_the_tests():
    deck = checked("grid-deck")
    d, fc = 6.25 * INCH, 5 * KSI
    rho = (0.3221 * 4750 + 0.1963 * 6920) / (4750 + 6920) / (4 * 6.25)
    strength = 4.5 * (rho * fc) ** (1 / 3) / sqrt(sqrt(d)) * (60 * INCH + 12 * d) * d
    assert deck["punching-splice.wheel"].capacity == approx(0.75 * strength)
    assert "punching.wheel" not in [check.id for check in deck.checks]
    thick = checked("grid-deck", {"geometry.thickness": "9 in"})
    assert any("outside the range" in note for note in thick["punching-splice.wheel"].notes)
    assert thick["punching.wheel"].ratio > 0


def test_distribution_bars_need_two_diameters_of_cover_too():
    bars = {
        "bars.bottom_main.size": "16 mm",
        "bars.bottom_main.cover": "32 mm",
        "bars.bottom_distribution.size": "25 mm",
    }
    deck = checked("canterbury-example", bars)
    cover = deck["cover.bottom_distribution"]
    assert (cover.demand, cover.capacity, cover.status) == (50, 48, "fail")
    assert deck["cover.bottom"].status == "pass"
