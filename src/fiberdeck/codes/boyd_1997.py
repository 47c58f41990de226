"""Allowable stress and load factor design of a deck under HS20, as in Boyd (1997), chapter 6.

Boyd gives FRP the modular ratio and the yield point of steel, which is unsafe. Here FRP keeps its
true modulus, and under factored loads it takes the strength and the factors of ACI 440.1R-06.
"""

from dataclasses import replace

from fiberdeck.codes.aashto_lrfd import FLEXURE, AashtoSteel
from fiberdeck.codes.aci_440_1r import Aci2006
from fiberdeck.codes.check import Resistance
from fiberdeck.codes.rules import factored_moment
from fiberdeck.codes.section import Bars, Section
from fiberdeck.formula import (
    Book,
    Value,
    formula,
    let,
    maximum,
    minimum,
    named,
    plain,
    select,
    sqrt,
)
from fiberdeck.formula.measures import (
    Area,
    Force,
    Inertia,
    Length,
    Modulus,
    Moment,
    Pcf,
    Pressure,
    Psi,
    Ratio,
    Span,
    Stress,
)
from fiberdeck.formula.provisions import Factor, P, provision, share
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.mechanics import cracked
from fiberdeck.references import BOYD, MECHANICS
from fiberdeck.units import FOOT

_METHOD = BOYD.at("section 6.2.1", P)
CONCRETE = provision(BOYD, "concrete", "Modulus of concrete", "section 6.2.1", P)
ALLOWABLE = provision(
    BOYD,
    "allowable-stress",
    "Allowable moment, steel bars",
    "section 6.2.1",
    P,
    "The service moment is at most M_a. Steel in compression counts twice, for creep.",
    C_c=share(0.4, "Stress allowed in the concrete, over f'c"),
    C_s=share(0.4, "Stress allowed in steel, over its yield strength"),
    f_max=Factor(24, "Maximum stress allowed in the steel", "ksi"),
)
ALLOWABLE_FRP = provision(
    BOYD,
    "allowable-stress-frp",
    "Allowable stress in FRP",
    "section 6.2.2",
    P,
    "The allowable moment is found as for steel, with the true modulus of the FRP.",
    C_s=share(0.35, "Stress allowed, over the guaranteed strength"),
    f_max=Factor(24, "Maximum stress allowed", "ksi"),
)
LOAD_FACTOR = provision(
    BOYD,
    "load-factor",
    "Flexural strength with the steel of both faces",
    "section 6.2.1",
    P,
    "M_u <= phi M_n. The other face counts only if asked for, and only where c <= 0.375 d.",
    phi=share(0.9, "Resistance factor"),
)


@formula("E_c", source=CONCRETE)
def concrete_modulus(fc: Psi, w_c: Pcf) -> Psi:
    """Modulus of concrete."""
    return 33 * w_c**1.5 * sqrt(fc)


@formula("Delta", source=_METHOD)
def deflection(
    w: Pressure,
    b: Length,
    P: Force,
    I: Ratio,
    M_s: Moment,
    S: Span,
    E_c: Modulus,
    I_cr: Inertia,
    W: Length = FOOT,
) -> Length:
    """Boyd's estimate of deflection, with a whole wheel on the width W."""
    return (5 * w * b * S**4 / 384 + P * (1 + I) * (b / W) * S**3 / 48 - M_s * S**2 / 8) / (
        E_c * I_cr
    )


@formula("I_cr", source=_METHOD)
def mean_inertia(I_1: Inertia, I_2: Inertia) -> Inertia:
    """Mean cracked moment of inertia."""
    return (I_1 + I_2) / 2


@formula("c", source=MECHANICS)
def neutral_axis(
    b: Length, n: Ratio, A: Area, d: Length, n_2: Ratio, A_2: Area, d_2: Length
) -> Length:
    """Depth of the cracked neutral axis with both layers of bars."""
    A_t = let("A_t", n * A + n_2 * A_2, Area)
    return (sqrt(A_t**2 + 2 * b * (n * A * d + n_2 * A_2 * d_2)) - A_t) / b


@formula("I_cr", source=MECHANICS)
def _inertia(
    b: Length, c: Length, n: Ratio, A: Area, d: Length, n_2: Ratio, A_2: Area, d_2: Length
) -> Inertia:
    """Cracked moment of inertia with both layers of bars."""
    return b * c**3 / 3 + n * A * (d - c) ** 2 + n_2 * A_2 * (d_2 - c) ** 2


@formula("n_2", source=ALLOWABLE)
def _displacing(C: Ratio, n: Ratio) -> Ratio:
    """Modular ratio of bars in compression, which displace concrete; C allows for creep."""
    return C * n - 1


def two_layers(section: Section, creep: float = 1) -> tuple[Value, Value]:
    """The depth of the neutral axis, and the inertia, with the bars of both faces."""
    other = section.other
    assert other is not None
    n_2 = named(cracked.modular_ratio(other.modulus, section.concrete.modulus), "n_2")
    own, rest = (section.n, section.bars.area, section.d), (other.area, other.centre_cover)
    pressed = plain(neutral_axis(section.b, *own, n_2, *rest)) > plain(other.centre_cover)
    n_2 = select(pressed, _displacing(creep, named(n_2, "n_c")), n_2)
    c = neutral_axis(section.b, *own, n_2, *rest)
    return c, _inertia(section.b, c, *own, n_2, *rest)


@formula("f_sa", source=ALLOWABLE)
def _steel_stress(f_y: Stress, C_s: Ratio, f_max: Stress) -> Stress:
    """Stress allowed in steel."""
    return minimum(C_s * f_y, f_max)


@formula("f_sa", source=ALLOWABLE_FRP)
def _frp_stress(f_gu: Stress, C_s: Ratio, f_max: Stress) -> Stress:
    """Stress allowed in FRP."""
    return minimum(C_s * f_gu, f_max)


@formula("M_s", source=ALLOWABLE)
def _by_bars(f_sa: Stress, I_cr: Inertia, n: Ratio, d: Length, c: Length) -> Moment:
    """Moment at which the bars reach their allowable stress."""
    return f_sa * I_cr / (n * (d - c))


@formula("M_c", source=ALLOWABLE)
def _by_concrete(fc: Stress, I_cr: Inertia, c: Length, C_c: Ratio) -> Moment:
    """Moment at which the concrete reaches its allowable stress."""
    return C_c * fc * I_cr / c


@formula("M_a", source=ALLOWABLE)
def _allowable(M_s: Moment, M_c: Moment) -> Moment:
    """Allowable moment."""
    return minimum(M_s, M_c)


@formula("c", source=MECHANICS)
def _axis_depth(k: Ratio, d: Length) -> Length:
    """Depth of the cracked neutral axis."""
    return k * d


def _allowable_moment(
    book: Book, section: Section, stress: Value, ultimate: Resistance, both: bool
) -> Resistance:
    if both:
        c, inertia = two_layers(section, creep=2)
    else:
        c, inertia = _axis_depth(section.k, section.d), section.cracked_inertia
    by_bars = named(_by_bars(stress, inertia, section.n, section.d, c), "M_b")
    by_concrete = book(_by_concrete, section.concrete.strength, inertia, c)
    return replace(
        ultimate,
        moment=_allowable(by_bars, by_concrete),
        phi=None,
        concrete_governs=plain(by_concrete) < plain(by_bars),
        modes=("concrete stress", "bar stress"),
        work=(),
    )


@formula("c", source=LOAD_FACTOR)
def _ultimate_axis(
    A_s: Area,
    f_y: Stress,
    A_2: Area,
    E_2: Modulus,
    d_2: Length,
    beta_1: Ratio,
    fc: Stress,
    b: Length,
    epsilon_cu: Ratio = CRUSHING_STRAIN,
) -> Length:
    """Depth of the neutral axis at nominal strength, with the other face's steel elastic."""
    F_2 = let("F_2", A_2 * E_2 * epsilon_cu, Force)
    C = 0.85 * beta_1 * fc * b
    return (A_s * f_y - F_2 + sqrt((A_s * f_y - F_2) ** 2 + 4 * C * F_2 * d_2)) / (2 * C)


@formula("f_2", source=LOAD_FACTOR)
def _other_stress(
    E_2: Modulus, d_2: Length, c: Length, f_y2: Stress, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Stress:
    """Stress in the other face's steel, positive in tension."""
    return maximum(minimum(E_2 * epsilon_cu * (d_2 - c) / c, f_y2), -f_y2)


@formula("M_n", source=LOAD_FACTOR)
def _doubly(
    A_s: Area, f_y: Stress, d: Length, A_2: Area, f_2: Stress, d_2: Length, fc: Stress, b: Length
) -> Moment:
    """Nominal strength with the steel of both faces."""
    a = let("a", (A_s * f_y + A_2 * f_2) / (0.85 * fc * b), Length)
    return A_s * f_y * (d - a / 2) + A_2 * f_2 * (d_2 - a / 2)


class LoadFactorSteel(AashtoSteel):
    flexure_source = LOAD_FACTOR
    uses = AashtoSteel.uses | {"doubly_reinforced"}

    def counted(self, section: Section) -> Bars | None:
        """The other face's bars, if they are to be counted. FRP in compression adds no strength."""
        other = section.other
        return other if self.provisions.doubly_reinforced and other and other.steel else None

    def flexural_resistance(self, section: Section) -> Resistance:
        single, other = self.resistance(section), self.counted(section)
        if other is None:
            return single
        bars, concrete, d_2 = section.bars, section.concrete, other.centre_cover
        fc, b = concrete.strength, section.b
        c = _ultimate_axis(
            bars.area, bars.strength, other.area, other.modulus, d_2, concrete.beta_1, fc, b
        )
        f_2 = _other_stress(other.modulus, d_2, c, other.strength)
        double = _doubly(bars.area, bars.strength, section.d, other.area, f_2, d_2, fc, b)
        # The equations take the tension steel as far past yield, as it is when phi is greatest.
        yielded = plain(single.phi) > self.book[FLEXURE]["phi_t"] - 1e-9
        ductile = (plain(c) <= 0.375 * plain(section.d)) & yielded
        moment = factored_moment(self.book[LOAD_FACTOR]["phi"], double)
        moment = named(moment, "phi M_n", source=LOAD_FACTOR)
        return replace(single, moment=select(ductile, moment, single.moment))


class AllowableSteel(LoadFactorSteel):
    flexure_source = ALLOWABLE

    def flexural_resistance(self, section: Section) -> Resistance:
        stress = self.book(_steel_stress, section.bars.strength)
        both = self.counted(section) is not None
        return _allowable_moment(self.book, section, stress, self.resistance(section), both)


class AllowableFrp(Aci2006):
    flexure_source = ALLOWABLE_FRP

    def flexural_resistance(self, section: Section) -> Resistance:
        stress = self.book(_frp_stress, section.bars.guaranteed)
        return _allowable_moment(self.book, section, stress, self.resistance(section), both=False)
