"""An independent solver for a continuous beam: cubic elements with a node at every load."""

import numpy as np


def solve(length, supports, points=(), uniform=(), at=()):
    """Moments and deflections times EI at ``at``. Loads are (x, P) and (start, end, w)."""
    places = [0, length, *supports, *at, *(x for x, _ in points)]
    nodes = np.unique(np.round([*places, *(x for *ends, _ in uniform for x in ends)], 6))
    index = lambda x: int(np.abs(nodes - x).argmin())  # noqa: E731
    stiffness, forces, elements = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes)), []
    for n, L in enumerate(np.diff(nodes)):
        k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L**3
        k *= np.outer([1, L, 1, L], [1, L, 1, L])
        w = sum(load for start, end, load in uniform if start < nodes[n] + L / 2 < end)
        fixed = w * np.array([L / 2, L**2 / 12, L / 2, -(L**2) / 12])
        stiffness[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += k
        forces[2 * n : 2 * n + 4] += fixed
        elements.append((k, fixed))
    for x, load in points:
        forces[2 * index(x)] += load
    free = np.setdiff1d(np.arange(len(forces)), [2 * index(x) for x in supports])
    moved = np.zeros(len(forces))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    moments = [(k @ moved[2 * n : 2 * n + 4] - fixed)[1] for n, (k, fixed) in enumerate(elements)]
    return np.array([[*moments, 0][index(x)] for x in at]), moved[[2 * index(x) for x in at]]
