"""The limit states of members, against hand calculations and the checks that they stand beside."""

import math

import designs
import pytest
from blocks.validation_reliability import against_openturns
from designs import KIP, KSI
from scipy.stats import norm

import fiberdeck
from fiberdeck.api.reliability import reliability
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.studies.reliability.study import Study

FIXED = {"bias": 1, "cov": 0}
NO_SCATTER = {
    **dict.fromkeys(("concrete_strength", "frp_strength", "frp_modulus", "analysis"), FIXED),
    "depth": {"deviation": "0 mm"},
}
DECKS = (
    "beaver-creek",
    "boyd-load-factor",
    "collision-deck",
    "grid-deck",
    "hybrid-deck",
    "lightweight-panel",
    "new-zealand-deck",
    "steel-deck",
)
BEAMS = ("deep-beam", "one-way-slab", "tee-beam")
BEAM_CODES = ("aci-440.11-22", "aci-440.1r-06", "aci-440.1r-15", "aashto-gfrp-2018")
CASES = [
    *((name, None) for name in DECKS),
    *((name, {"code": code}) for name in BEAMS for code in BEAM_CODES),
]


def studied(name, changes=None, **table):
    return reliability(designs.data(name, (changes or {}) | {"reliability": table}), samples=5000)


def at_nominal(member, retention=None):
    """Each limit state, and its least strength with every variable at 1."""
    states = Study.of(member, ReliabilityTable()).states(retention)
    return {s.id: (s, min(s.strength.of(dict.fromkeys(s.names, 1.0)))) for s in states}


def test_deck_flexure_agrees_with_openturns():
    for row in against_openturns():
        assert row.form == pytest.approx(row.their_form, abs=0.002)
        error = math.hypot(row.error, row.their_error)
        assert row.sampled == pytest.approx(row.their_sampled, abs=4 * error)


def test_punching_in_closed_form():
    live = {"bias": 1.2, "cov": 0.2, "distribution": "lognormal"}
    found = studied("beaver-creek", live=live, target=4, **NO_SCATTER)["punching.wheel"]
    d_x, d_y = 9 - 1 - 0.3125, 9 - 1.625 - 0.3125
    d, rho = (d_x + d_y) / 2, (0.31 / 4 / d_x + 0.31 / 5.5 / d_y) / 2
    rho_n = rho * 5920 * KSI / (4700 * math.sqrt(6 * KSI))
    k = math.sqrt(2 * rho_n + rho_n**2) - rho_n
    as_tested = 0.316 * k * math.sqrt(6) * (60 + 4 * d) * 0.9 * d
    wheel, variances = 16 * 1.2 * 1.33, (1 + 0.265**2, 1 + 0.2**2)
    spread = math.sqrt(math.log(math.prod(variances)))
    medians = 2.379 * as_tested / (1.2 * wheel) * math.sqrt(variances[1] / variances[0])
    assert found.estimate.form.index == pytest.approx(math.log(medians) / spread, abs=1e-3)
    assert found.importance["live"] == pytest.approx(math.log(variances[1]) / spread**2, abs=1e-3)

    check = designs.checked("beaver-creek")["punching.wheel"]
    at_limit = math.log(medians * check.ratio) / spread
    assert found.index_at_limit == pytest.approx(at_limit, abs=0.03)
    scale, nominal = medians / math.exp(4 * spread), check.capacity / 0.75 / KIP
    assert found.phi_for_target == pytest.approx(1.75 * wheel * scale / nominal, rel=0.01)


@pytest.mark.parametrize(("retention", "kept"), [({}, 0.7), ({"retention": 0.85}, 0.85)])
def test_the_chance_of_rupture_in_closed_form(retention, kept):
    area, d, stress = 0.31 * 3, 9 - 1 - 0.3125, 0.003 * 5920
    beta_1 = 0.85 - 0.05 * (6 * KSI - 28) / 7
    f_f = math.sqrt(stress**2 / 4 + 0.85 * beta_1 * 6 * stress * 12 * d / area) - stress / 2
    crushing = area * f_f * (d - area * f_f / (1.7 * 6 * 12))

    def chance(f_u):
        rupture = area * f_u * d * (1 - beta_1 / 2 * stress / (stress + f_u))
        variances = 1 + 0.168**2, 1 + 0.147**2
        medians = 1.189 * crushing / (1.037 * rupture) * math.sqrt(variances[1] / variances[0])
        return norm.cdf(math.log(medians) / math.sqrt(math.log(math.prod(variances))))

    found = studied("beaver-creek", **NO_SCATTER, **retention)["flexure.positive"].rupture
    assert (found.aged, found.new) == pytest.approx((chance(kept * 95), chance(95)), abs=0.02)


@pytest.mark.parametrize(("name", "changes"), CASES)
def test_strengths_and_loads_are_those_of_the_checks(name, changes):
    checked = designs.designed(name, changes)
    member, states = checked.member, at_nominal(checked.member)
    topics = ("flexure", "shear", "punching", "punching-splice")
    checks = [c for c in checked.checks if c.id.partition(".")[0] in topics and c.ratio]
    assert checks
    for check in checks:
        state, strength = states[check.id]
        worst = max(s.factored for id, (s, _) in states.items() if id.startswith(check.id))
        assert worst / state.width == pytest.approx(check.demand)
        assert state.phi * state.nominal / state.width == pytest.approx(check.capacity)
        # Shear and punching are predicted as for the tests, which is never far from the check.
        margin = 0.005 if state.topic == "flexure" else 0.13
        assert strength == pytest.approx(state.nominal, rel=margin)
    if member.code == "aashto-gfrp-2018" or member.code.startswith("aci"):
        factors = (1.25, 1.5, 1.75) if member.code.startswith("aashto") else (1.2, 1.2, 1.6)
        for state, _ in states.values():
            loads = [state.loads.get(key, 0) for key in ("dead", "surfacing", "live")]
            if min(loads) >= 0:
                total = sum(factor * load for factor, load in zip(factors, loads, strict=True))
                assert total == pytest.approx(state.factored)


def test_a_simple_beam_has_the_unfactored_loads_of_statics():
    member = fiberdeck.load(designs.data("deep-beam"))
    states, own = at_nominal(member), member.unit_weight * 300 * 550
    moments, shears = states["flexure.positive"][0].loads, states["shear.end-support"][0].loads
    assert moments["dead"] == pytest.approx(own * 1600**2 / 8 + 60e3 * 1600 / 4)
    assert moments["live"] == pytest.approx(60e3 * 1600 / 4)
    assert (shears["dead"], shears["live"]) == pytest.approx((own * (800 - 400) + 30e3, 30e3))


def test_shear_is_predicted_as_the_tests_were():
    d = (9 - 1 - 0.3125) * 25.4
    specimen = {"b": "12 in", "d (mm)": d, "a/d": 3, "fc": "6 ksi", "Ef": "5920 ksi"}
    predicted = fiberdeck.predict(
        "shear", specimen | {"Af": "0.93 in2"}, models=["aashto-gfrp-2018"]
    )
    kN = predicted.to_dict("si")["rows"][0]["predictions"]["aashto-gfrp-2018"]["value"]
    _, strength = at_nominal(fiberdeck.load(designs.data("beaver-creek")))["shear.positive"]
    assert strength == pytest.approx(1000 * kN)


@pytest.mark.parametrize(
    "changes",
    [
        {"provisions.punching_depth": "d"},
        {"concrete.modulus": "3500 ksi"},
        {"loads.factors.live": 2.5},
        {"provisions.environment_factor": 0.5},
    ],
)
def test_what_only_changes_the_check_leaves_the_index_alone(changes):
    first, second = (studied("beaver-creek", each, retention=0.8) for each in (None, changes))
    for id in ("flexure.positive", "shear.positive", "punching.wheel"):
        assert second[id].index == pytest.approx(first[id].index, abs=0.02)


def test_hs20_and_hl93_stand_for_the_same_trucks():
    first, second = (studied("beaver-creek", {"loads.vehicle": v}) for v in ("hl-93", "hs20"))
    assert second["punching.wheel"].index == pytest.approx(first["punching.wheel"].index, abs=0.03)


def test_bar_statistics_are_canterburys():
    """The thesis prints 4.0% and 4.7% as its greatest COVs."""
    statistics = studied("one-way-slab").statistics
    strength, modulus = statistics["frp_strength"], statistics["frp_modulus"]
    assert (strength.cov, modulus.cov) == pytest.approx((0.040, 0.047), abs=0.0011)
    assert strength.bias * (1 - 3 * strength.cov) == pytest.approx(1, abs=1e-3)


def test_a_tested_strength_gets_no_margin_for_a_guarantee():
    found = studied("one-way-slab", {"bars.bottom.product": "kodiak"})
    assert found.statistics["frp_strength"].bias == 1


def test_stirrups_and_steel_are_marked_as_assumed():
    for name, variable in (("deep-beam", "stirrup_model"), ("steel-deck", "steel_flexure_model")):
        assert studied(name).statistics[variable].basis == "assumed"


def test_each_standard_takes_the_error_of_its_own_equation():
    for name, variable, model in (
        ("canterbury-example", "punching_model", "el-gamal-2005"),
        ("canterbury-example", "shear_model", "aci-440.1r-06"),
        ("tee-beam", "shear_model", "aci-440.11-22"),
    ):
        member = fiberdeck.load(designs.data(name))
        assert model in Study.of(member, ReliabilityTable()).statistics[variable].source
