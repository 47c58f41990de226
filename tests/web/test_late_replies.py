"""A reply that comes while the user is at work takes nothing from under their hands."""

from contextlib import contextmanager

from browsing import box, enter, press, provision, screen, settle, tab
from playwright.sync_api import expect


@contextmanager
def late(page, route):
    """Requests to this route are held back until the block ends, and then answered."""
    held, pattern = [], f"**/api/{route}?*"
    page.route(pattern, lambda request: held.append(request) if holding else request.continue_())
    holding = True
    yield
    while not held:
        page.wait_for_timeout(20)
    holding = False
    for request in held:
        request.continue_()


def test_a_conversion_leaves_the_box_that_is_in_use(page):
    screen(page, "Models")
    expect(box(page, "b")).to_have_value("11.811 in")
    with late(page, "convert"):
        page.get_by_role("radio", name="SI", exact=True).check()
        box(page, "b").select_text()
    expect(box(page, "d")).to_have_value("400 mm")
    page.keyboard.type("200")
    expect(box(page, "b")).to_have_value("200")

    with late(page, "convert"):
        page.get_by_role("radio", name="US", exact=True).check()
        box(page, "b").focus()
    expect(box(page, "d")).to_have_value("15.748 in")
    expect(box(page, "b")).to_have_value("200 mm")
    box(page, "b").blur()
    expect(box(page, "b")).to_have_value("7.874 in")


def test_an_answer_that_changes_the_form_keeps_the_typing(page):
    with late(page, "design"):
        press(page, "New…")
        page.click('[data-example="beaver-creek"]')
        tab(page, "Materials")
        page.get_by_label("Name of the bar").fill("lot")
        expect(page.locator('[name="provisions.steel_exposure"]')).to_have_count(1)
    expect(page.locator('[name="provisions.steel_exposure"]')).to_have_count(0)
    page.keyboard.type("-b\n")
    expect(page.locator('[name="bars.top_main.product"]')).to_have_value("lot-b")


def test_an_answer_keeps_the_focus_and_waits_for_a_click_to_end(page):
    check = page.locator(".check").first
    with late(page, "design"):
        enter(page, {"title": "Mine"})
        check.focus()
    settle(page)
    expect(check).to_be_focused()

    with page.expect_response(lambda r: "/design" in r.url), late(page, "design"):
        enter(page, {"title": "Ours"})
        check.hover()
        page.mouse.down()
    # Time for the answer to be drawn, if it were not held.
    page.wait_for_timeout(500)
    page.mouse.up()
    expect(page.locator("#sheet math").first).to_be_visible()


def test_a_new_checklist_keeps_what_is_being_entered(page):
    screen(page, "Provisions")
    with late(page, "provisions"):
        enter(page, {"profile.name": "Ours"})
        entry = provision(page, "aashto-gfrp-2018.fatigue")
        entry.get_by_label("Confirmed by").fill("AB")
        entry.get_by_label("Article as found").fill("2.5")
    settle(page)
    page.keyboard.type(".4\n")
    expect(entry).to_contain_text("By AB on")
    expect(entry).to_contain_text("Article: 2.5.4.")
