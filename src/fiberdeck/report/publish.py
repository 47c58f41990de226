"""From a result to its terminal summary, its report or its view in a notebook.

The module that a result names as its ``page`` has two functions of ``(result, units)``:
``summary`` gives the blocks for the terminal, and ``document`` the whole report.
"""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from fiberdeck.files.output import PathLike, check_target, write_file
from fiberdeck.report.document import Block, Document
from fiberdeck.results import Result
from fiberdeck.units import System

ENDINGS = (".pdf", ".html")


def summary(result: Result, units: System | None = None) -> Sequence[Block]:
    page = import_module(f"fiberdeck.report.pages.{result.page}")
    return list(page.summary(result, units or result.units))


def document(result: Result, units: System | None = None) -> Document:
    page = import_module(f"fiberdeck.report.pages.{result.page}")
    built: Document = page.document(result, units or result.units)
    return built


def save(result: Result, path: PathLike, units: System | None = None) -> list[str]:
    """Write the report, and return any warnings."""
    check_target(path, ENDINGS)
    if Path(path).suffix.lower() == ".html":
        from fiberdeck.report import html

        write_file(path, html.page(document(result, units)))
        return []
    from fiberdeck.report import pdf

    content, warnings = pdf.render(document(result, units), units or result.units)
    write_file(path, content)
    return warnings


def notebook(result: Result) -> str:
    from fiberdeck.report import html

    return f"<style>{html.stylesheet()}</style>{html.fragment(summary(result))}"
