"""The generated parts of the docs, one module each, and what they share."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class MissingDataError(Exception):
    """The public test databases, which are not part of the project, are absent."""


def public_data(name: str) -> Path:
    """A file of the public test databases: in ``$FIBERDECK_DATA``, or else ``../shared/data``."""
    path = Path(os.environ.get("FIBERDECK_DATA", ROOT.parent / "shared" / "data")) / name
    if not path.exists():
        raise MissingDataError(f"{name} of the public test data is absent; see docs/validation.md")
    return path


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines
    )
