"""The overhang when a vehicle hits the barrier, and how far its extra bars must run."""

from functools import cached_property, reduce

import numpy as np

from fiberdeck.codes import detailing
from fiberdeck.codes.check import PASSING, Limit, Resistance, at, not_checked
from fiberdeck.codes.rules import Items
from fiberdeck.codes.section import Section
from fiberdeck.formula import Value, formula, maximum, named, plain
from fiberdeck.formula.measures import Area, Force, Length, Ratio, Span, Stress
from fiberdeck.loads import collision
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.deck.details import anchorage
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.deck.strip import Sections
from fiberdeck.members.result import Amount, Group
from fiberdeck.references import ASSUMED, GEOMETRY, GIVEN, MECHANICS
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


@formula("f_fr", source=ASSUMED)
def _with_tension(f_M: Stress, N: Force, A_f: Area, f_f: Stress) -> Stress:
    """Stress to be developed, with the tension's part in full."""
    return f_M + (N / A_f) * (1 - f_M / f_f)


@formula("l_c", source=ASSUMED)
def _cut_off(x_0: Length, d: Length, d_b: Length, S: Span, x_s: Length, l_d: Length) -> Length:
    """Length of the extra bars inside the exterior girder's centre."""
    return maximum(x_0 + maximum(d, 15 * d_b, S / 20), x_s + l_d)


class Overhang:
    def __init__(self, slab: Slab) -> None:
        self.slab, self.note, self.table = slab, slab.note, slab.deck.collision
        self.rules = slab.rules("top_main")

    @cached_property
    def yield_lines(self) -> tuple[Value, Value] | None:
        """The pattern's length and the barrier's resistance, where the file describes it."""
        table = self.table
        if not (table and table.level and table.height and table.wall_moment):
            return None
        barrier = (
            self.note("L_t", collision.TEST_LEVELS[table.level].transverse_length, SPAN),
            collision.SEGMENT_FACTORS[table.segment],
            table.height,
            table.beam_moment,
            table.wall_moment,
            table.moment,
        )
        length = collision.critical_length(*barrier)
        return length, collision.barrier_resistance(length, *barrier)

    @cached_property
    def tension_per_width(self) -> Value:
        assert self.table
        if self.table.tension or not self.yield_lines:
            return self.note(
                "t", self.table.tension, LINE_LOAD, "Tension in the deck, per width", GIVEN
            )
        length, resistance = self.yield_lines
        return collision.deck_tension(resistance, length, self.table.height)

    def _resistance(self, section: Section) -> tuple[Value, Resistance]:
        """The nominal tension, and the strength with it."""
        tension, phi = collision.strip_tension(self.tension_per_width, self.slab.b), 0.3
        for _ in range(_ROUNDS):
            phi = plain(self.rules.resistance(section, plain(tension) / phi).phi)
        nominal = _nominal_tension(tension, phi)
        return nominal, self.rules.resistance(section, nominal)

    def _share(self, sections: Sections) -> Value:
        """Of the barrier's moment. It is whole at the barrier's face, even inside the girder."""
        at_face = self.slab.demands.strip.barrier_base.couple[0]
        if self.slab.deck.barrier.width >= self.slab.deck.geometry.supports[1] or at_face <= 0:
            return np.ones(len(sections.stations))
        return np.minimum(sections.couple / at_face, 1)

    def _collision_moments(self, sections: Sections) -> Value:
        assert self.table
        demands = self.slab.demands
        return self._share(sections) * self.table.moment * demands.width + sum(
            demands.dead_moments(sections)
        )

    def _transverse(self) -> Items:
        assert self.table
        slab, note = self.slab, self.note
        sections, section = slab.demands.strip.barrier_base, slab.sections["overhang"]
        station = int(np.argmax(self._collision_moments(sections)))
        M_c = note("M_c", self.table.moment, MOMENT_PER_WIDTH)
        share = note("alpha", self._share(sections)[station], RATIO)
        moment = collision.transverse_case(
            share, M_c, slab.b, *slab.demands.dead_at(sections, station)
        )
        tension, resistance = self._resistance(section)
        strength = _tensile_strength(section.bars.area, section.bars.strength)
        stress = detailing.needed_stress(resistance.bar_stress, moment, resistance.moment)
        stress = _with_tension(
            named(stress, "f_M"), tension, section.bars.area, resistance.bar_stress
        )
        name = "collision-anchorage", "Collision anchorage"
        anchored = anchorage(
            slab, "overhang", stress, slab.deck.barrier.width, "the barrier's face", name
        )
        title, source = "Collision, case 1", collision.SOURCE
        return [
            Limit(
                "collision", title, moment, resistance.moment, MOMENT, source, resistance=resistance
            ),
            Limit("collision-tension", f"{title} tension", tension, strength, FORCE, source),
            *anchored,
        ]

    def _vertical(self) -> Items:
        assert self.table
        table, slab, id, title = self.table, self.slab, "collision-vertical", "Collision, case 2"
        level = collision.TEST_LEVELS.get(table.level or "")
        force = table.vertical_force or (level and level.vertical)
        length = table.vertical_length or (level and level.vertical_length)
        if not force or not length:
            return [
                not_checked(
                    id, title, "Give collision.level, or the vertical force and its length."
                )
            ]
        sections = slab.demands.strip.overhang
        arm = self.note("X_v", max(sections.stations[0], 0), LENGTH)
        moment = collision.vertical_case(
            force, length, arm, slab.b, *slab.demands.dead_at(sections, 0)
        )
        resistance = self.rules.resistance(slab.sections["overhang"], 0.0)
        note = "Case 3, the wheel load at Strength I, is the overhang's flexure check."
        return [
            Limit(
                id,
                title,
                moment,
                resistance.moment,
                MOMENT,
                collision.SOURCE,
                note,
                resistance=resistance,
            )
        ]

    def group(self) -> Group:
        if self.table is None:
            reason = "Add a [collision] table with the barrier's strength to have it checked."
            items: Items = [not_checked("collision", "Barrier collision", reason)]
        else:
            items = [*self._transverse(), *self._vertical()]
        items = at("overhang", self.slab.parts("overhang"), items)
        if "top_extra" not in self.slab.layers:
            return Group("Barrier collision", items)
        geometry, title = self.slab.deck.geometry, "From the girder's centre to the deck's middle"
        room = self.note("l_a", geometry.width / 2 - geometry.overhang, LENGTH, title, GEOMETRY)
        limit = Limit("cut-off", "Cut-off", self.cut_off, room, LENGTH, ASSUMED, detailing=True)
        items += at("top_extra", self.slab.parts("overhang"), [limit])
        return Group("Barrier collision and extra bars", items)

    def _needed_until(self) -> Value:
        """The first station at which the main bars alone pass the overhang's checks.

        If they never do, it is the middle of the deck, and the cut-off check fails.
        """
        slab, demands = self.slab.untraced(), self.slab.demands
        sections, section = demands.strip.exterior_span, slab.sections["negative"]
        across = (-1, *[1] * np.ndim(section.bars.area))

        def hogging(case: Combination) -> Value:
            live = demands.live_moments("overhang", case.traffic, sections) * self._given_share()
            return np.maximum(demands.combined_moments(case, sections, live), 0).reshape(across)

        moments = slab.demands.under(hogging)
        with np.errstate(all="ignore"):
            limits = self.rules.bending(section, moments)[1]
        enough = reduce(
            np.logical_and, (each.ratio <= PASSING for each in limits if isinstance(each, Limit))
        )
        enough = enough | (moments.strength == 0)
        if self.table:
            capacity = plain(self._resistance(section)[1].moment)
            enough = enough & (self._collision_moments(sections).reshape(across) <= capacity)
        index = np.where(enough.any(axis=0), enough.argmax(axis=0), len(sections.stations))
        return np.append(sections.stations, slab.deck.geometry.width / 2)[index]

    def _given_share(self) -> float:
        """An owner's overhang moment over the analysed one, where it is the greater."""
        demands = self.slab.demands
        given = demands.given_moment("overhang")
        analysed = demands.live_moments("overhang", "normal", demands.strip.overhang).max()
        return max(given * demands.width / analysed, 1) if given and analysed > 0 else 1.0

    @cached_property
    def cut_off(self) -> Value:
        slab, geometry, note = self.slab, self.slab.deck.geometry, self.note
        section = slab.sections["overhang"]
        bars, title = section.bars, "From the girder's centre to where the main bars suffice"
        length = detailing.development_length(
            self.rules, bars, slab.concrete, bars.strength, slab.concrete_below("top_main")
        )
        x_0 = note("x_0", self._needed_until() - geometry.overhang, LENGTH, title, MECHANICS)
        return _cut_off(
            x_0, section.d, bars.diameter, slab.demands.spacing, geometry.offset, length
        )

    @property
    def extra_length(self) -> Value:
        """Of one extra bar."""
        geometry = self.slab.deck.geometry
        reach = np.minimum(geometry.overhang + plain(self.cut_off), geometry.width / 2)
        return reach - detailing.END_COVER

    def details(self) -> dict[str, Amount]:
        details = {}
        if self.yield_lines:
            details["barrier.length"] = Amount.of(
                "Length of the barrier's yield lines", self.yield_lines[0], SPAN
            )
            details["barrier.resistance"] = Amount.of(
                "Resistance of the barrier", self.yield_lines[1], FORCE
            )
        if self.table:
            details["barrier.tension"] = Amount.of(
                "Tension in the deck", self.tension_per_width, LINE_LOAD
            )
        if "top_extra" in self.slab.layers:
            title = "Cut-off of the extra top bars, inside the exterior girder's centre"
            details["cut-off.top_extra"] = Amount.of(title, self.cut_off)
            details["length.top_extra"] = Amount.of("Length of an extra top bar", self.extra_length)
        return details
