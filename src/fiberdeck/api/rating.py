"""Rate an existing deck."""

from collections.abc import Iterable

from fiberdeck.api.members import MemberSource, load
from fiberdeck.members import kinds
from fiberdeck.members.rating.result import LoadRating
from fiberdeck.quantities import system_of
from fiberdeck.units import System


def rate(
    deck: MemberSource, *, vehicles: str | Iterable[str] = (), units: System | None = None
) -> LoadRating:
    """The factor on each vehicle at which each check of a deck or a panel is just met.

    ``vehicles``, such as ``["hl-93", "cl-625"]`` or ``"all"``, replaces those of ``[rating]``.
    """
    names = [vehicles] if isinstance(vehicles, str) else list(map(str, vehicles))
    return kinds.rate(load(deck), system_of(units), names)
