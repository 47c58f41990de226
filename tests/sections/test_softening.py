"""Hognestad's law under axial compression, against a sum over thin strips."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fiberdeck
from fiberdeck import Concrete, Layer, Section
from fiberdeck.schema import with_values

CASES = Path(__file__).parent.parent / "cases" / "sections"
BEAM = Section.rectangle(300, 500, Concrete(40, law="hognestad"), [Layer.frp(450, 1500, 50e3, 800)])


def case(name, changes=None):
    data = tomllib.loads((CASES / f"hognestad-{name}.toml").read_text())
    return fiberdeck.section(with_values(data, changes or {}))


def test_a_section_near_its_squash_load():
    result = case("axial", {"analysis.moments": ["90 kN-m", "100 kN-m"]})
    assert result.ultimate.moment == approx(96e6, rel=0.005)
    assert result.ultimate.mode == "concrete-softening"
    assert [bool(each.analyses) for each in result.stresses] == [True, False]
    assert not result.fails_as_it_cracks


def test_the_squash_load_is_the_limit():
    assert 0 < case("axial", {"analysis.axial_compression": "5999 kN"}).ultimate.moment < 5e6
    with pytest.raises(fiberdeck.InputError, match="more than the section can carry"):
        case("axial", {"analysis.axial_compression": "6001 kN"})


def test_a_moment_up_to_the_peak_is_carried_on_the_rising_branch():
    result = case("peak")
    assert result.to_dict()["peak_moment"]["value"] == approx(192.3, abs=0.05)
    state = result.stresses[0].analyses["nonlinear"].state
    assert state.curvature < result.peak.curvature
    assert np.isnan(BEAM.at_moment(193e6, axial=-4800e3).curvature)


def test_steel_in_pure_bending_carries_its_peak():
    section = Section.rectangle(
        1000, 400, Concrete(55, law="hognestad"), [Layer.steel(140, 4400, 200e3, 420)]
    )
    greatest = section.moment_curvature(points=400).moment.max()
    assert section.ultimate().moment < greatest
    assert section.peak().moment == approx(greatest, rel=1e-5)
    assert section.at_moment(greatest * (1 - 1e-5)).curvature > 0
    assert np.isnan(section.at_moment(greatest * 1.001).curvature)


def by_strips(widths, depth, steel, squeeze):
    """The greatest moment over a fine mesh of planes, with the compressed face first."""
    y = np.arange(1.25, 500, 2.5)
    centroid, best = widths @ y / widths.sum(), -np.inf
    tops = np.linspace(0, 0.004, 161)[:, None]
    for curvature in np.geomspace(2e-7, 4e-5, 160):
        u = np.maximum(tops - curvature * y, 0) / 0.002
        push = 2.5 * widths * 40 * np.where(u <= 1, 2 * u - u**2, 1 - 0.15 * (u - 1) ** 2)
        strain = curvature * depth - tops[:, 0]
        pull = 1500 * (np.clip(200e3 * strain, -420, 420) if steel else 50e3 * strain.clip(0))
        force, moment = push.sum(axis=1) - pull, push @ (centroid - y) + pull * (depth - centroid)
        if force.max() >= squeeze:
            n = int(np.argmax(force >= squeeze)) + 1
            best = max(best, np.interp(squeeze, force[n - 2 : n], moment[n - 2 : n]))
    return best


@pytest.mark.parametrize("seed", range(12))
def test_the_strength_of_random_sections(seed):
    rng = np.random.default_rng(seed)
    flange, hogging, steel = (300, 900)[seed % 2], seed % 3 == 0, seed % 4 > 1
    widths = np.where(np.arange(1.25, 500, 2.5) < 100, flange, 300.0)
    squeeze = rng.uniform(0.5, 0.97) * 40 * 2.5 * widths.sum()
    depth = 50 if hogging else 450
    bars = Layer.steel(depth, 1500, 200e3, 420) if steel else Layer.frp(depth, 1500, 50e3, 800)
    section = Section.tee(
        300, 500, BEAM.concrete, [bars], flange_width=flange, flange_thickness=100
    )
    expected = by_strips(widths[::-1] if hogging else widths, 450, steel, squeeze)
    found = section.ultimate(axial=-squeeze, hogging=hogging).moment
    assert (-found if hogging else found) == approx(expected, rel=0.01, abs=1e6)
    curve = section.moment_curvature(axial=-squeeze, hogging=hogging, points=200)
    assert (curve.moment.min() if hogging else curve.moment.max()) == approx(found, abs=2e5)


def test_arrays_match_single_calls():
    forces = np.array([2e5, 0, -3e6, -5.4e6, -5.9e6])
    singles = [BEAM.ultimate(axial=force) for force in forces]
    many = BEAM.ultimate(axial=forces)
    assert many.moment == approx([each.moment for each in singles], rel=1e-6)
    assert list(many.mode) == [each.mode for each in singles]
