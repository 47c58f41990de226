"""The ``[compare]`` table of a deck's file, which only ``compare`` acts on."""

from typing import Annotated

from pydantic import Field

from fiberdeck.members.tables.member import Cover, QuantityOrRange
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import LENGTH, UNIT_WEIGHT, Kind

ALTERNATIVES = ("steel", "hybrid", "frp", "lightweight")
METHODS = ("strip", "empirical")
MOST_YEARS = 200
MOST_REPAIRS = 50

_Years = Annotated[int, Number(1, MOST_YEARS, whole=True)]
_AreaPrice = Annotated[float, Quantity(Kind("price per area", "/ft2", "/m2"), "0 /m2", "1e9 /m2")]
_Thickness = Annotated[float | tuple[float, float], QuantityOrRange(LENGTH, "3 in", "24 in")]


class Repair(Table):
    """Work on the deck, at today's prices. It starts again with each new deck."""

    age: _Years = Field(description="The deck's age in years at the first repair.")
    every: _Years | None = Field(None, description="Years between repeats; once if left out.")
    cost: _AreaPrice = Field(description='Per area of deck, such as "8 /ft2".')


class Mat(Table):
    """The top or the bottom bars of an alternative."""

    product: str | None = Field(None, description="A name from [products] or from the catalogue.")
    cover: Cover | None = Field(None, description="Clear cover from the finished face.")


class Alternative(Table):
    """How one alternative is built, and how it lasts."""

    top: Mat = default({})
    bottom: Mat = default({})
    thickness: _Thickness | None = Field(None, description="In place of compare.thickness.")
    life: _Years | None = Field(None, description="Years until the deck is replaced.")
    removal: _AreaPrice = default(
        "0 /m2", "What a replacement costs beyond the new deck: demolition, traffic control."
    )
    repairs: tuple[Repair, ...] = Field((), max_length=MOST_REPAIRS)


class LightweightAlternative(Alternative):
    """FRP in lightweight concrete."""

    weight: Annotated[float, Quantity(UNIT_WEIGHT, "85 pcf", "135 pcf")] | None = Field(
        None, description="Unit weight with the bars. Default: the file's, or an assumed 125 pcf."
    )


class Compare(Table):
    """Only compare uses this table. It takes the prices in [prices]."""

    alternatives: tuple[Annotated[str, Choice(*ALTERNATIVES)], ...] = Field(
        ALTERNATIVES, min_length=1, max_length=4, description="The first is the baseline."
    )
    methods: tuple[Annotated[str, Choice(*METHODS)], ...] | None = Field(
        None,
        min_length=1,
        max_length=2,
        description="Each alternative is designed by each of these. Default: strip, and empirical "
        "too if that is the file's method.",
    )
    thickness: _Thickness | None = Field(
        None, description="One value or a range, in place of geometry.thickness."
    )
    years: _Years | None = Field(None, description="The period over which costs are summed.")
    discount_rate: Annotated[float, Number(0, 0.2)] | None = Field(
        None, description='Real annual rate, such as 0.03 or "3 %".'
    )
    example: bool = Field(False, description="True marks every cost as an example.")
    steel: Alternative = default({})
    hybrid: Alternative = default({})
    frp: Alternative = default({})
    lightweight: LightweightAlternative = default({})

    def alternative(self, name: str) -> Alternative:
        """``name`` may end in a method, as in "steel-strip"."""
        found: Alternative = getattr(self, name.partition("-")[0])
        return found
