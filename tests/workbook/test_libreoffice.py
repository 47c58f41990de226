"""LibreOffice recalculates the workbooks, with no saved value to fall back on, in one run.

Without ``soffice`` these tests are skipped, or fail if ``FIBERDECK_NEEDS_LIBREOFFICE=1``.
"""

import math
import os
import random
import shutil
import subprocess
from functools import cache

import pytest
from designs import MEMBERS
from live_workbooks import Workbook
from workbook_changes import assert_agrees, case

import fiberdeck

_BRANCHES = {
    "rupture": ("collision-deck", {"bars.top_main.spacing": 12.0}),
    "crushing": ("collision-deck", {"concrete.strength": 3.0, "bars.bottom_main.spacing": 3.0}),
    "elastic steel": ("steel-deck", {"concrete.strength": 2.0, "bars.top_main.spacing": 1.5}),
    "web": ("tee-beam", {"concrete.strength": 1.6, "bars.bottom.strength": 300.0}),
}


@cache
def _seeded(name):
    """Spacings, covers, strengths and moduli, and a few factors, all changed at once."""
    own, generator = case(name), random.Random(name)
    inputs = [n for n in own.live if n.endswith((".spacing", ".cover", ".strength", ".modulus"))]
    factors = [n for n in own.live if n.startswith("amend.")]
    while True:
        names = [*inputs, *generator.sample(factors, 5)]
        changes = {n: own.moved(n, generator.uniform(0.7, 1.3)) for n in names}
        try:
            return changes, own.checked(changes)
        except fiberdeck.InputError:
            continue


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    if not shutil.which("soffice"):
        required = os.environ.get("FIBERDECK_NEEDS_LIBREOFFICE") == "1"
        (pytest.fail if required else pytest.skip)("LibreOffice (soffice) is not installed.")
    folder = tmp_path_factory.mktemp("workbooks")
    jobs = {name: (name, {}) for name in MEMBERS} | _BRANCHES
    jobs |= {f"{name} seeded": (name, _seeded(name)[0]) for name in MEMBERS}
    jobs["thicker"] = "beaver-creek", {"geometry.thickness": 10.0}
    for job, (name, changes) in jobs.items():
        (folder / f"{job}.xlsx").write_bytes(case(name).book.changed(changes))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    options = "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"
    files = sorted(folder.glob("*.xlsx"))
    subprocess.run(["soffice", profile, *options, *files], check=True, timeout=900)
    return lambda job: Workbook((folder / "out" / f"{job}.xlsx").read_bytes())


@pytest.mark.parametrize("name", MEMBERS)
def test_every_saved_value_is_what_its_formula_gives(recalculated, name):
    own, book = case(name), recalculated(name)
    assert_agrees(book, own.book.names, own.result, 1e-3)
    for place in own.book.formulas:
        saved, found = own.book.saved[place], book.saved[place]
        assert saved == found or math.isclose(saved, found, rel_tol=1e-7, abs_tol=1e-9), place


@pytest.mark.parametrize("name", MEMBERS)
def test_seeded_changes(recalculated, name):
    assert_agrees(recalculated(f"{name} seeded"), case(name).book.names, _seeded(name)[1], 1e-3)


@pytest.mark.parametrize("job", _BRANCHES)
def test_changes_that_cross_a_branch(recalculated, job):
    name, changes = _BRANCHES[job]
    own = case(name)
    result = own.checked(changes)
    assert any(own.result[c.id].mode != c.mode for c in result.checks if c.mode)
    assert_agrees(recalculated(job), own.book.names, result, 1e-3)


def test_an_input_of_the_analysis_makes_the_verdict_stale(recalculated):
    assert recalculated("thicker")["verdict"].startswith("Stale")
