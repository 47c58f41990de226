"""The published methods of deflection, and the properties of a section that they work from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from fiberdeck.formula import Formula, Source, Value, formula
from fiberdeck.formula.measures import Force, Inertia, Length, Modulus
from fiberdeck.materials.concrete import block_depth_factor
from fiberdeck.mechanics.laws import Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.models import stiffness
from fiberdeck.models.flexure import balanced_ratio
from fiberdeck.references import CANTERBURY, LIU, MECHANICS


def tension_bars(section: Section, *, hogging: bool) -> Iterator[tuple[Layer, Value, Value]]:
    """Each layer, its depth from the compression face, and its area if in the tension half, or 0.

    Bars just past the neutral axis are no part of what the equations mean by tension bars.
    """
    height = section.outline.height
    depths = [height - x.depth if hogging else x.depth for x in section.layers]
    reach = np.minimum(height / 2, np.max(np.broadcast_arrays(*depths), axis=0))
    for layer, depth in zip(section.layers, depths, strict=True):
        yield layer, depth, layer.area * (depth >= reach)


@dataclass(frozen=True, eq=False)
class Bending:
    """A section bent one way. Moments are magnitudes, and M_cr is that of the gross section."""

    E_c: Value
    I_g: Value
    I_cr: Value
    M_cr: Value
    beta_2003: Value
    beta_2006: Value

    @staticmethod
    def of(section: Section, *, hogging: bool = False, M_cr: Value = np.nan) -> "Bending":
        """Each layer in tension adds its own share of the balanced ratio. ``M_cr`` is measured."""
        outline, concrete, fc = section.outline, section.concrete, section.concrete.strength
        _, I_cr = section.elastic.cracked(hogging=hogging)
        width, beta_1 = outline.compression_width(hogging=hogging), block_depth_factor(fc)
        area = rigidity = balance = 0.0
        for layer, depth, A_f in tension_bars(section, hogging=hogging):
            limit = layer.elastic_limit
            area, rigidity = area + A_f, rigidity + A_f * layer.modulus
            balance += (
                A_f / (width * depth) / balanced_ratio(beta_1, fc, limit * layer.modulus, limit)
            )
        y_t = outline.centroid if hogging else outline.height - outline.centroid
        return Bending(
            concrete.modulus,
            outline.inertia,
            I_cr,
            np.where(np.isnan(M_cr), concrete.tensile_strength * outline.inertia / y_t, M_cr)[()],
            stiffness.reduction_2003(rigidity / area),
            stiffness.reduction_2006(balance, 1.0),
        )


@dataclass(frozen=True)
class Method:
    """``inertia`` is that of a whole span under its greatest moment, or if ``local`` of a point."""

    id: str
    title: str
    source: Source
    inertia: Callable[[Value, Bending], Value]
    local: bool = False


def _effective(
    name: str, title: str, equation: Formula[...], factor: str = "", source: Source | None = None
) -> Method:
    def inertia(M_a: Value, s: Bending) -> Value:
        return equation(M_a, s.M_cr, s.I_g, s.I_cr, *([getattr(s, factor)] if factor else []))

    return Method(name, title, source or equation.source, inertia)


@formula("delta", source=CANTERBURY.equation(12))
def razaqpur(
    Q: Force, L: Length, a: Length, L_g: Length, E_c: Modulus, I_g: Inertia, I_cr: Inertia
) -> Length:
    """Deflection under two loads Q, with a length L_g uncracked at each end.

    The method ``razaqpur-2000`` integrates the same curvature for any loading.
    """
    shape = 3 * (a / L) - 4 * (a / L) ** 3 - 8 * (1 - I_cr / I_g) * (L_g / L) ** 3
    return 2 * Q * L**3 / (48 * E_c * I_cr) * shape


METHODS = {
    method.id: method
    for method in (
        Method("gross", "Gross section", MECHANICS, lambda M, s: s.I_g + 0 * M, local=True),
        Method("cracked", "Cracked section", MECHANICS, lambda M, s: s.I_cr + 0 * M, local=True),
        _effective("branson-1965", "Branson", stiffness.branson),
        _effective("brown-1993", "Branson with the fifth power", stiffness.fifth_power),
        _effective(
            "aci-440.1r-03",
            "ACI 440.1R-03",
            stiffness.reduced_branson,
            "beta_2003",
            LIU.equation("4.1"),
        ),
        _effective("aci-440.1r-06", "ACI 440.1R-06", stiffness.reduced_branson, "beta_2006"),
        _effective("aci-440.1r-15", "ACI 440.1R-15", stiffness.aci_440_15),
        _effective("aci-440.11-22", "ACI 440.11-22", stiffness.aci_440_22),
        _effective("bischoff-scanlon-2007", "Bischoff and Scanlon", stiffness.bischoff_scanlon),
        _effective("benmokrane-2005", "Benmokrane", stiffness.benmokrane),
        Method(
            "razaqpur-2000",
            "Razaqpur",
            razaqpur.source,
            lambda moment, s: np.where(moment > s.M_cr, s.I_cr, s.I_g),
            local=True,
        ),
        _effective("liu-2011", "Liu, initially cracked", stiffness.initially_cracked, "beta_2006"),
    )
}


def cell_flexibility(method: Method, bending: Bending, start: Value, end: Value) -> Value:
    """The mean of 1/EI by a local method, over cells whose moment runs from start to end."""
    low, high = np.minimum(start, end), np.maximum(start, end)
    cracked = np.clip((high - bending.M_cr) / (high - low + 1e-9), 0, 1)
    least, most = (method.inertia(M, bending) for M in (low, high))
    return ((1 - cracked) / least + cracked / most) / bending.E_c
