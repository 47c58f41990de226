"""The plate's solver and its moving loads, against known answers and another library."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from designs import FOOT, INCH, KIP, checked, effect
from plate_by_elements import Elements
from plate_cases import FIXED_LOADS, beaver_creek, classical, under_wheels
from random_plates import FLEXIBLE, governing, sides_of

from fiberdeck.analysis.plate import wood_armer
from fiberdeck.analysis.plate.mesh import Zone, mesh
from fiberdeck.analysis.plate.solver import RIGID, Beam, Plate, Solver
from fiberdeck.analysis.plate.survey import Survey
from fiberdeck.loads.traffic import Traffic
from fiberdeck.loads.vehicles import HL_93


def test_classical_plates():
    for name, ours, known in classical():
        assert ours == pytest.approx(known, rel=0.02 if "30" in name else 0.005), name


@pytest.mark.parametrize("name", FIXED_LOADS)
def test_beaver_creek_under_fixed_loads(name):
    plate, wheels, point, known = FIXED_LOADS[name]
    found = under_wheels(beaver_creek(**plate), wheels, *point)
    assert found[0] == pytest.approx(known[0], rel=0.005)
    assert found[1:] == pytest.approx(known[1:], rel=0.005, abs=0.003)


def solver_of(plate):
    return Solver(plate, *mesh(plate, [Zone(0, plate.width, 15)], [Zone(0, plate.length, 20)]))


@pytest.mark.parametrize(
    ("girder", "ends", "skew"), list(product([(RIGID, 0), (3e9, 6e7)], [0, 1e7, RIGID], [0, 40]))
)
def test_reactions_balance_the_load(girder, ends, skew):
    solver = solver_of(beaver_creek(480, girder, ends, skew, joints=(160, 320)))
    load = 16 * solver.patch_load(12, 150 + 12 * solver.plate.slope, 20, 10)
    load += solver.strip_load(9, 9, 0.04) + solver.strip_load(0, 30, 0.001, rise=0.002)
    total = 16 + 480 * (0.04 + 30 * 0.002)
    assert solver.reaction(solver.solve(load)) == pytest.approx(total, rel=1e-4)


@pytest.mark.parametrize("skew", [0, 30])
def test_girders_run_through_open_joints(skew):
    """Equal loads on two girders under a slab of no stiffness: each is a simple beam."""
    girders = tuple(Beam(x, 3e9, 6e7) for x in (30, 120))
    joints = tuple(np.arange(80.0, 800, 80))
    solver = solver_of(Plate(150, 800, 1, ((0, 9),), girders, 0, math.radians(skew), joints=joints))
    shape = solver.solve(solver.strip_load(30, 30, 0.1) + solver.strip_load(120, 120, 0.1))
    assert solver.deflection(shape, 30, 400) == pytest.approx(
        5 * 0.1 * 800**4 / 384 / 3e9, rel=2e-3
    )


def test_on_stiff_girders_a_panel_among_others_is_a_panel_alone():
    among = beaver_creek(410, (1e13, 0), 0, joints=(82, 164, 246, 328))
    found = under_wheels(among, [(81.5, 169)], 81.5, 170)
    assert found == pytest.approx(
        under_wheels(beaver_creek(82, ends=0), [(81.5, 5)], 81.5, 6), 0.005, 1e-3
    )


@pytest.mark.parametrize(
    ("moments", "bottom", "top"),
    [((4, 2, 1), (5, 3), (0, 0)), ((4, -3, 2), (16 / 3, 0), (0, 4)), ((0, 0, -2), (2, 2), (2, 2))],
)
def test_wood_armer(moments, bottom, top):
    moments = np.array(moments, dtype=float)
    expected = [bottom[0], top[0], bottom[1], top[1]]
    assert np.maximum(wood_armer.design_moments(*moments), 0) == pytest.approx(expected)
    as_sums = [wood_armer.weights(s * moments, n) @ (s * moments) for n in (0, 1) for s in (1, -1)]
    assert np.maximum(as_sums, 0) == pytest.approx(expected)


@pytest.mark.parametrize("angle", [0, 10, 25])
def test_skewed_bars_just_resist_the_moment_on_every_section(angle):
    """Johansen's yield criterion, with the main bars at the angle and the others along y."""
    rng, angle, normal = np.random.default_rng(1), math.radians(angle), np.linspace(0, np.pi, 4000)
    for mx, my, mxy in rng.normal(size=(50, 3)):
        found = wood_armer.design_moments(*wood_armer.along_bars(angle) @ (mx, my, mxy))
        main, other = np.maximum(found[::2], 0)
        cos, sin = np.cos(normal), np.sin(normal)
        spare = main * np.cos(normal - angle) ** 2 + other * sin**2
        spare -= mx * cos**2 + my * sin**2 + 2 * mxy * sin * cos
        assert spare.min() > -1e-9
        assert spare.min() < 1e-4 or main == other == 0


@pytest.mark.parametrize(
    ("seed", "at_end", "place"),
    [
        (7, False, "positive"),
        (6, True, "overhang"),
        (5, True, "negative"),
        (8, False, "negative"),
        (10, True, "negative"),
    ],
)
def test_a_seeded_deck_agrees_with_finite_elements(seed, at_end, place):
    ours, theirs = governing(seed, at_end, place, Elements)
    assert ours == pytest.approx(theirs, abs=0.01 * np.abs(theirs).max())


def test_any_axles_are_moved_in_full_and_no_placing_is_missed():
    """Against a vehicle of five unequal axles that is stepped both ways over the whole deck."""
    axles = tuple(zip((0.3, 0.9, 1, 0.6, 0.8), np.array([0, 11, 15, 26, 31]) * FOOT, strict=True))
    vehicle = replace(HL_93, axles=axles, stretched=(), tandem=None, presence=(1.0,), impact=0)
    slab, (side, *_) = sides_of(7, {"geometry.skew": "20 deg", "geometry.spacings": ["8 ft"] * 2})
    task = side.analysis.task
    task = replace(
        task,
        strip=replace(task.strip, traffic=(("normal", Traffic.normal(vehicle)),)),
        rows=task.rows[2:3],
        stations=task.stations[7:8],
        dead=(),
    )
    solver, (row,), slope = task.solver(), task.rows, task.plate.slope
    turn = wood_armer.along_bars(task.bars)
    surfaces = solver.solve(solver.gauges(task.stations, row.v, row.average, turn))[0]
    ((low, high),) = task.strip.roadway(task.strip.cases["normal"][0]).limits(vehicle)
    first, greatest = np.arange(-35 * FOOT, 128 * FOOT, 2 * INCH), np.zeros(2)
    points = (np.arange(10) + 0.5) / 10 - 0.5
    for centre in np.linspace(low, high, 30):
        x = np.add.outer([centre - 3 * FOOT, centre + 3 * FOOT], 20 * INCH * points).ravel()
        lines = solver.across.values(x) @ surfaces
        v = np.subtract.outer(first, (x - centre) * slope)
        axle = np.einsum("pxj,cxj->cp", solver.along.integrals(v - 5 * INCH, v + 5 * INCH), lines)
        for way in (1, -1):
            whole = sum(k * np.roll(axle, -way * round(at / 2 / INCH), axis=1) for k, at in axles)
            found = wood_armer.design_moments(*whole * 16 * KIP / (100 * INCH))
            greatest = np.maximum(greatest, np.max(found[::2], axis=1))
    alone = replace(slab.combinations.service, dead=0, surfacing=0)
    ours = [Survey(task).worst(alone, layer, 1).moment[0, 0] for layer in (0, 1)]
    assert np.array(ours) == pytest.approx(greatest, rel=0.01)


def test_trucks_that_are_staggered_hog_a_cracked_deck_more_than_trucks_abreast():
    """Every placing on a grid, in kip and inch. The reference value has the trucks abreast."""
    plate = beaver_creek(1056, (3e9, 6e7), shares=(0.08, 0.05))
    solver = Solver(plate, *mesh(plate, [Zone(0, 527, 5)], [Zone(519, 537, 5)], growth=0.2))
    surfaces = -solver.solve(solver.gauges([120.333, 133.667, 211.333, 224.667], 528, 18)[:, 0])
    x, y = np.arange(42, 414), np.arange(-540, 1056, 6)
    axle = sum(solver.across.integrals(x + at - 10, x + at + 10) / 20 for at in (0, 72))
    trains = [[(4, 0), (16, 168), (16, last)] for last in (336, 528)] + [[(12.5, 0), (12.5, 48)]]
    along = [
        sum(k * solver.along.integrals(y + at - 5, y + at + 5) / 10 for k, at in t) for t in trains
    ]
    effects = axle @ surfaces @ np.vstack(along).T

    def in_rows(one):
        row, worst = one, 0
        for presence in (1.2, 1.0, 0.85, 0.65):
            worst, before = max(worst, presence * row.max()), np.full(one.shape, -np.inf)
            before[:, 120:] = np.maximum.accumulate(row, axis=1)[:, :-120]
            row = one + before
        return 1.33 * worst

    assert in_rows(effects) == pytest.approx(3.13, rel=0.02)
    result = checked(
        "beaver-creek", FLEXIBLE | {"concrete.modulus": "4700 ksi", "plate.ends": "supported"}
    )
    staggered = in_rows(effects.max(axis=2, keepdims=True))
    assert effect(result, "plate.negative-cracked") == pytest.approx(staggered, rel=0.01)
