"""What holds for every kind of member under every standard."""

import itertools
import json

import numpy as np
import pytest
from by_hand import assert_lines_add_up
from designs import MEMBERS, data, in_si, ratios
from pytest import approx
from random_members import CASES, random_member

import fiberdeck
from fiberdeck.report import document, publish
from fiberdeck.report.member import sources, symbols
from fiberdeck.schema import with_values


@pytest.mark.parametrize(("kind", "code"), CASES)
def test_every_design_passes_its_own_check(kind, code, tmp_path):
    passed = 0
    for seed in range(6):
        result = fiberdeck.design(random_member(kind, code, seed))
        fiberdeck.save(result, tmp_path / "chosen.toml")
        assert ratios(fiberdeck.check(tmp_path / "chosen.toml")) == ratios(result)
        assert result.ok == bool(result.design.layouts) != bool(result.design.blocking)
        json.dumps(result.to_dict(), allow_nan=False)
        passed += result.ok
    assert passed >= 3


def cost(result):
    details = result.details
    return (details.get("cost.deck") or details.get("cost.member") or details["volume.bars"]).value


@pytest.mark.parametrize(("kind", "code"), CASES)
def test_no_cheaper_candidate_passes(kind, code):
    """Two parts are searched on a small grid, and every candidate is then checked by itself."""
    member, first = next(
        (member, result)
        for member in (random_member(kind, code, seed) for seed in range(10, 30))
        if (result := fiberdeck.design(member)).ok
    )
    chosen, rng = dict(first.design.changes), np.random.default_rng(CASES.index((kind, code)))
    parts = rng.choice(sorted(member["bars"]), 2, replace=False)
    free = [key for key in chosen if key.split(".")[1] in parts]
    sizes = sorted({"#5", *(chosen[key] for key in free if key.endswith("size"))})
    search = {
        "sizes": sizes,
        "least_spacing": "3 in",
        "greatest_spacing": "12 in",
        "spacing_step": "3 in",
    }
    fixed = with_values(
        member, {key: chosen[key] for key in chosen.keys() - free} | {"design": search}
    )
    options = {"size": sizes, "spacing": ["3 in", "6 in", "9 in", "12 in"], "every": range(1, 5)}
    rows = member["bars"].get("bottom", {}).get("rows", 1)
    options["count"] = range(2 * rows, 9 * rows, rows)
    costs = []
    for values in itertools.product(*(options[key.rpartition(".")[2]] for key in free)):
        try:
            candidate = fiberdeck.check(with_values(fixed, dict(zip(free, values, strict=True))))
        except fiberdeck.InputError:
            continue
        costs += [cost(candidate)] * candidate.ok
    best = fiberdeck.design(fixed)
    assert best.ok == bool(costs)
    assert not costs or cost(best) == approx(min(costs), rel=1e-9)
    assert not costs or best.design.layouts[0].cost == approx(cost(best), rel=1e-9)


@pytest.mark.parametrize(("kind", "code"), CASES)
@pytest.mark.parametrize("seed", [0, 1])
def test_us_and_si_files_give_the_same_ratios(kind, code, seed):
    us = fiberdeck.design(random_member(kind, code, seed))
    si = fiberdeck.check(in_si(us.member.origin.data))
    assert si.units == "si"
    assert ratios(si) == approx(ratios(us), rel=1e-6)
    assert [a.value for a in si.information.values()] == approx(
        [a.value for a in us.information.values()]
    )


def assert_the_report_can_be_followed(result):
    for units in ("us", "si"):
        blocks = publish.document(fiberdeck.check(result.member, units=units)).blocks
        assert_lines_add_up(
            s for b in blocks if isinstance(b, document.Calculation) for s in b.steps
        )
    given = {symbol for symbol, factor in symbols.given(sources.traces(result)) if factor is None}
    unexplained = given - symbols.MEANINGS.keys()
    assert not unexplained


@pytest.mark.parametrize(("kind", "code"), CASES)
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_every_line_gives_its_printed_result(kind, code, seed):
    assert_the_report_can_be_followed(fiberdeck.design(random_member(kind, code, seed)))


@pytest.mark.parametrize("name", MEMBERS)
def test_the_examples(name):
    result = fiberdeck.design(data(name))
    assert result.ok == (name != "canterbury-example")
    assert all("bar diameters" in warning or '"plate"' in warning for warning in result.warnings)
    assert_the_report_can_be_followed(result)
