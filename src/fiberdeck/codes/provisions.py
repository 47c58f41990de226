"""The provisions that an owner may set, or that are too doubtful to be fixed."""

from typing import Annotated

from pydantic import Field

from fiberdeck.schema import Choice, Number, Quantity, Table
from fiberdeck.units import LENGTH

_Share = Annotated[float, Number(0.05, 1)]
_SpanOver = Annotated[float, Number(100, 5000)]
_Cover = Annotated[float, Quantity(LENGTH, "10 mm", "150 mm")]


class Provisions(Table):
    """Values in place of the standard's, or of our assumptions. Each is optional."""

    exposed: bool = Field(True, description="Whether the concrete is exposed to earth or weather.")
    environment_factor: Annotated[float, Number(0.3, 1)] | None = Field(
        None, description="Environmental factor CE on the guaranteed strength of FRP."
    )
    sustained_stress: _Share | None = Field(
        None, description="Limit on FRP stress under sustained load, over its design strength."
    )
    live_stress: _Share | None = Field(
        None,
        description="New Zealand: limit on FRP stress under live load, over its design strength. "
        "Default: 0.75.",
    )
    fatigue: bool = Field(True, description="False waives the fatigue check of FRP.")
    fatigue_factor: Annotated[float, Number(0.5, 2.5)] | None = Field(
        None, description="Load factor on the fatigue truck. Default: 1.75, which is doubtful."
    )
    crack_width: Annotated[float, Quantity(LENGTH, "0.1 mm", "1 mm")] | None = Field(
        None, description="Maximum crack width with FRP bars."
    )
    bond_coefficient: Annotated[float, Number(0.5, 2)] | None = Field(
        None, description="Bond coefficient kb of the FRP bars, which is 1/Cb."
    )
    steel_exposure: Annotated[float, Number(0.25, 1)] | None = Field(
        None,
        description="Exposure factor in the crack control of steel. Default: 0.75. Mild exposure "
        "takes 1.00.",
    )
    deflection_limit: _SpanOver | None = Field(
        None, description="The span over the live-load deflection allowed, such as 800."
    )
    overhang_deflection_limit: _SpanOver | None = Field(
        None,
        description="An overhang's length over the deflection allowed. Without it, that is not "
        "checked.",
    )
    long_term_limit: _SpanOver | None = Field(
        None, description="Beams: the span over the long-term deflection allowed, such as 240."
    )
    long_term_factor: Annotated[float, Number(0, 6)] | None = Field(
        None, description="Beams: deflection added with time, over the immediate sustained one."
    )
    punching_depth: Annotated[str, Choice("dv", "d")] = Field(
        "dv", description="The depth in AASHTO's punching equation; dv is doubtful."
    )
    collision_phi: Annotated[float, Number(0.3, 1)] | None = Field(
        None, description="Resistance factor of FRP in a collision. Default: that for strength."
    )
    top_cover: _Cover | None = Field(None, description="Minimum cover to the top bars.")
    bottom_cover: _Cover | None = Field(None, description="Minimum cover to the bottom bars.")
    edge_thickness: Annotated[float, Quantity(LENGTH, "3 in", "24 in")] | None = Field(
        None, description="Minimum thickness under a barrier; by AASHTO, 8 in under a concrete one."
    )
    shrinkage_share: Annotated[float, Number(0.5, 1)] = Field(
        1, description="FRP: the share of the shrinkage area that each face must hold."
    )
    crack_cover: Annotated[str, Choice("structural", "finished")] = Field(
        "structural",
        description="The face from which crack control measures the top cover. From the finished "
        "face it counts the sacrificial layer, which is conservative.",
    )
    distribution_basis: Annotated[str, Choice("provided", "required")] = Field(
        "provided",
        description="Whether distribution bars are a share of the bottom main bars provided, which "
        "is conservative, or of those required.",
    )
    doubly_reinforced: bool = Field(
        False, description="Boyd's methods: count the steel of the other face in flexure."
    )
