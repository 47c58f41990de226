"""The plate analysis: whole checks against the strip, and a row of axles against its peers."""

import compileall
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import plate_peers as peers
from harness import ROOT, Ratio, best_time, process_cost

from fiberdeck.analysis.plate.mesh import Zone, mesh
from fiberdeck.analysis.plate.solver import RIGID, Beam, Plate, Solver

PEERS = {
    "OpenSeesPy": (peers.by_opensees, (3.5, 4), 0.015, 100),
    "scikit-fem": (peers.by_scikit_fem, (9.2, 2), 0.01, 20),
}
"""Each with the coarsest mesh tried that is within a tolerance, and the aim.

OpenSees came no closer than 1.3% on the meshes tried, so it has the easier task.
"""


def ours(size: float = 6, length: float = 9) -> np.ndarray:
    """As the peers give it. The defaults are the mesh that a design file gets."""
    girders = tuple(Beam(x) for x in peers.GIRDERS)
    plate = Plate(peers.WIDTH, peers.LENGTH, peers.MODULUS, ((0, peers.DEPTH),), girders, RIGID)
    middle = peers.LENGTH / 2
    zones = [Zone(0, peers.WIDTH / 2 + 18, size)], [Zone(middle - 9, middle + 9, length)]
    solver = Solver(plate, *mesh(plate, *zones))
    surfaces = solver.solve(solver.gauges(peers.STATIONS, middle, 18)[:, 0])
    lines = surfaces @ solver.along.integrals(middle - 5, middle + 5) / 10
    return 16 * solver.across.integrals(peers.WHEELS - 10, peers.WHEELS + 10) / 20 @ lines.T


def _one_row() -> Iterator[Ratio]:
    settled = peers.envelope(ours(1.5, 1.5))
    np.testing.assert_allclose(peers.envelope(ours()), settled, rtol=0.01)
    mine = best_time(ours, repeats=20)
    for name, (work, size, tolerance, aim) in PEERS.items():
        work(30, 2)  # to import the library
        start = time.perf_counter()
        found = work(*size)
        theirs = time.perf_counter() - start
        np.testing.assert_allclose(peers.envelope(found), settled, rtol=tolerance)
        yield Ratio("Plate envelope of one row of axles", name, mine, theirs, aim, faster=True)


def _whole_checks() -> Iterator[Ratio]:
    example = ROOT / "examples" / "beaver-creek-plate.toml"
    text = example.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        longer = Path(folder) / "longer.toml"
        # Stiffer by the cube of the span, so that the girders share the load as before.
        longer.write_text(text.replace('"88 ft"', '"880 ft"').replace("3e9", "3e12"), "utf-8")
        files = ROOT / "examples" / "beaver-creek.toml", example, longer
        runs = [[process_cost("check", x, statuses=(0, 1)) for x in files] for _ in range(5)]
    (strip, _), (plate, memory), (long, _) = np.min(runs, axis=0)
    work = "A `check` process as a plate, with free ends and flexible girders"
    yield Ratio(work, "one by the strip", plate, strip, 6)
    yield Ratio("Peak memory of that process", "500 MB", memory, 500, 1)
    yield Ratio("The same with ten times the span", "that process", long, plate, 3)


def measure() -> Iterator[Ratio]:
    compileall.compile_dir(ROOT / "src", quiet=1)
    yield from _whole_checks()
    yield from _one_row()
