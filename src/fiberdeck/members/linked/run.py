"""Every limit of a member, at every place and on both sides of each branch."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from fiberdeck.codes.check import Limit
from fiberdeck.formula import number
from fiberdeck.formula.core import linking
from fiberdeck.formula.linked import Linked
from fiberdeck.members.linked.inputs import Entry, Inputs
from fiberdeck.members.result import Amount, Group, MemberResult, limits_of
from fiberdeck.units import System

_Worked = tuple[list[Group], Mapping[str, Amount], Callable[[], Iterable[str]]]


@dataclass(frozen=True)
class LinkedRun:
    """``live`` holds the keys of the inputs that every limit follows while ``conditions`` stay as
    they are. ``scope`` holds the conditions on which the standard's scope was judged.
    """

    entries: Mapping[str, Entry]
    live: frozenset[str]
    groups: Sequence[Group]
    conditions: Sequence[Linked]
    scope: Sequence[Linked] = ()
    lengths: Sequence[Amount] = ()


def _deck(deck: Any, units: System) -> _Worked:
    from fiberdeck.members.checks.deck import checks, development, lifting, pier, remarks

    slab = checks.as_built(deck, units, linking)
    groups = [group for groups in checks.Loaded(slab).chapters() for group in groups]
    if deck.kind == "panel":
        points = lifting.lifting_points(deck)
        groups.append(lifting.Lift(deck, slab.thickness, points, linking).group())
    lengths = development.length_details(slab) | pier.pier_lengths(slab)
    return groups, lengths, lambda: remarks.outside_scope(slab)


def _beam(beam: Any, units: System) -> _Worked:
    from fiberdeck.members.checks.beam import checks, development, shear

    body = checks.as_built(beam, units, linking)
    groups, lengths = checks.groups(body), development.length_details(body)
    return groups, lengths, lambda: checks.outside_scope(body, shear.shear_span(body), units)


def _unmatched(result: MemberResult[Any], groups: Sequence[Group]) -> list[Limit]:
    """Any check that the linked limits do not reproduce, as plain values."""
    ratios: dict[str, float] = {}
    for limit in limits_of(groups):
        ratios[limit.id] = max(ratios.get(limit.id, 0.0), float(number(limit.ratio)))
    return [
        Limit(c.id, c.title, c.demand, c.capacity, c.kind, c.provision, detailing=c.detailing)
        for c in result.checks
        if c.ratio is not None and c.provision
        if not isclose(ratios.get(c.id, -1), c.ratio, rel_tol=1e-6, abs_tol=1e-9)
    ]


def linked_run(result: MemberResult[Any]) -> LinkedRun:
    inputs = Inputs()
    member, tape = inputs.linked(result.member), inputs.tape
    groups, lengths, scope = (_beam if member.kind == "beam" else _deck)(member, result.system)
    live, conditions = frozenset(inputs.links) - tape.pinned, list(tape.conditions)
    if unmatched := _unmatched(result, groups):
        ids = {limit.id for limit in unmatched}
        groups = [Group(g.title, [i for i in g.items if i.id not in ids], g.basis) for g in groups]
        groups, live = [*groups, Group("Other checks", unmatched)], frozenset()
    # The reasons quote their numbers, which pins nothing that a check needs.
    list(scope())
    judged = tape.conditions[len(conditions) :]
    return LinkedRun(inputs.entries, live, groups, conditions, judged, list(lengths.values()))
