"""Compare the alternatives of a deck."""

from fiberdeck.api.members import MemberSource, _system, load
from fiberdeck.studies import comparison
from fiberdeck.units import System


def compare(deck: MemberSource, *, units: System | None = None) -> comparison.Comparison:
    """Design a deck or a panel in steel, as a hybrid, in FRP and in lightweight concrete.

    Costs come from the file's ``[prices]`` and ``[compare]``, and are None without them.
    """
    member = load(deck)
    return comparison.compare(member, _system(units) or member.units)
