"""An owner's live-load moments, in place of those of another analysis."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

from fiberdeck.analysis.interface import (
    Amended,
    Analysis,
    Loading,
    Place,
    Profile,
    Region,
    Stretch,
    region_of,
)
from fiberdeck.analysis.model import Model
from fiberdeck.formula import Value, plain
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import LIVE_ALONE, Combination
from fiberdeck.references import GIVEN
from fiberdeck.units import MOMENT, MOMENT_PER_WIDTH


def under_traffic(model: Model, moment: Value, traffic: str) -> Value:
    """The design vehicle's moment as it is, or the share of it that acts in fatigue."""
    if traffic == "normal":
        return moment
    vehicle, repeated = (model.traffic[name].vehicle for name in ("normal", "fatigue"))
    return strips.fatigue_share(moment, vehicle.presence[0], vehicle.impact, repeated.impact)


def _total(combination: Combination, loading: Loading) -> float:
    return float(plain(combination.of(loading.dead, loading.surfacing, loading.live)))


class GivenMoments(Amended):
    """``moments`` are per width, with impact and multiple presence."""

    def __init__(self, base: Analysis, moments: Mapping[Region, float]) -> None:
        super().__init__(base)
        self._moments, self._live = moments, cache(self._noted)

    def _noted(self, region: Region, traffic: str) -> Value:
        model, title = self.model, "Live-load moment, with impact and multiple presence"
        moment = model.note("M_LL", self._moments[region] * plain(model.b), MOMENT, title, GIVEN)
        return under_traffic(model, moment, traffic)

    def _analysed(self, region: Region) -> float:
        return float(plain(self.base.moment(region, LIVE_ALONE).live) / plain(self.model.b))

    def moment(self, place: Place, combination: Combination) -> Loading:
        region, traffic = region_of(place), combination.traffic
        if region not in self._moments or traffic not in ("normal", "fatigue"):
            return self.base.moment(place, combination)
        dead = self.base.moment(place, replace(combination, live=0))
        given = replace(dead, live=self._live(region, traffic), wheels=())
        if not self.model.frame.stage:
            return given
        # The owner's moments are for the finished deck, and fewer girders give greater ones.
        analysed = self.base.moment(place, combination)
        return max(given, analysed, key=lambda each: _total(combination, each))

    def profile(self, stretch: Stretch) -> Profile:
        """A greater overhang moment raises the hogging beside the overhang in proportion."""
        found, given = self.base.profile(stretch), self._moments.get("overhang")
        if stretch != "exterior span" or not given or self._analysed("overhang") <= 0:
            return found
        share = max(given / self._analysed("overhang"), 1)
        return replace(found, live=lambda traffic: share * found.live(traffic))

    def assumptions(self) -> Iterator[str]:
        yield from self.base.assumptions()
        yield (
            "A live-load moment from the design file acts with the worst dead-load moment of its "
            "region. Deflection, shear, punching and any overload still come from the vehicle."
        )
        if self.model.frame.stage:
            yield "A stage takes the greater of the design file's moment and that of its analysis."

    def warnings(self, regions: list[Region]) -> Iterator[str]:
        yield from self.base.warnings(regions)
        if self.model.frame.stage:
            return
        for region in (region for region in regions if region in self._moments):
            given, analysed = self._moments[region], self._analysed(region)
            if not 0.75 * analysed <= given <= 2 * analysed:
                yours, ours = (
                    MOMENT_PER_WIDTH.show(x, self.model.units) for x in (given, analysed)
                )
                yield (
                    f"loads.live_{region}: {yours} is far from the {ours} of the analysis. Check "
                    "it."
                )
