"""What a plate analysis needs beyond the cross-section."""

from typing import Annotated

from pydantic import Field

from fiberdeck.schema import Choice, Number, Quantity, Table
from fiberdeck.units import FOOT, LENGTH, RIGIDITY, SPAN

LONGEST_PLATE = 1000 * FOOT

_Rigidity = Annotated[float, Quantity(RIGIDITY, "1e4 kip-in2", "1e13 kip-in2")]
_Torsion = Annotated[float, Quantity(RIGIDITY, "0 kip-in2", "1e13 kip-in2")]
_Share = Annotated[float, Number(0.01, 1)]


class PlateTable(Table):
    """The deck along the bridge, for loads.analysis = "plate"."""

    span: Annotated[float, Quantity(SPAN, "10 ft", "1000 ft")] | None = Field(
        None,
        description="Between the girders' bearings. Flexible girders need it. Default: the deck's "
        "length.",
    )
    ends: Annotated[str, Choice("free", "supported", "beam")] | None = Field(
        None,
        description="Between the bearings: free, supported on a wall, or on an edge beam. Default: "
        "as geometry.ends says.",
    )
    end_beam: _Rigidity | None = Field(
        None,
        description='Bending stiffness EI of each edge beam, with ends = "beam". If it is left '
        "out, design finds the minimum at which no end bars are needed.",
    )
    girder_stiffness: _Rigidity | None = Field(
        None, description="Composite bending stiffness EI of one girder. Default: rigid."
    )
    girder_torsion: _Torsion | None = Field(
        None, description="Torsional stiffness GJ of one girder. Default: none."
    )
    barrier_stiffness: _Rigidity | None = Field(
        None, description="EI of a barrier that is continuous with the deck. Default: none."
    )
    barrier_torsion: _Torsion | None = Field(
        None, description="Torsional stiffness GJ of a continuous barrier. Default: none."
    )
    cracking: Annotated[str, Choice("both", "uncracked", "cracked")] | None = Field(
        None,
        description="The state to design for. Default: the worse of both where a girder, an edge "
        "beam or a barrier has a stiffness, and otherwise uncracked.",
    )
    cracked_across: _Share | None = Field(
        None,
        description="Share of the slab's stiffness that remains along the main bars once it has "
        "cracked. Default: 0.08, or 0.25 with steel bottom bars.",
    )
    cracked_along: _Share | None = Field(
        None, description="Share that remains along the bridge. Default: 0.05, or 0.15 with steel."
    )
    average: Annotated[float, Quantity(LENGTH, "4 in", "60 in")] | None = Field(
        None,
        description="Length along the bridge over which moments are averaged. Default: twice the "
        "structural depth.",
    )
    mesh: Annotated[float, Quantity(LENGTH, "2 in", "10 in")] | None = Field(
        None,
        description="Width of an element where moments are found. Default: 6 in, or less under "
        "narrow tyres or between close girders.",
    )
