from dataclasses import replace

import numpy as np
import pytest
from blocks import validation_deflection
from scipy.optimize import brentq

from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.mechanics.spans import Load
from fiberdeck.models.deflection.curvature import INITIAL_SHARE, Condition, MeanCurvature
from fiberdeck.models.deflection.member import TITLES, LoadedMember
from fiberdeck.models.deflection.table import FAMILY
from fiberdeck.studies.tested_members import NORMAL_WEIGHT, liu_panels

L, P, E_C, F_R = 3000.0, 40e3, 4700 * 40**0.5, 0.62 * 40**0.5
I_G, M_CR = 1000 * 200**3 / 12, F_R * 1000 * 200**2 / 6
RHO_N = 1592 / 160e3 * 50e3 / E_C
K = np.sqrt(2 * RHO_N + RHO_N**2) - RHO_N
I_CR = 1000 * 160**3 * (K**3 / 3 + RHO_N * (1 - K) ** 2)
CONCRETE = Concrete(40, law="hognestad")
BOTTOM, TOP = Layer.frp(160, 1592, 50e3, 700), Layer.frp(40, 1592, 50e3, 700)
SLAB = Section.rectangle(1000, 200, CONCRETE, [BOTTOM])
BOTH = Section.rectangle(1000, 200, CONCRETE, [BOTTOM, TOP])


def point(force, place):
    return Load(force, place, place)


@pytest.mark.parametrize(
    ("lengths", "loads", "cantilever", "coefficient"),
    [
        ([L], [Load(P, 0, L)], False, 5 / 384),
        ([L], [point(P, L / 2)], False, 1 / 48),
        ([L], [point(P / 2, L / 3), point(P / 2, 2 * L / 3)], False, 23 / 1296),
        ([L], [Load(P, 0.4 * L, 0.6 * L)], False, (8 - 4 * 0.2**2 + 0.2**3) / 384),
        ([L], [point(P, L / 4)], False, 0.25 * (15 / 16) ** 1.5 / (9 * 3**0.5)),
        ([L], [point(P, L)], True, 1 / 3),
        ([L], [point(P, L / 2)], True, 5 / 48),
        ([L], [Load(P, 0, L)], True, 1 / 8),
        ([L, L], [Load(2 * P, 0, 2 * L)], False, 0.005416),
        ([L, L, L], [Load(3 * P, 0, 3 * L)], False, 0.006884),
        ([L, L], [point(P, L / 2), point(P, 1.5 * L)], False, 1 / (48 * 5**0.5)),
    ],
)
def test_gross_deflection_is_that_of_the_beam_tables(lengths, loads, cantilever, coefficient):
    member = LoadedMember(BOTH, lengths, loads, 4.8, cantilever)
    expected = coefficient * P * L**3 / (E_C * I_G)
    assert member.deflections("gross")[0] == pytest.approx(expected, rel=3e-4)
    assert member.average_inertia(1.0, 4 * expected) == pytest.approx(I_G / 4, rel=3e-4)


def test_applied_deflection_is_the_total_less_that_of_self_weight():
    member = LoadedMember(SLAB, [L], [point(P, L / 2)], 4.8)
    r = M_CR / (P * L / 4 + 4.8 * L**2 / 8)
    dead, live = 5 * 4.8 * L**4 / 384, P * L**3 / 48
    expected = ((dead + live) / (r**3 * I_G + (1 - r**3) * I_CR) - dead / I_G) / E_C
    assert member.deflections("branson-1965")[0] == pytest.approx(expected, rel=1e-4)


def test_razaqpur_integrates_to_the_printed_closed_form():
    member = LoadedMember(SLAB, [L], [point(P, 1000), point(P, 2000)])
    shape = 3 / 3 - 4 / 27 - 8 * (1 - I_CR / I_G) * (M_CR / P / L) ** 3
    expected = 2 * P * L**3 / (48 * E_C * I_CR) * shape
    assert member.deflections("razaqpur-2000")[0] == pytest.approx(expected, rel=1e-3)


def test_a_measured_cracking_moment_replaces_the_computed_one():
    member = LoadedMember(SLAB, [L], [point(P, L / 2)], condition=Condition(cracking_moment=15e6))
    expected = P * L**3 / (48 * E_C * I_CR) * (1 - 0.25 * (1 - I_CR / I_G))
    assert member.deflections("bischoff-scanlon-2007")[0] == pytest.approx(expected, rel=1e-4)


def test_our_method_without_shrinkage_is_the_integral_of_bischoffs_curvature():
    """Under a light load, while the concrete is still linear."""
    M_cr, load = 2e6, 8e3
    condition = Condition(cracking_moment=M_cr, shrinkage=0.0)
    member = LoadedMember(SLAB, [L], [point(load, L / 2)], condition=condition)
    eta = 1 - I_CR / SLAB.elastic.transformed.inertia
    r = M_cr / (load * L / 4)
    expected = load * L**3 / (48 * E_C * I_CR) * (1 - (3 - 2 * r) * r**2 * eta)
    assert member.deflections("fiberdeck")[0] == pytest.approx(expected, rel=2e-3)


def test_shrinkage_lowers_the_cracking_moment_by_the_bars_restraint():
    whole = BOTH.elastic.transformed
    stress = 0.7 * F_R - 300e-6 * 50e3 * 2 * 1592 / whole.area
    found = MeanCurvature(BOTH, Condition(shrinkage=300e-6)).cracking_moment
    assert found == pytest.approx(stress * whole.inertia / 100)


def test_initial_cracks_soften_the_member_before_the_cracking_moment():
    member = LoadedMember(SLAB, [L], [point(5e3, L / 2)], condition=Condition(0.2))
    flexibility = 0.8 / SLAB.elastic.transformed.inertia + 0.2 / I_CR
    expected = 5e3 * L**3 / (48 * E_C) * flexibility
    assert member.deflections("fiberdeck")[0] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("top", [TOP, Layer.steel(40, 600, 200e3, 400)])
def test_two_spans_redistribute_as_a_propped_cantilever_solved_by_quadrature(top):
    section, w = replace(SLAB, layers=(BOTTOM, top)), 45.0
    sagging, hogging = (MeanCurvature(section, Condition(), hogging=way) for way in (False, True))

    x = np.linspace(0, L, 5001)

    def virtual_work(reaction, unit_moment):
        M = reaction * x - w * x**2 / 2
        curvature = np.where(M > 0, sagging(np.abs(M)), -hogging(np.abs(M)))
        return np.trapezoid(curvature * unit_moment, x)

    reaction = brentq(virtual_work, 0.3 * w * L, 0.5 * w * L, args=(x,))
    at_midspan = virtual_work(reaction, np.minimum(x, L - x) / 2)
    member = LoadedMember(section, [L, L], [Load(2 * w * L, 0, 2 * L)])
    shape = member.shapes("fiberdeck")[0]
    assert np.interp(L / 2, member.spans.edges, shape) == pytest.approx(at_midspan, rel=1e-3)
    assert np.interp(L, member.spans.edges, shape) == pytest.approx(0, abs=1e-5)


def test_our_curve_ends_at_the_load_that_fails_the_section():
    member = LoadedMember(replace(SLAB, concrete=Concrete(40)), [L], [point(P, L / 2)], 4.8)
    load, deflection = member.curves(1e6)["fiberdeck"]
    assert load[-1] == pytest.approx((143.954e6 - 4.8 * L**2 / 8) * 4 / L, rel=1e-5)
    assert (np.diff(deflection) > 0).all()


@pytest.mark.parametrize("method", TITLES)
def test_a_table_row_gives_what_the_member_gives(method):
    nan, weight = np.nan, NORMAL_WEIGHT * 200e3
    table = FAMILY.specimens(
        {"b": 1000, "h": 200, "d": 160, "Af": 1592, "fc": 40, "Ef": 50e3, "ffu": 700, "L": L}
        | {"P": [P, 2 * P, nan, 8e3], "a": [nan, 900, nan, 2500], "patch": [500, nan, nan, 400]}
        | {"w": [nan, nan, 30, 1], "A2": [nan, 1592, 0, nan], "d2": [nan, 40, nan, nan]}
        | {"support": ["", "simple", "", "cantilever"], "initial_cracks": ["", "", "yes", "no"]}
    )
    cracked, upturned = Condition(INITIAL_SHARE), replace(SLAB, layers=(TOP,))
    members = [
        LoadedMember(SLAB, [L], [Load(P, 1250, 1750)], weight),
        LoadedMember(BOTH, [L], [point(P, 900), point(P, 2100)], weight),
        LoadedMember(SLAB, [L], [Load(30 * L, 0, L)], weight, condition=cracked),
        LoadedMember(upturned, [L], [Load(8e3, 2300, 2700), Load(L, 0, L)], weight, True),
    ]
    expected = [member.deflections(method)[0] for member in members]
    assert FAMILY.model(method).run(table).values == pytest.approx(expected, rel=3e-3)


def test_impossible_rows_get_no_number_and_leave_the_rest_alone():
    table = FAMILY.specimens(
        {"b": 1000, "h": 200, "Af": 1592, "Ef": 50e3, "L": L, "delta_test": 2.0}
        | {"d": [160, 210, 160, 160, 160], "fc": [40, 40, np.nan, 40, 40]}
        | {"a": [1500, 1500, 1500, 2000, 1500], "P": [P, P, P, P, 100 * P]}
    )
    prediction = FAMILY.model("fiberdeck").run(table)
    assert list(np.isnan(prediction.values)) == [False, True, True, True, True]
    assert [prediction.notes_on(row) for row in range(1, 5)] == [
        ["d is not less than h, so the bars lie outside the section"],
        ["needs fc, which is missing", "needs Ec, which is missing"],
        ["a is more than half of L: measure it from the nearer support"],
        ["the section fails in bending under this load"],
    ]
    assert prediction.extras["test_inertia"][0] == pytest.approx(P * L**3 / (48 * E_C * 2.0))


def test_with_measured_deflections_only_panels_19_and_20_fail_span_over_800():
    panels = list(liu_panels())
    failing = [p.name for p in panels if p.readings[0][1] > p.member.lengths[0] / 800]
    assert (len(panels), failing) == (17, ["panel 19", "panel 20"])


def test_our_method_fails_the_same_two_panels():
    assert [row[0] for row in validation_deflection.service_limit() if row[4] > 1] == ["19", "20"]


def test_our_method_has_the_least_error_on_all_the_tests(public):
    public("deflection-curves")
    errors = {method: validation_deflection.log_errors(method).values() for method in TITLES}
    overall = {method: np.abs(np.concatenate([*each])).mean() for method, each in errors.items()}
    assert min(overall, key=overall.get) == "fiberdeck"


def test_a_patch_with_no_place_ends_at_the_tip_and_an_overload_is_out_of_range():
    table = FAMILY.specimens(
        {"b": 1000, "h": 200, "d": 160, "Af": 1592, "fc": 40, "Ef": 50e3, "ffu": 700, "L": L}
        | {"P": [P, 2 * P], "patch": L, "support": "cantilever"}
        | {"w": [0, P / L]}
    )
    prediction = FAMILY.model("gross").run(table)
    assert prediction.values[0] == pytest.approx(P * L**3 / (8 * E_C * I_G))
    # The roots take 82 and 202 kNm, and the section carries about 150.
    (overload,) = (note for note in prediction.notes if note.level == "range")
    assert list(overload.rows) == [False, True]
