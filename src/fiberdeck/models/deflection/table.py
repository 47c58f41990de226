"""Deflection as a kind of prediction: rectangles on simple or cantilever spans, a row each.

Half a simple span is a cantilever from midspan under its reaction, so one integral serves both:
that of curvature times x, the distance from the support of the one or the tip of the other.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import factorial

import numpy as np

from fiberdeck import units
from fiberdeck.materials.concrete import aci_rupture_modulus
from fiberdeck.mechanics.laws import Concrete, Layer
from fiberdeck.mechanics.section import Section
from fiberdeck.models import variables as shared
from fiberdeck.models.deflection import columns
from fiberdeck.models.deflection import curvature as own
from fiberdeck.models.deflection.curvature import Condition, MeanCurvature
from fiberdeck.models.deflection.published import METHODS, Bending, Method, cell_flexibility
from fiberdeck.models.registry import Extra, Family, Limit, Model, Prediction
from fiberdeck.models.specimens import Array, Note, Specimens

_NEEDS = ("b", "h", "d", "Af", "fc", "Ec", "Ef", "L", "P")
_USES = ("a", "patch", "w", "density", "Mcr", "A2", "d2", "E2", "f2", "support", "concrete")
_NEED_STRENGTH = ("aci-440.1r-06", "liu-2011")
_ROWS_AT_ONCE = 2000
_EDGES = np.linspace(0, 1, 81)[:, None]
_STEEL_MODULI = (190e3, 210e3)
_SLACK = 1.001
"""A load placed in other units than its span may pass the end by this much."""
_UNBREAKABLE = 0.1
"""The strain at which bars of unknown strength fail: never before the concrete."""


@dataclass(frozen=True, eq=False)
class _Rows:
    """Some rows of a table, each with all that it needs."""

    table: Specimens
    rows: Array

    def get(self, name: str, otherwise: Array | float = np.nan) -> Array:
        values = self.table[name][self.rows]
        return np.where(np.isnan(values), otherwise, values)

    def says(self, name: str, word: str) -> Array:
        return np.asarray(self.table[name][self.rows] == word)

    @cached_property
    def section(self) -> Section:
        get = self.get
        f_r = aci_rupture_modulus(get("fc"), shared.lambda_of(self.table["concrete"][self.rows]))
        concrete = Concrete(get("fc"), law="hognestad", modulus=get("Ec"), tensile_strength=f_r)
        steel = self.says("fibre", "steel")
        layers = [_layer(get("d"), get("Af"), get("Ef"), get("ffu"), steel)]
        if (get("A2") > 0).any():
            modulus = get("E2", get("Ef"))
            least, most = _STEEL_MODULI
            alike = modulus == get("Ef")
            steel = np.where(alike, steel, (modulus >= least) & (modulus <= most))
            strength = get("f2", np.where(alike, get("ffu"), np.nan))
            present = get("A2") > 0
            depth = np.where(present, get("d2"), get("d") / 2)
            layers.append(
                _layer(depth, np.where(present, get("A2"), 1e-9), modulus, strength, steel)
            )
        return Section.rectangle(get("b"), get("h"), concrete, layers)

    @cached_property
    def cantilever(self) -> Array:
        return self.says("support", "cantilever")

    @cached_property
    def reach(self) -> Array:
        return np.where(self.cantilever, self.get("L"), self.get("L") / 2)

    def applied(self, x: Array, order: int = 0) -> Array:
        """The moment of the applied loads, or its ``order``-th integral from x = 0."""
        L, P, patch = self.get("L"), self.get("P"), self.get("patch", 0.0)
        a = self.get("a", _usual_place(L, patch, self.cantilever))
        patch = np.maximum(patch, 1e-4 * L)

        def beyond(centre: Array) -> Array:
            left, right = (
                np.maximum(x - centre + e * patch / 2, 0) ** (order + 2) for e in (1, -1)
            )
            return np.asarray((left - right) / (factorial(order + 2) * patch))

        far = beyond(L - a)
        simple = (x ** (order + 1) / factorial(order + 1) - beyond(a) - far) / 2
        spread = self._uniform(self.get("w", 0.0), x, order)
        return np.asarray(P * np.where(self.cantilever, far, simple) + spread)

    def dead(self, x: Array, order: int = 0) -> Array:
        return self._uniform(self.get("density") * self.get("b") * self.get("h"), x, order)

    def work(self, moment: Callable[[Array, int], Array]) -> Array:
        """The integral of a moment times x, by parts."""
        return np.asarray(self.reach * moment(self.reach, 1) - moment(self.reach, 2))

    def integrate(self, curvature: Callable[[Array, Array], Array]) -> Array:
        """The deflection that the loads add. ``curvature`` takes the moments at a cell's ends."""
        x = _EDGES * self.reach
        dead = self.dead(x)
        full = dead + self.applied(x)
        added = curvature(full[:-1], full[1:]) - curvature(dead[:-1], dead[1:])
        return np.asarray((added * np.diff(x**2, axis=0) / 2).sum(axis=0))

    @cached_property
    def greatest_moment(self) -> Array:
        return np.asarray(self.dead(self.reach) + self.applied(self.reach))

    def _uniform(self, w: Array, x: Array, order: int) -> Array:
        load = w * x ** (order + 2) / factorial(order + 2)
        reaction = w * self.reach * x ** (order + 1) / factorial(order + 1)
        return np.asarray(np.where(self.cantilever, load, reaction - load))


def _usual_place(L: Array, patch: Array, cantilever: Array) -> Array:
    """The centre of a load at midspan, or of one that ends at the tip."""
    return np.where(cantilever, L - patch / 2, L / 2)


def _layer(depth: Array, area: Array, modulus: Array, strength: Array, steel: Array) -> Layer:
    strength = np.where(np.isnan(strength), _UNBREAKABLE * modulus, strength)
    frp, bars = (kind(depth, area, modulus, strength) for kind in (Layer.frp, Layer.steel))
    differing = ("least", "greatest", "rupture_strain")
    return replace(
        frp, **{n: np.where(steel, getattr(bars, n), getattr(frp, n)) for n in differing}
    )


def _published(method: Method, rows: _Rows) -> Array:
    bending = Bending.of(rows.section, M_cr=rows.get("Mcr"))
    if method.local and method.id not in ("gross", "cracked"):
        return rows.integrate(lambda m, n: (m + n) / 2 * cell_flexibility(method, bending, m, n))
    dead = rows.work(rows.dead)
    loaded = (dead + rows.work(rows.applied)) / method.inertia(rows.greatest_moment, bending)
    return np.asarray(
        (loaded - dead / method.inertia(rows.dead(rows.reach), bending)) / bending.E_c
    )


def _own(rows: _Rows) -> Array:
    share = own.INITIAL_SHARE * rows.says("initial_cracks", "yes")
    curvature = MeanCurvature(rows.section, Condition(share, rows.get("Mcr")))
    deflection = rows.integrate(lambda start, end: curvature((start + end) / 2))
    return np.where(rows.greatest_moment <= curvature.capacity, deflection, np.nan)


def _faults(s: Specimens) -> dict[str, Array]:
    """Each way in which a row can be impossible, and the rows that are."""
    cantilever, L = s.among("support", "cantilever"), s["L"]
    reach = np.where(cantilever, L, L / 2)
    half, second = np.nan_to_num(s["patch"]) / 2, s["A2"] > 0
    a = np.where(np.isnan(s["a"]), _usual_place(L, 2 * half, cantilever), s["a"])
    beyond, off = a > reach * _SLACK, (half > a * _SLACK) | (a + half > L * _SLACK)
    return {
        "d is not less than h, so the bars lie outside the section": s["d"] >= s["h"],
        "needs d2, the depth of the layer A2": second & ~(s["d2"] > 0),
        "d2 is not less than h, so the layer lies outside the section": second
        & (s["d2"] >= s["h"]),
        "a is more than half of L: measure it from the nearer support": beyond & ~cantilever,
        "a is more than L, so the load lies past the tip": beyond & cantilever,
        "the patch runs off the span: a is the distance to its centre": off & ~beyond,
    }


def _possible(s: Specimens) -> Array:
    """The rows that have all they need, and no fault."""
    given = np.logical_and.reduce([s[name] > 0 for name in _NEEDS if name != "P"])
    return np.asarray(given & (s["P"] >= 0) & ~np.logical_or.reduce(list(_faults(s).values())))


class _Model(Model):
    """A model that says why a row with all its inputs gets no number."""

    def run(self, specimens: Specimens, options: Mapping[str, str] | None = None) -> Prediction:
        found, faults = super().run(specimens, options), _faults(specimens)
        if self.id == own.ID:
            failed = np.isnan(found.values) & _possible(specimens)
            faults["the section fails in bending under this load"] = failed
        complete = ~np.logical_or.reduce([specimens.lacking(name) for name in self.needs])
        explained = complete & np.logical_or.reduce(list(faults.values()))
        notes = [
            *(Note(text, rows, "missing") for text, rows in faults.items()),
            *(replace(note, rows=note.rows & ~explained) for note in found.notes),
        ]
        return replace(found, notes=[note for note in notes if note.rows.any()])


def _batches(s: Specimens) -> Iterator[_Rows]:
    possible = np.flatnonzero(_possible(s))
    for first in range(0, possible.size, _ROWS_AT_ONCE):
        yield _Rows(s, possible[first : first + _ROWS_AT_ONCE])


def _predict(deflect: Callable[[_Rows], Array], s: Specimens) -> tuple[Array, Array, Array]:
    """The deflection, the average inertia that it implies, and that of the measured one."""
    deflection, work = np.full((2, len(s)), np.nan)
    for rows in _batches(s):
        deflection[rows.rows], work[rows.rows] = deflect(rows), rows.work(rows.applied)
    implied, measured = (work / (s["Ec"] * value) for value in (deflection, s["delta_test"]))
    return deflection, implied, measured


def _yielded(s: Specimens) -> Array:
    """Roughly, on a lever arm of 0.9 d."""
    steel = np.flatnonzero(s.among("fibre", "steel") & _possible(s))
    moment = np.zeros(len(s))
    moment[steel] = _Rows(s, steel).greatest_moment
    return np.asarray(moment > 0.9 * s["d"] * s["Af"] * s["ffu"])


def _overloaded(s: Specimens) -> Array:
    failed = np.zeros(len(s), bool)
    for rows in _batches(s):
        failed[rows.rows] = rows.greatest_moment > rows.section.ultimate().moment
    return failed


_EXTRAS = (
    Extra("inertia", "average inertia that gives this deflection", units.INERTIA),
    Extra("test_inertia", "the same for the measured one (Liu Eq. 4.4e)", units.INERTIA),
)
_ELASTIC = Limit("steel below yield", _yielded)
_CARRIED = Limit("loads below the strength in bending", _overloaded)
_CRACKED = Limit("members with initial cracks", lambda s: ~s.among("initial_cracks", "yes"))


def _model(method: Method) -> Model:
    general = method.id in ("gross", "cracked", "branson-1965", "bischoff-scanlon-2007")
    limits = (_ELASTIC if general else shared.FRP_BARS, _CARRIED)
    return _Model(
        method.id,
        "deflection",
        method.title,
        method.source,
        partial(_predict, partial(_published, method)),
        needs=(*_NEEDS, "ffu") if method.id in _NEED_STRENGTH else _NEEDS,
        uses=_USES,
        limits=(*limits, _CRACKED) if method.id == "liu-2011" else limits,
        extras=_EXTRAS,
    )


FAMILY = Family(
    "deflection",
    "Deflection of a simple span or a cantilever under applied load",
    columns.VARIABLES,
    columns.CATEGORIES,
    columns.DERIVATIONS,
    columns.MEASURED,
    (
        *map(_model, METHODS.values()),
        _Model(
            own.ID,
            "deflection",
            own.TITLE,
            own.SOURCE,
            partial(_predict, _own),
            needs=_NEEDS,
            uses=(*_USES, "ffu", "initial_cracks"),
            extras=_EXTRAS,
            remark="Its three parameters are fitted to tests. It gives no value past failure.",
        ),
    ),
)
