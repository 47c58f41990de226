"""Profiles as a user meets them: in files, on the command line and in Python."""

import json
import shutil
import tomllib
from dataclasses import replace

import pytest
from designs import EXAMPLES, KSI, data
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

import fiberdeck
from fiberdeck.codes import aashto_gfrp_2018, frp, register
from fiberdeck.formula import formula
from fiberdeck.formula.measures import Ratio
from fiberdeck.formula.stated import canonical
from fiberdeck.report import document, publish

FATIGUE, PUNCHING = "aashto-gfrp-2018.fatigue", "aashto-gfrp-2018.punching"
HEAD = 'format = 1\nkind = "profile"\nname = "Our office"\n'


@pytest.fixture
def job(tmp_path, monkeypatch):
    """A design file in a folder of its own, whose profile holds the given text."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "job").mkdir()

    def write(rules="", example="beaver-creek"):
        (tmp_path / "office.toml").write_text(HEAD + rules, encoding="utf-8")
        text = (EXAMPLES / f"{example}.toml").read_text(encoding="utf-8")
        (tmp_path / "job/deck.toml").write_text(f'profile = "../office.toml"\n{text}', "utf-8")
        return "job/deck.toml"

    return write


def under(profile, name="beaver-creek", changes=None):
    return fiberdeck.load(data(name, changes), profile=profile)


def verdict(result):
    return next(b for b in publish.summary(result) if isinstance(b, document.Verdict))


def confirmed(ids, **more):
    return {"confirm": {id: {"by": "AB", "date": "2026-12-20", **more} for id in ids}}


@pytest.mark.parametrize(
    "table", [f'[amend."{FATIGUE}"]\nC_f = 0.30', f"[amend.{FATIGUE}]\nc_f = '0.3'"]
)
def test_an_amended_limit_scales_its_check_and_no_other(job, run, table):
    ours = {c.id: c.ratio for c in fiberdeck.check(data("beaver-creek")).checks}
    printed = json.loads(run("check", job(table), "--json").out)
    for check in printed["checks"]:
        scale = 0.25 / 0.30 if check["id"].startswith("fatigue.") else 1
        assert (check["ratio"] or 0) == pytest.approx((ours[check["id"]] or 0) * scale)
    assert printed["profile"] == "Our office"
    assert printed["amendments"] == [{"id": FATIGUE, "factor": "C_f", "value": 0.3, "ours": 0.25}]


def test_a_report_names_the_profile_and_shows_our_value(job, run, tmp_path):
    rules = '[amend."aashto-gfrp-2018.crack-control"]\nw = "0.5 mm"\n'
    rules += f'[amend."{PUNCHING}"]\nwaived = "Letter 12"'
    assert "with punching waived" in run("check", job(rules), "--report", "r.pdf").out
    text = " ".join(" ".join(p.extract_text() for p in PdfReader("r.pdf").pages).split())
    for words in ("Our office", "0.028 in", "0.019685 in", "Letter 12"):
        assert words in text


def test_the_design_file_wins():
    profile = {
        "concrete": {"strength": "8 ksi", "aggregate": "1 in"},
        "geometry": {"overhangs": ["2 ft", "2.5 ft"]},
        "barrier": {"left": {"width": "30 in"}},
        "amend": {FATIGUE: {"waived": "Exempt"}, "aashto-gfrp-2018.creep": {"C_c": 0.2}},
    }
    own = {"provisions.sustained_stress": 0.4, "amend": {FATIGUE: {"C_f": 0.2}}}
    member, plain = under(profile, changes=own), fiberdeck.load(data("beaver-creek"))
    assert (member.concrete.strength, member.concrete.aggregate) == (plain.concrete.strength, 25.4)
    assert member.layout.edges == plain.layout.edges
    assert member.geometry.edges == plain.geometry.edges
    result = fiberdeck.check(member)
    assert result["creep.positive"].capacity == pytest.approx(
        2 * result["fatigue.positive"].capacity
    )
    asked = under(profile, changes={"provisions.fatigue": True})
    assert fiberdeck.check(asked)["fatigue.positive"].ratio


def test_one_profile_serves_decks_and_beams():
    profile = {
        "barrier": {"weight": "1 klf"},
        "bars": {"top_main": {"lap": "50 in"}, "stirrups": {"bend_radius": 4}},
        "products": {"ours": {"base": "astm-d7957", "modulus": "8000 ksi"}},
    }
    beam = under(profile, "tee-beam", {"bars.bottom.product": "ours"})
    assert beam.bars.stirrups.bend_radius == 4
    assert beam.bar(beam.bars.bottom, "#6").modulus == pytest.approx(8000 * KSI)
    assert under(profile).bars.top_main.lap == pytest.approx(1270)


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ('[amend."aashto-gfrp-2018.fatige"]\nC_f = 0.3', f'Did you mean "{FATIGUE}"'),
        (f'[amend."{FATIGUE}"]\nC_x = 0.3', "Use one of: C_f, waived."),
        (f'[amend."{FATIGUE}"]\nC_f = 30', "from 0.0833 to 1"),
        (f'[amend."{FATIGUE}"]\nC_f = nan', "C_f"),
        (f'[amend."{FATIGUE}"]\nwaived = true', "needs its reason"),
        (f'[amend."{FATIGUE}"]\nwaived = " "', "needs its reason"),
        (f'[amend]\n"{FATIGUE}" = 0.3', FATIGUE),
        ('[amend."aashto-gfrp-2018.flexure"]\nwaived = "No"', "cannot be waived"),
        ('[amend."aashto-gfrp-2018.crack-control"]\nw = 0.02', "needs its unit"),
        ('[amend."aashto-gfrp-2018.crack-control"]\nw = "0.5 in"', "implausible"),
        ('[amend."aashto-gfrp-2018.crack-control"]\nw = "0.5 ksi"', "w"),
        ('[amend."aashto-lrfd.strip"]\nS_max = "20 ft"', "cannot be amended"),
        (f'[confirm."{FATIGUE}"]\nby = "AB"', "who made it, and when"),
        ('[confirm."nothing"]\nby = "AB"\ndate = 2026-12-20', "No provision has this id"),
        ('[concrete]\nstrength = "4500 ksi"', "concrete.strength"),
        ('[concrete]\nstrenght = "4.5 ksi"', 'Did you mean "strength"'),
        ("[concret]", 'Did you mean "concrete"'),
        ('profile = "other.toml"', "cannot name another"),
    ],
)
def test_a_fault_of_the_profile_is_placed_in_it(job, run, rules, words):
    for arguments in (["check", job(rules)], ["provisions", "--profile", "office.toml"]):
        result = run(*arguments)
        assert result.status == 2
        assert "office.toml: " in result.err
        assert words in result.err


def test_a_missing_profile_is_an_error_and_a_mapping_opens_no_file(job, run, tmp_path):
    file = job()
    with pytest.raises(fiberdeck.InputError, match="did not come with this design"):
        fiberdeck.check(data("beaver-creek", {"profile": "office.toml"}))
    assert "not a profile" in run("check", file, "--profile", file).err
    (tmp_path / "office.toml").unlink()
    for command in ("check", "design", "compare", "reliability", "sweep", "provisions"):
        result = run(command, file)
        assert result.status == 2
        assert "deck.toml: profile: " in result.err
        assert "does not exist" in result.err


def test_a_saved_design_names_its_profile_from_where_it_lies(job, run, tmp_path):
    file = job(f'[amend."{FATIGUE}"]\nwaived = "Exempt"', "beaver-creek-design")
    shutil.copy("office.toml", "other.toml")
    for flags, name in (([], "office.toml"), (["--profile", "other.toml"], "other.toml")):
        assert run("design", file, "--write", "done.toml", *flags).status == 0
        saved = tomllib.loads((tmp_path / "done.toml").read_text("utf-8"))
        assert saved["profile"] == name
        assert "amend" not in saved
        assert "fatigue.positive" in json.loads(run("check", "done.toml", "--json").out)["waived"]


def test_the_hash_covers_the_profiles_values_alone(job):
    hashes = [
        fiberdeck.load(job(rules)).fingerprint
        for rules in (
            "",
            "# A comment",
            f'[amend."{FATIGUE}"]\nC_f = 0.3',
            "[loads]\nservices = '5 psf'",
        )
    ]
    assert hashes[0] == hashes[1]
    assert len(set(hashes)) == 3
    assert fiberdeck.load(job(f"[amend.{FATIGUE}]\nc_f = '0,30'")).fingerprint == hashes[2]


def test_confirming_what_a_design_rests_on_clears_its_verdict():
    whole = {"geometry.ends": "edge-beams"}
    before = fiberdeck.design(data("collision-deck", whole))
    assert verdict(before).tone == "warn"
    assert (
        verdict(before).headline
        == f"Passes. Rests on {len(before.rests_on)} unconfirmed provisions."
    )
    after = fiberdeck.design(under(confirmed(before.rests_on), "collision-deck", whole))
    assert after.rests_on == []
    assert (verdict(after).headline, verdict(after).tone) == ("Passes", "pass")


def test_a_check_that_is_missing_keeps_the_verdict_amber():
    result = fiberdeck.check(
        under(confirmed(register.register()), "steel-deck", {"geometry.ends": "edge-beams"})
    )
    assert (verdict(result).headline, verdict(result).tone) == (
        "Passes. Barrier collision not checked.",
        "warn",
    )


def test_the_checklist_puts_what_governs_first_and_tries_the_other_reading(run):
    file = EXAMPLES / "beaver-creek-design.toml"
    listed = json.loads(run("provisions", file, "--json").out)["provisions"]
    ours, without = (
        fiberdeck.design(data(file.stem, {"provisions.fatigue": x})) for x in (True, False)
    )
    assert [p["id"] for p in listed[: len(ours.rests_on)]] == ours.rests_on
    governs = [p["governs"] for p in listed]
    assert governs == sorted(governs, reverse=True)
    assert not any(p["id"].startswith(("nzta", "boyd")) for p in listed)
    (fatigue,) = (p for p in listed if p["id"] == FATIGUE)
    assert (fatigue["mark"], fatigue["factors"], fatigue["confirmed"]) == (
        "U",
        {"C_f": 0.25},
        False,
    )
    saved = 1 - without.details["volume.bars"].value / ours.details["volume.bars"].value
    said = f"without fatigue: {saved:.0%} less reinforcement"
    assert fatigue["readings"][0]["text"].startswith(said)


def test_every_doubtful_provision_has_another_reading():
    assert [
        id for id, p in register.register().items() if p.mark.value == "U?" and not p.readings
    ] == []


def test_the_whole_checklist_is_a_document_and_a_workbook(run, tmp_path):
    for name in ("list.pdf", "list.xlsx"):
        result = run("provisions", "--report", tmp_path / name, "--json")
        assert (result.status, "warning" in result.err) == (0, False)
    ids = [
        row[0]
        for row in CalamineWorkbook.from_path(tmp_path / "list.xlsx")
        .get_sheet_by_index(0)
        .to_python()
    ]
    assert ids[1:] == [p["id"] for p in json.loads(result.out)["provisions"]]
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "list.pdf").pages)
    assert text.count("Agrees") == len(ids) - 1


@pytest.mark.parametrize(
    "entry",
    [
        f'[confirm."{FATIGUE}"]\nby = "AB"  # At last\ndate = 2026-12-20\n',
        f'[confirm.{FATIGUE}]\nby = "AB"  # At last\ndate = 2026-12-20\n',
        f'confirm = {{ "{FATIGUE}" = {{ by = "AB", date = 2026-12-20 }} }}  # At last\n',
    ],
)
def test_write_adds_blank_entries_and_stamps_and_loses_nothing(job, run, tmp_path, entry):
    file = job(entry)
    assert "have no stamp" in run("provisions", file).out
    before = fiberdeck.check(file).rests_on
    assert "have no stamp" not in run("provisions", file, "--write", "office.toml").out
    text = (tmp_path / "office.toml").read_text("utf-8")
    assert "# At last" in text
    member = fiberdeck.load(file)
    assert set(before) < set(member.confirm)
    assert member.confirm[FATIGUE].stamp == register.stamp(register.register()[FATIGUE])
    assert fiberdeck.check(member).rests_on == before
    run("provisions", file, "--write", "office.toml")
    assert (tmp_path / "office.toml").read_text("utf-8") == text
    assert run("provisions", "--write", file).status == 2


def test_a_new_profile_changes_no_check_of_a_deck_with_no_sacrificial_layer(run, tmp_path):
    (tmp_path / "office.toml").write_text(run("new", "profile").out, encoding="utf-8")
    whole = {"geometry.sacrificial": None}
    with_it = fiberdeck.check(under(tmp_path / "office.toml", changes=whole))
    assert with_it.checks == fiberdeck.check(data("beaver-creek", whole)).checks


def test_a_confirmation_lapses_when_its_provision_changes(monkeypatch):
    ours = register.register()[FATIGUE]
    profile = confirmed([FATIGUE], stamp=register.stamp(ours))
    assert FATIGUE not in fiberdeck.check(under(profile)).rests_on
    later = replace(ours, factors={"C_f": replace(ours.factors["C_f"], value=0.3)})
    monkeypatch.setitem(register.register(), FATIGUE, later)
    monkeypatch.setattr(register, "stamp", register.stamp.__wrapped__)
    result = fiberdeck.check(under(profile))
    assert FATIGUE in result.rests_on
    assert any("has lapsed" in warning for warning in result.warnings)
    assert fiberdeck.provisions(profile=profile)[FATIGUE].lapsed


def test_a_stamp_follows_the_arithmetic_and_not_the_words():
    def phi(width, words):
        def body(epsilon_ft: Ratio, epsilon_fu: Ratio, phi_min: Ratio, phi_max: Ratio) -> Ratio:
            line = phi_min + (phi_max - phi_min) * (1 - epsilon_ft / epsilon_fu) / width
            return aashto_gfrp_2018.clip(line, phi_min, phi_max)

        body.__doc__ = words
        return canonical(formula("phi", source=aashto_gfrp_2018.FLEXURE)(body))

    assert phi(0.2, "Other words.") == canonical(frp.flexure_phi) != phi(0.25, "")


def test_a_sweep_carries_the_profile_to_its_workers(job):
    file = job(f'[amend."{FATIGUE}"]\nC_f = 0.1')
    swept = fiberdeck.sweep(file, vary={"spacing": ["7 ft", "8 ft"]}, mode="check", jobs=2)
    alone = fiberdeck.check(fiberdeck.load(file).changed({"geometry.spacing": "8 ft"}))
    assert alone.governing.id.startswith("fatigue")
    assert json.dumps(alone.governing.ratio)[:8] in json.dumps(swept.to_dict())


@pytest.mark.parametrize("code", ["aashto-gfrp-2018", "aci-440.11-22", "aci-440.1r-15"])
@pytest.mark.parametrize(("count", "name", "value"), [(2, "phi_min", 0.5), (14, "phi_max", 0.85)])
def test_an_amended_resistance_factor_is_the_one_used(code, count, name, value):
    bars = {"size": "#4" if count == 2 else "#10", "count": count}
    changes = {f"bars.bottom.{key}": each for key, each in bars.items()} | {
        "code": code,
        "geometry": {"spans": ["20 ft"], "width": "36 in", "depth": "16 in"},
        "loads.points": None,
        "bars.top": None,
        "bars.stirrups": None,
        "amend": {f"{code.removesuffix('-15')}.flexure": {name: value}},
    }
    assert fiberdeck.check(data("tee-beam", changes))["flexure.positive"].phi == pytest.approx(
        value
    )


def said(result):
    return repr(list(publish.summary(result)))


def test_every_study_names_the_profile_and_its_waivers():
    rules = {"name": "Our office", "amend": {"aashto-gfrp-2018.punching": {"waived": "Exempt"}}}
    deck = under(rules, "beaver-creek-design")
    compared, swept = fiberdeck.compare(deck), fiberdeck.sweep(deck, vary={"spacing": ["7 ft"]})
    for result in (compared, swept):
        assert "Profile: Our office." in said(result)
        assert "with punching waived" in said(result)
    assert compared.to_dict()["alternatives"][2]["waived"] == ["punching.wheel"]
    assert next(iter(swept.records))["waived"] == ["punching.wheel"]
    failing = fiberdeck.check(under(rules, changes={"bars.top_main.spacing": "12 in"}))
    assert "Fails, with punching waived" in said(failing)


def test_a_comparison_raises_a_cover_to_the_amended_minimum():
    rules = {"amend": {"boyd-1997.steel-cover": {"c_top": "3 in", "c_bottom": "1.5 in"}}}
    steel = fiberdeck.compare(under(rules, "beaver-creek-design"))["steel"].result
    assert steel.ok
    assert steel.member.bars.top_main.cover == pytest.approx(3 * 25.4)


def test_a_reliability_study_states_the_amended_ageing():
    rules = {"name": "Our office", "amend": {"aashto-gfrp-2018.environment": {"C_E": 0.85}}}
    study = fiberdeck.reliability(under(rules, changes={"reliability.samples": 1000}))
    assert "CE of its strength, 0.85" in " ".join(study.assumptions)
    assert "Profile: Our office. 1 factor is amended." in said(study)


def test_an_amended_lap_is_in_use_where_it_only_sets_a_length():
    result = fiberdeck.check(under({"amend": {"aashto-gfrp-2018.lap": {"C_s": 1.6}}}))
    table = next(b for b in publish.summary(result) if "In use" in getattr(b, "columns", ()))
    assert table.rows[0][-1] == "Yes"


@pytest.mark.parametrize(
    ("id", "entry"),
    [
        ("aashto-gfrp-2018.flexure", {"phi_min": 0.9}),
        ("aashto-gfrp-2018.shrinkage", {"rho_max": 0.0013}),
        ("aashto-lrfd.flexure", {"phi_t": 0.7}),
    ],
)
def test_limits_that_cross_are_refused(id, entry):
    with pytest.raises(fiberdeck.InputError, match="which is above"):
        under({"amend": {id: entry}})


def test_a_dropped_rule_says_what_stands_in_its_way():
    changes = {"geometry.thickness": "8 in", "concrete.strength": "4.5 ksi"}
    design = fiberdeck.design(data("beaver-creek-design", changes)).design
    assert design.dropped
    assert "With every rule kept, the nearest layout fails in: " in design.notes[-1]


def test_a_verdict_rests_on_a_second_check_that_a_small_correction_would_fail():
    changes = {"geometry.spacing": "9 ft", "geometry.thickness": "8 in to 10 in"}
    result = fiberdeck.design(data("beaver-creek-design", changes))
    assert result.governing.id == "fatigue.positive"
    lower = {"amend": {"aashto-gfrp-2018.punching": {"phi": 0.72}}}
    assert not fiberdeck.check(result.member.changed(lower)).ok
    assert "aashto-gfrp-2018.punching" in result.rests_on
