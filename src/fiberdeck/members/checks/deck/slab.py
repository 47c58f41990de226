"""A deck at one thickness with its bars: the sections that the checks are made on."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from fiberdeck.codes.check import Resistance
from fiberdeck.codes.detailing import bundle_diameter
from fiberdeck.codes.rules import Items, Moments, Rules
from fiberdeck.codes.section import Bars, Section, effective_depth
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import Area, Length, Ratio
from fiberdeck.members.checks.deck.demands import Demands, Region
from fiberdeck.members.checks.placing import Placed, area_on_width, concrete_of
from fiberdeck.members.result import Tracer, untraced
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.deck.tables import MATS
from fiberdeck.references import GEOMETRY
from fiberdeck.units import AREA, LENGTH, RATIO, System

TENSION_MAT: dict[Region, str] = {
    "positive": "bottom_main",
    "negative": "top_main",
    "overhang": "top_main",
}


@formula("h", source=GEOMETRY)
def _structural_depth(t: Length, t_s: Length) -> Length:
    """Structural depth, without the sacrificial layer."""
    return t - t_s


@formula("c_c", source=GEOMETRY)
def _worn_cover(c: Length, t_s: Length) -> Length:
    """Clear cover to the top bars, without the sacrificial layer."""
    return c - t_s


@formula("c_c", source=GEOMETRY)
def _inner_cover(c_main: Length, d_main: Length) -> Length:
    """Clear cover to the bars inside the main ones."""
    return c_main + d_main


@formula("c_c", source=GEOMETRY)
def _grid_cover(c_main: Length, d_main: Length, d_b: Length) -> Length:
    """Clear cover to a grid's cross bars, which pass through the middle of the main ones."""
    return c_main + (d_main - d_b) / 2


@formula("A_f", source=GEOMETRY)
def _with_extra(A_main: Area, A_b: Area, b: Length, n_e: Ratio, s: Length) -> Area:
    """Area with an extra bar beside one main bar in n_e."""
    return A_main + A_b * b / (n_e * s)


class Slab:
    """``layers`` holds the four mats, and perhaps ``top_extra``, whose spacing is in main bars."""

    def __init__(
        self,
        deck: Deck,
        thickness: float,
        layers: Mapping[str, Placed],
        units: System,
        note: Tracer,
    ) -> None:
        self.deck, self.thickness, self.layers, self.note = deck, thickness, layers, note
        self.demands = Demands(deck, thickness, units, note)
        self.b = self.demands.b
        code = deck.standard
        self._rules = {False: code.frp(deck.provisions), True: code.steel(deck.provisions)}
        self.concrete = concrete_of(deck.concrete, code.concrete, deck.unit_weight, note)
        self.h = note("h", thickness, LENGTH)
        if deck.geometry.sacrificial:
            self.h = _structural_depth(note("t", thickness, LENGTH), deck.geometry.sacrificial)
        self.bars: dict[str, Bars] = {}
        for mat in MATS:
            self.bars[mat] = self._bars(mat)
        self._bending: dict[Region, tuple[Moments, Resistance, Items]] = {}

    def untraced(self) -> "Slab":
        """The same slab in plain numbers, through which arrays of moments can pass."""
        if self.note is untraced:
            return self
        return Slab(self.deck, self.thickness, self.layers, self.demands.units, untraced)

    def rules(self, mat: str) -> Rules:
        return self._rules[self.layers[mat].steel]

    def is_grid(self, face: str) -> bool:
        return self.layers[f"{face}_main"].grid and self.layers[f"{face}_distribution"].grid

    def _bars(self, mat: str) -> Bars:
        placed, note = self.layers[mat], self.note
        diameter, one, spacing = placed.noted(note)
        face, _, role = mat.partition("_")
        if role == "main":
            cover = note("c_c", getattr(self.deck.bars, mat).cover, LENGTH)
            if face == "top" and self.deck.geometry.sacrificial:
                cover = _worn_cover(named(cover, "c"), self.deck.geometry.sacrificial)
        else:
            main = self.bars[f"{face}_main"]
            outer = note("c_main", plain(main.cover), LENGTH), plain(main.diameter)
            cover = _grid_cover(*outer, diameter) if self.is_grid(face) else _inner_cover(*outer)
        area, name = area_on_width(one, self.b, spacing), f"{face} {role} bars"
        return placed.as_bars(self.rules(mat), note, name, area, diameter, spacing, cover)

    @cached_property
    def _overhang_bars(self) -> Bars:
        """With any extra bars, all taken at the greater diameter and the lesser properties."""
        main, extra, note = self.layers["top_main"], self.layers["top_extra"], self.note
        bars = self.bars["top_main"]
        both = replace(
            main,
            strength=np.minimum(main.strength, extra.strength),
            modulus=np.minimum(main.modulus, extra.modulus),
        )
        area = _with_extra(
            note("A_main", plain(bars.area), AREA),
            extra.area,
            self.b,
            note("n_e", extra.spacing, RATIO),
            bars.spacing,
        )
        diameter = note("d_b", np.maximum(main.diameter, extra.diameter), LENGTH)
        name = "top bars, with an extra one beside one in n_e"
        bundled = both.as_bars(
            self.rules("top_main"), note, name, area, diameter, bars.spacing, bars.cover
        )
        return replace(bundled, bundle=bundle_diameter(note("A_1", main.area, AREA), extra.area))

    def _section(self, bars: Bars, other: str | None = None) -> Section:
        depth = effective_depth(self.h, bars.centre_cover)
        return Section(
            self.b, self.h, depth, bars, self.concrete, self.bars[other] if other else None
        )

    @cached_property
    def sections(self) -> dict[str, Section]:
        """By region, and ``along`` for the bottom bars that run along the bridge."""
        top = self._section(self.bars["top_main"], "bottom_main")
        extra = "top_extra" in self.layers
        return {
            "positive": self._section(self.bars["bottom_main"], "top_main"),
            "negative": top,
            "overhang": self._section(self._overhang_bars, "bottom_main") if extra else top,
            "along": self._section(self.bars["bottom_distribution"]),
        }

    def parts(self, region: Region) -> tuple[str, ...]:
        """The bars that the region's checks size."""
        extra = region == "overhang" and "top_extra" in self.layers
        return ("top_extra", "top_main") if extra else (TENSION_MAT[region],)

    def bending(self, region: Region) -> tuple[Moments, Resistance, Items]:
        if region not in self._bending:
            moments = self.demands.moments(region)
            rules = self.rules(TENSION_MAT[region])
            self._bending[region] = moments, *rules.bending(self.sections[region], moments)
        return self._bending[region]

    def mat_depth(self, face: str) -> Value:
        """From a face of the structural concrete to the inside of its bars."""
        main, inner = self.bars[f"{face}_main"], self.bars[f"{face}_distribution"]
        diameter = plain(main.diameter)
        if face == "top" and "top_extra" in self.layers:
            diameter = np.maximum(diameter, self.layers["top_extra"].diameter)
        across = 0.0 if self.is_grid(face) else plain(inner.diameter)
        return plain(main.cover) + diameter + across

    def concrete_below(self, mat: str) -> Value:
        """The depth cast below the bars."""
        bars = self.bars[mat]
        above = plain(bars.cover) + plain(bars.diameter)
        below = plain(bars.cover) if mat.startswith("bottom") else plain(self.h) - above
        return self.note("h_below", below, LENGTH)
