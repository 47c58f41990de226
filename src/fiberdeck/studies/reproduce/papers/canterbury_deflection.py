"""The Canterbury thesis: the predicted deflections of its GFRP slab."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.models.deflection.curvature import Condition
from fiberdeck.models.deflection.published import razaqpur
from fiberdeck.references import CANTERBURY
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable, Unexplained
from fiberdeck.studies.tested_members import canterbury_slabs

_LOADS = (170e3, 250e3, 400e3)
_CRACKING_LOAD = 60e3
_UNCRACKED_LENGTH = 500.0
_COLUMNS = (
    ("ACI 440 (2006)", "aci-440.1r-06", False, "2.3 6.3 14.4", "0.83 5.04 13.8"),
    ("Benmokrane", "benmokrane-2005", False, "5.5 10.7 19.1", "0.83 11.1 20.4"),
    ("Razaqpur", "razaqpur-2000", False, "7.0 10.4 16.6", "- - -"),
    ("ACI 440, measured Mcr", "aci-440.1r-06", True, "6.6 10.2 16.6", "- 10.7 17.8"),
    ("Benmokrane, measured Mcr", "benmokrane-2005", True, "8.3 12.4 19.9", "8.87 13.3 21.3"),
)
"""Heading, method, whether cracking is measured, printed values, and ours where they differ."""
_BARE = "Self-weight and the top bars are left out"
_UNSTATED = (
    "Cause not found: the thesis states no inputs for these columns. Their values fit cracking at "
    "170 kN, a beta_d of 0.34, and gross and cracked stiffnesses 5 and 7% above its section's."
)


def tables() -> Iterator[PrintedTable]:
    slab = next(slab.member for slab in canterbury_slabs() if slab.name == "G-2")
    bare = replace(slab, weight=0.0, section=replace(slab.section, layers=slab.section.layers[:1]))
    cells = []
    for heading, method, measured, printed, corrected in _COLUMNS:
        members = [slab, bare]
        if measured:
            conditions = (
                Condition(cracking_moment=m.moments(_CRACKING_LOAD).max()) for m in members
            )
            members = [replace(m, condition=c) for m, c in zip(members, conditions, strict=True)]
        for load, text, right in zip(_LOADS, printed.split(), corrected.split(), strict=True):
            value, assumed = (member.deflections(method, load)[0] for member in members)
            assumption = f"{_BARE}."
            if method == "razaqpur-2000":
                s, span, shear_span = bare.bendings[0], bare.lengths[0], bare.loads[0].start
                assumed = razaqpur(
                    load / 2, span, shear_span, _UNCRACKED_LENGTH, s.E_c, s.I_g, s.I_cr
                )
                assumption = f"{_BARE}, and 500 mm at each end stays uncracked."
            erratum = None if right == "-" else Unexplained(_UNSTATED, right)
            cells.append(
                Cell(f"{load / 1e3:g} kN", heading, text, value, assumption, assumed, erratum)
            )
    yield PrintedTable(CANTERBURY, "Table 5-5", "predicted deflections (mm)", 0.02, cells)
