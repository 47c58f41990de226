"""One row of axles on Beaver Creek, by two general finite element libraries. In kip and inch.

Each factors its matrix once, on a mesh that is graded along the girders, and solves for a wheel at
each of `WHEELS`. It gives mx at the `STATIONS`, averaged over 18 in, by wheel.
"""

from itertools import pairwise

import numpy as np

WIDTH, LENGTH, DEPTH, MODULUS, POISSON = 527.0, 480.0, 9.0, 4700.0, 0.2
GIRDERS = 36.0 + 91 * np.arange(6)
STATIONS = np.array([70.8, 171.6, 262.8, 120.333, 133.667, 211.333, 224.667])
STEPS_IN_A_GAUGE = 15
WHEELS = np.arange(42, 485.1, 72 / STEPS_IN_A_GAUGE)
RIGIDITY = MODULUS * DEPTH**3 / (12 * (1 - POISSON**2))


def envelope(by_wheel: np.ndarray) -> np.ndarray:
    """The greatest sagging and hogging moment under one axle."""
    axles = by_wheel[:-STEPS_IN_A_GAUGE] + by_wheel[STEPS_IN_A_GAUGE:]
    return np.array([axles[:, :3].max(), -axles[:, 3:].min()])


def _lines(size: float, rows: int) -> tuple[np.ndarray, np.ndarray]:
    """Elements are of this size in the half that has stations, and ``rows`` span the average."""
    x = [0.0]
    for start, end in pairwise([0, *GIRDERS, WIDTH]):
        count = np.ceil((end - start) / (size if start < WIDTH / 2 else 3 * size))
        x += [*np.linspace(start, end, int(count) + 1)[1:]]
    beyond = np.geomspace(9, LENGTH / 2, 3 + rows)[1:]
    return np.array(x), LENGTH / 2 + np.concatenate(
        [-beyond[::-1], np.linspace(-9, 9, rows + 1), beyond]
    )


def _shares(lines: np.ndarray, centre: float, length: float) -> np.ndarray:
    """Of a unit load on a length, at each line."""
    at = centre + length * ((np.arange(40) + 0.5) / 40 - 0.5)
    return np.array([np.interp(at, lines, hat).mean() for hat in np.eye(len(lines))])


def by_opensees(size: float, rows: int) -> np.ndarray:
    """ShellDKGQ, with the freedoms in its plane fixed."""
    import openseespy.opensees as ops

    x, y = _lines(size, rows)
    tags = np.arange(1, len(x) * len(y) + 1).reshape(len(x), len(y))
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for (i, j), tag in np.ndenumerate(tags):
        girder, end = int(np.isclose(x[i], GIRDERS).any()), int(j in (0, len(y) - 1))
        ops.node(int(tag), x[i], y[j], 0.0)
        ops.fix(int(tag), 1, 1, girder | end, girder, end, 1)
    ops.section("ElasticMembranePlateSection", 1, MODULUS, POISSON, DEPTH, 0.0)
    for (i, j), tag in np.ndenumerate(tags[:-1, :-1]):
        corners = tag, tags[i + 1, j], tags[i + 1, j + 1], tags[i, j + 1]
        ops.element("ShellDKGQ", int(tag), *map(int, corners), 1)
    along = _shares(y, LENGTH / 2, 10)
    for step, wheel in enumerate(WHEELS, start=1):
        ops.timeSeries("Rectangular", step, step - 0.5, step + 0.5)
        ops.pattern("Plain", step, step)
        loads = 16 * np.outer(_shares(x, wheel, 20), along)
        for tag, load in zip(tags[loads > 0], loads[loads > 0], strict=True):
            ops.load(int(tag), 0, 0, -load, 0, 0, 0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    columns = np.searchsorted(x, STATIONS) - 1
    band = np.flatnonzero(np.abs(y - LENGTH / 2) < 9.01)[:-1]
    within = np.sqrt(3) * (2 * (STATIONS - x[columns]) / np.diff(x)[columns] - 1)
    found = []
    for _ in WHEELS:
        ops.analyze(1)
        stresses = [
            [ops.eleResponse(int(tag), "stresses") for tag in tags[i, band]] for i in columns
        ]
        moments = np.reshape(stresses, (len(columns), -1, 4, 8))[..., 3].mean(axis=1)
        left, right = moments[:, [0, 3]].mean(axis=1), moments[:, [1, 2]].mean(axis=1)
        found.append(-(left + right + within * (right - left)) / 2)
    return np.array(found)


def by_scikit_fem(size: float, rows: int) -> np.ndarray:
    """Bogner-Fox-Schmit rectangles, which reach the accuracy sooner than its triangles."""
    import skfem
    from scipy.sparse.linalg import splu
    from skfem.helpers import dd, ddot, trace

    x, y = _lines(size, rows)
    unit, origin = 50.0, np.array([[WIDTH / 4], [LENGTH / 2]])
    mesh = skfem.MeshQuad.init_tensor((x - origin[0]) / unit, (y - origin[1]) / unit)
    basis = skfem.Basis(mesh, skfem.ElementQuadBFS(), intorder=6)

    @skfem.BilinearForm
    def bending(u, v, _):
        return (1 - POISSON) * ddot(dd(u), dd(v)) + POISSON * trace(dd(u)) * trace(dd(v))

    def probes(x: np.ndarray, y: np.ndarray):
        points = np.array([each.ravel() for each in np.broadcast_arrays(x, y)])
        return basis.probes((points - origin) / unit)

    at_x, at_y = mesh.p * unit + origin
    girders, ends = np.isclose(at_x[:, None], GIRDERS).any(axis=1), np.abs(at_y - LENGTH / 2) > 239
    held = [basis.nodal_dofs[np.ix_([0, 2], girders)], basis.nodal_dofs[np.ix_([0, 1], ends)]]
    free = basis.complement_dofs(np.concatenate([each.ravel() for each in held]))
    factor = splu((RIGIDITY / unit**2 * bending.assemble(basis))[free][:, free].tocsc())
    across, along = (np.arange(8) + 0.5) / 8 - 0.5, np.array([-1, 1]) / np.sqrt(12)
    tyres = probes(WHEELS[:, None, None] + 20 * across[:, None], LENGTH / 2 + 10 * along)
    loads = (np.kron(np.eye(len(WHEELS)), np.ones(16)) @ tyres).T
    shapes = np.zeros(loads.shape)
    shapes[free] = factor.solve(loads[free])
    h, band = 0.01, LENGTH / 2 + 18 * ((np.arange(12) + 0.5) / 12 - 0.5)
    dx, dy = h * np.array([[0, -1, 1, 0, 0], [0, 0, 0, -1, 1]])[:, :, None, None]
    w = probes(STATIONS[:, None] + dx, band + dy) @ shapes
    w = w.reshape(5, len(STATIONS), len(band), -1).mean(axis=2)
    return -RIGIDITY * (w[1] + w[2] - 2 * w[0] + POISSON * (w[3] + w[4] - 2 * w[0])).T / h**2
