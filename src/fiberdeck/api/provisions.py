"""The checklist of provisions."""

from fiberdeck.api.members import MemberSource, check_or_design, load
from fiberdeck.api.starting import template
from fiberdeck.files.confirmations import write_entries
from fiberdeck.files.output import PathLike
from fiberdeck.files.profile import ProfileSource, read_profile
from fiberdeck.formula import Step
from fiberdeck.members.tables.amendments import Confirmations, book_of
from fiberdeck.members.tables.profile import name_of, own_tables
from fiberdeck.report.notation import Notation, write_step
from fiberdeck.studies.checklist import Checklist, checklist
from fiberdeck.units import System


def _plain(step: Step) -> str:
    line = write_step(step, Notation())
    units = step.title.partition(" (in ")[2]
    return f"{line.symbol} = {line.symbols}" + (f"  (in {units}" if units else "")


def provisions(
    member: MemberSource | None = None,
    *,
    profile: ProfileSource | None = None,
    units: System | None = None,
) -> Checklist:
    """Every provision; or those that a member uses, with the governing ones first.

    What the member leaves out is designed first.
    """
    if member is not None:
        result = check_or_design(load(member, profile=profile), units)
        used = result.member
        return checklist(result, used.profile, used.book, used.confirmations, _plain)
    values = {} if profile is None else read_profile(profile)
    own, name = own_tables(values), name_of(values) if values else ""
    return checklist(None, name, book_of(own.amend), Confirmations.of(own.confirm), _plain)


def save_confirmations(checklist: Checklist, path: PathLike) -> int:
    """Add to a profile a blank confirmation of each unconfirmed provision, and stamp them all.

    The profile is started if it does not exist. Returns the number of entries that were added.
    """
    wanted = (e.provision for e in checklist.entries if not e.provision.mark.confirmed)
    return write_entries(path, wanted, template("profile", units=checklist.units))
