"""The moment and shear envelopes along a beam."""

from fiberdeck.formula import untraced
from fiberdeck.members.checks.beam.demands import Demands
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.member import ends
from fiberdeck.units import FORCE, MOMENT


def diagrams(beam: Beam) -> list[Diagram]:
    demands = Demands(beam, ends(beam.geometry.depth)[1], beam.units, untraced)
    found = []
    for title, kind, effects in (
        ("Moment", MOMENT, demands.bending),
        ("Shear", FORCE, demands.shears),
    ):
        bands = {"Strength": (-demands.envelope(effects[-1]), demands.envelope(effects[1]))} | {
            name: (-effects[-1].combined(case), effects[1].combined(case))
            for name, case in (("Service", demands.service), ("Dead load", demands.permanent))
        }
        regions = ("positive", "negative") if kind == MOMENT else ()
        found.append(Diagram(title, kind, demands.stations, beam.geometry.supports, bands, regions))
    return found
