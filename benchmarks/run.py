"""Run every ``bench_*.py``, or those named, and print the ratios as a Markdown table."""

import os
import platform
import sys
from importlib import import_module
from pathlib import Path


def main() -> None:
    names = sys.argv[1:] or sorted(p.stem[6:] for p in Path(__file__).parent.glob("bench_*.py"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Against | Aim | Measured | Met |\n|---|---|---|---|---|")
    for name in names:
        for ratio in import_module(f"bench_{name}").measure():
            aim = f"{ratio.aim:g} times faster" if ratio.faster else f"within {ratio.aim:g} times"
            value = f"{ratio.value:.0f}" if ratio.value >= 100 else f"{ratio.value:.3g}"
            met = "yes" if ratio.met else "no"
            print(f"| {ratio.work} | {ratio.against} | {aim} | {value} | {met} |", flush=True)


if __name__ == "__main__":
    main()
