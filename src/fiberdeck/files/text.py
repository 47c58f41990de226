"""Reading a file's bytes and text, however it was saved."""

import codecs
import locale
import os
import re
from pathlib import Path

from fiberdeck.errors import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """The file's content, refused if it holds more than ``limit`` bytes."""
    try:
        with Path(path).open("rb") as file:
            content = b"" if os.fstat(file.fileno()).st_size > limit else file.read(limit + 1)
            too_large = len(content) > limit or os.fstat(file.fileno()).st_size > limit
    except (OSError, ValueError) as error:
        cause = f"The file cannot be read: {getattr(error, 'strerror', None) or error}."
        raise InputError(Problem("", cause, "Check its name and folder.", str(path))) from None
    if too_large:
        cause = f"The file is larger than the limit of {limit / 1e6:g} MB."
        raise InputError(Problem("", cause, "Check that it is the right one.", str(path)))
    return content


def decode(content: bytes) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or a legacy code page."""
    text = content.decode(_encoding(content), errors="replace")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    head = content[:400]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if content.isascii():
        return "utf-8"
    # A stray byte in a file that is otherwise UTF-8 does not make it a legacy one.
    text = content.decode("utf-8", errors="replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", errors="ignore")) - bad
    return "utf-8" if good >= bad else _code_page(content)


def _code_page(content: bytes) -> str:
    """This computer's own if it has one; else Western, unless there are words of another script.

    Detection needs such words, and only them: on a few stray accents it guesses at random.
    """
    from charset_normalizer import from_bytes

    if (own := locale.getencoding().lower()).startswith("cp") and own not in ("cp65001", "cp1252"):
        return own
    words = re.findall(rb"[\x80-\xff][\x40-\x7e\x80-\xff ]*", content[:1_000_000])
    foreign = re.search(rb"[\x80-\xff]{4}", content)
    guess = from_bytes(b" ".join(words)).best() if foreign else None
    return guess.encoding if guess else "cp1252"


def guessed_code_page(content: bytes) -> str:
    """The code page that `decode` takes, where letters depend on that guess; or else nothing."""
    name = _encoding(content)
    if name.startswith("utf"):
        return name if "\ufffd" in decode(content) else ""
    return name if any(char.isalpha() and not char.isascii() for char in decode(content)) else ""
