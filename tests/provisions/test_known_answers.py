"""Each branch of each provision against its source. `kit.py` says how to write a row."""

import pytest
from provisions.tables import EDITIONS, ROWS, agrees

from fiberdeck.codes.register import register


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row.id}: {row.branch}")
def test_known_answer(row):
    found = row.find()
    assert agrees(found, row.expected), f"{found} is not {row.expected}"


def test_every_provision_has_a_known_answer():
    answered = [id for edition in EDITIONS for id, rows in edition.KNOWN.items() if rows]
    assert sorted(answered) == sorted(register())
