"""Our own forms for shear and punching: powers of the inputs, with exponents fitted to tests."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from fiberdeck.formula import (
    Mark,
    Reference,
    Value,
    clip,
    formula,
    let,
    log,
    minimum,
)
from fiberdeck.formula.measures import Force, Length, Millimetre, MPa, Newton, Ratio
from fiberdeck.models import variables as shared
from fiberdeck.models.punching import columns as punching_columns
from fiberdeck.models.punching.slabs import critical_perimeter
from fiberdeck.models.registry import Limit
from fiberdeck.models.shear import columns as shear_columns
from fiberdeck.models.specimens import Array, Specimens, Variable

SOURCE = Reference("fiberdeck").at("fitted to tests", Mark.DERIVED)


@formula("k_a", source=SOURCE)
def arch_factor(d: Length, a: Length) -> Ratio:
    """Factor for arch action."""
    return clip(2.5 * d / a, 1, 2.5)


@formula("V_50", source=SOURCE)
def shear_median(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    b: Millimetre,
    d: Millimetre,
    a: Millimetre,
    k_a: Ratio,
    lambda_: Ratio,
    C: Ratio,
    n_c: Ratio,
    n_f: Ratio,
    n_s: Ratio,
    n_a: Ratio,
) -> Newton:
    """Median shear strength, fitted to tests."""
    k_f = let("k_f", 1 + rho * E_f / (100 * clip(a / d, 1, 5)))
    k_s = let("k_s", minimum(750 / (450 + d), 1))
    return C * lambda_ * fc**n_c * k_f**n_f * k_s**n_s * k_a**n_a * b * d


@formula("V_50", source=SOURCE)
def punching_median(
    fc: MPa,
    rho: Ratio,
    E_f: MPa,
    u: Millimetre,
    d: Millimetre,
    C: Ratio,
    n_c: Ratio,
    n_f: Ratio,
    n_s: Ratio,
) -> Newton:
    """Median punching strength, fitted to tests."""
    k_f = let("k_f", 1 + rho * E_f / 100)
    k_s = let("k_s", 200 / (200 + d))
    return C * fc**n_c * k_f**n_f * k_s**n_s * u * d


@formula("V_p", source=SOURCE)
def shear_bound(V_50: Force, k_p: Ratio, w: Ratio, k_a: Ratio) -> Force:
    """A bound on the strength, which is wider for deep members."""
    return V_50 * k_p ** (1 + w * log(k_a))


@dataclass(frozen=True)
class Exponent:
    """An exponent: what it acts on, the value that the fit starts from, and how firmly.

    Between 0 and ``most``, the strength is monotonic in every input.
    """

    title: str
    prior: float
    spread: float
    most: float = 1.0


@dataclass(frozen=True)
class Form:
    """The equation of one kind, on a table. ``ranged`` are the inputs whose range a fit records."""

    equation: str
    median: Callable[..., Array]
    arching: Callable[[Specimens], Array]
    exponents: Mapping[str, Exponent]
    needs: tuple[str, ...]
    ranged: tuple[Variable, ...]
    limits: tuple[Limit, ...]
    geometry: tuple[str, ...]


def _arching(s: Specimens) -> Value:
    return arch_factor(s["d"], s["a"])


def _shear_of(s: Specimens, **coefficients: float) -> Value:
    sizes = s["b"], s["d"], s["a"], _arching(s)
    return shear_median(
        s["fc"], s["rho"], s["Ef"], *sizes, shared.density_factor(s), **coefficients
    )


def _punching_of(s: Specimens, **coefficients: float) -> Value:
    u = critical_perimeter(s, 1.5)
    return punching_median(s["fc"], s["rho"], s["Ef"], u, s["d"], **coefficients)


_MATERIALS = (shared.DEPTH, shared.STRENGTH, shared.RATIO, shared.BAR_MODULUS)

FORMS = {
    "shear": Form(
        "V = C λ fc^n_c k_f^n_f k_s^n_s k_a^n_a b d, in N, mm and MPa, where r is a/d within 1 to "
        "5, k_f = 1 + rho Ef/(100 r), k_s = min(750/(450 + d), 1), k_a = max(2.5/r, 1), and λ is "
        "0.85 for sand-lightweight and 0.75 for all-lightweight concrete",
        _shear_of,
        _arching,
        {
            "n_c": Exponent("concrete strength", 1 / 3, 0.1),
            "n_f": Exponent("stiffness of the bars", 0.5, 0.1),
            "n_s": Exponent("size", 0.5, 0.2),
            "n_a": Exponent("arch action", 1.0, 0.5, most=3.0),
        },
        ("b", "d", "a", "fc", "rho", "Ef"),
        (shear_columns.SLENDERNESS, *_MATERIALS),
        (shear_columns.RECTANGULAR, shared.FRP_BARS),
        ("b", "d"),
    ),
    "punching": Form(
        "V = C fc^n_c k_f^n_f k_s^n_s u d, in N, mm and MPa, where u is the perimeter 1.5 d from "
        "the patch and of its shape, k_f = 1 + rho Ef/100 and k_s = 200/(200 + d)",
        _punching_of,
        lambda s: np.ones(s.shape),
        {
            "n_c": Exponent("concrete strength", 1 / 3, 0.05),
            "n_f": Exponent("stiffness of the bars", 1 / 3, 0.05),
            "n_s": Exponent("size", 0.5, 0.1),
        },
        ("c1", "c2", "d", "fc", "rho", "Ef"),
        (*punching_columns.SIDES, *_MATERIALS),
        (shared.NORMAL_WEIGHT, shared.FRP_BARS),
        ("c1", "c2"),
    ),
}
