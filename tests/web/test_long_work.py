"""Long work shows its progress, and Cancel stops it on the server.

The server runs in a thread of the test, so that a search can be made to last until it is stopped.
"""

import threading
import time
import tomllib

import pytest
from browsing import enter, press, screen, settle, tab
from playwright.sync_api import expect

from fiberdeck import progress
from fiberdeck.api import comparison, members, rating
from fiberdeck.members import kinds
from fiberdeck.report import evaluation_plots
from fiberdeck.web import long_work, server


@pytest.fixture(scope="module")
def address():
    with server.listen("127.0.0.1", 0) as listener:
        running = server.prepare("127.0.0.1")
        thread = threading.Thread(target=running.run, args=([listener],), daemon=True)
        thread.start()
        yield server.address_of(listener)
        running.should_exit = True
        thread.join()


@pytest.fixture
def endless(page, monkeypatch):
    """Every design stays at the second of three depths. The event says that one has stopped."""
    stopped, over = threading.Event(), threading.Event()

    def design(*_):
        try:
            for depth in progress.over(range(3), "depth"):
                while depth and not over.is_set():
                    for _ in progress.over([None], "moment"):
                        time.sleep(0.02)
        finally:
            stopped.set()

    monkeypatch.setattr(kinds, "design", design)
    yield stopped
    over.set()


def cancel(page, stopped, doing):
    shown = page.locator(".progress")
    expect(shown).to_contain_text(doing)
    expect(shown).to_contain_text("stops after 10 minutes")
    stopped.clear()
    press(page, "Cancel")
    assert stopped.wait(60)
    expect(shown).to_have_count(0)


def test_a_design_is_cancelled_and_calculated_again(page, endless, monkeypatch):
    tab(page, "Design")
    enter(page, {"geometry.thickness": "9.5"})
    cancel(page, endless, "Calculating: depth 2 of 3")
    expect(page.locator("#verdict")).to_be_hidden()
    monkeypatch.undo()
    press(page, "Calculate again")
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("9.5 in", use_inner_text=True)
    expect(page.locator("#design-problems")).to_be_empty()


def test_each_other_screen_can_be_cancelled(page, endless):
    page.get_by_role("link", name="Rating").click()
    cancel(page, endless, "Rating: depth 2 of 3")
    screen(page, "Design table")
    press(page, "Make the table")
    cancel(page, endless, "Design table: case 1 of 7, depth 2 of 3")
    expect(page.locator("#table-page")).to_contain_text("cancelled")


def test_a_comparison_stops_when_it_is_closed(page, endless):
    press(page, "Compare materials")
    expect(page.locator(".progress")).to_contain_text("Comparing: alternative 1 of 4")
    press(page, "← Back to the checks")
    assert endless.wait(60)


def test_scoring_a_table_can_be_cancelled(page, endless, examples, monkeypatch):
    monkeypatch.setattr(evaluation_plots, "ranking", lambda *_, **__: kinds.design())
    screen(page, "Models")
    page.get_by_role("radio", name="A table").check()
    page.set_input_files("#table-file", examples / "shear-beams.csv")
    cancel(page, endless, "Scoring the models: plot 1 of")
    expect(page.locator("#scores")).to_contain_text("Calculate again")


@pytest.mark.parametrize(
    ("work", "name", "nouns"),
    [
        (members.design, "beaver-creek-design", ["depth"]),
        (comparison.compare, "compare-deck", ["alternative", "depth"]),
        (rating.rate, "rating-deck", ["vehicle"]),
        (members.check, "beaver-creek-plate", ["part of the plate"]),
    ],
)
def test_the_real_work_tells_of_its_loops(examples, work, name, nouns):
    class Heard(BaseException):
        pass

    def listener(loops):
        if [loop.noun for loop in loops] == nouns:
            raise Heard

    # At a spacing of its own, the plate is not one that another test has left solved.
    design = tomllib.loads((examples / f"{name}.toml").read_text(encoding="utf-8"))
    design["geometry"]["spacing"] = "7.531 ft"
    with pytest.raises(Heard), progress.heard_by(listener):
        work(design)


def test_only_a_program_that_simply_waits_has_no_limit(client, examples, monkeypatch):
    monkeypatch.setattr(long_work, "MOST_MINUTES", -1)
    body = {"design": tomllib.loads((examples / "beaver-creek.toml").read_text(encoding="utf-8"))}
    assert client.post("/api/check", json=body).json()["ok"]
    assert "at the limit" in client.post("/api/check?progress=true", json=body).text
