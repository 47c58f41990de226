"""Plates with known answers: the classical ones, and Beaver Creek under fixed loads."""

import math

import numpy as np

from fiberdeck.analysis.plate.mesh import Zone, mesh
from fiberdeck.analysis.plate.solver import RIGID, Beam, Plate, Solver


def uniformly_loaded(sides, *, clamped=False, skew=0.0):
    """A square or a rhombus of unit side, rigidity and load, with a Poisson's ratio of 0.3."""
    width = math.cos(math.radians(skew))
    beams = tuple(Beam(x, RIGID, RIGID if clamped else 0.0) for x in (0.0, width))
    plate = Plate(
        width,
        1.0,
        12 * (1 - 0.3**2),
        ((0.0, 1.0),),
        beams,
        RIGID if sides == 4 else 0.0,
        math.radians(skew),
        poisson=0.3,
        clamped_ends=clamped,
    )
    edge = 2e-4 if skew else 0.02
    zones = ([Zone(0, x, x / 20), Zone(0, 0, edge * x), Zone(x, x, edge * x)] for x in (width, 1.0))
    solver = Solver(plate, *mesh(plate, *zones))
    return solver, solver.solve(solver.strip_load(0, width, 1.0))


def classical():
    """Each case's name, our value and the known one. Deflections are in thousandths."""
    solver, shape = uniformly_loaded(4)
    yield "Square, simply supported: deflection", 1e3 * solver.deflection(shape, 0.5, 0.5), 4.06235
    yield "Square, simply supported: moment", solver.moments(shape, 0.5, 0.5)[0, 0], 0.047886
    solver, shape = uniformly_loaded(4, clamped=True)
    yield "Square, clamped: deflection", 1e3 * solver.deflection(shape, 0.5, 0.5), 1.26532
    yield "Square, clamped: moment", solver.moments(shape, 0.5, 0.5)[0, 0], 0.022905
    yield "Square, clamped: edge moment", solver.moments(shape, 0.0, 0.5)[0, 0], -0.05133
    solver, shape = uniformly_loaded(2)
    for place, v, w, m in (("centre", 0.5, 13.0937, 0.122545), ("edge", 0.0, 15.0113, 0.131088)):
        yield f"Two edges free: {place} deflection", 1e3 * solver.deflection(shape, 0.5, v), w
        yield f"Two edges free: {place} moment", solver.moments(shape, 0.5, v)[0, 0], m
    for corner, known in ((60, 2.56), (30, 0.408)):
        solver, shape = uniformly_loaded(4, skew=90 - corner)
        found = 1e3 * solver.deflection(shape, solver.plate.width / 2, 0.5)
        yield f"Rhombus of {corner} degrees: deflection", found, known
    plate = Plate(1.0, 16.0, 1.0, ((0.0, 1.0),), (Beam(0.0, RIGID, RIGID),), poisson=0.3)
    solver = Solver(plate, *mesh(plate, [Zone(0, 1, 0.03)], [Zone(7.8, 8.2, 0.03)]))
    for x, known in ((1, -0.508), (0.75, -0.428), (0.5, -0.370), (0.25, -0.332)):
        shape = solver.solve(np.outer(solver.across.values(x), solver.along.values(8.0)))
        yield f"Cantilever, load at {x}: root moment", solver.moments(shape, 0.0, 8.0)[0, 0], known


def beaver_creek(length=480, girder=(RIGID, 0.0), ends=RIGID, skew=0, **more):
    """In kip and inch."""
    girders = tuple(Beam(36.0 + 91 * n, *girder) for n in range(6))
    return Plate(527, length, 4700, ((0, 9.0),), girders, ends, math.radians(skew), **more)


def under_wheels(plate, wheels, x, v):
    """w, mx, my and mxy at a point, under wheels of 16 kip at x and v."""
    along = [Zone(v - 15, v + 15, 2.5)]
    solver = Solver(plate, *mesh(plate, [Zone(x - 25, x + 25, 2.5)], along, growth=0.25))
    load = sum(16 * solver.patch_load(a, b + a * plate.slope, 20, 10) for a, b in wheels)
    shape = solver.solve(load)
    return solver.deflection(shape, x, v), *solver.moments(shape, x, v)[0]


def _axle(x, v):
    return [(x, v), (x + 72, v)]


FIXED_LOADS = {
    "under a wheel": ({}, [(81.5, 240)], (81.5, 240), (0.005320, 3.4812, 3.0358, 0)),
    "beside it": ({}, [(81.5, 240)], (100, 260), (0.003088, 0.9556, 0.4038, -0.5163)),
    "at a girder": ({}, _axle(91, 240), (120.333, 240), (0.000285, -2.2804, -0.3213, 0)),
    "cracked": ({"shares": (0.08, 0.05)}, _axle(71, 240), (71, 240), (0.058284, 3.6673, 2.4311, 0)),
    "overhang": ({}, [(12, 240)], (29.333, 240), (0.001954, -2.4857, 0.1303, 0)),
    "flexible girders": (
        {"length": 1056, "girder": (3e9, 6e7)},
        _axle(172.5, 528),
        (172.5, 528),
        (0.075257, 3.9934, 3.1796, 0),
    ),
    "free end": ({"ends": 0.0}, _axle(71, 5), (71, 0), (0.01137, 7.091, 0, 0.29)),
    "skew of 30": (
        {"ends": 0.0, "skew": 30},
        [(172.5, 20)],
        (172.5, 20),
        (0.00851, 4.264, 2.564, 0.744),
    ),
    "skew of 45": (
        {"ends": 0.0, "skew": 45},
        [(172.5, 20)],
        (172.5, 20),
        (0.01105, 3.872, 2.994, 1.430),
    ),
}
"""The plate, the wheels, the point, and w, mx, my and mxy by series or by shell elements."""
