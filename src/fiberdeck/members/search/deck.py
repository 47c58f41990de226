"""The cheapest bars, thickness and straps for a deck or a panel."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

from fiberdeck.codes.check import PASSING, Limit
from fiberdeck.formula import Value, untraced
from fiberdeck.members.checks.deck import checks
from fiberdeck.members.checks.deck.details import room_between_mats
from fiberdeck.members.checks.deck.lifting import Lift, lifting_points, strap_positions
from fiberdeck.members.checks.deck.quantities import BAR_VOLUME, COST, costs
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.result import MemberResult, limits_of
from fiberdeck.members.search.axes import (
    Axis,
    candidates,
    counts,
    depths,
    length_text,
    sizes_axis,
    spacings_axis,
)
from fiberdeck.members.search.choosing import Search, Trial
from fiberdeck.members.search.ends import with_its_ends
from fiberdeck.members.search.grid import check_size, make_grid
from fiberdeck.members.search.practical import Roles, lap_rules, rules_of, shares_spacing
from fiberdeck.members.tables.deck.bars import ADDED, COUNTS, END_BARS, MATS, MOST_BETWEEN
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.deck.panel import MOST_STRAPS
from fiberdeck.units import INCH, System

_THICKNESS = "geometry.thickness"
_ROLES = Roles(MATS[:2], dict(zip(MATS[2:], MATS[:2], strict=True)), END_BARS)
_LEANEST_FIRST = {"every": [4, 3, 2, 1], "between": list(range(1, MOST_BETWEEN + 1))}


def _axes(deck: Deck) -> list[Axis]:
    """Two for each layer: its size, then its spacing."""
    axes, (bottom, top) = [], (deck.layer(mat).spacing for mat in _ROLES.main)
    shared = {"bottom_main": top, "top_main": bottom} if shares_spacing(deck.design) else {}
    for name, choice in deck.choices().items():
        axes.append(sizes_axis(name, deck.offered(choice), choice.size))
        if name in MATS:
            axes.append(spacings_axis(deck, name, deck.layer(name).spacing, shared.get(name)))
        else:
            key = COUNTS[name]
            given = getattr(getattr(deck.bars, name), key)
            values = [given] if given else _LEANEST_FIRST[key]
            axes.append(Axis(f"bars.{name}.{key}", name, values, values, not given))
    return axes


def _lifting(panel: Panel, thickness: float) -> tuple[list[Limit], dict[str, Any]]:
    """The limits with the fewest straps that pass, or else with those that come nearest."""

    def limits(points: tuple[float, ...]) -> list[Limit]:
        return limits_of([Lift(panel, thickness, points, untraced).group()])

    if panel.lifting.method == "hoops" or panel.lifting.positions:
        return limits(lifting_points(panel)), {}
    ratios = {}
    for count in [panel.lifting.straps] if panel.lifting.straps else range(2, MOST_STRAPS + 1):
        ratios[count] = round(
            max(float(each.ratio) for each in limits(strap_positions(panel, count))), 12
        )
        if ratios[count] <= PASSING:
            break
    count = min(ratios, key=ratios.__getitem__)
    points = strap_positions(panel, count)
    written = [length_text(panel, x) for x in points]
    chosen = {} if panel.lifting.straps else {"lifting.straps": count}
    return limits(points), {**chosen, "lifting.positions": written}


def _trial(deck: Deck, thickness: float, axes: Sequence[Axis]) -> Trial:
    layers = candidates(deck, axes)
    lifting, fixed = _lifting(deck, thickness) if isinstance(deck, Panel) else ([], {})

    def work() -> tuple[list[Limit], list[Value], list[Value]]:
        slab = Slab(deck, thickness, layers, deck.units, untraced)
        loaded = checks.Loaded(slab)
        widths = {mat: layers[mat].diameter for mat in MATS}
        for name in ADDED.keys() & layers.keys():
            count = layers[name].spacing if COUNTS[name] == "between" else 1
            widths[ADDED[name]] = widths[ADDED[name]] + count * layers[name].diameter
        possible = [
            room_between_mats(slab) >= 0,
            *(layers[mat].spacing > widths[mat] for mat in MATS),
        ]
        return (
            limits_of(chain.from_iterable(loaded.chapters())) + lifting,
            costs(slab, loaded.overhangs, loaded.two_way.zones),
            possible,
        )

    fewer_bars = [INCH / layers[mat].spacing for mat in MATS]
    return Trial(make_grid(tuple(len(axis.values) for axis in axes), work), fixed, fewer_bars)


def design(deck: Deck, units: System, largest: Mapping[str, float]) -> MemberResult[Deck]:
    search = partial(_search, units=units, largest=largest)
    return with_its_ends(deck, search) if deck.analysis == "plate" else search(deck)


def _search(deck: Deck, units: System, largest: Mapping[str, float]) -> MemberResult[Deck]:
    axes = _axes(deck)
    thicknesses = depths(deck, _THICKNESS, deck.geometry.thickness)
    count = counts(axes)
    pairs = max(count["top_main"], count["bottom_distribution"]) * count["bottom_main"]
    check_size(
        pairs * len(thicknesses) * count.get("top_extra", 1) ** deck.provisions.doubly_reinforced
    )

    def lapped() -> dict[str, tuple[Value, Value]]:
        mats = ((mat, each) for mat, each in candidates(deck, axes).items() if mat in MATS)
        bars = 2 if deck.has_end_zones else 1
        return {mat: (each.diameter, each.spacing / bars) for mat, each in mats if not each.grid}

    search = Search(
        deck,
        axes,
        [*rules_of(deck.design, deck.units, axes, _ROLES, largest), *lap_rules(deck, axes, lapped)],
        thicknesses,
        lambda thickness: _trial(deck, thickness, axes),
        _THICKNESS if isinstance(deck.geometry.thickness, tuple) else None,
    )
    objective = ("cost", COST) if deck.prices else ("bar volume", BAR_VOLUME)
    return search.result(lambda chosen: checks.check(chosen, units), *objective)
