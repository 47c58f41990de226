"""The factored moments in one half of a deck, by the analysis that its file asks for."""

from collections.abc import Callable, Iterable
from functools import reduce

from fiberdeck.analysis.aashto_table import AashtoTable
from fiberdeck.analysis.coefficients import Coefficients
from fiberdeck.analysis.given import GivenMoments
from fiberdeck.analysis.interface import Analysis, Loading, Place, Region
from fiberdeck.analysis.model import Model
from fiberdeck.analysis.simple_span import SimpleSpan
from fiberdeck.analysis.strip import StripAnalysis, Widths
from fiberdeck.codes.rules import Moments
from fiberdeck.formula import Traced, Value, formula, maximum, named, number, plain
from fiberdeck.formula.measures import Moment
from fiberdeck.formula.worked import lineage
from fiberdeck.loads.combinations import Combination, Combinations
from fiberdeck.members.checks.deck.halves import Half
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.load_case import load_case
from fiberdeck.references import MECHANICS
from fiberdeck.units import MOMENT

REGIONS: tuple[Region, ...] = ("positive", "negative", "overhang")
NO_MOMENT = 1e-6
"""Stands for none along a profile, in N-mm, since crack control divides by the stress."""


@formula("M_u", source=MECHANICS)
def _worse_moment(M_1: Moment, M_2: Moment) -> Moment:
    """The greater factored moment."""
    return maximum(M_1, M_2)


def analysis_of(slab: Slab, half: Half, model: Model) -> Analysis:
    deck = slab.deck
    code, loads = deck.standard, deck.loads
    widths = Widths(
        {region: getattr(loads, f"strip_width_{region}") for region in REGIONS},
        loads.strip_width,
        (code.strip_width, code.strip_width.provision) if code.strip_width else None,
    )
    strip = StripAnalysis(model, widths)
    analysis: Analysis = strip
    if deck.analysis == "simple-span":
        analysis = SimpleSpan(strip)
    elif deck.analysis == "aashto-table":
        analysis = AashtoTable(strip)
    elif deck.analysis == "plate":
        from fiberdeck.members.checks.deck.plate_model import plate_analysis

        analysis = plate_analysis(slab, half, strip)
    elif deck.analysis == "coefficients":
        analysis = Coefficients(strip, deck.geometry.flange * deck.geometry.stretch)
    given = {region: moment for region in REGIONS if (moment := getattr(loads, f"live_{region}"))}
    if model.frame.temporary:
        # An owner's overhang moment is for the finished overhang.
        given.pop("overhang", None)
    return GivenMoments(analysis, given) if given else analysis


class Demands:
    """Moments are on the design width, and never negative for the place that they are asked for."""

    def __init__(self, analysis: Analysis, combinations: Combinations, fatigue: bool) -> None:
        self.analysis, self.combinations, self._fatigue = analysis, combinations, fatigue
        self._moments: dict[tuple[Place, Combination], tuple[Value, Loading]] = {}

    def moment(self, place: Place, combination: Combination) -> tuple[Value, Loading]:
        """The combination's greatest moment, and what makes it up."""
        if (place, combination) not in self._moments:
            loading = self.analysis.moment(place, combination)
            symbol = f"M_{combination.symbol}"
            moment = combination.of(loading.dead, loading.surfacing, loading.live)
            moment = named(moment, symbol, combination.name, combination.source)
            if isinstance(moment, Traced):
                moment = load_case(
                    moment, loading.place(self.analysis.model.units), loading.station
                )
            if moment < 0:
                title = f"{combination.name}: the other face is in tension"
                moment = self.analysis.model.note(symbol, 0.0, MOMENT, title)
            self._moments[place, combination] = moment, loading
        return self._moments[place, combination]

    def strongest(self, place: Place) -> tuple[Value, Loading]:
        """Of the strength combinations."""
        found = (self.moment(place, case) for case in self.combinations.ultimate)
        return max(found, key=lambda each: plain(each[0]))

    def behind(self, place: Place, work: Iterable[Value]) -> Loading:
        """The loading of the greatest moment that some traced values were worked from."""
        used = {number(value) for value in lineage(work) if value.kind is MOMENT}
        found = [
            each
            for (own, _), each in self._moments.items()
            if own == place and plain(each[0]) in used
        ]
        return max(found or [self.strongest(place)], key=lambda each: plain(each[0]))[1]

    def moments(self, place: Place) -> Moments:
        return self.under(lambda combination: self.moment(place, combination)[0])

    def under(self, moment: Callable[[Combination], Value]) -> Moments:
        """The moments that a section is checked under, given that of each combination."""
        cases = self.combinations
        strength = reduce(
            lambda first, second: _worse_moment(named(first, "M_u1"), named(second, "M_u2")),
            map(moment, cases.ultimate),
        )
        others = (
            cases.service,
            cases.sustained,
            cases.fatigue if self._fatigue else None,
            cases.live,
        )
        return Moments(strength, *(None if case is None else moment(case) for case in others))
