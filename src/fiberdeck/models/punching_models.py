"""The punching models: each equation with its perimeter, its ratio and its range of validity."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fiberdeck import units
from fiberdeck.formula import Formula, Value
from fiberdeck.models import calibrated, citations
from fiberdeck.models import variables as shared
from fiberdeck.models.binding import SHEAR_DEPTH_REMARK, Binder
from fiberdeck.models.punching import columns, geometry, research, shear_crack, standards
from fiberdeck.models.punching.slabs import critical_perimeter, patch_perimeter, reinforcement_ratio
from fiberdeck.models.registry import Extra, Family, Limit, Model, Option, between
from fiberdeck.models.specimens import Specimens
from fiberdeck.models.variables import FRP_BARS, GLASS_BARS, NORMAL_WEIGHT, STEEL_BARS
from fiberdeck.references import ACI_440_06

PERIMETER = Option(
    "perimeter",
    "The corners of the critical perimeter: the model's own, square or rounded. Round a circular "
    "patch it is a circle, unless this is square.",
    ("own", "square", "rounded"),
)
RATIO = Option(
    "ratio",
    "The reinforcement ratio: the model's own, or by Jacobson's method 1 (as built), 2 (times "
    "Ef/Es) or 3 (times 1.8 Ef/Es).",
    ("own", "1", "2", "3"),
    {"2": ("Ef",), "3": ("Ef",)},
)


_PATCH = ("c1", "c2")
_bind = Binder(
    {
        "b_0": ((*_PATCH, "d"), lambda s: critical_perimeter(s, 0.5)),
        "u": ((*_PATCH, "d"), lambda s: critical_perimeter(s, 1.5)),
        "u_0": (_PATCH, patch_perimeter),
        "beta_c": (_PATCH, lambda s: geometry.side_ratio(s["c1"], s["c2"])),
        "rho_2": (("rho", "Ef"), lambda s: reinforcement_ratio(s, "2")),
        "rho_3": (("rho", "Ef"), lambda s: reinforcement_ratio(s, "3")),
    }
)


@dataclass(frozen=True)
class _Punching:
    """An equation under the options. It is ``rounded`` if its own perimeter has round corners."""

    equation: Formula[...]
    rounded: bool
    offset: float
    own_ratio: str

    def __call__(self, s: Specimens, *, perimeter: str, ratio: str = "own") -> Value:
        corners = "rounded" if perimeter == "own" and self.rounded else perimeter
        known = dict.fromkeys(("b_0", "u"), critical_perimeter(s, self.offset, corners))
        if method := self.own_ratio if ratio == "own" else ratio:
            known |= dict.fromkeys(("rho", "rho_2"), reinforcement_ratio(s, method))
        return _bind(self.equation)(s, **known)


def _model(
    name: str,
    title: str,
    equation: Formula[...],
    *limits: Limit,
    rounded: bool = False,
    offset: float | None = None,
    own_ratio: str = "",
    **more: Any,
) -> Model:
    """``own_ratio`` is the default method of a model that takes the option."""
    offset = offset or (1.5 if "u" in equation.measures else 0.5)
    compute = _Punching(equation, rounded, offset, own_ratio)
    options = (PERIMETER, RATIO) if own_ratio else (PERIMETER,)
    return _bind.model(
        name, "punching", title, equation, limits, compute=compute, options=options, **more
    )


def _continuous(s: Specimens, *, perimeter: str) -> Value:
    simple = _Punching(research.el_gamal_2005, False, 0.5, "")(s, perimeter=perimeter)
    return research.el_gamal_continuous(simple, np.nan_to_num(s["continuity"]))


_FRP = (FRP_BARS, NORMAL_WEIGHT)
_GLASS = (GLASS_BARS, NORMAL_WEIGHT)
_STEEL = (STEEL_BARS, NORMAL_WEIGHT)
_TESTED = research.jacobson_2005.valid

MODELS = (
    _model(
        "aci-440.1r-06",
        "ACI 440.1R-06",
        standards.aci_440_1r,
        *_FRP,
        source=ACI_440_06.at("", standards.aci_440_1r.source.mark),
        aliases=shared.ACI_440_ALIASES,
        remark="The SI form, unchanged in 2015. The inch-pound form gives 3.8% more.",
    ),
    _model("aci-440.11-22", "ACI 440.11-22", standards.aci_440_11, *_GLASS),
    _model(
        "aashto-gfrp-2018",
        "AASHTO GFRP 2018",
        standards.aashto_gfrp_2018,
        *_GLASS,
        remark=f"{SHEAR_DEPTH_REMARK} The standard may use d in place of dv.",
    ),
    _model(
        "csa-s806-12",
        "CSA S806-12",
        standards.csa_s806_12,
        FRP_BARS,
        remark="A later edition exists.",
    ),
    _model(
        "jsce-1997",
        "JSCE 1997",
        standards.jsce_1997,
        *_FRP,
        own_ratio="2",
        remark="Square corners, as Jacobson et al. and the Canterbury thesis apply it.",
    ),
    _model("aci-318-02", "ACI 318-02", standards.aci_318, *_STEEL, aliases=("aci-318",)),
    _model(
        "nzs-3101-2006",
        "NZS 3101",
        standards.nzs_3101,
        *_STEEL,
        aliases=("nzs-3101",),
        remark="The size factor is assumed to be at most 1; the source prints no limit.",
    ),
    _model(
        "eurocode-2-1992",
        "Eurocode 2 (1992)",
        standards.eurocode_2,
        *_STEEL,
        rounded=True,
        own_ratio="geometric",
        remark="With the mean strengths of the concrete, and rho counted up to 1.5%.",
    ),
    _model(
        "bs-8110-1997",
        "BS 8110",
        standards.bs_8110,
        *_STEEL,
        own_ratio="1",
        aliases=("bs-8110",),
        remark="With the cylinder strength, as Jacobson et al. apply it.",
    ),
    _model(
        "mc-1990",
        "CEB-FIP Model Code 1990",
        standards.mc90,
        *_STEEL,
        rounded=True,
        offset=2.0,
        own_ratio="1",
        aliases=("mc90",),
        remark="The coefficient is 0.18 in place of 0.12, which removes the partial factor.",
    ),
    _model("el-ghandour-1999", "El-Ghandour et al. (1999)", research.el_ghandour_1999, *_FRP),
    _model("el-ghandour-2000", "El-Ghandour et al. (2000)", research.el_ghandour_2000, *_FRP),
    _model(
        "matthys-taerwe-2000",
        "Matthys and Taerwe",
        research.matthys_taerwe_2000,
        *_FRP,
        own_ratio="2",
        needs=(*_bind.needs(research.matthys_taerwe_2000), "Ef"),
        remark="The reinforcement ratio is multiplied by Ef/Es, as in the Canterbury thesis.",
    ),
    _model("ospina-2003", "Ospina et al.", research.ospina_2003, *_FRP),
    _model(
        "el-gamal-2005",
        "El-Gamal et al.",
        research.el_gamal_2005,
        *_FRP,
        remark="It takes no increase for continuity of the slab.",
    ),
    Model(
        "el-gamal-2005-continuity",
        "punching",
        "El-Gamal et al., with continuity",
        research.el_gamal_continuous.source,
        _continuous,
        needs=_bind.needs(research.el_gamal_2005),
        uses=("continuity",),
        limits=_FRP,
        options=(PERIMETER,),
        remark="The strength is multiplied by 1.2 for each axis along which the slab is "
        "continuous.",
        cautions=(
            Limit(
                "edges taken as simply supported, as their restraint is not given",
                lambda s: s.lacking("continuity"),
            ),
        ),
    ),
    Model(
        "muttoni-2008",
        "punching",
        "Critical shear crack theory",
        citations.MUTTONI,
        shear_crack.strength,
        needs=(*_PATCH, "d", "fc", "rho", "Ef"),
        uses=("span", "slab_size", "h", "aggregate", "ffu"),
        limits=(*_FRP, Limit("simply supported only", lambda s: s.among("edges", "restrained"))),
        extras=(Extra("rotation", "rotation at failure, in radians", units.RATIO),),
        remark="For a slab that is free to rotate, so it is low for a restrained one.",
        aliases=("csct", "critical-shear-crack"),
        cautions=shear_crack.ASSUMPTIONS,
    ),
    _model(
        "jacobson-2005",
        "Jacobson et al.",
        research.jacobson_2005,
        *_GLASS,
        *(between(v, *_TESTED[v.name]) for v in (shared.DEPTH, shared.STRENGTH, shared.RATIO)),
        remark="Fitted to spliced double-layer pultruded glass grids.",
    ),
    calibrated.built_in("punching").model(),
)

FAMILY = Family(
    "punching",
    "Punching under a concentric load",
    columns.VARIABLES,
    (*shared.CATEGORIES, columns.SHAPE, columns.EDGES, shared.STIRRUPS),
    columns.DERIVATIONS,
    columns.MEASURED,
    MODELS,
    dispensable=("span", "slab_size", "continuity", "edges", "aggregate", "ffu"),
)
