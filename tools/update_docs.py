"""Rewrite the generated parts of the docs.

A part lies between ``<!-- generated: NAME -->`` and ``<!-- end -->``, and comes from
``render()`` in ``blocks/NAME.py``. One that needs the public test data is kept where that
is absent. Arguments name the parts to rewrite; with none, all are.
"""

import re
import sys
from importlib import import_module
from pathlib import Path

import write_stub
from blocks import ROOT, MissingDataError

PART = re.compile(r"(<!-- generated: (\w+) -->\n)(.*?)(<!-- end -->)", re.S)


def render(name: str) -> str:
    return str(import_module(f"blocks.{name}").render()).strip() + "\n"


def pages() -> list[Path]:
    return sorted((ROOT / "docs").glob("*.md"))


def _replace(match: re.Match[str]) -> str:
    if sys.argv[1:] and match[2] not in sys.argv[1:]:
        return match[0]
    try:
        return match[1] + render(match[2]) + match[4]
    except MissingDataError as error:
        print(f"kept {match[2]}: {error}", file=sys.stderr)
        return match[0]


if __name__ == "__main__":
    write_stub.PATH.write_text(write_stub.text(), encoding="utf-8")
    for page in pages():
        old = page.read_text(encoding="utf-8")
        if (new := PART.sub(_replace, old)) != old:
            page.write_text(new, encoding="utf-8")
