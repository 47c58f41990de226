"""A plate on beams by scikit-fem's Argyris triangles, in true x and y, with none of our code."""

import math
from itertools import pairwise

import numpy as np
import skfem
from scipy.sparse.linalg import splu


def _lines(fixed, foci, size):
    """Through the ``fixed`` places, and closer together near each focus."""
    fixed, lines = sorted(set(fixed)), []
    for low, high in pairwise(fixed):
        at = np.linspace(low, high, 2000)
        steps = [share * size + 0.6 * np.abs(at - focus) for focus, share in foci]
        count = np.cumsum(1 / np.min(steps, axis=0)) * (at[1] - at[0])
        lines += [
            *np.interp(np.linspace(count[0], count[-1], math.ceil(count[-1]) + 1), count, at)[:-1]
        ]
    return np.array([*lines, fixed[-1]])


def _second(u, a, b):
    """The second derivative in two directions."""
    return sum(a[i] * b[j] * u.hess[i, j] for i in (0, 1) for j in (0, 1))


class Elements:
    """Meshed about one station. That is the origin, and lengths are in ``unit``, which keeps the
    elements' polynomials well conditioned.
    """

    def __init__(self, plate, x, v, size):
        self.plate, self.t, self.unit = plate, math.tan(plate.skew), 10 * size
        self.origin = np.array([x, v + x * self.t])
        girder = min((beam.at for beam in plate.beams), key=lambda at: abs(at - x))
        end = 0 if 2 * v < plate.length else plate.length
        corner = bool(abs(v - end) < 10 * size)
        across = _lines(
            [0, plate.width, *(beam.at for beam in plate.beams)],
            [(x, 0.6), (x - 2 * size, 1), (x + 2 * size, 1), (girder, 0.25)],
            size,
        )
        along = _lines(
            [0, plate.length], [(v - size, 1), (v + size, 1), *[(end, 0.3)] * corner], size
        )
        square = skfem.MeshTri.init_tensor((across - x) / self.unit, (along - v) / self.unit)
        points = square.p.copy()
        points[1] += self.t * points[0]
        if self.t > 0:
            # The shorter diagonal of each parallelogram.
            mirrored = skfem.MeshTri.init_tensor(
                (across - x) / self.unit, (v - along[::-1]) / self.unit
            )
            square, points = mirrored, mirrored.p * [[1], [-1]]
            points[1] += self.t * points[0]
        self.mesh, self.element = skfem.MeshTri(points, square.t), skfem.ElementTriArgyris()
        self.basis = skfem.Basis(self.mesh, self.element, intorder=8)
        self._factor = splu(self._stiffness().tocsc())

    def _true(self, p):
        x = p[0] * self.unit + self.origin[0]
        return x, p[1] * self.unit + self.origin[1] - x * self.t

    def _law(self, x):
        plate, (fx, fy), nu = self.plate, self.plate.shares, self.plate.poisson
        D = plate.modulus * np.interp(x, *np.transpose(plate.depths)) ** 3 / (12 * (1 - nu**2))
        return fx * D, fy * D, nu * math.sqrt(fx * fy) * D, (1 - nu) * math.sqrt(fx * fy) * D / 2

    def _on(self, line, form):
        facets = self.mesh.facets_satisfying(lambda p: np.abs(line(*self._true(p))) < 1e-6)
        basis = skfem.FacetBasis(self.mesh, self.element, facets=facets, intorder=10)
        return skfem.BilinearForm(form).assemble(basis)

    def _stiffness(self):
        plate, unit = self.plate, self.unit

        def bending(u, v, w):
            Dx, Dy, D1, Dxy = self._law(self._true(w.x)[0])
            (uxx, uxy), (_, uyy) = u.hess
            (vxx, vxy), (_, vyy) = v.hess
            return (
                Dx * uxx * vxx + Dy * uyy * vyy + D1 * (uxx * vyy + uyy * vxx) + 4 * Dxy * uxy * vxy
            )

        def beam(EI, GJ, along):
            def form(u, v, _):
                held = 1e10 * self._law(0.0)[0] * u * v
                bends = (
                    held
                    if math.isinf(EI)
                    else EI / unit * _second(u, along, along) * _second(v, along, along)
                )
                return bends + GJ / unit * u.hess[0, 1] * v.hess[0, 1]

            return form

        K = skfem.BilinearForm(bending).assemble(self.basis).tolil()
        for each in plate.beams:
            K += self._on(lambda x, _, at=each.at: x - at, beam(each.bending, each.torsion, (0, 1)))
        if plate.ends:
            direction = math.cos(plate.skew), math.sin(plate.skew)
            K += self._on(
                lambda _, v: np.minimum(v, plate.length - v), beam(plate.ends, 0, direction)
            )
        K, (x, v) = K.tolil(), self._true(self.mesh.p)
        for each in (each for each in plate.beams if each.bearings):
            bearings = (np.abs(x - each.at) < 1e-6) & (np.minimum(v, plate.length - v) < 1e-6)
            for dof in self.basis.nodal_dofs[0, bearings]:
                K[dof, dof] *= 1e9
        return K / unit**2

    def _probes(self, x, y):
        return self.basis.probes((np.array([x, y]) - self.origin[:, None]) / self.unit)

    def shape(self, wheels):
        """Under wheels of x, y, load, and the tyre's size across and along."""
        load, steps = np.zeros(self.basis.N), (np.arange(16) + 0.5) / 16 - 0.5
        for at_x, at_y, force, across, along in wheels:
            x, y = (a.ravel() for a in np.meshgrid(at_x + across * steps, at_y + along * steps))
            on = (y - x * self.t > 1e-6) & (y - x * self.t < self.plate.length - 1e-6)
            if on.any():
                load += force / len(x) * np.ravel(self._probes(x[on], y[on]).sum(axis=0))
        return self._factor.solve(load)

    def deflection(self, shape):
        return float((self._probes(*self.origin[:, None]) @ shape)[0])

    def moments(self, shape, average):
        """mx, my and mxy at the station, by differences of the deflection."""
        h, y = self.unit / 2000, self.origin[1] + average * ((np.arange(24) + 0.5) / 24 - 0.5)
        i, j, y = np.meshgrid([-1, 0, 1], [-1, 0, 1], y, indexing="ij")
        w = self._probes((self.origin[0] + h * i).ravel(), (y + h * j).ravel()) @ shape
        w = w.reshape(i.shape).mean(axis=2) / h**2
        xx, yy = w[0, 1] - 2 * w[1, 1] + w[2, 1], w[1, 0] - 2 * w[1, 1] + w[1, 2]
        xy = (w[2, 2] - w[2, 0] - w[0, 2] + w[0, 0]) / 4
        Dx, Dy, D1, Dxy = self._law(self.origin[0])
        return -np.array([Dx * xx + D1 * yy, Dy * yy + D1 * xx, 2 * Dxy * xy])
