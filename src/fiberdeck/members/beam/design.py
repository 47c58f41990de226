"""The cheapest bars, stirrups and depth for a beam or a one-way slab."""

from collections.abc import Sequence

from fiberdeck.codes.check import Limit
from fiberdeck.formula import Value
from fiberdeck.members import choosing
from fiberdeck.members.beam import checks
from fiberdeck.members.beam.body import Body
from fiberdeck.members.beam.inputs import Beam
from fiberdeck.members.beam.tables import MOST_IN_ROW, MainBars
from fiberdeck.members.choosing import Axis, Search, Trial
from fiberdeck.members.result import MemberResult, limits_of, untraced
from fiberdeck.members.search import check_size, make_grid
from fiberdeck.units import INCH, System

_DEPTH = "geometry.depth"


def _counts(beam: Beam, name: str, main: MainBars) -> Axis:
    fit = int((beam.geometry.width - 2 * main.cover) / (2 * beam.smallest(main))) + 1
    counts = (
        [main.count]
        if main.count
        else [n * main.rows for n in range(2, max(min(fit, MOST_IN_ROW), 2) + 1)]
    )
    return Axis(f"bars.{name}.count", name, counts, counts, not main.count)


def _axes(beam: Beam) -> list[Axis]:
    axes = []
    for name, choice in beam.choices().items():
        axes.append(choosing.sizes_axis(name, beam.offered(choice), choice.size))
        if isinstance(choice, MainBars) and not beam.is_slab:
            axes.append(_counts(beam, name, choice))
        else:
            axes.append(choosing.spacings_axis(beam, name, getattr(choice, "spacing", None)))
    return axes


def _trial(beam: Beam, depth: float, axes: Sequence[Axis]) -> Trial:
    layers = choosing.candidates(beam, axes)
    body = Body(beam, depth, layers, beam.units, untraced)

    def work() -> tuple[list[Limit], list[Value], list[Value]]:
        possible = [body.room() > 0, *(bars.spacing > bars.diameter for bars in body.bars.values())]
        for name in layers.keys() - beam.faces.keys():
            possible.append(layers[name].spacing > layers[name].diameter)
        if "stirrups" in layers:
            possible += [layers["stirrups"].diameter < main.cover for main in beam.faces.values()]
        return limits_of(checks.groups(body)), checks.costs(body), possible

    fixed = (
        {_DEPTH: choosing.length_text(beam, depth)}
        if isinstance(beam.geometry.depth, tuple)
        else {}
    )
    fewer_bars = [INCH / placed.diameter for placed in layers.values()]
    return Trial(make_grid(tuple(len(axis.values) for axis in axes), work), fixed, fewer_bars)


def design(beam: Beam, units: System) -> MemberResult[Beam]:
    axes, depths = _axes(beam), choosing.depths(beam, _DEPTH, beam.geometry.depth, INCH, 25)
    counts = sorted(choosing.counts(axes).values())
    check_size(
        counts[-1] * (counts[-2] if len(counts) > 1 else 1) * len(depths) * len(beam.geometry.spans)
    )
    search = Search(
        axes,
        [_trial(beam, depth, axes) for depth in depths],
        *(("cost", checks.COST) if beam.prices else ("bar volume", checks.BAR_VOLUME)),
        _DEPTH if isinstance(beam.geometry.depth, tuple) else None,
    )
    return search.result(beam, lambda chosen: checks.check(chosen, units))
