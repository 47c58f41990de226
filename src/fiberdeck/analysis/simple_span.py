"""The Canterbury thesis's analysis: a simple span, whose moment the top bars must resist too."""

from collections.abc import Iterator
from dataclasses import replace

from fiberdeck.analysis.influence import Case, Sections
from fiberdeck.analysis.interface import Amended, Analysis, Deflection, Loading, Place, Region
from fiberdeck.analysis.model import CrossSection, DeadLoad, Frame
from fiberdeck.analysis.strip import StripAnalysis
from fiberdeck.formula import Value
from fiberdeck.loads.combinations import Combination


class _Span(StripAnalysis):
    unbounded = True

    def _sections(self, region: Region) -> Sections:
        return self.strip.positive

    def _standard_width(self, region: Region, span: Value, case: Case) -> Value:
        return super()._standard_width("positive", span, case)


class SimpleSpan(Amended):
    """The longest span under the greatest dead load. The overhang is that of ``base``."""

    def __init__(self, base: StripAnalysis) -> None:
        super().__init__(base)
        model, spans = base.model, base.model.section.spans
        longest = max(range(len(spans)), key=lambda n: round(spans[n], 3))
        span, self._where = spans[longest], model.frame.span_name(longest)
        dead, surfacing = model.pressures()
        alone = replace(
            model,
            section=CrossSection((0.0, span), span, 0.0, 0.0, ((0.0, span),)),
            dead=[
                DeadLoad(0.0, span, dead),
                DeadLoad(0.0, span, surfacing, True, name="Surfacing and services"),
            ],
            frame=Frame(scale=abs(model.frame.scale), measured_from="the support"),
        )
        self._span = _Span(alone, base.widths)

    def moment(self, place: Place, combination: Combination) -> Loading:
        if place not in ("positive", "negative"):
            return self.base.moment(place, combination)
        return replace(self._span.moment(place, combination), where=self._where)

    def deflection(self, region: Region, combination: Combination) -> Deflection:
        if region == "overhang":
            return self.base.deflection(region, combination)
        return replace(self._span.deflection(region, combination), where=self._where)

    def assumptions(self) -> Iterator[str]:
        yield (
            "Between the girders the deck is a simple span, as in the Canterbury thesis, and the "
            "negative moment is taken as equal to the positive one. The overhang is analysed as "
            "part of a continuous strip. Wheels are point loads."
        )

    def warnings(self, regions: list[Region]) -> Iterator[str]:
        yield from self._span.warnings([region for region in regions if region != "overhang"])
        yield from self.base.warnings([region for region in regions if region == "overhang"])

    @property
    def drawn(self) -> Analysis:
        return self._span
