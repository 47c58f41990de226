"""Real strengths: the checks' own functions at sampled properties, times their model errors.

A model error is test over predicted at measured strengths. So each prediction here is made as it
was for the tests: with no resistance factor, ACI's modulus of concrete, and 0.9 d for AASHTO's dv.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fiberdeck.codes import concrete
from fiberdeck.codes.check import Resistance
from fiberdeck.codes.frp import FrpRules, Stirrups
from fiberdeck.codes.provisions import Provisions
from fiberdeck.codes.rules import Punched, Rules, Shear
from fiberdeck.codes.section import Concrete, Section
from fiberdeck.codes.strength import frp_strength
from fiberdeck.formula import Value
from fiberdeck.formula.book import UNAMENDED
from fiberdeck.models.punching.geometry import rectangular_perimeter
from fiberdeck.models.punching.research import jacobson_2005
from fiberdeck.references import MECHANICS
from fiberdeck.studies.reliability.methods import Values

_UNBREAKABLE = 1e6
"""A bar strength, in MPa, at which the concrete always crushes first."""
_LEAST_FACTOR = 0.01
"""A property that the design file makes normal is kept positive."""
_NO_LEVER_ARM = Resistance(0.0, 0.0, None, 1.0, False, ("", ""))
_FRP = ("concrete_strength", "frp_modulus", "depth")


@dataclass(frozen=True)
class Strength:
    """``of`` gives a strength for each of ``modes``, from the variables ``names``."""

    modes: tuple[str, ...]
    names: tuple[str, ...]
    d: float
    of: Callable[[Values], Sequence[Value]]

    def __getstate__(self) -> dict[str, object]:
        """``of`` is a closure, which cannot be pickled. A finished study has no more use for it."""
        return vars(self) | {"of": None}


def _factor(x: Values, name: str) -> Value:
    return np.maximum(x.get(name, 1.0), _LEAST_FACTOR)


@dataclass(frozen=True)
class Materials:
    """``retention`` is the share of its strength that FRP keeps, or None for the standard's CE."""

    unit_weight: float
    retention: float | None

    def concrete(self, drawn: Concrete, x: Values) -> Concrete:
        fc = drawn.strength * _factor(x, "concrete_strength")
        return concrete.ACI.properties(
            fc, self.unit_weight, None, drawn.aggregate, drawn.lightweight
        )

    def ageing(self, rules: Rules, material: str) -> float:
        """On a design strength, which already holds CE."""
        return self.retention / rules.design_strength(material, 1.0) if self.retention else 1.0

    def section(self, rules: Rules, drawn: Section, x: Values) -> Section:
        bars = drawn.bars
        if bars.steel:
            bars = replace(bars, strength=bars.strength * _factor(x, "steel_strength"))
        else:
            aged = bars.strength * self.ageing(rules, bars.material)
            bars = replace(
                bars,
                strength=aged * _factor(x, "frp_strength"),
                modulus=bars.modulus * _factor(x, "frp_modulus"),
            )
        real = self.concrete(drawn.concrete, x)
        return replace(drawn, d=drawn.d * x["depth"], bars=bars, concrete=real)

    def flexure(self, rules: Rules, drawn: Section) -> Strength:
        """FRP fails by whichever of its two modes comes first, and each has its own error."""

        def steel(x: Values) -> list[Value]:
            nominal = rules.resistance(self.section(rules, drawn, x)).nominal
            return [x["steel_flexure_model"] * nominal]

        def frp(x: Values) -> list[Value]:
            real = self.section(rules, drawn, x)
            unbreakable = replace(real, bars=replace(real.bars, strength=_UNBREAKABLE))
            return [
                x["crushing_model"] * frp_strength(unbreakable).moment,
                x["rupture_model"] * frp_strength(real).at_rupture,
            ]

        if drawn.bars.steel:
            names = ("steel_flexure_model", "concrete_strength", "steel_strength", "depth")
            return Strength(("steel",), names, drawn.d, steel)
        modes = ("concrete crushing", "bar rupture")
        names_frp = ("crushing_model", "rupture_model", "frp_strength", *_FRP)
        return Strength(modes, names_frp, drawn.d, frp)

    def shear(self, rules: Rules, drawn: Section) -> Strength:
        """Of the concrete, as in a member without stirrups."""

        def steel(x: Values) -> list[Value]:
            real = self.section(rules, drawn, x)
            nominal = rules.shear(real, rules.resistance(real)).of(real.concrete)
            return [x["steel_shear_model"] * nominal]

        def frp(x: Values) -> list[Value]:
            real = self.section(rules, drawn, x)
            nominal = rules.shear(replace(real, h=real.d), _NO_LEVER_ARM).of(real.concrete)
            return [x["shear_model"] * nominal]

        if drawn.bars.steel:
            names = ("steel_shear_model", "concrete_strength", "depth")
            return Strength(("shear",), names, drawn.d, steel)
        return Strength(("shear",), ("shear_model", *_FRP), drawn.d, frp)

    def shear_with_stirrups(
        self, rules: FrpRules, drawn: Section, stirrups: Stirrups, material: str
    ) -> Strength:
        """The concrete's share and the stirrups', each with its own error."""
        alone, aged = self.shear(rules, drawn), stirrups.strength * self.ageing(rules, material)
        capped = rules.stirrups(drawn, rules.resistance(drawn), stirrups).greatest_shear is not None

        def of(x: Values) -> list[Value]:
            real = self.section(rules, drawn, x)
            legs = replace(
                stirrups,
                strength=aged * _factor(x, "frp_strength"),
                modulus=stirrups.modulus * _factor(x, "frp_modulus"),
            )
            found, error = rules.stirrups(real, rules.resistance(real), legs), x["stirrup_model"]
            web = [error * found.greatest_shear] if capped else []
            return [alone.of(x)[0] + error * found.force, *web]

        modes = ("shear", "web crushing") if capped else ("shear",)
        return Strength(modes, (*alone.names, "stirrup_model", "frp_strength"), drawn.d, of)

    def _plate(self, drawn: Punched, x: Values) -> Punched:
        d = drawn.d * x["depth"]
        return replace(
            drawn,
            d=d,
            h=d,
            lever_arm=0.0,
            rho=drawn.rho / x["depth"],
            modulus=drawn.modulus * _factor(x, "frp_modulus"),
            concrete=self.concrete(drawn.concrete, x),
        )

    def punching(self, rules: Rules, drawn: Punched) -> Strength:
        as_tested = type(rules)(Provisions.model_validate({}), UNAMENDED)
        frp = isinstance(rules, FrpRules)
        names = ("punching_model", *_FRP) if frp else ("steel_punching_model", _FRP[0], "depth")

        def of(x: Values) -> list[Value]:
            real = self._plate(drawn, x)
            return [x[names[0]] * as_tested.punching(real).of(real.concrete)]

        return Strength(("punching",), names, drawn.d, of)

    def splice(self, drawn: Punched) -> Strength:
        """Punching at the lap of two grids. ``drawn`` has the ratio of Jacobson's equation."""

        def of(x: Values) -> list[Value]:
            real = self._plate(drawn, x)
            u = rectangular_perimeter(real.across, real.along, real.d, 1.5)
            V_c = Shear(jacobson_2005(real.rho, real.concrete.strength, u, real.d), 1, MECHANICS)
            return [x["splice_model"] * V_c.of(real.concrete)]

        return Strength(("punching",), ("splice_model", "concrete_strength", "depth"), drawn.d, of)
