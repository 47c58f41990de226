"""The meaning of the symbols that a calculation takes as given."""

from collections.abc import Iterable, Iterator

from fiberdeck.formula import Traced
from fiberdeck.formula.provisions import Setting
from fiberdeck.formula.worked import lineage
from fiberdeck.report import document as doc
from fiberdeck.report.phrases import lower_first

MEANINGS = {
    "a": "shear span; or by the empirical method, area of bars per width",
    "A_1": "area of a main bar",
    "A_2": "area of an extra bar",
    "A_b": "area of one bar",
    "a_g": "largest aggregate",
    "A_d": "area of the distribution bars",
    "A_main": "area of the main bars",
    "alpha": "share of the barrier's moment that reaches the section",
    "alpha_s": "factor for the place of the load",
    "B": "width of a panel, or of the deck",
    "b": "width of the section; for a deck, the design width",
    "b_f": "width of the girder's flange",
    "b_s": "width of a support",
    "b_w": "width of the web",
    "beta_cr": "strain at the face over that at the bars",
    "C": "a coefficient, given where it is used",
    "c": "clear cover from the finished face",
    "C_1": "factor on the strength as a slender member",
    "c_1": "length of the tyre patch across the deck",
    "C_2": "factor on the strength as a deep member",
    "c_2": "length of the tyre patch along the bridge",
    "C_b": "bond factor",
    "c_bot": "clear cover to the bottom bars",
    "c_c": "clear cover",
    "C_E": "environmental reduction factor",
    "c_main": "clear cover to the main bars",
    "c_top": "clear cover to the top bars, without the sacrificial layer",
    "cos_theta": "cosine of the skew",
    "d": "effective depth",
    "d_b": "bar diameter",
    "d_main": "diameter of the main bars",
    "d_x": "effective depth of the bottom main bars",
    "d_y": "effective depth of the bottom distribution bars",
    "E_f": "modulus of FRP",
    "E_main": "modulus of the main bars",
    "E_s": "modulus of steel",
    "E_x": "modulus of the bottom main bars",
    "E_y": "modulus of the bottom distribution bars",
    "epsilon_cu": "crushing strain of concrete",
    "f'_ci": "strength of concrete at an early age",
    "f_1": "design strength of the outer row",
    "f_fu": "design strength of FRP",
    "f_gu": "guaranteed strength of FRP",
    "F_v": "vertical force on the barrier",
    "f_y": "yield strength of steel",
    "fc": "specified strength of concrete",
    "gamma_DC": "load factor on the member's weight and other dead load",
    "gamma_DW": "load factor on surfacing and services",
    "gamma_e": "exposure factor",
    "gamma_LL": "load factor on live load",
    "H": "height of the barrier",
    "h": "structural depth",
    "h_below": "depth of concrete cast below the bar",
    "h_f": "thickness of the flange",
    "I": "impact factor or fraction",
    "IM": "dynamic load allowance",
    "IM_fat": "dynamic load allowance in fatigue",
    "K": "yield-line coefficient",
    "k_a": "factor for arch action",
    "k_b": "bond coefficient",
    "k_p": "ratio of a bound to the median",
    "k_x": "Wood-Armer factor on M_x",
    "k_xy": "Wood-Armer factor on M_xy",
    "k_y": "Wood-Armer factor on M_y",
    "L": "span, or length of a panel",
    "l_e": "length of bar beyond the end support's centre",
    "l_m": "length over which the plate's moments are averaged",
    "L_o": "length of the overhang",
    "L_t": "length that the transverse force acts over",
    "L_v": "length that the vertical force acts over",
    "lambda_": "factor for lightweight concrete",
    "lambda_cf": "coating factor",
    "lambda_f": "Liu's factor for lightweight concrete",
    "lambda_s": "size effect factor",
    "m": "multiple presence factor; in a perimeter, its distance in depths",
    "M_b": "strength of the beam along the barrier's top",
    "M_c": "strength of the barrier about its base",
    "M_DW": "moment from surfacing",
    "M_s": "service moment",
    "M_w": "strength of the barrier about a vertical axis",
    "M_x": "moment of the plate along the main bars, positive in sagging",
    "M_xy": "twisting moment of the plate",
    "M_y": "moment of the plate along the bridge, positive in sagging",
    "N": "span over the deflection allowed",
    "n_b": "number of bars, legs or lifting points",
    "n_e": "bars of a mat for each extra bar",
    "n_h": "number of depths that the empirical method sets",
    "n_p": "bars over the pier in each space between distribution bars",
    "n_r": "number of rows",
    "P": "wheel load",
    "p": "line load that stands for the wheels",
    "phi": "resistance factor",
    "q": "uniform live load",
    "r": "inside radius of a bend, in diameters",
    "rho_f": "reinforcement ratio",
    "rho_ts": "minimum ratio of shrinkage bars",
    "rho_w": "reinforcement ratio on the web",
    "rho_x": "ratio of the bottom main bars",
    "S": "girder spacing",
    "s": "bar spacing",
    "s_0": "bar spacing outside the end zones",
    "s_axle": "spacing of a tandem's axles",
    "s_d": "spacing of the distribution bars",
    "S_g": "girder spacing",
    "t": "overall thickness",
    "t_s": "sacrificial thickness",
    "V_DW": "shear from surfacing",
    "V_q": "shear from the uniform live load",
    "W": "width that carries a wheel",
    "w": "unit weight; or in crack control, the width allowed",
    "w_b": "width of a bar or a bundle",
    "x": "distance from the section to the nearer end support",
    "x_s": "distance from the girder's centre to the design section",
    "X_v": "distance from the deck's edge to the section",
}
_GENERAL = ("gamma_DC", "gamma_DW", "gamma_LL", "I", "IM", "IM_fat", "P", "phi")
"""These mean the same under every provision."""


def given(values: Iterable[Traced]) -> Iterator[tuple[str, Setting | None]]:
    """The symbols that have no line of their own, each with its factor if it is named for one."""
    for value in lineage(values):
        for name, argument in value.arguments.items():
            if isinstance(argument, Setting) and argument.name == name:
                yield name, argument
            elif not isinstance(argument, Traced) or not argument.title:
                yield argument.symbol if isinstance(argument, Traced) else name, None


def _meaning(symbol: str, factor: Setting | None) -> str:
    if factor is None or symbol in _GENERAL:
        return MEANINGS.get(symbol, "")
    about = factor.provision.factors[factor.name].about
    return f"{factor.provision.title}: {lower_first(about)}"


def symbols(values: Iterable[Traced]) -> doc.Symbols:
    found: dict[str, dict[str, None]] = {}
    for symbol, factor in given(values):
        found.setdefault(symbol, {})[_meaning(symbol, factor)] = None
    pairs = ((s, "; or ".join(filter(None, found[s]))) for s in sorted(found, key=str.lower))
    return doc.Symbols([(symbol, meaning) for symbol, meaning in pairs if meaning])
