"""What the laboratory's pages share."""

from collections.abc import Sequence

from fiberdeck.lab.records import Origin
from fiberdeck.report.document import Block, Document

MOST_FIGURES = 30


def lab_document(title: str, origin: Origin, blocks: Sequence[Block]) -> Document:
    facts = [("Table", origin.name), ("Input hash", origin.fingerprint[:16])]
    return Document(title, origin.credit or "Laboratory records", blocks, facts)
