"""Flexural strength as a prediction, from the equations that the design checks use."""

import numpy as np

from fiberdeck import units
from fiberdeck.formula import Mark
from fiberdeck.materials.concrete import block_depth_factor
from fiberdeck.models import variables as shared
from fiberdeck.models.flexure import flexural_strength
from fiberdeck.models.registry import Extra, Family, Model
from fiberdeck.models.specimens import Array, Specimens, Variable
from fiberdeck.references import ACI_440


def _aci_440(s: Specimens) -> tuple[Array, Array, Array]:
    beta_1 = block_depth_factor(s["fc"])
    strength = flexural_strength(s["b"], s["d"], s["Af"], s["fc"], s["Ef"], s["ffu"], beta_1)
    return strength.moment, np.where(strength.crushes, "crushing", "rupture"), strength.stress


FAMILY = Family(
    "flexure",
    "Flexural strength of a rectangle with one layer of bars",
    (
        shared.WIDTH,
        shared.DEPTH,
        shared.STRENGTH,
        shared.BAR_MODULUS,
        shared.BAR_STRENGTH,
        shared.RATIO,
        shared.BAR_AREA,
    ),
    shared.CATEGORIES,
    (shared.RATIO_FROM_AREA, shared.AREA_FROM_RATIO),
    Variable(
        "M_test",
        "moment at failure",
        units.MOMENT,
        1e4,
        1e11,
        shared.names("Mtest, Mexp, M_exp, Mu, M_u, M, flexural strength"),
    ),
    (
        Model(
            "aci-440.1r-06",
            "flexure",
            "ACI 440.1R",
            ACI_440.at("", Mark.SECONDARY),
            _aci_440,
            needs=("b", "d", "Af", "fc", "Ef", "ffu"),
            limits=(shared.FRP_BARS,),
            extras=(
                Extra("failure", "mode of failure", None),
                Extra("stress", "bar stress at failure", units.STRESS),
            ),
            remark="Unchanged in 2015, and used by AASHTO GFRP 2018 and ACI 440.11-22. ffu is "
            "taken as given, with no environmental factor.",
            aliases=shared.ACI_440_ALIASES,
        ),
    ),
)
