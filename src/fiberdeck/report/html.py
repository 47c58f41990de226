"""A document as one self-contained HTML file, or as a fragment for a notebook or the web page."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from fiberdeck.errors import legible
from fiberdeck.report.content import block_content, content
from fiberdeck.report.document import Block, Document
from fiberdeck.report.notation import MathML


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("fiberdeck.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["base64"] = lambda text: b64encode(legible(text).encode()).decode()
    return environment


def page(document: Document) -> str:
    return legible(_templates().get_template("page.html").render(content(document, MathML())))


def fragment(blocks: Sequence[Block]) -> str:
    """The blocks in a ``div.fiberdeck``, which `stylesheet` styles."""
    data = [block_content(block, MathML()) for block in blocks]
    return legible(_templates().get_template("blocks.html").render(blocks=data))


def stylesheet() -> str:
    return _templates().get_template("report.css").render()
