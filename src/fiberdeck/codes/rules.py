"""What a standard says of a section. An edition subclasses `Rules` for FRP or for steel."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fiberdeck.codes.check import Check, Limit, Resistance, with_waivers
from fiberdeck.codes.provisions import Provisions
from fiberdeck.codes.section import Bars, Concrete, Section
from fiberdeck.formula import (
    Book,
    Provision,
    Source,
    Value,
    formula,
    maximum,
    minimum,
    named,
    plain,
)
from fiberdeck.formula.book import UNAMENDED
from fiberdeck.formula.measures import Force, Inertia, Length, Moment, Ratio, Span, Stress
from fiberdeck.formula.provisions import A, Factor, P, fixed, provision
from fiberdeck.mechanics import cracked
from fiberdeck.models.punching.geometry import rectangular_perimeter
from fiberdeck.models.shear.standards import liu_lightweight
from fiberdeck.references import GIVEN, LIU, MECHANICS, OURS
from fiberdeck.units import LENGTH, MOMENT, STRESS

Items = list[Limit | Check]

LIGHTWEIGHT_SHEAR = provision(
    LIU,
    "lightweight-shear",
    "Shear strength of sand-lightweight concrete",
    "Eq. 3.5",
    P,
    shares=[liu_lightweight],
    lambda_f=fixed(liu_lightweight.default("lambda_f"), "On the strength at normal weight"),
)
LIGHTWEIGHT_PUNCHING = provision(
    OURS,
    "lightweight-punching",
    "Punching strength of lightweight concrete",
    "",
    A,
    "It takes Liu's factor on one-way shear.",
)
LESSER_INERTIA = provision(
    OURS, "lesser-inertia", "Stiffness of a span that cracks in two regions", "", A
)
LAP = provision(
    OURS,
    "lap",
    "Lap length, where the standard's is not known",
    "",
    A,
    "The development length is that for the bar's stress at nominal strength.",
    check=True,
    C_s=Factor(1.3, "Lap over development length", within=(1, 2.5)),
    l_min=Factor(12, "Minimum lap", "in"),
)


@dataclass(frozen=True)
class Moments:
    """The moments that a section is checked under. ``fatigue`` is None where it is not checked."""

    strength: Value
    service: Value
    sustained: Value
    fatigue: Value = None
    live: Value = None


@dataclass(frozen=True)
class Punched:
    """A slab under a wheel: the means of the bottom mat's two directions, and the patch."""

    d: Value
    h: Value
    rho: Value
    modulus: Value
    lever_arm: Value
    concrete: Concrete
    across: Value
    along: Value

    @property
    def k(self) -> Value:
        n = cracked.modular_ratio(self.modulus, self.concrete.modulus)
        return cracked.neutral_axis_ratio(self.rho, n)

    @property
    def perimeter(self) -> Value:
        """At d/2 from the patch."""
        return rectangular_perimeter(self.across, self.along, self.d)


@dataclass(frozen=True)
class Shear:
    """A nominal strength in shear or punching, its resistance factor and where both come from."""

    nominal: Value
    phi: float
    source: Source

    def of(self, concrete: Concrete) -> Value:
        """The nominal strength, with Liu's factor if the concrete is lightweight."""
        if not concrete.lightweight:
            return self.nominal
        return UNAMENDED(liu_lightweight, named(self.nominal, "V_0"), under=LIGHTWEIGHT_SHEAR)

    def factored(self, nominal: Value) -> Value:
        return named(_factored_shear(self.phi, nominal), "phi V_n", source=self.source)


@dataclass(frozen=True)
class Hook:
    """The length that a hooked bar needs, to the outside of the bend, and the stress that the bend
    can take where that is less than the bar's strength.
    """

    length: Value
    source: Source
    bend_strength: Value = None


@formula("phi M_n", source=MECHANICS)
def factored_moment(phi: Ratio, M_n: Moment) -> Moment:
    """Factored resistance."""
    return phi * M_n


@formula("phi V_n", source=MECHANICS)
def _factored_shear(phi: Ratio, V_n: Force) -> Force:
    """Factored resistance."""
    return phi * V_n


@formula("f_lim", source=MECHANICS)
def allowed_stress(C: Ratio, f_fu: Stress) -> Stress:
    """Stress allowed."""
    return C * f_fu


@formula("I_e", source=LESSER_INERTIA)
def lesser_inertia(I_1: Inertia, I_2: Inertia) -> Inertia:
    """The lesser effective moment of inertia, taken for the whole span."""
    return minimum(I_1, I_2)


@formula("Delta_lim", source=MECHANICS)
def _allowed_deflection(L: Span, N: Ratio) -> Length:
    """Deflection allowed."""
    return L / N


@formula("l_s", source=LAP)
def lap_length(l_d: Length, C_s: Ratio, l_min: Length) -> Length:
    """Lap length."""
    return maximum(C_s * l_d, l_min)


def deflection_limit(
    id: str, title: str, deflection: Value, span: Value, over: float, source: Source
) -> Limit:
    """The deflection against the span divided by ``over``."""
    allowed = named(_allowed_deflection(span, over), "Delta_lim", source=source)
    return Limit(id, title, deflection, allowed, LENGTH, source)


def chosen(given: float | None, usual: float, source: Source) -> tuple[float, Source]:
    """The design file's value of a provision, or else the standard's, with its source."""
    return (usual, source) if given is None else (given, GIVEN)


def stress_limit(
    id: str, title: str, section: Section, moment: Value, share: float, source: Source
) -> Limit:
    """The bar stress under ``moment`` against a share of the design strength."""
    allowed = named(allowed_stress(share, section.bar_strength), "f_lim", source=source)
    return Limit(id, title, section.bar_stress(moment), allowed, STRESS, source)


class Rules(ABC):
    """``uses`` names the optional provisions that these rules read."""

    flexure_source: ClassVar[Source]
    development_source: ClassVar[Source]
    lap_source: ClassVar[Provision] = LAP
    uses: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, provisions: Provisions, book: Book) -> None:
        self.provisions, self.book = provisions, book

    def setting(self, provision: Provision, name: str, given: float | None) -> tuple[float, Source]:
        """The design file's value of a factor, or else the provision's, with its source."""
        return chosen(given, self.book[provision][name], provision)

    def bending(
        self, section: Section, moments: Moments, resistance: Resistance | None = None
    ) -> tuple[Resistance, Items]:
        """Flexure, minimum reinforcement, bar stresses and crack control."""
        resistance = resistance or self.flexural_resistance(section)
        flexure = Limit(
            "flexure",
            "Flexure",
            moments.strength,
            resistance.moment,
            MOMENT,
            self.flexure_source,
            resistance=resistance,
        )
        loaded = np.any(plain(moments.service) > 0)
        cracking = self.cracking(section.cracking or section, moments.service) if loaded else []
        least = self.minimum(section, moments.strength, resistance)
        items = [flexure, *least, *self.stresses(section, moments), *cracking]
        return resistance, with_waivers(self.book, items)

    def lap(self, development: Value) -> Value:
        return self.book(lap_length, development, under=self.lap_source)

    def flexural_resistance(self, section: Section) -> Resistance:
        """What the strength moment is compared with."""
        return self.resistance(section)

    def design_strength(self, material: str, strength: Value) -> Value:
        """From the guaranteed strength of FRP, or the yield strength of steel."""
        return strength

    @abstractmethod
    def resistance(self, section: Section, tension: Value = None) -> Resistance:
        """The factored strength, with any nominal tension at mid-depth."""

    @abstractmethod
    def minimum(self, section: Section, moment: Value, resistance: Resistance) -> Items: ...

    @abstractmethod
    def stresses(self, section: Section, moments: Moments) -> Items: ...

    @abstractmethod
    def cracking(self, section: Section, moment: Value) -> Items: ...

    @abstractmethod
    def effective_inertia(self, section: Section, moment: Value) -> Value: ...

    @abstractmethod
    def shear(self, section: Section, resistance: Resistance, *, stirrups: bool = False) -> Shear:
        """Of the concrete alone, at normal weight, in a member with or without ``stirrups``."""

    def punching(self, slab: Punched) -> Shear:
        """At normal weight. Only the rules of decks are asked for it."""
        raise NotImplementedError

    @abstractmethod
    def shrinkage(self, bars: Bars, b: Value, h: Value, width: Value, share: float) -> Items:
        """The area and the spacing of one face's shrinkage and temperature bars.

        ``bars`` are those on the width ``b`` of a slab that is ``width`` wide. Where the
        standard gives one area for both faces, this one holds ``share`` of it.
        """

    @abstractmethod
    def development(self, bars: Bars, concrete: Concrete, stress: Value, below: Value) -> Value:
        """The length that develops ``stress``, with so much concrete cast ``below`` the bar."""

    @abstractmethod
    def hook(self, bars: Bars, concrete: Concrete) -> Hook:
        """Of a standard hook in normal weight concrete."""

    @abstractmethod
    def least_cover(self, bars: Bars, *, top: bool) -> tuple[Value, Source]: ...
