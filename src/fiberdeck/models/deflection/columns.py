"""The columns of a table of deflections, and what stands in for those left out."""

import numpy as np

from fiberdeck import units
from fiberdeck.models import variables as shared
from fiberdeck.models.specimens import Array, Category, Derivation, Variable
from fiberdeck.models.variables import KG_PER_M3, names

_ASSUMED_DENSITY = {"normal": 2400, "lightweight": 1950, "all-lightweight": 1700}

VARIABLES = (
    shared.WIDTH,
    shared.HEIGHT,
    shared.DEPTH,
    Variable("L", "span", units.LENGTH, 200, 60_000, names("span, span length")),
    Variable(
        "a",
        "distance of each load from its support",
        units.LENGTH,
        10,
        60_000,
        names("shear span"),
    ),
    Variable(
        "patch", "length of a load along the span", units.LENGTH, 0, 60_000, names("patch length")
    ),
    Variable(
        "P", "total of the concentrated loads", units.FORCE, 0, 5e7, names("load, total load")
    ),
    Variable("w", "applied load per length", units.LINE_LOAD, 0, 1e4, names("uniform load, udl")),
    shared.STRENGTH,
    shared.CONCRETE_MODULUS,
    shared.DENSITY,
    shared.BAR_MODULUS,
    shared.BAR_STRENGTH,
    shared.RATIO,
    shared.BAR_AREA,
    Variable("A2", "area of a second layer", units.AREA, 0, 1e6, names("Af2, top area")),
    Variable("d2", "depth of the second layer", units.LENGTH, 1, 5000, names("top depth")),
    Variable(
        "E2", "modulus of the second layer", units.MODULUS, 10e3, 700e3, names("Ef2, top modulus")
    ),
    Variable(
        "f2", "strength of the second layer", units.STRESS, 100, 7000, names("ffu2, top strength")
    ),
    Variable(
        "Mcr", "measured cracking moment", units.MOMENT, 1e3, 1e11, names("M_cr, cracking moment")
    ),
)
MEASURED = Variable(
    "delta_test",
    "deflection under the applied load",
    units.LENGTH,
    0.001,
    3000,
    names("deflection, measured deflection, delta, delta_exp, Δ, Δ_test, δ"),
)
CATEGORIES = (
    *shared.CATEGORIES,
    Category(
        "support",
        "how the span is held",
        names("supports"),
        {"simple": names("simply supported, ss"), "cantilever": ()},
    ),
    Category(
        "initial_cracks",
        "whether it was cracked before loading",
        names("precracked, initially cracked"),
        shared.LOWER_BOUND.choices,
    ),
)


def _density(concrete: Array) -> Array:
    kinds = [concrete == kind for kind in _ASSUMED_DENSITY]
    return np.select(kinds, [kg * KG_PER_M3 for kg in _ASSUMED_DENSITY.values()], np.nan)


DERIVATIONS = (
    shared.RATIO_FROM_AREA,
    shared.AREA_FROM_RATIO,
    *shared.ESTIMATED_MODULUS,
    Derivation("P", ("w",), lambda w: 0 * w, ""),
    Derivation("density", ("concrete",), _density, "density assumed for the self-weight"),
    Derivation(
        "density",
        ("b",),
        lambda b: 0 * b + _ASSUMED_DENSITY["normal"] * KG_PER_M3,
        "density assumed for the self-weight",
    ),
    Derivation("E2", ("A2", "Ef"), lambda A2, Ef: np.where(A2 > 0, Ef, np.nan), "E2 taken as Ef"),
)
