"""The one-way shear models: each equation with the columns it reads and its range of validity."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fiberdeck import units
from fiberdeck.formula import Formula, Source, Value
from fiberdeck.materials.concrete import block_depth_factor
from fiberdeck.materials.steel import STEEL_MODULUS
from fiberdeck.models import calibrated, citations
from fiberdeck.models import variables as shared
from fiberdeck.models.binding import SHEAR_DEPTH_REMARK, Binder
from fiberdeck.models.registry import Extra, Family, Limit, Model, between
from fiberdeck.models.shear import columns, mcft, research, standards
from fiberdeck.models.shear.columns import RECTANGULAR
from fiberdeck.models.specimens import Specimens
from fiberdeck.models.variables import FRP_BARS, GLASS_BARS, NORMAL_WEIGHT
from fiberdeck.references import ACI_440_06

SLENDER = between(columns.SLENDERNESS, 2.5, None)
_SAND_LIGHTWEIGHT = Limit(
    "normal weight or sand-lightweight concrete only",
    lambda s: s.among("concrete", "all-lightweight"),
)
_USUAL = (FRP_BARS, NORMAL_WEIGHT)

_bind = Binder(
    {
        "a": (("a",), lambda s: s["a"]),
        "b": (("b",), lambda s: s["b"]),
        "m": (("Ef",), lambda s: s["Ef"] / STEEL_MODULUS),
        "k_a": (("a", "d"), lambda s: standards.arch_factor(s["d"], s["a"])),
        "k_s": (("d",), lambda s: standards.size_factor(s["d"])),
        "beta_1": (("fc",), lambda s: block_depth_factor(s["fc"])),
        "f_vcd": (("fc",), lambda s: standards.jsce_stress(s["fc"])),
        "v_c": (
            ("fc", "rho", "Ef", "d", "a"),
            lambda s: standards.csa_s806_02_stress(s["fc"], s["rho"], s["Ef"], s["d"], s["a"]),
        ),
    }
)


def _model(name: str, title: str, equation: Formula[...], *limits: Limit, **more: Any) -> Model:
    return _bind.model(name, "shear", title, equation, (RECTANGULAR, *limits), **more)


def _liu(s: Specimens) -> Value:
    normal = _bind(standards.aci_440_1r)(s)
    return np.where(shared.lightweight(s), standards.liu_lightweight(normal), normal)


def _mcft(
    name: str,
    title: str,
    source: Source,
    theory: Callable[..., Any],
    valid: tuple[str, float] | None = None,
    remark: str = "",
) -> Model:
    return Model(
        name,
        "shear",
        title,
        source,
        theory,
        needs=("b", "d", "fc"),
        uses=("concrete",),
        limits=(RECTANGULAR, SLENDER),
        options=mcft.OPTIONS,
        extras=(Extra("strain", "strain at mid-depth", units.PERCENT, valid),),
        remark=remark,
    )


MODELS = (
    _model(
        "aci-440.1r-06",
        "ACI 440.1R-06",
        standards.aci_440_1r,
        *_USUAL,
        SLENDER,
        source=ACI_440_06.at("", standards.aci_440_1r.source.mark),
        aliases=shared.ACI_440_ALIASES,
        remark="The SI form, unchanged in 2015. The inch-pound form gives 3.8% more.",
    ),
    Model(
        "liu-2011",
        "shear",
        "ACI 440.1R-06 with Liu's lightweight factor",
        standards.liu_lightweight.source,
        _liu,
        needs=_bind.needs(standards.aci_440_1r),
        uses=("concrete",),
        limits=(RECTANGULAR, GLASS_BARS, _SAND_LIGHTWEIGHT, SLENDER),
        remark="The factor is 0.80 where the concrete is lightweight, and 1 otherwise.",
    ),
    _model(
        "aci-440.11-22", "ACI 440.11-22", standards.aci_440_11, GLASS_BARS, NORMAL_WEIGHT, SLENDER
    ),
    _model(
        "aashto-gfrp-2018",
        "AASHTO GFRP 2018, simplified",
        standards.aashto_gfrp_2018,
        GLASS_BARS,
        NORMAL_WEIGHT,
        SLENDER,
        remark=SHEAR_DEPTH_REMARK,
    ),
    _model(
        "csa-s806-02",
        "CSA S806-02",
        standards.csa_s806_02,
        FRP_BARS,
        remark="M/V is taken as the shear span.",
    ),
    _model(
        "csa-s806-12",
        "CSA S806-12",
        standards.csa_s806_12,
        FRP_BARS,
        remark="M/V is taken as the shear span, and fc as at most 60 MPa. A later edition exists.",
    ),
    _model("jsce-1997", "JSCE 1997", standards.jsce_1997, *_USUAL, SLENDER),
    _model("tottori-wakui-1993", "Tottori and Wakui", research.tottori_wakui_1993, *_USUAL),
    _model("michaluk-1998", "Michaluk et al.", research.michaluk_1998, *_USUAL, SLENDER),
    _model("deitz-1999", "Deitz et al.", research.deitz_1999, GLASS_BARS, NORMAL_WEIGHT, SLENDER),
    _model(
        "wegian-abdalla-2005", "Wegian and Abdalla", research.wegian_abdalla_2005, *_USUAL, SLENDER
    ),
    _model("razaqpur-isgor-2006", "Razaqpur and Isgor", research.razaqpur_isgor_2006, *_USUAL),
    _model("el-sayed-2006", "El-Sayed et al.", research.el_sayed_2006, *_USUAL, SLENDER),
    _model("nehdi-2007", "Nehdi et al.", research.nehdi_2007, *_USUAL),
    _model(
        "razaqpur-spadea-2010",
        "Razaqpur and Spadea",
        research.razaqpur_spadea_2010,
        *_USUAL,
        remark="The coefficient is the 0.045 of Thomas and Ramadass's results; they print 0.048.",
    ),
    _model(
        "thomas-ramadass-2015",
        "Thomas and Ramadass",
        research.thomas_ramadass_2015,
        *_USUAL,
        between(columns.SLENDERNESS, 0.5, 1.75),
        remark="A mean strength, which overestimates all eight of its authors' tests.",
    ),
    _mcft(
        "bentz-collins-2006",
        "MCFT, first order",
        citations.BENTZ_COLLINS,
        mcft.FIRST_ORDER,
        valid=("strain at mid-depth up to 0.1%", 0.001),
        remark="Made for steel, at strains up to 0.1%. Conservative at the strains of FRP.",
    ),
    _mcft(
        "el-sayed-benmokrane-2008",
        "MCFT, first order, for FRP",
        citations.EL_SAYED_BENMOKRANE,
        mcft.FIRST_ORDER,
        remark="As Thomas and Ramadass give it, the same equation as bentz-collins-2006.",
    ),
    _mcft("hoult-2008", "MCFT, second order", citations.HOULT, mcft.SECOND_ORDER),
    calibrated.built_in("shear").model(),
)

FAMILY = Family(
    "shear",
    "One-way shear without stirrups",
    columns.VARIABLES,
    (*shared.CATEGORIES, columns.SHAPE, shared.STIRRUPS),
    columns.DERIVATIONS,
    shared.TESTED_SHEAR,
    MODELS,
)
