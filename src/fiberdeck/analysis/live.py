"""Traffic on a strip: the effects of its wheels, spread over the width that carries them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fiberdeck.analysis.influence import Case, Sections
from fiberdeck.analysis.model import Model
from fiberdeck.analysis.station import Station
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import (
    Force,
    Inertia,
    Length,
    Modulus,
    Moment,
    Pressure,
    Ratio,
    Span,
)
from fiberdeck.loads import strips
from fiberdeck.loads.traffic import Envelope, worst_row
from fiberdeck.mechanics.beam import Array
from fiberdeck.references import MECHANICS
from fiberdeck.units import FORCE, LENGTH, MOMENT, RATIO

_PEDESTRIANS = "Pedestrians, wherever they add to it"


@formula("M_LL", source=MECHANICS)
def _moment_with_pedestrians(M_veh: Moment, m: Ratio, M_PL: Moment) -> Moment:
    """Live-load moment with the pedestrians, who count as a loaded lane."""
    return M_veh + m * M_PL


@formula("V_LL", source=MECHANICS)
def _live_shear(
    m: Ratio, IM: Ratio, C: Ratio, V_w: Force, b: Length, W_v: Span, V_q: Force
) -> Force:
    """Live-load shear on the width b; C is the load on a line of wheels over one wheel."""
    return (1 + IM) * (m * C * V_w * b / W_v + V_q)


@formula("V_LL", source=MECHANICS)
def _shear_with_pedestrians(V_veh: Force, m: Ratio, V_PL: Force) -> Force:
    """Live-load shear with the pedestrians, who count as a loaded lane."""
    return V_veh + m * V_PL


@formula("Delta", source=MECHANICS)
def _under_wheels(
    gamma_LL: Ratio, alpha: Ratio, P_LL: Force, S: Span, E_c: Modulus, I_e: Inertia
) -> Length:
    """Live-load deflection."""
    return gamma_LL * alpha * P_LL * S**3 / (E_c * I_e)


@formula("Delta", source=MECHANICS)
def _with_pressure(
    Delta_w: Length,
    gamma_LL: Ratio,
    IM: Ratio,
    alpha_q: Ratio,
    q: Pressure,
    b: Length,
    S: Span,
    E_c: Modulus,
    I_e: Inertia,
) -> Length:
    """Live-load deflection, with the uniform load."""
    return Delta_w + gamma_LL * (1 + IM) * alpha_q * q * b * S**4 / (E_c * I_e)


@dataclass(frozen=True)
class Live:
    """One case of traffic at some sections. ``widths`` carry a wheel at each station."""

    model: Model
    sections: Sections
    case: Case
    widths: Array

    @cached_property
    def _crowd(self) -> Array:
        return self.model.crowd * self.sections.pedestrians(self.case)

    @cached_property
    def _walkers(self) -> Array:
        return np.asarray(plain(self.model.b) * self._crowd)

    @cached_property
    def _uniform(self) -> Array:
        pressure = self.case.traffic.vehicle.pressure
        lanes = self.sections.lanes(self.case) if pressure else np.zeros(len(self.widths))
        return np.asarray(pressure * plain(self.model.b) * lanes)

    @cached_property
    def envelope(self) -> Envelope:
        if not self.case.walkways:
            return self.sections.wheels(self.case)
        as_wheels = self.widths / (1 + self.case.traffic.vehicle.impact)
        if self.model.crowd != 1:
            return worst_row(
                self.case.traffic, self.sections.rows(self.case), self._crowd * as_wheels
            )
        return self.sections.wheels(self.case, self._crowd * as_wheels)

    @cached_property
    def effects(self) -> Array:
        """At each station, on the design width, with impact and multiple presence."""
        found, impact = self.envelope, self.case.traffic.vehicle.impact
        vehicles = strips.live_moment_with_pressure(
            found.presence, impact, found.effect, plain(self.model.b), self.widths, self._uniform
        )
        return np.asarray(_moment_with_pedestrians(vehicles, found.presence, self._walkers))

    @cached_property
    def _using(self) -> tuple[Value, ...]:
        """The vehicle as the model has it, since a cached strip may hold an equal one."""
        own = self.case.traffic.vehicle
        vehicle = next((t.vehicle for t in self.model.traffic.values() if t.vehicle == own), own)
        return *vehicle.settings(self.sections.clearance(vehicle)), *self.model.rules

    def wheels(self, station: int) -> tuple[float, ...]:
        return self.envelope.wheels_at(station)

    def station(self, station: int) -> Station:
        """For a moment."""
        model, sections = self.model, self.sections
        return Station(
            model.section,
            model.frame,
            float(sections.stations[station]),
            sections.sign,
            len(model.section.supports) == 2 and sections is sections.strip.negative,
            model.dead,
            plain(model.b),
            self.case.traffic,
            self.wheels(station),
            float(self.envelope.effect[station]),
        )

    def _with_walkers(self, moment: Value, m: Value, station: int) -> Value:
        if not self.case.walkways:
            return moment
        walkers = self.model.note("M_PL", self._walkers[station], MOMENT, _PEDESTRIANS, MECHANICS)
        return _moment_with_pedestrians(named(moment, "M_veh"), m, walkers)

    def moment(self, station: int, width: Value, name: str) -> Value:
        """One station's, as the calculation shows it. ``name`` is that of the vehicle."""
        model, note, vehicle = self.model, self.model.note, self.case.traffic.vehicle
        wheels, place = self.wheels(station), model.place_words(self.sections.stations[station])
        title = (
            f"{name} {model.wheel_words(wheels)}, for the section {place}"
            if wheels
            else f"No {name} wheel adds to the moment {place}"
        )
        m = note("m", self.envelope.presence[station], RATIO)
        M_w = note("M_w", self.envelope.effect[station], MOMENT, title, vehicle.source, self._using)
        if not vehicle.pressure:
            moment = strips.live_moment(m, vehicle.impact, M_w, model.b, width)
        else:
            title = "Uniform live load wherever it adds to the moment"
            M_q = note("M_q", self._uniform[station], MOMENT, title, MECHANICS)
            moment = strips.live_moment_with_pressure(m, vehicle.impact, M_w, model.b, width, M_q)
        return self._with_walkers(moment, m, station)

    def shear(self, station: int, load: float, width: Value) -> Value:
        """With so many wheels in a line on ``width``."""
        model, note, vehicle = self.model, self.model.note, self.case.traffic.vehicle
        title = f"{vehicle.name} {model.wheel_words(self.wheels(station))}"
        V_w = note("V_w", self.envelope.effect[station], FORCE, title, vehicle.source, self._using)
        m = note("m", self.envelope.presence[station], RATIO)
        shear = _live_shear(m, vehicle.impact, load, V_w, model.b, width, self._uniform[station])
        if not self.case.walkways:
            return shear
        walkers = note("V_PL", self._walkers[station], FORCE, _PEDESTRIANS, MECHANICS)
        return _shear_with_pedestrians(named(shear, "V_veh"), m, walkers)

    def sags(self, spans: Array) -> Array:
        """Proportional to each station's deflection over its span, without the lanes' load."""
        return np.asarray(
            (self.effects - (1 + self.case.traffic.vehicle.impact) * self._uniform) / spans
        )

    def deflection(
        self, station: int, width: Value, factor: float, stiffness: Sequence[Value]
    ) -> Value:
        """``stiffness`` holds the span, the concrete's modulus and the inertia."""
        model, note, vehicle = self.model, self.model.note, self.case.traffic.vehicle
        span, m = plain(stiffness[0]), self.envelope.presence[station]
        wheels = model.wheel_words(self.wheels(station))
        title = f"Deflection coefficient from the influence line, with {wheels}"
        alpha = self.envelope.effect[station] / (vehicle.wheel * span**3)
        load = strips.wheel_on_strip(m, vehicle.impact, vehicle.wheel, model.b, width)
        total = _under_wheels(
            factor, note("alpha", alpha, RATIO, title, MECHANICS, self._using), load, *stiffness
        )
        crowd = max((walk.pressure for walk in self.case.walkways), default=0)
        for name, pressure, impact, effect in (
            ("uniform load", vehicle.pressure, vehicle.impact, self._uniform[station]),
            ("pedestrians, with multiple presence", crowd, 0, m * self._walkers[station]),
        ):
            if pressure:
                alpha = effect / (pressure * plain(model.b) * span**4)
                title = f"Deflection coefficient of the {name}"
                alpha = note("alpha_q", alpha, RATIO, title, MECHANICS)
                before = named(total, "Delta_w", "Deflection under the wheels")
                total = _with_pressure(before, factor, impact, alpha, pressure, model.b, *stiffness)
        return total


@dataclass(frozen=True)
class EdgeLoad(Live):
    """The line load inside a continuous barrier, in place of the wheels on the overhang."""

    @cached_property
    def _position(self) -> float:
        return self.case.roadways[0][0] + strips.EDGE_LOAD["e"]

    @cached_property
    def _arms(self) -> Array:
        return np.maximum(self.sections.unit(self._position, self._position), 0)

    @cached_property
    def effects(self) -> Array:
        model, traffic = self.model, self.case.traffic
        m = traffic.rows[0][0]
        line = strips.edge_moment(
            m, traffic.vehicle.impact, model.edge_load, self._arms, plain(model.b)
        )
        return np.asarray(_moment_with_pedestrians(line, m, self._walkers))

    def wheels(self, station: int) -> tuple[float, ...]:
        return ()

    def moment(self, station: int, width: Value, name: str) -> Value:
        model, traffic = self.model, self.case.traffic
        title = f"Lever arm of the line load, which lies {model.place_words(self._position)}"
        arm = model.note("X_p", self._arms[station], LENGTH, title, MECHANICS)
        m = model.note("m", traffic.rows[0][0], RATIO)
        line = strips.edge_moment(m, traffic.vehicle.impact, model.edge_load, arm, model.b)
        return self._with_walkers(line, m, station)
