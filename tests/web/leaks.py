"""What the page must never show: a key or a table of a design file, or a flag or a command."""

import re

_LEAK = re.compile(
    r"\b[a-z]{3,}(?:\[\d+\])?\.[a-z_]{2,}\b"  # geometry.spacing
    r"|\b[a-z]{2,}_[a-z_]{3,}\b"  # wall_moment
    r"|\[[a-z_.]{3,}\]|\b[a-z]{3,}\[\d+\]"  # [collision], sidewalks[1]
    r"|\b[a-z]{3,} = (?:\"|true|false)"  # hooked = true
    r"|(?<![\w-])--[a-z][a-z-]+"  # --column
    r"|\bfiberdeck (?:check|design|sweep|provisions|predict|models|new|section|rate)\b"
)
_FILES = (".csv", ".toml", ".xlsx")


def leaks(text):
    text = re.sub(r"\S+\.(com|org)/\S*", "", text)
    found = (match for match in _LEAK.finditer(text) if not match[0].endswith(_FILES))
    return sorted({text[max(match.start() - 30, 0) : match.end() + 20] for match in found})
