"""The Canterbury thesis: the neutral axes and stresses that its strain gauges give."""

from collections.abc import Iterator

from fiberdeck import data
from fiberdeck.lab.overlay import with_predictions
from fiberdeck.lab.strains import mean_planes
from fiberdeck.lab.tables.cyclic import cyclic_tests
from fiberdeck.references import CANTERBURY
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable
from fiberdeck.studies.tested_members import canterbury_slabs
from fiberdeck.tabular import Table

_PRINTED = {"S": ("steel", "35.4", "24.9"), "G": ("GFRP", "41.9", "23.4")}
_TITLE = "at 170 kN, from concrete strains that are printed to one digit"
_TOLERANCE = 0.05
"""Rounding a strain to 0.05% can move it by a tenth, and the mean of three by about half that."""


def tables() -> Iterator[PrintedTable]:
    members = {slab.name: slab.member for slab in canterbury_slabs()}
    tests = cyclic_tests(Table.of(data.rows("canterbury-slab-readings"))).specimens
    cells = []
    for series, (row, axis, stress) in _PRINTED.items():
        slabs = (with_predictions(t, members[t.name], ()) for t in tests if t.series == series)
        gauges = [slab.strains for slab in slabs if slab.strains]
        plane = mean_planes(gauges)[0]
        face = gauges[0].concrete_stresses(plane)[1][0]
        cells.append(Cell(row, "neutral axis (mm)", axis, plane.neutral_axis))
        cells.append(Cell(row, "concrete stress (MPa)", stress, face))
    yield PrintedTable(CANTERBURY, "Figures 5-15, 5-16", _TITLE, _TOLERANCE, cells)
