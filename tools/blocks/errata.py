"""How many of the papers' printed numbers reproduce, and what is wrong with the rest."""

from itertools import groupby

from blocks import table
from fiberdeck.api.reproduction import reproduce
from fiberdeck.report.pages.reproduction import COUNT_COLUMNS, METHOD, findings
from fiberdeck.studies.reproduce.cells import count


def render() -> str:
    tables = reproduce().tables
    papers = {name: list(own) for name, own in groupby(tables, lambda found: found.paper.name)}
    rows = [[name, *count(own).values()] for name, own in (papers | {"All": tables}).items()]
    parts = [f"{METHOD} A mismatch fails the tests.", table(["Paper", *COUNT_COLUMNS[3:]], rows)]
    for name, own in papers.items():
        notes = [
            f"- **{printed.name}.** {note}"
            for printed in own
            for note in findings(printed)
            if note.startswith(("Erratum", "Unexplained"))
        ]
        if notes:
            parts += [f"## {name}", "\n".join(notes)]
    return "\n\n".join(parts)
