"""The analysis of a section's design file, and its JSON."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from fiberdeck import units as kinds
from fiberdeck.errors import InputError, bad_input
from fiberdeck.mechanics.beam import Array
from fiberdeck.mechanics.elastic import Properties
from fiberdeck.mechanics.equilibrium import State
from fiberdeck.mechanics.section import CRUSHING, Curve, Failure, Section
from fiberdeck.members.section.response import Deflection, Stresses, UnderMoment, under_moment
from fiberdeck.members.tables.section import SectionFile
from fiberdeck.models.ductility import Ductility, ductility
from fiberdeck.results import FORMAT, Result
from fiberdeck.units import Kind, System


@dataclass(frozen=True, eq=False)
class SectionResponse(Result):
    """Unfactored, in N, mm and MPa. Sagging and tension are positive; depths are from the top."""

    page = "section"

    file: SectionFile
    section: Section
    ultimate: Failure
    curve: Curve
    stresses: list[UnderMoment]
    deflection: Deflection | None
    table_notes: Sequence[str] = ()

    @property
    def units(self) -> System:
        return self.file.units

    @property
    def at_failure(self) -> Stresses:
        return Stresses.by_law(self.section, self.ultimate, at_failure=True)

    @cached_property
    def first_yield(self) -> State | None:
        """None unless steel yields in tension before the section fails."""
        state = self.section.first_yield(axial=self.file.analysis.axial, hogging=self.file.hogging)
        reached = (state.strain(x.depth) > x.greatest * (1 - 1e-6) for x in self.section.layers)
        return state if any(reached) else None

    @property
    def cracked(self) -> tuple[float, float]:
        """The neutral axis and the inertia in pure bending."""
        return self.section.elastic.cracked(hogging=self.file.hogging)

    @property
    def cracking_moments(self) -> tuple[float, float]:
        """Of the gross and of the transformed section, under the axial force."""
        f_r, axial = self.section.concrete.tensile_strength, self.file.analysis.axial
        gross, transformed = (
            elastic.cracking_moment(f_r, axial, hogging=self.file.hogging)
            for elastic in (replace(self.section.elastic, layers=()), self.section.elastic)
        )
        return gross, transformed

    @property
    def cracks(self) -> bool:
        """False where the axial force keeps the whole section in compression."""
        face = 0.0 if self.file.hogging else self.section.outline.height
        return bool(self.ultimate.strain(face) > 0)

    @property
    def fails_as_it_cracks(self) -> bool:
        margin = self.ultimate.moment - self.cracking_moments[1]
        return bool(self.cracks and (margin > 0 if self.file.hogging else margin < 0))

    @cached_property
    def peak(self) -> State:
        """The state of greatest moment on the curve."""
        return self.section.peak(axial=self.file.analysis.axial, hogging=self.file.hogging)

    @property
    def peaks_before_failure(self) -> bool:
        """Whether the section carries more on its way than in its ultimate state."""
        gain = abs(self.peak.moment - self.ultimate.moment)
        return bool(self.section.concrete.softens and gain > 1e-3 * abs(self.peak.moment))

    @cached_property
    def ductility(self) -> Ductility | None:
        """Of the moment-curvature curve, if the section follows that from the origin."""
        if self.file.analysis.axial or self.fails_as_it_cracks:
            return None
        return ductility(self.curve.curvature, self.curve.moment)

    def notes(self) -> Iterator[str]:
        sign, section = -1 if self.file.hogging else 1, self.section
        yield from self.file.origin.warnings()
        if self.fails_as_it_cracks:
            yield "The cracked section is weaker than the uncracked one: it fails as it cracks."
        if all(sign * (x.depth - section.outline.centroid) < 0 for x in section.layers):
            yield "No layer lies on the tension side of the centroid. Depths run from the top face."
        if section.concrete.law == "stress-block":
            yield (
                "The stress block gives the ultimate state only. Stresses and curves follow the "
                "parabola-rectangle, and end at its own, slightly different, failure."
            )
            if self.ultimate.mode != CRUSHING:
                yield "The block is meant for crushing: here the concrete's strain is approximate."
        if self.peaks_before_failure:
            yield "The moment peaks before failure, as the concrete softens: see the curve."
        yield from self.deflection.notes() if self.deflection else ()
        yield from self.table_notes

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        out, elastic = _Json(units or self.units), self.section.elastic
        gross, transformed = self.cracking_moments
        failing, yielding = int(self.ultimate.layer), self.first_yield
        return {
            "format": FORMAT,
            "kind": "section",
            "title": self.file.title,
            "bending": "hogging" if self.file.hogging else "sagging",
            "axial_force": out.one(self.file.analysis.axial, kinds.FORCE),
            "properties": {
                "gross": out.properties(elastic.gross, gross),
                "transformed": out.properties(elastic.transformed, transformed),
                "cracked": {
                    "neutral_axis": out.one(self.cracked[0], kinds.LENGTH),
                    "inertia": out.one(self.cracked[1], kinds.INERTIA),
                },
            },
            "ultimate": {
                "mode": self.ultimate.mode,
                "layer": failing + 1 if failing >= 0 else None,
                **out.stresses(self.section, self.at_failure),
            },
            "peak_moment": out.one(self.peak.moment, kinds.MOMENT),
            "first_yield": yielding
            and out.stresses(self.section, Stresses.by_law(self.section, yielding)),
            "stresses": [out.under_moment(self.section, each) for each in self.stresses],
            "moment_curvature": {
                "curvature": out.many(self.curve.curvature, kinds.CURVATURE),
                "moment": out.many(self.curve.moment, kinds.MOMENT),
                "ductility": self.ductility and self.ductility.to_dict(),
            },
            "deflection": self.deflection and out.deflection(self.deflection),
            "notes": list(self.notes()),
        }


def neutral_axis(state: State) -> float:
    """NaN where the section does not bend."""
    return (
        float(state.neutral_axis)
        if abs(state.curvature) > 1e-9 * abs(state.top_strain)
        else math.nan
    )


def analyse(file: SectionFile, readings: tuple[Array, Array] | None = None) -> SectionResponse:
    """``readings`` are measured loads and deflections, in place of any in the file."""
    section, asked = file.section(), file.analysis
    try:
        ultimate = section.ultimate(axial=asked.axial, hogging=file.hogging)
        curve = section.moment_curvature(
            points=asked.points,
            axial=asked.axial,
            hogging=file.hogging,
            tension_stiffening=asked.tension_stiffening,
        )
        stresses = [under_moment(section, moment, asked.axial) for moment in asked.moments]
    except InputError as error:
        raise bad_input(asked.axial_key, error.problems[0].cause, error.problems[0].mend) from None
    deflection = None
    if file.span or readings:
        member = file.member()
        assert file.span is not None
        pairs = np.reshape([(r.load, r.deflection) for r in file.span.measured], (-1, 2))
        deflection = Deflection(
            member, file.span, file.loads, readings or (pairs[:, 0], pairs[:, 1])
        )
    return SectionResponse(file, section, ultimate, curve, stresses, deflection)


@dataclass(frozen=True)
class _Json:
    system: System

    def one(self, value: float, kind: Kind) -> dict[str, Any] | None:
        return kind.to_json(value + 0.0, self.system) if math.isfinite(value) else None

    def many(self, values: Array, kind: Kind) -> dict[str, Any]:
        numbers = (kind.convert(values, self.system) + 0.0).tolist()
        known = [number if math.isfinite(number) else None for number in numbers]
        return {"values": known, "unit": kind.unit(self.system)}

    def properties(self, of: Properties, cracking_moment: float) -> dict[str, Any]:
        return {
            "area": self.one(of.area, kinds.AREA),
            "centroid": self.one(of.centroid, kinds.LENGTH),
            "inertia": self.one(of.inertia, kinds.INERTIA),
            "cracking_moment": self.one(cracking_moment, kinds.MOMENT),
        }

    def stresses(self, section: Section, of: Stresses) -> dict[str, Any]:
        def at(depth: float, stress: float) -> dict[str, Any]:
            strain = float(of.state.strain(depth))
            place = self.one(depth, kinds.LENGTH)
            return {"depth": place, "strain": strain, "stress": self.one(stress, kinds.STRESS)}

        return {
            "moment": self.one(of.state.moment, kinds.MOMENT),
            "curvature": self.one(of.state.curvature, kinds.CURVATURE),
            "neutral_axis": self.one(neutral_axis(of.state), kinds.LENGTH),
            "top": at(0.0, of.faces[0]),
            "bottom": at(section.outline.height, of.faces[1]),
            "layers": [at(x.depth, f) for x, f in zip(section.layers, of.layers, strict=True)],
        }

    def under_moment(self, section: Section, of: UnderMoment) -> dict[str, Any]:
        found = {name: self.stresses(section, each) for name, each in of.analyses.items()}
        analyses = {name: found.get(name) for name in ("uncracked", "cracked", "nonlinear")}
        return {"moment": self.one(of.moment, kinds.MOMENT), **analyses, "note": of.note or None}

    def curve(self, load: Array, deflection: Array) -> dict[str, Any]:
        return {
            "load": self.many(load, kinds.FORCE),
            "deflection": self.many(deflection, kinds.LENGTH),
        }

    def deflection(self, of: Deflection) -> dict[str, Any]:
        inertia = self.many(of.measured_inertia, kinds.INERTIA)
        return {
            "load": self.one(of.member.total_load, kinds.FORCE),
            "failure_load": self.one(of.failure_load, kinds.FORCE),
            "long_term_multiplier": of.multiplier,
            "methods": {
                name: {
                    "applied": self.one(by.applied, kinds.LENGTH),
                    "total": self.one(by.total, kinds.LENGTH),
                    "long_term": self.one(by.long_term, kinds.LENGTH),
                    "inertia": self.one(by.inertia, kinds.INERTIA),
                }
                for name, by in of.methods.items()
            },
            "curves": {name: self.curve(*curve) for name, curve in of.curves.items()},
            "measured": self.curve(*of.readings) | {"inertia": inertia},
            "ductility": of.ductility and of.ductility.to_dict(),
        }
