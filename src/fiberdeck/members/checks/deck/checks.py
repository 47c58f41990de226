"""All the checks of a deck or a panel, and their result."""

from collections.abc import Iterator, Sequence

from fiberdeck.formula import Tracer, Value, traced
from fiberdeck.members.checks.deck import details, development, remarks
from fiberdeck.members.checks.deck.bending import bending
from fiberdeck.members.checks.deck.deflection import boyd_estimate, deflection, sags
from fiberdeck.members.checks.deck.demands import REGIONS
from fiberdeck.members.checks.deck.effects import effects
from fiberdeck.members.checks.deck.lifting import Lift, lifting_points
from fiberdeck.members.checks.deck.overhang import Overhang
from fiberdeck.members.checks.deck.punching import punching, punching_estimate
from fiberdeck.members.checks.deck.quantities import quantities
from fiberdeck.members.checks.deck.shear import shear
from fiberdeck.members.checks.deck.side import per_width, sides_of, worst
from fiberdeck.members.checks.deck.slab import Slab
from fiberdeck.members.checks.placing import Placed
from fiberdeck.members.checks.remarks import require
from fiberdeck.members.result import Amount, Chapter, Group, MemberResult
from fiberdeck.members.tables.deck.file import Deck, Panel
from fiberdeck.members.tables.deck.tables import MATS
from fiberdeck.members.tables.member import ends
from fiberdeck.units import System


class Loaded:
    """A slab with each of its sides under load."""

    def __init__(self, slab: Slab) -> None:
        self.slab, self.sides = slab, sides_of(slab)
        self.overhangs = [Overhang(side) for side in self.sides]
        self.sags = sags(self.sides)

    def chapters(self) -> list[Sequence[Group]]:
        """Every check that depends on the bars. A chapter has a group for each place."""
        slab, sides, concrete = self.slab, self.sides, self.slab.concrete
        shared = [slab.h, concrete.modulus, concrete.rupture_modulus, concrete.beta_1]
        on_strip = [
            [Group("Concrete and depth", [], lambda: shared)],
            *([group for side in sides for group in bending(side, name)] for name in REGIONS),
            [overhang.group() for overhang in self.overhangs],
            *([[shear(side) for side in sides]] if isinstance(slab.deck, Panel) else []),
            [deflection(self.sags)],
        ]
        return [
            *(per_width(slab, groups) for groups in on_strip),
            [punching(slab)],
            per_width(slab, [details.secondary_bars(slab)]),
            [details.covers(slab)],
            [*map(development.development, sides), development.laps(slab)],
        ]

    def details(self) -> dict[str, Amount]:
        """Of the overhangs, the greatest of each."""
        found: dict[str, Amount] = {}
        for id, amount in (pair for each in self.overhangs for pair in each.details().items()):
            if id not in found or amount.value > found[id].value:
                found[id] = amount
        return development.length_details(self.slab) | found | quantities(self.slab, self.overhangs)


def unchosen(deck: Deck) -> Iterator[str]:
    """The keys that design has still to fill in."""
    if isinstance(deck.geometry.thickness, tuple):
        yield "geometry.thickness"
    for mat in MATS:
        yield from (
            f"bars.{mat}.{key}" for key in ("size", "spacing") if not getattr(deck.layer(mat), key)
        )
    if extra := deck.bars.top_extra:
        yield from (f"bars.top_extra.{key}" for key, value in extra if not value)
    if isinstance(deck, Panel) and not lifting_points(deck):
        yield "lifting.straps"


def as_built(deck: Deck, units: System, note: Tracer) -> Slab:
    """The slab of a deck whose every choice is made."""
    require(deck, unchosen(deck))
    spacings: dict[str, Value] = {mat: deck.layer(mat).spacing for mat in MATS}
    spacings["top_extra"] = deck.bars.top_extra and deck.bars.top_extra.every
    layers = {
        name: Placed.one(deck.bar(choice), spacings[name], deck.prices)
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
    information |= punching_estimate(slab)
    if deck.analysis == "coefficients":
        information["deflection.boyd"] = boyd_estimate(loaded.sides[0])
    warnings = [
        *remarks.warnings(loaded.overhangs),
        *(w for s in loaded.sags for w in s.warnings()),
    ]
    return MemberResult(
        deck,
        units,
        [Chapter.of(group) for group in groups],
        effects(loaded.sides),
        amounts,
        information,
        list(dict.fromkeys(remarks.assumptions(loaded.sides))),
        remarks.not_covered(slab),
        remarks.outside_scope(slab),
        list(dict.fromkeys(warnings)),
    )
