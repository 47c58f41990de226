"""The meaning of the symbols that a calculation takes as given."""

from collections.abc import Iterable

from fiberdeck.formula import Traced
from fiberdeck.formula.worked import lineage
from fiberdeck.report import document as doc

MEANINGS = {
    "A_b": "area of one bar",
    "A_main": "area of the main bars",
    "a": "shear span",
    "a_g": "largest aggregate",
    "alpha": "share of the barrier's moment that reaches the section",
    "B": "width of a panel",
    "b": "width of the section; for a deck, the design width",
    "b_f": "width of the girder's flange",
    "b_s": "width of a support",
    "b_w": "width of the web",
    "C": "a coefficient, given where it is used",
    "C_b": "bond factor",
    "C_E": "environmental reduction factor",
    "c": "clear cover from the finished face",
    "c_1": "length of the tyre patch across the deck",
    "c_2": "length of the tyre patch along the bridge",
    "c_c": "clear cover",
    "c_main": "clear cover to the main bars",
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
    "epsilon_v": "limit on the strain of stirrups",
    "F_v": "vertical force on the barrier",
    "fc": "specified strength of concrete",
    "f'_ci": "strength of concrete at an early age",
    "f_1": "design strength of the outer row",
    "f_fu": "design strength of FRP",
    "f_gu": "guaranteed strength of FRP",
    "f_y": "yield strength of steel",
    "gamma_DC": "load factor on the member's weight and other dead load",
    "gamma_DW": "load factor on surfacing and services",
    "gamma_LL": "load factor on live load",
    "gamma_e": "exposure factor",
    "H": "height of the barrier",
    "h": "structural depth",
    "h_below": "depth of concrete cast below the bar",
    "h_f": "thickness of the flange",
    "I": "impact factor or fraction",
    "IM": "dynamic load allowance",
    "IM_fat": "dynamic load allowance in fatigue",
    "K": "yield-line coefficient",
    "k_b": "bond coefficient",
    "k_p": "ratio of a bound to the median",
    "L": "span, or length of a panel",
    "L_o": "length of the overhang",
    "L_t": "length that the transverse force acts over",
    "L_v": "length that the vertical force acts over",
    "l_e": "length of bar beyond the end support's centre",
    "lambda_": "factor for lightweight concrete",
    "lambda_f": "Liu's factor for lightweight concrete",
    "M_b": "strength of the beam along the barrier's top",
    "M_c": "strength of the barrier about its base",
    "M_DW": "moment from surfacing",
    "M_w": "strength of the barrier about a vertical axis",
    "m": "multiple presence factor; in a perimeter, its distance in depths",
    "N": "span over the deflection allowed",
    "n_b": "number of bars, legs or lifting points",
    "n_e": "main bars for each extra bar",
    "n_r": "number of rows",
    "P": "wheel load",
    "phi": "resistance factor",
    "q": "uniform live load",
    "r": "inside radius of a bend, in diameters",
    "rho_w": "reinforcement ratio on the web",
    "rho_x": "ratio of the bottom main bars",
    "S": "girder spacing",
    "S_g": "girder spacing",
    "s": "bar spacing",
    "s_0": "absolute limit on spacing",
    "s_axle": "spacing of a tandem's axles",
    "t": "overall thickness",
    "t_s": "sacrificial thickness",
    "V_DW": "shear from surfacing",
    "V_q": "shear from the uniform live load",
    "W": "width that carries a wheel",
    "w": "unit weight; or in crack control, the width allowed",
    "w_b": "width of a bar or a bundle",
    "X_v": "distance from the deck's edge to the section",
    "x": "distance from the greatest moment to the nearer end support",
    "x_s": "distance from the girder's centre to the design section",
    "xi": "factor for time under load",
}


def given_symbols(values: Iterable[Traced]) -> set[str]:
    """Those that appear in an equation and have no line of their own."""
    return {
        argument.symbol if isinstance(argument, Traced) else name
        for value in lineage(values)
        for name, argument in value.arguments.items()
        if not isinstance(argument, Traced) or not argument.title
    }


def symbols(values: Iterable[Traced]) -> doc.Symbols:
    used = given_symbols(values)
    return doc.Symbols(
        [(symbol, meaning) for symbol, meaning in MEANINGS.items() if symbol in used]
    )
