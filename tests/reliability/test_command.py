"""``fiberdeck reliability`` as a user runs it."""

import json

import designs
import pytest
from designs import EXAMPLES
from pypdf import PdfReader

from fiberdeck import InputError
from fiberdeck.api.reliability import reliability

QUICK = ("--samples", 2000)


def with_table(tmp_path, table, name="deep-beam"):
    path = tmp_path / "member.toml"
    text = (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")
    path.write_text(f"{text}\n[reliability]\n{table}\n", encoding="utf-8")
    return path


@pytest.mark.parametrize(
    "name",
    [
        "beaver-creek",
        "boyd-allowable-stress",
        "grid-deck",
        "hybrid-deck",
        "lightweight-panel",
        "new-zealand-deck",
        "reliability-deck",
        "tee-beam",
    ],
)
def test_it_needs_no_further_input(run, name):
    done = run("reliability", EXAMPLES / f"{name}.toml", "--json", *QUICK)
    found = json.loads(done.out)
    assert (done.status, found["format"]) == (0, 1)
    for state in found["limit_states"]:
        assert state["confirmed"]
        assert sum(state["importance"].values()) == pytest.approx(1)
        assert state["design_point"].keys() <= found["statistics"].keys()
    assert all(each["source"] for each in found["statistics"].values())


def test_one_way_shear_never_governs_a_cast_in_place_deck(run):
    done = run("reliability", EXAMPLES / "beaver-creek.toml", *QUICK)
    assert "Punching, HL-93 wheel governs" in done.out
    assert "One-way shear, negative *" in done.out
    assert "With every slab" in done.out
    panel = reliability(EXAMPLES / "lightweight-panel.toml", samples=2000)
    assert panel.governing.id.startswith("shear.")


def test_open_choices_are_designed_first(run):
    done = run("reliability", EXAMPLES / "tee-beam.toml", *QUICK)
    assert "designed first" in done.out
    assert "bars.stirrups.spacing" in done.out


def test_no_feasible_design_exits_with_1(run, tmp_path):
    path = tmp_path / "beam.toml"
    text = (EXAMPLES / "tee-beam.toml").read_text(encoding="utf-8")
    path.write_text(text.replace('live_area = "60 psf"', 'live_area = "3000 psf"'))
    done = run("reliability", path, *QUICK)
    assert done.status == 1
    assert "No design passes" in done.out


def test_a_member_that_fails_its_checks_is_said_to():
    loads = {"loads.points": [{"at": "0.8 m", "live": "2000 kN"}]}
    found = reliability(designs.data("deep-beam", loads), samples=2000)
    assert "fails its checks" in found.warnings[0]
    assert found.governing.probability > 0.99


def test_the_seed_decides_the_samples():
    first, again, other = (
        reliability(EXAMPLES / "deep-beam.toml", seed=seed, samples=2000) for seed in (7, 7, 8)
    )
    assert first.to_dict() == again.to_dict()
    assert first.governing.index != other.governing.index


def test_flags_replace_the_file(run, tmp_path):
    path = with_table(tmp_path, "target = 5\nseed = 3\nsamples = 1500")
    found = json.loads(run("reliability", path, "--json", "--target", 3, "--seed", 0).out)
    assert (found["target"], found["seed"], found["samples"]) == (3, 0, 1500)


def test_given_statistics_are_shown_as_given(tmp_path):
    table = """
        live = { bias = 0.9, cov = "20%", source = "Our survey" }
        dead = { cov = 0.05 }
        overload = { cov = 0.2 }
    """
    found = reliability(with_table(tmp_path, table), samples=2000)
    live, dead = found.statistics["live"], found.statistics["dead"]
    assert (live.bias, live.cov, live.source) == (0.9, 0.2, "Design file: Our survey.")
    assert (dead.bias, dead.source) == (1.05, "The cov from the design file. Default: Assumed.")
    assert "reliability.overload: it has no effect on this member." in found.warnings


@pytest.mark.parametrize(
    ("table", "flags", "message"),
    [
        ("live = { cov = 18 }", (), "reliability.live.cov: 18 is not allowed"),
        ("shear_model = { cov = 0 }", (), "reliability.shear_model.cov"),
        ('live = { distribution = "gumble" }', (), 'Did you mean "gumbel"?'),
        ("concrete = { cov = 0.1 }", (), 'Did you mean "concrete_strength"?'),
        ("depth = { deviation = 8 }", (), "has no unit"),
        ("years = 100", (), "reliability.years: The default live load"),
        ("samples = 1e12", (), "reliability.samples"),
        ("", ("--samples", 10**9), "samples: 1000000000 is not allowed"),
        ("", ("--target", "nan"), "target:"),
        ("", ("--seed", -1), "seed:"),
    ],
)
def test_bad_input(run, tmp_path, table, flags, message):
    done = run("reliability", with_table(tmp_path, table), *flags)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_member_with_next_to_no_load_is_refused():
    changes = {"loads.points": [], "geometry.spans": ["0.6 m"]}
    with pytest.raises(InputError, match="under 1% of the member's strength"):
        reliability(designs.data("deep-beam", changes))


def test_reports_keep_user_text_as_text(tmp_path):
    source = "<b>#panic()</b>"
    table = f'live = {{ bias = 1, cov = 0.2, source = "{source}" }}'
    found = reliability(with_table(tmp_path, table), samples=2000)
    found.save_report(tmp_path / "report.pdf")
    found.save_report(tmp_path / "report.html", "us")
    assert source in "".join(
        page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages
    )
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;#panic()" in html
    assert "kip-ft" in html
