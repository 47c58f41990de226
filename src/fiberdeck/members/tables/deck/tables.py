"""The tables of a deck or of a precast panel."""

from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from fiberdeck.codes.decks import DECK_CODES, DeckCode
from fiberdeck.loads.strips import GIRDERS, WEBS, design_offset, usual_web
from fiberdeck.loads.vehicles import VEHICLES, Vehicle
from fiberdeck.materials.bars import Bar
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.tables.compare import Compare
from fiberdeck.members.tables.deck.edges import Barrier, Collision
from fiberdeck.members.tables.deck.layout import Edge, Layout
from fiberdeck.members.tables.design_file import ConcreteStrength, Text
from fiberdeck.members.tables.member import (
    BarChoice,
    Cover,
    Member,
    QuantityOrRange,
    Spacing,
)
from fiberdeck.references import GIVEN
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import FORCE, LENGTH, MOMENT_PER_WIDTH, PRESSURE, SPAN

MOST_GIRDERS = 40
MOST_STRAPS = 20
MATS = ("bottom_main", "top_main", "bottom_distribution", "top_distribution")

_Pressure = Annotated[float, Quantity(PRESSURE, "0 kPa", "50 kPa")]
_LiveMoment = Annotated[float, Quantity(MOMENT_PER_WIDTH, "1 kN-m/m", "500 kN-m/m")]
_Factor = Annotated[float, Number(0.5, 4)]
_Patch = Annotated[float, Quantity(LENGTH, "50 mm", "1500 mm")]
_Clearance = Annotated[float, Quantity(LENGTH, "0 mm", "2000 mm")]
_StripWidth = Annotated[float, Quantity(SPAN, "0.3 m", "5 m")]
_Impact = Annotated[float, Number(1, 3)]


class Geometry(Table):
    """The cross-section."""

    girders: Annotated[int, Number(2, MOST_GIRDERS, whole=True)] = Field(
        description="How many girders."
    )
    spacing: Annotated[float, Quantity(SPAN, "2 ft", "30 ft")] = Field(
        description="Between girder centres."
    )
    overhang: Annotated[float, Quantity(SPAN, "0 ft", "15 ft")] = Field(
        description="From the exterior girder's centre to the deck's edge."
    )
    thickness: Annotated[float | tuple[float, float], QuantityOrRange(LENGTH, "3 in", "24 in")] = (
        Field(description='Overall. For design it may be a range, such as "8 in to 10 in".')
    )
    sacrificial: Annotated[float, Quantity(LENGTH, "0 in", "3 in")] = default(
        "0 in", "The top layer, which has weight and no strength."
    )
    girder: Annotated[str, Choice(*GIRDERS)] = Field(
        description=f"The kind of girder: {', '.join(GIRDERS)}."
    )
    flange: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] = Field(
        description="Width of the top flange; of the web for box and monolithic girders."
    )
    web: Annotated[float, Quantity(LENGTH, "0 in", "120 in")] | None = Field(
        None, description="Thickness of an I girder's web. Default: 6 in if precast, zero if steel."
    )
    length: Annotated[float, Quantity(SPAN, "1 m", "3000 m")] | None = Field(
        None, description="Along the bridge, for quantities and drawings."
    )

    @property
    def width(self) -> float:
        return (self.girders - 1) * self.spacing + 2 * self.overhang

    @property
    def supports(self) -> tuple[float, ...]:
        return tuple(self.overhang + n * self.spacing for n in range(self.girders))

    @property
    def offset(self) -> float:
        """From a girder's centre to the design section for negative moment."""
        return design_offset(self.girder, self.flange)

    @property
    def stretch(self) -> float:
        """A length along the main bars over the same length square to the girders."""
        return 1.0

    def overhang_depths(self, thickness: float) -> tuple[float, float]:
        """At the deck's edge and at the girder, in a deck of this thickness."""
        return thickness, thickness

    @property
    def web_thickness(self) -> float:
        return usual_web(self.girder, self.flange) if self.web is None else self.web

    @property
    def monolithic(self) -> bool:
        """Whether the girders are cast with the deck, and so hold it against turning."""
        return self.girder in WEBS

    @property
    def hogs_between_girders(self) -> bool:
        return self.girders > 2 or self.monolithic


class Factors(Table):
    """Strength load factors in place of the standard's."""

    dead: _Factor | None = None
    surfacing: _Factor | None = None
    live: _Factor | None = None
    overload: _Factor | None = Field(None, description="New Zealand: on the HO vehicle.")
    service_live: _Factor | None = Field(None, description="On live load at service.")


class Loads(Table):
    """Traffic, and dead load other than the deck and the barriers."""

    vehicle: Annotated[str, Choice(*VEHICLES, "custom")] | None = Field(
        None, description="The standard's own if left out; custom is described in [vehicle]."
    )
    wearing_surface: _Pressure | None = Field(
        None, description="Between the barriers; none, or 1.5 kPa in New Zealand."
    )
    services: _Pressure | None = Field(
        None, description="Other dead load between the barriers; none, or 0.25 kPa in New Zealand."
    )
    pedestrians: Annotated[str, Choice("none", "some", "many")] = Field(
        "none", description="AASHTO: sets the deflection limit."
    )
    live_positive: _LiveMoment | None = Field(
        None, description="An owner's live-load moment, with impact and multiple presence."
    )
    live_negative: _LiveMoment | None = Field(
        None, description="The same at the interior girders, as a positive number."
    )
    live_overhang: _LiveMoment | None = Field(None, description="The same at the exterior girder.")
    analysis: Annotated[str, Choice("continuous", "simple-span")] | None = Field(
        None,
        description="Continuous; in New Zealand a simple span, as the Canterbury thesis has it.",
    )
    strip_width: _StripWidth | None = Field(
        None,
        description="The width that carries a wheel; by AASHTO, or 1 m in New Zealand. It may "
        "narrow the overhang's strip, but never widens it.",
    )
    strip_width_positive: _StripWidth | None = Field(
        None, description="That width for positive moment alone."
    )
    strip_width_negative: _StripWidth | None = Field(
        None, description="That width for negative moment alone."
    )
    strip_width_overhang: _StripWidth | None = Field(
        None, description="That width for the overhang alone."
    )
    factors: Factors = default({})


class VehicleTable(Table):
    """An axle of two wheels. What is left out is that of the standard's vehicle."""

    name: Text | None = None
    wheel: Annotated[float, Quantity(FORCE, "1 kN", "500 kN")] | None = None
    gauge: Annotated[float, Quantity(SPAN, "0.5 m", "6 m")] | None = Field(
        None, description="Between the wheels of the axle."
    )
    lane: Annotated[float, Quantity(SPAN, "1 m", "10 m")] | None = Field(
        None, description="Between the centres of vehicles side by side."
    )
    patch_across: _Patch | None = None
    patch_along: _Patch | None = None
    impact: Annotated[float, Number(0, 1)] | None = Field(None, description="Such as 0.33.")
    presence: tuple[Annotated[float, Number(0.3, 2)], ...] | None = Field(
        None, min_length=1, max_length=6, description="Factors for one, two and more abreast."
    )
    clearance: _Clearance | None = Field(None, description="From a wheel's centre to the barrier.")
    overhang_clearance: _Clearance | None = Field(None, description="The same for the overhang.")
    pressure: _Pressure | None = Field(None, description="Uniform load that goes with the wheels.")

    def applied_to(self, base: Vehicle) -> Vehicle:
        changes: dict[str, Any] = {key: value for key, value in self if value is not None}
        if not changes:
            return base
        tandem = None if self.wheel else base.tandem
        renamed = replace(base, name=f"{base.name}, modified", source=GIVEN, tandem=tandem)
        return replace(renamed, **changes)


class Layer(BarChoice):
    """A layer of bars."""

    spacing: Spacing | None = Field(None, description="Design picks it if left out.")
    lap: Annotated[float, Quantity(LENGTH, "100 mm", "5000 mm")] | None = Field(
        None, description="The lap provided, which is then checked."
    )


class MainLayer(Layer):
    """A layer of bars across the girders."""

    cover: Cover = Field(description="Clear, from the finished face.")
    hooked: bool = Field(False, description="Whether the bars end in hooks at the deck's edges.")


class ExtraBars(Table):
    """Short top bars of the same product over each overhang, bundled with the main ones."""

    size: str | None = Field(None, description="Design picks it if left out.")
    every: Annotated[int, Number(1, 4, whole=True)] | None = Field(
        None, description="1 beside each main bar, 2 beside every second one."
    )


class DeckBars(Table):
    """Main bars run across the girders. Distribution bars lie inside them, along the bridge."""

    bottom_main: MainLayer
    top_main: MainLayer
    bottom_distribution: Layer
    top_distribution: Layer
    top_extra: ExtraBars | None = None


class DeckTables(Member):
    """The tables of a deck, before the rules between their values."""

    kind: Annotated[str, Choice("deck")]
    code: Annotated[str, Choice(*DECK_CODES)] = Field(
        description=f"The standard: {', '.join(DECK_CODES)}."
    )
    geometry: Geometry
    loads: Loads = default({})
    vehicle: VehicleTable = default({})
    overload: VehicleTable = default({}, "New Zealand: changes to the HO vehicle.")
    barrier: Barrier = Field(description='Without one, give width = "0 in" and weight = "0 klf".')
    collision: Collision | None = None
    bars: DeckBars
    compare: Compare | None = None

    @property
    def standard(self) -> DeckCode:
        return DECK_CODES[self.code]

    @property
    def unit_weight(self) -> float:
        return self.concrete.weight or self.standard.unit_weight or super().unit_weight

    @property
    def design_vehicle(self) -> Vehicle:
        own = VEHICLES[self.standard.vehicle]
        if self.loads.vehicle == "custom":
            own = replace(own, name="Custom vehicle", overload=None, pressure=0.0)
        base = VEHICLES.get(self.loads.vehicle or "", own)
        normal = self.vehicle.applied_to(base)
        heavy = base.overload and replace(self.overload.applied_to(base.overload), lane=normal.lane)
        return replace(normal, overload=heavy)

    @property
    def layouts(self) -> list[Layout]:
        """The finished deck, then its stages."""
        barrier, geometry = self.barrier, self.geometry
        centroid = barrier.width / 2 if barrier.centroid is None else barrier.centroid
        edge = Edge(barrier.width, barrier.weight, centroid, self.collision)
        return [Layout(0.0, geometry.width, geometry.supports, (edge, edge))]

    @property
    def analysis(self) -> str:
        return self.loads.analysis or self.standard.analysis

    @property
    def surfacing(self) -> tuple[float, float]:
        """The wearing surface and the services."""
        loads, code = self.loads, self.standard
        return (
            code.surfacing if loads.wearing_surface is None else loads.wearing_surface,
            code.services if loads.services is None else loads.services,
        )

    @property
    def roadway_needed(self) -> float:
        """The width in which the design vehicle can stand."""
        vehicle = self.design_vehicle
        return vehicle.gauge + 2 * max(vehicle.clearance, vehicle.overhang_clearance)

    def offered(self, choice: BarChoice) -> list[Bar]:
        """A grid's deepest bar is its main one, and the others cross it."""
        _, product = find_product(choice.product, self.products)
        if choice.size or not product.grid or len(product.sizes) < 2:
            return super().offered(choice)
        bars = sorted(
            (self.bar(choice, size.name) for size in product.sizes), key=lambda bar: bar.diameter
        )
        return bars[-1:] if isinstance(choice, MainLayer) else bars[:-1]

    def layer(self, mat: str) -> Layer:
        layer: Layer = getattr(self.bars, mat)
        return layer

    def choices(self) -> dict[str, BarChoice]:
        choices: dict[str, BarChoice] = {mat: self.layer(mat) for mat in MATS}
        if self.bars.top_extra:
            product = self.bars.top_main.product
            choices["top_extra"] = BarChoice(product=product, size=self.bars.top_extra.size)
        return choices


class PanelTable(Table):
    """One precast panel, which spans across the girders."""

    width: Annotated[float, Quantity(SPAN, "1.5 ft", "20 ft")] = Field(
        description="Along the bridge."
    )
    length: Annotated[float, Quantity(SPAN, "3 ft", "100 ft")] | None = Field(
        None, description="Across the bridge; the deck's whole width if left out."
    )
    shear_width: Annotated[float, Quantity(SPAN, "1 ft", "20 ft")] | None = Field(
        None, description="That carries a wheel's shear; one panel, up to a span, if left out."
    )


class Lifting(Table):
    """How a panel is lifted, and carried on supports at the same places."""

    method: Annotated[str, Choice("straps", "hoops")] = "straps"
    straps: Annotated[int, Number(2, MOST_STRAPS, whole=True)] | None = Field(
        None, description="How many; design picks it if left out."
    )
    positions: tuple[Annotated[float, Quantity(SPAN, "0 ft", "100 ft")], ...] | None = Field(
        None,
        min_length=2,
        max_length=MOST_STRAPS,
        description="Of the straps, from one end; the best even layout if left out.",
    )
    inset: Annotated[float, Quantity(LENGTH, "2 in", "300 in")] = default(
        "12 in", "Of the corner hoops, from each end and each side."
    )
    strength: ConcreteStrength = Field(description="Of the concrete when it is first lifted.")
    impact: _Impact = Field(1.5, description="On the weight when lifting; assumed.")
    transport_strength: ConcreteStrength | None = Field(
        None, description="Of the concrete when it travels; that at lifting if left out."
    )
    transport_impact: _Impact = Field(2.0, description="On the weight in transport; assumed.")


class PanelTables(DeckTables):
    """Those that a panel adds."""

    panel: PanelTable
    lifting: Lifting

    @property
    def panel_length(self) -> float:
        return self.panel.length or self.geometry.width
