"""The reports and the commands around them."""

import json
import os
import subprocess
import sys
import tomllib

import pytest
from designs import EXAMPLES, checked, designed
from pypdf import PdfReader

import fiberdeck

DECK = EXAMPLES / "beaver-creek.toml"
HOSTILE = '<script>alert(1)</script> #panic("x") $x$ [bold] \\ _a_ @b'


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def command(*arguments, **options):
    return subprocess.run(
        [sys.executable, "-m", "fiberdeck", *map(str, arguments)],
        check=False,
        stderr=subprocess.PIPE,
        **options,
    )


def test_the_pdf_runs_from_the_verdict_to_what_is_unconfirmed(tmp_path):
    result = checked("beaver-creek", {"title": HOSTILE})
    assert result.save_report(tmp_path / "deck.pdf") == []
    text = text_of(tmp_path / "deck.pdf")
    parts = [
        "scope",
        "Cross-section",
        "Contents",
        "Strength and service",
        "Key in the file",
        "Moment envelopes",
        "Load case: Strength I",
        "Reinforcement ratio",
        "The deck is a continuous strip",
        "Beyond this calculation",
        "Unconfirmed or assumed",
    ]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)
    assert '#panic("x") $x$' in text
    assert result.member.fingerprint[:16] in text
    assert f"fiberdeck {fiberdeck.__version__}" in text


@pytest.mark.parametrize(
    "name",
    [
        "lightweight-panel",
        "collision-deck",
        "boyd-load-factor",
        "new-zealand-deck",
        "grid-deck",
        "tee-beam",
        "one-way-slab",
        "deep-beam",
    ],
)
def test_every_kind_of_member_has_a_pdf(name, tmp_path):
    result = designed(name)
    result.save_report(tmp_path / "report.pdf")
    assert result.governing.title in text_of(tmp_path / "report.pdf")


def test_html_is_self_contained_and_keeps_text_as_text(tmp_path):
    result = checked("beaver-creek", {"title": HOSTILE, "project.name": HOSTILE})
    result.save_report(tmp_path / "deck.html")
    page = (tmp_path / "deck.html").read_text(encoding="utf-8")
    assert "<script" not in page + result._repr_html_()
    assert "&lt;script&gt;" in page
    assert "<math" in page
    assert 'src="http' not in page
    assert "<link" not in page


def test_a_title_in_another_script_is_warned_about(tmp_path):
    assert "橋" in checked("beaver-creek", {"title": "橋"}).save_report(tmp_path / "deck.pdf")[0]
    assert (
        checked("beaver-creek", {"title": "Мост Γέφυρα"}).save_report(tmp_path / "deck.pdf") == []
    )


@pytest.mark.parametrize("ending", ["pdf", "html"])
def test_the_same_input_gives_the_same_report(tmp_path, ending):
    for seed in "12":
        report = tmp_path / f"{seed}.{ending}"
        command(
            "design",
            EXAMPLES / "si-deck.toml",
            "--report",
            report,
            env=os.environ | {"PYTHONHASHSEED": seed},
            stdout=subprocess.DEVNULL,
        )
    assert (tmp_path / f"1.{ending}").read_bytes() == (tmp_path / f"2.{ending}").read_bytes()


def test_the_hash_follows_the_values():
    hashes = {
        checked("beaver-creek", {"geometry.spacing": s}).member.fingerprint
        for s in ("91 in", "7'-7\"", "92 in")
    }
    assert len(hashes) == 2


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    ("kind", "use"),
    [("deck", "check"), ("beam", "check"), ("panel", "design"), ("section", "section")],
)
def test_new_prints_a_file_that_works(run, tmp_path, kind, use, units):
    text = run("new", kind, "--units", units).out
    assert tomllib.loads(text)["units"] == units
    (tmp_path / "new.toml").write_text(text)
    assert run(use, tmp_path / "new.toml").status == 0
    assert tomllib.loads(text).keys() <= json.loads(run("schema", kind).out)["properties"].keys()


def test_the_catalogue(run):
    products = json.loads(run("catalogue", "--json", "--units", "us").out)["products"]
    five = next(size for size in products["astm-d7957"]["sizes"] if size["name"] == "#5")
    assert five["strength"]["value"] * five["area"]["value"] == pytest.approx(29.1)
    assert all(any(c.isdigit() for c in product["source"]) for product in products.values())
    assert "mateen-bar" in run("catalogue").out
    assert "8700 ksi" in run("catalogue", "ASTM-D8505", "--units", "us").out


def test_a_failed_check_exits_1(run):
    result = run("check", EXAMPLES / "canterbury-example.toml")
    assert result.status == 1
    assert "Fails" in result.out


@pytest.mark.parametrize("target", ["missing/deck.pdf", "deck.docx"])
def test_a_report_that_cannot_be_written(run, tmp_path, target):
    assert run("check", DECK, "--report", tmp_path / target).status == 2
    assert list(tmp_path.iterdir()) == []


def test_an_input_is_never_written_over(run, tmp_path):
    (tmp_path / "deck.html").write_text(DECK.read_text())
    assert run("check", tmp_path / "deck.html", "--report", tmp_path / "deck.html").status == 2
    assert (tmp_path / "deck.html").read_text() == DECK.read_text()


def test_a_windows_console(tmp_path):
    (tmp_path / "deck.toml").write_text(
        DECK.read_text().replace("Bridge deck", "橋"), encoding="utf-8"
    )
    done = command(
        "check",
        tmp_path / "deck.toml",
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        stdout=subprocess.PIPE,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"#####....." in done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and resource limits")
def test_a_full_disk_and_a_closed_pipe(tmp_path):
    import resource

    with open("/dev/full", "w") as full:
        done = command("check", DECK, stdout=full)
    assert done.returncode == 2
    assert b"No space left" in done.stderr
    (tmp_path / "deck.html").write_text("earlier")
    done = command(
        "check",
        DECK,
        "--report",
        tmp_path / "deck.html",
        stdout=subprocess.PIPE,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
    )
    assert done.returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
    for arguments in (("check", DECK), ("schema",)):
        reading, writing = os.pipe()
        os.close(reading)
        done = command(*arguments, stdout=writing)
        os.close(writing)
        assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c(run, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("fiberdeck.members.kinds.check", interrupt)
    result = run("check", DECK)
    assert (result.status, result.out) == (130, "")


def test_version_and_completion(run):
    assert run("--version").out == f"fiberdeck {fiberdeck.__version__}\n"
    assert "--install-completion" in run("--help").out
