"""A stream of a compound file, which is the container of an XLS workbook."""

import struct
from collections.abc import Container, Sequence

_ENTRY, _SMALL_SECTOR, _SMALL_STREAM = 128, 64, 4096


def read_stream(content: bytes, names: Container[str]) -> bytes:
    """The first stream with one of these names in lower case."""
    size = 1 << int.from_bytes(content[30:32], "little")
    directory, small_table, more, more_count = struct.unpack_from("<I8xI4xII", content, 48)
    body = content[size:]
    places = _numbers(content[76:512])
    for _ in range(min(more_count, len(body) // size)):
        *listed, more = _numbers(body[more * size : (more + 1) * size])
        places += listed
    table = _numbers(b"".join(body[place * size : (place + 1) * size] for place in places))
    entries = _chain(body, size, table, directory)
    for at in range(0, len(entries), _ENTRY):
        if entries[at : at + 64].decode("utf-16-le", "replace").split("\0")[0].lower() in names:
            first, length = struct.unpack_from("<II", entries, at + 116)
            if length >= _SMALL_STREAM:
                return _chain(body, size, table, first)[:length]
            # Small streams lie within the stream of the first entry, under a table of their own.
            small = _chain(body, size, table, struct.unpack_from("<I", entries, 116)[0])
            following = _numbers(_chain(body, size, table, small_table))
            return _chain(small, _SMALL_SECTOR, following, first)[:length]
    raise ValueError("There is no such stream.")


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _chain(body: bytes, size: int, following: Sequence[int], sector: int) -> bytes:
    parts: list[bytes] = []
    while sector < len(following) and len(parts) < len(following):
        parts.append(body[sector * size : (sector + 1) * size])
        sector = following[sector]
    return b"".join(parts)
