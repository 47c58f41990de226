"""An overhang when a vehicle hits its barrier."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from fiberdeck.analysis.interface import Profile
from fiberdeck.codes import deck_details, detailing
from fiberdeck.codes.check import Limit, Resistance, at, located, not_checked
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Section
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import Area, Force, Ratio, Stress
from fiberdeck.loads import collision
from fiberdeck.loads.traffic import first_greatest
from fiberdeck.mechanics.beam import Array
from fiberdeck.members.checks.deck.development import anchorage
from fiberdeck.members.checks.deck.side import Side
from fiberdeck.members.result import Amount
from fiberdeck.members.tables.deck.edges import EdgeCollision
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, MOMENT_PER_WIDTH, RATIO, SPAN

_ROUNDS = 4
"""Of finding the resistance factor that goes with the tension; each is on the safe side."""


@formula("N", source=MECHANICS)
def _nominal_tension(T: Force, phi: Ratio) -> Force:
    """Tension that the nominal strength must hold as well."""
    return T / phi


@formula("N_n", source=MECHANICS)
def _tensile_strength(A_f: Area, f_fu: Stress) -> Force:
    """Strength of the top bars in tension alone."""
    return A_f * f_fu


class Impact:
    """The collision that ``table`` describes, on one side of the deck."""

    def __init__(self, side: Side, table: EdgeCollision) -> None:
        self.side, self.slab, self.note, self.table = side, side.slab, side.slab.note, table
        self.rules = side.slab.rules("top_main")
        self.forces = table.forces(side.slab.book)

    @cached_property
    def yield_lines(self) -> tuple[Value, Value] | None:
        """The pattern's length and the barrier's resistance, where the file describes it."""
        table = self.table
        if not (self.forces and table.height and table.wall_moment):
            return None
        barrier = (
            self.note("L_t", self.forces.transverse_length, SPAN),
            self.slab.book[collision.YIELD_LINES][f"K_{table.segment}"],
            table.height,
            table.beam_moment,
            table.wall_moment,
            table.moment,
        )
        length = collision.critical_length(*barrier)
        return length, collision.barrier_resistance(length, *barrier)

    @cached_property
    def tension_per_width(self) -> Value:
        if self.table.tension or not self.yield_lines:
            title = "Tension in the deck, per width"
            return self.note("t", self.table.tension, LINE_LOAD, title, GIVEN)
        length, resistance = self.yield_lines
        return collision.deck_tension(resistance, length, self.table.height)

    @cached_property
    def _length(self) -> Value:
        """Of the barrier, whose actions the bars on the design width must hold."""
        stretch = self.slab.deck.geometry.stretch
        return self.slab.b if stretch == 1 else collision.skewed_width(self.slab.b, 1 / stretch)

    def resistance(self, section: Section) -> tuple[Value, Resistance]:
        """The nominal tension, and the strength with it."""
        tension, phi = collision.strip_tension(self.tension_per_width, self._length), 0.3
        for _ in range(_ROUNDS):
            phi = plain(self.rules.resistance(section, plain(tension) / phi).phi)
        nominal = _nominal_tension(tension, phi)
        return nominal, self.rules.resistance(section, nominal)

    def moments(self, profile: Profile) -> Array:
        whole = self.table.moment * plain(self._length)
        return np.asarray(profile.collision() * whole + profile.dead + profile.surfacing)

    def _transverse(self, profile: Profile, stations: list[int], thickness: float) -> Items:
        """At the worst of some stations that are of one thickness."""
        side, note, section = self.side, self.note, self.side.overhang_section(thickness)
        station = stations[first_greatest(self.moments(profile)[stations])]
        M_c = note("M_c", self.table.moment, MOMENT_PER_WIDTH)
        share = note("alpha", profile.collision()[station], RATIO)
        moment = collision.transverse_case(share, M_c, self._length, *profile.dead_at(station))
        tension, resistance = self.resistance(section)
        strength = _tensile_strength(section.bars.area, section.bars.strength)
        stress = detailing.needed_stress(resistance.bar_stress, moment, resistance.moment)
        stress = deck_details.stress_with_tension(
            named(stress, "f_M"), tension, section.bars.area, resistance.bar_stress
        )
        start = ("the barrier's face", "the outer design section", "the inner design section")
        embedment = float(profile.stations[stations[0]]), start[stations[0]]
        name = "collision-anchorage", "Collision anchorage"
        title, source = "Collision, case 1", collision.CASES
        found = [
            Limit(
                "collision", title, moment, resistance.moment, MOMENT, source, resistance=resistance
            ),
            Limit("collision-tension", f"{title} tension", tension, strength, FORCE, source),
            *anchorage(side, "top_main", section, stress, embedment, name),
        ]
        frame = side.half.frame
        return located(found, frame.position(profile.stations[station]), frame.edge)

    @cached_property
    def _vertical_force(self) -> tuple[Value, Value] | None:
        """With the length over which it acts."""
        force = self.table.vertical_force or (self.forces and self.forces.vertical)
        length = self.table.vertical_length or (self.forces and self.forces.vertical_length)
        return (force, length) if force and length else None

    def cases_in_the_span(
        self, profile: Profile, section: Section
    ) -> Iterator[tuple[Array, Value]]:
        """Of each case, the moments inside the exterior girder and the section's resistance."""
        yield self.moments(profile), self.resistance(section)[1].moment
        if self._vertical_force:
            arm = self.side.half.overhang * abs(self.side.half.frame.scale) * profile.collision()
            force, length = map(plain, self._vertical_force)
            dead = profile.dead, profile.surfacing
            moments = collision.vertical_case(force, length, arm, plain(self._length), *dead)
            yield moments, self.rules.resistance(section, 0.0).moment

    def _vertical(self) -> Items:
        side, id, title = self.side, "collision-vertical", "Collision, case 2"
        if not self._vertical_force:
            reason = "Give collision.level, or the vertical force and its length."
            return [replace(not_checked(id, title, reason), where=side.half.frame.edge)]
        half, profile = side.half, side.analysis.profile("design sections")
        limits: Items = []
        places = half.places("overhang")
        for station, place in enumerate((places[0], places[-1])):
            # The arm is square to the barrier, since the skew enters through the length. Inside the
            # girder the moment falls from that at its centre, as the barrier's own does.
            arm = np.clip(profile.stations[station], 0, half.overhang) * abs(half.frame.scale)
            if station:
                arm *= profile.collision()[station]
                id, title = f"{id}-inner", f"{title} at the inner design section"
            moment = collision.vertical_case(
                *self._vertical_force,
                self.note("X_v", arm, LENGTH),
                self._length,
                *profile.dead_at(station),
            )
            resistance = self.rules.resistance(side.section(place), 0.0)
            note = "Case 3, the wheel load at Strength I, is the overhang's flexure check."
            limit = Limit(id, title, moment, resistance.moment, MOMENT, collision.CASES, note)
            place_at = half.frame.position(profile.stations[station])
            limits += located([replace(limit, resistance=resistance)], place_at, half.frame.edge)
        return limits

    def items(self) -> Items:
        half, profile = self.side.half, self.side.analysis.profile("barrier")
        thicknesses = [*map(half.thickness_at, profile.stations[:2]), half.thickness]
        found: Items = []
        for thickness in dict.fromkeys(thicknesses):
            alike = [n for n, each in enumerate(thicknesses) if each == thickness]
            found += self._transverse(profile, alike, thickness)
        return at("overhang", self.side.parts("overhang"), [*found, *self._vertical()])

    def details(self) -> dict[str, Amount]:
        details = {}
        if self.yield_lines:
            length, resistance = self.yield_lines
            details["barrier.length"] = Amount.of(
                "Length of the barrier's yield lines", length, SPAN
            )
            details["barrier.resistance"] = Amount.of(
                "Resistance of the barrier", resistance, FORCE
            )
        tension = Amount.of("Tension in the deck", self.tension_per_width, LINE_LOAD)
        return details | {"barrier.tension": tension}
