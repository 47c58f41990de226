"""The moments between the girders by the coefficients of Boyd (1997), chapter 6."""

from collections.abc import Iterator
from functools import cached_property

from fiberdeck.analysis.interface import Amended, Analysis, Loading, Place
from fiberdeck.formula import Mark, Source, Value, formula, named
from fiberdeck.formula.measures import Foot, Kip, KipFoot, Length, Moment, Pressure, Ratio, Span
from fiberdeck.loads.combinations import Combination
from fiberdeck.references import BOYD
from fiberdeck.units import SPAN

_METHOD = BOYD.at("section 6.2.1", Mark.PRINTED)


@formula("S", source=_METHOD)
def effective_span(S_g: Span, b_f: Length) -> Span:
    """Effective span: between the flanges' edges, and half a flange."""
    return S_g - b_f / 2


@formula("M_D", source=_METHOD)
def dead_moment(w: Pressure, b: Length, S: Span, C: Ratio) -> Moment:
    """Dead-load moment."""
    return w * b * S**2 / C


@formula("M_LL", source=_METHOD)
def _live_moment(C: Ratio, S: Foot, P: Kip, I: Ratio, b: Foot) -> KipFoot:
    """Live-load moment with impact; C allows for continuity."""
    return C * (S + 2) / 32 * P * (1 + I) * b


def uniform_dead_moments(
    analysis: Analysis, span: Value, divisor: float, source: Source
) -> list[Value]:
    """DC and DW as w S² over ``divisor``."""
    model = analysis.model
    titles = "Moment from the deck's weight", "Moment from surfacing and other dead load"
    return [
        named(dead_moment(weight, model.b, span, divisor), symbol, title, source)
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
        dead, surfacing = uniform_dead_moments(self, span, 10 if continuous else 8, _METHOD)
        live = _live_moment(0.8 if continuous else 1, span, vehicle.wheel, vehicle.impact, model.b)
        return Loading(dead, surfacing, live, where=model.frame.staged("the longest span"))

    def moment(self, place: Place, combination: Combination) -> Loading:
        between = place in ("positive", "negative")
        return self._loading if between else self.base.moment(place, combination)

    def assumptions(self) -> Iterator[str]:
        yield (
            "Between the girders the moments come from the coefficients in Boyd's chapter 6, the "
            "same for positive and negative moment, without the barriers."
        )
