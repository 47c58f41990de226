"""The perimeters and reinforcement ratios of a table of slabs, whatever their patches' shapes."""

import numpy as np

from fiberdeck.formula import Value
from fiberdeck.models.punching import geometry
from fiberdeck.models.specimens import Specimens


def patch_perimeter(s: Specimens) -> Value:
    return np.where(s.among("shape", "circular"), np.pi * s["c1"], 2 * (s["c1"] + s["c2"]))


def critical_perimeter(s: Specimens, offset: float, corners: str = "own") -> Value:
    """``offset`` d from the patch. With its own corners, it has the shape of the patch."""
    square = geometry.rectangular_perimeter(s["c1"], s["c2"], s["d"], offset)
    if corners == "square" or (corners == "own" and "shape" not in s):
        return square
    rounded = geometry.rounded_perimeter(patch_perimeter(s), s["d"], offset)
    return np.where(s.among("shape", "circular") | (corners == "rounded"), rounded, square)


def reinforcement_ratio(s: Specimens, method: str) -> Value:
    """By one of Jacobson's methods, or the ``geometric`` mean of two directions as built."""
    if method == "1":
        return s["rho"]
    if method == "geometric":
        one_way, x, y = s["rho"], s["rho_x"], s["rho_y"]
    else:
        one_way, x, y = (
            geometry.steel_equivalent_ratio(s[f"rho{axis}"], s[f"Ef{axis}"])
            for axis in ("", "_x", "_y")
        )
    two_way = geometry.geometric_ratio(x, y)
    ratio = np.where(np.isnan(two_way), one_way, two_way)
    return geometry.strain_equivalent_ratio(ratio) if method == "3" else ratio
