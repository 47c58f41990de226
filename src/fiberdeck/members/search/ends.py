"""What a deck's ends need under the plate analysis: extra bars and their zone, or an edge beam."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from fiberdeck.errors import InputError
from fiberdeck.members.checks.deck.checks import check
from fiberdeck.members.result import MemberResult
from fiberdeck.members.search.axes import length_text
from fiberdeck.members.search.practical import takes_thinnest
from fiberdeck.members.tables.deck.bars import END_BARS
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.member import ends
from fiberdeck.units import RIGIDITY, SPAN

Result: TypeAlias = MemberResult[Deck]
Searcher: TypeAlias = Callable[[Deck], Result]
_SERIES = (1, 1.5, 2.5, 4, 6)
_DECADES = {"us": range(6, 9), "si": range(3, 6)}
"""Of the edge beams that are tried, in the file's units. The stiffest is as good as a wall."""


def _addable(deck: Deck) -> list[str]:
    """The end bars that the file does not have, and could."""
    return [
        name
        for name, mat in END_BARS.items()
        if not (
            deck.open_panel or getattr(deck.bars, name) or deck.offered(deck.layer(mat))[0].grid
        )
    ]


def _rank(result: Result) -> tuple[float, ...]:
    """As one search ranks its own layouts."""
    deck, design = result.member, result.design
    assert design
    if not result.ok:
        return 1, round(sum(c.ratio or 0 for c in result.checks if c.status == "fail"), 6)
    depth = ends(deck.geometry.thickness)[0] * takes_thinnest(deck)
    return 0, len(design.dropped), round(depth, 6), float(f"{design.layouts[0].cost:.9g}")


def _with(result: Result, changes: Mapping[str, Any], *notes: str) -> Result:
    """The same design with more values chosen, checked again as they are written."""
    design = result.design
    assert design
    nearest = design.nearest and replace(design.nearest, changes={**design.changes, **changes})
    layouts = [nearest, *design.layouts[1:]] if nearest and design.layouts else design.layouts
    kept = [note for note in design.notes if design.changes or not changes]
    design = replace(
        design,
        changes={**design.changes, **changes},
        nearest=nearest,
        layouts=layouts,
        notes=[*kept, *notes],
    )
    return replace(check(result.member.changed(changes), result.units), design=design)


def _with_bars(deck: Deck, search: Searcher) -> Result:
    """With every layer of end bars, and then without each one that does not pay."""

    def tried(names: list[str]) -> Result | None:
        try:
            return search(deck.changed({f"bars.{name}": {} for name in names}))
        except InputError:
            # End bars may not fit, or may make the search too large.
            return None

    kept = _addable(deck)
    best, given = tried(kept) if kept else None, deck.geometry.thickness
    settled = best and best.ok and best.design and not best.design.dropped
    if best and settled and takes_thinnest(deck) and isinstance(given, tuple):
        # A thicker deck would not be chosen, so it need not be analysed.
        depths = given[0], ends(best.member.geometry.thickness)[0]
        deck = deck.changed({"geometry.thickness": [length_text(deck, x) for x in depths]})
    bare = search(deck)
    for name in reversed(kept):
        fewer = [each for each in kept if each != name]
        other = tried(fewer) if fewer else bare
        if other and (best is None or _rank(other) <= _rank(best)):
            best, kept = other, fewer
        elif best is None:
            kept = fewer
    best = min(bare, best or bare, key=_rank)
    laid = [name for name in END_BARS if getattr(best.member.bars, name)]
    zones = {
        f"bars.{name}.zone": SPAN.show(best.details[f"zone.{name}"].value, deck.units, 9)
        for name in laid
        if not getattr(best.member.bars, name).zone
    }
    if not zones:
        return best
    note = (
        'An edge beam could take the place of the end bars: write plate.ends = "beam", and design '
        "finds its stiffness."
    )
    return _with(best, zones, *[note] * (deck.carried_ends == "free"))


def _with_a_beam(deck: Deck, search: Searcher) -> Result:
    """The bars suit the stiffest beam; then the beam is the softest that they pass with."""
    unit, decades = RIGIDITY.unit(deck.units), _DECADES[deck.units]
    beams = [f"{k:g}e{n} {unit}" for n in decades for k in _SERIES] + [f"1e{decades.stop} {unit}"]
    stiffest = deck.changed({"plate.end_beam": beams[-1]})
    found = search(stiffest)
    found = found if found.ok else _with_bars(stiffest, search)
    failing, passing = -1, len(beams) - 1
    while found.ok and passing - failing > 1:
        middle = (failing + passing) // 2
        passes = check(found.member.changed({"plate.end_beam": beams[middle]}), found.units).ok
        failing, passing = (failing, middle) if passes else (middle, passing)
    note = (
        f"An edge beam of EI = {beams[passing]} is the softest tried with which these bars pass. "
        "Take its cracked stiffness, and design the beam itself separately."
    )
    return _with(found, {"plate.end_beam": beams[passing]}, *[note] * found.ok)


def with_its_ends(deck: Deck, search: Searcher) -> Result:
    """End bars are added where they are needed or where they pay, whether or not the file asks."""
    return _with_a_beam(deck, search) if deck.lacks_end_beam else _with_bars(deck, search)
