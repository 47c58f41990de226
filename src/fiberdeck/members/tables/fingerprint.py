"""The hash of a design file's values, which a later release must not change by adding keys."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

from fiberdeck.schema import Table

_FIRST_KEYS = Path(__file__).with_name("first-keys.txt")
"""By table, the keys of the first release. Its hash took them in even where they were left out."""


@cache
def _first_keys() -> dict[str, list[str]]:
    rows = (line.split() for line in _FIRST_KEYS.read_text(encoding="utf-8").splitlines())
    return {table: keys for table, *keys in rows}


def _is_default(table: Table, key: str) -> bool:
    value, default = getattr(table, key), type(table).model_fields[key].default
    if isinstance(value, Table):
        return default == {} and all(_is_default(value, inner) for inner, _ in value)
    return key not in table.model_fields_set or value == default


def _values(node: Any, path: str) -> Any:
    if isinstance(node, Table):
        always = _first_keys().get(path, ())
        kept = ((k, v) for k, v in node if k in always or not _is_default(node, k))
        return {key: _values(value, f"{path}.{key}") for key, value in kept}
    if isinstance(node, dict):
        return {key: _values(value, path) for key, value in node.items()}
    if isinstance(node, tuple):
        return [_values(value, path) for value in node]
    return f"{node:.9g}" if isinstance(node, float) else node


def fingerprint(table: Table, kind: str) -> str:
    values = _values(table, "deck" if kind == "panel" else kind)
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
