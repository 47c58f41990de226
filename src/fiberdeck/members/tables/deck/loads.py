"""The traffic on a deck, and the dead load other than its own weight and its barriers."""

from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from fiberdeck.loads.vehicles import VEHICLES, Vehicle
from fiberdeck.members.tables.design_file import Text
from fiberdeck.references import GIVEN
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT_PER_WIDTH, PRESSURE, SPAN

MOST_LOADS = 20
MOST_RAISED = 4
MOST_PERMITS = 6

_Pressure = Annotated[float, Quantity(PRESSURE, "0 kPa", "50 kPa")]
_LiveMoment = Annotated[float, Quantity(MOMENT_PER_WIDTH, "1 kN-m/m", "500 kN-m/m")]
_Factor = Annotated[float, Number(0.5, 4)]
_Wheel = Annotated[float, Quantity(FORCE, "1 kN", "500 kN")]
_Gauge = Annotated[float, Quantity(SPAN, "0.5 m", "6 m")]
_Impact = Annotated[float, Number(0, 1)]
_Patch = Annotated[float, Quantity(LENGTH, "50 mm", "1500 mm")]
_Clearance = Annotated[float, Quantity(LENGTH, "0 mm", "2000 mm")]
_StripWidth = Annotated[float, Quantity(SPAN, "0.3 m", "5 m")]
_Position = Annotated[float, Quantity(SPAN, "0 ft", "1200 ft")]
_LineWeight = Annotated[float, Quantity(LINE_LOAD, "0 kN/m", "100 kN/m")]
_DeadType = Annotated[str, Choice("dw", "dc")]
_ANALYSES = ("continuous", "simple-span", "aashto-table", "plate")
_TYPES = "dw for utilities and surfacing; dc for structure and its attachments."


class Factors(Table):
    """Strength load factors in place of the standard's."""

    dead: _Factor | None = None
    surfacing: _Factor | None = None
    live: _Factor | None = None
    overload: _Factor | None = Field(None, description="New Zealand: on the HO vehicle.")
    permit: _Factor | None = Field(
        None, description="On a permit vehicle. Default: 1.35, for Strength II."
    )
    service_live: _Factor | None = Field(None, description="On live load at service.")


class LineLoad(Table):
    """A dead load along the bridge, such as a pipe or a noise wall."""

    name: Text = ""
    at: _Position = Field(description="From the deck's left edge.")
    weight: _LineWeight = Field(description="Per length of bridge.")
    type: _DeadType = Field("dw", description=_TYPES)


class AreaLoad(Table):
    """A dead load on part of the deck's width, such as stay-in-place forms."""

    name: Text = ""
    start: _Position | None = Field(
        None, description="From the deck's left edge. Default: that edge."
    )
    end: _Position | None = Field(
        None, description="Also from the left edge. Default: the right edge."
    )
    weight: _Pressure = Field(description="Per area.")
    type: _DeadType = Field("dw", description=_TYPES)


class _Raised(Table):
    name: Text = ""
    start: _Position = Field(description="Its left side, from the deck's left edge.")
    end: _Position = Field(description="Its right side, also from the deck's left edge.")


class Sidewalk(_Raised):
    """A raised sidewalk between the barriers. It has no wearing surface."""

    weight: _Pressure = Field(description="Weight of the sidewalk above the deck, per area.")
    pedestrians: _Pressure | None = Field(None, description="Pedestrian load. Default: 75 psf.")
    shielded: bool = Field(
        False,
        description="Whether a crashworthy barrier keeps trucks off it. Give that barrier as a "
        "median.",
    )


class Median(_Raised):
    """A median or an inner barrier, which trucks keep clear of. It has no wearing surface."""

    weight: _Pressure = default("0 psf", "Weight of a raised median, per area.")
    barrier_weight: _LineWeight = default("0 klf", "Weight of a barrier along its middle.")


class Loads(Table):
    """Traffic, and dead load other than the deck and the barriers."""

    vehicle: Annotated[str, Choice(*VEHICLES, "custom")] | None = Field(
        None, description="Default: the standard's own. Describe a custom one in [vehicle]."
    )
    wearing_surface: _Pressure | None = Field(
        None, description="Its weight on the roadway. Default: none, or 1.5 kPa in New Zealand."
    )
    services: _Pressure | None = Field(
        None,
        description="Other dead load between the barriers. Default: none, or 0.25 kPa in New "
        "Zealand.",
    )
    pedestrians: Annotated[str, Choice("none", "some", "many")] = Field(
        "none", description="Pedestrian use, which sets AASHTO's deflection limit."
    )
    live_positive: _LiveMoment | None = Field(
        None, description="An owner's live-load moment, with impact and multiple presence."
    )
    live_negative: _LiveMoment | None = Field(
        None, description="An owner's moment at the interior girders, as a positive number."
    )
    live_overhang: _LiveMoment | None = Field(
        None, description="An owner's moment at the exterior girder."
    )
    analysis: Annotated[str, Choice(*_ANALYSES)] | None = Field(
        None,
        description="Default: a continuous strip, or in New Zealand a simple span. aashto-table "
        "takes its moments from AASHTO's Table A4-1. plate analyses the whole deck, with its ends, "
        "its skew and its girders' flexibility.",
    )
    strip_width: _StripWidth | None = Field(
        None,
        description="Width that carries a wheel. Default: AASHTO's, or 1 m in New Zealand. It "
        "never widens the overhang's strip.",
    )
    strip_width_positive: _StripWidth | None = Field(
        None, description="Strip width for positive moment."
    )
    strip_width_negative: _StripWidth | None = Field(
        None, description="Strip width for negative moment."
    )
    strip_width_overhang: _StripWidth | None = Field(
        None, description="Strip width for the overhang."
    )
    line: tuple[LineLoad, ...] = Field((), max_length=MOST_LOADS)
    area: tuple[AreaLoad, ...] = Field((), max_length=MOST_LOADS)
    factors: Factors = default({})


class Wheels(Table):
    """How a vehicle's wheels stand on the deck."""

    gauge: _Gauge | None = Field(None, description="Between the wheels of the axle.")
    lane: Annotated[float, Quantity(SPAN, "1 m", "10 m")] | None = Field(
        None, description="Between the centres of vehicles side by side."
    )
    patch_across: _Patch | None = None
    patch_along: _Patch | None = None
    impact: _Impact | None = Field(None, description="Dynamic load allowance, such as 0.33.")
    presence: tuple[Annotated[float, Number(0.3, 2)], ...] | None = Field(
        None,
        min_length=1,
        max_length=6,
        description="Multiple presence factors for one, two and more vehicles.",
    )
    clearance: _Clearance | None = Field(None, description="From a wheel's centre to the barrier.")
    overhang_clearance: _Clearance | None = Field(
        None, description="From a wheel's centre to the barrier, in the design of the overhang."
    )


class VehicleTable(Wheels):
    """An axle of two wheels. What is left out is that of the standard's vehicle."""

    name: Text | None = None
    wheel: _Wheel | None = None
    pressure: _Pressure | None = Field(None, description="Uniform load that goes with the wheels.")

    def applied_to(self, base: Vehicle) -> Vehicle:
        changes: dict[str, Any] = {key: x for key, x in vars(self).items() if x is not None}
        if not changes:
            return base
        tandem = None if self.wheel else base.tandem
        renamed = replace(base, name=f"{base.name}, modified", source=GIVEN, tandem=tandem)
        return replace(renamed, **changes)


class Permit(Table):
    """The heaviest axle of a permit vehicle. What is left out is that of the design vehicle."""

    name: Text = ""
    wheel: _Wheel = Field(description="The wheel load is half the axle's load.")
    gauge: _Gauge | None = Field(None, description="Between the wheels of the axle.")
    patch_across: _Patch | None = None
    patch_along: _Patch | None = None
    impact: _Impact | None = Field(None, description="Dynamic load allowance, such as 0.33.")
    clearance: _Clearance | None = Field(None, description="From a wheel's centre to the barrier.")
    escorted: bool = Field(False, description="Whether it crosses with no other traffic beside it.")

    def beside(self, normal: Vehicle, number: int) -> Vehicle:
        """It keeps the same distance from its neighbours' wheels as the design vehicle does."""
        own: dict[str, Any] = {key: value for key, value in self if value is not None}
        del own["escorted"]
        own["name"] = self.name or f"Permit {number}"
        own["lane"] = normal.lane + own.get("gauge", normal.gauge) - normal.gauge
        own["overhang_clearance"] = own.get("clearance", normal.overhang_clearance)
        return replace(normal, source=GIVEN, tandem=None, overload=None, **own)
