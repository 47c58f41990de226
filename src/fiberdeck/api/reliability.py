"""The reliability of a deck, a panel or a beam."""

from collections.abc import Callable

from fiberdeck.api.members import MemberSource, check_or_design, load
from fiberdeck.members.tables.member import Member
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.schema import validate
from fiberdeck.studies.reliability.result import Reliability
from fiberdeck.studies.reliability.study import analyse, refuse_empirical
from fiberdeck.units import System


def reliability(
    member: MemberSource,
    *,
    target: float | None = None,
    samples: int | None = None,
    seed: int | None = None,
    units: System | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Reliability:
    """The reliability index of each limit state. What the member leaves out is designed first.

    ``target``, ``samples`` and ``seed`` replace those of its ``[reliability]`` table.
    ``progress`` is called with the limit states done and their total.
    """
    loaded = load(member)
    refuse_empirical(loaded)
    table = table_of(loaded, target=target, samples=samples, seed=seed)
    return analyse(check_or_design(loaded, units), table, progress or (lambda done, total: None))


def table_of(member: Member, **options: float | None) -> ReliabilityTable:
    """The member's ``[reliability]``, with the options that are given in place of its own."""
    given = {key: value for key, value in options.items() if value is not None}
    read = validate(ReliabilityTable, given)
    return (member.reliability or read).model_copy(update={k: getattr(read, k) for k in given})
