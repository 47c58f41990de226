"""Timing for the benchmarks, which report ratios measured side by side in one run."""

import compileall
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Ratio:
    """Our cost over the other's, at most ``aim``; or, if ``faster``, the inverse and at least."""

    work: str
    against: str
    ours: float
    theirs: float
    aim: float
    faster: bool = False

    @property
    def value(self) -> float:
        return self.theirs / self.ours if self.faster else self.ours / self.theirs

    @property
    def met(self) -> bool:
        return self.value >= self.aim if self.faster else self.value <= self.aim


def best_time(work: Callable[[], object], repeats: int = 5, calls: int = 1) -> float:
    """The least time of one call, in seconds, after one call to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        for _ in range(calls):
            work()
        times.append((time.perf_counter() - start) / calls)
    return min(times)


_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(process.pid, 0)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss)
"""
"""A child's peak memory starts from its parent's, so a small process is put between them."""


def process_cost(*arguments: str | Path, statuses: tuple[int, ...] = (0,)) -> tuple[float, float]:
    """The time of one whole command, and the peak memory in MB of the largest of its processes."""
    command = [sys.executable, "-m", "fiberdeck", *map(str, arguments)]
    said = subprocess.check_output([sys.executable, "-c", _MEASURE, *command], text=True)
    code, seconds, memory = map(float, said.split())
    if code not in statuses:
        raise subprocess.CalledProcessError(int(code), command)
    return seconds, memory * (1 if sys.platform == "darwin" else 1024) / 1e6


def process_time(
    *arguments: str | Path, repeats: int = 9, statuses: tuple[int, ...] = (0,)
) -> float:
    """The least time of a whole Python process with these arguments."""
    compileall.compile_dir(ROOT / "src", quiet=1)  # as an install does
    command = [sys.executable, *map(str, arguments)]

    def run() -> None:
        done = subprocess.run(command, check=False, capture_output=True)
        if done.returncode not in statuses:
            raise subprocess.CalledProcessError(done.returncode, command)

    return best_time(run, repeats)
