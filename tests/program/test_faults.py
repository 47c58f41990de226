"""Exit statuses, the help, and what the program meets on other people's computers."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import matplotlib.style
import pytest
import typer
from fastapi.testclient import TestClient

from fiberdeck.api import members
from fiberdeck.cli.app import build
from fiberdeck.members import kinds
from fiberdeck.report import html, publish
from fiberdeck.web.app import create_app

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK = EXAMPLES / "beaver-creek.toml"
posix = pytest.mark.skipif(sys.platform != "linux", reason="Needs Linux's files and shell.")


class Panic(BaseException):
    """As a library written in Rust raises."""


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


def python(*arguments, **variables):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)


def commands(command, *words):
    yield words
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, *words, word)


@pytest.mark.parametrize(
    "error",
    [ZeroDivisionError("x"), EOFError("x"), Panic("x"), ImportError("x"), OSError("x")],
    ids=repr,
)
def test_an_unexpected_error_has_a_status_of_its_own(run, monkeypatch, error):
    monkeypatch.setattr(members, "check", raising(error))
    monkeypatch.delenv("FIBERDECK_TRACEBACK", raising=False)
    done = run("check", DECK)
    assert (done.status, done.out) == (3, "")
    assert f"{type(error).__name__}: x" in done.err
    assert "Traceback" not in done.err
    monkeypatch.setenv("FIBERDECK_TRACEBACK", "1")
    assert "Traceback" in run("check", DECK).err


def test_a_file_that_the_system_refuses_is_named(run, monkeypatch):
    monkeypatch.setattr(members, "check", raising(OSError(errno.EACCES, "Denied", "a.tmp")))
    done = run("check", DECK)
    assert (done.status, done.err.split(".")[:2]) == (2, ["a", "tmp: Denied"])


@pytest.mark.parametrize("library", ["typer", "numpy"])
def test_a_broken_installation_is_not_a_failed_check(tmp_path, library):
    (tmp_path / f"{library}.py").write_text("raise ImportError('broken')")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    done = python("-m", "fiberdeck", "check", DECK, PYTHONPATH=path)
    assert done.returncode == 3
    assert "Install fiberdeck again" in done.stderr


@posix
@pytest.mark.parametrize(
    ("file", "redirection", "status"),
    [(DECK, ">&-", 0), (DECK, ">/dev/full", 2), ("none", "2>&-", 2), ("none", "2>/dev/full", 2)],
)
def test_a_stream_that_cannot_be_written_is_not_a_failed_check(file, redirection, status):
    command = ["sh", "-c", f'"$0" -m fiberdeck check "$1" {redirection}', sys.executable, file]
    assert subprocess.run(command, capture_output=True).returncode == status


def test_a_case_that_breaks_down_is_not_a_failed_check(run, monkeypatch, tmp_path):
    flags = "--check", "--jobs=1", "--output", tmp_path / "t.csv"
    assert run("sweep", DECK, "--vary=girders=1, 5", *flags).status == 1
    monkeypatch.setattr(kinds, "check", raising(ZeroDivisionError()))
    assert run("sweep", DECK, "--vary=girders=4, 5", *flags).status == 3
    assert (tmp_path / "t.csv").read_text().count("ZeroDivisionError") == 2


def test_the_server_answers_an_unexpected_error_and_goes_on(monkeypatch):
    client = TestClient(create_app(), "http://127.0.0.1", raise_server_exceptions=False)
    monkeypatch.setattr(members, "load", raising(ZeroDivisionError("private")))
    answer = client.post("/api/check", json={"design": {}})
    assert answer.status_code == 500
    assert "ZeroDivisionError" in answer.json()["problems"][0]["cause"]
    assert "private" not in answer.text
    assert client.get("/report.css").status_code == 200


@pytest.mark.parametrize("words", list(commands(typer.main.get_command(build()))), ids=" ".join)
def test_the_help_names_no_python_type(run, words):
    done = run(*words, "--help")
    assert (done.status, re.findall(r"<[\w\[\] ]+>", done.out)) == (0, [])
    assert "Usage" in done.out


@pytest.mark.parametrize("words", ["check", "design", "new", "predict shear", "lab tensile"])
def test_a_missing_argument_is_bad_input(run, words):
    done = run(*words.split())
    assert (done.status, "Missing argument" in done.err) == (2, True)


def test_figures_ignore_the_users_style_and_leave_it_alone(result):
    plain = html.page(publish.document(result))
    mine = {
        "savefig.bbox": "tight",
        "path.sketch": (1, 100, 2),
        "axes.formatter.use_mathtext": True,
    }
    with matplotlib.style.context(["ggplot", "dark_background", mine]):
        assert html.page(publish.document(result)) == plain
        assert matplotlib.rcParams["figure.facecolor"] == "black"


@pytest.mark.parametrize("backend", ["module://matplotlib_inline.backend_inline", "inline", "?"])
def test_a_report_needs_no_backend(tmp_path, backend):
    report = tmp_path / "deck.html"
    done = python("-m", "fiberdeck", "check", DECK, "--report", report, MPLBACKEND=backend)
    assert (done.returncode, done.stderr) == (0, f"Wrote {report}\n")


def test_the_users_backend_is_kept_for_their_own_figures(tmp_path):
    program = (
        "import fiberdeck, os, sys; fiberdeck.check(sys.argv[1]).save_report(sys.argv[2]);"
        "import matplotlib; print(matplotlib.get_backend(), os.environ['MPLBACKEND'])"
    )
    assert python("-c", program, DECK, tmp_path / "r.html", MPLBACKEND="ps").stdout == "ps ps\n"


@posix
@pytest.mark.parametrize("report", ["html", "pdf"])
@pytest.mark.parametrize(
    ("command", "example", "outputs"),
    [
        ("check", "beaver-creek.toml", "--schedule=@.xlsx --dxf=@.dxf"),
        ("design", "tee-beam.toml", "--schedule=@.csv --write=@2.toml"),
        ("compare", "compare-deck.toml", ""),
        ("reliability", "beaver-creek.toml", "--samples=10000"),
        ("section", "section-slab.toml", ""),
        ("sweep", "beaver-creek.toml", "--check --vary=title=@,b --output=@.csv --chart=@.png"),
        ("predict shear", "shear-beams.csv", "--output=@.xlsx"),
        ("evaluate shear", "../src/fiberdeck/data/shear-liu-2011.csv", "--model=hoult-2008"),
        ("calibrate shear", "../src/fiberdeck/data/shear-liu-2011.csv", "--write=@.toml"),
        ("lab tensile", "tensile-results.csv", ""),
        ("lab cyclic", "slab-test.csv", ""),
        ("lab cracks", "crack-widths.csv", ""),
    ],
)
def test_a_name_that_is_not_utf8(run, tmp_path, monkeypatch, command, example, outputs, report):
    name = os.fsdecode(b"Br\xfccke")
    monkeypatch.chdir(tmp_path)
    source = shutil.copy(EXAMPLES / example, name + Path(example).suffix)
    flags = f"{outputs} --report=@.{report}".replace("@", name).split()
    done = run(*command.split(), source, *flags, *["--json"] * (report == "pdf"))
    assert done.status in (0, 1)
    assert f"Wrote Br\ufffdcke.{report}" in done.err
    assert "warning" not in done.err
    if report == "pdf":
        assert "\\udc" not in json.dumps(json.loads(done.out))


@posix
def test_a_message_shows_a_name_that_is_not_utf8(run):
    assert run("check", os.fsdecode(b"Br\xfccke.toml")).err.startswith("Br\ufffdcke.toml: ")
