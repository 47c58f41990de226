"""The cells, headings and notes of pages that tabulate measured or computed values."""

import math
from collections.abc import Sequence

from fiberdeck.report.document import Block, Bullets, Heading
from fiberdeck.units import Kind, System, format_number


def shown(value: float, kind: Kind, system: System, digits: int = 4) -> str:
    """A number for a table whose heading has the unit; a dash where there is none."""
    return format_number(kind.convert(value, system), digits) if math.isfinite(value) else "-"


def fixed(value: float, places: int = 2) -> str:
    return f"{value:z.{places}f}" if math.isfinite(value) else "-"


def headed(name: str, kind: Kind, system: System) -> str:
    return f"{name} ({kind.unit(system)})"


def noted(notes: Sequence[str]) -> list[Block]:
    return [Heading("Notes"), Bullets(notes)] if notes else []
