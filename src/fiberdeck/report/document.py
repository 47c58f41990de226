"""The document model. A page builds one; the terminal, HTML and PDF writers set it.

Every string in it is plain text, and stays text in every output.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from fiberdeck.formula import Step

Tone: TypeAlias = Literal["pass", "fail", "warn", "plain", "note"]


@dataclass(frozen=True)
class Badge:
    """A word with a colour, such as a check's status. The word carries the meaning."""

    text: str
    tone: Tone


@dataclass(frozen=True)
class Bar:
    """A utilisation: the ratio, and a bar that is full at 1."""

    ratio: float
    tone: Tone

    @property
    def text(self) -> str:
        return format_ratio(self.ratio)


def format_ratio(ratio: float) -> str:
    """Two decimals, or as many as it takes for a ratio over 1 not to read as 1."""
    places = next((n for n in range(2, 9) if not (ratio > 1 >= round(ratio, n))), 2)
    return f"{ratio:.{places}f}"


Cell: TypeAlias = str | Badge | Bar


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    badge: Badge | None = None


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Verdict:
    headline: str
    detail: str
    tone: Tone


@dataclass(frozen=True)
class Facts:
    """Labelled values."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """``align`` has an ``l`` or an ``r`` for each column; by default, ``l`` then all ``r``.

    So many of the last rows are ``totals``.
    """

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    align: str = ""
    caption: str = ""
    totals: int = 0

    @property
    def sides(self) -> list[Literal["left", "right"]]:
        letters = self.align or "l".ljust(len(self.columns), "r")
        return ["left" if letter == "l" else "right" for letter in letters]


@dataclass(frozen=True)
class Figure:
    """``draw`` returns SVG, and is called only when the figure is shown."""

    draw: Callable[[], str]
    caption: str


@dataclass(frozen=True)
class Calculation:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Symbols:
    """Symbols as the equations name them, each with its meaning."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Listing:
    """Text to copy as it stands, such as part of a design file."""

    text: str


@dataclass(frozen=True)
class Contents:
    """The document's chapters, each with a link."""


@dataclass(frozen=True)
class Page:
    """Blocks that have a page of the PDF to themselves, in smaller type if need be.

    The first page of a document also holds its title block.
    """

    blocks: "Sequence[Block]"


Block: TypeAlias = (
    Heading
    | Paragraph
    | Bullets
    | Verdict
    | Facts
    | Table
    | Figure
    | Calculation
    | Symbols
    | Listing
    | Contents
    | Page
)


@dataclass(frozen=True)
class Document:
    """``facts`` fill the title block, to which the writers add the product's version.

    Each of the ``signers`` is a role and a name, with a place to sign.
    """

    title: str
    subtitle: str
    blocks: Sequence[Block]
    facts: Sequence[tuple[str, str]] = ()
    signers: Sequence[tuple[str, str]] = ()
