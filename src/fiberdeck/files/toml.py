"""TOML files as people save them."""

import os
import re
import tomllib
from typing import Any

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files.text import decode, read_bytes

LARGEST_FILE = 1_000_000

_TOKEN = re.compile(
    r"""(?P<keep>\"\"\".*?\"\"\"|'''.*?'''|\#[^\n]*)
      | (?P<inches>"[\d\s'.,/¼½¾⅛⅜⅝⅞-]*[\d¼½¾⅛⅜⅝⅞]\ ?")"(?!")
      | (?P<text>"(?:[^"\\\n]|\\.)*"|'[^'\n]*')
      | [“”„](?P<curly>[^\n]*?)[“”"](?=[ \t]*(?:[,}\]\#\n]|\Z))
      | [‘’](?P<single>[^\n]*?)[‘’'](?=[ \t]*(?:[,}\]\#\n]|\Z))
      | (?P<space>[\u00a0\u2007\u202f\u3000\u200b\ufeff])""",
    re.S | re.X,
)


def read_text(path: str | os.PathLike[str]) -> str:
    return decode(read_bytes(path, LARGEST_FILE))


def read_toml(path: str | os.PathLike[str]) -> dict[str, Any]:
    try:
        return parse_toml(read_text(path))
    except InputError as error:
        raise error.located(file=str(path)) from None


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
    """Undo what a word processor does to quotes and spaces, and escape a closing inch mark."""

    def mend(match: re.Match[str]) -> str:
        if match["inches"]:
            return match["inches"][:-1] + '\\""'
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
