"""A section as a code sees it: concrete, and one layer of bars in tension."""

from dataclasses import dataclass
from functools import cached_property

from fiberdeck.codes.check import Resistance
from fiberdeck.formula import Value, formula, named, plain, select
from fiberdeck.formula.measures import Area, Length, Moment, Stress
from fiberdeck.materials.bars import MATERIALS
from fiberdeck.mechanics import cracked, tee
from fiberdeck.models.shear.standards import aashto_shear_depth
from fiberdeck.references import GEOMETRY, MECHANICS


@dataclass(frozen=True)
class Concrete:
    strength: Value
    modulus: Value
    rupture_modulus: Value
    beta_1: Value
    aggregate: Value
    lightweight: bool = False


@dataclass(frozen=True)
class Bars:
    """A layer of bars: its whole ``area``, and its clear ``cover`` in structural concrete.

    ``strength`` is the design strength of FRP, or the yield strength of steel. ``bundle`` is the
    diameter of one bar of a bundle's total area, where the bars are bundled.
    """

    material: str
    grid: bool
    area: Value
    diameter: Value
    spacing: Value
    cover: Value
    modulus: Value
    strength: Value
    guaranteed: Value
    bundle: Value = None

    @property
    def steel(self) -> bool:
        return MATERIALS[self.material].steel

    @property
    def bond_diameter(self) -> Value:
        """A bundle develops as one bar."""
        return self.diameter if self.bundle is None else self.bundle

    @cached_property
    def centre_cover(self) -> Value:
        return _centre_cover(self.cover, self.diameter)


@formula("d_c", source=GEOMETRY)
def _centre_cover(c_c: Length, d_b: Length) -> Length:
    """Cover to the centre of the bars."""
    return c_c + d_b / 2


@formula("d", source=GEOMETRY)
def effective_depth(h: Length, d_c: Length) -> Length:
    """Effective depth."""
    return h - d_c


@formula("z", source=MECHANICS)
def _lever_arm(M_n: Moment, A_f: Area, f_f: Stress) -> Length:
    """Lever arm at nominal strength."""
    return M_n / (A_f * f_f)


@dataclass(frozen=True)
class Rows:
    """Equal rows of bars: how many, and the depth and the design strength of the outer one."""

    count: int
    depth: Value
    strength: Value


@dataclass(frozen=True)
class Section:
    """A rectangle. ``other`` is the layer at the compression face, which few methods count.

    With ``rows``, ``d`` and ``bars`` stand for their centroid, and service stresses are those of
    the outer row.
    """

    b: Value
    h: Value
    d: Value
    bars: Bars
    concrete: Concrete
    other: Bars | None = None
    slab: bool = True
    rows: Rows | None = None
    cracking: "Section | None" = None
    """The section for crack control, where that counts a layer which the strength does not."""

    @property
    def web(self) -> Value:
        return self.b

    @cached_property
    def rho(self) -> Value:
        ratio = cracked.reinforcement_ratio(self.bars.area, self.b, self.d)
        return named(ratio, "rho") if self.bars.steel else ratio

    @cached_property
    def n(self) -> Value:
        return cracked.modular_ratio(self.bars.modulus, self.concrete.modulus)

    @cached_property
    def k(self) -> Value:
        return cracked.neutral_axis_ratio(self.rho, self.n)

    @cached_property
    def gross_inertia(self) -> Value:
        return cracked.gross_inertia(self.b, self.h)

    @cached_property
    def cracked_inertia(self) -> Value:
        return cracked.cracked_inertia(self.b, self.d, self.k, self.n, self.bars.area)

    @cached_property
    def cracking_moment(self) -> Value:
        return cracked.cracking_moment(self.concrete.rupture_modulus, self.b, self.h)

    @cached_property
    def strain_gradient(self) -> Value:
        if self.rows:
            return cracked.outer_strain_gradient(self.h, self.d, self.rows.depth, self.k)
        return cracked.strain_gradient(self.h, self.d, self.k)

    @property
    def bar_strength(self) -> Value:
        """The design strength that `bar_stress` is compared with."""
        return self.rows.strength if self.rows else self.bars.strength

    @property
    def stiffnesses(self) -> tuple[Value, Value, Value]:
        """What an effective inertia is worked from, after the moment."""
        return self.cracking_moment, self.gross_inertia, self.cracked_inertia

    def lever_arm(self, resistance: Resistance) -> Value:
        return _lever_arm(resistance.nominal, self.bars.area, resistance.bar_stress)

    def shear_depth(self, resistance: Resistance) -> Value:
        return aashto_shear_depth(self.d, self.h, self.lever_arm(resistance))

    def bar_stress(self, moment: Value) -> Value:
        """In the cracked section, of the bars nearest the tension face."""
        if not self.rows:
            return self._mean_stress(moment)
        d, d_1, area = self.d, self.rows.depth, self.bars.area
        inertia = cracked.rows_inertia(self.cracked_inertia, self.n, area, d, d_1, self.rows.count)
        return cracked.outer_stress(moment, self.n, d, d_1, self.k, inertia)

    def _mean_stress(self, moment: Value) -> Value:
        stress = cracked.bar_stress(moment, self.bars.area, self.d, self.k)
        return named(stress, "f_ss") if self.bars.steel else stress


@dataclass(frozen=True, kw_only=True)
class HoggingTee(Section):
    """A T with its flange in tension: a rectangle of the web's width ``b`` once it has cracked."""

    flange: Value
    flange_depth: Value

    @cached_property
    def _centroid(self) -> Value:
        return tee.centroid(self.flange, self.flange_depth, self.web, self.h)

    @cached_property
    def gross_inertia(self) -> Value:
        return tee.gross_inertia(self.flange, self.flange_depth, self.web, self.h, self._centroid)

    @cached_property
    def cracking_moment(self) -> Value:
        f_r = self.concrete.rupture_modulus
        return tee.hogging_cracking_moment(f_r, self.gross_inertia, self._centroid)


@dataclass(frozen=True, kw_only=True)
class SaggingTee(HoggingTee):
    """A T with its flange, of width ``b``, in compression."""

    web_width: Value

    @property
    def web(self) -> Value:
        return self.web_width

    @cached_property
    def cracking_moment(self) -> Value:
        f_r = self.concrete.rupture_modulus
        return tee.sagging_cracking_moment(f_r, self.gross_inertia, self.h, self._centroid)

    @cached_property
    def k(self) -> Value:
        in_flange = cracked.neutral_axis_ratio(self.rho, self.n)
        in_web = tee.neutral_axis_ratio(*self._shape, self.n, self.bars.area)
        return select(self._in_web(in_flange), in_web, in_flange)

    @cached_property
    def cracked_inertia(self) -> Value:
        return select(
            self._in_web(self.k),
            tee.cracked_inertia(*self._shape, self.k, self.n, self.bars.area),
            cracked.cracked_inertia(self.b, self.d, self.k, self.n, self.bars.area),
        )

    def _mean_stress(self, moment: Value) -> Value:
        return tee.bar_stress(moment, self.n, self.d, self.k, self.cracked_inertia)

    @property
    def _shape(self) -> tuple[Value, Value, Value, Value]:
        return self.b, self.flange_depth, self.web, self.d

    def _in_web(self, k: Value) -> Value:
        return plain(k) * plain(self.d) > plain(self.flange_depth)
