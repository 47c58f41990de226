"""The Canterbury thesis: its bars' axial stiffness, its design example and its test loads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fiberdeck.codes.aci_440_1r import SHEAR
from fiberdeck.loads.combinations import NEW_ZEALAND, Combination, combined_shear
from fiberdeck.loads.vehicles import HN_HO_72
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.checks.placing import area_on_width
from fiberdeck.members.result import MemberResult
from fiberdeck.models.punching.geometry import rectangular_perimeter
from fiberdeck.models.punching.research import el_gamal_2005
from fiberdeck.models.stiffness import reduced_branson, reduction_2006
from fiberdeck.references import CANTERBURY
from fiberdeck.studies.reproduce.cells import Cell, Erratum, PrintedTable, Unexplained
from fiberdeck.studies.reproduce.decks import checked, working
from fiberdeck.studies.tested_members import records

_BARS = {"product": "mateen-bar-gii", "size": "25 mm", "spacing": "225 mm", "cover": "40 mm"}
_CROSS_BARS = {"product": "mateen-bar-gii", "size": "16 mm", "spacing": "125 mm"}
# The girders and the distribution bars are assumed.
_DECK = {
    "code": "nzta-2013",
    "units": "si",
    "geometry": {
        "girders": 4,
        "spacing": "2.5 m",
        "overhang": "0 m",
        "thickness": "200 mm",
        "girder": "precast-i",
        "flange": "400 mm",
    },
    "concrete": {"strength": "40 MPa"},
    "loads": {"vehicle": "custom"},
    "vehicle": {"wheel": "60 kN", "impact": 0, "presence": [1.0]},
    "barrier": {"width": "0 mm", "weight": "0 kN/m"},
    "provisions": {"bond_coefficient": 1.0},
    "bars": dict.fromkeys(("bottom_main", "top_main"), _BARS)
    | dict.fromkeys(("bottom_distribution", "top_distribution"), _CROSS_BARS),
}
_SWAPPED = "The headings of dead and live load are swapped: sustained load takes 0.2 ffu."
_UNSAFE = "Unsafe: phi Mn is overstated, and at 225 mm is below the demand; cause not found."
_WHEEL_ALONE = "Ie is taken under the wheel's unfactored moment alone, with rho_fb = 0.007."
_MAIN_BARS = "The depth and the ratio are those of the main bars, not the mean of both directions."

_DEAD_LOAD = 6.75e-3
_SPAN, _SHEAR_SPAN, _WIDTH = 2500, 850, 2600
_PUNCHED_AREA = 2240 * 2568
_OVERLOAD = "The overload takes 1.10 alone, as the appendix states, in place of 1.35 x 1.10."
_INCONSISTENT = "The stated overload factor is 1.10, but 1.67 or 1.35 is used."


def _axial_stiffness() -> Iterator[Cell]:
    slabs = {row["material"] == "steel": v for row, v in records("canterbury-slabs")}
    bar = find_product("steel-500", {})[1].bar("", "12 mm")
    steel = area_on_width(bar.area, 1000, slabs[True]["s"])
    tested, modulus = 1000 * slabs[False]["Af"] / slabs[False]["b"], slabs[False]["Ef"]
    for row, area, E, printed in (
        ("steel", steel, bar.modulus, "452 90400 1.00"),
        ("GFRP as tested", tested, modulus, "2816 149248 1.65"),
        ("GFRP of the same area", steel, modulus, "452 23956 0.27"),
    ):
        values = area, area * E / 1e3, area * E / (steel * bar.modulus)
        columns = "area (mm2/m)", "AE (kN/m)", "over steel's"
        yield from (Cell(row, *each) for each in zip(columns, printed.split(), values, strict=True))


def _example(spacing: int) -> MemberResult[Any]:
    return checked(_DECK, {"bars.bottom_main.spacing": f"{spacing} mm"})


def _strengths(result: MemberResult[Any]) -> Iterator[Cell]:
    yield Cell("25 mm", "ULS", "717.5", working(result, "flexure.positive")["f_fu"])
    for column, id, printed, right in (
        ("SLS live load", "stress.positive", "143.5", "538.1"),
        ("SLS dead load", "creep.positive", "538.1", "143.5"),
    ):
        limit = working(result, id)["f_lim"]
        yield Cell("25 mm", column, printed, limit, erratum=Erratum(_SWAPPED, right))


def _loads_and_first_trial(result: MemberResult[Any]) -> Iterator[Cell]:
    effects = {id.partition(".")[0]: x.value / 1e3 for id, x in result.effects.items()}
    flexure, dead = working(result, "flexure.positive"), effects["dead"] + effects["surfacing"]
    strength, service = NEW_ZEALAND.strength, NEW_ZEALAND.service
    for column, printed, value in (
        ("self-weight (kNm)", "3.75", effects["dead"]),
        ("superimposed (kNm)", "1.4", effects["surfacing"]),
        ("dead, SLS (kNm)", "5.1", service.dead * dead),
        ("dead, ULS (kNm)", "6.89", strength.dead * dead),
        ("live, SLS (kNm)", "50.6", service.live * effects["live"]),
        ("live, ULS (kNm)", "84.4", strength.live * effects["live"]),
        ("M* (kNm)", "91.3", effects["strength"]),
        ("V* (kN)", "135", working(result, "punching.wheel")["P_u"] / 1e3),
    ):
        yield Cell("loads", column, printed, value)
    for column, printed, value in (
        ("d (mm)", "147.5", flexure["d"]),
        ("rho_fb", "0.007", flexure["rho_fb"]),
        ("A (mm2)", "1840", flexure["A_f"]),
        ("ff (MPa)", "519.6", flexure["f_f"]),
        ("Mn (kNm)", "127.6", flexure["M_n"] / 1e6),
        ("phi Mn (kNm)", "82.9", flexure["phi M_n"] / 1e6),
    ):
        yield Cell("250 mm", column, printed, value)


def _second_trial(result: MemberResult[Any]) -> Iterator[Cell]:
    row, v = "225 mm", working(result, "deflection.positive")
    strength = working(result, "flexure.positive")["phi M_n"] / 1e6
    yield Cell(row, "phi Mn (kNm)", "110", strength, erratum=Erratum(_UNSAFE, "86.6"))
    yield Cell(row, "c (mm)", "30.5", v["k"] * v["d"])
    yield Cell(row, "Icr (1e6 mm4)", "64.1", v["I_cr"] / 1e6)
    ours = v["I_pos"]
    theirs = reduced_branson(
        v["M_LL"], v["M_cr"], v["I_g"], v["I_cr"], reduction_2006(v["rho_f"], 0.007)
    )
    yield Cell(row, "Ie (1e6 mm4)", "131.8", ours / 1e6, _WHEEL_ALONE, theirs / 1e6)
    yield Cell(row, "deflection (mm)", "6.7", v["Delta"], _WHEEL_ALONE, v["Delta"] * ours / theirs)


def _final_design(result: MemberResult[Any]) -> Iterator[Cell]:
    row, crack = "125 mm", working(result, "crack.positive")
    flexure, punching = working(result, "flexure.positive"), working(result, "punching.wheel")
    yield Cell(row, "rho", "0.025", flexure["rho_f"])
    yield Cell(row, "c (mm)", "39.4", crack["k"] * crack["d"])
    yield Cell(row, "ff dead (MPa)", "10.3", result["creep.positive"].demand or 0)
    yield Cell(row, "ff live (MPa)", "102.3", result["stress.positive"].demand or 0)
    yield Cell(row, "beta", "1.49", crack["beta_cr"])
    yield Cell(row, "crack (mm)", "0.47", crack["w"])
    misprint = Erratum("The summary misprints the 0.47 mm of the working.", "0.47")
    yield Cell(row, "crack in the summary (mm)", "0.27", crack["w"], erratum=misprint)
    strength = flexure["phi M_n"] / 1e6
    yield Cell(row, "phi Mn (kNm)", "179.7", strength, erratum=Erratum(_UNSAFE, "107.0"))
    cause = (
        "Under the service moment it exceeds the example's limit of 5 mm; the method used at "
        "225 mm gives 3.9 mm. Cause not found."
    )
    deflection = working(result, "deflection.positive")["Delta"]
    yield Cell(row, "deflection (mm)", "5.0", deflection, erratum=Unexplained(cause, "6.2"))
    d, ours = flexure["d"], punching["phi V_n"] / 1e3
    perimeter = rectangular_perimeter(HN_HO_72.patch_across, HN_HO_72.patch_along, d)
    yield Cell(row, "b0 (mm)", "1990", punching["b_0"], _MAIN_BARS, perimeter)
    fc = result.member.concrete.strength
    theirs = SHEAR["phi"] * el_gamal_2005(flexure["rho_f"], punching["E_f"], fc, perimeter, d) / 1e3
    in_mpa = Erratum(f"Unsafe: Ef is put in as MPa where GPa is meant. {_MAIN_BARS}", "414")
    yield Cell(row, "phi Vc (kN)", "4139", ours, _MAIN_BARS, theirs, in_mpa)


def _applied(case: Combination) -> dict[str, float]:
    """The loads on the test rigs that stand for a combination, in kN and m."""
    vehicle = (case.traffic == "overload" and HN_HO_72.overload) or HN_HO_72
    pressure, wheel = (
        float(combined_shear(case.dead, dead, 0, 0, case.live, live * (1 + vehicle.impact)))
        for dead, live in ((_DEAD_LOAD, vehicle.pressure), (0, vehicle.wheel))
    )
    moment, on_area = pressure * _SPAN**2 / 8, pressure * _PUNCHED_AREA
    return {
        "UDL (kPa)": pressure * 1e3,
        "its moment (kNm/m)": moment / 1e3,
        "wheel, flexure (kN)": wheel / 1e3,
        "P, flexure (kN)": (moment / (_SHEAR_SPAN / 2 / _WIDTH) + wheel) / 1e3,
        "UDL, punching (kN)": on_area / 1e3,
        "wheel, punching (kN)": wheel / 1e3,
        "P, punching (kN)": (on_area + wheel) / 1e3,
    }


def _test_loads() -> Iterator[Cell]:
    service = ("12.89", "10.07", "105.3", "167", "74", "105.3", "179.3")
    for (column, value), printed in zip(
        _applied(NEW_ZEALAND.service).items(), service, strict=True
    ):
        yield Cell("SLS", column, printed, value)
    assert NEW_ZEALAND.overload
    ours, stated = _applied(NEW_ZEALAND.overload), _applied(replace(NEW_ZEALAND.overload, live=1.1))
    ultimate = ("16.71", "13.05", "171.6", "251.4", "96.1", "210.6", "306.7")
    corrected = ("14.12", "11.03", "", "239.1", "81.2", "171.6", "252.8")
    for column, printed, right in zip(ours, ultimate, corrected, strict=True):
        erratum = Erratum(_INCONSISTENT, right) if right else None
        yield Cell("ULS", column, printed, ours[column], _OVERLOAD, stated[column], erratum)


def tables() -> Iterator[PrintedTable]:
    first, second, final = map(_example, (250, 225, 125))
    example = [*_loads_and_first_trial(first), *_second_trial(second), *_final_design(final)]
    for name, title, cells in (
        ("Table 6-3", "axial stiffness of the slabs' bars", _axial_stiffness()),
        ("Table 7-1", "design strengths, MPa", _strengths(first)),
        ("Table 7-2", "design example, for a metre of width", example),
        ("Appendix B", "test loads that stand for HN-HO-72", _test_loads()),
    ):
        yield PrintedTable(CANTERBURY, name, title, 0.01, list(cells))
