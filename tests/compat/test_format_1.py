"""What format 1 promised. The stored files never change; surface.json may only grow.

Run this file to add what is new to surface.json.
"""

import inspect
import json
from pathlib import Path

import pytest
import typer

import fiberdeck
from fiberdeck.cli.app import build
from fiberdeck.web.app import create_app

HERE = Path(__file__).parent
SURFACE = HERE / "surface.json"
FILES = sorted((HERE / "format-1").glob("*.toml"))


def result_of(path):
    return getattr(fiberdeck, path.stem if path.stem in ("section", "design") else "check")(path)


HASHES = {
    "beam": "6e4e1ae55b495205",
    "collision": "57c56edad947a155",
    "deck": "39ae2bc8c6c938f6",
    "design": "7b0e63ff27438bc5",
    "panel": "b9d2053420607ed4",
    "section": "f1e74f8a9cdebabb",
}
"""As the first release printed them in its reports."""


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_stored_file_keeps_its_hash(path):
    loaded = fiberdeck.section(path).file if path.stem == "section" else fiberdeck.load(path)
    assert loaded.fingerprint[:16] == HASHES[path.stem]


def keys(node, place=""):
    """Every path through some JSON. A check is known by its id."""
    if isinstance(node, list):
        for item in node:
            yield from keys(item, f"{place}[]")
            yield from [f"{place}[{item['id']}]"] if isinstance(item, dict) and "id" in item else []
    elif isinstance(node, dict):
        for key, value in node.items():
            yield f"{place}.{key}".lstrip(".")
            yield from keys(value, f"{place}.{key}")


def file_keys(node, definitions, place=""):
    node = definitions[node["$ref"].rpartition("/")[2]] if "$ref" in node else node
    yield from (f"{place}={name}" for name in node.get("enum", ()))
    for inner in (*node.get("anyOf", ()), node.get("items"), node.get("additionalProperties")):
        yield from file_keys(inner, definitions, place) if isinstance(inner, dict) else ()
    for key, inner in node.get("properties", {}).items():
        yield (name := f"{place}.{key}".lstrip("."))
        yield from file_keys(inner, definitions, name)


def commands(command, name="fiberdeck"):
    yield name, [flag for option in command.params for flag in option.opts if flag.startswith("--")]
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


def surface():
    found = dict(commands(typer.main.get_command(build())))
    for name in fiberdeck.__all__:
        value = getattr(fiberdeck, name)
        found[f"fiberdeck.{name}"] = (
            inspect.signature(value).parameters if inspect.isfunction(value) else []
        )
    for kind in ("deck", "panel", "beam", "section"):
        schema = fiberdeck.json_schema(kind)
        found[f"keys of a {kind}"] = file_keys(schema, schema["$defs"])
    found |= {f"JSON of {path.name}": keys(result_of(path).to_dict()) for path in FILES}
    found["products"] = fiberdeck.catalogue().to_dict()["products"]
    found["routes"] = create_app().openapi()["paths"]
    return {name: set(values) for name, values in found.items()}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_stored_file_opens(path):
    assert result_of(path).to_dict()["format"] == 1


def test_nothing_public_has_gone():
    now, promised = surface(), json.loads(SURFACE.read_text())
    assert promised.keys() <= now.keys()
    assert {
        name: gone for name, old in promised.items() if (gone := set(old.split()) - now[name])
    } == {}


if __name__ == "__main__":
    old = json.loads(SURFACE.read_text())
    new = {
        name: " ".join(sorted(values | set(old.get(name, "").split())))
        for name, values in surface().items()
    }
    SURFACE.write_text(json.dumps(old | new, indent=1) + "\n")
