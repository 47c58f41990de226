"""Tests that cannot be right, found by rules that use no model of the strength being scored."""

from collections.abc import Iterator, Sequence

import numpy as np

from fiberdeck import data as packaged
from fiberdeck.errors import bad_input
from fiberdeck.materials.concrete import aci_rupture_modulus, block_depth_factor
from fiberdeck.models.flexure import moment_at_crushing, stress_at_crushing
from fiberdeck.models.specimens import Array, Specimens
from fiberdeck.models.variables import density_factor, lightweight
from fiberdeck.studies.dataset import Dataset, build_dataset
from fiberdeck.studies.duplicates import INPUT_TOLERANCE
from fiberdeck.studies.model_list import packaged_tests
from fiberdeck.tabular import Table

CONFLICT = 1.5
"""Replicates are taken to differ by less than this factor."""
OVERSTRENGTH = 1.3
_DEPTH_SHARE = 0.9
"""d over h, where a table has no h."""
_MOST_COPIES = 25

COPIES = f"a test with the same inputs differs by over {CONFLICT:g} times"
PRINTED = f"a paper prints this test with a result over {CONFLICT:g} times away"
UNCRACKED = "the moment at failure is below cracking"
OVERSTRONG = f"the moment at failure is over {OVERSTRENGTH:g} times the flexural strength"

_IDENTITY = {
    "shear": ("b", "d", "a", "fc", "rho", "Ef"),
    "punching": ("c1", "c2", "d", "fc", "rho", "Ef"),
    "flexure": ("b", "d", "Af", "fc", "Ef", "ffu"),
}


def screen(data: Dataset, among: Array) -> Iterator[tuple[str, Array]]:
    """Each rule, and the rows that break it. Copies are sought within the mask ``among``."""
    kind, s = data.family.name, data.specimens
    if kind not in _IDENTITY:
        raise bad_input("--screen", f"There are no rules for {kind} tests.", "Leave it out.")
    yield PRINTED, _unlike_the_papers(data, among)
    yield COPIES, _conflicting(data, among)
    if kind == "punching":
        return
    moment = np.where(s.among("shape", "circular"), np.nan, data.measured)
    moment = moment * s["a"] if kind == "shear" else moment
    h = np.where(np.isnan(s["h"]), s["d"] / _DEPTH_SHARE, s["h"])
    yield UNCRACKED, moment < aci_rupture_modulus(s["fc"], density_factor(s)) * s["b"] * h**2 / 6
    if kind == "shear":  # On flexural tests this rule would be a screen by ratio.
        yield OVERSTRONG, moment > OVERSTRENGTH * _crushing_moment(s)


def _crushing_moment(s: Specimens) -> Array:
    """An upper bound on the strength, which bars that rupture or yield first do not reach."""
    stress = stress_at_crushing(s["Ef"], block_depth_factor(s["fc"]), s["fc"], s["rho"])
    moment: Array = moment_at_crushing(s["rho"] * s["b"] * s["d"], stress, s["fc"], s["b"], s["d"])
    return moment


def _points(data: Dataset, further: Sequence[str] = ()) -> Array:
    """Each test's inputs and then its result, in logarithms, where a tolerance is a difference."""
    s = data.specimens
    kinds = (lightweight(s), s.among("shape", "circular"), s.among("edges", "restrained"))
    known = [np.log1p(np.nan_to_num(s[name])) for name in further]
    logs = [np.log(s[name]) for name in (*_IDENTITY[data.family.name], data.family.measured.name)]
    return np.column_stack([*kinds, *known, *logs]).round(9)


def _votes(points: Array, others: Array) -> tuple[Array, Array]:
    """For each point, how many of ``others`` have its inputs and agree, and how many conflict."""
    from scipy.spatial import KDTree

    others = np.unique(others, axis=0)  # A row that is merely repeated is no further evidence.
    distance, index = KDTree(others[:, :-1]).query(
        points[:, :-1], _MOST_COPIES, p=np.inf, distance_upper_bound=np.log1p(INPUT_TOLERANCE)
    )
    apart = np.abs(np.append(others[:, -1], np.nan)[index] - points[:, -1:]) > np.log(CONFLICT)
    return (np.isfinite(distance) & ~apart).sum(axis=1), apart.sum(axis=1)


def _whole(points: Array) -> Array:
    return np.asarray(np.isfinite(points).all(axis=1))


def _conflicting(data: Dataset, among: Array) -> Array:
    """A result stands only if most of its copies, itself included, agree with it."""
    points = _points(data, ("span", "continuity"))
    rows = among & _whole(points)
    if rows.any():
        agree, conflict = _votes(points[rows], points[rows])
        rows[rows] = conflict >= agree
    return rows


def _unlike_the_papers(data: Dataset, among: Array) -> Array:
    kind, points = data.family.name, _points(data)
    tables = (Table.of(packaged.rows(f"{kind}-{name}")) for name in packaged_tests(kind))
    papers = [build_dataset(data.family, table) for table in tables]
    rows = among & _whole(points) & bool(papers)
    if rows.any():
        printed = np.vstack([_points(p)[~p.specimens.among("lower_bound", "yes")] for p in papers])
        agree, conflict = _votes(points[rows], printed[_whole(printed)])
        rows[rows] = (conflict > 0) & (agree == 0)
    return rows
