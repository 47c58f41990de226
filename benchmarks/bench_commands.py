"""Whole processes of check, rate and design, against one that only imports NumPy."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Ratio, process_time

import fiberdeck
from fiberdeck.loads.vehicles import VEHICLES

EXAMPLES = ROOT / "examples"


def measure() -> Iterator[Ratio]:
    against, numpy = '`python -c "import numpy"`', process_time("-c", "import numpy", repeats=15)
    check = process_time("-m", "fiberdeck", "check", EXAMPLES / "beaver-creek.toml", repeats=15)
    yield Ratio("A `check` process", against, check, numpy, 4)
    deck = EXAMPLES / "rating-deck.toml"
    five = (f"--vehicle={name}" for name in VEHICLES)
    rating = process_time("-m", "fiberdeck", "rate", deck, *five, statuses=(0, 1))
    one = process_time("-m", "fiberdeck", "check", deck)
    yield Ratio("A `rate` process for five vehicles", "a `check` process", rating, one, 3)
    with tempfile.TemporaryDirectory() as folder:
        skewed = Path(folder) / "skewed.toml"
        fiberdeck.save(fiberdeck.design(EXAMPLES / "skewed-bridge.toml"), skewed)
        check = process_time("-m", "fiberdeck", "check", skewed, repeats=15)
        yield Ratio("A `check` process of the skewed bridge", against, check, numpy, 4.5)
        arguments = EXAMPLES / "beaver-creek-design.toml", "--report", Path(folder) / "deck.pdf"
        design = process_time("-m", "fiberdeck", "design", *arguments)
    yield Ratio("A `design` process with a PDF", against, design, numpy, 10)
