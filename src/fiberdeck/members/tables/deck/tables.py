"""The tables of a deck or of a precast panel, and what they describe."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, PrivateAttr

from fiberdeck.codes.decks import DECK_CODES, DeckCode
from fiberdeck.codes.empirical import has_end_zones
from fiberdeck.loads.vehicles import PEDESTRIANS, VEHICLES, Vehicle
from fiberdeck.materials.bars import Bar
from fiberdeck.materials.catalogue import find_product
from fiberdeck.members.tables.compare import METHODS, Compare
from fiberdeck.members.tables.deck.bars import ADDED, MATS, DeckBars, Layer, MainLayer, Pier
from fiberdeck.members.tables.deck.edges import (
    MOST_STAGES,
    SIDES,
    Barrier,
    Collision,
    EdgeBarrier,
    EdgeCollision,
    Stage,
    TemporaryBarrier,
)
from fiberdeck.members.tables.deck.geometry import Geometry
from fiberdeck.members.tables.deck.layout import Edge, Feature, Layout
from fiberdeck.members.tables.deck.loads import (
    MOST_PERMITS,
    MOST_RAISED,
    Loads,
    Median,
    Permit,
    Sidewalk,
    VehicleTable,
)
from fiberdeck.members.tables.deck.panel import Lifting, PanelTable
from fiberdeck.members.tables.deck.plate import LONGEST_PLATE, PlateTable
from fiberdeck.members.tables.deck.rating import RatingTable
from fiberdeck.members.tables.member import BarChoice, Member
from fiberdeck.schema import Choice, default
from fiberdeck.units import FOOT

_ASSUMED_LENGTH = {"us": 100 * FOOT, "si": 30_000.0}


def _edge(barrier: EdgeBarrier | TemporaryBarrier, collision: EdgeCollision | None) -> Edge:
    face = barrier.width or 0.0
    centroid = face / 2 if barrier.centroid is None else barrier.centroid
    temporary = isinstance(barrier, TemporaryBarrier)
    line_load = isinstance(barrier, EdgeBarrier) and barrier.line_load
    continuous = isinstance(barrier, EdgeBarrier) and barrier.continuous and face > 0
    hit = collision if face else None
    return Edge(face, barrier.weight or 0.0, centroid, hit, line_load, temporary, continuous)


class DeckTables(Member):
    """The tables of a deck, before the rules between their values."""

    kind: Annotated[str, Choice("deck")]
    code: Annotated[str, Choice(*DECK_CODES)] = Field(
        description=f"The standard: {', '.join(DECK_CODES)}."
    )
    method: Annotated[str, Choice(*METHODS)] = Field(
        "strip",
        description="strip checks the bars against the moments. empirical gives the bars between "
        "the girders by AASHTO's fixed areas, if the deck meets the conditions.",
    )
    geometry: Geometry
    loads: Loads = default({})
    vehicle: VehicleTable = default({})
    overload: VehicleTable = default({}, "New Zealand: changes to the HO vehicle.")
    barrier: Barrier = Field(description='Without one, give width = "0 in" and weight = "0 klf".')
    collision: Collision | None = None
    sidewalks: tuple[Sidewalk, ...] = Field((), max_length=MOST_RAISED)
    medians: tuple[Median, ...] = Field((), max_length=MOST_RAISED)
    permits: tuple[Permit, ...] = Field((), max_length=MOST_PERMITS)
    stages: tuple[Stage, ...] = Field((), max_length=MOST_STAGES)
    pier: Pier | None = None
    plate: PlateTable = default({})
    bars: DeckBars
    compare: Compare | None = None
    rating: RatingTable | None = None

    _rated: tuple[Vehicle, Mapping[str, float]] | None = PrivateAttr(None)

    def rated(self, vehicle: Vehicle, losses: Mapping[str, float]) -> Self:
        """A copy under this vehicle, whose top and bottom bars have lost these shares of area."""
        deck = self.model_copy()
        deck._rated = vehicle, losses
        return deck

    def remaining(self, layer: str, bar: Bar) -> Bar:
        lost = self._rated[1][layer.partition("_")[0]] if self._rated else 0
        return replace(bar, area=bar.area * (1 - lost)) if lost else bar

    @property
    def standard(self) -> DeckCode:
        return self.book.applied(DECK_CODES[self.code])

    @property
    def unit_weight(self) -> float:
        return self.concrete.weight or self.standard.unit_weight or super().unit_weight

    @property
    def design_vehicle(self) -> Vehicle:
        if self._rated:
            return self._rated[0]
        vehicles = self.book.applied(VEHICLES)
        own = vehicles[self.standard.vehicle]
        if self.loads.vehicle == "custom":
            own = replace(own, name="Custom vehicle", overload=None, pressure=0.0)
        base = vehicles.get(self.loads.vehicle or "", own)
        normal = self.vehicle.applied_to(base)
        heavy = base.overload and replace(self.overload.applied_to(base.overload), lane=normal.lane)
        return replace(normal, overload=heavy) if heavy else normal

    @property
    def permit_vehicles(self) -> dict[str, Vehicle]:
        normal, permits = self.design_vehicle, enumerate(self.permits, start=1)
        return {f"permit-{n}": permit.beside(normal, n) for n, permit in permits}

    @property
    def given_length(self) -> float | None:
        return self.geometry.length or (self.plate.span if self.analysis == "plate" else None)

    @property
    def length(self) -> float:
        """Along the bridge; an assumed one where the file gives none."""
        return self.given_length or _ASSUMED_LENGTH[self.units]

    @property
    def plate_span(self) -> float:
        return self.plate.span or min(self.length, LONGEST_PLATE)

    @property
    def carried_ends(self) -> str:
        """How the ends are carried: free, supported or beam."""
        usual = "beam" if self.geometry.ends == "edge-beams" else "free"
        if self.analysis != "plate":
            return usual
        return self.plate.ends or ("beam" if self.plate.end_beam else usual)

    @property
    def open_panel(self) -> float | None:
        """The length along the bridge between open joints, where the deck has them."""
        return None

    @property
    def lacks_end_beam(self) -> bool:
        """Whether design has still to find its stiffness. A lone panel does not feel it."""
        alone = self.open_panel and not self.plate.girder_stiffness
        wanted = self.analysis == "plate" and self.carried_ends == "beam"
        return wanted and not (self.plate.end_beam or alone)

    def _features(self) -> Iterator[Feature]:
        for n, line in enumerate(self.loads.line, start=1):
            name, at = line.name or f"Line load {n}", line.at
            yield Feature("line", f"loads.line[{n}]", name, at, at, line.weight, line.type == "dw")
        for n, area in enumerate(self.loads.area, start=1):
            extent = area.start or 0.0, self.geometry.width if area.end is None else area.end
            name = area.name or f"Area load {n}"
            yield Feature("area", f"loads.area[{n}]", name, *extent, area.weight, area.type == "dw")
        for n, walk in enumerate(self.sidewalks, start=1):
            usual = self.book[PEDESTRIANS]["q"]
            crowd = usual if walk.pedestrians is None else walk.pedestrians
            key, name, extent = f"sidewalks[{n}]", walk.name or "Sidewalk", (walk.start, walk.end)
            yield Feature("sidewalk", key, name, *extent, walk.weight, False, crowd, walk.shielded)
        for n, median in enumerate(self.medians, start=1):
            key = f"medians[{n}]"
            name = median.name or "Median"
            at = (median.start + median.end) / 2
            yield Feature("median", key, name, median.start, median.end, median.weight)
            if median.barrier_weight:
                yield Feature("median barrier", key, name, at, at, median.barrier_weight)

    @property
    def layout(self) -> Layout:
        """The cross-section of the finished deck."""
        geometry, collision = self.geometry, self.collision
        left, right = (_edge(self.barrier.on(x), collision and collision.on(x)) for x in SIDES)
        features = tuple(self._features())
        return Layout(0.0, geometry.width, geometry.supports, (left, right), features)

    @property
    def layouts(self) -> list[Layout]:
        """The finished deck, then its stages."""
        layouts = [finished := self.layout]
        for n, stage in enumerate(self.stages, start=1):
            (first, last), edge = stage.girders, _edge(stage.barrier, stage.collision)
            name = stage.name or f"stage {n}"
            layouts.append(finished.staged(name, first, last, stage.overhang, edge))
        return layouts

    @property
    def has_end_zones(self) -> bool:
        """Whether the empirical method doubles its bars at the ends."""
        return self.method == "empirical" and has_end_zones(self.geometry.skew)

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
        for name, mat in ADDED.items():
            if added := getattr(self.bars, name):
                choices[name] = BarChoice(product=self.layer(mat).product, size=added.size)
        return choices


class PanelTables(DeckTables):
    """The tables that a panel adds to those of a deck."""

    panel: PanelTable
    lifting: Lifting

    @property
    def panel_length(self) -> float:
        return self.panel.length or self.geometry.width * self.geometry.stretch

    @property
    def open_joints(self) -> bool:
        return self.panel.joints == "open"

    @property
    def open_panel(self) -> float | None:
        return self.panel.width if self.open_joints else None
