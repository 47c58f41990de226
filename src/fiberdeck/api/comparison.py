"""Compare the alternatives of a deck."""

from fiberdeck.api.members import MemberSource, load
from fiberdeck.members.tables.compare import METHODS
from fiberdeck.quantities import system_of
from fiberdeck.studies import comparison
from fiberdeck.units import System


def compare(
    deck: MemberSource, *, units: System | None = None, both_methods: bool = False
) -> comparison.Comparison:
    """Design a deck or a panel in steel, as a hybrid, in FRP and in lightweight concrete.

    Costs come from the file's ``[prices]`` and ``[compare]``, and are None without them.
    ``both_methods`` sets the strip and the empirical method side by side.
    """
    member = load(deck)
    return comparison.compare(member, system_of(units) or member.units, METHODS * both_methods)
