"""A deck with every key of the cross-section, in its figures and in the studies."""

import re
import tomllib
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from designs import FOOT, INCH, KIP, checked, data
from stiffness_method import solve

import fiberdeck
from fiberdeck.members import kinds
from fiberdeck.report import document as doc
from fiberdeck.report import publish
from fiberdeck.report.member.cross_section import cross_section
from fiberdeck.schema import with_values

FILE = Path(__file__).parents[1] / "cases" / "decks" / "every-key.toml"
SQUARE = {
    "geometry.skew": None,
    "geometry.overhang_thickness": None,
    "geometry.tip_thickness": None,
}
SUPPORTS = [3, 10, 18, 25.5, 35.5, 43.5, 50.5]
# In kip and ft, for a strip 1 ft wide: points, then uniform loads.
DC = (
    [(0.75, 0.4), (54.125, 0.55), (54.5, 0.3), (27.5, 0.45)],
    [(0, 55, 0.15 * 9.5 / 12), (3, 50.5, 0.015), (1.5, 7.5, 0.085), (26, 29, 0.075)],
)
DW = [(30.5, 0.4)], [(7.5, 26, 0.025), (29, 53.25, 0.025)]


def every_key(changes=None):
    return with_values(tomllib.loads(FILE.read_text(encoding="utf-8")), changes or {})


@cache
def square():
    return fiberdeck.design(every_key(SQUARE))


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter() if node.tag.endswith("text")]


def test_the_cross_section_shows_all_that_was_typed():
    shown = " | ".join(texts(cross_section(fiberdeck.design(every_key()), "us")))
    for words in (
        "3'-0\" | 7'-0\" | 8'-0\" | 7'-6\" | 10'-0\" | 8'-0\" | 7'-0\" | 4'-6\"",
        "18 in | 6'-0\" | 18'-6\" roadway | 3'-0\" | 24'-3\" roadway | 21 in",
        "overhangs 12 in, tapering to 10 in",
        "Barrier, 0.4 kip/ft | Barrier, 0.55 kip/ft, MASH-TL-4",
        "Water main, 0.4 kip/ft at 30'-6\"",
        "Steel forms, 15 psf, 3'-0\" to 50'-6\"",
        "Sidewalk, 85 psf + 75 psf pedestrians",
        "Median barrier, 0.45 kip/ft",
        "Phase A: G1 to G4",
    ):
        assert words in shown


def test_a_name_stays_text_and_many_equal_spacings_share_a_label():
    line = [{"name": "<b>&\x07", "at": "9 ft", "weight": "0.1 klf"}]
    result = checked("beaver-creek", {"geometry.girders": 40, "loads.line": line})
    shown = texts(cross_section(result, "us"))
    assert "39 at 7'-7\"" in shown
    assert any(text.startswith("<b>&") for text in shown)


def test_the_report_lists_the_lists_and_names_the_places():
    blocks = publish.document(square()).blocks
    tables = {b.caption.partition(",")[0]: b for b in blocks if isinstance(b, doc.Table)}
    assert tables["Line loads"].rows[1] == ["2", "Noise wall", "54.5 ft", "0.3 kip/ft", "DC"]
    assert {"Area loads", "Sidewalks", "Medians", "Construction stages"} <= tables.keys()
    assert any(b.caption.startswith("Plan") for b in blocks if isinstance(b, doc.Figure))
    table = [b for b in publish.summary(square()) if isinstance(b, doc.Table)][-1]
    assert {"span 4", "girder 5", "right edge"} <= {row[1] for row in table.rows}


def test_the_diagram_of_an_uneven_deck_against_the_stiffness_method():
    finished, stage = kinds.diagrams(square().member)
    x = finished.stations / FOOT
    assert (x[0], x[-1], stage.stations[-1] / FOOT) == pytest.approx((0, 55, 27.5))
    assert np.diff(x).min() > -1e-9
    expected = sum(solve(55, SUPPORTS, *loads, at=x[::9])[0] for loads in (DC, DW))
    for values in finished.bands["Dead load"]:
        assert values[::9] / KIP == pytest.approx(expected, abs=2e-3)
    low, high = finished.bands["Strength"]
    effects = square().effects
    for region, values, sign in (("positive", high, 1), ("negative", low, -1)):
        effect = effects[f"strength.{region}"]
        drawn = np.interp(effect.at, finished.stations, values)
        assert sign * drawn == pytest.approx(effect.value, rel=1e-6)


def test_reliability_takes_the_governing_place_and_every_dead_load():
    result = square().member.changed({"permits": None})
    checks, found = fiberdeck.check(result), fiberdeck.reliability(result, samples=1000)
    for region, sign in (("positive", 1), ("negative", -1), ("overhang", -1)):
        check, state = checks[f"flexure.{region}"], found[f"flexure.{region}"].state
        assert state.where == check.where
        assert state.factored / (state.phi * state.nominal) == pytest.approx(check.ratio)
        for name, loads in (("dead", DC), ("surfacing", DW)):
            expected = sign * solve(55, SUPPORTS, *loads, at=[check.at / FOOT])[0][0]
            assert state.loads[name] / state.width / KIP == pytest.approx(expected, abs=2e-3)


def test_reliability_says_that_it_leaves_permits_out():
    found = fiberdeck.reliability(square().member, samples=1000)
    assert any(warning.startswith("permits:") for warning in found.warnings)


def test_compare_counts_the_real_concrete_and_chooses_bars_over_the_pier():
    changes = {"compare.alternatives": ["steel"], "bars.top_pier": None, "stages": None}
    outcome = fiberdeck.compare(every_key(changes))["steel"]
    result, deck = outcome.result, outcome.result.member
    assert result.ok
    # The overhangs are 12 in thick for 4 in beyond the girder, and then taper to 10 in.
    area = 47.5 * outcome.thickness / INCH + 2 * 12 / 3 + (7.5 - 2 / 3) * 11
    assert result.details["weight.deck"].value == pytest.approx(
        0.15 * area / 12 / 55 * KIP / FOOT**2
    )
    bars = {name: deck.bar(choice).area for name, choice in deck.choices().items()}
    volume = sum(bars[mat] / deck.layer(mat).spacing for mat in list(bars)[:4])
    for face in ("top", "bottom"):
        if added := getattr(deck.bars, f"{face}_pier"):
            spacing = deck.layer(f"{face}_distribution").spacing
            volume += 40 / 200 * added.between * bars[f"{face}_pier"] / spacing
            assert outcome.to_dict("us")["bars"][f"{face}_pier"]["between"] == added.between
    if extra := deck.bars.top_extra:
        lengths = sum(result.details[f"length.top_extra-{x}"].value for x in ("left", "right"))
        share = lengths * np.cos(np.radians(15)) / (55 * FOOT)
        volume += share * bars["top_extra"] / extra.every / deck.bars.top_main.spacing
    assert deck.bars.top_pier or deck.bars.bottom_pier
    assert result.details["volume.bars"].value == pytest.approx(volume)


def swept(design, **options):
    return list(fiberdeck.sweep(design, mode="check", jobs=1, **options).rows())


@pytest.mark.parametrize(
    ("key", "text", "changes"),
    [
        ("skew", "20 deg", {"geometry.skew": "20 deg"}),
        ("overhangs[2]", "5 ft", {"geometry.overhangs": ["3 ft", "5 ft"]}),
        ("overhang_thickening", "1 in", {"geometry.overhang_thickening": "1 in"}),
        ("barrier.right.width", "12 in", {"barrier.right.width": "12 in"}),
        ("permits[1].wheel", "30 kip", {"permits": [{"name": "Crane", "wheel": "30 kip"}]}),
        (
            "spacing",
            "8.5 ft",
            {"geometry.spacings": None, "geometry.girders": 7, "geometry.spacing": "8.5 ft"},
        ),
    ],
)
def test_a_sweep_varies_the_keys_of_the_cross_section(key, text, changes):
    deck = square().member
    (row,), expected = swept(deck, vary={key: text}), fiberdeck.check(deck.changed(changes))
    assert row["ratio"] == pytest.approx(expected.governing.ratio)
    assert row["where"] == expected.governing.where
    moment = row["effect.strength.overhang (kip-ft/ft)"] * KIP
    assert moment == pytest.approx(expected.effects["strength.overhang"].value)
    assert moment != pytest.approx(square().effects["strength.overhang"].value)


def test_an_inventory_mixes_equal_and_unequal_spacings():
    table = [
        {"Girder spacing (ft)": "7", "Girder spacings (ft)": "", "Overhangs (ft)": ""},
        {"Girder spacing (ft)": "", "Girder spacings (ft)": "7 + 9", "Overhangs (ft)": "3; 4"},
    ]
    uneven = {"girders": None, "spacing": None, "spacings": ["7 ft", "9 ft"], "overhang": None}
    uneven["overhangs"] = ["3 ft", "4 ft"]
    for row, changes in zip(
        swept(data("beaver-creek"), table=table), ({"spacing": "7 ft"}, uneven), strict=True
    ):
        expected = checked("beaver-creek", {f"geometry.{k}": v for k, v in changes.items()})
        assert row["ratio"] == pytest.approx(expected.governing.ratio)


def test_a_list_and_one_of_its_entries_cannot_both_vary():
    with pytest.raises(fiberdeck.InputError, match="set twice"):
        swept(every_key(), vary={"overhangs": "3 + 4 ft", "overhangs[1]": "2 ft"})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "nothing was left open"),
        (
            {
                "design.one_size": True,
                "bars.top_main.size": None,
                "bars.top_distribution.size": "#6",
            },
            "design.one_size was dropped in 1 case",
        ),
    ],
)
def test_the_verdict_of_a_sweep_says_what_was_not_designed(changes, words):
    design = with_values(tomllib.loads(fiberdeck.template("deck")), changes)
    verdict = publish.summary(fiberdeck.sweep(design, vary={"spacing": "7 ft"}, jobs=1))[1]
    assert words in verdict.headline
    assert verdict.tone == "warn"


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("kind", ["deck", "panel"])
def test_the_templates_examples_of_a_cross_section_work_once_uncommented(kind, units):
    text = re.sub(r"(?m)^# (\[.*\]( .*)?|\w+ = .*)$", r"\1", fiberdeck.template(kind, units=units))
    left_out = ("geometry.girders", "geometry.spacing", "geometry.overhang", "loads.analysis")
    deck = kinds.read_member(with_values(tomllib.loads(text), dict.fromkeys(left_out)))
    assert (deck.design.layout, deck.provisions.crack_cover) == ("practical", "finished")
    assert {"line", "sidewalk"} <= {each.kind for each in deck.layout.features}
