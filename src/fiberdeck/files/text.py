"""Reading a file's bytes and text, however it was saved."""

import codecs
import locale
import os
import re
from pathlib import Path

from fiberdeck.errors import InputError, Problem, bad_input

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = {
    "cp1252": "àâæçéèêëîïôœùûü äöüßé áéíñóúüºª áâãàçéêíóôõúºª àèéìòù åäöæøé áðéíóúýþæö",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýžäľôĺŕ áéíóöőúüű čćđšž ăâîşţ",
    "cp1254": "çğıİöşüâî",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž",
    "cp850": "äöüßé àâçéèêëîïôùû áéíñóúü",
    "mac-roman": "äöüßé àâçéèêëîïôùû áéíñóúü",
}
"""For each Latin code page, the likeliest first, the accented letters of its languages."""
_SIGNS = "°²µ±×·‰–—‘’“”„…€§½¼¾Ø\xa0"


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


def decode(content: bytes, encoding: str | None = None) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32 or a legacy code page.

    ``encoding`` names that of a file with no byte-order mark.
    """
    if encoding and not content.startswith((codecs.BOM_UTF8, *(mark for mark, _ in _MARKS))):
        text = _decode_as(content, encoding)
    else:
        text = content.decode(_encoding(content), errors="replace")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding).encode().decode()
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        mend = "Name another --encoding, or leave the option out."
        raise bad_input(f"line {line}", f"This is not {encoding} text.", mend) from None
    except (LookupError, ValueError):
        cause = f'"{encoding[:40]}" is not a known encoding.'
        raise bad_input("--encoding", cause, "Use a name such as utf-8 or cp1250.") from None


def encoding_doubt(content: bytes, text: str) -> str:
    """A warning that shows what was made of the letters, if `decode` had to guess at them."""
    name = _encoding(content)
    odd = re.search("\ufffd" if name.startswith("utf") else f"[^\\0-\\x7f{_SIGNS}]", text)
    if odd is None:
        return ""
    before = re.split(r'[\s,;|"]', text[max(odd.start() - 20, 0) : odd.start()])[-1]
    word = before + re.split(r'[\s,;|"]', text[odd.start() : odd.start() + 20])[0]
    return (
        f'The file does not state its encoding. It was read as {name}, which gives "{word}". If '
        "that is wrong, name the encoding, as in --encoding cp1250, or save the file as UTF-8."
    )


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
    """This computer's own if it has one; else a Latin one, unless words are in another script.

    Detection needs such words, and only them: on a few stray accents it guesses at random.
    """
    from charset_normalizer import from_bytes

    if (own := locale.getencoding().lower()).startswith("cp") and own not in ("cp65001", "cp1252"):
        return own
    words = re.findall(rb"[\x80-\xff][\x40-\x7e\x80-\xff ]*", content[:1_000_000])
    foreign = re.search(rb"[\x80-\xff]{4}", content)
    guess = from_bytes(b" ".join(words)).best() if foreign else None
    if guess:
        return guess.encoding
    latin = set(re.findall(rb"[A-Za-z\x80-\xff]+", content[:1_000_000]))
    sample = b" ".join(sorted(word for word in latin if not word.isascii())[:1000])
    return next((name for name in _ALPHABETS if _spells_words(sample, name)), "cp1252")


def _spells_words(sample: bytes, code_page: str) -> bool:
    """Whether the code page makes these words of one language, with no signs amid their letters."""
    text = re.sub(r"\b[cm]?m³|\bø\b", "", sample.decode(code_page, errors="replace"))
    if re.search(r"[a-z][½¼¾±§°‰„”…Ø][a-z]", text):
        return False
    letters = set(text) - set(_SIGNS) - set(map(chr, range(128)))
    return any(letters <= set(own + own.upper()) for own in _ALPHABETS[code_page].split())


def guessed_code_page(content: bytes) -> str:
    """The code page that `decode` takes, where letters depend on that guess; or else nothing."""
    name = _encoding(content)
    if name.startswith("utf"):
        return name if "\ufffd" in decode(content) else ""
    return name if any(char.isalpha() and not char.isascii() for char in decode(content)) else ""
