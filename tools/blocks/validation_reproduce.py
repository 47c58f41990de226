"""How many of the papers' printed numbers reproduce, and what is wrong with the rest."""

from blocks import table
from fiberdeck.api.reproduction import reproduce
from fiberdeck.report.pages.reproduction import COUNT_COLUMNS, METHOD, count_rows, findings


def render() -> str:
    tables = reproduce().tables
    parts = [
        "## The papers' tables",
        f"`fiberdeck reproduce` recomputes the printed numbers below. {METHOD} A mismatch fails "
        "the tests.",
        table(COUNT_COLUMNS, count_rows(tables)),
        "### Assumptions, errata and unexplained differences",
    ]
    for printed in tables:
        if notes := findings(printed):
            parts.append(f"**{printed.paper.name}, {printed.name}**: {printed.title}")
            parts.append("\n".join(f"- {note}" for note in notes))
    return "\n\n".join(parts)
