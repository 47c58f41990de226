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


def ratios(result):
    return {check.id: check.ratio for check in result.checks if check.ratio is not None}


TO_SI = {
    "in": (INCH, "mm"),
    "ft": (FOOT / 1000, "m"),
    "ksi": (KIP / INCH**2, "MPa"),
    "psf": (KIP / FOOT**2, "kPa"),
    "pcf": (KIP / FOOT**3 * 1000, "kN/m3"),
    "klf": (KIP / FOOT, "kN/m"),
    "kip/ft": (KIP / FOOT, "kN/m"),
    "kip": (KIP / 1000, "kN"),
    "kip-ft/ft": (KIP / 1000, "kN-m/m"),
}


def in_si(node):
    if isinstance(node, dict):
        return {key: in_si(value) for key, value in node.items()}
    if isinstance(node, list):
        return [in_si(value) for value in node]
    if (
        isinstance(node, str)
        and (found := re.fullmatch(r"([\d.]+) (\S+)", node))
        and found[2] in TO_SI
    ):
        factor, unit = TO_SI[found[2]]
        return f"{float(found[1]) * factor!r} {unit}"
    return "si" if node == "us" else node
