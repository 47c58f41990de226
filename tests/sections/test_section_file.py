import json
import tomllib
from pathlib import Path

import pytest
from pypdf import PdfReader

from fiberdeck.api.section import section
from fiberdeck.api.starting import template
from fiberdeck.errors import InputError

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("section-*.toml"))
LAYER = {"product": "lot-a", "area": "1592 mm2", "depth": "160 mm"}
E_C = 4700 * 40**0.5


def described(**changes):
    """The reference slab. A table is merged into the template's, and None removes one."""
    data = tomllib.loads(template("section", units="si")) | {"layers": [LAYER]}
    for key, value in changes.items():
        data[key] = data.get(key, {}) | value if isinstance(value, dict) else value
    return {key: value for key, value in data.items() if value is not None}


def alone(**changes):
    return section(described(span=None, loads=None, **changes))


def test_json_gives_the_reference_strength_in_either_system():
    result = alone()
    ultimate = result.to_dict()["ultimate"]
    assert ultimate["moment"] == {"value": pytest.approx(143.95, abs=0.005), "unit": "kN-m"}
    assert (ultimate["mode"], ultimate["layer"]) == ("concrete-crushing", None)
    us = result.to_dict("us")
    assert us["moment_curvature"]["moment"]["values"][-1] == pytest.approx(106.17, abs=0.01)


def test_hogging_mirrors_sagging():
    layers = [LAYER | {"area": "597 mm2", "depth": "40 mm"}]
    found = alone(layers=layers, analysis={"bending": "hogging", "moments": "-30 kN-m"}).to_dict()
    assert found["ultimate"]["moment"]["value"] == pytest.approx(-64.23, abs=0.005)
    assert (found["ultimate"]["mode"], found["ultimate"]["layer"]) == ("frp-rupture", 1)
    assert found["stresses"][0]["cracked"]["bottom"]["stress"]["value"] < 0


def test_spacing_and_cover_place_a_catalogue_bar():
    layer = {"product": "Steel-60", "size": "No. 5", "spacing": "6 in", "bottom_cover": "1 in"}
    placed = alone(layers=[layer], geometry={"width": "1 ft", "height": "8 in"}).section.layers[0]
    assert (placed.area, placed.depth) == pytest.approx((0.62 * 25.4**2, 6.6875 * 25.4))


def test_the_environmental_factor_lowers_the_stress_at_rupture():
    result = alone(layers=[LAYER | {"area": "597 mm2"}], analysis={"environmental_factor": 0.7})
    assert result.at_failure.layers == pytest.approx([490])


def test_stresses_say_which_analyses_hold():
    moments = ["0 kN-m", "10 kN-m", "40 kN-m", "140 kN-m", "150 kN-m"]
    stresses = alone(analysis={"moments": moments}).to_dict()["stresses"]
    assert [each["uncracked"] is not None for each in stresses] == [True, True, False, False, False]
    assert [bool(each["note"]) for each in stresses] == [False, False, False, True, True]
    assert stresses[0]["cracked"]["layers"][0]["stress"]["value"] == 0
    assert stresses[1]["uncracked"]["bottom"]["stress"]["value"] == pytest.approx(1.5, rel=0.02)
    assert stresses[4]["nonlinear"] is None


def test_compression_alone_is_force_over_area():
    layers = [LAYER, LAYER | {"depth": "40 mm"}]
    asked = {"axial_compression": "2000 kN", "moments": ["0 kN-m"], "frp_in_compression": True}
    result = alone(layers=layers, analysis=asked)
    assert result.cracking_moments[0] == pytest.approx((0.62 * 40**0.5 + 10) * 1000 * 200**2 / 6)
    found = result.to_dict()["stresses"][0]
    expected = -2e6 / (200e3 + 2 * 1592 * (50e3 / E_C - 1))
    for analysis in ("uncracked", "cracked"):
        assert found[analysis]["top"]["stress"]["value"] == pytest.approx(expected)
        assert found[analysis]["neutral_axis"] is None


@pytest.mark.parametrize(
    ("span", "multiplier"),
    [({}, 1.2), ({"months": 12}, 0.84), ({"long_term": "aashto-gfrp-2018"}, 3.0)],
)
def test_long_term_deflection_multiplies_only_the_sustained_part(span, multiplier):
    loads = [
        {"type": "uniform", "intensity": "4 kN/m", "sustained": True},
        {"type": "point", "force": "10 kN"},
    ]
    result = section(described(span=span | {"self_weight": False}, loads=loads))
    EI = E_C * 1000 * 200**3 / 12
    expected = (10e3 * 2500**3 / 48 + (1 + multiplier) * 5 * 4 * 2500**4 / 384) / EI
    assert result.deflection.methods["aci-440.1r-15"].long_term == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"loads": [{"type": "point", "force": "500 kN"}]}, "fails before it carries"),
        ({"span": {"length": "30 m"}}, "fails under its own weight"),
    ],
)
def test_a_member_that_fails_gets_no_deflection(changes, words, tmp_path):
    result = section(described(**changes))
    found = result.to_dict()
    assert found["deflection"]["methods"] == {}
    assert any(words in note for note in found["notes"])
    result.save_report(tmp_path / "failed.html")
    assert words in (tmp_path / "failed.html").read_text(encoding="utf-8")


def test_a_measured_table_is_turned_into_inertia(run, tmp_path):
    table = tmp_path / "test.csv"
    table.write_text("Load (kN);Deflection (mm)\n0;0\n-25;-1,5\n-50;\n", encoding="utf-8")
    file = tmp_path / "section.toml"
    file.write_text(template("section", units="si"), encoding="utf-8")
    found = json.loads(run("section", file, "--measured", table, "--json").out)
    work = 25e3 * (8 * 2500**3 - 4 * 2500 * 250**2 + 250**3) / 384
    inertia = found["deflection"]["measured"]["inertia"]["values"]
    assert inertia == [None, pytest.approx(work / (1.5 * E_C), rel=1e-4)]


def test_the_template_describes_nearly_the_same_slab_in_both_systems():
    us, si = (section(tomllib.loads(template("section", units=u))) for u in ("us", "si"))
    assert us.ultimate.moment == pytest.approx(si.ultimate.moment, rel=0.1)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_the_command_prints_and_writes_a_report(run, tmp_path, path):
    done = run("section", path, "--report", tmp_path / "section.pdf")
    assert (done.status, "Ultimate moment" in done.out) == (0, True)
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "section.pdf").pages)
    assert "Bischoff and Scanlon" in text


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"kind": "deck"}, ["kind"]),
        ({"layers": []}, ["layers"]),
        ({"layers": [LAYER | {"depth": "210 mm"}]}, ["layers[1]"]),
        ({"layers": [LAYER | {"count": 8, "size": "#5"}]}, ["layers[1]"]),
        ({"layers": [LAYER | {"product": "lot-b"}]}, ["layers[1].product"]),
        ({"layers": [LAYER | {"product": "astm-d7957"}]}, ["layers[1].size"]),
        ({"layers": [LAYER | {"hardening": "1 GPa"}]}, ["layers[1].hardening"]),
        ({"layers": [LAYER | {"area": "50 in2"}]}, ["layers"]),
        ({"geometry": {"flange_width": "2 m"}}, ["geometry.flange_thickness"]),
        ({"concrete": {"peak_strain": 0.004}}, ["concrete.peak_strain"]),
        ({"analysis": {"bending": "hogging"}}, ["analysis.moments"]),
        ({"analysis": {"axial_tension": "10 kN"}}, ["analysis.axial_tension"]),
        (
            {"analysis": {"axial_tension": "2000 kN"}, "span": None, "loads": None},
            ["analysis.axial_tension"],
        ),
        ({"span": None}, ["span"]),
        ({"loads": []}, ["loads"]),
        ({"span": {"length": ["2.5 m", "3 m"]}}, ["span.length"]),
        ({"loads": [{"type": "point", "force": "5 kN", "at": "3 m"}]}, ["loads[1].at"]),
        ({"loads": [{"type": "point", "force": "5 kN", "at": "2.5 m"}]}, ["loads[1].at"]),
        ({"loads": [{"type": "point", "force": "5 kN", "span": 2}]}, ["loads[1].span"]),
        (
            {"loads": [{"type": "uniform", "force": "5 kN"}]},
            ["loads[1].intensity", "loads[1].force"],
        ),
        ({"design": {}}, ["design"]),
        ({"geometry": {"width": 1000}, "loads": []}, ["geometry.width", "loads"]),
    ],
)
def test_bad_input_names_each_place(changes, places):
    with pytest.raises(InputError) as error:
        section(described(**changes))
    assert [problem.place for problem in error.value.problems] == places


def test_a_continuous_member_warns_of_the_mean_inertia_and_names_where_it_fails():
    def notes(top_area, lengths):
        layers = [LAYER, LAYER | {"area": top_area, "depth": "40 mm"}]
        return " ".join(
            section(described(layers=layers, span={"length": lengths, "support": None})).notes()
        )

    assert "too little deflection" not in notes("200 mm2", "3 m")
    assert "that of sagging" in notes("200 mm2", "3 m")
    assert "too little deflection" in notes("200 mm2", ["3 m", "3 m"])
    assert "that of hogging" in notes("20 mm2", ["9 m", "9 m"])


@pytest.mark.parametrize(("lengths", "multiplier"), [("3 m", 1.2), (["3 m", "3 m"], 2.0)])
def test_top_steel_raises_the_long_term_multiplier_only_over_supports(lengths, multiplier):
    steel = {"product": "Steel-60", "area": "500 mm2", "depth": "50 mm"}
    result = section(described(layers=[LAYER, steel], span={"length": lengths, "support": None}))
    assert result.deflection.multiplier == pytest.approx(multiplier)


def test_an_unlikely_cracking_moment_is_questioned():
    computed = 0.62 * 40**0.5 * 1000 * 200**2 / 6e6
    result = section(described(span={"cracking_moment": f"{10 * computed} kN-m"}))
    assert any("10.0 times the computed" in note for note in result.notes())
