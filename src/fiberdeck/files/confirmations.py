"""Writing into a profile the entries that an engineer fills in, and the stamps of those filled."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

from fiberdeck.codes.register import register, stamp
from fiberdeck.files.design import design_text
from fiberdeck.files.output import PathLike, write_file
from fiberdeck.files.profile import check_profile_target, read_profile
from fiberdeck.files.toml import parse_toml, read_text
from fiberdeck.formula import Provision
from fiberdeck.members.tables.amendments import by_id
from fiberdeck.members.tables.profile import own_tables
from fiberdeck.schema import value_at, with_values


def _entry(provision: Provision, amended: bool) -> str:
    id, factors = provision.id, provision.factors.items()
    lines = [
        f"# {provision.title}: {provision}",
        f'[confirm."{id}"]',
        *(f'{key} = ""' for key in ("by", "date", "article")),
        f'stamp = "{stamp(provision)}"',
    ]
    keys = [f"{n} = {json.dumps(f.written())}  # {f.about}" for n, f in factors if not f.is_fixed]
    keys += ['waived = "the reason"'] * provision.check
    if keys and not amended:
        lines += [f"# {line}" for line in (f'[amend."{id}"]', *keys)]
    return "\n" + "\n".join(lines) + "\n"


def _stamped(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """``[confirm]`` in its own spelling, with a stamp on each entry that is blank or has none."""
    found = {}
    for key, entry in table.items():
        (id,) = by_id({f"{prefix}{key}": {}})
        if id not in register():
            entry = _stamped(entry, f"{id}.")
        elif not (value_at(entry, "stamp") and str(value_at(entry, "by") or "").strip()):
            entry = with_values(entry, {"stamp": stamp(register()[id])})
        found[key] = entry
    return found


def write_entries(path: PathLike, provisions: Iterable[Provision], template: str) -> int:
    """Returns how many entries were added. A profile that does not exist starts as ``template``."""
    check_profile_target(path)
    text = read_text(path) if os.path.isfile(path) else ""
    own = own_tables(read_profile(path) if text.strip() else {})
    text = text if text.strip() else template
    data = parse_toml(text)
    if own.confirm:
        data = with_values(data, {"confirm": _stamped(value_at(data, "confirm"))})
    new = [each for each in provisions if each.id not in own.confirm]
    entries = "".join(_entry(each, each.id in own.amend) for each in new)
    if not new and data == parse_toml(text) and os.path.isfile(path):
        return 0
    whole = design_text(data, text).rstrip("\n") + "\n" + entries
    try:
        parse_toml(whole)
    except ValueError:  # [confirm] is written as an inline table, which cannot be extended.
        added = {**value_at(data, "confirm"), **parse_toml(entries)["confirm"]}
        whole = design_text(with_values(data, {"confirm": added}), text)
    write_file(path, whole)
    return len(new)
