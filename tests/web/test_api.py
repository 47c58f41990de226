"""The API gives what the command line gives, and says what is wrong with a request."""

import io
import json
import tomllib
from urllib.parse import unquote

import ezdxf
import pytest
from pypdf import PdfReader

from fiberdeck.web.display import in_unit

BEAM = {"b": "200 mm", "d": "250 mm", "fc": "36 MPa", "Ef": "50 GPa", "Ec": "25 GPa", "rho": "1 %"}


@pytest.fixture
def example(examples):
    return lambda name: tomllib.loads((examples / f"{name}.toml").read_text(encoding="utf-8"))


def places(response, status=422):
    assert response.status_code == status
    return [problem["place"] for problem in response.json()["problems"]]


def test_the_routes_are_these_and_each_is_described(client):
    paths = client.get("/api/openapi.json").json()["paths"]
    names = "check design compare rate provisions section read write start convert"
    names += " predict/{kind} evaluate/{kind} preview/{kind} sweep sweep/preview reliability"
    assert set(paths) == {f"/api/{name}" for name in names.split()}
    assert all(route["description"] for path in paths.values() for route in path.values())


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("check", "beaver-creek"),
        ("design", "tee-beam"),
        ("compare", "beaver-creek-design"),
        ("rate", "rating-deck"),
        ("section", "section-tee"),
    ],
)
def test_json_is_that_of_the_command_line(client, run, examples, example, command, name):
    printed = run(command, examples / f"{name}.toml", "--json", "--units", "si").out
    answer = client.post(f"/api/{command}?units=si", json={"design": example(name)})
    assert answer.json() == json.loads(printed)


@pytest.mark.parametrize("command", ["predict", "evaluate"])
def test_tables_give_what_the_command_line_gives(client, run, examples, command):
    table = examples / "shear-beams.csv"
    options = ("--model", "hoult-2008", "--model", "jsce-1997", "--option", "size_factor=liu")
    query = "model=hoult-2008&model=jsce-1997&option=size_factor=liu"
    answer = client.post(f"/api/{command}/shear?{query}", content=table.read_bytes())
    assert answer.json() == json.loads(run(command, "shear", table, "--json", *options).out)


def test_an_upload_can_name_its_encoding(client):
    table = "id,b (mm),d (mm),fc (MPa),Ef (GPa)\nŞişli,200,250,35,45\n".encode("cp1254")
    answer = client.post("/api/predict/shear?encoding=cp1254", content=table)
    assert answer.json()["rows"][0]["id"] == "Şişli"


def test_one_specimen_by_hand(client):
    # rho n = 0.02, so k = sqrt(0.0404) - 0.02; V = 0.4 sqrt(fc) b k d.
    row = client.post("/api/predict/shear", json={"specimen": BEAM}).json()["rows"][0]
    expected = 0.4 * 6 * 200 * (0.0404**0.5 - 0.02) * 250 / 1000
    assert row["predictions"]["aci-440.1r-06"]["value"] == pytest.approx(expected)
    assert row["predictions"]["nehdi-2007"]["notes"] == ["needs a, which is missing"]


def test_a_specimen_has_its_problems_by_input(client):
    specimen = BEAM | {"b": "200", "d": "9 km", "depth": "1 in", "fibre": "wool"}
    answer = client.post("/api/predict/shear", json={"specimen": specimen})
    assert places(answer) == ["b", "d", "depth", "fibre"]


def test_the_units_shown_change_no_result(client):
    for file in client.get("/api/start").json()["examples"]:
        if file["design"]["kind"] != "section":
            us, si = (
                client.post(f"/api/design?units={units}", json={"design": file["design"]}).json()
                for units in ("us", "si")
            )
            assert us["design"]["chosen"] == si["design"]["chosen"]
            ratios = [c["ratio"] or 0 for c in us["checks"]]
            assert [c["ratio"] or 0 for c in si["checks"]] == pytest.approx(ratios, rel=1e-12)


def test_every_check_has_its_working(client, example):
    body = {"design": example("beaver-creek")}
    for check in client.post("/api/check", json=body).json()["checks"]:
        answer = client.post(
            "/api/check", params={"output": "page", "worked": check["id"]}, json=body
        )
        assert check["title"] in answer.json()["html"]
    assert places(client.post("/api/check?output=page&worked=other", json=body)) == ["check"]


def test_files_to_download(client, example):
    design = example("beaver-creek") | {"title": "Bridge 橋"}
    pdf, sheet, dxf, csv = (
        client.post(f"/api/check?output={output}", json={"design": design})
        for output in ("pdf", "drawing", "dxf", "csv")
    )
    assert "Bridge" in PdfReader(io.BytesIO(pdf.content)).pages[0].extract_text()
    assert "橋" in unquote(pdf.headers["Fiberdeck-Warning"])
    assert len(ezdxf.read(io.StringIO(dxf.content.decode())).modelspace()) > 0
    assert "TYPICAL SECTION" in PdfReader(io.BytesIO(sheet.content)).pages[0].extract_text()
    assert "#5" in csv.text


def test_problems_have_places_and_tell_open_choices(client, example):
    design = example("beaver-creek")
    del design["bars"]["top_main"]["spacing"]
    (problem,) = client.post("/api/check", json={"design": design}).json()["problems"]
    assert (problem["place"], problem["open"]) == ("bars.top_main.spacing", True)
    design["geometry"] |= {"spacing": "7", "girders": 1}
    answer = client.post("/api/check", json={"design": design})
    assert places(answer) == ["geometry.girders", "geometry.spacing"]
    assert not any(problem["open"] for problem in answer.json()["problems"])


@pytest.mark.parametrize("route", ["check", "design", "section", "write", "predict/shear"])
@pytest.mark.parametrize(
    "body",
    [
        "",
        "{",
        "[]",
        '{"design": {"title": null}}',
        '{"design": {"format": NaN}}',
        '{"design": {"title": "\\ud800"}}',
        '{"design": {"a": ' + "[" * 50 + "]" * 50 + "}}",
        "[" * 100_000,
    ],
    ids=range(8),
)
def test_a_malformed_body_is_refused(client, route, body):
    answer = client.post(
        f"/api/{route}", content=body, headers={"Content-Type": "application/json"}
    )
    assert answer.status_code in (400, 422)
    assert answer.json()["problems"]


def test_a_file_keeps_its_comments_through_an_edit(client, examples):
    text = (examples / "beaver-creek.toml").read_text(encoding="utf-8")
    file = client.post("/api/read", content=text.replace("\n", "\r\n").encode("utf-16")).json()
    file["design"]["geometry"]["spacing"] = "8 ft"
    written = client.post("/api/write", json={"design": file["design"], "text": file["text"]})
    assert written.json()["text"] == text.replace("7 ft 7 in", "8 ft")


def test_reading_what_json_lacks_and_what_toml_refuses(client):
    design = client.post("/api/read", content="a = 2026-01-02\nb = nan").json()["design"]
    assert design == {"a": "2026-01-02", "b": "NaN"}
    assert places(client.post("/api/read", content="a = 1\nb = 9 in")) == ["line 2"]


@pytest.mark.parametrize(
    ("text", "unit", "shown"),
    [
        ("7'-7\"", "m", "2.3114 m"),
        ("7'-7\"", "ft", "7'-7\""),
        ("2310 mm", "m", "2310 mm"),
        ("254 mm", "in", "10 in"),
        ("1 ksi", "MPa", "6.8948 MPa"),
        ("27,6 N/mm²", "MPa", "27,6 N/mm²"),
        ("2400 kg/m3", "pcf", "149.83 pcf"),
        ("8 in to 10 in", "mm", "203.2 mm to 254 mm"),
        ("1 /lb", "/kg", "2.2046 /kg"),
        ("1.2 %", "%", "1.2 %"),
        ("2 kip", "mm", "2 kip"),
        ("", "mm", ""),
        ("2 in", "parsec", "2 in"),
    ],
)
def test_conversion_for_display(text, unit, shown):
    assert in_unit(text, unit) == shown
