"""Strain gauges, and the predicted permanent set, in `lab cyclic`."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from blocks import ROOT

from fiberdeck.api.lab import lab_cyclic
from fiberdeck.errors import InputError
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.mechanics.spans import Load
from fiberdeck.models.deflection.curvature import Condition
from fiberdeck.models.deflection.member import LoadedMember

SLAB = ROOT / "examples" / "slab-test.toml"
D = 200 - 32 - 15.875 / 2
LOADS = np.array([0, 30, 60, 90, 120.0])
RECORD = {"load (kN)": LOADS, "midspan (mm)": LOADS / 8}
GAUGES = {"bar strain (%)": LOADS * 0.004, "concrete strain (%)": LOADS * -0.001}


def strains(gauges, **options):
    return lab_cyclic(RECORD | gauges, **options).specimens[0].strains


def test_axis_curvature_stresses_and_failure_by_hand():
    found = strains(GAUGES, section=SLAB)
    last = found.planes[-1]
    assert (last.neutral_axis, last.curvature) == pytest.approx((D / 5, 0.006 / D), rel=1e-3)
    assert found.bar_stress(last) == pytest.approx(0.0048 * 50_000)
    depth, stress = found.concrete_stresses(last)
    assert stress[[0, 5, 10]] == pytest.approx([40 * (1.2 - 0.36), 40 * (0.6 - 0.09), 0])
    assert depth[-1] == pytest.approx(last.neutral_axis)
    assert (found.failure.load, found.failure.mode) == (pytest.approx(300e3), "concrete-crushing")
    weak = strains(GAUGES | {"bar strain (%)": LOADS * 0.007}, section=SLAB).failure
    assert (weak.load, weak.mode) == (pytest.approx(200e3), "frp-rupture")
    assert strains(GAUGES, section=SLAB, failed=True).failure is None


@pytest.mark.parametrize("last", [(0.001, 0), (-0.025, -0.01), (-3.2767, -3.2767)])
def test_a_gauge_that_fails_during_the_test_is_left_out_from_there(last):
    failing = {"concrete strain 2 (%)": [*LOADS[:3] * -0.001, *last]}
    (test,) = lab_cyclic(RECORD | GAUGES | failing).specimens
    assert test.strains.planes[-1].axis_ratio == pytest.approx(1 / 5)
    assert test.strains.failure.load == pytest.approx(300e3)
    assert any("on the concrete fell away or stood still" in note for note in test.notes)


def test_predicted_strains_are_uncracked_and_then_those_of_a_cracked_section():
    light, heavy = strains(GAUGES, section=SLAB).predicted(np.array([10e3, 60e3]))
    gross = 10e3 * 400 * 100 / (4700 * math.sqrt(40) * 1000 * 200**3 / 12)
    assert light.concrete == pytest.approx(gross, rel=0.02)
    area, moment = 8 * 200, 60e3 * 400 + 4.7 * 2400**2 / 8
    assert heavy.bar == pytest.approx(moment / (area * 50_000 * 0.95 * D), rel=0.02)


@pytest.mark.parametrize(
    "columns",
    [
        {"GFRP strain (µε)": LOADS * 40 + 75, "Top strain (microstrain)": LOADS * 10 - 20},
        {"εf (mm/mm)": LOADS * 4e-5, "εc (‰)": LOADS * -0.01},
        {"rebar_strain_%": LOADS * 0.004, "SG2 concrete (µε)": LOADS * -10},
        {
            "Bar strain 1 (%)": LOADS * 0.003,
            "Bar strain 2 (%)": LOADS * -0.005,
            "Concrete strain (%)": LOADS * 0.001,
        },
    ],
)
def test_gauges_are_found_zeroed_turned_and_averaged(columns):
    last = strains(columns | {"d (mm)": [150] * 5}).planes[-1]
    assert (last.bar, last.concrete, last.neutral_axis) == pytest.approx((0.0048, 0.0012, 30))


def test_a_gauge_that_is_not_used_is_named_and_stops_nothing():
    doubtful = {"SG7 (µε)": LOADS * 40, "top bar strain (%)": LOADS, "bar strain": LOADS}
    result = lab_cyclic(RECORD | doubtful)
    notes = " ".join(result.origin.notes)
    assert result.specimens[0].strains is None
    assert all(f'"{name}"' in notes for name in doubtful)
    assert '--column "bar strain=SG7 (µε)"' in notes
    named = strains(doubtful, columns={"bar strain": "SG7 (µε)"})
    assert named.planes[-1].bar == pytest.approx(0.0048)
    with pytest.raises(InputError, match="SG9"):
        strains(doubtful, columns={"bar strain": "SG9"})


def test_a_broken_gauge_loses_only_its_own_readings():
    result = lab_cyclic(RECORD | GAUGES | {"bar strain (%)": [0, 0.12, 0.24, 99, None]})
    (test,) = result.specimens
    assert test.envelope[0][-1] == 120e3
    assert [math.isnan(plane.bar) for plane in test.strains.planes][-3:] == [False, True, True]
    assert any("off its scale" in note for note in result.origin.notes)


def test_a_dead_gauge_is_not_averaged_in():
    (test,) = lab_cyclic(RECORD | GAUGES | {"bar strain 2 (%)": [0.01] * 5}).specimens
    assert test.strains.planes[-1].bar == pytest.approx(0.0048)
    assert any("never moved" in note for note in test.notes)


def test_failure_is_not_extrapolated_from_slight_strains():
    found = strains({name: values / 4 for name, values in GAUGES.items()})
    assert found.failure is None
    assert "far below" in found.notes[0]


def test_the_canterbury_slabs(run, tmp_path):
    done = run(
        "lab", "cyclic", "canterbury-slab-readings", "--json", "--report", tmp_path / "r.html"
    )
    found = json.loads(done.out)
    axes = [mean["neutral_axis"] for mean in found["mean_strains"] if mean["load"] == 170]
    # The thesis prints its concrete strains to one digit, and its failure load as about 1200 kN.
    assert axes == pytest.approx([35.4, 41.9], rel=0.04)
    failures = [test["strains"]["extrapolated_failure"] for test in found["specimens"]]
    assert failures[:3] == [None] * 3
    assert np.mean([failure["load"] for failure in failures[3:]]) == pytest.approx(1200, rel=0.11)


def member(layer, lengths=(3000,), **condition):
    section = Section.rectangle(300, 400, Concrete(40), [layer, replace(layer, depth=50.0)])
    loads = [Load(1.0, 1500, 1500)]
    return LoadedMember(section, lengths, loads, condition=Condition(shrinkage=0.0, **condition))


def test_an_uncracked_beam_springs_back_whole():
    beam = member(Layer.frp(350, 900, 50e3, 700))
    left, recovered = beam.unloaded(10e3)
    assert left[0] == pytest.approx(0, abs=1e-9)
    inertia = 300 * 400**3 / 12
    assert recovered[0] == pytest.approx(1e4 * 3000**3 / (48 * 29_725 * inertia), rel=0.02)


def test_a_yielded_beam_keeps_its_plastic_deflection_and_unloads_as_cracked():
    beam = member(Layer.steel(350, 900, 200e3, 400), initial_share=1.0)
    load = 0.995 * beam.failure_factor
    left, recovered = beam.unloaded([load / 2, load, 1.1 * load])
    elastic = load * 3000**3 / (48 * 29_725 * beam.bendings[0].I_cr)
    assert recovered[:2] == pytest.approx([elastic / 2, elastic], rel=0.01)
    assert left[0] < 0.03 * recovered[0]
    assert left[1] > 0.15 * recovered[1]
    assert math.isnan(left[2])


def test_a_continuous_beam_unloads_in_equilibrium():
    beam = member(Layer.frp(350, 900, 50e3, 700), (3000, 3000), initial_share=1.0)
    _, recovered = beam.unloaded(40e3)
    # The greatest deflection of two equal spans with one loaded at its middle.
    elastic = 0.015 * 40e3 * 3000**3 / (29_725 * beam.bendings[0].I_cr)
    assert recovered[0] == pytest.approx(elastic, rel=0.01)


def test_a_lighter_step_keeps_the_set_of_the_greatest_load():
    (test,) = lab_cyclic("boyd-1997-gauges", specimens=["TD1"]).specimens
    first, second, third = test.steps[:3]
    assert first.predicted_set < second.predicted_set == third.predicted_set
    # Boyd's second record: 5.3546 kip and 0.1335 in, then 0.9125 kip and 0.0609 in.
    stiffness = test.to_dict("us")["steps"][1]["reloading_stiffness"]
    assert stiffness == pytest.approx((5.3546 - 0.9125) / (0.1335 - 0.0609), rel=2e-3)
