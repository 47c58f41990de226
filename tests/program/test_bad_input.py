"""Messages in our own words, files that must not be replaced, and files as people save them."""

import json
import re
import tomllib
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import pytest
from fastapi.testclient import TestClient
from pydantic import AfterValidator, Field

import fiberdeck
from fiberdeck import schema
from fiberdeck.api import members
from fiberdeck.api.section import load_section
from fiberdeck.web.app import create_app

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK, OPEN = EXAMPLES / "beaver-creek.toml", EXAMPLES / "tee-beam.toml"
PYDANTIC = re.compile(
    r"should (be|have|match)|after validation|Field required|Extra inputs|Value error|valid "
    r"(string|integer|number|boolean|dictionary|list|tuple)|decode error|pydantic|\[key\]"
    r"|function-|constrained-|\.(str|int|float|bool|tuple\[|list\[|dict\[)\b"
)
WRONG = ["x" * 3000, [], ["x"] * 300, [[]], {1: 2}, {"x": {}}, 7, True, date(2020, 1, 1), "\udcfc"]


def places(node, definitions):
    """A function for each place in a schema, which puts a value there."""
    yield lambda value: value
    for choice in node.get("anyOf", [node]):
        inner = definitions[choice["$ref"].rpartition("/")[2]] if "$ref" in choice else choice
        parts = dict(inner.get("properties", {}))
        if isinstance(inner.get("additionalProperties"), dict):
            parts["own"] = inner["additionalProperties"]
        for key, part in parts.items():
            for put in places(part, definitions):
                yield lambda value, key=key, put=put: {key: put(value)}
        for put in places(inner["items"], definitions) if "items" in inner else ():
            yield lambda value, put=put: [put(value)]


def merged(data, change):
    if not (isinstance(data, dict) and isinstance(change, dict)):
        return change
    return data | {key: merged(data.get(key), value) for key, value in change.items()}


@pytest.mark.parametrize("kind", ["deck", "beam", "section"])
def test_no_value_at_any_key_gets_pydantics_wording(kind, monkeypatch):
    monkeypatch.setattr(schema, "_fields_at", lambda *_: {})  # Only slow suggestions need it.
    data, shape = tomllib.loads(fiberdeck.template(kind)), fiberdeck.json_schema(kind)
    messages = set()
    for put in list(places(shape, shape["$defs"]))[1:]:
        for value in WRONG:
            try:
                (load_section if kind == "section" else fiberdeck.load)(merged(data, put(value)))
            except fiberdeck.InputError as error:
                messages |= {str(problem) for problem in error.problems}
    assert len(messages) > 100
    assert [message for message in messages if PYDANTIC.search(message)] == []


@pytest.mark.parametrize(
    ("hint", "value", "words"),
    [
        (Annotated[str, Field(max_length=2)], "abc", "limit of 2 characters. Shorten it."),
        (Annotated[str, Field(min_length=2)], "a", "at least 2 characters"),
        (Annotated[str, Field(pattern="a")], "b", "not allowed here"),
        (
            Annotated[tuple[int, ...], Field(max_length=1)],
            [1, 2],
            "more entries than the limit of 1",
        ),
        (Annotated[tuple[int, ...], Field(min_length=1)], [], "Give at least 1."),
        (Annotated[tuple[int, ...], Field(min_length=1)], ["a"], "key[1]: This value is of the"),
        (Annotated[int, Field(ge=2)], 1, "It must be at least 2."),
        (Annotated[str, AfterValidator(int)], "a", "not allowed here"),
        (Literal["a", "b", "c"], "d", '"d" is not known. Use one of: a, b, c.'),
        (int, 1.5, "Write a whole number."),
        (dict[str, int], {1: 1}, "key.1: This key is not text."),
        (date, "soon", "not allowed here"),
    ],
)
def test_each_kind_of_validator_gives_one_plain_problem(hint, value, words):
    class Trial(schema.Table):
        key: hint

    with pytest.raises(fiberdeck.InputError) as raised:
        schema.validate(Trial, {"key": value})
    (problem,) = raised.value.problems
    assert words in str(problem)


@pytest.mark.parametrize(
    ("path", "body", "words"),
    [
        ("check", "{", "This is not valid JSON."),
        ("check", "", "This is missing."),
        ("check", "[]", "Write a JSON object"),
        ("check", '{"design": 1}', "Write a JSON object"),
        ("check", '{"design": {}, "more": 1}', "This key is not known."),
        ("check?units=feet", '{"design": {}}', '"feet" is not known. Use one of: us, si.'),
        ("write", '{"design": {}, "text": 1}', "Write text in quotes."),
        (
            "convert",
            json.dumps({"quantities": [{"text": "", "unit": ""}] * 5001}),
            "limit of 5,000",
        ),
        ("evaluate/shear?in_range=perhaps", "a", "Write true or false."),
        ("predict/shear?modle=x", "a", "This key is not known."),
    ],
    ids=lambda text: text[:30],
)
def test_the_web_api_uses_our_words(path, body, words):
    client = TestClient(create_app(), "http://127.0.0.1")
    answer = client.post(f"/api/{path}", content=body, headers={"Content-Type": "application/json"})
    (problem,) = answer.json()["problems"]
    assert answer.status_code == 422
    assert words in f"{problem['cause']} {problem['mend']}"


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["sweep", DECK, "--jobs=all"], '"all" is not a whole number'),
        (["reliability", DECK, "--target=high"], '"high" is not a number'),
        (["reliability", DECK, "--samples=1.5"], '"1.5" is not a whole number'),
        (["reliability", DECK, "--seed=inf"], '"inf" is not a whole number'),
        (["serve", "--port=web"], '"web" is not a whole number'),
        (["serve", "--port=99999"], "99999 is not a port"),
    ],
)
def test_a_bad_number_in_an_option_is_refused_in_our_words(run, words, expected):
    done = run(*words)
    assert done.status == 2
    assert expected in done.err


@pytest.mark.parametrize(
    "content",
    [b"my notes", b"%PDF-1.7\n\0\xff", b'[project]\nname = "x"', b'kind = "shear"', b"#" * 2**21],
    ids=lambda content: repr(content[:10]),
)
def test_write_replaces_no_other_kind_of_file(run, tmp_path, monkeypatch, content):
    (target := tmp_path / "mine.toml").write_bytes(content)
    monkeypatch.setattr(members, "design", lambda *_, **__: pytest.fail("The search ran."))
    for words in (["design", OPEN], ["calibrate", "shear", "liu-2011"]):
        done = run(*words, "--write", target)
        assert (done.status, target.read_bytes()) == (2, content)
        assert "so it is not replaced" in done.err


@pytest.mark.parametrize("content", [b"", DECK.read_bytes(), 'Kind = "Beam"'.encode("utf-16")])
def test_write_replaces_a_design_file_or_an_empty_one(run, tmp_path, content):
    (target := tmp_path / "mine.toml").write_bytes(content)
    assert run("design", OPEN, "--write", target).status == 0
    assert fiberdeck.load(target).kind == "beam"


def test_a_fit_replaces_a_fit_and_not_a_design_file(run, tmp_path):
    words = "calibrate", "shear", "liu-2011", "--write", tmp_path / "fit.toml"
    assert [run(*words).status, run(*words).status] == [0, 0]
    words[-1].write_bytes(DECK.read_bytes())
    assert run(*words).status == 2


@pytest.mark.parametrize(
    "change",
    [lambda text: f"```toml\n{text}```\n", lambda text: text.replace('"deck"', '"ｄｅｃｋ"')],
    ids=["code fence", "full-width letters"],
)
def test_a_pasted_design_file_reads_as_a_clean_one(tmp_path, change):
    (path := tmp_path / "deck.toml").write_text(change(DECK.read_text("utf-8")), "utf-8")
    fiberdeck.save(fiberdeck.load(path), path)
    assert fiberdeck.load(path).fingerprint == fiberdeck.load(DECK).fingerprint


@pytest.mark.parametrize("command", ["check", "section", "sweep"])
def test_an_empty_file_is_called_empty(run, tmp_path, command):
    (tmp_path / "deck.toml").write_text("\n")
    assert "deck.toml: The file is empty." in run(command, tmp_path / "deck.toml").err


def test_a_section_warns_of_a_guessed_code_page(tmp_path):
    text = (EXAMPLES / "section-slab.toml").read_text("utf-8").replace("Canterbury", "Brücke")
    (tmp_path / "slab.toml").write_bytes(text.encode("cp1252"))
    assert "read as cp1252" in fiberdeck.section(tmp_path / "slab.toml").to_dict()["notes"][0]
