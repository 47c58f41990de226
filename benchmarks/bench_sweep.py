"""A design table against one check, and the growth of its time and memory with its cases."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Ratio, process_cost, process_time

EXAMPLES = ROOT / "examples"
DESIGNS = ("spacing=6 to 10.75 ft by 3 in", "thickness=9 to 10 in by 0.25 in")
"""100 decks, each with all its sizes and spacings to be chosen."""
CHECKS = ("spacing=6 to 10.9 ft by 0.1 ft", "thickness=8 to 10.25 in by 0.25 in")
"""500 decks."""
TENFOLD = "overhang=2 to 4.25 ft by 3 in"


def _sweep(file: str, ranges: tuple[str, ...], *flags: str) -> tuple[float, float]:
    """The time of the whole command, and the peak memory of the largest of its processes."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "table.csv")
        options = [*flags, f"--output={output}", *(f"--vary={text}" for text in ranges)]
        cost = process_cost("sweep", EXAMPLES / file, *options, statuses=(0, 1))
        if ",error," in output.read_text(encoding="utf-8").partition("\n")[2]:
            raise RuntimeError("A case was an error, so the time would flatter.")
    return cost


def measure() -> Iterator[Ratio]:
    table, _ = _sweep("beaver-creek-design.toml", (*DESIGNS, TENFOLD))
    check = process_time("-m", "fiberdeck", "check", EXAMPLES / "beaver-creek.toml")
    yield Ratio(
        "A design table of 1,000 decks, on all cores", "one `check` process", table, check, 25
    )
    small, _ = _sweep("beaver-creek-design.toml", DESIGNS)
    yield Ratio("A design table of 1,000 decks", "one of 100", table, small, 11)
    few = _sweep("beaver-creek.toml", CHECKS, "--check")
    many = _sweep("beaver-creek.toml", (*CHECKS, TENFOLD), "--check")
    yield Ratio("A sweep that checks 5,000 decks", "one of 500", many[0], few[0], 11)
    yield Ratio("Peak memory of that sweep", "one of 500", many[1], few[1], 1.1)
