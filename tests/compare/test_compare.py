import json

import pytest
from designs import EXAMPLES, FOOT, INCH, MEMBERS, checked, data, designed
from pypdf import PdfReader
from pytest import approx

import fiberdeck
from fiberdeck.api.comparison import compare

DECKS = [name for name in MEMBERS if data(name)["kind"] != "beam"]


def compared(name, changes=None):
    return compare(data(name, changes))


def steel_mats(deck):
    return {mat for mat, choice in deck.choices().items() if deck.bar(choice).steel}


@pytest.mark.parametrize("name", DECKS)
def test_every_deck_has_four_alternatives_that_check(name):
    result = compared(name)
    own = [each.name for each in result.alternatives if each.method == result.deck.method]
    assert own == ["steel", "hybrid", "frp", "lightweight"]
    for each in result.alternatives:
        deck = each.result.member
        steel = {"steel": ("top", "bottom"), "hybrid": ("bottom",)}.get(each.material, ())
        assert steel_mats(deck) == {mat for mat in deck.choices() if mat.startswith(steel)}
        assert (deck.concrete.type == "lightweight") == (each.material == "lightweight")
        assert fiberdeck.check(deck).verdict == each.result.verdict
    assert result["steel"].result.ok
    assert result["lightweight"].result.verdict != "pass"
    json.dumps(result.to_dict(), allow_nan=False)


def test_without_prices_no_cost_is_shown(run):
    done = run("compare", EXAMPLES / "beaver-creek.toml")
    assert done.status == 0
    assert "Add [prices]" in done.out
    assert "First cost" not in done.out
    assert "outside scope" in done.out
    for each in json.loads(run("compare", EXAMPLES / "beaver-creek.toml", "--json").out)[
        "alternatives"
    ]:
        assert each["first_cost"] is each["life_cycle_cost"] is each["break_even_year"] is None


def test_steel_gets_two_inches_from_the_finished_face():
    result = compared("boyd-load-factor", {"provisions.top_cover": "0.75 in"})
    covers = [result[name].result.member.bars.top_main.cover for name in ("steel", "frp")]
    assert covers == approx([2 * INCH, 1.5 * INCH])


def test_a_deck_is_thickened_only_as_far_as_it_must_be():
    frp = compared("canterbury-example", {"compare.alternatives": ["frp"]})["frp"]
    assert frp.result.ok
    assert frp.thickness > 200
    thinner = {"alternatives": ["frp"], "thickness": f"{frp.thickness - 10} mm"}
    assert not compared("canterbury-example", {"compare": thinner}).ok


def test_a_failing_alternative_has_no_cost_and_exits_1(run, tmp_path):
    text = (EXAMPLES / "compare-deck.toml").read_text(encoding="utf-8")
    path = tmp_path / "thin.toml"
    path.write_text(text.replace("[compare.steel]", '[compare.steel]\nthickness = "6.5 in"'))
    done = run("compare", path, "--json", "--report", tmp_path / "thin.html")
    result = json.loads(done.out)
    steel = result["alternatives"][0]
    assert (done.status, steel["verdict"], steel["first_cost"]) == (1, "fail", None)
    assert result["baseline"] == "hybrid"


def test_costs_by_hand():
    steel = compared("compare-deck")["steel"]
    deck, areas = steel.result.member, {"#4": 0.2, "#5": 0.31, "#6": 0.44}
    first = 900 / 27 * steel.thickness / FOOT
    for mat in deck.choices():
        layer = deck.layer(mat)
        first += (1.2 * areas[layer.size] / 144 * 490.06 + 0.3) * FOOT / layer.spacing
    later = 6 * sum(1.03**-year for year in (20, 30, 40, 65)) + (first + 15) * 1.03**-45
    shown = steel.to_dict("us")
    assert shown["first_cost"] == {"value": approx(first, rel=1e-4), "unit": "/ft2"}
    total = first + later - first / 3 * 1.03**-75
    assert shown["life_cycle_cost"]["value"] == approx(total, rel=1e-4)


def test_only_priced_sizes_and_products_are_costed():
    prices = [{"product": "astm-d7957", "size": "#6", "per_length": "2 /ft"}]
    changes = {"prices.bars": prices, "design.sizes": ["#6"]}
    result = compared("compare-deck", changes)
    assert [each.first_cost is None for each in result.alternatives] == [True, True, False, False]
    assert "epoxy-60" in result.missing[0]
    prices.append({"product": "steel-60", "size": "#5", "per_length": "1 /ft"})
    fixed = {f"bars.{mat}.size": "#6" for mat in result.deck.choices()}
    result = compared("compare-deck", {"prices.bars": prices} | fixed)
    for name, size in (("steel", "#5"), ("frp", "#6")):
        assert {choice.size for choice in result[name].result.member.choices().values()} == {size}
        assert result[name].first_cost > 0


def test_sizes_that_steel_is_not_made_in():
    assert compared("beaver-creek", {"design.sizes": ["16 mm"], "bars.top_main.size": None}).ok


def test_check_and_design_ignore_the_table():
    table = {"compare": data("compare-deck")["compare"]}
    assert checked("beaver-creek", table).to_dict() == checked("beaver-creek").to_dict()
    assert (
        designed("compare-deck", {"compare": None}).to_dict() == designed("compare-deck").to_dict()
    )


def test_every_output_marks_example_costs(run, tmp_path):
    path = EXAMPLES / "compare-deck.toml"
    assert "Example costs" in run("compare", path, "--report", tmp_path / "c.pdf").out
    assert "Example costs" in PdfReader(tmp_path / "c.pdf").pages[0].extract_text()
    assert json.loads(run("compare", path, "--json", "--report", tmp_path / "c.html").out)[
        "example_costs"
    ]
    page = (tmp_path / "c.html").read_text(encoding="utf-8")
    assert page.count("<figure") == 2
    assert "Example costs" in page


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"compare.discount_rate": 3}, "compare.discount_rate: 3 is not allowed"),
        ({"compare.alternatives": ["steel", "Steel"]}, "named twice"),
        ({"compare.frp.top.product": "epoxy-60"}, "This mat is of FRP"),
        ({"compare.steel.top.product": "epoxy60"}, 'Did you mean "epoxy-60"'),
        ({"compare.steel.life": 15}, r"repairs\[1\].age: The deck is replaced"),
        ({"compare.steel.removal": "15"}, "has no unit"),
        ({"compare.thickness": "4 in"}, "compare.steel: geometry.thickness: The mats overlap"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(fiberdeck.InputError, match=message):
        compared("compare-deck", changes)


def test_a_beam_has_no_alternatives(run):
    done = run("compare", EXAMPLES / "tee-beam.toml")
    assert done.status == 2
    assert "Only a deck or a panel" in done.err


def test_a_deck_that_fails_away_from_its_piers_is_still_checked_over_them():
    changes = {
        "pier": {"length": "40 ft", "strain": 0.0006},
        "geometry.spacing": "14 ft",
        "compare.thickness": "7 in",
        "compare.alternatives": ["frp"],
    }
    result = compared("compare-deck", changes)["frp"].result
    assert not result.ok
    assert any("pier" in check.id for check in result.checks)


def test_a_caution_is_given_once_for_each_alternative():
    result = compare(EXAMPLES / "empirical-deck.toml")
    text = " ".join(str(result).split())
    cautioned = [each for each in result.alternatives if each.result.cautions]
    assert 0 < text.count("The empirical rule for GFRP is doubtful") <= len(cautioned)
