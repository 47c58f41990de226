"""The plate's answers to the checks: the worst station of a region, in the worst of its states."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fiberdeck.analysis.interface import (
    Analysis,
    Loading,
    Place,
    Profile,
    Region,
    Stretch,
    TwoWay,
    region_of,
)
from fiberdeck.analysis.model import SLACK, Extent
from fiberdeck.analysis.plate import stations
from fiberdeck.analysis.plate.aims import AIMS
from fiberdeck.analysis.plate.moving import Placing
from fiberdeck.analysis.plate.survey import Survey, Task, surveyed
from fiberdeck.formula import Value, named, plain
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.plates import on_the_bars
from fiberdeck.loads.traffic import first_greatest
from fiberdeck.mechanics.beam import Array
from fiberdeck.references import MECHANICS
from fiberdeck.units import MOMENT, RATIO, SPAN

Mask = NDArray[np.bool_]
UNCRACKED, CRACKED = "uncracked", "cracked"


class Spot(NamedTuple):
    """A station in one state of the plate, and one of its loadings."""

    state: str
    survey: Survey
    row: int
    station: int
    loading: int

    @property
    def x(self) -> float:
        return float(self.survey.x[self.station])

    @property
    def v(self) -> float:
        return self.survey.task.rows[self.row].v

    def placings(self, traffic: str) -> tuple[float, Sequence[Placing]]:
        return self.survey.placings(traffic, self.row, self.station, self.loading)


@dataclass(frozen=True)
class States:
    """The ``tasks`` by the name of their state, and those of the names that are ``designed`` for.

    ``panel`` says that the ends are the edges of panels with open joints. ``rules`` are the
    provisions that shaped the plate.
    """

    tasks: Mapping[str, Task]
    designed: Sequence[str]
    panel: bool = False
    rules: tuple[Value, ...] = ()


class PlateAnalysis(TwoWay):
    """``base`` is the strip, which still gives shear, deflection and a collision's moments.

    It answers for the rows of one ``zone``: for the main bars, or for the bars along the bridge
    ``within`` an extent.
    """

    def __init__(
        self,
        base: Analysis,
        states: States,
        zone: str = "interior",
        within: Extent | None = None,
    ) -> None:
        super().__init__(base)
        self.states, self._within, self.layer = states, within, int(within is not None)
        self.task, self._zone = states.tasks[UNCRACKED], zone
        self._rows = np.array([row.zone == zone for row in self.task.rows])
        self._scale, self._x = abs(self.model.frame.scale), np.array(self.task.stations)
        self._moment = cache(self._noted)

    @cached_property
    def ends(self) -> "PlateAnalysis":
        return PlateAnalysis(self.base, self.states, "end", self._within)

    def beyond(self, distance: float) -> "PlateAnalysis | None":
        """From the last row within the distance, which stands for the deck up to the next."""
        found = PlateAnalysis(self.base, self.states, "end", self._within)
        distances = self._distances()
        found._rows &= distances >= distances[distances <= distance + SLACK].max(initial=0)
        return found if found._rows.any() else None

    def _distances(self) -> Array:
        """Of each row from the nearer end."""
        length = self.task.plate.length
        return np.array([min(row.v, length - row.v) for row in self.task.rows]).round(6)

    def along(self, start: float, end: float) -> "PlateAnalysis":
        within = start * self._scale, end * self._scale
        return PlateAnalysis(self.base, self.states, self._zone, within)

    def _stations(self, place: Place) -> Mask:
        x, section = self._x, self.task.strip.section
        if self._within:
            return (x >= self._within[0] - SLACK) & (x <= self._within[1] + SLACK)
        outer, inner = stations.faces(section)[0]
        inside = x > inner - SLACK
        exterior = inside & (x <= stations.overhang_reach(section))
        found: dict[Place, Mask] = {
            # An overhang sags too, where it twists or a stiff barrier props it.
            "positive": x > SLACK,
            "negative": inside & ~exterior if (inside & ~exterior).any() else inside,
            "outer": np.abs(x - outer) < SLACK,
            "inner": exterior,
            "overhang": exterior | (np.abs(x - outer) < SLACK),
        }
        return found[place]

    def _surveys(self) -> dict[str, Survey]:
        return {name: surveyed(self.states.tasks[name]) for name in self.states.designed}

    def envelope(self, combination: Combination, layer: int, sign: int) -> Array:
        """A layer's design moment per width, by row and station, in the worst of the states."""
        found = [each.worst(combination, layer, sign).moment for each in self._surveys().values()]
        return np.asarray(np.maximum(np.max(found, axis=0), 0))

    def spot(self, place: Place, combination: Combination) -> Spot:
        """Where the combination's moment is greatest."""
        surveys, among = self._surveys(), np.outer(self._rows, self._stations(place))
        found = [s.worst(combination, self.layer, sign_of(place)) for s in surveys.values()]
        moments = np.where(among, [each.moment for each in found], -np.inf)
        state, row, station = map(
            int, np.unravel_index(first_greatest(moments.ravel()), moments.shape)
        )
        loading = int(found[state].loading[row, station])
        return Spot(*list(surveys.items())[state], row, station, loading)

    def _row_words(self, v: float) -> str:
        plate, units = self.task.plate, self.model.units
        if not self.states.panel and math.isclose(2 * v, plate.length):
            return "at mid-length"
        edge = min((0, *plate.joints, plate.length), key=lambda each: abs(each - v))
        words = "a panel's edge" if self.states.panel else "the end"
        if plate.skew and not self.states.panel:
            words = f"the end with the {'obtuse' if edge else 'acute'} corner"
        return f"{SPAN.show(abs(v - edge), units, 3)} from {words}"

    def _loading(self, spot: Spot, traffic: str, *moments: Value) -> Loading:
        model, x, frame = self.model, spot.x / self._scale, self.model.frame
        girder = model.girder_at(x)
        if x < model.section.supports[0]:
            across = frame.edge
        elif abs(x - model.section.supports[girder]) < model.section.offset + 0.01:
            across = frame.girder_name(girder)
        else:
            across = frame.span_name(model.span_at(x))
        state = [spot.state] * (len(self.states.tasks) > 1)
        where = ", ".join([across, self._row_words(spot.v), *state])
        wheels = {w.x / self._scale for p in spot.placings(traffic)[1] for w in p.wheels(0)}
        dead, surfacing, live = moments
        return Loading(dead, surfacing, live, frame.position(x), model.positions([*wheels]), where)

    def _traffic_words(self, spot: Spot, traffic: str) -> str:
        presence, placings = spot.placings(traffic)
        if not placings:
            return "No vehicle adds to it"
        names = ", ".join(f"{each.vehicle.name} {each.train.name}" for each in placings)
        wheels = [w.x / self._scale for each in placings for w in each.wheels(0)[:2]]
        return (
            f"{names} {self.model.wheel_words(wheels)}, with impact and a multiple presence "
            f"factor of {presence:g}"
        )

    def moment(self, place: Place, combination: Combination) -> Loading:
        return self._moment(place, combination)

    def _noted(self, place: Place, combination: Combination) -> Loading:
        spot, model, traffic = self.spot(place, combination), self.model, combination.traffic
        survey, at, note = spot.survey, (spot.row, spot.station), model.note
        weights = survey.worst(combination, self.layer, sign_of(place)).weights[at]
        factors = [note(f"k_{n}", k, RATIO) for n, k in zip(("x", "y", "xy"), weights, strict=True)]
        there = f"{model.place_words(spot.x / self._scale)} and {self._row_words(spot.v)}"
        vehicle, parts = model.traffic[traffic].vehicle, []
        clearance = (
            vehicle.overhang_clearance if region_of(place) == "overhang" else vehicle.clearance
        )
        truck = (
            *vehicle.settings(clearance),
            *(behind for _, behind in vehicle.axles),
            vehicle.source,
        )
        for symbol, title, moments in (
            ("DC", f"Deck and barriers, {there}, {spot.state}", survey.dead[0][at]),
            ("DW", "Surfacing and services", survey.dead[1][at]),
            ("LL", self._traffic_words(spot, traffic), survey.live[traffic][at][spot.loading]),
        ):
            using = (*self.states.rules, *(truck if symbol == "LL" else ()))
            M_x, M_y, M_xy = (
                note(f"M_{name}", plain(model.b) * moment, MOMENT, "", MECHANICS, using)
                for name, moment in zip(("x", "y", "xy"), moments, strict=True)
            )
            part = on_the_bars(factors[0], M_x, factors[1], M_y, factors[2], M_xy)
            parts.append(named(part, f"M_{symbol}", title))
        return self._loading(spot, traffic, *parts)

    def _greatest(self, place: Place, combination: Combination) -> Array:
        """On the design width, by row and station; zero outside the place."""
        moments = plain(self.model.b) * self.envelope(combination, self.layer, sign_of(place))
        return np.where(np.outer(self._rows, self._stations(place)), moments, 0)

    def from_the_end(self, place: Place, combination: Combination) -> tuple[Array, Array]:
        rows, distances = self.task.rows, self._distances()
        reach = distances[[row.zone == "interior" for row in rows]].min()
        kept = np.unique(distances[distances <= reach])
        moments = self._greatest(place, combination).max(axis=1)
        return kept, np.array([moments[distances == each].max() for each in kept])

    def profile(self, stretch: Stretch) -> Profile:
        """In the exterior span, the greatest hogging at each station or anywhere beyond it."""
        found = self.base.profile(stretch)
        if stretch != "exterior span":
            return found

        def envelope(combination: Combination) -> Array:
            hogging = self._greatest("inner", combination).max(axis=0)
            beyond = np.maximum.accumulate(hogging[::-1])[::-1]
            return np.asarray(
                beyond[np.searchsorted(self._x, found.stations * self._scale + 0.01) - 1]
            )

        return replace(found, envelope=envelope)

    def _live(self, state: str, rows: Mask, among: Mask, aim: int) -> Loading:
        """The greatest moment of an aim, square to the girders and before Wood-Armer."""
        survey, turn = surveyed(self.states.tasks[state]), math.cos(self.task.bars) ** 2
        numbers = survey.loadings("normal", int(AIMS[aim, 0]))
        moments = survey.live["normal"][:, :, numbers] @ AIMS[aim]
        moments = np.where(np.outer(rows, among)[..., None], moments, -1)
        row, station, n = np.unravel_index(first_greatest(moments.ravel()), moments.shape)
        found = int(row), int(station), int(numbers[n])
        title = "Live-load moment from the plate"
        live = self.model.note(
            "M_LL", plain(self.model.b) * turn * moments.max(), MOMENT, title, MECHANICS
        )
        return self._loading(Spot(state, survey, *found), "normal", 0.0, 0.0, live)

    def live_moments(self) -> Iterator[tuple[str, str, Loading]]:
        rows, length, section = self.task.rows, self.task.plate.length, self.task.strip.section
        v, point = np.array([row.v for row in rows]), np.array([not row.average for row in rows])
        middle = np.isclose(2 * v, length) & ~point
        first = np.isclose(np.minimum(v, length - v), rows[0].average / 2) & ~point
        at_faces = np.abs(np.subtract.outer(self._x, stations.faces(section))).min(axis=2) < SLACK
        overhangs = section.supports[0] > section.offset + SLACK
        interior = at_faces[:, int(overhangs or len(section.supports) > 2) :].any(axis=1)
        inside = self._x > stations.faces(section)[0, 1] - SLACK
        regions: dict[Region, Mask] = {
            "positive": inside,
            "negative": interior & inside,
            "overhang": at_faces[:, 0] & overhangs,
        }
        centre, end = "at mid-length", "at the end"
        if self.states.panel:
            centre, end = "at a panel's centre", "at a panel's edge"
        for state in (each for each in (UNCRACKED, CRACKED) if each in self.states.tasks):
            cracked = state == CRACKED
            for region, among in ((r, among) for r, among in regions.items() if among.any()):
                for id, words, these in (
                    (region, centre, middle),
                    (f"end-{region}", end, first),
                    *([(f"{region}-point", f"{centre}, not averaged", point)] * (not cracked)),
                ):
                    yield (
                        f"plate.{id}{'-cracked' * cracked}",
                        f"Live load by the plate, {region}, {words}{', cracked' * cracked}",
                        self._live(state, these, among, int(region != "positive")),
                    )

    def refined(self, place: Place, combination: Combination) -> tuple[float, float]:
        """The greatest design moment per width, and that at its station with a finer mesh."""
        spot, asked = self.spot(place, combination), (combination, self.layer, sign_of(place))
        finer = Survey(spot.survey.task.finer(spot.row, spot.station, combination.traffic))
        own = spot.survey.worst(*asked).moment[spot.row, spot.station]
        return max(float(own), 0.0), max(float(finer.worst(*asked).moment[0, 0]), 0.0)

    def assumptions(self) -> Iterator[str]:
        yield (
            "One-way shear, deflection and a collision's moments come from a continuous strip on "
            "rigid supports, and are not raised at the deck's ends."
        )


def sign_of(place: Place) -> int:
    return 1 if region_of(place) == "positive" else -1
