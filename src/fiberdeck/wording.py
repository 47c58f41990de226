"""Messages are written for the command line. Here they are put in the terms of Python."""

import json
import re
import shlex
from dataclasses import replace

from fiberdeck.errors import InputError

_ARGUMENTS = {
    **{
        name: name.replace("-", "_")
        for name in (
            *("against", "area", "by", "calibration", "drop-duplicates", "encoding", "exclude"),
            *("factor", "form", "jobs", "maker-modulus", "maker-strength", "plot", "profile"),
            *("scheduler", "section", "sheet", "size", "stock-length", "table", "units", "vary"),
            "where",
        )
    },
    "column": "columns",
    "model": "models",
    "specimen": "specimens",
    "vehicle": "vehicles",
}
_SWITCHES = ("in-range", "lower-bounds", "restart", "screen", "steady")
_PHRASES = {
    "add --specimen NAME, --json or --report FILE": "give specimens=[NAME], or call save_report()",
    "--json": "to_dict()",
    "--report FILE": "save_report()",
    "--report": "save_report()",
    "--output FILE.csv": "to_frame()",
    "--output": "save_table()",
    "--section FILE": "section=FILE",
    "--encoding cp1250": 'encoding="cp1250"',
    "--drop-duplicates exact": 'drop_duplicates="exact"',
    "--drop-duplicates near": 'drop_duplicates="near"',
    "--jobs 1": "jobs=1",
    "Run provisions with --write": "Call save_confirmations()",
    "Write a CSV file, or run fiberdeck predict with --json": "Use to_frame() or save_table()",
    "`fiberdeck models KIND`": "list_models(KIND)",
    "`fiberdeck models --model ID`": "list_models(models=ID)",
    "`fiberdeck predict`": "predict()",
    "`fiberdeck calibrate`": "calibrate()",
    '"fiberdeck section"': "section()",
    '"fiberdeck design"': "design()",
    '"fiberdeck provisions"': "provisions()",
    '"fiberdeck new profile"': 'template("profile")',
    "fiberdeck new section": 'template("section")',
    "Run fiberdeck check": "Run check()",
    "These options are the most likely": "These columns are the most likely",
    "eave the option out": "eave it out",
}
_QUOTED = r"""(?:"[^"\n]*"|'[^'\n]*')+"""


def _columns(found: re.Match[str]) -> str:
    pairs = (word.partition("=") for word in shlex.split(found[0])[1::2])
    return f"columns={json.dumps({name: text for name, _, text in pairs}, ensure_ascii=False)}"


def _flag(found: re.Match[str]) -> str:
    flag, value = found.groups()
    if flag in _SWITCHES:
        return f"{flag.replace('-', '_')}=True"
    if flag not in _ARGUMENTS:
        return found[0]
    return f"{_ARGUMENTS[flag]}={value}" if value else f"`{_ARGUMENTS[flag]}`"


def in_python(text: str) -> str:
    """The text with an argument, a method or a function in place of each flag or command."""
    for phrase, python in _PHRASES.items():
        text = text.replace(phrase, python)
    text = re.sub(rf"--column {_QUOTED}(?: --column {_QUOTED})*", _columns, text)
    return re.sub(r'(?<![\w"-])--([a-z]+(?:-[a-z]+)*)(?: ("[^"\n]*"))?', _flag, text)


def for_python(error: InputError) -> InputError:
    def place(text: str) -> str:
        return in_python(text).replace("`", "").removesuffix("=True") if "--" in text else text

    return InputError(
        *(
            replace(p, place=place(p.place), cause=in_python(p.cause), mend=in_python(p.mend))
            for p in error.problems
        )
    )
