"""The concrete's properties as each family of standards estimates them."""

from collections.abc import Callable
from dataclasses import dataclass

from fiberdeck.codes import boyd_1997
from fiberdeck.codes.section import Concrete
from fiberdeck.formula import Value, formula, minimum, named, sqrt
from fiberdeck.formula.measures import KgPerCubicMetre, MPa, Pcf, Ratio, Stress
from fiberdeck.formula.provisions import A, Factor, P, provision, share
from fiberdeck.materials import concrete
from fiberdeck.references import LIU, OURS

PLAIN_WEIGHT = provision(
    OURS,
    "plain-weight",
    "Weight of the concrete, for its modulus",
    "",
    A,
    w_b=Factor(5, "Allowance for the bars", "pcf", (0, 15)),
)
LIGHTWEIGHT_MODULUS = provision(
    LIU, "lightweight-modulus", "Modulus of lightweight concrete", "Eq. 2.1d and 2.1e", P
)
LIGHTWEIGHT_RUPTURE = provision(
    OURS,
    "lightweight-rupture",
    "Modulus of rupture of lightweight concrete",
    "",
    A,
    lambda_r=share(0.85, "On the modulus of rupture at normal weight"),
)


@formula("w_c", source=PLAIN_WEIGHT)
def _plain_weight(w: Pcf, w_b: Pcf) -> Pcf:
    """Unit weight of the concrete without its bars."""
    return w - w_b


@formula("E_c", source=LIGHTWEIGHT_MODULUS)
def _lightweight_modulus(fc: MPa, w_c: KgPerCubicMetre) -> MPa:
    """Modulus of concrete, the lesser of those for normal and for high strength."""
    return minimum(0.043 * w_c**1.5 * sqrt(fc), (3320 * sqrt(fc) + 6895) * (w_c / 2320) ** 1.5)


@formula("f_r", source=LIGHTWEIGHT_RUPTURE)
def _lightweight_rupture(f_r0: Stress, lambda_r: Ratio) -> Stress:
    """Modulus of rupture of sand-lightweight concrete."""
    return lambda_r * f_r0


@dataclass(frozen=True)
class ConcreteRules:
    """``modulus`` takes the strength and the weight. ``normal`` replaces it at normal weight."""

    modulus: Callable[[Value, Value], Value]
    rupture: Callable[[Value], Value]
    block: Callable[[Value], Value]
    normal: Callable[[Value], Value] | None = None
    bars_weight: float = PLAIN_WEIGHT["w_b"]
    lightweight: float = LIGHTWEIGHT_RUPTURE["lambda_r"]

    def rupture_modulus(self, strength: Value, lightweight: bool) -> Value:
        f_r = self.rupture(strength)
        return _lightweight_rupture(named(f_r, "f_r0"), self.lightweight) if lightweight else f_r

    def properties(
        self, strength: Value, weight: Value, modulus: Value, aggregate: Value, lightweight: bool
    ) -> Concrete:
        """``weight`` includes the bars. ``modulus`` is None where it is to be estimated."""
        if modulus is None and self.normal and not lightweight:
            modulus = self.normal(strength)
        elif modulus is None:
            modulus = self.modulus(strength, _plain_weight(weight, self.bars_weight))
        f_r = self.rupture_modulus(strength, lightweight)
        return Concrete(strength, modulus, f_r, self.block(strength), aggregate, lightweight)


AASHTO = ConcreteRules(
    concrete.aashto_modulus, concrete.aashto_rupture_modulus, concrete.block_depth_factor_ksi
)
ACI = ConcreteRules(
    _lightweight_modulus,
    concrete.aci_rupture_modulus,
    concrete.block_depth_factor,
    concrete.aci_modulus,
)
BOYD = ConcreteRules(
    boyd_1997.concrete_modulus, concrete.aci_rupture_modulus, concrete.block_depth_factor_ksi
)
