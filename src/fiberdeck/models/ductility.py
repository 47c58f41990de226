"""Ductility without a yield point: the energy ratio of Grace et al. (1998) and its classes.

The Canterbury thesis prints the ratio and the classes, but not the slope of the unloading line
that parts elastic from inelastic energy. Unless one is measured, it is assumed to be the secant to
the yield point, or to the greatest load of a member that does not yield.
"""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fiberdeck.errors import bad_input
from fiberdeck.formula import Mark, formula
from fiberdeck.formula.measures import Ratio
from fiberdeck.references import CANTERBURY

DUCTILE = 0.75
SEMI_DUCTILE = 0.70
PLATEAU = 1 / 3
"""A member has yielded if its curve ends flatter than this share of the secant to its peak."""
_MOST_CORNERS = 120
_CLOSE_FIT = 0.001

Array = NDArray[np.float64]
Rating = Literal["ductile", "semi-ductile", "brittle"]


@formula("R_E", source=CANTERBURY.at("Figure 2-9, after Grace et al. (1998)", Mark.PRINTED))
def energy_ratio(E_in: Ratio, E_ese: Ratio) -> Ratio:
    """Inelastic share of the energy absorbed.

    The inelastic and the elastic stored energy may be in any one unit.
    """
    return E_in / (E_in + E_ese)


@dataclass(frozen=True)
class Ductility:
    """The energies under a curve and its unloading slope, in the curve's own units."""

    inelastic_energy: float
    elastic_energy: float
    unloading_slope: float

    @property
    def ratio(self) -> float:
        return float(energy_ratio(self.inelastic_energy, self.elastic_energy))

    @property
    def rating(self) -> Rating:
        """A ratio in a gap between the printed classes takes the lower one."""
        if self.ratio > DUCTILE:
            return "ductile"
        return "semi-ductile" if self.ratio > SEMI_DUCTILE else "brittle"

    def to_dict(self) -> dict[str, Any]:
        return {"energy_ratio": self.ratio, "class": self.rating}


def ductility(
    deformation: ArrayLike, load: ArrayLike, *, unloading_slope: float | None = None
) -> Ductility:
    """Grace's ratio of a load-deflection or moment-curvature curve whose last point is failure.

    The curve starts at the origin, whether or not that is its first point.
    """
    x, y = _from_origin(deformation, load)
    if unloading_slope is None:
        unloading_slope = _secant_slope(x, y)
    elif not 0 < unloading_slope < np.inf:
        raise bad_input("unloading_slope", "It is not a positive number.", "Give load over length.")
    total = float(np.sum(np.diff(x) * (y[1:] + y[:-1]) / 2))
    elastic = min(float(y[-1] ** 2 / (2 * unloading_slope)), total)
    return Ductility(total - elastic, elastic, unloading_slope)


def _from_origin(deformation: ArrayLike, load: ArrayLike) -> tuple[Array, Array]:
    x, y = np.asarray(deformation, dtype=float), np.asarray(load, dtype=float)
    if x.ndim != 1 or x.shape != y.shape or not x.size or not np.isfinite([x, y]).all():
        raise bad_input("curve", "It is not two equally long lists of finite numbers.")
    if y[np.argmax(np.abs(y))] < 0:
        y = -y
    if x[-1] < 0:
        x = -x
    x, y = np.maximum(np.append(0.0, x), 0), np.maximum(np.append(0.0, y), 0)
    if (np.diff(x) < 0).any():
        raise bad_input("curve", "Its deformation turns back.", "Give the envelope of the cycles.")
    if not x[np.argmax(y)] > 0:
        raise bad_input("curve", "It has no deformation at its greatest load.")
    return x, y


def _secant_slope(x: Array, y: Array) -> float:
    """Of lines fitted to the rising curve, the one that gains the most load ends at yield."""
    peak = int(np.argmax(y))
    x, y = _three_lines(x[: peak + 1], np.maximum.accumulate(y[: peak + 1]))
    gains = np.diff(y)
    yielded = gains[-1] / (x[-1] - x[-2]) < PLATEAU * y[-1] / x[-1]
    corner = int(np.argmax(gains)) + 1 if yielded else -1
    return float(y[corner] / x[corner])


def _three_lines(x: Array, y: Array) -> tuple[Array, Array]:
    """The corners of the fewest chords, three at most, that stay close to a rising curve."""
    if x.size > _MOST_CORNERS:
        along = x / x[-1] + y / y[-1]
        keep = np.unique(np.searchsorted(along, np.linspace(0, along[-1], _MOST_CORNERS)))
        x, y = x[keep], y[keep]
    last = x.size - 1
    width = np.gradient(x)
    misfit = np.full((x.size, x.size), np.inf)
    for start in range(last):
        ends = np.flatnonzero(x > x[start])
        slopes = (y[ends] - y[start]) / (x[ends] - x[start])
        gaps = np.abs(y[start] + slopes[:, None] * (x[start:] - x[start]) - y[start:])
        spanned = np.arange(start, x.size) <= ends[:, None]
        misfit[start, ends] = (gaps * spanned) @ width[start:]
    two = misfit[0] + misfit[:, last]
    three = misfit[0][:, None] + misfit + misfit[:, last]
    fits = [
        (misfit[0, last], [0, last]),
        (two.min(), [0, int(two.argmin()), last]),
        (three.min(), [0, *divmod(int(three.argmin()), x.size), last]),
    ]
    close = min(gap for gap, _ in fits) + _CLOSE_FIT * (y @ width)
    corners = next(corners for gap, corners in fits if gap <= close)
    return x[corners], y[corners]
