"""The checklist of provisions as the page shows it, with all that a profile's entry needs."""

from typing import Any

from fiberdeck.codes.register import stamp
from fiberdeck.report import document as doc
from fiberdeck.report.member.profile import shown
from fiberdeck.report.pages.checklist import groups, status
from fiberdeck.studies.checklist import Checklist, Entry
from fiberdeck.web.member_view import answer
from fiberdeck.web.wording import markup, plain


def _entry(entry: Entry, titles: dict[str, str]) -> dict[str, Any]:
    provision = entry.provision
    blocks: list[doc.Block] = [doc.Paragraph(provision.rule)] if provision.rule else []
    blocks += [doc.Calculation(entry.steps)] if entry.steps else []
    blocks += (doc.Paragraph(f"Another reading, {each}.", "warn") for each in entry.readings)
    return {
        "id": entry.id,
        "title": provision.title,
        "source": str(provision),
        "article": provision.clause,
        "status": vars(status(entry)),
        "open": entry.open and not entry.waived,
        "behind": [titles[id] for id in entry.governs],
        "html": markup(blocks),
        "factors": [
            {
                "name": name,
                "about": plain(about),
                "ours": shown(ours),
                "yours": shown(yours),
                "unit": provision.factors[name].unit,
                "fixed": provision.factors[name].is_fixed,
            }
            for name, ours, yours, about in entry.factors()
        ],
        "waivable": provision.check,
        "waived": entry.waived,
        "confirmation": entry.confirmation.model_dump() if entry.confirmed else None,  # type: ignore[union-attr]
        "stamp": stamp(provision),
    }


def checklist(found: Checklist) -> dict[str, Any]:
    assert found.result is not None
    titles = {check.id: check.title for check in found.result.checks}
    return {
        **answer(found.result),
        "notices": list(map(plain, found.result.member.confirmations.notices())),
        "groups": [
            {"title": title, "entries": [_entry(entry, titles) for entry in entries]}
            for title, entries in groups(found)
        ],
    }
