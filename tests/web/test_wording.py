"""The server's words for the page, its long work, and its manual."""

import json
import re
import tomllib

import pytest
from web.leaks import leaks

from fiberdeck.members.checks import advice
from fiberdeck.web import long_work, wording

PAGE = {"Fiberdeck-Page": "1"}


@pytest.fixture
def deck(examples):
    return tomllib.loads((examples / "beaver-creek.toml").read_text(encoding="utf-8"))


def test_the_search_for_leaks_finds_each_kind():
    for text in ("geometry.spacing", "a wall_moment", "[collision]", "hooked = true", "--sheet"):
        assert leaks(f"Give {text} now.")


def test_no_label_help_or_advice_holds_a_key(client):
    for kind in client.get("/api/start").json()["words"].values():
        shown = (w for key, w in kind.items() if not key.startswith(("sweep", "amend", "confirm")))
        assert not leaks("\n".join(f"{each['label']}\n{each['help']}" for each in shown))
    assert not leaks("\n".join(map(wording.plain, advice._BY_TOPIC.values())))


@pytest.mark.parametrize(
    ("table", "values", "label", "changes"),
    [
        ("geometry", {"spacing": "18 ft"}, "Girder spacing", None),
        ("concrete", {"weight": "110 pcf"}, "Concrete, unit", {"concrete.type": "lightweight"}),
        ("collision", {"moment": "9 kip-ft/ft"}, "Barrier collision, tension T", None),
        ("overload", {"wheel": "9 kip"}, "Changes to the overload", {"loads.vehicle": "hn-ho-72"}),
    ],
)
def test_a_problem_is_told_by_its_label(client, deck, table, values, label, changes):
    deck[table] = deck.get(table, {}) | values
    problem = client.post("/api/check", json={"design": deck}, headers=PAGE).json()["problems"][0]
    assert problem["label"].startswith(label)
    assert not leaks(problem["text"])
    assert [each["changes"] for each in problem["buttons"]] == [changes] * bool(changes)
    assert "label" not in client.post("/api/check", json={"design": deck}).json()["problems"][0]


def test_a_sweep_and_a_reliability_study_are_those_of_the_commands(client, run, examples, deck):
    path, vary = examples / "beaver-creek.toml", {"geometry.spacing": "7 ft, 8 ft"}
    printed = run("sweep", path, "--vary", "geometry.spacing=7 ft, 8 ft", "--json").out
    assert client.post("/api/sweep", json={"design": deck, "vary": vary}).json() == json.loads(
        printed
    )
    body = {"design": deck, "rows": [{"geometry.spacing": "7 ft"}], "mode": "check"}
    assert len(client.post("/api/sweep?output=csv", json=body).text.splitlines()) == 2

    printed = run("reliability", path, "--samples", "2000", "--json").out
    answer = client.post("/api/reliability?progress=true", json={"design": deck, "samples": 2000})
    *steps, last = map(json.loads, answer.text.splitlines())
    assert last["result"] == json.loads(printed)
    assert steps[0].keys() == {"done", "total", "doing"}


def test_long_work_keeps_to_its_limits(client, deck, monkeypatch):
    answer = client.post("/api/reliability", json={"design": deck, "samples": 2_000_000})
    assert (answer.status_code, "limit here is 1,000,000" in answer.text) == (422, True)
    monkeypatch.setattr(long_work, "MOST_MINUTES", -1)
    answer = client.post("/api/reliability?progress=true", json={"design": deck})
    assert (
        "stopped at the limit" in json.loads(answer.text.splitlines()[-1])["problems"][0]["cause"]
    )


def test_every_link_of_the_manual_and_of_the_screens_leads_somewhere(client, examples):
    pages = {
        path.stem: client.get(f"/help/{path.stem}").text
        for path in (examples.parent / "docs").glob("*.md")
    }
    for text in pages.values():
        for name, anchor in re.findall(r'<a href="([\w-]+)(?:#([^"]*))?"', text):
            assert not anchor or f'id="{anchor}"' in pages[name], (name, anchor)
        for picture in re.findall(r'<img src="(images/[^"]*)"', text):
            assert client.get(f"/help/{picture}").status_code == 200
    scripts = (examples.parent / "src" / "fiberdeck" / "web" / "static").glob("*.js")
    text = "".join(path.read_text(encoding="utf-8") for path in scripts)
    assert set(re.findall(r'\bhelp(?: =|:) "([\w-]+)"', text)) <= pages.keys()
    assert client.get("/help/").status_code == 200


def test_a_file_may_hold_what_an_engineer_types_where_its_meaning_is_certain(client, deck):
    def designed(spacing, thickness, size):
        deck["geometry"] |= {"spacing": spacing, "thickness": thickness}
        deck["bars"]["top_main"] = {"product": "astm-d7957", "size": size, "cover": "2 in"}
        return client.post("/api/design", json={"design": deck})

    tidy = designed("7 ft 6 in", "9 in to 10 in", "#5").json()
    assert designed("7'6", "9 to 10 in", "5").json()["checks"] == tidy["checks"]
    refused = designed("7'13", "9 to 10", "#5").json()["problems"]
    assert [each["place"] for each in refused] == ["geometry.spacing", "geometry.thickness"]
