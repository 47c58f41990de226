"""The manual: its commands and snippets run, its links hold, and its tables are current."""

import re
import shlex
import shutil

import pytest
import update_docs
from blocks import ROOT, MissingDataError

import fiberdeck
from fiberdeck.files.toml import parse_toml

PAGES = [ROOT / "README.md", *update_docs.pages()]
BLOCK = re.compile(r"^```(sh|python|toml)\n(.*?)^```", re.S | re.M)
GENERATED = [
    match for page in PAGES for match in update_docs.PART.finditer(page.read_text("utf-8"))
]


def commands(block):
    for line in block.replace("\\\n", " ").splitlines():
        if line.startswith("fiberdeck "):
            yield shlex.split(line, comments=True)[1:], int(line.endswith("# exit 1"))


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda p: p.stem
)
def test_commands_and_snippets_run(page, run, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    # The server would never return; tests/web starts a real one.
    monkeypatch.setattr("uvicorn.Server.run", lambda *arguments, **options: None)
    monkeypatch.setattr("webbrowser.open", lambda *arguments, **options: True)
    names = {}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(block, names)
        elif language == "toml":
            assert parse_toml(block)
        for arguments, status in commands(block) if language == "sh" else ():
            target = arguments[-1] if arguments[-2:-1] == [">"] else None
            result = run(*(arguments[:-2] if target else arguments))
            assert result.status == status, (arguments, result.err)
            if target:
                (tmp_path / target).write_text(result.out, encoding="utf-8")


@pytest.mark.parametrize("part", GENERATED, ids=lambda part: part[2])
def test_generated_parts_are_current(part):
    try:
        assert part[3] == update_docs.render(part[2]), "Run: make docs"
    except MissingDataError as error:
        pytest.skip(str(error))


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(
            r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
        ):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings
                ], (page.name, anchor)


def test_the_readme_lists_every_page_and_the_api_page_every_name():
    readme, api = ((ROOT / name).read_text("utf-8") for name in ("README.md", "docs/python.md"))
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    assert [name for name in fiberdeck.__all__ if f"`{name}" not in api] == []
