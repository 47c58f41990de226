"""The moments between the girders by the coefficients of Boyd (1997), chapter 6."""

from collections.abc import Iterator
from functools import cached_property

from fiberdeck.analysis.interface import Amended, Analysis, Loading, Place
from fiberdeck.formula import Source, Value, named
from fiberdeck.loads.combinations import Combination
from fiberdeck.loads.strips import COEFFICIENTS, coefficient_moment, effective_span, uniform_moment
from fiberdeck.units import SPAN


def uniform_dead_moments(
    analysis: Analysis, span: Value, divisor: float, source: Source
) -> list[Value]:
    """DC and DW as w S² over ``divisor``."""
    model = analysis.model
    titles = "Moment from the deck's weight", "Moment from surfacing and other dead load"
    return [
        named(uniform_moment(weight, model.b, span, divisor), symbol, title, source)
        for weight, symbol, title in zip(model.pressures(), ("M_DC", "M_DW"), titles, strict=True)
    ]


class Coefficients(Amended):
    """On the longest span, and the same for both signs of moment."""

    def __init__(self, base: Analysis, flange: float) -> None:
        super().__init__(base)
        self._flange = flange

    @cached_property
    def _loading(self) -> Loading:
        model, vehicle = self.model, self.model.traffic["normal"].vehicle
        span = effective_span(model.note("S_g", max(model.section.spans), SPAN), self._flange)
        continuous = len(model.section.supports) > 2
        dead, surfacing = uniform_dead_moments(self, span, 10 if continuous else 8, COEFFICIENTS)
        live = coefficient_moment(
            0.8 if continuous else 1, span, vehicle.wheel, vehicle.impact, model.b
        )
        return Loading(dead, surfacing, live, where=model.frame.staged("the longest span"))

    def moment(self, place: Place, combination: Combination) -> Loading:
        between = place in ("positive", "negative")
        return self._loading if between else self.base.moment(place, combination)

    def assumptions(self) -> Iterator[str]:
        yield (
            "Between the girders the moments come from the coefficients in Boyd's chapter 6, the "
            "same for positive and negative moment, without the barriers."
        )
