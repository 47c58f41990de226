"""Pages, commands and public names are all entered by hand, and imported only when needed."""

import pickle
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import fiberdeck
from fiberdeck.cli import app, commands
from fiberdeck.report import pages, publish

DECK = Path(__file__).parents[2] / "examples" / "beaver-creek.toml"
UNPICKLE = """
import pickle, sys
result = pickle.load(sys.stdin.buffer)
result.save_report(sys.argv[1])
sys.stdout.buffer.write(result._repr_html_().encode())
"""


def python(program, *arguments, given=b""):
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout.decode()


def test_every_result_reports_itself(result, tmp_path):
    assert result.save_report(tmp_path / "report.html") == []
    assert '<div class="fiberdeck">' in result._repr_html_()


@pytest.mark.parametrize("result", ["deck", "evaluation", "sweep", "cracks"], indirect=True)
def test_a_result_reports_itself_in_a_process_that_only_unpickled_it(result, tmp_path):
    shown = python(UNPICKLE, tmp_path / "there.html", given=pickle.dumps(result))
    result.save_report(tmp_path / "here.html")
    assert shown == result._repr_html_()
    assert (tmp_path / "there.html").read_bytes() == (tmp_path / "here.html").read_bytes()


def test_every_page_is_entered():
    for module in pkgutil.iter_modules(pages.__path__):
        page = pkgutil.resolve_name(f"{pages.__name__}.{module.name}")
        if hasattr(page, "summary") and hasattr(page, "document"):
            assert publish.page_for(module.name) is page


def test_every_command_is_entered():
    every = typer.Typer()
    for module in pkgutil.iter_modules(commands.__path__):
        pkgutil.resolve_name(f"{commands.__name__}.{module.name}").register(every)
    found, expected = (typer.main.get_command(each).commands for each in (app.build(), every))
    assert found.keys() == expected.keys()


def test_every_public_name_is_entered():
    assert all(hasattr(fiberdeck, name) for name in fiberdeck.__all__)
    with pytest.raises(AttributeError, match="no attribute 'chek'"):
        _ = fiberdeck.chek


def test_importing_the_package_imports_none_of_its_work():
    assert "numpy" not in python("import sys, fiberdeck; print(*sys.modules)").split()


def test_a_check_imports_no_other_command_or_page():
    program = "import atexit, sys; atexit.register(lambda: print(*sys.modules))\n"
    loaded = set(
        python(program + "from fiberdeck.__main__ import run; run()", "check", DECK).split()
    )
    assert {"fiberdeck.cli.commands.members", "fiberdeck.report.pages.member"} <= loaded
    unwanted = {"fiberdeck.cli.commands.sweep", "fiberdeck.studies", "matplotlib", "scipy", "rich"}
    assert not loaded & unwanted
