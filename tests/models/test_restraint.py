"""Punching with the slab's span and edges."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import fiberdeck
from fiberdeck.models.families import family

PUNCHING = family("punching")
JACOBSON = {"c1": 254, "c2": 635, "d": 160.8, "h": 203.2, "rho": 0.00977, "Ef": 38420, "fc": 37.97}
CANTERBURY = {"c1": 500, "c2": 200, "d": 149, "h": 200, "rho": 0.0189, "Ef": 53e3, "fc": 50}
ROW = {"c1 (mm)": 500, "c2 (mm)": 200, "d (mm)": 149, "fc (MPa)": 50, "Ef (GPa)": 53, "rho (%)": 1}


def run(model, slab):
    return PUNCHING.model(model).run(PUNCHING.specimens(slab))


def by_quadrature(c1, c2, d, h, rho, Ef, fc, aggregate, span, slab_size, ffu):
    u, Ec, fct = 2 * (c1 + c2), 10_000 * fc ** (1 / 3), 0.3 * fc ** (2 / 3)
    a = 0.6 * rho * Ef / Ec
    k = math.sqrt(a * a + 2 * a) - a
    cracked, shift = 0.6 * rho * Ef * d**3 * (1 - k) * (1 - k / 3), fct / (3.6 * h * rho * Ef)
    beta = min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85)
    stress = math.sqrt((0.003 * Ef) ** 2 / 4 + 0.85 * beta * fc * 0.003 * Ef / rho) - 0.0015 * Ef
    most = rho * d * d * stress * (1 - rho * stress / (1.7 * fc))
    if stress > ffu:
        most = rho * d * d * ffu * (1 - beta / 2 * 0.003 / (0.003 + ffu / Ef))
    rc = u / 2 / math.pi
    r0 = min(rc + d, slab_size / 2)

    def m(chi):
        return min(Ec * h**3 / 12 * chi, max(fct * h * h / 6, cracked * (chi + shift)), most)

    def load(psi):
        rings = quad(lambda r: m(psi / r), r0, slab_size / 2, limit=200)[0]
        return 2 * math.pi * (r0 * m(psi / r0) + rings) / (span / 2 - rc)

    def resistance(psi):
        return 0.75 * (u + math.pi * d) * d * math.sqrt(fc) / (1 + 15 * psi * d / (16 + aggregate))

    return resistance(brentq(lambda psi: load(psi) - resistance(psi), 1e-7, 2))


def test_the_shear_crack_theory_on_two_slabs_worked_independently():
    for slab, span, size, expected in ((JACOBSON, 1981, 2180, 529), (CANTERBURY, 2350, 2800, 613)):
        found = run("muttoni-2008", slab | {"span": span, "slab_size": size, "aggregate": 19})
        assert found.values.item() / 1e3 == pytest.approx(expected, abs=1)


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
def test_the_shear_crack_theory_against_quadrature_on_every_branch():
    random = np.random.default_rng(3)
    ranges = {"c1": (100, 600), "c2": (100, 600), "d": (60, 300), "rho": (0.001, 0.03)}
    ranges |= {"Ef": (30e3, 200e3), "fc": (20, 90), "aggregate": (0, 25), "span": (900, 6000)}
    ranges |= {"ffu": (300, 1500)}
    slabs = {name: np.exp(random.uniform(*np.log1p(ends), 40)) - 1 for name, ends in ranges.items()}
    slabs |= {"h": slabs["d"] + 45, "slab_size": 1.3 * slabs["span"]}
    expected = [by_quadrature(**{n: v[i] for n, v in slabs.items()}) for i in range(40)]
    np.testing.assert_allclose(run("muttoni-2008", slabs).values, expected, rtol=1e-5)


def test_supports_under_the_patch_give_no_number():
    found = run("muttoni-2008", CANTERBURY | {"span": 300})
    assert math.isnan(found.values.item())


def test_each_continuous_axis_adds_a_fifth():
    slabs = CANTERBURY | {"edges": ["simple", "restrained", "", ""]}
    found = run("el-gamal-2005-continuity", slabs | {"continuity": [np.nan, np.nan, 2, np.nan]})
    # The Canterbury thesis's slab carries 555 kN by El-Gamal's equation.
    assert found.values / 555e3 == pytest.approx([1, 1.2, 1.44, 1], rel=0.002)
    assert [bool(found.notes_on(row)) for row in range(4)] == [False, True, False, True]


def test_jacobsons_restrained_slab_is_scored_apart_from_its_twins():
    result = fiberdeck.evaluate("punching", "jacobson-2005", models="csct", by="edges")
    groups = {g["group"]: g["models"][0] for g in result.to_dict()["groups"]}
    assert (groups["simple"]["count"], groups["restrained"]["count"]) == (3, 7)
    assert groups["simple"]["mean"] == pytest.approx(1.03, abs=0.01)
    assert result.ratios("muttoni-2008")[3] == pytest.approx(1.41, abs=0.015)


def test_a_column_of_the_supports_that_cannot_be_read_stops_nothing_unless_it_is_named():
    table = ROW | {"Span": "2.0 x 2.3", "aggregate (mm)": 19}
    result = fiberdeck.predict("punching", table)
    clean = fiberdeck.predict("punching", ROW | {"aggregate (mm)": 19})
    assert result.values("muttoni-2008") == clean.values("muttoni-2008")
    assert any("do not use span" in note for note in result.notes)
    with pytest.raises(fiberdeck.InputError, match="Span"):
        fiberdeck.predict("punching", table, columns={"span (m)": "Span"})


def test_a_filter_on_the_span_takes_a_unit_or_the_columns_own_numbers():
    table = [ROW | {"span (m)": span, "V_test (kN)": 500} for span in (2, 3)]
    for condition in ("span > 2.5", "span (m) > 2.5", "span > 8 ft"):
        assert fiberdeck.evaluate("punching", table, where=condition).scored.tolist() == [
            False,
            True,
        ]
