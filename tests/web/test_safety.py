"""Who may call the server, how much they may send, and that they can name no file."""

import asyncio
import socket
import sys
import tomllib
from unittest.mock import MagicMock

import httpx
import pytest
from fastapi.testclient import TestClient

from fiberdeck.web import server
from fiberdeck.web.app import create_app


@pytest.fixture
def deck(examples):
    return tomllib.loads((examples / "beaver-creek-design.toml").read_text(encoding="utf-8"))


def cause(response, status):
    assert response.status_code == status
    return response.json()["problems"][0]["cause"]


def test_it_listens_on_loopback(address):
    assert address.startswith("http://127.0.0.1:")


@pytest.mark.parametrize("host", ["localhost:8440", "LOCALHOST", "127.0.0.1:9000", "[::1]:8440"])
def test_its_own_names_are_answered(client, host):
    assert client.get("/", headers={"Host": host, "Origin": f"http://{host}"}).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        *({"Host": h} for h in ("other.test", "localhost.other.test", "a@localhost", "[", "")),
        *({"Origin": o} for o in ("http://other.test", "http://127.0.0.1:9000", "null", "")),
    ],
    ids=str,
)
def test_foreign_hosts_and_origins_are_refused(client, headers):
    assert client.get("/", headers=headers).status_code == 403
    assert client.post("/api/read", content="a = 1", headers=headers).status_code == 403


def test_an_exposed_server_still_refuses_foreign_names():
    client = TestClient(create_app("0.0.0.0"), base_url="http://127.0.0.2:8440")
    assert client.get("/").status_code == 200
    assert client.get("/", headers={"Host": socket.gethostname()}).status_code == 200
    assert client.get("/", headers={"Host": "other.test"}).status_code == 403


@pytest.mark.parametrize(("host", "warned"), [("0.0.0.0", True), ("127.0.0.1", False)])
def test_any_other_address_gets_a_warning(run, monkeypatch, host, warned):
    listener = MagicMock()
    listener.__enter__().getsockname.return_value = (host, 8440)
    monkeypatch.setattr(server, "listen", lambda *_: listener)
    monkeypatch.setattr(server, "prepare", MagicMock())
    done = run("serve", "--host", host, "--no-browser")
    assert (done.status, done.out) == (0, "http://127.0.0.1:8440/\n")
    assert ("no password" in done.err) == warned


def test_a_port_in_use(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert done.status == 2
    assert "another --port" in done.err


def test_without_the_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    done = run("serve")
    assert done.status == 2
    assert "fiberdeck[web]" in done.err


def test_no_request_names_a_file(client, examples, deck):
    design, table = str(examples / "beaver-creek.toml"), str(examples / "shear-beams.csv")
    for route in ("check", "design", "compare", "section", "provisions", "sweep", "reliability"):
        assert client.post(f"/api/{route}", json={"design": design}).status_code == 422
    for route in ("predict/shear", "evaluate/shear"):
        for body in ({"content": table}, {"json": table}, {"json": {"specimen": table}}):
            assert client.post(f"/api/{route}", **body).status_code == 422
        answer = client.post(f"/api/{route}", params={"calibration": design}, content="b\n1")
        assert answer.json()["problems"][0]["place"] == "query.calibration"
    # The one key of a design file that holds a path is read only by a sweep, which refuses it.
    named = {"Sweep": {"Table": str(examples / "inventory.csv")}}
    assert client.post("/api/design", json={"design": deck | named}).status_code == 200
    for body in ({"design": deck | named}, {"design": deck, "profile": named}):
        assert "cannot name a file" in cause(client.post("/api/sweep", json=body), 422)
    for option in ("table", "scheduler", "output", "chart", "jobs"):
        answer = client.post("/api/sweep", json={"design": deck, option: table})
        assert answer.json()["problems"][0]["place"] == f"body.{option}"


def test_the_guards_cover_every_route(client):
    paths = client.get("/api/openapi.json").json()["paths"]
    routes = [(m, path.format(kind="shear")) for path, own in paths.items() for m in own]
    for method, path in (*routes, ("get", "/help/web")):
        for headers, status in (
            ({"Host": "other.test"}, 403),
            ({"Origin": "http://other.test"}, 403),
            ({"Content-Length": "20000001"}, 413),
        ):
            assert client.request(method, path, headers=headers).status_code == status, path


@pytest.mark.parametrize(
    "path",
    [
        "/%2e%2e/app.py",
        "/..%2fapp.py",
        "/app.py",
        "/docs",
        "/help/..%2fREADME",
        "/help/images/..%2fweb.md",
    ],
)
def test_only_the_pages_own_files_are_served(client, path):
    assert client.get(path).status_code == 404


def test_a_large_upload_is_refused_before_it_is_sent(address):
    url = httpx.URL(address)
    with socket.create_connection((url.host, url.port), timeout=60) as connection:
        connection.sendall(
            b"POST /api/predict/shear HTTP/1.1\r\nHost: localhost\r\n"
            b"Content-Length: 20000001\r\n\r\n"
        )
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize("route", ["predict/shear", "preview/shear", "check", "sweep"])
def test_a_large_upload_of_unstated_length_is_refused(client, route):
    answer = client.post(f"/api/{route}", content=(b"1" * 1_000_000 for _ in range(21)))
    assert "20 MB" in cause(answer, 413)


def test_a_large_design_or_search_is_refused(client, deck):
    assert "1 MB" in cause(client.post("/api/read", content="#" * 1_000_001), 422)
    large = {"design": deck | {"title": "a" * 3_000_000}}
    assert "larger" in cause(client.post("/api/check", json=large), 422)
    deck["geometry"]["thickness"] = "8 in to 15 in"
    deck["design"] = {"spacing_step": "5 mm", "greatest_spacing": "1 m", "depth_step": "1 mm"}
    assert "limit" in cause(client.post("/api/design", json={"design": deck}), 422)


def test_a_request_whose_caller_has_left_is_dropped():
    messages = [{"type": "http.disconnect"}, {"type": "http.request", "body": b"b\n1"}]
    sent = []

    async def receive():
        return messages.pop()

    async def send(message):
        sent.append(message)

    request = {"method": "POST", "path": "/api/predict/shear", "query_string": b""}
    scope = {"type": "http", "headers": [(b"host", b"localhost")], **request}
    asyncio.run(create_app()(scope, receive, send))
    assert sent[0]["status"] == 499
