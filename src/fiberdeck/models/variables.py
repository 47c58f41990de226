"""The columns, derivations and limits that several kinds of prediction share."""

import numpy as np

from fiberdeck import units
from fiberdeck.formula import Value, formula, sqrt
from fiberdeck.formula.measures import KgPerCubicMetre, MPa
from fiberdeck.materials.concrete import aci_modulus
from fiberdeck.mechanics.cracked import modular_ratio, neutral_axis_ratio, reinforcement_ratio
from fiberdeck.models.registry import Limit
from fiberdeck.models.specimens import Array, Category, Derivation, Specimens, Variable
from fiberdeck.references import LIU

KG_PER_M3 = units.unit("kg/m3").size


def names(text: str) -> tuple[str, ...]:
    """The other headings of a column, from one string."""
    return tuple(text.split(", "))


WIDTH = Variable("b", "width", units.LENGTH, 10, 30_000, names("bw, b_w, width, web width"))
DEPTH = Variable(
    "d", "effective depth", units.LENGTH, 10, 5000, names("de, d_eff, d_eqv, effective depth")
)
HEIGHT = Variable(
    "h", "overall depth", units.LENGTH, 10, 6000, names("height, thickness, overall depth")
)
STRENGTH = Variable(
    "fc",
    "cylinder strength of the concrete",
    units.STRESS,
    5,
    250,
    names(
        "f'c, fc', f`c, f_c, fcm, f_cm, concrete strength, compressive strength, "
        "concrete compressive strength, cylinder strength"
    ),
)
CONCRETE_MODULUS = Variable(
    "Ec", "modulus of the concrete", units.MODULUS, 5e3, 80e3, names("E_c, Ecm, concrete modulus")
)
DENSITY = Variable(
    "density",
    "density of the concrete",
    units.UNIT_WEIGHT,
    1000 * KG_PER_M3,
    4000 * KG_PER_M3,
    names("wc, w_c, unit weight"),
)
BAR_MODULUS = Variable(
    "Ef",
    "modulus of the bars",
    units.MODULUS,
    10e3,
    700e3,
    names("E_f, Er, Efrp, bar modulus, FRP modulus"),
)
BAR_STRENGTH = Variable(
    "ffu",
    "tensile strength of the bars",
    units.STRESS,
    100,
    7000,
    names("f_fu, fu, f_u, bar strength"),
)
RATIO = Variable(
    "rho",
    "reinforcement ratio",
    units.PERCENT,
    0.0004,
    0.09,
    names("ρ, ρf, ρ_f, rho_f, rhof, ρl, rho_l, reinforcement ratio"),
)
BAR_AREA = Variable(
    "Af", "area of the tension bars", units.AREA, 1, 1e6, names("A_f, A_f_eqv, Afrp, bar area")
)
AGGREGATE = Variable(
    "aggregate",
    "maximum aggregate size",
    units.LENGTH,
    0,
    150,
    names("ag, a_g, dg, aggregate size"),
)
TESTED_SHEAR = Variable(
    "V_test",
    "shear at failure",
    units.FORCE,
    500,
    5e7,
    names("Vtest, Vexp, V_exp, Vc_exp, Vc_test, Vu, V_u, V, shear strength, shear capacity"),
)

CONCRETE = Category(
    "concrete",
    "type of concrete",
    names("concrete type, type of concrete"),
    {
        "normal": names("nw, nwc, nwac, nc, normal weight, normalweight"),
        "lightweight": names("lw, lwc, lwac, slw, slwc, light, light weight, sand-lightweight"),
        "all-lightweight": names("alw, alwc"),
    },
)
FIBRE = Category(
    "fibre",
    "fibre of the bars",
    names("fiber, fibre type, fiber type, FRP type, FRP 1 type, bar type"),
    {
        "glass": ("g", "gfrp"),
        "carbon": ("c", "cfrp"),
        "basalt": ("b", "bfrp"),
        "aramid": ("a", "afrp"),
        "steel": ("s",),
    },
)
AUTHOR = Category(
    "author", "test programme", names("authors, reference, ref, programme, program, study")
)
LOWER_BOUND = Category(
    "lower_bound",
    "whether the specimen did not fail",
    ("lower bound",),
    {"yes": names("y, true, 1"), "no": names("n, false, 0")},
)
STIRRUPS = Category(
    "stirrups",
    "whether it had shear reinforcement",
    names("stirrup, links, shear reinforcement, transverse reinforcement, web reinforcement"),
    LOWER_BOUND.choices,
)
CATEGORIES = (CONCRETE, FIBRE, AUTHOR, LOWER_BOUND)


@formula("E_c", source=LIU.equation("3.1d"))
def modulus_from_density(fc: MPa, w_c: KgPerCubicMetre) -> MPa:
    """Modulus of concrete."""
    return 0.043 * w_c**1.5 * sqrt(fc)


RATIO_FROM_AREA = Derivation("rho", ("Af", "b", "d"), reinforcement_ratio, "rho taken as Af/(b d)")
AREA_FROM_RATIO = Derivation(
    "Af", ("rho", "b", "d"), lambda rho, b, d: rho * b * d, "Af taken as rho b d"
)
ESTIMATED_MODULUS = (
    Derivation("Ec", ("fc", "density"), modulus_from_density, "Ec estimated from fc and density"),
    Derivation("Ec", ("fc",), aci_modulus, "Ec estimated as 4700 sqrt(fc)"),
)


def lightweight(s: Specimens) -> Array:
    return s.among("concrete", "lightweight", "all-lightweight")


def density_factor(s: Specimens) -> Value:
    return lambda_of(s["concrete"]) if "concrete" in s else 1.0


def lambda_of(concrete: Array) -> Array:
    """The factor of the ACI and CSA standards for each type of concrete."""
    return np.select([concrete == "all-lightweight", concrete == "lightweight"], [0.75, 0.85], 1.0)


def neutral_axis(s: Specimens) -> Value:
    return neutral_axis_ratio(s["rho"], modular_ratio(s["Ef"], s["Ec"]))


NORMAL_WEIGHT = Limit("normal weight concrete only", lightweight)
FRP_BARS = Limit("FRP bars only", lambda s: s.among("fibre", "steel"))
GLASS_BARS = Limit(
    "glass bars only",
    lambda s: s.among("fibre", "carbon", "basalt", "aramid", "steel") | (s["Ef"] > 80e3),
)
STEEL_BARS = Limit(
    "steel bars only",
    lambda s: s.among("fibre", "glass", "carbon", "basalt", "aramid") | (s["Ef"] < 180e3),
)
ACI_440_ALIASES = ("aci-440.1r-15", "aci-440.1r")
"""The two editions have the same equations of strength."""
