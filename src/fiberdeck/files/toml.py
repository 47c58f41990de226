"""TOML files as people save them."""

import os
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from fiberdeck.errors import InputError, bad_input, legible
from fiberdeck.files.output import PathLike
from fiberdeck.files.text import decode, guessed_code_page, read_bytes
from fiberdeck.schema import fold

LARGEST_FILE = 1_000_000

_TOKEN = re.compile(
    r"""(?P<keep>\"\"\".*?\"\"\"|'''.*?'''|\#[^\n]*)
      | (?P<inches>"[\d\s'.,/¼½¾⅛⅜⅝⅞-]*[\d¼½¾⅛⅜⅝⅞]\ ?")"(?!")
      | (?P<text>"(?:[^"\\\n]|\\.)*"|'[^'\n]*')
      | [“”„](?P<curly>[^\n]*?)[“”"](?=[ \t]*(?:[,}\]\#\n]|\Z))
      | [‘’](?P<single>[^\n]*?)[‘’'](?=[ \t]*(?:[,}\]\#\n]|\Z))
      | (?P<fence>(?<![^\n])[ \t]*(?:```|~~~)[`~\w \t]*(?![^\n]))
      | (?P<space>[\u00a0\u2007\u202f\u3000\u200b\ufeff])""",
    re.S | re.X,
)


class TomlFile(NamedTuple):
    """``code_page`` is that which had to be guessed, if the text's letters depend on it."""

    data: dict[str, Any]
    text: str
    name: str
    code_page: str


def read_text(path: PathLike) -> str:
    return decode(read_bytes(path, LARGEST_FILE))


def is_text(source: object) -> bool:
    """Whether this is the text of a file, and not its name."""
    return isinstance(source, str) and "=" in source and ("\n" in source or "\r" in source)


def read_file(path: PathLike) -> TomlFile:
    """The file's own text will do for its path. It then has no name, so it can name no other."""
    if is_text(path):
        if len(content := legible(str(path)).encode()) > LARGEST_FILE:
            raise bad_input("", f"The text is over the limit of {LARGEST_FILE:,} bytes.")
        text = decode(content)
        return TomlFile(parse_toml(text), text, "", "")
    try:
        content = read_bytes(path, LARGEST_FILE)
        if not (text := decode(content)).strip():
            raise bad_input("", "The file is empty.", "Check that it is the right one.")
        return TomlFile(parse_toml(text), text, str(path), guessed_code_page(content))
    except InputError as error:
        raise error.located(file=str(path)) from None


def read_toml(path: PathLike) -> dict[str, Any]:
    return read_file(path).data


def check_replaceable(path: PathLike, what: str, is_one: Callable[[dict[str, Any]], bool]) -> None:
    """Refuse to write over a file that holds anything but ``what``, told by its top-level keys."""
    if not os.path.isfile(path):
        return
    with suppress(InputError):
        text = read_text(path)
        if not text.strip() or is_one({fold(k): v for k, v in parse_toml(text).items()}):
            return
    cause = f"This file exists and is not {what}, so it is not replaced."
    raise bad_input("", cause, "Choose another name, or delete it first.").located(file=str(path))


def parse_toml(text: str) -> dict[str, Any]:
    if "\0" in text:
        raise bad_input("", "This is not a text file.", "Save it as plain text in TOML.")
    try:
        return tomllib.loads(straighten(text))
    except tomllib.TOMLDecodeError as error:
        raise _explain(error, text) from None
    except (RecursionError, ValueError):
        raise bad_input("", "A value is too long or too deeply nested.", "Shorten it.") from None


def straighten(text: str) -> str:
    """Undo what a word processor does to quotes and spaces, and escape a closing inch mark.

    The fence of a Markdown code block, copied along with its content, becomes an empty line.
    """

    def mend(match: re.Match[str]) -> str:
        if match["inches"]:
            return match["inches"][:-1] + '\\""'
        if match["fence"]:
            return ""
        if match["space"]:
            return " "
        inner = match["curly"] if match["curly"] is not None else match["single"]
        return match[0] if inner is None else '"' + re.sub(r'\\?"', r'\\"', inner) + '"'

    return _TOKEN.sub(mend, text)


def _explain(error: tomllib.TOMLDecodeError, text: str) -> InputError:
    cause, _, where = str(error).partition(" (at ")
    lines = text.split("\n")
    found = re.search(r"line (\d+)", where)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    mend = (
        "Give each key and each table once."
        if "overwrite" in cause or "twice" in cause
        else 'Write key = value, with text and quantities in quotes, such as thickness = "9 in".'
    )
    line = lines[number - 1].strip()[:80]
    return bad_input(f"line {number}", f"This is not valid TOML ({cause.lower()}): {line}.", mend)
