"""Every key of the design files of decks, panels and beams, from their JSON Schema."""

import json
from collections.abc import Iterator
from typing import Any

import fiberdeck
from blocks import table

_OWN_PAGES = ("compare", "reliability", "sweep", "profile", "amend", "confirm")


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
    if "x-units" in node:
        words = "like " + " or ".join(dict.fromkeys(node["x-units"].values()))
    elif "enum" in node:
        words = ", ".join(node["enum"])
    elif node["type"] in (["string", "object"], "object"):
        return "see [profiles](profiles.md)"
    elif "minimum" in node:
        words = f"{node['minimum']:g} to {node['maximum']:g}"
    else:
        words = {"string": "text", "boolean": "true or false"}[node["type"]]
    return f"list: {words}" if mark else words


def _tables(
    schema: Any, place: str, definitions: dict[str, Any]
) -> Iterator[tuple[str, Any, list[list[str]]]]:
    rows, inner = [], []
    for key, node in schema["properties"].items():
        held, mark = _parts(node, definitions)
        if "properties" in held:
            inner += [] if key in _OWN_PAGES else [(held, f"{place}.{key}{mark}".lstrip("."))]
            continue
        usual = node.get("default")
        usual = "" if usual in (None, "", []) else f"`{json.dumps(usual)}`"
        needed = "required" if key in schema.get("required", ()) else usual
        rows.append([f"`{key}`", _holds(held, mark), needed, node.get("description", "")])
    yield place, schema, rows
    for held, name in inner:
        yield from _tables(held, name, definitions)


def render() -> str:
    found: dict[str, tuple[Any, list[list[str]], dict[str, None], dict[str, None]]] = {}
    for kind in ("deck", "panel", "beam"):
        root = fiberdeck.json_schema(kind)
        for place, schema, rows in _tables(root, "", root["$defs"]):
            if rows and place:
                _, _, places, kinds = found.setdefault(schema["title"], (schema, rows, {}, {}))
                places[f"`{place}`"], kinds[kind] = None, None
    return "\n\n".join(
        f"### {', '.join(places)} "
        f"({', '.join(kinds)})\n\n{' '.join(schema['description'].split())}\n\n"
        + table(["Key", "Holds", "Default", "About"], rows)
        for schema, rows, places, kinds in found.values()
    )
