"""A check through the server costs little more than the check and its figures."""

import subprocess
import sys
from collections.abc import Iterator

import httpx
from harness import ROOT, Ratio, best_time

from fiberdeck.api.members import check
from fiberdeck.files.toml import read_toml
from fiberdeck.report.member.calculation import figures
from fiberdeck.report.member.effects import envelopes


def measure() -> Iterator[Ratio]:
    design = read_toml(ROOT / "examples" / "beaver-creek.toml")

    def in_process() -> None:
        result = check(design)
        for figure in (*figures(result, "us"), *envelopes(result, "us")):
            figure.draw()

    def request() -> None:
        client.post("api/check?output=page", json={"design": design}).raise_for_status().json()

    command = [sys.executable, "-m", "fiberdeck", "serve", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **pipes) as server:
        try:
            with httpx.Client(base_url=server.stdout.readline().strip(), trust_env=False) as client:
                ours, theirs = (best_time(work, repeats=15) for work in (request, in_process))
        finally:
            server.terminate()
    yield Ratio(
        "The web page's check request, with its three figures",
        "the check and the figures in process",
        ours,
        theirs,
        3,
    )
