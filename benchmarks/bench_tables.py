"""The time for a table grows in proportion to its rows, and its JSON takes little memory."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from harness import Ratio, best_time, process_cost

from fiberdeck.api.tables import predict, save_table

COLUMNS = {
    "b (mm)": (150, 1000),
    "d (mm)": (100, 900),
    "a/d": (1, 6),
    "fc (MPa)": (20, 90),
    "Ef (GPa)": (35, 150),
    "rho (%)": (0.2, 3),
}


def _write(path: Path, rows: int) -> Path:
    random = np.random.default_rng(0)
    columns = [np.arange(rows), *(random.uniform(*ends, rows) for ends in COLUMNS.values())]
    formats, header = ["B%07d", *["%.2f"] * len(COLUMNS)], ",".join(["id", *COLUMNS])
    np.savetxt(path, np.transpose(columns), formats, ",", header=header, comments="")
    return path


def _through(path: Path) -> None:
    save_table(predict("shear", path, models="aci-440.1r-06"), path.with_name("out.csv"))


def _json_memory() -> Ratio:
    with tempfile.TemporaryDirectory() as folder:
        _, peak = process_cost("predict", "shear", _write(Path(folder, "t.csv"), 99_000), "--json")
    return Ratio(
        "Peak memory of `predict --json`: 99,000 rows, every shear model", "400 MB", peak, 400, 1
    )


def measure() -> Iterator[Ratio]:
    # First, because a child's peak is never reported as less than that of its parent.
    yield _json_memory()
    with tempfile.TemporaryDirectory() as folder:
        # Ten small tables in a try, or else the best of the short tries would be the luckier.
        large, small = (
            best_time(partial(_through, _write(Path(folder, f"{rows}.csv"), rows)), 2, calls)
            for rows, calls in ((1_000_000, 1), (100_000, 10))
        )
    yield Ratio(
        "A CSV table of 1,000,000 rows, read, predicted and written",
        "one of 100,000",
        large,
        small,
        11,
    )
