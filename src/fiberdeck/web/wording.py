"""Messages as the page tells them: with the labels of its fields, and never a key or a flag.

The library speaks to someone who writes a design file. Here each key becomes its label, and
"write KEY = VALUE" also becomes a button.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from html import escape, unescape
from typing import Any

from fiberdeck.api import starting
from fiberdeck.errors import Problem
from fiberdeck.materials.catalogue import entries
from fiberdeck.members import kinds
from fiberdeck.report import document as doc
from fiberdeck.report import html
from fiberdeck.report.member.labels import choice_label, label
from fiberdeck.report.phrases import upper_first

KINDS = (*kinds.KINDS, "section")

_SELF_EVIDENT = ("geometry", "loads", "bars", "provisions", "design")
"""Tables whose fields need no more than their own labels."""
_PHRASES = [
    (re.compile(pattern), words)
    for pattern, words in {
        r" \(hooked = true\)": "",
        r"Add a \[collision\] table with": "Add the barrier collision with",
        r"Add (?:an? )?\[\[?(\w+)\]\]? table": r"Add [\1]",
        r"Add them, such as top = \{.*?\}": "Add them",
        r'Define a product with base = "(.*?)" and': r"Add your own bar, based on \1, with",
        r"Give one value, or run design to have it chosen": "Give a value, or have it chosen",
        r'Run "fiberdeck design" on this file': "Have the bars chosen",
        r'"fiberdeck provisions" lists them': "The Provisions screen lists them",
        r'Write waived = "the reason",': "Give it",
        r"then remove the entry's stamp": "confirm it anew",
        r"Run provisions with --write to stamp them": "Confirm them anew to stamp them",
        r"Open it as well, or give it along with the design": "Open the profile's file as well",
        r"--output FILE\.csv (?:writes|has) all": "The workbook holds them all",
        r"which --output(?: FILE\.csv)? (gives|marks)": r"which the workbook \1",
        r",? unless --in-range is given": "",
        r"--lower-bounds scores them": "“Lower bounds too” scores them",
        r"--drop-duplicates \w+ leaves": "“Drop duplicates” leaves",
        r"(?:Choose with|Name one that holds the table with|Read it with) --sheet[^.]*": (
            "To read another, name it under “Sheet”"
        ),
        r"--sheet can": "“Sheet” can",
        r", as in --encoding cp1250": " under “Encoding”",
        r"Name another --encoding, or leave the option out": "Name another encoding, or none",
        r"Head (?:it|a column) .*--column.*|Choose with --column.*": (
            "Choose its input and its unit in the preview of the table."
        ),
        r"No column is an input of the design file.*": (
            "No column is in use. Say what each holds in the preview of the table."
        ),
        r"head the column so: .*": "choose that unit in the preview of the table.",
        r", and see what `fiberdeck predict` notes": "",
        r"\b([Tt])he (?:design file|file(?='s| gives| leaves))": r"\1he design",
        r"Give it; or give level, height and wall_moment": "Give it; or the test level, H and Mw",
        r'(?<=strip method): method = "strip"': "",
        r'with loads.analysis = "plate"': "by a plate analysis",
        r"run design to add": "have the bars chosen, which adds",
        r"The file cannot show": "The inputs cannot show",
        r"^This is missing\.(?: Add it\.)?": "This is needed.",
        r'write "edge-beams" here': "say so under “Deck ends”",
        r"This is not valid TOML \(.*\): (.*)\. (?:Write key = value|Give each key).*": (
            r"This line cannot be read: “\1”. Correct it in a text editor: text and quantities go "
            "in quotes, and no entry may stand twice."
        ),
        r"Save it as plain text in TOML": "Open a design file that this page saved",
        r'^"" does not start with a number\.': "This is needed.",
        r"Give a flange exactly when the shape is tee": "Only a T has a flange",
        r"then remove compare\.example": "then set “Costs are examples” to No",
        r"Add \[prices\] with concrete, lightweight_concrete": (
            "Under “Prices” on the More tab, price both kinds of concrete"
        ),
        r"For life-cycle costs, give compare\..*": (
            "For life-cycle costs, give the years, the discount rate, the life of each alternative "
            "and any repairs under “Comparison”."
        ),
        r"\$/(ft|m)2": r"$/\1²",
        r"; [Dd]esign picks it if left out": ". Chosen if left blank",
        r"\bThis key\b": "This entry",
        r"Leave those values out to have them chosen": "Set them to Choose on the Design tab",
        r"\b([Ll])eave it(?:s key)? out\b": r"\1eave it blank",
        r", in quotes\b": "",
        r"\b([Dd])esign picks it if left out": "Chosen if left blank",
        r"\bif left out\b": "if left blank",
        r"\bTrue\b": "Yes",
        r"\bFalse\b": "No",
    }.items()
]
_COMMAND = re.compile(
    r"(?<![\w-])--[a-z]|[`\"]fiberdeck [a-z]|\bfiberdeck (?:check|design|provisions|rate|sweep)\b"
)
_CAPITAL = re.compile(r"^[A-Z](?![A-Z])")
_SENTENCES = re.compile(r"(?<=[.?])\s+(?=[A-Z`-])")
_KEY = r"[a-z_]+(?:\[\d+\])?(?:\.[a-z_]+(?:\[\d+\])?)*"
_SETTING = re.compile(rf'(?:\b([Ww])rite )?\b({_KEY}) = ("[^"]*"|true|false|[\d.]*\d)')
_NAMED = re.compile(rf'\[\[?([a-z_.]+)\]\]?|(?<![\w."“/-])({_KEY})(?![\w”-])')
_PLACED = re.compile(r'([a-z_]+(?:\[\d+\]|\.[\w-]+|\."[^"]+")*): (.*)', re.S)
_ID = re.compile(r'(?<![\w"-])[a-z]+(?:-[a-z\d]+)+(?![\w"-])')
_SYMBOL = re.compile(r"\b([A-Za-z]|alpha|beta|gamma|lambda|phi|rho|theta|eps\w*)_(\w+(?:,\w+)?)")
_TEXT = re.compile(r"(<math\b.*?</math>|<[^>]*>)|([^<]+)", re.S)


def fields(node: Mapping[str, Any], root: Mapping[str, Any], key: str = "") -> Iterator[Any]:
    """The dotted key and the schema of all that lies below a node. Lists add nothing to a key."""
    if "anyOf" in node:
        node = {**node["anyOf"][0], **{k: v for k, v in node.items() if k != "anyOf"}}
    if "$ref" in node:
        node = {**root["$defs"][node["$ref"].rpartition("/")[2]], **node}
    yield key, node
    for inner in (node.get("items"), node.get("additionalProperties")):
        yield from fields(inner, root, key) if isinstance(inner, Mapping) else ()
    for name, inner in node.get("properties", {}).items():
        yield from fields(inner, root, f"{key}.{name}".lstrip("."))


@cache
def _keys() -> dict[str, Any]:
    schemas = map(starting.json_schema, reversed(KINDS))
    return {key: node for schema in schemas for key, node in fields(schema, schema) if key}


@cache
def _ids() -> frozenset[str]:
    """The names of standards, vehicles and products that are not words."""
    choices = (str(value) for node in _keys().values() for value in node.get("enum", ()))
    return frozenset(name for name in (*choices, *entries()) if re.search(r"\d|aashto", name))


def _bare(place: str) -> str:
    return re.sub(r"\[\d+\]|(?<=^products)\.[^.]+", "", place)


def name_of(place: str) -> str:
    """A place in full, such as "Sidewalk 2, left side"."""
    if found := re.match(r'(?:profile\.)?(?:amend|confirm)\."(.*?)"', place):
        from fiberdeck.codes.register import register

        return register()[found[1]].title if found[1] in register() else "The profile"
    if place.startswith("profile."):
        return f"The profile, {name_of(place.removeprefix('profile.')).lower()}"
    if not re.fullmatch(r"[A-Za-z_]+(\[\d+\]|\.[^.]+)*", place):
        if place.startswith("--column"):
            return "Columns"
        return upper_first(re.sub(r"^--|^option ", "", place).replace("_", " "))
    parts, names = place.split("."), list[str]()
    for count, part in enumerate(parts, start=1):
        words = label(_bare(".".join(parts[:count])))
        if parts[0] == "products" and count == 2:
            names = [f"Your bar {part}"]
        elif number := re.search(r"\[(\d+)\]", part):
            names.append(f"{words.partition(',')[0].removesuffix('s')} {number[1]}")
        elif count > 1 or len(parts) == 1 or part not in _SELF_EVIDENT:
            names.append(words)
    return ", ".join([names[0], *(_CAPITAL.sub(lambda c: c[0].lower(), n) for n in names[1:])])


def _whole_key(name: str, place: str) -> str | None:
    """The key that a message means by this name: one in full, or one beside its own place."""
    parents = [place.rsplit(".", n)[0] for n in range(place.count(".") + 1)] if place else []
    near = [f"{parent}.{name}" for parent in parents] if "." not in name else []
    return next((key for key in (*near, name) if _bare(key) in _keys()), None)


def _value(text: str) -> str:
    value = json.loads(text)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return choice_label(value) if re.fullmatch(r'"[a-z][\w.-]*"', text) else str(value)


def plain(text: str, place: str = "") -> str:
    """``place`` is the key that the text is about."""

    def setting(found: re.Match[str]) -> str:
        key = _whole_key(found[2], place)
        if key is None:
            return found[0]
        name, value = label(_bare(key)), _value(found[3])
        verb = {"W": "Set", "w": "set"}.get(found[1])
        return f"{verb} “{name}” to {value}" if verb else f"“{name}” set to {value}"

    def named(found: re.Match[str]) -> str:
        name = found[1] or found[2]
        if not (found[1] or re.search(r"[._\[]", name)):
            return name
        if _bare(name) in _keys():
            return f"“{name_of(name)}”"
        key = _whole_key(name, place) or next((k for k in _keys() if k.endswith(f".{name}")), None)
        return f"“{label(_bare(key))}”" if key else found[0]

    if (placed := _PLACED.fullmatch(text)) and placed[1].split(".")[0].split("[")[0] in _keys():
        return f"{name_of(placed[1])}: {plain(placed[2], placed[1])}"
    for pattern, words in _PHRASES:
        text = pattern.sub(words, text)
    if _COMMAND.search(text):
        text = " ".join(each for each in _SENTENCES.split(text) if not _COMMAND.search(each))
    text = _NAMED.sub(named, _SETTING.sub(setting, text))
    return _ID.sub(lambda found: choice_label(found[0]) if found[0] in _ids() else found[0], text)


def change(words: str, changes: Mapping[str, Any], visit: str = "") -> dict[str, Any]:
    """A button that sets values, or with None removes them, and may then go to a field."""
    return {"label": words, "changes": dict(changes), "visit": visit}


def _buttons(text: str, place: str) -> Iterator[dict[str, Any]]:
    for found in _SETTING.finditer(text):
        if found[1] and (key := _whole_key(found[2], place)) and key not in ("kind", "format"):
            words = f"Set “{label(_bare(key))}” to {_value(found[3])}"
            yield change(words, {key: json.loads(found[3])})


def remark(text: str) -> dict[str, Any]:
    """A warning, with the ``place`` that it starts with and the buttons that it calls for."""
    placed = _PLACED.fullmatch(text)
    place = placed[1] if placed and _bare(placed[1]) in _keys() else ""
    return {"text": plain(text), "place": place, "buttons": list(_buttons(text, place))}


def problem(found: Problem) -> dict[str, Any]:
    text, place = f"{found.cause} {found.mend}".strip(), found.place.removeprefix("--vary ")
    buttons = list(_buttons(text, place))
    if place.split(".")[0] == "sweep":
        buttons.append(change("Remove the file's design table", {"sweep": None}))
    if re.search(r"\bRemove them\b", text) and place.startswith("bars."):
        buttons.append(change("Remove them", {place: None}))
    if re.search(r"\bAdd them\b", text) and place.startswith("bars."):
        buttons.append(change("Add them", {place: {}}, place))
    return {
        "label": name_of(place) if place else "",
        "text": plain(text, place),
        "buttons": buttons,
    }


def markup(blocks: Sequence[doc.Block]) -> str:
    """Blocks as HTML in the page's words, with the subscripts of any symbols in their prose."""

    def reworded(found: re.Match[str]) -> str:
        if found[1] or found[2].isspace():
            return found[0]
        text = plain(unescape(found[2]))
        text = text.replace("<=", "≤").replace(">=", "≥")
        return _SYMBOL.sub(r"\1<sub>\2</sub>", escape(text, quote=False))

    return _TEXT.sub(reworded, html.fragment(blocks))
