"""A beam at one depth with its bars: the sections that the checks are made on."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from fiberdeck.codes.check import Resistance
from fiberdeck.codes.frp import Stirrups
from fiberdeck.codes.rules import Items, Moments
from fiberdeck.codes.section import Bars, HoggingTee, Rows, SaggingTee, Section, effective_depth
from fiberdeck.formula import Tracer, Value, formula, let, maximum, named
from fiberdeck.formula.measures import Area, Inch, Length, Modulus, Ratio, Stress
from fiberdeck.materials.concrete import CRUSHING_STRAIN
from fiberdeck.members.checks.beam.demands import Demands
from fiberdeck.members.checks.placing import Placed, area_on_width, concrete_of
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.references import GEOMETRY, MECHANICS
from fiberdeck.units import LENGTH, MODULUS, RATIO, STRESS, System

REGIONS = {"positive": ("bottom", 1), "negative": ("top", -1)}
"""The face whose bars are in tension, and the sign of the moment."""


@formula("A_f", source=GEOMETRY)
def _counted_area(n_b: Ratio, A_b: Area) -> Area:
    """Area of bars."""
    return n_b * A_b


@formula("s", source=GEOMETRY)
def _spacing(b_w: Length, c_c: Length, d_b: Length, n_b: Ratio, n_r: Ratio) -> Length:
    """Spacing of the bars in a row."""
    return (b_w - 2 * c_c - d_b) / (n_b / n_r - 1)


@formula("s_w", source=GEOMETRY)
def _leg_spacing(b_w: Length, c_main: Length, d_b: Length, n_b: Ratio) -> Length:
    """Spacing of the legs across the web."""
    return (b_w - 2 * c_main + d_b) / (n_b - 1)


@formula("d", source=GEOMETRY)
def _centroid_depth(d_1: Inch, n_r: Ratio, d_b: Inch) -> Inch:
    """Effective depth, to the middle of the rows."""
    return d_1 - (n_r - 1) * (d_b + maximum(d_b, 1)) / 2


@formula("f_fu", source=MECHANICS)
def _mean_at_rupture(
    f_1: Stress, E_f: Modulus, d: Length, d_1: Length, epsilon_cu: Ratio = CRUSHING_STRAIN
) -> Stress:
    """Mean stress of the rows when the outer one reaches its design strength."""
    c_1 = let("c_1", d_1 * epsilon_cu / (epsilon_cu + f_1 / E_f), Length)
    return f_1 * (d - c_1) / (d_1 - c_1)


class Body:
    """In ``layers``, the spacing of a beam's main bars stands for their count."""

    def __init__(
        self, beam: Beam, depth: float, layers: Mapping[str, Placed], units: System, note: Tracer
    ) -> None:
        self.beam, self.depth, self.layers, self.note = beam, depth, layers, note
        self.demands = Demands(beam, depth, units, note)
        self.rules = beam.standard.rules(beam.provisions, beam.book)
        self.concrete = concrete_of(beam.concrete, beam.standard.concrete, beam.unit_weight, note)
        self.h = note("h", depth, LENGTH)
        self.web = note("b_w" if beam.geometry.shape == "tee" else "b", beam.geometry.width, LENGTH)
        self.bars = {face: self._bars(face) for face in beam.faces}
        self.regions = ["positive", "negative"] if len(beam.geometry.spans) > 1 else ["positive"]
        self.sections = {region: self._section(REGIONS[region][0]) for region in self.regions}

    def _bars(self, face: str) -> Bars:
        placed, main, note = self.layers[face], self.beam.faces[face], self.note
        diameter, one, spacing = placed.noted(note)
        cover = note("c_c", main.cover, LENGTH)
        if self.beam.is_slab:
            area = area_on_width(one, self.web, spacing)
        else:
            count = note("n_b", placed.spacing, RATIO)
            area = _counted_area(count, one)
            spacing = _spacing(self.web, cover, diameter, count, main.rows)
        return placed.as_bars(self.rules, note, f"{face} bars", area, diameter, spacing, cover)

    def _section(self, face: str) -> Section:
        bars, geometry, count = self.bars[face], self.beam.geometry, self.beam.faces[face].rows
        d, rows = effective_depth(self.h, bars.centre_cover), None
        if count > 1:
            outer, strength = named(d, "d_1", "Depth to the outer row"), named(bars.strength, "f_1")
            d, rows = _centroid_depth(outer, count, bars.diameter), Rows(count, outer, strength)
            bars = replace(bars, strength=_mean_at_rupture(strength, bars.modulus, d, outer))
        shared = self.h, d, bars, self.concrete, None, self.beam.is_slab, rows
        if geometry.shape != "tee":
            return Section(self.web, *shared)
        flange = self.note("b", geometry.flange_width, LENGTH)
        thickness = self.note("h_f", geometry.flange_thickness, LENGTH)
        if face == "top":
            return HoggingTee(self.web, *shared, flange=flange, flange_depth=thickness)
        return SaggingTee(
            flange, *shared, flange=flange, flange_depth=thickness, web_width=self.web
        )

    @cached_property
    def bending(self) -> dict[str, tuple[Moments, Resistance, Items]]:
        moments = {region: self.demands.moments(REGIONS[region][1]) for region in self.regions}
        return {
            region: (each, *self.rules.bending(self.sections[region], each))
            for region, each in moments.items()
        }

    @cached_property
    def stirrups(self) -> Stirrups | None:
        table, note = self.beam.bars.stirrups, self.note
        if table is None:
            return None
        placed = self.layers["stirrups"]
        _, one, spacing = placed.noted(note)
        strength = self.rules.design_strength(
            placed.material, note("f_gu", placed.strength, STRESS)
        )
        area = named(_counted_area(table.legs, one), "A_fv", "Area of a stirrup's legs")
        return Stirrups(
            area, spacing, strength, note("E_f", placed.modulus, MODULUS), table.bend_radius
        )

    def leg_spacing(self) -> Value:
        """Of the stirrups, across the web."""
        table = self.beam.bars.stirrups
        assert table
        diameter = self.note("d_b", self.layers["stirrups"].diameter, LENGTH)
        return _leg_spacing(self.web, self.beam.side_cover, diameter, table.legs)

    def cast_below(self, face: str) -> Value:
        """The concrete under a face's outer bars, rounded so that 12 in is so in any units."""
        cover, diameter = self.beam.faces[face].cover, self.layers[face].diameter
        return np.round(cover if face == "bottom" else self.depth - cover - diameter, 6)

    def room(self) -> Value:
        """The depth that the covers and the main bars leave."""
        faces = self.beam.faces.items()
        return self.depth - sum(main.depth(self.layers[face].diameter) for face, main in faces)

    def bar_lengths(self) -> dict[str, Value]:
        """Of each kind of bar, per length of member, without laps or hooks."""
        beam, width = self.beam, self.beam.geometry.width
        lengths = {name: width / placed.spacing for name, placed in self.layers.items()}
        if not beam.is_slab:
            lengths |= {face: self.layers[face].spacing for face in beam.faces}
        if table := beam.bars.stirrups:
            cover = beam.bars.bottom.cover
            loop = 2 * (width - 2 * cover) + table.legs * (self.depth - 2 * cover)
            lengths["stirrups"] = loop / self.layers["stirrups"].spacing
        return lengths
