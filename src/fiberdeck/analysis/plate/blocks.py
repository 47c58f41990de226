"""The equations of a plate: a sum of Kronecker products, factored once by Cholesky's method.

A spline overlaps only its `DEGREE` neighbours on each side, so the matrix is tridiagonal in blocks
of that many rows of splines. Dense blocks solve hundreds of influence surfaces at once several
times faster than LAPACK's banded routine, which takes them one by one.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import blas, cholesky

from fiberdeck.analysis.plate.splines import DEGREE
from fiberdeck.mechanics.beam import Array


def stored_numbers(across: int, along: int) -> int:
    """In the factor of a plate with so many splines each way."""
    return 2 * DEGREE * across * along * min(across, along)


class Factor:
    """Of the sum of each term's matrix across the plate times its matrix along it."""

    def __init__(self, terms: Sequence[tuple[Array, Array]]) -> None:
        across, along = (np.array(each) for each in zip(*terms, strict=True))
        self._turned = across.shape[1] < along.shape[1]
        outer, inner = (along, across) if self._turned else (across, along)

        def block(rows: slice, columns: slice) -> Array:
            whole = np.tensordot(outer[:, rows, columns], inner, (0, 0)).transpose(1, 3, 0, 2)
            return whole.reshape(whole.shape[0] * whole.shape[1], -1).T

        self._parts = [slice(n, n + DEGREE) for n in range(0, outer.shape[1], DEGREE)]
        self._diagonal: list[Array] = []
        self._below: list[Array] = []
        for n, part in enumerate(self._parts):
            own = block(part, part)
            if n:
                coupling = block(part, self._parts[n - 1])
                below = blas.dtrsm(1.0, self._diagonal[-1], coupling, side=1, lower=1, trans_a=1)
                own = blas.dsyrk(-1.0, below, 1.0, own, lower=1, overwrite_c=1)
                self._below.append(below)
            self._diagonal.append(cholesky(own, lower=True, overwrite_a=True, check_finite=False))

    def solve(self, loads: Array) -> Array:
        """For loads by case, spline across and spline along."""
        count = len(loads)
        ordered = loads.transpose(2, 1, 0) if self._turned else loads.transpose(1, 2, 0)
        found = np.array(ordered, order="C")
        # Each is a view, with a row for each case, that BLAS overwrites.
        parts = [found[part].reshape(-1, count).T for part in self._parts]
        first = next((n for n, part in enumerate(parts) if part.any()), len(parts))
        for n in range(first, len(parts)):
            if n > first:
                before = parts[n - 1], self._below[n - 1]
                blas.dgemm(-1.0, *before, 1.0, parts[n], trans_b=1, overwrite_c=1)
            blas.dtrsm(1.0, self._diagonal[n], parts[n], side=1, lower=1, trans_a=1, overwrite_b=1)
        for n in reversed(range(len(parts))):
            if n + 1 < len(parts):
                blas.dgemm(-1.0, parts[n + 1], self._below[n], 1.0, parts[n], overwrite_c=1)
            blas.dtrsm(1.0, self._diagonal[n], parts[n], side=1, lower=1, overwrite_b=1)
        return found.transpose(2, 1, 0) if self._turned else found.transpose(2, 0, 1)
