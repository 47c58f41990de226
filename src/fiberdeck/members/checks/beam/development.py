"""The anchorage of a beam's main bars wherever they are stressed, and their lap lengths."""

from collections.abc import Callable, Iterator
from functools import reduce

import numpy as np

from fiberdeck.codes import detailing
from fiberdeck.codes.beam_details import bonded_length, past_end_support
from fiberdeck.codes.check import Limit, at
from fiberdeck.formula import Value, formula, named, plain, select, take
from fiberdeck.formula.measures import Length, Modulus, Ratio, Stress
from fiberdeck.loads.traffic import first_greatest
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.members.checks.beam.body import REGIONS, Body
from fiberdeck.members.result import Amount, Group
from fiberdeck.models import bond
from fiberdeck.references import GEOMETRY, MECHANICS
from fiberdeck.units import LENGTH, MOMENT


@formula("l_a", source=GEOMETRY)
def _to_the_end(x: Length, l_e: Length) -> Length:
    """Length from the section to the nearer end of the bars."""
    return x + l_e


@formula("f_f", source=MECHANICS)
def _outer_stress(
    f_m: Stress, E_f: Modulus, d: Length, d_1: Length, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Stress:
    """Stress in the outer row at nominal strength."""
    return (f_m + E_f * epsilon_cu) * d_1 / d - E_f * epsilon_cu


def _greater(first: Value, second: Value) -> Value:
    """Whether the second is the greater by more than rounding."""
    return second > first + 1e-9 * np.abs(first)


class _Anchorage:
    """Of the bars that are in tension in one region. They run the whole length."""

    def __init__(self, body: Body, region: str) -> None:
        self.body, self.region, self.section = body, region, body.sections[region]
        face, self.sign = REGIONS[region]
        self.bars, demands = body.bars[face], body.demands
        self.moments, self.resistance, _ = body.bending[region]
        self.stress = self.resistance.bar_stress
        if rows := self.section.rows:
            mean = named(self.stress, "f_m")
            self.stress = _outer_stress(mean, self.bars.modulus, self.section.d, rows.depth)
        self.below = body.note("h_below", body.cast_below(face), LENGTH)
        beyond = body.beam.geometry.end_length - detailing.END_COVER
        self.beyond = body.note("l_e", beyond, LENGTH, using=[detailing.ENDS])
        self.envelope = demands.envelope(demands.bending[self.sign])
        self.reach = np.minimum(demands.stations, demands.supports[-1] - demands.stations)

    def length(self, stress: Value) -> Value:
        body = self.body
        return detailing.development_length(
            body.rules, self.bars, body.concrete, stress, self.below
        )

    def _length_for(self, moment: Value) -> Value:
        return self.length(detailing.needed_stress(self.stress, moment, self.resistance.moment))

    def _at(self, n: Value, among: Value = slice(None)) -> tuple[Value, Value]:
        """The factored moment at one of some stations, and the length of bar beyond it."""
        title = "Factored moment"
        if isinstance(n, int | np.integer):
            title += f", {self.body.demands.place(np.arange(len(self.reach))[among][n])}"
        moment = self.body.note("M_u", take(self.envelope[among], n), MOMENT, title, MECHANICS)
        return moment, _to_the_end(take(self.reach[among], n), self.beyond)

    def _other_sections(self) -> Iterator[tuple[int, Value]]:
        """Where the stress peaks besides at the greatest moment, and whether each place counts."""
        demands, spans = self.body.demands, self.body.beam.geometry.spans
        places = demands.supports[1:-1] if self.sign < 0 else demands.heavy_loads()
        stations = [int(np.abs(demands.stations - x).argmin()) for x in places]
        longest = np.inf
        for n in sorted(stations, key=lambda n: -self.envelope[n]):
            # A section with less moment and more bar than another cannot govern.
            if self.envelope[n] > 0 and self.reach[n] < longest:
                longest = self.reach[n]
                yield n, True
        if self.sign > 0 and len(spans) > 1:
            for number in (0, len(spans) - 1):
                n = first_greatest(np.where(demands.span(number), self.envelope, -np.inf))
                yield n, self.envelope[n] > plain(self.section.cracking_moment)

    def at_peaks(self, end_shear: Value) -> Limit:
        """The whole development length, with its minimum, at the peak that is worst off."""

        def worse(worst: tuple[Value, Value], other: tuple[int, Value]) -> tuple[Value, Value]:
            moment, available = self._at(other[0])
            needed = self._length_for(moment)
            governs = other[1] & _greater(
                plain(worst[0]) * plain(available), plain(needed) * plain(worst[1])
            )
            return select(governs, needed, worst[0]), select(governs, available, worst[1])

        x = self.reach[first_greatest(self.envelope)]
        if self.sign > 0:
            available = past_end_support(x, self.resistance.moment, end_shear, self.beyond)
        else:
            available = _to_the_end(x, self.beyond)
        greatest = self._length_for(self.moments.strength), available
        needed, available = reduce(worse, self._other_sections(), greatest)
        source = self.body.rules.development_source
        return Limit("development", "Development length", needed, available, LENGTH, source)

    def _bond_length(self, moment: Value, read: Callable[[Value], Value]) -> Value:
        """``read`` is `plain` where the moment is an array of stations."""
        bars, diameter = self.bars, read(self.bars.diameter)
        length = bond.development_length(
            detailing.needed_stress(read(self.stress), moment, read(self.resistance.moment)),
            read(self.body.concrete.strength),
            diameter,
            bond.bond_cover(read(bars.centre_cover), read(bars.spacing), diameter),
            bond.top_bar_factor(read(self.below)),
        )
        return named(length, "l_0")

    def along(self) -> Limit:
        """Bond alone, at the worst of all sections: a minimum length cannot hold near the ends."""
        order = np.lexsort((-self.envelope, self.reach))
        moments = self.envelope[order]
        stations = order[(moments >= np.maximum.accumulate(moments)) & (moments >= 0)]
        stations = stations if stations.size else order[-1:]
        first = stations.reshape(-1, *[1] * np.ndim(plain(self.resistance.moment)))
        room = np.maximum(self.reach[first] + plain(self.beyond), 1.0)
        worst = np.argmax(self._bond_length(self.envelope[first], plain) / room, axis=0)
        moment, available = self._at(worst, stations)
        light = self.body.beam.book[detailing.LIGHTWEIGHT]["C"]
        factor = light if self.body.concrete.lightweight else 1.0
        needed = bonded_length(factor, self._bond_length(moment, lambda value: value))
        source = bond.development_length.source
        return Limit("development-along", "Bond along the bars", needed, available, LENGTH, source)


def development(body: Body, end_shear: Value) -> Group:
    items = []
    for region in body.regions:
        bars = _Anchorage(body, region)
        items += at(region, [REGIONS[region][0]], [bars.at_peaks(end_shear), bars.along()])
    return Group("Development", items)


def length_details(body: Body) -> dict[str, Amount]:
    details = {}
    for region in body.regions:
        face, bars = REGIONS[region][0], _Anchorage(body, region)
        length = bars.length(bars.stress)
        details[f"development.{face}"] = Amount.of(f"Development length, {face} bars", length)
        details[f"lap.{face}"] = Amount.of(f"Lap length, {face} bars", body.rules.lap(length))
    return details
