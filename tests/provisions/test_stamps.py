"""Users' profiles hold ids and stamps, so an id stays, and a stamp changes only on purpose.

`python tests/provisions/test_stamps.py` stores today's stamps, and never drops an id.
"""

import json
from pathlib import Path

from fiberdeck.codes.register import register, stamp

STORED = Path(__file__).with_name("stamps.json")


def stored():
    return json.loads(STORED.read_text(encoding="utf-8"))


def current():
    return {id: stamp(provision) for id, provision in register().items()}


def test_no_id_is_removed():
    assert set(stored()) <= set(register())


def test_no_confirmation_lapses_by_accident():
    before = stored()
    changed = [id for id, now in current().items() if before.get(id, now) != now]
    assert not changed, f"If users must confirm these again, run: python {Path(__file__)}"


if __name__ == "__main__":
    text = json.dumps(stored() | current(), indent=0, sort_keys=True)
    STORED.write_text(text + "\n", encoding="utf-8")
