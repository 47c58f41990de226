"""All the checks of a deck or a panel, and their result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isclose

from fiberdeck.formula import Tracer, Value, traced
from fiberdeck.members.checks.deck import details, development, empirical, remarks
from fiberdeck.members.checks.deck.assumptions import assumptions, not_covered
from fiberdeck.members.checks.deck.bending import bending
from fiberdeck.members.checks.deck.deflection import boyd_estimate, deflection, sags
from fiberdeck.members.checks.deck.demands import REGIONS
from fiberdeck.members.checks.deck.effects import effects
from fiberdeck.members.checks.deck.lifting import Lift, lifting_points
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.pier import over_the_pier, pier_lengths
from fiberdeck.members.checks.deck.punching import punching, punching_estimate
from fiberdeck.members.checks.deck.quantities import quantities
from fiberdeck.members.checks.deck.shear import shear, slab_shear
from fiberdeck.members.checks.deck.side import per_width, sides_of, worst
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.deck.two_way import TwoWayChecks
from fiberdeck.members.checks.placing import Placed
from fiberdeck.members.checks.remarks import require
from fiberdeck.members.result import Amount, Chapter, Group, MemberResult
from fiberdeck.members.tables.deck.bars import ADDED, COUNTS, MATS
from fiberdeck.members.tables.deck.edges import SIDES
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.member import ends
from fiberdeck.units import System


class Loaded:
    """A slab with each of its sides under load."""

    def __init__(self, slab: Slab) -> None:
        self.slab, self.sides = slab, sides_of(slab)
        self.two_way = TwoWayChecks(slab, self.sides)
        self.overhangs = [Overhang(side) for side in self.sides]
        self.overhangs += [Overhang(side, at_end=True) for side in self.two_way.ends]
        self.sags = sags(self.sides)

    def chapters(self) -> list[Sequence[Group]]:
        """Every check that depends on the bars. A chapter has a group for each place."""
        return self._empirically() if self.slab.deck.method == "empirical" else self.by_strips()

    def _shared(self) -> Group:
        concrete = self.slab.concrete
        shared = [self.slab.h, concrete.modulus, concrete.rupture_modulus, concrete.beta_1]
        return Group("Concrete and depth", [], lambda: shared)

    def _empirically(self) -> list[Sequence[Group]]:
        slab, sides, halves = self.slab, self.sides, [side.half for side in self.sides]
        limited = slab.deck.provisions.deflection_limit
        found = [sag for sag in self.sags if limited or sag.region == "overhang"]
        outer = [(s, s.half.places("overhang")) for s in sides if "overhang" in s.half.regions]
        on_strip = [
            [empirical.layers(slab)],
            [group for side in sides for group in bending(side, "overhang")],
            [overhang.group() for overhang in self.overhangs],
            *([[deflection(found)]] if found else []),
            *([[over_the_pier(slab)]] if slab.deck.pier else []),
            [details.covers(slab, halves, spacing=False)],
            [*(development.development(*each) for each in outer), development.laps(slab)],
            *([[free]] if (free := details.deck_ends(slab)).items else []),
        ]
        chapters = [[self._shared()], [empirical.conditions(slab, halves)]]
        chapters += [per_width(slab, groups) for groups in on_strip]
        return [[group.under(slab.book) for group in groups] for groups in chapters]

    def by_strips(self) -> list[Sequence[Group]]:
        slab, sides = self.slab, self.sides
        on_strip = [
            [self._shared()],
            *([group for side in sides for group in bending(side, name)] for name in REGIONS),
            *self.two_way.chapters(),
            [overhang.group() for overhang in self.overhangs],
            *([[shear(side) for side in sides]] if isinstance(slab.deck, Panel) else []),
            [deflection(self.sags)],
        ]
        found = [
            *(per_width(slab, groups) for groups in on_strip),
            [punching(slab)],
            per_width(slab, [details.secondary_bars(slab, sides)]),
            *([per_width(slab, [over_the_pier(slab)])] if slab.deck.pier else []),
            [details.covers(slab, [side.half for side in sides])],
            [*map(development.development, [*sides, *self.two_way.ends]), development.laps(slab)],
            *([[free]] if (free := details.deck_ends(slab)).items else []),
        ]
        return [[group.under(slab.book) for group in groups] for groups in found]

    def details(self) -> dict[str, Amount]:
        slab = self.slab
        lengths = development.length_details(slab) | pier_lengths(slab)
        lengths |= empirical.zone_details(slab) | self.two_way.details()
        return lengths | self._edge_details() | quantities(slab, self.overhangs, self.two_way.zones)

    def _edge_details(self) -> dict[str, Amount]:
        """The greatest of each; and where the finished edges differ, each edge's as well."""
        found: dict[str, Amount] = {}
        by_edge: dict[str, dict[int, Amount]] = {}
        for overhang in self.overhangs:
            for id, amount in overhang.details().items():
                found[id] = max(found.get(id, amount), amount, key=lambda each: each.value)
                for side in overhang.side.half.sides:
                    known = by_edge.setdefault(id, {}).get(side, amount)
                    by_edge[id][side] = max(known, amount, key=lambda each: each.value)
        for id, amounts in by_edge.items():
            if len(amounts) < 2 or not isclose(amounts[0].value, amounts[1].value):
                for side, amount in sorted(amounts.items()):
                    title = f"{amount.title}, {SIDES[side]} edge"
                    found[f"{id}-{SIDES[side]}"] = replace(amount, title=title)
        return found


def unchosen(deck: Deck) -> Iterator[str]:
    """The keys that design has still to fill in."""
    if isinstance(deck.geometry.thickness, tuple):
        yield "geometry.thickness"
    for mat in MATS:
        yield from (
            f"bars.{mat}.{key}" for key in ("size", "spacing") if not getattr(deck.layer(mat), key)
        )
    for name in ADDED:
        yield from (
            f"bars.{name}.{key}"
            for key in ("size", COUNTS[name])
            if (added := getattr(deck.bars, name)) and not getattr(added, key)
        )
    if deck.lacks_end_beam:
        yield "plate.end_beam"
    if isinstance(deck, Panel) and not lifting_points(deck):
        yield "lifting.straps"


def as_built(deck: Deck, units: System, note: Tracer) -> Slab:
    """The slab of a deck whose every choice is made."""
    require(deck, unchosen(deck))
    spacings: dict[str, Value] = {mat: deck.layer(mat).spacing for mat in MATS}
    spacings |= {name: getattr(getattr(deck.bars, name), key, None) for name, key in COUNTS.items()}
    layers = {
        name: Placed.one(deck.remaining(name, deck.bar(choice)), spacings[name], deck.prices)
        for name, choice in deck.choices().items()
    }
    return Slab(deck, ends(deck.geometry.thickness)[0], layers, units, note)


def check(deck: Deck, units: System) -> MemberResult[Deck]:
    slab = as_built(deck, units, traced)
    loaded = Loaded(slab)
    groups, amounts = [worst(groups) for groups in loaded.chapters()], loaded.details()
    if isinstance(deck, Panel):
        lift = Lift(deck, slab.thickness, lifting_points(deck), traced)
        groups.append(lift.group())
        amounts |= lift.details()
    information = {id: each for sag in loaded.sags for id, each in sag.information().items()}
    if isinstance(deck, Panel) and not deck.open_joints:
        information |= slab_shear(loaded.sides)
    information |= punching_estimate(slab)
    if deck.analysis == "coefficients":
        information["deflection.boyd"] = boyd_estimate(loaded.sides[0])
    warnings = [
        *remarks.warnings(loaded.overhangs),
        *details.thin_covers(slab),
        *(w for s in loaded.sags for w in s.warnings()),
    ]
    result = MemberResult(
        deck,
        units,
        [Chapter.of(group) for group in groups],
        effects(loaded.sides, loaded.two_way.others),
        amounts,
        information,
        list(dict.fromkeys(assumptions(loaded.sides))),
        not_covered(slab),
        remarks.outside_scope(slab),
        list(dict.fromkeys(warnings)),
    )
    if deck.method != "empirical":
        return result
    ratios = empirical.strip_ratios(deck, [*map(worst, loaded.by_strips())], groups)
    return replace(
        result,
        information={**ratios, **information},
        assumptions=[*empirical.assumptions(slab), *result.assumptions],
        cautions=list(empirical.cautions(slab, list(ratios.values()))),
    )
