"""A deck at one thickness with its bars: the sections that the checks are made on."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import cache, cached_property, reduce

import numpy as np

from fiberdeck.analysis.interface import Region
from fiberdeck.codes import deck_details
from fiberdeck.codes.check import Resistance
from fiberdeck.codes.detailing import bundle_diameter
from fiberdeck.codes.rules import Rules
from fiberdeck.codes.section import Bars, Section, effective_depth
from fiberdeck.formula import Tracer, Value, formula, named, plain, untraced
from fiberdeck.formula.measures import Area, Length, Ratio
from fiberdeck.members.checks.deck import factors
from fiberdeck.members.checks.placing import Placed, area_on_width, concrete_of
from fiberdeck.members.tables.deck.bars import END_BARS, MATS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.references import GEOMETRY
from fiberdeck.units import AREA, FOOT, LENGTH, RATIO, System

TENSION_MAT: dict[Region, str] = {
    "positive": "bottom_main",
    "negative": "top_main",
    "overhang": "top_main",
}
_BUNDLES = {
    "top_extra": ("top_main", ("top_extra",)),
    "top_corner": ("top_main", ("top_extra", "top_end")),
    **{name: (mat, (name,)) for name, mat in END_BARS.items()},
}
"""The sections in which bars may be bundled with a mat: that mat, and those bars."""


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
    """``layers`` holds the four mats, and any bars that are added to them.

    The spacing of those is a count: main bars for each extra one, or pier bars in each space.
    """

    crowd = 1.0

    def __init__(
        self,
        deck: Deck,
        thickness: float,
        layers: Mapping[str, Placed],
        units: System,
        note: Tracer,
    ) -> None:
        self.deck, self.thickness, self.layers, self.note = deck, thickness, layers, note
        self.units, self.width = units, FOOT if units == "us" else 1000.0
        self.b = note("b", self.width, LENGTH)
        self.traffic, self.combinations = factors.traffic(deck), factors.combinations(deck)
        self.failure_combinations = factors.failure_combinations(deck, self.combinations)
        code, self.book = deck.standard, deck.book
        rules = deck.provisions, self.book
        self._rules = {False: code.frp(*rules), True: code.steel(*rules)}
        self.concrete = concrete_of(deck.concrete, code.concrete, deck.unit_weight, note)
        self.h = self._depth(thickness)
        self.bars: dict[str, Bars] = {}
        for mat in MATS:
            self.bars[mat] = self._bars(mat)
        self._sections: dict[tuple[tuple[str, ...], float], Section] = {}
        self._bundles = cache(self._bundled)
        self._resistances: dict[int, Resistance] = {}

    def _depth(self, thickness: float) -> Value:
        if worn := self.deck.geometry.sacrificial:
            return _structural_depth(self.note("t", thickness, LENGTH), worn)
        return self.note("h", thickness, LENGTH)

    @cached_property
    def untraced(self) -> "Slab":
        """The same slab in plain numbers, through which arrays of moments can pass."""
        if self.note is untraced:
            return self
        return Slab(self.deck, self.thickness, self.layers, self.units, untraced)

    def scaled(self, factor: float, level: float, crowd: float) -> "Slab":
        """With ``factor`` on all live load, ``level`` on it at strength too, and ``crowd`` on the
        pedestrians. It shares this slab's sections.
        """
        other = copy(self)
        other.combinations, other.crowd = self.combinations.scaled(factor, level), crowd
        other.failure_combinations = factors.failure_combinations(self.deck, other.combinations)
        vars(other).pop("untraced", None)
        return other

    @property
    def mean_thickness(self) -> float:
        return self.deck.geometry.mean_thickness(self.thickness)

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
            thickest = self.thickest(f"{face}_main", f"{face}_end")
            outer = note("c_main", plain(main.cover), LENGTH), thickest
            cover = _grid_cover(*outer, diameter) if self.is_grid(face) else _inner_cover(*outer)
        area, name = area_on_width(one, self.b, spacing), f"{face} {role} bars"
        return placed.as_bars(self.rules(mat), note, name, area, diameter, spacing, cover)

    def thickest(self, *names: str) -> Value:
        """The greatest diameter in those of these layers that the deck has."""
        return reduce(np.maximum, (self.layers[n].diameter for n in names if n in self.layers))

    def bundle(self, name: str) -> tuple[str, ...]:
        """The layers in tension in the section of this name, with the mat last."""
        mat, added = _BUNDLES.get(name, (name, ()))
        return (*(each for each in added if each in self.layers), mat)

    def _bundled(self, names: tuple[str, ...]) -> Bars:
        """A mat with its extra bars, all at the greatest diameter and the least properties."""
        (*added, mat), note = names, self.note
        both, bars = self.layers[mat], self.bars[mat]
        if not added:
            return bars
        area, beside = bars.area, [self.layers[name] for name in added]
        for extra in beside:
            both = replace(
                both,
                strength=np.minimum(both.strength, extra.strength),
                modulus=np.minimum(both.modulus, extra.modulus),
            )
            so_far = area if area is not bars.area else note("A_main", plain(area), AREA)
            every = note("n_e", extra.spacing, RATIO)
            area = _with_extra(so_far, extra.area, self.b, every, bars.spacing)
        diameter = note("d_b", self.thickest(*names), LENGTH)
        words = mat.removesuffix("_main").replace("_", " ")
        title = f"{words} bars, with an extra one beside one in n_e"
        bundled = both.as_bars(
            self.rules(mat), note, title, area, diameter, bars.spacing, bars.cover
        )
        one, others = note("A_1", both.area, AREA), sum(extra.area for extra in beside)
        return replace(bundled, bundle=bundle_diameter(one, others))

    def section(self, name: str, thickness: float | None = None) -> Section:
        """With a mat in tension, or a mat and the extra bars of this name, if there are any.

        ``top_corner`` has those of the overhang and of the end. ``thickness`` is the overhang's,
        where that differs from the deck's.
        """
        names = self.bundle(name)
        mat, thickness = names[-1], self.thickness if thickness is None else thickness
        if (names, thickness) not in self._sections:
            bars = self._bundles(names)
            h = self.h if thickness == self.thickness else self._depth(thickness)
            opposite = self.bars["bottom_main" if mat.startswith("top") else "top_main"]
            other = opposite if mat.endswith("main") else None
            depth = effective_depth(h, bars.centre_cover)
            section = Section(self.b, h, depth, bars, self.concrete, other)
            worn = mat.startswith("top") and self.deck.geometry.sacrificial
            if worn and self.deck.provisions.crack_cover == "finished":
                whole = replace(bars, cover=named(self.finished_cover(bars, "top"), "c_c"))
                cracking = replace(section, h=self.note("h", thickness, LENGTH), bars=whole)
                section = replace(section, cracking=cracking)
            self._sections[names, thickness] = section
        return self._sections[names, thickness]

    def resistance(self, section: Section) -> Resistance:
        """The flexural resistance of one of this slab's sections."""
        if id(section) not in self._resistances:
            self._resistances[id(section)] = self._rules[section.bars.steel].flexural_resistance(
                section
            )
        return self._resistances[id(section)]

    def finished_cover(self, bars: Bars, face: str) -> Value:
        worn = self.deck.geometry.sacrificial
        return (
            deck_details.finished_cover(bars.cover, worn) if worn and face == "top" else bars.cover
        )

    def mat_depth(self, face: str) -> Value:
        """From a face of the structural concrete to the inside of its bars."""
        diameter = self.thickest(f"{face}_main", f"{face}_extra", f"{face}_end")
        inner = (f"{face}_{role}" for role in ("distribution", "end_distribution", "pier"))
        across = 0.0 if self.is_grid(face) else self.thickest(*inner)
        return plain(self.bars[f"{face}_main"].cover) + diameter + across

    def concrete_below(self, mat: str, h: Value = None) -> Value:
        """The depth cast below the bars, in the deck or in a section of depth ``h``."""
        bars = self.bars[mat]
        above = plain(bars.cover) + plain(bars.diameter)
        below = plain(self.h if h is None else h) - above
        return self.note(
            "h_below", plain(bars.cover) if mat.startswith("bottom") else below, LENGTH
        )
