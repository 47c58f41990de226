"""What the laboratory's pages share."""

import math
from collections.abc import Sequence

from fiberdeck.lab.records import Origin
from fiberdeck.report.document import Block, Bullets, Document, Heading
from fiberdeck.units import Kind, System, format_number

MOST_FIGURES = 30


def shown(value: float, kind: Kind, system: System, digits: int = 4) -> str:
    """A number for a table whose heading has the unit; a dash where there is none."""
    return format_number(kind.convert(value, system), digits) if math.isfinite(value) else "-"


def fixed(value: float, places: int = 2) -> str:
    return f"{value:z.{places}f}" if math.isfinite(value) else "-"


def headed(name: str, kind: Kind, system: System) -> str:
    return f"{name} ({kind.unit(system)})"


def noted(notes: Sequence[str], level: int = 1) -> list[Block]:
    return [Heading("Notes", level), Bullets(notes)] if notes else []


def lab_document(title: str, origin: Origin, blocks: Sequence[Block]) -> Document:
    facts = [("Table", origin.name), ("Input hash", origin.fingerprint[:16])]
    return Document(title, origin.credit or "Laboratory records", blocks, facts)
