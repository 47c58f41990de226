"""Every key of the design files of decks, panels and beams, from their JSON Schema."""

import json
from collections.abc import Iterator
from typing import Any

import fiberdeck

_OWN_PAGES = ("compare", "rating", "reliability", "sweep", "profile", "amend", "confirm")
Keys = dict[str, str]


def _parts(node: Any, definitions: dict[str, Any]) -> tuple[Any, str]:
    """What a key holds, behind any option, list or mapping; and how its place is then written."""
    if "anyOf" in node:
        return _parts(node["anyOf"][0], definitions)
    if "$ref" in node:
        return definitions[node["$ref"].rpartition("/")[2]], ""
    for key, mark in (("items", "[]"), ("additionalProperties", ".NAME")):
        if isinstance(node.get(key), dict):
            return _parts(node[key], definitions)[0], mark
    return node, ""


def _holds(node: Any, mark: str) -> str:
    """A quantity's usual unit, or the choices. Text and plain numbers need no word."""
    if "x-units" in node:
        words = list(node["x-units"].values())[-1]
    elif "enum" in node:
        words = ", ".join(node["enum"])
    else:
        words = "true/false" * (node["type"] == "boolean")
    return ", ".join(filter(None, ("list" * bool(mark), words)))


def _tables(
    schema: Any, place: str, definitions: dict[str, Any]
) -> Iterator[tuple[str, Any, Keys]]:
    keys, inner = {}, []
    for key, node in schema["properties"].items():
        held, mark = _parts(node, definitions)
        if key in _OWN_PAGES and not place:
            continue
        if "properties" in held:
            inner.append((held, f"{place}.{key}{mark}".lstrip(".")))
            continue
        usual = node.get("default")
        usual = "" if usual in (None, "", []) else f"= `{json.dumps(usual)}`"
        about, holds = node.get("description", ""), _holds(held, mark)
        # A default shows the kind of value, unless that is a choice.
        if (usual and "enum" not in held) or ("enum" in held and holds in about):
            holds = ""
        name = f"**`{key}`**" if key in schema.get("required", ()) else f"`{key}`"
        head = " ".join(filter(None, (name, holds and f"({holds})", usual)))
        keys[head] = about
    yield place, schema, keys
    for held, name in inner:
        yield from _tables(held, name, definitions)


def _lines(keys: Keys, earlier: dict[str, Keys]) -> Iterator[str]:
    """Keys that repeat an earlier table's are only named, and those with no note share a line."""
    shared = {
        place: [head for head, about in keys.items() if about and other.get(head) == about]
        for place, other in earlier.items()
    }
    like = max(shared, key=lambda place: len(shared[place]), default="")
    repeated = shared[like] if len(shared.get(like, ())) > 1 else []
    if bare := [head for head, about in keys.items() if not about]:
        yield ", ".join(bare)
    if repeated:
        yield f"{', '.join(head.split()[0] for head in repeated)}: As in {like}."
    yield from (
        f"{head}: {about}" for head, about in keys.items() if about and head not in repeated
    )


def render() -> str:
    found: dict[str, tuple[Any, Keys, dict[str, None], dict[str, None]]] = {}
    for kind in ("deck", "panel", "beam"):
        root = fiberdeck.json_schema(kind)
        for place, schema, keys in _tables(root, "", root["$defs"]):
            if keys and place:
                _, _, places, kinds = found.setdefault(schema["title"], (schema, keys, {}, {}))
                places[f"`{place}`"], kinds[kind] = None, None
    groups: dict[str, list[str]] = {}
    earlier: dict[str, Keys] = {}
    for schema, keys, places, kinds in found.values():
        group = groups.setdefault(" and ".join(kinds) if len(kinds) < 3 else "member", [])
        group.append(f"#### {', '.join(places)}\n\n{' '.join(schema['description'].split())}")
        group.append("\n".join(f"- {line}" for line in _lines(keys, earlier)))
        earlier[next(iter(places))] = keys
    return "\n\n".join(
        "\n\n".join([f"### For every {kinds}", *parts]) for kinds, parts in groups.items()
    )
