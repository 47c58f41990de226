"""The screen of `evaluate`, which uses no model of the strength that is scored."""

import json

import pytest

import fiberdeck

HEAD = ("id", "b (mm)", "d (mm)", "h (mm)", "a (mm)", "fc (MPa)", "Ef (GPa)", "rho (%)")
BEAM = (200, 250, 300, 750, 36, 50, 1.0)
# Cracking: 0.62 x 6 x 200 x 300^2/6 = 11.16 kN-m, or a shear of 14.88 kN. Crushing, with beta_1 of
# 0.793 and a bar stress of 533 MPa: 500 x 533 x (250 - 21.8) = 60.8 kN-m, or 81.1 kN.


def screened(*results, beam=BEAM):
    rows = [("sound", 300, 400, 450, 1600, 42, 50, 0.8, 78)]
    rows += [(f"B{number}", *beam, result) for number, result in enumerate(results)]
    table = [dict(zip((*HEAD, "V_test (kN)"), row, strict=True)) for row in rows]
    result = fiberdeck.evaluate("shear", table, screen=True)
    return [results[row - 1] for row in result.screened.nonzero()[0]]


@pytest.mark.parametrize(
    ("results", "out"),
    [
        ((14.7,), [14.7]),
        ((15.0,), []),
        ((104,), []),
        ((107,), [107]),
        ((38, 41, 52), []),
        ((40, 80), [40, 80]),
        ((40, 42, 80), [80]),
        ((80, 80, 80, 40, 42), [80, 80, 80]),
    ],
)
def test_each_rule_at_its_limit(results, out):
    assert screened(*results) == out


def test_a_copy_that_conflicts_with_the_papers_printed_test():
    panel = (635, 202, 235, 1219, 71.5, 43.3, 0.94)  # Liu's panel 1, which carried 136 kN.
    assert (screened(68, beam=panel), screened(130, beam=panel)) == ([68], [])


def test_both_scores_are_shown_and_the_screen_is_blind_to_the_models(run, tmp_path):
    rows = [f"B{v},{','.join(map(str, BEAM))},{v}" for v in (40, 42, 80)]
    (path := tmp_path / "t.csv").write_text("\n".join([",".join(HEAD) + ",V_test (kN)", *rows]))
    for model in ("michaluk-1998", "deitz-1999"):
        found = json.loads(
            run("evaluate", "shear", path, "--screen", "--model", model, "--json").out
        )
        assert found["screen"]["rows"] == [4]
        means = found["screen"]["unscreened"][0]["mean"], found["models"][0]["mean"]
        assert means[0] / means[1] == pytest.approx(54 / 41)
    assert "Without the screen" in run("evaluate", "shear", path, "--screen").out
    assert run("evaluate", "deflection", "liu-2011", "--screen").status == 2


def test_the_papers_own_tests_pass():
    for kind, name in (("shear", "thomas-ramadass-2015"), ("punching", "jacobson-2005")):
        assert not fiberdeck.evaluate(kind, name, screen=True).screened.any()
