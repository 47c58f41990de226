"""The design file of a section, and the section and member that it describes."""

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field, field_validator

from fiberdeck.codes.concrete import ACI
from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.materials.bars import Bar
from fiberdeck.materials.catalogue import find_product
from fiberdeck.materials.sizes import EXAMPLES
from fiberdeck.mechanics.laws import (
    CRUSHING_STRAINS,
    FRACTURE_STRAIN,
    LAWS,
    PEAK_STRAIN,
    Concrete,
    Layer,
)
from fiberdeck.mechanics.section import Section
from fiberdeck.members.tables.design_file import USUAL_WEIGHT, ConcreteTable, DesignFile, as_list
from fiberdeck.members.tables.member import Cover, Spacing
from fiberdeck.members.tables.span import MOST_LOADS, LoadTable, SpanTable
from fiberdeck.models.deflection.curvature import INITIAL_SHARE, Condition
from fiberdeck.models.deflection.member import LoadedMember
from fiberdeck.schema import Choice, Number, Quantity, Table, default
from fiberdeck.units import AREA, FORCE, LENGTH, MODULUS, MOMENT, STRESS

MOST_LAYERS = 40
MOST_MOMENTS = 20
MOST_POINTS = 1000

_MOST_BARS = 0.15
"""Of the section's area: more is a slip of the pen."""

_Width = Annotated[float, Quantity(LENGTH, "20 mm", "30 m")]
_Depth = Annotated[float, Quantity(LENGTH, "20 mm", "6 m")]
_Axial = Annotated[float, Quantity(FORCE, "0 kN", "1e6 kN")]


class Geometry(Table):
    """A rectangle, or with a flange on top a T."""

    width: _Width = Field(description="Width of the rectangle, or of the web.")
    height: _Depth = Field(description="The overall depth.")
    flange_width: _Width | None = None
    flange_thickness: _Depth | None = None

    def width_at(self, depth: float) -> float:
        return (
            self.flange_width or self.width if depth < (self.flange_thickness or 0) else self.width
        )

    def problems(self) -> Iterator[Problem]:
        if (self.flange_width is None) != (self.flange_thickness is None):
            key = "flange_width" if self.flange_width is None else "flange_thickness"
            yield Problem(f"geometry.{key}", "A flange needs a width and a thickness.", "Add it.")
        if self.flange_width and self.flange_width < self.width:
            yield Problem(
                "geometry.flange_width", "The flange is narrower than the web.", "Check both."
            )
        if self.flange_thickness and self.flange_thickness >= self.height:
            yield Problem(
                "geometry.flange_thickness", "The flange leaves no web.", "Check the height."
            )


class SectionConcrete(ConcreteTable):
    """The concrete and its stress-strain law."""

    law: Annotated[str, Choice(*LAWS)] = LAWS[0]
    peak_strain: Annotated[float, Number(0.001, 0.005)] = PEAK_STRAIN
    crushing_strain: Annotated[float, Number(0.002, 0.01)] | None = Field(
        None, description="Default: 0.003, or 0.004 under Hognestad's law."
    )
    tensile_strength: Annotated[float, Quantity(STRESS, "0.5 MPa", "15 MPa")] | None = Field(
        None, description="The modulus of rupture; by ACI 440.1R if left out."
    )

    def built(self) -> Concrete:
        weight, lightweight = self.weight or USUAL_WEIGHT, self.type == "lightweight"
        usual = ACI.properties(self.strength, weight, self.modulus, self.aggregate, lightweight)
        return Concrete(
            self.strength,
            law=self.law,
            modulus=usual.modulus,
            tensile_strength=self.tensile_strength or usual.rupture_modulus,
            peak_strain=self.peak_strain,
            crushing_strain=self.crushing_strain,
        )

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.peak_strain > (self.crushing_strain or CRUSHING_STRAINS[self.law]):
            cause = "It is beyond the crushing strain."
            yield Problem("concrete.peak_strain", cause, "Lower it, or raise crushing_strain.")


class LayerTable(Table):
    """Bars at one depth: a count, a spacing or an area, at a depth or under a cover."""

    product: str = Field(description="A name from [products] or from the catalogue.")
    size: str | None = Field(None, description=f"Such as {EXAMPLES}.")
    count: Annotated[int, Number(1, 2000, whole=True)] | None = None
    spacing: Spacing | None = Field(None, description="Across the width at the layer's depth.")
    area: Annotated[float, Quantity(AREA, "1 mm2", "1 m2")] | None = Field(
        None, description="Area of the whole layer."
    )
    depth: Annotated[float, Quantity(LENGTH, "2 mm", "6 m")] | None = Field(
        None, description="From the top face to the centre of the bars."
    )
    bottom_cover: Cover | None = Field(None, description="Clear cover to these bars.")
    top_cover: Cover | None = Field(None, description="Clear cover to these bars.")
    hardening: Annotated[float, Quantity(MODULUS, "0 GPa", "20 GPa")] | None = Field(
        None, description="The modulus of steel after yield."
    )
    fracture_strain: Annotated[float, Number(0.005, 0.4)] | None = Field(
        None, description=f"Steel needs it with hardening. Default: {FRACTURE_STRAIN}."
    )

    def centre(self, bar: Bar, geometry: Geometry) -> float:
        if self.bottom_cover is not None:
            return geometry.height - self.bottom_cover - bar.diameter / 2
        return self.depth or (self.top_cover or 0) + bar.diameter / 2

    def total_area(self, bar: Bar, geometry: Geometry) -> float:
        if self.spacing is not None:
            return bar.area * geometry.width_at(self.centre(bar, geometry)) / self.spacing
        return self.area or bar.area * (self.count or 0)

    def wrong_keys(self, place: str) -> Iterator[Problem]:
        for keys in (("count", "spacing", "area"), ("depth", "bottom_cover", "top_cover")):
            if sum(getattr(self, key) is not None for key in keys) != 1:
                cause = f"A layer takes exactly one of {', '.join(keys)}."
                yield Problem(place, cause, "Give one of them.")
        if self.size is None and (self.area is None or self.depth is None):
            yield Problem(f"{place}.size", "This is missing.", f"Add it, such as {EXAMPLES}.")

    def misfits(self, place: str, bar: Bar, geometry: Geometry) -> Iterator[Problem]:
        depth, diameter = self.centre(bar, geometry), bar.diameter if self.size else 1.0
        if depth < diameter / 2 or depth > geometry.height - diameter / 2:
            yield Problem(place, "The bars lie outside the concrete.", "Check the depth or cover.")
        if (self.count or 0) * diameter > geometry.width_at(depth):
            yield Problem(f"{place}.count", "The bars do not fit the width.", "Use more layers.")
        if self.spacing and self.spacing < diameter and not bar.grid:
            yield Problem(f"{place}.spacing", "It is less than the bar's diameter.", "Widen it.")
        for key in ("hardening", "fracture_strain"):
            if getattr(self, key) is not None and not bar.steel:
                yield Problem(f"{place}.{key}", "FRP does not yield.", "Remove it.")
        if bar.steel and self.hardening and self.fracture_strain is None:
            cause = "With hardening, the strength can depend on this."
            yield Problem(f"{place}.fracture_strain", cause, "Add it, such as 0.05.")


class Analysis(Table):
    """What to work out."""

    bending: Annotated[str, Choice("sagging", "hogging")] | None = Field(
        None, description="Default: hogging for a cantilever or negative moments, or else sagging."
    )
    moments: tuple[Annotated[float, Quantity(MOMENT, "-1e6 kN-m", "1e6 kN-m")], ...] = Field(
        (),
        max_length=MOST_MOMENTS,
        description="Stresses and strains are found at each. Hogging is negative.",
    )
    axial_compression: _Axial | None = Field(None, description="It acts at the gross centroid.")
    axial_tension: _Axial | None = Field(None, description="It acts at the gross centroid.")
    tension_stiffening: bool = Field(False, description="In the moment-curvature curve.")
    points: Annotated[int, Number(5, MOST_POINTS, whole=True)] = 50
    frp_in_compression: bool = Field(False, description="If false it counts as concrete.")
    environmental_factor: Annotated[float, Number(0.1, 1)] = Field(
        1.0, description="Factor CE on the strength of FRP."
    )

    _one_moment = field_validator("moments", mode="before")(as_list)

    @property
    def axial(self) -> float:
        """Tension is positive."""
        return (self.axial_tension or 0.0) - (self.axial_compression or 0.0)

    @property
    def axial_key(self) -> str:
        return "analysis.axial_tension" if self.axial > 0 else "analysis.axial_compression"


class SectionFile(DesignFile):
    """A section to analyse, and if it has spans and loads, a member to deflect."""

    kind: Annotated[str, Choice("section")] = Field(description='Write kind = "section".')
    geometry: Geometry
    concrete: SectionConcrete
    layers: tuple[LayerTable, ...] = Field(
        min_length=1, max_length=MOST_LAYERS, description="One [[layers]] table for each layer."
    )
    analysis: Analysis = default({})
    span: SpanTable | None = None
    loads: tuple[LoadTable, ...] = Field((), max_length=MOST_LOADS)

    @property
    def hogging(self) -> bool:
        if self.analysis.bending:
            return self.analysis.bending == "hogging"
        if bent := [moment for moment in self.analysis.moments if moment]:
            return bent[0] < 0
        return self.span is not None and self.span.cantilever

    def bar_of(self, layer: LayerTable) -> Bar:
        """A layer given by area alone takes what its product has in every size."""
        name, product = find_product(layer.product, self.products)
        sizes = [layer.size] if layer.size else [own.name for own in product.sizes] or ["#5"]
        bars = [product.bar(name, size) for size in sizes]
        if len({(bar.strength, bar.modulus) for bar in bars}) > 1:
            raise bad_input("", "The product's properties depend on its size.", "Add the size.")
        return bars[0]

    def section(self) -> Section:
        shape, concrete = self.geometry, self.concrete.built()
        layers = [self._layer(layer) for layer in self.layers]
        if shape.flange_width is None:
            return Section.rectangle(shape.width, shape.height, concrete, layers)
        flange = {"flange_width": shape.flange_width, "flange_thickness": shape.flange_thickness}
        return Section.tee(shape.width, shape.height, concrete, layers, **flange)

    def member(self) -> LoadedMember:
        if (span := self.span) is None:
            raise bad_input("span", "Deflection needs a span.", "Add [span] and [[loads]] tables.")
        section = self.section()
        weight = self.unit_weight * section.outline.area * span.self_weight
        share, cracking = INITIAL_SHARE * span.initial_cracks, span.cracking_moment or math.nan
        loads = [part for load in self.loads for part in load.placed(span)]
        condition = Condition(share, cracking, span.shrinkage)
        return LoadedMember(section, span.length, loads, weight, span.cantilever, condition)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self.geometry.problems()
        yield from self._layer_problems()
        yield from self._analysis_problems()
        if self.span is None and self.loads:
            yield Problem("span", "The loads have no span.", "Add a [span] table with its length.")
        if self.span is None:
            return
        yield from self.span.problems()
        if not self.loads:
            yield Problem("loads", "The span has no load.", "Add a [[loads]] table.")
        for number, load in enumerate(self.loads, start=1):
            yield from load.problems_at(f"loads[{number}]", self.span)

    def _layer(self, layer: LayerTable) -> Layer:
        bar, asked = self.bar_of(layer), self.analysis
        depth, area = layer.centre(bar, self.geometry), layer.total_area(bar, self.geometry)
        if not bar.steel:
            strength = bar.strength * asked.environmental_factor
            return Layer.frp(
                depth, area, bar.modulus, strength, compression=asked.frp_in_compression
            )
        return Layer.steel(
            depth,
            area,
            bar.modulus,
            bar.strength,
            hardening=layer.hardening or 0.0,
            fracture_strain=layer.fracture_strain or FRACTURE_STRAIN,
        )

    def _layer_problems(self) -> Iterator[Problem]:
        shape, area = self.geometry, 0.0
        for number, layer in enumerate(self.layers, start=1):
            place, key = f"layers[{number}]", "product"
            yield from (wrong := list(layer.wrong_keys(place)))
            try:
                name, product = find_product(layer.product, self.products)
                if wrong or not product.material:
                    continue
                key = "size"
                bar = self.bar_of(layer)
            except InputError as error:
                yield from error.located(place=f"{place}.{key}").problems
                continue
            if not bar.strength and name not in self.products:
                mend = f'Define a product with base = "{name}" and the maker\'s strength.'
                yield Problem(f"{place}.product", "The catalogue has no strength for it.", mend)
            yield from layer.misfits(place, bar, shape)
            area += layer.total_area(bar, shape)
        overhangs = ((shape.flange_width or 0) - shape.width) * (shape.flange_thickness or 0)
        if area > _MOST_BARS * (shape.width * shape.height + max(overhangs, 0)):
            cause = f"The bars fill more than {_MOST_BARS:.0%} of the section."
            yield Problem("layers", cause, "Check their amounts and the section's size.")

    def _analysis_problems(self) -> Iterator[Problem]:
        asked = self.analysis
        if asked.axial_tension and asked.axial_compression:
            yield Problem("analysis", "It has both tension and compression.", "Give one of them.")
        elif abs(asked.axial) > 0 and self.span:
            cause = "The deflection methods take no axial force."
            yield Problem(asked.axial_key, cause, "Remove it, or remove [span] and the loads.")
        if any(moment > 0 if self.hogging else moment < 0 for moment in asked.moments):
            cause = f"The section is analysed in {'hogging' if self.hogging else 'sagging'}."
            mend = "Sagging is positive and hogging negative. Use only one of them in a file."
            yield Problem("analysis.moments", cause, mend)
