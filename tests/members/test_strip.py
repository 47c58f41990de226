"""The continuous beam and the moving wheels."""

import itertools

import numpy as np
import pytest
from blocks import validation_strip
from designs import FOOT, INCH, KIP
from pytest import approx
from stiffness_method import solve

from fiberdeck.loads.strips import design_offset
from fiberdeck.loads.traffic import Roadway, Traffic, envelope
from fiberdeck.loads.vehicles import HL_93
from fiberdeck.mechanics.beam import ContinuousBeam, hogging_couple, point_loads, uniform_loads


@pytest.mark.parametrize(
    ("spans", "moments", "reactions"),
    [
        (1, [], [1 / 2]),
        (2, [-1 / 8], [3 / 8, 10 / 8]),
        (3, [-1 / 10, -1 / 10], [4 / 10, 11 / 10]),
        (4, [-3 / 28, -2 / 28, -3 / 28], [11 / 28, 32 / 28, 26 / 28]),
    ],
)
def test_equal_spans_under_a_uniform_load(spans, moments, reactions):
    response = ContinuousBeam(range(spans + 1), spans).under(uniform_loads(0, spans))
    assert response.moment(np.arange(1, spans))[:, 0] == approx(moments, abs=1e-12)
    assert response.reactions[: len(reactions), 0] == approx(reactions, abs=1e-12)


def test_textbook_point_loads():
    two = ContinuousBeam([0, 1, 2], 2).under(point_loads(0.5))
    assert two.moment([0.5, 1])[:, 0] == approx([13 / 64, -3 / 32], abs=1e-12)
    assert two.shear([0.25, 0.75])[:, 0] == approx([13 / 32, -19 / 32], abs=1e-12)
    assert ContinuousBeam([0, 4], 4).under(point_loads(2)).deflection(2)[0, 0] == approx(4**3 / 48)
    tip = ContinuousBeam([1, 4], 4).under(point_loads(0))
    assert tip.deflection(0)[0, 0] == approx(1**2 * (1 + 3) / 3)
    assert ContinuousBeam([1, 2, 3], 4).under(hogging_couple(0)).moment([1, 2])[:, 0] == approx(
        [-1, 0.25]
    )


@pytest.mark.parametrize("seed", range(10))
def test_random_beams_against_the_stiffness_method(seed):
    rng = np.random.default_rng(seed)
    supports = np.cumsum(rng.integers(5, 30, rng.integers(2, 9))).astype(float)
    length = supports[-1] + 7
    x, start, *at = rng.integers(0, length, 7) + 0.5
    beam = ContinuousBeam(supports, length)
    point, patch = beam.under(point_loads(x)), beam.under(uniform_loads(start, length))
    moments, deflections = solve(length, supports, [(x, 1)], [(start, length, 1)], at)
    assert (point.moment(at) + patch.moment(at))[:, 0] == approx(moments, abs=1e-6)
    assert (point.deflection(at) + patch.deflection(at))[:, 0] == approx(deflections, abs=1e-4)


def test_the_envelope_is_the_worst_of_every_row_of_trucks():
    beam = ContinuousBeam([n * 11 * FOOT + 3 * FOOT for n in range(5)], 50 * FOOT)
    stations, centres = np.arange(4, 46, 3) * FOOT, np.arange(6, 45) * FOOT

    def influence(*wheels):
        return -beam.under(point_loads(*wheels)).moment(stations)

    roadway = Roadway(1 * FOOT, 49 * FOOT, lambda vehicle: vehicle.clearance)
    found = envelope(influence, Traffic.normal(HL_93), roadway, centres)
    each = 16 * KIP * (influence(centres - 3 * FOOT) + influence(centres + 3 * FOOT))
    rows = [
        factor * each[:, row].sum(axis=1)
        for count, factor in enumerate((1.2, 1.0, 0.85, 0.65), start=1)
        for row in itertools.combinations(range(len(centres)), count)
        if all(b - a >= 10 for a, b in itertools.pairwise(row))
    ]
    assert found.presence * found.effect == approx(np.maximum(np.max(rows, axis=0), 0))


@pytest.mark.parametrize(
    ("girder", "flange", "offset"),
    [
        ("steel", 16, 4),
        ("precast-i", 21, 7),
        ("precast-i", 60, 15),
        ("box", 12, 6),
        ("monolithic", 20, 10),
    ],
)
def test_design_sections(girder, flange, offset):
    assert design_offset(girder, flange * INCH) == approx(offset * INCH)


@pytest.mark.parametrize("offset", [None, 0, 3, 6, 9])
def test_aashto_table_a4_1(public, offset):
    public("aashto-table-a4-1.csv")
    found = validation_strip.errors(offset)
    assert len(found) == 45
    assert np.abs(found).max() <= 0.03
