"""JSON written a piece at a time, so that a long list of rows is never all in memory."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from fiberdeck.errors import legible


def json_text(data: Mapping[str, Any], *, indented: bool = True) -> Iterator[str]:
    """The pieces of what `json.dumps` gives. A value of ``data`` may be an iterator, for a list."""
    indent, comma = (2, ",") if indented else (None, ", ")
    end, outer, inner = ("\n", "\n  ", "\n    ") if indented else ("", "", "")
    encode = json.JSONEncoder(indent=indent, allow_nan=False).encode

    def text(value: Any, margin: str) -> str:
        written = encode(value)
        if "\\ud" in written:  # Strict readers refuse half of a surrogate pair.
            written = encode(json.loads(legible(json.dumps(value, ensure_ascii=False))))
        return written.replace("\n", margin)

    yield "{"
    for number, (key, value) in enumerate(data.items()):
        head = f"{comma if number else ''}{outer}{encode(key)}: "
        if isinstance(value, Iterator):
            yield f"{head}["
            between = ""
            for item in value:
                yield f"{between}{inner}{text(item, inner)}"
                between = comma
            yield f"{outer}]" if between else "]"
        else:
            yield head + text(value, outer)
    yield f"{end}}}" if data else "}"
