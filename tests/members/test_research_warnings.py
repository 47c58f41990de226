"""Warnings that come from the papers and from no standard."""

import public_tests
import pytest
from blocks import ROOT

import fiberdeck
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.members.checks.deck.curvature import inertia_by_curvature
from fiberdeck.models.calibrated.rescaled import WHEEL_DEPTHS, is_wheel
from fiberdeck.studies.tested_members import liu_panels, records

EXAMPLES = ROOT / "examples"
LIGHT_PANEL = {
    "geometry.girders": 2,
    "geometry.spacing": "8 ft",
    "geometry.overhang": "2.5 ft",
    "geometry.thickness": "9.5 in",
    "barrier.width": "6 in",
    "barrier.weight": "0.1 klf",
    "concrete.type": "lightweight",
    "concrete.weight": "123 pcf",
    "bars.bottom_main.spacing": "8 in",
}


def checked(name, changes):
    return fiberdeck.check(fiberdeck.load(EXAMPLES / f"{name}.toml").changed(changes))


def warned(result, words):
    return [text.partition(":")[0] for text in result.warnings if words in text]


def test_the_curvature_method_fails_the_two_panels_that_liu_saw_fail():
    failing = []
    for panel, (_, v) in zip(liu_panels(), records("deflection-liu-2011"), strict=True):
        f_r, span, patch = panel.member.section.concrete.tensile_strength, v["L"], v["patch"]
        area, live = v["rho"] * v["b"] * v["d"], v["P"] * (span / 4 - patch / 8)
        bars = Bars("gfrp", False, area, 16, 100, 25, v["Ef"], v["ffu"], v["ffu"])
        strip = Section(v["b"], v["h"], v["d"], bars, Concrete(v["fc"], v["Ec"], f_r, 0.65, 19))
        service = live + panel.member.weight * span**2 / 8
        inertia = inertia_by_curvature(strip, span, patch, service, live)
        sag = v["P"] * (8 * span**3 - 4 * span * patch**2 + patch**3) / (384 * v["Ec"] * inertia)
        failing += [panel.name] * (sag > span / 800)
    assert failing == ["panel 19", "panel 20"]


@pytest.mark.parametrize(("barrier", "arm"), [("12 in", 1.5625), ("30 in", 1.3125)])
def test_a_narrower_roadway_lowers_the_moment_of_two_girders_and_not_their_deflection(barrier, arm):
    """An axle bends an 8 ft span most when off centre, but deflects it most when centred.

    Centred, each wheel is 1 ft inside a girder. Off centre, the nearer wheel is at 2.5 ft with the
    other on the overhang, or at 1.5 ft where the barrier stops it. ``arm`` is M/P, in feet.
    """
    sizes = {"geometry.girders": 2, "geometry.spacing": "8 ft", "geometry.overhang": "4 ft"}
    result = checked("beaver-creek-panels", sizes | {"barrier.width": barrier})
    wide = checked("beaver-creek-panels", sizes | {"barrier.width": "6 in"})
    wheel = 1.2 * 1.33 * 16 / ((26 + 6.6 * 8) / 12)
    moment = result.to_dict("us")["effects"]["live.positive"]["value"]
    assert moment == pytest.approx(wheel * arm, rel=0.01)
    sags = [each.information["deflection.positive-cracked"].value for each in (result, wide)]
    assert sags[0] == pytest.approx(sags[1])


def test_the_wheel_interval_says_when_its_tests_are_shallower(public):
    public("punching/slabs.csv")
    slabs = public_tests.calibrate("punching")
    s = slabs.data.specimens
    depths = s["d"][slabs.rows][is_wheel(s["c1"], s["c2"])[slabs.rows]]
    assert (depths.min(), depths.max()) == pytest.approx(WHEEL_DEPTHS, abs=0.5)
    for thickness, said in (("8 in", False), ("12 in", True)):
        low = checked("beaver-creek", {"geometry.thickness": thickness}).information
        assert ("none as deep" in low["punching.fiberdeck-low"].note) == said


def test_a_panel_that_passes_on_lius_stiffness_is_warned_of():
    result = checked("beaver-creek-panels", LIGHT_PANEL)
    check, beside = result["deflection.positive"], result.information
    assert check.ratio < 1
    assert beside["deflection.positive-curvature"].value > check.capacity
    assert warned(result, "curvature method")
    assert not warned(checked("beaver-creek-panels", {}), "curvature method")
    assert "deflection.positive-curvature" not in checked("beaver-creek", {}).information


@pytest.mark.parametrize("code", ["aashto-gfrp-2018", "nzta-2013"])
def test_a_decks_cover_under_two_diameters(code):
    for cover, expected in (("1.24 in", ["bars.bottom_main"]), ("1.25 in", [])):
        result = checked("beaver-creek", {"code": code, "bars.bottom_main.cover": cover})
        assert warned(result, "bar diameters") == expected


@pytest.mark.parametrize("amendment", ["C_c = 1.5", 'waived = "Our bars were tested"'])
def test_a_profile_amends_or_waives_the_two_diameters(tmp_path, amendment):
    head = 'format = 1\nkind = "profile"\nname = "Ours"\n[amend."canterbury.thermal-cover"]\n'
    (profile := tmp_path / "office.toml").write_text(head + amendment)
    result = fiberdeck.check(fiberdeck.load(EXAMPLES / "beaver-creek.toml", profile=profile))
    assert not warned(result, "bar diameters")


def test_steel_does_not_split_its_cover():
    result = checked("steel-deck", {"bars.bottom_main.cover": "1 in"})
    assert not warned(result, "bar diameters")


@pytest.mark.parametrize("code", ["aci-440.11-22", "aci-440.1r-15", "aashto-gfrp-2018"])
def test_a_slabs_cover_under_two_diameters(code):
    bars = {"code": code, "bars.bottom.size": "#5", "bars.bottom.spacing": "100 mm"}
    for cover, expected in (("31 mm", True), ("32 mm", False)):
        slab = fiberdeck.load(EXAMPLES / "one-way-slab.toml")
        result = fiberdeck.design(slab.changed(bars | {"bars.bottom.cover": cover}))
        assert ("bars.bottom" in warned(result, "bar diameters")) == expected
