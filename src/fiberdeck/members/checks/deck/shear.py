"""One-way shear of precast panels, which is how all of Liu's panels failed."""

import numpy as np

from fiberdeck.codes.check import Limit, at
from fiberdeck.formula import Value, formula, named, plain
from fiberdeck.formula.measures import Force, Length, Ratio, Span
from fiberdeck.loads import strips
from fiberdeck.loads.combinations import Combination, combined_shear
from fiberdeck.members.checks.deck.demands import Region
from fiberdeck.members.checks.deck.slab import TENSION_MAT, Slab
from fiberdeck.members.result import Group
from fiberdeck.members.tables.deck.file import Panel
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import FORCE, RATIO, SPAN

_SECTION_DEPTHS = 0.72
"""The section lies this many depths beyond the design section, which is no further than dv."""


@formula("V_LL", source=MECHANICS)
def _live_shear(
    m: Ratio, IM: Ratio, C: Ratio, V_w: Force, b: Length, W_v: Span, V_q: Force
) -> Force:
    """Live-load shear on the width b; C is the load on a line of wheels over one wheel."""
    return (1 + IM) * (m * C * V_w * b / W_v + V_q)


def _wheel_line(slab: Slab, panel: Panel, region: Region, case: Combination) -> tuple[float, Value]:
    """The worse of one wheel and a tandem's two: their load in wheels, and the width they load."""
    demands, note = slab.demands, slab.note
    vehicle = demands.strip.traffic(case.traffic).vehicle
    spread = demands.spacing
    if region == "overhang":
        spread = note("W", plain(demands.strip_width(region, case.traffic)), SPAN)
    options = [(1.0, 0.0)]
    if vehicle.tandem and (panel.panel.shear_width or panel.panel.width) > vehicle.tandem[1]:
        options.append((2 * vehicle.tandem[0] / vehicle.wheel, vehicle.tandem[1]))
    if given := panel.panel.shear_width:
        return max(options)[0], note("W_v", given, SPAN, "Width that carries the shear", GIVEN)
    lines = [
        (load, strips.shear_width(panel.panel.width, spread, axles)) for load, axles in options
    ]
    return max(lines, key=lambda line: line[0] / plain(line[1]))


def factored_shear(slab: Slab, panel: Panel, region: Region, case: Combination) -> Value:
    demands, note = slab.demands, slab.note
    vehicle = demands.strip.traffic(case.traffic).vehicle
    sections = demands.strip.shear(region, _SECTION_DEPTHS * plain(slab.h), vehicle.patch_across)
    envelope, (load, width) = sections.wheels(case.traffic), _wheel_line(slab, panel, region, case)
    uniform = vehicle.pressure * demands.width * sections.pressure
    live = _live_shear(
        envelope.presence,
        vehicle.impact,
        load,
        envelope.effect,
        demands.width,
        plain(width),
        uniform,
    )
    n = int(np.argmax(demands.combined_moments(case, sections, live)))
    dead, surfacing = (values[n] for values in demands.dead_moments(sections))
    on_dead, on_surfacing = case.dead_factors(dead, surfacing)
    place = f"{SPAN.show(sections.stations[n], demands.units)} from the edge"
    wheels = f"{vehicle.name} {demands.wheel_words(envelope.wheels_at(n))}"
    V_w = note("V_w", envelope.effect[n], FORCE, wheels, vehicle.source)
    m = note("m", envelope.presence[n], RATIO)
    shear = combined_shear(
        on_dead,
        note("V_DC", dead, FORCE, f"Deck and barriers, {place}", MECHANICS),
        on_surfacing,
        note("V_DW", surfacing, FORCE, "Surfacing and services", MECHANICS),
        case.live,
        _live_shear(m, vehicle.impact, load, V_w, slab.b, width, uniform[n]),
    )
    return named(shear, "V_u", case.name, case.source)


def shear(slab: Slab, panel: Panel) -> Group:
    items = []
    for region in slab.demands.regions:
        cases = slab.demands.failure_combinations
        demand = max((factored_shear(slab, panel, region, case) for case in cases), key=plain)
        strength = slab.rules(TENSION_MAT[region]).shear(
            slab.sections[region], slab.bending(region)[1]
        )
        capacity = strength.factored(strength.of(slab.concrete))
        limit = Limit("shear", "One-way shear", demand, capacity, FORCE, strength.source)
        items += at(region, slab.parts(region), [limit])
    return Group("One-way shear", items)
