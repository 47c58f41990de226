"""The tables of a section's design file that put it on spans and load it."""

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field, field_validator

from fiberdeck.errors import Problem
from fiberdeck.mechanics.spans import Load
from fiberdeck.members.tables.design_file import as_list
from fiberdeck.models.deflection.curvature import SHRINKAGE
from fiberdeck.schema import Choice, Number, Quantity, Table
from fiberdeck.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SPAN

MOST_SPANS = 10
MOST_LOADS = 50
MOST_READINGS = 500

_Force = Annotated[float, Quantity(FORCE, "1 N", "50000 kN")]
_Distance = Annotated[float, Quantity(SPAN, "0 m", "60 m")]
_KEYS = {
    "uniform": ("intensity", "span"),
    "point": ("force", "at", "span"),
    "two-point": ("force", "shear_span", "span"),
    "patch": ("force", "length", "at", "span"),
}
_OPTIONAL = ("at", "span")
_SLACK = 1 + 1e-3
"""A place typed in other units than its span may pass the end by this much."""


class Reading(Table):
    """A point of a measured curve."""

    load: Annotated[float, Quantity(FORCE, "0 N", "50000 kN")] = Field(
        description="The total of the applied loads."
    )
    deflection: Annotated[float, Quantity(LENGTH, "0 mm", "3000 mm")] = Field(
        description="Counted from the position under self-weight."
    )


class SpanTable(Table):
    """The spans, and what the member has been through."""

    length: tuple[Annotated[float, Quantity(SPAN, "0.2 m", "60 m")], ...] = Field(
        min_length=1, max_length=MOST_SPANS, description="One length, or a list if continuous."
    )
    support: Annotated[str, Choice("simple", "cantilever", "continuous")] | None = Field(
        None,
        description="Default: simple, or continuous with several spans. "
        "A cantilever is fixed at the left.",
    )
    self_weight: bool = True
    initial_cracks: bool = Field(False, description="True if cracked before loading.")
    cracking_moment: Annotated[float, Quantity(MOMENT, "0.001 kN-m", "1e5 kN-m")] | None = Field(
        None, description="Measured, with self-weight: sagging, or hogging in a cantilever."
    )
    shrinkage: Annotated[float, Number(0, 0.002)] = Field(
        SHRINKAGE, description="The strain that the bars restrain, in fiberdeck's method."
    )
    months: Annotated[float, Number(0, 2400)] = Field(
        60, description="Duration of the sustained load."
    )
    long_term: Annotated[str, Choice("aci-440.1r", "aashto-gfrp-2018")] = "aci-440.1r"
    measured: tuple[Reading, ...] = Field((), max_length=MOST_READINGS)

    _one_length = field_validator("length", mode="before")(as_list)

    @property
    def cantilever(self) -> bool:
        return self.support == "cantilever"

    def problems(self) -> Iterator[Problem]:
        if self.support and (self.support == "continuous") != (len(self.length) > 1):
            cause = f"A {self.support} member cannot have {len(self.length)} span lengths."
            yield Problem("span.length", cause, "Give one, or several for a continuous member.")


class LoadTable(Table):
    """A downward load."""

    type: Annotated[str, Choice(*_KEYS)] = Field(description=f"One of {', '.join(_KEYS)}.")
    intensity: Annotated[float, Quantity(LINE_LOAD, "0.001 kN/m", "10000 kN/m")] | None = None
    force: _Force | None = Field(None, description="For two point loads, their total.")
    span: Annotated[int, Number(1, MOST_SPANS, whole=True)] | None = Field(
        None, description="Which span: the first if left out, or all for a uniform load."
    )
    at: _Distance | None = Field(
        None, description="Its centre, from the span's left end; midspan or the tip if left out."
    )
    length: Annotated[float, Quantity(SPAN, "1 mm", "60 m")] | None = None
    shear_span: Annotated[float, Quantity(SPAN, "10 mm", "30 m")] | None = None
    sustained: bool = False

    def placed(self, spans: SpanTable) -> list[Load]:
        index = (self.span or 1) - 1
        left, length = sum(spans.length[:index]), spans.length[index]
        if self.intensity is not None:
            length = length if self.span else sum(spans.length)
            return [Load(self.intensity * length, left, left + length)]
        force, half = self.force or 0.0, (self.length or 0.0) / 2
        if self.shear_span is not None:
            places = (left + self.shear_span, left + length - self.shear_span)
            return [Load(force / 2, place, place) for place in places]
        usual = length - half if spans.cantilever else length / 2
        centre = left + (usual if self.at is None else self.at)
        end = sum(spans.length)
        return [Load(force, min(max(centre - half, 0), end), min(centre + half, end))]

    def problems_at(self, place: str, spans: SpanTable) -> Iterator[Problem]:
        wrong = list(self._wrong_keys(place))
        yield from wrong
        if self.span and self.span > len(spans.length):
            yield Problem(f"{place}.span", "There is no such span.", "Count from 1 at the left.")
        elif not wrong and not math.isnan(self.span or 1):
            yield from self._wrong_place(place, spans, spans.length[(self.span or 1) - 1])

    def _wrong_keys(self, place: str) -> Iterator[Problem]:
        keys = _KEYS[self.type]
        for key in ("intensity", "force", "at", "length", "shear_span"):
            if getattr(self, key) is not None and key not in keys:
                cause = f"A {self.type} load does not take this."
                yield Problem(f"{place}.{key}", cause, f"It takes {', '.join(keys)}.")
            elif getattr(self, key) is None and key in keys and key not in _OPTIONAL:
                yield Problem(f"{place}.{key}", f"A {self.type} load needs this.", "Add it.")

    def _wrong_place(self, place: str, spans: SpanTable, length: float) -> Iterator[Problem]:
        half = (self.length or 0) / 2
        if self.shear_span and self.shear_span > length / 2 * _SLACK:
            yield Problem(f"{place}.shear_span", "This is more than half the span.", "Shorten it.")
        elif 2 * half > length * _SLACK:
            yield Problem(f"{place}.length", "The patch is longer than its span.", "Shorten it.")
        elif self.at is not None and (self.at + half > length * _SLACK or half > self.at * _SLACK):
            mend = "Measure to its centre from the left end of its own span."
            yield Problem(f"{place}.at", "The load lies off its span.", mend)
        elif self.at is not None and not half:
            right = math.inf if spans.cantilever else length - self.at
            if min(self.at, right) < (_SLACK - 1) * length:
                yield Problem(f"{place}.at", "The load lies on a support.", "Move it or remove it.")
