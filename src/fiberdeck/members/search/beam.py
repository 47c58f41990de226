"""The cheapest bars, stirrups and depth for a beam or a one-way slab."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.formula import Value, untraced
from fiberdeck.members.checks.beam import checks
from fiberdeck.members.checks.beam.body import Body
from fiberdeck.members.result import MemberResult, limits_of
from fiberdeck.members.search.axes import (
    Axis,
    candidates,
    counts,
    depths,
    sizes_axis,
    spacings_axis,
)
from fiberdeck.members.search.choosing import Search, Trial
from fiberdeck.members.search.grid import Grid, check_size, make_grid, pick
from fiberdeck.members.search.practical import Roles, lap_rules, rules_of, shares_spacing
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.beam.tables import MOST_IN_ROW, MOST_LEGS, MainBars
from fiberdeck.members.tables.beam.validation import ROUNDING
from fiberdeck.members.tables.member import USUAL_STOCK
from fiberdeck.units import INCH, System

_DEPTH, _LEGS = "geometry.depth", "bars.stirrups.legs"


def _counts(beam: Beam, name: str, main: MainBars) -> Axis:
    fit = int((beam.geometry.width - 2 * main.cover) / (2 * beam.smallest(main)) + 1e-9) + 1
    values = (
        [main.count]
        if main.count
        else [n * main.rows for n in range(2, max(min(fit, MOST_IN_ROW), 2) + 1)]
    )
    return Axis(f"bars.{name}.count", name, values, values, not main.count)


def _axes(beam: Beam) -> list[Axis]:
    axes, given = [], (main.spacing for main in beam.faces.values() if main.spacing)
    shared = next(given, None) if shares_spacing(beam.design) else None
    for name, choice in beam.choices().items():
        axes.append(sizes_axis(name, beam.offered(choice), choice.size))
        if isinstance(choice, MainBars) and not beam.is_slab:
            axes.append(_counts(beam, name, choice))
        else:
            axes.append(
                spacings_axis(
                    beam,
                    name,
                    getattr(choice, "spacing", None),
                    shared if name in beam.faces else None,
                )
            )
    return axes


def _trial(beam: Beam, depth: float, axes: Sequence[Axis]) -> Trial:
    layers = candidates(beam, axes)
    body = Body(beam, depth, layers, beam.units, untraced)

    def work() -> tuple[list[Limit], list[Value], list[Value]]:
        gaps = [body.room(), *(bars.spacing - bars.diameter for bars in body.bars.values())]
        for name in layers.keys() - beam.faces.keys():
            gaps.append(layers[name].spacing - layers[name].diameter)
        if "stirrups" in layers:
            diameter = layers["stirrups"].diameter
            gaps += [beam.side_cover - diameter, body.leg_spacing() - diameter]
        possible = [gap > ROUNDING for gap in gaps]
        return limits_of(checks.groups(body)), checks.costs(body), possible

    fewer_bars = [INCH / placed.diameter for placed in layers.values()]
    return Trial(make_grid(tuple(len(axis.values) for axis in axes), work), {}, fewer_bars)


def _nearest(grid: Grid) -> tuple[float, set[str]]:
    """How far the best layout is from passing, and which checks of its stirrups fail."""
    index = next(grid.best(()))
    if not all(pick(allowed, index) for allowed in grid.possible):
        return math.inf, set()
    return grid.excess(index), {
        limit.id.partition(".")[0]
        for limit, ratio in zip(grid.limits, grid.ratios, strict=True)
        if "stirrups" in limit.parts and pick(ratio, index) > PASSING
    }


def _with_fewest_legs(beam: Beam, depth: float, axes: Sequence[Axis]) -> Trial:
    """Where the file leaves them open, legs are added for as long as the stirrups need them."""
    best, table = _trial(beam, depth, axes), beam.bars.stirrups
    if table is None or "legs" in table.model_fields_set:
        return best
    legs, (least, failed) = table.legs, _nearest(best.grid)
    while failed and legs < MOST_LEGS:
        legs += 1
        bars = beam.bars.model_copy(update={"stirrups": table.model_copy(update={"legs": legs})})
        trial = _trial(beam.model_copy(update={"bars": bars}), depth, axes)
        excess, failed = _nearest(trial.grid)
        if excess < least - 1e-9:
            best, least = replace(trial, fixed={**trial.fixed, _LEGS: legs}), excess
        elif "stirrups-legs" not in failed:
            break
    return best


def design(beam: Beam, units: System, largest: Mapping[str, float]) -> MemberResult[Beam]:
    axes, tried = _axes(beam), depths(beam, _DEPTH, beam.geometry.depth)
    sizes = sorted(counts(axes).values())
    check_size(
        sizes[-1] * (sizes[-2] if len(sizes) > 1 else 1) * len(tried) * len(beam.geometry.spans)
    )
    roles = Roles(list(beam.faces), {"transverse": "bottom"})

    def lapped() -> dict[str, tuple[Value, Value]]:
        if sum(beam.geometry.spans) + 2 * beam.geometry.end_length <= USUAL_STOCK[beam.units]:
            return {}
        body = Body(beam, tried[-1], candidates(beam, axes), beam.units, untraced)
        return {face: (bars.diameter, bars.spacing) for face, bars in body.bars.items()}

    search = Search(
        beam,
        axes,
        [*rules_of(beam.design, beam.units, axes, roles, largest), *lap_rules(beam, axes, lapped)],
        tried,
        lambda depth: _with_fewest_legs(beam, depth, axes),
        _DEPTH if isinstance(beam.geometry.depth, tuple) else None,
    )
    objective = ("cost", checks.COST) if beam.prices else ("bar volume", checks.BAR_VOLUME)
    return search.result(lambda chosen: checks.check(chosen, units), *objective)
