"""Bars in place: one choice of them for a check, or arrays of candidates for a search."""

from dataclasses import dataclass

from fiberdeck.codes.concrete import ConcreteRules
from fiberdeck.codes.rules import Rules
from fiberdeck.codes.section import Bars, Concrete
from fiberdeck.formula import Tracer, Value, formula, named
from fiberdeck.formula.measures import Area, Length
from fiberdeck.materials.bars import MATERIALS, Bar
from fiberdeck.members.tables.design_file import ConcreteTable
from fiberdeck.members.tables.member import Prices
from fiberdeck.references import GEOMETRY, GIVEN
from fiberdeck.units import AREA, LENGTH, MODULUS, STRESS, UNIT_WEIGHT


@formula("A_f", source=GEOMETRY)
def area_on_width(A_b: Area, b: Length, s: Length) -> Area:
    """Area of bars on the width b."""
    return A_b * b / s


@dataclass(frozen=True)
class Placed:
    """``rate`` is what a length of the bar costs: its price, or without prices its volume."""

    material: str
    grid: bool
    diameter: Value
    area: Value
    strength: Value
    modulus: Value
    unit_weight: float
    rate: Value
    spacing: Value

    @classmethod
    def one(cls, bar: Bar, spacing: Value, prices: Prices | None) -> "Placed":
        numbers = bar.diameter, bar.area, bar.strength, bar.modulus, bar.unit_weight
        return cls(bar.material, bar.grid, *numbers, rate(bar, prices), spacing)

    @property
    def steel(self) -> bool:
        return MATERIALS[self.material].steel

    def noted(self, note: Tracer) -> tuple[Value, Value, Value]:
        """The diameter, the area of one bar and the spacing, as a calculation names them."""
        return (
            note("d_b", self.diameter, LENGTH),
            note("A_b", self.area, AREA),
            note("s", self.spacing, LENGTH),
        )

    def as_bars(
        self,
        rules: Rules,
        note: Tracer,
        name: str,
        area: Value,
        diameter: Value,
        spacing: Value,
        cover: Value,
    ) -> Bars:
        """The layer as a standard sees it. ``name`` says which it is, in the report."""
        symbol = "s" if self.steel else "f"
        guaranteed = note("f_y" if self.steel else "f_gu", self.strength, STRESS)
        return Bars(
            self.material,
            self.grid,
            named(area, f"A_{symbol}", f"Area of the {name}"),
            diameter,
            spacing,
            cover,
            note(f"E_{symbol}", self.modulus, MODULUS),
            rules.design_strength(self.material, guaranteed),
            guaranteed,
        )


def rate(bar: Bar, prices: Prices | None) -> float:
    return (prices.of_bar(bar) or 0.0) if prices else bar.area


def concrete_of(
    table: ConcreteTable, rules: ConcreteRules, weight: float, note: Tracer
) -> Concrete:
    return rules.properties(
        note("fc", table.strength, STRESS),
        note("w", weight, UNIT_WEIGHT),
        table.modulus and note("E_c", table.modulus, MODULUS, "Modulus of concrete", GIVEN),
        table.aggregate,
        table.type == "lightweight",
    )
