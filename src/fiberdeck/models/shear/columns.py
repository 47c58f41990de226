"""The columns of a table of one-way shear tests."""

import numpy as np

from fiberdeck import units
from fiberdeck.models import variables as shared
from fiberdeck.models.registry import Limit
from fiberdeck.models.specimens import Category, Derivation, Variable
from fiberdeck.models.variables import names

ASSUMED_AGGREGATE = 20.0

SHEAR_SPAN = Variable("a", "shear span", units.LENGTH, 10, 50_000, names("av, a_v, shear span"))
SLENDERNESS = Variable(
    "a/d",
    "shear span over depth",
    units.RATIO,
    0.1,
    50,
    names("a_d, av/d, shear span ratio, shear span to depth ratio"),
)
VARIABLES = (
    shared.WIDTH,
    shared.DEPTH,
    shared.HEIGHT,
    SHEAR_SPAN,
    SLENDERNESS,
    shared.STRENGTH,
    shared.CONCRETE_MODULUS,
    shared.DENSITY,
    shared.BAR_MODULUS,
    shared.RATIO,
    shared.BAR_AREA,
    shared.AGGREGATE,
    Variable("strain", "strain at mid-depth", units.PERCENT, 0, 0.03, names("εx, ε_x, epsilon_x")),
    Variable("Mf", "moment on the section", units.MOMENT, 0, 1e12, ("M_f",)),
    Variable("Vf", "shear on the section", units.FORCE, 0, 5e7, ("V_f",)),
)
SHAPE = Category(
    "shape",
    "shape of the section",
    ("section shape",),
    {"rectangular": names("r, rect, rectangle"), "circular": names("c, circle, round")},
)
RECTANGULAR = Limit("rectangular sections only", lambda s: s.among("shape", "circular"))
DERIVATIONS = (
    shared.RATIO_FROM_AREA,
    Derivation("a", ("a/d", "d"), np.multiply, ""),
    Derivation("a/d", ("a", "d"), np.divide, ""),
    *shared.ESTIMATED_MODULUS,
    Derivation(
        "aggregate",
        (),
        lambda: ASSUMED_AGGREGATE,
        f"aggregate assumed to be {ASSUMED_AGGREGATE:g} mm",
        unless=("aggregate",),
    ),
)
