"""The example design files, and variants of them."""

import re
import tomllib
from pathlib import Path

import fiberdeck
from fiberdeck.schema import with_values

EXAMPLES = Path(__file__).parent.parent / "examples"
INCH, FOOT, KIP = 25.4, 304.8, 4448.2216152605
KSI, KIP_FOOT = KIP / INCH**2, KIP * FOOT

MEMBERS = sorted(
    path.stem
    for path in EXAMPLES.glob("*.toml")
    if re.search(r'kind = "(deck|panel|beam)"', path.read_text(encoding="utf-8"))
    and "[sweep" not in path.read_text(encoding="utf-8")
)


def data(name, changes=None):
    text = (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")
    return with_values(tomllib.loads(text), changes or {})


def checked(name, changes=None):
    return fiberdeck.check(data(name, changes))


def designed(name, changes=None):
    return fiberdeck.design(data(name, changes))


def shown(result, id):
    """A check as its JSON gives it, in the file's units."""
    return result[id].to_dict(result.units)


def effect(result, id):
    return result.to_dict()["effects"][id]["value"]
