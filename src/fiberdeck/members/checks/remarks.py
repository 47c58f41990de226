"""Warnings, and reasons for being outside a standard, that apply to any member."""

from collections.abc import Iterable, Iterator

from fiberdeck.codes import scope
from fiberdeck.codes.check import PASSING
from fiberdeck.codes.concrete import ConcreteRules
from fiberdeck.codes.nzta_2013 import THERMAL_COVER, thermal_cover
from fiberdeck.codes.section import Bars
from fiberdeck.errors import InputError, Problem
from fiberdeck.formula import Value, plain
from fiberdeck.formula.book import Book
from fiberdeck.members.tables.member import Member
from fiberdeck.units import KSI, LENGTH, MODULUS, STRESS, System

_USUAL_STRENGTHS = (2.5 * KSI, 10.2 * KSI)
_USUAL_MODULUS_SHARES = (0.7, 1.3)


def warnings(
    member: Member, rules: ConcreteRules, used: Iterable[str], units: System
) -> Iterator[str]:
    """``used`` names the provisions that the member's rules read."""
    yield from member.origin.warnings()
    yield from member.confirmations.notices()
    concrete = member.concrete
    if not _USUAL_STRENGTHS[0] <= concrete.strength <= _USUAL_STRENGTHS[1]:
        usual = " to ".join(STRESS.show(end, units, 2) for end in _USUAL_STRENGTHS)
        yield (
            f"concrete.strength: {STRESS.show(concrete.strength, units)} is outside the usual "
            f"{usual}, and the equations may not hold. Check the number and its unit."
        )
    light = concrete.type == "lightweight"
    estimate = rules.properties(concrete.strength, member.unit_weight, None, 0, light)
    expected, (low, high) = estimate.modulus, _USUAL_MODULUS_SHARES
    if concrete.modulus and not low * expected <= concrete.modulus <= high * expected:
        yield (
            f"concrete.modulus: {MODULUS.show(concrete.modulus, units)} is far from the "
            f"{MODULUS.show(expected, units)} expected at this strength. Check it."
        )
    known = set(used)
    for name, value in member.provisions:
        if name not in known and value != type(member.provisions).model_fields[name].default:
            yield f"provisions.{name}: it has no effect on this member under this standard."


def thin_cover(book: Book, key: str, bars: Bars, cover: Value, units: System) -> Iterator[str]:
    """FRP swells across its fibres with heat, and can split a thin cover."""
    if bars.steel or bars.grid or book.waiver(THERMAL_COVER) is not None:
        return
    needed = plain(book(thermal_cover, bars.diameter))
    if plain(cover) * PASSING < needed:
        yield (
            f"{key}: the thinnest cover, {LENGTH.show(plain(cover), units, 3)}, is under "
            f"{needed / plain(bars.diameter):.3g} bar diameters ({LENGTH.show(needed, units, 3)}). "
            "FRP swells with heat, and may split it."
        )


def lightweight(member: Member, *, frp: bool) -> Iterator[str]:
    if member.concrete.type == "lightweight":
        yield scope.LIGHTWEIGHT if frp else scope.LIGHTWEIGHT_WITH_STEEL


def require(member: Member, missing: Iterable[str]) -> None:
    """Refuse to check a member that still has choices to be made."""
    mend = "Give one value, or run design to have it chosen."
    problems = [
        Problem(place, "This is not yet chosen.", mend, member.origin.file) for place in missing
    ]
    if problems:
        raise InputError(*problems)
