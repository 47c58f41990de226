"""The annotations by which an equation declares its units.

An equation that holds in any consistent units takes the general names (`Length`, `Stress`), and
the report works it in the reader's units. An empirical one takes its source's units (`Inch`,
`MPa`) for every dimensioned symbol, and is converted at its boundary.
"""

from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias

from fiberdeck import units
from fiberdeck.units import Kind, System, Unit

Value: TypeAlias = Any
"""A float, a NumPy array or a traced value."""


@dataclass(frozen=True)
class Measure:
    """What a symbol measures, and its unit if the equation holds in that unit only."""

    kind: Kind
    fixed: str | None = None

    @property
    def size(self) -> float:
        """The size in N and mm of the unit that the equation computes in."""
        return 1.0 if self.fixed is None else units.unit(self.fixed).size

    def working_unit(self, system: System) -> Unit:
        """The unit that the symbol takes in a report's substituted line."""
        if self.fixed is not None:
            return units.unit(self.fixed)
        force, length = self.kind.dimension
        if (force, length) == (1, -2):
            return units.unit(units.STRESS.unit(system))
        names = ("kip", "in") if system == "us" else ("N", "mm")
        top = names[0] if force else ""
        span = names[1] + (str(abs(length)) if abs(length) > 1 else "")
        if length < 0:
            return units.unit(f"{top or 1}/{span}")
        return units.unit("-".join(part for part in (top, span if length else "") if part))


Ratio = Annotated[Value, Measure(units.RATIO)]
Length = Annotated[Value, Measure(units.LENGTH)]
Span = Annotated[Value, Measure(units.SPAN)]
Area = Annotated[Value, Measure(units.AREA)]
Inertia = Annotated[Value, Measure(units.INERTIA)]
Force = Annotated[Value, Measure(units.FORCE)]
LineLoad = Annotated[Value, Measure(units.LINE_LOAD)]
Moment = Annotated[Value, Measure(units.MOMENT)]
MomentPerWidth = Annotated[Value, Measure(units.MOMENT_PER_WIDTH)]
Stress = Annotated[Value, Measure(units.STRESS)]
Modulus = Annotated[Value, Measure(units.MODULUS)]
Pressure = Annotated[Value, Measure(units.PRESSURE)]
UnitWeight = Annotated[Value, Measure(units.UNIT_WEIGHT)]

Millimetre = Annotated[Value, Measure(units.LENGTH, "mm")]
SquareMillimetre = Annotated[Value, Measure(units.AREA, "mm2")]
Newton = Annotated[Value, Measure(units.FORCE, "N")]
MPa = Annotated[Value, Measure(units.STRESS, "MPa")]
GPa = Annotated[Value, Measure(units.MODULUS, "GPa")]
KgPerCubicMetre = Annotated[Value, Measure(units.UNIT_WEIGHT, "kg/m3")]

Inch = Annotated[Value, Measure(units.LENGTH, "in")]
Foot = Annotated[Value, Measure(units.SPAN, "ft")]
SquareInch = Annotated[Value, Measure(units.AREA, "in2")]
Pound = Annotated[Value, Measure(units.FORCE, "lb")]
Kip = Annotated[Value, Measure(units.FORCE, "kip")]
Psi = Annotated[Value, Measure(units.STRESS, "psi")]
Ksi = Annotated[Value, Measure(units.STRESS, "ksi")]
Pcf = Annotated[Value, Measure(units.UNIT_WEIGHT, "pcf")]
KipFoot = Annotated[Value, Measure(units.MOMENT, "kip-ft")]
Kcf = Annotated[Value, Measure(units.UNIT_WEIGHT, "kcf")]
