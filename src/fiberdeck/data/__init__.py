"""The papers' measurements and printed results. Each file opens with its credit, on # lines."""

import csv
from pathlib import Path


def path(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.csv")


def rows(name: str) -> list[dict[str, str]]:
    """The rows of a file, by heading, as they are printed there."""
    lines = path(name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
