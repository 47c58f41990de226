"""Shear strength by the simplified modified compression field theory (MCFT).

The strength falls as the strain at mid-depth rises, and the strain rises with the shear, so a
prediction solves for the shear at which the two agree. A design takes the strain as given.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fiberdeck.formula import Formula, Mark, Value, clip, formula, maximum, sqrt
from fiberdeck.formula.measures import (
    Area,
    Force,
    Length,
    Millimetre,
    Modulus,
    Moment,
    MPa,
    Newton,
    Ratio,
)
from fiberdeck.models import citations
from fiberdeck.models.registry import Option
from fiberdeck.models.specimens import Array, Specimens
from fiberdeck.models.variables import lightweight as is_lightweight
from fiberdeck.references import LIU

LIGHTWEIGHT_FACTOR = 0.85
NEWTON_STEPS = 5
"""From its starting bound, the second-order solution is exact to rounding after these."""


@formula("a_g", source=LIU.at("section 5.7", Mark.PRINTED))
def effective_aggregate(a_g0: Millimetre, fc: MPa) -> Millimetre:
    """Aggregate size that interlocks: none from 70 MPa, where cracks pass through it."""
    return a_g0 * clip((70 - fc) / 10, 0, 1)


@formula("s_xe", source=LIU.equation("5.2"))
def crack_spacing(d: Millimetre, a_g: Millimetre) -> Millimetre:
    """Effective crack spacing."""
    return maximum(31.5 * d / (16 + a_g), 0.77 * d)


@formula("k_s", source=LIU.equation("5.1"))
def size_factor(s_xe: Millimetre) -> Ratio:
    """Size effect factor."""
    return 1300 / (1000 + s_xe)


@formula("k_s", source=LIU.equation("5.5"))
def liu_size_factor(s_xe: Millimetre) -> Ratio:
    """Size effect factor for the strains of GFRP bars."""
    return 1450 / (1000 + 1.5 * s_xe)


@formula("epsilon_x", source=LIU.equation("5.3"))
def mid_depth_strain(M_f: Moment, V_f: Force, d_v: Length, E_f: Modulus, A_f: Area) -> Ratio:
    """Longitudinal strain at mid-depth."""
    return (M_f / d_v + V_f) / (2 * E_f * A_f)


@formula("beta", source=citations.BENTZ_COLLINS)
def first_order(epsilon_x: Ratio) -> Ratio:
    """Strain effect, to first order."""
    return 0.4 / (1 + 1500 * epsilon_x)


@formula("beta", source=citations.HOULT)
def second_order(epsilon_x: Ratio) -> Ratio:
    """Strain effect, to second order."""
    return 0.3 / (0.5 + (1000 * epsilon_x + 0.15) ** 0.7)


@formula("V_c", source=LIU.equation("5.1"))
def strength(beta: Ratio, k_s: Ratio, fc: MPa, b: Millimetre, d_v: Millimetre) -> Newton:
    """Shear strength."""
    return beta * k_s * sqrt(fc) * b * d_v


def _solve_first_order(c: Array) -> Value:
    return 0.8 * c / (1 + np.sqrt(1 + 2400 * c))


def _solve_second_order(c: Array) -> Value:
    # With x = 1000 strain, x (0.5 + (x + 0.15)^0.7) is convex: Newton descends from any bound.
    target = 300 * c
    x = np.minimum(target / 0.75, target ** (1 / 1.7))
    for _ in range(NEWTON_STEPS):
        shifted = x + 0.15
        power = shifted**0.7
        x -= (x * (0.5 + power) - target) / (0.5 + power + 0.7 * x * power / shifted)
    return x / 1000


OPTIONS = (
    Option(
        "strain",
        "The strain at mid-depth: solved with the strength; given in the column strain; or from "
        "the moment Mf and shear Vf that act on the section.",
        ("solved", "given", "actions"),
        {"solved": ("a", "Ef", "rho"), "given": ("strain",), "actions": ("Mf", "Vf", "Ef", "rho")},
    ),
    Option(
        "section",
        "Where the strain is solved: d from the load, with M/V at least dv; or under it, M = V a.",
        ("d-from-load", "at-load"),
    ),
    Option(
        "aggregate",
        "By the rule, the size falls to zero from 60 to 70 MPa and is zero in lightweight "
        "concrete; or it is always as given, or always zero.",
        ("rule", "given", "zero"),
        {"rule": ("aggregate",), "given": ("aggregate",)},
    ),
    Option("size_factor", "1300/(1000 + sxe), or Liu's 1450/(1000 + 1.5 sxe).", ("mcft", "liu")),
    Option(
        "lightweight", "A further factor for lightweight concrete: Liu's 0.85.", ("none", "liu")
    ),
)


@dataclass(frozen=True)
class Theory:
    """A strain effect beta, and the strain that solves strain = c beta(strain)."""

    effect: Formula[[Value]]
    solve: Callable[[Array], Value]

    def __call__(
        self,
        s: Specimens,
        *,
        strain: str,
        section: str,
        aggregate: str,
        size_factor: str,
        lightweight: str,
    ) -> tuple[Array, Array]:
        """The strength and the strain at mid-depth."""
        d, d_v = s["d"], 0.9 * s["d"]
        k_s = _SIZE_FACTORS[size_factor](crack_spacing(d, _aggregate(s, aggregate)))
        per_beta = strength(1.0, k_s, s["fc"], s["b"], d_v)
        if lightweight == "liu":
            per_beta = np.where(is_lightweight(s), LIGHTWEIGHT_FACTOR * per_beta, per_beta)
        bars = (d_v, s["Ef"], s["rho"] * s["b"] * d)
        if strain == "given":
            epsilon_x = s["strain"]
        elif strain == "actions":
            epsilon_x = mid_depth_strain(np.maximum(s["Mf"], s["Vf"] * d_v), s["Vf"], *bars)
        else:
            arm = s["a"] if section == "at-load" else np.maximum(s["a"] - d, d_v)
            epsilon_x = self.solve(mid_depth_strain(per_beta * arm, per_beta, *bars))
        return self.effect(epsilon_x) * per_beta, epsilon_x


def _aggregate(s: Specimens, rule: str) -> Value:
    if rule == "rule":
        return np.where(is_lightweight(s), 0, effective_aggregate(s["aggregate"], s["fc"]))
    return s["aggregate"] if rule == "given" else 0.0


_SIZE_FACTORS = {"mcft": size_factor, "liu": liu_size_factor}
FIRST_ORDER = Theory(first_order, _solve_first_order)
SECOND_ORDER = Theory(second_order, _solve_second_order)
