"""What holds for every kind of member under every standard."""

import itertools
import json

import numpy as np
import pytest
from by_hand import assert_lines_add_up
from designs import MEMBERS, data, in_si, ratios
from pytest import approx

import fiberdeck
from fiberdeck.codes.beams import BEAM_CODES
from fiberdeck.codes.decks import DECK_CODES
from fiberdeck.report import document, publish
from fiberdeck.report.member import calculation, symbols
from fiberdeck.schema import with_values

CASES = [
    *((kind, code) for kind in ("deck", "panel") for code in DECK_CODES),
    *(("beam", code) for code in BEAM_CODES),
]
FRP = {
    material: {"material": material, "strength": strength, "modulus": modulus}
    for material, strength, modulus in (
        ("gfrp", "150 ksi", "8700 ksi"),
        ("bfrp", "160 ksi", "8000 ksi"),
        ("cfrp", "280 ksi", "20000 ksi"),
        ("afrp", "200 ksi", "11000 ksi"),
    )
}


def random_deck(rng, kind):
    spacing = rng.uniform(6, 10)
    products = [str(rng.choice([*FRP, "steel-60", "epoxy-60", "stainless-60"])) for _ in range(2)]
    member = {
        "geometry": {
            "girders": int(rng.integers(3, 7)),
            "spacing": f"{spacing:.2f} ft",
            "overhang": f"{spacing * rng.uniform(0.3, 0.45):.2f} ft",
            "thickness": f"{rng.uniform(9, 11) + 3 * (kind == 'panel'):.2f} in",
            "sacrificial": f"{rng.choice([0, 0.25])} in",
            "girder": str(rng.choice(["steel", "precast-i"])),
            "flange": f"{rng.uniform(12, 24):.1f} in",
        },
        "loads": {"wearing_surface": f"{rng.uniform(0, 40):.0f} psf"},
        "barrier": {"width": "22 in", "weight": "0.45 klf"},
        "provisions": {"doubly_reinforced": bool(rng.integers(2)), "crack_width": "0.7 mm"},
        "bars": {
            "bottom_main": {"product": products[0], "cover": "1.5 in"},
            "top_main": {"product": products[1], "cover": "2.25 in"},
            "bottom_distribution": {"product": products[int(rng.integers(2))]},
            "top_distribution": {"product": products[1]},
        },
    }
    if rng.integers(2):
        member["collision"] = {"moment": "14 kip-ft/ft", "tension": "4 kip/ft", "level": "TL-4"}
        member["bars"]["top_extra"] = {}
    if kind == "panel":
        member |= {"panel": {"width": "8 ft"}, "lifting": {"strength": "3 ksi"}}
    return member


def random_beam(rng):
    shape, count = str(rng.choice(["rectangle", "tee", "slab"])), int(rng.integers(1, 4))
    slab, product = shape == "slab", str(rng.choice(list(FRP)))
    spans = rng.uniform(10, 14, count) * (1 if slab else 1.8)
    main = {"product": product, "cover": "2 in"} | (
        {} if slab else {"rows": int(rng.integers(1, 3))}
    )
    geometry = {"spans": [f"{span:.1f} ft" for span in spans], "shape": shape, "width": "18 in"}
    geometry["depth"] = f"{rng.uniform(9, 11) * (1 if slab else 2.8):.1f} in"
    if shape == "tee":
        geometry |= {"flange_width": "40 in", "flange_thickness": f"{rng.uniform(2, 5):.1f} in"}
    scale = 0.1 if slab else 1
    point = {"at": "7 ft", "dead": f"{4 * scale} kip", "live": f"{6 * scale} kip"}
    return {
        "geometry": geometry,
        "loads": {
            "dead": f"{0.8 * scale} klf",
            "live": f"{scale} klf",
            "points": [point],
            "fatigue": 0.3,
        },
        "bars": {"bottom": main, "transverse" if slab else "stirrups": {"product": product}}
        | ({"top": main} if count > 1 else {}),
    }


def random_member(kind, code, seed):
    rng = np.random.default_rng([seed, CASES.index((kind, code))])
    concrete = {"strength": f"{rng.uniform(5, 8):.1f} ksi"}
    if rng.random() < 0.25:
        concrete |= {"type": "lightweight", "weight": "122 pcf"}
    member = random_beam(rng) if kind == "beam" else random_deck(rng, kind)
    if rng.integers(2):
        names = [*FRP, "steel-60", "epoxy-60", "stainless-60"]
        bars = [{"product": name, "per_weight": f"{rng.uniform(1, 5):.2f} /lb"} for name in names]
        member["prices"] = {"concrete": "400 /yd3", "placing": "0.2 /ft", "bars": bars}
    top = {"format": 1, "kind": kind, "code": code, "units": "us"}
    return top | {"concrete": concrete, "products": FRP} | member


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
    unexplained = symbols.given_symbols(calculation.traces(result)) - symbols.MEANINGS.keys()
    assert not unexplained


@pytest.mark.parametrize(("kind", "code"), CASES)
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_every_line_gives_its_printed_result(kind, code, seed):
    assert_the_report_can_be_followed(fiberdeck.design(random_member(kind, code, seed)))


@pytest.mark.parametrize("name", MEMBERS)
def test_the_examples(name):
    result = fiberdeck.design(data(name))
    assert result.ok == (name != "canterbury-example")
    assert not result.warnings
    assert_the_report_can_be_followed(result)
