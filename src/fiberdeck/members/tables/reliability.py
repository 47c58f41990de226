"""The ``[reliability]`` table of a design file. Whatever it leaves out has a default."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fiberdeck.errors import bad_input
from fiberdeck.schema import Choice, Number, Quantity, Table
from fiberdeck.units import LENGTH

FEWEST_SAMPLES, MOST_SAMPLES = 1000, 10_000_000
DISTRIBUTIONS = ("normal", "lognormal", "gumbel")


class Statistic(Table):
    """The real value over the nominal one."""

    bias: Annotated[float, Number(0.2, 5)] | None = Field(
        None, description="Mean of the real value over the nominal."
    )
    cov: Annotated[float, Number(0, 0.6)] | None = Field(
        None, description="Coefficient of variation, such as 0.15; 0 fixes it."
    )
    distribution: Annotated[str, Choice(*DISTRIBUTIONS)] | None = None
    source: Annotated[str, Field(max_length=200)] = Field("", description="For the report.")


class ModelStatistic(Statistic):
    """Test over predicted strength, at measured material strengths and with no factors."""

    cov: Annotated[float, Number(0.01, 0.6)] | None = Field(
        None, description="Coefficient of variation, such as 0.15."
    )


class Placing(Table):
    """The real effective depth less the drawn one."""

    mean: Annotated[float, Quantity(LENGTH, "-25 mm", "25 mm")] | None = None
    deviation: Annotated[float, Quantity(LENGTH, "0 mm", "30 mm")] | None = Field(
        None, description="Standard deviation."
    )
    source: Annotated[str, Field(max_length=200)] = Field("", description="For the report.")


class ReliabilityTable(Table):
    """For the reliability command."""

    target: Annotated[float, Number(1, 6)] | None = Field(
        None, description="The index that the resistance factor is found for. Default: 3.5."
    )
    samples: Annotated[int, Number(FEWEST_SAMPLES, MOST_SAMPLES, whole=True)] = Field(
        100_000, description="Samples for each limit state."
    )
    seed: Annotated[int, Number(0, 999_999_999, whole=True)] = 0
    years: Annotated[int, Number(1, 200, whole=True)] | None = Field(
        None, description="The reference period of your own live-load statistics."
    )
    retention: Annotated[float, Number(0.3, 1)] | None = Field(
        None, description="Share of its strength that FRP keeps. Default: CE; new bars have 1."
    )
    concrete_strength: Statistic | None = None
    frp_strength: Statistic | None = Field(
        None, description="Of new bars, over the guaranteed strength."
    )
    frp_modulus: Statistic | None = None
    steel_strength: Statistic | None = None
    depth: Placing | None = None
    dead: Statistic | None = None
    surfacing: Statistic | None = None
    live: Statistic | None = Field(
        None, description="The maximum live load in the period, with impact."
    )
    overload: Statistic | None = Field(None, description="New Zealand: the maximum HO load.")
    analysis: Statistic | None = Field(None, description="Real over calculated moment or shear.")
    crushing_model: ModelStatistic | None = None
    rupture_model: ModelStatistic | None = None
    shear_model: ModelStatistic | None = None
    stirrup_model: ModelStatistic | None = None
    punching_model: ModelStatistic | None = None
    splice_model: ModelStatistic | None = Field(None, description="Punching at a grid's splice.")
    steel_flexure_model: ModelStatistic | None = None
    steel_shear_model: ModelStatistic | None = None
    steel_punching_model: ModelStatistic | None = None

    @model_validator(mode="after")
    def _period_has_its_load(self) -> Self:
        if self.years and not (self.live and self.live.bias):
            raise bad_input(
                "reliability.years",
                "The default live load holds only for its own period.",
                "Give the bias of the maximum live load in your period: live = { bias = 1.2 }.",
            )
        return self
