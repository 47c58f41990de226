"""The manual, served with the page so that it needs no network."""

import re
from functools import cache
from html import escape
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse, HTMLResponse, RedirectResponse
from markdown_it import MarkdownIt

pages = APIRouter(prefix="/help", include_in_schema=False)

# By reader, as in the README. Any other page follows.
_FIRST = (
    *("tutorial", "glossary", "web", "design-file", "decks", "plate", "beams", "profiles"),
    *("report", "workbook", "drawings", "rating", "compare", "design-tables", "reliability"),
    *("provisions", "validation", "upgrading"),
    *("models", "calibration", "sections", "laboratory", "errata"),
)
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} - fiberdeck manual</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../page.css">
<link rel="stylesheet" href="../manual.css">
</head>
<body class="manual">
<header class="masthead"><h1><img src="../icon.svg" alt="" width="24" height="24">fiberdeck</h1>
<nav><a href="../">Back to the design</a><a href="#contents">Contents</a></nav></header>
<main><article>{body}</article><nav id="contents" aria-label="Manual">{contents}</nav></main>
</body>
</html>
"""


def shipped(folder: str) -> Path:
    """The wheel holds the examples and the manual beside this module, a checkout at its root."""
    here = Path(__file__).resolve().parent
    return here / folder if (here / folder).is_dir() else here.parents[2] / folder


@cache
def _texts() -> dict[str, str]:
    found = {p.stem: p.read_text(encoding="utf-8") for p in sorted(shipped("docs").glob("*.md"))}
    return {name: found[name] for name in (*_FIRST, *found) if name in found}


def _title(name: str) -> str:
    return escape(_texts()[name].partition("\n")[0].lstrip("# ").replace("`", ""))


def _heading(found: re.Match[str]) -> str:
    """With the anchor that the manual's links use."""
    words = re.sub(r"<[^>]*>|&\w+;|[^\w\s-]", "", found[2]).lower().replace(" ", "-")
    return f'<h{found[1]} id="{words}">{found[2]}</h{found[1]}>'


def _body(text: str) -> str:
    text = re.sub(r"(?m)^<!--.*-->$", "", text)
    body: str = MarkdownIt("commonmark", {"html": False}).enable("table").render(text)
    body = re.sub(r"<h(\d)>(.*?)</h\1>", _heading, body)
    body = re.sub(r'<a href="\.\./[^"]*">(.*?)</a>', r"\1", body)
    return re.sub(r'href="([\w-]+)\.md', r'href="\1', body)


@pages.get("/")
def first() -> Response:
    return RedirectResponse(next(iter(_texts())))


@pages.get("/images/{name}")
def image(name: str) -> Response:
    known = {path.name: path for path in (shipped("docs") / "images").iterdir()}
    if name not in known:
        raise HTTPException(404, "The manual has no such picture")
    return FileResponse(known[name])


@pages.get("/{name}")
def page(name: str) -> Response:
    if name not in _texts():
        raise HTTPException(404, "The manual has no such page")
    contents = "".join(
        f'<a href="{each}"{" aria-current=page" * (each == name)}>{_title(each)}</a>'
        for each in _texts()
    )
    body = _body(_texts()[name])
    return HTMLResponse(_PAGE.format(title=_title(name), body=body, contents=contents))
