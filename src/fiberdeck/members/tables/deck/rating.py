"""The ``[rating]`` table of a deck's file, which only ``rate`` acts on."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Annotated, Any

from pydantic import Field, field_validator

from fiberdeck.errors import Problem
from fiberdeck.loads.vehicles import VEHICLES, Vehicle
from fiberdeck.members.tables.deck.loads import Wheels
from fiberdeck.members.tables.design_file import ConcreteStrength, Text, as_list
from fiberdeck.members.tables.member import Cover
from fiberdeck.references import GIVEN
from fiberdeck.schema import Number, Quantity, Table, default
from fiberdeck.units import FOOT, FORCE, LENGTH, SPAN, UNIT_WEIGHT

MOST_TRUCKS = 20
MOST_AXLES = 30
_TANDEM = 6 * FOOT
"""Two axles that are no further apart are tried together in one-way shear."""
_Loss = Annotated[float, Number(0, 0.9)]


class Truck(Wheels):
    """A vehicle of your own, with two wheels to an axle. What is left out is the standard's."""

    name: Text = Field(description="As it is named in the results, and by --vehicle.")
    axles: tuple[Annotated[float, Quantity(FORCE, "2 kN", "1000 kN")], ...] = Field(
        min_length=1, max_length=MOST_AXLES, description="The load on each axle, from the front."
    )
    spacings: tuple[Annotated[float, Quantity(SPAN, "0.5 m", "50 m")], ...] = Field(
        (), max_length=MOST_AXLES, description="Between neighbouring axles."
    )

    def vehicle(self, usual: Vehicle) -> Vehicle:
        """It keeps the same distance from its neighbours' wheels as the ``usual`` one does."""
        own: dict[str, Any] = {k: getattr(self, k) for k in Wheels.model_fields}
        own = {key: value for key, value in own.items() if value is not None}
        own.setdefault("lane", usual.lane + own.get("gauge", usual.gauge) - usual.gauge)
        own.setdefault("overhang_clearance", own.get("clearance", usual.overhang_clearance))
        own["fatigue_impact"] = min(usual.fatigue_impact, own.get("impact", 1))
        heaviest, places = max(self.axles), accumulate(self.spacings, initial=0.0)
        pairs = zip(pairwise(self.axles), self.spacings, strict=True)
        tandems = [(sum(loads) / 4, gap) for loads, gap in pairs if gap <= _TANDEM]
        return Vehicle(
            self.name,
            GIVEN,
            heaviest / 2,
            **{key: getattr(usual, key) for key in Wheels.model_fields} | own,
            tandem=max(tandems, key=lambda each: (each[0], -each[1]), default=None),
            axles=tuple((x / heaviest, at) for x, at in zip(self.axles, places, strict=True)),
        )


class RatingTable(Table):
    """The vehicles to rate, and how the deck differs today from its drawings."""

    vehicles: tuple[Text, ...] = Field(
        (),
        max_length=len(VEHICLES) + MOST_TRUCKS,
        description=f"Any of {', '.join(VEHICLES)}, or all. Default: the design vehicle. Your own "
        "trucks and the file's permit vehicles are rated too.",
    )
    trucks: tuple[Truck, ...] = Field((), max_length=MOST_TRUCKS)
    strength: ConcreteStrength | None = Field(None, description="Measured concrete strength.")
    top_cover: Cover | None = Field(
        None, description="As measured, from today's surface of the concrete under any overlay."
    )
    bottom_cover: Cover | None = Field(None, description="As measured.")
    thickness_loss: Annotated[float, Quantity(LENGTH, "0 in", "4 in")] = default(
        "0 in", "Lost from the top of the whole deck. It uses up any sacrificial layer first."
    )
    top_bar_loss: _Loss = Field(0, description='Share of the top bars\' area lost: 0.1 or "10 %".')
    bottom_bar_loss: _Loss = Field(0, description="Share of the bottom bars' area lost.")
    overlay: Annotated[float, Quantity(LENGTH, "0 in", "24 in")] = default(
        "0 in", "Overlay thickness. It adds weight to loads.wearing_surface, but no strength."
    )
    overlay_weight: Annotated[float, Quantity(UNIT_WEIGHT, "50 pcf", "200 pcf")] = default(
        "150 pcf", "Unit weight of the overlay."
    )
    condition: Annotated[float, Number(0.3, 1)] = Field(
        1, description="Condition factor, on the resistance in flexure, shear and punching."
    )

    _one_vehicle = field_validator("vehicles", mode="before")(as_list)

    def problems(self) -> Iterator[Problem]:
        for n, truck in enumerate(self.trucks, start=1):
            if len(truck.spacings) != (needed := len(truck.axles) - 1):
                cause = f"There must be one spacing fewer than axles, which makes {needed}."
                mend = "Give the distance from each axle to the next."
                yield Problem(f"rating.trucks[{n}].spacings", cause, mend)
